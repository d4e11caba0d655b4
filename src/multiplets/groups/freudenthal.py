"""The dominant weights of an irrep of a simple factor, by Freudenthal's formula.

With the highest weight λ, the Weyl vector ρ and the positive roots α, the multiplicity m is::

    ((λ + ρ)² − (μ + ρ)²) m(μ) = 2 Σ_α Σ_(k ≥ 1) m(μ + kα) (μ + kα)·α

(Humphreys, Introduction to Lie Algebras and Representation Theory, section 22.3). Weights are in
the `algebras.coordinates` here, in which sorting takes μ + kα to the dominant weight of its orbit.
"""

from functools import lru_cache
from itertools import pairwise
from math import factorial

import numpy as np

from multiplets.base import limits
from multiplets.base.arrays import Array, distinct, integer_type, narrowed, ranges
from multiplets.groups import algebras
from multiplets.groups.algebras import Simple
from multiplets.young.pairs import Rows
from multiplets.young.products.weight_table import WeightTable

_PIECE = 2**20
"""About so many array entries are worked on at a time."""
_REFUSAL = "This list of weights", limits.SMALLER_MULTIPLETS


@lru_cache(maxsize=1024)
def dominant_weights(group: Simple, dynkin: Rows) -> WeightTable:
    """Their Dynkin labels and multiplicities."""
    highest = np.array(algebras.coordinates(group, dynkin))
    weights, weyl = _below(group, highest), np.array(algebras.weyl_vector(group))[:, None]
    labels = _labels(group, weights)
    full_orbits = int((labels > 0).all(0).sum())
    limits.WEIGHTS.check(full_orbits * _weyl_order(group) * group.rank, *_REFUSAL)
    norms = ((weights + weyl) ** 2).sum(0)
    gaps = (((highest + weyl[:, 0]) ** 2).sum() - norms).tolist()

    # No weight is longer than λ, which bounds k for each μ and α.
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
            if total := int(factors[first:last] @ found[sources[first:last]]):
                found[mu] = 2 * total // gaps[mu]
            elif (weights[:, mu] == highest).all():
                found[mu] = 1
    kept = np.flatnonzero(found)
    return WeightTable(labels.take(kept, 1), narrowed(found[kept]))


def _weyl_order(group: Simple) -> int:
    """The size of the Weyl group, and so of the orbit of a weight with no entry 0."""
    if group.family == "SU":
        return factorial(group.n)
    return factorial(group.rank) << (group.rank - (group.series == "D"))


def _positive_roots(group: Simple) -> Array:
    """Each root a e_i + b e_j as a column (i, j, a, b)."""
    size = group.n if group.family == "SU" else group.rank
    pairs, each = np.triu_indices(size, 1), (np.arange(size),) * 2
    kinds = [(*pairs, 2, -2), *([] if group.family == "SU" else [(*pairs, 2, 2)])]
    kinds += {"B": [(*each, 2, 0)], "C": [(*each, 4, 0)]}.get(group.series, [])
    return np.concatenate([np.broadcast_arrays(*kind) for kind in kinds], 1)


def _below(group: Simple, highest: Array) -> Array:
    """The dominant μ whose first k entries never add up to more than those of λ, in falling order.

    All dominant weights are among them.
    """
    odd, rows = highest[0] % 2, abs(highest) // 2
    state = WeightTable(np.zeros((len(rows), 1), np.int64), np.ones(1, bool))
    for k, most in enumerate(np.cumsum(rows)):
        used = state.table.sum(0)
        high = np.minimum(most - used, state.table[k - 1] if k else most)
        low = -((used - rows.sum()) // (len(rows) - k)) if group.family == "SU" else 0 * high
        state, chosen = state.branched(low, high)
        state.table[k] = chosen
    table = 2 * state.table + odd
    if group.series == "D":
        table = np.concatenate((table, np.vstack((table[:-1], -table[-1]))), 1)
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
