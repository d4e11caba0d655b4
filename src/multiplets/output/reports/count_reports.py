"""Basis sizes, at one Nc or at several."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import log10
from textwrap import fill

from multiplets.base.errors import MultipletsError
from multiplets.base.exact_numbers import ColorGroup
from multiplets.histories.counts import Counts, count, singlets, subject_of
from multiplets.histories.legs import Leg
from multiplets.histories.processes import Process, Side, crossed
from multiplets.output.grid import Column, Grid
from multiplets.output.report import (
    Document,
    Options,
    Report,
    comparison,
    header,
    nc_heading,
    pictures,
    tabular,
    takes,
)
from multiplets.output.reports.readings import subject
from multiplets.young import pairs

_QUANTITIES = {
    "vectors": "basis vectors",
    "trace_basis": "trace basis",
    "projectors": "projectors",
    "c_even_vectors": "C-even vectors",
    "c_even_projectors": "C-even projectors",
}


@dataclass(frozen=True)
class CountOptions(Options):
    process: Process | str | None = None
    """What was counted, for counts that `count` did not make."""


@takes("process", kind=CountOptions)
def report(counts: Counts | Sequence[Counts], options: CountOptions) -> Report:
    results = [counts] if isinstance(counts, Counts) else counts
    ncs, process = [one.nc for one in results], options.process
    subjects = set(map(subject_of, results))
    if any(counted.group for counted in subjects):
        from multiplets.output.reports.group_reports import invariant_count  # NumPy is slow to load

        if len(subjects) > 1:
            raise MultipletsError("A table compares values of Nc. Export other groups one by one.")
        return invariant_count(results[0], options)
    if process is None and len(subjects) == 1:
        process = subjects.pop().process
    if isinstance(process, str):
        process = Process.parse(process, ncs[0] if len(ncs) == 1 else None)

    def grid() -> Grid:
        rows = [
            [name, *(getattr(one, key) for one in results)] for key, name in _QUANTITIES.items()
        ]
        return Grid(
            subject(process, ncs).rstrip(",") if process else "Basis sizes",
            ["quantity", *(Column(nc_heading(nc), f"nc{nc or ''}") for nc in ncs)],
            [row for row in rows if any(cell is not None for cell in row[1:])],
        )

    def document(one: Counts) -> Document:
        head = header("count", ColorGroup(one.nc)) | {"process": process and str(process)}
        return head | {key: getattr(one, key) for key in _QUANTITIES}

    def draw(kind: str) -> bytes:
        if process is None:
            raise MultipletsError("The picture of a count needs its process. Give process=.")
        return _growth(process, ncs, kind)

    return tabular(grid, lambda: comparison([*map(document, results)]), options) | pictures(draw)


def _size(process: Process, gluons: int, nc: int | None) -> int:
    """The basis size with this number of gluons, besides any in symmetrized powers."""
    legs = crossed(process)
    legs[pairs.GLUON] = gluons
    incoming, outgoing = process.incoming.powers, process.outgoing.powers
    if not incoming and not outgoing:
        return singlets(+legs, nc)
    others = Side((*outgoing.elements(), *map(Leg, legs.elements())))
    return count(Process(Side(tuple(incoming.elements())), others), nc).vectors


def _growth(process: Process, ncs: Sequence[int | None], kind: str) -> bytes:
    """A plot of the basis size against the number of gluons, up to those of the process."""
    from multiplets.output.drawing import for_matplotlib, new_figure, saved

    if not (most := crossed(process)[pairs.GLUON]):
        raise MultipletsError(
            "The picture shows growth with the number of gluons that are legs of their own; "
            f"{process} has none."
        )
    figure = new_figure(6.4, 4.4)
    axes = figure.subplots()
    gluons = sorted({round(most * k / 15) for k in range(16)})
    title = fill(f"Basis sizes up to {subject(process, ncs)}".rstrip(","), 64)
    partons = process.incoming.only_partons and process.outgoing.only_partons
    if partons:  # the trace basis stands beside at least one fixed Nc
        ncs = [None, *([nc for nc in ncs if nc] or [3])]
    for nc in ncs:
        sizes = {n: log10(size) for n in gluons if (size := _size(process, n, nc))}
        name = f"multiplet basis, {nc_heading(nc)}"
        if partons and not nc:
            name = "trace basis, and general Nc"
        axes.plot(list(sizes), list(sizes.values()), "o-" if nc else "ks--", label=name)
    axes.locator_params(integer=True, min_n_ticks=1)
    axes.yaxis.set_major_formatter("$10^{{{x:g}}}$")
    axes.set(xlabel="gluons", ylabel="basis vectors", title=for_matplotlib(title))
    axes.grid(alpha=0.3)
    axes.legend()
    figure.tight_layout()
    return saved(figure, kind)
