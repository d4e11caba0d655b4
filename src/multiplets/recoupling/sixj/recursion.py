"""The vertices and swaps of any multiplets, by recursion in their boxes.

A multiplet R is part of P ⊗ e, where its parent P has one box fewer and e is its last end. To split
R is to write it so. The recursion has two objects, both real:

- V(a, R, c)[b u, v], from `vertices`. Vertex v of a ⊗ R → c is a sum of paths: vertex u of
  a ⊗ P → b, then the move b → c of e. V holds their amplitudes.
- swap(a, R, S, c)[d u′ v′, b u v], the orthogonal matrix from ((a R) S) to ((a S) R). Its columns
  are a ⊗ R → b by vertex u, then b ⊗ S → c by v. Its rows are a ⊗ S → d by u′, then d ⊗ R → c
  by v′. An end has one vertex only, whose index is left out.

V of R needs the swap of P and e. A swap of R needs V of R, and the swaps of P and of e. So the two
call each other with ever fewer boxes, down to `rules.cross`, and only ever hold small matrices.

In the code R and S are `first` and `second`, or `leg`; P and e are `before` and `last`.
"""

from collections.abc import Callable, Iterable
from functools import reduce
from operator import add
from typing import NamedTuple

from multiplets.base.arrays import Array
from multiplets.base.caches import cached
from multiplets.base.exact_numbers import ColorGroup
from multiplets.recoupling.sixj.fields import AnyField, Floating, floating
from multiplets.recoupling.sixj.rules import create, cross, eigenvalues
from multiplets.young import pairs
from multiplets.young.moves import gluon_moves, moves, vertex_count, vertex_polynomial
from multiplets.young.pairs import ANTIQUARK, GLUON, QUARK, SINGLET, Pair, Rows

ENDS = {QUARK: 1, ANTIQUARK: -1}

Channels = dict[Pair, slice]
"""The rows, or columns, that each b of a → b → c has in a matrix. There is one for each vertex u of
a → b with each vertex v of b → c, and v runs faster."""


class Vertices(NamedTuple):
    """An orthonormal basis of the vertices of a ⊗ R → c."""

    size: int
    parts: dict[Pair, Array]
    """V(a, R, c)[b u, v] is parts[b][u, v]."""
    leading: tuple[tuple[Pair, int], ...] = ()
    """The leading path (b, u) of each vertex. It is positive there, and later ones are 0."""


class ChannelMatrix(NamedTuple):
    """A 6j symbol as a matrix, with the multiplet that each row and column passes through."""

    rows: Channels
    columns: Channels
    matrix: Array


_NONE = Vertices(0, {})


@cached(65536)
def parent(leg: Pair) -> tuple[Pair, Pair]:
    """The parent P and the last end e. Antiquark boxes come off first, each from the last row."""

    def shorter(rows: Rows) -> Rows:
        return rows[:-1] if rows[-1] == 1 else (*rows[:-1], rows[-1] - 1)

    quarks, antiquarks = leg
    if antiquarks:
        return (quarks, shorter(antiquarks)), ANTIQUARK
    return (shorter(quarks), ()), QUARK


@cached(1_000_000)
def vertices(a: Pair, leg: Pair, c: Pair, field: AnyField) -> Vertices:
    """V(a, R, c): the paths of a ⊗ P ⊗ e → c in which P and e form R.

    Those are the eigenvectors of Ω(P, e) with the eigenvalue x(P→R). Ω is a sum over ends, so::

        Ω(P, e) = Ω(a ⊗ P, e) − Ω(a, e)

    The first term is diagonal on the paths. The second is diagonal once e stands before P. With
    W = swap(a, P, e, c)::

        Ω(P, e)[b u, b′ u′] = x(b→c) δ_bb′ δ_uu′ − Σ_{d, w} W[d w, b u] x(a→d) W[d w, b′ u′]

    Within the eigenspace, the vertices are the projections of single paths, orthonormalized in
    turn. The path from which a vertex comes is its leading path.
    """
    if leg == SINGLET:
        return Vertices(int(a == c), {})
    if leg in ENDS:
        is_move = c in moves(a, ENDS[leg], field.group.nc)
        return Vertices(1, {a: field.one}) if is_move else _NONE
    if leg == GLUON:
        return _gluon_vertices(a, c, field)
    if _quarks_needed(a, c) > sum(leg[0]) or _quarks_needed(leg, c) > sum(a[0]):
        return _NONE
    if field.exact and not _reference_leaders(a, leg, c, field):
        return _NONE
    before, last = parent(leg)
    rows, columns, swapped = swap(a, before, last, c, field)
    if not columns:
        return _NONE
    end = ENDS[last]
    paths = [(b, u) for b, places in columns.items() for u in range(places.stop - places.start)]
    x_first = [
        eigenvalues(a, end, field)[d] for d, s in rows.items() for _ in range(s.start, s.stop)
    ]
    omega = field.times(swapped.T * -field.array(x_first), swapped)
    omega.flat[:: len(omega) + 1] += field.array([eigenvalues(b, end, field)[c] for b, _ in paths])
    values = dict(eigenvalues(before, end, field))
    first = (
        [paths.index(path) for path in _reference_leaders(a, leg, c, field)]
        if len(paths) > 1
        else [0]
    )
    found, leading = field.eigenvectors(omega, values.pop(leg), list(values.values()), first)
    if not leading:
        return _NONE
    parts = {b: found[places] for b, places in columns.items()}
    return Vertices(len(leading), parts, tuple(paths[k] for k in leading))


