"""LaTeX tables that fit a page, with no package but ytableau where they hold diagrams.

A wide table gets smaller type, and at last is cut into blocks of columns. A long one is cut into
pages, each with the headings.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, pairwise, product
from typing import NamedTuple

from multiplets.output import tex
from multiplets.output.tex_widths import BOX, LINE, PAGE, math_width
from multiplets.output.tex_widths import width as width_of


class _Type(NamedTuple):
    """A size of type."""

    command: str
    scale: float
    """Its widths, relative to those of normal type."""
    baseline: float
    padding: int
    """The space on either side of a column."""


_TYPES = (
    _Type("", 1, 13.6, 6),
    _Type("", 1, 13.6, 4),
    _Type(r"\small", 0.92, 12, 4),
    _Type(r"\footnotesize", 0.86, 11, 4),
    _Type(r"\scriptsize", 0.79, 9.5, 3),
)
_STRETCH = 1.3
_WIDEST_CELL, _FOLDED = 440, 300
"""A cell that no type would fit beside another is folded to this width."""
_CAPTION = 75
"""The height left on each page for the headings and the caption."""
_APART, _APART_WIDTH = r"@{\qquad}", 22
"""The space between a right-aligned column and a left-aligned one, which would run together."""


def batches(sizes: Sequence[float], room: float) -> list[range]:
    """Cut a sequence into runs whose sizes add up to at most `room`. No run is empty."""
    starts, used = [0], 0.0
    for k, size in enumerate(sizes):
        if used and used + size > room:
            starts.append(k)
            used = 0
        used += size
    return list(map(range, starts, [*starts[1:], len(sizes)]))


def column_blocks(widths: Sequence[float], room: float, gap: float) -> list[list[int]]:
    """The columns in blocks that fit, each with the first column again."""
    runs = batches([width + gap for width in widths[1:]], room - widths[0])
    return [[0, *(k + 1 for k in run)] for run in runs]


def _height(row: Sequence[str]) -> float:
    """The height that the row's diagrams or fractions need, with some space round them."""
    source = "".join(row)
    if shapes := re.findall(r"\\ydiagram\{([\d,]+)\}", source):
        tallest: int = max(shape.count(",") + 1 for shape in shapes)
        return tallest * (BOX + 0.4) + 8
    if r"\frac" in source:
        return 24 if r"\sqrt" in source else 21 if "^" in source else 18
    return 16 if r"\sqrt" in source else 0


@dataclass(frozen=True)
class Tabular:
    layout: Sequence[str]
    """The alignment of each column, as `tabular` takes it."""
    rows: Sequence[Sequence[str]]
    """The source of each cell, the headings first."""
    factor: str = ""
    """A formula that multiplies every entry."""

    @cached_property
    def _cell_widths(self) -> dict[str, float]:
        return {cell: width_of(cell) for cell in set(chain(*self.rows))}

    @cached_property
    def _widths(self) -> list[float]:
        return [max(map(self._width_as_set, set(column))) for column in zip(*self.rows)]

    def _is_folded(self, cell: str) -> bool:
        return self._cell_widths[cell] > _WIDEST_CELL and r"\ydiagram" not in cell

    def _width_as_set(self, cell: str) -> float:
        """A folded cell does not shrink with the type."""
        return _FOLDED / _TYPES[-1].scale if self._is_folded(cell) else self._cell_widths[cell]

    def _as_set(self, cell: str) -> str:
        if not self._is_folded(cell):
            return cell
        return f"\\parbox[t]{{{_FOLDED}pt}}{{\\raggedright {tex.breakable(cell)}\\strut}}"

    def _row_height(self, row: Sequence[str], size: _Type) -> float:
        lines = [self._cell_widths[cell] / _FOLDED + 2 for cell in row if self._is_folded(cell)]
        return max(_height(row), size.baseline * max(lines, default=_STRETCH))

    def _width(self, size: _Type) -> float:
        return sum(self._spaced_widths(size)) + 2 * size.padding * len(self.layout)

    def _spaced_widths(self, size: _Type) -> list[float]:
        """The width of each column, with the space that sets it apart from the one before."""
        extra = size.scale * _APART_WIDTH - 2 * size.padding
        return [
            size.scale * width + (extra if pair == ("r", "l") else 0)
            for width, pair in zip(self._widths, pairwise(["", *self.layout]))
        ]

    def _size(self) -> tuple[_Type, bool]:
        """The largest type that fits, and whether it leaves room for the factor on the left."""
        fitting = [size for size in _TYPES if self._width(size) <= LINE] or [_TYPES[-2]]
        factor = math_width(self.factor + r"\times")
        for size in fitting if self.factor else ():
            if self._width(size) + size.scale * factor < LINE:
                return size, True
        return fitting[0], False

    def fits(self, in_smallest_type: bool = True) -> bool:
        return self._width(_TYPES[-1 if in_smallest_type else -2]) <= LINE

    def source(self, caption: str, as_heading: bool = False) -> Iterator[str]:
        """The table with its caption, which is LaTeX. Every piece of it has the factor."""
        size, beside = self._size()
        room = PAGE - _CAPTION - (30 if self.factor and not beside else 0)
        pages = batches([self._row_height(row, size) for row in self.rows[1:]], room)
        blocks = [list(range(len(self.layout)))]
        if not self.fits():
            widths = self._spaced_widths(size)
            blocks = column_blocks(widths, LINE - 2 * size.padding, 2 * size.padding)
        text = f"{{\\small\\samepage {tex.with_broken_numbers(caption)}\\par}}"
        yield "\\begin{center}\n" + (f"{text}\\nopagebreak\\medskip\n" if as_heading else "")
        if any(r"\ydiagram" in cell for row in self.rows for cell in row):
            yield tex.DIAGRAM_SETUP
        yield f"{{{size.command}\\renewcommand{{\\arraystretch}}{{{_STRETCH}}}"
        yield f"\\setlength{{\\tabcolsep}}{{{size.padding}pt}}\n"
        for k, (block, page) in enumerate(product(blocks, pages)):
            yield "\n\\medskip\n" if k else ""
            yield from self._piece(block, page, _STRETCH * size.baseline, beside)
        yield "\\par}" if as_heading else f"\\par}}\\nopagebreak\\medskip\n{text}"
        yield "\n\\end{center}\n"

    def _piece(
        self, block: Sequence[int], page: range, least: float, beside: bool
    ) -> Iterator[str]:
        def line(row: Sequence[str]) -> str:
            strut = ""
            if (height := _height(row)) > least + 1:
                strut = f"\\rule[{2.7 - height / 2:.1f}pt]{{0pt}}{{{height:.1f}pt}}"
            return " & ".join(self._as_set(row[k]) for k in block) + f"{strut} \\\\\n"

        layout = "".join(self.layout[k] for k in block).replace("rl", f"r{_APART}l")
        rule = "" if "|" in layout else "\\hline\n"
        if beside:  # in a box, so that no line ends at the ×
            yield f"\\mbox{{$\\displaystyle {self.factor} \\times{{}}$}}%\n"
        yield f"\\begin{{tabular}}{{{layout}}}\n{rule}"
        if self.factor and not beside:
            words = f"Each entry is to be multiplied by $\\displaystyle {self.factor}$."
            yield f"\\multicolumn{{{len(block)}}}{{l}}{{{words}}} \\\\[2ex]\n\\hline\n"
        yield f"{line(self.rows[0])}\\hline\n"
        yield from (line(self.rows[k + 1]) for k in page)
        yield f"{rule}\\end{{tabular}}\n"
