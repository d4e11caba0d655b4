"""6j symbols in the gauge of docs/conventions.md.

A gauge is a choice of orthogonal vertices, with their signs, for each product of two multiplets.
Those of `recursion` always split the second factor. "Our" vertices, those of the conventions, split
a parton, or else the smaller factor; for equal factors they are symmetric or antisymmetric. A
matrix M changes the gauge, and a 6j symbol W takes one M for each of its four vertices::

    our vertex v = Σ_w (the recursion's vertex w) M[w, v]
    our W[d, b]  = (M ⊗ M of the row d)⁻¹ W[d, b] (M ⊗ M of the column b)

In SU(2) the symbols of `racah` take the place of the recursion's, and each M is a sign.
All of this is in a working field, so exact symbols are rational. `orthonormal` takes the roots.
"""

from collections.abc import Callable
from itertools import product
from typing import NamedTuple

import numpy as np

from multiplets.base.arrays import Array
from multiplets.base.caches import cached
from multiplets.histories.legs import PARTONS
from multiplets.histories.steps import vertex_numbers
from multiplets.recoupling.sixj import racah, recursion
from multiplets.recoupling.sixj.fields import WorkingField, ones
from multiplets.recoupling.sixj.joining import joined
from multiplets.recoupling.sixj.recursion import ChannelMatrix, Channels, reference_field, vertices
from multiplets.young import pairs
from multiplets.young.pairs import SINGLET, Pair, box_count

Mixing = Array | None
"""The matrix M, or None for the identity."""


class Channel(NamedTuple):
    """A row or column of a 6j symbol: the multiplet that two legs form, and the two vertices."""

    pair: Pair
    first: int
    second: int


class GaugedMatrix(NamedTuple):
    """A 6j symbol in our gauge. Between unit vectors it is diag(√r) matrix diag(1/√c).

    The norm r or c of a row or column is the product of the norms of its two vertices.
    """

    rows: list[Channel]
    columns: list[Channel]
    matrix: Array
    row_norms: Array
    column_norms: Array

    def inverse(self, field: WorkingField) -> "GaugedMatrix":
        rows, columns, matrix, row_norms, column_norms = self
        adjoint = field.adjoint(matrix, row_norms, column_norms)
        return GaugedMatrix(columns, rows, adjoint, column_norms, row_norms)


def _is_smaller(first: Pair, second: Pair) -> bool:
    """Whether the vertices of first ⊗ second split `first`."""
    if first in PARTONS or second in PARTONS:
        return second not in PARTONS
    return pairs.order(first) < pairs.order(second)


def _swap(a: Pair, first: Pair, second: Pair, c: Pair, field: WorkingField) -> ChannelMatrix:
    """The recursion's swap, the cheaper way round: the smaller leg passes the ends of the other."""
    backwards = second not in recursion.ENDS and box_count(first) > box_count(second)
    return (recursion.swap_back if backwards else recursion.swap)(a, first, second, c, field)


@cached(65536)
def _splitting_second(a: Pair, b: Pair, c: Pair, field: WorkingField) -> Mixing:
    """M for a ⊗ b → c, from the recursion's vertices V(a, b, c), which split b.

    It is 1 if ours split b too, and swap(1, b, a, c) if they split a.
    """
    if b in PARTONS or SINGLET in (a, b):
        return None
    if a == b:
        return np.array([column for column, _ in _symmetrized(a, c, field).values()]).T
    return _swap(SINGLET, b, a, c, field).matrix if _is_smaller(a, b) else None


@cached(65536)
def _splitting_first(a: Pair, b: Pair, c: Pair, field: WorkingField) -> Mixing:
    """M for a ⊗ b → c, from the recursion's vertices V(b, a, c), which split a.

    It is 1 if ours split a too, and otherwise swap(1, a, b, c) times `_splitting_second`.
    """
    if SINGLET in (a, b) or _is_smaller(a, b):
        return None
    flip, own = _swap(SINGLET, a, b, c, field).matrix, _splitting_second(a, b, c, field)
    return flip if own is None else field.times(flip, own)