def _reference_leaders(
    a: Pair, leg: Pair, c: Pair, field: AnyField
) -> tuple[tuple[Pair, int], ...]:
    """The leading paths that are tried first: those of the `reference_field`."""
    reference = reference_field(a, leg, c, field)
    return vertices(a, leg, c, reference).leading if reference else ()


def reference_field(a: Pair, leg: Pair, c: Pair, field: AnyField) -> Floating | None:
    """The Nc that fixes the basis of vertices, so that one formula holds for every Nc.

    In floating point it is Nc − 1. Its leading paths go first, so the vertices that exist at a
    lower Nc have the lower numbers. Exact numbers take all their leading paths from floating point
    at the same Nc. No vertex is new once Nc holds the rows of a and R together, so that Nc serves
    all higher ones and general Nc. The result is None if a multiplet does not exist there.
    """
    enough, nc = max(2, pairs.height(a) + pairs.height(leg)), field.group.nc
    lower = enough if nc is None else min(enough, nc if field.exact else nc - 1)
    exists = lower >= max(2, pairs.height(a), pairs.height(leg), pairs.height(c))
    return _floating(lower) if exists else None


@cached(1024)
def _floating(nc: int) -> Floating:
    return floating(ColorGroup(nc))


def _quarks_needed(a: Pair, c: Pair) -> int:
    """The fewest quark ends that lead from a to c.

    One is needed for each box that c's quark diagram has beyond a's, and for each that a's
    antiquark diagram has beyond c's.
    """
    shared = sum(map(min, c[0], a[0])) + sum(map(min, a[1], c[1]))
    return sum(c[0]) + sum(a[1]) - shared


def _gluon_vertices(a: Pair, c: Pair, field: AnyField) -> Vertices:
    """A gluon is a quark and then an antiquark, a → b → c. For a ≠ c there is one path. Else::

        V(a, g, a)[b, v] = √(d_b/d_a) p_v(x(a→b))

    The p_v are the orthonormal polynomials of the weights d_b/d_a. By rule 2, p_0 is the singlet of
    the two ends, so the gluon has v = 1, 2, ... Vertex 1 is the paper's f, and 2 its d or fd.
    """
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
def reachable(a: Pair, leg: Pair, nc: int | None) -> list[Pair]:
    """The multiplets to which the ends of a leg R lead from a, in order: a ⊗ R, and maybe more."""
    if leg == SINGLET:
        return [a]
    before, last = parent(leg)
    found = {c for b in reachable(a, before, nc) for c in moves(b, ENDS[last], nc)}
    return sorted(found, key=pairs.order)


def channels(a: Pair, first: Pair, second: Pair, c: Pair, field: AnyField) -> Channels:
    """The multiplets b of ((a R) S) → c, each with the slice of its vertices u and v."""
    nc = field.group.nc
    if second in ENDS:
        sizes = [(b, vertices(a, first, b, field).size) for b in moves(c, -ENDS[second], nc)]
    else:
        onward = [(b, vertices(b, second, c, field).size) for b in reachable(a, first, nc)]
        sizes = [(b, n * vertices(a, first, b, field).size) for b, n in onward if n]
    return laid_out(sizes)


def laid_out(sizes: Iterable[tuple[Pair, int]]) -> Channels:
    """Consecutive slices of these sizes."""
    found, start = {}, 0
    for b, size in sizes:
        if size:
            found[b], start = slice(start, start + size), start + size
    return found


def size_of(channels: Channels) -> int:
    return next(reversed(channels.values())).stop if channels else 0


@cached(1_000_000)
def swap(a: Pair, first: Pair, second: Pair, c: Pair, field: AnyField) -> ChannelMatrix:
    """From ((a R) S) to ((a S) R), with the total c.

    Two ends follow `rules.cross`. If only S is an end, R is split: see `_past_one_end`. If only R
    is one, swap(a, R, S, c) is the transpose of swap(a, S, R, c). Otherwise S is split into P and
    e, and R passes first P and then e::

        swap(a, R, S, c)[d u′ v′, b u v] = Σ_{y, z, r, s, t}
            V(a, S, d)[y t, u′]                 P and e form S again, now before R
            swap(y, R, e, c)[d v′, z r]         R passes e
            swap(a, R, P, z)[y t r, b u s]      R passes P
            V(b, S, c)[z s, v]                  split S

    Read such products from the bottom up. y and z are multiplets, and r, s and t are vertices.
    """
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
    parts = ParentThenEnd(
        old_vertices=lambda b: vertices(b, second, c, field),
        with_parent=lambda z: swap(a, first, before, z, field),
        with_end=lambda y: swap(y, first, last, c, field),
        new_vertices=lambda d: vertices(a, second, d, field),
    )
    return ChannelMatrix(rows, columns, parts.matrix(rows, columns, field))


