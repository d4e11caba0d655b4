"""A power by the permutation symmetry of its factors."""

from collections.abc import Iterable
from dataclasses import replace

from multiplets.output.equation import Equation
from multiplets.output.grid import Column, Grid
from multiplets.output.report import Document
from multiplets.output.reports import factors
from multiplets.output.reports.diagram_reports import summands
from multiplets.young.multiplet import DirectSum, Multiplet
from multiplets.young.plans import Symmetrized
from multiplets.young.symmetry_types import SymmetryTypes

Types = SymmetryTypes[DirectSum]

_MEANING = (
    "Under each diagram's rows: how often the multiplet occurs in the part with that symmetry. "
    "The power holds each part once for each standard tableau."
)


def symmetry_records(types: Types, multiplet: Multiplet) -> list[Document]:
    return [{"rows": shape.rows, "multiplicity": n} for shape, n in types.of(multiplet).items()]


def with_columns(grid: Grid, types: Types, multiplets: Iterable[Multiplet]) -> Grid:
    """The table of a product, with a column for each symmetry after that of the multiplicities."""
    place = 1 + [Column.of(column).heading for column in grid.columns].index("times")
    added = [Column(str(shape), "s" + "".join(map(str, shape.rows))) for shape in types]
    rows = [
        [*row[:place], *(part.get(multiplet, 0) for part in types.values()), *row[place:]]
        for row, multiplet in zip(grid.rows, multiplets)
    ]
    columns = [*grid.columns[:place], *added, *grid.columns[place:]]
    return replace(grid, columns=columns, rows=rows, notes=[*grid.notes, _MEANING])


def symmetry_equations(types: Types, diagrams: bool) -> list[Equation]:
    """One for each part."""
    nc = types.total.nc
    factor = factors.reread(str(types.factor), nc)
    return [
        Equation(
            factors.pieces(Symmetrized(factor, shape.rows), nc, diagrams), summands(part, diagrams)
        )
        for shape, part in types.items()
    ]
