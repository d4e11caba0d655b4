"""Weights and coefficients as users give them: numbers, text or SymPy expressions."""

from __future__ import annotations

from collections import defaultdict
from numbers import Number
from typing import TYPE_CHECKING

from multiplets.base.errors import MultipletsError
from multiplets.base.scalar import ONE, ZERO, ColorGroup, Scalar
from multiplets.color.tensor import as_tensor, value_of

if TYPE_CHECKING:
    import sympy


def by_symbols(value: object, group: ColorGroup) -> dict[sympy.Expr, Scalar]:
    """The exact factor of each product of what exact values cannot hold, such as x, pi or 0.5."""
    import sympy

    from multiplets.base.from_sympy import scalar_of

    if isinstance(value, str):
        return {sympy.S.One: _read(value, group)}
    found: dict[sympy.Expr, Scalar] = defaultdict(lambda: ZERO)
    for term in sympy.Add.make_args(_expression(value, group)):
        exact, symbols = ONE, sympy.S.One
        for factor in sympy.Mul.make_args(term):
            try:
                exact *= scalar_of(factor)
            except MultipletsError:
                symbols *= factor
        found[symbols] += exact
    return found


def as_complex(value: object, group: ColorGroup) -> complex:
    if isinstance(value, str):
        return complex(_read(value, group))
    try:
        number = _expression(value, group) if hasattr(value, "free_symbols") else value
        return complex(number)  # type: ignore[arg-type]
    except (TypeError, OverflowError):
        raise MultipletsError(
            f"{str(value)[:80]} is no floating-point number. Symbols need an exact basis."
        ) from None


def _read(text: str, group: ColorGroup) -> Scalar:
    return value_of(as_tensor(text, group.nc, group.tr)).scalar()


def _expression(value: object, group: ColorGroup) -> sympy.Expr:
    """With the group's Nc and TR put in, where it fixes them."""
    import sympy

    from multiplets.base.symbols import TR, Nc

    if not isinstance(value, Number | sympy.Expr) or isinstance(value, sympy.MatrixExpr):
        raise MultipletsError(f"Expected a number or a SymPy expression, not {value!r}.")
    return (sympy.S.One * value).xreplace({Nc: group.Nc.sympy(), TR: group.TR.sympy()})