def _past_one_end(
    a: Pair, leg: Pair, end: Pair, c: Pair, rows: Channels, columns: Channels, field: AnyField
) -> Array:
    """The swap of a leg R with a single `end` q. R is split into P and e, and q passes both::

    swap(a, R, q, c)[d v′, b u] = Σ_{y, z, s, t}
        V(d, R, c)[z t, v′]             P and e form R again, now after q
        swap(a, P, q, z)[d t, y s]      q passes P
        cross(y, b, c)[z]               q passes e
        V(a, R, b)[y s, u]              split R
    """
    (before, last), size = parent(leg), size_of(columns)
    # For each z: swap(a, P, q, z), and the two lowest factors, on which it acts.
    crossed: dict[Pair, tuple[ChannelMatrix, Array]] = {}
    for b, places in columns.items():
        for y, vertex in vertices(a, leg, b, field).parts.items():
            for z, amplitude in cross(y, b, c, ENDS[last], ENDS[end], field).items():
                if z not in crossed:
                    inner = swap(a, before, end, z, field)
                    crossed[z] = inner, field.zeros(len(inner.matrix), size)
                inner, state = crossed[z]
                state[inner.columns[y], places] = vertex * amplitude
    passed = {z: field.times(inner.matrix, state) for z, (inner, state) in crossed.items()}
    matrix = field.zeros(size, size)
    for d, places in rows.items():
        closed = [
            field.times(vertex.T, passed[z][crossed[z][0].rows[d]])
            for z, vertex in vertices(d, leg, c, field).parts.items()
            if z in passed
        ]
        matrix[places] = reduce(add, closed)
    return matrix


class ParentThenEnd(NamedTuple):
    """The sum in `swap` that splits S into P and e. `joining.joined` has a sum of the same form::

    matrix[d u′ v′, b u v] = Σ_{y, z, r, s, t}
        new_vertices(d)[y t, u′]  with_end(y)[d v′, z r]
        with_parent(z)[y t r, b u s]  old_vertices(b)[z s, v]
    """

    old_vertices: Callable[[Pair], Vertices]
    with_parent: Callable[[Pair], ChannelMatrix]
    with_end: Callable[[Pair], ChannelMatrix]
    new_vertices: Callable[[Pair], Vertices]

    def matrix(self, rows: Channels, columns: Channels, field: AnyField) -> Array:
        size = size_of(columns)
        halfway = self._parent_moved(columns, field)
        # For each y: with_end(y) times `halfway`, with the axes t, (d v′) and (b u v).
        through: dict[Pair, tuple[Channels, Array]] = {}
        matrix = field.zeros(size, size)
        for d, places in rows.items():
            for y, vertex in self.new_vertices(d).parts.items():
                if y not in through:
                    inner_rows, inner_columns, inner = self.with_end(y)
                    state = field.zeros(len(inner), len(vertex), size)
                    for z in inner_columns.keys() & halfway.keys():
                        channels_of_z, moved = halfway[z]
                        block = moved[channels_of_z[y]].reshape(len(vertex), -1, size)
                        state[inner_columns[z]] = block.swapaxes(0, 1)
                    passed = field.times(inner, state.reshape(len(inner), -1))
                    through[y] = inner_rows, passed.reshape(state.shape).swapaxes(0, 1)
                inner_rows, passed = through[y]
                closed = field.times(vertex.T, passed[:, inner_rows[d]].reshape(len(vertex), -1))
                matrix[places] += closed.reshape(-1, size)
        return matrix

    def _parent_moved(
        self, columns: Channels, field: AnyField
    ) -> dict[Pair, tuple[Channels, Array]]:
        """For each z: Σ_s with_parent(z)[y t r, b u s] old_vertices(b)[z s, v], with its rows."""
        found: dict[Pair, tuple[Channels, Array]] = {}
        for b, places in columns.items():
            for z, vertex in self.old_vertices(b).parts.items():
                inner_rows, inner_columns, inner = self.with_parent(z)
                if z not in found:
                    found[z] = inner_rows, field.zeros(len(inner), size_of(columns))
                passed = field.times(inner[:, inner_columns[b]].reshape(-1, len(vertex)), vertex)
                found[z][1][:, places] = passed.reshape(len(inner), -1)
        return found
