"""6j symbols in the gauge of docs/conventions.md.

A gauge is a choice of orthonormal vertices for each a ⊗ b → c. Those of `recursion` always split b.
Ours split a parton, or else the smaller factor, so that a large multiplet is never split. Those of
two equal multiplets are symmetric or antisymmetric. An orthogonal matrix M leads from one to the
other, and a 6j symbol W takes one M for each of its four vertices::

    our vertex v = Σ_w (the recursion's vertex w) M[w, v]
    our W[d, b]  = (M ⊗ M of the row d)ᵀ W[d, b] (M ⊗ M of the column b)
"""

from collections.abc import Callable
from itertools import product
from math import isqrt
from typing import NamedTuple

import numpy as np

from multiplets.base.arrays import Array
from multiplets.base.caches import cached
from multiplets.base.exact_numbers import ONE
from multiplets.histories.legs import PARTONS
from multiplets.histories.steps import vertex_numbers
from multiplets.recoupling.sixj import recursion
from multiplets.recoupling.sixj.fields import AnyField
from multiplets.recoupling.sixj.joining import joined
from multiplets.recoupling.sixj.recursion import Channels, parent, reference_field, vertices
from multiplets.young import pairs
from multiplets.young.invariants import dimension
from multiplets.young.pairs import SINGLET, Pair, box_count

Mixing = Array | None
"""The matrix M, or None for the identity."""


class Channel(NamedTuple):
    """A row or column of a 6j symbol: the multiplet that two legs form, and the two vertices."""

    pair: Pair
    first: int
    second: int


class GaugedMatrix(NamedTuple):
    """A 6j symbol in our gauge."""

    rows: list[Channel]
    columns: list[Channel]
    matrix: Array


def _is_smaller(first: Pair, second: Pair) -> bool:
    """Whether the vertices of first ⊗ second split `first`."""
    if first in PARTONS or second in PARTONS:
        return second not in PARTONS
    return pairs.order(first) < pairs.order(second)


@cached(65536)
def _splitting_second(a: Pair, b: Pair, c: Pair, field: AnyField) -> Mixing:
    """M for a ⊗ b → c, from the recursion's vertices V(a, b, c), which split b.

    It is 1 if ours split b too, and swap(1, b, a, c) if they split a.
    """
    if b in PARTONS or SINGLET in (a, b):
        return None
    if a == b:
        return np.array(list(_symmetrized(a, c, field).values())).T
    return recursion.swap(SINGLET, b, a, c, field).matrix if _is_smaller(a, b) else None


@cached(65536)
def _splitting_first(a: Pair, b: Pair, c: Pair, field: AnyField) -> Mixing:
    """M for a ⊗ b → c, from the recursion's vertices V(b, a, c), which split a.

    It is 1 if ours split a too, and otherwise swap(1, a, b, c) times `_splitting_second`.
    """
    if SINGLET in (a, b) or _is_smaller(a, b):
        return None
    flip, own = recursion.swap(SINGLET, a, b, c, field).matrix, _splitting_second(a, b, c, field)
    return flip if own is None else field.times(flip, own)


@cached(65536)
def _symmetrized(leg: Pair, c: Pair, field: AnyField) -> dict[tuple[int, int], Array]:
    """The columns of M for R ⊗ R → c: the eigenvectors of swap(1, R, R, c).

    Each has the key (eigenvalue ∓1, leading row). Those of the `reference_field` come first.
    """
    reference = reference_field(leg, leg, c, field)
    known = list(_symmetrized(leg, c, reference)) if reference else []
    flip, one = recursion.swap(SINGLET, leg, leg, c, field).matrix, field.number(ONE)
    found: dict[tuple[int, int], Array] = {}
    for sign in (-1, 1) if len(flip) else ():
        first = [row for own_sign, row in known if own_sign == sign]
        columns, leading = field.eigenvectors(flip, sign * one, [-sign * one], first)
        found |= {(sign, row): column for row, column in zip(leading, columns.T)}
    return {key: found[key] for key in known if key in found} | found


class _GaugedVertices(NamedTuple):
    """The numbers of the vertices of one product, and their M."""

    numbers: range
    mixing: Mixing


def _vertex(a: Pair, b: Pair, c: Pair, field: AnyField) -> _GaugedVertices:
    """For a symbol that has a ⊗ b → c as V(a, b, c)."""
    numbers = vertex_numbers(a, b, c, vertices(a, b, c, field).size)
    return _GaugedVertices(numbers, _splitting_second(a, b, c, field))


def _flipped_vertex(a: Pair, b: Pair, c: Pair, field: AnyField) -> _GaugedVertices:
    """For a symbol that has a ⊗ b → c as V(b, a, c)."""
    numbers = vertex_numbers(a, b, c, vertices(b, a, c, field).size)
    return _GaugedVertices(numbers, _splitting_first(a, b, c, field))


