"""The phases of the printed tables: Condon and Shortley's in SU(2), and de Swart's in SU(3).

The last two rows of a pattern are a state of isospin, I = (m12 − m22)/2 and I3 = m11 − m12 + I.
Our states of one isospin already have Condon and Shortley's phases. So a coefficient is::

    C[v, m, r, t] = (isoscalar factor) ⟨I_m I3_m; I_r I3_r | I_t I3_t⟩

The second factor is positive where I3 = I in both m and t. Only those entries are looked at.
"""

from fractions import Fraction
from math import factorial

import numpy as np
from flint import fmpq

from multiplets.base.arrays import Array, keys
from multiplets.gelfand_tsetlin.patterns import all_patterns
from multiplets.gelfand_tsetlin.root_arrays import RootArray, product, root_of, roots, summed, terms
from multiplets.young.pairs import Pair


def _twice_isospin(table: Array) -> Array:
    return np.asarray(table[-2, 0] - table[-2, 1])


def _stretched(found: RootArray, tables: list[Array]) -> RootArray:
    """The entries with I3 = I in the first factor and in the total."""
    first, _, whole = (table[-1, 0] == table[-2, 0] for table in tables)
    return found.chosen(first[found.places[1]] & whole[found.places[3]])


def in_standard_phases(found: RootArray, multiplets: tuple[Pair, Pair, Pair], nc: int) -> RootArray:
    """Exact coefficients C[v, m, r, t] of a ⊗ b → c, with the states and vertices of the tables.

    Each state is multiplied by (−1)^(m22 − m33). The vertices are fixed by their factors at the
    total's state of the highest isospin. The last vertex is the one that reaches the largest
    I1 + I2 there, and so on. In each, the factor with the largest I1, then I2, is positive.
    """
    tables = [all_patterns(pair, nc) for pair in multiplets]
    flips = sum((t[-2, 1] - t[0, -1])[states] for t, states in zip(tables, found.places[1:]))
    found = found.scaled(1 - 2 * (flips % 2))
    first, second, whole = map(_twice_isospin, tables)
    rest = _stretched(found.chosen(found.places[3] == whole.argmax()), tables).transposed(1, 2, 0)
    mixing = []
    for w in reversed(range(found.places[0, -1] + 1)):
        m, r, _ = rest.places
        k = (first[m] + second[r]).argmax()
        row = rest.chosen((m == m[k]) & (r == r[k]))
        norm = abs(row.signed_squares()).sum()
        unit = terms("mrv,w->wv", row, root_of(Fraction(int(norm.q), int(norm.p)), True))
        factors = product("mrv,wv->mrw", rest, unit)
        rest = summed([rest, terms("mrw,wv->mrv", factors.scaled(-1), unit)])
        m, r, _ = factors.places
        leading = factors.values[keys(np.array([first[m], second[r]])).argmax()]
        mixing.append(unit.at(unit.places[0] + w, unit.places[1]).scaled(1 if leading > 0 else -1))
    return product("vmrt,wv->wmrt", found, summed(mixing))


def isoscalar_factors(found: RootArray, multiplets: tuple[Pair, Pair, Pair]) -> RootArray:
    """The isoscalar factors: the `_stretched` entries of exact C[v, m, r, t], over the root of::

    ⟨I1 I1; I2 I − I1 | I I⟩² = (2I + 1)! (2 I1)! / ((I1 + I2 + I + 1)! (I1 − I2 + I)!)
    """
    tables = [all_patterns(pair, 3) for pair in multiplets]
    found = _stretched(found, tables)
    spins = (_twice_isospin(t)[states].tolist() for t, states in zip(tables, found.places[1:]))
    squares = [
        fmpq(factorial((i + j + k) // 2 + 1) * factorial((i - j + k) // 2), factorial(k + 1))
        / factorial(i)
        for i, j, k in zip(*spins)
    ]
    return product("vmrt,vmrt->vmrt", found, roots(list(found.places), np.array(squares)))
