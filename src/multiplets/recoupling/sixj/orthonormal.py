"""6j symbols and vertices between unit vectors. Only here do exact values get their roots."""

from math import isqrt
from typing import NamedTuple

from multiplets.base.arrays import Array
from multiplets.base.caches import cached
from multiplets.recoupling.sixj import gauge
from multiplets.recoupling.sixj.fields import AnyField, WorkingField
from multiplets.recoupling.sixj.gauge import Channel, GaugedMatrix
from multiplets.recoupling.sixj.recursion import ENDS, parent, vertices
from multiplets.young import pairs
from multiplets.young.invariants import dimension
from multiplets.young.pairs import SINGLET, Pair


class OrthogonalMatrix(NamedTuple):
    """A 6j symbol in our gauge, between unit vectors."""

    rows: list[Channel]
    columns: list[Channel]
    matrix: Array


def _normalized(symbol: GaugedMatrix, field: AnyField) -> OrthogonalMatrix:
    matrix = field.normalized(symbol.matrix, symbol.row_norms, symbol.column_norms)
    return OrthogonalMatrix(symbol.rows, symbol.columns, matrix)


@cached(200_000)
def swap(a: Pair, first: Pair, second: Pair, c: Pair, field: AnyField) -> OrthogonalMatrix:
    """From ((a R) S) to ((a S) R), with the total c. R and S are `first` and `second`."""
    return _normalized(gauge.swap(a, first, second, c, field.working), field)


@cached(200_000)
def recoupling(a: Pair, first: Pair, second: Pair, c: Pair, field: AnyField) -> OrthogonalMatrix:
    """From ((a R) S) to (a (R S)), with the total c. R and S are `first` and `second`."""
    return _normalized(gauge.recoupling(a, first, second, c, field.working), field)


@cached(65536)
def bent(a: Pair, leg: Pair, c: Pair, field: AnyField) -> Array:
    """Vertex u of a ⊗ R → c read backwards, in terms of the vertices v of c ⊗ R̄ → a.

    A singlet of R and R̄ after a is the sum of each vertex followed by itself backwards, as in
    rule 2. That singlet is the first row of F = recoupling(a, R, R̄, a), so::

        bent[v, u] = √(d_a d_R / d_c) F[singlet, c u v]
    """
    whole = gauge.recoupling(a, leg, pairs.conjugate(leg), a, field.working)
    own = [k for k, channel in enumerate(whole.columns) if channel.pair == c]
    created = field.normalized(whole.matrix[:1, own], whole.row_norms[:1], whole.column_norms[own])
    d_a, d_leg, d_c = (dimension(pair, field.group) for pair in (a, leg, c))
    scaled: Array = created * field.root(field.number(d_a * d_leg / d_c))
    return scaled.reshape(isqrt(len(own)), -1).T


Path = tuple[Pair, ...]
"""The multiplets after each of some ends."""


@cached(65536)
def in_ends(a: Pair, leg: Pair, c: Pair, field: AnyField) -> dict[Path, Array]:
    """Our vertices of a ⊗ R → c with R split into all its ends: {path: its amplitude in each}."""
    working = field.working
    ours, found = gauge.gauged(a, leg, c, False, working), {}
    for path, (row, norm) in _paths(a, leg, c, working).items():
        mixed = row if ours.mixing is None else working.times(row, ours.mixing)
        found[path] = field.normalized(mixed, norm, ours.norms)[0]
    return found


def _paths(a: Pair, leg: Pair, c: Pair, field: WorkingField) -> dict[Path, tuple[Array, Array]]:
    """The same for the recursion's vertices: V(a, R, c) times V of the parent, and so on.

    Each path comes with its norm.
    """
    if leg == SINGLET:
        return {(): (field.one, field.one[0])}
    before, last = parent(leg)
    return {
        (*path, c): (
            field.times(amplitudes, vertex),
            norm * field.move_norm(b, ENDS[last], c) / field.move_norm(before, ENDS[last], leg),
        )
        for b, vertex in vertices(a, leg, c, field).parts.items()
        for path, (amplitudes, norm) in _paths(a, before, b, field).items()
    }
