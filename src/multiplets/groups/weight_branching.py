"""Branching to any subgroup, by Brauer's rule.

Each weight of the multiplet becomes a weight w of the subgroup. With its Weyl vector ρ, reflect
w + ρ until it is a dominant ν + ρ. Then w counts as the irrep ν, with a sign for each reflection.
"""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from multiplets.base.arrays import Array, merge, narrowed
from multiplets.groups.algebras import Simple
from multiplets.young.pairs import Rows
from multiplets.young.products.weight_table import WeightTable
from multiplets.young.products.weights import with_no_weight, without_color


class _Root(NamedTuple):
    """A simple root of the subgroup: its node, and the entries of its label that are not 0."""

    node: int
    entries: dict[int, int]


def decomposed(terms: WeightTable, colors: Sequence[Rows], groups: Sequence[Simple]) -> WeightTable:
    """The highest weights under a subgroup, of which `colors` are the fundamental's weights.

    A reflection need not wait for the last color. It may act as soon as it permutes the colors
    that are left, and that keeps the table short.
    """
    colors = sorted(colors, key=lambda weight: [abs(entry) for entry in weight], reverse=True)
    images, roots = narrowed(np.array(colors, object).T), _roots(groups)
    farthest = [np.maximum.accumulate(_permutation(colors, root)) for root in roots]
    state = with_no_weight(terms.widened(len(colors)), images)
    for left in reversed(range(len(colors))):
        state = without_color(state, left, images)
        ready = [root for root, far in zip(roots, farthest) if not left or far[left - 1] < left]
        state = _reflected(state, left, ready)
    return state


def _roots(groups: Sequence[Simple]) -> list[_Root]:
    roots: list[_Root] = []
    for group in groups:
        first = len(roots)
        for row in group.roots():
            entries = {first + k: int(row[k]) for k in np.flatnonzero(row).tolist()}
            roots.append(_Root(len(roots), entries))
    return roots


def _permutation(colors: Sequence[Rows], root: _Root) -> Array:
    """The color into which a reflection turns each color."""
    places = defaultdict(list)
    for place, weight in enumerate(colors):
        if weight[root.node]:
            places[weight].append(place)
    moved = np.arange(len(colors))
    for weight, own in places.items():
        image = list(weight)
        for node, entry in root.entries.items():
            image[node] -= entry * weight[root.node]
        moved[own] = places[tuple(image)]
    return moved


def _reflected(state: WeightTable, first: int, roots: Sequence[_Root]) -> WeightTable:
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
