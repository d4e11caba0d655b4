"""Exact values in CA and CF.

With CA = 2 TR Nc and CA - 2 CF = 2 TR/Nc, a polynomial in Nc and 1/Nc is a form in CA, CF and TR,
all of whose terms have one degree. docs/formulas.md states the rule.
"""

from __future__ import annotations

from collections import Counter
from dataclasses import asdict, dataclass
from fractions import Fraction
from math import comb, gcd, lcm, prod
from typing import NamedTuple

from flint import fmpz_poly

from multiplets.base.exact_numbers import ONE, ColorGroup, Scalar, coefficients
from multiplets.base.formula import Factored, FractionSide, Poly, Style, signed_sum
from multiplets.base.notes import note
from multiplets.base.text import digits


class Monomial(NamedTuple):
    """The powers of CF, CA and TR."""

    cf: int
    ca: int
    tr: int


Form = tuple[tuple[Monomial, Fraction], ...]
"""A polynomial in CF, CA and TR, as its monomials with their coefficients."""

_NC: Poly = (0, 1)
_CF, _CA = (((monomial, Fraction(1)),) for monomial in (Monomial(1, 0, 0), Monomial(0, 1, 0)))
_CF_LESS_HALF_CA: Form = (*_CF, (Monomial(0, 1, 0), Fraction(-1, 2)))
_TR: Form = ((Monomial(0, 0, 1), Fraction(1)),)


def with_casimirs(style: Style, group: ColorGroup) -> Style:
    """The style that writes the values of this group in CA and CF.

    >>> from multiplets.base.formula import PYTHON
    >>> from multiplets.base.exact_numbers import NC, TR
    >>> print((-TR / NC).text(with_casimirs(PYTHON, ColorGroup())))
    CF - CA/2
    """
    if group.nc:
        note(f"At Nc = {group.nc} the values are numbers. For CA and CF, leave Nc general.")
        return style
    return _CasimirStyle(**asdict(style), fixed_tr=group.tr)


