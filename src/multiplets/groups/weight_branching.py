"""Branching to any subgroup, by Brauer's rule.

Each weight of the multiplet becomes a weight w of the subgroup. With its Weyl vector ρ, reflect
w + ρ until it is a dominant ν + ρ. Then w counts as the irrep ν, with a sign for each reflection.
"""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from multiplets.base.arrays import Array, narrowed
from multiplets.groups.algebras import Simple
from multiplets.groups.weyl_group import SimpleRoot, reflected, simple_roots
from multiplets.young.pairs import Rows
from multiplets.young.products.weight_table import WeightTable
from multiplets.young.products.weights import with_no_weight, without_color


def decomposed(
    terms: WeightTable, colors: Sequence[Rows], groups: tuple[Simple, ...]
) -> WeightTable:
    """The highest weights under a subgroup, of which `colors` are the fundamental's weights.

    A reflection need not wait for the last color. It may act as soon as it permutes the colors
    that are left, and that keeps the table short.
    """
    colors = sorted(colors, key=lambda weight: [abs(entry) for entry in weight], reverse=True)
    images, roots = narrowed(np.array(colors, object).T), simple_roots(groups)
    farthest = [np.maximum.accumulate(_permutation(colors, root)) for root in roots]
    state = with_no_weight(terms.widened(len(colors)), images)
    for left in reversed(range(len(colors))):
        state = without_color(state, left, images)
        ready = [root for root, far in zip(roots, farthest) if not left or far[left - 1] < left]
        state = reflected(state, left, ready)
    return state


def _permutation(colors: Sequence[Rows], root: SimpleRoot) -> Array:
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
