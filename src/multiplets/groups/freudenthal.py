"""The dominant weights of an irrep of a simple factor, by Freudenthal's formula.

With the highest weight λ, the Weyl vector ρ and the positive roots α, the multiplicity m is::

    ((λ + ρ)² − (μ + ρ)²) m(μ) = 2 Σ_α Σ_(k ≥ 1) m(μ + kα) (μ + kα)·α

(Humphreys, Introduction to Lie Algebras and Representation Theory, section 22.3). Weights are in
the `algebras.coordinates` here. All weights of an orbit have one multiplicity, so m(μ + kα) is that
of the dominant weight that sorting makes of μ + kα.
"""

from functools import lru_cache
from itertools import pairwise
from math import inf

import numpy as np

from multiplets.base import limits
from multiplets.base.arrays import Array, distinct, integer_type, narrowed, ranges
from multiplets.base.errors import LimitError
from multiplets.groups import algebras
from multiplets.groups.algebras import Simple
from multiplets.young.pairs import Rows
from multiplets.young.products.weight_table import WeightTable

_PIECE = 2**20
"""About so many array entries are worked on at a time."""
_COUNTED = limits.Limit("array entries", 100_000_000)
"""About a second of listing dominant weights."""
_REFUSAL = "This list of weights", limits.SMALLER_MULTIPLETS


