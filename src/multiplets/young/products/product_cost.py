"""What a product or a symmetrized power will cost, estimated from its factors before it is begun.

Each function refuses what is past the limits. The constants are measured: an operation is about a
nanosecond. What cannot be foreseen meets `limits.check_step` as it runs.
"""

from collections.abc import Sequence
from functools import lru_cache
from itertools import islice
from math import log, log2
from typing import NamedTuple

import numpy as np

from multiplets.base import limits
from multiplets.base.limits import SMALLER_FACTORS, Cost
from multiplets.young.pairs import Rows
from multiplets.young.permutations import inside
from multiplets.young.products.plethysm import young_power
from multiplets.young.products.weight_table import WeightTable, width
from multiplets.young.products.weights import is_quick_to_count, weight_bound, weight_count


class Estimate(NamedTuple):
    """The cost of a result, and how many different multiplets it has."""

    cost: Cost = Cost()
    most: float = 0
    """An upper bound."""
    least: float = 0
    """The same number for a product of partons, which meets the bound. Otherwise 0."""
    boxes: int = 0
    """The most boxes in one of them."""


@lru_cache(maxsize=64)
def multiplet_bound(quarks: int, antiquarks: int, colors: int) -> float:
    """The number of different multiplets of so many quarks and antiquarks.

    It bounds any product whose factors have so many quark and antiquark boxes in all.
    """
    most = max(quarks, antiquarks)
    limits.WORK.check(most * min(colors, most) * 10_000, "This product", SMALLER_FACTORS)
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


def check_powers(powers: Sequence[tuple[WeightTable, int]], nc: int | None) -> Estimate:
    """Estimate a product of sums, each with its exponent."""
    powers = [(terms, n) for terms, n in powers if n]
    if sum(n for _, n in powers) < 3:
        return _check_two([terms for terms, n in powers for _ in range(n)], nc)
    colors = width(sum(terms.height * n for terms, n in powers), nc)
    sizes = [(len(terms.counts), *terms.boxes, n) for terms, n in powers]
    quarks, antiquarks = sum(q * n for _, q, _, n in sizes), sum(a * n for _, _, a, n in sizes)
    # Each box that is added to the largest factor has at most `colors` rows to go to.
    added = quarks + antiquarks - max(q + a for _, q, a, _ in sizes)
    most = max(size[0] for size in sizes) * float(colors) ** min(added, 50)
    most = min(most, multiplet_bound(quarks, antiquarks, colors))
    limits.MULTIPLETS.check(most, "This product", SMALLER_FACTORS, up_to=True)
    words = 1 + added * log2(colors) / 60  # machine words in one multiplicity
    steps = sum(
        n * (words if terms.is_adjoint else 60 * length * (q + a) ** 2 + 8 * words)
        for (terms, _), (length, q, a, n) in zip(powers, sizes)
    )
    cost = Cost(most * colors * steps, most * (40 * colors + 60 * words))
    cost.check("This product", SMALLER_FACTORS)
    partons = all(max(size[:3]) == 1 for size in sizes)
    return Estimate(cost, most, most if partons else 0, quarks + antiquarks)


def _check_two(factors: Sequence[WeightTable], nc: int | None) -> Estimate:
    """The least that two sums cost: one pass for each pair of their multiplets."""
    if len(factors) < 2:
        return Estimate()
    first, second = factors
    colors = width(first.height + second.height, nc)
    cost = Cost(30 * len(first.counts) * len(second.counts) * colors)
    cost.check("This product", SMALLER_FACTORS)
    return Estimate(cost)


def check_young_power(terms: WeightTable, shape: Rows, nc: int | None) -> Estimate:
    """Estimate the part of a power with one symmetry, which passes every diagram inside `shape`."""
    if (n := sum(shape)) < 2:
        return Estimate()
    multiplets = check_powers([(terms, n)], nc).most if n > 2 else len(terms.counts)
    diagrams = sum(1 for _ in islice(inside(shape), 200_000))
    overhead, each = diagrams * n * 500_000, _klimyk(terms, n, nc) * (1 + diagrams / n)
    if n > 2 and overhead < limits.WORK.most and each * multiplets > limits.WORK.most / 100:
        multiplets **= _share(terms, shape, nc)
    cost = Cost(overhead + each * multiplets)
    cost.check("This symmetrized power", SMALLER_FACTORS)
    return Estimate(cost)


def _share(terms: WeightTable, shape: Rows, nc: int | None) -> float:
    """The p for which one symmetry type has N^p of the N multiplets of the whole power.

    It may be anything from 0 to 1, so it is measured on the shape cut down to a third.
    """
    rows, n = list(shape), max(2, sum(shape) // 3)
    while sum(rows) > n:  # shorten the first column or the first row, whichever is longer
        if len(rows) > rows[0]:
            rows.pop()
        else:
            rows[rows.count(rows[0]) - 1] -= 1
    check_young_power(terms, tuple(rows), nc)
    found = len(young_power(terms, tuple(rows), nc).counts)
    most = multiplet_bound(*(n * boxes for boxes in terms.boxes), width(n * terms.height, nc))
    return log(found + 1) / log(most + 1)


def check_symmetry_types(terms: WeightTable, n: int, nc: int | None) -> None:
    """Estimate the split of the n-th power into all its symmetry types."""
    multiplets = check_powers([(terms, n)], nc).most if n > 2 else len(terms.counts)
    types = multiplet_bound(n, 0, n)
    work = types**2 * (500 + 30 * multiplets) + multiplets * n * _klimyk(terms, n, nc) / 2
    cost = Cost(work, 100 * types * (types + multiplets))
    cost.check("This split by symmetry", "Take a lower power or `nc=`, or one type, as in S4(g).")


def _klimyk(terms: WeightTable, n: int, nc: int | None) -> float:
    """The operations that add all weights of a sum to one multiplet of its n-th power."""
    colors = width(n * terms.height, nc)
    weights = weight_bound(terms, colors)
    if len(terms.counts) == 1 and weights > 1e6:  # the bound is loose, so count, if that is quick
        highest = terms.widened(colors).table[:, 0].tolist()
        if is_quick_to_count(highest):
            weights = weight_count(highest)
            limits.ARRAY.check(weights * (colors + 9), "This symmetrized power", SMALLER_FACTORS)
    return colors * (4 + colors / 2) * weights
