"""Branching to U(p) x U(q) x ..., by the Littlewood-Richardson rule read backwards.

The irrep λ of U(p + q) holds (μ, ν) as often as the product μ ⊗ ν holds λ. This is no duplicate of
`weight_branching`, which gives the same terms: it goes from highest weights to highest weights, and
so needs far less time and memory than a list of all weights.
"""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from multiplets.base.arrays import largest, merge
from multiplets.young.products.weight_table import WeightTable


def split(terms: WeightTable, sizes: Sequence[int]) -> WeightTable:
    """Irreps of U(n) as irreps of U(p) x U(q) x ..., whose highest weights stand in one column."""
    colors = sum(sizes)
    table, counts = terms.widened(colors, growth=2 * colors * largest(terms.table))
    lowest = table.min(initial=0)  # full columns make diagrams of all weights, and change nothing
    state, rows = WeightTable(table - lowest, counts), colors
    for size in reversed(sizes[1:]):
        state = _without_block(state, rows, size)
        rows -= size
    return WeightTable(state.table + lowest, state.counts)


def _without_block(terms: WeightTable, rows: int, size: int) -> WeightTable:
    """Split U(size) off U(rows): take off the boxes with the labels `size` − 1, ..., 0 in turn.

    Below the weights, row i of the table counts the boxes with the latest label in the rows ≤ i.
    That is all that the next label needs to know, so fillings are merged, never listed.
    """
    colors = len(terms.table)
    above = np.zeros((rows + 1, len(terms.counts)), terms.table.dtype)
    state = WeightTable(np.concatenate((terms.table, above)), terms.counts)
    for label in reversed(range(size)):
        state = _without_label(state, colors, label, last=rows - size + label)
        if label:
            state = WeightTable(*merge(*state))
    return WeightTable(*merge(state.table[:colors], state.counts))


def _without_label(state: WeightTable, colors: int, label: int, last: int) -> WeightTable:
    """Take off the boxes with one label k: at most one from a column, and all of the row `last`.

    Their number, row k of ν, is then stored in the place of that row. For each row i::

        (labels k in the rows ≤ i) ≥ (labels k + 1 in the rows ≤ i + 1)
    """
    gaps = state.table[label:last] - state.table[label + 1 : last + 1]
    corners = [*(label + np.flatnonzero(gaps.any(1))).tolist(), last]
    alive = state.table[colors + corners[0]] == 0
    state = WeightTable(state.table.compress(alive, 1), state.counts[alive])
    for i, following in pairwise([*corners, len(state.table) - colors - 1]):
        shape, above = state.table[:colors], state.table[colors:]
        needed = above[following] - above[i - 1] if i else above[following]
        if i < last:
            state, taken = state.branched(needed.clip(0), shape[i] - shape[i + 1])
        else:
            state, taken = state.branched(np.maximum(needed, shape[i]), shape[i])
        shape, above = state.table[:colors], state.table[colors:]
        shape[i] -= taken
        above[i:following] = above[i - 1] + taken if i else taken
    shape[last] = above[-1] = above[last]
    return state
