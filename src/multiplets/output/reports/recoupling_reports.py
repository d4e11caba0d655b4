"""Matrices of 6j symbols."""

from collections import Counter
from collections.abc import Sequence

from multiplets.base.exact_numbers import ColorGroup, Rational
from multiplets.histories.construction import HistoryStep
from multiplets.output.cells import Name
from multiplets.output.labelled_matrix import LabelledMatrix, Values
from multiplets.output.report import (
    Document,
    Options,
    Report,
    header,
    nc_heading,
    setting,
    takes,
)
from multiplets.output.reports import matrix_reports
from multiplets.output.reports.readings import as_read, called
from multiplets.recoupling.recouple import Coupling, Recoupling, SixJ, values_of
from multiplets.young.multiplet import Multiplet, short_name


@takes("style", "casimirs")
def six_j(block: SixJ[Values], options: Options) -> Report:
    from multiplets.output.reports import array_reports  # `recouple` starts sooner without it

    labels = [*map(steps_label, block.rows)], [*map(steps_label, block.columns)]
    title = "6j symbols"
    if block._asked:
        multiplets, nc = block._asked
        process = "{} {} {} > {}".format(*(called(pair, nc) for pair in multiplets))
        title += f" of {as_read(process, process, nc, [nc])} at {nc_heading(nc)}"
    labelled = array_reports.ArrayOptions(**vars(options), labels=labels)
    return array_reports.titled(title, block.matrix, labelled)


def steps_label(steps: Sequence[HistoryStep]) -> str:
    return ",".join(short_name(s.pair) + (f"v{s.vertex}" if s.vertex else "") for s in steps)


def _name(multiplet: Multiplet) -> str:
    return multiplet.name() or multiplet.label


def channel_labels(couplings: Sequence[Coupling]) -> list[Name]:
    """A multiplet that occurs more than once is followed by the numbers of its two vertices."""
    times = Counter(_name(coupling.multiplet) for coupling in couplings)
    names = ((_name(multiplet), vertices) for multiplet, vertices in couplings)
    return [Name(f"{name}({u},{v})" if times[name] > 1 else name) for name, (u, v) in names]


def _records(couplings: Sequence[Coupling]) -> list[Document]:
    return [
        {"multiplet": m.label, "dynkin": m.dynkin() if m.nc else None, "vertices": vertices}
        for m, vertices in couplings
    ]


def labelled(found: Recoupling[Values], tr: Rational | None = None) -> LabelledMatrix:
    group = ColorGroup.of(found.nc, tr)
    a, b, c, total = (called(m.pair, found.nc) for m in (*found.factors, found.total))
    rows, columns = channel_labels(found.rows), channel_labels(found.columns)
    notes = [f"Columns couple `({a} {b}) {c}`, and rows `{a} ({b} {c})`."]
    if any(len({m for m, _ in side}) < len(side) for side in (found.rows, found.columns)):
        notes.append("In brackets: the vertex of the pair, and that of the total.")
    if found.nc is None:
        notes.append("Multiplets are named as in SU(3).")
    facts = {
        "process": f"{' '.join(map(str, found.factors))} > {found.total}",
        "legs": [],
        "exact": found.exact,
        "c_even": False,
        "rows": _records(found.rows),
        "columns": _records(found.columns),
    }
    return LabelledMatrix(
        f"Recoupling of `{a} {b} {c} > {total}` at {setting(group)}",
        values_of(found),
        rows.__getitem__,
        columns.__getitem__,
        header("recouple", group) | facts,
        notes,
        group,
    )


@takes("tr", "style", "casimirs")
def recoupling(found: Recoupling[Values], options: Options) -> Report:
    """6j symbols do not depend on TR, which is needed only to write them in CA and CF."""
    return matrix_reports.report(labelled(found, options.tr), options)
