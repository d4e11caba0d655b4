"""Small products in plain Python, where setting up arrays would take longer than the work.

The rule is Brauer and Klimyk's. With ρ_i = −i, and over all weights w of the smaller factor b::

    a ⊗ b = Σ_w multiplicity(w) · sign(σ) · (σ(a + ρ + w) − ρ)

The permutation σ makes the entries fall, and a term with two equal entries is dropped. A weight is
packed into one integer, so that adding weights is adding integers, and σ is looked up.

At general Nc a multiplet has too many weights. Koike's formula reduces the product to those of
single diagrams, which have few: the quarks of each factor meet the antiquarks of the other, and
then what is left of each kind is multiplied::

    (λ, μ) ⊗ (ν, κ) = Σ (α ⊗ β, γ ⊗ δ),   (α, δ) in (λ, ∅) ⊗ (∅, κ),   (β, γ) in (ν, ∅) ⊗ (∅, μ)

The numbers in the costs only choose the path. The benchmark `small_calls.py` sweeps across it.
"""

from collections.abc import Callable
from functools import lru_cache, partial
from itertools import combinations, count, pairwise, product, starmap
from math import inf, prod
from operator import add, sub
from typing import NamedTuple

from multiplets.young import pairs
from multiplets.young.pairs import Pair, Rows

Counts = dict[Pair, int]

_BASE = 100_003
"""The entries of a weight are digits in this base. Those of a + ρ count from its middle."""


class _PackedFactor(NamedTuple):
    """A multiplet at a fixed Nc, as the rule needs it. Factors sort by their cost."""

    cost: float  # the time to add its weights from empty caches, in passes over arrays
    rows: Rows  # its Nc rows, without full columns
    full_columns: int  # what those add to each packed weight
    packed: int  # its highest weight plus ρ


def small_product(first: Counts, second: Counts, nc: int | None) -> Counts | None:
    """The product of two sums, or None where the arrays are quicker.

    Those make one pass for each term of the shorter sum, however long the other is.
    """
    passes: float = min(len(first), len(second))
    rules = []
    for a, b in product(first, second):
        cost, rule = _rule(a, b, nc)
        if (passes := passes - cost) < 0:
            return None
        rules.append((rule, first[a] * second[b]))
    total: Counts = {}
    for rule, times in rules:
        rule(times, total)
    return {pair: n for pair, n in total.items() if n} if 0 in total.values() else total


def _rule(a: Pair, b: Pair, nc: int | None) -> tuple[float, Callable[[int, Counts], None]]:
    """The cost of a ⊗ b, and a function that adds so many copies of it to a total."""
    rows = a[0] + a[1] + b[0] + b[1]
    if min(len(rows), nc or inf) > 20 or sum(rows) > _BASE // 4:  # too much to pack
        return inf, partial(_koike, a, b)
    if 4 < len(rows) <= (nc or inf):  # with so many colors, the product is that of general Nc
        meetings = product(((a[0], ()), ((), a[1])), ((b[0], ()), ((), b[1])))
        cost = sum([_factors(x, y)[0].cost for x, y in meetings])
        return cost * max(1, sum(rows) / 12), partial(_koike, a, b)
    small, large = _factors(a, b, min(len(rows), nc or len(rows)))
    return small.cost, partial(_klimyk, small, large)


def _klimyk(small: _PackedFactor, large: _PackedFactor, times: int, total: Counts) -> None:
    start = large.packed + small.full_columns
    for weight, n in _weights(small.rows).items():
        sign, pair = _reflected(start + weight)
        if sign:
            total[pair] = total.get(pair, 0) + sign * n * times


def _koike(a: Pair, b: Pair, times: int, total: Counts) -> None:
    for (alpha, delta), m in _general((a[0], ()), ((), b[1])):
        for (beta, gamma), n in _general((b[0], ()), ((), a[1])):
            both = _general((alpha, ()), (beta, ())), _general((gamma, ()), (delta, ()))
            for ((quarks, _), i), ((antiquarks, _), j) in product(*both):
                pair = quarks, antiquarks
                total[pair] = total.get(pair, 0) + times * m * n * i * j


@lru_cache(maxsize=4096)
def _general(a: Pair, b: Pair) -> list[tuple[Pair, int]]:
    total: Counts = {}
    _klimyk(*_factors(a, b), 1, total)
    return [term for term in total.items() if term[1]]


def _factors(a: Pair, b: Pair, colors: int = 0) -> tuple[_PackedFactor, _PackedFactor]:
    """The smaller factor and the larger, by default with as many colors as they have rows."""
    colors = colors or pairs.height(a) + pairs.height(b) or 1
    first, second = _factor(a, colors), _factor(b, colors)
    return (first, second) if first < second else (second, first)


@lru_cache(maxsize=16384)
def _factor(pair: Pair, colors: int) -> _PackedFactor:
    weight = pairs.to_weight(pair, colors)
    rows = tuple([entry - weight[-1] for entry in weight])
    packed = sum([(_BASE // 2 + entry - i) * _BASE**i for i, entry in enumerate(weight)])
    # The more steps a diagram has, the more states share a weight, and the longer a pass takes.
    states_in_a_pass = min(750, 7 * colors * (2 + (len(set(rows)) - 1) ** 3))
    cost = 0.01 + min(pairs.weight_dimension(rows), 10**9) / states_in_a_pass
    return _PackedFactor(cost, rows, weight[-1] * _ones(colors), packed)


def _ones(colors: int) -> int:
    """The packed weight (1, ..., 1)."""
    return int(_BASE**colors - 1) // (_BASE - 1)


@lru_cache(maxsize=2048)
def _weights(rows: Rows) -> dict[int, int]:
    """The packed weights with their multiplicities, by Gelfand and Tsetlin's patterns."""
    if not rows[0]:
        return {0: 1}
    found: dict[int, int] = {}
    boxes, ones = sum(rows), _ones(len(rows) - 1) * _BASE
    for below in product(*[range(low, high + 1) for high, low in pairwise(rows)]):
        shift = boxes - sum(below) + below[-1] * ones
        for others, times in _weights(tuple([row - below[-1] for row in below])).items():
            weight = others * _BASE + shift
            found[weight] = found.get(weight, 0) + times
    return found


@lru_cache(maxsize=2**17)
def _reflected(packed: int) -> tuple[int, Pair]:
    """For a packed x = a + ρ + w, the sign of σ and the multiplet σ(x) − ρ."""
    entries = []
    while packed:
        entries.append(packed % _BASE)
        packed //= _BASE
    if not (vandermonde := prod(starmap(sub, combinations(entries, 2)))):
        return 0, pairs.SINGLET
    weight = list(map(add, sorted(entries, reverse=True), count()))
    return 1 if vandermonde > 0 else -1, pairs.from_weight(weight, _BASE // 2)
