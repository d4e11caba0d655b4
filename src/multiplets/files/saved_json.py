"""Reading saved projectors and bases."""

import json
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from os import PathLike
from pathlib import Path
from typing import TypeVar

import numpy as np

from multiplets.base.arrays import Array, narrowed
from multiplets.base.errors import MultipletsError
from multiplets.base.exact_numbers import ColorGroup, Scalar
from multiplets.base.text import FilePath, read_text, source_name
from multiplets.color.tensor import Tensor, as_tensor, value_of
from multiplets.color.traces import trace_sum
from multiplets.color.traces.terms import TraceTerms
from multiplets.color_bases.families import TensorFamily, group_of, layout_of
from multiplets.color_bases.multiplet_basis import Basis, basis
from multiplets.output.report import SCHEMA, Document
from multiplets.projection import vectors
from multiplets.projection.projectors import projectors

T = TypeVar("T")

_MONOMIAL = r"(?:(\d{1,300})\*)?Nc(?:\*\*(\d\d?))?|(\d{1,300})"
_POLYNOMIAL = re.compile(rf"-?(?:{_MONOMIAL})(?: [+-] (?:{_MONOMIAL}))*", re.ASCII)
_SIGNED = re.compile(rf"(-?) ?(?:{_MONOMIAL})", re.ASCII)


def _field(record: object, key: str, kind: type[T], optional: bool = False) -> T:
    value = record.get(key) if isinstance(record, dict) else None
    if type(value) is not kind and not (optional and value is None):
        raise MultipletsError(f'"{key}" is missing, or is not of type {kind.__name__}.')
    return value  # type: ignore[return-value]


@dataclass
class Saved:
    """One JSON document of projectors or basis vectors."""

    document: Document

    @staticmethod
    def parse(text: str, name: str) -> "Saved":
        try:
            document = json.loads(text, strict=False)
        except json.JSONDecodeError as error:
            raise MultipletsError(
                f"{name} is not whole JSON: {error}. If it was cut short, write it again."
            ) from None
        except (RecursionError, ValueError):
            raise MultipletsError(f"{name} nests too deeply, or holds too long a number.") from None
        if not isinstance(document, dict) or document.get("kind") not in ("projectors", "basis"):
            raise MultipletsError(
                f"{name} is not what `projectors` or `basis` write with --format json."
            )
        if document.get("schema") != SCHEMA:
            raise MultipletsError(
                f"{name} has schema {document.get('schema')!r}; this release reads {SCHEMA}."
            )
        if "labels" in document:
            raise MultipletsError(f"{name} holds labels alone. Write it again without --labels.")
        return Saved(document)

    @cached_property
    def source(self) -> TensorFamily:
        document = self.document
        process, nc = _field(document, "process", str), _field(document, "nc", int, optional=True)
        tr = _field(document, "tr", str, optional=True)
        if document["kind"] == "basis":
            c_even = _field(document, "c_even", bool)
            couple = _field(document, "couple", str, optional=True)
            return basis(process, nc, tr=tr, c_even=c_even, couple=couple)
        return projectors(process, nc, tr=tr)

    @property
    def records(self) -> list[Document]:
        return _field(self.document, "items", list)

    @cached_property
    def _links(self) -> Array:
        layout, texts = layout_of(self.source), _field(self.document, "structures", list)
        vectors.check_size(layout, 1)
        return trace_sum.links_of(list(map(str, texts)), layout.legs, layout.nc)

    def tensor(self, record: object) -> Tensor:
        group, values = group_of(self.source), _field(record, "values", list)
        index = _field(record, "index", list)
        if len(index) != self._links.shape[1] or set(map(type, index)) - {int}:
            raise MultipletsError('"index" must hold one whole number for each structure.')
        if not 0 <= min(index, default=0) <= max(index, default=0) < len(values):
            raise MultipletsError('"index" points outside "values".')
        factor, which = self._scalar(_field(record, "factor", str)), np.array(index, int)
        table, others = _polynomials(values, group)
        parts = [TraceTerms(factor, self._links, table.take(which, 1))]
        for k in others:
            links = self._links.compress(which == k, 1)
            parts.append(
                TraceTerms(
                    factor * self._scalar(values[k]), links, np.ones((1, links.shape[1]), np.int32)
                )
            )
        split = (
            self.source.process.incoming.content.total() if isinstance(self.source, Basis) else None
        )
        return Tensor(layout_of(self.source).legs, parts, group, split)

    def _scalar(self, text: str) -> Scalar:
        return value_of(as_tensor(text, self.source.nc, group_of(self.source).tr)).scalar()


def _polynomials(values: list[object], group: ColorGroup) -> tuple[Array, list[int]]:
    """Quickly read the plain polynomials that this package writes, and list the other values."""
    columns: list[list[int]] = []
    others = []
    for k, text in enumerate(values):
        if not isinstance(text, str):
            raise MultipletsError('"values" must hold exact values as strings.')
        columns.append(column := [0])
        if not _POLYNOMIAL.fullmatch(text) or (group.nc and "Nc" in text):
            others.append(k)
            continue
        for sign, c, power, constant in _SIGNED.findall(text):
            degree = 0 if constant else int(power or 1)
            column += [0] * (degree + 1 - len(column))
            column[degree] += int(sign + (constant or c or "1"))
    length = max(map(len, columns))
    table = np.array([column + [0] * (length - len(column)) for column in columns], object).T
    return narrowed(table), others


def read_documents(source: FilePath) -> Iterator[Saved]:
    """The document in a file, or those in a directory that holds one file for each item."""
    paths: Sequence[FilePath] = [source]
    if source != "-" and Path(source).is_dir():
        paths = sorted(Path(source).glob("[!.]*.json"))
        if not paths:
            raise MultipletsError(f"The directory {source} holds no JSON files.")
    for path in paths:
        yield Saved.parse(read_text(path), source_name(path))


def read_items(first: Saved, rest: Iterable[Saved]) -> Iterator[tuple[Document, Tensor]]:
    for saved in chain([first], rest):
        if repr(saved.source) != repr(first.source):
            raise MultipletsError(f"The files mix {first.source!r} with {saved.source!r}.")
        for record in saved.records:
            name = _field(record, "label", str)
            try:
                yield record, saved.tensor(record)
            except MultipletsError as error:
                raise type(error)(f"In the item {name[:80]}: {error}") from None


def load(source: str | PathLike[str]) -> dict[str, Tensor]:
    """Read saved projectors or basis vectors.

    They are taken as they stand in the file. `verify` checks that they are right.

    Parameters
    ----------
    source : str or os.PathLike
        A file that `export` or a command wrote in the format json, a directory of such files, or
        "-" for standard input.

    Returns
    -------
    dict of str to Tensor
        Each projector or vector, by its label.

    Examples
    --------
    >>> from pathlib import Path
    >>> from tempfile import TemporaryDirectory
    >>> from multiplets import export, load, projectors
    >>> with TemporaryDirectory() as folder:
    ...     file = Path(folder, "saved.json")
    ...     _ = file.write_text(export(projectors("q q"), "json"))
    ...     saved = load(file)
    >>> list(saved), saved["6"] == projectors("q q")["6"]
    (['3bar', '6'], True)
    """
    documents = read_documents(source)
    return {record["label"]: made for record, made in read_items(next(documents), documents)}
