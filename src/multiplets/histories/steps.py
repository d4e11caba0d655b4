"""The steps of construction histories, as plain data.

A step takes the multiplet `a` of the legs so far to a multiplet c ⊂ a ⊗ b, where b is the
multiplet of the leg or bracket that is added. If c occurs N(a, b, c) times in that product, there
are as many vertices, and each is a step of its own. For a gluon only c = a can occur more than
once (the paper's section 4 and appendix B). All multiplets here are pairs of diagrams.

The order of the steps fixes that of all projectors and basis vectors: by c, then by b, then by the
history within the bracket, then by vertex.
"""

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
    """One step a → c of a construction history, as plain data.

    Attributes
    ----------
    pair : tuple of two tuples of int
        The multiplet c, as the row lengths of its quark diagram and of its antiquark diagram.
    vertex : int
        Which of the vertices from a to c it takes, from 1. It is 0 where a parton changes the
        multiplet or a singlet is added, since there is then never a choice.
    inner : tuple of Step
        If the step adds a bracket, the history of the legs within it.

    Examples
    --------
    >>> from multiplets import projectors
    >>> projectors("g (q qbar)").history("8,27").steps[-1].inner[-1]
    Step(pair=((1,), (1,)), vertex=0, inner=())
    """

    pair: tuple[tuple[int, ...], tuple[int, ...]]
    vertex: int = 0
    inner: tuple[Step, ...] = ()


Steps = tuple[Step, ...]
"""A construction history as plain data: one step for each part."""


@cached(65536)
def multiplicities(a: Pair, leg: Pair, nc: int | None) -> dict[Pair, int]:
    """N(a, leg, c) for each c in a ⊗ leg, in order. Partons only move boxes, and need no NumPy."""
    if pairs.SINGLET in (a, leg):
        return {max(a, leg): 1}
    if leg == pairs.GLUON:
        found = dict.fromkeys(gluon_moves(a, nc), 1) | {a: vertex_count(a, nc)}
        return {c: found[c] for c in sorted(found, key=pairs.order) if found[c]}
    if leg in PARTONS:
        return dict.fromkeys(moves(a, pairs.quark_number(leg), nc), 1)
    return {m.pair: n for m, n in (Multiplet(*a, nc) * Multiplet(*leg, nc)).items()}


def vertex_numbers(a: Pair, leg: Pair, c: Pair, multiplicity: int) -> range:
    """The values of `Step.vertex` for a ⊗ leg → c: 1 to the multiplicity, or else 0 alone."""
    no_choice = leg == pairs.SINGLET or (leg in PARTONS and a != c)
    return range(multiplicity) if no_choice else range(1, multiplicity + 1)


@cached(1024)
def contents(part: Part, nc: int | None) -> dict[Pair, list[Steps]]:
    """The multiplets b that a part can be in, in order, each with its inner histories."""
    found: dict[Pair, list[Steps]] = defaultdict(list)
    match part:
        case Leg():
            found[part.pair].append(())
        case Bracket():
            for inner in histories_from(part.parts, nc):
                found[inner[-1].pair].append(inner)
        case Turned():
            found |= {pairs.conjugate(b): inner for b, inner in contents(part.part, nc).items()}
    return {b: found[b] for b in sorted(found, key=pairs.order)}


def carried(part: Part, step: Step) -> Pair:
    """The multiplet b that a part is in, in this step."""
    if isinstance(part, Turned):
        return pairs.conjugate(carried(part.part, step))
    return part.pair if isinstance(part, Leg) else step.inner[-1].pair


@cached(65536)
def targets(a: Pair, part: Part, nc: int | None) -> list[Pair]:
    """The multiplets c in a ⊗ part, in order."""
    found = {c for b in contents(part, nc) for c in multiplicities(a, b, nc)}
    return sorted(found, key=pairs.order)


def steps_between(a: Pair, part: Part, c: Pair, nc: int | None) -> Iterator[Step]:
    """The steps a → c that add this part, in order."""
    for b, inners in contents(part, nc).items():
        numbers = vertex_numbers(a, b, c, multiplicities(a, b, nc).get(c, 0))
        yield from (Step(c, vertex, inner) for inner in inners for vertex in numbers)


@cached(65536)
def branches(a: Pair, part: Part, nc: int | None) -> tuple[Step, ...]:
    """All steps from `a` that add this part, in order."""
    return tuple(step for c in targets(a, part, nc) for step in steps_between(a, part, c, nc))


def histories_from(parts: Parts, nc: int | None, start: Pair = pairs.SINGLET) -> Iterator[Steps]:
    """All histories that add these parts to the multiplet `start`, in order."""
    stack: list[Steps] = [()]
    while stack:
        steps = stack.pop()
        if len(steps) == len(parts):
            yield steps
        else:
            options = branches(steps[-1].pair if steps else start, parts[len(steps)], nc)
            stack += [(*steps, step) for step in reversed(options)]


def histories_between(a: Pair, parts: Parts, c: Pair, nc: int | None) -> list[Steps]:
    """The histories that add these parts to `a` and end in `c`, in order."""
    if not parts:
        return [()] if a == c else []
    return [
        (*steps, last)
        for steps in histories_from(parts[:-1], nc, a)
        for last in steps_between(path(steps, a)[-1], parts[-1], c, nc)
    ]


def path(steps: Steps, start: Pair = pairs.SINGLET) -> tuple[Pair, ...]:
    """The multiplets M_0 = start, M_1, ..., M_n of a history."""
    return start, *[step.pair for step in steps]


def backwards(steps: Steps, start: Pair = pairs.SINGLET) -> Steps:
    """The history M_n → ... → M_0, through the same vertices."""
    back = [Step(a, step.vertex, step.inner) for a, step in zip(path(steps, start), steps)]
    return tuple(reversed(back))


@cached(65536)
def lowest_nc(a: Pair, part: Part, step: Step) -> int:
    """The lowest Nc at which a step exists.

    Its multiplets a, b and c must exist, and vertex v needs N(a, b, c) ≥ v. That suffices,
    since vertices are numbered in the order in which they appear as Nc grows.
    """
    b = carried(part, step)
    least = max(2, *map(pairs.height, (a, b, step.pair)))
    if isinstance(part, Bracket):
        least = max(least, *map(lowest_nc, path(step.inner), part.parts, step.inner))
    needed = max(step.vertex, 1)
    return next(n for n in count(least) if multiplicities(a, b, n).get(step.pair, 0) >= needed)
