"""The sum over all orderings of gluons along lines, with no ordering expanded alone.

Let v(G) be the sum over the orderings of the gluons G on a line, each with its amplitude. Any one
of them may be the last on the line, so::

    v(G) = Σ_{g in G} (emission of g from the line's open end) v(G without g)

As a map from amplitudes to vectors, v is the same for all sets of j − 1 gluons. So one map makes
the j vectors on the right together, as its columns. A line is a quark line of T or a chain of f.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations_with_replacement, permutations, product
from math import comb, factorial
from typing import NamedTuple

import numpy as np

from multiplets.base.arrays import Array
from multiplets.base.errors import MultipletsError
from multiplets.base.text import bracketed
from multiplets.color.traces import permutation_basis
from multiplets.color.traces.indices import Index
from multiplets.histories.legs import ANTIQUARK, GLUON, QUARK, Leg
from multiplets.recoupling import matrix_cost
from multiplets.recoupling.linear import floating_maps, maps
from multiplets.recoupling.linear.floating_maps import DenseMap, Interleaved, RowSelection
from multiplets.recoupling.linear.maps import Map, Schedule
from multiplets.recoupling.linear.scipy_operator import Operator
from multiplets.recoupling.operators import networks
from multiplets.recoupling.operators.correlators import Calculator
from multiplets.recoupling.operators.networks import NetworkVertex, contracted
from multiplets.recoupling.sixj.fields import AnyField

_SMALL_MATRIX = 120_000
"""Up to so many entries, the vectors of all orderings are quicker as a dense matrix."""


class OpenLine(NamedTuple):
    """The names of the first and the last leg of a line."""

    start: Index
    end: Index


@dataclass(frozen=True)
class OpenLines:
    """Lines to which gluons are attached one by one, each at the end of a line."""

    legs: dict[Index, Leg]
    """The starts, the ends and the gluons, in the order in which they will stand."""
    starts: tuple[Index, ...]
    ends: tuple[Index, ...]
    field: AnyField

    @cached_property
    def gluons(self) -> list[Index]:
        return [name for name in self.legs if name not in self.starts + self.ends]

    @property
    def count(self) -> int:
        lines, gluons = len(self.ends), len(self.gluons)
        return factorial(lines) * comb(gluons + lines - 1, gluons) * factorial(gluons)

    @property
    def vertex(self) -> networks.VertexType:
        """Its indices are the gluon, the line so far, and the line's new end."""
        return networks.F if self.legs[self.ends[0]] == GLUON else networks.T

    def listed(self) -> Iterator[list[tuple[OpenLine, list[Index]]]]:
        """Each ordering as its lines, each with its gluons."""
        shares = combinations_with_replacement(range(len(self.ends)), len(self.gluons))
        for starts, owners in product(permutations(self.starts), shares):
            for gluons in permutations(sorted(self.gluons)):
                yield [
                    (line, [gluon for gluon, owner in zip(gluons, owners) if owner == k])
                    for k, line in enumerate(map(OpenLine, starts, self.ends))
                ]

    def _with_gluons(self, gluons: int) -> Schedule:
        """An empty schedule on the legs, with only the first so many gluons."""
        absent = self.gluons[gluons:]
        return Schedule(item for item in self.legs.items() if item[0] not in absent)

    def summed(self) -> Map:
        """From amplitudes in the order of `listed` to their vector, without `VertexType.weight`."""
        order, schedule = self._order(), self._with_gluons(0)
        bare = []
        for starts in permutations(self.starts):
            lines = map(OpenLine, starts, self.ends)
            deltas = [NetworkVertex(networks.delta(self.legs[line.start]), line) for line in lines]
            bare.append(contracted(Schedule(), deltas, schedule.names).map(self.field))
        # sums[k] is the map v with all the gluons so far on the lines 0 to k.
        sums = [_small_as_dense(_side_by_side(bare))] * len(self.ends)
        for j in range(1, len(self.gluons) + 1):
            last_on = [
                maps.then(Interleaved(fewer, j), self._attached(j, end))
                for fewer, end in zip(sums, self.ends)
            ]
            sums = [_small_as_dense(_side_by_side(last_on[: k + 1])) for k in range(len(sums))]
        return maps.then(RowSelection(order, len(order)), sums[-1])

    def _attached(self, j: int, end: Index) -> Map:
        """Σ_i (emission of gluon i) v_i, from j interleaved vectors v_i that each lack gluon i.

        The line's end is swapped to place i before it emits, while the space is small. The swaps
        W_i that bring it back are shared, as in Horner's rule: ... W_1 (term_1 + W_0 term_0).
        """
        first, emit = list(self.legs).index(self.gluons[0]), self.vertex.link((1,), (0, 2))
        total = None
        for i in range(j):
            schedule = (
                self._with_gluons(j - 1).carry(end, first + i).act(emit, first + i, ("new", end))
            )
            emission = schedule.map(self.field)
            term = maps.then(RowSelection(slice(i, None, j), j * emission.shape[1]), emission)
            total = maps.total([(1, total), (1, term)], term.shape) if total else term
            onward = first + i + 2 if i + 1 < j else self._with_gluons(j).names.index(end)
            total = maps.then(total, schedule.onward().carry(end, onward).map(self.field))
        assert total
        return total

    def _order(self) -> Array:
        """Where each input of the nested sums stands in `listed`."""
        lines = len(self.ends)
        pairings = np.arange(factorial(lines))
        # For each input: each gluon's rank so far, and a code for the pairing and their lines.
        tables = [(np.zeros((0, len(pairings)), np.int8), pairings)] * lines
        for j in range(1, len(self.gluons) + 1):
            grown = []
            for k, (ranks, codes) in enumerate(tables):
                earlier = ranks.repeat(j, 1)
                last = np.tile(np.arange(j, dtype=np.int8), ranks.shape[1])
                earlier += earlier >= last
                grown.append((np.vstack((earlier, last)), codes.repeat(j) * lines + k))
            tables = [
                (np.hstack([x for x, _ in grown[:k]]), np.hstack([x for _, x in grown[:k]]))
                for k in range(1, lines + 1)
            ]
        ranks, codes = tables[-1]
        by_number = np.argsort(np.argsort(self.gluons)).astype(np.int8)
        shares = np.unique(codes, return_inverse=True)[1] if lines > 1 else 0
        return np.asarray(shares * factorial(len(ranks)) + permutation_basis.rank(by_number[ranks]))


