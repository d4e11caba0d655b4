"""How large a result will be and what it will cost, known before it is begun.

Each function here refuses what is past the limits, so that the rules themselves need not.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import accumulate, islice
from math import comb, log, log2

import numpy as np

from multiplets.base import limits
from multiplets.base.limits import Cost
from multiplets.young.pairs import Rows
from multiplets.young.permutations import inside
from multiplets.young.products.plethysm import young_power
from multiplets.young.products.weight_table import SMALLER, WeightTable, width

# How many multiplets and weights there can be, counted without listing them.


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


SECOND = 1e9
"""The operations of about a second."""
QUICK = SECOND / 20
"""Up to here it is better to work a result out than to refine its bounds."""

_MANY_WEIGHTS = 1e6
"""Past this bound an irrep's weights are counted exactly, if that takes few steps."""
_COUNTING_STEPS = 200_000


@dataclass(frozen=True)
class Size:
    """Upper bounds for a sum of multiplets, and the cost of finding it."""

    multiplets: float
    quarks: int
    antiquarks: int
    height: int
    cost: Cost
    weights: WeightTable | None = None
    """The sum itself, where it is known."""
    sharp: bool = False
    """Whether the bounds are met, as for any product of partons."""

    @staticmethod
    def of(terms: WeightTable) -> Size:
        return Size(len(terms.counts), *terms.boxes, terms.height, Cost(), terms, sharp=True)

    @property
    def boxes(self) -> int:
        return self.quarks + self.antiquarks

    @property
    def is_adjoint(self) -> bool:
        one_of_each = self.quarks == self.antiquarks == self.multiplets == 1
        return bool(one_of_each and self.weights and self.weights.counts[0] == 1)

    @property
    def is_parton(self) -> bool:
        return self.sharp and max(self.multiplets, self.quarks, self.antiquarks) == 1


def weight_bound(size: Size, colors: int) -> float:
    """How many different weights a sum has at most."""
    # Each is a weight of symmetrized quarks times symmetrized antiquarks.
    bound = comb(colors + size.quarks - 1, colors - 1) * comb(
        colors + size.antiquarks - 1, colors - 1
    )
    if size.weights is not None:
        table = size.weights.widened(colors).table.astype(np.int64)
        span = int((table[0] - table[-1]).max(initial=0)) + 1
        bound = min(bound, len(set(table.sum(0).tolist())) * widest_slice(span, colors))
    return float(min(bound, 10**100))


def sum_size(sizes: Sequence[Size]) -> Size:
    return Size(
        sum(size.multiplets for size in sizes),
        max(size.quarks for size in sizes),
        max(size.antiquarks for size in sizes),
        max(size.height for size in sizes),
        Cost.total(size.cost for size in sizes),
    )


def product_size(powers: Sequence[tuple[Size, int]], nc: int | None) -> Size:
    """The product of factors, each with its exponent."""
    powers = [(size, n) for size, n in powers if n]
    factors = sum(n for _, n in powers)
    if factors == 1:
        return powers[0][0]
    colors = width(sum(size.height * n for size, n in powers), nc)
    quarks = sum(size.quarks * n for size, n in powers)
    antiquarks = sum(size.antiquarks * n for size, n in powers)
    # One large factor among small ones reaches few multiplets: each box has `colors` places.
    small = quarks + antiquarks - max((size.boxes for size, _ in powers), default=0)
    longest = max((size.multiplets for size, _ in powers), default=1)
    multiplets = longest * float(colors) ** min(small, 50)
    if factors < 3:
        cost = _two_factors([size for size, n in powers for _ in range(n)], colors)
        if cost.operations > QUICK:
            multiplets = min(multiplets, multiplet_bound(quarks, antiquarks, colors))
    else:
        multiplets = min(multiplets, multiplet_bound(quarks, antiquarks, colors))
        limits.MULTIPLETS.check(multiplets, "This product", SMALLER)
        words = 1 + small * log2(colors) / 60  # of one multiplicity
        steps = sum(
            n * (words if size.is_adjoint else 60 * size.multiplets * size.boxes**2 + 8 * words)
            for size, n in powers
        )
        cost = Cost(multiplets * colors * steps, multiplets * (40 * colors + 60 * words))
    cost.check("This product", SMALLER)
    cost = Cost.total([cost, *(size.cost for size, _ in powers)])
    sharp = all(size.is_parton for size, _ in powers)
    return Size(multiplets, quarks, antiquarks, colors, cost, sharp=sharp)


