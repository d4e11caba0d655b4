"""Exact values: sums of terms p(Nc)/q(Nc) · TR^(k/2) · √r(Nc), with integer polynomials p, q, r.

The radicand r is kept as a set of distinct irreducible factors: primes, polynomials, and −1 for the
imaginary unit I. So equal values have equal forms, and nothing ever needs simplifying. At general
Nc each polynomial factor is taken as positive for large Nc. SymPy is far slower at this, and is
used only for the results that users get.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache, reduce
from math import prod
from typing import TYPE_CHECKING, Any

from flint import fmpz, fmpz_poly

from multiplets.base import limits
from multiplets.base.errors import MultipletsError
from multiplets.base.formula import MINUS_ONE, PYTHON, Factored, Poly, Style, formula

if TYPE_CHECKING:
    import sympy

Unit = tuple[frozenset[Poly], int]
"""The part √r · TR^(k/2) of a term: the irreducible factors of r, and k."""

Ratio = tuple[fmpz_poly, fmpz_poly]
"""The part p/q of a term, in lowest terms."""

RATIONAL: Unit = (frozenset(), 0)
_ONE, _POINT = fmpz_poly([1]), fmpz(97)
_LARGEST_FLOAT = 10**150


def coefficients(poly: fmpz_poly) -> Poly:
    return tuple(map(int, poly.coeffs()))


def common_multiple(polys: Iterable[fmpz_poly]) -> fmpz_poly:
    return reduce(lambda a, b: a * (b // a.gcd(b)), polys)


def unit_order(unit: Unit) -> tuple[int, list[Poly]]:
    return -unit[1], sorted(unit[0])


def _reduced(top: fmpz_poly, bottom: fmpz_poly) -> Ratio:
    common = top.gcd(bottom)
    return (top, bottom) if common.is_one() else (top // common, bottom // common)


@lru_cache(maxsize=65536)
def unit_product(first: Unit, second: Unit) -> tuple[Unit, fmpz_poly | None]:
    """√r · √r' = s · √(r r'/s²): the unit of the product, and the shared factors s, or None."""
    shared = [fmpz_poly(list(poly)) for poly in first[0] & second[0]]
    unit = _shared_unit(first[0] ^ second[0], first[1] + second[1])
    return unit, prod(shared, start=_ONE) if shared else None


@lru_cache(maxsize=65536)
def _shared_unit(roots: frozenset[Poly], half_tr: int) -> Unit:
    """The same object for equal units, so that a dictionary finds them by identity."""
    return roots, half_tr


def _primes(number: fmpz) -> list[tuple[fmpz, int]]:
    """The prime factors with their powers. A large square is left whole, which suits a root."""
    *small, (rest, power) = number.factor_smooth(16) or [(fmpz(1), 2)]
    if power % 2 == 0:
        return [*small, (rest, power)]
    if rest.is_square():
        return [*small, (rest.isqrt(), 2 * power)]
    limits.RADICAND.check(rest.bit_length() * 0.3, "This number")
    return small + [(prime, k * power) for prime, k in rest.factor()]


class Scalar:
    """An exact value: `terms` maps each unit √r · TR^(k/2) to its rational function of Nc.

    >>> print(((NC**2 - 1) / (2 * TR)).sqrt() + I)
    I + sqrt(Nc**2 - 1)/sqrt(2*TR)
    """

    __slots__ = ("_hash", "terms")

    def __init__(self, terms: dict[Unit, Ratio]) -> None:
        self.terms, self._hash = terms, 0

    @staticmethod
    def of(value: Scalar | int | Fraction | fmpz_poly) -> Scalar:
        if isinstance(value, Scalar):
            return value
        if isinstance(value, Fraction):
            return Scalar.ratio(fmpz_poly([value.numerator]), fmpz_poly([value.denominator]))
        return Scalar({RATIONAL: (fmpz_poly(value), _ONE)} if value else {})

    @staticmethod
    def ratio(top: fmpz_poly, bottom: fmpz_poly, unit: Unit = RATIONAL) -> Scalar:
        """top / bottom * unit, where bottom has a positive leading coefficient."""
        return Scalar({unit: _reduced(top, bottom)} if top else {})

    def __add__(self, other: Scalar | int) -> Scalar:
        terms = dict(self.terms)
        for unit, (c, d) in Scalar.of(other).terms.items():
            if unit not in terms:
                terms[unit] = c, d
                continue
            a, b = terms.pop(unit)
            top, bottom = (a + c, b) if b == d else (a * d + c * b, b * d)
            if top:
                terms[unit] = _reduced(top, bottom)
        return Scalar(terms)

    def __mul__(self, other: Scalar | int) -> Scalar:
        factor = other if isinstance(other, Scalar) else Scalar.of(other)
        if len(self.terms) != 1 or len(factor.terms) != 1:
            return dot([self], [factor])
        [(left, (a, b))], [(right, (c, d))] = self.terms.items(), factor.terms.items()
        unit, shared = unit_product(left, right)
        return Scalar({unit: _reduced(a * c if shared is None else a * c * shared, b * d)})

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> Scalar:
        return Scalar({unit: (-top, bottom) for unit, (top, bottom) in self.terms.items()})

    def __sub__(self, other: Scalar | int) -> Scalar:
        return self + -other

    def __rsub__(self, other: int) -> Scalar:
        return -self + other

    def __truediv__(self, other: Scalar | int) -> Scalar:
        return self * Scalar.of(other).inverse()

    def __rtruediv__(self, other: int) -> Scalar:
        return self.inverse() * other

    def __pow__(self, exponent: int) -> Scalar:
        if exponent < 0:
            return self.inverse() ** -exponent
        if exponent < 2:
            return self if exponent else ONE
        half = self ** (exponent // 2)
        return half * half * self if exponent % 2 else half * half

    def inverse(self) -> Scalar:
        """1/self. Roots leave the denominator one by one, by 1/(a + b√r) = (a − b√r)/(a² − b²r)."""
        if not self:
            raise MultipletsError("Division by zero: the expression has a pole here.")
        if len(self.terms) == 1:
            [((roots, half_tr), (top, bottom))] = self.terms.items()
            top = prod((fmpz_poly(list(poly)) for poly in roots), start=top)
            sign = 1 if top.leading_coefficient() > 0 else -1
            return Scalar.ratio(bottom * sign, top * sign, (roots, -half_tr))
        roots = frozenset().union(*(roots for roots, _ in self.terms))
        if len({half_tr for _, half_tr in self.terms}) > 1 or len(roots) > 4:
            raise MultipletsError(
                f"Cannot divide by {self}: a divisor may hold one power of TR (set TR to a "
                "number) and at most four different roots."
            )
        partner = self._flipped(min(roots))
        return partner * (self * partner).inverse()

    def _flipped(self, root: Poly) -> Scalar:
        """The value with √root replaced by −√root."""
        return Scalar({u: (-a if root in u[0] else a, b) for u, (a, b) in self.terms.items()})

    def conjugate(self) -> Scalar:
        return self._flipped(MINUS_ONE)

    def sqrt(self) -> Scalar:
        if not self:
            return self
        [((roots, half_tr), (top, bottom)), *others] = self.terms.items()
        if others or roots or half_tr % 2:
            raise MultipletsError(
                f"Cannot take the root of {self}: only of a rational function of Nc times a "
                "power of TR."
            )
        number, factors = (top * bottom).factor()
        factors += [(fmpz_poly([prime]), power) for prime, power in _primes(abs(number))]
        outside = prod((poly ** (power // 2) for poly, power in factors), start=_ONE)
        inside = [coefficients(poly) for poly, power in factors if power % 2]
        inside += [MINUS_ONE] * (number < 0)
        return Scalar.ratio(outside, bottom, (frozenset(inside), half_tr // 2))

    def parts(self) -> list[Scalar]:
        """The terms, one for each irrational unit, in a fixed order."""
        units = sorted(self.terms, key=unit_order)
        return [Scalar({unit: self.terms[unit]}) for unit in units]

    def at(self, group: ColorGroup) -> Scalar:
        """The value with the group's Nc and TR put in."""
        total, nc = ZERO, group.colors
        for (roots, half_tr), (top, bottom) in self.terms.items():
            if not bottom(nc):
                raise MultipletsError(f"{self} has a pole at Nc = {group.nc}.")
            term = Scalar.of(top(nc)) / Scalar.of(bottom(nc)) * group.root_tr**half_tr
            total += prod((Scalar.of(fmpz_poly(list(p))(nc)).sqrt() for p in roots), start=term)
        return total

    def integer(self) -> int | None:
        """The value as an int, if it is one."""
        whole = int(self.terms[RATIONAL][0][0]) if RATIONAL in self.terms else 0
        return whole if self == whole else None

    def __complex__(self) -> complex:
        """The value of a scalar that holds neither Nc nor TR."""
        total = 0j
        for (roots, _), (above, below) in self.terms.items():
            top, bottom = int(above[0]), int(below[0])
            if abs(top) > _LARGEST_FLOAT * bottom:
                raise MultipletsError("A number above 1e150 is too large for floating point.")
            root = prod(1j if p < 0 else p**0.5 for (p,) in sorted(roots)) if roots else 1
            total += top / bottom * root
        return total

    def __bool__(self) -> bool:
        return bool(self.terms)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Scalar):
            return self.terms == other.terms
        if isinstance(other, int | Fraction):
            return self.terms == Scalar.of(other).terms
        return NotImplemented

    def __hash__(self) -> int:
        if not self._hash:
            for unit, (top, bottom) in self.terms.items():
                self._hash ^= hash((unit, int(top(_POINT)), int(bottom(_POINT))))
        return self._hash

    def factored(self) -> list[Factored]:
        """The terms with their polynomials factored, for printing."""
        products = []
        for part in self.parts():
            [((roots, half_tr), (top, bottom))] = part.terms.items()
            (a, above), (b, below) = _factors(coefficients(top)), _factors(coefficients(bottom))
            factors = dict(above) | {poly: -power for poly, power in below}
            products.append(Factored(Fraction(a, b), factors, roots, half_tr))
        return products

    def text(self, style: Style = PYTHON) -> str:
        return formula(self.factored(), style)

    __str__ = __repr__ = text

    def sympy(self) -> sympy.Expr:
        import sympy

        return sympy.Add(*(product.sympy() for product in self.factored()))

    def plain(self) -> list[tuple[Unit, Poly, Poly]]:
        """For pickles: the unit, the numerator and the denominator of each term."""
        return [(unit, coefficients(a), coefficients(b)) for unit, (a, b) in self.terms.items()]

    @staticmethod
    def from_plain(terms: Iterable[tuple[Unit, Poly, Poly]]) -> Scalar:
        return Scalar({unit: (fmpz_poly(list(a)), fmpz_poly(list(b))) for unit, a, b in terms})

    def __reduce__(self) -> tuple[Any, ...]:
        return Scalar.from_plain, (self.plain(),)


