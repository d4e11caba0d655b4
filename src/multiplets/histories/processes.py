"""Processes: the legs on both sides of an arrow, and reading them from text.

The color space of a process is that of the singlets in the product of all its legs, with the
incoming ones conjugated (the paper's section 1.1). The text has this grammar::

    process = [side ">"] side
    side    = word ...
    word    = [repeats] group ["^" repeats]
    group   = parton | colorless particle | multiplet | symmetrized power | copies | "(" side ")"
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import groupby
from typing import TYPE_CHECKING, Any

from multiplets.base import limits, notes
from multiplets.base.errors import MultipletsError
from multiplets.base.exact_numbers import ColorGroup
from multiplets.base.pickles import Pickled
from multiplets.base.text import Reader
from multiplets.histories.legs import (
    ANTIQUARK,
    COLORLESS,
    PAIR,
    PARTONS,
    QUARK,
    Bracket,
    Leg,
    Part,
    Parts,
    Turned,
    bracket,
    from_plain,
    legs_of,
    to_plain,
)
from multiplets.young import misreadings, notation, pairs
from multiplets.young.pairs import Pair

if TYPE_CHECKING:
    from multiplets.young.decomposition import Plan
    from multiplets.young.direct_sum import DirectSum


# MadGraph's names of colorless particles.
_COLORLESS = (
    r"(?:e|mu|ta|tau|l|w|h)[+-](?![-=]*>)|(?:e|mu|ta|tau|l|w)[+-]|(?:v[emtl]~?|[zha])(?![a-z])"
)
_PARTICLE = rf"(?!{notation.ADJOINT}|{notation.LABEL})\d*(?:{notation.PARTONS}|{_COLORLESS})"


class SymmetrizedPower(str):
    """A symmetrized power such as S4(g), or copies such as 3·q. It can only be counted."""

    names: int | None
    """The Nc at which names such as 10 in the text are read."""

    @staticmethod
    def of(text: str, names: int | None) -> SymmetrizedPower:
        power = SymmetrizedPower(text)
        power.names = names
        return power

    def plan(self) -> Plan:
        """The power as it was parsed, not yet decomposed."""
        from multiplets.young.decomposition import parse_product  # NumPy is slow to load

        with notes.withheld():  # the user had them when the process was read
            return parse_product(self, self.names)[0]

    def at(self, nc: int | None) -> DirectSum:
        """Its decomposition into multiplets at this Nc."""
        return self.plan()(nc)


LegOrPower = Part | SymmetrizedPower


Numbered = tuple[Part, tuple[int, ...]]
"""A leg or bracket, with the numbers of its legs."""


@dataclass(frozen=True)
class Side:
    """The incoming or the outgoing legs of a process, in their brackets.

    `str` gives its notation.

    A `SymmetrizedPower` among them is text, such as S4(g), and can only be counted.

    Attributes
    ----------
    groups : tuple of Leg, Bracket or str
        What was written, from left to right, with repeats written out. It includes colorless
        particles, and symmetrized powers such as S2(g).

    Examples
    --------
    >>> from multiplets import Process
    >>> side = Process.parse("e+ e- > (q qbar) 2g").outgoing
    >>> side.groups, len(side.legs)
    (('(q qbar)', 'g', 'g'), 4)
    """

    groups: tuple[Leg | Bracket | Turned | SymmetrizedPower, ...] = ()

    @staticmethod
    def of(parts: Iterable[Leg | Bracket | Turned]) -> Side:
        """The side that holds these legs and brackets.

        Parameters
        ----------
        parts : iterable of Leg or Bracket
            From left to right.

        Returns
        -------
        Side

        Examples
        --------
        >>> from multiplets import Process
        >>> side = Process.parse("q qbar g").outgoing
        >>> print(side.of(reversed(side.groups)))
        g qbar q
        """
        return Side(tuple(parts))

    @cached_property
    def _parts(self) -> Parts:
        return tuple(group for group in self.groups if not isinstance(group, SymmetrizedPower))

    @property
    def powers(self) -> Counter[SymmetrizedPower]:
        """How often each symmetrized power, such as S2(g), occurs."""
        return Counter(group for group in self.groups if isinstance(group, SymmetrizedPower))

    @property
    def legs(self) -> list[tuple[tuple[int, ...], tuple[int, ...]]]:
        """The multiplet of each leg, as the row lengths of its quark and its antiquark diagram.

        Brackets are opened. Colorless legs are included, and symmetrized powers are not.
        """
        return [leg.pair for leg in legs_of(self._parts)]

    @property
    def content(self) -> Counter[tuple[tuple[int, ...], tuple[int, ...]]]:
        """How many colored legs there are in each multiplet, written as in `legs`."""
        return Counter(leg for leg in self.legs if leg != pairs.SINGLET)

    @property
    def only_partons(self) -> bool:
        """Whether every colored leg is a quark, an antiquark or a gluon."""
        return not self.powers and self.content.keys() <= PARTONS.keys()

    def partons(self) -> tuple[Leg | Bracket | Turned, ...]:
        """The colored legs and brackets, which the steps of a construction history add.

        Returns
        -------
        tuple of Leg or Bracket
            Colorless legs are left out, and (qbar q) becomes (q qbar).

        Examples
        --------
        >>> from multiplets import Process
        >>> Process.parse("g h (qbar q)").outgoing.partons()
        ('g', '(q qbar)')
        """
        return tuple(part for part, _ in self.numbered(range(len(self.legs))))

    def numbered(
        self, numbers: Iterable[int]
    ) -> list[tuple[Leg | Bracket | Turned, tuple[int, ...]]]:
        """The colored legs and brackets, each with the numbers of its legs.

        Parameters
        ----------
        numbers : iterable of int
            A number for each leg as it was written, the colorless ones included.

        Returns
        -------
        list of tuple
            Each entry of `partons()`, with a tuple of numbers.

        Examples
        --------
        >>> from multiplets import Process
        >>> Process.parse("g h (qbar q)").outgoing.numbered([1, 2, 3, 4])
        [('g', (1,)), ('(q qbar)', (4, 3))]
        """
        _refuse_powers(self.powers)
        return _colored(self._parts, iter(numbers))

    def __str__(self) -> str:
        words: list[str] = []
        for group, run in groupby(self.groups):
            repeats = len(list(run))
            words += [f"{group}^{repeats}"] if repeats > 3 else [group] * repeats
        return " ".join(words) or "0g"


def _refuse_powers(powers: Iterable[SymmetrizedPower]) -> None:
    for power in powers:
        way_out = "give one copy" if power[0].isdigit() else "write out its factors as legs"
        raise MultipletsError(
            f"{power} has no construction histories. Only count and product take symmetrized "
            f"powers and copies; {way_out}."
        )


def _colored(parts: Parts, numbers: Iterator[int]) -> list[Numbered]:
    """Number the legs, drop the colorless ones, and write (qbar q) as (q qbar)."""
    found: list[Numbered] = []
    for part in parts:
        if not isinstance(part, Bracket):
            found.append((part, (next(numbers),)))
        elif inside := _colored(part.parts, numbers):
            if [inner for inner, _ in inside] == [ANTIQUARK, QUARK]:
                inside.reverse()
            inner_parts, inner_numbers = zip(*inside)
            found.append((bracket(inner_parts), sum(inner_numbers, ())))
    return [(part, own) for part, own in found if part != COLORLESS]


@dataclass(frozen=True, repr=False)
class Process(Pickled):
    """The incoming and outgoing legs of a scattering process.

    Legs are numbered from 1, left to right. Make one with `Process.parse`; any function that
    takes a process also takes its text. `str` gives text that parses back. Two processes are equal
    if their sides are.

    Attributes
    ----------
    incoming, outgoing : Side
        The legs before and after the arrow. With no arrow, all are outgoing.
    nc : int or None
        The Nc at which it was read. Functions use it if they are given no `nc`.
    text : str
        The text from which it was read, if any.

    Examples
    --------
    >>> from multiplets import Process
    >>> process = Process.parse("u u~ --> t t~ 2g")
    >>> print(process)
    q qbar > q qbar g g
    >>> print(process.incoming)
    q qbar
    """

    incoming: Side
    outgoing: Side
    nc: int | None = field(default=None, compare=False)
    text: str = field(default="", compare=False)

    _report = "history_reports.graph"

    @staticmethod
    def parse(text: str, nc: int | None = None) -> Process:
        """Read a process.

        Parameters
        ----------
        text : str
            Legs, with at most one arrow. A leg is g, q, qbar, a MadGraph name such as t~ or e+, or
            a multiplet such as 27. Both 3g and g^3 are three gluons. Legs in round brackets are
            coupled to each other first.
        nc : int, optional
            The number of colors, at which names such as 10 are read. By default Nc is general and
            the names are those of SU(3), unless a Dynkin label fixes Nc.

        Returns
        -------
        Process

        Raises
        ------
        ParseError
            If the text cannot be read.

        Examples
        --------
        >>> from multiplets import Process
        >>> Process.parse("g g -> (t t~) 27", nc=3)
        Process.parse('g g > (q qbar) c11c11', nc=3)
        """
        return read_process(text, nc)[0]

    def __str__(self) -> str:
        return f"{self.incoming} > {self.outgoing}" if self.incoming.groups else str(self.outgoing)

    def __repr__(self) -> str:
        return f"Process.parse({str(self)!r}{ColorGroup(self.nc).arguments()})"

    def _plain(self) -> tuple[object, ...]:
        """A symmetrized power is its text, with the Nc of its names."""
        incoming, outgoing = (
            [(str(g), g.names) if isinstance(g, SymmetrizedPower) else to_plain(g) for g in groups]
            for groups in (self.incoming.groups, self.outgoing.groups)
        )
        return incoming, outgoing, self.nc, self.text

    @staticmethod
    def _from_plain(incoming: list[Any], outgoing: list[Any], nc: int | None, text: str) -> Process:
        def side(groups: list[Any]) -> Side:
            parts = (
                SymmetrizedPower.of(*g) if isinstance(g[0], str) else from_plain(g) for g in groups
            )
            return Side(tuple(parts))

        return Process(side(incoming), side(outgoing), nc, text)


def check_no_powers(process: Process) -> None:
    """Refuse a process with a symmetrized power, for whatever needs histories."""
    _refuse_powers(process.incoming.powers + process.outgoing.powers)


def outgoing_legs(process: Process) -> list[Pair]:
    """The multiplets of all legs in the order of their numbers, the incoming ones conjugated."""
    return [*map(pairs.conjugate, process.incoming.legs), *process.outgoing.legs]


def crossed(process: Process) -> Counter[Pair]:
    """How many colored legs there are in each multiplet, once all are outgoing."""
    return Counter(leg for leg in outgoing_legs(process) if leg != pairs.SINGLET)


def read_process(process: Process | str, nc: int | None) -> tuple[Process, int | None]:
    """A user's process, and its Nc: the one given, or the process's own, or a Dynkin label's."""
    if isinstance(process, Process):
        tallest = max(map(pairs.height, outgoing_legs(process)), default=0)
        if nc is not None and limits.check_nc(nc) < tallest:
            raise MultipletsError(f"A leg of {process} does not exist at Nc = {nc}.")
        return process, limits.optional_nc(nc) or process.nc
    reader = Reader(process)
    nc = notation.implied_nc(reader.text, nc)
    incoming, outgoing = read_sides(reader, nc)
    return Process(Side(tuple(incoming)), Side(tuple(outgoing)), nc, reader.text), nc


