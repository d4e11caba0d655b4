"""SymPy's expressions as exact values."""

from contextlib import suppress
from fractions import Fraction
from math import prod

import sympy

from multiplets.base import exact_numbers
from multiplets.base.errors import MultipletsError
from multiplets.base.exact_numbers import ONE, ZERO, Scalar
from multiplets.base.symbols import TR, Nc


def scalar_of(value: sympy.Expr) -> Scalar:
    """An expression in Nc, TR, i, fractions and square roots as an exact value."""
    if value in (atoms := {Nc: exact_numbers.NC, TR: exact_numbers.TR, sympy.I: exact_numbers.I}):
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


def by_symbols(value: sympy.Expr, for_printing: bool = False) -> dict[sympy.Expr, Scalar]:
    """An expression as Σ s·c_s, in the form {s: c_s}.

    Each c_s is exact, and s is a product of what exact values cannot hold, such as w, pi or 0.5.
    `for_printing` leaves numbers such as √2 and i in s too, and moves the sign of s into c_s.

    >>> w = sympy.Symbol("w")
    >>> by_symbols(sympy.sqrt(2) * w * Nc), by_symbols(sympy.sqrt(2) * w * Nc, for_printing=True)
    ({w: Nc*sqrt(2)}, {sqrt(2)*w: Nc})
    """
    found: dict[sympy.Expr, Scalar] = {}
    for term in sympy.Add.make_args(value):
        exact, symbols = ONE, sympy.S.One
        for factor in sympy.Mul.make_args(term):
            if not for_printing or factor.has(Nc, TR):
                with suppress(MultipletsError):
                    exact *= scalar_of(factor)
                    continue
            symbols *= factor
        if for_printing:
            rational, symbols = symbols.as_coeff_Mul(rational=True)
            exact *= scalar_of(rational)
        found[symbols] = found.get(symbols, ZERO) + exact
    return found


def by_weight(value: sympy.Expr) -> dict[sympy.Expr, Scalar]:
    """The terms of `by_symbols` as they are printed: multiplied out, in order, and with no zero.

    >>> w = sympy.Symbol("w")
    >>> by_weight(w * Nc - w / Nc + 2)
    {1: 2, w: (Nc**2 - 1)/Nc}
    """
    found = by_symbols(sympy.expand_mul(value), for_printing=True)
    return {symbols: found[symbols] for symbols in sympy.ordered(found) if found[symbols]}
