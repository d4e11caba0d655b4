"""A build with one file for each item, which can be resumed where it was stopped."""

import json
import re
import zlib
from collections.abc import Iterable
from concurrent.futures import Executor
from functools import partial
from pathlib import Path
from typing import Any

from multiplets.base import notes
from multiplets.base.errors import MultipletsError
from multiplets.base.notes import tracked
from multiplets.base.parallel import in_order
from multiplets.color_bases.families import TensorFamily
from multiplets.files.writing import PARTIAL, make_directory, write_file
from multiplets.output.export import export
from multiplets.output.reports import family_reports, label_reports

_REQUEST, _SUMS = ".request", ".checksums"

_ENDINGS = {
    "text": r"Nc >= \d+\)\n.+\n|\n\)\n",
    "markdown": r"\n```\n",
    "latex": r"\\end\{align\*\}\n",
    "standalone": r"\\end\{document\}\n",
    "form": r";\n\.sort\n",
    "colormath": r"\);\n",
    "mathematica": r"\);\n",
    "feyncalc": r"\);\n",
    "madgraph": r"\n\(.*\n",
    "colorfull": r"\n0 .*\n",
}
"""How a whole file ends, for directories that lack checksums. CSV has no such end."""


def file_name(label: str, format: str) -> str:
    """The label in characters that every file system takes."""
    stem = re.split(" [+-] ", label)[0].translate(str.maketrans({",": "_", ";": "-", "'": "p"}))
    return f"{stem}.{family_reports.SUFFIXES.get(format, format)}"


def _item(source: TensorFamily, format: str, options: dict[str, Any], label: str) -> bytes:
    with notes.withheld():  # the user had them when the request was checked
        made = export(source, format, only=[label], **options)
    return made if isinstance(made, bytes) else made.encode()


class Directory:
    """A build. JSON is whole if it parses, and other files if their checksums match."""

    def __init__(self, path: Path, source: TensorFamily, format: str, **options: Any) -> None:
        """Make the directory, or make sure that it holds a part of this same build."""
        self._path, self._format = path, format
        self._ending = "standalone" if format == "latex" and options.get("standalone") else format
        self._make = partial(_item, source, format, options)
        how = {"format": format, "standalone": False} | options
        request, marker = json.dumps(label_reports.json_header(source) | how), path / _REQUEST
        make_directory(path)
        earlier = marker.read_bytes() if marker.exists() else None
        own = f".{_REQUEST}.*{PARTIAL}"  # left by a kill while the marker was written
        occupied = any(not file.match(own) for file in path.iterdir() if file != marker)
        if occupied and earlier != request.encode():
            raise MultipletsError(
                f"{path} holds other files, or another build. Choose a new directory."
            )
        for leftover in path.glob(f".*{PARTIAL}"):
            leftover.unlink(missing_ok=True)
        write_file([request], marker)
        kept = (path / _SUMS).read_text(errors="replace") if (path / _SUMS).exists() else ""
        self._sums: dict[str, str] = dict(re.findall(r"^(\S+) ([0-9a-f]{8})$", kept, re.M))

    def missing(self, wanted: Iterable[str]) -> list[str]:
        """The labels that have no whole file."""
        return [label for label in wanted if not self._is_whole(file_name(label, self._format))]

    def _is_whole(self, name: str) -> bool:
        try:
            data = (self._path / name).read_bytes()
            if self._format == "json":
                return isinstance(json.loads(data), dict)
            if name in self._sums:
                return self._sums[name] == _checksum(data)
            text = data.decode()
        except (FileNotFoundError, ValueError, RecursionError):
            return False
        ending = _ENDINGS.get(self._ending)
        closed = all(text.count(a) == text.count(b) for a, b in ("()", "[]"))
        if not (ending and closed and re.search(rf"(?:{ending})\Z", text)):
            return False
        self._sums[name] = _checksum(data)
        return True

    def build(self, wanted: list[str], executor: Executor | None) -> None:
        built = tracked(in_order(self._make, wanted, executor), len(wanted))
        for data, label in zip(built, wanted):
            name = file_name(label, self._format)
            if self._format != "json":  # the sum goes first, so that no file is without one
                self._sums[name] = _checksum(data)
                with open(self._path / _SUMS, "a") as journal:
                    journal.write(f"\n{name} {self._sums[name]}\n")
            write_file(data, self._path / name)
        if self._sums:
            lines = (f"{name} {checksum}\n" for name, checksum in sorted(self._sums.items()))
            write_file(lines, self._path / _SUMS)


def _checksum(data: bytes) -> str:
    return f"{zlib.crc32(data):08x}"