@cached(65536)
def _symmetrized(
    leg: Pair, c: Pair, field: WorkingField
) -> dict[tuple[int, int], tuple[Array, object]]:
    """The columns of M for R ⊗ R → c, with their norms: the eigenvectors of swap(1, R, R, c).

    Each has the key (eigenvalue ∓1, leading row). Those of the `reference_field` come first.
    """
    reference = reference_field(leg, leg, c, field)
    known = list(_symmetrized(leg, c, reference)) if reference else []
    flip, norms = (
        recursion.swap(SINGLET, leg, leg, c, field).matrix,
        vertices(leg, leg, c, field).norms,
    )
    found: dict[tuple[int, int], tuple[Array, object]] = {}
    for sign in (-1, 1) if len(flip) else ():
        first = [row for own_sign, row in known if own_sign == sign]
        own = field.eigenvectors(flip, norms, sign, [-sign], first)
        found |= {
            (sign, row): rest for row, rest in zip(own.leading, zip(own.columns.T, own.norms))
        }
    return {key: found[key] for key in known if key in found} | found


class GaugedVertices(NamedTuple):
    """Our vertices of one product: their numbers, their norms, and their M with its inverse."""

    numbers: range
    norms: Array
    mixing: Mixing
    inverse: Mixing


@cached(65536)
def gauged(a: Pair, b: Pair, c: Pair, flipped: bool, field: WorkingField) -> GaugedVertices:
    """Our vertices of a ⊗ b → c in terms of V(a, b, c), or if `flipped` of V(b, a, c)."""
    theirs = vertices(b, a, c, field) if flipped else vertices(a, b, c, field)
    numbers = vertex_numbers(a, b, c, theirs.size)
    mixing = (_splitting_first if flipped else _splitting_second)(a, b, c, field)
    if mixing is None:
        return GaugedVertices(numbers, theirs.norms, None, None)
    if a == b and a not in PARTONS:
        norms = field.array([norm for _, norm in _symmetrized(a, c, field).values()])
    else:
        norms = vertices(*((b, a) if _is_smaller(a, b) else (a, b)), c, field).norms
    return GaugedVertices(numbers, norms, mixing, field.adjoint(mixing, theirs.norms, norms))


@cached(65536)
def _gauged_su2(a: Pair, b: Pair, c: Pair, flipped: bool, field: WorkingField) -> GaugedVertices:
    """The same in terms of Condon and Shortley's vertices, where M is a sign."""
    sign = racah.sign(b, a, c) if _is_smaller(a, b) else racah.sign(a, b, c)
    if flipped != _is_smaller(a, b):
        sign *= racah.exchange_sign(a, b, c)
    mixing = None if sign > 0 else -field.one
    norms = field.array([racah.norm(a, b, c)]) if field.exact else ones(1)
    return GaugedVertices(vertex_numbers(a, b, c, 1), norms, mixing, mixing)


class _Method(NamedTuple):
    """A source of 6j symbols in a gauge of its own, and our vertices in terms of its vertices."""

    swap: Callable[[Pair, Pair, Pair, Pair, WorkingField], ChannelMatrix]
    joined: Callable[[Pair, Pair, Pair, Pair, WorkingField], ChannelMatrix]
    gauged: Callable[[Pair, Pair, Pair, bool, WorkingField], GaugedVertices]


_RECURSION = _Method(_swap, joined, gauged)
_RACAH = _Method(racah.swap, racah.joined, _gauged_su2)


def _method(field: WorkingField) -> _Method:
    return _RACAH if field.group.nc == 2 else _RECURSION


def _vertex(a: Pair, b: Pair, c: Pair, field: WorkingField) -> GaugedVertices:
    return _method(field).gauged(a, b, c, False, field)


def _flipped_vertex(a: Pair, b: Pair, c: Pair, field: WorkingField) -> GaugedVertices:
    return _method(field).gauged(a, b, c, True, field)


_Both = Callable[[Pair], tuple[GaugedVertices, GaugedVertices]]
"""The two vertices of a row or column, from the multiplet between them."""


