"""The table of each multiplet's construction histories, as in the paper, and their graph."""

from collections import Counter
from dataclasses import dataclass
from functools import partial
from itertools import zip_longest
from typing import NamedTuple

from multiplets.base import limits
from multiplets.base.exact_numbers import ColorGroup
from multiplets.base.notes import note
from multiplets.histories.counts import check_brackets
from multiplets.histories.legs import PARTONS, Bracket, Part, Parts
from multiplets.histories.processes import Process
from multiplets.histories.steps import branches, lowest_nc
from multiplets.histories.table import Instance, MultipletTable
from multiplets.histories.trees import read_tree
from multiplets.output.cells import Cell, Name
from multiplets.output.drawing import BLUE, GREY, INK, Box, Caption, Scene, Stroke, text_width
from multiplets.output.grid import Column, Grid
from multiplets.output.report import (
    NOTEBOOK,
    Document,
    Options,
    Report,
    counted,
    header,
    nc_heading,
    pictures,
    tabular,
    takes,
    tree_key,
)
from multiplets.output.reports.multiplet_cells import (
    by_dimension,
    diagram_column,
    drawn,
    name,
    naming_columns,
)
from multiplets.output.reports.readings import subject
from multiplets.young import pairs
from multiplets.young.multiplet import Multiplet, short_name
from multiplets.young.names import paper_name
from multiplets.young.pairs import Pair

_MARGIN, _TOP, _GAP, _PITCH, _NODE = 16, 46, 110, 30, 22
_THICKEST = 4
"""More vertices than this draw no thicker line."""

Layer = Counter[Pair]
"""The number of histories that end in each multiplet."""


class Edge(NamedTuple):
    start: Pair
    end: Pair
    vanishes: bool
    """Whether this step is absent at Nc = 3."""


def _layers(parts: Parts, nc: int | None) -> tuple[list[Layer], list[Counter[Edge]]]:
    check_brackets(parts, nc)
    layers: list[Layer] = [Counter({pairs.SINGLET: 1})]
    edges: list[Counter[Edge]] = []
    for part in parts:
        edges.append(Counter())
        layers.append(Counter())
        for pair, count in layers[-2].items():
            for step in branches(pair, part, nc):
                layers[-1][step.pair] += count
                edges[-1][
                    Edge(pair, step.pair, nc is None and lowest_nc(pair, part, step) > 3)
                ] += 1
            limits.BOXES_DRAWN.check(sum(map(len, edges)), "This picture", "Take fewer partons.")
    return layers, edges


def both_names(pair: Pair, nc: int | None) -> str:
    """The name that labels use, and at another Nc than 3 that of SU(Nc), as in 6 [10]."""
    known_as = None if nc in (None, 3) else Multiplet(*pair).name(nc)
    return f"{short_name(pair)} [{known_as}]" if known_as else short_name(pair)


def _node(pair: Pair, count: int, nc: int | None) -> str:
    return f"{both_names(pair, nc)} ×{count}" if count > 1 else both_names(pair, nc)


def _heading(part: Part, nc: int | None) -> str:
    if isinstance(part, Bracket):
        return f"({' '.join(_heading(inner, nc) for inner in part.parts)})"
    pair = part.legs[0].pair
    return PARTONS.get(pair) or both_names(pair, nc)


def _legend(nc: int | None) -> str:
    if nc is None:
        return "Thick: several vertices. Dashed: vanishes at Nc = 3."
    names = "" if nc == 3 else f" In square brackets: the SU({nc}) name."
    return f"Thick: several vertices.{names}"


