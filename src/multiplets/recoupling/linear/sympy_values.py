"""The SymPy values that users give, and the SymPy matrices that they get."""

from contextlib import suppress
from functools import lru_cache
from numbers import Number

import sympy

from multiplets.base.errors import MultipletsError
from multiplets.base.exact_numbers import ColorGroup
from multiplets.base.from_sympy import scalar_of
from multiplets.base.symbols import TR, Nc
from multiplets.recoupling.linear.exact_maps import ExactMatrix


def sympy_value(value: object, group: ColorGroup) -> sympy.Expr:
    """A user's number or expression, with Nc and TR put in where the group fixes them."""
    if not isinstance(value, Number | sympy.Expr) or isinstance(value, sympy.MatrixExpr):
        raise MultipletsError(f"Expected a number or a SymPy expression, not {value!r}.")
    return (sympy.S.One * value).xreplace({Nc: group.Nc.sympy(), TR: group.TR.sympy()})


_scalar = lru_cache(maxsize=65536)(scalar_of)


def _exact(matrix: sympy.MatrixBase) -> ExactMatrix:
    entries = ((i, j, _scalar(value)) for (i, j), value in matrix.todok().items())
    return ExactMatrix.of(matrix.shape, entries)


def _product(left: object, right: object) -> sympy.Matrix | None:
    if not isinstance(left, sympy.MatrixBase) or not isinstance(right, sympy.MatrixBase):
        return None
    with suppress(MultipletsError):
        if left.cols == right.rows:
            return TidyMatrix((_exact(left) @ _exact(right)).sympy())
    return None


class TidyMatrix(sympy.Matrix):  # type: ignore[misc]
    """A SymPy matrix whose products come out simplified, so that `==` can compare them.

    Changes of basis have this type. A product that holds other symbols than Nc and TR is left as
    SymPy gives it.
    """

    def __matmul__(self, other: object) -> sympy.Matrix:
        found = _product(self, other)
        return super().__matmul__(other) if found is None else found

    def __rmatmul__(self, other: object) -> sympy.Matrix:
        found = _product(other, self)
        return super().__rmatmul__(other) if found is None else found

    def __mul__(self, other: object) -> sympy.Matrix:
        found = _product(self, other)
        return super().__mul__(other) if found is None else found

    def __rmul__(self, other: object) -> sympy.Matrix:
        found = _product(other, self)
        return super().__rmul__(other) if found is None else found
