"""Joining two small legs that follow a large multiplet, which is never opened."""

from typing import NamedTuple

from multiplets.base.arrays import Array
from multiplets.base.caches import cached
from multiplets.recoupling.sixj.fields import AnyField
from multiplets.recoupling.sixj.recursion import (
    ENDS,
    ChannelMatrix,
    Channels,
    Stages,
    channels,
    laid_out,
    parent,
    reach,
    size_of,
    vertices,
)
from multiplets.recoupling.sixj.rules import cross
from multiplets.young import pairs
from multiplets.young.moves import moves
from multiplets.young.pairs import SINGLET, Pair


@cached(1_000_000)
def joined(a: Pair, first: Pair, second: Pair, c: Pair, field: AnyField) -> ChannelMatrix:
    """From ((a first) second) to (a (first second)), by the pentagon identity."""
    columns = channels(a, first, second, c, field)
    rows = laid_out(
        (total, size * vertices(a, total, c, field).size)
        for total in (reach(first, second, field.group.nc) if columns else ())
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
    stages = Stages(
        opening=lambda b: vertices(b, second, c, field),
        with_parent=lambda x: joined(a, first, before, x, field),
        with_end=lambda y: joined(a, y, last, c, field),
        closing=lambda total: vertices(first, second, total, field),
    )
    return ChannelMatrix(rows, columns, stages.matrix(rows, columns, field))


class _OneEnd(NamedTuple):
    """Joining a leg and one end. Each rule fills in the rows of one total of the two."""

    a: Pair
    leg: Pair
    end: Pair
    c: Pair
    columns: Channels
    field: AnyField

    def add_box(self, total: Pair, rows: Array) -> None:
        """If the new box is the total's last, these are its vertices. Else the leg's last
        box is, and the end crosses it to join the leg's parent."""
        a, leg, end, c, columns, field = self
        closing = vertices(a, total, c, field).parts
        if parent(total) == (leg, end):
            for b, opened in closing.items():
                rows[:, columns[b]] = opened.T
            return
        (before, last), (between, _) = parent(leg), parent(total)
        kinds = ENDS[last], ENDS[end]
        share = cross(before, leg, total, *kinds, field)[between]
        for b, places in columns.items():
            for y, opened in vertices(a, leg, b, field).parts.items():
                for x, amplitude in cross(y, b, c, *kinds, field).items():
                    if x in closing:
                        inner = joined(a, before, end, x, field)
                        block = inner.matrix[inner.rows[between], inner.columns[y]]
                        closed = field.times(field.times(closing[x].T, block), opened)
                        rows[:, places] += closed * (amplitude / share)

    def remove_box(self, total: Pair, rows: Array) -> None:
        """Read backwards, the end adds that box to the total."""
        a, leg, end, c, columns, field = self
        for b, places in columns.items():
            inner = joined(a, total, pairs.conjugate(end), b, field)
            bend = field.root(field.dimension_ratio(b, c) * field.dimension_ratio(total, leg))
            rows[:, places] = inner.matrix[inner.rows[leg], inner.columns[c]].T * bend
