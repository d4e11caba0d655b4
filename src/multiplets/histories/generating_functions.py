"""Walks of box moves, counted by generating functions with no walk or multiplet listed.

The determinants of Bessel series I_k(2x) are those of Gessel (J. Combin. Theory A 53, 257),
and of Grabiner and Magyar (J. Algebraic Combin. 2, 239) for the classical groups.
"""

from collections.abc import Sequence
from itertools import accumulate, count
from math import factorial, log2
from operator import mul
from typing import NamedTuple

from flint import fmpz, fmpz_mod, fmpz_mod_poly, fmpz_mod_poly_ctx

from multiplets.base.limits import Cost

WAY_OUT = "Take fewer partons, a lower `nc=`, or general Nc."


def _factorials(n: int) -> list[fmpz]:
    return list(accumulate(range(1, n + 1), mul, initial=fmpz(1)))


def without_singlets(with_pairs: Sequence[fmpz]) -> int:
    """The count for n gluons, from those for 0 ... n quark pairs, each a gluon or a singlet."""
    n = len(with_pairs) - 1
    total, binomial = fmpz(0), fmpz(1)
    for j, value in enumerate(with_pairs):
        total += binomial * value if (n - j) % 2 == 0 else -binomial * value
        binomial = binomial * (n - j) // (j + 1)
    return int(total)


class _Series(NamedTuple):
    """So many products of series of one length, which count walks of so many steps."""

    steps: int
    nc: int
    products: float
    length: int

    @property
    def bits(self) -> float:
        """A bound on the size of any count of walks."""
        return self.steps * log2(self.nc + 1)

    @property
    def cost(self) -> Cost:
        operations = self.products * self.length * (500 + 12 * self.bits)
        return Cost(operations, 4.5 * self.length * self.bits)

    def ring(self) -> fmpz_mod_poly_ctx:
        """Series modulo a number above any count of walks, in which the factorials have inverses.

        The counts then come out exact, from far shorter numbers than fractions would need.
        """
        self.cost.check("This count", WAY_OUT)
        prime = next(p for p in count(2 * (self.steps + self.nc) + 3) if fmpz(p).is_prime())
        return fmpz_mod_poly_ctx(fmpz(prime) ** (int(self.bits / log2(prime)) + 2))


def _singlet_series(quarks: int, antiquarks: int, pairs: int, nc: int | None) -> _Series | None:
    """None where Nc makes no difference to the singlets."""
    fewer, more = sorted((quarks, antiquarks))
    if nc is None or nc > more + pairs or (more - fewer) % nc:
        return None
    return _Series(fewer + more + 2 * pairs, nc, 6 * nc - 8, fewer + pairs + nc)


def _walk_series(steps: int, nc: int | None) -> _Series | None:
    """None where no walk meets the bound on the rows."""
    if nc is None or nc >= steps:
        return None
    size = nc // 2
    return _Series(steps, nc, size**3 / 3 + 4 * size - 3, steps + 1)


def cost(quarks: int, antiquarks: int, gluons: int, nc: int | None, projectors: bool) -> Cost:
    """What all the counts of so many outgoing partons take, with or without the projectors."""
    needed = [_singlet_series(quarks, antiquarks, gluons, nc)]
    if projectors:
        needed.append(_walk_series(quarks + gluons, nc))
    if not quarks and not antiquarks:
        needed.append(_walk_series(gluons, nc))
    return Cost.total(series.cost for series in needed if series)


def _inverse_factorials(ring: fmpz_mod_poly_ctx, n: int) -> list[fmpz_mod]:
    last = 1 / ring([factorial(n)])[0]
    return list(accumulate(range(n, 0, -1), mul, initial=last))[::-1]


def _bessel(ring: fmpz_mod_poly_ctx, order: int, length: int) -> fmpz_mod_poly:
    """The series of t^j / (j! (j + order)!), which is I_order(2x) / x^order at t = x^2."""
    inverses = _inverse_factorials(ring, length + order)
    return ring([inverses[j] * inverses[j + order] for j in range(length)])


