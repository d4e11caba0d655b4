"""LaTeX tables that fit a page, with no package but ytableau where they hold diagrams.

A wide table gets smaller type, and at last is cut into blocks of columns. A long one is cut into
pages, each with the headings.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from multiplets.formats.renderers import tex

_SIZES = [("", 1.0, 6), ("", 1.0, 4), (r"\small", 0.92, 4), (r"\footnotesize", 0.86, 3)]
"""Each size of type, how much it scales widths, and the space on either side of a column."""

_STRETCH = 1.3
_ROW = 13.6 * _STRETCH
_STRUT = 4
"""The room above and below a diagram."""
_CAPTION = 110


def batches(sizes: Sequence[float], room: float) -> list[range]:
    """Runs of places whose sizes fit the room together. None is empty."""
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


def _diagram_height(row: Sequence[str]) -> float:
    shapes = re.findall(r"\\ydiagram\{([\d,]+)\}", "".join(row))
    return max((shape.count(",") + 1 for shape in shapes), default=0) * (tex.BOX + 0.4)


@dataclass(frozen=True)
class Tabular:
    layout: Sequence[str]
    rows: Sequence[Sequence[str]]
    """The source of each cell, the headings first."""
    factor: str = ""

    @cached_property
    def _widths(self) -> list[float]:
        return [max(map(tex.width, set(column))) for column in zip(*self.rows)]

    def _size(self) -> tuple[str, float, int] | None:
        """The largest type in which the table fits."""
        natural = sum(self._widths) + 1.25 * tex.width(self.factor)
        fitting = (s for s in _SIZES if natural * s[1] + 2 * s[2] * len(self.layout) <= tex.LINE)
        return next(fitting, None)

    def fits(self) -> bool:
        return self._size() is not None

    def source(self, caption: str) -> Iterator[str]:
        size, scale, padding = self._size() or _SIZES[-1]
        heights = [max(_ROW, _diagram_height(row) + 2 * _STRUT) for row in self.rows[1:]]
        pages = batches(heights, tex.PAGE - _CAPTION)
        blocks = [list(range(len(self.layout)))]
        if not self.fits():
            widths = [scale * width for width in self._widths]
            blocks = column_blocks(widths, tex.LINE - 2 * padding, 2 * padding)
        yield "\\begin{center}\n"
        if any(map(_diagram_height, self.rows)):
            yield tex.DIAGRAM_SETUP
        yield f"{{{size}\\renewcommand{{\\arraystretch}}{{{_STRETCH}}}"
        yield f"\\setlength{{\\tabcolsep}}{{{padding}pt}}\n"
        pieces = [(block, page) for block in blocks for page in pages]
        if self.factor:
            yield self.factor + ("%\n" if len(pieces) == 1 and self.fits() else "\\\\*\n")
        for k, (block, page) in enumerate(pieces):
            yield "\n\\medskip\n" if k else ""
            yield from self._piece(block, page)
        yield f"\\par}}\\nopagebreak\\smallskip\n{{\\small {tex.latex_prose(caption)}\\par}}\n"
        yield "\\end{center}\n"

    def _piece(self, block: Sequence[int], page: range) -> Iterator[str]:
        def line(row: Sequence[str]) -> str:
            strut = ""
            if (height := _diagram_height(row) + 2 * _STRUT) > _ROW:
                strut = f"\\rule[{2.7 - height / 2:.1f}pt]{{0pt}}{{{height:.1f}pt}}"
            return " & ".join(row[k] for k in block) + f"{strut} \\\\\n"

        layout = "".join(self.layout[k] for k in block)
        rule = "" if "|" in layout else "\\hline\n"
        yield f"\\begin{{tabular}}{{{layout}}}\n{rule}{line(self.rows[0])}\\hline\n"
        yield from (line(self.rows[k + 1]) for k in page)
        yield f"{rule}\\end{{tabular}}\n"