@dataclass(frozen=True)
class _CasimirStyle(Style):
    fixed_tr: Fraction | None = None

    def product(self, product: Factored) -> str:
        constant, halves = _in_casimirs(product, self.fixed_tr)
        sums = [form for form in halves if len(form) > 1]
        if len(halves) == 1 and sums and halves[sums[0]] == 2 and not constant.roots:
            return self._form(tuple((m, c * constant.number) for m, c in sums[0]))
        above, below = (self._side(constant, halves, sign) for sign in (1, -1))
        return self.quotient(constant.number < 0, above, below)

    def _side(self, constant: Factored, halves: dict[Form, int], sign: int) -> FractionSide:
        """The factors above the fraction bar (sign 1) or below it (sign -1)."""
        powers = [(self._form(form), sign * n) for form, n in halves.items() if sign * n > 0]
        plain, rooted = constant.side(sign, self)
        return FractionSide(
            plain + [self.raised(word, n // 2) for word, n in powers if n > 1],
            rooted + [word for word, n in powers if n % 2],
        )

    def _form(self, form: Form) -> str:
        """A sum is in brackets, and starts with a positive term if it has one."""
        if all(c < 0 for _, c in form):
            return "-" + self._form(tuple((m, -c) for m, c in form))
        ordered = form if form[0][1] > 0 else sorted(form, key=lambda term: term[1] < 0)
        text = signed_sum(self._term(monomial, c) for monomial, c in ordered)
        return f"({text})" if len(form) > 1 else text

    def _term(self, monomial: Monomial, c: Fraction) -> str:
        words = [
            self.raised(name, n) for name, n in zip((self.cf, self.ca, self.tr), monomial) if n
        ]
        if abs(c.numerator) != 1 or not words:
            words.insert(0, digits(abs(c.numerator)))
        text = ("-" if c < 0 else "") + self.times.join(words)
        return text if c.denominator == 1 else f"{text}/{digits(c.denominator)}"


def _in_casimirs(product: Factored, tr: Fraction | None) -> tuple[Factored, dict[Form, int]]:
    """The product as a number times powers of forms. Exponents are doubled: 1 is a root."""
    factors = {poly: n for poly, n in product.halves().items() if n}
    constant = Scalar.of(product.number) * _power(Fraction(1, 2), product.half_tr)
    for number in [poly for poly in factors if len(poly) == 1]:
        constant *= _power(Fraction(number[0]), factors.pop(number))
    nc, twice_tr = factors.pop(_NC, 0), product.half_tr  # the powers of Nc and of 2 TR still left

    _join_opposites(factors)
    polynomial = nc % 2 == 0 and all(n > 0 and n % 2 == 0 for n in factors.values())
    shifts = {poly: (len(poly) - 1) // 2 for poly in factors}
    if polynomial:
        _join_uneven(factors, shifts, nc)

    forms: Counter[Form] = Counter({_TR: 0, _CA: 0, _CF: 0})
    for poly in sorted(factors, key=lambda poly: (len(poly), poly)):
        n, shift = factors[poly], shifts[poly]
        degree = max(shift, len(poly) - 1 - shift)
        content, form = _primitive(_form(poly, shift, degree, tr), any_sign=n % 2 == 0)
        constant *= _power(content, n)
        forms[form] += n
        nc, twice_tr = nc + shift * n, twice_tr - degree * n

    if nc < 0 and polynomial and (tr or twice_tr + nc >= 0):  # 1/Nc = -2 (CF - CA/2)/(2 TR)
        constant *= _power(Fraction(-2), -nc)
        forms[_CF_LESS_HALF_CA], twice_tr = -nc, twice_tr + nc
    else:  # Nc = CA/(2 TR)
        forms[_CA], twice_tr = nc, twice_tr - nc
    constant *= _power(2 * (tr or Fraction(1)), twice_tr)
    forms[_TR] = 0 if tr else twice_tr
    return constant.factored()[0], {form: n for form, n in forms.items() if n}


def _power(number: Fraction, halves: int) -> Scalar:
    value = Scalar.of(number)
    return value ** (halves // 2) * (value.sqrt() if halves % 2 else ONE)


def _join_opposites(factors: dict[Poly, int]) -> None:
    """Join p(Nc) with p(-Nc), as Nc - 1 with Nc + 1, wherever both are on one side of the bar."""
    for poly in list(factors):
        opposite = tuple(c * (-1) ** k for k, c in enumerate(reversed(poly)))[::-1]
        own, other = factors.get(poly, 0), factors.get(opposite, 0)
        if opposite != poly and own * other > 0:
            both = min(own, other, key=abs)
            joined = coefficients(fmpz_poly(list(poly)) * fmpz_poly(list(opposite)))
            factors |= {poly: own - both, opposite: other - both}
            factors[joined] = factors.get(joined, 0) + both
    for poly in [poly for poly, n in factors.items() if not n]:
        del factors[poly]


def _join_uneven(factors: dict[Poly, int], shifts: dict[Poly, int], nc: int) -> None:
    """Multiply out the factors with odd powers of Nc, if they can then take up a spare 1/Nc."""
    uneven = {poly: n // 2 for poly, n in factors.items() if any(poly[1::2])}
    spare = -(nc + sum(shifts[poly] * n for poly, n in factors.items())) // 2
    if uneven and spare > 0:
        joined = coefficients(
            prod((fmpz_poly(list(poly)) ** n for poly, n in uneven.items()), start=fmpz_poly([1]))
        )
        shift = spare + sum(shifts[poly] * n for poly, n in uneven.items())
        for poly in uneven:
            del factors[poly]
        factors[joined], shifts[joined] = 2, min(shift, len(joined) // 2)


def _form(poly: Poly, shift: int, degree: int, tr: Fraction | None) -> Form:
    """(2 TR)^degree p(Nc)/Nc^shift, with TR to the first power at most."""
    terms: dict[Monomial, Fraction] = {}
    for power, c in enumerate(poly, -shift):
        # (2 TR)^degree Nc^power is CA^up (CA - 2 CF)^down (2 TR)^odd.
        down, odd = divmod(degree - power, 2)
        up = degree - down - odd
        size = Fraction(c) * (2 * (tr or 1)) ** odd
        for k in range(down + 1):
            monomial = Monomial(k, up + down - k, 0 if tr else odd)
            terms[monomial] = terms.get(monomial, 0) + size * comb(down, k) * (-2) ** k
    return tuple(sorted(((m, c) for m, c in terms.items() if c), reverse=True))


def _primitive(form: Form, any_sign: bool) -> tuple[Fraction, Form]:
    """A form as a number times one with coprime integers. Under a root it must keep its sign."""
    content = Fraction(gcd(*(c.numerator for _, c in form)), lcm(*(c.denominator for _, c in form)))
    content = -content if any_sign and form[0][1] < 0 else content
    return content, tuple((m, c / content) for m, c in form)
