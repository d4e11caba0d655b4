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
from more_itertools import all_unique

from multiplets.base import limits
from multiplets.base.arrays import Array
from multiplets.base.scalar import ONE, ColorGroup
from multiplets.color.tensor import Tensor, vertex
from multiplets.color.traces import permutation_basis, polynomials
from multiplets.color.traces.permutation_basis import End
from multiplets.histories.history import History
from multiplets.histories.process import Process, Side
from multiplets.projection import vectors
from multiplets.recoupling.layout import Layout
from multiplets.young import pairs
from multiplets.young.diagram import YoungDiagram
from multiplets.young.pairs import Rows

Tableau = tuple[Rows, ...]

_WORK_A_SWAP = 3
"""Operations to move one coefficient."""
_BYTES_A_FACTOR = 270
"""To hold one delta of one term, while a formula is laid out."""


def check_young(histories: Sequence[History], as_formulas: bool = True) -> None:
    """Refuse Young projectors that take too long together, or too much memory one by one.

    Most of the memory goes into a formula, which JSON and Python's own tensors do without.
    """
    if not histories:
        return
    vectors.check_size(_layout(histories[0]), len(histories))
    work = [_work(history) for history in histories]
    costliest = histories[work.index(max(work))]
    general = "Take fewer quarks, or the general method if hermitian projectors will do."
    limits.WORK.check(max(work), f"The Young projector {costliest}", general)
    limits.WORK.check(
        sum(work), f"Building {len(work):,} Young projectors", "Choose fewer with `only=`."
    )
    if as_formulas:
        longest = max(histories, key=_terms)
        limits.check_memory(
            _BYTES_A_FACTOR * len(longest.walk) * _terms(longest),
            f"The formula of the Young projector {longest}, with about {_terms(longest):,} terms,",
            "Take the format json, which lists the coefficients and needs less.",
        )


def _sets(history: History) -> Rows:
    """The lengths of the rows and of the columns."""
    return history.pair[0] + YoungDiagram(history.pair[0]).transpose().rows


def _work(history: History) -> int:
    """Each tableau swaps every two quarks of a row or a column, in all n! coefficients."""
    swaps = sum(comb(length, 2) for length in _sets(history))
    return _WORK_A_SWAP * factorial(len(history.walk)) * swaps * (1 + len(_earlier(history)))


def _terms(history: History) -> int:
    """A symmetrizer has a term for each way to permute rows and columns. So has each overlap."""
    own = history.tableau()
    overlaps = sum(_overlap(own, earlier) for earlier in _earlier(history))
    return min(factorial(len(history.walk)), prod(map(factorial, _sets(history))) * (1 + overlaps))


def _overlap(first: Tableau, second: Tableau) -> bool:
    """Two quarks in one row of the first and in one column of the second give zero."""
    column = {number: j for row in second for j, number in enumerate(row)}
    return all(all_unique(column[number] for number in row) for row in first)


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
    """Apply S_T A_T. The sum over the permutations of a set is Π_k (1 ± Ω_k) over its members."""
    columns = [tuple(filter(None, column)) for column in zip_longest(*tableau)]
    one = fmpz_poly([1])
    for sign, sets in (-one, columns), (one, tableau):
        for members in sets:
            ends = [End(1, number - 1) for number in members]
            for k in range(1, len(ends)):
                values = polynomials.combine(
                    (one, values),
                    (sign, permutation_basis.jucys_murphy(values, ends[k], ends[:k], one)),
                )
    return values
