"""Operators on a few adjacent legs, as their blocks W(a, c).

a is the multiplet before the legs and c the one after them. C_a is the Casimir of a, and T_a the
total color charge of the legs that form a.
"""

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
from multiplets.recoupling.sixj import gauge, orthonormal
from multiplets.recoupling.sixj.fields import AnyField
from multiplets.recoupling.sixj.gauge import Channel
from multiplets.young import pairs
from multiplets.young.invariants import casimir
from multiplets.young.pairs import Pair


class Block(NamedTuple):
    """A small dense matrix, with the steps of each row and column. No two blocks share a row."""

    rows: list[Steps]
    columns: list[Steps]
    matrix: Array


@dataclass(frozen=True)
class Local(ABC):
    """A real map from the steps of the adjacent parts `before` to those of the parts `after`."""

    before: Parts
    after: Parts

    @abstractmethod
    def between(self, a: Pair, c: Pair, field: AnyField) -> Iterator[Block]:
        """W(a, c), as one block for each way to form the brackets that it leaves as they are."""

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


def _steps(channels: list[Channel], c: Pair, first: Steps = (), second: Steps = ()) -> list[Steps]:
    """The two steps of each channel, with these histories inside their brackets."""
    return [(Step(b, u, first), Step(c, v, second)) for b, u, v in channels]


def _carried(part: Part, nc: int | None) -> list[tuple[Pair, Steps]]:
    """Each multiplet that a leg or bracket can carry, with each history within that forms it."""
    return [(total, inner) for total, inners in contents(part, nc).items() for inner in inners]


class Swap(Local):
    """Two adjacent legs or brackets trade places: ((a R) S) → ((a S) R)."""

    @staticmethod
    @cached(4096)
    def of(first: Part, second: Part) -> Swap:
        return Swap((first, second), (second, first))

    def between(self, a: Pair, c: Pair, field: AnyField) -> Iterator[Block]:
        both = (_carried(part, field.group.nc) for part in self.before)
        for (first, in_first), (second, in_second) in product(*both):
            rows, columns, matrix = orthonormal.swap(a, first, second, c, field)
            yield Block(
                _steps(rows, c, in_second, in_first),
                _steps(columns, c, in_first, in_second),
                matrix,
            )

    def transposed(self) -> Local:
        return Swap.of(*self.after)


class Exchange(Local):
    """T_R·T_S of two adjacent legs, which is T_b·T_S − T_a·T_S on a → b → c.

    The first term is diagonal. The second is diagonal once S stands before R, on a → d → c. With
    κ(a, S, d) = (C_d − C_a − C_S)/2 and W = swap(a, R, S, c)::

        T_R·T_S = diag κ(b, S, c) − W⁻¹ diag κ(a, S, d) W
    """

    def between(self, a: Pair, c: Pair, field: AnyField) -> Iterator[Block]:
        first, second = (part.legs[0].pair for part in self.before)
        working = field.working
        swap = gauge.swap(a, first, second, c, working)
        behind = working.array([_kappa(b, second, c, working) for b, _, _ in swap.columns])
        ahead = working.array([_kappa(a, second, d, working) for d, _, _ in swap.rows])
        matrix = working.times(swap.inverse(working).matrix * -ahead, swap.matrix)
        matrix[np.diag_indices(len(matrix))] += behind
        matrix = field.normalized(matrix, swap.column_norms, swap.column_norms)
        steps = _steps(swap.columns, c)
        yield Block(steps, steps, matrix * field.number(field.group.TR / working.group.TR))

    def transposed(self) -> Local:
        return self


@cached(65536)
def _kappa(a: Pair, leg: Pair, c: Pair, field: AnyField) -> object:
    """T_a·T_S, where a and the leg S together are c."""
    total, first, second = (casimir(pair, field.group) for pair in (c, a, leg))
    return field.number((total - first - second) / 2)


