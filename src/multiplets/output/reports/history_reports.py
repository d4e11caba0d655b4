"""The paper's tables of instances, and the graph of their histories."""

from itertools import zip_longest

from multiplets.base.notes import note
from multiplets.base.scalar import ColorGroup
from multiplets.histories.process import Process
from multiplets.histories.table import Instance, MultipletTable
from multiplets.histories.trees import read_tree
from multiplets.output.cells import Cell, Name
from multiplets.output.grid import Column, Grid
from multiplets.output.report import (
    NOTEBOOK,
    Document,
    Page,
    Report,
    counted,
    header,
    nc_heading,
    pictures,
    subject,
    tabular,
    tree_key,
)
from multiplets.output.reports import graphs
from multiplets.output.reports.diagram_reports import diagram_column, drawn, name, naming_columns
from multiplets.young.names import paper_name


def report(table: MultipletTable, page: Page, *, diagrams: bool = False) -> Report:
    diagrams = diagrams or "diagram" in page.columns
    _note_other_names(table)
    formats = tabular(lambda: grid(table, diagrams), lambda: _document(table), page)
    return formats | _graph(table.process, table.nc, table.couple)


def graph(process: Process, page: Page, *, couple: str | None = None) -> Report:
    """The picture needs no table, which may be far too long."""
    formats = _graph(process, process.nc, couple)
    return formats | {f"{NOTEBOOK}svg": formats["svg"]}


def _graph(process: Process, nc: int | None, couple: str | None) -> Report:
    def draw(kind: str) -> bytes:
        coupled = process if couple is None else read_tree(couple, process).applied(process)
        return graphs.histories(coupled.outgoing.partons(), nc).render(kind)

    return pictures(draw)


def _note_other_names(table: MultipletTable) -> None:
    """Who names legs in SU(Nc) takes the labels for such names too."""
    process = table.process
    if table.nc in (None, 3) or (process.incoming.only_partons and process.outgoing.only_partons):
        return
    for row in table.rows:
        there, in_labels = row.multiplet.name(), paper_name(row.multiplet.pair)
        if there and in_labels and there != in_labels:
            note(
                f"Labels use SU(3) names at every Nc: {in_labels} is the {there} of SU({table.nc})."
            )
            return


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
    title = f"{subject(table.process, table.couple)} at {nc_heading(table.nc)}"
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


def _document(table: MultipletTable) -> Document:
    def records(instances: tuple[Instance, ...]) -> list[Document]:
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
    head = header("table", ColorGroup(table.nc)) | {"process": str(table.process)}
    return head | tree_key(table.couple) | {"multiplets": rows}