def has_su3_names(process: Process) -> bool:
    """Whether it was read at general Nc from text with a name such as 8."""
    return not process.nc and notation.SU3_NAME in read_again(process).met


def read_again(process: Process) -> Reader:
    """A reader that has been through the text of a process, if it has any."""
    reader = Reader(process.text)
    if process.text:
        with notes.withheld():  # the user had them when it was first read
            read_sides(reader, process.nc)
    return reader


def read_side(partons: Process | str, nc: int | None) -> tuple[Side, int | None]:
    """A user's list of legs, and its Nc. A process with two equal sides stands for one of them."""
    process, nc = read_process(partons, nc)
    if process.incoming.groups and process.incoming != process.outgoing:
        raise MultipletsError(f"Expected one list of partons, such as g g g, not {process}.")
    return process.outgoing, nc


def read_sides(reader: Reader, nc: int | None) -> tuple[list[LegOrPower], list[LegOrPower]]:
    """The incoming groups and the outgoing ones. With no arrow, all are outgoing."""
    if reader.done:
        reader.fail("Expected partons, as in g g > g g.")
    first = _groups(reader, nc)
    sides = (first, _groups(reader, nc)) if reader.take(notation.ARROW) else ([], first)
    reader.finish("one arrow, and partons on either side")
    limits.LEGS.check(sum(map(_size, sides[0] + sides[1])), "This process")
    return sides