@lru_cache(maxsize=1024)
def dominant_weights(group: Simple, dynkin: Rows) -> WeightTable:
    """The Dynkin labels of the dominant weights of an irrep, and their multiplicities."""
    weights, weyl = _dominant_coordinates(group, dynkin), np.array(algebras.weyl_vector(group))
    limits.WEIGHTS.check(_orbit_sizes(group, weights).sum() * group.rank, *_REFUSAL)
    highest, norms = weights[:, 0], ((weights + weyl[:, None]) ** 2).sum(0)
    gaps = (norms[0] - norms).tolist()  # (λ + ρ)² − (μ + ρ)²

    # (μ + kα)² ≤ λ² gives the largest k for each μ and α.
    i, j, a, b = _positive_roots(group)
    limits.ARRAY.check(8 * len(i) * len(gaps), *_REFUSAL)
    inner, square = a * weights[i].T + b * weights[j].T, a * a + b * b
    room = highest @ highest - (weights**2).sum(0)[:, None]
    most = ((np.sqrt(inner**2 + square * room) - inner) // square).astype(np.intp).clip(0)
    entries = most.sum(1) * len(highest)
    limits.ARRAY.check(int(entries.max()), *_REFUSAL)
    limits.Cost(40 * int(entries.sum()), 40 * int(entries.max())).check(*_REFUSAL)

    kind = integer_type(algebras.dimension(group, dynkin) * max(gaps))
    found: Array = np.zeros(len(gaps) + 1, kind)  # the last 0 is for all that are no weights
    found[0] = 1
    # A piece has a column for each term (μ, α, k) of the sum: `place` numbers μ, and `root` α.
    cuts = np.flatnonzero(np.diff(np.cumsum(entries) // _PIECE)) + 1
    for start, stop in pairwise([0, *cuts.tolist(), len(gaps)]):
        lengths = most[start:stop].ravel()
        place, root = np.divmod(np.repeat(np.arange(len(lengths)), lengths), len(i))
        place, k = place + start, ranges(np.ones_like(lengths), lengths)
        above, columns = weights.take(place, 1), np.arange(len(k))
        above[i[root], columns] += k * a[root]
        above[j[root], columns] += k * b[root]
        sources = _places(_dominant(group, above), weights)
        factors = (inner[place, root] + k * square[root]).astype(kind)
        ends = np.searchsorted(place, np.arange(start, stop + 1)).tolist()
        for mu, (first, last) in enumerate(pairwise(ends), start):
            if mu:
                total = factors[first:last] @ found[sources[first:last]]
                found[mu] = 2 * int(total) // gaps[mu]
    return WeightTable(_labels(group, weights), narrowed(found[:-1]))


def weight_counts(group: Simple, dynkin: Rows) -> tuple[float, float]:
    """How many weights are dominant, and how many there are in all. Infinite, if slow to count."""
    try:
        with limits.metered(_COUNTED):
            sizes = _orbit_sizes(group, _dominant_coordinates(group, dynkin))
    except LimitError:
        return inf, inf
    return len(sizes), float(sizes.sum())


def weyl_order(group: Simple) -> float:
    """The size of the Weyl group, which is that of the orbit of ρ."""
    return float(_orbit_sizes(group, np.array([algebras.weyl_vector(group)]).T)[0])


def _orbit_sizes(group: Simple, table: Array) -> Array:
    """The distinct orders of each column's entries, times the choices of their signs."""
    sizes, repeats = np.ones(table.shape[1]), np.zeros(table.shape[1])
    for k, row in enumerate(abs(table)):
        repeats = np.where(row == abs(table[k - 1]), repeats, 0) + 1
        sizes = np.minimum(sizes * (k + 1) / repeats, 1e100)
    if group.family == "SU":
        return sizes
    return np.asarray(sizes * 2.0 ** ((table != 0).sum(0) - (group.series == "D") * table.all(0)))


def _positive_roots(group: Simple) -> Array:
    """Each root a e_i + b e_j as a column (i, j, a, b)."""
    size = group.n if group.family == "SU" else group.rank
    pairs, each = np.triu_indices(size, 1), (np.arange(size),) * 2
    kinds = [(*pairs, 2, -2), *([] if group.family == "SU" else [(*pairs, 2, 2)])]
    kinds += {"B": [(*each, 2, 0)], "C": [(*each, 4, 0)]}.get(group.series, [])
    return np.concatenate([np.broadcast_arrays(*kind) for kind in kinds], 1)


def _dominant_coordinates(group: Simple, dynkin: Rows) -> Array:
    """The dominant μ for which λ − μ is a sum of positive roots, falling from λ itself.

    They have μ_1 + ... + μ_k ≤ λ_1 + ... + λ_k for each k.
    """
    highest = np.array(algebras.coordinates(group, dynkin))
    odd, rows = highest[0] % 2, abs(highest) // 2
    state = WeightTable(np.zeros((len(rows), 1), np.int64), np.ones(1, bool))
    for k, most in enumerate(np.cumsum(rows)):
        used = state.table.sum(0)
        high = np.minimum(most - used, state.table[k - 1] if k else most)
        low = -((used - rows.sum()) // (len(rows) - k)) if group.family == "SU" else 0 * high
        state, chosen = state.branched(low, high)
        state.table[k] = chosen
    table = 2 * state.table + odd
    if group.series == "D":  # μ_r has either sign, and the last bound holds for −μ_r and −λ_r too
        table = np.concatenate((table, np.vstack((table[:-1], -table[-1]))), 1)
        below = highest[:, None] - table
        table = table.compress(below[:-1].sum(0) >= abs(below[-1]), 1)
    if group.series != "B":  # λ − μ is a sum of roots
        table = table.compress((table.sum(0) - highest.sum()) % 4 == 0, 1)
    return distinct(table)[0][:, ::-1]


def _dominant(group: Simple, table: Array) -> Array:
    """Sort each column. SO and Sp also change signs, but SO(2r) only an even number of them."""
    ordered = np.sort(table if group.family == "SU" else abs(table), 0)[::-1]
    if group.series == "D":
        ordered[-1] *= np.sign(table).prod(0) | 1
    return ordered


def _places(table: Array, known: Array) -> Array:
    """The place of each column among the known ones, or -1."""
    columns, places = distinct(np.concatenate((known, table), 1))
    among_known = np.full(columns.shape[1], -1)
    among_known[places[: known.shape[1]]] = np.arange(known.shape[1])
    return among_known[places[known.shape[1] :]]


def _labels(group: Simple, table: Array) -> Array:
    """The inverse of `algebras.coordinates`."""
    last = {"A": [], "B": [2 * table[-1]], "C": [table[-1]], "D": [table[-2:].sum(0)]}
    return np.asarray(np.vstack((table[:-1] - table[1:], *last[group.series])) // 2)
