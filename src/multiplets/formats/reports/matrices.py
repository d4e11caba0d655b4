"""Operators and coefficients in a basis, as tables and as Matrix Market and NumPy files."""

import io
from collections.abc import Callable, Iterator
from functools import cache, partial
from typing import Any

import numpy as np

from multiplets.base import limits
from multiplets.base.arrays import Array
from multiplets.base.errors import MultipletsError
from multiplets.base.scalar import Scalar
from multiplets.formats.renderers.grid import Cell, Grid, Name, Value, plain
from multiplets.formats.report import Report, header, pictures, setting, tabular
from multiplets.formats.reports import plots
from multiplets.operators.basis import Basis
from multiplets.recoupling.exact import ExactMatrix

NUMERIC = ("mtx", "npy", "npz")
"""These formats hold floating point only."""


def _cell(value: Any) -> Cell:
    return Value.of(value) if isinstance(value, Scalar) else value


def _json(value: Any) -> Any:
    if isinstance(value, Scalar):
        return plain(Value.of(value))
    return [value.real, value.imag] if isinstance(value, complex) else value


def _bytes(write: Callable[[io.BytesIO], object]) -> bytes:
    buffer = io.BytesIO()
    write(buffer)
    return buffer.getvalue()


def _numeric(title: str, sparse: Callable[[], Any], dense: Callable[[], Array]) -> Report:
    def market() -> bytes:
        from scipy.io import mmwrite

        comment = f" {title}. Floating point, not exact."
        return _bytes(lambda file: mmwrite(file, sparse(), comment, symmetry="general"))

    def zipped() -> bytes:
        from scipy.sparse import csr_array, save_npz

        return _bytes(lambda file: save_npz(file, csr_array(sparse())))

    return {
        "mtx": market,
        "npy": lambda: _bytes(lambda file: np.save(file, dense())),
        "npz": zipped,
    }


def operator_report(source: Basis, kind: str, legs: tuple[int, ...], width: int | None) -> Report:
    """A correlator, a swap or an emission."""
    name = {
        "correlator": "T{}.T{}",
        "swap": "Swap of legs {} and {}",
        "emission": "Emission from leg {}",
    }[kind]
    title = f"{name.format(*legs)} in {source.process} at {setting(source._group)}"
    target = source.with_gluon() if kind == "emission" else source
    shape = len(target), len(source)
    operator = cache(partial(source._operator, kind, *legs))

    def entries() -> list[tuple[int, int, Any]]:
        if source.exact:
            return sorted(operator().entries(), key=lambda entry: entry[:2])
        limits.ENTRIES.check(operator().estimated_entries(), "This listing", "Use --format npz.")
        matrix = operator().tocsr().tocoo()
        return list(zip(matrix.row.tolist(), matrix.col.tolist(), matrix.data.tolist()))

    def grid() -> Grid:
        found = entries()
        limits.ROWS.check(len(found), "This table", "Use --format json, mtx or npz.")
        rows, columns = cache(target.label), cache(source.label)
        cells = [[i, j, Name(rows(i)), Name(columns(j)), _cell(value)] for i, j, value in found]
        note = f"A matrix of {shape[0]} by {shape[1]}; all other entries are zero."
        return Grid(title, ["row", "column", "row vector", "column vector", "value"], cells, [note])

    def document() -> dict[str, Any]:
        facts = {
            "process": str(source.process),
            "legs": legs,
            "exact": source.exact,
            "c_even": source.c_even,
        }
        found = [[i, j, _json(value)] for i, j, value in entries()]
        return (
            header(kind, source._group)
            | facts
            | {"size": shape[1], "shape": shape, "entries": found}
        )

    def draw(format: str) -> bytes:
        if source.exact:
            rows, columns = np.array([entry[:2] for entry in entries()], int).reshape(-1, 2).T
        else:
            rows, columns = operator().tocsr().nonzero()
        return plots.pattern(title, shape, rows, columns, format)

    numeric = _numeric(title, lambda: operator().tocsr(), lambda: operator().toarray())
    return tabular(grid, document, width) | pictures(draw) | numeric


def _columns(matrix: ExactMatrix | Array) -> Iterator[list[Any]]:
    if isinstance(matrix, ExactMatrix):
        for j in range(matrix.shape[1]):
            yield [matrix.columns.get(j, {}).get(i, Scalar({})) for i in range(matrix.shape[0])]
    else:
        yield from matrix.T.tolist()


def expansion_report(
    source: Basis, expressions: list[str], color_matrix: bool, width: int | None
) -> Report:
    """The coefficients of each expression, or their scalar products."""
    if not expressions:
        raise MultipletsError("Expected a color expression, such as Tr(1,2,3,4).")
    what = "Color matrix" if color_matrix else "Coefficients"
    title, many = f"{what} in {source.process} at {setting(source._group)}", len(expressions) > 1
    vectors = cache(partial(source._expand, expressions))
    names = [f"expression {k + 1}" for k in range(len(expressions))]

    def products() -> Any:
        return vectors().conjugate().T @ vectors()

    def grid() -> Grid:
        if color_matrix:
            rows = [[name, *map(_cell, row)] for name, row in zip(names, _columns(products().T))]
            return Grid(title, ["", *names], rows)
        limits.ROWS.check(len(source), "This table", "Use --format json or npy.")
        rows = [
            [Name(name), *map(_cell, row)]
            for name, *row in zip(source.labels(), *_columns(vectors()))
        ]
        return Grid(title, ["vector", *(names if many else ["coefficient"])], rows)

    def document() -> dict[str, Any]:
        limits.ENTRIES.check(len(source) * len(expressions), "This listing", "Use --format npy.")
        columns = [list(map(_json, column)) for column in _columns(vectors())]
        return header("expand", source._group) | {
            "process": str(source.process),
            "exact": source.exact,
            "c_even": source.c_even,
            "coefficients": columns if many else columns[0],
            "color_matrix": [list(map(_json, row)) for row in _columns(products().T)],
        }

    def array() -> Array:
        return np.asarray(products() if color_matrix else vectors())

    numeric = _numeric(title, array, lambda: array() if many or color_matrix else array()[:, 0])
    return tabular(grid, document, width) | numeric