def _side_by_side(parts: Sequence[Map]) -> Map:
    """Each map takes its own stretch of the input, and their images add up."""
    if len(parts) == 1:
        return parts[0]
    inputs, first, terms = sum(part.shape[1] for part in parts), 0, []
    for part in parts:
        terms.append(
            (1, maps.then(RowSelection(slice(first, first + part.shape[1]), inputs), part))
        )
        first += part.shape[1]
    return maps.total(terms, (parts[0].shape[0], inputs))


def _small_as_dense(linear: Map) -> Map:
    rows, columns = linear.shape
    if max(rows, columns) * columns > _SMALL_MATRIX:
        for leaf in maps.leaves(linear):
            floating_maps.prepared(leaf)
        return linear
    return DenseMap(floating_maps.apply(linear, np.eye(columns)))


class Orderings(Operator):
    """The map from partial amplitudes to a vector in a basis, from `Basis.orderings`.

    Column σ holds the coefficients of the color structure c_σ of one ordering, so::

        orderings @ A = the coefficients of Σ_σ A_σ c_σ

    The basis is orthonormal, so the squared norm of that vector is the squared amplitude, summed
    over colors. This is an `Operator`, with all its arithmetic, and its columns are not stored.

    Attributes
    ----------
    shape : tuple[int, int]
        The number of basis vectors, and the number of orderings.

    Examples
    --------
    >>> import numpy as np
    >>> from multiplets import basis
    >>> orderings = basis("g g > g g", nc=3, exact=False).orderings("adjoint")
    >>> orderings.shape
    (8, 2)
    >>> vector = orderings @ np.array([1.0, -1.0])
    >>> round(float(np.vdot(vector, vector).real))
    72
    """

    def __init__(self, linear: Map, lines: OpenLines, traced: int | None) -> None:
        super().__init__(linear)
        self._lines, self._traced = lines, traced

    def structures(self) -> Iterator[str]:
        """The color structure c_σ of each column, in the order that the amplitudes must have.

        Returns
        -------
        Iterator[str]
            Color expressions, which `tensor` and `Basis.expand` read.

        Examples
        --------
        >>> from multiplets import basis
        >>> list(basis("q qbar > g g", nc=3, exact=False).orderings("trace").structures())
        ['T(3,4,2,1)', 'T(4,3,2,1)']
        """
        for ordering in self._lines.listed():
            yield "*".join(self._text(line, gluons) for line, gluons in ordering)

    def _text(self, line: OpenLine, gluons: list[Index]) -> str:
        if self._traced:
            return "Tr" + bracketed([self._traced, *gluons])
        if self._lines.vertex is networks.T:
            return "T" + bracketed([*gluons, *line])
        between = [line.start, *(f"x{k}" for k in range(1, len(gluons))), line.end]
        chain = (f"f({x},{gluon},{y})" for x, gluon, y in zip(between, gluons, between[1:]))
        return "*".join(chain) or f"delta({line.start},{line.end})"


