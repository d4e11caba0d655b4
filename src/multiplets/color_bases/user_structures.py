"""An operator O in the user's own color structures c_n.

Let the columns of C be their expansions in the orthonormal basis. Then ⟨c_m|O|c_n⟩ is C†OC, and the
matrix Γ with O c_n = Σ_m c_m Γ_mn solves CΓ = OC. With a left inverse L of C it can only be LOC.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np

from multiplets.base.arrays import Array
from multiplets.base.errors import MultipletsError
from multiplets.base.exact_numbers import ONE
from multiplets.color.expressions.statements import one_line
from multiplets.recoupling.linear.elimination import Elimination
from multiplets.recoupling.linear.exact_maps import ExactMatrix
from multiplets.recoupling.sixj.fields import ROUNDING

if TYPE_CHECKING:
    import sympy

    from multiplets.recoupling.linear.scipy_operator import Operator

AnyMatrix: TypeAlias = "ExactMatrix | sympy.Matrix | Array | Operator"
_NEGLIGIBLE = 1e-10
"""In floating point, a vector lies in a span if no more than this part of it is outside."""
_WAY_OUT = "or take the scalar products, which always exist: `color_matrix(structures, matrix)`."


@dataclass(frozen=True)
class Structures:
    """The matrix C, and the structures as the user gave them."""

    columns: ExactMatrix | Array
    given: Sequence[object]

    def scalar_products(self, operator: AnyMatrix | None = None) -> Any:
        """⟨c_m|O|c_n⟩, or with no operator ⟨c_m|c_n⟩."""
        if operator is None:
            return _times(self._adjoint, self.columns)
        return self._pruned(_times(self._adjoint, _times(operator, self.columns)), row_power=-1)

    def action(self, operator: AnyMatrix) -> Any:
        """Γ. It is never a projection: an operator that leads out of the span is refused."""
        images = _times(operator, self.columns)
        gamma = _times(self._left_inverse, images)
        if lost := self._led_out(operator, images, gamma):
            raise MultipletsError(
                f"The operator takes structure {self._named(min(lost))} out of the span of the "
                f"structures, so it has no matrix in them. Add those that are missing, {_WAY_OUT}"
            )
        return self._pruned(gamma, row_power=1)

    @cached_property
    def _adjoint(self) -> ExactMatrix | Array:
        return self.columns.conjugate().T

    @cached_property
    def _left_inverse(self) -> Any:
        columns = self.columns
        found = _exact_inverse(columns) if isinstance(columns, ExactMatrix) else _by_qr(columns)
        if (n := found.shape[0]) < len(self.given):
            why = "is a combination of those before it" if n else "is zero"
            raise MultipletsError(
                f"The structures are dependent: structure {self._named(n)} {why}. "
                f"Leave it out, {_WAY_OUT}"
            )
        return found

    def _led_out(self, operator: Any, images: Any, gamma: Any) -> list[int]:
        """The columns in which CΓ differs from OC. Floats among symbols are judged at one point."""
        if isinstance(gamma, ExactMatrix):
            again = _times(self.columns, gamma).columns
            return [n for n, image in images.columns.items() if image != again.get(n, {})]
        if isinstance(images, np.ndarray):
            probe = np.random.default_rng(0).normal(size=len(images))
            size = np.linalg.norm(operator @ probe) / np.linalg.norm(probe)
            lost = np.linalg.norm(images - self.columns @ gamma, axis=0)
            return list(np.flatnonzero(~(lost <= (_NEGLIGIBLE * size + ROUNDING) * self._norms)))
        from multiplets.recoupling.linear.sympy_values import at_random_point, is_exact_matrix

        if is_exact_matrix(images := _in_sympy(images)):
            again = _times(self.columns, gamma)
            return [n for n in range(images.cols) if again[:, n] != images[:, n]]
        columns, operator = at_random_point(_in_sympy(self.columns), operator)
        images, rounded = operator @ columns, Structures(columns, self.given)
        return rounded._led_out(operator, images, rounded._left_inverse @ images)

    def _named(self, n: int) -> str:
        return f"{n + 1}, {one_line(str(self.given[n])):.200},"

    @cached_property
    def _norms(self) -> Array:
        return np.asarray(np.linalg.norm(np.asarray(self.columns), axis=0))

    def _pruned(self, found: Any, row_power: int) -> Any:
        """Without its rounding errors. Entry mn is of the order of |c_m|^(−row_power) |c_n|."""
        if isinstance(found, ExactMatrix):
            return found
        if not isinstance(found, np.ndarray):
            from multiplets.recoupling.linear.sympy_values import with_floats_joined

            return with_floats_joined(found)
        norms = np.where(self._norms, self._norms, 1)
        scale = np.outer(norms**row_power, 1 / norms)
        least = 10 * ROUNDING * abs(scale * found).max(initial=0) / scale
        real, imaginary = (np.where(abs(x) < least, 0, x) for x in (found.real, found.imag))
        return real + 1j * imaginary if imaginary.any() else real


def _exact_inverse(columns: ExactMatrix) -> ExactMatrix | sympy.Matrix:
    """L for the columns before the first dependent one."""
    height, width = columns.shape
    try:
        return ExactMatrix.from_rows(Elimination(columns.rows(), width, ONE).left_inverse(), height)
    except MultipletsError:  # a pivot such as 1 + TR has no inverse among the `Scalar`s
        from multiplets.recoupling.linear.sympy_values import left_inverse

        return left_inverse(_in_sympy(columns))


def _by_qr(columns: Array) -> Array:
    """The same in floating point, where R_nn is the part of column n that is new."""
    q, r = np.linalg.qr(columns)
    least = _NEGLIGIBLE * np.linalg.norm(columns, axis=0) + 10 * ROUNDING
    n = [*(abs(r.diagonal()) > least[: len(r)]), False].index(False)
    return np.linalg.solve(r[:n, :n], q[:, :n].conjugate().T)


def _times(left: Any, right: Any) -> Any:
    """A product of matrices, for which SymPy is needed only if one of them is SymPy's."""
    if not any(hasattr(factor, "free_symbols") for factor in (left, right)):
        return left @ right
    return _in_sympy(left) @ _in_sympy(right)


def _in_sympy(matrix: Any) -> sympy.Matrix:
    from multiplets.recoupling.linear.sympy_values import TidyMatrix

    return TidyMatrix.of({1: matrix}) if isinstance(matrix, ExactMatrix) else TidyMatrix(matrix)
