"""The trace basis of a process (the paper's section 1.2)."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, overload

import numpy as np

from multiplets.base import limits
from multiplets.base.display import Displayed
from multiplets.base.exact_numbers import ColorGroup, Scalar
from multiplets.color.tensor import Tensor
from multiplets.color.traces import polynomials, structures, terms
from multiplets.color.traces.indices import FreeIndex
from multiplets.color.traces.trace_sum import single
from multiplets.histories.processes import Process, read_process
from multiplets.recoupling.layout import Layout

if TYPE_CHECKING:
    import sympy


class TraceBasis(Displayed, Sequence[Tensor]):
    """The trace structures of a process: a sequence of `Tensor`, as `trace_basis` returns it.

    A trace structure is a product of traces tr(t^a ... t^b) and open quark lines (t^a ... t^b)_ij.
    Lines may also end on sextets and epsilon tensors. The structures are neither normalized nor
    orthogonal. They are overcomplete where gluons and quark lines together are more than Nc.

    Examples
    --------
    >>> from multiplets import trace_basis
    >>> structures = trace_basis("q qbar > g g")
    >>> len(structures)
    3
    >>> print(structures[1])
    T(3,4,2,1)
    """

    _report = "tensor_reports.trace_basis"

    def __init__(self, legs: tuple[FreeIndex, ...], group: ColorGroup) -> None:
        self._legs, self._group = legs, group
        self._links, self._ranks = structures.every(legs, group.nc)

    def __len__(self) -> int:
        return len(self._ranks)

    @overload
    def __getitem__(self, key: int) -> Tensor: ...
    @overload
    def __getitem__(self, key: slice) -> list[Tensor]: ...
    def __getitem__(self, key: int | slice) -> Tensor | list[Tensor]:
        if isinstance(key, slice):
            return [self[number] for number in range(len(self))[key]]
        return Tensor(self._legs, [single(self._links[:, key])], self._group)

    def structures(self) -> list[str]:
        """The trace structures as color expressions, whose indices are the leg numbers.

        Returns
        -------
        list of str
            In the order of the basis. `tensor` reads each.

        Examples
        --------
        >>> from multiplets import trace_basis
        >>> trace_basis("g > g g").structures()
        ['Tr(1,2,3)', 'Tr(1,3,2)']
        """
        return list(structures.every_text(self._legs, self._group.nc))

    def scalar_products(self) -> sympy.Matrix:
        """The matrix of the scalar products ⟨c_i, c_j⟩ of the structures (the paper's eq. 1.4).

        Returns
        -------
        sympy.Matrix
            Exact, and symmetric.

        Examples
        --------
        >>> from multiplets import trace_basis
        >>> trace_basis("q q > q q").scalar_products()
        Matrix([
        [Nc**2,    Nc],
        [   Nc, Nc**2]])
        """
        from multiplets.recoupling.linear.sympy_values import TidyMatrix  # SymPy is slow to load

        limits.ENTRIES.check(
            len(self) ** 2, "This matrix", "Use Basis.color_matrix in floating point."
        )
        rows = []
        known: dict[tuple[int, ...], sympy.Expr] = {}
        for links in self._links.T:
            factor, values = terms.overlaps(single(links), self._legs, self._group)
            row = list(map(tuple, values.take(self._ranks, 1).T.tolist()))
            for poly in set(row) - known.keys():
                known[poly] = (factor * Scalar.of(polynomials.poly(np.array(poly, object)))).sympy()
            rows.append([known[poly] for poly in row])
        return TidyMatrix(rows)


def trace_basis(
    process: Process | str, nc: int | None = None, *, tr: Fraction | int | float | str | None = None
) -> TraceBasis:
    """The trace basis of a process, to all orders in the coupling (the paper's section 1.2).

    It holds every way to join the quarks to the antiquarks, and to attach the gluons to those
    lines or to closed traces. For n gluons alone there are subfactorial(n) ways (eq. 1.15).

    Parameters
    ----------
    process : Process or str
        Such as "q qbar > g g". Its colored legs are partons or sextets.
    nc : int, optional
        The number of colors. By default Nc is a symbol.
    tr : Fraction, int, float or str, optional
        TR in tr(t^a t^b) = TR δ^ab, such as "1/2". By default it is a symbol.

    Returns
    -------
    TraceBasis

    Examples
    --------
    >>> from multiplets import trace_basis
    >>> trace_basis("q qbar > g g").structures()
    ['T(2,1)*Tr(3,4)', 'T(3,4,2,1)', 'T(4,3,2,1)']
    >>> len(trace_basis("g g > g g"))
    9
    """
    process, nc = read_process(process, nc)
    return TraceBasis(Layout.of(process).legs, ColorGroup.of(nc, tr))
