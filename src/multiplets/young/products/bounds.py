"""How many multiplets and weights there can be, counted without listing them."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate
from math import comb

import numpy as np

from multiplets.base import limits
from multiplets.young.products.meter import SMALLER


@lru_cache(maxsize=64)
def multiplet_bound(quarks: int, antiquarks: int, colors: int) -> float:
    """How many multiplets so many quarks and antiquarks hold: a bound for any such product."""
    most = max(quarks, antiquarks)
    limits.WORK.check(most * min(colors, most) * 10_000, "This product", SMALLER)
    # within[r, n] counts the diagrams of n boxes in at most r rows.
    within = np.zeros((min(colors, most) + 1, most + 1))
    within[0, 0] = 1
    for r in range(1, len(within)):
        padded = np.pad(within[r - 1], (0, -(most + 1) % r)).reshape(-1, r)
        within[r] = padded.cumsum(0).ravel()[: most + 1].clip(None, 1e100)
    exactly = np.diff(within, axis=0, prepend=0)
    others = within[np.minimum(colors - np.arange(len(within)), len(within) - 1)]
    joined = np.arange(min(quarks, antiquarks) + 1)
    return float((exactly[:, quarks - joined] * others[:, antiquarks - joined]).sum())


def widest_slice(span: int, colors: int) -> int:
    """The most lists of `colors` numbers below `span` that have the same sum."""
    middle = colors * (span - 1) // 2
    return sum(
        (-1) ** (j % 2) * comb(colors, j) * comb(middle - j * span + colors - 1, colors - 1)
        for j in range(middle // span + 1)
    )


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
