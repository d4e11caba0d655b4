"""The quark projectors of the paper's section 2.

The Young operator of a standard tableau T is Y_T = S_T A_T / H, where S_T sums over the
permutations within rows, A_T with signs over those within columns, and H is the product of the
hook lengths. These operators give transversal projectors, but not hermitian ones (figure 2).
"""

from collections.abc import Sequence
from functools import lru_cache
from itertools import zip_longest
from math import comb, factorial, prod

import numpy as np
from flint import fmpz_poly

from multiplets.base.arrays import Array
from multiplets.base.exact_numbers import ONE, ColorGroup
from multiplets.base.limits import Cost
from multiplets.color.tensor import Tensor, vertex
from multiplets.color.traces import permutation_basis, polynomials
from multiplets.color.traces.permutation_basis import End
from multiplets.histories.construction import History
from multiplets.histories.processes import Process, Side
from multiplets.projection import vectors
from multiplets.recoupling.layout import Layout
from multiplets.young import pairs
from multiplets.young.diagram import YoungDiagram
from multiplets.young.pairs import Rows

Tableau = tuple[Rows, ...]


def check_young(histories: Sequence[History], as_formulas: bool) -> None:
    """Refuse Young projectors that would take too long in all, or too much memory for any one."""
    Cost.total(_cost(history, as_formulas) for history in histories).check(
        "This request for Young projectors",
        "Take fewer quarks or fewer projectors, or the general method if hermitian ones will do. "
        "JSON needs less memory than a formula.",
    )


def _cost(history: History, as_formula: bool) -> Cost:
    """Each Y_T swaps any two quarks of a row or a column, at 3 operations for each of the n!
    coefficients. A formula takes 270 bytes for each delta, and has at least the terms of Y_T."""
    shape, quarks = history.pair[0], len(history.walk)
    lengths = shape + YoungDiagram(shape).transpose().rows
    swaps = sum(comb(length, 2) for length in lengths) * (1 + len(_earlier(history)))
    terms = prod(map(factorial, lengths)) if as_formula else 0
    return Cost(3 * swaps * factorial(quarks), 270 * quarks * terms)


def young_projector(history: History, layout: Layout, group: ColorGroup) -> Tensor:
    """The standard Young projector of a history of quarks.

    Up to four quarks it is Y_T. From five on, Y_T' Y_T may be non-zero for an earlier tableau T'
    of the same shape, so Y_T is multiplied by 1 − Y_T' for each of those.
    """
    shape, tableau = history.pair[0], history.tableau()
    hooks = pairs.hook_product(shape)
    identity = np.eye(1, factorial(sum(shape)), factorial(sum(shape)) - 1, dtype=np.int32)
    factor, values = ONE / hooks, _symmetrized(identity, tableau)
    for earlier in _earlier(history):
        if (overlap := _symmetrized(values, earlier)).any():
            values = polynomials.combine((fmpz_poly([hooks]), values), (fmpz_poly([-1]), overlap))
            divisor, values = polynomials.primitive(values)
            factor = factor * int(divisor[0]) / hooks
    return Tensor(layout.legs, [vectors.in_trace_basis(layout, factor, values, group)], group)


@lru_cache(maxsize=64)
def hermitian_projector(history: History, group: ColorGroup) -> Tensor:
    """The hermitian projectors of eq. 2.2, for up to three quarks.

    With P' the hermitian projector of the first n − 1 quarks, P = (P' ⊗ 1) Y_T (P' ⊗ 1).
    """
    young = young_projector(history, _layout(history), group)
    if len(history.walk) < 3:
        return young
    fewer = hermitian_projector(History(history.partons[:-1], history.walk[:-1]), group)
    start = fewer.kron(vertex("T", (1, 2), group))
    return start @ young @ start


def _layout(history: History) -> Layout:
    """The legs of a projector on the history's quarks: its rows, then its columns."""
    quarks = Side.of(history.partons)
    return Layout.of(Process(quarks, quarks), outgoing_first=True)


def _earlier(history: History) -> list[Tableau]:
    """The standard tableaux of the same shape that come before this one, the nearest first."""
    own = history.tableau()
    return [tableau for tableau in _tableaux(history.pair[0]) if tableau < own]


@lru_cache(maxsize=64)
def _tableaux(shape: Rows) -> list[Tableau]:
    return sorted(YoungDiagram(shape).standard_tableaux(), reverse=True)


def _symmetrized(values: Array, tableau: Tableau) -> Array:
    """Apply S_T A_T."""
    columns = [tuple(filter(None, column)) for column in zip_longest(*tableau)]
    for sign, sets in (-1, columns), (1, tableau):
        for members in sets:
            ends = [End(1, number - 1) for number in members]
            values = permutation_basis.symmetrized(values, ends, sign)
    return values
