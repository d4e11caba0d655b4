"""Young diagrams as text, LaTeX and pictures.

`Diagram` is a small one, in a table or an equation. The `panels` of a multiplet show its SU(Nc)
diagram with the first-occurrence line, beside its quark and antiquark diagrams.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import zip_longest
from math import inf
from typing import TYPE_CHECKING, NamedTuple

from multiplets.base import limits
from multiplets.base.errors import MultipletsError
from multiplets.base.text import square_bracketed
from multiplets.output.cells import Formula
from multiplets.output.grid import WIDTH
from multiplets.output.tex_widths import LINE, PAGE
from multiplets.young.diagram import padded
from multiplets.young.multiplet import Multiplet
from multiplets.young.pairs import Rows

if TYPE_CHECKING:
    from multiplets.output.drawing import Scene

_INLINE_BOX, _BOX, _MARGIN = 11, 22, 16
"""In pixels."""
_SMALLEST_BOX = 1
"""In points."""
_WIDEST = 56
"""The most small boxes in a line of LaTeX, with room for a sign or a label beside them."""


def _marks(rows: Sequence[int], line: int | None = None) -> list[str]:
    """Each row in characters: □ is a box, │ the line, and • a gap to the left of the line.

    >>> _marks((3, 1, 0), line=2)
    ['□□│□', '□•│', '••│']
    """
    if line is None:
        return ["□" * row for row in rows if row]
    return [("□" * min(row, line)).ljust(line, "•") + "│" + "□" * (row - line) for row in rows]


def _corners(rows: Sequence[int], side: int, left: float, top: float) -> list[tuple[float, float]]:
    """The top left corner of each box, row by row."""
    return [(left + side * j, top + side * i) for i, row in enumerate(rows) for j in range(row)]


def _lengths(rows: Iterable[int]) -> str:
    """The argument of ytableau's `ydiagram`."""
    return "{" + ",".join(str(row) for row in rows if row > 0) + "}"


@dataclass(frozen=True)
class Diagram(Formula):
    """A Young diagram, by its rows. The empty one is a dot."""

    rows: Sequence[int]
    among: int = 1
    """The number of diagrams that must share a line with it, itself included."""
    is_picture = True

    def __post_init__(self) -> None:
        limits.BOXES_DRAWN.check(sum(self.rows), "This diagram")

    def plain(self) -> str:
        return square_bracketed(self.rows)

    def lines(self) -> list[str]:
        return _marks(self.rows) or ["•"]

    def math(self) -> str:
        """One that is too wide for a page is written as its rows."""
        if self.rows and self.rows[0] * self.among > _WIDEST:
            return self.plain()
        return rf"\ydiagram{_lengths(self.rows)}" if self.rows else r"\bullet"

    def html(self) -> str:
        if not self.rows:
            return "•"
        side = _INLINE_BOX
        boxes = "".join(
            f'<rect x="{x}" y="{y}" width="{side}" height="{side}"/>'
            for x, y in _corners(self.rows, side, 0.5, 0.5)
        )
        size = f'width="{side * self.rows[0] + 1}" height="{side * len(self.rows) + 1}"'
        look = 'fill="none" stroke="currentColor" style="vertical-align:middle"'
        return f'<svg xmlns="http://www.w3.org/2000/svg" {size} {look}>{boxes}</svg>'


class Panel(NamedTuple):
    """A diagram under a caption."""

    caption: str
    rows: Rows
    line: int | None = None
    """The number of columns to the left of the first-occurrence line, if that is drawn."""


def panels(multiplet: Multiplet) -> list[Panel]:
    """The SU(Nc) diagram, then the pair. General Nc is drawn at the lowest Nc from 3 on."""
    nc = multiplet.nc or max(3, multiplet.min_nc)
    diagram = multiplet.diagram(nc)
    line = None
    if multiplet.first_occurrence() is not None:
        line, _, quarks, antiquarks = diagram.line(nc)
        multiplet = Multiplet(quarks, antiquarks)
    return [
        Panel(f"SU({nc})", padded(diagram, nc), line),
        Panel("quarks", multiplet.quarks.rows),
        Panel("antiquarks", multiplet.antiquarks.rows),
    ]


