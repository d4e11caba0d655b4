"""SymPy's expressions as exact values."""

from fractions import Fraction
from math import prod

import sympy

from multiplets.base import scalar
from multiplets.base.errors import MultipletsError
from multiplets.base.scalar import ONE, ZERO, Scalar
from multiplets.base.symbols import TR, Nc


def scalar_of(value: sympy.Expr) -> Scalar:
    """An expression in Nc, TR and roots as an exact value."""
    if value in (atoms := {Nc: scalar.NC, TR: scalar.TR, sympy.I: scalar.I}):
        return atoms[value]
    if value.is_Rational:
        return Scalar.of(Fraction(value.p, value.q))
    if value.is_Add:
        return sum(map(scalar_of, value.args), ZERO)
    if value.is_Mul:
        return prod(map(scalar_of, value.args), start=ONE)
    if value.is_Pow and value.exp.is_Rational and value.exp.q <= 2:
        base = scalar_of(value.base)
        return (base.sqrt() if value.exp.q == 2 else base) ** int(value.exp.p)
    raise MultipletsError(f"{value} is no function of Nc and TR.")


def by_weight(value: sympy.Expr) -> dict[sympy.Expr, Scalar]:
    """An expression with other symbols, as the exact value that multiplies each part of those.

    >>> w = sympy.Symbol("w")
    >>> by_weight(w * Nc - w / Nc + 2)
    {1: 2, w: (Nc**2 - 1)/Nc}
    """
    found: dict[sympy.Expr, Scalar] = {}
    for summand in sympy.Add.make_args(sympy.expand_mul(value)):
        others, color = summand.as_independent(Nc, TR, as_Add=False)
        number, weight = others.as_coeff_Mul(rational=True)
        found[weight] = found.get(weight, ZERO) + scalar_of(number * color)
    return {weight: found[weight] for weight in sympy.ordered(found) if found[weight]}
