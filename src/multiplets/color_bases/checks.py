"""Checking saved projectors and basis vectors against the properties that define them.

Projectors must be hermitian, transversal and complete, with tr P = dim M (the paper's eqs. 1.6 to
1.9). Basis vectors must be orthonormal in the scalar product of eq. 1.4, and as many as the
dimension of the color space. Ω_k is the Jucys–Murphy element, as in `projection.vectors`.
"""

import random
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from math import prod
from typing import Literal

import numpy as np
from flint import fmpz_mat

from multiplets.base.arrays import Array, largest
from multiplets.base.display import Displayed
from multiplets.base.exact_numbers import ONE, ColorGroup
from multiplets.color.tensor import Tensor, tensor_of, trace_of, value_of
from multiplets.color.traces import color_objects, permutation_basis, polynomials, structures, terms
from multiplets.color.traces.indices import delta
from multiplets.color.traces.trace_sum import TraceSum
from multiplets.color_bases.families import TensorFamily
from multiplets.color_bases.multiplet_basis import AnyBasis
from multiplets.histories.construction import History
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
    """One property that `verify` checked, and its outcome.

    Attributes
    ----------
    name : str
        The property, such as "hermiticity" or "orthogonality".
    method : str
        How it was checked, or why it was skipped.
    failed : tuple of str
        The labels of the items that fail it.
    exact : bool
        False if it was tested at a random point, as orthogonality is for over 300 vectors.
    skipped : bool
        True if it could not be checked, as completeness cannot where items are missing.

    Examples
    --------
    >>> from pathlib import Path
    >>> from tempfile import TemporaryDirectory
    >>> from multiplets import export, projectors, verify
    >>> with TemporaryDirectory() as folder:
    ...     path = Path(folder, "qq.json")
    ...     _ = path.write_text(export(projectors("q q"), "json"))
    ...     check = verify(path)[1]
    >>> check.name, check.method, check.result
    ('hermiticity', 'each equals its hermitian conjugate', 'passed')
    """

    name: str
    method: str
    failed: tuple[str, ...] = ()
    exact: bool = True
    skipped: bool = False

    @property
    def result(self) -> Literal["passed", "failed", "skipped"]:
        """The outcome in a word: "passed", "failed" or "skipped"."""
        return "skipped" if self.skipped else "failed" if self.failed else "passed"


class Checks(Displayed, list[Check]):
    """The list of `Check` that `verify` returns.

    `export` writes it as a table, and Jupyter shows it as one.

    Attributes
    ----------
    source : Projectors or Basis
        The projectors or the basis that the file says it holds.

    Examples
    --------
    >>> from pathlib import Path
    >>> from tempfile import TemporaryDirectory
    >>> from multiplets import export, projectors, verify
    >>> with TemporaryDirectory() as folder:
    ...     path = Path(folder, "qq.json")
    ...     _ = path.write_text(export(projectors("q q"), "json"))
    ...     checks = verify(path)
    >>> checks.source, {check.result for check in checks}
    (projectors('q q'), {'passed'})
    """

    source: TensorFamily

    _report = "label_reports.verdict"


def check_projectors(
    items: Iterable[tuple[History, Tensor]], layout: Layout, group: ColorGroup, total: int
) -> list[Check]:
    """Check projectors, of which there should be `total`, without multiplying any two.

    Let P_h be the true projector of the history h. If an invariant P has P_h P = P and P† = P,
    then P = P_h P P_h = c P_h by Schur's lemma (the paper's appendix F), and tr P = dim M makes
    c = 1. Transversality follows.
    """
    not_hermitian, wrong_history, wrong_trace, labels = [], [], [], []
    remainder = _identity(layout, group)
    follows, method = _obeys, "each obeys its own construction history"
    if not only_partons(layout.parts):  # Ω_k has no eigenvalue within a bracket
        follows, method = _is_rebuilt, "each is its label's projector built anew"
    for history, projector in items:
        labels.append(history.label)
        if projector.dagger() != projector:
            not_hermitian.append(history.label)
        if trace_of(projector) != dimension(history.pair, group):
            wrong_trace.append(history.label)
        if not follows(projector, history, layout, group):
            wrong_history.append(history.label)
        remainder -= projector
    complete = Check(
        "completeness", "the sum is the identity", () if remainder.is_zero() else ("the sum",)
    )
    return [
        Check("hermiticity", "each equals its hermitian conjugate", tuple(not_hermitian)),
        Check("traces", "each is the multiplet's dimension", tuple(wrong_trace)),
        Check("transversality", method, tuple(wrong_history)),
        complete if len(labels) == total else _incomplete(len(labels), total),
    ]


def _incomplete(present: int, total: int) -> Check:
    """Completeness is skipped where items are missing."""
    return Check("completeness", f"only {present} of the {total} items are here", skipped=True)


def _identity(layout: Layout, group: ColorGroup) -> Tensor:
    """The product of the deltas between each row and its column."""
    identity, half = tensor_of(TraceSum.number(ONE, group)), len(layout.legs) // 2
    for row, column in zip(layout.legs[:half], layout.legs[half:]):
        identity *= tensor_of(
            color_objects.color_object(*delta(row.kind, row.name, column.name), group)
        )
    return identity


def _is_rebuilt(projector: Tensor, history: History, layout: Layout, group: ColorGroup) -> bool:
    """Whether the projector equals that of its history, built anew."""
    return projector == transition(history, history, layout, group)


