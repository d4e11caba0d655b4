"""One color tensor, and the structures of a trace basis."""

from functools import partial
from typing import TYPE_CHECKING

from multiplets.color import structures
from multiplets.color.tensor import Tensor, value_of
from multiplets.formats.renderers import formulas
from multiplets.formats.renderers.cells import Math, Value
from multiplets.formats.renderers.grid import Grid
from multiplets.formats.report import NOTEBOOK, Page, Report, counted, header, setting, tabular
from multiplets.formats.tools import exports

if TYPE_CHECKING:
    from multiplets.operators.trace_basis import TraceBasis

_STRUCTURES_SHOWN = 300


def report(tensor: Tensor, page: Page) -> Report:
    page.refuse_columns("A tensor")
    group = value_of(tensor).group

    def grid() -> Grid:
        rows = [
            (structures.text(s), Value.of(value)) for s, value in value_of(tensor).coefficients()
        ]
        return Grid(f"At {setting(group)}", ["structure", "coefficient"], rows)

    def exported(format: str) -> list[str]:
        return [exports.export(tensor, format)]

    table = tabular(grid, lambda: header("eval", group) | {"value": str(tensor)}, page)
    shown: Report = {
        "text": lambda: [formulas.text(tensor)],
        f"{NOTEBOOK}latex": lambda: [_mathjax(tensor)],
    }
    return table | shown | {format: partial(exported, format) for format in exports.EXPORTS}


def _mathjax(tensor: Tensor) -> str:
    size = value_of(tensor).size
    if size > _STRUCTURES_SHOWN:
        return rf"$\text{{A tensor of {size} trace structures. print() shows them all.}}$"
    rows = r" \\ ".join(f"& {row}" for row in formulas.latex_rows(tensor))
    return rf"$\displaystyle \begin{{aligned}} {rows} \end{{aligned}}$"


def trace_basis(basis: "TraceBasis", page: Page) -> Report:
    def grid() -> Grid:
        shown = (Math(str(t), " ".join(formulas.latex_rows(t))) for t in page.first(basis))
        notes = [f"{counted(len(basis), 'structure')} in all."]
        return Grid("Trace basis", ["number", "structure"], list(enumerate(shown)), notes)

    head = header("trace_basis", basis._group)
    return tabular(grid, lambda: head | {"structures": basis.structures()}, page)