def dot(first: Iterable[Scalar], second: Iterable[Scalar]) -> Scalar:
    """Σ_i first_i · second_i, brought to lowest terms only once, at the end."""
    sums: dict[Unit, Ratio] = {}
    for x, y in zip(first, second):
        for left, (a, b) in x.terms.items():
            for right, (c, d) in y.terms.items():
                unit, shared = unit_product(left, right)
                top, bottom = a * c if shared is None else a * c * shared, b * d
                if unit in sums:
                    e, f = sums[unit]
                    common = bottom.gcd(f)
                    mine, theirs = bottom // common, f // common
                    top, bottom = top * theirs + e * mine, bottom * theirs
                sums[unit] = top, bottom
    return Scalar({unit: _reduced(*ratio) for unit, ratio in sums.items() if ratio[0]})


@lru_cache(maxsize=65536)
def _factors(poly: Poly) -> tuple[int, Sequence[tuple[Poly, int]]]:
    number, factors = fmpz_poly(list(poly)).factor()
    return int(number), [(coefficients(factor), power) for factor, power in factors]


ZERO = Scalar.of(0)
ONE = Scalar.of(1)
I = Scalar.of(-1).sqrt()  # noqa: E741
NC = Scalar.of(fmpz_poly([0, 1]))
TR = Scalar({(frozenset(), 2): (_ONE, _ONE)})

