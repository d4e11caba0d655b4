"""Plans for carrying named legs about, and acting on them where they meet."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from multiplets.color.traces.indices import Index
from multiplets.histories.legs import Part, Parts
from multiplets.recoupling.linear import maps
from multiplets.recoupling.linear.local_operators import Emit, Local, Swap
from multiplets.recoupling.linear.maps import Map, Placed
from multiplets.recoupling.linear.space import space
from multiplets.recoupling.sixj.fields import AnyField
from multiplets.young.pairs import SINGLET, Pair


class LocalStep(NamedTuple):
    local: Local
    place: int


class Route:
    """Local operators, one after another, and the legs as they stand after the last."""

    def __init__(self, legs: Iterable[tuple[Index, Part]] = ()) -> None:
        listed = dict(legs)
        self.names, self.parts = list(listed), list(listed.values())
        self.start = tuple(self.parts)
        self.moves: list[LocalStep] = []

    def onward(self) -> Route:
        """A new route that starts where this one ends."""
        return Route(zip(self.names, self.parts))

    def act(self, local: Local, place: int, names: Sequence[Index]) -> Route:
        """Apply an operator, and name the legs that it leaves."""
        stop = place + len(local.before)
        self.names[place:stop], self.parts[place:stop] = names, local.after
        self.moves.append(LocalStep(local, place))
        return self

    def carry(self, name: Index, target: int) -> Route:
        source = self.names.index(name)
        for k in range(source, target) if source < target else reversed(range(target, source)):
            first, second = self.names[k : k + 2]
            self.act(Swap.of(*self.parts[k : k + 2]), k, (second, first))
        return self

    def arrange(self, names: Iterable[Index], place: int = 0) -> Route:
        """Bring legs that stand at or after a place to stand there, in this order."""
        for target, name in enumerate(names, place):
            self.carry(name, target)
        return self

    def emit(self, name: Index, gluon: Index) -> Route:
        place = self.names.index(name)
        return self.act(Emit.of(self.parts[place]), place, (name, gluon))

    def map(self, field: AnyField) -> Map:
        return mapped(self.start, self.moves, field)


def mapped(start: Parts, moves: Iterable[LocalStep], field: AnyField, end: Pair = SINGLET) -> Map:
    """Moves as a map, from the walks of some legs that end in a multiplet."""
    source = space(start, field.group.nc, end)
    steps: list[Map] = [maps.identity(source.size)]
    for local, place in moves:
        steps.append(placed := Placed(source, local, place, field))
        source = placed.target
    return maps.then(*steps)
