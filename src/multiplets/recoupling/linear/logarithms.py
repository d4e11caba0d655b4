"""Products of exact sparse matrices, calculated with the logarithms of their entries.

An entry is mostly a product of the same few factors f_k, the small primes and Nc + k::

    x = ± rest · Π_k √f_k ^ e_k

The rest is any exact value, so the choice of the f_k affects only the speed. A matrix lists its few
different rests. With n for the number of the rest, and s = 1 for a minus sign, the logarithm is::

    log x = s + 2² n + 2⁶⁰ Σ_k 2^(24 k) e_k

Multiplying is then adding integers. In a product, bit 1 takes the carry of the two signs, and the
right factor's n is first moved up to bit 31, so that both rests can be read.

A sum Σ_k A_ik B_kj is divided by the sign and the f_k of one of its terms. That cancels the norms
of row i and column j, which all terms share, and few different sums remain. Each is worked out
once, as with Zech's logarithms: log(x + y) = log x + log(1 + y/x).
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

_MINUS, _CARRY = 1, 2  # masks
_REST, _SECOND_REST, _EXPONENTS = 2, 31, 60  # the bit at which each part starts
_REST_MASK = 2**29 - 1
_DIGIT_BITS = 24
_HALF = 1 << (_DIGIT_BITS - 1)
_ROOT = {factor: 1 << (_EXPONENTS + k * _DIGIT_BITS) for k, factor in enumerate(_FACTORS)}
"""The logarithm of each √f_k."""
_ONES = sum(_ROOT.values())
"""The lowest bit of each exponent. As a mask it picks the f_k that stay under a root."""
_HALVES = _HALF * _ONES
"""An exponent may be negative. With this added none is, so each can be read by itself."""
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


def _gcd(first: int, second: int) -> int:
    """The greatest common divisor: min(e_k, e′_k), for all k at once."""
    raised = first - second + _HALVES  # the top bit of a digit is clear where the first is less
    less = ((~raised & _HALVES) >> (_DIGIT_BITS - 1)) * (2 * _HALF - 1)
    return second + (raised & less) - (_HALVES & less)


@cached(16384)
def _polynomial(exponents: int) -> fmpz_poly:
    """Π √f_k ^ e_k, where each e_k is even and not negative."""
    if not exponents:
        return fmpz_poly([1])
    factor = _FACTORS[(exponents.bit_length() - 1 - _EXPONENTS) // _DIGIT_BITS]
    exponent, others = divmod(exponents, _ROOT[factor])
    return _polynomial(others) * fmpz_poly(list(factor)) ** (exponent // 2)


def _value(logarithm: int, rest: Scalar) -> Scalar:
    """x, multiplied out."""
    odd = (logarithm + _HALVES) & _ONES
    even = (logarithm & _ONLY_EXPONENTS) - odd
    below = -_gcd(even, 0)
    top = _polynomial(even + below)
    roots = frozenset(factor for factor, _ in _digits(odd))
    return rest * Scalar({(roots, 0): (-top if logarithm & _MINUS else top, _polynomial(below))})


def _trial_division(poly: fmpz_poly) -> tuple[int, fmpz_poly]:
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
def _factored_out(value: Scalar) -> tuple[int, Scalar]:
    """log x without its n, and the rest. A sum of unlike roots, such as 1 + √2, is all rest."""
    if len(value.terms) > 1:
        return 0, value
    [((roots, half_tr), (top, bottom))] = value.terms.items()
    (above, top), (below, bottom) = _trial_division(top), _trial_division(bottom)
    logarithm = above - below + sum(_ROOT.get(factor, 0) for factor in roots)
    return logarithm, Scalar({(roots.difference(_ROOT), half_tr): (top, bottom)})


def _logarithm(value: Scalar, rests: dict[Scalar, int]) -> int:
    """log x. A rest that is not yet in `rests` is added, with the next number."""
    logarithm, rest = _factored_out(value)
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
        value = cache(lambda x: _FromLogarithm(x, self.rests[x >> _REST & _REST_MASK]))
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
                b += changes[b >> _REST & _REST_MASK]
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
        self._known_sums: dict[tuple[int, ...], int | None] = {}
        self._known_numerators: dict[int, list[tuple[tuple[Unit, Poly], fmpz_poly]]] = {}
        self._shared: dict[int, int] = {}

    def include(self, left: LogMatrix, right: LogMatrix) -> list[int]:
        """List the rests of A and B. Return the shift c[n] for each rest n of B.

        log A_ik + log B_kj + c[n] has the number of A's rest in `_left`, and of B's in `_right`.
        """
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
            found = self._known_sums[ratios]
        except KeyError:
            found = self._known_sums[ratios] = self._worked_out(ratios)
        if found is None:
            return None
        found = (found + exponents) ^ sign
        return self._shared.setdefault(found, found)  # one object for all equal ones saves memory

    def _worked_out(self, terms: Sequence[int]) -> int | None:
        """A new sum. Divided by their gcd, its terms are polynomials times a few rests."""
        common = reduce(_gcd, [term & _ONLY_EXPONENTS for term in terms])
        tops: dict[tuple[Unit, Poly], fmpz_poly] = defaultdict(fmpz_poly)
        for term in terms:
            term -= common
            even = term & _ONLY_EXPONENTS & ~_ONES
            for below, top in self._numerators(term - even):
                tops[below] += top * _polynomial(even)
        parts = (Scalar.ratio(top, fmpz_poly(list(q)), unit) for (unit, q), top in tops.items())
        return _logarithm(value, self.rests) + common if (value := reduce(add, parts)) else None

    def _numerators(self, term: int) -> list[tuple[tuple[Unit, Poly], fmpz_poly]]:
        """A term's sign, roots and rests as Σ unit · p/q, in the form [((unit, q), p), ...]."""
        if term not in self._known_numerators:
            rest = (
                self._left[term >> _REST & _REST_MASK]
                * self._right[term >> _SECOND_REST & _REST_MASK]
            )
            value = _value(term, rest) if term & (_ONES | _MINUS) else rest
            self._known_numerators[term] = [
                ((unit, coefficients(bottom)), top) for unit, (top, bottom) in value.terms.items()
            ]
        return self._known_numerators[term]