def _obeys(projector: Tensor, history: History, layout: Layout, group: ColorGroup) -> bool:
    """Whether P_h P = P, tested step by step along the history.

    At fixed Nc the permutations are linearly dependent, so a residue with non-zero coefficients
    may still vanish. It does if its scalar product with every permutation is zero.
    """
    singlet_history = layout.closed(history, history)
    assert singlet_history is not None
    by_ends = vectors.split_into_ends(layout.parts, singlet_history, group.nc)
    for part in value_of(projector).parts:
        rows = PermutationSum(ONE, terms.spread(part, layout.owners(1), layout.owners(-1), group))
        for place in range(len(by_ends) // 2):
            residue = _residue(rows, by_ends, place, group)
            if residue.any() and (
                group.nc is None
                or permutation_basis.overlaps(residue, len(layout.owners(1)), group.colors).any()
            ):
                return False
    return True


def _residue(
    rows: PermutationSum, by_ends: vectors.EndHistory, place: int, group: ColorGroup
) -> Array:
    """The coefficients of a tensor that vanishes if the rows of P obey the step at this place.

    For a move with the eigenvalue x it is (Ω_k − x) P. For a vertex with the orthonormal polynomial
    p it is (p(Ω_k) K p(Ω_k) − 1) P, where K contracts the gluon's two ends and links them anew.
    """
    (parton, step), (ends, k) = by_ends[place], vectors.ends_at(by_ends, place)
    if parton != PAIR:
        x = move_eigenvalues(vectors.multiplet_before(by_ends, place), ends[k].kind, group)[
            step.pair
        ]
        return vectors.polynomial(rows, [-x, ONE], ends, k, group).values
    p, _, norm = vertex_polynomial(step.pair, step.vertex, group)
    factor, values = vectors.polynomial(rows, p, ends, k, group)
    contracted = PermutationSum(
        factor / norm, permutation_basis.contract(values, ends[k], ends[k + 1], group.colors)
    )
    factor, values = vectors.polynomial(contracted, p, ends, k, group)
    [(top, bottom)] = factor.terms.values()
    return polynomials.combine((top, values), (-bottom, rows.values))


def check_vectors(items: Iterable[tuple[str, Tensor]], basis: AnyBasis) -> list[Check]:
    """Check basis vectors. Norms are exact, and so is orthogonality for up to `_ALL_PAIRS` vectors.

    Each vector V gives two arrays over the permutations σ: its coefficients, and its overlaps
    ⟨σ, V⟩. Up to a factor, ⟨V, W⟩ = Σ_σ (coefficient of σ in V) ⟨σ, W⟩, a polynomial in Nc.
    """
    total, size = len(basis), 0
    exact = total <= _ALL_PAIRS
    unnormalized, wrong_history, labels, arrays = [], [], [], []
    point = random.Random(total).randrange(2**20, _PRIME)
    for label, vector in items:
        size += 1
        if vector != basis[label]:
            wrong_history.append(label)
        value = value_of(vector)
        if len(value.parts) != 1:  # a basis vector is one factor times polynomials in Nc
            unnormalized.append(label)
            continue
        [part], legs = value.parts, value.legs
        factor, overlaps = terms.overlaps(part, legs, value.group)
        if terms.scalar_product(part, legs, factor, overlaps) != 1:
            unnormalized.append(label)
        both = terms.scattered(part, *structures.ends(legs)), overlaps
        labels.append(label)
        arrays.append(
            both
            if exact
            else tuple(polynomials.evaluate(x, point, _PRIME).astype(np.int32) for x in both)
        )
    overlapping = _overlapping(arrays) if exact else _overlapping_sampled(arrays)
    method = "every pair" if exact else f"a random combination at one random Nc, modulo {_PRIME}"
    return [
        Check("normalization", "each has norm one", tuple(unnormalized)),
        Check(
            "histories",
            "each is its label's vector built anew, sign included",
            tuple(wrong_history),
        ),
        Check("orthogonality", method, tuple(labels[k] for k in overlapping), exact),
        Check("completeness", "their number is the dimension")
        if size == total
        else _incomplete(size, total),
    ]


def _overlapping(arrays: Sequence[Sequence[Array]]) -> list[int]:
    """The vectors that are not orthogonal to all others.

    An integer polynomial that vanishes at a point above twice its largest coefficient is zero.
    So one product of integer matrices, at such an Nc, decides all pairs exactly.
    """
    if not arrays:
        return []
    point = (
        2
        * prod(max(largest(both[k]) for both in arrays) + 1 for k in (0, 1))
        * max(both[0].size for both in arrays)
    )
    left, right = (
        fmpz_mat([polynomials.evaluate(both[k], point).tolist() for both in arrays]) for k in (0, 1)
    )
    products = (left * right.transpose()).tolist()
    return [i for i, row in enumerate(products) if any(row[:i]) or any(row[i + 1 :])]


def _overlapping_sampled(arrays: Sequence[Sequence[Array]]) -> list[int]:
    """The vectors V_k with ⟨V_k, Σ_(j≠k) w_j V_j⟩ ≠ 0 modulo the prime, for random weights w_j."""
    draw = random.Random(len(arrays))
    weights = [draw.randrange(1, _PRIME) for _ in arrays]
    total = sum(both[1].astype(np.int64) * weight % _PRIME for both, weight in zip(arrays, weights))
    return [
        k
        for k, ((values, overlaps), weight) in enumerate(zip(arrays, weights))
        if ((total - overlaps.astype(np.int64) * weight) % _PRIME * values % _PRIME).sum() % _PRIME
    ]
