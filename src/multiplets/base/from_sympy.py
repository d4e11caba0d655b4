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
