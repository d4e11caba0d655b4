"""Powers of the adjoint, from M ⊗ g = M ⊗ q ⊗ qbar − M.

This is no duplicate of `littlewood_richardson`, which would sort and merge anew for every gluon.
Here the multiplets and their moves are listed once, and each gluon only adds up multiplicities,
which is many times faster.
"""

from math import log2

import numpy as np

from multiplets.base.arrays import Array, ranges
from multiplets.young.products.weight_table import WeightTable, width


def adjoint_power(gluons: int, nc: int | None) -> WeightTable:
    """The product of so many gluons.

    `neutral` lists the multiplets of gluons, and `between` those with one more quark.
    """
    colors = max(2, width(2 * gluons, nc))
    neutral, between = (_dominant(colors, quarks, gluons) for quarks in (0, 1))
    sizes = [table.clip(0).sum(0) for table in (neutral, between)]
    orders = [np.argsort(size, kind="stable") for size in sizes]
    up, down = _neighbours(neutral, between, sizes[0] < gluons, orders)
    # After n gluons only the weights with up to n quark boxes matter, and they come first.
    reach = [np.cumsum(np.bincount(size, minlength=gluons + 1)) for size in sizes]

    # Multiplicities are held as digits of `bits` bits, which leaves room for one gluon's sums.
    bits = 62 - 2 * colors.bit_length()
    counts = np.eye(len(sizes[0]) + 1, 1, dtype=np.int64)  # the last row stays zero, for "none"
    middle = np.zeros((len(sizes[1]) + 1, 1), np.int64)
    for n in range(1, gluons + 1):
        if n * log2(colors**2) >= bits * counts.shape[1]:
            counts, middle = (np.pad(digits, ((0, 0), (0, 1))) for digits in (counts, middle))
        for part in _chunks(reach[1][n], middle):
            middle[part] = _gather(counts, down[:, part])
        for part in _chunks(reach[0][n], counts):
            new = _gather(middle, up[:, part]) - counts[part]
            carry = new[:, :-1] >> bits
            new[:, :-1] &= (1 << bits) - 1
            new[:, 1:] += carry
            counts[part] = new
    whole = counts[:-1, -1]
    for digit in counts.T[-2::-1]:
        whole = (whole.astype(object) << bits) + digit[:-1].astype(object)
    present = whole != 0
    return WeightTable(neutral.take(orders[0][present], 1), whole[present])


def _chunks(length: int, digits: Array) -> list[slice]:
    """Slices of the rows of `digits` that fit the processor's cache."""
    step = 2**15 // digits.shape[1] + 1
    return [slice(first, min(first + step, length)) for first in range(0, length, step)]


def _gather(values: Array, sources: Array) -> Array:
    """For each multiplet j, the sum over i of values[sources[i, j]]."""
    total: Array = values.take(sources[0], 0)
    for source in sources[1:]:
        total += values.take(source, 0)
    return total


def _dominant(colors: int, quarks: int, boxes: int) -> Array:
    """All falling weights with this sum and at most so many quark boxes, in lexicographic order."""
    table = np.zeros((colors, 1), np.min_scalar_type(-2 * boxes - 2))
    total, above = np.zeros(1, np.intp), np.array([boxes])
    for i in range(colors):
        low = -((total - quarks) // (colors - i))
        high = np.minimum(above, boxes - total) if i < colors - 1 else np.minimum(low, above)
        lengths = (high - low + 1).clip(0)
        table = np.repeat(table, lengths, 1)
        table[i] = above = ranges(low, lengths)
        total = np.repeat(total, lengths) + above
    return table


def _neighbours(neutral: Array, between: Array, small: Array, orders: list[Array]) -> list[Array]:
    """The moves as indices: up[i, j] is neutral[j] with a box more in row i, and down the reverse.

    The index is -1 where there is no such move. Adding a box to one row keeps the lexicographic
    order, so the weights that can gain one and those that can lose one match in order.
    """
    ranks = [np.argsort(order) for order in orders]
    up, down = (np.full(table.shape, -1, np.intp) for table in (neutral, between))
    for i in range(len(neutral)):
        grows = small | (neutral[i] < 0)
        if i:
            grows &= neutral[i - 1] > neutral[i]
        sources = ranks[0][grows]
        targets = ranks[1][between[i] > between[i + 1]] if i + 1 < len(between) else ranks[1]
        up[i, sources], down[i, targets] = targets, sources
    return [up, down]
