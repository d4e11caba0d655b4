"""Gelfand–Tsetlin patterns, and the two closed formulas on them: for E_k,k+1 and for one box.

Many patterns are one array `table[d, i, state]`: entry i of the row that lies d below the top, with
zeros to the right of each row. The top row is the highest weight (λ, 0, ..., 0, −reversed μ).
The formulas are written in the shifted entries l_s = m_s − s of a row m.
"""

from collections.abc import Sequence

import numpy as np

from multiplets.base.arrays import Array, distinct, ranges
from multiplets.base.caches import cached
from multiplets.gelfand_tsetlin.root_arrays import RootArray, ratios, roots, summed, terms
from multiplets.young import pairs
from multiplets.young.pairs import Pair


def patterns(multiplets: Sequence[Pair], nc: int) -> Array:
    """The states of each multiplet in turn, in descending order."""
    table = np.zeros((nc, nc, len(multiplets)), np.int32)
    table[0] = np.array([pairs.to_weight(pair, nc) for pair in multiplets]).T
    for d in range(1, nc):
        table[d, : nc - d] = table[d - 1, : nc - d]
        for i in np.flatnonzero((table[d, : nc - d] > table[d - 1, 1 : nc - d + 1]).any(1)):
            choices = table[d - 1, i] - table[d - 1, i + 1] + 1
            table = table.repeat(choices, 2)
            table[d, i] -= ranges(0 * choices, choices)
    return table


def colors(table: Array) -> Array:
    """[i, state]: the quarks of color i less the antiquarks, which is the eigenvalue of E_ii."""
    return np.asarray(np.diff(table.sum(1)[::-1], axis=0, prepend=0))


def numbered(table: Array) -> tuple[Array, Array]:
    """The distinct patterns in descending order, and the number of each pattern among them."""
    found, numbers = distinct(-table.reshape(len(table) ** 2, -1))
    return -found.reshape(len(table), len(table), -1), numbers


def _shifted(table: Array, d: int, which: Array) -> Array:
    """l_s = m_s − s, for row d of some patterns. Below the last row there is an empty one."""
    length = len(table) - d
    return np.asarray(table[d % len(table), :length][:, which] - np.arange(length)[:, None])


def _movable(table: Array, d: int, step: int) -> Array:
    """[i, state]: whether entry i of row d stays between its neighbours if `step` is added."""
    length = len(table) - d
    row, above = table[d, :length] + step, table[d - 1, : length + 1]
    below = table[(d + 1) % len(table), : length - 1]
    fits: Array = (above[:-1] >= row) & (row >= above[1:])
    fits[:-1] &= row[:-1] >= below
    fits[1:] &= row[1:] <= below
    return fits


def _without(place: Array, factors: Array) -> Array:
    """factors[s, state] with 1 at s = place[state], for a product over s ≠ place."""
    return np.where(np.arange(len(factors))[:, None] == place, 1, factors)


def raising(table: Array, k: int, exact: bool) -> RootArray:
    """The matrix of E_k,k+1 on whole multiplets. It adds 1 to an entry i of the row of length k.

    With the shifted entries l of that row, p of the row above and q of the row below::

        entry² = |Π_s (p_s − l_i) Π_s (q_s − l_i − 1) / Π_{s≠i} (l_s − l_i)(l_s − l_i − 1)|

    Adding 1 keeps the order of patterns. So the n-th pattern whose entry i can rise becomes the
    n-th whose entry i can fall, and none has to be looked up.
    """
    d = len(table) - k
    (i, old), (_, new) = _movable(table, d, 1).nonzero(), _movable(table, d, -1).nonzero()
    above, row, below = (_shifted(table, depth, old) for depth in (d - 1, d, d + 1))
    own = row[i, np.arange(len(i))]
    tops = np.concatenate([above - own, below - own - 1])
    bottoms = np.concatenate([_without(i, row - own), _without(i, row - own - 1)])
    return summed([roots([new, old], ratios(tops, bottoms, exact))])


@cached(1024)
def ladder_matrix(pair: Pair, i: int, j: int, nc: int, exact: bool) -> RootArray:
    """E_ij for i < j, from E_ij = [E_i,j−1, E_j−1,j]."""
    if j == i + 1:
        return raising(all_patterns(pair, nc), i, exact)
    first, last = ladder_matrix(pair, i, j - 1, nc, exact), ladder_matrix(pair, j - 1, j, nc, exact)
    return summed([terms("ij,jk->ik", first, last), terms("ij,jk->ik", last.scaled(-1), first)])


@cached(64)
def all_patterns(pair: Pair, nc: int) -> Array:
    return patterns([pair], nc)


def one_box(table: Array, place: Array, end: int, exact: bool) -> tuple[RootArray, Array]:
    """C[state, color, new state] of one end, and the patterns of the new states.

    A quark of color n adds 1 to one entry of each row, from the top down to the row of length n,
    where it stops. In the top row that entry is `place[state]`. Let it be entry i in a row l, and
    entry j in the row k below, both shifted and before the addition. Then l gives a factor whose
    square is::

        it stops:         |Π_s (k_s − l_i − 1) / Π_{s≠i} (l_s − l_i)|
        it goes on to j:  |Π_{s≠j} (k_s − l_i − 1)/(k_s − k_j − 1) Π_{s≠i} (l_s − k_j)/(l_s − l_i)|

    The factor is negative if i > j. An antiquark (`end` −1) takes a box out. It is a quark read
    backwards, times √(d_new/d_old), and its color is that of the quark.
    """
    nc, source = len(table), np.arange(table.shape[2])
    gaps = _shifted(table, 0, source) - (table[0, place, source] - place)
    # d_new/d_old for an antiquark, by Weyl's formula, and 1 for a quark.
    squares = ratios(_without(place, gaps + (end < 0)), _without(place, gaps), exact)
    table, signs, stopped = table.copy(), np.ones(len(source), int), []
    table[0, place, source] += end
    for d in range(nc):
        each, length = np.arange(len(source)), nc - d
        row, below = _shifted(table, d, each), _shifted(table, d + 1, each)
        row[place, each] -= end > 0
        own = row[place, each]
        # If an entry below no longer lies between its two upper neighbours, it must change next.
        upper, lower = table[d, :length], table[(d + 1) % nc, : length - 1]
        outside = (lower > upper[:-1]) | (lower < upper[1:])
        stops = np.flatnonzero(~outside.any(0))
        tops = np.concatenate([below - own - 1, np.ones((1, len(own)), int)])[:, stops]
        factors = ratios(tops, _without(place, row - own)[:, stops], exact)
        color = np.full(len(stops), length - 1)
        stopped.append(
            (source[stops], color, table[..., stops], squares[stops] * factors, signs[stops])
        )
        fits = (upper[:-1] >= lower + end) & (lower + end >= upper[1:])
        j, which = (fits & (outside.sum(0) == outside)).nonzero()
        table, each, i = table[..., which], np.arange(len(j)), place[which]
        table[(d + 1) % nc, j, each] += end
        row, below, own = row[:, which], below[:, which], own[which]
        below[j, each] -= end < 0
        next_own = below[j, each]
        tops = np.concatenate([_without(j, below - own - 1), _without(i, row - next_own)])
        bottoms = np.concatenate([_without(j, below - next_own - 1), _without(i, row - own)])
        squares = squares[which] * ratios(tops, bottoms, exact)
        source, place, signs = source[which], j, np.where(i > j, -signs[which], signs[which])
    source, color, table, squares, signs = (np.concatenate(part, -1) for part in zip(*stopped))
    table, numbers = numbered(table)
    return summed([roots([source, color, numbers], squares).scaled(signs)]), table
