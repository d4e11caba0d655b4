"""The coefficients of color expressions in a basis, and their color matrix."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property
from typing import cast

import numpy as np

from multiplets.base import limits
from multiplets.base.arrays import Array
from multiplets.base.exact_numbers import ZERO
from multiplets.color_bases.multiplet_basis import AnyBasis, results_of
from multiplets.color_bases.user_structures import Structures
from multiplets.output.grid import Column, Grid
from multiplets.output.labelled_matrix import EntryValue, LabelledMatrix, T
from multiplets.output.report import Document, Options, Report, tabular, takes
from multiplets.output.reports import matrix_reports
from multiplets.output.reports.operator_reports import in_basis
from multiplets.recoupling.linear.exact_maps import ExactMatrix


@dataclass(frozen=True)
class Expansion:
    source: AnyBasis
    expressions: Sequence[str]

    _report = "expansion_reports.coefficients"

    @cached_property
    def structures(self) -> Structures:
        return results_of(self.source).structures(self.expressions, None)

    @cached_property
    def products(self) -> ExactMatrix | Array:
        found: ExactMatrix | Array = self.structures.scalar_products()
        return found

    def document(self, matrix: LabelledMatrix) -> Document:
        """JSON has both the coefficients and the color matrix, whichever of them is shown."""
        count = len(self.expressions)
        limits.ENTRIES.check(len(self.source) * count, "This listing", "Use --format npy.")
        columns = _columns(self.structures.columns, matrix.json_value)
        return {
            **matrix.facts,
            "coefficients": columns if count > 1 else columns[0],
            "color_matrix": _columns(self.products.T, matrix.json_value),
        }


class ColorMatrix(Expansion):
    _report = "expansion_reports.color_matrix"


def _name(k: int) -> str:
    return f"expression {k + 1}"


def _columns(matrix: ExactMatrix | Array, spell: Callable[[EntryValue], T]) -> list[list[T]]:
    if not isinstance(matrix, ExactMatrix):
        return [list(map(spell, column)) for column in matrix.T.tolist()]
    (height, width), spelled = matrix.shape, cache(spell)
    columns = (matrix.columns.get(j, {}) for j in range(width))
    return [[spelled(column.get(i, ZERO)) for i in range(height)] for column in columns]


def _formats(
    result: Expansion, matrix: LabelledMatrix, corner: str, options: Options, plain: Sequence[str]
) -> Report:
    """Those of a matrix. But with no style, the `plain` ones hold every value as it is."""
    matrix = matrix.in_casimirs(options.casimirs)

    def table() -> Grid:
        height, width = matrix.shape
        limits.ROWS.check(height, "This table", "Use --format json or npy.")
        body = zip(*_columns(cast("ExactMatrix | Array", matrix.values), matrix.cell))
        rows = [[matrix.rows(i), *row] for i, row in enumerate(body)]
        columns = [Column(matrix.columns(j)) for j in range(width)]
        return Grid(matrix.title, [corner, *columns], rows, matrix.notes)

    own = tabular(table, lambda: result.document(matrix), options)
    names = ["json"] if options.style else ["json", *plain]
    return matrix_reports.report(matrix, options) | {name: own[name] for name in names}


@takes("style", "casimirs")
def coefficients(result: Expansion, options: Options) -> Report:
    vectors, single = result.structures.columns, len(result.expressions) == 1
    matrix = in_basis("expand", "Coefficients", vectors, result.source)
    matrix = replace(matrix, columns=(lambda _: "coefficient") if single else _name)
    tables = "text", "csv", "markdown", "latex", "html"
    formats = _formats(result, matrix, "vector", options, plain=tables)
    if single and isinstance(vectors, np.ndarray):  # a vector keeps its single axis
        formats["npy"] = lambda: matrix_reports.saved(lambda file: np.save(file, vectors[:, 0]))
    return formats


@takes("style", "casimirs")
def color_matrix(result: ColorMatrix, options: Options) -> Report:
    matrix = in_basis("expand", "Color matrix", result.products, result.source)
    matrix = replace(matrix, rows=_name, columns=_name, notes=())
    return _formats(result, matrix, "", options, plain=() if options.columns else ["csv"])
