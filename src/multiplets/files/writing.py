"""Writing a file so that it is either whole or left as it was."""

import os
import shutil
from contextlib import suppress
from pathlib import Path

from multiplets.base.errors import MultipletsError
from multiplets.output.report import Content

PARTIAL = ".partial"


def make_directory(path: Path) -> None:
    try:
        path.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise MultipletsError(f"Cannot use the directory {path}: {error.strerror}.") from None


def write_file(content: Content, path: Path) -> None:
    """Write beside the file, then rename, so that no reader sees half of it."""
    chunks = [content] if isinstance(content, bytes) else (chunk.encode() for chunk in content)
    # A device or a pipe cannot be replaced, and neither may the file behind /dev/stdout.
    special = path.exists() and (not path.is_file() or path.parent == Path("/dev"))
    target = path if special else path.resolve()
    draft = target if special else target.with_name(f".{target.name[:100]}.{os.getpid()}{PARTIAL}")
    try:
        with open(draft, "ab" if special else "wb") as file:
            file.writelines(chunks)
            if not special:
                file.flush()
                os.fsync(file.fileno())
        if not special:
            with suppress(FileNotFoundError):
                shutil.copymode(target, draft)
            draft.replace(target)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise MultipletsError(f"Cannot write {path}: {error.strerror}.") from None
    finally:
        if not special:
            with suppress(OSError):
                draft.unlink()