def _size(group: LegOrPower) -> int:
    """How many legs a group counts as, against the limit."""
    return 1 if isinstance(group, SymmetrizedPower) else len(group.legs)


def _groups(reader: Reader, nc: int | None, bracketed: bool = False) -> list[LegOrPower]:
    """Everything up to an arrow, a closing bracket or the end."""
    groups: list[LegOrPower] = []
    size = 0
    while not reader.done and not reader.sees(rf"{notation.ARROW}|\)"):
        sign = reader.take("[,+*x]") if groups else None
        if bracketed and sign and sign[0] == "+" and not reader.sees(_PARTICLE):
            reading = "In a process a plus stands between legs, in brackets too."
            reader.doubt("plus", reading, "In a count, a direct sum is written as in S1(1 + 3).")
        for group, repeats in _word(reader, nc):
            size += _size(group) * repeats
            limits.LEGS.check(size, "This process")
            groups += [group] * repeats
    return groups


def _word(reader: Reader, nc: int | None) -> list[tuple[LegOrPower, int]]:
    """The groups in the next word, each with the number of times that it is repeated."""
    start = reader.start
    is_multiplet = reader.sees(rf"{notation.LABEL}|\d+bar|\d*{notation.SYMMETRY}")
    if not is_multiplet and (partons := notation.read_partons(reader, nc)):
        return [(Leg(pair), repeats) for pair, repeats in partons]
    misreadings.doubt_copies(reader, lambda number: notation.is_name(number, nc))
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
    """One colorless particle, multiplet, symmetrized power or bracket."""
    start = reader.start
    if reader.sees(notation.SUM_OF_LEGS):
        return _power(reader, nc)
    if reader.take(_COLORLESS):
        return COLORLESS
    if pair := notation.read_multiplet(reader, nc):
        if reader.text[reader.place : reader.place + 1].isalpha() and not reader.sees("x"):
            reader.fail("Expected a space after the multiplet, or a known parton after the number.")
        return Leg(pair)
    if not reader.take(r"\("):
        word = re.split(r"[ ,>]", reader.text[start:])[0]
        reader.fail(
            (f"Unknown parton {word[:20]!r}." if word else "A parton is missing.")
            + " Use g, q, qbar, a MadGraph name such as t~ or e+, or a multiplet such as 27."
        )
    with reader.bracket():
        inside = _groups(reader, nc, bracketed=True)
    parts = tuple(group for group in inside if not isinstance(group, SymmetrizedPower))
    if not inside or len(parts) < len(inside):
        reader.fail("Brackets hold legs or other brackets, as in ((q q) g).", start)
    return bracket(parts)


def _power(reader: Reader, nc: int | None) -> SymmetrizedPower:
    from multiplets.young.decomposition import read_symmetrized  # NumPy is slow to load

    start = reader.start
    read_symmetrized(reader, nc)
    return SymmetrizedPower.of(reader.text[start : reader.place], nc)
