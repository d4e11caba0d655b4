"""What stands in a table or an equation. Each kind knows how it looks in every format."""

import re
from abc import abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import lru_cache
from itertools import zip_longest
from math import gcd
from numbers import Integral
from typing import TypeVar

from multiplets.base.exact_numbers import ColorGroup, Scalar
from multiplets.base.formula import LATEX, PYTHON, Factored, Style, formula
from multiplets.base.text import digits
from multiplets.output import tex
from multiplets.output.ca_and_cf import with_casimirs
from multiplets.output.escaping import UserText, for_csv, for_html, for_markdown, for_markdown_code

_From = TypeVar("_From")
_To = TypeVar("_To")

_HTML = Style(
    nc="N<sub>c</sub>",
    tr="T<sub>R</sub>",
    i="i",
    times="&thinsp;",
    power="{}<sup>{}</sup>",
    root="√({})",
    ca="C<sub>A</sub>",
    cf="C<sub>F</sub>",
)


class Formula:
    """A cell that is typeset. It is not an ABC, whose `isinstance` would slow long tables."""

    is_picture = False
    """Whether its text needs a typewriter font, and keeps its spaces."""

    @abstractmethod
    def plain(self) -> str:
        """One line of text for programs, as CSV holds it."""

    @abstractmethod
    def math(self) -> str:
        """LaTeX in math mode."""

    def lines(self) -> list[str]:
        """The lines of text that people see."""
        return [self.plain()]

    def html(self) -> str:
        return html_prose(self.lines()[0])

    def csv(self) -> str:
        return self.plain()

    def datum(self) -> object:
        """What `records` gives for it."""
        return str(self.plain())


Cell = str | int | Fraction | float | complex | Formula | None


@dataclass(frozen=True)
class Math(Formula):
    """Anything, given as text and as LaTeX."""

    text: str
    latex: str

    def plain(self) -> str:
        return self.text

    def math(self) -> str:
        return self.latex


@dataclass(frozen=True)
class Name(Formula):
    """A multiplet's name or a history's label, in which 10bar is typeset with its bar."""

    text: str
    beside: str | None = None
    """Another name, which only people are shown."""
    bold: bool = False

    def plain(self) -> str:
        return self.text

    def lines(self) -> list[str]:
        return [f"{self.text} [{self.beside}]" if self.beside else self.text]

    def math(self) -> str:
        source = tex.latex_name(self.lines()[0]).replace(" [", r"\ [")
        return rf"\mathbf{{{source}}}" if self.bold else source

    def html(self) -> str:
        return f"<b>{super().html()}</b>" if self.bold else super().html()


Casimirs = ColorGroup | None
"""The group in whose CA and CF exact values are written, or None for Nc and TR."""


def casimirs_of(group: ColorGroup, wanted: bool) -> Casimirs:
    """The group if CA and CF are wanted and Nc is general. At fixed Nc, a note says why not."""
    return group if wanted and with_casimirs(PYTHON, group) != PYTHON else None


@lru_cache(maxsize=64)
def spelling(language: Style, casimirs: Casimirs) -> Style:
    """The style that writes values in a language, with CA and CF if those are wanted."""
    return with_casimirs(language, casimirs) if casimirs else language


@dataclass(frozen=True)
class Value(Formula):
    """An exact value. A table holds the same one many times, so it keeps its spellings."""

    products: Sequence[Factored]
    casimirs: Casimirs = None
    _spelled: dict[Style, str] = field(default_factory=dict, init=False, compare=False, repr=False)

    @staticmethod
    @lru_cache(maxsize=65536)
    def of(scalar: Scalar, casimirs: Casimirs = None) -> "Value":
        return Value(scalar.factored(), casimirs)

    def text(self, language: Style) -> str:
        if language not in self._spelled:
            self._spelled[language] = formula(self.products, spelling(language, self.casimirs))
        return self._spelled[language]

    def plain(self) -> str:
        return self.text(PYTHON)

    def math(self) -> str:
        return self.text(LATEX)

    def html(self) -> str:
        return re.sub(r"√\((\d+)\)", r"√\1", self.text(_HTML)).replace("-", "−")

    def datum(self) -> object:
        """An integer if it is whole, and otherwise SymPy's, or text if it is in CA and CF."""
        numbers = [
            p.number for p in self.products if not p.half_tr and not any(p.halves().values())
        ]
        if len(numbers) == len(self.products) and sum(numbers).denominator == 1:
            return int(sum(numbers))
        if self.casimirs:
            return self.plain()
        value = sum(product.sympy() for product in self.products)
        return int(value) if isinstance(value, Integral) else value


