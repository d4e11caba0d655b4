"""Young diagrams with their first-occurrence line, and the branching of histories."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import zip_longest
from typing import NamedTuple

from multiplets.base import limits
from multiplets.formats.renderers import tex
from multiplets.formats.renderers.scene import (
    BLUE,
    GREY,
    INK,
    ORANGE,
    RED,
    Box,
    Label,
    Scene,
    Stroke,
    text_width,
)
from multiplets.histories.legs import Part
from multiplets.histories.steps import branches, lowest_nc
from multiplets.young import pairs
from multiplets.young.diagram import padded
from multiplets.young.multiplet import Multiplet, short_name
from multiplets.young.pairs import Pair, Rows

_BOX, _MARGIN = 22, 16


class Panel(NamedTuple):
    """One diagram. Where it has a line, the gaps to the left of that are drawn too."""

    caption: str
    rows: Rows
    line: int | None = None
    fill: str = "white"


def panels(multiplet: Multiplet) -> list[Panel]:
    """The SU(Nc) diagram, at the lowest Nc from 3 on if Nc is general, and its two parts."""
    nc = multiplet.nc or max(3, multiplet.min_nc)
    diagram = multiplet.diagram(nc)
    line = None
    if multiplet.first_occurrence() is not None:
        line, _, quarks, antiquarks = diagram.line(nc)
        multiplet = Multiplet(quarks, antiquarks)
    return [
        Panel(f"SU({nc})", padded(diagram, nc), line),
        Panel("quarks", multiplet.quarks.rows, fill=BLUE),
        Panel("antiquarks", multiplet.antiquarks.rows, fill=ORANGE),
    ]


def cells(shown: Sequence[Panel]) -> int:
    return sum(max(row, panel.line or 0) for panel in shown for row in panel.rows)


def as_text(shown: Sequence[Panel], width: int | None) -> Iterator[str]:
    """The panels beside each other, or below each other in a narrow terminal."""
    blocks = [[panel.caption, *(_text_rows(panel) or ["-"])] for panel in shown]
    widths = [max(map(len, block)) + 4 for block in blocks]
    for group in [blocks] if sum(widths) <= (width or 100) else [[block] for block in blocks]:
        for row in zip_longest(*group, fillvalue=""):
            yield "".join(map(str.ljust, row, widths)).rstrip() + "\n"
        yield "\n"


def _text_rows(panel: Panel) -> list[str]:
    if (line := panel.line) is None:
        return [" ".join("□" * row) for row in panel.rows if row]
    return [
        " ".join(("□" * min(row, line)).ljust(line, "•") + "│" + "□" * (row - line))
        for row in panel.rows
    ]


def as_latex(shown: Sequence[Panel]) -> str:
    """With ytableau. Gaps are gray and dotted, and the line is a rule between two diagrams."""
    limits.BOXES_DRAWN.check(cells(shown), "This picture")
    columns = sum(max((*panel.rows, panel.line or 0)) for panel in shown)
    rows = max(len(panel.rows) for panel in shown)
    box = min(11, (tex.LINE - 150) / max(columns, 1) - 0.4, tex.PAGE / 2 / rows - 0.4)
    captions = " & ".join(panel.caption for panel in shown)
    drawn = " &\n".join(map(_latex_panel, shown))
    return (
        f"\\begin{{center}}\n\\ytableausetup{{boxsize={box:.1f}pt}}% needs ytableau\n"
        f"\\begin{{tabular}}{{{'c' * len(shown)}}}\n{captions} \\\\[-1ex]\n{drawn}\n"
        "\\end{tabular}\n\\end{center}\n"
    )


def _latex_panel(panel: Panel) -> str:
    def hanging(source: str) -> str:
        return rf"\vtop{{\kern0pt\hbox{{{source}}}}}"

    def shape(rows: Iterable[int]) -> str:
        return ",".join(str(row) for row in rows if row > 0)

    if not any(panel.rows):
        return hanging(r"$\bullet$")
    if (line := panel.line) is None:
        return hanging(rf"\ydiagram{{{shape(panel.rows)}}}")
    boxes, full = shape(min(row, line) for row in panel.rows), shape(line for _ in panel.rows)
    left = hanging(rf"\ydiagram[*(white)]{{{boxes}}}*[*(lightgray)\cdot]{{{full}}}")
    right = hanging(rf"\ydiagram{{{shape(row - line for row in panel.rows)}}}")
    return rf"\hbox{{{left}{{\color{{red}}\vrule width 1.5pt height 3pt}}{right}}}"


def as_scene(shown: Sequence[Panel], title: str = "") -> Scene:
    limits.BOXES_DRAWN.check(cells(shown), "This picture")
    tallest = max(len(p.rows if p.line is not None else tuple(filter(None, p.rows))) for p in shown)
    heading = _MARGIN + (24 if title else 0)
    top = heading + (22 if any(panel.caption for panel in shown) else 0)
    scene, left = Scene(0, top + _BOX * max(tallest, 1) + _MARGIN), float(_MARGIN)
    for caption, rows, line, fill in shown:
        size = _BOX * max(rows, default=0)
        room = max(size, text_width(caption), _BOX)
        x = left + (room - size) / 2
        scene.labels.append(Label(left + room / 2, heading, caption))
        if not any(rows):
            scene.labels.append(
                Label(left + room / 2 + _BOX / 2 * (line is not None), top + _BOX / 2, "•")
            )
        for i, row in enumerate(rows):
            scene.boxes[:0] = [
                Box(x + _BOX * j, top + _BOX * i, _BOX, _BOX, ORANGE, True)
                for j in range(row, line or 0)
            ]
            for j in range(row):
                color = BLUE if line is not None and j >= line else fill
                scene.boxes.append(Box(x + _BOX * j, top + _BOX * i, _BOX, _BOX, color))
        if line is not None:
            x += _BOX * line
            scene.strokes.append(Stroke((x, top - 8), (x, top + _BOX * len(rows) + 8), RED, 3))
        left += room + 2 * _MARGIN
    scene.width = max(left - _MARGIN, text_width(title) + 2 * _MARGIN)
    if title:
        scene.labels.append(Label(scene.width / 2, _MARGIN, title))
    return scene


def _node(pair: Pair, histories: int, nc: int | None) -> str:
    known_as = None if nc in (None, 3) else Multiplet(*pair).name(nc)
    text = f"{short_name(pair)} [{known_as}]" if known_as else short_name(pair)
    return f"{text} ×{histories}" if histories > 1 else text


def branching(partons: Sequence[Part], nc: int | None) -> Scene:
    """A column of multiplets after each parton, each with its number of histories."""
    layers: list[Counter[Pair]] = [Counter({pairs.SINGLET: 1})]
    edges: list[Counter[tuple[Pair, Pair, bool]]] = []
    for parton in partons:
        edges.append(Counter())
        layers.append(Counter())
        for pair, count in layers[-2].items():
            for step in branches(pair, parton, nc):
                layers[-1][step.pair] += count
                vanishes = nc is None and lowest_nc(pair, parton, step) > 3
                edges[-1][pair, step.pair, vanishes] += 1
        limits.BOXES_DRAWN.check(sum(map(len, edges)), "This picture", "Take fewer partons.")
    texts = [{p: _node(p, n, nc) for p, n in layer.items()} for layer in layers]
    node = max(text_width(text) for layer in texts for text in layer.values()) + 10
    note = "Thick: several vertices." + " Dashed: vanishes at Nc = 3." * (nc is None)
    if nc not in (None, 3):
        note += f" In brackets: the SU({nc}) name."
    pitch, tallest = node + 110, max(map(len, layers))
    scene = Scene(
        max(pitch * len(partons) + node, text_width(note)) + 2 * _MARGIN, 30 * tallest + 76
    )
    scene.labels.append(Label(scene.width / 2, scene.height - _MARGIN, note, GREY))
    heights = [
        {
            p: 40 + 30 * tallest * (i + 0.5) / len(layer)
            for i, p in enumerate(sorted(layer, key=pairs.order))
        }
        for layer in layers
    ]
    for k, layer in enumerate(texts):
        for pair, text in layer.items():
            x, y, gone = (
                _MARGIN + k * pitch,
                heights[k][pair],
                nc is None and pairs.height(pair) > 3,
            )
            scene.boxes.append(Box(x, y - 11, node, 22, "white" if gone else BLUE, gone))
            scene.labels.append(Label(x + node / 2, y, text))
    for k, (parton, found) in enumerate(zip(partons, edges)):
        x = _MARGIN + k * pitch + node
        scene.labels.append(Label(x + 55, _MARGIN, f"+ {parton}"))
        for (a, b, gone), ways in sorted(found.items(), key=lambda edge: not edge[0][2]):
            ends = (x, heights[k][a]), (x + 110, heights[k + 1][b])
            scene.strokes.append(Stroke(*ends, GREY if gone else INK, 1.6 * ways - 0.8, gone))
    return scene
