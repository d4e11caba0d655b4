"""The order in which a long product is contracted, and how its terms will grow.

An f or a d is two traces, and the terms stay apart for as long as one of its legs is open. So
those vertices tell the number of terms at each step, unless small loops among them collapse.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence
from math import prod
from typing import NamedTuple

from multiplets.base import limits
from multiplets.color.traces.indices import Index

_CHEAP_TERMS = 1000
_TELLING_TERMS = 50_000
_GROWTH = {"f": 2, "d": 2}
_GROWTH_IN_A_CHAIN = {"f": 2, "d": 2.4}
"""A gluon between two d keeps its singlet term, so their chain grows as (1 + sqrt 2)^n."""
_TERMS_OF_D = (2, 3, 5, 6)
"""The terms that a d brings to a product, with the singlets of 0, 1, 2 or 3 summed gluons."""
_WAY_OUT = "Use expand, which needs no trace basis."


class Piece(NamedTuple):
    """A factor's free indices, and its name if it is a vertex."""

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
    """Refuse a product whose first factors have given so many terms, if it will grow too large.

    Few terms are quick to find, and tell too little: a loop such as f(a,x,y) f(b,x,y) is one term.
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
    limits.TERMS.check(terms * most / expected[0], "This product", _WAY_OUT)


def _terms(pieces: Sequence[Piece]) -> list[float]:
    """The number of terms after each factor."""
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
    """Each next factor is the neighbour that leaves the fewest indices open, and of those
    the one that has waited longest."""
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
