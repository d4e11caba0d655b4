"""Rechecking projectors and basis vectors."""

import random
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from math import prod
from typing import Literal

import numpy as np
from flint import fmpz_mat

from multiplets.base.arrays import Array, largest
from multiplets.base.display import Displayed
from multiplets.base.scalar import ONE, ColorGroup
from multiplets.color.tensor import Tensor, tensor_of, trace_of, value_of
from multiplets.color.traces import color_objects, permutation_basis, polynomials, structures, terms
from multiplets.color.traces.indices import delta
from multiplets.color.traces.trace_sum import TraceSum
from multiplets.color_bases.multiplet_basis import AnyBasis
from multiplets.color_bases.sources import TensorFamily
from multiplets.histories.history import History
from multiplets.histories.legs import PAIR, only_partons
from multiplets.projection import vectors
from multiplets.projection.projectors import transition
from multiplets.projection.vectors import PermutationSum
from multiplets.recoupling.layout import Layout
from multiplets.young.invariants import dimension
from multiplets.young.moves import move_eigenvalues, vertex_polynomial

_ALL_PAIRS = 300
"""In a basis of up to so many vectors, all scalar products are found exactly."""

_PRIME = 2**31 - 1


@dataclass(frozen=True)
class Check:
    name: str
    method: str
    """How it was checked, or why it was skipped."""
    failed: tuple[str, ...] = ()
    """The labels of the items that fail it."""
    exact: bool = True
    skipped: bool = False

    @property
    def result(self) -> Literal["passed", "failed", "skipped"]:
        return "skipped" if self.skipped else "failed" if self.failed else "passed"


class Checks(Displayed, list[Check]):
    """A list of checks that knows what was checked."""

    source: TensorFamily


def check_projectors(
    items: Iterable[tuple[History, Tensor]], layout: Layout, group: ColorGroup, total: int
) -> list[Check]:
    """An invariant hermitian operator whose rows obey one history is a multiple of that history's
    projector (Schur's lemma), and the trace fixes the multiple. So no product is needed."""
    skew, strayed, traces, labels = [], [], [], []
    remainder = _identity(layout, group)
    follows, method = _obeys, "each obeys its own construction history"
    if not only_partons(layout.parts):  # X_k says nothing within a bracket
        follows, method = _is_rebuilt, "each is its label's projector built anew"
    for history, projector in items:
        labels.append(history.label)
        if projector.dagger() != projector:
            skew.append(history.label)
        if trace_of(projector) != dimension(history.pair, group):
            traces.append(history.label)
        if not follows(projector, history, layout, group):
            strayed.append(history.label)
        remainder -= projector
    complete = Check(
        "completeness", "the sum is the identity", () if remainder.is_zero() else ("the sum",)
    )
    return [
        Check("hermiticity", "each equals its hermitian conjugate", tuple(skew)),
        Check("traces", "each is the multiplet's dimension", tuple(traces)),
        Check("transversality", method, tuple(strayed)),
        complete if len(labels) == total else _partial(len(labels), total),
    ]


def _partial(present: int, total: int) -> Check:
    return Check("completeness", f"only {present} of the {total} items are here", skipped=True)


def _identity(layout: Layout, group: ColorGroup) -> Tensor:
    identity, half = tensor_of(TraceSum.number(ONE, group)), len(layout.legs) // 2
    for row, column in zip(layout.legs[:half], layout.legs[half:]):
        identity *= tensor_of(
            color_objects.color_object(*delta(row.kind, row.name, column.name), group)
        )
    return identity


def _is_rebuilt(projector: Tensor, history: History, layout: Layout, group: ColorGroup) -> bool:
    return projector == transition(history, history, layout, group)


