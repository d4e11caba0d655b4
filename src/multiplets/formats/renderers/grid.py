"""Tables as text, Markdown, CSV, LaTeX and HTML."""

import csv
import html
import io
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import zip_longest
from textwrap import wrap

from multiplets.base.formula import LATEX, Product, formula
from multiplets.base.scalar import Scalar
from multiplets.base.text import digits


@dataclass(frozen=True)
class Name:
    """A multiplet's name or a history's label, in which 10bar is typeset with its bar."""

    text: str


@dataclass(frozen=True)
class Value:
    """An exact value."""

    products: Sequence[Product]

    @staticmethod
    @lru_cache(maxsize=65536)
    def of(scalar: Scalar) -> "Value":
        return Value(scalar.factored())


Cell = str | int | float | complex | Name | Value | None

_LATEX_ESCAPES = {char: "\\" + char for char in "&%$#_{}"} | {
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": "$<$",
    ">": "$>$",
    "|": "$|$",
    "⊕": r"$\oplus$",
    "·": r"$\cdot$",
    "⋅": r"$\cdot$",
}
_ROWS_A_PAGE = 25


def escape_latex(text: str) -> str:
    return "".join(_LATEX_ESCAPES.get(char, char) for char in text)


def latex_name(text: str) -> str:
    """A name or label in math mode.

    >>> print(latex_name("10bar,10barfd"))
    \\overline{10},\\overline{10}\\mathrm{fd}
    """
    text = re.sub(r"(\d+)('*)bar", r"<\1>\2", text)
    text = re.sub(
        "[A-Za-z]+", lambda word: "N_c" if word[0] == "Nc" else rf"\mathrm{{{word[0]}}}", text
    )
    return re.sub(r"<(\d+)>", r"\\overline{\1}", text)


def plain(cell: Cell) -> str:
    match cell:
        case None:
            return ""
        case Name(text):
            return text
        case Value(products):
            return formula(products)
        case int():
            return digits(cell)
    return str(cell)


def _latex(cell: Cell) -> str:
    match cell:
        case Name(text):
            return f"${latex_name(text)}$"
        case Value(products):
            return f"${formula(products, LATEX)}$"
        case str():  # after \\ a bracket or a star would be read as its option
            return "{}" * cell.startswith(("[", "*")) + escape_latex(cell)
    return "" if cell is None else f"${plain(cell)}$"


@dataclass(frozen=True)
class Grid:
    title: str
    columns: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    notes: Sequence[str] = ()

    def _numeric(self) -> list[bool]:
        cells = zip_longest(*self.rows[:100]) if self.rows else [[""]] * len(self.columns)
        return [all(isinstance(cell, int | float | None) for cell in column) for column in cells]

    def text(self, width: int | None = None) -> Iterator[str]:
        """Aligned columns, or one record after another where those would not fit."""
        lines = [list(self.columns), *([plain(cell) for cell in row] for row in self.rows)]
        widths = [max(map(len, column)) for column in zip(*lines)]
        yield f"{self.title}\n\n"
        if width and sum(widths) + 2 * (len(widths) - 1) > width:
            for row in lines[1:]:
                yield (
                    "".join(f"{key}: {cell}\n" for key, cell in zip(self.columns, row) if cell)
                    + "\n"
                )
        else:
            aligns = [str.rjust if numeric else str.ljust for numeric in self._numeric()]
            lines.insert(1, ["-" * size for size in widths])
            for row in lines:
                yield (
                    "  ".join(f(cell, n) for f, cell, n in zip(aligns, row, widths)).rstrip() + "\n"
                )
            yield "\n" * bool(self.notes)
        for note in self.notes:
            yield "\n".join(wrap(note, width or 100, break_long_words=False)) + "\n"

    def markdown(self) -> Iterator[str]:
        def escaped(text: str) -> str:
            return re.sub(r"([\\*_|<`\[~])", r"\\\1", text)

        yield f"{escaped(self.title)}\n\n| {' | '.join(map(escaped, self.columns))} |\n"
        yield f"|{'|'.join('--:' if numeric else '---' for numeric in self._numeric())}|\n"
        for row in self.rows:
            cells = (f"`{plain(c)}`" if isinstance(c, Value) else escaped(plain(c)) for c in row)
            yield f"| {' | '.join(cells)} |\n"
        yield from (f"\n{escaped(note)}\n" for note in self.notes)

    def csv(self) -> Iterator[str]:
        buffer = io.StringIO()
        writer = csv.writer(buffer, lineterminator="\n")
        writer.writerow(self.columns)
        writer.writerows(map(plain, row) for row in self.rows)
        yield buffer.getvalue()

    def latex(self) -> Iterator[str]:
        """Plain `tabular`s of one page each, which need no package."""
        layout = "".join("r" if numeric else "l" for numeric in self._numeric())
        yield f"% {self.title}\n{{\\renewcommand{{\\arraystretch}}{{1.4}}\n"
        for first in range(0, len(self.rows) or 1, _ROWS_A_PAGE):
            yield "\n" * bool(first) + f"\\begin{{tabular}}{{{layout}}}\n\\hline\n"
            yield " & ".join(map(_latex, self.columns)) + " \\\\\n\\hline\n"
            for row in self.rows[first : first + _ROWS_A_PAGE]:
                yield " & ".join(map(_latex, row)) + " \\\\\n"
            yield "\\hline\n\\end{tabular}\n"
        yield "}\n"
        yield from (f"\n\\smallskip {escape_latex(note)}\n" for note in self.notes)

    def html(self) -> Iterator[str]:
        def cell(value: Cell) -> str:
            text = html.escape(plain(value), quote=False)
            if isinstance(value, Name):
                return re.sub(
                    r"(\d+)('*)bar", r'<span style="text-decoration:overline">\1</span>\2', text
                )
            if isinstance(value, Value):
                return re.sub(r"\*\*(\d+)", r"<sup>\1</sup>", text).replace("*", "&thinsp;")
            return text

        yield f"<table>\n<caption>{cell(self.title)}</caption>\n"
        yield f"<tr>{''.join(f'<th>{cell(column)}</th>' for column in self.columns)}</tr>\n"
        yield from (
            f"<tr>{''.join(f'<td>{cell(c)}</td>' for c in row)}</tr>\n" for row in self.rows
        )
        yield "</table>\n"
        yield from (f"<p>{cell(note)}</p>\n" for note in self.notes)
