"""The explicit tensor of a closed walk, by reading the recoupling rules backwards.

A vertex is a created pair under its polynomial in X. A box that is added and at once removed is
a created pair, filtered to that move. Crossings bring any other walk to one of these forms.
So each tensor is one step from a simpler one, has norm one, and has the signs of the rules.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import count
from math import factorial, prod
from typing import NamedTuple

import numpy as np
from flint import fmpz_poly

from multiplets.base import limits
from multiplets.base.arrays import Array
from multiplets.base.scalar import ONE, RATIONAL, ZERO, ColorGroup, Scalar, common_multiple
from multiplets.color.traces import contraction, permutation_basis, polynomials, structures
from multiplets.color.traces.color_objects import color_object
from multiplets.color.traces.indices import GLUON, Index, places
from multiplets.color.traces.permutation_basis import End
from multiplets.color.traces.terms import TraceTerms
from multiplets.color.traces.trace_sum import TraceSum
from multiplets.histories import steps as histories
from multiplets.histories.legs import ANTIQUARK, PAIR, PARTONS, QUARK, Leg, Part, Parts, ends_of
from multiplets.histories.steps import Step, Steps, path
from multiplets.recoupling.layout import Layout
from multiplets.recoupling.linear.local_operators import Local, blocks, opening
from multiplets.recoupling.sixj.fields import Exact, exact
from multiplets.recoupling.sixj.gauge import in_ends
from multiplets.recoupling.sixj.rules import create, cross
from multiplets.young import pairs
from multiplets.young.moves import gluon_moves, move_eigenvalues, moves, vertex_polynomial
from multiplets.young.pairs import Pair

EndHistory = tuple[tuple[Part, Step], ...]
"""Single ends, and PAIR for the two ends of a vertex."""


class PermutationSum(NamedTuple):
    factor: Scalar
    values: Array


def check_size(layout: Layout, items: int) -> None:
    """Refuse to write out tensors that are too large, or too many."""
    lines = len(structures.ends(layout.legs)[0])
    limits.LINES.check(
        lines,
        "One tensor",
        "Even `only=` cannot help; `count`, `expand` and `correlator` write none out.",
    )
    size = factorial(lines)
    limits.COEFFICIENTS.check(
        items * size, f"Writing out {items:,} tensors", "Choose some with `only=`."
    )
    limits.check_memory(800 * size, "One tensor", "Take fewer partons.")


def vector(layout: Layout, steps: histories.Steps, group: ColorGroup) -> TraceTerms:
    """The unit vector of a closed walk, in the trace basis."""
    factor, values = _build(split_into_ends(layout.parts, steps, group.nc), group)
    return in_trace_basis(layout, factor, values, group)


def in_trace_basis(layout: Layout, factor: Scalar, values: Array, group: ColorGroup) -> TraceTerms:
    links, kept = _trace_basis(layout)
    gluons = len(places(layout.legs, GLUON))
    return TraceTerms(factor / group.root_tr**gluons, links, values.take(kept, 1))


@lru_cache(maxsize=4)
def _trace_basis(layout: Layout) -> tuple[Array, Array]:
    return structures.from_permutations(len(layout.legs), layout.owners(1), layout.owners(-1))


def split_into_ends(partons: Sequence[Part], steps: histories.Steps, nc: int | None) -> EndHistory:
    walk: list[tuple[Part, Step]] = []
    for parton, step in zip(partons, steps):
        before = multiplet_before(tuple(walk), len(walk))
        step = Step(step.pair, step.vertex)
        if parton in (QUARK, ANTIQUARK):
            walk.append((parton, step))
        elif step.pair == before:
            walk.append((PAIR, step))
        else:
            walk += [(QUARK, Step(gluon_moves(before, nc)[step.pair])), (ANTIQUARK, step)]
    return tuple(walk)


def multiplet_before(walk: EndHistory, place: int) -> Pair:
    return walk[place - 1][1].pair if place else pairs.SINGLET


def ends_at(walk: EndHistory, place: int) -> tuple[list[End], int]:
    """All ends of a walk, and where those of the given step begin."""
    kinds = ends_of(parton for parton, _ in walk)
    ends = [End(kind, kinds[:k].count(kind)) for k, kind in enumerate(kinds)]
    return ends, len(ends_of(parton for parton, _ in walk[:place]))


def _numerators(coefficients: Sequence[Scalar]) -> tuple[list[fmpz_poly], Scalar]:
    """Rational functions over their common denominator."""
    ratios = [c.terms.get(RATIONAL, (fmpz_poly(), fmpz_poly([1]))) for c in coefficients]
    common = common_multiple(bottom for _, bottom in ratios)
    return [top * (common // bottom) for top, bottom in ratios], Scalar.of(common)


def polynomial(
    tensor: PermutationSum,
    coefficients: Sequence[Scalar],
    ends: list[End],
    k: int,
    group: ColorGroup,
) -> PermutationSum:
    """Apply a polynomial in X_k, the sum over the ends before k.

    The sum over all other ends is -Nc on a singlet, so the ends after k serve where they are fewer.
    """
    (*lower, leading), denominator = _numerators(coefficients)
    mirrored, one = 2 * k >= len(ends), fmpz_poly([1])
    values = polynomials.times(tensor.values, leading)
    for coefficient in reversed(lower):
        moved = permutation_basis.jucys_murphy(
            values, ends[k], ends[k + 1 :] if mirrored else ends[:k], group.colors
        )
        x = [(-one, moved), (-group.colors, values)] if mirrored else [(one, moved)]
        values = polynomials.trimmed(polynomials.combine(*x, (coefficient, tensor.values)))
    return PermutationSum(tensor.factor / denominator, values)


@lru_cache(maxsize=1024)
def _remembered(walk: EndHistory, group: ColorGroup) -> PermutationSum:
    return _reduced(walk, group)


def _reduced(walk: EndHistory, group: ColorGroup) -> PermutationSum:
    factor, values = _build(walk, group)
    divisor, values = polynomials.primitive(values)
    return PermutationSum(factor * Scalar.of(divisor), values)


def _simpler(walk: EndHistory, group: ColorGroup) -> PermutationSum:
    """Walks share their simpler forms, which are kept while they are small."""
    small = len(ends_of(parton for parton, _ in walk)) < 16
    return (_remembered if small else _reduced)(walk, group)


def _build(walk: EndHistory, group: ColorGroup) -> PermutationSum:
    if not walk:
        return PermutationSum(ONE, np.ones((1, 1), np.int32))
    if vertices := [(step.vertex, k) for k, (parton, step) in enumerate(walk) if parton == PAIR]:
        number, k = min(vertices)
        coefficients, _, norm = vertex_polynomial(walk[k][1].pair, number, group)
        return _created(walk, k, 1, coefficients, norm.sqrt(), group)
    path = [multiplet_before(walk, k) for k in range(len(walk) + 1)]
    kinds = ends_of(parton for parton, _ in walk)
    made = [moves(a, kind, group.nc)[b] for a, kind, b in zip(path, kinds, path[1:])]
    removal = next(k for k, move in enumerate(made) if not move.adds)
    wanted = -kinds[removal], made[removal].content  # the last box on its diagonal is the corner
    k = max(k for k in range(removal) if (kinds[k], made[k].content) == wanted)
    field, (a, b, c) = exact(group), path[k : k + 3]
    if k + 1 == removal:
        points = move_eigenvalues(a, kinds[k], group)
        others = [y for target, y in points.items() if target != b]
        size = prod((points[b] - y for y in others), start=create(a, kinds[k], field)[b])
        return _created(walk, k, 2, _with_roots(others), size, group)
    [other] = set(cross(a, b, c, kinds[k], kinds[k + 1], field)) - {b}
    crossed = (*walk[:k], (walk[k + 1][0], Step(other)), (walk[k][0], Step(c)), *walk[k + 2 :])
    factor, values = _simpler(crossed, group)
    if kinds[k] != kinds[k + 1]:
        return PermutationSum(factor, values)
    back, (ends, _) = cross(a, other, c, kinds[k], kinds[k], field), ends_at(walk, k)
    (stays, one), denominator = _numerators((back[other], ONE))
    values = polynomials.combine(
        (one, permutation_basis.swap(values, ends[k], ends[k + 1])), (-stays, values)
    )
    return PermutationSum(factor / (denominator * back[b]), values)


def _created(
    walk: EndHistory, k: int, steps: int, filter_: Sequence[Scalar], size: Scalar, group: ColorGroup
) -> PermutationSum:
    """Create a pair where the walk has so many steps more than a simpler one, and filter it."""
    factor, values = _simpler(walk[:k] + walk[k + steps :], group)
    ends, first = ends_at(walk, k)
    values = permutation_basis.insert(values, len(ends) // 2, ends[first], ends[first + 1])
    return polynomial(PermutationSum(factor / size, values), filter_, ends, first, group)


def _with_roots(roots: Sequence[Scalar]) -> list[Scalar]:
    coefficients = [ONE]
    for root in roots:
        coefficients = [a - root * b for a, b in zip([ZERO, *coefficients], [*coefficients, ZERO])]
    return coefficients


# Writing out the vector of any closed walk.
#
# A bracket is opened into a sum of chains. A sextet is two quarks under K6, and a hidden column is
# Nc
# quarks under an epsilon tensor. What is left are partons, which `vectors` writes out.

Superposition = dict[Steps, Scalar]


def written(layout: Layout, state: Superposition, group: ColorGroup) -> TraceSum:
    """A combination of closed walks, in the trace basis."""
    check_size(layout, 1)
    parts, state = _in_partons(layout.parts, state, exact(group))
    names: list[Index] = []
    closings, fresh = [], count(max(layout.numbered, default=0) + 1)
    for name, leg in layout.chain.items():
        if leg.pair in PARTONS and name in layout.numbered:
            names.append(name)
        else:
            ends = [next(fresh) for _ in leg.ends]
            names += ends
            closings.append(_closing(name, leg, ends, group))
    opened = Layout((), parts, (), tuple(names), layout.nc)
    terms = [(vector(opened, walk, group), weight) for walk, weight in state.items()]
    value = TraceSum.of(opened.legs, [x._replace(factor=x.factor * w) for x, w in terms], group)
    for closing in closings:
        value = contraction.product(value, closing)
    return value


def _closing(name: Index, leg: Leg, ends: Sequence[Index], group: ColorGroup) -> TraceSum:
    """The isometry from a leg's ends to its own index, or for a hidden column to none."""
    quarks = leg.ends[0] > 0
    if isinstance(name, int):
        return color_object("K6" if quarks else "K6Bar", (name, *ends), group)
    epsilon = color_object("EpsilonBar" if quarks else "Epsilon", ends[::-1], group)
    return epsilon.scaled((ONE / factorial(len(ends))).sqrt())