def squares(shown: Sequence[Panel]) -> int:
    """The number of boxes and gaps to draw."""
    return sum(max(row, panel.line or 0) for panel in shown for row in panel.rows)


def as_text(shown: Sequence[Panel], width: int | None) -> Iterator[str]:
    """The panels beside each other, or below each other in a narrow terminal."""
    blocks = [[p.caption, *map(" ".join, _marks(p.rows, p.line) or ["-"])] for p in shown]
    widths = [max(map(len, block)) + 4 for block in blocks]
    for group in [blocks] if sum(widths) <= (width or WIDTH) else [[block] for block in blocks]:
        for row in zip_longest(*group, fillvalue=""):
            yield "".join(map(str.ljust, row, widths)).rstrip() + "\n"
        yield "\n"


def as_latex(shown: Sequence[Panel]) -> str:
    """With ytableau. Gaps are gray and dotted, and the line is a rule between two diagrams."""
    limits.BOXES_DRAWN.check(squares(shown), "This picture")
    columns = sum(max((*panel.rows, panel.line or 0)) for panel in shown)
    rows = max(len(panel.rows) for panel in shown)
    box = min(11, (LINE - 150) / max(columns, 1) - 0.4, PAGE / 2 / rows - 0.4)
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

    _, rows, line = panel
    if not any(rows):
        return hanging(r"$\bullet$")
    if line is None:
        return hanging(rf"\ydiagram{_lengths(rows)}")
    boxes, full = _lengths(min(row, line) for row in rows), _lengths(line for _ in rows)
    left = hanging(rf"\ydiagram[*(white)]{boxes}*[*(lightgray)\cdot]{full}")
    right = hanging(rf"\ydiagram{_lengths(row - line for row in rows)}")
    return rf"\hbox{{{left}{{\color{{red}}\vrule width 1.5pt height 3pt}}{right}}}"


def as_scene(shown: Sequence[Panel], title: str = "") -> "Scene":
    """Boxes of quarks are blue, and those of antiquarks orange, as are the gaps that they fill."""
    from multiplets.output.drawing import BLUE, ORANGE, RED, Box, Caption, Scene, Stroke, text_width

    limits.BOXES_DRAWN.check(squares(shown), "This picture")
    tallest = max(len(_marks(panel.rows, panel.line)) for panel in shown)
    heading = _MARGIN + (24 if title else 0)
    top = heading + (22 if any(panel.caption for panel in shown) else 0)
    scene, left = Scene(0, top + _BOX * max(tallest, 1) + _MARGIN), float(_MARGIN)
    for (caption, rows, line), fill in zip(shown, ("white", BLUE, ORANGE)):
        size = _BOX * max(rows, default=0)
        room = max(size, text_width(caption), _BOX)
        start = left + (room - size) / 2
        rule = inf if line is None else start + _BOX * line
        scene.labels.append(Caption(left + room / 2, heading, caption))
        if not any(rows):
            aside = 0 if line is None else _BOX / 2
            scene.labels.append(Caption(left + room / 2 + aside, top + _BOX / 2, "•"))
        for i, row in enumerate(rows):  # gaps go first, so that the edges of boxes cover theirs
            gaps = range(row, line or 0)
            scene.boxes[:0] = [
                Box(start + _BOX * j, top + _BOX * i, _BOX, _BOX, ORANGE, True) for j in gaps
            ]
        for x, y in _corners(rows, _BOX, start, top):
            scene.boxes.append(Box(x, y, _BOX, _BOX, BLUE if x >= rule else fill))
        if line is not None:
            bottom = top + _BOX * len(rows)
            scene.strokes.append(Stroke((rule, top - 8), (rule, bottom + 8), RED, 3))
        left += room + 2 * _MARGIN
    scene.width = max(left - _MARGIN, text_width(title) + 2 * _MARGIN)
    if title:
        scene.labels.append(Caption(scene.width / 2, _MARGIN, title))
    return scene