def _two_factors(sizes: Sequence[Size], colors: int) -> Cost:
    """The least that two sums cost. How far a pair of multiplets fans out shows only on the way."""
    if not sizes:
        return Cost()
    shorter, longer = sorted(sizes, key=lambda size: (size.multiplets, size.boxes))
    if shorter.multiplets and shorter.boxes:
        # Each column holds a shape and an allowance, and the first row has two places or more.
        entries = 2 * longer.multiplets * (2 * colors + 8)
        limits.ARRAY.check(entries, "This product", SMALLER)
    return Cost(30 * longer.multiplets * shorter.multiplets * colors)


def young_power_size(size: Size, shape: Rows, nc: int | None) -> Size:
    """The part of a power with one symmetry."""
    n = sum(shape)
    whole = product_size([(size, n)], nc)
    if n < 2:
        return whole
    diagrams = sum(1 for _ in islice(inside(shape), 200_000))
    overhead = diagrams * n * 500_000
    limits.WORK.check(overhead, "This symmetrized power", SMALLER)
    multiplets = whole.multiplets
    each = _klimyk(size, n, nc) * (1 + diagrams / n)
    if n > 2 and size.weights is not None and overhead + each * multiplets > QUICK:
        multiplets = _extrapolated(size, size.weights, shape, nc, multiplets)
    cost = Cost(overhead + each * (multiplets if n > 2 else size.multiplets))
    cost.check("This symmetrized power", SMALLER)
    cost = Cost.total([size.cost, cost])
    return Size(multiplets, whole.quarks, whole.antiquarks, whole.height, cost)


def _klimyk(size: Size, n: int, nc: int | None) -> float:
    """The operations that add all weights of a sum to one multiplet of its n-th power."""
    colors = width(n * size.height, nc)
    weights = weight_bound(size, colors)
    if size.weights is not None and len(size.weights.counts) == 1 and weights > _MANY_WEIGHTS:
        highest = size.weights.widened(colors).table[:, 0].tolist()
        if (highest[0] - highest[-1] + 1) * colors**2 < _COUNTING_STEPS:
            weights = weight_count(highest)
            limits.ARRAY.check(weights * (colors + 9), "This symmetrized power", SMALLER)
    return colors * (4 + colors / 2) * weights


def _extrapolated(
    size: Size, terms: WeightTable, shape: Rows, nc: int | None, bound: float
) -> float:
    """The multiplets in one part of a power, which may be anything from one to the bound.

    They are taken to be the same power of the bound as in a diagram with a third of the boxes.
    """
    rows = _shrunk(shape, max(2, sum(shape) // 3))
    young_power_size(size, rows, nc)
    found = len(young_power(terms, rows, nc).counts)
    boxes = sum(rows)
    most = multiplet_bound(
        boxes * size.quarks, boxes * size.antiquarks, width(boxes * size.height, nc)
    )
    return float(bound ** (log(found + 1) / log(most + 1)))


def _shrunk(shape: Rows, boxes: int) -> Rows:
    """A diagram of at most so many boxes, cut from the longer side of a shape."""
    rows = list(shape)
    while sum(rows) > boxes:
        if len(rows) > rows[0]:
            rows.pop()
        else:
            rows[rows.count(rows[0]) - 1] -= 1
            rows = [row for row in rows if row]
    return tuple(rows)


def check_symmetry_types(size: Size, n: int, nc: int | None) -> None:
    """Refuse to split a power into all its symmetry types, if that is past the limits."""
    multiplets = product_size([(size, n)], nc).multiplets if n > 2 else size.multiplets
    types = multiplet_bound(n, 0, n)
    combining = types**2 * (500 + 30 * multiplets)
    cost = Cost(
        combining + multiplets * n * _klimyk(size, n, nc) / 2, 100 * types * (types + multiplets)
    )
    cost.check("This split by symmetry", "Take a lower power or `nc=`, or one type, as in S4(g).")


def check_branching(size: Size, nc: int) -> None:
    """Refuse a product that is slow to find, if even the first step of its branching is too large.

    The later steps depend on how much merges, so they meet the limit as they come.
    """
    if size.weights is None and size.cost.operations > SECOND / 4:
        limits.ARRAY.check(size.multiplets * size.boxes * 2 * nc, "This branching", SMALLER)
