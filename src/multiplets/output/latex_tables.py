"""LaTeX tables that fit a page, with no package but ytableau where they hold diagrams.

A wide table gets smaller type, and at last is cut into blocks of columns. A long one is cut into
pages, each with the headings.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, product
from typing import NamedTuple

from multiplets.output import tex
from multiplets.output.tex_widths import BOX, LINE, PAGE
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
        return size.scale * sum(self._widths) + 2 * size.padding * len(self.layout)

    def fits(self, in_smallest_type: bool = True) -> bool:
        return self._width(_TYPES[-1 if in_smallest_type else -2]) <= LINE

    def source(self, caption: str) -> Iterator[str]:
        size = next((size for size in _TYPES if self._width(size) <= LINE), _TYPES[-2])
        least = _STRETCH * size.baseline
        pages = batches([self._row_height(row, size) for row in self.rows[1:]], PAGE - _CAPTION)
        blocks = [list(range(len(self.layout)))]
        if not self.fits():
            widths = [size.scale * width for width in self._widths]
            blocks = column_blocks(widths, LINE - 2 * size.padding, 2 * size.padding)
        yield "\\begin{center}\n"
        if any(r"\ydiagram" in cell for row in self.rows for cell in row):
            yield tex.DIAGRAM_SETUP
        yield f"{{{size.command}\\renewcommand{{\\arraystretch}}{{{_STRETCH}}}"
        yield f"\\setlength{{\\tabcolsep}}{{{size.padding}pt}}\n"
        if self.factor:
            beside = len(pages) == 1 and self._width(size) + 1.25 * width_of(self.factor) < LINE
            yield self.factor + ("%\n" if beside else "\\\\*[1ex]\n")
        for k, (block, page) in enumerate(product(blocks, pages)):
            yield "\n\\medskip\n" if k else ""
            yield from self._piece(block, page, least)
        yield "\\par}\\nopagebreak\\medskip\n"
        text = tex.with_broken_numbers(tex.latex_prose(caption))
        yield f"{{\\small\\samepage {text}\\par}}\n\\end{{center}}\n"

    def _piece(self, block: Sequence[int], page: range, least: float) -> Iterator[str]:
        def line(row: Sequence[str]) -> str:
            strut = ""
            if (height := _height(row)) > least + 1:
                strut = f"\\rule[{2.7 - height / 2:.1f}pt]{{0pt}}{{{height:.1f}pt}}"
            return " & ".join(self._as_set(row[k]) for k in block) + f"{strut} \\\\\n"

        layout = "".join(self.layout[k] for k in block)
        rule = "" if "|" in layout else "\\hline\n"
        yield f"\\begin{{tabular}}{{{layout}}}\n{rule}{line(self.rows[0])}\\hline\n"
        yield from (line(self.rows[k + 1]) for k in page)
        yield f"{rule}\\end{{tabular}}\n"
