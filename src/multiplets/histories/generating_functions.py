"""The counts for partons, from generating functions, with no history or multiplet listed.

Each gluon is first replaced by a quark and an antiquark, and V ⊗ Vbar = 1 ⊕ A (the paper's
eq. 1.10) is inverted at the end. Every end then moves one box, and what is counted are sequences
of diagrams with at most Nc rows. Their generating functions are determinants of the Bessel series
I_k = I_k(2x) = Σ_j x^(2j+k) / (j! (j+k)!). They are due to Gessel (J. Combin. Theory A 53, 257),
and to Grabiner and Magyar (J. Algebraic Combin. 2, 239) for the classical groups.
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


def without_singlets(with_qqbar: Sequence[fmpz]) -> int:
    """The count for n gluons, from the counts N_j with j = 0 ... n times q qbar in their place.

    Since A = V ⊗ Vbar − 1, it is Σ_j (−1)^(n−j) binomial(n, j) N_j.
    """
    n = len(with_qqbar) - 1
    total, binomial = fmpz(0), fmpz(1)
    for j, value in enumerate(with_qqbar):
        total += binomial * value if (n - j) % 2 == 0 else -binomial * value
        binomial = binomial * (n - j) // (j + 1)
    return int(total)


class _Series(NamedTuple):
    """The size of one determinant: so many `products` of power series with `length` terms."""

    ends: int
    nc: int
    products: float
    length: int

    @property
    def bits(self) -> float:
        """No count exceeds (Nc + 1)^ends, and so none has more bits than this."""
        return self.ends * log2(self.nc + 1)

    @property
    def cost(self) -> Cost:
        operations = self.products * self.length * (500 + 12 * self.bits)
        return Cost(operations, 4.5 * self.length * self.bits)

    def ring(self) -> fmpz_mod_poly_ctx:
        """Power series modulo p^k, which is above any count; the prime p divides no factorial here.

        The counts then come out exact, from far shorter numbers than fractions would need.
        Every determinant starts here, so this is the one place that checks the cost.
        """
        self.cost.check("This count", WAY_OUT)
        prime = next(p for p in count(2 * (self.ends + self.nc) + 3) if fmpz(p).is_prime())
        return fmpz_mod_poly_ctx(fmpz(prime) ** (int(self.bits / log2(prime)) + 2))


def _singlet_series(quarks: int, antiquarks: int, gluons: int, nc: int | None) -> _Series | None:
    """The size of the determinant in `singlets`, or None where the count is that of general Nc."""
    fewer, more = sorted((quarks, antiquarks))
    if nc is None or nc > more + gluons or (more - fewer) % nc:
        return None
    return _Series(fewer + more + 2 * gluons, nc, 6 * nc - 8, fewer + gluons + nc)


def _tableau_series(ends: int, nc: int | None) -> _Series | None:
    """The size of `_bessel_determinant`, or None where no diagram can have more than Nc rows."""
    if nc is None or nc >= ends:
        return None
    size = nc // 2
    return _Series(ends, nc, size**3 / 3 + 4 * size - 3, ends + 1)


def cost(quarks: int, antiquarks: int, gluons: int, nc: int | None, projectors: bool) -> Cost:
    """What the determinants of one `count` take together, so that several counts can be added."""
    needed = [_singlet_series(quarks, antiquarks, gluons, nc)]
    if projectors:
        needed.append(_tableau_series(quarks + gluons, nc))
    if not quarks and not antiquarks:
        needed.append(_tableau_series(gluons, nc))
    return Cost.total(series.cost for series in needed if series)


def _inverse_factorials(ring: fmpz_mod_poly_ctx, n: int) -> list[fmpz_mod]:
    last = 1 / ring([factorial(n)])[0]
    return list(accumulate(range(n, 0, -1), mul, initial=last))[::-1]


def _bessel(ring: fmpz_mod_poly_ctx, order: int, length: int) -> fmpz_mod_poly:
    """The series of t^j / (j! (j + order)!), which is I_order(2x) / x^order at t = x^2."""
    inverses = _inverse_factorials(ring, length + order)
    return ring([inverses[j] * inverses[j + order] for j in range(length)])


def singlets(quarks: int, antiquarks: int, gluons: int, nc: int | None) -> list[fmpz]:
    """The singlets in so many quarks and antiquarks, with 0 ... `gluons` times q qbar added.

    Let there be m of one kind and n of the other, with m − n = k·Nc ≥ 0; otherwise there is no
    singlet. The count is m! n! times the coefficient of t^n in D_Nc, where t = x² and
    D_s = det(I_(k+i−j)) / x^(ks) is of size s. The Toda equation gives one size after another::

        D_(s+1) D_(s−1) = D_s (t D_s')' − t (D_s')²

    At general Nc the count is n! if m = n (the paper's eq. 1.17).
    """
    fewer, more = sorted((quarks, antiquarks))
    factorials = _factorials(more + gluons)
    series = _singlet_series(quarks, antiquarks, gluons, nc)
    if series is None:
        return factorials[more:] if more == fewer else [fmpz(0)] * (gluons + 1)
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
        for j in range(gluons + 1)
    ]


def _bessel_determinant(series: _Series, sign: int, offset: int, with_exp: bool) -> list[fmpz]:
    """The coefficients of x^n/n! in det(I_(i−j) + sign · I_(i+j+offset)), times e^x if `with_exp`.

    Here i and j run from 0 to Nc // 2 − 1.
    """
    ring, ends, length, size = series.ring(), series.ends, series.length, series.nc // 2
    bessel = [
        _bessel(ring, k, length // 2 + 1).inflate(2).left_shift(k) for k in range(2 * size + 1)
    ]
    rows = [
        [bessel[abs(i - j)] + sign * bessel[i + j + offset] for j in range(size)]
        for i in range(size)
    ]
    total = ring([*_inverse_factorials(ring, ends)]) if with_exp else ring([1])
    while rows:  # Gaussian elimination
        (pivot, *top), *rows = rows
        total = total.mul_low(pivot, length)
        if rows:
            inverse = pivot.inverse_series_trunc(length)
            top = [entry.mul_low(inverse, length) for entry in top]
            rows = [
                [a - first.mul_low(b, length) for a, b in zip(row, top)] for first, *row in rows
            ]
    return [fmpz(int(total[n] * f)) for n, f in enumerate(_factorials(ends))]


def instances(ends: int, nc: int | None) -> list[fmpz]:
    """Σ_M n(M) for 0 ... `ends` quarks: the number of standard tableaux with at most Nc rows.

    Any of the quarks may be an antiquark, which has as many moves from each multiplet.
    """
    series = _tableau_series(ends, nc)
    if series is None:
        return _involutions(ends, fixed_points=1)
    if series.nc % 2:
        return _bessel_determinant(series, sign=-1, offset=2, with_exp=True)
    return _bessel_determinant(series, sign=1, offset=1, with_exp=False)


def conjugation_trace(gluons: int, nc: int | None) -> int:
    """The trace of charge conjugation C on the singlets of so many gluons.

    Only histories of self-conjugate multiplets are on the diagonal of C. At each step that keeps
    the multiplet, the vertices have C = ±1 and cancel two by two. What is left are sequences of
    one diagram, from the empty one back to it. They are as many as the singlets in that power of
    the defining representation of Sp(Nc − 1) at odd Nc, or of SO(Nc + 1) at even Nc.
    """
    series = _tableau_series(gluons, nc)
    if series is None:
        return int(_involutions(gluons, fixed_points=0)[-1])
    odd = series.nc % 2
    return int(_bessel_determinant(series, sign=-1, offset=1 + odd, with_exp=not odd)[-1])


def _involutions(n: int, fixed_points: int) -> list[fmpz]:
    """The numbers of involutions of 0 ... n objects, with (1) or without (0) fixed points.

    These are the values of `instances` and of `conjugation_trace` at general Nc.
    """
    counts = [fmpz(1), fmpz(fixed_points)]
    for k in range(1, n):
        counts.append(fixed_points * counts[k] + k * counts[k - 1])
    return counts[: n + 1]
