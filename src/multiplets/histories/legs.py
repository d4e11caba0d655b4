"""What one step of a construction history adds: a leg in any multiplet, or a bracket of legs.

Each is its own text, which makes it quick to hash and plain to print.
"""

from __future__ import annotations

from collections.abc import Iterable

from multiplets.young import pairs
from multiplets.young.multiplet import label
from multiplets.young.pairs import Pair

PARTONS = {pairs.QUARK: "q", pairs.ANTIQUARK: "qbar", pairs.GLUON: "g"}


class Leg(str):
    """One outgoing multiplet. A colorless particle is a leg in the singlet."""

    pair: Pair
    ends: tuple[int, ...]
    """The quark (1) and antiquark (-1) ends into which it splits."""

    def __new__(cls, pair: Pair) -> Leg:
        leg = super().__new__(cls, PARTONS.get(pair) or label(pair))
        leg.pair, leg.ends = pair, (1,) * sum(pair[0]) + (-1,) * sum(pair[1])
        return leg

    def __reduce__(self) -> tuple[type[Leg], tuple[Pair]]:
        return Leg, (self.pair,)

    @property
    def legs(self) -> tuple[Leg, ...]:
        return (self,)

    def conjugate(self) -> Leg:
        return Leg(pairs.conjugate(self.pair))


class Bracket(str):
    """Legs or brackets that are coupled to each other first, from left to right."""

    parts: tuple[Part, ...]
    legs: tuple[Leg, ...]

    def __new__(cls, parts: tuple[Part, ...]) -> Bracket:
        bracket = super().__new__(cls, f"({' '.join(parts)})")
        bracket.parts, bracket.legs = parts, legs_of(parts)
        return bracket

    def __reduce__(self) -> tuple[type[Bracket], tuple[tuple[Part, ...]]]:
        return Bracket, (self.parts,)


class Turned(str):
    """An incoming leg or bracket, as a closed walk meets it: backwards, with its own vertices."""

    part: Part
    legs: tuple[Leg, ...]

    def __new__(cls, part: Part) -> Turned:
        made = super().__new__(cls, f"incoming {part}")
        made.part, made.legs = part, tuple(leg.conjugate() for leg in reversed(part.legs))
        return made

    def __reduce__(self) -> tuple[type[Turned], tuple[Part]]:
        return Turned, (self.part,)


Part = Leg | Bracket | Turned
Parts = tuple[Part, ...]


def legs_of(parts: Iterable[Part]) -> tuple[Leg, ...]:
    return tuple(leg for part in parts for leg in part.legs)


def ends_of(parts: Iterable[Part]) -> tuple[int, ...]:
    return tuple(end for leg in legs_of(parts) for end in leg.ends)


def only_partons(parts: Parts) -> bool:
    """Whether each part is a quark, an antiquark, a gluon or a quark pair."""
    return set(parts) <= {QUARK, ANTIQUARK, GLUON, PAIR}


def bracket(parts: Parts) -> Part:
    """One or more parts as one."""
    return Bracket(parts) if len(parts) > 1 else parts[0]


def turned(part: Part) -> Part:
    """An incoming part made outgoing. The vertices of partons read the same in both directions."""
    if isinstance(part, Leg) and part.pair in PARTONS:
        return part.conjugate()
    return part if part == PAIR else Turned(part)


QUARK, ANTIQUARK, GLUON = map(Leg, PARTONS)
COLORLESS = Leg(pairs.SINGLET)
PAIR = Bracket((QUARK, ANTIQUARK))
