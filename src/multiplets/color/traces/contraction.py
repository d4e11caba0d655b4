"""Products of trace sums, sums over repeated indices, and the order of a long product.

An f or a d is two traces, whose terms stay apart for as long as one of its indices is open. So the
open f and d tell how many terms a partial product has, unless small loops among them collapse.
`order` and `check_rest` use that estimate.
"""

import itertools
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from math import factorial, prod
from typing import NamedTuple

import numpy as np

from multiplets.base import limits
from multiplets.base.exact_numbers import ONE, ZERO, ColorGroup
from multiplets.color.traces import terms
from multiplets.color.traces.indices import (
    COLUMN,
    GLUON,
    ROW,
    FreeIndex,
    Index,
    SplitLegs,
    name_order,
    repeated,
)
from multiplets.color.traces.terms import TraceTerms
from multiplets.color.traces.trace_sum import TraceSum, single

_FEW_TERMS = 200
"""So few terms merge best one index at a time; more are better joined in one pass."""

_CHEAP_TERMS = 1000
"""A product that never has more terms is contracted in its written order."""

_TELLING_TERMS = 50_000
"""From so many terms on, the growth of a product can be foreseen."""

_GROWTH = {"f": 2, "d": 2}
_GROWTH_IN_A_CHAIN = {"f": 2, "d": 2.4}
"""A gluon between two d keeps its singlet term, so their chain grows as (1 + sqrt 2)^n."""
_TERMS_OF_D = (2, 3, 5, 6)
"""The terms that a d brings to a product, with the singlets of 0, 1, 2 or 3 summed gluons."""
_WAY_OUT = "Use expand, which needs no trace basis."


def line(gluons: Sequence[Index], ends: Sequence[Index], group: ColorGroup) -> TraceSum:
    """Tr(gluons), or with a row and a column index T(gluons, row, column)."""
    limits.INDICES.check(len(gluons), "This line")
    legs = [FreeIndex(name, GLUON) for name in gluons]
    if ends:
        legs = [FreeIndex(ends[0], ROW), *legs, FreeIndex(ends[1], COLUMN)]
    elif not gluons:
        return TraceSum.number(group.Nc, group)
    links = [*range(1, len(legs)), len(legs) - 1 if ends else 0]
    return contracted(legs, [single(links, ZERO if len(legs) == 1 else ONE)], group)


def renamed(value: TraceSum, names: Sequence[Index]) -> TraceSum:
    """The sum with a new name for each of its legs. A name that occurs twice is summed."""
    legs = [FreeIndex(name, leg.kind) for name, leg in zip(names, value.legs, strict=True)]
    return contracted(legs, value.parts, value.group)


def contracted(
    legs: Sequence[FreeIndex], parts: Iterable[TraceTerms], group: ColorGroup
) -> TraceSum:
    """A sum from legs in any order. A name that occurs twice is summed."""
    return _contracted(legs, SplitLegs.of(legs, group.nc), parts, group)


def product(left: TraceSum, right: TraceSum) -> TraceSum:
    """The product, summed over the names that the two share."""
    group = left.group | right.group
    left, right = left.at(group), right.at(group)
    if not left.legs or not right.legs:
        return left.scaled(right.scalar()) if left.legs else right.scaled(left.scalar())
    legs, split, parts = left.legs + right.legs, left.split.beside(right.split), []
    bundles = [(split.legs[a], split.legs[b]) for a, b in repeated(legs)]
    joined = [(a.start, b.start) for a, b in bundles if len(a) == 1]
    for first, second in itertools.product(left.parts, right.parts):
        at_once = joined if first.size * second.size > _FEW_TERMS else []
        for a, b in at_once:
            if split.simple[a].kind is GLUON and first.size < second.size:
                first = terms.subtract_singlet(first, a, group)
            elif split.simple[a].kind is GLUON:
                second = terms.subtract_singlet(second, b - len(first.links), group)
        part = terms.product(first, second)
        parts.append(terms.glue(part, split.simple, at_once, group) if at_once else part)
    return _contracted(legs, split, parts, group)


def _contracted(
    legs: Sequence[FreeIndex], split: SplitLegs, parts: Iterable[TraceTerms], group: ColorGroup
) -> TraceSum:
    """Sum the repeated indices, turn Epsilon times EpsilonBar into deltas, and sort the legs."""
    joined = repeated(legs)
    used = {place for pair in joined for place in pair}
    kept = sorted(set(range(len(legs))) - used, key=lambda k: name_order(legs[k].name))
    limits.INDICES.check(len(kept), "This tensor")
    bars = [bundle for bundle in split.epsilons if split.kind(bundle) is ROW]
    epsilons = [bundle for bundle in split.epsilons if split.kind(bundle) is COLUMN]
    unpaired = bars[len(epsilons) :] + epsilons[len(bars) :]
    simple = [index for bundle in [split.legs[k] for k in kept] + unpaired for index in bundle]
    renumbered = np.zeros(len(split.simple), np.int16)
    renumbered[simple] = range(len(simple))
    finished = []
    for part in parts:
        for a, b in joined:
            part = _sum_over(part, split, split.legs[a], split.legs[b], group)
        for bar, epsilon in zip(bars, epsilons):
            _check_determinant(part, bar, epsilon)
            part = terms.glue_bundles(part, split.simple, bar, epsilon, -1, group)
        finished.append(part._replace(links=renumbered[part.links[simple]]))
    return TraceSum.of(tuple(legs[k] for k in kept), finished, group)


