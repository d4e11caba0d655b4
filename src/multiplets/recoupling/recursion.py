"""The vertices and swaps of any multiplets, from the three rules for single ends.

A multiplet R is its parent P, with one box fewer, and one more end e. The vertices of R are
combinations of those of P, found with a swap of P and e. A swap with R is one with P and one
with e. So `vertices` and `swap` call each other, and only ever hold small matrices.
"""

from functools import reduce
from operator import add
from typing import NamedTuple

from multiplets.base.arrays import Array
from multiplets.base.caches import cached
from multiplets.base.scalar import Group
from multiplets.recoupling.fields import AnyField, Floating, floating
from multiplets.recoupling.rules import create, cross, eigenvalues
from multiplets.young import pairs
from multiplets.young.moves import gluon_moves, moves, vertex_count
from multiplets.young.pairs import ANTIQUARK, GLUON, QUARK, SINGLET, Pair, Rows
from multiplets.young.vertices import vertex

_ENDS = {QUARK: 1, ANTIQUARK: -1}

Channels = dict[Pair, slice]
"""Where each multiplet b of a -> b -> c stands in a matrix. It takes a place for each pair of
vertices, and the second vertex runs faster."""


class Vertices(NamedTuple):
    """An orthonormal basis for a x R -> c."""

    size: int
    parts: dict[Pair, Array]
    """By the b before R's last end: rows for the vertices of a x P -> b, columns for these."""
    leading: tuple[tuple[Pair, int], ...] = ()
    """For each vertex, the b and the row that lead it."""


class Swap(NamedTuple):
    """The matrix from the couplings a x R x S -> c to the couplings a x S x R -> c."""

    rows: Channels
    columns: Channels
    matrix: Array


_NONE = Vertices(0, {})


@cached(65536)
def parent(leg: Pair) -> tuple[Pair, Pair]:
    """The parent and the last end. Antiquark boxes come off first, each from the last row."""

    def shorter(rows: Rows) -> Rows:
        return rows[:-1] if rows[-1] == 1 else (*rows[:-1], rows[-1] - 1)

    quarks, antiquarks = leg
    if antiquarks:
        return (quarks, shorter(antiquarks)), ANTIQUARK
    return (shorter(quarks), ()), QUARK


@cached(1_000_000)
def vertices(a: Pair, leg: Pair, c: Pair, field: AnyField) -> Vertices:
    """X of the last end with the parent's ends is X with all before it, less X with a alone.
    The vertices are its eigenvectors with the eigenvalue of the move from the parent."""
    if leg == SINGLET:
        return Vertices(int(a == c), {})
    if leg in _ENDS:
        is_move = c in moves(a, _ENDS[leg], field.group.nc)
        return Vertices(1, {a: field.one}) if is_move else _NONE
    if leg == GLUON:
        return _gluon_vertices(a, c, field)
    if _quarks_needed(a, c) > sum(leg[0]):
        return _NONE
    if field.exact and not _known(a, leg, c, field):
        return _NONE
    before, last = parent(leg)
    rows, columns, crossing = swap(a, before, last, c, field)
    if not columns:
        return _NONE
    end = _ENDS[last]
    paths = [(b, u) for b, places in columns.items() for u in range(places.stop - places.start)]
    with_a = [
        eigenvalues(a, end, field)[d] for d, s in rows.items() for _ in range(s.start, s.stop)
    ]
    x = field.times(crossing.T * -field.array(with_a), crossing)
    x.flat[:: len(x) + 1] += field.array([eigenvalues(b, end, field)[c] for b, _ in paths])
    values = dict(eigenvalues(before, end, field))
    first = [paths.index(path) for path in _known(a, leg, c, field)] if len(paths) > 1 else [0]
    found, leading = field.eigenvectors(x, values.pop(leg), list(values.values()), first)
    if not leading:
        return _NONE
    parts = {b: found[places] for b, places in columns.items()}
    return Vertices(len(leading), parts, tuple(paths[k] for k in leading))


def _known(a: Pair, leg: Pair, c: Pair, field: AnyField) -> tuple[tuple[Pair, int], ...]:
    guide = lower_field(a, leg, c, field)
    return vertices(a, leg, c, guide).leading if guide else ()


def lower_field(a: Pair, leg: Pair, c: Pair, field: AnyField) -> Floating | None:
    """Whose leading paths to keep. Each Nc keeps those of the Nc below, so the vertices that exist
    there come first, and one formula holds for all Nc. Past some Nc no vertex is new."""
    enough, nc = max(2, pairs.height(a) + pairs.height(leg)), field.group.nc
    lower = enough if nc is None else min(enough, nc if field.exact else nc - 1)
    exists = lower >= max(2, pairs.height(a), pairs.height(leg), pairs.height(c))
    return _floating(lower) if exists else None


@cached(1024)
def _floating(nc: int) -> Floating:
    return floating(Group(nc))


def _quarks_needed(a: Pair, c: Pair) -> int:
    """Each box that c's quark diagram has beyond a's, or a's antiquark diagram beyond c's."""
    shared = sum(map(min, c[0], a[0])) + sum(map(min, a[1], c[1]))
    return sum(c[0]) + sum(a[1]) - shared