def _regauged_rows(
    matrix: Array, channels: Channels, both: _Both, inverse: bool, field: WorkingField
) -> tuple[list[Channel], Array, Array]:
    """The rows listed, their norms, and the matrix after (M ⊗ M)ᵀ or the `inverse` of M ⊗ M."""
    listed, norms, matrix = [], [], matrix.copy()
    for pair, places in channels.items():
        first, second = both(pair)
        listed += [Channel(pair, *numbers) for numbers in product(first.numbers, second.numbers)]
        if field.exact:
            norms += [u * v for u in first.norms for v in second.norms]
        one, other = (
            v.inverse if inverse or v.mixing is None else v.mixing.T for v in (first, second)
        )
        if one is not None:
            rows = matrix[places].reshape(len(one), -1)
            matrix[places] = field.times(one, rows).reshape(-1, len(matrix))
        if other is not None:
            for rows in matrix[places].reshape(-1, len(other), len(matrix)):
                rows[:] = field.times(other, rows)
    return listed, field.array(norms) if field.exact else ones(len(listed)), matrix


def _regauged(
    symbol: ChannelMatrix, of_rows: _Both, of_columns: _Both, field: WorkingField
) -> GaugedMatrix:
    """A 6j symbol of either method, in our gauge."""
    columns, old, matrix = _regauged_rows(symbol.matrix.T, symbol.columns, of_columns, False, field)
    rows, new, matrix = _regauged_rows(matrix.T, symbol.rows, of_rows, True, field)
    return GaugedMatrix(rows, columns, matrix, new, old)


@cached(200_000)
def swap(a: Pair, first: Pair, second: Pair, c: Pair, field: WorkingField) -> GaugedMatrix:
    """From ((a R) S) to ((a S) R), with the total c. R and S are `first` and `second`.

    The recursion splits both R and S. If one of them is large, it stays whole in::

        swap(a, R, S, c) = recoupling(a, S, R, c)⁻¹ recoupling(a, R, S, c)

    This holds since R ⊗ S and S ⊗ R have the same vertices in our gauge, for R ≠ S.
    """
    smaller, larger = sorted((first, second), key=pairs.order)
    if larger not in PARTONS and box_count(larger) > box_count(a) + box_count(smaller):
        there = recoupling(a, first, second, c, field)
        back = recoupling(a, second, first, c, field).inverse(field)
        matrix = field.times(back.matrix, there.matrix)
        return there._replace(rows=back.rows, matrix=matrix, row_norms=back.row_norms)
    return _regauged(
        _method(field).swap(a, first, second, c, field),
        lambda d: (_vertex(a, second, d, field), _vertex(d, first, c, field)),
        lambda b: (_vertex(a, first, b, field), _vertex(b, second, c, field)),
        field,
    )


@cached(200_000)
def recoupling(a: Pair, first: Pair, second: Pair, c: Pair, field: WorkingField) -> GaugedMatrix:
    """From ((a R) S) to (a (R S)), with the total c. R and S are `first` and `second`.

    Up to the order of the factors at each vertex, three matrices are this one. Each leaves its
    first argument whole, and we take the one that splits the fewest boxes::

        joined(a, R, S, c)      ((a R) S) → (a (R S))
        joined(S, R, a, c)⁻¹    (S (R a)) → ((S R) a)
        swap(R, a, S, c)        ((R a) S) → ((R S) a)
    """
    split = boxes_split(a, first, second)
    whole = min(split, key=split.__getitem__)
    if whole == "a":
        return _regauged(
            _method(field).joined(a, first, second, c, field),
            lambda t: (_vertex(first, second, t, field), _vertex(a, t, c, field)),
            lambda b: (_vertex(a, first, b, field), _vertex(b, second, c, field)),
            field,
        )
    if whole == "second":
        return _regauged(
            _method(field).joined(second, first, a, c, field),
            lambda b: (_flipped_vertex(a, first, b, field), _flipped_vertex(b, second, c, field)),
            lambda t: (_flipped_vertex(first, second, t, field), _flipped_vertex(a, t, c, field)),
            field,
        ).inverse(field)
    return _regauged(
        _method(field).swap(first, a, second, c, field),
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
