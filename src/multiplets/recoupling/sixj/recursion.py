"""The vertices and swaps of any multiplets, by recursion in their boxes.

A multiplet R is part of P ⊗ e, where its parent P has one box fewer and e is its last end. To split
R is to write it so. The recursion has two objects, both real:

- V(a, R, c)[b u, v], from `vertices`. Vertex v of a ⊗ R → c is a sum of paths: vertex u of
  a ⊗ P → b, then the move b → c of e. V holds their amplitudes.
- swap(a, R, S, c)[d u′ v′, b u v], the matrix from ((a R) S) to ((a S) R). Its columns
  are a ⊗ R → b by vertex u, then b ⊗ S → c by v. Its rows are a ⊗ S → d by u′, then d ⊗ R → c
  by v′. An end has one vertex only, whose index is left out.

V of R needs V of P. A swap of R needs V of R, and the swaps of P and of e. So the two go through
ever fewer boxes, down to `rules.cross`, and only ever hold small matrices.

Floating vertices are orthonormal. Exact ones are only orthogonal, which keeps every entry rational,
and their `norms`, or squared lengths, stand beside them. A transpose then becomes `field.adjoint`.

In the code R and S are `first` and `second`, or `leg`; P and e are `before` and `last`.
"""

from collections.abc import Callable, Iterable
from functools import reduce
from operator import add
from typing import Any, NamedTuple

import numpy as np

from multiplets.base.arrays import Array
from multiplets.base.caches import cached
from multiplets.base.exact_numbers import ColorGroup
from multiplets.recoupling.sixj.fields import Floating, WorkingField, floating, ones
from multiplets.recoupling.sixj.rules import create, cross, eigenvalues
from multiplets.young import pairs
from multiplets.young.moves import gluon_moves, moves, vertex_count, vertex_polynomial
from multiplets.young.pairs import ANTIQUARK, GLUON, QUARK, SINGLET, Pair, Rows

ENDS = {QUARK: 1, ANTIQUARK: -1}

Channels = dict[Pair, slice]
"""The rows, or columns, that each b of a → b → c has in a matrix. There is one for each vertex u of
a → b with each vertex v of b → c, and v runs faster."""


class Vertices(NamedTuple):
    """An orthogonal basis of the vertices of a ⊗ R → c."""

    size: int
    parts: dict[Pair, Array]
    """V(a, R, c)[b u, v] is parts[b][u, v]."""
    duals: dict[Pair, Array]
    """V*(a, R, c), with Σ_{b, u} V*[b u, v] V[b u, v′] = δ_vv′. It forms R again from P and e.
    In floating point it is V. Exact numbers need only the leading paths, which saves most terms."""
    norms: Array
    """The squared length of each vertex: Σ_{b, u} V[b u, v]² norm(u) n(b→c) / n(P→R)."""
    leading: tuple[tuple[Pair, int], ...] = ()
    """The leading path (b, u) of each vertex. It is positive there, and later ones are 0."""


class ChannelMatrix(NamedTuple):
    """A 6j symbol as a matrix, with the multiplet that each row and column passes through."""

    rows: Channels
    columns: Channels
    matrix: Array


_NONE = Vertices(0, {}, {}, ones(0))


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
def vertices(a: Pair, leg: Pair, c: Pair, field: WorkingField) -> Vertices:
    """V(a, R, c): the paths of a ⊗ P ⊗ e → c in which P and e form R.

    Those are the eigenvectors of Ω(P, e) with the eigenvalue x(P→R). We find them from a matrix
    that is a function of Ω(P, e): `_last_two_ends` where it applies, and otherwise `_omega`.

    Within the eigenspace, the vertices are the projections of single paths, orthogonalized in
    turn. The path from which a vertex comes is its leading path.
    """
    if leg == SINGLET:
        return Vertices(1, {}, {}, field.one[0]) if a == c else _NONE
    if leg in ENDS:
        is_move = c in moves(a, ENDS[leg], field.group.nc)
        return _one_path(a, field.move_norm(a, ENDS[leg], c), field) if is_move else _NONE
    if leg == GLUON:
        return _gluon_vertices(a, c, field)
    if not _may_hold(a, leg, c):
        return _NONE
    if field.exact and not _reference_paths(a, leg, c, field):
        return _NONE
    before, last = parent(leg)
    columns = channels(a, before, last, c, field)
    if not columns:
        return _NONE
    end, norms = ENDS[last], channel_norms(a, before, last, c, columns, field)
    paths = [(b, u) for b, places in columns.items() for u in range(places.stop - places.start)]
    first = [paths.index(path) for path in _reference_paths(a, leg, c, field)]
    if len(first) == len(paths):  # every path forms R
        matrix, values = field.identity(len(paths)), {leg: field.unit}
    else:
        function_of_omega = _last_two_ends if parent(before)[1] == last else _omega
        matrix, values = function_of_omega(a, before, last, c, columns, field)
    others = [value for other, value in values.items() if other != leg and _may_hold(a, other, c)]
    found = field.eigenvectors(matrix, norms, values[leg], others, first)
    if not found.leading:
        return _NONE
    leading = tuple(paths[k] for k in found.leading)
    parts = {b: found.columns[places] for b, places in columns.items()}
    if not field.exact:
        return Vertices(len(leading), parts, parts, found.norms, leading)
    duals = {b: found.duals[columns[b]] for b, _ in leading}
    norms = found.norms / field.move_norm(before, end, leg)
    return Vertices(len(leading), parts, duals, norms, leading)


