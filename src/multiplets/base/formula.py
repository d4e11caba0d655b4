"""Exact values in factored form, which is how they are printed and handed to SymPy."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cmp_to_key, lru_cache
from math import prod
from typing import TYPE_CHECKING, NamedTuple

from multiplets.base.text import digits

if TYPE_CHECKING:
    import sympy

Poly = tuple[int, ...]
"""A polynomial in Nc, from its constant term up."""

MINUS_ONE: Poly = (-1,)


class FractionSide(NamedTuple):
    """The factors on one side of a fraction bar: those outside its root, and those under it."""

    plain: list[str]
    rooted: list[str]


@dataclass(frozen=True)
class Style:
    """How one language spells exact values. The default is Python."""

    nc: str = "Nc"
    tr: str = "TR"
    i: str = "I"
    times: str = "*"
    power: str = "{}**{}"
    root: str = "sqrt({})"
    fraction: str | None = None
    ca: str = "CA"
    cf: str = "CF"

    def raised(self, base: str, exponent: int) -> str:
        return base if exponent == 1 else self.power.format(base, exponent)

    def product(self, product: Factored) -> str:
        """One product as text, to which another factor can be appended without brackets."""
        return self.quotient(product.number < 0, *(product.side(s, self) for s in (1, -1)))

    def quotient(self, negative: bool, upper: FractionSide, lower: FractionSide) -> str:
        """The text of ± upper/lower."""
        above, below = self._words(upper), self._words(lower)
        top, bottom = self.times.join(above) or "1", self.times.join(below)
        sign = "-" if negative else ""
        if not below:
            return sign + top
        if self.fraction:
            return sign + self.fraction.format(unbracketed(top), unbracketed(bottom))
        return f"{sign}{top}/({bottom})" if len(below) > 1 else f"{sign}{top}/{bottom}"

    def _words(self, side: FractionSide) -> list[str]:
        if not side.rooted:
            return side.plain
        return [*side.plain, self.root.format(unbracketed(self.times.join(side.rooted)))]


PYTHON = Style()
LATEX = Style(
    "N_c", "T_R", "i", " ", "{}^{{{}}}", r"\sqrt{{{}}}", r"\frac{{{}}}{{{}}}", "C_A", "C_F"
)


def signed(text: str) -> str:
    """A term as it stands within a sum: "+ x" or "- x"."""
    return f"- {text[1:]}" if text.startswith("-") else f"+ {text}"


def signed_sum(terms: Iterable[str]) -> str:
    """Join terms that may start with a minus sign."""
    text = "".join(f" - {term[1:]}" if term[0] == "-" else f" + {term}" for term in terms)
    return ("-" if text[1] == "-" else "") + text[3:] if text else "0"


@lru_cache(maxsize=4096)
def _monomial(coefficient: int, degree: int, style: Style) -> str:
    power = style.raised(style.nc, degree) if degree else ""
    size = "" if degree and abs(coefficient) == 1 else digits(abs(coefficient))
    sign = "-" if coefficient < 0 else ""
    return sign + style.times.join(filter(None, (size, power)))


def polynomial(poly: Sequence[int], style: Style = PYTHON) -> str:
    """A polynomial written out.

    >>> polynomial((-4, 0, 1))
    'Nc**2 - 4'
    """
    return signed_sum(_monomial(c, k, style) for k, c in reversed(list(enumerate(poly))) if c)


@lru_cache(maxsize=4096)
def _bracketed(poly: Poly, style: Style) -> str:
    text = polynomial(poly, style)
    return f"({text})" if sum(map(bool, poly)) > 1 else text


def unbracketed(text: str) -> str:
    """Text without the brackets that hold all of it."""
    return text[1:-1] if text.startswith("(") and text.index(")") == len(text) - 1 else text


def _words(number: int, tr: int, factors: dict[Poly, int], style: Style) -> list[str]:
    """The factors of a product in order, with (Nc - k)(Nc + k) joined into Nc^2 - k^2."""
    for poly in [poly for poly in factors if len(poly) == 2 and poly[0] > 0]:
        partner, square = (-poly[0], poly[1]), (-(poly[0] ** 2), 0, poly[1] ** 2)
        if both := min(factors[poly], factors.get(partner, 0)):
            factors[poly] -= both
            factors[partner] -= both
            factors[square] = both
    words = [digits(number)] if number != 1 else []
    if tr:
        words.append(style.raised(style.tr, tr))
    ordered = sorted((abs(poly[0]), len(poly), poly, n) for poly, n in factors.items() if n)
    return words + [style.raised(_bracketed(poly, style), n) for _, _, poly, n in ordered]


@dataclass(frozen=True)
class Factored:
    """number · TR^(half_tr/2) · Π poly^factors[poly] · Π √root, with irreducible polynomials."""

    number: Fraction
    factors: Mapping[Poly, int] = field(default_factory=dict)
    roots: frozenset[Poly] = frozenset()
    half_tr: int = 0

    def __mul__(self, other: Factored) -> Factored:
        factors = Counter(self.factors)
        factors.update(other.factors)
        factors.update(self.roots & other.roots)
        return Factored(
            self.number * other.number,
            factors,
            self.roots ^ other.roots,
            self.half_tr + other.half_tr,
        )

    def text(self, style: Style = PYTHON) -> str:
        return style.product(self)

    def side(self, sign: int, style: Style) -> FractionSide:
        """The factors above the fraction bar (sign 1) or below it (sign -1)."""
        halves = self.halves()
        primes = [poly[0] for poly in self.roots if len(poly) == 1 and poly != MINUS_ONE]
        lower = prod(prime for prime in primes if self.number.denominator % prime == 0)
        if sign > 0:
            number, radicand = abs(self.number.numerator), prod(primes) // lower
        else:
            number, radicand = self.number.denominator // lower, lower
        polys = {poly: sign * n for poly, n in halves.items() if sign * n > 0 and len(poly) > 1}
        tr = max(sign * self.half_tr, 0)
        words = _words(number, tr // 2, {poly: n // 2 for poly, n in polys.items()}, style)
        if sign > 0 and MINUS_ONE in self.roots:
            words.append(style.i)
        if not self.roots and tr % 2 == 0:
            return FractionSide(words, [])
        odd = {poly: n % 2 for poly, n in polys.items()}
        return FractionSide(words, _words(radicand, tr % 2, odd, style))

    def halves(self) -> dict[Poly, int]:
        """Twice the exponent of each factor."""
        return {
            p: 2 * self.factors.get(p, 0) + (p in self.roots) for p in (*self.factors, *self.roots)
        }

    def sympy(self) -> sympy.Expr:
        """The product as SymPy itself would arrange it."""
        import sympy

        from multiplets.base.symbols import TR

        constants = (Fraction(poly[0]) ** n for poly, n in self.factors.items() if len(poly) == 1)
        number = sympy.Rational(*prod(constants, start=self.number).as_integer_ratio())
        radicand = prod(poly[0] for poly in self.roots if len(poly) == 1)
        powers = [(_sympy_polynomial(poly), n) for poly, n in self.halves().items() if poly[1:]]
        powers += [(TR, self.half_tr), (sympy.Integer(abs(radicand)), int(abs(radicand) > 1))]
        factors = [_sympy_power(base, halves) for base, halves in powers if halves]
        factors += [sympy.I] * (radicand < 0)
        if not number or (len(factors) == 1 and factors[0].is_Add):
            return sympy.Mul(number, *factors)  # SymPy multiplies a lone sum out
        return assembled(sympy.Mul, number, factors)


def assembled(
    kind: type[sympy.Expr], number: sympy.Expr, others: Iterable[sympy.Expr]
) -> sympy.Expr:
    """A sum or product in which nothing combines, in SymPy's order: the number, then the others.

    SymPy's own search for what combines takes longer than the calculation of a 6j symbol.
    """
    first = [] if number is kind.identity else [number]
    return kind(*first, *sorted(others, key=cmp_to_key(kind.compare)), evaluate=False)


@lru_cache(maxsize=65536)
def _sympy_power(base: sympy.Expr, halves: int) -> sympy.Expr:
    import sympy

    return base if halves == 2 else sympy.Pow(base, sympy.Rational(halves, 2), evaluate=False)


@lru_cache(maxsize=65536)
def _sympy_polynomial(poly: Poly) -> sympy.Expr:
    import sympy

    from multiplets.base.symbols import Nc

    constant, *others = map(sympy.Integer, poly)
    terms = [assembled(sympy.Mul, c, [Nc**k]) for k, c in enumerate(others, 1) if c]
    return assembled(sympy.Add, constant, terms)


def formula(products: Sequence[Factored], style: Style = PYTHON) -> str:
    """A sum of products written out."""
    return unbracketed(signed_sum(product.text(style) for product in products))