class Emit(Local):
    """The emission T_R = T_c − T_a of a gluon from the leg R of a → c. The gluon comes after R.

    The charge of a whole multiplet is √C times its vertex 1, the paper's f. With vertex v for R::

        T_R |a → c, v⟩ = √C_c |a → c → c, v f⟩ − √C_a swap(a, g, R, c) |a → a → c, f v⟩
    """

    @staticmethod
    def of(leg: Part) -> Emit:
        return Emit((leg,), (leg, GLUON))

    def between(self, a: Pair, c: Pair, field: AnyField) -> Iterator[Block]:
        rows, ahead, swap = orthonormal.swap(a, GLUON.pair, self.before[0].legs[0].pair, c, field)
        columns = histories_between(a, self.before, c, field.group.nc)
        root_a, root_c = (field.root(field.number(casimir(pair, field.group))) for pair in (a, c))
        matrix = field.zeros(len(rows), len(columns))
        for k, (step,) in enumerate(columns):
            if root_a:
                matrix[:, k] = swap[:, ahead.index(Channel(a, 1, step.vertex))] * -root_a
            if root_c:
                matrix[rows.index(Channel(c, step.vertex, 1)), k] += root_c
        yield Block(_steps(rows, c), columns, matrix)


@dataclass(frozen=True)
class Select(Local):
    """Keep the histories that pass through one multiplet at this place."""

    pair: Pair

    def between(self, a: Pair, c: Pair, field: AnyField) -> Iterator[Block]:
        if a == self.pair:
            yield Block([()], [()], field.identity(1))


def towards_chain(part: Part) -> Local | None:
    """The next operator that turns a bracket or an incoming leg into a chain of outgoing legs.

    It is None for an outgoing leg.
    """
    match part:
        case Bracket(parts=(*head, last)):
            return _Unfold((part,), (bracket(tuple(head)), last))
        case Turned(part=Leg() as leg):
            return _Bend((part,), (leg.conjugate(),))
        case Turned(part=inside) if forward := towards_chain(inside):
            return _Backwards((part,), tuple(map(turned, reversed(forward.after))), forward)
    return None


class _Unfold(Local):
    """Take the last part S out of a bracket: (a (R S)) → ((a R) S)."""

    def between(self, a: Pair, c: Pair, field: AnyField) -> Iterator[Block]:
        (whole,), nc = self.before, field.group.nc
        assert isinstance(whole, Bracket)
        head, last = (_carried(part, nc) for part in self.after)
        for (first, in_first), (second, in_second) in product(head, last):
            joined, apart, matrix = orthonormal.recoupling(a, first, second, c, field)
            start = in_first
            if len(whole.parts) == 2:  # the head is no bracket of its own, but the first step
                steps = steps_between(pairs.SINGLET, whole.parts[0], first, nc)
                start = (next(step for step in steps if step.inner == in_first),)
            columns: list[Steps] = [
                (Step(c, v, (*start, Step(total, u, in_second))),) for total, u, v in joined
            ]
            yield Block(_steps(apart, c, in_first, in_second), columns, matrix.T)


class _Bend(Local):
    """An incoming leg's vertices, in terms of those of the outgoing conjugate."""

    def between(self, a: Pair, c: Pair, field: AnyField) -> Iterator[Block]:
        if steps := histories_between(a, self.after, c, field.group.nc):
            leg = pairs.conjugate(carried(self.after[0], steps[0][0]))
            yield Block(steps, steps, orthonormal.bent(c, leg, a, field))


@dataclass(frozen=True)
class _Backwards(Local):
    """An operator on incoming parts, whose steps stand backwards in a singlet history."""

    forward: Local

    def between(self, a: Pair, c: Pair, field: AnyField) -> Iterator[Block]:
        for *sides, matrix in blocks(self.forward, c, a, field):
            rows, columns = ([backwards(steps, c) for steps in side] for side in sides)
            yield Block(rows, columns, matrix)
