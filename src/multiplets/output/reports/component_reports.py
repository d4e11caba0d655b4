"""The exact components of a color tensor."""

from collections.abc import Iterator
from dataclasses import dataclass

from multiplets.color.tensor_components import Components
from multiplets.output.cells import Cell, Value
from multiplets.output.escaping import UserText, for_mathematica
from multiplets.output.grid import Column, Grid
from multiplets.output.report import Document, Options, Report, header, setting, tabular, takes
from multiplets.output.reports.sparse_reports import sparse_array


@dataclass(frozen=True)
class ComponentOptions(Options):
    title: str = ""
    """What the tensor is called."""


@takes("title", kind=ComponentOptions)
def report(found: Components, options: ComponentOptions) -> Report:
    named = f"Components of {options.title}" if options.title else "Components"
    title, values = UserText(f"{named} at {setting(found._group)}"), found._values

    def grid() -> Grid:
        rows: list[list[Cell]] = [[*key, Value.of(x)] for key, x in options.first(values.items())]
        columns = [Column(UserText(index)) for index in found.indices]
        notes = ["Indices count from 1, gluons in Gell-Mann's order. All other components are 0."]
        return Grid(title, [*columns, "value"], rows, notes)

    def document() -> Document:
        entries = [[*key, value.text()] for key, value in values.items()]
        facts = {"indices": found.indices, "shape": found.shape, "entries": entries}
        return header("components", found._group) | facts

    def mathematica() -> Iterator[str]:
        indices = ", ".join(map(str, found.indices)) or "none"
        yield for_mathematica(f"{title}. Indices: {indices}.", comment=True)
        yield f"\ncomponents = {sparse_array(values.items(), found.shape)};\n"

    return tabular(grid, document, options) | {"mathematica": mathematica}
