"""Products of exact sparse matrices, calculated with the logarithms of their entries.

An entry is mostly a product of the same few factors f_k, the small primes and Nc + k::

    x = ± rest · Π_k √f_k ^ e_k

Its logarithm is the one integer that has the exponents e_k as its digits, so multiplying is adding
integers. A sum is first divided by the factors of one of its terms. That cancels the norms of its
row and its column, and few different sums remain. Each is worked out once, as with Zech's
logarithms: log(x + y) = log x + log(1 + y/x).

The rest may be any exact value. So the choice of factors bears on the speed, and never on a result.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property, reduce
from operator import add

from flint import fmpz_poly

from multiplets.base.caches import cached
from multiplets.base.exact_numbers import ONE, Ratio, Scalar, Unit, coefficients
from multiplets.base.formula import Factored, Poly

Entry = tuple[int, int, Scalar]

_PRIMES = 2, 3, 5, 7, 11, 13, 17, 19
_SHIFTS = sorted(range(-8, 9), key=abs)
_FACTORS: list[Poly] = [*((prime,) for prime in _PRIMES), *((k, 1) for k in _SHIFTS)]

# The bits of a logarithm, from the lowest: the sign and its carry, the number of the rest, room for
# the number of a second rest in a product, and the exponents, which may be negative.
_MINUS, _CARRY = 1, 2
_REST, _SECOND_REST, _EXPONENTS = 2, 31, 60
_NUMBER = 2**29 - 1
_DIGIT = 24
_HALF = 1 << (_DIGIT - 1)
_ROOT = {factor: 1 << (_EXPONENTS + k * _DIGIT) for k, factor in enumerate(_FACTORS)}
"""The logarithm of each √f_k."""
_ONES = sum(_ROOT.values())
_HALVES = _HALF * _ONES
"""With this added no digit is negative, so each can be read by itself."""
_ONLY_EXPONENTS = -1 << _EXPONENTS


def _digits(exponents: int) -> Iterator[tuple[Poly, int]]:
    """Each f_k that occurs, with its e_k."""
    exponents >>= _EXPONENTS
    for factor in _FACTORS:
        exponents, digit = divmod(exponents + _HALF, 2 * _HALF)
        if digit != _HALF:
            yield factor, digit - _HALF
        if not exponents:
            return


def _least(first: int, second: int) -> int:
    """The lesser of each two exponents: the greatest common divisor."""
    raised = first - second + _HALVES  # the top bit of a digit is clear where the first is less
    less = ((~raised & _HALVES) >> (_DIGIT - 1)) * (2 * _HALF - 1)
    return second + (raised & less) - (_HALVES & less)


@cached(16384)
def _polynomial(exponents: int) -> fmpz_poly:
    """Π √f_k ^ e_k, where each e_k is even and not negative."""
    if not exponents:
        return fmpz_poly([1])
    factor = _FACTORS[(exponents.bit_length() - 1 - _EXPONENTS) // _DIGIT]
    exponent, others = divmod(exponents, _ROOT[factor])
    return _polynomial(others) * fmpz_poly(list(factor)) ** (exponent // 2)


def _value(logarithm: int, rest: Scalar) -> Scalar:
    odd = (logarithm + _HALVES) & _ONES
    even = (logarithm & _ONLY_EXPONENTS) - odd
    below = -_least(even, 0)
    top = _polynomial(even + below)
    roots = frozenset(factor for factor, _ in _digits(odd))
    return rest * Scalar({(roots, 0): (-top if logarithm & _MINUS else top, _polynomial(below))})


def _divided(poly: fmpz_poly) -> tuple[int, fmpz_poly]:
    """The logarithm of the sign and the f_k in a polynomial, and what is left without them."""
    logarithm, number = _MINUS * (poly.leading_coefficient() < 0), int(poly.content())
    poly //= -number if logarithm else number
    for prime in _PRIMES:
        while number % prime == 0:
            logarithm, number = logarithm + 2 * _ROOT[prime,], number // prime
    for k in _SHIFTS if len(poly) > 1 else ():
        while not poly(-k):
            logarithm, poly = logarithm + 2 * _ROOT[k, 1], poly // fmpz_poly([k, 1])
    return logarithm, poly * number


@cached(16384)
def _split(value: Scalar) -> tuple[int, Scalar]:
    """The sign and the exponents of a value, and its rest. A sum of unlike roots is all rest."""
    if len(value.terms) > 1:
        return 0, value
    [((roots, half_tr), (top, bottom))] = value.terms.items()
    (above, top), (below, bottom) = _divided(top), _divided(bottom)
    logarithm = above - below + sum(_ROOT.get(factor, 0) for factor in roots)
    return logarithm, Scalar({(roots.difference(_ROOT), half_tr): (top, bottom)})


def _logarithm(value: Scalar, rests: dict[Scalar, int]) -> int:
    """A rest that is new gets the next number."""
    logarithm, rest = _split(value)
    return logarithm + (rests.setdefault(rest, len(rests)) << _REST)


_factored = cached(16384)(Scalar.factored)


class _FromLogarithm(Scalar):
    """An entry of a result. Printing and SymPy want its factors, so it is seldom multiplied out."""

    def __init__(self, logarithm: int, rest: Scalar) -> None:
        self._logarithm, self._rest, self._hash = logarithm, rest, 0

    @cached_property
    def terms(self) -> dict[Unit, Ratio]:  # type: ignore[override]
        return _value(self._logarithm, self._rest).terms

    def __bool__(self) -> bool:
        return True

    def factored(self) -> list[Factored]:
        if len(self._rest.terms) > 1:
            return super().factored()
        [rest] = _factored(self._rest)
        top, bottom = rest.number.as_integer_ratio()
        factors, roots = dict(rest.factors), set(rest.roots)
        for factor, exponent in _digits(self._logarithm):
            power, odd = divmod(exponent, 2)
            if odd:
                roots.add(factor)
            if len(factor) == 1:
                top, bottom = top * factor[0] ** max(power, 0), bottom * factor[0] ** max(-power, 0)
            elif power:
                factors[factor] = power
        number = Fraction(-top if self._logarithm & _MINUS else top, bottom)
        return [Factored(number, factors, frozenset(roots), rest.half_tr)]


@dataclass(frozen=True, eq=False)
class LogMatrix:
    """A sparse matrix, whose entry [i, j] has the logarithm columns[j][i]."""

    shape: tuple[int, int]
    columns: dict[int, dict[int, int]]
    rests: list[Scalar]

    @staticmethod
    def of(shape: tuple[int, int], entries: Iterable[Entry]) -> LogMatrix:
        """A matrix from its entries that are not zero, each in a place of its own."""
        rests: dict[Scalar, int] = {}
        logarithm = cache(lambda value: _logarithm(value, rests))
        columns: dict[int, dict[int, int]] = defaultdict(dict)
        for i, j, value in entries:
            columns[j][i] = logarithm(value)
        return LogMatrix(shape, dict(columns), list(rests))

    @staticmethod
    def diagonal(size: int, value: Scalar = ONE) -> LogMatrix:
        return LogMatrix.of((size, size), ((k, k, value) for k in range(size) if value))

    def values(self) -> dict[int, dict[int, Scalar]]:
        """The columns, with values in place of their logarithms."""
        value = cache(lambda x: _FromLogarithm(x, self.rests[x >> _REST & _NUMBER]))
        return {j: dict(zip(own, map(value, own.values()))) for j, own in self.columns.items()}

    def __matmul__(self, other: LogMatrix) -> LogMatrix:
        return sum_of_matrix_products([(self, other)], (self.shape[0], other.shape[1]))


def sum_of_matrix_products(
    factors: Sequence[tuple[LogMatrix, LogMatrix]], shape: tuple[int, int]
) -> LogMatrix:
    """Σ A B."""
    sums = _Sums()
    renumbered = [sums.include(left, right) for left, right in factors]
    columns = {}
    for j in sorted({j for _, right in factors for j in right.columns}):
        terms = defaultdict(list)
        for (left, right), changes in zip(factors, renumbered):
            for k, b in right.columns.get(j, {}).items():
                b += changes[b >> _REST & _NUMBER]
                for i, a in left.columns.get(k, {}).items():
                    terms[i].append(a + b)
        columns[j] = {i: x for i, own in terms.items() if (x := sums.total(own)) is not None}
    return LogMatrix(shape, columns, list(sums.rests))


class _Sums:
    """The sums in one product of matrices. Each term has two rests, a left and a right one."""

    def __init__(self) -> None:
        self.rests: dict[Scalar, int] = {}
        self._left: list[Scalar] = []
        self._right: list[Scalar] = []
        self._known: dict[tuple[int, ...], int | None] = {}
        self._remainders: dict[int, list[tuple[tuple[Unit, Poly], fmpz_poly]]] = {}
        self._shared: dict[int, int] = {}

    def include(self, left: LogMatrix, right: LogMatrix) -> list[int]:
        """For each rest on the right, what to add to a term so that it numbers both its rests."""
        start = (len(self._left) << _REST) + (len(self._right) << _SECOND_REST)
        self._left += left.rests
        self._right += right.rests
        return [start + (k << _SECOND_REST) - (k << _REST) for k in range(len(right.rests))]

    def total(self, terms: list[int]) -> int | None:
        """The logarithm of a sum, or None if it is zero."""
        terms.sort()
        exponents, sign = terms[0] & _ONLY_EXPONENTS, terms[0] & _MINUS
        inverse = sign - exponents
        ratios = tuple([(term + inverse) & ~_CARRY for term in terms])
        try:
            found = self._known[ratios]
        except KeyError:
            found = self._known[ratios] = self._worked_out(ratios)
        if found is None:
            return None
        found = (found + exponents) ^ sign
        return self._shared.setdefault(found, found)  # one object for all equal ones saves memory

    def _worked_out(self, terms: Sequence[int]) -> int | None:
        """Without their common divisor, the terms are polynomials times a few different rests."""
        common = reduce(_least, [term & _ONLY_EXPONENTS for term in terms])
        tops: dict[tuple[Unit, Poly], fmpz_poly] = defaultdict(fmpz_poly)
        for term in terms:
            term -= common
            even = term & _ONLY_EXPONENTS & ~_ONES
            for below, top in self._remainder(term - even):
                tops[below] += top * _polynomial(even)
        parts = (Scalar.ratio(top, fmpz_poly(list(q)), unit) for (unit, q), top in tops.items())
        return _logarithm(value, self.rests) + common if (value := reduce(add, parts)) else None

    def _remainder(self, term: int) -> list[tuple[tuple[Unit, Poly], fmpz_poly]]:
        """A term's sign, roots and rests: for each unit and denominator, the numerator."""
        if term not in self._remainders:
            rest = self._left[term >> _REST & _NUMBER] * self._right[term >> _SECOND_REST & _NUMBER]
            value = _value(term, rest) if term & (_ONES | _MINUS) else rest
            self._remainders[term] = [
                ((unit, coefficients(bottom)), top) for unit, (top, bottom) in value.terms.items()
            ]
        return self._remainders[term]