def _last_two_ends(
    a: Pair, leg: Pair, end: Pair, c: Pair, columns: Channels, field: WorkingField
) -> tuple[Array, dict[Pair, Any]]:
    """The exchange of an `end` q with the last end e of R, if the two are of one kind::

        σ[b′ u′, b u] = Σ_{y, s} V†(a, R, b′)[u′, y s]  cross(y, b, c)[b′]  V(a, R, b)[y s, u]

    This is the part that leaves R as it is. By rule 1 it is 1/(x(R→T) − x(P→R)) where R and q form
    T. The result is the matrix, and that eigenvalue for each T.
    """
    kind, size = ENDS[end], size_of(columns)
    matrix = field.zeros(size, size)
    for b, places in columns.items():
        for y, vertex in vertices(a, leg, b, field).parts.items():
            for other, amplitude in cross(y, b, c, kind, kind, field).items():
                if other in columns:
                    closing = projections(a, leg, other, field)[y]
                    matrix[columns[other], places] += field.times(closing, vertex * amplitude)
    x = eigenvalues(parent(leg)[0], kind, field)[leg]
    return matrix, {total: 1 / (y - x) for total, y in eigenvalues(leg, kind, field).items()}


def _omega(
    a: Pair, leg: Pair, end: Pair, c: Pair, columns: Channels, field: WorkingField
) -> tuple[Array, dict[Pair, Any]]:
    """Ω(R, q) for an `end` q, and its eigenvalue for each T. Ω is a sum over ends, so::

        Ω(R, q) = Ω(a ⊗ R, q) − Ω(a, q)

    The first term is diagonal on the paths. The second is diagonal once q stands before R. With
    W = swap(a, R, q, c)::

        Ω(R, q)[b u, b′ u′] = x(b→c) δ_bb′ δ_uu′ − Σ_{d, w} W⁻¹[b u, d w] x(a→d) W[d w, b′ u′]

    This serves for any q, but costs far more than `_last_two_ends`.
    """
    kind, (rows, _, swapped) = ENDS[end], swap(a, leg, end, c, field)
    ahead = [eigenvalues(a, kind, field)[d] for d in _multiplet_of_each(rows)]
    matrix = field.times(swap_back(a, end, leg, c, field).matrix * -field.array(ahead), swapped)
    matrix.flat[:: len(matrix) + 1] += [
        eigenvalues(b, kind, field)[c] for b in _multiplet_of_each(columns)
    ]
    return matrix, eigenvalues(leg, kind, field)


def _multiplet_of_each(channels: Channels) -> list[Pair]:
    """The multiplet of each row or column."""
    return [b for b, places in channels.items() for _ in range(places.start, places.stop)]


@cached(1_000_000)
def projections(a: Pair, leg: Pair, c: Pair, field: WorkingField) -> dict[Pair, Array]:
    """V†(a, R, c)[v, b u], by b: the component of the path (b, u) along vertex v."""
    found, (before, last) = vertices(a, leg, c, field), parent(leg)
    own = found.norms * field.move_norm(before, ENDS[last], leg)
    return {
        b: field.adjoint(part, channel_norms(a, before, last, c, {b: slice(len(part))}, field), own)
        for b, part in found.parts.items()
    }


def _one_path(b: Pair, norm: object, field: WorkingField) -> Vertices:
    parts = {b: field.one}
    return Vertices(1, parts, parts, field.array([norm]) if field.exact else ones(1))


def channel_norms(
    a: Pair, first: Pair, second: Pair, c: Pair, channels: Channels, field: WorkingField
) -> Array:
    """The norm of each (b u v) of ((a R) S) → c: that of u times that of v."""
    if not field.exact:
        return ones(size_of(channels))
    both = ((vertices(a, first, b, field), vertices(b, second, c, field)) for b in channels)
    return field.array([u * v for one, other in both for u in one.norms for v in other.norms])


