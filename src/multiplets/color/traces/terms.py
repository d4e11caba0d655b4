"""Sums of trace structures with one common factor, and the sums over their indices.

The Fierz identity is applied in two stages: `subtract_singlet` gives its −1/Nc term, and `glue`
then joins the lines as for a gluon of U(Nc).
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import reduce
from math import factorial
from typing import NamedTuple

import numpy as np
from flint import fmpz_poly

from multiplets.base import limits
from multiplets.base.arrays import Array, merge
from multiplets.base.exact_numbers import ColorGroup, Scalar, Unit, common_multiple, unit_order
from multiplets.color.traces import permutation_basis, polynomials, structures
from multiplets.color.traces.indices import GLUON, ROW, FreeIndices, SplitLegs, places
from multiplets.color.traces.permutation_basis import End
from multiplets.color.traces.structures import canonical

_WAY_OUT = "Contract in smaller steps, or use expand, which needs no trace basis."


class TraceTerms(NamedTuple):
    """factor * (the sum of each polynomial of `values` times its structure in `links`).

    The factor is a single term, so roots and powers of TR never enter the arrays.
    """

    factor: Scalar
    links: Array
    values: Array

    @property
    def size(self) -> int:
        return int(self.links.shape[1])


def collect(parts: Iterable[TraceTerms]) -> tuple[TraceTerms, ...]:
    """The normal form of a sum: one part for each product of roots and power of TR.

    A part has its structures in order, a positive factor, and no common divisor in its polynomials.
    """
    by_unit: dict[Unit, list[tuple[fmpz_poly, fmpz_poly, TraceTerms]]] = defaultdict(list)
    for part in parts:
        for unit, (top, bottom) in part.factor.terms.items():
            by_unit[unit].append((top, bottom, part))
    collected = []
    for unit in sorted(by_unit, key=unit_order):
        tops, bottoms, alike = zip(*by_unit[unit])
        top = reduce(fmpz_poly.gcd, tops, fmpz_poly())
        bottom = common_multiple(bottoms)
        limits.DEGREE.check(bottom.degree(), "This sum")
        scaled = [
            polynomials.times(p.values, a // top * (bottom // b)) for a, b, p in by_unit[unit]
        ]
        links, values = merge(
            np.concatenate([p.links for p in alike], 1), polynomials.side_by_side(scaled)
        )
        if links.shape[1]:
            divisor, values = polynomials.primitive(values)
            collected.append(TraceTerms(Scalar.ratio(top * divisor, bottom, unit), links, values))
    return tuple(collected)


def in_canonical_form(terms: TraceTerms, split: SplitLegs) -> TraceTerms:
    links, signs = canonical(split, terms.links)
    return TraceTerms(terms.factor, *merge(links, terms.values * signs))


def _join(links: Array, source: int, target: int) -> tuple[Array, Array]:
    """Join the line into `target` to the one from `source`. Say in which terms a loop closes."""
    return np.where(links == target, links[source], links), links[source] == target


def _with_loops(
    links: Array, values: Array, loops: Array, colors: fmpz_poly
) -> tuple[Array, Array]:
    """The terms, each times Nc for each of its loops."""
    counts = np.unique(loops).tolist() or [0]
    links = np.concatenate([links.compress(loops == k, 1) for k in counts], 1)
    parts = [polynomials.times(values.compress(loops == k, 1), colors**k) for k in counts]
    return links, polynomials.side_by_side(parts)


def subtract_singlet(terms: TraceTerms, gluon: int, group: ColorGroup) -> TraceTerms:
    """Subtract 1/Nc times the terms with this gluon taken off its line and closed on itself.

    Done to one of two gluons before they are glued, this is the second term of the Fierz identity.
    """
    limits.TERMS.check(2 * terms.size, "This contraction", _WAY_OUT, up_to=True)
    links, loop = _join(terms.links, gluon, gluon)
    links[gluon] = gluon
    links, values = _with_loops(links, -terms.values, loop.astype(int), group.colors)
    values = polynomials.side_by_side((polynomials.times(terms.values, group.colors), values))
    return TraceTerms(
        terms.factor / group.Nc, *merge(np.concatenate((terms.links, links), 1), values)
    )


def glue(
    terms: TraceTerms, legs: FreeIndices, joined: Sequence[tuple[int, int]], group: ColorGroup
) -> TraceTerms:
    """Sum over pairs of simple indices: a row with a column, or two gluons of U(Nc).

    The summed indices keep their positions, where their links become -1. A term with the trace of
    a single generator is dropped.
    """
    factor, links, values = terms
    loops = np.zeros(terms.size, np.int16)
    for a, b in joined:
        gluons = legs[a].kind is GLUON
        factor = factor * group.TR if gluons else factor
        for source, target in [(a, b), (b, a)] if gluons else [(a, b)]:
            links, loop = _join(links, source, target)
            loops += loop
        links[[a, b]] = -1
    kept = np.ones(terms.size, bool)
    for gluon in places(legs, GLUON):
        kept &= links[gluon] != gluon
    links, values = links.compress(kept, 1), values.compress(kept, 1)
    return TraceTerms(factor, *merge(*_with_loops(links, values, loops[kept], group.colors)))


def glue_bundles(
    terms: TraceTerms,
    simple: FreeIndices,
    rows: range,
    columns: range,
    sign: int,
    group: ColorGroup,
) -> TraceTerms:
    """Glue rows to columns in every order; an odd order counts with `sign`.

    The sum over all orders is Π_k (1 + sign Ω_k), where the Jucys–Murphy element Ω_k sums the swaps
    of row k with those before it. Gluing each row as soon as its factor has acted keeps terms few.
    """
    for k in reversed(range(len(rows))):
        limits.TERMS.check((k + 1) * terms.size, "This contraction", _WAY_OUT, up_to=True)
        limits.ARRAY.check((k + 1) * terms.links.size, "This contraction", _WAY_OUT)
        swapped = [permutation_basis.exchanged(terms.links, row, rows[k]) for row in rows[:k]]
        links = np.concatenate((terms.links, *swapped), 1)
        values = np.concatenate([terms.values] + [sign * terms.values] * k, 1)
        terms = glue(
            TraceTerms(terms.factor, links, values), simple, [(rows[k], columns[k])], group
        )
    return terms


def product(first: TraceTerms, second: TraceTerms) -> TraceTerms:
    """The tensor product, with the second's legs after the first's."""
    size, rows = first.size * second.size, len(first.values) + len(second.values)
    limits.TERMS.check(size, "This product", _WAY_OUT, up_to=True)
    limits.DEGREE.check(rows - 2, "This product")
    limits.ARRAY.check(
        size * (2 * rows + len(first.links) + len(second.links)), "This product", _WAY_OUT
    )
    links = (
        np.repeat(first.links, second.size, 1),
        np.tile(second.links + len(first.links), first.size),
    )
    values = polynomials.outer(first.values, second.values)
    return TraceTerms(first.factor * second.factor, np.concatenate(links), values)


def scattered(terms: TraceTerms, quarks: Sequence[int], antiquarks: Sequence[int]) -> Array:
    """The polynomials in the permutation basis, with each gluon taken as one of U(Nc)."""
    values = np.zeros((len(terms.values), factorial(len(quarks))), terms.values.dtype)
    values[:, structures.to_permutations(terms.links, quarks, antiquarks)] = terms.values
    return values


def spread(
    terms: TraceTerms, quarks: Sequence[int], antiquarks: Sequence[int], group: ColorGroup
) -> Array:
    """The tensor in the permutation basis, with traceless gluons, times Nc for each gluon."""
    both = [leg for leg in quarks if leg in antiquarks]
    gluons = [(End(1, quarks.index(leg)), End(-1, antiquarks.index(leg))) for leg in both]
    return permutation_basis.traceless(scattered(terms, quarks, antiquarks), gluons, group.colors)


def overlaps(terms: TraceTerms, legs: FreeIndices, group: ColorGroup) -> tuple[Scalar, Array]:
    """The scalar product with every permutation of the ends, as a factor and polynomials."""
    gluons = len(places(legs, GLUON))
    quarks, antiquarks = structures.ends(legs)
    split, values = SplitLegs.of(legs, group.nc), spread(terms, quarks, antiquarks, group)

    def ends(bundle: range) -> list[End]:
        kind, owners = (1, quarks) if split.kind(bundle) is ROW else (-1, antiquarks)
        return [End(kind, owners.index(index)) for index in bundle]

    sextets = [leg for leg in split.legs if len(leg) == 2]
    for bundles, sign in (sextets, 1), (split.epsilons, -1):
        for bundle in bundles:
            values = permutation_basis.symmetrized(values, ends(bundle), sign)
    factor = terms.factor * (group.TR / group.Nc) ** gluons / 2 ** len(sextets)
    return factor, permutation_basis.overlaps(values, len(quarks), group.colors)


def scalar_product(first: TraceTerms, legs: FreeIndices, factor: Scalar, values: Array) -> Scalar:
    """The scalar product with the terms whose `overlaps` are given."""
    columns = values.take(structures.to_permutations(first.links, *structures.ends(legs)), 1)
    return first.factor.conjugate() * factor * Scalar.of(polynomials.dot(first.values, columns))
