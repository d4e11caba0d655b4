"""The matrices and expansions of a basis, with their titles and labels."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial
from textwrap import shorten

import numpy as np

from multiplets.base import limits
from multiplets.base.arrays import Array
from multiplets.base.exact_numbers import ZERO
from multiplets.color.expressions.statements import document
from multiplets.color_bases.basis_vectors import calculator_of
from multiplets.color_bases.families import group_of
from multiplets.color_bases.multiplet_basis import AnyBasis, results_of
from multiplets.output.grid import Column, Grid
from multiplets.output.labelled_matrix import EntryValue, LabelledMatrix, T, Values
from multiplets.output.report import (
    Document,
    Options,
    Report,
    header,
    setting,
    tabular,
    takes,
    tree_key,
)
from multiplets.output.reports import matrix_reports
from multiplets.output.reports.label_reports import caption, vector_label
from multiplets.output.reports.readings import subject
from multiplets.recoupling.linear.exact_maps import ExactMatrix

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
        f"{what} in {subject(source.process, [source.nc], source.couple)} at {setting(group)}",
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


def in_charges(
    source: AnyBasis, expression: str, syntax: str | None, symbols: str | None = None
) -> LabelledMatrix:
    """A color expression in the charges of the legs."""
    results = results_of(source)
    parts = results.operator(expression, syntax, symbols)
    values = results.sparse(parts[1]) if list(parts) == [1] else results.weighted(parts)
    typed = " ".join(" ".join(document(expression, syntax).statements).split())
    spaced = re.sub(r"(?<!\*)\*(?!\*)", " ", typed)  # so that a caption can break
    what = shorten(spaced, _TITLE, placeholder=" ...")
    if re.fullmatch(_PLAIN_VERTICES, what):  # else it stays as typed
        what = f"`{what}`"
    return in_basis("operator", what, values, source, legs=[], expression=typed)


def transform(source: AnyBasis, target: AnyBasis) -> LabelledMatrix:
    """From the basis of a process as it is written to that of another tree."""
    values = results_of(source).sparse(calculator_of(source).transform(calculator_of(target)))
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

    _report = "operator_reports.expansion"


def _columns(matrix: ExactMatrix | Array, spell: Callable[[EntryValue], T]) -> list[list[T]]:
    if not isinstance(matrix, ExactMatrix):
        return [list(map(spell, column)) for column in matrix.T.tolist()]
    (height, width), spelled = matrix.shape, cache(spell)
    columns = (matrix.columns.get(j, {}) for j in range(width))
    return [[spelled(column.get(i, ZERO)) for i in range(height)] for column in columns]


@takes("style", "casimirs")
def expansion(result: Expansion, options: Options) -> Report:
    source, count = result.source, len(result.expressions)
    results = results_of(source)
    vectors = results.columns(results.expansions(result.expressions, None))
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
    matrix = matrix.in_casimirs(options.casimirs)

    def table() -> Grid:
        height, width = matrix.shape
        limits.ROWS.check(height, "This table", "Use --format json or npy.")
        body = zip(*_columns(products() if result.color_matrix else vectors, matrix.cell))
        rows = [[matrix.rows(i), *row] for i, row in enumerate(body)]
        columns = [Column(matrix.columns(j)) for j in range(width)]
        corner = "" if result.color_matrix else "vector"
        return Grid(matrix.title, [corner, *columns], rows, matrix.notes)

    def listing() -> Document:
        limits.ENTRIES.check(len(source) * count, "This listing", "Use --format npy.")
        columns = _columns(vectors, matrix.json_value)
        return {
            **matrix.facts,
            "coefficients": columns if count > 1 else columns[0],
            "color_matrix": _columns(products().T, matrix.json_value),
        }

    formats = matrix_reports.report(matrix, options)
    listed = tabular(table, listing, options)
    if options.style is None and not result.color_matrix:  # a plain table, with no factor taken out
        formats |= listed
    elif options.style is None and not options.columns:
        formats["csv"] = listed["csv"]
    formats["json"] = listed["json"]
    if count == 1 and not result.color_matrix and isinstance(vectors, np.ndarray):
        formats["npy"] = lambda: matrix_reports.saved(lambda file: np.save(file, vectors[:, 0]))
    return formats
