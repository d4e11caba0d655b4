"""The formats of several sparse arrays on states: one long table, and files for other programs."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, partial
from itertools import chain
from textwrap import fill
from typing import Any, NamedTuple

import numpy as np

from multiplets.base import limits
from multiplets.base.arrays import Array
from multiplets.base.exact_numbers import Scalar
from multiplets.gelfand_tsetlin.state_arrays import ShapedArray
from multiplets.output import cells, tex
from multiplets.output.cells import Cell, Value, plain_prose
from multiplets.output.equation import Equation
from multiplets.output.escaping import for_mathematica
from multiplets.output.grid import WIDTH, Column, Grid
from multiplets.output.report import Document, Options, Report, equations, tabular, takes
from multiplets.output.reports.matrix_reports import mathematica_value, saved
from multiplets.output.working import Working


class NamedArray(NamedTuple):
    name: str
    """Its key in a file for NumPy or Mathematica."""
    cell: Cell
    """How a table calls it."""
    facts: Document
    """What JSON says of it, before its `shape` and `entries`."""
    array: ShapedArray
    labels: Sequence[Sequence[Cell]] = ()
    """What a table shows for each place on each axis, if not its number."""


@dataclass(frozen=True)
class NamedArrays:
    """Arrays with the same axes. None is worked out before a format needs it."""

    title: str
    notes: Sequence[str]
    columns: Sequence[Column | str]
    """The headings of the arrays' names and of their axes."""
    head: Document
    """The start of the JSON, which goes on with `arrays`."""
    arrays: Callable[[], Iterable[NamedArray]]
    entries: int
    """About how many entries they have."""
    dense: Callable[[], Array]
    """All of them as one array."""
    phases: str | None = None
    """The word for their signs, if there is a choice."""
    kets: Callable[[], Sequence[str | Equation]] | None = None
    """A legend, and the same arrays as sums of kets."""

    _report = "sparse_reports.report"


@takes("style")
def report(source: NamedArrays, options: Options) -> Report:
    grid = partial(_grid, source, options)
    formats = tabular(
        lambda: with_phases(grid(), source.phases), lambda: _document(source), options, grid
    )
    if kets := source.kets:
        options.check_style("kets")
        if options.style == "kets":
            formats |= equations(lambda: [Working(source.title, kets(), "no package")], options)
    return formats | {
        "mathematica": lambda: _mathematica(source),
        "npy": lambda: saved(lambda file: np.save(file, source.dense())),
        "npz": lambda: _zipped(source),
    }


def _rows(source: NamedArrays) -> Iterator[list[Cell]]:
    for one in source.arrays():
        labels = one.labels or [range(size) for size in one.array.shape]
        for place, value in one.array.entries(Value.of).items():
            yield [one.cell, *(own[k] for own, k in zip(labels, place)), value]


def _grid(source: NamedArrays, options: Options) -> Grid:
    way_out = "Use --format json or npz."
    limits.ROWS.check(source.entries, "This table, by an estimate,", way_out)
    rows = list(options.first(_rows(source)))
    notes = [*source.notes, "All other entries are zero."]
    return Grid(source.title, [*source.columns, "value"], rows, notes)


def with_phases(grid: Grid, phases: str | None) -> Grid:
    """CSV has no title, so a last column names the phases."""
    if phases is None:
        return grid
    return Grid(grid.title, [*grid.columns, "phases"], [[*row, phases] for row in grid.rows])


def _listed(source: NamedArrays) -> Iterable[NamedArray]:
    limits.ENTRIES.check(source.entries, "This listing, by an estimate,", "Use --format npz.")
    return source.arrays()


def _document(source: NamedArrays) -> Document:
    def record(one: NamedArray) -> Document:
        entries = [
            [*place, [value.real, value.imag] if isinstance(value, complex) else value]
            for place, value in one.array.entries(Scalar.text).items()
        ]
        return one.facts | {"shape": one.array.shape, "entries": entries}

    return source.head | {"arrays": list(map(record, _listed(source)))}


def _mathematica(source: NamedArrays) -> Iterator[str]:
    """An association of SparseArrays."""
    arrays = _listed(source)
    comment = f"{source.title}. {' '.join(source.notes)} In this file, places count from 1."
    yield for_mathematica(plain_prose(comment), comment=True) + "\narrays = <|"
    for k, one in enumerate(arrays):
        entries = one.array.entries(lambda value: value).items()
        body = sparse_array((([i + 1 for i in at], x) for at, x in entries), one.array.shape)
        yield f"{',' if k else ''}\n  {for_mathematica(one.name)} -> {body}"
    yield "\n|>;\n"


def sparse_array(
    entries: Iterable[tuple[Sequence[int], Scalar | float | complex]], shape: Sequence[int]
) -> str:
    """Mathematica's SparseArray, from places that count from 1. With no axis it is one number."""
    spelled = cache(mathematica_value)
    if not shape:
        return next((spelled(value) for _, value in entries), "0")
    rules = (f"\n    {{{', '.join(map(str, at))}}} -> {spelled(x)}" for at, x in entries)
    return f"SparseArray[{{{','.join(rules)}\n  }}, {{{', '.join(map(str, shape))}}}]"


def _zipped(source: NamedArrays) -> bytes:
    """Each array as NAME/coords, NAME/data and NAME/shape, which is how SciPy calls them."""
    stored: dict[str, Any] = {"title": np.array(plain_prose(source.title))}
    for name, _, _, array, _ in source.arrays():
        stored[f"{name}/coords"], stored[f"{name}/data"] = array.real.places, array.floats()
        stored[f"{name}/shape"] = np.array(array.shape, int)
    return saved(lambda file: np.savez_compressed(file, **stored))


def several_grids(heading: str, grids: Callable[[], Iterable[Grid]], options: Options) -> Report:
    """The formats for people of some small tables, each under its title, after one paragraph."""

    def after(first: str, render: Callable[[Grid], Iterable[str]]) -> Iterator[str]:
        return chain([first], *(chain(["\n"], render(grid)) for grid in grids()))

    def folded() -> str:
        return fill(plain_prose(heading).replace(" = ", "\0=\0"), options.width or WIDTH)

    def headed(grid: Grid) -> Iterator[str]:
        return grid.tabular.source(tex.latex_prose(grid.title), as_heading=True)

    return {
        "text": lambda: after(folded().replace("\0", " ") + "\n", lambda x: x.text(options.width)),
        "markdown": lambda: after(f"{cells.markdown(heading)}\n", Grid.markdown),
        "latex": lambda: after(f"\\noindent {tex.latex_prose(heading)}\n", headed),
        "html": lambda: after(f"<p>{cells.html_prose(heading)}</p>\n", Grid.html),
    }
