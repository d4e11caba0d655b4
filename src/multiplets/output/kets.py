"""Arrays on states as sums of kets, such as |1⟩ = 1/√3 (|r r̄⟩ + |g ḡ⟩ + |b b̄⟩)."""

import re
from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from math import lcm

from multiplets.base.exact_numbers import Scalar
from multiplets.base.formula import LATEX, Style
from multiplets.output import tex
from multiplets.output.cells import Math, html_prose, latex_number
from multiplets.output.equation import Equation

_TEXT = Style(times="", root="√{}")
_PLUS, _MINUS, _NOTHING = Math("+ ", "+ "), Math("- ", "- "), Math("", "")


class Kets(Math):
    """A product of kets and bras, perhaps with a number before it."""

    def html(self) -> str:
        return re.sub(r"_(\d+)", r"<sub>\1</sub>", html_prose(self.text.replace("-", "−")))


@lru_cache(maxsize=4096)
def ket(words: str, is_bra: bool = False) -> Kets:
    r"""The ket or the bra of names, numbers and colors.

    >>> print(ket("10bar_2; 1/2").latex, ket("r ḡ", is_bra=True).latex)
    |\,\overline{10}_{2};\,\frac{1}{2}\rangle \langle \mathrm{r}\,\bar{\mathrm{g}}|
    """
    source = tex.latex_name(words.replace("ḡ", "g\u0304"))
    source = re.sub(r"(\\mathrm{.})\u0304", r"\\bar{\1}", source)
    source = re.sub(r"_(\d+)", r"_{\1}", re.sub(r"(\d+)/(\d+)", r"\\frac{\1}{\2}", source))
    source = re.sub(r" |^(?=\\overline)", r"\\,", source.replace(", ", ","))
    if is_bra:
        return Kets(f"⟨{words}|", rf"\langle {source}|")
    return Kets(f"|{words}⟩", rf"|{source}\rangle")


@lru_cache(maxsize=4096, typed=True)
def _number(size: Fraction | float) -> Math:
    """A float, or the root of an exact square. A factor 1 is left out."""
    if isinstance(size, float):
        text, source = f"{size:.6g}", latex_number(f"{size:.6g}")
    else:
        text, source = map(Scalar.of(size).sqrt().text, (_TEXT, LATEX))
    return _NOTHING if text == "1" else Math(f"{text} ", rf"{source}\,")


def signed_square(value: Scalar) -> Fraction:
    """−9/20 for −√(9/20)."""
    (product,), (square,) = value.factored(), (value * value).factored()
    return square.number if product.number > 0 else -square.number


def expansion(left: Math, terms: Sequence[tuple[Fraction | float, Sequence[Math]]]) -> Equation:
    """A vector of norm one. Each term has a float or a `signed_square`, and its kets.

    The squares add up to 1, so the common factor is ±1/√n, where n is their common denominator.
    """
    n = lcm(*(x.denominator for x, _ in terms if isinstance(x, Fraction)))
    sign = -1 if n > 1 and terms[0][0] < 0 else 1
    rows: list[list[Math]] = [
        [_PLUS if sign * x > 0 else _MINUS, _number(max(x, -x) * n), *(kets or [Math("1", "1")])]
        for x, kets in terms
    ]
    rows[0][0] = Math("-", "-") if terms[0][0] < 0 else _NOTHING
    if n > 1:
        rows[0][1:1] = _number(Fraction(1, n)), Math("(", r"\bigl(")
        rows[-1].append(Math(")", r"\bigr)"))
    head, *rest = (
        Kets("".join(x.text for x in row), r"\textstyle " + "".join(x.latex for x in row))
        for row in [[left], *rows]
    )
    return Equation([head], [(term, 1) for term in rest], plus=_NOTHING)
