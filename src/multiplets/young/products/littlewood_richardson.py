"""The Littlewood-Richardson rule."""

from collections.abc import Sequence

import numpy as np

from multiplets.base.arrays import largest, merge
from multiplets.young.products.weight_table import WeightTable, width


def multiply(first: WeightTable, second: WeightTable, nc: int | None) -> WeightTable:
    """The product of two sums, at a fixed Nc or (None) at every large one."""
    if not len(first.counts) or not len(second.counts):
        return WeightTable.of({})
    if (len(first.counts), sum(first.boxes)) < (len(second.counts), sum(second.boxes)):
        first, second = second, first
    colors = width(first.height + second.height, nc)
    first = first.widened(colors, growth=2 * colors * largest(second.table))
    parts: list[WeightTable] = []
    for weight, count in zip(second.widened(colors).table.T.tolist(), second.counts.tolist()):
        parts.append(_times(first, weight).scaled(count))
        if len(parts) > 16:
            parts = [WeightTable.total(parts)]
    return WeightTable.total(parts) if len(parts) > 1 else parts[0]


def _times(terms: WeightTable, weight: Sequence[int]) -> WeightTable:
    """Multiply by one irrep, through its diagram or its conjugate's, whichever is smaller."""
    if 2 * sum(weight) > len(weight) * (weight[0] + weight[-1]):
        return _times(terms.conjugate(), [-row for row in reversed(weight)]).conjugate()
    rows = [row - weight[-1] for row in weight if row > weight[-1]]
    table, counts = _littlewood_richardson(terms, rows)
    return WeightTable(table + weight[-1], counts)


def _littlewood_richardson(terms: WeightTable, rows: Sequence[int]) -> WeightTable:
    """Attach the boxes of each row k of a diagram, labelled k, in all allowed ways.

    No column gets a label twice, and for each row i::

        (labels k in the rows ≤ i) ≤ (labels k − 1 in the rows < i)

    The right side is the allowance, which the table holds below the shape. It is all that later
    labels need to know, so fillings that agree in shape and allowance are merged, never listed.
    """
    n = len(terms.table)
    allowance = np.full_like(terms.table, rows[0] if rows else 0)
    state = WeightTable(np.concatenate((terms.table, allowance)), terms.counts)
    for k, (length, following) in enumerate(zip(rows, [*rows[1:], 0])):
        state.table[-1] = length
        for i in range(n - 1, k, -1):  # upwards, so that the rows above are as they were
            shape, allowed = state.table[:n], state.table[n:]
            left = allowed[i]  # the labels k for the rows down to i
            room = np.minimum(allowed[i - 1], shape[k - 1] - shape[i - 1]) if k else left
            low, high = np.maximum(left - room, 0), np.minimum(left, shape[i - 1] - shape[i])
            if i == n - 1:  # every label k+1 needs a label k above it
                high = np.minimum(high, length - following)
            if high.any() or low.any():
                state, placed = state.branched(low, high)
                state.table[i] += placed
                state.table[n + i - 1] = state.table[n + i] - placed
            else:
                allowed[i - 1] = left
        state.table[k] += state.table[n + k]
        state.table[n + k + 1 :] = np.minimum(state.table[n + k : -1], following)
        state.table[n + k] = 0
        state = WeightTable(*merge(*state))
    return WeightTable(state.table[:n], state.counts)