def _obeys(projector: Tensor, history: History, layout: Layout, group: ColorGroup) -> bool:
    """Whether each X_k has its move's eigenvalue, and each vertex leaves the rows as they are."""
    closed = layout.closed(history, history)
    assert closed is not None
    walk = vectors.split_into_ends(layout.parts, closed, group.nc)
    for part in value_of(projector).parts:
        rows = PermutationSum(ONE, terms.spread(part, layout.owners(1), layout.owners(-1), group))
        for place in range(len(walk) // 2):
            residue = _residue(rows, walk, place, group)
            if residue.any() and (
                group.nc is None
                or permutation_basis.overlaps(residue, len(layout.owners(1)), group.colors).any()
            ):
                return False
    return True


def _residue(
    rows: PermutationSum, walk: vectors.EndHistory, place: int, group: ColorGroup
) -> Array:
    """What is left of the rows if they do not obey one step."""
    (parton, step), (ends, k) = walk[place], vectors.ends_at(walk, place)
    if parton != PAIR:
        x = move_eigenvalues(vectors.multiplet_before(walk, place), ends[k].kind, group)[step.pair]
        return vectors.polynomial(rows, [-x, ONE], ends, k, group).values
    p, _, norm = vertex_polynomial(step.pair, step.vertex, group)
    factor, values = vectors.polynomial(rows, p, ends, k, group)
    closed = PermutationSum(
        factor / norm, permutation_basis.contract(values, ends[k], ends[k + 1], group.colors)
    )
    factor, values = vectors.polynomial(closed, p, ends, k, group)
    [(top, bottom)] = factor.terms.values()
    return polynomials.combine((top, values), (-bottom, rows.values))


def check_vectors(items: Iterable[tuple[str, Tensor]], basis: AnyBasis) -> list[Check]:
    """Norms are exact. So is orthogonality, unless there are too many pairs."""
    total, size = len(basis), 0
    exact = total <= _ALL_PAIRS
    unnormalized, strayed, labels, sides = [], [], [], []
    point = random.Random(total).randrange(2**20, _PRIME)
    for label, vector in items:
        size += 1
        if vector != basis[label]:
            strayed.append(label)
        value = value_of(vector)
        if len(value.parts) != 1:  # zero, or coefficients that share no factor
            unnormalized.append(label)
            continue
        [part], legs = value.parts, value.legs
        factor, overlaps = terms.overlaps(part, legs, value.group)
        if terms.scalar_product(part, legs, factor, overlaps) != 1:
            unnormalized.append(label)
        both = terms.scattered(part, *structures.ends(legs)), overlaps
        labels.append(label)
        sides.append(
            both
            if exact
            else tuple(polynomials.evaluate(x, point, _PRIME).astype(np.int32) for x in both)
        )
    overlapping = _overlapping(sides) if exact else _overlapping_sampled(sides)
    method = "every pair" if exact else f"a random combination at one random Nc, modulo {_PRIME}"
    return [
        Check("normalization", "each has norm one", tuple(unnormalized)),
        Check("histories", "each is its label's vector built anew, sign included", tuple(strayed)),
        Check("orthogonality", method, tuple(labels[k] for k in overlapping), exact),
        Check("completeness", "their number is the dimension")
        if size == total
        else _partial(size, total),
    ]


def _overlapping(sides: Sequence[Sequence[Array]]) -> list[int]:
    """A polynomial that vanishes at a point above all its coefficients is zero."""
    if not sides:
        return []
    point = (
        2
        * prod(max(largest(side[k]) for side in sides) + 1 for k in (0, 1))
        * max(s[0].size for s in sides)
    )
    left, right = (
        fmpz_mat([polynomials.evaluate(side[k], point).tolist() for side in sides]) for k in (0, 1)
    )
    products = (left * right.transpose()).tolist()
    return [i for i, row in enumerate(products) if any(row[:i]) or any(row[i + 1 :])]


def _overlapping_sampled(sides: Sequence[Sequence[Array]]) -> list[int]:
    """Each vector against a random combination of all the others."""
    draw = random.Random(len(sides))
    weighted = [draw.randrange(1, _PRIME) for _ in sides]
    total = sum(side[1].astype(np.int64) * weight % _PRIME for side, weight in zip(sides, weighted))
    return [
        k
        for k, ((values, own), weight) in enumerate(zip(sides, weighted))
        if ((total - own.astype(np.int64) * weight) % _PRIME * values % _PRIME).sum() % _PRIME
    ]
