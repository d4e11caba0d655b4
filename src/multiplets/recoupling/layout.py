"""The legs of a process, in the order of its singlet histories.

A basis vector is an outgoing history and an incoming one that end in the same multiplet M. With the
incoming legs conjugated and read backwards, the two are one singlet history, 1 → ... → M → ... → 1.

At a fixed Nc the two sides may end in labels that differ by full columns. Each such column is then
a hidden leg between them, and stands for an epsilon tensor.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from multiplets.base.errors import MultipletsError
from multiplets.color.traces import indices as color
from multiplets.color.traces.indices import Index, Kind
from multiplets.histories.construction import History
from multiplets.histories.legs import Leg, Parts, legs_of, turned
from multiplets.histories.processes import Process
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
    """The outgoing legs and brackets, then the hidden legs, then the incoming ones in reverse."""

    incoming: Parts
    outgoing: Parts
    hidden: Parts
    names: tuple[Index, ...]
    """The number of each leg, or the name of a hidden one, in that order."""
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
        """The leg or bracket that each step of a singlet history adds."""
        return self.outgoing + self.hidden + tuple(map(turned, reversed(self.incoming)))

    @cached_property
    def chain(self) -> dict[Index, Leg]:
        """The legs by name, all outgoing and with no brackets."""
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
        """For each quark end (1) or antiquark end (−1) in turn, the place of its leg in `legs`."""
        places = {number: place for place, number in enumerate(self.numbered)}
        return [places[int(name)] for name, leg in self.chain.items() if end in leg.ends]

    def histories(self, steps: Steps) -> tuple[History, History]:
        """The incoming and the outgoing history of a singlet history."""
        turn = len(self.outgoing) + len(self.hidden)
        return (
            History(self.incoming, backwards(steps[turn:], path(steps)[turn]), self.nc),
            History(self.outgoing, steps[: len(self.outgoing)], self.nc),
        )

    def closed(self, incoming: History, outgoing: History) -> Steps | None:
        """The singlet history of two histories, if they end in the same multiplet."""
        steps: tuple[Step, ...] = outgoing.walk
        for column in self.hidden:
            steps += branches(path(steps)[-1], column, self.nc)
        return steps + backwards(incoming.walk) if path(steps)[-1] == incoming.pair else None


def excess(process: Process) -> int:
    """Quark ends less antiquark ends, with all legs outgoing."""
    outgoing, incoming = process.outgoing.legs, process.incoming.legs
    return sum(map(pairs.quark_number, outgoing)) - sum(map(pairs.quark_number, incoming))


def _epsilons(quarks: int, nc: int | None) -> Parts:
    """The hidden legs that make up for an excess of quark ends."""
    if not nc or quarks % nc:
        return ()
    column = full_column(nc).conjugate() if quarks > 0 else full_column(nc)
    return (column,) * (abs(quarks) // nc)
