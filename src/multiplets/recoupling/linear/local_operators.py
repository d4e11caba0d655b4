"""Local operators. Each depends only on the multiplets beside it, so it is computed once."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

import numpy as np

from multiplets.base.arrays import Array
from multiplets.base.caches import cached
from multiplets.histories.legs import GLUON, Bracket, Leg, Part, Parts, Turned, bracket, turned
from multiplets.histories.steps import (
    Step,
    Steps,
    backwards,
    carried,
    contents,
    histories_between,
    steps_between,
)
from multiplets.recoupling.sixj import gauge
from multiplets.recoupling.sixj.fields import AnyField
from multiplets.recoupling.sixj.gauge import Channel
from multiplets.young import pairs
from multiplets.young.invariants import casimir
from multiplets.young.pairs import Pair


class Block(NamedTuple):
    """A small dense matrix between walks. The blocks of one operator share no row."""

    rows: list[Steps]
    columns: list[Steps]
    matrix: Array


@dataclass(frozen=True)
class Local(ABC):
    """A real map from the steps of some neighbouring legs to the steps of others."""

    before: Parts
    after: Parts

    @abstractmethod
    def between(self, a: Pair, c: Pair, field: AnyField) -> Iterator[Block]:
        """How it acts on the walks from a to c."""

    def transposed(self) -> Local:
        return _Transposed(self.after, self.before, self)


@cached(200_000)
def blocks(local: Local, a: Pair, c: Pair, field: AnyField) -> list[Block]:
    return [block for block in local.between(a, c, field) if block.matrix.size]


@dataclass(frozen=True)
class _Transposed(Local):
    original: Local

    def between(self, a: Pair, c: Pair, field: AnyField) -> Iterator[Block]:
        for rows, columns, matrix in blocks(self.original, a, c, field):
            yield Block(columns, rows, matrix.T)

    def transposed(self) -> Local:
        return self.original


def _walks(channels: list[Channel], c: Pair, first: Steps = (), second: Steps = ()) -> list[Steps]:
    """The two steps of each channel, with these walks inside their brackets."""
    return [(Step(b, u, first), Step(c, v, second)) for b, u, v in channels]


def _fillings(part: Part, nc: int | None) -> list[tuple[Pair, Steps]]:
    return [(total, inner) for total, inners in contents(part, nc).items() for inner in inners]


class Swap(Local):
    """Two neighbours trade places."""

    @staticmethod
    @cached(4096)
    def of(first: Part, second: Part) -> Swap:
        return Swap((first, second), (second, first))

    def between(self, a: Pair, c: Pair, field: AnyField) -> Iterator[Block]:
        both = (_fillings(part, field.group.nc) for part in self.before)
        for (first, in_first), (second, in_second) in product(*both):
            rows, columns, matrix = gauge.swap(a, first, second, c, field)
            yield Block(
                _walks(rows, c, in_second, in_first),
                _walks(columns, c, in_first, in_second),
                matrix,
            )

    def transposed(self) -> Local:
        return Swap.of(*self.after)


class Exchange(Local):
    """T_i.T_j of two neighbours: what the second exchanges with all legs before it, less
    what it would exchange with them if it stood before the first."""

    def between(self, a: Pair, c: Pair, field: AnyField) -> Iterator[Block]:
        first, second = (part.legs[0].pair for part in self.before)
        rows, columns, swap = gauge.swap(a, first, second, c, field)
        behind = field.array([_exchanged(b, second, c, field) for b, _, _ in columns])
        ahead = field.array([_exchanged(a, second, d, field) for d, _, _ in rows])
        matrix = field.times(swap.T * -ahead, swap)
        matrix[np.diag_indices(len(matrix))] += behind
        yield Block(_walks(columns, c), _walks(columns, c), matrix)

    def transposed(self) -> Local:
        return self


@cached(65536)
def _exchanged(a: Pair, leg: Pair, c: Pair, field: AnyField) -> object:
    """T.T of a multiplet and a leg that together are c."""
    total, first, second = (casimir(pair, field.group) for pair in (c, a, leg))
    return field.number((total - first - second) / 2)


class Emit(Local):
    """A gluon from one leg, put after it: the emission from all legs up to this one, less
    that from those before it. Each is the f vertex, with the root of the Casimir."""

    @staticmethod
    def of(leg: Part) -> Emit:
        return Emit((leg,), (leg, GLUON))

    def between(self, a: Pair, c: Pair, field: AnyField) -> Iterator[Block]:
        rows, ahead, swap = gauge.swap(a, GLUON.pair, self.before[0].legs[0].pair, c, field)
        columns = histories_between(a, self.before, c, field.group.nc)
        root_a, root_c = (field.root(field.number(casimir(pair, field.group))) for pair in (a, c))
        matrix = field.zeros(len(rows), len(columns))
        for k, (step,) in enumerate(columns):
            if root_a:
                matrix[:, k] = swap[:, ahead.index(Channel(a, 1, step.vertex))] * -root_a
            if root_c:
                matrix[rows.index(Channel(c, step.vertex, 1)), k] += root_c
        yield Block(_walks(rows, c), columns, matrix)


@dataclass(frozen=True)
class Select(Local):
    """Keep the walks that pass through one multiplet here."""

    pair: Pair

    def between(self, a: Pair, c: Pair, field: AnyField) -> Iterator[Block]:
        if a == self.pair:
            yield Block([()], [()], field.identity(1))


def opening(part: Part) -> Local | None:
    """The next step from a bracket or an incoming leg towards a chain of outgoing legs."""
    match part:
        case Bracket(parts=(*head, last)):
            return _Unfold((part,), (bracket(tuple(head)), last))
        case Turned(part=Leg() as leg):
            return _Bend((part,), (leg.conjugate(),))
        case Turned(part=inside) if forward := opening(inside):
            return _Backwards((part,), tuple(map(turned, reversed(forward.after))), forward)
    return None


class _Unfold(Local):
    """Take the last part out of a bracket."""

    def between(self, a: Pair, c: Pair, field: AnyField) -> Iterator[Block]:
        (whole,), nc = self.before, field.group.nc
        assert isinstance(whole, Bracket)
        head, last = (_fillings(part, nc) for part in self.after)
        for (first, in_first), (second, in_second) in product(head, last):
            joined, apart, matrix = gauge.recoupling(a, first, second, c, field)
            start = in_first
            if len(whole.parts) == 2:  # the head is no bracket of its own, but the first step
                steps = steps_between(pairs.SINGLET, whole.parts[0], first, nc)
                start = (next(step for step in steps if step.inner == in_first),)
            columns: list[Steps] = [
                (Step(c, v, (*start, Step(total, u, in_second))),) for total, u, v in joined
            ]
            yield Block(_walks(apart, c, in_first, in_second), columns, matrix.T)


class _Bend(Local):
    """An incoming leg's vertices, in terms of those of the outgoing conjugate."""

    def between(self, a: Pair, c: Pair, field: AnyField) -> Iterator[Block]:
        if steps := histories_between(a, self.after, c, field.group.nc):
            leg = pairs.conjugate(carried(self.after[0], steps[0][0]))
            yield Block(steps, steps, gauge.bent(c, leg, a, field))


@dataclass(frozen=True)
class _Backwards(Local):
    """An operator on incoming parts, which the walk meets in reverse."""

    forward: Local

    def between(self, a: Pair, c: Pair, field: AnyField) -> Iterator[Block]:
        for *sides, matrix in blocks(self.forward, c, a, field):
            rows, columns = ([backwards(walk, c) for walk in side] for side in sides)
            yield Block(rows, columns, matrix)
