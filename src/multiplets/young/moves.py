"""How a parton moves boxes. Histories, projectors and 6j symbols all follow from these moves."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from multiplets.base.scalar import ONE, ZERO, ColorGroup, Scalar
from multiplets.young import pairs
from multiplets.young.invariants import dimension
from multiplets.young.pairs import Pair, Rows


class Move(NamedTuple):
    """One box added or removed. Its eigenvalue is `content`, or -Nc - `content` for a removal."""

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
    """In how many ways a gluon keeps the multiplet: once for each quark move but one."""
    return len(moves(pair, 1, nc)) - 1


@lru_cache(maxsize=65536)
def gluon_moves(pair: Pair, nc: int | None) -> dict[Pair, Pair]:
    """The other multiplets that a gluon reaches, each with the one between its two moves."""
    return {
        target: between
        for between in moves(pair, 1, nc)
        for target in moves(between, -1, nc)
        if target != pair
    }


# The eigenvalues of box moves, and the vertices at which a gluon keeps a multiplet.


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


class VertexPolynomial(NamedTuple):
    """A monic polynomial p: its coefficients, its value on each quark move, its squared norm."""

    coefficients: tuple[Scalar, ...]
    values: dict[Pair, Scalar]
    norm: Scalar


@lru_cache(maxsize=65536)
def vertex_polynomial(pair: Pair, number: int, group: ColorGroup) -> VertexPolynomial:
    """The orthogonal polynomial of this degree, for the measure that gives each quark move
    the weight dim(target)/dim(pair) at its eigenvalue.

    Number 0 is the singlet of a quark pair, 1 the paper's f, and 2 its d or fd.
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
