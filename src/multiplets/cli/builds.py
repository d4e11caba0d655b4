"""Long builds: streamed, spread over workers, and resumed."""

import json
import multiprocessing
import os
import re
import signal
import sys
import threading
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, Executor, ProcessPoolExecutor
from contextlib import contextmanager
from pathlib import Path

from multiplets.base.errors import MultipletsError
from multiplets.cli import output as out
from multiplets.formats import report
from multiplets.formats.reports.items import SUFFIXES, Writer
from multiplets.operators.basis import Basis
from multiplets.operators.parallel import in_order
from multiplets.operators.projectors import Projectors

_REQUEST = ".request"


def _serve_parent() -> None:
    """A worker leaves Ctrl-C to its parent, and ends when that does."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


@contextmanager
def workers(jobs: int, scheduler: str | None) -> Iterator[Executor | None]:
    if scheduler is not None:
        if jobs > 1:
            raise MultipletsError("Give --jobs or --scheduler, not both.")
        try:
            from distributed import Client
        except ImportError:
            raise MultipletsError(
                "--scheduler needs Dask: pip install distributed (the extra `dask`)."
            ) from None
        try:
            client = Client(scheduler, timeout=5)
        except (OSError, ValueError) as error:
            raise MultipletsError(f"No Dask scheduler answers at {scheduler}: {error}") from None
        with client:
            yield client.get_executor(pure=False)
    elif jobs > 1:
        pool = ProcessPoolExecutor(jobs, multiprocessing.get_context("spawn"), _serve_parent)
        try:
            yield pool
        except BrokenExecutor:
            raise MultipletsError(
                "A worker was killed, perhaps for memory. Try fewer --jobs."
            ) from None
        except BaseException:
            for worker in multiprocessing.active_children():
                worker.terminate()
            raise
        finally:
            pool.shutdown(cancel_futures=True)
    else:
        yield None


def file_name(label: str, format: str) -> str:
    """The label in characters that every file system takes."""
    stem = re.split(" [+-] ", label)[0].translate(str.maketrans({",": "_", ";": "-", "'": "p"}))
    return f"{stem}.{SUFFIXES[format]}"


def _prepare(directory: Path, request: str) -> None:
    """Make the directory, or make sure that it holds a part of this same build."""
    marker = directory / _REQUEST
    out.make_directory(directory)
    earlier = marker.read_bytes() if marker.exists() else None
    own = f".{_REQUEST}.*{out.PARTIAL}"  # left by a kill while the marker was written
    occupied = any(not path.match(own) for path in directory.iterdir() if path != marker)
    if occupied and earlier != request.encode():
        raise MultipletsError(
            f"{directory} holds other files, or another build. Choose a new directory."
        )
    for leftover in directory.glob(f".*{out.PARTIAL}"):
        leftover.unlink(missing_ok=True)
    out.write_file([request], marker)


def build(
    source: Projectors | Basis,
    only: Sequence[str],
    format: str | None,
    output: str | None,
    standalone: bool,
    jobs: int,
    scheduler: str | None,
) -> None:
    directory = (
        Path(output)
        if output and (output.endswith(("/", os.sep)) or os.path.isdir(output))
        else None
    )
    writer = Writer(source, out.choose(format or ("json" if directory else None), output, SUFFIXES))
    labels = source._labels(only or None)

    def document(items: Iterable[str]) -> Iterable[str]:
        content = writer.document(items)
        return report.standalone(content) if standalone and writer.format == "latex" else content

    if directory:
        _prepare(
            directory,
            json.dumps(writer.header | {"format": writer.format, "standalone": standalone}),
        )
        wanted = len(labels)
        labels = [
            label for label in labels if not (directory / file_name(label, writer.format)).exists()
        ]
        if len(labels) < wanted:
            out.note(
                f"Resuming: {wanted - len(labels)} of {wanted} items are already in {directory}."
            )
    with workers(jobs, scheduler) as executor:
        built = in_order(writer.item, labels, executor)
        # Results that scroll past on the terminal are their own progress bar.
        items = (
            built if output is None and sys.stdout.isatty() else out.progress(built, len(labels))
        )
        if directory:
            for item, label in zip(items, labels):
                out.write_file(document([item]), directory / file_name(label, writer.format))
        else:
            out.write(document(items), output)
