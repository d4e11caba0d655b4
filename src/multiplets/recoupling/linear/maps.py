"""Linear maps between spaces, as sums and products of local operators.

A map is only a description. `exact_maps` and `floating_maps` work it out, and a `Schedule` builds
one from named legs.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from multiplets.base.arrays import Array, ranges
from multiplets.base.exact_numbers import ONE, Scalar
from multiplets.color.traces.indices import Index
from multiplets.histories.legs import Part, Parts
from multiplets.recoupling.linear.local_operators import Emit, Local, Swap
from multiplets.recoupling.linear.space import Space, space
from multiplets.recoupling.sixj.fields import AnyField
from multiplets.young.pairs import SINGLET, Pair

Shape = tuple[int, int]
Weight = Scalar | complex
_LONG = 100


class Entries(NamedTuple):
    """A sparse matrix with values[which[k]] in row rows[k] and column columns[k]."""

    rows: Array
    columns: Array
    which: Array
    values: Array


@dataclass(frozen=True)
class Placed:
    """A local operator on a whole space. It acts on the parts from number `place` on."""

    source: Space
    local: Local
    place: int
    field: AnyField

    @cached_property
    def target(self) -> Space:
        return self.source.after(self.local, self.place)

    @property
    def shape(self) -> Shape:
        return self.target.size, self.source.size

    def transposed(self) -> Placed:
        return Placed(self.target, self.local.transposed(), self.place, self.field)

    def entries(self) -> Entries:
        """Each entry of each block, repeated as `PlacedBlock` says."""
        dtype = np.int32 if max(self.shape) < 2**31 else np.int64
        sources, targets = self.source.starts(self.place), self.target.starts(self.place)
        values: list[object] = []
        pieces = [(np.zeros(0, dtype),) * 3]

        def repeated(starts: Array, offsets: Array, completions: Array) -> Array:
            completed = ranges(offsets, completions).astype(dtype)
            return np.ravel(np.add.outer(starts.astype(dtype), completed))

        for a, placed_blocks in self.source.placed_blocks(
            self.local, self.place, self.field
        ).items():
            table = []
            for rows, columns, block, completions in placed_blocks:
                for i, j, value in self.field.entries(block.matrix):
                    table.append((rows[i], columns[j], len(values), completions))
                    values.append(value)
            row, column, which, lengths = np.array(table, np.int64).reshape(-1, 4).T
            which = np.tile(np.repeat(which.astype(dtype), lengths), len(sources[a]))
            pieces.append(
                (repeated(targets[a], row, lengths), repeated(sources[a], column, lengths), which)
            )
        every_row, every_column, which = map(np.concatenate, zip(*pieces))
        return Entries(every_row, every_column, which, self.field.array(values))


@dataclass(frozen=True)
class Even:
    """From the charge-even vectors of gluons to all their histories, or `back`."""

    space: Space
    field: AnyField
    back: bool = False

    @property
    def shape(self) -> Shape:
        even = len(self.space.even[0])
        return (even, self.space.size) if self.back else (self.space.size, even)

    def transposed(self) -> Even:
        return Even(self.space, self.field, not self.back)

    def entries(self) -> Entries:
        histories, partners, signs = self.space.even
        mixed, vectors = histories != partners, np.arange(len(histories))
        places = [np.append(histories, partners[mixed]), np.append(vectors, vectors[mixed])]
        rows, columns = reversed(places) if self.back else places
        which = np.append(mixed, np.where(signs[mixed] > 0, 1, 2))
        half = self.field.root(self.field.number(ONE / 2))
        return Entries(
            rows, columns, which, self.field.array([self.field.number(ONE), half, -half])
        )


@dataclass(frozen=True)
class MapProduct:
    """Maps that act one after another, the first factor first. With none, it is the identity."""

    factors: tuple[Map, ...]
    shape: Shape

    def transposed(self) -> MapProduct:
        return MapProduct(tuple(f.transposed() for f in reversed(self.factors)), self.shape[::-1])

    def bracketed(self) -> tuple[Map, ...]:
        """Two or three maps with the same product, to be multiplied out each by itself.

        A correlator is Uᵀ (T_i·T_j) U, where the swaps U bring the two legs together. Taken from
        the middle outwards it stays sparse the longest. A long power is taken by halves.
        """
        first, *middle, last = self.factors
        if len(middle) > _LONG:
            half = len(self.factors) // 2
            return then(*self.factors[:half]), then(*self.factors[half:])
        return (first, then(*middle), last) if middle else (first, last)

    @property
    def passes_larger_space(self) -> bool:
        """Whether it passes through a larger space, in which a matrix is best never formed."""
        return any(factor.shape[0] > max(self.shape) for factor in self.factors)


@dataclass(frozen=True)
class MapSum:
    """Σ coefficient · map."""

    terms: tuple[tuple[Weight, Map], ...]
    shape: Shape

    def transposed(self) -> MapSum:
        return MapSum(tuple((w, term.transposed()) for w, term in self.terms), self.shape[::-1])


class Routine(ABC):
    """A real map that is given by how it acts on the columns of a floating-point array."""

    @property
    @abstractmethod
    def shape(self) -> Shape: ...

    @abstractmethod
    def transposed(self) -> Routine: ...

    @abstractmethod
    def __matmul__(self, vectors: Array) -> Array: ...


Leaf = Placed | Even
Map = Placed | Even | Routine | MapProduct | MapSum


def identity(size: int) -> MapProduct:
    return MapProduct((), (size, size))


def then(first: Map, *more: Map) -> Map:
    """The maps one after another: then(A, B) is the matrix B A."""
    maps = first, *more
    factors = [f for one in maps for f in (one.factors if isinstance(one, MapProduct) else [one])]
    shape = maps[-1].shape[0], first.shape[1]
    return factors[0] if len(factors) == 1 else MapProduct(tuple(factors), shape)


def within(there: Map, inner: Map) -> Map:
    """Uᵀ A U, where U is `there` and A is `inner`."""
    return then(there, inner, there.transposed())


def total(terms: Iterable[tuple[Weight, Map]], shape: Shape) -> Map:
    """Σ coefficient · map."""
    listed = tuple(terms)
    return listed[0][1] if len(listed) == 1 and listed[0][0] == 1 else MapSum(listed, shape)


def children(linear: Map) -> list[Map]:
    if isinstance(linear, MapSum):
        return [term for _, term in linear.terms]
    return list(linear.factors) if isinstance(linear, MapProduct) else []


def leaves(linear: Map) -> Iterator[Leaf]:
    if isinstance(linear, Leaf):
        yield linear
    for child in children(linear):
        yield from leaves(child)


class Operation(NamedTuple):
    """A local operator, and the place of the first part that it acts on."""

    local: Local
    place: int


class Schedule:
    """A product of local operators that is built up by naming legs.

    Legs that are not adjacent are first brought together by swaps. `start` has the legs before the
    first of the `operations`, and `names` and `parts` have them as they stand after the last.
    """

    def __init__(self, legs: Iterable[tuple[Index, Part]] = ()) -> None:
        listed = dict(legs)
        self.names, self.parts = list(listed), list(listed.values())
        self.start = tuple(self.parts)
        self.operations: list[Operation] = []

    def onward(self) -> Schedule:
        """An empty schedule that starts where this one ends."""
        return Schedule(zip(self.names, self.parts))

    def act(self, local: Local, place: int, names: Sequence[Index]) -> Schedule:
        """Apply an operator, and name the legs that it leaves."""
        stop = place + len(local.before)
        self.names[place:stop], self.parts[place:stop] = names, local.after
        self.operations.append(Operation(local, place))
        return self

    def carry(self, name: Index, target: int) -> Schedule:
        """Swap a leg with one neighbor after another, until it stands at the place `target`."""
        source = self.names.index(name)
        for k in range(source, target) if source < target else reversed(range(target, source)):
            first, second = self.names[k : k + 2]
            self.act(Swap.of(*self.parts[k : k + 2]), k, (second, first))
        return self

    def arrange(self, names: Iterable[Index], place: int = 0) -> Schedule:
        """Bring legs that stand at or after a place to stand there, in this order."""
        for target, name in enumerate(names, place):
            self.carry(name, target)
        return self

    def emit(self, name: Index, gluon: Index) -> Schedule:
        """Emit a gluon from a leg, and name it."""
        place = self.names.index(name)
        return self.act(Emit.of(self.parts[place]), place, (name, gluon))

    def map(self, field: AnyField) -> Map:
        return mapped(self.start, self.operations, field)


def mapped(
    start: Parts, operations: Iterable[Operation], field: AnyField, end: Pair = SINGLET
) -> Map:
    """The product of some operations, on the histories of the parts `start` that reach `end`."""
    source = space(start, field.group.nc, end)
    factors: list[Map] = [identity(source.size)]
    for local, place in operations:
        factors.append(placed := Placed(source, local, place, field))
        source = placed.target
    return then(*factors)
