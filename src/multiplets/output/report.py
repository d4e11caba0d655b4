"""What a report is: for each format that suits a result, a function that writes it.

A report is made by a function of the result and one `Options`. It declares with `takes` which
options it accepts, and builds its formats with `tabular`, `equations` and `pictures`.
"""

import json
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice
from typing import TYPE_CHECKING, Any, TypeVar

from multiplets.base.errors import MultipletsError
from multiplets.base.exact_numbers import ColorGroup, Rational
from multiplets.base.text import digits
from multiplets.output.cells import Casimirs, casimirs_of
from multiplets.output.grid import Grid, in_batches

if TYPE_CHECKING:
    from multiplets.output.equation import Equation
    from multiplets.output.working import Working

T = TypeVar("T")

SCHEMA = 1
PICTURES = ("svg", "png", "pdf")
NOTEBOOK = "notebook/"
"""The prefix of the formats for Jupyter. If a report has none, Jupyter shows its HTML."""

Document = dict[str, Any]
"""The content of a JSON file."""

Content = Iterable[str] | bytes
Report = dict[str, Callable[[], Content]]
"""For each format, what makes the content. Nothing is computed before one is chosen."""


@dataclass(frozen=True)
class Options:
    """How a result is to be written. A report with options of its own adds them in a subclass."""

    columns: Sequence[str] = ()
    """The columns of a table that were chosen, if any."""
    width: int | None = None
    """The number of characters that a line of text may have."""
    rows: int | None = None
    """The most rows to show. Only Jupyter sets it."""
    style: str | None = None
    casimirs: bool = False
    diagrams: bool = False
    tr: Rational | None = None

    @property
    def with_diagrams(self) -> bool:
        """Whether a table has a column of diagrams, which `columns` can ask for too."""
        return self.diagrams or "diagram" in self.columns

    def casimirs_in(self, group: ColorGroup) -> Casimirs:
        return casimirs_of(group, self.casimirs)

    def first(self, rows: Iterable[T]) -> Iterator[T]:
        """The rows to show, and one more, by which `shown` sees that some are left out."""
        return islice(rows, self.rows and self.rows + 1)

    def whole(self, grid: Grid) -> Grid:
        """The table as programs get it: with every row."""
        return grid.chosen(self.columns) if self.columns else grid

    def shown(self, grid: Grid) -> Grid:
        """The table as people see it."""
        if self.rows and len(grid.rows) > self.rows:
            notes = [f"These are the first {self.rows} rows.", *grid.notes]
            grid = replace(grid, rows=grid.rows[: self.rows], notes=notes)
        return grid.chosen(self.columns) if self.columns else grid.for_people()

    def check_style(self, *known: str) -> None:
        if self.style is not None and self.style not in known:
            raise MultipletsError(
                f"This result has no style {self.style!r}. Choose {' or '.join(known)}."
            )

    def refuse_columns(self, what: str) -> None:
        if self.columns:
            raise MultipletsError(f"{what} has no columns to choose. Leave out --columns.")


Reporter = TypeVar("Reporter", bound=Callable[[Any, Any], Report])

TAKEN: dict[Callable[..., Report], tuple[Sequence[str], type[Options]]] = {}
"""What each report function has declared with `takes`."""


def takes(*names: str, kind: type[Options] = Options) -> Callable[[Reporter], Reporter]:
    """Declare the options of a report, which are fields of `kind`. `export` refuses all others.

    Every report takes `columns`, `width` and `standalone` without saying so.
    """

    def declare(reporter: Reporter) -> Reporter:
        TAKEN[reporter] = names, kind
        return reporter

    return declare


def header(kind: str, group: ColorGroup) -> Document:
    """The keys with which every JSON document starts."""
    return {"schema": SCHEMA, "kind": kind, "nc": group.nc, "tr": group.tr and str(group.tr)}


def setting(group: ColorGroup) -> str:
    """Nc and TR for a title, as in "Nc = 3, TR = 1/2"."""
    nc = f"Nc = {group.nc}" if group.nc else "general Nc"
    return f"{nc}, TR = {group.tr}" if group.tr else nc


def nc_heading(nc: int | None) -> str:
    return setting(ColorGroup(nc))


def tree_key(couple: str | None) -> dict[str, str]:
    """JSON names a tree only where one was given."""
    return {"couple": couple} if couple else {}


def counted(number: int, noun: str) -> str:
    return f"{digits(number)} {noun}" if number == 1 else f"{digits(number)} {noun}s"


def json_document(document: Mapping[str, Any]) -> Iterator[str]:
    """One key a line, and one line for each element of a list of objects or lists."""
    for place, (key, value) in enumerate(document.items()):
        yield f"{',' if place else '{'}\n {json.dumps(key)}: "
        if isinstance(value, list) and value and isinstance(value[0], dict | list):
            yield from in_batches(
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
    grid: Callable[[], Grid],
    document: Callable[[], Mapping[str, Any]],
    options: Options,
    for_people: Callable[[], Grid] | None = None,
) -> Report:
    """The formats of a table. `for_people` is the same table in another order, if they get one."""
    readable = for_people or grid
    return {
        "text": lambda: options.shown(readable()).text(options.width),
        "json": lambda: json_document(document()),
        "csv": lambda: options.whole(grid()).csv(),
        "markdown": lambda: options.shown(readable()).markdown(),
        "latex": lambda: options.shown(readable()).latex(),
        "html": lambda: options.shown(readable()).html(),
    }


def equations(made: Callable[[], Sequence["Equation | Working"]], options: Options) -> Report:
    """The formats for people of equations or workings. They may replace those of a table."""
    options.refuse_columns("An equation")

    def each(
        render: Callable[["Equation | Working"], Iterable[str]], between: str = "\n"
    ) -> list[str]:
        return [between.join("".join(render(equation)) for equation in made())]

    return {
        "text": lambda: each(lambda equation: equation.text(options.width)),
        "markdown": lambda: each(lambda equation: equation.markdown()),
        "latex": lambda: each(lambda equation: equation.latex(), between=""),
        "html": lambda: each(lambda equation: equation.html()),
    }


def pictures(draw: Callable[[str], bytes]) -> Report:
    return {kind: partial(draw, kind) for kind in PICTURES}
