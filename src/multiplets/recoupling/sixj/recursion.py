"""The vertices and swaps of any multiplets, from the three rules for single ends.

A multiplet R is its parent P, with one box fewer, and one more end e. The vertices of R are
combinations of those of P, found with a swap of P and e. A swap with R is one with P and one
with e. So `vertices` and `swap` call each other, and only ever hold small matrices.
"""

from collections.abc import Callable, Iterable
from functools import reduce
from operator import add
from typing import NamedTuple

from multiplets.base.arrays import Array
from multiplets.base.caches import cached
from multiplets.base.scalar import ColorGroup
from multiplets.recoupling.sixj.fields import AnyField, Floating, floating
from multiplets.recoupling.sixj.rules import create, cross, eigenvalues
from multiplets.young import pairs
from multiplets.young.moves import gluon_moves, moves, vertex_count, vertex_polynomial
from multiplets.young.pairs import ANTIQUARK, GLUON, QUARK, SINGLET, Pair, Rows

ENDS = {QUARK: 1, ANTIQUARK: -1}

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


class ChannelMatrix(NamedTuple):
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
    if leg in ENDS:
        is_move = c in moves(a, ENDS[leg], field.group.nc)
        return Vertices(1, {a: field.one}) if is_move else _NONE
    if leg == GLUON:
        return _gluon_vertices(a, c, field)
    if _quarks_needed(a, c) > sum(leg[0]) or _quarks_needed(leg, c) > sum(a[0]):
        return _NONE
    if field.exact and not _known(a, leg, c, field):
        return _NONE
    before, last = parent(leg)
    rows, columns, crossing = swap(a, before, last, c, field)
    if not columns:
        return _NONE
    end = ENDS[last]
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
    return floating(ColorGroup(nc))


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
    polynomials = [vertex_polynomial(a, v + 1, field.group) for v in range(vertex_count(a, nc))]
    sizes = field.array([field.root(field.number(1 / p.norm)) for p in polynomials])
    parts = {
        b: field.array([[field.number(p.values[b]) * weight for p in polynomials]]) * sizes
        for b, weight in create(a, 1, field).items()
    }
    return Vertices(len(polynomials), parts) if polynomials else _NONE


@cached(65536)
def reach(a: Pair, leg: Pair, nc: int | None) -> list[Pair]:
    """All that the ends of a leg can lead to, in order."""
    if leg == SINGLET:
        return [a]
    before, last = parent(leg)
    found = {c for b in reach(a, before, nc) for c in moves(b, ENDS[last], nc)}
    return sorted(found, key=pairs.order)


def channels(a: Pair, first: Pair, second: Pair, c: Pair, field: AnyField) -> Channels:
    nc = field.group.nc
    if second in ENDS:
        sizes = [(b, vertices(a, first, b, field).size) for b in moves(c, -ENDS[second], nc)]
    else:
        onward = [(b, vertices(b, second, c, field).size) for b in reach(a, first, nc)]
        sizes = [(b, n * vertices(a, first, b, field).size) for b, n in onward if n]
    return laid_out(sizes)


def laid_out(sizes: Iterable[tuple[Pair, int]]) -> Channels:
    found, start = {}, 0
    for b, size in sizes:
        if size:
            found[b], start = slice(start, start + size), start + size
    return found


def size_of(channels: Channels) -> int:
    return next(reversed(channels.values())).stop if channels else 0


@cached(1_000_000)
def swap(a: Pair, first: Pair, second: Pair, c: Pair, field: AnyField) -> ChannelMatrix:
    if first in ENDS and second not in ENDS:
        columns, rows, matrix = swap(a, second, first, c, field)
        return ChannelMatrix(rows, columns, matrix.T)
    columns = channels(a, first, second, c, field)
    if not columns:
        return ChannelMatrix({}, {}, field.zeros(0, 0))
    rows = channels(a, second, first, c, field)
    if SINGLET in (first, second):
        return ChannelMatrix(rows, columns, field.identity(size_of(rows)))
    if first in ENDS:
        images = [cross(a, b, c, ENDS[first], ENDS[second], field) for b in columns]
        return ChannelMatrix(
            rows, columns, field.array([[image[d] for image in images] for d in rows])
        )
    if second in ENDS:
        return ChannelMatrix(
            rows, columns, _past_one_end(a, first, second, c, rows, columns, field)
        )
    before, last = parent(second)
    stages = Stages(
        opening=lambda b: vertices(b, second, c, field),
        with_parent=lambda x: swap(a, first, before, x, field),
        with_end=lambda y: swap(y, first, last, c, field),
        closing=lambda d: vertices(a, second, d, field),
    )
    return ChannelMatrix(rows, columns, stages.matrix(rows, columns, field))


def _past_one_end(
    a: Pair, leg: Pair, end: Pair, c: Pair, rows: Channels, columns: Channels, field: AnyField
) -> Array:
    """Open the leg, let the end pass its last end and then its parent, and close it."""
    (before, last), size = parent(leg), size_of(columns)
    # By the multiplet x before the last end, once that has crossed the other.
    crossed: dict[Pair, tuple[ChannelMatrix, Array]] = {}
    for b, places in columns.items():
        for y, opened in vertices(a, leg, b, field).parts.items():
            for x, amplitude in cross(y, b, c, ENDS[last], ENDS[end], field).items():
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


class Stages(NamedTuple):
    """Moving the last leg: open it, move its parent and then its last end, and close it again."""

    opening: Callable[[Pair], Vertices]
    with_parent: Callable[[Pair], ChannelMatrix]
    """By the multiplet x before the last end."""
    with_end: Callable[[Pair], ChannelMatrix]
    """By the multiplet y that the parent has formed in its new place."""
    closing: Callable[[Pair], Vertices]

    def matrix(self, rows: Channels, columns: Channels, field: AnyField) -> Array:
        size = size_of(columns)
        halfway = self._parent_moved(columns, field)
        through: dict[Pair, tuple[Channels, Array]] = {}
        matrix = field.zeros(size, size)
        for d, places in rows.items():
            for y, opened in self.closing(d).parts.items():
                if y not in through:
                    inner_rows, inner_columns, inner = self.with_end(y)
                    state = field.zeros(len(inner), len(opened), size)
                    for x in inner_columns.keys() & halfway.keys():
                        channels_of_x, moved = halfway[x]
                        block = moved[channels_of_x[y]].reshape(len(opened), -1, size)
                        state[inner_columns[x]] = block.swapaxes(0, 1)
                    passed = field.times(inner, state.reshape(len(inner), -1))
                    through[y] = inner_rows, passed.reshape(state.shape).swapaxes(0, 1)
                inner_rows, passed = through[y]
                closed = field.times(opened.T, passed[:, inner_rows[d]].reshape(len(opened), -1))
                matrix[places] += closed.reshape(-1, size)
        return matrix

    def _parent_moved(
        self, columns: Channels, field: AnyField
    ) -> dict[Pair, tuple[Channels, Array]]:
        found: dict[Pair, tuple[Channels, Array]] = {}
        for b, places in columns.items():
            for x, opened in self.opening(b).parts.items():
                inner_rows, inner_columns, inner = self.with_parent(x)
                if x not in found:
                    found[x] = inner_rows, field.zeros(len(inner), size_of(columns))
                passed = field.times(inner[:, inner_columns[b]].reshape(-1, len(opened)), opened)
                found[x][1][:, places] = passed.reshape(len(inner), -1)
        return found
