"""The geometry of birdtracks: two trees that are joined at their roots, and sheets of them.

Every line has a straight part, which carries its arrow and its name, and then turns into its
vertex. The straight part is as long as the name needs, so no line crosses a name.

A point is the complex number x + iy, in pixels, with y pointing down.
"""

import cmath
import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from textwrap import wrap
from typing import Literal, NamedTuple

from multiplets.output.drawing import GREY, INK, Arrowhead, Caption, Curve, Dot, Scene, text_width
from multiplets.output.latex_tables import batches

_PITCH, _LEG, _INNER = 44, 24, 36
"""The distance between legs, and the least straight part of a leg and of an inner line."""
_TURN, _RADIUS = math.radians(55), 24
"""The angle by which a line turns towards its vertex, and the radius of the turn."""
_LOOP, _ALONG, _ACROSS = 7.5, 3.4, 4.6
"""The length of one loop of a gluon, and its half axes."""
_PAGE, _GAP, _ROW = 740, 34, 17
"""The width of a sheet, the space round each birdtrack, and the height of a row of text."""


class Line(NamedTuple):
    look: Literal["curly", "single", "double", "dashed"]
    name: str = ""
    arrow: int = 0
    """1 if it points from the first tree to the second, −1 if it points back, and 0 for none."""


class Branch(NamedTuple):
    """A line, with all that it splits into."""

    line: Line
    text: str
    """The number of a leg, or the mark of the vertex at which the line splits."""
    children: tuple["Branch", ...] = ()

    def walk(self) -> Iterator["Branch"]:
        yield self
        for child in self.children:
            yield from child.walk()


class Birdtrack(NamedTuple):
    """Two trees. One is None if all legs are on the other side, and form a singlet."""

    first: Branch | None
    second: Branch | None
    epsilon: bool = False
    """Whether they are joined through an epsilon tensor."""
    upright: bool = False
    """Whether the first tree stands above the second, and not to its left."""


class _PlacedBranch(NamedTuple):
    branch: Branch
    at: complex
    """Its vertex or its leg's end, if the legs end at x = 0 and the tree grows to the right."""
    children: tuple["_PlacedBranch", ...] = ()


def _run(rise: float) -> float:
    """How far a line goes on while it turns to a vertex that is so far aside."""
    return _RADIUS * math.sin(_TURN) + (rise - _RADIUS * (1 - math.cos(_TURN))) / math.tan(_TURN)


def _radius(mark: str) -> float:
    return max(8.5, text_width(mark) / 2 + 3) if mark else 2.4


@dataclass
class _Pen:
    """It draws one birdtrack, whose middle is at 0."""

    scene: Scene
    upright: bool

    def on_page(self, z: complex) -> complex:
        return complex(z.imag, z.real) if self.upright else z

    def extent(self, text: str) -> complex:
        """The size of a label along the lines and across them."""
        return self.on_page(complex(text_width(text), 12))

    def straight(self, line: Line, least: float) -> float:
        return max(least, self.extent(line.name).real + 14)

    def placed(self, branch: Branch, rows: Iterator[float]) -> _PlacedBranch:
        if not branch.children:
            return _PlacedBranch(branch, 1j * next(rows))
        children = tuple(self.placed(child, rows) for child in branch.children)
        y = sum(child.at.imag for child in children) / len(children)

        def reach(child: Branch, at: complex) -> float:
            straight = self.straight(child.line, _INNER if child.children else _LEG)
            return at.real + self.clear(child) + straight + _run(abs(y - at.imag))

        return _PlacedBranch(
            branch, complex(max(reach(*child[:2]) for child in children), y), children
        )

    def clear(self, branch: Branch | None) -> float:
        """How much of a line its vertex covers."""
        return _radius(branch.text) if branch and branch.children else 0

    def write(self, z: complex, text: str) -> None:
        self.scene.labels.append(Caption(self.on_page(z).real, self.on_page(z).imag, text))

    def vertex(self, z: complex, mark: str) -> None:
        at = self.on_page(z)
        self.scene.dots.append(Dot(at.real, at.imag, _radius(mark), "white" if mark else INK))
        if mark:
            self.write(z, mark)

    def line(self, line: Line, start: complex, end: complex, covered: tuple[float, float]) -> None:
        """A line to its vertex at `end`. Vertices cover so much of both its ends."""
        heading, rise = math.copysign(1, (end - start).real), (end - start).imag
        straight = abs((end - start).real) - (_run(abs(rise)) if rise else 0)
        spin = 1j * heading * math.copysign(1, rise)

        def point(s: float, aside: float = 0) -> complex:
            """The point at the distance s along the line, and so far to its left."""
            turned = min(max(s - straight, 0) / _RADIUS, _TURN)
            direction = heading * cmath.exp(spin * turned)
            arc = _RADIUS * (direction - heading) / spin
            beyond = max(s - straight - _RADIUS * _TURN, 0) - 1j * aside
            return start + heading * min(s, straight) + arc + beyond * direction

        length = straight
        if rise:
            length += _RADIUS * _TURN + abs(end - point(straight + _RADIUS * _TURN))
        if line.look == "curly":
            coil = _coil(covered[0], length - covered[1])
            paths = [[point(s, aside * heading * (-1 if rise < 0 else 1)) for s, aside in coil]]
        else:
            turn = [straight + _RADIUS * _TURN * k / 4 for k in range(-1, 6) if rise]
            offsets = (-1.6, 1.6) if line.look == "double" else (0,)
            paths = [
                [point(s, x) for s in (0, *(s for s in turn if s < length), length)]
                for x in offsets
            ]
        for path in paths:
            self.scene.curves.append(Curve(list(map(self.on_page, path)), line.look == "dashed"))
        middle = point((covered[0] + straight - (0 if rise else covered[1])) / 2)
        if line.arrow:
            size = line.arrow * (1.35 if line.look == "double" else 1)
            corners = (middle + size * z for z in (4.5, -3.5 + 3.4j, -3.5 - 3.4j))
            self.scene.arrowheads.append(Arrowhead(list(map(self.on_page, corners))))
        if line.name:
            aside = self.extent(line.name).imag / 2 + 8
            self.write(middle + 1j * (aside if self.upright else -aside), line.name)

    def tree(self, node: _PlacedBranch, at: complex, outward: int) -> None:
        """A tree from its root at `at`. Its legs point to the right (1) or to the left (−1)."""
        branch = node.branch
        if not node.children:
            self.write(at + outward * (self.extent(branch.text).real / 2 + 6), branch.text)
            return
        self.vertex(at, branch.text)
        for child in node.children:
            step = child.at - node.at
            start = at + complex(-outward * step.real, step.imag)
            self.line(child.branch.line, start, at, (self.clear(child.branch), self.clear(branch)))
            self.tree(child, start, outward)


