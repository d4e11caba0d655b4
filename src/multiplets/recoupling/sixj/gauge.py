"""6j symbols, in the gauge that the conventions state.

The recursion opens the second factor of each vertex. Here a vertex opens a parton, or else the
smaller factor, so the large multiplets of a 6j symbol are never opened. The vertices of two equal
multiplets are symmetric or antisymmetric.
"""

from collections.abc import Callable
from itertools import product
from math import isqrt
from typing import NamedTuple

import numpy as np

from multiplets.base.arrays import Array
from multiplets.base.caches import cached
from multiplets.base.scalar import ONE
from multiplets.histories.legs import PARTONS
from multiplets.histories.steps import vertex_numbers
from multiplets.recoupling.sixj import recursion
from multiplets.recoupling.sixj.fields import AnyField
from multiplets.recoupling.sixj.joining import joined
from multiplets.recoupling.sixj.recursion import Channels, lower_field, parent, vertices
from multiplets.young import pairs
from multiplets.young.invariants import dimension
from multiplets.young.pairs import SINGLET, Pair, box_count

Mixing = Array | None
"""Each vertex as a column, in terms of the recursion's. None where they are the same."""


class Channel(NamedTuple):
    """One way to couple three multiplets: what two of them form, and the two vertices."""

    pair: Pair
    first: int
    second: int


class Symbol(NamedTuple):
    rows: list[Channel]
    columns: list[Channel]
    matrix: Array


def _is_smaller(first: Pair, second: Pair) -> bool:
    if first in PARTONS or second in PARTONS:
        return second not in PARTONS
    return pairs.order(first) < pairs.order(second)


@cached(65536)
def _opening_second(a: Pair, b: Pair, c: Pair, field: AnyField) -> Mixing:
    """The vertices of a x b -> c, in terms of those that open b."""
    if b in PARTONS or SINGLET in (a, b):
        return None
    if a == b:
        return np.array(list(_symmetrized(a, c, field).values())).T
    return recursion.swap(SINGLET, b, a, c, field).matrix if _is_smaller(a, b) else None


@cached(65536)
def _opening_first(a: Pair, b: Pair, c: Pair, field: AnyField) -> Mixing:
    """The vertices of a x b -> c, in terms of those of b x a -> c that open a."""
    if SINGLET in (a, b) or _is_smaller(a, b):
        return None
    flip, own = recursion.swap(SINGLET, a, b, c, field).matrix, _opening_second(a, b, c, field)
    return flip if own is None else field.times(flip, own)


@cached(65536)
def _symmetrized(leg: Pair, c: Pair, field: AnyField) -> dict[tuple[int, int], Array]:
    """The vertices of two equal legs, by their sign under exchange and their leading vertex."""
    guide = lower_field(leg, leg, c, field)
    known = list(_symmetrized(leg, c, guide)) if guide else []
    flip, one = recursion.swap(SINGLET, leg, leg, c, field).matrix, field.number(ONE)
    found: dict[tuple[int, int], Array] = {}
    for sign in (-1, 1) if len(flip) else ():
        first = [row for own_sign, row in known if own_sign == sign]
        columns, leading = field.eigenvectors(flip, sign * one, [-sign * one], first)
        found |= {(sign, row): column for row, column in zip(leading, columns.T)}
    return {key: found[key] for key in known if key in found} | found


class _GaugedVertices(NamedTuple):
    """The vertices of one product in a channel, and how they follow from the recursion's."""

    numbers: range
    mixing: Mixing


def _vertex(a: Pair, b: Pair, c: Pair, field: AnyField) -> _GaugedVertices:
    numbers = vertex_numbers(a, b, c, vertices(a, b, c, field).size)
    return _GaugedVertices(numbers, _opening_second(a, b, c, field))


def _flipped_vertex(a: Pair, b: Pair, c: Pair, field: AnyField) -> _GaugedVertices:
    numbers = vertex_numbers(a, b, c, vertices(b, a, c, field).size)
    return _GaugedVertices(numbers, _opening_first(a, b, c, field))


_Both = Callable[[Pair], tuple[_GaugedVertices, _GaugedVertices]]


def _regauged_rows(
    matrix: Array, channels: Channels, both: _Both, field: AnyField
) -> tuple[list[Channel], Array]:
    listed, matrix = [], matrix.copy()
    for pair, places in channels.items():
        first, second = both(pair)
        listed += [Channel(pair, *numbers) for numbers in product(first.numbers, second.numbers)]
        if first.mixing is not None:
            rows = matrix[places].reshape(len(first.numbers), -1)
            matrix[places] = field.times(first.mixing.T, rows).reshape(-1, len(matrix))
        if second.mixing is not None:
            for rows in np.split(matrix[places], len(first.numbers)):
                rows[:] = field.times(second.mixing.T, rows)
    return listed, matrix


