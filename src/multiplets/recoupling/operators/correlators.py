"""Correlators, swaps, emissions, projectors and changes of basis, as maps."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from numbers import Real
from typing import NamedTuple

from more_itertools import take

from multiplets.base.errors import MultipletsError
from multiplets.base.exact_numbers import ONE
from multiplets.color.traces.indices import Index
from multiplets.recoupling.layout import Layout
from multiplets.recoupling.linear import maps
from multiplets.recoupling.linear.local_operators import Exchange, Select, Swap, towards_chain
from multiplets.recoupling.linear.maps import Even, Map, Operation, Placed, Schedule, Weight, mapped
from multiplets.recoupling.linear.space import Space, space
from multiplets.recoupling.sixj.fields import AnyField
from multiplets.young.invariants import casimir
from multiplets.young.pairs import Pair


class Neighbor(NamedTuple):
    """T_i·T_j and the swap of two adjacent legs: the leg `other`, and the one after it."""

    other: Index
    exchange: Placed
    swap: Placed


@dataclass(frozen=True)
class Calculator:
    """The maps of one basis.

    They are built on the chain, where each leg is outgoing and is a step of its own. An operator A
    on the chain is Uᵀ A U in the basis, where U is `to_chain`.
    """

    layout: Layout
    field: AnyField
    c_even: bool

    @cached_property
    def space(self) -> Space:
        return space(self.layout.parts, self.layout.nc)

    @property
    def size(self) -> int:
        return len(self.space.even[0]) if self.c_even else self.space.size

    @cached_property
    def to_chain(self) -> Map:
        """U: from the basis, with its brackets and incoming legs or its charge-even vectors."""
        if self.c_even:
            return Even(self.space, self.field)
        parts, operations, place = list(self.layout.parts), [], 0
        while place < len(parts):
            if local := towards_chain(parts[place]):
                operations.append(Operation(local, place))
                parts[place : place + 1] = local.after
            else:
                place += 1
        return mapped(self.layout.parts, operations, self.field)

    def schedule(self) -> Schedule:
        """An empty schedule on the chain."""
        return Schedule(self.layout.chain.items())

    def check_leg(self, leg: int) -> None:
        if isinstance(leg, bool) or not isinstance(leg, Real) or leg not in self.layout.numbered:
            known = ", ".join(map(str, self.layout.numbered)) or "none"
            raise MultipletsError(f"There is no colored leg {leg!r}. The colored legs are {known}.")

    def neighbors(self, leg: Index) -> Iterator[Neighbor]:
        """Each earlier leg in turn, as this leg is swapped towards the start of the chain."""
        source = space(tuple(self.layout.chain.values()), self.layout.nc)
        for k in reversed(range(self.layout.names.index(leg))):
            both = source.parts[k : k + 2]
            swap = Placed(source, Swap.of(*both), k, self.field)
            exchange = Placed(source, Exchange(both, both), k, self.field)
            yield Neighbor(self.layout.names[k], exchange, swap)
            source = swap.target

    def exchange(self, weights: Mapping[tuple[int, int], Weight]) -> Map:
        """Σ w_ij T_i·T_j, with the terms gathered by their later leg."""
        shape, terms = (self.space.size, self.space.size), []
        partners: dict[Index, dict[Index, list[Weight]]] = {}
        for (i, j), weight in weights.items():
            self.check_leg(i)
            self.check_leg(j)
            if i == j:
                value = casimir(self.layout.chain[i].pair, self.field.group)
                terms.append((weight, maps.total([(value, maps.identity(shape[0]))], shape)))
            else:
                earlier, later = sorted((i, j), key=self.layout.names.index)
                partners.setdefault(later, {}).setdefault(earlier, []).append(weight)
        terms += [(ONE, self._with_earlier(leg, own)) for leg, own in partners.items()]
        return maps.within(self.to_chain, maps.total(terms, shape))

    def _with_earlier(self, leg: Index, weights: dict[Index, list[Weight]]) -> Map:
        """Σ_i w_i T_i·T_j over the legs i before the leg j, nested as in Horner's rule::

            w_1 E_1 + W_1ᵀ (w_2 E_2 + W_2ᵀ (...) W_2) W_1

        E_k and W_k are T·T and the swap with the k-th of the `neighbors`.
        """
        place = self.layout.names.index
        neighbors = take(place(leg) - min(map(place, weights)), self.neighbors(leg))
        further: Map | None = None
        for other, exchange, swap in reversed(neighbors):
            terms: list[tuple[Weight, Map]] = [(w, exchange) for w in weights.get(other, ())]
            if further:
                terms.append((ONE, maps.within(swap, further)))
            further = maps.total(terms, exchange.shape)
        assert further
        return further

    def correlator(self, first: int, second: int) -> Map:
        """T_i·T_j, with the two legs brought together towards the middle of the chain.

        Swaps near the start or the finish of the chain are nearly diagonal. With those outermost an
        exact product stays sparse, and its inner factors are shared with other correlators.
        """
        self.check_leg(first)
        self.check_leg(second)
        if first == second:
            return self.exchange({(first, second): ONE})
        there = self.schedule()
        i, j = sorted(map(there.names.index, (first, second)))
        while j > i + 1:
            if i + j < len(there.names) - 1:
                there.carry(there.names[i], i + 1)
                i += 1
            else:
                there.carry(there.names[j], j - 1)
                j -= 1
        both = tuple(there.parts[i : i + 2])
        exchange = there.onward().act(Exchange(both, both), i, there.names[i : i + 2])
        return maps.within(
            maps.then(self.to_chain, there.map(self.field)), exchange.map(self.field)
        )

    def swap(self, first: int, second: int) -> Map:
        """The permutation of two legs of one kind."""
        self.check_leg(first)
        self.check_leg(second)
        if self.layout.chain[first] != self.layout.chain[second]:
            raise MultipletsError(
                f"Legs {first} and {second} are not of one kind. Two legs can be swapped if they "
                "are the same multiplet on one side of the arrow, or conjugates on opposite sides."
            )
        exchanged: dict[Index, Index] = {first: second, second: first}
        order = [exchanged.get(name, name) for name in self.layout.names]
        return maps.within(self.to_chain, self.schedule().arrange(order).map(self.field))

    def emission(self, leg: int, larger: Calculator) -> Map:
        """The charge T of a leg, into the basis that has one more gluon as its last leg."""
        self.check_leg(leg)
        return self._into(larger, self.schedule().emit(leg, max(larger.layout.numbered)))

    def transform(self, other: Calculator) -> Map:
        """The change of basis into another coupling tree of the same legs."""
        return self._into(other, self.schedule())

    def _into(self, other: Calculator, schedule: Schedule) -> Map:
        carried = schedule.arrange(other.layout.names).map(self.field)
        return maps.then(self.to_chain, carried, other.to_chain.transposed())

    def at_start(self, legs: Sequence[int]) -> Schedule:
        """Swap some legs to the start of the chain, so that their total is a multiplet in it."""
        return self.schedule().arrange(sorted(legs, key=self.layout.names.index))

    def projector(self, legs: Sequence[int], multiplet: Pair) -> Map:
        """On the chain: the projector on a multiplet of some outgoing legs."""
        there = self.at_start(legs)
        select = there.onward().act(Select((), (), multiplet), len(legs), ())
        return maps.within(there.map(self.field), select.map(self.field))
