"""All the weights of a sum, from Gelfand-Tsetlin patterns."""

import numpy as np

from multiplets.base.arrays import Array, largest, merge
from multiplets.young.weights import Weights

_MERGE_FROM = 2_000
"""In a smaller table, merging after every row takes longer than it saves."""


def all_weights(terms: Weights, images: Array | None = None) -> Weights:
    """Every weight with its multiplicity, at the width of `terms`.

    Column i of `images` is what one box of color i adds to a weight; by default, one in place i.
    The colors are taken off the diagrams one by one, the last first. Patterns that agree in the
    diagram that is left and in their weight so far are merged, never listed.
    """
    colors = len(terms.table)
    if images is None:
        images = np.eye(colors, dtype=np.int8)
    reach = (largest(images) + 1) * (4 * colors * largest(terms.table) + 1)
    table = np.zeros((colors + len(images), len(terms.counts)), np.min_scalar_type(-reach - 1))
    table[:colors] = terms.table
    state = Weights(table, terms.counts)
    for last in reversed(range(colors)):
        state = _without_last_color(state, last, images[:, last].astype(table.dtype))
    return state


def _without_last_color(state: Weights, last: int, image: Array) -> Weights:
    """Cut each row to any length down to that of the next, and drop the last row.

    The table holds the rows 0 ... `last` of a diagram, and below them the weight so far.
    """
    gaps = state.table[:last] - state.table[1 : last + 1]
    for i in np.flatnonzero(gaps.any(1)):
        gap = state.table[i] - state.table[i + 1]
        state, taken = state.branched(np.zeros_like(gap), gap)
        state.table[i] -= taken
        state.table[last + 1 :] += np.outer(image, taken)
        if len(state.counts) > _MERGE_FROM:
            state = Weights(*merge(*state))
    state.table[last + 1 :] += np.outer(image, state.table[last])
    return Weights(*merge(np.delete(state.table, last, 0), state.counts))
