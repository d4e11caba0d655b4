"""The trace basis of a process."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, overload

import numpy as np

from multiplets.base import limits
from multiplets.base.display import Displayed
from multiplets.base.scalar import ColorGroup, Rational, Scalar
from multiplets.color.tensor import Tensor
from multiplets.color.traces import polynomials, structures, terms
from multiplets.color.traces.indices import FreeIndices
from multiplets.color.traces.trace_sum import single
from multiplets.histories.process import Process, read_process
from multiplets.recoupling.layout import Layout

if TYPE_CHECKING:
    import sympy


class TraceBasis(Displayed, Sequence[Tensor]):
    """All products of traces and open lines, which may end on sextets and epsilon tensors.

    It is not orthogonal, and it is overcomplete where there are more lines than colors.
    """

    def __init__(self, legs: FreeIndices, group: ColorGroup) -> None:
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
        """The structures as color expressions."""
        return list(structures.every_text(self._legs, self._group.nc))

    def scalar_products(self) -> sympy.Matrix:
        """The matrix of scalar products."""
        import sympy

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
        return sympy.Matrix(rows)


def trace_basis(
    process: Process | str, nc: int | None = None, *, tr: Rational | None = None
) -> TraceBasis:
    """The trace basis of a process.

    >>> trace_basis("q qbar > g g").structures()
    ['T(2,1)*Tr(3,4)', 'T(3,4,2,1)', 'T(4,3,2,1)']
    """
    process, nc = read_process(process, nc)
    return TraceBasis(Layout.of(process).legs, ColorGroup.of(nc, tr))
