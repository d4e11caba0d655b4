"""How a parton moves boxes. Histories, projectors and 6j symbols all follow from these moves.

A quark or an antiquark (an end) takes the multiplet M to each multiplet that differs by one box,
exactly once. A gluon is a quark and then an antiquark, less one copy of M.

The Jucys–Murphy element Ω of an end is the sum of its color exchanges with all earlier ends (for
a quark and an antiquark, minus their contraction). It tells the moves apart: with c = column − row
for the box that moves, its eigenvalue is c where the box is added, and −Nc − c where it is removed.

A gluon can keep M in several ways, one for each quark move but one. These vertices are the
orthogonal polynomials p_1(Ω), p_2(Ω), ... of `vertex_polynomial`.
"""

from collections.abc import Iterator
from functools import lru_cache
from math import prod
from typing import NamedTuple

from multiplets.base.exact_numbers import ONE, ZERO, ColorGroup, Scalar
from multiplets.young import pairs
from multiplets.young.invariants import dimension
from multiplets.young.pairs import Pair, Rows


class Move(NamedTuple):
    """One box added or removed: the multiplet reached, and the box's content, column − row."""

    target: Pair
    adds: bool
    content: int


def _grown(rows: Rows) -> Iterator[tuple[Rows, int]]:
    for i, row in enumerate((*rows, 0)):
        if i == 0 or rows[i - 1] > row:
            yield (*rows[:i], row + 1, *rows[i + 1 :]), row - i


def _shrunk(rows: Rows) -> Iterator[tuple[Rows, int]]:
    for i, (row, below) in enumerate(zip(rows, (*rows[1:], 0))):
        if row > below:
            yield (*rows[:i], row - 1, *rows[i + 1 :]) if row > 1 else rows[:i], row - 1 - i


@lru_cache(maxsize=65536)
def moves(pair: Pair, end: int, nc: int | None) -> dict[Pair, Move]:
    """The moves of a quark (end 1) or an antiquark (end -1), by their target.

    A quark adds a box to the quark diagram or removes one from the antiquark diagram.
    An antiquark does the mirror image.

    >>> list(moves(((), (1,)), 1, None))
    [((), ()), ((1,), (1,))]
    """
    own, other = pair if end > 0 else pairs.conjugate(pair)
    found = [((rows, other), True, content) for rows, content in _grown(own)]
    found += [((own, rows), False, content) for rows, content in _shrunk(other)]
    allowed = [
        Move(target if end > 0 else pairs.conjugate(target), adds, content)
        for target, adds, content in found
        if nc is None or pairs.height(target) <= nc
    ]
    return {move.target: move for move in sorted(allowed, key=lambda m: pairs.order(m.target))}


def vertex_count(pair: Pair, nc: int | None) -> int:
    """The multiplicity of M in M ⊗ g: the number of quark moves, less one."""
    return len(moves(pair, 1, nc)) - 1


@lru_cache(maxsize=65536)
def gluon_moves(pair: Pair, nc: int | None) -> dict[Pair, Pair]:
    """Each other multiplet that a gluon reaches, with the one that its quark alone reaches."""
    return {
        target: between
        for between in moves(pair, 1, nc)
        for target in moves(between, -1, nc)
        if target != pair
    }


@lru_cache(maxsize=65536)
def move_eigenvalues(pair: Pair, end: int, group: ColorGroup) -> dict[Pair, Scalar]:
    """The eigenvalue of the Jucys-Murphy element on each move, by its target."""
    return {
        target: Scalar.of(move.content) if move.adds else -group.Nc - move.content
        for target, move in moves(pair, end, group.nc).items()
    }


@lru_cache(maxsize=65536)
def dimension_ratio(target: Pair, pair: Pair, group: ColorGroup) -> Scalar:
    return dimension(target, group) / dimension(pair, group)


def move_norm(pair: Pair, end: int, target: Pair, group: ColorGroup) -> Scalar:
    """The squared length n(a→b) that a move has in Young's seminormal form.

    If a quark's box enters row i of the highest weight m, then with l_j = m_j − j::

        n(a→b) = Π_{j<i} (l_j − l_i − 1) / (l_j − l_i)

    An antiquark is the mirror image. It follows that d_b/d_a = n(a→b)/n(b→a).
    """
    own, other = pair if end > 0 else pairs.conjugate(pair)
    move = moves(pair, end, group.nc)[target]
    x = move_eigenvalues(pair, end, group)[target]
    if move.adds:  # the l_j are shifted so that l_i = x
        above = [Scalar.of(row - j) for j, row in enumerate(own) if row - j > move.content]
        empty = ONE
    else:  # the factors of the empty rows between the two diagrams telescope
        above = [Scalar.of(row - j) for j, row in enumerate(own)]
        above += [j + 1 - row - group.Nc for j, row in enumerate(other) if row - j <= move.content]
        empty = (x + group.Nc - len(other)) / (x + len(own))
    return prod((1 - 1 / (row - x) for row in above), start=empty)


class VertexPolynomial(NamedTuple):
    """A monic polynomial p: its coefficients, its value on each quark move, its squared norm."""

    coefficients: tuple[Scalar, ...]
    values: dict[Pair, Scalar]
    norm: Scalar


@lru_cache(maxsize=65536)
def vertex_polynomial(pair: Pair, number: int, group: ColorGroup) -> VertexPolynomial:
    """The monic polynomial p_n of the degree n = `number`, orthogonal to the lower ones under::

        <p, r> = Σ dim(B)/dim(M) p(Ω_B) r(Ω_B)

    where M is `pair`, and the sum runs over its quark moves M → B with their eigenvalues Ω_B.
    p_0 is the singlet of the quark and the antiquark, p_1 the paper's f, and p_2 its d or fd.
    """
    points = move_eigenvalues(pair, 1, group)

    def overlap(first: dict[Pair, Scalar], second: dict[Pair, Scalar]) -> Scalar:
        return sum((dimension_ratio(b, pair, group) * first[b] * second[b] for b in points), ZERO)

    coefficients = [ZERO] * number + [ONE]
    values = {b: x**number for b, x in points.items()}
    for lower in (vertex_polynomial(pair, degree, group) for degree in range(number)):
        share = overlap(values, lower.values) / lower.norm
        values = {b: values[b] - share * lower.values[b] for b in points}
        for degree, coefficient in enumerate(lower.coefficients):
            coefficients[degree] -= share * coefficient
    return VertexPolynomial(tuple(coefficients), values, overlap(values, values))
