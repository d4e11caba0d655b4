"""The general method: the basis vector of any singlet history, written out as a tensor.

Brackets are first opened into sums of chains, and every leg is split into quark and antiquark
ends, as the paper splits gluons in section 4.4. A tensor on n ends of each kind is a sum over the
n! ways to link them by deltas. The Jucys–Murphy element of end k is::

    Ω_k = Σ_(j<k) (swap of j and k if they are of one kind, else minus their contraction)

On the vector of a history it has the eigenvalue x of the move that end k makes: the box's content
if it is added, and −Nc − content if it is removed.

The unit vector V(h) of a history h follows from that of a simpler history h'. Below, δ links two
new ends k and k+1, and d_a is the dimension of the multiplet a::

    1. A gluon keeps the multiplet at vertex v, and h' lacks that step. With the orthonormal
       polynomial p_v of the vertex,
           V(h) = p_v(Ω_k) δ V(h').

    2. End k adds a box and end k+1 removes it, a → b → a, and h' lacks both. With x' running over
       the other moves from a,
           V(h) = √(d_a/d_b) Π (Ω_k − x')/(x − x') δ V(h').

    3. Otherwise end k, which adds the first box to be removed, changes places with end k+1. So h
       has a → b → c where h' has a → b' → c, and is a place nearer to case 2. For ends of opposite
       kinds V(h) = V(h'). For ends of one kind, with r = x(b' → c) − x(a → b'),
           V(h) = (swap − 1/r) V(h') / √(1 − 1/r²).

These are the three rules of `recoupling.sixj.rules`, solved for V(h). So the tensors have the same
signs as the matrices that those rules give.

At last the ends are joined into legs again: a gluon's two by t^a/√TR, a sextet's two by K6, and
the Nc ends of a full column by ε/√(Nc!).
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
from multiplets.base.exact_numbers import ONE, RATIONAL, ZERO, ColorGroup, Scalar, common_multiple
from multiplets.color.traces import contraction, permutation_basis, polynomials, structures
from multiplets.color.traces.color_objects import color_object
from multiplets.color.traces.indices import GLUON, Index, places
from multiplets.color.traces.permutation_basis import End
from multiplets.color.traces.terms import TraceTerms
from multiplets.color.traces.trace_sum import TraceSum
from multiplets.histories.legs import ANTIQUARK, PAIR, PARTONS, QUARK, Leg, Part, Parts, ends_of
from multiplets.histories.steps import Step, Steps, path
from multiplets.recoupling.layout import Layout
from multiplets.recoupling.linear.local_operators import Local, blocks, towards_chain
from multiplets.recoupling.sixj.fields import Exact, exact
from multiplets.recoupling.sixj.orthonormal import in_ends
from multiplets.recoupling.sixj.rules import create, cross
from multiplets.young import pairs
from multiplets.young.moves import gluon_moves, move_eigenvalues, moves, vertex_polynomial
from multiplets.young.pairs import Pair

EndHistory = tuple[tuple[Part, Step], ...]
"""A singlet history end by end. A step M → M stays whole, as PAIR with its vertex."""

Superposition = dict[Steps, Scalar]
"""A linear combination of singlet histories."""


class PermutationSum(NamedTuple):
    """factor · Σ_σ values[σ] σ, over the ways σ to link the ends. Values are polynomials in Nc."""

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
        items * size, f"Writing out {items:,} tensors", "Choose some with `only=`.", up_to=True
    )
    limits.check_memory(800 * size, "One tensor", "Take fewer partons.")


def written(layout: Layout, state: Superposition, group: ColorGroup) -> TraceSum:
    """A linear combination of singlet histories, in the trace basis."""
    check_size(layout, 1)
    parts, state = _in_partons(layout.parts, state, exact(group))
    names: list[Index] = []
    joinings, fresh = [], count(max(layout.numbered, default=0) + 1)
    for name, leg in layout.chain.items():
        if leg.pair in PARTONS and name in layout.numbered:
            names.append(name)
        else:
            ends = [next(fresh) for _ in leg.ends]
            names += ends
            joinings.append(_joining(name, leg, ends, group))
    opened = Layout((), parts, (), tuple(names), layout.nc)
    terms = [(vector(opened, steps, group), weight) for steps, weight in state.items()]
    value = TraceSum.of(opened.legs, [x._replace(factor=x.factor * w) for x, w in terms], group)
    for joining in joinings:
        value = contraction.product(value, joining)
    return value


def vector(layout: Layout, steps: Steps, group: ColorGroup) -> TraceTerms:
    """V(h) for a singlet history of partons, in the trace basis."""
    factor, values = _build(split_into_ends(layout.parts, steps, group.nc), group)
    return in_trace_basis(layout, factor, values, group)


def in_trace_basis(layout: Layout, factor: Scalar, values: Array, group: ColorGroup) -> TraceTerms:
    """Join each gluon's two ends by t^a/√TR. Terms that link those two drop out, as tr t^a = 0."""
    links, kept = _trace_structures(layout)
    gluons = len(places(layout.legs, GLUON))
    return TraceTerms(factor / group.root_tr**gluons, links, values.take(kept, 1))