class Quotient(Value):
    """top/bottom, perhaps times TR, for whole numbers that are not negative.

    Such values fill the long tables at fixed Nc, and are ten times as quick as a general one.
    """

    top: int
    bottom: int
    times_tr: bool

    def __init__(self, top: int, bottom: int = 1, times_tr: bool = False) -> None:
        common = gcd(top, bottom)
        vars(self).update(top=top // common, bottom=bottom // common, times_tr=times_tr and top > 0)

    @property
    def products(self) -> Sequence[Factored]:
        return [Factored(Fraction(self.top, self.bottom), half_tr=2 * self.times_tr)]

    def text(self, language: Style) -> str:
        if self.bottom > 1 or self.top == 1:
            return formula(self.products, language)
        return digits(self.top) + (language.times + language.tr if self.times_tr else "")


@dataclass(frozen=True)
class Joined(Formula):
    """Formulas one after another."""

    parts: Sequence[Formula]
    is_picture = True

    def plain(self) -> str:
        return "".join(part.plain() for part in self.parts)

    def lines(self) -> list[str]:
        return side_by_side([part.lines() for part in self.parts])

    def math(self) -> str:
        return " ".join(part.math() for part in self.parts)

    def html(self) -> str:
        return "".join(part.html() for part in self.parts)


def bracketed(parts: Sequence[Formula]) -> Joined:
    """The parts as (a, b, ...)."""
    comma = Math(", ", r"\,,\,")
    separated = [piece for part in parts for piece in (comma, part)][1:]
    return Joined([Math("(", r"\left(\,"), *separated, Math(")", r"\,\right)")])


def side_by_side(blocks: Sequence[Sequence[str]]) -> list[str]:
    """Blocks of text with their first lines level."""
    widths = [max(map(len, block)) for block in blocks]
    return ["".join(map(str.ljust, row, widths)) for row in zip_longest(*blocks, fillvalue="")]


def plain(cell: Cell) -> str:
    if isinstance(cell, Formula):
        return cell.plain()
    if cell is None:
        return ""
    return digits(cell) if isinstance(cell, int) else str(cell)


def lines(cell: Cell) -> list[str]:
    return cell.lines() if isinstance(cell, Formula) else [plain(cell)]


def as_text(cell: Cell) -> str:
    if isinstance(cell, Formula):
        return "\n".join(cell.lines())
    return cell if isinstance(cell, str) else plain(cell)


def each_once(spell: Callable[[_From], _To], column: Sequence[_From]) -> list[_To]:
    """What `spell` gives for each item. A long table holds the same object many times."""
    distinct = dict(zip(map(id, column), column))
    spelled = dict(zip(distinct, map(spell, distinct.values())))
    return list(map(spelled.__getitem__, map(id, column)))


def latex(cell: Cell) -> str:
    if isinstance(cell, str):  # after \\ a bracket or a star would be read as its option
        source = tex.latex_prose(cell)
        return "{}" + source if source.lstrip().startswith(("[", "*")) else source
    if isinstance(cell, Formula):
        return f"${cell.math()}$"
    if isinstance(cell, int):
        return f"${digits(cell)}$"
    return "" if cell is None else f"${latex_number(plain(cell))}$"


def latex_number(text: str) -> str:
    """A number as Python prints it, in math mode."""
    text = re.sub(r"e\+?(-?)0*(\d+)", r" \\cdot 10^{\1\2}", text.strip("()"))
    return text.replace("j", r"\,i")


def as_csv(cell: Cell) -> str:
    if isinstance(cell, Formula):
        return cell.csv()
    return for_csv(cell) if isinstance(cell, UserText) else plain(cell)


def datum(cell: Cell) -> object:
    if isinstance(cell, Formula):
        return cell.datum()
    if isinstance(cell, Fraction):
        return Value([Factored(cell)]).datum()
    return str(cell) or None if isinstance(cell, str) else cell


def as_html(cell: Cell) -> str:
    if isinstance(cell, Formula):
        return cell.html()
    return html_prose(cell if isinstance(cell, str) else plain(cell))


def html_prose(text: str) -> str:
    source = for_html(text)
    if not isinstance(text, UserText):
        source = re.sub("`(`[^`]+`|[^`]+)`", _html_notation, source)
        barred = r'<span style="text-decoration:overline">\1</span>\2'
        source = re.sub(r"(?<!\d)(\d+)('*)bar", barred, source)
    return re.sub(r"\bTR\b", _HTML.tr, re.sub(r"\bNc\b", _HTML.nc, source))


def _html_notation(marked: re.Match[str]) -> str:
    text = re.sub("-*&gt;", "→", marked[1])
    if "`" in text:  # a color expression
        text = re.sub(r"\b([A-Za-z])(\d+)\b", r"\1<sub>\2</sub>", text[1:-1].replace(".T", "·T"))
    return re.sub(r"\^(\d+)", r"<sup>\1</sup>", text)


def plain_prose(text: str) -> str:
    """A sentence without the backticks that mark notation for LaTeX."""
    return text if isinstance(text, UserText) else text.replace("`", "")


def markdown(cell: Cell) -> str:
    if isinstance(cell, str):
        return for_markdown(plain_prose(cell))
    if isinstance(cell, int):
        return digits(cell)
    shown = lines(cell)
    if len(shown) > 1 or (isinstance(cell, Formula) and cell.is_picture):
        padded = "\n".join(side_by_side([shown])).replace(" ", "\N{NO-BREAK SPACE}")
        return for_markdown_code(padded)
    return (for_markdown_code if isinstance(cell, Value | Math) else for_markdown)(shown[0])
