"""The color space of outgoing legs, as the histories that end in the singlet."""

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
    """A block in its place. It repeats for each start of a walk, and for each completion."""

    rows: list[int]
    columns: list[int]
    block: Block
    completions: int


class Space:
    """Walks from the singlet to `end`, in lexicographic order. None is stored: a walk's number is
    the sum of its steps' offsets, each of which counts the walks that branch off before it."""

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

    def offset(self, walk: Steps, place: int = 0, a: Pair = SINGLET) -> int:
        """The number of a whole walk, or what the steps from a place and multiplet add to it."""
        total = 0
        for k, step in enumerate(walk, place):
            total, a = total + self.offsets[k][a][step], step.pair
        return total

    def walk(self, number: int) -> Steps:
        steps, a = [], SINGLET
        for layer in self.offsets:
            options = list(layer[a].items())
            step, offset = options[bisect_right(options, number, key=itemgetter(1)) - 1]
            steps.append(step)
            number, a = number - offset, step.pair
        return tuple(steps)

    def starts(self, place: int) -> dict[Pair, Array]:
        """The offsets of all starts of a walk, by the multiplet that they reach at a place.

        Two spaces that begin alike list them in the same order.
        """
        if place not in self._starts:
            self._starts[place] = self._extended(self.starts(place - 1), self.offsets[place - 1])
        return self._starts[place]

    @staticmethod
    def _extended(
        sums: dict[Pair, Array], weights: Mapping[Pair, Mapping[Step, int | Sequence[int]]]
    ) -> dict[Pair, Array]:
        """Sums over the starts of walks, after one more step that adds its weight."""
        following = defaultdict(list)
        for a in sorted(sums):
            for step, weight in weights[a].items():
                following[step.pair].append(sums[a] + weight)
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

    def runs(self, local: Local, place: int, field: AnyField) -> dict[Pair, list[PlacedBlock]]:
        """A local operator's blocks with their offsets, by the multiplet before them."""
        target, stop = self.after(local, place), place + len(local.before)
        found: dict[Pair, list[PlacedBlock]] = defaultdict(list)
        for a in self.starts(place):
            for c in sorted(self.reached(a, place, len(local.before))):
                for block in blocks(local, a, c, field):
                    rows = [target.offset(walk, place, a) for walk in block.rows]
                    columns = [self.offset(walk, place, a) for walk in block.columns]
                    found[a].append(PlacedBlock(rows, columns, block, self.completions[stop][c]))
        return found

    @cached_property
    def even(self) -> tuple[Array, Array, Array]:
        """The first walk of each charge-even vector of gluons, its conjugate, and that one's sign.

        Each gluon gives a minus sign, and vertex v another (-1)^v.
        """
        sums = {SINGLET: np.zeros((1, 3), np.int64)} if self.size else {}
        for layer in self.offsets:
            weights = {a: {step: _mirrored(layer, a, step) for step in layer[a]} for a in layer}
            sums = self._extended(sums, weights)
        table = sums.get(SINGLET, np.zeros((0, 3), int))
        walks, partners, flips = table[table[:, 0].argsort()].T
        kept = (walks < partners) | ((walks == partners) & (flips % 2 == 0))
        return walks[kept], partners[kept], 1 - 2 * (flips[kept] % 2)


def _mirrored(layer: dict[Pair, dict[Step, int]], a: Pair, step: Step) -> list[int]:
    """The offset of a step, that of its conjugate, and the signs between the two."""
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