def _sum_over(
    part: TraceTerms, split: SplitLegs, rows: range, columns: range, group: ColorGroup
) -> TraceTerms:
    """Sum over one index, unless that has been done."""
    if not part.size or part.links[rows.start, 0] < 0:
        return part
    if len(rows) == 2:  # K6Bar(m,i,j) K6(m,k,l) is half the sum of two pairs of deltas
        part = part._replace(factor=part.factor / 2)
        return terms.glue_bundles(part, split.simple, rows, columns, 1, group)
    if split.kind(rows) is GLUON:
        part = terms.subtract_singlet(part, rows.start, group)
    return terms.glue(part, split.simple, [(rows.start, columns.start)], group)


def _check_determinant(part: TraceTerms, bar: range, epsilon: range) -> None:
    """Two epsilons give a term for each order of the lines that do not simply join them."""
    shared = np.isin(part.links[bar], epsilon).sum(0).min(initial=len(bar))
    limits.TERMS.check(
        factorial(len(bar) - int(shared)),
        "This product of an Epsilon and an EpsilonBar",
        "Sum over more of their indices.",
    )


class Piece(NamedTuple):
    """A factor's free indices, and its name if it is a color object."""

    name: str
    indices: Sequence[Index]


def order(pieces: Sequence[Piece]) -> Sequence[int]:
    """The written order, unless it is costly and one that closes indices early is cheaper."""
    written = range(len(pieces))
    if len(pieces) < 10 or (terms := max(_terms(pieces))) <= _CHEAP_TERMS:
        return written
    greedy = _closing_early(pieces)
    return greedy if max(_terms([pieces[k] for k in greedy])) < terms else written


def check_rest(pieces: Sequence[Piece], done: int, terms: int) -> None:
    """Refuse a product that will grow too large, given the `terms` of its first `done` factors.

    Few terms tell too little, since a loop such as f(a,x,y) f(b,x,y) collapses to one term.
    """
    if terms <= _TELLING_TERMS:
        return
    expected = _terms(pieces)[done - 1 :]
    seen = {index for piece in pieces[:done] for index in piece.indices}
    most = 0.0
    for before, (name, indices) in zip(expected, pieces[done:]):
        own = _TERMS_OF_D[len(seen.intersection(indices))] if name == "d" else _GROWTH.get(name, 1)
        most = max(most, before * own)
        seen.update(indices)
    limits.TERMS.check(terms * most / expected[0], "This product", _WAY_OUT, up_to=True)


def _terms(pieces: Sequence[Piece]) -> list[float]:
    """The estimated number of terms after each factor."""
    owners: dict[Index, int] = {}
    found = []
    for k, piece in enumerate(pieces):
        for index in piece.indices:
            if owners.pop(index, None) is None:
                owners[index] = k
        growths = (
            (_GROWTH_IN_A_CHAIN if legs == 1 else _GROWTH).get(pieces[owner].name, 1)
            for owner, legs in Counter(owners.values()).items()
        )
        found.append(prod(growths, start=1.0))
        if len(owners) > limits.INDICES.most:
            break  # the contraction has a limit of its own for that
    return found


def _closing_early(pieces: Sequence[Piece]) -> list[int]:
    """An order in which each next factor is the neighbour that leaves the fewest indices open.

    Of several, it is the one that has waited longest.
    """
    holders = defaultdict(list)
    for k, piece in enumerate(pieces):
        for index in piece.indices:
            holders[index].append(k)
    waiting, found = dict.fromkeys(range(len(pieces))), []
    unsummed: list[Index] = []

    def cost(k: int) -> int:
        return sum(-1 if index in unsummed else 1 for index in pieces[k].indices)

    while waiting:
        neighbours = [k for index in unsummed for k in holders[index] if k in waiting]
        chosen = min(neighbours, key=cost) if neighbours else next(iter(waiting))
        del waiting[chosen]
        found.append(chosen)
        for index in pieces[chosen].indices:
            if index in unsummed:
                unsummed.remove(index)
            elif len(holders[index]) > 1:
                unsummed.append(index)
    return found
