"""Written color expressions as LaTeX that fits a page."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from itertools import pairwise

from multiplets.base.formula import Style, signed
from multiplets.base.scalar import ONE, Scalar
from multiplets.color.expressions.tree import MINUS, Factors, Node, SumNode, indices_of
from multiplets.color.traces.indices import (
    ANTISEXTET,
    COLUMN,
    GLUON,
    ROW,
    SEXTET,
    FreeIndices,
    Index,
)
from multiplets.color.traces.structures import ColorObject
from multiplets.color.traces.trace_sum import term
from multiplets.output.tex import LINE, escape_latex, latex_name, math_width

# Breaking formulas into rows that fit a terminal or a page.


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


_GOING_ON = r"\quad\times "
_SIGNS = {ONE: " + ", MINUS: " - "}
_LETTERS = {GLUON: "g", ROW: "q", COLUMN: "q", SEXTET: "s", ANTISEXTET: "s"}


def typeset(formula: SumNode, legs: FreeIndices, style: Style, room: float = LINE) -> list[str]:
    """The rows of a formula with these free indices, none of them wider than `room` points."""
    if not formula.terms:
        return ["0"]
    symbol = lru_cache(maxsize=65536)(partial(_symbol, names=index_names(formula, legs)))
    pieces = _Typesetter(symbol, style, room).pieces(formula)
    first, *others = TYPESET.rows(pieces, room)
    return [first.strip().removeprefix("+ "), *map(_continued, others)]


def _continued(row: str) -> str:
    row = row.strip().removeprefix(r"\,")
    return row if row.startswith(("+", "-")) else _GOING_ON + row


def index_names(formula: SumNode, legs: FreeIndices) -> dict[Index, str]:
    """Gluon 1 is g_1, and so is the name g1. If two indices would meet, all stand as typed."""
    letters = {leg.name: _LETTERS[leg.kind] for leg in legs}
    indices = [*letters, *(k for k in indices_of((formula,)) if k not in letters)]
    summed: dict[Index, str] = {
        k: rf"\alpha_{{{-k}}}" for k in indices if isinstance(k, int) and k not in letters
    }
    others = [k for k in indices if k not in summed]
    names = {k: f"{letters[k]}_{{{k}}}" if isinstance(k, int) else _subscripted(k) for k in others}
    if len(set(names.values())) < len(names):
        names = {k: _as_typed(k) for k in others}
    return names | summed


def _subscripted(name: str) -> str:
    match = re.fullmatch(r"([A-Za-z])_?([0-9]+)", name)
    return f"{match[1]}_{{{match[2]}}}" if match else _as_typed(name)


def _as_typed(index: Index) -> str:
    if isinstance(index, int) or re.fullmatch("[A-Za-z]", index):
        return str(index)
    return rf"\mathit{{{escape_latex(index)}}}"


def _symbol(factor: ColorObject, names: Mapping[Index, str]) -> str:
    """Rows are upper indices, and columns lower ones."""
    indices = [names[k] for k in factor.indices]

    def listed(part: list[str]) -> str:
        return "{" + r"\,".join(part) + "}"

    def generators(gluons: list[str]) -> str:
        return "".join(f"t^{{{gluon}}}" for gluon in gluons)

    match factor.name, indices:
        case "Tr", _:
            return rf"\mathrm{{tr}}({generators(indices)})"
        case "T", [*gluons, row, column]:
            body = f"({generators(gluons)})" if gluons else r"\delta"
            return f"{body}^{{{row}}}_{{{column}}}"
        case "T6", [row, column]:
            return rf"(\delta_6)^{{{row}}}_{{{column}}}"
        case "K6", [sextet, *quarks]:
            return f"K^{{{sextet}}}_{listed(quarks)}"
        case "K6Bar", [sextet, *quarks]:
            return rf"\bar{{K}}_{{{sextet}}}^{listed(quarks)}"
        case "Epsilon", _:
            return rf"\epsilon^{listed(indices)}"
        case "EpsilonBar", _:
            return rf"\bar{{\epsilon}}_{listed(indices)}"
        case "delta", _:
            return rf"\delta_{listed(indices)}"
        case name, _ if name.endswith("]"):
            return rf"\mathbf{{{name[0]}}}^{{{latex_name(name[2:-1])}}}_{listed(indices)}"
    return f"{factor.name}_{listed(indices)}"


@dataclass(frozen=True)
class _Typesetter:
    symbol: Callable[[ColorObject], str]
    style: Style
    room: float

    def pieces(self, formula: SumNode) -> Iterator[str]:
        """Each term with its sign. A term that is one bracket comes apart into the terms inside."""
        for value, factors, _ in formula.terms:
            if len(factors) == 1 and isinstance(factors[0], SumNode):
                first, *others = self._bracketed(factors[0])
                yield self._term(value, first)
                yield from others
            else:
                yield self._term(value, self._product(factors))

    def _product(self, factors: Factors) -> str:
        return r"\,".join(map(self._factor, factors))

    def _factor(self, factor: Node) -> str:
        if isinstance(factor, SumNode):
            return "".join(self._bracketed(factor))
        assert isinstance(factor, ColorObject)
        return self.symbol(factor)

    def _bracketed(self, formula: SumNode) -> list[str]:
        plain = _SIGNS.keys() >= {each.number for each in formula.terms}
        opening, closing = (r"\bigl(", r"\bigr)") if plain else (r"\Bigl[", r"\Bigr]")
        pieces = list(self.pieces(formula))
        pieces[0] = opening + pieces[0].strip().removeprefix("+ ")
        pieces[-1] += closing
        return pieces

    def _term(self, value: Scalar, body: str) -> str:
        """A fraction or a root cannot break, so one that is too wide is written on the line."""
        if body and value in _SIGNS:
            return _SIGNS[value] + body
        if body and not body.startswith((r"\bigl", r"\Bigl")):
            body = r"\," + body
        products, style = value.factored(), self.style
        texts = [product.text(style) for product in products]
        if max(map(math_width, texts)) > self.room - 2 * TYPESET.indent:
            style = replace(style, fraction=None, root="({})^{{1/2}}")
        elif body and len(texts) == 1:
            return " " + signed(f"{texts[0]}{style.times}{body}")
        return " " + signed(term(value, body, style))
