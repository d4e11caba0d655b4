"""The working of a calculation: sentences, and between them equations of tableaux."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from textwrap import fill

from multiplets.base import limits
from multiplets.base.errors import MultipletsError
from multiplets.output import cells, tex
from multiplets.output.cells import Formula
from multiplets.output.equation import Equation
from multiplets.output.grid import WIDTH
from multiplets.output.tex_widths import LINE, PAGE

_SMALLEST_BOX, _CHARACTER = 12, 7
"""In points: the side of a box, and the width that each character in it needs."""
_PIXELS = 1.55
"""For each point."""


@dataclass(frozen=True)
class Tableau(Formula):
    """A Young diagram with a letter, a number or Nc+k in each box, or a dot for nothing."""

    rows: Sequence[Sequence[str]]
    struck: bool = False
    """Whether it is struck out."""
    room: int = 0
    """If the entries are numbers, the characters that a box has room for."""
    is_picture = True

    def __post_init__(self) -> None:
        limits.BOXES_DRAWN.check(sum(map(len, self.rows)), "This diagram")

    @property
    def _side(self) -> int:
        return max(_SMALLEST_BOX, _CHARACTER * self.room + 1)

    def plain(self) -> str:
        return "/".join(map("".join, self.rows))

    def lines(self) -> list[str]:
        if self.room:
            return ["".join(f"[{entry:>{self.room}}]" for entry in row) for row in self.rows]
        return [" ".join(row).replace(".", "□") for row in self.rows] or ["•"]

    def math(self) -> str:
        if not self.rows:
            return r"\bullet"
        width, height = (round((self._side + 0.4) * n) for n in (len(self.rows[0]), len(self.rows)))
        if width > LINE - 50 or height > PAGE - 50:
            raise MultipletsError(
                f"A diagram of {len(self.rows[0])} columns and {len(self.rows)} rows does not fit "
                "a page with its entries. Take the format text or html."
            )
        spelled = {".": "", "Nc": "N_c", "+": "{+}", "-": "{-}"}
        entries = ",".join("".join(f"{{{entry}}}" for entry in row) for row in self.rows)
        for word, source in spelled.items():
            entries = entries.replace(word, source)
        setup = rf"\ytableausetup{{boxsize={self._side}pt,centertableaux}}"
        stroke = (
            rf"\begin{{picture}}(0,0)(0,-3)\color{{red}}"
            rf"\qbezier(-{width},{height / 2})(-{width / 2},0)(0,-{height / 2})\end{{picture}}"
        )
        return rf"{setup}\ytableaushort{{{entries}}}{stroke if self.struck else ''}"

    def html(self) -> str:
        if not self.rows:
            return "•"
        side = round(_PIXELS * self._side)
        width, height = side * len(self.rows[0]) + 1, side * len(self.rows) + 1
        parts = [
            f'<rect x="{side * j + 0.5}" y="{side * i + 0.5}" width="{side}" height="{side}" '
            f'fill="none" stroke="currentColor"/>'
            f'<text x="{side * (j + 0.5):g}" y="{side * (i + 0.5) + 5:g}">{entry.strip(".")}</text>'
            for i, row in enumerate(self.rows)
            for j, entry in enumerate(row)
        ]
        parts += [f'<line x2="{width}" y2="{height}" stroke="red"/>'] * self.struck
        look = 'font-size="13" text-anchor="middle" fill="currentColor"'
        size = f'width="{width}" height="{height}" style="vertical-align:middle"'
        drawn = "".join(parts).replace("Nc-", "Nc−")
        return f'<svg xmlns="http://www.w3.org/2000/svg" {size} {look}>{drawn}</svg>'


@dataclass(frozen=True)
class Working:
    """A title, then paragraphs and equations. In words, backticks mark notation."""

    title: str
    parts: Sequence[str | Equation]
    needs: str = "amsmath and ytableau"

    def text(self, width: int | None = None) -> Iterator[str]:
        yield f"{cells.plain_prose(self.title)}\n"
        for part in self.parts:
            if isinstance(part, str):
                yield f"\n{fill(cells.plain_prose(part), width or WIDTH)}\n"
            else:
                yield from ("\n", *part.text(width))

    def markdown(self) -> Iterator[str]:
        yield f"**{cells.markdown(self.title)}**\n"
        for part in self.parts:
            if isinstance(part, str):
                yield f"\n{cells.markdown(part)}\n"
            else:
                yield from ("\n", *part.markdown())

    def latex(self) -> Iterator[str]:
        """TeX breaks the equations, between their pieces. A paragraph stays with what follows."""
        yield f"\\begin{{flushleft}}% needs {self.needs}\n"
        yield "\\setlength{\\parskip}{8pt}\\setlength{\\lineskip}{8pt}\\interlinepenalty=500\n"
        yield f"{{\\bfseries\\boldmath {tex.latex_prose(self.title)}}}\\par\\nopagebreak\n"
        for part in self.parts:
            if isinstance(part, str):
                yield f"{tex.latex_prose(part)}\\par\\nopagebreak\n"
            else:
                pieces = (
                    f"\\mbox{{$\\displaystyle{{}}{piece.math()}$}}" for piece in part.pieces()
                )
                yield "{\\hangindent=2em \\lineskiplimit=8pt "
                yield "\\hspace{0pt}%\n".join(pieces) + "\\par}\n"
        yield "\\end{flushleft}\n"

    def html(self) -> Iterator[str]:
        yield f"<p><b>{cells.html_prose(self.title)}</b></p>\n"
        for part in self.parts:
            if isinstance(part, str):
                yield f"<p>{cells.html_prose(part)}</p>\n"
            else:
                yield from part.html()
