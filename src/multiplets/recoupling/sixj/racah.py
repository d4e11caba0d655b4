"""SU(2), where a 6j symbol is one short sum, and the recursion would split 2j boxes for a spin j.

The sum is G. Racah's, "Theory of complex spectra. II", Phys. Rev. 62 (1942) 438. It holds for
Condon and Shortley's vertices, which differ from those of `recursion` by one `sign` each.

A pair with the highest weight (m₁, m₂) has the spin j = (m₁ − m₂)/2. Formulas write a for the
spin of a, and the code holds 2j.
"""

from collections.abc import Sequence
from math import factorial, prod, sqrt

from flint import fmpq

from multiplets.base.caches import cached
from multiplets.recoupling.sixj.fields import WorkingField
from multiplets.recoupling.sixj.recursion import ENDS, ChannelMatrix, Channels, laid_out, parent
from multiplets.young import pairs
from multiplets.young.moves import moves
from multiplets.young.pairs import GLUON, SINGLET, Pair

_factorial = cached(8192)(factorial)


@cached(65536)
def _twice_spin(pair: Pair) -> int:
    upper, lower = pairs.to_weight(pair, 2)
    return upper - lower


def _triangle_rule(a: Pair, b: Pair, c: Pair) -> bool:
    """Whether a ⊗ b holds c. The label of c must also conserve quarks less antiquarks."""
    i, j, k = map(_twice_spin, (a, b, c))
    return abs(i - j) <= k <= i + j and pairs.quark_number(a) + pairs.quark_number(
        b
    ) == pairs.quark_number(c)


def _channels(a: Pair, b: Pair, third: Pair, total: Pair) -> Channels:
    """The multiplets in a ⊗ b that form the total with a third one."""
    (i, j), (k, m) = pairs.to_weight(a, 2), pairs.to_weight(b, 2)
    held = (pairs.from_weight((i + k - n, j + m + n)) for n in range(min(i - j, k - m) + 1))
    return laid_out((x, _triangle_rule(x, third, total)) for x in sorted(held, key=pairs.order))


@cached(65536)
def sign(a: Pair, leg: Pair, c: Pair) -> int:
    """The recursion's vertex V(a, R, c), divided by Condon and Shortley's.

    Their vertices of a spin 1/2 obey rule 1, so a quark's sign is +. Their singlet of two spins 1/2
    has opposite signs on a → b → a for the two b, where rule 2 has equal ones. So an antiquark
    takes a − where it raises the spin.

    Any other V(a, R, c) is positive on its leading path a ⊗ P → b → c, the first that exists::

        sign(a, R, c) = sign(a, P, b) sign(b, e, c) sign(P, e, R) ε

    Here ε is the sign of the 6j symbol from ((a P)_b e) to (a (P e)_R), which has a spin 1/2. It
    is − only if e raises the spin from b to c, and lowers it from P to R. A gluon that keeps the
    multiplet is positive on the larger x(a→b) instead, which is the larger spin.
    """
    minus = 0
    while leg != SINGLET:
        before, last = parent(leg)
        paths = [b for b in moves(c, -ENDS[last], 2) if _triangle_rule(a, before, b)]
        b = max(paths, key=_twice_spin) if leg == GLUON else paths[0]
        raises_c = _twice_spin(c) > _twice_spin(b)
        raises_leg = _twice_spin(leg) > _twice_spin(before)
        minus += (raises_c and not raises_leg) + (ENDS[last] < 0 and raises_c != raises_leg)
        leg, c = before, b
    return -1 if minus % 2 else 1


def exchange_sign(a: Pair, b: Pair, c: Pair) -> int:
    """(−1)^(a + b − c), which Condon and Shortley's vertex takes if a and b trade places."""
    return -1 if (_twice_spin(a) + _twice_spin(b) - _twice_spin(c)) % 4 else 1


@cached(65536)
def norm(a: Pair, b: Pair, c: Pair) -> fmpq:
    """The squared length that leaves no root in a 6j symbol: (2c + 1) Δ(a, b, c)², with::

    Δ(a, b, c)² = (a + b − c)! (a − b + c)! (−a + b + c)! / (a + b + c + 1)!
    """
    spins = [*map(_twice_spin, (a, b, c))]
    half = sum(spins) // 2
    return fmpq((spins[2] + 1) * prod(_factorial(half - j) for j in spins), _factorial(half + 1))


def joined(a: Pair, first: Pair, second: Pair, c: Pair, field: WorkingField) -> ChannelMatrix:
    """From ((a R)_b S) to (a (R S)_T), with Condon and Shortley's signs. Between unit vectors::

        (−1)^(a + R + S + c) √((2b + 1)(2T + 1)) {a R b; S c T}

    Wigner's symbol is the Δ of its four vertices times `_racah_sum`. The sum alternates, so it is
    taken exactly for floating point too.
    """
    rows, columns = _channels(first, second, a, c), _channels(a, first, second, c)
    i, j, k, total = map(_twice_spin, (a, first, second, c))
    outer_sum, matrix = (i + j + k + total) // 2, field.zeros(len(rows), len(columns))
    row_norms = {t: norm(first, second, t) * norm(a, t, c) for t in rows}
    for column, b in enumerate(columns):
        x, own = _twice_spin(b), norm(a, first, b) * norm(b, second, c)
        factor = own * (-1) ** outer_sum / (total + 1)
        for row, (t, row_norm) in enumerate(row_norms.items()):
            y = _twice_spin(t)
            triangles = [n // 2 for n in (i + j + x, x + k + total, j + k + y, i + y + total)]
            column_pairs = outer_sum, (i + k + x + y) // 2, (j + total + x + y) // 2
            value = factor * _racah_sum(triangles, column_pairs)
            matrix[row, column] = value if field.exact else _rounded(value, row_norm / own)
    return ChannelMatrix(rows, columns, matrix)


def swap(a: Pair, first: Pair, second: Pair, c: Pair, field: WorkingField) -> ChannelMatrix:
    """From ((a R)_b S) to ((a S)_d R). R changes sides at both its vertices, so this is::

    (−1)^(d + R − c) (−1)^(a + R − b) joined(R, a, S, c)[d, b]
    """
    rows, columns, matrix = joined(first, a, second, c, field)
    above = field.array([exchange_sign(d, first, c) for d in rows])
    below = field.array([exchange_sign(a, first, b) for b in columns])
    return ChannelMatrix(rows, columns, matrix * above[:, None] * below)


def _racah_sum(triangles: Sequence[int], column_pairs: Sequence[int]) -> fmpq:
    """Σ_z (−1)^z (z + 1)! / (Π_t (z − t)! Π_s (s − z)!), by Horner's rule from the last term.

    Each t is the sum of the three spins of a vertex. Each s is the sum of the four spins in two
    columns of the symbol.
    """
    (t1, t2, t3, t4), (s1, s2, s3) = triangles, column_pairs
    least, top, bottom = max(triangles), 1, 1
    for z in range(min(column_pairs), least, -1):
        bottom *= (z - t1) * (z - t2) * (z - t3) * (z - t4)
        top = bottom - top * ((z + 1) * (s1 - z + 1) * (s2 - z + 1) * (s3 - z + 1))
    below = prod(_factorial(abs(least - n)) for n in (*triangles, *column_pairs))
    return fmpq((-1) ** least * _factorial(least + 1) * top, below * bottom)


def _rounded(value: fmpq, radicand: fmpq) -> float:
    """value √radicand. Either alone may be beyond the range of a float."""
    square = value * value * radicand
    size = sqrt(int(square.numerator) / int(square.denominator))
    return -size if value < 0 else size
