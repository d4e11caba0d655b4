"""The matrices of a basis, with their titles and labels."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial
from textwrap import shorten
from typing import cast

import numpy as np

from multiplets.base import limits
from multiplets.base.arrays import Array
from multiplets.base.errors import MultipletsError
from multiplets.base.scalar import ZERO, ColorGroup, Rational
from multiplets.color.expressions.statements import document
from multiplets.color_bases.multiplet_basis import (
    AnyBasis,
    Basis,
    calculator_of,
    charge_operator,
    expansions,
    results_of,
    transformation,
)
from multiplets.color_bases.sources import group_of
from multiplets.histories.history import HistoryStep
from multiplets.output.cells import Name
from multiplets.output.grid import Column, Grid
from multiplets.output.labelled_matrix import EntryValue, Sparse, Values
from multiplets.output.report import (
    NOTEBOOK,
    Document,
    Page,
    Report,
    header,
    setting,
    subject,
    tabular,
    tree_key,
)
from multiplets.output.reports import matrix_reports
from multiplets.output.reports.label_reports import caption, vector_label
from multiplets.output.reports.matrix_reports import LabelledMatrix, Labels
from multiplets.recoupling.linear.exact_maps import ExactMatrix
from multiplets.recoupling.recouple import Coupling, Recoupling, SixJ, values_of
from multiplets.young.multiplet import Multiplet, short_name

_TITLE = 120
"""The most characters of an expression that a title shows."""
_PLAIN_VERTICES = r"(?:(?:[fd]|T\d+)\([a-z,]+\)|[-+/() \d]|Nc|TR)+"
"""An expression that LaTeX can typeset as it stands."""


def in_basis(
    kind: str,
    what: str,
    values: Values,
    source: AnyBasis,
    target: AnyBasis | None = None,
    **facts: object,
) -> LabelledMatrix:
    """A matrix from one basis to another, or to itself. `kind` and `facts` are for JSON."""
    group, columns = group_of(source), partial(vector_label, source)
    head = header(kind, group) | {"process": str(source.process)} | tree_key(source.couple)
    return LabelledMatrix(
        f"{what} in {subject(source.process, source.couple)} at {setting(group)}",
        values,
        columns if target is None else partial(vector_label, target),
        columns,
        head | facts | {"exact": source.exact, "c_even": source.c_even},
        caption(source),
        group,
    )


def correlator(source: AnyBasis, i: int, j: int) -> LabelledMatrix:
    values = results_of(source).sparse(calculator_of(source).correlator(i, j))
    return in_basis("correlator", f"`T{i}.T{j}`", values, source, legs=[i, j])


def swap(source: AnyBasis, i: int, j: int) -> LabelledMatrix:
    values = results_of(source).sparse(calculator_of(source).swap(i, j))
    return in_basis("swap", f"Swap of legs {i} and {j}", values, source, legs=[i, j])


def emission(source: AnyBasis, i: int) -> LabelledMatrix:
    target = source.with_gluon()
    values = results_of(source).sparse(calculator_of(source).emission(i, calculator_of(target)))
    matrix = in_basis("emission", f"Emission from leg {i}", values, source, target, legs=[i])
    return replace(matrix, notes=caption(target))


def in_charges(source: AnyBasis, expression: str, syntax: str | None) -> LabelledMatrix:
    """A color expression in the charges of the legs."""
    values = results_of(source).sparse(charge_operator(source, expression, syntax))
    typed = " ".join(" ".join(document(expression, syntax).statements).split())
    spaced = re.sub(r"(?<!\*)\*(?!\*)", " ", typed)  # so that a caption can break
    what = shorten(spaced, _TITLE, placeholder=" ...")
    if re.fullmatch(_PLAIN_VERTICES, what):  # else it stays as typed
        what = f"`{what}`"
    return in_basis("operator", what, values, source, legs=[], expression=typed)


def transform(source: AnyBasis, target: AnyBasis) -> LabelledMatrix:
    """From the basis of a process as it is written to that of another tree."""
    values = results_of(source).sparse(transformation(source, target))
    what = f"Transformation to `{target.couple}`"
    matrix = in_basis("transform", what, values, source, target, legs=[], couple=target.couple)
    sides = (
        f"Columns are the vectors of the process as written, and rows those of `{target.couple}`."
    )
    return replace(matrix, notes=[sides, *caption(target)])


@dataclass(frozen=True)
class Expansion:
    """The coefficients of some color expressions, or their scalar products."""

    source: AnyBasis
    expressions: Sequence[str]
    color_matrix: bool = False


def _columns(matrix: ExactMatrix | Array) -> Iterator[list[EntryValue]]:
    if isinstance(matrix, ExactMatrix):
        for j in range(matrix.shape[1]):
            yield [matrix.columns.get(j, {}).get(i, ZERO) for i in range(matrix.shape[0])]
    else:
        yield from matrix.T.tolist()


def expansion(
    result: Expansion, page: Page, *, style: str | None = None, casimirs: bool = False
) -> Report:
    source, count = result.source, len(result.expressions)
    if not count:
        raise MultipletsError("Expected a color expression, such as Tr(1,2,3,4).")
    vectors = results_of(source).columns(expansions(source, result.expressions, None))
    names = [f"expression {k + 1}" for k in range(count)]

    @cache
    def products() -> ExactMatrix | Array:
        if isinstance(vectors, ExactMatrix):
            return vectors.conjugate().T @ vectors
        return np.asarray(vectors.conjugate().T @ vectors)

    if result.color_matrix:
        matrix = in_basis("expand", "Color matrix", products(), source)
        matrix = replace(matrix, rows=names.__getitem__, columns=names.__getitem__, notes=())
    else:
        headings = names if count > 1 else ["coefficient"]
        matrix = in_basis("expand", "Coefficients", vectors, source)
        matrix = replace(matrix, columns=headings.__getitem__)
    matrix = matrix.in_casimirs(casimirs)

    def table() -> Grid:
        height, width = matrix.shape
        limits.ROWS.check(height, "This table", "Use --format json or npy.")
        body = zip(*_columns(products() if result.color_matrix else vectors))
        rows = [[matrix.rows(i), *map(matrix.cell, row)] for i, row in enumerate(body)]
        columns = [Column(matrix.columns(j)) for j in range(width)]
        corner = "" if result.color_matrix else "vector"
        return Grid(matrix.title, [corner, *columns], rows, matrix.notes)

    def listing() -> Document:
        limits.ENTRIES.check(len(source) * count, "This listing", "Use --format npy.")
        columns = [list(map(matrix.json_value, column)) for column in _columns(vectors)]
        return {
            **matrix.facts,
            "coefficients": columns if count > 1 else columns[0],
            "color_matrix": [list(map(matrix.json_value, r)) for r in _columns(products().T)],
        }

    formats = matrix_reports.report(matrix, page, style=style)
    listed = tabular(table, listing, page)
    if style is None and not result.color_matrix:  # coefficients are read one by one, and whole
        formats |= listed
    elif style is None and not page.columns:
        formats["csv"] = listed["csv"]
    formats["json"] = listed["json"]
    if count == 1 and not result.color_matrix and isinstance(vectors, np.ndarray):
        formats["npy"] = lambda: matrix_reports.saved(lambda file: np.save(file, vectors[:, 0]))
    return formats


# Matrices that come with no labels: those of SymPy, NumPy and SciPy, and linear operators.


AxisLabels = AnyBasis | Sequence[str] | None


def report(
    values: Values,
    page: Page,
    *,
    labels: AxisLabels | tuple[AxisLabels, AxisLabels] = None,
    title: str | None = None,
    style: str | None = None,
    casimirs: bool = False,
) -> Report:
    """`labels` is a basis or a list of words, or a pair of them for the rows and the columns."""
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
    formats = matrix_reports.report(matrix, page, style=style, casimirs=casimirs)
    if isinstance(values, np.ndarray):  # a vector stays one
        formats["npy"] = lambda: matrix_reports.saved(lambda file: np.save(file, values))
    return formats if title else formats | {f"{NOTEBOOK}html": lambda: _glance(matrix)}


def _glance(matrix: LabelledMatrix) -> Iterable[str]:
    """What Jupyter shows of an operator. A large one is not worked out."""
    size = "Operator of {:,} by {:,}".format(*matrix.shape)
    if 0 < min(matrix.shape) <= max(matrix.shape) <= matrix_reports.SMALL:
        return replace(matrix, title=size).grid().html()
    return [f"<p>{size}. Apply it with <code>@</code>; <code>tocsr()</code> gives its matrix.</p>"]


def _sides(
    labels: AxisLabels | tuple[AxisLabels, AxisLabels], square: bool
) -> tuple[AxisLabels, AxisLabels]:
    """One list is for the rows, and for the columns too of a square matrix."""
    if isinstance(labels, tuple) and len(labels) == 2 and not isinstance(labels[0], str | int):
        return labels
    side = cast(AxisLabels, labels)
    return side, side if square else None


def _as_matrix(values: Values) -> Values:
    if hasattr(values, "matmat") and not isinstance(values, Sparse):  # a LinearOperator of SciPy
        height, width = values.shape
        way_out = "Apply it to vectors, and export those."
        limits.check_memory(16 * width * (height + width), "This operator as a matrix", way_out)
        return np.asarray(values.matmat(np.eye(width)))
    if not isinstance(values, np.ndarray):
        return values
    if values.ndim not in (1, 2) or values.dtype.kind not in "iufc":
        raise MultipletsError(
            f"Cannot export an array of {values.dtype} with the shape {values.shape}. "
            "Give a vector or a matrix of numbers."
        )
    return np.asarray(values[:, None] if values.ndim == 1 else values)


def _labels(side: AxisLabels, size: int, what: str) -> Labels:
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


# Matrices of 6j symbols.


def six_j(
    block: SixJ[Values], page: Page, *, style: str | None = None, casimirs: bool = False
) -> Report:
    def label(steps: Sequence[HistoryStep]) -> str:
        return ",".join(short_name(s.pair) + (f"v{s.vertex}" if s.vertex else "") for s in steps)

    labels = [*map(label, block.rows)], [*map(label, block.columns)]
    return report(
        block.matrix, page, labels=labels, title="6j symbols", style=style, casimirs=casimirs
    )


def _name(multiplet: Multiplet) -> str:
    return multiplet.name() or multiplet.label


def _channel_labels(couplings: Sequence[Coupling]) -> list[Name]:
    """A multiplet that occurs more than once has its two vertices."""
    times = Counter(_name(coupling.multiplet) for coupling in couplings)
    names = ((_name(multiplet), vertices) for multiplet, vertices in couplings)
    return [Name(f"{name}({u},{v})" if times[name] > 1 else name) for name, (u, v) in names]


def _records(couplings: Sequence[Coupling]) -> list[Document]:
    return [
        {"multiplet": m.label, "dynkin": m.dynkin() if m.nc else None, "vertices": vertices}
        for m, vertices in couplings
    ]


def labelled(found: Recoupling[Values], tr: Rational | None = None) -> LabelledMatrix:
    group = ColorGroup.of(found.nc, tr)
    a, b, c = map(_name, found.factors)
    rows, columns = _channel_labels(found.rows), _channel_labels(found.columns)
    notes = [f"Columns couple `({a} {b}) {c}`, and rows `{a} ({b} {c})`."]
    if any(len({m for m, _ in side}) < len(side) for side in (found.rows, found.columns)):
        notes.append("In brackets: the vertex of the pair, and that of the total.")
    facts = {
        "process": f"{' '.join(map(str, found.factors))} > {found.total}",
        "legs": [],
        "exact": found.exact,
        "c_even": False,
        "rows": _records(found.rows),
        "columns": _records(found.columns),
    }
    return LabelledMatrix(
        f"Recoupling of `{a} {b} {c} > {_name(found.total)}` at {setting(group)}",
        values_of(found),
        rows.__getitem__,
        columns.__getitem__,
        header("recouple", group) | facts,
        notes,
        group,
    )


def recoupling(
    found: Recoupling[Values],
    page: Page,
    *,
    tr: Rational | None = None,
    style: str | None = None,
    casimirs: bool = False,
) -> Report:
    """The symbols hold no TR. It matters only to `casimirs`."""
    return matrix_reports.report(labelled(found, tr), page, style=style, casimirs=casimirs)
