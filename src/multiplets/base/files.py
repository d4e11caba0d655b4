"""Reading text as other programs save it."""

import codecs
import os
import re
import sys
from contextlib import nullcontext

from multiplets.base import limits
from multiplets.base.errors import MultipletsError

FilePath = str | os.PathLike[str]
"""A path, or - for standard input."""


def source_name(source: FilePath) -> str:
    return "Standard input" if source == "-" else str(source)


def read_text(source: FilePath) -> str:
    """The text of a file. A backslash at the end of a line joins it to the next."""
    name, data = source_name(source), bytearray()
    try:
        with nullcontext(sys.stdin.buffer) if source == "-" else open(source, "rb") as file:
            _check_size(0 if source == "-" else os.stat(source).st_size, name)
            while chunk := file.read(2**24):
                data += chunk
                _check_size(len(data), name)
    except OSError as error:
        raise MultipletsError(f"Cannot read {name}: {error.strerror}.") from None
    return re.sub(r"\\\r?\n *", "", decode(bytes(data), name))


def _check_size(size: int, name: str) -> None:
    way_out = "A build with --output DIR/ writes one file an item."
    limits.FILE.check(size, name, way_out)
    limits.check_memory(12 * size, name, way_out)


def decode(data: bytes, source: str) -> str:
    """The text of a file in UTF-8, UTF-16 or UTF-32, with or without a byte-order mark."""
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        encoding = "utf-32"
    elif data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encoding = "utf-16"
    elif b"\0" in data[:2]:
        encoding = "utf-16-be" if data[0] == 0 else "utf-16-le"
    else:
        encoding = "utf-8-sig"
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        raise MultipletsError(
            f"{source} is not UTF-8 or UTF-16 text (byte {error.start}). Save it as UTF-8."
        ) from None
