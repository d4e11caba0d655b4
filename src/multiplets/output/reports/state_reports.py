"""The states of a multiplet, and the matrices of its generators."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial

import numpy as np

from multiplets.base import limits
from multiplets.base.exact_numbers import ColorGroup, Scalar
from multiplets.base.text import bracketed
from multiplets.gelfand_tsetlin.multiplet_states import (
    Generators,
    State,
    States,
    check_matrices,
    generator,
    ladder_of,
    nc_of,
)
from multiplets.gelfand_tsetlin.state_arrays import ShapedArray, check_dense
from multiplets.output.cells import Cell, Formula, Math, Name
from multiplets.output.grid import Column, Grid
from multiplets.output.labelled_matrix import LabelledMatrix
from multiplets.output.report import Document, Options, Report, header, tabular, takes
from multiplets.output.reports import sparse_reports
from multiplets.output.reports.multiplet_cells import Heading
from multiplets.output.reports.readings import called
from multiplets.output.reports.sparse_reports import NamedArray, NamedArrays, several_grids
from multiplets.recoupling.linear.exact_maps import ExactMatrix
from multiplets.young.multiplet import Multiplet

_SMALL = 10
"""The generators of a multiplet with more states are listed, unless matrices are asked for."""
_QUANTUM_NUMBERS = {
    "hypercharge": Column(Heading("hypercharge", "Y", "Y"), "hypercharge Y"),
    "isospin": Column(Heading("isospin", "I", "I"), "isospin I"),
    "isospin3": Column(Heading("isospin3", "I₃", "I_3"), "isospin3 I3 I₃"),
}


def named(multiplet: Multiplet) -> str:
    return called(multiplet.pair, multiplet.nc)


def record(multiplet: Multiplet) -> Document:
    return {"label": multiplet.label, "name": multiplet.name(), "dynkin": multiplet.dynkin()}


def quantum_numbers(state: State) -> dict[str, str]:
    """Y, I and I₃ in SU(3), I and I₃ in SU(2), and nothing at a larger Nc."""
    shown = {2: ["isospin", "isospin3"], 3: list(_QUANTUM_NUMBERS)}.get(len(state.pattern), [])
    return {key: str(getattr(state, key)) for key in shown}


def tableau(state: State) -> str:
    """Its rows, as in (11)(2). With slashes it would look like the isospins beside it."""
    between = " " if len(state.pattern) > 9 else ""
    return "".join(f"({between.join(map(str, row))})" for row in state.tableau)


def _grid(title: str, listed: Sequence[State], options: Options) -> Grid:
    limits.ROWS.check(len(listed), "This table", limits.SMALLER_MULTIPLETS)
    rows: list[list[Cell]] = [
        [
            number,
            Name("".join(map(bracketed, state.pattern))),
            Math(tableau(state), tableau(state).replace(" ", r"\,")),
            Name(bracketed(state.weight)),
            *map(Fraction, quantum_numbers(state).values()),
        ]
        for number, state in options.first(enumerate(listed))
    ]
    columns: list[Column | str] = ["state", "pattern", "tableau", Column("weight", "weight dynkin")]
    note = "Each bracket of a pattern or tableau is one row. Weights are Dynkin labels."
    return Grid(
        title,
        [*columns, *(_QUANTUM_NUMBERS[key] for key in quantum_numbers(listed[0]))],
        rows,
        [note],
    )


def _document(head: Document, listed: Sequence[State]) -> Document:
    limits.ROWS.check(len(listed), "This listing", limits.SMALLER_MULTIPLETS)
    records = [
        {"pattern": s.pattern, "tableau": s.tableau, "weight": s.weight} | quantum_numbers(s)
        for s in listed
    ]
    return header("states", ColorGroup(len(listed[0].pattern))) | head | {"states": records}


@takes()
def states(found: States, options: Options) -> Report:
    title = f"Gelfand–Tsetlin states of `{named(found.multiplet)}` in SU({found.multiplet.nc})"
    head = record(found.multiplet)
    return tabular(lambda: _grid(title, found, options), lambda: _document(head, found), options)


@dataclass(frozen=True)
class Ladders:
    """Some E_ij of one multiplet, as the command asks for them."""

    multiplet: Multiplet
    colors: Sequence[tuple[int, int]]
    exact: bool

    _report = "state_reports.ladders"


@takes("style")
def ladders(found: Ladders, options: Options) -> Report:
    matrices: dict[Formula, Callable[[], ShapedArray]] = {
        Math(f"E({i},{j})", f"E_{{{i},{j}}}"): partial(
            ladder_of, found.multiplet, i, j, found.exact
        )
        for i, j in found.colors
    }
    return _matrices("ladder", found.multiplet, matrices, None, found.exact, options)


@takes("style")
def generators(found: Generators, options: Options) -> Report:
    matrices: dict[Formula, Callable[[], ShapedArray]] = {
        Math(f"T{a + 1}", f"T^{{{a + 1}}}"): partial(generator, found, a) for a in range(len(found))
    }
    formats = _matrices("generators", found.multiplet, matrices, found.tr, found.exact, options)
    if found.tr is None:  # files of floats need a number for TR
        numeric = generators(replace(found, tr="1/2"), options)
        formats |= {format: numeric[format] for format in ("npy", "npz")}
    return formats


def _matrices(
    kind: str,
    multiplet: Multiplet,
    matrices: dict[Formula, Callable[[], ShapedArray]],
    tr: str | None,
    exact: bool,
    options: Options,
) -> Report:
    """Text, Markdown, LaTeX and HTML show small matrices as grids. All else lists the entries."""
    options.check_style("matrix", "list")
    size, group = len(States(multiplet)), ColorGroup.from_plain(nc_of(multiplet), tr)
    what = "Generators" if kind == "generators" else "Ladder operators"
    title = f"{what} of `{named(multiplet)}` in SU({group.nc})" + (f", TR = {tr}" if tr else "")
    note = "Rows and columns are the Gelfand–Tsetlin states, counted from 0."
    if kind == "ladder":  # labels that differ by full columns have different E_ii
        note += f" E(i,i) counts the quarks of color i in {multiplet.label}, less its antiquarks."

    def dense() -> np.ndarray:
        check_dense((len(matrices), size, size))
        return np.array([made().dense() for made in matrices.values()])

    def arrays() -> Iterator[NamedArray]:
        for name, made in matrices.items():
            yield NamedArray(name.plain(), name, {"name": name.plain()}, made())

    def grids() -> Iterator[Grid]:
        for name, _, _, array, _ in arrays():
            entries = ((i, j, x) for (i, j), x in array.entries(Scalar.of).items())
            values = ExactMatrix.of((size, size), entries) if exact else array.matrix()
            yield LabelledMatrix(name, values).grid()

    head = header(kind, group) | record(multiplet) | {"exact": exact}
    entries = check_matrices(multiplet, len(matrices), exact)
    source = NamedArrays(title, [note], ["matrix", "row", "column"], head, arrays, entries, dense)
    formats = sparse_reports.report(source, options)
    if options.style == "matrix" or not (options.style or options.columns or size > _SMALL):
        options.refuse_columns("A matrix as a grid")
        formats |= several_grids(f"{title}. {note}", grids, options)
    return formats
