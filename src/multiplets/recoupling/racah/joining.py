"""Joining two small legs that follow a large multiplet, which is never opened."""

from multiplets.base.arrays import Array
from multiplets.base.caches import cached
from multiplets.recoupling.racah.fields import AnyField
from multiplets.recoupling.racah.recursion import (
    ENDS,
    Channels,
    Stages,
    Swap,
    channels,
    laid_out,
    parent,
    reach,
    size_of,
    vertices,
)
from multiplets.recoupling.racah.rules import cross
from multiplets.young import pairs
from multiplets.young.moves import moves
from multiplets.young.pairs import SINGLET, Pair


@cached(1_000_000)
def joined(a: Pair, first: Pair, second: Pair, c: Pair, field: AnyField) -> Swap:
    """From ((a first) second) to (a (first second)), by the pentagon identity."""
    columns = channels(a, first, second, c, field)
    rows = laid_out(
        (total, size * vertices(a, total, c, field).size)
        for total in (reach(first, second, field.group.nc) if columns else ())
        if (size := vertices(first, second, total, field).size)
    )
    if not columns or SINGLET in (first, second):
        return Swap(rows, columns, field.identity(size_of(columns)))
    if second in ENDS:
        matrix = field.zeros(size_of(rows), size_of(columns))
        for total, places in rows.items():
            adds = moves(first, ENDS[second], field.group.nc)[total].adds
            rule = _with_a_box_more if adds else _with_a_box_fewer
            rule(matrix[places], a, first, second, total, c, columns, field)
        return Swap(rows, columns, matrix)
    before, last = parent(second)
    stages = Stages(
        opening=lambda b: vertices(b, second, c, field),
        with_parent=lambda x: joined(a, first, before, x, field),
        with_end=lambda y: joined(a, y, last, c, field),
        closing=lambda total: vertices(first, second, total, field),
    )
    return Swap(rows, columns, stages.matrix(rows, columns, field))


def _with_a_box_more(
    rows: Array,
    a: Pair,
    leg: Pair,
    end: Pair,
    total: Pair,
    c: Pair,
    columns: Channels,
    field: AnyField,
) -> None:
    """If the new box is the total's last, these are its vertices. Else the leg's last box is, and
    the end crosses it to join the leg's parent."""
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


def _with_a_box_fewer(
    rows: Array,
    a: Pair,
    leg: Pair,
    end: Pair,
    total: Pair,
    c: Pair,
    columns: Channels,
    field: AnyField,
) -> None:
    """Read backwards, the end adds that box to the total."""
    for b, places in columns.items():
        inner = joined(a, total, pairs.conjugate(end), b, field)
        bend = field.root(field.dimension_ratio(b, c) * field.dimension_ratio(total, leg))
        rows[:, places] = inner.matrix[inner.rows[leg], inner.columns[c]].T * bend
