"""An exact matrix is written as any other, and Jupyter shows it with the labels of its bases."""

from typing import Any

from multiplets.output import cells
from multiplets.output.grid import Column, Grid
from multiplets.output.labelled_matrix import LabelledMatrix
from multiplets.output.report import NOTEBOOK, Report, takes
from multiplets.output.reports import array_reports, matrix_reports, recoupling_reports
from multiplets.output.reports.array_reports import ArrayOptions, AxisLabels
from multiplets.recoupling.linear.sympy_values import TidyMatrix
from multiplets.recoupling.recouple import Coupling


@takes("labels", "title", "style", "casimirs", kind=ArrayOptions)
def report(values: TidyMatrix, options: ArrayOptions) -> Report:
    """In Jupyter it is a formula, or if it is large a list of its entries."""

    # A row may have been deleted since.
    sides = [
        side if side and len(side) == n else None for side, n in zip(values.sides, values.shape)
    ]

    def labelled() -> LabelledMatrix:
        rows, columns = map(_labels, sides)
        return matrix_reports.collected(array_reports.labelled(None, values, (rows, columns)))

    shown: Report = {f"{NOTEBOOK}html": lambda: options.shown(labelled().listing()).html()}
    if 0 < min(values.shape) <= max(values.shape) <= matrix_reports.SMALL:
        has_labels = [side is not None for side in sides]
        shown = {f"{NOTEBOOK}latex": lambda: [_formula(labelled().grid(), *has_labels)]}
    formats = array_reports.report(values, options)
    return {name: write for name, write in formats.items() if NOTEBOOK not in name} | shown


def _labels(side: Any) -> AxisLabels:
    """A basis labels itself. The side of a 6j symbol is a tuple of couplings, or of steps."""
    if not isinstance(side, tuple):
        return side  # type: ignore[no-any-return]
    if all(isinstance(one, Coupling) for one in side):
        return [name.plain() for name in recoupling_reports.channel_labels(side)]
    return [*map(recoupling_reports.steps_label, side)]


def _formula(grid: Grid, label_rows: bool, label_columns: bool) -> str:
    """An array, as MathJax reads it."""
    rows = [[Column.of(column).heading for column in grid.columns], *grid.rows]
    lines = [[cells.latex(cell).strip("$") for cell in row[not label_rows :]] for row in rows]
    head, *body = (" & ".join(line) + r" \\ " for line in lines)
    layout = "l|" * label_rows + "c" * (len(grid.columns) - 1)
    table = "".join([head, r"\hline ", *body] if label_columns else body)
    array = rf"\begin{{array}}{{{layout}}}{table}\end{{array}}"
    factor = grid.factor.math() + r" \times " if grid.factor else ""
    return rf"$\displaystyle {factor}\left[{array}\right]$"
