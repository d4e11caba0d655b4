"""What Jupyter shows. Pictures are SVG and formulas go to MathJax, so it needs no LaTeX."""

from dataclasses import replace
from itertools import islice

from multiplets.base import limits
from multiplets.base.scalar import Group
from multiplets.color.tensor import Tensor
from multiplets.formats.renderers import formulas
from multiplets.formats.renderers.grid import Grid, Name
from multiplets.formats.reports import decomposition, drawings, sizes
from multiplets.histories.table import MultipletTable
from multiplets.operators.basis import Basis
from multiplets.operators.projectors import Projectors
from multiplets.young.diagram import YoungDiagram
from multiplets.young.multiplet import Multiplet
from multiplets.young.sums import DirectSum

_ROWS = 100


def display(value: object, kind: str) -> str | None:
    """The value as svg, html or latex, or None where that kind does not suit it."""
    match value, kind:
        case YoungDiagram(rows=rows), "svg":
            return _picture([drawings.Panel("", rows)])
        case Multiplet() as multiplet, "svg":
            return _picture(drawings.panels(multiplet))
        case Tensor() as tensor, "latex":
            return _formula(tensor)
        case DirectSum() as total, "html":
            shown = DirectSum(dict(islice(total.items(), _ROWS)), total.nc)
            grid = decomposition.product_grid("Direct sum", shown, Group(total.nc))
            return _html(grid if len(total) <= _ROWS else replace(grid, notes=()), len(total))
        case MultipletTable() as table, "html":
            return _html(grid := sizes.table_grid(table), len(grid.rows))
        case (((Projectors() | Basis()) as source), "html"):
            labels = islice(source.labels() if isinstance(source, Basis) else source, _ROWS)
            numbered = [(k, Name(label)) for k, label in enumerate(labels)]
            return _html(Grid(repr(source), ["", "label"], numbered), len(source))
    return None


def _picture(panels: list[drawings.Panel]) -> str | None:
    return (
        drawings.as_scene(panels).svg()
        if limits.BOXES_DRAWN.allows(drawings.cells(panels))
        else None
    )


def _formula(tensor: Tensor) -> str:
    size = sum(part.size for part in tensor._parts)
    if size > 300:
        return rf"$\text{{A tensor of {size} trace structures. print() shows them all.}}$"
    rows = r" \\ ".join(f"& {row}" for row in formulas.latex_rows(tensor))
    return rf"$\displaystyle \begin{{aligned}} {rows} \end{{aligned}}$"


def _html(grid: Grid, rows: int) -> str:
    notes = [f"The first {_ROWS} of {rows} rows."] * (rows > _ROWS)
    return "".join(replace(grid, rows=grid.rows[:_ROWS], notes=[*notes, *grid.notes]).html())
