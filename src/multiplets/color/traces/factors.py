"""Structures spelled out as products of MadGraph's color objects."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import count
from typing import NamedTuple

from multiplets.base.arrays import Array
from multiplets.base.text import bracketed
from multiplets.color.traces.indices import (
    ANTISEXTET,
    GLUON,
    ROW,
    SEXTET,
    FreeIndices,
    Index,
    Wiring,
    places,
)


class Line(NamedTuple):
    """Tr(gluons) if `ends` is empty, else T(gluons, row, column)."""

    gluons: tuple[Index, ...]
    ends: tuple[Index, ...]

    @property
    def name(self) -> str:
        return "T" if self.ends else "Tr"

    @property
    def indices(self) -> tuple[Index, ...]:
        return self.gluons + self.ends

    def __str__(self) -> str:
        return _line_text(self)


@lru_cache(maxsize=16384)
def _line_text(line: Line) -> str:
    """The same few lines make up all the structures of a tensor."""
    return line.name + bracketed(line.indices)


class ColorObject(NamedTuple):
    """A color object by its name. In a structure: an epsilon, K6, K6Bar or the delta T6(m,n)."""

    name: str
    indices: tuple[Index, ...]

    def __str__(self) -> str:
        return self.name + bracketed(self.indices)


TraceFactor = Line | ColorObject
Structure = tuple[TraceFactor, ...]


def text(structure: Structure) -> str:
    return "*".join(map(str, structure)) or "1"


def lines(legs: FreeIndices, links: Array) -> Iterator[tuple[Line, ...]]:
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
                found.append(Line(tuple(line), (names[row], names[k])))
            for k in gluons:
                line = []
                while after[k] >= 0:
                    line.append(names[k])
                    after[k], k = -1, after[k]
                if line:
                    found.append(Line(tuple(line), ()))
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

    def structure(self, found: Sequence[Line]) -> Structure:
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

        factors: list[TraceFactor] = []
        columns = {frozenset(same.get(k, k) for k in ends): n for n, ends in self.antisextets}
        deltas = {
            m: columns[key] for m, ends in self.sextets if (key := frozenset(ends)) in columns
        }
        for m, ends in self.sextets:
            if m in deltas:
                factors.append(ColorObject("T6", (m, deltas[m])))
            else:
                factors.append(ColorObject("K6", (m, *indices(ends))))
        factors += [Line(indices(line.gluons), indices(line.ends)) for line in kept]
        for n, ends in self.antisextets:
            if n not in deltas.values():
                factors.append(ColorObject("K6Bar", (n, *indices(ends))))
        return (*factors, *(ColorObject(name, indices(ends)) for name, ends in self.epsilons))
