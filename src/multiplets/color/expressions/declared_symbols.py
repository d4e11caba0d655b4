"""The symbols that a user declares for an operator, such as t and u in `t*T1.T3 + u*T1.T4`.

Each is made from its name alone: SymPy never reads the user's text.
"""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import TYPE_CHECKING

from multiplets.base.errors import MultipletsError
from multiplets.base.text import tidy
from multiplets.color.expressions import dialects
from multiplets.color.expressions.dialects import NAME, OURS, Syntax

if TYPE_CHECKING:
    import sympy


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
        if _is_taken(name, syntax):
            raise MultipletsError(
                f"{name} cannot be a symbol, since it has a meaning in color expressions. Give "
                f"the symbol another name, such as x{name}."
            )
        if found.setdefault(name, symbol) != symbol:
            raise MultipletsError(f"Two of the symbols are both read as {name}. Rename one.")
    return found


def _is_taken(name: str, syntax: Syntax) -> bool:
    """Whether the syntax has this name in this letter case, or it would give another tool away."""
    heads = [spelling.head for spelling in syntax.spellings]
    constants = [syntax.style.nc, syntax.style.tr, syntax.style.i, *syntax.constants]
    return (
        name in (*heads, *constants, "Nc", "TR", "I", "sqrt", "Sqrt")
        or bool(re.fullmatch(r"T_?\d+", name))
        or dialects.detected(name) is not OURS
    )