def _reference_paths(
    a: Pair, leg: Pair, c: Pair, field: WorkingField
) -> tuple[tuple[Pair, int], ...]:
    """The leading paths that are tried first: those of the `reference_field`."""
    reference = reference_field(a, leg, c, field)
    return vertices(a, leg, c, reference).leading if reference else ()


def reference_field(a: Pair, leg: Pair, c: Pair, field: WorkingField) -> Floating | None:
    """The Nc whose leading paths choose the vertices here, which gives all Nc the same formulas.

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


def _may_hold(a: Pair, leg: Pair, c: Pair) -> bool:
    """A quick test that a ⊗ R may hold c: each factor has enough quarks to take the other to c."""
    return _quarks_needed(a, c) <= sum(leg[0]) and _quarks_needed(leg, c) <= sum(a[0])


@cached(65536)
def _quarks_needed(a: Pair, c: Pair) -> int:
    """The fewest quark ends that lead from a to c.

    One is needed for each box that c's quark diagram has beyond a's, and for each that a's
    antiquark diagram has beyond c's.
    """
    shared = sum(map(min, c[0], a[0])) + sum(map(min, a[1], c[1]))
    return sum(c[0]) + sum(a[1]) - shared


def _gluon_vertices(a: Pair, c: Pair, field: WorkingField) -> Vertices:
    """A gluon is a quark and then an antiquark, a → b → c. For a ≠ c there is one path. Else::

        V(a, g, a)[b, v] = √(d_b/d_a) p_v(x(a→b))

    The p_v are the orthonormal polynomials of the weights d_b/d_a. By rule 2, p_0 is the singlet of
    the two ends, so the gluon has v = 1, 2, ... Vertex 1 is the paper's f, and 2 its d or fd.
    """
    nc = field.group.nc
    own = field.move_norm(QUARK, -1, GLUON)
    if a != c:
        if not (b := gluon_moves(a, nc).get(c)):
            return _NONE
        return _one_path(b, field.move_norm(a, 1, b) / own * field.move_norm(b, -1, c), field)
    polynomials = [vertex_polynomial(a, v + 1, field.group) for v in range(vertex_count(a, nc))]
    if not polynomials:
        return _NONE
    norms = field.array([field.number(p.norm) for p in polynomials])
    parts = {
        b: field.array([[field.number(p.values[b]) for p in polynomials]]) * weight
        for b, weight in create(a, 1, field).items()
    }
    if not field.exact:
        sizes = np.sqrt([field.number(1 / p.norm) for p in polynomials])
        parts = {b: part * sizes for b, part in parts.items()}
        return Vertices(len(norms), parts, parts, ones(len(norms)))
    duals = {
        b: part * field.move_norm(a, 1, b) * field.move_norm(b, -1, a) / norms
        for b, part in parts.items()
    }
    return Vertices(len(norms), parts, duals, norms / own)


@cached(65536)
def reachable(a: Pair, leg: Pair, nc: int | None) -> list[Pair]:
    """The multiplets to which the ends of a leg R lead from a, in order: a ⊗ R, and maybe more."""
    if leg == SINGLET:
        return [a]
    before, last = parent(leg)
    found = {c for b in reachable(a, before, nc) for c in moves(b, ENDS[last], nc)}
    return sorted(found, key=pairs.order)


def channels(a: Pair, first: Pair, second: Pair, c: Pair, field: WorkingField) -> Channels:
    """The multiplets b of ((a R) S) → c, each with the slice of its vertices u and v."""
    nc = field.group.nc
    if second in ENDS:
        sizes = [(b, vertices(a, first, b, field).size) for b in moves(c, -ENDS[second], nc)]
    else:
        near = (b for b in reachable(a, first, nc) if _may_hold(b, second, c))
        onward = [(b, vertices(a, first, b, field).size) for b in near]
        sizes = [(b, n * vertices(b, second, c, field).size) for b, n in onward if n]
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
def swap(a: Pair, first: Pair, second: Pair, c: Pair, field: WorkingField) -> ChannelMatrix:
    """From ((a R) S) to ((a S) R), with the total c.

    Two ends follow `rules.cross`. If only S is an end, R is split: see `_past_one_end`. If only R
    is one, swap(a, R, S, c) is the inverse of swap(a, S, R, c). Otherwise S is split into P and
    e, and R passes first P and then e::

        swap(a, R, S, c)[d u′ v′, b u v] = Σ_{y, z, r, s, t}
            V*(a, S, d)[y t, u′]                P and e form S again, now before R
            swap(y, R, e, c)[d v′, z r]         R passes e
            swap(a, R, P, z)[y t r, b u s]      R passes P
            V(b, S, c)[z s, v]                  split S

    Read such products from the bottom up. y and z are multiplets, and r, s and t are vertices.
    """
    if first in ENDS and second not in ENDS:
        return swap_back(a, first, second, c, field)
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


def swap_back(a: Pair, first: Pair, second: Pair, c: Pair, field: WorkingField) -> ChannelMatrix:
    """swap(a, R, S, c), as the inverse of swap(a, S, R, c)."""
    columns, rows, matrix = swap(a, second, first, c, field)
    old = channel_norms(a, first, second, c, columns, field)
    new = channel_norms(a, second, first, c, rows, field)
    return ChannelMatrix(rows, columns, field.adjoint(matrix, old, new))


def _past_one_end(
    a: Pair, leg: Pair, end: Pair, c: Pair, rows: Channels, columns: Channels, field: WorkingField
) -> Array:
    """The swap of a leg R with a single `end` q. R is split into P and e, and q passes both::

    swap(a, R, q, c)[d v′, b u] = Σ_{y, z, s, t}
        V*(d, R, c)[z t, v′]            P and e form R again, now after q
        swap(a, P, q, z)[d t, y s]      q passes P
        cross(y, b, c)[z]               q passes e
        V(a, R, b)[y s, u]              split R
    """
    (before, last), size = parent(leg), size_of(columns)
    duals = {d: vertices(d, leg, c, field).duals for d in rows}
    needed = {z for own in duals.values() for z in own}
    # For each z: swap(a, P, q, z), and the two lowest factors, on which it acts.
    crossed: dict[Pair, tuple[ChannelMatrix, Array]] = {}
    for b, places in columns.items():
        for y, vertex in vertices(a, leg, b, field).parts.items():
            for z, amplitude in cross(y, b, c, ENDS[last], ENDS[end], field).items():
                if z not in needed:
                    continue
                if z not in crossed:
                    inner = swap(a, before, end, z, field)
                    crossed[z] = inner, field.zeros(len(inner.matrix), size)
                inner, state = crossed[z]
                state[inner.columns[y], places] = vertex * amplitude
    passed = {z: _applied(*crossed[z], z, duals, field) for z in crossed}
    matrix = field.zeros(size, size)
    for d, places in rows.items():
        closed = [field.times(dual.T, passed[z][d]) for z, dual in duals[d].items() if z in passed]
        matrix[places] = reduce(add, closed)
    return matrix


def _applied(
    symbol: ChannelMatrix,
    state: Array,
    between: Pair,
    duals: dict[Pair, dict[Pair, Array]],
    field: WorkingField,
) -> dict[Pair, Array]:
    """symbol times state, by the d of its rows. Exact numbers skip the rows that no dual reads."""
    if field.exact:
        read = (d for d in symbol.rows if between in duals.get(d, ()))
        return {d: field.times(symbol.matrix[symbol.rows[d]], state) for d in read}
    product = field.times(symbol.matrix, state)
    return {d: product[places] for d, places in symbol.rows.items()}


class ParentThenEnd(NamedTuple):
    """The sum in `swap` that splits S into P and e. `joining.joined` has a sum of the same form::

    matrix[d u′ v′, b u v] = Σ_{y, z, r, s, t}
        new_vertices*(d)[y t, u′]  with_end(y)[d v′, z r]
        with_parent(z)[y t r, b u s]  old_vertices(b)[z s, v]
    """

    old_vertices: Callable[[Pair], Vertices]
    with_parent: Callable[[Pair], ChannelMatrix]
    with_end: Callable[[Pair], ChannelMatrix]
    new_vertices: Callable[[Pair], Vertices]

    def matrix(self, rows: Channels, columns: Channels, field: WorkingField) -> Array:
        size = size_of(columns)
        halfway = self._parent_moved(columns, field)
        duals = {d: self.new_vertices(d).duals for d in rows}
        # For each y and d: with_end(y) times `halfway`, with the axes v′ and (t b u v).
        passed: dict[Pair, dict[Pair, Array]] = {}
        matrix = field.zeros(size, size)
        for d, places in rows.items():
            for y, dual in duals[d].items():
                if y not in passed:
                    inner = self.with_end(y)
                    state = field.zeros(len(inner.matrix), len(dual), size)
                    for z in inner.columns.keys() & halfway.keys():
                        channels_of_z, moved = halfway[z]
                        block = moved[channels_of_z[y]].reshape(len(dual), -1, size)
                        state[inner.columns[z]] = block.swapaxes(0, 1)
                    passed[y] = _applied(inner, state.reshape(len(state), -1), y, duals, field)
                by_vertex = passed[y][d].reshape(-1, len(dual), size).swapaxes(0, 1)
                closed = field.times(dual.T, by_vertex.reshape(len(dual), -1))
                matrix[places] += closed.reshape(-1, size)
        return matrix

    def _parent_moved(
        self, columns: Channels, field: WorkingField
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