Rational = Fraction | int | float | str
"""What a user may give for TR."""


@dataclass(frozen=True)
class ColorGroup:
    """SU(nc), with tr(t^a t^b) = tr · δ^ab. None leaves either one a symbol."""

    nc: int | None = None
    tr: Fraction | None = None

    @staticmethod
    def of(nc: int | None = None, tr: Rational | None = None) -> ColorGroup:
        """A group from a user's arguments."""
        if tr is None:
            return ColorGroup(limits.optional_nc(nc))
        text = str(tr).replace(" ", "")  # a float with many digits has been rounded
        try:
            value = Fraction(text) if len(text) < 12 and "e" not in text.lower() else 0
        except (ValueError, ZeroDivisionError):
            value = 0
        if value <= 0:
            raise MultipletsError(f"TR must be a short positive fraction such as 1/2, not {tr!r}.")
        return ColorGroup(limits.optional_nc(nc), Fraction(value))

    @cached_property
    def colors(self) -> fmpz_poly:
        """Nc as a polynomial: the variable, or at fixed Nc a constant."""
        return fmpz_poly([0, 1] if self.nc is None else [self.nc])

    @cached_property
    def Nc(self) -> Scalar:
        return Scalar.of(self.colors)

    @cached_property
    def TR(self) -> Scalar:
        return TR if self.tr is None else Scalar.of(self.tr)

    @cached_property
    def root_tr(self) -> Scalar:
        return self.TR.sqrt()

    def __reduce__(self) -> tuple[Any, ...]:
        return ColorGroup, (self.nc, self.tr)

    def arguments(self) -> str:
        """The fixed values, as they follow the first argument in a repr."""
        nc = f", nc={self.nc}" if self.nc else ""
        return f"{nc}, tr='{self.tr}'" if self.tr else nc

    def __or__(self, other: ColorGroup) -> ColorGroup:
        """The group with the fixed values of both, which must agree."""
        for name, mine, theirs in ("Nc", self.nc, other.nc), ("TR", self.tr, other.tr):
            if mine and theirs and mine != theirs:
                raise MultipletsError(f"Cannot combine {name} = {mine} with {name} = {theirs}.")
        return self if self == other else ColorGroup(self.nc or other.nc, self.tr or other.tr)

    def plain(self) -> tuple[int | None, str | None]:
        """For pickles: Nc, and TR as text."""
        return self.nc, str(self.tr) if self.tr else None

    @staticmethod
    def from_plain(nc: int | None, tr: str | None) -> ColorGroup:
        return ColorGroup(nc, Fraction(tr) if tr else None)
