"""Refusing a product of color objects before any of it is contracted."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from multiplets.base import limits
from multiplets.color.legs import GLUON, Index, places
from multiplets.color.sums import TraceSum


def check_product(factors: Sequence[TraceSum]) -> None:
    """In a chain of f and d with a free gluon each, every gluon can sit on either of two lines.

    Whatever the chain's ends are joined to, each vertex then doubles the number of terms.
    """
    if not all(factor.parts for factor in factors):
        return
    times = Counter(name for factor in factors for name in factor.names)
    emitting = [
        factor.names
        for factor in factors
        if len(factor.legs) == len(places(factor.legs, GLUON)) == 3
        and factor.size == 2
        and any(times[name] == 1 for name in factor.names)
    ]
    limits.TERMS.check(
        2 ** _longest_chain(emitting) // 2,
        "This chain of f and d",
        "Use expand, which needs no trace basis.",
    )


def _longest_chain(vertices: Sequence[tuple[Index, ...]]) -> int:
    """The most vertices that shared indices connect."""
    holders = defaultdict(list)
    for vertex in vertices:
        for name in vertex:
            holders[name].append(vertex)
    unseen, longest = set(vertices), 0
    while unseen:
        chain = [unseen.pop()]
        for vertex in chain:
            neighbors = unseen.intersection(other for name in vertex for other in holders[name])
            unseen -= neighbors
            chain += neighbors
        longest = max(longest, len(chain))
    return longest