def _in_partons(parts: Parts, state: Superposition, field: Exact) -> tuple[Parts, Superposition]:
    """A quark pair stays in its bracket: it is written out as a gluon is, in one go."""
    for place, part in enumerate(parts):
        if part == PAIR or (isinstance(part, Leg) and part.pair in PARTONS):
            continue
        local = opening(part)
        total: Superposition = defaultdict(lambda: ZERO)
        for walk, weight in state.items():
            a, step = path(walk)[place], walk[place]
            images = _opened(local, a, step, field) if local else _split(part, a, step, field)
            for steps, factor in images:
                total[walk[:place] + steps + walk[place + 1 :]] += weight * factor
        ends = tuple(QUARK if end > 0 else ANTIQUARK for end in part.legs[0].ends)
        parts = parts[:place] + (local.after if local else ends) + parts[place + 1 :]
        return _in_partons(parts, {walk: x for walk, x in total.items() if x}, field)
    return parts, state


def _opened(local: Local, a: Pair, step: Step, field: Exact) -> Iterator[tuple[Steps, Scalar]]:
    for rows, columns, matrix in blocks(local, a, step.pair, field):
        if (step,) in columns:
            yield from zip(rows, matrix[:, columns.index((step,))])


def _split(leg: Part, a: Pair, step: Step, field: Exact) -> Iterator[tuple[Steps, Scalar]]:
    for ends, amplitudes in in_ends(a, leg.legs[0].pair, step.pair, field).items():
        yield tuple(map(Step, ends)), amplitudes[step.vertex - 1]
