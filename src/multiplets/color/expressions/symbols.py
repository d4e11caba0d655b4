"""The symbols for indices in FORM and Mathematica, which read a number as a component."""

import re
from collections.abc import Collection, Mapping

from multiplets.base.errors import MultipletsError
from multiplets.color.expressions.spelling import INDEX, Syntax
from multiplets.color.traces.indices import GLUON, FreeIndices, Index

_NUMBERED = re.compile("[gq](0|[1-9][0-9]{0,17})")


def symbols(legs: FreeIndices, syntax: Syntax) -> dict[Index, str]:
    """Legs 1, 2 become g1, q2. A name stays, unless the tool has taken it or cannot read it."""
    wanted: dict[Index, str] = {}
    for name, kind in legs:
        if not re.fullmatch(INDEX, str(name)):
            raise MultipletsError(
                f"The index {name!r} cannot be written for {syntax.tool}. Use a number, or "
                "letters and digits."
            )
        if isinstance(name, int):
            wanted[name] = f"{'g' if kind is GLUON else 'q'}{name}".replace("-", "m")
        else:
            word = name.replace("_", "")
            wanted[name] = word if word[:1].islower() else f"x{word}"
    found: dict[Index, str] = {}
    for name in sorted(wanted, key=lambda name: index_of(wanted[name]) != name):
        symbol = wanted[name]
        while symbol in found.values() or re.fullmatch(syntax.reserved, symbol):
            symbol = f"x{symbol}"
        found[name] = symbol
    return {name: found[name] for name in wanted}


def index_of(symbol: str) -> Index:
    """The index that an export's symbol stands for, unless its legend says otherwise."""
    return int(match[1]) if (match := _NUMBERED.fullmatch(symbol)) else symbol


def legend(names: Mapping[Index, str]) -> str:
    """The symbols that a reader could not guess, as in `xf is f`."""
    return ", ".join(f"{s} is {name}" for name, s in names.items() if index_of(s) != name)


def indices(used: Collection[Index], stated: str) -> dict[Index, Index]:
    """The index for each symbol, given the legend. If two would become one, none changes."""
    listed = {
        symbol: int(name) if name[0] in "-0123456789" else name
        for symbol, name in re.findall(r"(\w+) is (-?[0-9]{1,99}\b|[A-Za-z_]\w*)", stated)
    }
    found = {s: listed.get(s, index_of(s)) if isinstance(s, str) else s for s in used}
    return found if len(set(found.values())) == len(found) else {}
