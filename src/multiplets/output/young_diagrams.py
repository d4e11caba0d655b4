"""How multiplets are named and drawn in tables and equations, and bare Young diagrams."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import zip_longest
from typing import NamedTuple

from multiplets.base import limits
from multiplets.base.errors import MultipletsError
from multiplets.output import tex
from multiplets.output.drawing import BLUE, ORANGE, RED, Box, Caption, Scene, Stroke, text_width
from multiplets.young.diagram import padded
from multiplets.young.multiplet import Multiplet
from multiplets.young.pairs import Rows

# Young diagrams with their first-occurrence line.

_BOX, _MARGIN = 22, 16
_SMALLEST_BOX = 1
"""In points."""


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
    if box < _SMALLEST_BOX:
        raise MultipletsError(
            f"Diagrams of {columns} columns and {rows} rows do not fit a page. "
            "Leave out --diagrams, or take --format svg."
        )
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
        scene.labels.append(Caption(left + room / 2, heading, caption))
        if not any(rows):
            aside = 0 if line is None else _BOX / 2
            scene.labels.append(Caption(left + room / 2 + aside, top + _BOX / 2, "•"))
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
        scene.labels.append(Caption(scene.width / 2, _MARGIN, title))
    return scene