def _regauged(
    swap: recursion.ChannelMatrix, of_rows: _Both, of_columns: _Both, field: AnyField
) -> Symbol:
    columns, matrix = _regauged_rows(swap.matrix.T, swap.columns, of_columns, field)
    rows, matrix = _regauged_rows(matrix.T, swap.rows, of_rows, field)
    return Symbol(rows, columns, matrix)


@cached(200_000)
def swap(a: Pair, first: Pair, second: Pair, c: Pair, field: AnyField) -> Symbol:
    """From ((a first) second) to ((a second) first), with the total c."""
    smaller, larger = sorted((first, second), key=pairs.order)
    if larger not in PARTONS and box_count(larger) > box_count(a) + box_count(smaller):
        # So as not to open it, join the two. Their vertices are the same in either order.
        there, back = recoupling(a, first, second, c, field), recoupling(a, second, first, c, field)
        return Symbol(back.columns, there.columns, field.times(back.matrix.T, there.matrix))
    return _regauged(
        recursion.swap(a, first, second, c, field),
        lambda d: (_vertex(a, second, d, field), _vertex(d, first, c, field)),
        lambda b: (_vertex(a, first, b, field), _vertex(b, second, c, field)),
        field,
    )


@cached(200_000)
def recoupling(a: Pair, first: Pair, second: Pair, c: Pair, field: AnyField) -> Symbol:
    """From ((a first) second) to (a (first second)), by the way that opens the fewest boxes."""
    opened = boxes_opened(a, first, second)
    way = min(opened, key=opened.__getitem__)
    if way == "after a":
        return _regauged(
            joined(a, first, second, c, field),
            lambda t: (_vertex(first, second, t, field), _vertex(a, t, c, field)),
            lambda b: (_vertex(a, first, b, field), _vertex(b, second, c, field)),
            field,
        )
    if way == "after second":
        columns, rows, matrix = joined(second, first, a, c, field)
        return _regauged(
            recursion.ChannelMatrix(rows, columns, matrix.T),
            lambda t: (_flipped_vertex(first, second, t, field), _flipped_vertex(a, t, c, field)),
            lambda b: (_flipped_vertex(a, first, b, field), _flipped_vertex(b, second, c, field)),
            field,
        )
    return _regauged(
        recursion.swap(first, a, second, c, field),
        lambda t: (_vertex(first, second, t, field), _flipped_vertex(a, t, c, field)),
        lambda b: (_flipped_vertex(a, first, b, field), _vertex(b, second, c, field)),
        field,
    )


def boxes_opened(a: Pair, first: Pair, second: Pair) -> dict[str, int]:
    """One multiplet stays whole. The middle one lets the others swap; after an outer one they are
    joined, and their total is opened."""
    left, middle, right = map(box_count, (a, first, second))
    return {
        "after a": middle + right,
        "after second": middle + left,
        "after first": max(left, right),
    }


@cached(65536)
def bent(a: Pair, leg: Pair, c: Pair, field: AnyField) -> Array:
    """Each vertex of a x leg -> c read backwards, as a column over those of c x conjugate -> a.

    A leg and its conjugate, created at a, are the sum of each vertex followed by itself backwards.
    """
    _, columns, matrix = recoupling(a, leg, pairs.conjugate(leg), a, field)
    created = matrix[0, [k for k, channel in enumerate(columns) if channel.pair == c]]
    d_a, d_leg, d_c = (dimension(pair, field.group) for pair in (a, leg, c))
    scaled: Array = created * field.root(field.number(d_a * d_leg / d_c))
    return scaled.reshape(isqrt(len(scaled)), -1).T


Path = tuple[Pair, ...]
"""The multiplets after each of some ends."""


@cached(65536)
def in_ends(a: Pair, leg: Pair, c: Pair, field: AnyField) -> dict[Path, Array]:
    """For each path of a leg's ends from a to c, its amplitude in each vertex."""
    paths, mixing = _paths(a, leg, c, field), _opening_second(a, leg, c, field)
    return {p: (x if mixing is None else field.times(x, mixing))[0] for p, x in paths.items()}


def _paths(a: Pair, leg: Pair, c: Pair, field: AnyField) -> dict[Path, Array]:
    if leg == SINGLET:
        return {(): field.identity(1)}
    return {
        (*path, c): field.times(amplitudes, opened)
        for b, opened in vertices(a, leg, c, field).parts.items()
        for path, amplitudes in _paths(a, parent(leg)[0], b, field).items()
    }
