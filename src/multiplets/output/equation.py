"""Direct sums as equations, such as 3 ⊗ 3bar = 1 ⊕ 8, in lines that fit."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from multiplets.base.text import digits
from multiplets.output import tex
from multiplets.output.cells import Formula, Joined, Math, side_by_side
from multiplets.output.grid import WIDTH
from multiplets.output.latex_tables import batches
from multiplets.output.tex_widths import LINE, math_width

EQUALS, BECOMES = Math("= ", "="), Math("→ ", r"\to")
PLUS, TIMES = Math("⊕ ", r"\oplus"), Math("⊗ ", r"\otimes")
NOTHING = Math("nothing", r"\emptyset")  # 0 is the name of a multiplet
_SPACE, _GAP = Math(" ", ""), Math("  ", r"\qquad")


def multiplicity(copies: int) -> Math:
    return Math(f"{digits(copies)}·", rf"{digits(copies)} \cdot")


@dataclass(frozen=True)
class Captioned(Formula):
    """A diagram with its name beneath it."""

    picture: Formula
    name: Formula
    height: int = 0
    """The lines that its text takes at least, so that the names in a row are level."""
    is_picture = True

    def plain(self) -> str:
        return self.picture.plain()

    def lines(self) -> list[str]:
        above = self.picture.lines()
        return side_by_side([[*above, *[""] * (self.height - len(above) - 1), *self.name.lines()]])

    def math(self) -> str:
        return rf"\underset{{\strut {self.name.math()}}}{{{self.picture.math()}}}"

    def html(self) -> str:
        look = "display:inline-flex;flex-direction:column;align-items:center;gap:.3em"
        parts = "".join(f"<span>{part.html()}</span>" for part in (self.picture, self.name))
        return f'<span style="{look};line-height:1.2;margin-bottom:.6em">{parts}</span>'


def _levelled(formula: Formula, height: int) -> Formula:
    """The same formula, with every name on the last of so many lines."""
    if isinstance(formula, Joined):
        return Joined([_levelled(part, height) for part in formula.parts])
    return replace(formula, height=height) if isinstance(formula, Captioned) else formula


class _Aligned(NamedTuple):
    """What stands to the left of the alignment, and each line to the right of it."""

    head: Sequence[Formula]
    rest: list[Sequence[Formula]]


@dataclass(frozen=True)
class Equation:
    """A left side, a relation such as = or →, and a direct sum."""

    left: Sequence[Formula]
    """The left side, if any, in pieces between which a line may break. Each includes its sign."""
    terms: Sequence[tuple[Formula, int]]
    """The right side: each term, and how often it occurs."""
    relation: Formula = EQUALS
    where: Formula | None = None
    """The words after it, such as "in SU(3)"."""
    plus: Formula = PLUS

    def pieces(self) -> list[Formula]:
        pieces = list(self.left)
        for k, (term, times) in enumerate(self.terms or [(NOTHING, 1)]):
            sign = [self.plus] if k else [self.relation] if self.left else []
            count = [multiplicity(times)] if times > 1 else []
            pieces.append(Joined([*sign, *count, term]))
        return [*pieces, Joined([_GAP, self.where])] if self.where else pieces

    def _broken(self, pieces: Sequence[Formula], widths: Sequence[float], room: float) -> _Aligned:
        """The lines align at the relation, unless the left side takes too much of the room."""

        def lines(side: slice, room: float) -> list[Sequence[Formula]]:
            return [pieces[side][run.start : run.stop] for run in batches(widths[side], room)]

        left, right = slice(len(self.left)), slice(len(self.left), None)
        if (taken := sum(widths[left])) < 0.4 * room or sum(widths) <= room:
            return _Aligned(pieces[left], lines(right, room - taken))
        return _Aligned([], lines(left, room) + lines(right, room))

    def text(self, width: int | None = None) -> Iterator[str]:
        pieces = [Joined([piece, _SPACE]) for piece in self.pieces()]
        widths = [len(piece.lines()[0]) for piece in pieces]
        head, rest = self._broken(pieces, widths, width or WIDTH)
        indent = Math(" " * sum(widths[: len(head)]), "")
        tall = any(len(piece.lines()) > 1 for piece in pieces)
        for k, line in enumerate(rest):
            yield "\n" if k and tall else ""
            whole = Joined([*([indent] if k else head), *line])
            yield from (row.rstrip() + "\n" for row in _levelled(whole, len(whole.lines())).lines())

    def markdown(self) -> Iterator[str]:
        yield from ("```text\n", *self.text(), "```\n")

    def latex(self) -> Iterator[str]:
        pieces = self.pieces()
        sources = [piece.math() for piece in pieces]
        stacked = (source.replace(r"\underset", r"\frac") for source in sources)  # equally wide
        head, rest = self._broken(pieces, list(map(math_width, stacked)), LINE - 25)
        if any(r"\ydiagram" in source for source in sources):
            yield tex.DIAGRAM_SETUP
        body = " \\displaybreak[0]\\\\\n&\\quad ".join(Joined(line).math() for line in rest)
        yield f"\\begin{{align*}}% needs amsmath\n{Joined(head).math()} &{body}\n\\end{{align*}}\n"

    def html(self) -> Iterator[str]:
        spans = (f'<span style="white-space:pre">{p.html()}</span>' for p in self.pieces())
        yield '<p style="line-height:2.4">' + "\n".join(spans) + "</p>\n"
