"""The paper's tables of instances, and the graph of their histories."""

from itertools import zip_longest
from typing import Any

from multiplets.base.scalar import Group
from multiplets.formats.renderers.cells import Cell, Name
from multiplets.formats.renderers.grid import Column, Grid
from multiplets.formats.report import (
    NOTEBOOK,
    Page,
    Report,
    counted,
    header,
    nc_heading,
    pictures,
    tabular,
    words,
)
from multiplets.formats.reports import drawings
from multiplets.formats.reports.diagrams import diagram_column, drawn, name, naming_columns
from multiplets.histories.process import Process
from multiplets.histories.table import Instance, MultipletTable


def report(table: MultipletTable, page: Page, *, diagrams: bool = False) -> Report:
    diagrams = diagrams or "diagram" in page.columns
    formats = tabular(lambda: grid(table, diagrams), lambda: _document(table), page)
    return formats | _graph(table.process, table.nc)


def graph(process: Process, page: Page) -> Report:
    """The picture needs no table, which may be far too long."""
    formats = _graph(process, process.nc)
    return formats | {f"{NOTEBOOK}svg": formats["svg"]}


def _graph(process: Process, nc: int | None) -> Report:
    return pictures(lambda kind: drawings.branching(process.outgoing.partons(), nc).render(kind))


def grid(table: MultipletTable, diagrams: bool = False) -> Grid:
    """A block of lines for each multiplet, with one instance of each side on a line."""
    general, both = table.nc is None, bool(table.process.incoming.groups)
    ncs = [None, 3] if general else [None]

    def marked(instance: Instance | None, known_as: str | None) -> Cell:
        if instance is None:
            return None
        if general:
            return Name(f"({instance.label})" if instance.min_nc > 3 else instance.label)
        return Name(instance.label, None if table.nc == 3 else known_as)

    rows: list[list[Cell]] = []
    for row in table.rows:
        sides = [row.incoming, row.outgoing] if both else [row.outgoing]
        head = [Name(row.multiplet.label), name(row.multiplet)]
        shape = [drawn(row.multiplet)] if diagrams else []
        sizes = [row.size(nc) for nc in ncs]
        for k, instances in enumerate(zip_longest(*sides)):
            labels = [marked(instance, row.multiplet.name()) for instance in instances]
            if k:
                rows.append([*head, *(None for _ in shape), *labels, *(None for _ in sizes)])
            else:
                rows.append([*head, *shape, *labels, *sizes])
    what = "vector" if both else "instance"
    columns: list[Column | str] = [
        *naming_columns(table.nc),
        *([diagram_column(table.nc)] if diagrams else []),
        *(["incoming", "outgoing"] if both else ["history"]),
        f"{what}s",
        *([Column("at Nc = 3", "nc3")] if general else []),
    ]
    title = f"`{words(table.process)}` at {nc_heading(table.nc)}"
    return Grid(title, columns, rows, _notes(table, what))


def _notes(table: MultipletTable, what: str) -> list[str]:
    total = f"{counted(sum(row.size() for row in table.rows), what)} in all"
    if table.nc:
        return [f"{total}.", *history_note(table.nc)]
    notes = [f"{total}, and {sum(row.size(3) for row in table.rows)} at Nc = 3."]
    if any(one.min_nc > 3 for row in table.rows for one in (*row.incoming, *row.outgoing)):
        notes.append("Instances in brackets vanish at Nc = 3.")
    return notes


def history_note(nc: int | None) -> list[str]:
    """Labels keep their SU(3) names at every Nc, so at another Nc they need a word."""
    if nc in (None, 3):
        return []
    return [f"Labels use SU(3) names; the SU({nc}) name of the multiplet is in square brackets."]


def _document(table: MultipletTable) -> dict[str, Any]:
    def records(instances: tuple[Instance, ...]) -> list[dict[str, Any]]:
        return [{"label": one.label, "min_nc": one.min_nc} for one in instances]

    rows = [
        {
            "label": row.multiplet.label,
            "name": row.multiplet.name(),
            "incoming": records(row.incoming),
            "outgoing": records(row.outgoing),
            "vectors": len(row.incoming) * len(row.outgoing),
        }
        for row in table.rows
    ]
    return header("table", Group(table.nc)) | {"process": str(table.process), "multiplets": rows}
