"""A process as one closed walk: out along the outgoing history, back along the incoming one.

Where the two end in labels that differ by full columns, each column is a hidden leg between them:
an epsilon tensor.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from multiplets.base.errors import MultipletsError
from multiplets.color.traces import indices as color
from multiplets.color.traces.indices import Index, Kind
from multiplets.histories.history import History
from multiplets.histories.legs import Leg, Parts, legs_of, turned
from multiplets.histories.process import Process
from multiplets.histories.steps import Step, Steps, backwards, branches, path
from multiplets.histories.trees import Tree
from multiplets.young import pairs
from multiplets.young.pairs import Pair

KINDS: dict[Pair, Kind] = {
    pairs.QUARK: color.ROW,
    pairs.ANTIQUARK: color.COLUMN,
    pairs.GLUON: color.GLUON,
    pairs.SEXTET: color.SEXTET,
    pairs.conjugate(pairs.SEXTET): color.ANTISEXTET,
}
"""The legs that have an index in color expressions."""


def full_column(nc: int) -> Leg:
    return Leg(((1,) * nc, ()))


def hidden_name(number: int) -> str:
    return f"epsilon {number}"


@dataclass(frozen=True)
class Layout:
    incoming: Parts
    outgoing: Parts
    hidden: Parts
    names: tuple[Index, ...]
    """The number of each leg, in the order of the walk."""
    nc: int | None

    @staticmethod
    def of(
        process: Process,
        nc: int | None = None,
        tree: Tree | None = None,
        outgoing_first: bool = False,
    ) -> Layout:
        """`outgoing_first` numbers the outgoing legs first, as the rows of a matrix are."""
        process = tree.applied(process) if tree else process
        before, after = len(process.incoming.legs), len(process.outgoing.legs)
        numbers = tree.numbers if tree else list(range(1, before + after + 1))
        if outgoing_first:
            numbers = numbers[after:] + numbers[:after]
        incoming = process.incoming.numbered(numbers[:before])
        outgoing = process.outgoing.numbered(numbers[before:])
        hidden = _epsilons(excess(process), nc)
        names: tuple[Index, ...] = (
            *(number for _, own in outgoing for number in own),
            *map(hidden_name, range(len(hidden))),
            *(number for _, own in reversed(incoming) for number in reversed(own)),
        )
        return Layout(process.incoming.partons(), process.outgoing.partons(), hidden, names, nc)

    @cached_property
    def parts(self) -> Parts:
        """What each step of the walk adds."""
        return self.outgoing + self.hidden + tuple(map(turned, reversed(self.incoming)))

    @cached_property
    def chain(self) -> dict[Index, Leg]:
        """The walk with all brackets opened, and all legs outgoing."""
        return dict(zip(self.names, legs_of(self.parts)))

    @cached_property
    def numbered(self) -> dict[int, Leg]:
        """The legs that are not hidden, by rising number."""
        return {name: self.chain[name] for name in sorted(n for n in self.names if type(n) is int)}

    @cached_property
    def legs(self) -> color.FreeIndices:
        """The free indices of the tensors."""
        for number, leg in self.numbered.items():
            if leg.pair not in KINDS:
                raise MultipletsError(
                    f"Leg {number} is no quark, gluon or sextet, so no color expression holds it. "
                    "Only labels and matrices are available: use `labels()`, "
                    "correlator, swap, emission or transform."
                )
        return tuple(
            color.FreeIndex(number, KINDS[leg.pair]) for number, leg in self.numbered.items()
        )

    def owners(self, end: int) -> list[int]:
        """For each end of one kind along a walk of partons, the place of its leg in `legs`."""
        places = {number: place for place, number in enumerate(self.numbered)}
        return [places[int(name)] for name, leg in self.chain.items() if end in leg.ends]

    def histories(self, walk: Steps) -> tuple[History, History]:
        """The incoming history and the outgoing one."""
        turn = len(self.outgoing) + len(self.hidden)
        return (
            History(self.incoming, backwards(walk[turn:], path(walk)[turn]), self.nc),
            History(self.outgoing, walk[: len(self.outgoing)], self.nc),
        )

    def closed(self, incoming: History, outgoing: History) -> Steps | None:
        """The walk of two histories, if they end in the same multiplet."""
        walk: tuple[Step, ...] = outgoing.walk
        for column in self.hidden:
            walk += branches(path(walk)[-1], column, self.nc)
        return walk + backwards(incoming.walk) if path(walk)[-1] == incoming.pair else None


def excess(process: Process) -> int:
    """Quark ends less antiquark ends, with all legs outgoing."""
    outgoing, incoming = process.outgoing.legs, process.incoming.legs
    return sum(map(pairs.charge, outgoing)) - sum(map(pairs.charge, incoming))


def _epsilons(quarks: int, nc: int | None) -> Parts:
    if not nc or quarks % nc:
        return ()
    column = full_column(nc).conjugate() if quarks > 0 else full_column(nc)
    return (column,) * (abs(quarks) // nc)
