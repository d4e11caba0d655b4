"""A result, ready to be written in any of the formats that suit it."""

import json
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice
from typing import TYPE_CHECKING, Any, TypeVar

from multiplets.base.errors import MultipletsError
from multiplets.base.scalar import ColorGroup
from multiplets.base.text import digits
from multiplets.output.grid import Grid

if TYPE_CHECKING:
    from multiplets.histories.process import Process
    from multiplets.output.equation import Equation

T = TypeVar("T")

SCHEMA = 1
PICTURES = ("svg", "png", "pdf")
NOTEBOOK = "notebook/"
"""A report's formats that start so are Jupyter's. If it has none, Jupyter shows its HTML."""

Document = dict[str, Any]
"""What JSON holds."""

Content = Iterable[str] | bytes
Report = dict[str, Callable[[], Content]]
"""For each format, what makes the content. Nothing is computed before one is chosen."""


@dataclass(frozen=True)
class Page:
    """What every table is fitted to."""

    width: int | None = None
    """The columns of the terminal that text goes to."""
    columns: Sequence[str] = ()
    """The table's columns that were chosen, if any."""
    rows: int | None = None
    """The most rows to show."""

    def first(self, rows: Iterable[T]) -> Iterator[T]:
        """As many rows as it takes to see that there are too many."""
        return islice(rows, self.rows and self.rows + 1)

    def whole(self, grid: Grid) -> Grid:
        return grid.chosen(self.columns) if self.columns else grid

    def shown(self, grid: Grid) -> Grid:
        """The table as people see it."""
        if self.rows and len(grid.rows) > self.rows:
            notes = [f"These are the first {self.rows} rows.", *grid.notes]
            grid = replace(grid, rows=grid.rows[: self.rows], notes=notes)
        return grid.chosen(self.columns) if self.columns else grid.for_people()

    def refuse_columns(self, what: str) -> None:
        if self.columns:
            raise MultipletsError(f"{what} has no columns to choose. Leave out --columns.")


def header(kind: str, group: ColorGroup) -> Document:
    return {"schema": SCHEMA, "kind": kind, "nc": group.nc, "tr": group.tr and str(group.tr)}


def setting(group: ColorGroup) -> str:
    nc = f"Nc = {group.nc}" if group.nc else "general Nc"
    return f"{nc}, TR = {group.tr}" if group.tr else nc


def nc_heading(nc: int | None) -> str:
    return setting(ColorGroup(nc))


def words(process: "Process") -> str:
    """A process for a title: in the user's words, where it has kept them."""
    return process.text or str(process)


def subject(process: "Process", couple: str | None) -> str:
    """A process in a title, with its tree if it was given one."""
    return f"`{words(process)}`, coupled as `{couple}`," if couple else f"`{words(process)}`"


def tree_key(couple: str | None) -> dict[str, str]:
    """JSON names a tree only where one was given."""
    return {"couple": couple} if couple else {}


def counted(number: int, noun: str) -> str:
    return f"{digits(number)} {noun}" if number == 1 else f"{digits(number)} {noun}s"


def check_style(style: str | None, known: Collection[str]) -> None:
    if style is not None and style not in known:
        raise MultipletsError(f"This result has no style {style!r}. Choose {' or '.join(known)}.")


def json_document(document: Mapping[str, Any]) -> Iterator[str]:
    """One key a line, and one line for each element of a list of objects or lists."""
    for place, (key, value) in enumerate(document.items()):
        yield f"{',' if place else '{'}\n {json.dumps(key)}: "
        if isinstance(value, list) and value and isinstance(value[0], dict | list):
            yield from (
                f"{',' if k else '['}\n  {json.dumps(item)}" for k, item in enumerate(value)
            )
            yield "\n ]"
        else:
            yield json.dumps(value)
    yield "\n}\n"


def comparison(documents: Sequence[Document]) -> Document:
    """One document for the results at one Nc or at several."""
    if len(documents) == 1:
        return documents[0]
    ncs = [document["nc"] for document in documents]
    return header("comparison", ColorGroup()) | {"nc": ncs, "results": list(documents)}


def tabular(
    grid: Callable[[], Grid], document: Callable[[], Mapping[str, Any]], page: Page
) -> Report:
    """The formats of a table."""
    return {
        "text": lambda: page.shown(grid()).text(page.width),
        "json": lambda: json_document(document()),
        "csv": lambda: page.whole(grid()).csv(),
        "markdown": lambda: page.shown(grid()).markdown(),
        "latex": lambda: page.shown(grid()).latex(),
        "html": lambda: page.shown(grid()).html(),
    }


def equations(made: Callable[[], Sequence["Equation"]], page: Page) -> Report:
    """The formats for people of one equation or several. They may replace those of a table."""
    page.refuse_columns("An equation")

    def each(render: Callable[["Equation"], Iterable[str]], between: str = "\n") -> list[str]:
        return [between.join("".join(render(equation)) for equation in made())]

    return {
        "text": lambda: each(lambda equation: equation.text(page.width)),
        "markdown": lambda: each(lambda equation: equation.markdown()),
        "latex": lambda: each(lambda equation: equation.latex(), between=""),
        "html": lambda: each(lambda equation: equation.html()),
    }


def pictures(draw: Callable[[str], bytes]) -> Report:
    return {kind: partial(draw, kind) for kind in PICTURES}
