"""Breaking formulas into rows that fit a terminal or a page."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise

from multiplets.output.widths import math_width


@dataclass(frozen=True)
class Measure:
    """How wide the formulas of one language are, and where they may break."""

    width: Callable[[str], float]
    marks: re.Pattern[str]
    """Finds the places before a `sign` or a `factor`, and brackets. Braces hold no such place."""
    indent: float
    """The room that a row loses if it goes on with a piece that was cut."""

    def rows(self, pieces: Iterable[str], room: float) -> Iterator[str]:
        """Fill rows with the pieces. One that is too wide is cut, and has rows of its own."""
        row: list[str] = []
        used = 0.0
        for piece in pieces:
            width = self.width(piece)
            if row and used + width > room:
                yield "".join(row)
                row, used = [], 0.0
            if width > room:
                yield from self._cut(piece, room)
            else:
                row.append(piece)
                used += width
        if row:
            yield "".join(row)

    def _cut(self, piece: str, room: float) -> Iterator[str]:
        row, used = "", 0.0
        for part, width in self._fitting(piece, room - self.indent):
            if row and used + width > room:
                yield row
                row, used = "", self.indent
            row += part
            used += width
        yield row

    def _fitting(self, text: str, room: float) -> Iterator[tuple[str, float]]:
        width = self.width(text)
        cuts = self._best_cuts(text) if width > room else []
        if not cuts:
            yield text, width
            return
        for start, end in pairwise([0, *cuts, len(text)]):
            yield from self._fitting(text[start:end], room)

    def _best_cuts(self, text: str) -> list[int]:
        """The places inside the fewest brackets, and of those the signs if there are any."""
        cuts: dict[tuple[int, bool], list[int]] = {}
        brackets = braces = 0
        for mark in self.marks.finditer(text):
            if not mark.lastgroup:
                brackets += (mark[0] in "([") - (mark[0] in ")]")
                braces += (mark[0] == "{") - (mark[0] == "}")
            elif mark.start() and not braces:
                cuts.setdefault((brackets, mark.lastgroup == "factor"), []).append(mark.start())
        return cuts[min(cuts)] if cuts else []


TEXT = Measure(len, re.compile(r"(?P<sign> [+-] )|(?P<factor>(?<!\*)\*(?!\*)|/(?=\())|[()]"), 6)
TYPESET = Measure(
    math_width, re.compile(r"(?P<sign> [+-] )|(?P<factor> |\\,|(?<=\})t(?=\^))|[][(){}]"), 25
)
