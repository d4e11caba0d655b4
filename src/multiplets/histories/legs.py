"""Legs and brackets: what one step of a construction history adds.

In g (q qbar) the first step adds the leg g, and the second the bracket (q qbar), whose two legs
are coupled to each other first. A "part" is a leg or a bracket. Each part is a `str`, its own
notation, so that it is quick to hash and prints as it is typed.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from multiplets.young import pairs
from multiplets.young.multiplet import label
from multiplets.young.pairs import Pair

PARTONS = {pairs.QUARK: "q", pairs.ANTIQUARK: "qbar", pairs.GLUON: "g"}


class Leg(str):
    """One external particle, in any multiplet.

    It is a string: q, qbar, g, or else the multiplet's label. A colorless particle is c0c0.

    Attributes
    ----------
    pair : tuple of two tuples of int
        The multiplet, as the row lengths of its quark diagram and of its antiquark diagram.
    ends : tuple of int
        The quark (1) and antiquark (-1) ends into which it splits, one for each box.

    Examples
    --------
    >>> from multiplets import Process
    >>> gluon, sextet = Process.parse("g 6").outgoing.groups
    >>> gluon, gluon.pair, gluon.ends
    ('g', ((1,), (1,)), (1, -1))
    >>> sextet, sextet.pair, sextet.ends
    ('c11c0', ((2,), ()), (1, 1))
    """

    pair: tuple[tuple[int, ...], tuple[int, ...]]
    ends: tuple[int, ...]

    def __new__(cls, pair: tuple[tuple[int, ...], tuple[int, ...]]) -> Leg:
        leg = super().__new__(cls, PARTONS.get(pair) or label(pair))
        leg.pair, leg.ends = pair, (1,) * sum(pair[0]) + (-1,) * sum(pair[1])
        return leg

    def __reduce__(self) -> tuple[type[Leg], tuple[Pair]]:
        return Leg, (self.pair,)

    @property
    def legs(self) -> tuple[Leg, ...]:
        """The leg alone in a tuple, to match `Bracket.legs`."""
        return (self,)

    def conjugate(self) -> Leg:
        """The leg in the conjugate multiplet, which is what crossing turns it into.

        Returns
        -------
        Leg

        Examples
        --------
        >>> from multiplets import Process
        >>> Process.parse("q").outgoing.groups[0].conjugate()
        'qbar'
        """
        return Leg(pairs.conjugate(self.pair))


class Bracket(str):
    """Legs that are coupled to each other, from left to right, before they join the rest.

    It is a string, such as (q qbar).

    Attributes
    ----------
    parts : tuple of Leg or Bracket
        What stands directly inside it.
    legs : tuple of Leg
        All its legs, with inner brackets opened.

    Examples
    --------
    >>> from multiplets import Process
    >>> bracket = Process.parse("g (g (q qbar))").outgoing.groups[1]
    >>> bracket.parts, bracket.legs
    (('g', '(q qbar)'), ('g', 'q', 'qbar'))
    """

    parts: tuple[Leg | Bracket | Turned, ...]
    legs: tuple[Leg, ...]

    def __new__(cls, parts: tuple[Leg | Bracket | Turned, ...]) -> Bracket:
        bracket = super().__new__(cls, f"({' '.join(parts)})")
        bracket.parts, bracket.legs = parts, legs_of(parts)
        return bracket

    def __reduce__(self) -> tuple[type[Bracket], tuple[tuple[Part, ...]]]:
        return Bracket, (self.parts,)


class Turned(str):
    """An incoming part, crossed to the outgoing side of a singlet history.

    Its legs are conjugated and in reverse order. Its vertices stay those of the incoming `part`,
    read backwards, so that both sides of a process follow one convention.
    """

    part: Part
    legs: tuple[Leg, ...]

    def __new__(cls, part: Part) -> Turned:
        made = super().__new__(cls, f"incoming {part}")
        made.part, made.legs = part, tuple(leg.conjugate() for leg in reversed(part.legs))
        return made

    def __reduce__(self) -> tuple[type[Turned], tuple[Part]]:
        return Turned, (self.part,)


Part = Leg | Bracket | Turned
"""What one step adds."""

Parts = tuple[Part, ...]


def legs_of(parts: Iterable[Part]) -> tuple[Leg, ...]:
    """The legs of some parts, with all brackets opened."""
    return tuple(leg for part in parts for leg in part.legs)


def ends_of(parts: Iterable[Part]) -> tuple[int, ...]:
    """The quark (1) and antiquark (-1) ends of some parts, in order."""
    return tuple(end for leg in legs_of(parts) for end in leg.ends)


def only_partons(parts: Parts) -> bool:
    """Whether each part is q, qbar, g or (q qbar)."""
    return set(parts) <= {QUARK, ANTIQUARK, GLUON, PAIR}


def bracket(parts: Parts) -> Part:
    """The parts in one bracket. A single part needs none."""
    return Bracket(parts) if len(parts) > 1 else parts[0]


def turned(part: Part) -> Part:
    """An incoming part, crossed to the outgoing side.

    A parton or (q qbar) needs no `Turned`: its vertices read the same in both directions.
    """
    if isinstance(part, Leg) and part.pair in PARTONS:
        return part.conjugate()
    return part if part == PAIR else Turned(part)


QUARK, ANTIQUARK, GLUON = map(Leg, PARTONS)
COLORLESS = Leg(pairs.SINGLET)
PAIR = Bracket((QUARK, ANTIQUARK))
"""The bracket (q qbar), which is a singlet or acts as a gluon (the paper's section 6)."""


def to_plain(part: Part) -> object:
    """For pickles: a leg is its pair, and a bracket the list of its parts."""
    return [*map(to_plain, part.parts)] if isinstance(part, Bracket) else part.legs[0].pair


def from_plain(part: Pair | list[Any]) -> Part:
    return Bracket(tuple(map(from_plain, part))) if isinstance(part, list) else Leg(part)
