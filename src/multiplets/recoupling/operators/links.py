"""The vertices of color expressions as local operators. Each only links ends in pairs."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from multiplets.base.arrays import Array
from multiplets.base.scalar import ONE
from multiplets.histories.legs import Parts, ends_of
from multiplets.histories.steps import Steps, histories_between
from multiplets.recoupling.linear.local_operators import Block, Local
from multiplets.recoupling.sixj.fields import AnyField
from multiplets.recoupling.sixj.gauge import Path, in_ends
from multiplets.recoupling.sixj.rules import create, cross
from multiplets.young.pairs import Pair

Links = tuple[tuple[int, int], ...]
"""Pairs of ends, each in rising order. The ends before the operator are numbered first."""

PathAmplitudes = dict[Path, Array]
"""Each path of ends, from the multiplet before them on, with its amplitude in some vectors."""


@dataclass(frozen=True)
class Link(Local):
    """A sum of ways to link the ends, each with its sign."""

    terms: tuple[tuple[int, Links], ...]

    def between(self, a: Pair, c: Pair, field: AnyField) -> Iterator[Block]:
        rows, columns = (
            histories_between(a, x, c, field.group.nc) for x in (self.after, self.before)
        )
        if not rows or not columns:
            return
        sources = split(a, self.before, columns, field)
        targets = split(a, self.after, rows, field)
        matrix = field.zeros(len(rows), len(columns))
        for sign, links in self.terms:
            state = _QuarkLines(sources, ends_of(self.before + self.after), field).linked(
                links, self
            )
            if paths := [path for path in state if path in targets]:
                left, right = (field.array([x[path] for path in paths]) for x in (targets, state))
                matrix += field.times(left.T, right) * sign
        yield Block(rows, columns, matrix)


def split(a: Pair, legs: Parts, walks: list[Steps], field: AnyField) -> PathAmplitudes:
    """Walks of legs, as paths of their ends."""
    state: PathAmplitudes = defaultdict(lambda: field.zeros(len(walks)))
    for k, walk in enumerate(walks):
        found: dict[Path, object] = {(a,): field.number(ONE)}
        for leg, step in zip(legs, walk):
            index = max(step.vertex - 1, 0)
            found = {
                path + more: factors[index] * amplitude
                for path, amplitude in found.items()
                for more, factors in in_ends(path[-1], leg.legs[0].pair, step.pair, field).items()
            }
        for path, amplitude in found.items():
            state[path][k] = amplitude
    return dict(state)


class _QuarkLines:
    """A state, and which end stands at each place of its paths."""

    def __init__(self, state: PathAmplitudes, kinds: tuple[int, ...], field: AnyField) -> None:
        self.state, self.kinds, self.field = state, kinds, field
        self.order: list[int] = []

    def linked(self, links: Links, local: Local) -> PathAmplitudes:
        old = len(ends_of(local.before))
        self.order = list(range(old))
        for first, second in links:
            if second < old:
                self._annihilate(first, second)
        renamed = dict(links)
        self.order = [renamed[end] for end in self.order]
        self._sort()
        for first, second in sorted(links):
            if first >= old:
                self._create(first, second)
                self._sort()
        return self.state

    def _replace(self, terms: Iterable[tuple[Path, Array]]) -> None:
        total: PathAmplitudes = {}
        for path, amplitudes in terms:
            total[path] = total[path] + amplitudes if path in total else amplitudes
        self.state = total

    def _cross(self, k: int) -> None:
        first, second = self.order[k : k + 2]
        kinds = self.kinds[first], self.kinds[second]
        self._replace(
            ((*path[: k + 1], b, *path[k + 2 :]), amplitudes * factor)
            for path, amplitudes in self.state.items()
            for b, factor in cross(path[k], path[k + 1], path[k + 2], *kinds, self.field).items()
        )
        self.order[k : k + 2] = second, first

    def _sort(self) -> None:
        order = self.order
        while order != sorted(order):
            self._cross(next(k for k in range(len(order)) if order[k] > order[k + 1]))

    def _annihilate(self, first: int, second: int) -> None:
        k = self.order.index(first)
        for place in reversed(range(k + 1, self.order.index(second))):
            self._cross(place)
        kind = self.kinds[first]
        self._replace(
            (path[:k] + path[k + 2 :], amplitudes * create(path[k], kind, self.field)[path[k + 1]])
            for path, amplitudes in self.state.items()
            if path[k] == path[k + 2]
        )
        del self.order[k : k + 2]

    def _create(self, first: int, second: int) -> None:
        k = sum(end < first for end in self.order)
        self._replace(
            ((*path[: k + 1], b, *path[k:]), amplitudes * factor)
            for path, amplitudes in self.state.items()
            for b, factor in create(path[k], self.kinds[first], self.field).items()
        )
        self.order[k:k] = first, second