def _scene(parts: Parts, nc: int | None, title: str) -> Scene:
    """The graph: a column of multiplets after each step, each with its number of histories."""
    layers, edges = _layers(parts, nc)
    texts = [{pair: _node(pair, n, nc) for pair, n in layer.items()} for layer in layers]
    headings = [f"+ {_heading(part, nc)}" for part in parts]
    node = max(text_width(text) for layer in texts for text in layer.values()) + 10
    gap = max([_GAP, *map(text_width, headings)])
    down = _PITCH * max(map(len, layers))
    across = max((node + gap) * len(parts) + node, text_width(_legend(nc)), text_width(title))
    scene = Scene(across + 2 * _MARGIN, _TOP + down + 60)
    scene.labels.append(Caption(scene.width / 2, _MARGIN, title))
    scene.labels.append(Caption(scene.width / 2, scene.height - _MARGIN, _legend(nc), GREY))

    def heights(layer: Layer) -> dict[Pair, float]:
        ordered = sorted(layer, key=pairs.order)
        return {pair: _TOP + 24 + down * (i + 0.5) / len(layer) for i, pair in enumerate(ordered)}

    ys = list(map(heights, layers))
    for k, layer in enumerate(texts):
        x = _MARGIN + k * (node + gap)
        for pair, text in layer.items():
            y, gone = ys[k][pair], nc is None and pairs.height(pair) > 3
            scene.boxes.append(Box(x, y - _NODE / 2, node, _NODE, "white" if gone else BLUE, gone))
            scene.labels.append(Caption(x + node / 2, y, text))
    for k, (heading, found) in enumerate(zip(headings, edges)):
        x = _MARGIN + k * (node + gap) + node
        scene.labels.append(Caption(x + gap / 2, _TOP, heading))
        for edge in sorted(found, key=lambda edge: not edge.vanishes):
            ends = (x, ys[k][edge.start]), (x + gap, ys[k + 1][edge.end])
            thickness = 1.6 * min(found[edge], _THICKEST) - 0.8
            color = GREY if edge.vanishes else INK
            scene.strokes.append(Stroke(*ends, color, thickness, edge.vanishes))
    return scene


@takes("diagrams")
def report(table: MultipletTable, options: Options) -> Report:
    _note_other_names(table)
    whole = partial(grid, table, options.with_diagrams)
    formats = tabular(whole, lambda: _document(table), options, partial(whole, for_people=True))
    return formats | _graph(table.process, table.nc, table.couple)


@dataclass(frozen=True)
class GraphOptions(Options):
    couple: str | None = None


@takes("couple", kind=GraphOptions)
def graph(process: Process, options: GraphOptions) -> Report:
    """The graph of histories alone. It is drawn without the table, which may be far too long."""
    formats = _graph(process, process.nc, options.couple)
    return formats | {f"{NOTEBOOK}svg": formats["svg"]}


def _graph(process: Process, nc: int | None, couple: str | None) -> Report:
    def draw(kind: str) -> bytes:
        coupled = process if couple is None else read_tree(couple, process).applied(process)
        what = "Outgoing histories" if process.incoming.groups else "Histories"
        title = f"{what} of {subject(process, [nc], couple)} at {nc_heading(nc)}"
        return _scene(coupled.outgoing.partons(), nc, title).render(kind)

    return pictures(draw)


def _note_other_names(table: MultipletTable) -> None:
    """Warn a user who named legs in SU(Nc) that the labels use the names of SU(3)."""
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


def grid(table: MultipletTable, diagrams: bool = False, for_people: bool = False) -> Grid:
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
    ordered = list(table.rows)
    if for_people:
        ordered.sort(key=lambda row: by_dimension(row.multiplet))
    for row in ordered:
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
    title = f"{subject(table.process, [table.nc], table.couple)} at {nc_heading(table.nc)}"
    return Grid(title, columns, rows, _notes(table, what))


def _notes(table: MultipletTable, what: str) -> list[str]:
    total = f"{counted(sum(row.size() for row in table.rows), what)} in all"
    if table.nc or not table.rows:  # sides that share no multiplet may still do so in SU(3)
        return [f"{total}.", *history_note(table.nc)]
    notes = [f"{total}, and {sum(row.size(3) for row in table.rows)} at Nc = 3."]
    if any(one.min_nc > 3 for row in table.rows for one in (*row.incoming, *row.outgoing)):
        notes.append("Instances in brackets vanish at Nc = 3.")
    return notes


def history_note(nc: int | None) -> list[str]:
    """Labels keep their SU(3) names at every Nc, which a caption must say at any other Nc."""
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
