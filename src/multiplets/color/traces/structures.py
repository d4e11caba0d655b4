"""Trace structures: products of closed and open quark lines, which may end on sextets or epsilons.

A structure is a column of `links`, which gives for each slot (see `legs`) the one that follows it
along its line. An open line runs from a row through its gluons to a column, which is its own
follower.
"""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from multiplets.base import limits
from multiplets.base.arrays import Array
from multiplets.color.traces import permutation_basis
from multiplets.color.traces.canonical import canonical
from multiplets.color.traces.factors import spelled, text
from multiplets.color.traces.indices import (
    COLUMN,
    GLUON,
    ROW,
    FreeIndices,
    Wiring,
    excess,
    places,
    slots,
)
from multiplets.color.traces.indices import FreeIndex as FreeIndex
from multiplets.color.traces.indices import (
    Kind as Kind,  # pickles of version 0.1.0 seek these two here
)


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
