"""The user's symbols in an operator, and functions of them, as in `log(s/t)*T1.T3`.

Each is made from its name alone, and a function of them from its tree: SymPy never reads the
user's text. It is slow to load, so each function imports it.
"""

from __future__ import annotations

import re
from collections.abc import Iterable
from fractions import Fraction
from math import prod
from typing import TYPE_CHECKING

from multiplets.base.errors import MultipletsError
from multiplets.base.exact_numbers import Scalar
from multiplets.base.text import tidy
from multiplets.color.expressions import dialects
from multiplets.color.expressions.dialects import NAME, OURS, Syntax
from multiplets.color.expressions.evaluation import doubled
from multiplets.color.expressions.tree import Node, PowerNode, ProductNode, SumNode, SymbolNode

if TYPE_CHECKING:
    import sympy

FUNCTIONS = ("log", "ln", "exp", "sin", "cos", "tan", "sinh", "cosh", "tanh", "coth")


def declared(symbols: str | Iterable[str | sympy.Symbol], syntax: Syntax) -> dict[str, sympy.Expr]:
    """Each symbol, by its name in a text. Those that are SymPy's already keep their assumptions.

    >>> declared("t, L_13 β", OURS)
    {'t': t, 'L_13': L_13, 'β': β}
    """
    if isinstance(symbols, str):
        symbols = symbols.replace(",", " ").split()
    listed = list(symbols) if isinstance(symbols, Iterable) else [symbols]
    if not listed:
        return {}
    import sympy

    found: dict[str, sympy.Expr] = {}
    for given in listed:
        symbol = sympy.Symbol(given) if isinstance(given, str) else given
        name = tidy(symbol.name) if isinstance(symbol, sympy.Symbol) else ""
        if not re.fullmatch(NAME, name):
            raise MultipletsError(
                f"{given!r:.40} cannot name a symbol. A name starts with a Latin or Greek letter, "
                "and goes on with letters, digits and underscores, as L_13 does."
            )
        if is_taken(name, syntax):
            raise MultipletsError(taken(name))
        if found.setdefault(name, symbol) != symbol:
            raise MultipletsError(f"Two of the symbols are both read as {name}. Rename one.")
    return found


def taken(name: str) -> str:
    return (
        f"{name} cannot be a symbol, since it has a meaning in color expressions. Give the symbol "
        f"another name, such as x{name}."
    )


def is_taken(name: str, syntax: Syntax) -> bool:
    """Whether the syntax has this name in this letter case, or it would give another tool away."""
    heads = [spelling.head for spelling in syntax.spellings if spelling.head != "T"]
    constants = [syntax.style.nc, syntax.style.tr, syntax.style.i, *syntax.constants]
    return (
        name in (*heads, *constants, "Nc", "TR", "I", "sqrt", "Sqrt")
        or bool(re.fullmatch(r"T_?\d+", name))
        or dialects.detected(name) is not OURS
    )


def pi(place: int) -> SymbolNode:
    import sympy

    return SymbolNode.of(sympy.pi, place)


def applied(function: str, argument: Node) -> sympy.Expr:
    """One of the `FUNCTIONS`, of symbols and numbers."""
    import sympy

    value = getattr(sympy, function)(inside := _in_sympy(argument))
    if (inside + value).has(sympy.zoo, sympy.nan):
        raise MultipletsError(f"This {function} has no finite value.")
    return value


def _in_sympy(node: Node) -> sympy.Expr:
    match node:
        case Scalar():
            return node.sympy()
        case SymbolNode():
            return node.value
        case SumNode(terms):
            return sum(map(_in_sympy, terms))
        case ProductNode(number, factors):
            return prod(map(_in_sympy, factors)) * number.sympy()
        case PowerNode(base, Scalar() as exponent):
            return _in_sympy(base) ** Fraction(doubled(exponent), 2)
    raise MultipletsError(
        "A function takes symbols and numbers, with a number as each exponent. For a function of "
        "an operator, take its floating-point matrix to scipy.linalg, which has expm."
    )