_Both = Callable[[Pair], tuple[_GaugedVertices, _GaugedVertices]]
"""The two vertices of a row or column, from the multiplet between them."""


def _regauged_rows(
    matrix: Array, channels: Channels, both: _Both, field: AnyField
) -> tuple[list[Channel], Array]:
    """The rows listed, and (M ⊗ M)ᵀ times the matrix."""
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
    symbol: recursion.ChannelMatrix, of_rows: _Both, of_columns: _Both, field: AnyField
) -> GaugedMatrix:
    """A 6j symbol of the recursion, in our gauge."""
    columns, matrix = _regauged_rows(symbol.matrix.T, symbol.columns, of_columns, field)
    rows, matrix = _regauged_rows(matrix.T, symbol.rows, of_rows, field)
    return GaugedMatrix(rows, columns, matrix)


@cached(200_000)
def swap(a: Pair, first: Pair, second: Pair, c: Pair, field: AnyField) -> GaugedMatrix:
    """From ((a R) S) to ((a S) R), with the total c. R and S are `first` and `second`.

    The recursion splits both R and S. If one of them is large, it stays whole in::

        swap(a, R, S, c) = recoupling(a, S, R, c)ᵀ recoupling(a, R, S, c)

    This holds since R ⊗ S and S ⊗ R have the same vertices in our gauge, for R ≠ S.
    """
    smaller, larger = sorted((first, second), key=pairs.order)
    if larger not in PARTONS and box_count(larger) > box_count(a) + box_count(smaller):
        there, back = recoupling(a, first, second, c, field), recoupling(a, second, first, c, field)
        return GaugedMatrix(back.columns, there.columns, field.times(back.matrix.T, there.matrix))
    return _regauged(
        recursion.swap(a, first, second, c, field),
        lambda d: (_vertex(a, second, d, field), _vertex(d, first, c, field)),
        lambda b: (_vertex(a, first, b, field), _vertex(b, second, c, field)),
        field,
    )


@cached(200_000)
def recoupling(a: Pair, first: Pair, second: Pair, c: Pair, field: AnyField) -> GaugedMatrix:
    """From ((a R) S) to (a (R S)), with the total c. R and S are `first` and `second`.

    Up to the order of the factors at each vertex, three matrices are this one. Each leaves its
    first argument whole, and we take the one that splits the fewest boxes::

        joined(a, R, S, c)      ((a R) S) → (a (R S))
        joined(S, R, a, c)ᵀ     (S (R a)) → ((S R) a)
        swap(R, a, S, c)        ((R a) S) → ((R S) a)
    """
    split = boxes_split(a, first, second)
    whole = min(split, key=split.__getitem__)
    if whole == "a":
        return _regauged(
            joined(a, first, second, c, field),
            lambda t: (_vertex(first, second, t, field), _vertex(a, t, c, field)),
            lambda b: (_vertex(a, first, b, field), _vertex(b, second, c, field)),
            field,
        )
    if whole == "second":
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


def boxes_split(a: Pair, first: Pair, second: Pair) -> dict[str, int]:
    """The boxes of the largest multiplet that is split, by the factor that stays whole.

    Joining splits the total of the other two factors, and a swap splits each of them alone.
    """
    left, middle, right = map(box_count, (a, first, second))
    return {
        "a": middle + right,
        "second": middle + left,
        "first": max(left, right),
    }


@cached(65536)
def bent(a: Pair, leg: Pair, c: Pair, field: AnyField) -> Array:
    """Vertex u of a ⊗ R → c read backwards, in terms of the vertices v of c ⊗ R̄ → a.

    A singlet of R and R̄ after a is the sum of each vertex followed by itself backwards, as in
    rule 2. That singlet is the first row of F = recoupling(a, R, R̄, a), so::

        bent[v, u] = √(d_a d_R / d_c) F[singlet, c u v]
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
    """Our vertices of a ⊗ R → c with R split into all its ends: {path: its amplitude in each}."""
    paths, mixing = _paths(a, leg, c, field), _splitting_second(a, leg, c, field)
    return {p: (x if mixing is None else field.times(x, mixing))[0] for p, x in paths.items()}


def _paths(a: Pair, leg: Pair, c: Pair, field: AnyField) -> dict[Path, Array]:
    """The same for the recursion's vertices: V(a, R, c) times V of the parent, and so on."""
    if leg == SINGLET:
        return {(): field.identity(1)}
    return {
        (*path, c): field.times(amplitudes, vertex)
        for b, vertex in vertices(a, leg, c, field).parts.items()
        for path, amplitudes in _paths(a, parent(leg)[0], b, field).items()
    }
