"""What is said of projectors and basis vectors with none written out: titles, labels, checks."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict
from typing import TYPE_CHECKING

from multiplets.base import limits
from multiplets.base.formula import formula
from multiplets.color_bases.basis_vectors import chosen_numbers
from multiplets.color_bases.families import TensorFamily, group_of, layout_of
from multiplets.color_bases.multiplet_basis import AnyBasis, Basis
from multiplets.histories.legs import PAIR, Bracket, Parts
from multiplets.histories.steps import Steps
from multiplets.output.cells import Name
from multiplets.output.grid import Grid
from multiplets.output.report import (
    Document,
    Options,
    Report,
    counted,
    header,
    setting,
    tabular,
    takes,
    tree_key,
)
from multiplets.output.reports.history_reports import history_note
from multiplets.output.reports.readings import subject
from multiplets.projection.projectors import Projectors
from multiplets.young.invariants import factored_dimension
from multiplets.young.multiplet import label

if TYPE_CHECKING:
    from multiplets.color_bases.checks import Checks


def title(source: TensorFamily) -> str:
    if isinstance(source, Projectors):
        what, couple = "Young projectors" if source.method == "young" else "Projectors", None
    else:
        what, couple = "Charge-even basis" if source.c_even else "Basis", source.couple
    return (
        f"{what} of {subject(source.process, [source.nc], couple)} at {setting(group_of(source))}"
    )


def json_header(source: TensorFamily) -> Document:
    if isinstance(source, Projectors):
        facts: Document = {"process": str(source.process.outgoing), "method": source.method}
        return header("projectors", group_of(source)) | facts
    facts = {"process": str(source.process), "c_even": source.c_even}
    return header("basis", group_of(source)) | facts | tree_key(source.couple)


def _steps(parts: Parts, steps: Steps) -> list[Document]:
    """A lone quark pair has no `bracket`: its step tells whether it is a singlet or an octet."""
    records = []
    for part, step in zip(parts, steps):
        record: Document = {"multiplet": label(step.pair), "vertex": step.vertex}
        if isinstance(part, Bracket) and part != PAIR:
            record["bracket"] = _steps(part.parts, step.inner)
        records.append(record)
    return records


def description(source: TensorFamily, name: str) -> Document:
    """For JSON: what follows from an item's label, such as its history and its lowest Nc."""
    if isinstance(source, Projectors):
        history = source.history(name)
        return {
            "label": history.label,
            "dimension": formula([factored_dimension(history.pair, source.nc)]),
            "min_nc": history.min_nc,
            "history": _steps(history.partons, history.walk),
        }
    incoming, outgoing = source.histories(number := source.index(name))
    return {
        "label": source.label(number),
        "min_nc": max(incoming.min_nc, outgoing.min_nc),
        "incoming": _steps(incoming.partons, incoming.walk),
        "outgoing": _steps(outgoing.partons, outgoing.walk),
    }


def _has_names(source: TensorFamily) -> bool:
    """Whether labels are followed by the SU(Nc) name of the multiplet that both sides form.

    They are at a fixed Nc other than 3, unless a side is empty, so that it is always the singlet.
    """
    layout = layout_of(source)
    return source.nc not in (None, 3) and bool(layout.incoming and layout.outgoing)


def vector_label(source: AnyBasis, number: int) -> Name:
    if not _has_names(source):
        return Name(source.label(number))
    return Name(source.label(number), source.histories(number)[1].multiplet.name(source.nc))


def item_label(source: TensorFamily, name: str) -> Name:
    if isinstance(source, Basis):
        return vector_label(source, source.index(name))
    return Name(
        name, source.history(name).multiplet.name(source.nc) if _has_names(source) else None
    )


def caption(source: TensorFamily) -> list[str]:
    if source.nc in (None, 3) or _has_names(source):
        return history_note(source.nc)
    return ["Labels use SU(3) names."]


def _numbered(source: TensorFamily, only: Sequence[str] | None) -> Iterator[tuple[int, Name]]:
    if isinstance(source, Basis):
        return ((k, vector_label(source, k)) for k in chosen_numbers(source, only))
    wanted = only and {source.history(name).label for name in only}
    found = ((k, name) for k, name in enumerate(source) if not wanted or name in wanted)
    return ((number, item_label(source, name)) for number, name in found)


def listing(source: TensorFamily, options: Options, only: Sequence[str] | None = None) -> Report:
    """The table of the labels alone, of all items or of the chosen ones."""

    def listed() -> list[tuple[int, Name]]:
        if options.rows is None and not (only and isinstance(source, Basis)):
            limits.ROWS.check(len(source), "This list of labels", "`count` gives their number.")
        return list(options.first(_numbered(source, only)))

    def grid() -> Grid:
        total = counted(len(source), "vector" if isinstance(source, Basis) else "projector")
        notes = [f"{total} in all.", *caption(source)]
        return Grid(title(source), ["number", "label"], listed(), notes)

    def document() -> Document:
        found = [name.text for _, name in listed()]
        facts = [description(source, name) for name in found]
        return json_header(source) | {"labels": found, "items": facts}

    return tabular(grid, document, options)


_NAMED = 20
"""The most failing items that a verdict names."""


@takes()
def verdict(checks: "Checks", options: Options) -> Report:
    rows = [
        [c.name, c.result, None if c.skipped else "exact" if c.exact else "not exact", c.method]
        for c in checks
    ]
    failures = [check for check in checks if check.failed]
    notes = [
        f"The check of {c.name} fails for: {'  '.join(c.failed[:_NAMED])}"
        + (" ..." if len(c.failed) > _NAMED else ".")
        for c in failures
    ]
    records = [asdict(check) | {"result": check.result} for check in checks]
    return tabular(
        lambda: Grid(
            title(checks.source),
            ["check", "result", "arithmetic", "method"],
            rows,
            notes,
        ),
        lambda: (
            header("verify", group_of(checks.source)) | {"passed": not failures, "checks": records}
        ),
        options,
    )
