"""Tensors of U(Nc) with a coefficient on every way to link n quark ends to n antiquark ends.

Column s of an array of `polynomials` belongs to permutation s in lexicographic order, which links
quark end a to antiquark end s(a). Swapping and contracting ends then only gathers columns.
"""

from collections.abc import Sequence
from functools import lru_cache
from math import factorial
from typing import NamedTuple

import numpy as np
from flint import fmpz_poly

from multiplets.base.arrays import Array, with_room
from multiplets.color.traces import polynomials

_ONE = fmpz_poly([1])


class End(NamedTuple):
    """A quark (1) or antiquark (-1) end, and its number among those of its kind."""

    kind: int
    number: int


def _quark_first(first: End, second: End) -> tuple[End, End]:
    return (first, second) if first.kind > 0 else (second, first)


@lru_cache(maxsize=16)
def permutations(n: int) -> Array:
    """All permutations, one a column."""
    if n == 0:
        return np.zeros((0, 1), np.int8)
    rest = permutations(n - 1)
    blocks = [
        np.concatenate((np.full((1, rest.shape[1]), k, np.int8), rest + (rest >= k)))
        for k in range(n)
    ]
    return np.concatenate(blocks, 1)


def rank(table: Array) -> Array:
    """The place of each permutation in lexicographic order."""
    place: Array = np.zeros(table.shape[1], np.intp if len(table) < 10 else np.int32)
    for a, row in enumerate(table):
        place *= len(table) - a
        place += (table[a + 1 :] < row).sum(0, dtype=np.int8)
    return place


def _size(values: Array) -> int:
    """The number n of quark ends, from the n! columns."""
    return next(n for n in range(1, 20) if factorial(n) == values.shape[1])


def exchanged(table: Array, a: int, b: int) -> Array:
    """The table with two rows in each other's place."""
    order = list(range(len(table)))
    order[a], order[b] = b, a
    return table[order]


@lru_cache(maxsize=256)
def _swap_table(n: int, kind: int, a: int, b: int) -> Array:
    table = permutations(n)
    return rank(
        exchanged(table, a, b) if kind > 0 else exchanged(np.arange(n, dtype=np.int8), a, b)[table]
    )


@lru_cache(maxsize=256)
def _link_tables(n: int, quark: int, antiquark: int) -> tuple[Array, list[Array]]:
    """The permutations that link two ends, and those that become them when the two are joined."""
    linked = np.flatnonzero(permutations(n)[quark] == antiquark)
    table = permutations(n).take(linked, 1)
    return linked, [rank(exchanged(table, quark, a)) for a in range(n) if a != quark]


def swap(values: Array, first: End, second: End) -> Array:
    """Exchange two ends of one kind."""
    return values.take(
        _swap_table(_size(values), first.kind, *sorted((first.number, second.number))), 1
    )


def insert(values: Array, n: int, first: End, second: End) -> Array:
    """Add a link between two new ends, which makes n of each kind."""
    quark, antiquark = _quark_first(first, second)
    larger = np.zeros((len(values), factorial(n)), values.dtype)
    larger[:, permutations(n)[quark.number] == antiquark.number] = values
    return larger


def _closed(values: Array, first: End, second: End, colors: fmpz_poly) -> tuple[Array, Array]:
    """Join two ends of opposite kinds: where they are linked, and the coefficients there."""
    quark, antiquark = _quark_first(first, second)
    linked, others = _link_tables(_size(values), quark.number, antiquark.number)
    loops = values.take(linked, 1)
    rest = sum((values.take(table, 1) for table in others), np.zeros_like(values[:, : len(linked)]))
    return linked, polynomials.combine((colors, loops), (_ONE, rest))


def contract(values: Array, first: End, second: End, colors: fmpz_poly) -> Array:
    """Join two ends of opposite kinds, and link the two new ends in their place."""
    n = _size(values)
    return insert(_closed(with_room(values, n), first, second, colors)[1], n, first, second)


def jucys_murphy(values: Array, end: End, others: Sequence[End], colors: fmpz_poly) -> Array:
    """Apply Ω: the swaps of `end` with `others` of its kind, less contractions with the rest."""
    values = with_room(values, (len(others) + 1) * (_size(values) + int(colors(1))))
    total = np.zeros((len(values) + colors.degree(), values.shape[1]), values.dtype)
    for other in others:
        if other.kind == end.kind:
            total[: len(values)] += swap(values, end, other)
        else:
            linked, closed = _closed(values, end, other, colors)
            for row, part in zip(total, closed):
                row[linked] -= part
    return polynomials.trimmed(total)


def symmetrized(values: Array, ends: Sequence[End], sign: int) -> Array:
    """The sum over all orders of some ends of one kind; an odd order counts with `sign`."""
    for k, end in enumerate(ends[1:], 1):
        swapped = jucys_murphy(values, end, ends[:k], _ONE)
        values = polynomials.combine((_ONE, values), (sign * _ONE, swapped))
    return values


def traceless(values: Array, gluons: Sequence[tuple[End, End]], colors: fmpz_poly) -> Array:
    """Take the singlet out of each gluon's two ends. Each gluon also multiplies by Nc."""
    for quark, antiquark in gluons:
        values = polynomials.combine(
            (colors, values), (-_ONE, contract(values, quark, antiquark, colors))
        )
    return values


def overlaps(values: Array, n: int, colors: fmpz_poly) -> Array:
    """The scalar product with every permutation of n ends.

    That of two permutations is Nc to the number of their loops, which summed over permutations
    is the product of all Nc + Ω_k, with the Jucys–Murphy elements Ω_k.
    """
    ends = [End(1, k) for k in range(n)]
    for k, end in enumerate(ends):
        values = polynomials.combine(
            (colors, values), (_ONE, jucys_murphy(values, end, ends[:k], colors))
        )
    return values
