"""Trace structures: products of closed and open quark lines, which may end on sextets or epsilons.

A structure is a column of `links`, which gives for each slot (see `legs`) the one that follows it
along its line. An open line runs from a row through its gluons to a column, which is its own
follower.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import combinations, count
from typing import NamedTuple

import numpy as np

from multiplets.base import limits
from multiplets.base.arrays import Array
from multiplets.base.text import bracketed
from multiplets.color.traces import permutation_basis
from multiplets.color.traces.indices import (
    ANTISEXTET,
    COLUMN,
    GLUON,
    ROW,
    SEXTET,
    FreeIndices,
    Index,
    Wiring,
    excess,
    places,
    slots,
)
from multiplets.color.traces.indices import FreeIndex as FreeIndex
from multiplets.color.traces.indices import (
    Kind as Kind,  # pickles of version 0.1.0 seek these two here
)


class ColorObject(NamedTuple):
    """A tensor with a name, on some indices: f(a,b,c), T(a,i,j), or a projector P[27](a,b,c,d)."""

    name: str
    indices: tuple[Index, ...]

    @property
    def gluons(self) -> tuple[Index, ...]:
        """The gluons of a quark line, Tr(gluons) or T(gluons, row, column)."""
        return self.indices[:-2] if self.name == "T" else self.indices

    @property
    def ends(self) -> tuple[Index, ...]:
        """The row and the column of a quark line. A trace has none."""
        return self.indices[-2:] if self.name == "T" else ()

    def renamed(self, names: Mapping[Index, Index]) -> ColorObject:
        return ColorObject(self.name, tuple(names.get(k, k) for k in self.indices))

    def __str__(self) -> str:
        return _object_text(self)


@lru_cache(maxsize=16384)
def _object_text(factor: ColorObject) -> str:
    """Cached, since the same few lines make up all the structures of a tensor."""
    return factor.name + bracketed(factor.indices)


Structure = tuple[ColorObject, ...]


def text(structure: Structure) -> str:
    return "*".join(map(str, structure)) or "1"


def lines(legs: FreeIndices, links: Array) -> Iterator[Structure]:
    """Each structure on legs of one slot each: its open lines, then its traces from their first
    gluon on."""
    rows, gluons, names = places(legs, ROW), places(legs, GLUON), [leg.name for leg in legs]
    for chunk in range(0, links.shape[1], 10_000):
        for after in links[:, chunk : chunk + 10_000].T.tolist():
            found = []
            for row in rows:
                line, k = [], after[row]
                while after[k] != k:
                    line.append(names[k])
                    after[k], k = -1, after[k]
                found.append(ColorObject("T", (*line, names[row], names[k])))
            for k in gluons:
                line = []
                while after[k] >= 0:
                    line.append(names[k])
                    after[k], k = -1, after[k]
                if line:
                    found.append(ColorObject("Tr", tuple(line)))
            yield tuple(found)


def spelled(legs: FreeIndices, links: Array, nc: int | None = None) -> Iterator[Structure]:
    """Each structure as its factors. Only epsilon tensors need `nc`.

    Summed indices are negative integers that name no leg.
    """
    wiring = Wiring.of(legs, nc)
    if wiring.plain:
        return lines(legs, links)
    return map(_Speller(legs, wiring).structure, lines(wiring.slots, links))


class _Speller:
    """Turns lines between numbered slots into factors."""

    def __init__(self, legs: FreeIndices, wiring: Wiring) -> None:
        self.legs = legs
        self.free: dict[Index, Index] = {
            bundle.start: leg.name for leg, bundle in zip(legs, wiring.legs) if len(bundle) == 1
        }
        self.sextets, self.antisextets = (
            [(legs[k].name, wiring.legs[k]) for k in places(legs, kind)]
            for kind in (SEXTET, ANTISEXTET)
        )
        self.epsilons = [
            ("EpsilonBar" if wiring.kind(bundle) is ROW else "Epsilon", bundle)
            for bundle in wiring.epsilons
        ]

    def structure(self, found: Structure) -> Structure:
        """A line with no gluon is left out, unless it is a delta between two legs."""
        taken = {leg.name for leg in self.legs}
        unused = (k for k in count(-1, -1) if k not in taken)
        names: dict[Index, Index] = defaultdict(lambda: next(unused), self.free)
        same: dict[Index, Index] = {}
        kept = []
        for line in found:
            if line.gluons or set(line.ends) <= self.free.keys():
                kept.append(line)
            else:
                row, column = line.ends
                same |= {row: column} if column in self.free else {column: row}

        def indices(slots: Sequence[Index]) -> tuple[Index, ...]:
            return tuple(names[same.get(slot, slot)] for slot in slots)

        factors: list[ColorObject] = []
        columns = {frozenset(same.get(k, k) for k in ends): n for n, ends in self.antisextets}
        deltas = {
            m: columns[key] for m, ends in self.sextets if (key := frozenset(ends)) in columns
        }
        for m, ends in self.sextets:
            if m in deltas:
                factors.append(ColorObject("T6", (m, deltas[m])))
            else:
                factors.append(ColorObject("K6", (m, *indices(ends))))
        factors += [ColorObject(line.name, indices(line.indices)) for line in kept]
        for n, ends in self.antisextets:
            if n not in deltas.values():
                factors.append(ColorObject("K6Bar", (n, *indices(ends))))
        return (*factors, *(ColorObject(name, indices(ends)) for name, ends in self.epsilons))


# One form for all structures that differ only by the symmetries of sextets and epsilons.


def reversed_links(slots: FreeIndices, links: Array) -> Array:
    """The structures with every arrow turned round."""
    turned = np.empty_like(links)
    for k in places(slots, ROW):
        turned[k] = k
    for k in places(slots, GLUON, ROW):
        turned[links[k], np.arange(links.shape[1])] = k
    return turned


def order_signs(table: Array) -> Array:
    """The sign of each column as a permutation, or 0 if an entry repeats."""
    signs: Array = np.ones(table.shape[1], np.int8)
    for earlier, later in combinations(table, 2):
        signs *= np.sign(later - earlier)
    return signs


def canonical(wiring: Wiring, links: Array) -> tuple[Array, Array]:
    """The form of each structure, and the sign between the two. It is 0 where they vanish.

    Slots that start lines are sorted by what follows them; those that end lines are sorted in
    the reversed structure. The epsilons go first, since only their lines tell them apart.
    """
    turned = wiring.conjugate()
    if wiring.epsilons and wiring.kind(wiring.epsilons[0]) is COLUMN:
        links, signs = canonical(turned, reversed_links(wiring.slots, links))
        return reversed_links(turned.slots, links), signs
    links, signs = _sort_epsilons(wiring, links)
    links = _sort_sextets(wiring, links)
    if _sextets(turned):
        back = _sort_sextets(turned, reversed_links(wiring.slots, links))
        links = reversed_links(turned.slots, back)
    return links, signs


def _sextets(wiring: Wiring) -> list[range]:
    return [leg for leg in wiring.legs if len(leg) == 2 and wiring.kind(leg) is ROW]


def _sort_sextets(wiring: Wiring, links: Array) -> Array:
    links = links.copy()
    for a, b in _sextets(wiring):
        links[a], links[b] = np.minimum(links[a], links[b]), np.maximum(links[a], links[b])
    return links


def _sort_epsilons(wiring: Wiring, links: Array) -> tuple[Array, Array]:
    """Sort the lines of each epsilon by the legs that they lead to, and then the epsilons."""
    signs: Array = np.ones(links.shape[1], np.int8)
    if not wiring.epsilons:
        return links, signs
    start, nc = wiring.epsilons[0].start, len(wiring.epsilons[0])
    leg_of_slot = np.array([k for k, leg in enumerate(wiring.legs) for _ in leg], np.int16)
    targets = links[start:].reshape(len(wiring.epsilons), nc, links.shape[1])
    for epsilon in leg_of_slot[targets]:
        signs *= order_signs(epsilon)
    targets = np.sort(targets, 1)
    order = np.lexsort(leg_of_slot[targets].swapaxes(0, 1)[::-1], 0)
    targets = np.take_along_axis(targets, order[:, None], 0)
    return np.concatenate((links[:start], *targets)), signs


def from_permutations(
    size: int, quarks: Sequence[int], antiquarks: Sequence[int]
) -> tuple[Array, Array]:
    """The structures of legs that own these ends, and which permutations of the ends they are.

    A permutation that links a gluon to itself is none, since generators are traceless.
    """
    limits.LINES.check(
        len(quarks), "This trace basis", "Sizes, expansions and correlators need none."
    )
    table = permutation_basis.permutations(len(quarks))
    kept = np.ones(table.shape[1], bool)
    for end, leg in enumerate(quarks):
        if leg in antiquarks:
            kept &= table[end] != antiquarks.index(leg)
    links = np.repeat(np.arange(size, dtype=np.int16)[:, None], kept.sum(), 1)
    links[list(quarks)] = np.array(antiquarks, np.int16)[table.compress(kept, 1)]
    return links, np.flatnonzero(kept)


def to_permutations(links: Array, quarks: Sequence[int], antiquarks: Sequence[int]) -> Array:
    """Which permutation of the ends each structure is."""
    end_of_leg = np.zeros(len(links), np.int8)
    end_of_leg[list(antiquarks)] = range(len(antiquarks))
    return permutation_basis.rank(end_of_leg[links[list(quarks)]])


def ends(legs: FreeIndices) -> tuple[list[int], list[int]]:
    """The slots that own a quark end, and those that own an antiquark end."""
    owners = slots(legs)
    return places(owners, GLUON, ROW), places(owners, GLUON, COLUMN)


@lru_cache(maxsize=2)
def every(legs: FreeIndices, nc: int | None = None) -> tuple[Array, Array]:
    """The whole trace basis, as `from_permutations` gives it. Only epsilon tensors need `nc`.

    Of the permutations that give one structure, the canonical one stands for all.
    """
    if nc and excess(legs) % nc:
        return np.zeros((len(slots(legs)), 0), np.int16), np.zeros(0, np.intp)
    wiring = Wiring.of(legs, nc)
    links, ranks = from_permutations(len(wiring.slots), *ends(legs))
    if wiring.plain:
        return links, ranks
    forms, signs = canonical(wiring, links)
    kept = (forms == links).all(0) & (signs != 0)
    return links.compress(kept, 1), ranks[kept]


@lru_cache(maxsize=1)
def every_text(legs: FreeIndices, nc: int | None = None) -> tuple[str, ...]:
    """The whole trace basis as color expressions."""
    links, _ = every(legs, nc)
    return tuple(map(text, spelled(legs, links, nc))) if links.shape[1] else ()