def _gluon_vertices(a: Pair, c: Pair, field: AnyField) -> Vertices:
    """Where a gluon keeps the multiplet, they are the orthonormal polynomials, as in the paper."""
    nc = field.group.nc
    if a != c:
        between = gluon_moves(a, nc).get(c)
        return Vertices(1, {between: field.one}) if between else _NONE
    polynomials = [vertex(a, v + 1, field.group) for v in range(vertex_count(a, nc))]
    sizes = field.array([field.root(field.number(1 / p.norm)) for p in polynomials])
    parts = {
        b: field.array([[field.number(p.values[b]) * weight for p in polynomials]]) * sizes
        for b, weight in create(a, 1, field).items()
    }
    return Vertices(len(polynomials), parts) if polynomials else _NONE


@cached(65536)
def _reach(a: Pair, leg: Pair, nc: int | None) -> list[Pair]:
    """All that the ends of a leg can lead to, in order."""
    if leg == SINGLET:
        return [a]
    before, last = parent(leg)
    found = {c for b in _reach(a, before, nc) for c in moves(b, _ENDS[last], nc)}
    return sorted(found, key=pairs.order)


def _channels(a: Pair, first: Pair, second: Pair, c: Pair, field: AnyField) -> Channels:
    nc = field.group.nc
    if second in _ENDS:
        sizes = [(b, vertices(a, first, b, field).size) for b in moves(c, -_ENDS[second], nc)]
    else:
        onward = [(b, vertices(b, second, c, field).size) for b in _reach(a, first, nc)]
        sizes = [(b, n * vertices(a, first, b, field).size) for b, n in onward if n]
    channels, start = {}, 0
    for b, size in sizes:
        if size:
            channels[b], start = slice(start, start + size), start + size
    return channels


def size_of(channels: Channels) -> int:
    return next(reversed(channels.values())).stop if channels else 0


@cached(1_000_000)
def swap(a: Pair, first: Pair, second: Pair, c: Pair, field: AnyField) -> Swap:
    if first in _ENDS and second not in _ENDS:
        columns, rows, matrix = swap(a, second, first, c, field)
        return Swap(rows, columns, matrix.T)
    columns = _channels(a, first, second, c, field)
    if not columns:
        return Swap({}, {}, field.zeros(0, 0))
    rows = _channels(a, second, first, c, field)
    if SINGLET in (first, second):
        return Swap(rows, columns, field.identity(size_of(rows)))
    if first in _ENDS:
        images = [cross(a, b, c, _ENDS[first], _ENDS[second], field) for b in columns]
        return Swap(rows, columns, field.array([[image[d] for image in images] for d in rows]))
    passing = _past_one_end if second in _ENDS else _end_by_end
    return Swap(rows, columns, passing(a, first, second, c, rows, columns, field))


def _past_one_end(
    a: Pair, leg: Pair, end: Pair, c: Pair, rows: Channels, columns: Channels, field: AnyField
) -> Array:
    """Open the leg, let the end pass its last end and then its parent, and close it."""
    (before, last), size = parent(leg), size_of(columns)
    # By the multiplet x before the last end, once that has crossed the other.
    crossed: dict[Pair, tuple[Swap, Array]] = {}
    for b, places in columns.items():
        for y, opened in vertices(a, leg, b, field).parts.items():
            for x, amplitude in cross(y, b, c, _ENDS[last], _ENDS[end], field).items():
                if x not in crossed:
                    inner = swap(a, before, end, x, field)
                    crossed[x] = inner, field.zeros(len(inner.matrix), size)
                inner, state = crossed[x]
                state[inner.columns[y], places] = opened * amplitude
    passed = {x: field.times(inner.matrix, state) for x, (inner, state) in crossed.items()}
    matrix = field.zeros(size, size)
    for d, places in rows.items():
        closed = [
            field.times(opened.T, passed[x][crossed[x][0].rows[d]])
            for x, opened in vertices(d, leg, c, field).parts.items()
            if x in passed
        ]
        matrix[places] = reduce(add, closed)
    return matrix


def _end_by_end(
    a: Pair, first: Pair, second: Pair, c: Pair, rows: Channels, columns: Channels, field: AnyField
) -> Array:
    """Open the second leg, let the first pass its parent and then its last end, and close it."""
    (before, last), size = parent(second), size_of(columns)
    # Now the order is a, parent, first, last. The key is the multiplet before the last end.
    halfway: dict[Pair, tuple[Channels, Array]] = {}
    for b, places in columns.items():
        for x, opened in vertices(b, second, c, field).parts.items():
            inner_rows, inner_columns, inner = swap(a, first, before, x, field)
            if x not in halfway:
                halfway[x] = inner_rows, field.zeros(len(inner), size)
            passed = field.times(inner[:, inner_columns[b]].reshape(-1, len(opened)), opened)
            halfway[x][1][:, places] = passed.reshape(len(inner), -1)

    # Now it is a, parent, last, first. The key is the multiplet after the parent.
    through: dict[Pair, tuple[Channels, Array]] = {}
    matrix = field.zeros(size, size)
    for d, places in rows.items():
        for y, opened in vertices(a, second, d, field).parts.items():
            if y not in through:
                inner_rows, inner_columns, inner = swap(y, first, last, c, field)
                state = field.zeros(len(inner), len(opened), size)
                for x in inner_columns.keys() & halfway.keys():
                    block = halfway[x][1][halfway[x][0][y]].reshape(len(opened), -1, size)
                    state[inner_columns[x]] = block.swapaxes(0, 1)
                passed = field.times(inner, state.reshape(len(inner), -1)).reshape(state.shape)
                through[y] = inner_rows, passed.swapaxes(0, 1)
            inner_rows, passed = through[y]
            closed = field.times(opened.T, passed[:, inner_rows[d]].reshape(len(opened), -1))
            matrix[places] += closed.reshape(-1, size)
    return matrix
