"""The order in which a long product is contracted, and its refusal before any work is done.

An f or a d is two traces, and the terms stay apart for as long as one of its legs is open. So
those vertices tell the least number of terms at each step.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence
from math import prod
from typing import NamedTuple

from multiplets.base import limits
from multiplets.color.legs import Index

_FEW_TERMS = 1000
_GROWTH = {"f": 2, "d": 2}
_GROWTH_IN_A_CHAIN = {"f": 2, "d": 2.4}
"""A gluon between two d keeps its singlet term, so their chain grows as (1 + sqrt 2)^n."""


class Piece(NamedTuple):
    """A factor's free indices, and its name if it is a vertex."""

    name: str
    indices: Sequence[Index]


def order(pieces: Sequence[Piece]) -> Sequence[int]:
    """The written order, unless it is costly and one that closes indices early is cheaper."""
    written = range(len(pieces))
    if len(pieces) < 10 or (terms := _most_terms(pieces, written)) <= _FEW_TERMS:
        return written
    greedy = _closing_early(pieces)
    fewer = _most_terms(pieces, greedy)
    limits.TERMS.check(min(terms, fewer), "This product", "Use expand, which needs no trace basis.")
    return greedy if fewer < terms else written


def _most_terms(pieces: Sequence[Piece], order: Sequence[int]) -> float:
    owners: dict[Index, int] = {}
    most = 1.0
    for k in order:
        for index in pieces[k].indices:
            if owners.pop(index, None) is None:
                owners[index] = k
        if len(owners) > limits.INDICES.most:
            break  # the contraction has a limit of its own for that
        open_legs = Counter(owners.values())
        growths = (
            (_GROWTH_IN_A_CHAIN if legs == 1 else _GROWTH).get(pieces[owner].name, 1)
            for owner, legs in open_legs.items()
        )
        most = max(most, prod(growths, start=1.0))
    return most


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
