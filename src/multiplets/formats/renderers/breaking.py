"""Breaking formulas into rows that fit a terminal or a page."""

import re
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise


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


# Points in Computer Modern at 11 pt, rounded up.
_WIDTHS = {
    character: points
    for characters, points in [
        (" ", 0.0),
        ("'", 2.8),
        (".[]", 3.1),
        ("()il", 4.3),
        ("ct", 4.8),
        (",", 4.9),
        ("0123456789/egjoqrsz", 5.5),
        ("abdfhknpuvxy", 6.6),
        ("w", 8.2),
        ("CT", 8.7),
        ("mN", 10.0),
        ("MW", 11.9),
        ("+-", 13.4),
    ]
    for character in characters
}
_WIDTHS |= {r"\,": 1.9, r"\_": 4.0, r"\delta": 5.3, r"\epsilon": 4.5, r"\alpha": 7.1}
_WIDTHS |= dict.fromkeys([r"\bigl", r"\bigr"], 0.8) | dict.fromkeys([r"\Bigl", r"\Bigr"], 2.1)
_WIDTHS |= dict.fromkeys([r"\mathrm", r"\mathit", r"\mathbf", r"\overline", r"\bar"], 0.0)
_OTHER, _SCRIPT, _ROOT, _FRACTION = 10.2, 0.8, 11.0, 2.4
_SAME_WIDTH = str.maketrans("123456789", "0" * 9)


def latex_width(text: str) -> float:
    """About the width of a formula at 11 pt, in points, and rather too much than too little."""
    return _remembered_width(text.translate(_SAME_WIDTH))


@lru_cache(maxsize=4096)
def _remembered_width(text: str) -> float:
    return _group_width(deque(re.findall(r"\\[A-Za-z]+|\\.|.", text)))


def _group_width(tokens: deque[str]) -> float:
    """Take the tokens up to the brace that closes the group."""
    total = 0.0
    while tokens and tokens[0] != "}":
        scripts = []
        while tokens and tokens[0] in ("^", "_"):
            tokens.popleft()
            scripts.append(_SCRIPT * _atom_width(tokens) + 0.5)
        total += max(scripts) if scripts else _atom_width(tokens)
    if tokens:
        tokens.popleft()
    return total


def _atom_width(tokens: deque[str]) -> float:
    match tokens.popleft():
        case "{":
            return _group_width(tokens)
        case r"\frac":
            return _FRACTION + max(_atom_width(tokens), _atom_width(tokens))
        case r"\sqrt":
            return _ROOT + _atom_width(tokens)
        case token:
            return _WIDTHS.get(token, _OTHER)


TEXT = Measure(len, re.compile(r"(?P<sign> [+-] )|(?P<factor>(?<!\*)\*(?!\*)|/(?=\())|[()]"), 6)
TYPESET = Measure(
    latex_width, re.compile(r"(?P<sign> [+-] )|(?P<factor> |\\,|(?<=\})t(?=\^))|[][(){}]"), 25
)
