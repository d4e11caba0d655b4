"""All weights of a sum, from Gelfand-Tsetlin patterns, and their number without listing them.

A pattern restricts U(n) to U(n − 1), one color at a time: each row of the diagram is cut down at
most to the length of the next. The boxes that go with color i are entry i of the weight.
"""

from collections.abc import Sequence
from itertools import accumulate
from math import comb

import numpy as np

from multiplets.base.arrays import Array, largest, merge
from multiplets.young.products.weight_table import WeightTable

_MERGE_FROM = 2_000
"""In a smaller table, merging after every row takes longer than it saves."""


def all_weights(terms: WeightTable) -> WeightTable:
    """Every weight with its multiplicity, at the width of `terms`."""
    images = np.eye(len(terms.table), dtype=np.int8)
    state = with_no_weight(terms, images)
    for last in reversed(range(len(terms.table))):
        state = without_color(state, last, images)
    return state


def weights_by_slices(irrep: WeightTable) -> WeightTable:
    """Like `all_weights`, for one number of boxes of the last color at a time.

    Patterns in different slices never merge, so a large irrep needs far less memory this way.
    """
    last, images = len(irrep.table) - 1, np.eye(len(irrep.table), dtype=np.int8)
    table, counts = without_color(with_no_weight(irrep, images), last, images)
    slices = []
    for boxes in np.unique(table[-1]):
        state = WeightTable(table.compress(table[-1] == boxes, 1), counts[table[-1] == boxes])
        for color in reversed(range(last)):
            state = without_color(state, color, images)
        slices.append(state)
    return WeightTable(*(np.concatenate(arrays, -1) for arrays in zip(*slices)))


def with_no_weight(terms: WeightTable, images: Array) -> WeightTable:
    """The table to start from: each highest weight, and below it the weight 0 of no boxes.

    Column i of `images` is what one box of color i will add to that weight.
    """
    colors = len(terms.table)
    reach = 2 * (largest(images) + 1) * (colors + 1) * (largest(terms.table) + 1)
    table = np.zeros((colors + len(images), len(terms.counts)), np.min_scalar_type(-reach))
    table[:colors] = terms.table
    return WeightTable(table, terms.counts)


def without_color(state: WeightTable, last: int, images: Array) -> WeightTable:
    """Take off the last color: cut each row down at most to the next, and drop the last row.

    Patterns that agree in the diagram that is left and in their weight are merged, never listed.
    """
    image = images[:, last].astype(state.table.dtype)
    gaps = state.table[:last] - state.table[1 : last + 1]
    for i in np.flatnonzero(gaps.any(1)):
        gap = state.table[i] - state.table[i + 1]
        state, taken = state.branched(np.zeros_like(gap), gap)
        state.table[i] -= taken
        state.table[last + 1 :] += np.outer(image, taken)
        if len(state.counts) > _MERGE_FROM:
            state = WeightTable(*merge(*state))
    state.table[last + 1 :] += np.outer(image, state.table[last])
    return WeightTable(*merge(np.delete(state.table, last, 0), state.counts))


def _widest_slice(span: int, colors: int) -> int:
    """The most lists of `colors` numbers below `span` that have the same sum."""
    middle = colors * (span - 1) // 2
    return sum(
        (-1) ** (j % 2) * comb(colors, j) * comb(middle - j * span + colors - 1, colors - 1)
        for j in range(middle // span + 1)
    )


def is_quick_to_count(highest: Sequence[int]) -> bool:
    """Whether `weight_count` takes less than about a second."""
    return (highest[0] - highest[-1] + 1) * len(highest) ** 2 < 200_000


def weight_count(highest: Sequence[int]) -> float:
    """How many different weights an irrep has.

    In a weight, no k entries add up to more than the first k of the highest weight. The entries
    are placed from the largest value down; ways[k, s] counts the k placed ones with the sum s.
    """
    colors = len(highest)
    most = list(accumulate((row - highest[-1] for row in highest), initial=0))
    ways = np.zeros((colors + 1, most[-1] + 1))
    ways[0, 0] = 1
    for value in range(most[1], -1, -1):
        for k in range(colors, 0, -1):
            for equal in range(1, min(k, most[k] // value if value else k) + 1):
                added = equal * value
                fewer = ways[k - equal, : most[k] + 1 - added]
                ways[k, added : most[k] + 1] += float(comb(k, equal)) * fewer
    return float(ways[-1, -1])


def weight_bound(terms: WeightTable, colors: int) -> float:
    """An upper bound on the number of different weights of a sum."""
    # Each is a weight of symmetrized quarks times symmetrized antiquarks.
    quarks, antiquarks = (comb(colors + boxes - 1, colors - 1) for boxes in terms.boxes)
    # And its entries lie between the first and the last of a highest weight, with the same sum.
    table = terms.widened(colors).table.astype(np.int64)
    span = int((table[0] - table[-1]).max(initial=0)) + 1
    within = len(set(table.sum(0).tolist())) * _widest_slice(span, colors)
    return float(min(quarks * antiquarks, within, 10**100))
