"""Reading the legs of a process."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

from multiplets.base import limits
from multiplets.base.text import Reader
from multiplets.histories.legs import COLORLESS, PAIR, Leg, Part, bracket
from multiplets.young import notation

if TYPE_CHECKING:
    from multiplets.young.multiplet import DirectSum
    from multiplets.young.plans import Plan

_ARROW = r"[-=]* ?>+|to(?![a-z])"
_COLORLESS = (
    r"(?:e|mu|ta|tau|l|w|h)[+-](?![-=]*>)|(?:e|mu|ta|tau|l|w)[+-]|(?:v[emtl]~?|[zha])(?![a-z])"
)


class SymmetrizedPower(str):
    """A symmetrized power such as S4(g). It has no histories, and can only be counted."""

    names: int | None
    """The Nc whose names the text uses."""

    def plan(self) -> Plan:
        from multiplets.young.decomposition import parse_product  # NumPy is slow to load

        return parse_product(self, self.names)[0]

    def at(self, nc: int | None) -> DirectSum:
        return self.plan()(nc)


LegOrPower = Part | SymmetrizedPower


def read_sides(reader: Reader, nc: int | None) -> tuple[list[LegOrPower], list[LegOrPower]]:
    """What is incoming and what is outgoing."""
    if reader.done:
        reader.fail("Expected partons, as in g g > g g.")
    first = _groups(reader, nc)
    sides = (first, _groups(reader, nc)) if reader.take(_ARROW) else ([], first)
    reader.finish("one arrow, and partons on either side")
    limits.LEGS.check(sum(map(_size, sides[0] + sides[1])), "This process")
    return sides


def _size(group: LegOrPower) -> int:
    return 1 if isinstance(group, SymmetrizedPower) else len(group.legs)


def _groups(reader: Reader, nc: int | None) -> list[LegOrPower]:
    """Everything up to an arrow, a closing bracket or the end."""
    groups: list[LegOrPower] = []
    size = 0
    while not reader.done and not reader.sees(rf"{_ARROW}|\)"):
        if groups:
            reader.take("[,+*x]")
        for group, repeats in _word(reader, nc):
            size += _size(group) * repeats
            limits.LEGS.check(size, "This process")
            groups += [group] * repeats
    return groups


def _word(reader: Reader, nc: int | None) -> list[tuple[LegOrPower, int]]:
    """What the next word holds, each with its repeats."""
    start = reader.start
    is_multiplet = reader.sees(rf"{notation.LABEL}|\d+bar|\d*{notation.SYMMETRY}")
    if not is_multiplet and (partons := notation.read_partons(reader, nc)):
        return [(Leg(pair), repeats) for pair, repeats in partons]
    opens_bracket = rf"(?!{notation.DYNKIN})\("
    count = reader.take(
        rf"\d+(?={opens_bracket}|{_COLORLESS}|{notation.LABEL}|{notation.SYMMETRY})"
    )
    group = _group(reader, nc)
    if count and group[0] == "(" and group not in (PAIR, "(qbar q)"):
        reader.fail(
            f"{count[0]}(...) is ambiguous. Write (...)^{count[0]} to repeat the bracket, or put "
            "a space after a multiplet.",
            start,
        )
    exponent = notation.read_exponent(reader)
    repeats = reader.integer(count[0]) if count else 1
    return [(group, repeats if exponent is None else repeats * exponent)]


def _group(reader: Reader, nc: int | None) -> LegOrPower:
    start = reader.start
    if reader.sees(notation.SYMMETRY):
        return _power(reader, nc)
    if reader.take(_COLORLESS):
        return COLORLESS
    if multiplet := notation.read_multiplet(reader, nc):
        if reader.text[reader.place : reader.place + 1].isalpha() and not reader.sees("x"):
            reader.fail("Expected a space after the multiplet, or a known parton after the number.")
        return Leg(multiplet.pair)
    if not reader.take(r"\("):
        word = re.split(r"[ ,>]", reader.text[start:])[0]
        reader.fail(
            (f"Unknown parton {word[:20]!r}." if word else "A parton is missing.")
            + " Use g, q, qbar, a MadGraph name such as t~ or e+, or a multiplet such as 27."
        )
    with reader.bracket():
        inside = _groups(reader, nc)
    parts = tuple(group for group in inside if not isinstance(group, SymmetrizedPower))
    if not inside or len(parts) < len(inside):
        reader.fail("Brackets hold legs or other brackets, as in ((q q) g).", start)
    return bracket(parts)


def _power(reader: Reader, nc: int | None) -> SymmetrizedPower:
    from multiplets.young.decomposition import read_symmetrized  # NumPy is slow to load

    start = reader.start
    read_symmetrized(reader, nc)
    power = SymmetrizedPower(reader.text[start : reader.place])
    power.names = nc
    return power
