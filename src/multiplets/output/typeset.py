"""Color expressions in LaTeX.

A formula is set as inline mathematics in a `flushleft` paragraph, where TeX itself breaks it
after a sign. That needs no package. MathJax breaks nothing, so for Jupyter the same pieces are
filled into rows by their estimated width.
"""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache, partial

from more_itertools import chunked, constrained_batches, flatten

from multiplets.base.exact_numbers import ONE
from multiplets.base.formula import Style, signed
from multiplets.color.expressions.tree import MINUS, Factors, Node, ProductNode, SumNode, indices_of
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
from multiplets.output.escaping import GREEK, for_math
from multiplets.output.tex import latex_name
from multiplets.output.tex_widths import LINE, math_width

_WIDE = LINE * 0.35
"""A product that is wider than this is written so that it can break."""

_WIDEST_NUMBER = LINE * 0.6
"""A wider coefficient, with the factor after it, might not fit a line."""

_MAY_BREAK = r"\*"
"""TeX's place to break a product, which shows a × if it is taken."""

_LAYOUT = r"\leftskip=2em \lineskip=4pt \lineskiplimit=4pt \hyphenpenalty=2000"
"""Indent the lines, keep their fractions apart, and rather break at a sign than in a product."""

_PIECES_A_PARAGRAPH = 500
"""TeX holds a whole paragraph in its memory, so a long formula is cut into several."""

_SIGNS = {ONE: " + ", MINUS: " - "}
_LETTERS = {GLUON: "g", ROW: "q", COLUMN: "q", SEXTET: "s", ANTISEXTET: "s"}


def paragraph(formula: SumNode, legs: FreeIndices, style: Style, name: str = "") -> str:
    """`name = formula`, with later lines indented. `legs` are the free indices."""
    first, *others = _pieces(formula, legs, style)
    parts = chunked([f"{name} = {first}" if name else first, *others], _PIECES_A_PARAGRAPH)
    body = "$\n\n$\\displaystyle{}".join("\n".join(map(str.strip, part)) for part in parts)
    return (
        f"\\begin{{flushleft}}{_LAYOUT}\n"
        f"\\hspace*{{-2em}}$\\displaystyle {body}$\n\\end{{flushleft}}\n"
    )


def rows(formula: SumNode, legs: FreeIndices, style: Style) -> list[str]:
    """The formula in rows that are about as wide as a page."""
    filled = constrained_batches(
        _pieces(formula, legs, style), int(LINE), get_len=_width, strict=False
    )
    texts = ("".join(row).strip() for row in filled)
    return [re.sub(r"^\\\*", r"\\quad\\times ", text).replace(_MAY_BREAK, "") for text in texts]


def _width(piece: str) -> int:
    return round(math_width(piece.removeprefix(_MAY_BREAK)))


def _pieces(formula: SumNode, legs: FreeIndices, style: Style) -> list[str]:
    """The LaTeX of a formula, cut where a line may break."""
    symbol = lru_cache(maxsize=65536)(partial(_symbol, names=index_names(formula, legs)))
    return _Typesetter(symbol, style).sum(formula) if formula.terms else ["0"]


def index_names(formula: SumNode, legs: FreeIndices) -> dict[Index, str]:
    """The LaTeX of each index: gluon 1 and the name g1 are g_1, and a summed -1 is α_1.

    If two indices would then look alike, all names and free numbers stand as they were typed.
    """
    letters = {leg.name: _LETTERS[leg.kind] for leg in legs}
    indices = [*letters, *(k for k in indices_of((formula,)) if k not in letters)]
    summed: dict[Index, str] = {
        k: rf"\alpha_{{{-k}}}" for k in indices if isinstance(k, int) and k not in letters
    }
    others = [k for k in indices if k not in summed]
    names = {k: f"{letters[k]}_{{{k}}}" if isinstance(k, int) else _subscripted(k) for k in others}
    if len({*names.values(), *summed.values()}) < len(indices):
        names = {k: _as_typed(k) for k in others}
    return names | summed


def _subscripted(name: str) -> str:
    match = re.fullmatch(rf"([A-Za-z{''.join(GREEK)}])_?([0-9]+)", name)
    return f"{_as_typed(match[1])}_{{{match[2]}}}" if match else _as_typed(name)


def _as_typed(index: Index) -> str:
    if isinstance(index, int) or re.fullmatch("[A-Za-z]", index):
        return str(index)
    return GREEK.get(index) or rf"\mathit{{{for_math(index)}}}"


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
    """Each method gives the pieces of one part of a formula."""

    symbol: Callable[[ColorObject], str]
    style: Style

    def sum(self, formula: SumNode) -> list[str]:
        first, *others = flatten(map(self._term, formula.terms))
        return [first.strip().removeprefix("+ "), *others]

    def _term(self, product: ProductNode) -> list[str]:
        """A term with its sign."""
        value, (body, *others) = product.number, self._product(product.factors)
        if body and value in _SIGNS:
            return [_SIGNS[value] + body, *others]
        if body and not body.startswith((r"\bigl", r"\Bigl")):
            body = r"\," + body
        text = signed(term(value, body, self.style))
        sign, number = text[:2], text[2 : len(text) - len(body)].rstrip()
        width = math_width(number)
        if width <= _WIDE and number.endswith(")"):  # braces keep (Nc + 1) on one line
            return [f" {sign}{{{number}}} {body}".rstrip(), *others]
        if width <= _WIDEST_NUMBER:
            return [f" {text}", *others]
        # A fraction or a root cannot break, so a wide one is written as a/b or (a)^{1/2}.
        flat = replace(self.style, fraction=None, root="({})^{{1/2}}")
        return [*re.split("(?= [+-] )", " " + signed(term(value, body, flat)))[1:], *others]

    def _product(self, factors: Factors) -> list[str]:
        if len(factors) == 1 and isinstance(factors[0], SumNode):
            return self._bracket(factors[0])
        texts = [self._factor(factor) for factor in factors]
        if math_width(whole := r"\,".join(texts)) <= _WIDE:
            return [whole]
        # Between the factors, and between the generators of a line that is wide by itself.
        parts = (re.split(r"(?<=\})(?=t\^)", t) if math_width(t) > _WIDE else [t] for t in texts)
        first, *others = flatten([r"\," + head, *tail] for head, *tail in parts)
        return [first.removeprefix(r"\,"), *(_MAY_BREAK + piece for piece in others)]

    def _factor(self, factor: Node) -> str:
        if isinstance(factor, SumNode):
            return "".join(self._bracket(factor))
        assert isinstance(factor, ColorObject)
        return self.symbol(factor)

    def _bracket(self, formula: SumNode) -> list[str]:
        only_signs = all(product.number in _SIGNS for product in formula.terms)
        opening, closing = (r"\bigl(", r"\bigr)") if only_signs else (r"\Bigl[", r"\Bigr]")
        pieces = self.sum(formula)
        pieces[0] = opening + pieces[0]
        pieces[-1] += closing
        return pieces