@lru_cache(maxsize=4)
def _trace_structures(layout: Layout) -> tuple[Array, Array]:
    """The trace structures, and for each the permutation of ends that becomes it."""
    return structures.from_permutations(len(layout.legs), layout.owners(1), layout.owners(-1))


def split_into_ends(partons: Sequence[Part], steps: Steps, nc: int | None) -> EndHistory:
    """A history of partons, end by end. A gluon that changes the multiplet makes two moves."""
    history: list[tuple[Part, Step]] = []
    for parton, step in zip(partons, steps):
        before = multiplet_before(tuple(history), len(history))
        step = Step(step.pair, step.vertex)
        if parton in (QUARK, ANTIQUARK):
            history.append((parton, step))
        elif step.pair == before:
            history.append((PAIR, step))
        else:
            history += [(QUARK, Step(gluon_moves(before, nc)[step.pair])), (ANTIQUARK, step)]
    return tuple(history)


def multiplet_before(history: EndHistory, place: int) -> Pair:
    """The multiplet from which the step at this place starts."""
    return history[place - 1][1].pair if place else pairs.SINGLET


def ends_at(history: EndHistory, place: int) -> tuple[list[End], int]:
    """All ends of a history, and the number k of the first end of the step at this place."""
    kinds = ends_of(parton for parton, _ in history)
    ends = [End(kind, kinds[:k].count(kind)) for k, kind in enumerate(kinds)]
    return ends, len(ends_of(parton for parton, _ in history[:place]))


def _numerators(coefficients: Sequence[Scalar]) -> tuple[list[fmpz_poly], Scalar]:
    """The numerators of rational functions over their common denominator, and that denominator."""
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
    """Apply Σ_i coefficients[i] Ω_k^i to an invariant tensor, by Horner's rule.

    On a singlet, the swaps and contractions of end k with all other ends sum to −Nc. So
    Ω_k = −Nc − Σ_(j>k), which is used where it has fewer terms.
    """
    (*lower, leading), denominator = _numerators(coefficients)
    from_right, one = 2 * k >= len(ends), fmpz_poly([1])
    values = polynomials.times(tensor.values, leading)
    for coefficient in reversed(lower):
        summed = permutation_basis.jucys_murphy(
            values, ends[k], ends[k + 1 :] if from_right else ends[:k], group.colors
        )
        omega = [(-one, summed), (-group.colors, values)] if from_right else [(one, summed)]
        values = polynomials.trimmed(polynomials.combine(*omega, (coefficient, tensor.values)))
    return PermutationSum(tensor.factor / denominator, values)


@lru_cache(maxsize=1024)
def _reduced_cached(history: EndHistory, group: ColorGroup) -> PermutationSum:
    return _reduced(history, group)


def _reduced(history: EndHistory, group: ColorGroup) -> PermutationSum:
    """V(h), with the common divisor of its values moved into the factor to keep them small."""
    factor, values = _build(history, group)
    divisor, values = polynomials.primitive(values)
    return PermutationSum(factor * Scalar.of(divisor), values)


def _build_simpler(history: EndHistory, group: ColorGroup) -> PermutationSum:
    """V(h'). Many histories lead to the same h', so it is cached for up to 7! coefficients."""
    small = len(ends_of(parton for parton, _ in history)) < 16
    return (_reduced_cached if small else _reduced)(history, group)


