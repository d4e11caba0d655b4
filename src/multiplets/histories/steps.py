"""The steps that a leg or a bracket can take from one multiplet to the next."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from itertools import count
from typing import NamedTuple

from multiplets.base.caches import cached
from multiplets.histories.legs import PARTONS, Bracket, Leg, Part, Parts, Turned
from multiplets.young import pairs
from multiplets.young.moves import gluon_moves, moves, vertex_count
from multiplets.young.multiplet import Multiplet
from multiplets.young.pairs import Pair


class Step(NamedTuple):
    """The multiplet after one more leg or bracket, and by which of its vertices it is reached."""

    pair: Pair
    vertex: int = 0
    inner: Steps = ()
    """The steps within a bracket."""


Steps = tuple[Step, ...]


@cached(65536)
def multiplicities(a: Pair, leg: Pair, nc: int | None) -> dict[Pair, int]:
    """The product of two multiplets, in order. Partons move boxes, which needs no NumPy."""
    if pairs.SINGLET in (a, leg):
        return {max(a, leg): 1}
    if leg == pairs.GLUON:
        found = dict.fromkeys(gluon_moves(a, nc), 1) | {a: vertex_count(a, nc)}
        return {c: found[c] for c in sorted(found, key=pairs.order) if found[c]}
    if leg in PARTONS:
        return dict.fromkeys(moves(a, pairs.charge(leg), nc), 1)
    return {m.pair: n for m, n in (Multiplet(*a, nc) * Multiplet(*leg, nc)).items()}


def vertex_numbers(a: Pair, leg: Pair, c: Pair, multiplicity: int) -> range:
    """Vertices count from 1. A move of a parton that never has a choice has the vertex 0."""
    no_choice = leg == pairs.SINGLET or (leg in PARTONS and a != c)
    return range(multiplicity) if no_choice else range(1, multiplicity + 1)


@cached(1024)
def contents(part: Part, nc: int | None) -> dict[Pair, list[Steps]]:
    """The multiplets that a part can carry, in order, each with the walks within that form it."""
    found: dict[Pair, list[Steps]] = defaultdict(list)
    match part:
        case Leg():
            found[part.pair].append(())
        case Bracket():
            for inner in histories_from(part.parts, nc):
                found[inner[-1].pair].append(inner)
        case Turned():
            found |= {pairs.conjugate(t): inner for t, inner in contents(part.part, nc).items()}
    return {total: found[total] for total in sorted(found, key=pairs.order)}


def carried(part: Part, step: Step) -> Pair:
    """The multiplet that a part carries in one step."""
    if isinstance(part, Turned):
        return pairs.conjugate(carried(part.part, step))
    return part.pair if isinstance(part, Leg) else step.inner[-1].pair


@cached(65536)
def targets(a: Pair, part: Part, nc: int | None) -> list[Pair]:
    """The multiplets that a part reaches, in order."""
    found = {c for total in contents(part, nc) for c in multiplicities(a, total, nc)}
    return sorted(found, key=pairs.order)


def steps_between(a: Pair, part: Part, c: Pair, nc: int | None) -> Iterator[Step]:
    for total, inners in contents(part, nc).items():
        numbers = vertex_numbers(a, total, c, multiplicities(a, total, nc).get(c, 0))
        yield from (Step(c, vertex, inner) for inner in inners for vertex in numbers)


@cached(65536)
def branches(a: Pair, part: Part, nc: int | None) -> tuple[Step, ...]:
    """All steps from a multiplet, in the order of all listings."""
    return tuple(step for c in targets(a, part, nc) for step in steps_between(a, part, c, nc))


def histories_from(parts: Parts, nc: int | None, start: Pair = pairs.SINGLET) -> Iterator[Steps]:
    """All ways to take one step for each part, in order."""
    stack: list[Steps] = [()]
    while stack:
        walk = stack.pop()
        if len(walk) == len(parts):
            yield walk
        else:
            options = branches(walk[-1].pair if walk else start, parts[len(walk)], nc)
            stack += [(*walk, step) for step in reversed(options)]


def histories_between(a: Pair, parts: Parts, c: Pair, nc: int | None) -> list[Steps]:
    """The walks from one multiplet to another, in order."""
    if not parts:
        return [()] if a == c else []
    return [
        (*walk, last)
        for walk in histories_from(parts[:-1], nc, a)
        for last in steps_between(path(walk, a)[-1], parts[-1], c, nc)
    ]


def path(walk: Steps, start: Pair = pairs.SINGLET) -> tuple[Pair, ...]:
    """The multiplets before the first step and after each one."""
    return start, *[step.pair for step in walk]


def backwards(walk: Steps, start: Pair = pairs.SINGLET) -> Steps:
    """The same vertices, from the end of the walk to its start."""
    steps = [Step(a, step.vertex, step.inner) for a, step in zip(path(walk, start), walk)]
    return tuple(reversed(steps))


@cached(65536)
def lowest_nc(a: Pair, part: Part, step: Step) -> int:
    """The lowest Nc at which a step exists. Vertices are numbered in the order they appear."""
    leg = carried(part, step)
    least = max(2, *map(pairs.height, (a, leg, step.pair)))
    if isinstance(part, Bracket):
        least = max(least, *map(lowest_nc, path(step.inner), part.parts, step.inner))
    needed = max(step.vertex, 1)
    return next(n for n in count(least) if multiplicities(a, leg, n).get(step.pair, 0) >= needed)
