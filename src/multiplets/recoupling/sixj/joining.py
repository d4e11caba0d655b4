"""The 6j symbol from ((a R) S) to (a (R S)), by a recursion that never splits a.

Swaps alone give this matrix too, but must split a, which is many times slower where a is large.
The notation is that of `recursion`.
"""

from typing import NamedTuple

from multiplets.base.arrays import Array
from multiplets.base.caches import cached
from multiplets.recoupling.sixj.fields import WorkingField
from multiplets.recoupling.sixj.recursion import (
    ENDS,
    ChannelMatrix,
    Channels,
    ParentThenEnd,
    channels,
    laid_out,
    parent,
    projections,
    reachable,
    size_of,
    vertices,
)
from multiplets.recoupling.sixj.rules import create, cross
from multiplets.young import pairs
from multiplets.young.moves import moves
from multiplets.young.pairs import SINGLET, Pair


@cached(1_000_000)
def joined(a: Pair, first: Pair, second: Pair, c: Pair, field: WorkingField) -> ChannelMatrix:
    """J(a, R, S, c)[T u′ v′, b u v], from ((a R) S) to (a (R S)).

    Its columns are a ⊗ R → b by vertex u, then b ⊗ S → c by v. Its rows are R ⊗ S → T by u′, then
    a ⊗ T → c by v′; T is `total` in the code. For one end S, see `_OneEnd`. Otherwise S is split
    into P and e, and the pentagon identity gives::

        J(a, R, S, c)[T u′ v′, b u v] = Σ_{y, z, r, s, t}
            V*(R, S, T)[y t, u′]            P and e form S again
            J(a, y, e, c)[T v′, z r]        e joins y
            J(a, R, P, z)[y t r, b u s]     P joins R, and they form y
            V(b, S, c)[z s, v]              split S
    """
    columns = channels(a, first, second, c, field)
    rows = laid_out(
        (total, size * vertices(a, total, c, field).size)
        for total in (reachable(first, second, field.group.nc) if columns else ())
        if (size := vertices(first, second, total, field).size)
    )
    if not columns or SINGLET in (first, second):
        return ChannelMatrix(rows, columns, field.identity(size_of(columns)))
    if second in ENDS:
        matrix = field.zeros(size_of(rows), size_of(columns))
        one_end = _OneEnd(a, first, second, c, columns, field)
        for total, places in rows.items():
            adds = moves(first, ENDS[second], field.group.nc)[total].adds
            rule = one_end.add_box if adds else one_end.remove_box
            rule(total, matrix[places])
        return ChannelMatrix(rows, columns, matrix)
    before, last = parent(second)
    parts = ParentThenEnd(
        old_vertices=lambda b: vertices(b, second, c, field),
        with_parent=lambda z: joined(a, first, before, z, field),
        with_end=lambda y: joined(a, y, last, c, field),
        new_vertices=lambda total: vertices(first, second, total, field),
    )
    return ChannelMatrix(rows, columns, parts.matrix(rows, columns, field))


class _OneEnd(NamedTuple):
    """J(a, R, q, c)[T v′, b u] for a leg R and one `end` q. A method fills in the rows of a T."""

    a: Pair
    leg: Pair
    end: Pair
    c: Pair
    columns: Channels
    field: WorkingField

    def add_box(self, total: Pair, rows: Array) -> None:
        """T is R with one more box. If R is the parent of T, this is the definition of V::

            J(a, R, q, c)[T v′, b u] = V†(a, T, c)[v′, b u]

        Otherwise R and T have the same last end e, and their parents are P and Q (`between`). Then
        q passes e and joins P. Within T that crossing has the amplitude σ = cross(P, R, T)[Q], so::

            J(a, R, q, c)[T v′, b u] = (1/σ) Σ_{y, z, s, t}
                V†(a, T, c)[v′, z t]  J(a, P, q, z)[Q t, y s]  cross(y, b, c)[z]  V(a, R, b)[y s, u]
        """
        a, leg, end, c, columns, field = self
        new_vertices = projections(a, total, c, field)
        if parent(total) == (leg, end):
            for b, vertex in new_vertices.items():
                rows[:, columns[b]] = vertex
            return
        (before, last), (between, _) = parent(leg), parent(total)
        kinds = ENDS[last], ENDS[end]
        sigma = cross(before, leg, total, *kinds, field)[between]
        for b, places in columns.items():
            for y, vertex in vertices(a, leg, b, field).parts.items():
                for z, amplitude in cross(y, b, c, *kinds, field).items():
                    if z in new_vertices:
                        inner = joined(a, before, end, z, field)
                        block = inner.matrix[inner.rows[between], inner.columns[y]]
                        closed = field.times(field.times(new_vertices[z], block), vertex)
                        rows[:, places] += closed * (amplitude / sigma)

    def remove_box(self, total: Pair, rows: Array) -> None:
        """T is R with one box fewer. Read backwards, the conjugate end q̄ adds that box to T::

            J(a, R, q, c)[T v′, b u] = √(d_b d_T / (d_c d_R)) J(a, T, q̄, b)[R u, c v′]

        The two roots are those of rule 2, and the block on the right enters as its adjoint.
        """
        a, leg, end, c, columns, field = self
        kind, new = ENDS[end], vertices(a, total, c, field).norms
        bend = create(leg, kind, field)[total] * field.move_norm(total, -kind, leg)
        for b, places in columns.items():
            inner = joined(a, total, pairs.conjugate(end), b, field)
            block = inner.matrix[inner.rows[leg], inner.columns[c]]
            turned = field.adjoint(block, vertices(a, leg, b, field).norms, new)
            factor = bend * create(c, -kind, field)[b] * field.move_norm(b, kind, c)
            rows[:, places] = turned * factor