def orderings(kind: str, calculator: Calculator) -> Orderings:
    layout, field = calculator.layout, calculator.field
    _check(kind, calculator)
    gluons, rows, columns = (
        tuple(number for number, leg in layout.numbered.items() if leg == parton)
        for parton in (GLUON, QUARK, ANTIQUARK)
    )
    legs, traced, closing = dict(layout.chain), None, []
    starts: tuple[Index, ...] = rows
    ends: tuple[Index, ...] = columns
    if kind == "adjoint":
        starts, ends = gluons[:1], gluons[-1:]
    elif not rows:  # the first gluon closes an open line
        traced, starts, ends = gluons[0], ("row",), ("column",)
        del legs[traced]
        legs |= {"row": QUARK, "column": ANTIQUARK}
        closing = [NetworkVertex(networks.T, (traced, "column", "row"))]
    lines = OpenLines(_gluons_together(legs, starts, ends), starts, ends, field)
    matrix_cost.check_orderings(lines.count, len(ends), len(lines.gluons), calculator.space.size)
    finish = contracted(Schedule(lines.legs.items()), closing, layout.names).map(field)
    whole = maps.then(lines.summed(), _small_as_dense(finish), calculator.to_chain.transposed())
    linear = Interleaved(whole, 1)  # events, and their real and imaginary parts, share the cores
    # A structure has f(x,g,y) for the gluon g, and the vertex is used as f(g,x,y).
    weight = lines.vertex.weight(field.group) * (-1 if kind == "adjoint" else 1)
    weight = weight ** (len(lines.gluons) + len(closing))
    return Orderings(maps.total([(weight, linear)], linear.shape), lines, traced)


def _gluons_together(
    legs: dict[Index, Leg], starts: Sequence[Index], ends: Sequence[Index]
) -> dict[Index, Leg]:
    """The gluons first, in their order, though a line's start may stay ahead of them."""
    first = next(iter(legs))

    def rank(name: Index) -> int:
        if name == first and name in starts:
            return 0
        return 3 if name in starts else 2 if name in ends else 1

    return {name: legs[name] for name in sorted(legs, key=rank)}


def _check(kind: str, calculator: Calculator) -> None:
    legs = set(calculator.layout.chain.values())
    if calculator.field.exact:
        raise MultipletsError(
            "Orderings are summed in floating point: make the basis with nc and exact=False. "
            "For exact columns, give `expand` a list of color expressions."
        )
    if kind not in ("adjoint", "trace"):
        raise MultipletsError(f'Orderings are "adjoint" or "trace", not {kind!r}.')
    if kind == "adjoint" and legs != {GLUON}:
        raise MultipletsError('Adjoint orderings are for gluons alone. With quarks take "trace".')
    if len(calculator.layout.names) < 2 or not legs <= {GLUON, QUARK, ANTIQUARK}:
        raise MultipletsError(
            "Orderings are for two or more quarks, antiquarks and gluons, with no epsilon tensor. "
            "Give `expand` a list of color expressions."
        )
    if kind == "trace" and calculator.c_even:
        raise MultipletsError(
            "A single trace is not even under charge conjugation. Use the whole basis, or the "
            "adjoint orderings."
        )
