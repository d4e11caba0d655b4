"""The Weyl group of a product of simple factors, acting on a table of weights.

A weight is a column: the Dynkin labels of the factors, one after another, and then any charges.
The reflection in the simple root α_i takes w to w − w_i α_i. A weight is dominant if no w_i is
negative, and each orbit of the group holds one dominant weight.
"""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from multiplets.base import limits
from multiplets.base.arrays import merge
from multiplets.groups.algebras import Simple
from multiplets.young.products.weight_table import WeightTable


class SimpleRoot(NamedTuple):
    """A simple root: its node, and the entries of its Dynkin label that are not 0."""

    node: int
    entries: dict[int, int]


@lru_cache(maxsize=64)
def simple_roots(groups: tuple[Simple, ...]) -> list[SimpleRoot]:
    roots: list[SimpleRoot] = []
    for group in groups:
        first = len(roots)
        for row in group.roots():
            entries = {first + k: int(row[k]) for k in np.flatnonzero(row).tolist()}
            roots.append(SimpleRoot(len(roots), entries))
    return roots


def reflected(state: WeightTable, first: int, roots: Sequence[SimpleRoot]) -> WeightTable:
    """Make the weights, which stand from row `first` on, dominant for some simple roots.

    Each reflection of w + ρ gives a sign, so a w + ρ that one leaves in place drops out.
    """
    table, counts = state
    nodes = [first + root.node for root in roots]
    while len(negative := np.flatnonzero((table[nodes] < 0).any(1))):
        regular = (table[nodes] != -1).all(0)
        table, counts = table.compress(regular, 1), counts[regular]
        for root in (roots[k] for k in negative.tolist()):
            below = np.minimum(table[first + root.node] + 1, 0)
            for node, entry in root.entries.items():
                table[first + node] -= entry * below
            np.negative(counts, counts, where=below < 0)
    return state if table is state.table else WeightTable(*merge(table, counts))


def orbits(dominant: WeightTable, roots: Sequence[SimpleRoot]) -> WeightTable:
    """The orbit of each dominant weight. The type of the table must have room for it.

    A weight is made only from its reflection at its first negative entry, so none is made twice
    (Snow, ACM Trans. Math. Softw. 16 (1990) 94).
    """
    found, size = [dominant], 0
    table, counts = dominant
    while len(rising := np.flatnonzero((table[: len(roots)] > 0).any(1))):
        tables, parents = [], []
        for node, entries in (roots[k] for k in rising.tolist()):
            image = table.copy()
            for row, entry in entries.items():
                image[row] -= entry * table[node]
            parents.append(np.flatnonzero((image[:node] >= 0).all(0) & (image[node] < 0)))
            tables.append(image.take(parents[-1], 1))
        table, counts = np.concatenate(tables, 1), counts[np.concatenate(parents)]
        found.append(WeightTable(table, counts))
        size += len(counts)
        check_weights(size, len(table), table.itemsize)
    return WeightTable(*(np.concatenate(arrays, -1) for arrays in zip(*found)))


def check_weights(weights: int, rank: int, entry_bytes: int) -> None:
    """Refuse a table of too many weights. It is held twice, with 8 bytes for each multiplicity."""
    refusal = "This list of weights", limits.SMALLER_MULTIPLETS
    limits.WEIGHTS.check(weights * rank, *refusal)
    limits.check_memory(2 * weights * (rank * entry_bytes + 8), *refusal)
