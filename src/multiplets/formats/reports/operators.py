"""The matrices of a basis, with their titles and labels, and matrices that come with none."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from multiplets.base import limits
from multiplets.base.arrays import Array
from multiplets.base.errors import MultipletsError
from multiplets.base.scalar import ZERO
from multiplets.formats.renderers.cells import Name
from multiplets.formats.renderers.grid import Column, Grid
from multiplets.formats.report import Page, Report, header, setting, tabular, words
from multiplets.formats.reports import matrices
from multiplets.formats.reports.entries import Number, Sparse, Values
from multiplets.formats.reports.instances import history_note
from multiplets.formats.reports.items import vector_label
from multiplets.formats.reports.matrices import LabelledMatrix, Labels
from multiplets.histories.history import Step
from multiplets.operators.basis import AnyBasis, Basis, calculator_of, expansions, results_of
from multiplets.operators.sources import group_of
from multiplets.recoupling.exact import ExactMatrix
from multiplets.recoupling.six_j import SixJ
from multiplets.young.multiplet import short_name

_TITLES = {
    "correlator": "`T{}.T{}`",
    "swap": "Swap of legs {} and {}",
    "emission": "Emission from leg {}",
}


def in_basis(
    kind: str,
    what: str,
    values: Values,
    source: AnyBasis,
    target: AnyBasis | None = None,
    **facts: Any,
) -> LabelledMatrix:
    """A matrix from one basis to another, or to itself. `kind` and `facts` are for JSON."""
    rows = source if target is None else target
    head = header(kind, group_of(source)) | {"process": str(source.process)}
    return LabelledMatrix(
        f"{what} in `{words(source.process)}` at {setting(group_of(source))}",
        values,
        lambda i: vector_label(rows, i),
        lambda j: vector_label(source, j),
        head | facts | {"exact": source.exact, "c_even": source.c_even},
        history_note(source.nc),
    )


def operator(source: AnyBasis, kind: str, legs: Sequence[int]) -> LabelledMatrix:
    """A correlator, a swap or an emission."""
    calculator, target = calculator_of(source), source
    if kind == "emission":
        target = source.with_gluon()
        linear = calculator.emission(legs[0], calculator_of(target))
    else:
        linear = calculator.swap(*legs) if kind == "swap" else calculator.correlator(*legs)
    values = results_of(source).sparse(linear)
    return in_basis(kind, _TITLES[kind].format(*legs), values, source, target, legs=legs)


@dataclass(frozen=True)
class Expansion:
    """The coefficients of some color expressions, or their scalar products."""

    source: AnyBasis
    expressions: Sequence[Any]
    color_matrix: bool = False


def _columns(matrix: ExactMatrix | Array) -> Iterator[list[Number]]:
    if isinstance(matrix, ExactMatrix):
        for j in range(matrix.shape[1]):
            yield [matrix.columns.get(j, {}).get(i, ZERO) for i in range(matrix.shape[0])]
    else:
        yield from matrix.T.tolist()


def expansion(result: Expansion, page: Page, *, style: str | None = None) -> Report:
    source, count = result.source, len(result.expressions)
    if not count:
        raise MultipletsError("Expected a color expression, such as Tr(1,2,3,4).")
    vectors = results_of(source).columns(expansions(source, result.expressions, None))
    names = [f"expression {k + 1}" for k in range(count)]

    def products() -> Any:
        return vectors.conjugate().T @ vectors

    if result.color_matrix:
        matrix = in_basis("expand", "Color matrix", products(), source)
        matrix = replace(matrix, rows=names.__getitem__, columns=names.__getitem__, notes=())
    else:
        headings = names if count > 1 else ["coefficient"]
        matrix = in_basis("expand", "Coefficients", vectors, source)
        matrix = replace(matrix, columns=headings.__getitem__)

    def table() -> Grid:
        height, width = matrix.shape
        limits.ROWS.check(height, "This table", "Use --format json or npy.")
        body = zip(*_columns(products() if result.color_matrix else vectors))
        rows = [[matrix.rows(i), *map(matrices.cell, row)] for i, row in enumerate(body)]
        columns = [Column(matrix.columns(j)) for j in range(width)]
        corner = "" if result.color_matrix else "vector"
        return Grid(matrix.title, [corner, *columns], rows, matrix.notes)

    def document() -> dict[str, Any]:
        limits.ENTRIES.check(len(source) * count, "This listing", "Use --format npy.")
        columns = [list(map(matrices.json_value, column)) for column in _columns(vectors)]
        return {
            **matrix.facts,
            "coefficients": columns if count > 1 else columns[0],
            "color_matrix": [list(map(matrices.json_value, r)) for r in _columns(products().T)],
        }

    formats = matrices.report(matrix, page, style=style)
    listed = tabular(table, document, page)
    if style is None and not result.color_matrix:  # coefficients are read one by one, and whole
        formats |= listed
    elif style is None and not page.columns:
        formats["csv"] = listed["csv"]
    formats["json"] = listed["json"]
    if count == 1 and not result.color_matrix and isinstance(vectors, np.ndarray):
        formats["npy"] = lambda: matrices.saved(lambda file: np.save(file, vectors[:, 0]))
    return formats


def six_j(block: SixJ[Values], page: Page, *, style: str | None = None) -> Report:
    def label(steps: Sequence[Step]) -> str:
        return ",".join(short_name(s.pair) + (f"v{s.vertex}" if s.vertex else "") for s in steps)

    labels = [*map(label, block.rows)], [*map(label, block.columns)]
    return bare(block.matrix, page, labels=labels, title="6j symbols", style=style)


Side = AnyBasis | Sequence[str] | None


def bare(
    values: Values,
    page: Page,
    *,
    labels: Side | tuple[Side, Side] = None,
    title: str | None = None,
    style: str | None = None,
) -> Report:
    """A matrix of SymPy, NumPy or SciPy.

    `labels` is a basis or a list of words, or a pair of them for the rows and the columns.
    """
    array = _as_matrix(values)
    height, width = array.shape
    rows, columns = _sides(labels, square=height == width)
    matrix = LabelledMatrix("Matrix", array)
    if bases := [side for side in (columns, rows) if isinstance(side, Basis)]:
        matrix = in_basis("matrix", "Matrix", array, bases[0])
    matrix = replace(
        matrix,
        title=title or matrix.title,
        rows=_labels(rows, height, "rows"),
        columns=_labels(columns, width, "columns"),
    )
    formats = matrices.report(matrix, page, style=style)
    if isinstance(values, np.ndarray):  # a vector stays one
        formats["npy"] = lambda: matrices.saved(lambda file: np.save(file, values))
    return formats


def _sides(labels: Any, square: bool) -> tuple[Side, Side]:
    """One list is for the rows, and for the columns too of a square matrix."""
    if isinstance(labels, tuple) and len(labels) == 2 and not isinstance(labels[0], str | int):
        return labels
    return labels, labels if square else None


def _as_matrix(values: Any) -> Values:
    if hasattr(values, "matmat") and not isinstance(values, Sparse):  # a product of operators
        limits.ENTRIES.check(max(values.shape) ** 2, "This operator", "Use tocsr() on its factors.")
        return np.asarray(values @ np.eye(values.shape[1]))
    if not isinstance(values, np.ndarray):
        return values
    if values.ndim not in (1, 2) or values.dtype.kind not in "iufc":
        raise MultipletsError(
            f"Cannot export an array of {values.dtype} with the shape {values.shape}. "
            "Give a vector or a matrix of numbers."
        )
    return np.asarray(values[:, None] if values.ndim == 1 else values)


def _labels(side: Side, size: int, what: str) -> Labels:
    if side is None:
        return str
    if isinstance(side, str) or not hasattr(side, "__len__"):
        raise MultipletsError(f"Labels are a basis or a list of words, not {side!r}.")
    if len(side) != size:
        raise MultipletsError(
            f"The matrix has {size} {what}, but there are {len(side)} labels. "
            "Give labels=(rows, columns), with None for a side that has none."
        )
    if isinstance(side, Basis):
        return lambda k: vector_label(side, k)
    return [_word(str(label)) for label in side].__getitem__


def _word(label: str) -> str | Name:
    """Labels like ours are typeset, and any other text is left as it is."""
    return Name(label) if re.fullmatch(r"[c\d][a-z\d',;+ -]*", label) else label
