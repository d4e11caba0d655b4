"""Tensors as readable text and as LaTeX."""

import re
from collections.abc import Iterator
from textwrap import TextWrapper

from multiplets.base.arrays import distinct
from multiplets.base.formula import LATEX, signed_sum
from multiplets.base.scalar import Scalar
from multiplets.color import polys, structures
from multiplets.color.structures import Index, Line, Structure
from multiplets.color.tensor import Tensor, term
from multiplets.color.terms import Terms
from multiplets.formats.renderers.grid import escape_latex

Members = list[tuple[bool, Structure]]

_WRAPPER = TextWrapper(96, "  ", "      ", break_long_words=False, break_on_hyphens=False)


def grouped(tensor: Tensor, part: Terms) -> dict[Scalar, Members]:
    """The structures by coefficient, each with whether it has minus that. The first has not."""
    values, which = distinct(part.values)
    scalars = [Scalar.of(polys.poly(column)) for column in values.T]
    groups: dict[Scalar, Members] = {}
    homes: dict[int, tuple[Members, bool]] = {}
    for k, lines in zip(which.tolist(), structures.spelled(tensor._legs, part.links)):
        if k not in homes:
            minus = -scalars[k] in groups
            homes[k] = groups.setdefault(-scalars[k] if minus else scalars[k], []), minus
        homes[k][0].append((homes[k][1], lines))
    return groups


def signed(text: str) -> str:
    """A term with its sign set apart."""
    return f"- {text[1:]}" if text.startswith("-") else f"+ {text}"


def text(tensor: Tensor) -> str:
    """A common factor times brackets of structures. It reads back as a color expression."""
    if sum(part.size for part in tensor._parts) < 4:
        return f"{tensor}\n"
    blocks = []
    for part in tensor._parts:
        rows = ""
        for value, members in grouped(tensor, part).items():
            inside = signed_sum("-" * minus + structures.text(lines) for minus, lines in members)
            row = signed(term(value, inside if len(members) == 1 or value == 1 else f"({inside})"))
            # A row breaks before a sign, never after one.
            rows += _WRAPPER.fill(re.sub("([+-]) ", "\\1\0", row)).replace("\0", " ") + "\n"
        blocks.append(term(part.factor, f"(\n{rows})"))
    return signed_sum(blocks) + "\n"


def _index(name: Index, letter: str) -> str:
    if isinstance(name, int):
        return f"{letter}_{{{name}}}"
    if match := re.fullmatch(r"([A-Za-z])(\d*)", name):
        return f"{match[1]}_{{{match[2]}}}" if match[2] else name
    return rf"\mathit{{{escape_latex(name)}}}"


def _line(line: Line) -> str:
    generators = "".join(f"t^{{{_index(gluon, 'g')}}}" for gluon in line.gluons)
    if not line.ends:
        return rf"\mathrm{{tr}}({generators})"
    row, column = (_index(end, "q") for end in line.ends)
    body = f"({generators})" if generators else r"\delta"
    return f"{body}^{{{row}}}_{{{column}}}"


def _pieces(tensor: Tensor, part: Terms) -> Iterator[tuple[str, int]]:
    """The places where a formula may break, each with its rough width."""
    width = 3 * len(tensor._legs) + 3
    for value, members in grouped(tensor, part).items():
        bodies = [r"\,".join(map(_line, lines)) for _, lines in members]
        if len(members) > 1 and value != 1:
            bodies[0], bodies[-1] = r"\bigl(" + bodies[0], bodies[-1] + r"\bigr)"
        value = value * part.factor if part.size == 1 else value
        yield signed(term(value, bodies[0], LATEX)), width + len(str(value)) * 2 // 3
        yield from (
            (f"{'+-'[minus]} {body}", width) for (minus, _), body in zip(members[1:], bodies[1:])
        )


def latex_rows(tensor: Tensor) -> list[str]:
    """The rows of a formula, each narrow enough for a page."""
    if not tensor._legs or not tensor._parts:
        return [tensor._scalar().text(LATEX) if tensor._parts else "0"]
    rows, used = [""], 0
    for part in tensor._parts:
        pieces = list(_pieces(tensor, part))
        if part.size > 1:
            opening = signed(term(part.factor, r"\Bigl[" + pieces[0][0].removeprefix("+ "), LATEX))
            pieces[0] = opening, pieces[0][1] + len(str(part.factor)) // 2
            pieces[-1] = pieces[-1][0] + r"\Bigr]", pieces[-1][1]
        for piece, width in pieces:
            if used and used + width > 72:
                rows.append("")
                used = 0
            rows[-1] += f" {piece}"
            used += width
    return [rows[0].strip().removeprefix("+ "), *(row.strip() for row in rows[1:])]


def latex(tensor: Tensor, name: str = "") -> str:
    """An `align*` of amsmath. Long formulas are cut into several, to spare TeX's memory."""
    rows = [f"& {row}" for row in latex_rows(tensor)]
    rows[0] = f"{name} ={{}}{rows[0]}" if name else rows[0]
    pages = (" \\\\\n".join(rows[k : k + 300]) for k in range(0, len(rows), 300))
    return "".join(f"\\begin{{align*}}\n{page}\n\\end{{align*}}\n" for page in pages)
