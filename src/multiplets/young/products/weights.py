"""All the weights of a sum, from Gelfand-Tsetlin patterns."""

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


def with_no_weight(terms: WeightTable, images: Array) -> WeightTable:
    """Each diagram, and below it room for the weight of the boxes that will be taken off it.

    Column i of `images` is what one box of color i adds to that weight.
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
