"""The color space of some outgoing legs, with its histories numbered."""

from __future__ import annotations

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from itertools import accumulate
from operator import itemgetter, le
from typing import NamedTuple

import numpy as np

from multiplets.base.arrays import Array
from multiplets.base.caches import cached
from multiplets.histories.legs import Part, Parts, legs_of
from multiplets.histories.steps import Step, Steps, steps_between, targets
from multiplets.recoupling.linear.local_operators import Block, Local, blocks
from multiplets.recoupling.sixj.fields import AnyField
from multiplets.young import pairs
from multiplets.young.pairs import SINGLET, Pair


class PlacedBlock(NamedTuple):
    """A block W(a, c) within a space.

    Its entry [i, j] stands in row start′ + rows[i] + k and column start + columns[j] + k. Here
    start and start′ run together over the `Space.starts` of a in the two spaces, and k over the
    `completions` from c.
    """

    rows: list[int]
    columns: list[int]
    block: Block
    completions: int


class Space:
    """The histories from the singlet to `end`, in lexicographic order. None of them is stored.

    `completions[k][a]` counts the ways from the multiplet a before part k to the end, and
    `offsets[k][a][step]` counts those of them that begin with an earlier step. So::

        the number of a history = Σ_k offsets[k][a_k][step_k]
    """

    def __init__(self, parts: Parts, nc: int | None, end: Pair) -> None:
        self.parts, self.nc, self.end = parts, nc, end
        self.completions: list[dict[Pair, int]] = [{} for _ in parts] + [{end: 1}]
        self.offsets: list[dict[Pair, dict[Step, int]]] = [{} for _ in parts]
        for k, layer in reversed(list(enumerate(self._layers()))):
            later = self.completions[k + 1]
            for a in sorted(layer):
                ends = (c for c in targets(a, parts[k], nc) if c in later)
                if steps := [step for c in ends for step in _steps(a, parts[k], c, nc)]:
                    *offsets, total = accumulate((later[step.pair] for step in steps), initial=0)
                    self.offsets[k][a], self.completions[k][a] = dict(zip(steps, offsets)), total
        self.size = self.completions[0].get(SINGLET, 0)
        self._starts = {0: {SINGLET: np.zeros(1, np.intp)} if self.size else {}}

    def _layers(self) -> Iterator[set[Pair]]:
        """The multiplets before each part, less those that are too large to reach the end."""
        layer = {SINGLET}
        for k, part in enumerate(self.parts):
            rest = [pairs.conjugate(leg.pair) for leg in legs_of(self.parts[k:])]
            most = [sum(sizes) for sizes in zip(*map(_sizes, [self.end, *rest]))]
            layer = {a for a in layer if all(map(le, _sizes(a), most))}
            yield layer
            layer = {c for a in layer for c in targets(a, part, self.nc)}

    def __reduce__(self) -> tuple[object, ...]:
        return space, (self.parts, self.nc, self.end)

    def offset(self, steps: Steps, place: int = 0, a: Pair = SINGLET) -> int:
        """The number of a whole history, or what the steps from a, at a place, add to it."""
        total = 0
        for k, step in enumerate(steps, place):
            total, a = total + self.offsets[k][a][step], step.pair
        return total

    def history(self, number: int) -> Steps:
        """The history with this number."""
        steps, a = [], SINGLET
        for layer in self.offsets:
            options = list(layer[a].items())
            step, offset = options[bisect_right(options, number, key=itemgetter(1)) - 1]
            steps.append(step)
            number, a = number - offset, step.pair
        return tuple(steps)

    def starts(self, place: int) -> dict[Pair, Array]:
        """The offset of each way to take the first `place` steps, by the multiplet that it reaches.

        Two spaces that begin with the same legs list these in the same order.
        """
        if place not in self._starts:
            self._starts[place] = self._extended(self.starts(place - 1), self.offsets[place - 1])
        return self._starts[place]

    @staticmethod
    def _extended(
        sums: dict[Pair, Array], terms: Mapping[Pair, Mapping[Step, int | Sequence[int]]]
    ) -> dict[Pair, Array]:
        """For each beginning of a history, a sum over its steps, after one more step is added."""
        following = defaultdict(list)
        for a in sorted(sums):
            for step, term in terms[a].items():
                following[step.pair].append(sums[a] + term)
        return {c: np.concatenate(parts) for c, parts in following.items()}

    def after(self, local: Local, place: int) -> Space:
        """The space that a local operator leads to."""
        rest = self.parts[place + len(local.before) :]
        return space(self.parts[:place] + local.after + rest, self.nc, self.end)

    def reached(self, a: Pair, place: int, length: int) -> dict[Pair, int]:
        """In how many ways so many steps lead from a, at a place, to each multiplet."""
        found = {a: 1}
        for layer in self.offsets[place : place + length]:
            before, found = found, {}
            for b, ways in before.items():
                for step in layer[b]:
                    found[step.pair] = found.get(step.pair, 0) + ways
        return found

    def placed_blocks(
        self, local: Local, place: int, field: AnyField
    ) -> dict[Pair, list[PlacedBlock]]:
        """A local operator's blocks W(a, c) with their offsets, by the multiplet a."""
        target, stop = self.after(local, place), place + len(local.before)
        found: dict[Pair, list[PlacedBlock]] = defaultdict(list)
        for a in self.starts(place):
            for c in sorted(self.reached(a, place, len(local.before))):
                for block in blocks(local, a, c, field):
                    rows = [target.offset(steps, place, a) for steps in block.rows]
                    columns = [self.offset(steps, place, a) for steps in block.columns]
                    found[a].append(PlacedBlock(rows, columns, block, self.completions[stop][c]))
        return found

    @cached_property
    def even(self) -> tuple[Array, Array, Array]:
        """The charge-even vectors of gluons, (|h⟩ + s |h̄⟩)/√2, as arrays of h, h̄ and s.

        h̄ is the history h with each multiplet conjugated, and h ≤ h̄. The sign s has −1 for each
        gluon and (−1)^v for each vertex v. Where h = h̄, the vector is |h⟩, and needs s = 1.
        """
        sums = {SINGLET: np.zeros((1, 3), np.int64)} if self.size else {}
        for layer in self.offsets:
            terms = {a: {step: _mirrored(layer, a, step) for step in layer[a]} for a in layer}
            sums = self._extended(sums, terms)
        table = sums.get(SINGLET, np.zeros((0, 3), int))
        histories, partners, flips = table[table[:, 0].argsort()].T
        kept = (histories < partners) | ((histories == partners) & (flips % 2 == 0))
        return histories[kept], partners[kept], 1 - 2 * (flips[kept] % 2)


def _mirrored(layer: dict[Pair, dict[Step, int]], a: Pair, step: Step) -> list[int]:
    """The offset of a step, that of its conjugate, and the power of −1 between the two."""
    conjugate = Step(pairs.conjugate(step.pair), step.vertex)
    return [layer[a][step], layer[pairs.conjugate(a)][conjugate], step.vertex + 1]


@cached(65536)
def _sizes(pair: Pair) -> tuple[int, ...]:
    """The boxes and the width of each diagram. In a product they add up at most."""
    return *map(sum, pair), *(max(rows, default=0) for rows in pair)


@cached(65536)
def _steps(a: Pair, part: Part, c: Pair, nc: int | None) -> tuple[Step, ...]:
    return tuple(steps_between(a, part, c, nc))


@cached(1024)
def _space(parts: Parts, nc: int | None, end: Pair) -> Space:
    return Space(parts, nc, end)


def space(parts: Parts, nc: int | None, end: Pair = SINGLET) -> Space:
    return _space(parts, nc, end)
