"""SymPy's expressions as exact values."""

from collections import defaultdict
from contextlib import suppress
from fractions import Fraction
from itertools import product
from math import prod

import sympy

from multiplets.base import exact_numbers
from multiplets.base.caches import cached
from multiplets.base.errors import MultipletsError
from multiplets.base.exact_numbers import ONE, ZERO, Scalar
from multiplets.base.symbols import TR, Nc

_ATOMS = {Nc: exact_numbers.NC, TR: exact_numbers.TR, sympy.I: exact_numbers.I}
as_sympy = cached(65536)(Scalar.sympy)


@cached(65536)
def as_scalar(value: sympy.Expr) -> Scalar | None:
    """An expression in Nc, TR, i, fractions and square roots as an exact value. Else None."""
    if value.is_Rational:
        return Scalar.of(Fraction(value.p, value.q))
    is_root_or_power = value.is_Pow and value.exp.is_Rational and value.exp.q <= 2
    if not (value.is_Add or value.is_Mul or is_root_or_power):
        return _ATOMS.get(value)
    parts = [part for part in map(as_scalar, value.args) if part is not None]
    if len(parts) < len(value.args):
        return None
    if not is_root_or_power:
        return sum(parts, ZERO) if value.is_Add else prod(parts, start=ONE)
    with suppress(MultipletsError):
        return (parts[0].sqrt() if value.exp.q == 2 else parts[0]) ** int(value.exp.p)
    return None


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
            scalar = as_scalar(factor)
            if scalar is None or (for_printing and not factor.has(Nc, TR)):
                symbols *= factor
            else:
                exact *= scalar
        if for_printing:
            rational, symbols = symbols.as_coeff_Mul(rational=True)
            exact *= Scalar.of(Fraction(rational.p, rational.q))
        found[symbols] = found.get(symbols, ZERO) + exact
    return found


@cached(65536)
def collected(*factors: sympy.Expr) -> sympy.Expr:
    """A product in the form Σ s·c_s. A sum of symbols within an s stays as it is.

    >>> t, u = sympy.symbols("t u")
    >>> collected(t / Nc + u / Nc + t, Nc * (1 - t) ** 2)
    t*(1 - t)**2*(Nc + 1) + u*(1 - t)**2
    """
    total: dict[sympy.Expr, Scalar] = defaultdict(lambda: ZERO)
    for terms in product(*(by_symbols(factor).items() for factor in factors)):
        total[sympy.Mul(*(s for s, _ in terms))] += prod((c for _, c in terms), start=ONE)
    return sympy.Add(*(s * as_sympy(c) for s, c in total.items()))


def with_like_terms_joined(value: sympy.Expr) -> sympy.Expr:
    """`collected`, but quicker for a sum in which no two terms have the same s."""
    terms = sympy.Add.make_args(value)
    return collected(value) if len(set(map(_symbols_of, terms))) < len(terms) else value


@cached(65536)
def _symbols_of(term: sympy.Expr) -> sympy.Expr:
    [symbols] = by_symbols(term)
    return symbols


def by_weight(value: sympy.Expr) -> dict[sympy.Expr, Scalar]:
    """The terms of `by_symbols` as they are printed: multiplied out, in order, and with no zero.

    >>> w = sympy.Symbol("w")
    >>> by_weight(w * Nc - w / Nc + 2)
    {1: 2, w: (Nc**2 - 1)/Nc}
    """
    found = by_symbols(sympy.expand_mul(value), for_printing=True)
    return {symbols: found[symbols] for symbols in sympy.ordered(found) if found[symbols]}
