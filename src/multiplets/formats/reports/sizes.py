"""Basis sizes, and the paper's tables of instances."""

from collections.abc import Sequence
from dataclasses import asdict
from itertools import zip_longest
from typing import Any

from multiplets.base.scalar import Group
from multiplets.formats.renderers.grid import Cell, Grid, Name
from multiplets.formats.report import header, nc_heading
from multiplets.histories.counts import Counts
from multiplets.histories.process import Process
from multiplets.histories.table import Instance, MultipletTable

_QUANTITIES = {
    "vectors": "basis vectors",
    "trace_basis": "trace basis",
    "projectors": "projectors",
    "c_even_vectors": "C-even vectors",
    "c_even_projectors": "C-even projectors",
}
NOT_COUNTED = "Note: so many C-even projectors are counted only with --no-limits, and slowly."


def is_incomplete(counts: Counts) -> bool:
    return (
        None not in (counts.projectors, counts.c_even_vectors) and counts.c_even_projectors is None
    )


def count_grid(process: Process, results: Sequence[Counts]) -> Grid:
    rows = [
        [name, *(getattr(counts, key) for counts in results)] for key, name in _QUANTITIES.items()
    ]
    return Grid(
        str(process),
        ["quantity", *(nc_heading(counts.nc) for counts in results)],
        [row for row in rows if any(cell is not None for cell in row[1:])],
    )


def count_document(process: Process, counts: Counts) -> dict[str, Any]:
    return header("count", Group(counts.nc)) | {"process": str(process)} | asdict(counts)


def side_by_side(documents: Sequence[dict[str, Any]]) -> dict[str, Any]:
    """One document for the results at one Nc or at several."""
    if len(documents) == 1:
        return documents[0]
    ncs = [document["nc"] for document in documents]
    return header("comparison", Group()) | {"nc": ncs, "results": list(documents)}


def table_grid(table: MultipletTable) -> Grid:
    """A block of lines for each multiplet, with one instance of each side on a line."""
    general, both = table.nc is None, bool(table.process.incoming.groups)

    def marked(instance: Instance | None) -> Cell:
        if instance is None:
            return None
        return Name(f"({instance.label})" if general and instance.min_nc > 3 else instance.label)

    rows = []
    for row in table.rows:
        sides = [row.incoming, row.outgoing] if both else [row.outgoing]
        sizes = [row.size(), row.size(3)][: 1 + general]
        name = row.multiplet.name()
        for k, instances in enumerate(zip_longest(*sides)):
            head = [Name(row.multiplet.label), Name(name) if name else None]
            rows.append([*head, *map(marked, instances), *(None if k else size for size in sizes)])
    what = "vectors" if both else "instances"
    notes = [f"{sum(row.size() for row in table.rows)} {what} in all."]
    if general:
        left = sum(row.size(3) for row in table.rows)
        notes = [f"{notes[0][:-1]}, {left} at Nc = 3. Instances in brackets vanish at Nc = 3."]
    columns = [
        "multiplet",
        f"SU({table.nc or 3})",
        *(["incoming", "outgoing"] if both else ["history"]),
    ]
    columns += [what, "at Nc = 3"][: 1 + general]
    return Grid(f"{table.process} at {nc_heading(table.nc)}", columns, rows, notes)


def table_document(table: MultipletTable) -> dict[str, Any]:
    rows = [
        {
            "label": row.multiplet.label,
            "name": row.multiplet.name(),
            "incoming": [asdict(instance) for instance in row.incoming],
            "outgoing": [asdict(instance) for instance in row.outgoing],
            "vectors": len(row.incoming) * len(row.outgoing),
        }
        for row in table.rows
    ]
    return header("table", Group(table.nc)) | {"process": str(table.process), "multiplets": rows}
