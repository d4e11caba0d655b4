"""Basis sizes, at one Nc or at several."""

from collections.abc import Iterator, Sequence
from math import inf

from multiplets.base.errors import MultipletsError
from multiplets.base.limits import Cost
from multiplets.base.notes import note, tracked
from multiplets.base.scalar import ColorGroup
from multiplets.histories import generating_functions
from multiplets.histories.counts import Counts, count, process_of
from multiplets.histories.legs import PARTONS
from multiplets.histories.process import Process, crossed
from multiplets.output.grid import Column, Grid
from multiplets.output.report import (
    Document,
    Page,
    Report,
    comparison,
    header,
    nc_heading,
    pictures,
    tabular,
    words,
)

_QUANTITIES = {
    "vectors": "basis vectors",
    "trace_basis": "trace basis",
    "projectors": "projectors",
    "c_even_vectors": "C-even vectors",
    "c_even_projectors": "C-even projectors",
}


def _costs(process: Process, nc: int | None) -> Iterator[Cost]:
    """Those that can be known beforehand: of symmetrized powers, or of partons alone."""
    legs = crossed(process)
    if powers := process.incoming.powers + process.outgoing.powers:
        yield from (power.plan().size(nc).cost for power in powers.elements())
    elif legs.keys() <= PARTONS.keys():
        quarks, antiquarks, gluons = (legs[parton] for parton in PARTONS)
        square = process.incoming.content == process.outgoing.content
        yield generating_functions.cost(quarks, antiquarks, gluons, nc, square)


def at_each(process: Process, ncs: Sequence[int | None]) -> list[Counts]:
    """The counts side by side. A refusal is for all of them together, and comes first."""
    costs = [cost for nc in ncs for cost in _costs(process, nc)]
    Cost.total(costs).check("This count", generating_functions.WAY_OUT)
    hardest_first = sorted(ncs, key=lambda nc: -(nc or inf))
    found = dict(tracked(((nc, count(process, nc)) for nc in hardest_first), len(ncs)))
    for one in found.values():
        if None not in (one.projectors, one.c_even_vectors) and one.c_even_projectors is None:
            note("So many C-even projectors are counted only with --no-limits, and slowly.")
    return [found[nc] for nc in ncs]


def report(
    counts: Counts | Sequence[Counts], page: Page, *, process: Process | str | None = None
) -> Report:
    """`process` is for counts that `count` did not make."""
    results = [counts] if isinstance(counts, Counts) else counts
    ncs = [one.nc for one in results]
    if process is None and len(counted := set(map(process_of, results))) == 1:
        process = counted.pop()
    if isinstance(process, str):
        process = Process.parse(process, ncs[0] if len(ncs) == 1 else None)

    def grid() -> Grid:
        rows = [
            [name, *(getattr(one, key) for one in results)] for key, name in _QUANTITIES.items()
        ]
        return Grid(
            f"`{words(process)}`" if process else "Basis sizes",
            ["quantity", *(Column(nc_heading(nc), f"nc{nc or ''}") for nc in ncs)],
            [row for row in rows if any(cell is not None for cell in row[1:])],
        )

    def document(one: Counts) -> Document:
        head = header("count", ColorGroup(one.nc)) | {"process": process and str(process)}
        return head | {key: getattr(one, key) for key in _QUANTITIES}

    def draw(kind: str) -> bytes:
        from multiplets.output.reports import matrix_plots

        if process is None:
            raise MultipletsError("The picture of a count needs its process. Give process=.")
        return matrix_plots.growth(process, ncs, kind)

    return tabular(grid, lambda: comparison([*map(document, results)]), page) | pictures(draw)