def _build(history: EndHistory, group: ColorGroup) -> PermutationSum:
    """V(h), by the three cases in the module's docstring."""
    if not history:
        return PermutationSum(ONE, np.ones((1, 1), np.int32))
    # Case 1.
    if vertices := [(step.vertex, k) for k, (parton, step) in enumerate(history) if parton == PAIR]:
        number, k = min(vertices)
        coefficients, _, norm = vertex_polynomial(history[k][1].pair, number, group)
        return _with_new_ends(history, k, 1, coefficients, norm.sqrt(), group)
    multiplets = [multiplet_before(history, k) for k in range(len(history) + 1)]
    kinds = ends_of(parton for parton, _ in history)
    box_moves = [
        moves(a, kind, group.nc)[b] for a, kind, b in zip(multiplets, kinds, multiplets[1:])
    ]
    # The first end that removes a box, and the end k that added it: the last on that diagonal.
    removal = next(k for k, move in enumerate(box_moves) if not move.adds)
    same_box = -kinds[removal], box_moves[removal].content
    k = max(k for k in range(removal) if (kinds[k], box_moves[k].content) == same_box)
    field, (a, b, c) = exact(group), multiplets[k : k + 3]
    if k + 1 == removal:  # case 2
        eigenvalues = move_eigenvalues(a, kinds[k], group)
        others = [y for target, y in eigenvalues.items() if target != b]
        divisor = prod((eigenvalues[b] - y for y in others), start=create(a, kinds[k], field)[b])
        return _with_new_ends(history, k, 2, _with_roots(others), divisor, group)
    # Case 3, with b' = `other`.
    [other] = set(cross(a, b, c, kinds[k], kinds[k + 1], field)) - {b}
    exchanged = (
        *history[:k],
        (history[k + 1][0], Step(other)),
        (history[k][0], Step(c)),
        *history[k + 2 :],
    )
    factor, values = _build_simpler(exchanged, group)
    if kinds[k] != kinds[k + 1]:
        return PermutationSum(factor, values)  # each kind of end is numbered by itself
    amplitudes, (ends, _) = cross(a, other, c, kinds[k], kinds[k], field), ends_at(history, k)
    (stays, one), denominator = _numerators((amplitudes[other], ONE))
    values = polynomials.combine(
        (one, permutation_basis.swap(values, ends[k], ends[k + 1])), (-stays, values)
    )
    return PermutationSum(factor / (denominator * amplitudes[b]), values)


def _with_new_ends(
    history: EndHistory,
    k: int,
    length: int,
    coefficients: Sequence[Scalar],
    divisor: Scalar,
    group: ColorGroup,
) -> PermutationSum:
    """Σ_i coefficients[i] Ω^i δ V(h') / divisor, where h' lacks `length` steps from k on."""
    factor, values = _build_simpler(history[:k] + history[k + length :], group)
    ends, first = ends_at(history, k)
    values = permutation_basis.insert(values, len(ends) // 2, ends[first], ends[first + 1])
    return polynomial(PermutationSum(factor / divisor, values), coefficients, ends, first, group)


def _with_roots(roots: Sequence[Scalar]) -> list[Scalar]:
    """The coefficients of Π (x − root), from the constant term up."""
    coefficients = [ONE]
    for root in roots:
        coefficients = [a - root * b for a, b in zip([ZERO, *coefficients], [*coefficients, ZERO])]
    return coefficients


def _joining(name: Index, leg: Leg, ends: Sequence[Index], group: ColorGroup) -> TraceSum:
    """The tensor that joins a leg's ends: K6 for a sextet, and ε/√(Nc!) for a full column."""
    quarks = leg.ends[0] > 0
    if isinstance(name, int):
        return color_object("K6" if quarks else "K6Bar", (name, *ends), group)
    epsilon = color_object("EpsilonBar" if quarks else "Epsilon", ends[::-1], group)
    return epsilon.scaled((ONE / factorial(len(ends))).sqrt())


def _in_partons(parts: Parts, state: Superposition, field: Exact) -> tuple[Parts, Superposition]:
    """The same state on a chain of partons: brackets are opened, and other legs split into ends.

    The bracket (q qbar) stays, since `_build` treats it as it does a gluon.
    """
    for place, part in enumerate(parts):
        if part == PAIR or (isinstance(part, Leg) and part.pair in PARTONS):
            continue
        local = towards_chain(part)
        total: Superposition = defaultdict(lambda: ZERO)
        for steps, weight in state.items():
            a, step = path(steps)[place], steps[place]
            images = _opened(local, a, step, field) if local else _split(part, a, step, field)
            for inserted, factor in images:
                total[steps[:place] + inserted + steps[place + 1 :]] += weight * factor
        ends = tuple(QUARK if end > 0 else ANTIQUARK for end in part.legs[0].ends)
        parts = parts[:place] + (local.after if local else ends) + parts[place + 1 :]
        return _in_partons(parts, {steps: x for steps, x in total.items() if x}, field)
    return parts, state


def _opened(local: Local, a: Pair, step: Step, field: Exact) -> Iterator[tuple[Steps, Scalar]]:
    """The step that adds a bracket, as a sum over steps that add its parts, by 6j symbols."""
    for rows, columns, matrix in blocks(local, a, step.pair, field):
        if (step,) in columns:
            yield from zip(rows, matrix[:, columns.index((step,))])


def _split(leg: Part, a: Pair, step: Step, field: Exact) -> Iterator[tuple[Steps, Scalar]]:
    """The step that adds a sextet or a full column, as a sum over the moves of its ends."""
    for ends, amplitudes in in_ends(a, leg.legs[0].pair, step.pair, field).items():
        yield tuple(map(Step, ends)), amplitudes[step.vertex - 1]