def singlets(quarks: int, antiquarks: int, most_pairs: int, nc: int | None) -> list[fmpz]:
    """The singlets in so many quarks and antiquarks, with 0 ... `most_pairs` more pairs."""
    fewer, more = sorted((quarks, antiquarks))
    factorials = _factorials(more + most_pairs)
    series = _singlet_series(quarks, antiquarks, most_pairs, nc)
    if series is None:
        return factorials[more:] if more == fewer else [fmpz(0)] * (most_pairs + 1)
    # The nc x nc Toeplitz determinant, one size after another by the Toda equation.
    ring, length = series.ring(), series.length
    before, now = ring([1]), _bessel(ring, (more - fewer) // series.nc, length)
    for _ in range(series.nc - 1):
        length -= 1
        slope = now.derivative()
        new = now.mul_low(slope.left_shift(1).derivative(), length)
        new -= slope.mul_low(slope, length).left_shift(1)
        before, now = now, new.mul_low(before.inverse_series_trunc(length), length)
    return [
        fmpz(int(now[fewer + j] * factorials[fewer + j] * factorials[more + j]))
        for j in range(most_pairs + 1)
    ]


def _walks(series: _Series, sign: int, offset: int, may_stay: bool) -> list[fmpz]:
    """The coefficients of x^n/n! in det(I_(i-j) + sign I_(i+j+offset)), of size nc // 2,
    times e^x if `may_stay`."""
    ring, steps, length, size = series.ring(), series.steps, series.length, series.nc // 2
    bessel = [
        _bessel(ring, k, length // 2 + 1).inflate(2).left_shift(k) for k in range(2 * size + 1)
    ]
    rows = [
        [bessel[abs(i - j)] + sign * bessel[i + j + offset] for j in range(size)]
        for i in range(size)
    ]
    total = ring([*_inverse_factorials(ring, steps)]) if may_stay else ring([1])
    while rows:
        (pivot, *top), *rows = rows
        total = total.mul_low(pivot, length)
        if rows:
            inverse = pivot.inverse_series_trunc(length)
            top = [entry.mul_low(inverse, length) for entry in top]
            rows = [
                [a - first.mul_low(b, length) for a, b in zip(row, top)] for first, *row in rows
            ]
    return [fmpz(int(total[n] * f)) for n, f in enumerate(_factorials(steps))]


def instances(steps: int, nc: int | None) -> list[fmpz]:
    """The multiplets in 0 ... `steps` quarks, which are the standard tableaux of up to Nc rows.

    A multiplet has as many antiquark moves as quark moves, so antiquarks give the same numbers.
    """
    series = _walk_series(steps, nc)
    if series is None:
        return _recurrence(steps, stay=1)
    if series.nc % 2:
        return _walks(series, sign=-1, offset=2, may_stay=True)
    return _walks(series, sign=1, offset=1, may_stay=False)


def conjugation_trace(gluons: int, nc: int | None) -> int:
    """The trace of charge conjugation on the singlets of so many gluons.

    Only histories of self-conjugate multiplets count, and their vertices cancel in pairs. That
    leaves closed walks of one diagram: those of Sp(Nc-1) at odd Nc, of SO(Nc+1) at even Nc.
    """
    series = _walk_series(gluons, nc)
    if series is None:
        return int(_recurrence(gluons, stay=0)[-1])
    odd = series.nc % 2
    return int(_walks(series, sign=-1, offset=1 + odd, may_stay=not odd)[-1])


def _recurrence(n: int, stay: int) -> list[fmpz]:
    """The involutions of 0 ... n objects, with (1) or without (0) fixed points."""
    counts = [fmpz(1), fmpz(stay)]
    for k in range(1, n):
        counts.append(stay * counts[k] + k * counts[k - 1])
    return counts[: n + 1]
