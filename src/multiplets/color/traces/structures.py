"""Trace structures: products of closed and open quark lines, which may end on sextets or epsilons.

A structure is one column of an array `links`. For each simple index (see `indices`), it gives the
position of the next one along the quark line. An open line runs from a row through its gluons to a
column, which links to itself. On the legs (a, b, i, j), T(a,b,i,j) is thus [1, 3, 0, 3].

This module writes structures as color objects, gives one form to those that differ only by the
symmetries of sextets and epsilons, and lists a whole trace basis.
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
    SplitLegs,
    excess,
    name_order,
    places,
    simple_indices,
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

    @property
    def names(self) -> list[Index]:
        """The free indices, sorted as the legs of a tensor are."""
        return sorted([k for k in self.indices if self.indices.count(k) == 1], key=name_order)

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
    """The quark lines of each structure on simple legs: the open ones, and then the traces.

    A trace starts at its first gluon.
    """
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
    split = SplitLegs.of(legs, nc)
    if split.plain:
        return lines(legs, links)
    return map(_Speller(legs, split).structure, lines(split.simple, links))


class _Speller:
    """Turns the lines between simple indices into color objects, with K6 and epsilons."""

    def __init__(self, legs: FreeIndices, split: SplitLegs) -> None:
        self.legs = legs
        self.free: dict[Index, Index] = {
            bundle.start: leg.name for leg, bundle in zip(legs, split.legs) if len(bundle) == 1
        }
        self.sextets, self.antisextets = (
            [(legs[k].name, split.legs[k]) for k in places(legs, kind)]
            for kind in (SEXTET, ANTISEXTET)
        )
        self.epsilons = [
            ("EpsilonBar" if split.kind(bundle) is ROW else "Epsilon", bundle)
            for bundle in split.epsilons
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

        def indices(simple: Sequence[Index]) -> tuple[Index, ...]:
            return tuple(names[same.get(index, index)] for index in simple)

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


def reversed_links(simple: FreeIndices, links: Array) -> Array:
    """The structures with every arrow turned round."""
    turned = np.empty_like(links)
    for k in places(simple, ROW):
        turned[k] = k
    for k in places(simple, GLUON, ROW):
        turned[links[k], np.arange(links.shape[1])] = k
    return turned


def order_signs(table: Array) -> Array:
    """The sign of each column as a permutation, or 0 if an entry repeats."""
    signs: Array = np.ones(table.shape[1], np.int8)
    for earlier, later in combinations(table, 2):
        signs *= np.sign(later - earlier)
    return signs


def canonical(split: SplitLegs, links: Array) -> tuple[Array, Array]:
    """The canonical form of each structure, and the sign between the two, or 0 if they vanish.

    The rows of a sextet or an epsilon are sorted by the index that follows them. Columns are sorted
    likewise in the reversed structure. The epsilons go first: only their lines tell them apart.
    """
    turned = split.conjugate()
    if split.epsilons and split.kind(split.epsilons[0]) is COLUMN:
        links, signs = canonical(turned, reversed_links(split.simple, links))
        return reversed_links(turned.simple, links), signs
    links, signs = _sort_epsilons(split, links)
    links = _sort_sextets(split, links)
    if _sextets(turned):
        back = _sort_sextets(turned, reversed_links(split.simple, links))
        links = reversed_links(turned.simple, back)
    return links, signs


def _sextets(split: SplitLegs) -> list[range]:
    return [leg for leg in split.legs if len(leg) == 2 and split.kind(leg) is ROW]


def _sort_sextets(split: SplitLegs, links: Array) -> Array:
    links = links.copy()
    for a, b in _sextets(split):
        links[a], links[b] = np.minimum(links[a], links[b]), np.maximum(links[a], links[b])
    return links


def _sort_epsilons(split: SplitLegs, links: Array) -> tuple[Array, Array]:
    """Sort the lines of each epsilon by the legs that they lead to, and then the epsilons."""
    signs: Array = np.ones(links.shape[1], np.int8)
    if not split.epsilons:
        return links, signs
    start, nc = split.epsilons[0].start, len(split.epsilons[0])
    leg_of_index = np.array([k for k, leg in enumerate(split.legs) for _ in leg], np.int16)
    targets = links[start:].reshape(len(split.epsilons), nc, links.shape[1])
    for epsilon in leg_of_index[targets]:
        signs *= order_signs(epsilon)
    targets = np.sort(targets, 1)
    order = np.lexsort(leg_of_index[targets].swapaxes(0, 1)[::-1], 0)
    targets = np.take_along_axis(targets, order[:, None], 0)
    return np.concatenate((links[:start], *targets)), signs


def from_permutations(
    size: int, quarks: Sequence[int], antiquarks: Sequence[int]
) -> tuple[Array, Array]:
    """All structures on `size` simple indices, and the rank of each among the permutations.

    `quarks` and `antiquarks` give the index that owns each end. A permutation that links a gluon to
    itself is left out, since generators are traceless.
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
    """The rank of each structure among the permutations of the ends."""
    end_of_index = np.zeros(len(links), np.int8)
    end_of_index[list(antiquarks)] = range(len(antiquarks))
    return permutation_basis.rank(end_of_index[links[list(quarks)]])


def ends(legs: FreeIndices) -> tuple[list[int], list[int]]:
    """The positions of the simple indices that own a quark end, and an antiquark end."""
    owners = simple_indices(legs)
    return places(owners, GLUON, ROW), places(owners, GLUON, COLUMN)


@lru_cache(maxsize=2)
def every(legs: FreeIndices, nc: int | None = None) -> tuple[Array, Array]:
    """The whole trace basis, as `from_permutations` gives it. Only epsilon tensors need `nc`.

    Of the permutations that give one structure, the canonical one stands for all.
    """
    if nc and excess(legs) % nc:
        return np.zeros((len(simple_indices(legs)), 0), np.int16), np.zeros(0, np.intp)
    split = SplitLegs.of(legs, nc)
    links, ranks = from_permutations(len(split.simple), *ends(legs))
    if split.plain:
        return links, ranks
    forms, signs = canonical(split, links)
    kept = (forms == links).all(0) & (signs != 0)
    return links.compress(kept, 1), ranks[kept]


@lru_cache(maxsize=1)
def every_text(legs: FreeIndices, nc: int | None = None) -> tuple[str, ...]:
    """The whole trace basis as color expressions."""
    links, _ = every(legs, nc)
    return tuple(map(text, spelled(legs, links, nc))) if links.shape[1] else ()
