"""Reading what the fundamental becomes, such as (3,1)(-1/3) + (1,2)(1/2)."""

import re
from fractions import Fraction
from typing import NamedTuple

from more_itertools import flatten, take

from multiplets.base import limits
from multiplets.base.errors import MultipletsError
from multiplets.base.text import Reader, bracketed, tidy
from multiplets.groups import algebras
from multiplets.groups.algebras import Simple
from multiplets.groups.product_groups import Subgroup, Term, gathered
from multiplets.young import names, pairs
from multiplets.young.pairs import Rows

_NAME = r"""(\d+)(['"]*)(bar|b|~|\*|_?[vcs]{1,3}|)(['"]*)"""
_DYNKIN = r"[({] ?\d+(?: ?, ?\d+)* ?[)}]"
_CHARGE = r"([-+]?) ?(\d+)(?:\.(\d+)| ?/ ?(\d+))?"
_ENTRY = rf"""{_DYNKIN}|[-+]? ?\d(?:[a-z0-9.'"~*]|_(?=[a-z]))*(?: ?/ ?\d+)?"""
_PART = r" ?(?:\{ ?([-+]? ?\d+) ?\}|(\d))"
_FRACTION = rf"\\[td]?frac{_PART}{_PART}"


class _Word(NamedTuple):
    """A name, a Dynkin label, a charge or a multiplicity, and its place in the text."""

    text: str
    place: int


def parse(text: str, subgroup: Subgroup) -> tuple[Term, ...]:
    reader = Reader(re.sub(_FRACTION, r" \1\2/\3\4 ", tidy(text)).replace("⁄", "/"))
    reader.take(r"\d+ ?(?:=|->)")  # the line that the output shows
    terms = [_term(reader, subgroup)]
    while reader.take("[+⊕]"):
        terms.append(_term(reader, subgroup))
    reader.finish("a plus before the next term")
    return gathered(terms)


def _term(reader: Reader, subgroup: Subgroup) -> Term:
    start, wanted = reader.start, len(subgroup.simple) + subgroup.charges
    copies = reader.take(r"(\d+)(?: ?[·⋅x]| \*|\*(?=\d))")
    bare = [_entry(reader)] if reader.sees(r"\d") else []
    lists = list(iter(lambda: _list(reader), []))
    entries = list(flatten(lists))
    if len(bare + entries) != wanted and lists and _is_dynkin_label(lists[0], subgroup):
        label = _Word(bracketed(entry.text for entry in lists[0]), lists[0][0].place)
        if len(entries) - len(lists[0]) + 1 == wanted:  # as in (2,0) for ((2,0))
            entries = [label, *flatten(lists[1:])]
    if bare and not copies and len(entries) == wanted:  # as in 2(3,1)
        copies = re.fullmatch("([0-9]+)", bare[0].text)
        bare = [] if copies else bare
    entries = bare + entries
    if len(entries) != wanted:
        vectors = tuple(group.vector for group in subgroup.simple)
        example = Term(subgroup.simple, vectors, (Fraction(-1, 3),) * subgroup.charges)
        reader.fail(
            f"A term of {subgroup} has a name for each simple factor and a charge for each U(1), "
            f"as in {example}. A Dynkin label in place of a name has brackets of its own.",
            start,
        )
    if lists == [entries]:
        entries = _charges_last(entries, subgroup)
    multiplicity = reader.integer(copies[1]) if copies else 1
    if not multiplicity:
        reader.fail("Leave out a term that occurs 0 times.", start)
    dynkin = tuple(_irrep(reader, *given) for given in zip(entries, subgroup.simple))
    charges = tuple(_charge(reader, entry) for entry in entries[len(dynkin) :])
    return Term(subgroup.simple, dynkin, charges, multiplicity)


def _is_dynkin_label(entries: list[_Word], subgroup: Subgroup) -> bool:
    """Whether the entries can be a label of the one simple factor. A single one is a name."""
    fits = [group.rank for group in subgroup.simple] == [len(entries)]
    return fits and len(entries) > 1 and all(entry.text.isdigit() for entry in entries)


def _charges_last(entries: list[_Word], subgroup: Subgroup) -> list[_Word]:
    """In a single bracket, the entries stand in the order of their factors."""
    irreps, charges, left = [], [], iter(entries)
    for factor in subgroup.factors:
        if factor.simple:
            irreps += take(len(factor.simple), left)
        else:
            charges.append(next(left))
    return irreps + charges


def _entry(reader: Reader) -> _Word:
    match = reader.expect(_ENTRY, "a name, a Dynkin label or a charge")
    return _Word(match[0], match.start())


def _list(reader: Reader) -> list[_Word]:
    """The entries of the next bracket or subscript."""
    opening = reader.take(r"_?[({]|_")
    if opening is None:
        return []
    entries = [_entry(reader)]
    if opening[0] != "_":
        while reader.take("[,;]"):
            entries.append(_entry(reader))
        reader.expect(r"[)}]", "a closing bracket")
    return entries


def _charge(reader: Reader, entry: _Word) -> Fraction:
    match = re.fullmatch(_CHARGE, entry.text)
    if match is None or (match[4] and not match[4].strip("0")):
        reader.fail("Expected a charge, such as 2, -1/3 or 0.5.", entry.place)
    sign, whole, decimals, denominator = match.groups("")
    below = reader.integer(denominator) if denominator else 10 ** len(decimals)
    return Fraction(reader.integer(sign + whole + decimals), below)


def _irrep(reader: Reader, entry: _Word, group: Simple) -> Rows:
    with reader.pointing(entry.place):
        if re.fullmatch(_DYNKIN, entry.text):
            dynkin = reader.integers(entry.text)
            if len(dynkin) != group.rank:
                raise MultipletsError(f"A Dynkin label of {group} has {group.rank} entries.")
            limits.NC.check(sum(dynkin), "This fundamental")
            return dynkin
        match = re.fullmatch(_NAME, entry.text, re.IGNORECASE)
        if match is None:
            raise MultipletsError(f"Expected a name or a Dynkin label of {group}.")
        dimension = reader.integer(match[1])
        limits.NC.check(dimension, "This fundamental")
        primes = (match[2] + match[4]).replace('"', "''")
        ending = match[3].lower().lstrip("_")
        return _find(group, dimension, primes, "bar" if ending in ("b", "~", "*") else ending)


def _find(group: Simple, dimension: int, primes: str, ending: str) -> Rows:
    if group.family == "SU" and ending in ("", "bar"):
        pair = names.find(dimension, len(primes), bool(ending), group.n)
        return names.dynkin(pairs.to_weight(pair, group.n))
    plain = f"{dimension}{primes}"
    named = {} if group.family == "SU" else algebras.named(group, dimension)
    # With no barred name, an irrep is its own conjugate.
    found = named.get(plain + ending) or (ending == "bar" and named.get(plain))
    if not found or len(found) > 1:
        others = f" Of this dimension it has {', '.join(sorted(named))}." if named else ""
        raise MultipletsError(f"No single irrep of {group} is named {plain}{ending}.{others}")
    return found[0]
