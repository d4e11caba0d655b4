"""Rational numbers, and rational functions of Nc: the exact values that hold no root and no TR.

A constant is always FLINT's own `fmpq`, whose arithmetic runs in C. At a fixed Nc nothing else
occurs, and at general Nc the two types mix freely.
"""

from __future__ import annotations

from collections.abc import Sequence

from flint import fmpq, fmpz_poly

from multiplets.base.exact_numbers import RATIONAL, Scalar


class RationalFunction:
    """top(Nc)/bottom(Nc) in lowest terms, positive below at large Nc. It is never a constant."""

    __slots__ = ("bottom", "top")

    def __init__(self, top: fmpz_poly, bottom: fmpz_poly) -> None:
        self.top, self.bottom = top, bottom

    def __add__(self, other: RootFree | int) -> RootFree:
        return _lowest_terms(*_sum(self.top, self.bottom, *_ratio(other))) if other else self

    def __mul__(self, other: RootFree | int) -> RootFree:
        if isinstance(other, RationalFunction):
            return _lowest_terms(self.top * other.top, self.bottom * other.bottom)
        if other == _ONE:
            return self
        if not other:
            return _ZERO
        return _lowest_terms(self.top * other.numerator, self.bottom * other.denominator)

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> RationalFunction:
        return RationalFunction(-self.top, self.bottom)

    def __sub__(self, other: RootFree | int) -> RootFree:
        return self + -other

    def __rsub__(self, other: fmpq | int) -> RootFree:
        return -self + other

    def __truediv__(self, other: RootFree) -> RootFree:
        return self * (1 / other)

    def __rtruediv__(self, other: fmpq | int) -> RootFree:
        sign = 1 if self.top.leading_coefficient() > 0 else -1
        inverse = RationalFunction(self.bottom * sign, self.top * sign)
        return inverse if other == 1 else inverse * other

    def sqrt(self) -> RationalFunction:
        """The root of a perfect square, positive at large Nc."""
        return RationalFunction(self.top.sqrt(), self.bottom.sqrt())


RootFree = fmpq | RationalFunction

_ZERO, _ONE = fmpq(0), fmpq(1)


def _ratio(value: RootFree | int) -> tuple[fmpz_poly, fmpz_poly]:
    if isinstance(value, RationalFunction):
        return value.top, value.bottom
    return fmpz_poly([value.numerator]), fmpz_poly([value.denominator])


def _lowest_terms(top: fmpz_poly, bottom: fmpz_poly) -> RootFree:
    common = top.gcd(bottom)
    if not common.is_one():
        top, bottom = top // common, bottom // common
    if len(bottom) == 1 and len(top) < 2:
        return fmpq(top[0], bottom[0])
    return RationalFunction(top, bottom)


def _sum(a: fmpz_poly, b: fmpz_poly, c: fmpz_poly, d: fmpz_poly) -> tuple[fmpz_poly, fmpz_poly]:
    """a/b + c/d, over the least common denominator."""
    if b == d:
        return a + c, b
    common = b.gcd(d)
    mine, theirs = b // common, d // common
    return a * theirs + c * mine, b * theirs


def sum_of_products(factors: Sequence[tuple[RootFree, RootFree]]) -> RootFree:
    """Σ x · y, brought to lowest terms only once, at the end."""
    if len(factors) == 1:
        [(x, y)] = factors
        return x * y
    constant, total = _ZERO, None
    for x, y in factors:
        if isinstance(x, RationalFunction):
            if isinstance(y, RationalFunction):
                term = x.top * y.top, x.bottom * y.bottom
            else:
                term = x.top * y.numerator, x.bottom * y.denominator
        elif isinstance(y, RationalFunction):
            term = y.top * x.numerator, y.bottom * x.denominator
        else:
            constant += x * y
            continue
        total = _sum(*total, *term) if total else term
    if not total:
        return constant
    return _lowest_terms(*(_sum(*total, *_ratio(constant)) if constant else total))


def from_scalar(value: Scalar) -> RootFree:
    """The same value, which must hold no root and no TR."""
    if not value:
        return _ZERO
    [(unit, (top, bottom))] = value.terms.items()
    assert unit == RATIONAL
    return _lowest_terms(top, bottom)


def to_scalar(value: RootFree) -> Scalar:
    return Scalar({RATIONAL: _ratio(value)} if value else {})