def _coil(start: float, end: float) -> Iterator[tuple[float, float]]:
    """A gluon's loops, as the distance along the line and the distance aside."""
    points = 6 * round((end - start - 2 * _ALONG) / _LOOP - 0.5) + 3
    for k in range(points + 1):
        along = (end - start - 2 * _ALONG) * k / points + _ALONG * (1 - math.cos(k * math.pi / 3))
        yield start + along, _ACROSS * math.sin(k * math.pi / 3)


def drawn(track: Birdtrack) -> Scene:
    """One birdtrack, in a scene that it just fills."""
    pen, (first, second) = _Pen(Scene(0, 0), track.upright), track[:2]
    sides = {outward: side for outward, side in ((-1, first), (1, second)) if side}
    names = [branch.line.name for side in sides.values() for branch in side.walk()]
    pitch = max(
        [_PITCH * (1.5 if track.upright else 1), *(pen.extent(name).imag + 26 for name in names)]
    )
    reach = 0.0
    if first and second:
        ends = pen.clear(first), pen.clear(second)
        if track.epsilon:
            reach = max(pen.straight(x.line, _INNER) for x in sides.values()) + max(ends)
            reach += _radius("ε")
            pen.line(first.line, -reach, 0, (ends[0], _radius("ε")))
            pen.line(second.line, 0, reach, (_radius("ε"), ends[1]))
            pen.vertex(0, "ε")
        else:
            line = first.line if second.children else second.line  # a leg keeps its own name
            reach = (pen.straight(line, _INNER) + 18) / 2
            pen.line(line, -reach, reach, ends)
    for outward, side in sides.items():
        rows = (pitch * k for k, _ in enumerate(side.walk()))
        pen.tree(pen.placed(side, rows), outward * reach, outward)
    return pen.scene.cropped()


def sheet(
    title: str, items: Sequence[tuple[str, Sequence[tuple[int, Birdtrack]]]], note: str
) -> Scene:
    """Rows of labelled items. An item is a sum of birdtracks, each with its sign."""
    scenes = [[drawn(track) for _, track in terms] for _, terms in items]
    every = [scene for own in scenes for scene in own]
    cell = max((scene.width for scene in every), default=0) + _GAP
    tall = max((scene.height for scene in every), default=0)
    cell = max([cell, *((text_width(label) + _GAP) / len(terms) for label, terms in items)])
    widths = [cell * len(own) for own in scenes]
    room = max(_PAGE, math.sqrt(0.8 * sum(widths) * (tall + _GAP)))
    rows = batches(widths, room) if items else []
    width = max(
        [
            min(max(380, text_width(title)), _PAGE),
            *(sum(widths[row.start : row.stop]) for row in rows),
        ]
    )
    page = Scene(width + _GAP, 0)

    def paragraph(text: str, color: str) -> None:
        whole = re.sub(r"`.{1,40}?`| = ", lambda kept: kept[0].replace(" ", "\0"), text)
        for row in wrap(whole, int(width / text_width("0") * 1.1)):
            page.height += _ROW
            page.labels.append(Caption(page.width / 2, page.height, row.replace("\0", " "), color))

    paragraph(title, INK)
    for row in rows:
        x, y = (page.width - sum(widths[row.start : row.stop])) / 2, page.height + _GAP + tall / 2
        page.height += _GAP + tall + _ROW
        for k in row:
            label, terms = items[k]
            page.labels.append(Caption(x + widths[k] / 2, page.height, label))
            for place, (scene, (sign, _)) in enumerate(zip(scenes[k], terms)):
                if place:
                    page.labels.append(Caption(x, y, "+" if sign > 0 else "−"))
                page.insert(scene, complex(x + (cell - scene.width) / 2, y - scene.height / 2))
                x += cell
    page.height += _ROW
    paragraph(note, GREY)
    return replace(page, width=round(page.width), height=round(page.height + _ROW))
