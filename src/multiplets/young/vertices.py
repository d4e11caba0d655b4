"""The eigenvalues of box moves, and the vertices at which a gluon keeps a multiplet."""

from functools import lru_cache
from typing import NamedTuple

from multiplets.base.scalar import ONE, ZERO, ColorGroup, Scalar
from multiplets.young.invariants import dimension
from multiplets.young.moves import moves
from multiplets.young.pairs import Pair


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
