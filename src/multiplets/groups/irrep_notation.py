"""Reading irreps such as (3,1)(-1/3): in products, and in what a fundamental becomes."""

import re
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import takewhile
from typing import NamedTuple, NoReturn

from more_itertools import flatten, take

from multiplets.base import limits
from multiplets.base.errors import MultipletsError
from multiplets.base.text import FRACTION, Reader, bracketed
from multiplets.groups import algebras, spinors
from multiplets.groups.algebras import Simple
from multiplets.groups.product_groups import Subgroup, Term, gathered
from multiplets.young import misreadings, names, notation, pairs
from multiplets.young.decomposition import Plan, ProductParser, ProductPlan
from multiplets.young.misreadings import SPIN
from multiplets.young.pairs import Pair, Rows

_NAME = r"""(\d+)(['"]*)(_?[vcs]{1,3}|)(bar|b|~|\*|)(['"]*)"""
_DYNKIN = r"(?:(?-i:D)?\(|\{) ?\d+(?: ?, ?\d+)* ?[)}]"
_CHARGE = r"([-+]?) ?(\d+)(?:\.(\d+)| ?/ ?(\d+))?"
_ADJOINT = rf"{notation.ADJOINT}(?:bar|~)?(?![a-wyz])"
_WORD = rf"{_ADJOINT}|{SPIN}"
"""The irreps that do not start with a digit or a bracket."""
_ENTRY = rf"""{_DYNKIN}|{_WORD}|[-+]? ?\d(?:[a-z0-9.'"~*]|_(?=[a-z]))*(?: ?/ ?\d+)?"""
_LETTER = r"""[a-wyz0-9.'"~]|\*(?![\w(\[]|\*[ \w(])|_(?=[a-z])"""
_BARE = rf"(?:{_WORD}|-?\d(?:(?!to|(?<=bar){notation.BAR})(?:{_LETTER}))*(?: ?/ ?\d+)?)"
"""An entry outside brackets in a product. It ends at a sign of multiplication or a second bar."""
_INNER = rf"(?:{_DYNKIN}|[-+]? ?{_BARE})"
_LIST = rf"_|(?:(?-i:D)?\(|\{{) ?{_INNER}(?: ?[,;] ?{_INNER})* ?[)}}]"
"""The start of entries in a product, where a bracket may also hold a sum."""
_DIAGRAM = rf"{notation.LABEL}|{notation.ROWS}|(?!{_ADJOINT})\d*{notation.PARTONS}"
"""What only the core reads."""


class _Word(NamedTuple):
    """A name, a Dynkin label, a charge or a multiplicity, and its place in the text."""

    text: str
    place: int
    in_braces: bool = False
    """Whether it is a number in braces or in D(...) that `_bare` did not take as a Dynkin label."""


def _reader(text: str) -> Reader:
    return Reader(text, [(FRACTION, r" \1\2/\3\4 "), ("⁄", "/")])


def parse_images(text: str, group: Subgroup, vectors: int) -> tuple[tuple[Term, ...], ...]:
    """What each of so many vectors becomes: sums, with semicolons between them."""
    reader, found = _reader(text), []
    spinors.check_chiralities(reader, text, group)
    for k in range(vectors):
        if k:
            reader.expect(";", f"a semicolon, and what the vector of factor {k + 1} becomes")
        reader.take(r"[^;=>j]+[=>]")  # the line that the output shows
        terms = [_term(reader, group)]
        while reader.take("[+⊕]"):
            terms.append(_term(reader, group))
        found.append(gathered(terms))
    reader.finish("a plus before the next term")
    return tuple(found)


def _term(reader: Reader, group: Subgroup) -> Term:
    start = reader.start
    copies = reader.take(r"(\d+)(?: ?[·⋅x]| ?\\cdot| \*|\*(?=\d))")
    bare = _bare(reader, group, rf"(?=\d|{_WORD})(?:{_ENTRY})")
    term = _fitted(reader, group, bare, list(iter(lambda: _list(reader), [])), not copies)
    term = term or _fail(reader, group, start)
    if copies:
        term = replace(term, multiplicity=reader.integer(copies[1]))
    if not term.multiplicity:
        reader.fail("Leave out a term that occurs 0 times.", start)
    return term


@dataclass(frozen=True)
class OneIrrep(Plan):
    """Copies of an irrep in a product. `CharacterRing.evaluated` works out such a product."""

    term: Term
    copies: int

    @property
    def with_copies(self) -> Term:
        return replace(self.term, multiplicity=self.copies)

    def terms(self, nc: int | None) -> NoReturn:
        raise TypeError(f"{self.term} is no multiplet of SU(Nc).")


class GroupParser(ProductParser):
    """The products that the core reads, with the irreps of a group in place of multiplets."""

    def __init__(self, text: str, group: Subgroup) -> None:
        super().__init__(_reader(text), group.nc)
        self.group, self.has_partons = group, bool(group.nc)
        self.irreps: list[Term] = []
        """All that have been read."""
        spinors.check_chiralities(self.reader, text, group)
        if _is_simple(group):
            misreadings.note_other_brackets(self.reader.text)

    def whole(self) -> Plan:
        plan = self.sum(bracketed=False)
        self.reader.finish("another factor")
        return plan

    def sides(self) -> tuple[ProductPlan, ProductPlan]:
        """The incoming and the outgoing legs of a process. With no arrow, all are outgoing."""
        first = self._legs()
        has_arrow = self.reader.take(notation.ARROW)
        sides = (first, self._legs()) if has_arrow else (ProductPlan(()), first)
        self.reader.finish("another leg. A plus is ambiguous here: put a sum in brackets")
        return sides

    def _legs(self) -> ProductPlan:
        plan = ProductPlan(()) if self.reader.sees(f"$|{notation.ARROW}") else self.product()
        return plan if isinstance(plan, ProductPlan) else ProductPlan(((plan, 1),))

    def is_name(self, number: int) -> bool:
        if not _is_simple(self.group) or self.nc:
            return bool(self.nc) and super().is_name(number)
        return number > 1 and str(number) in algebras.named(self.group.simple[0], number)

    def multiplet(self, pair: Pair, copies: int = 1) -> Plan:
        dynkin = names.dynkin(pairs.to_weight(pair, self.group.simple[0].n))
        return self._one(Term(self.group.simple, (dynkin,), ()), copies)

    def _one(self, irrep: Term, copies: int) -> Plan:
        self.irreps.append(irrep)
        return OneIrrep(irrep, copies)

    def argument(self) -> Plan:
        """S2(3,2) stands for S2((3,2))."""
        return self.factor() if self.reader.sees(rf"\( ?{_INNER} ?[,;]") else self.bracket()

    def single(self, copies: int | None) -> Plan | None:
        reader, start, is_simple = self.reader, self.reader.start, _is_simple(self.group)
        if reader.sees(notation.EMPTY) or (reader.sees(_DIAGRAM) and self.nc):
            return super().single(copies)
        if reader.sees(f"{notation.LABEL}|{notation.ROWS}"):
            _fail(reader, self.group, start, "Young diagrams are offered for SU(Nc) alone. ")
        if is_simple:
            misreadings.doubt_copies(reader, self.is_name)
        number = reader.sees(r"\( ?(\d+) ?\)|\d+")
        if (term := self._next_irrep(has_copies=copies is None)) is None:
            reader.place = start
            irrep = notation.DYNKIN if is_simple else _LIST
            is_bracket = reader.sees(rf"\( ?\(|(?!{irrep})\(")
            return None if is_bracket else _fail(reader, self.group, start)
        if number:
            self._note_reading(number)
        found = replace(term.conjugate() if reader.take(notation.BAR) else term, multiplicity=1)
        return self._one(found, term.multiplicity if copies is None else copies)

    def _note_reading(self, number: re.Match[str]) -> None:
        """Others write (10) for a Dynkin label of SO(5), and 2 for the vector of SO(2)."""
        group, digits = self.group, number[1]
        if str(group) == "SO(2)" and number[0] == "2":
            text = "2 is read as the charge 2. The vector of SO(2) is (1) + (-1)."
            self.reader.note_once("charge", text)
        elif digits and _is_simple(group) and group.rank in (1, len(digits)):
            label = f"(({digits}))" if group.rank == 1 else bracketed(digits)
            advice = f"A Dynkin label of {group} is written {label}."
            self.reader.note_once("name", f"{number[0]} is read as the name {digits}. {advice}")

    def _next_irrep(self, has_copies: bool) -> Term | None:
        """The next irrep, which may have several brackets, with no sign before the one after it.

        It takes as many touching brackets as fit: (1,0)(1/2), 2(3,1). Only if none do, it goes on
        past a space: (3,2) (1/6).
        """
        reader, wanted = self.reader, len(self.group.simple) + self.group.charges
        has_copies &= wanted > 1 or not self.group.simple  # in SO(3), 2(3) is the product 2 x 3
        if len(self.group.simple) != 1 and reader.sees(rf"\( ?{_DYNKIN} ?\)"):
            return None  # ((3,2)) is an irrep in brackets, and no Dynkin label
        bare = _bare(reader, self.group, _BARE)
        lists: list[list[_Word]] = []
        ends = [reader.place if bare else reader.start]
        while len(lists) <= wanted and reader.sees(_LIST):
            lists.append(_list(reader))
            ends.append(reader.place)
        touching = sum(1 for _ in takewhile(lambda end: reader.text[end] == "(", ends[:-1]))
        for k in *range(touching, -1, -1), *range(touching + 1, len(ends)):
            if term := _fitted(reader, self.group, bare, lists[:k], has_copies):
                reader.place = ends[k]
                return term
        return None


def _is_simple(group: Subgroup) -> bool:
    return len(group.simple) == 1 and not group.charges


def _fail(reader: Reader, group: Subgroup, start: int, cause: str = "") -> NoReturn:
    vectors = tuple(simple.vector for simple in group.simple)
    example = Term(group.simple, vectors, (Fraction(-1, 3),) * group.charges)
    rule = "a name for each simple factor" + (" and a charge for each U(1)" * bool(group.charges))
    advice = " A Dynkin label in place of a name has brackets of its own."
    if not vectors:
        rule, advice = "a charge for each U(1)", ""
    elif len(vectors) == 1 and not group.charges and group.rank > 1:
        rule, advice = "a name", f" Or give a Dynkin label of {group.rank} entries."
    reader.fail(f"{cause}An irrep of {group} has {rule}, as in {example}.{advice}", start)


def _fitted(
    reader: Reader, group: Subgroup, bare: list[_Word], lists: list[list[_Word]], has_copies: bool
) -> Term | None:
    """The irrep that some brackets spell, or None if they have too few or too many entries.

    `bare` is an entry before the brackets, if there is one: the name in 3(1/2). With `has_copies`,
    one that is left over is a multiplicity, as in 2(3,1).
    """
    entries, wanted, copies = list(flatten(lists)), len(group.simple) + group.charges, 1
    if lists and _is_dynkin_label(lists[0], group) and len(bare + entries) != wanted:
        label = _Word(bracketed(entry.text for entry in lists[0]), lists[0][0].place)
        if len(entries) - len(lists[0]) + 1 == wanted:  # as in (2,0) for ((2,0))
            entries = [label, *flatten(lists[1:])]
    if bare and has_copies and len(entries) == wanted and bare[0].text.isdigit():
        copies, bare = reader.integer(bare[0].text), []
    entries = bare + entries
    if len(entries) != wanted:
        return None
    if lists == [entries]:
        entries = _charges_last(entries, group)
    dynkin = tuple(_irrep(reader, *given) for given in zip(entries, group.simple))
    charges = tuple(_charge(reader, entry) for entry in entries[len(dynkin) :])
    if dynkin and all(entry.in_braces for entry in entries[: len(dynkin)]):
        labels = [bracketed(simple.vector) for simple in group.simple]
        example = labels[0] if _is_simple(group) and group.rank > 1 else bracketed(labels)
        advice = f"Dynkin labels of {group} are written as in {example}."
        reader.note_once("braces", f"The numbers in braces are read as names. {advice}")
    return Term(group.simple, dynkin, charges, copies)


def _is_dynkin_label(entries: list[_Word], group: Subgroup) -> bool:
    """Whether the entries can be a label of the one simple factor. (2) is a name."""
    fits = [group.rank for group in group.simple] == [len(entries)]
    return fits and len(entries) > 1 and all(entry.text.isdigit() for entry in entries)


def _charges_last(entries: list[_Word], group: Subgroup) -> list[_Word]:
    """In a single bracket, the entries stand in the order of their factors."""
    irreps, charges, left = [], [], iter(entries)
    for factor in group.factors:
        if factor.simple:
            irreps += take(len(factor.simple), left)
        else:
            charges.append(next(left))
    return irreps + charges


def _bare(reader: Reader, group: Subgroup, pattern: str) -> list[_Word]:
    """The entry before any bracket. In a simple group of rank 1, {2} and D(2) are Dynkin labels."""
    if _is_simple(group) and group.rank == 1:
        pattern += r"|\{ ?\d+ ?\}|(?-i:D)\( ?\d+ ?\)"
    return [_entry(reader, pattern)] if reader.sees(pattern) else []


def _entry(reader: Reader, pattern: str = _ENTRY) -> _Word:
    match = reader.expect(pattern, "a name, a Dynkin label or a charge")
    return _Word(match[0], match.start())


def _list(reader: Reader) -> list[_Word]:
    """The entries of the next bracket or subscript."""
    opening = reader.take(r"_?[({]|_|(?-i:D)\(")
    if opening is None:
        return []
    entries = [_entry(reader)]
    if opening[0] != "_":
        while reader.take("[,;]"):
            entries.append(_entry(reader))
        reader.expect(r"[)}]", "a closing bracket")
    if opening[0] in ("{", "D("):
        return [entry._replace(in_braces=entry.text.isdigit()) for entry in entries]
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
        if re.fullmatch(_ADJOINT, entry.text, re.IGNORECASE):
            return algebras.adjoint(group)
        spin = re.fullmatch(SPIN, entry.text, re.IGNORECASE)
        if spin or re.fullmatch(_DYNKIN, entry.text):
            dynkin = reader.integers(entry.text)
            if spin:
                dynkin = notation.spin_label(spin, str(group), group.rank == 1)
            if len(dynkin) != group.rank:
                raise MultipletsError(f"A Dynkin label of {group} has {group.rank} entries.")
            limits.DYNKIN.check(sum(dynkin), "This irrep")
            return dynkin
        if group.rank == 1 and re.fullmatch(r"0|\d+(?:\.| ?/ ?)\d+", entry.text):
            advice = misreadings.spin(entry.text)
            raise MultipletsError(f"No irrep of {group} is named {entry.text}. {advice}")
        match = re.fullmatch(_NAME, entry.text, re.IGNORECASE)
        if match is None:
            raise MultipletsError(f"Expected a name or a Dynkin label of {group}.")
        if re.match(r"0\d", match[1]):
            raise MultipletsError(f"A Dynkin label has commas, as in {bracketed(group.vector)}.")
        dimension = reader.integer(match[1])
        if dimension > names.LARGEST:
            raise MultipletsError(f"Names end at dimension {names.LARGEST:,}. Give a Dynkin label.")
        primes, letters = (match[2] + match[5]).replace('"', "''"), match[3].lower().lstrip("_")
        found = _find(group, dimension, primes, letters or ("bar" if match[4] else ""))
        if group.rank == 1:
            misreadings.note_beside_spin(match[1], reader.text)
        name = str(algebras.name(group, found))
        if twin := algebras.twin(group, name):
            reader.swapped.append((entry.place, entry.place + len(entry.text), twin, found))
        if match[4] and name.endswith("bar") and found == algebras.conjugate(group, found):
            fact = f"In {group} that differs from {name[:-3]}, and each is its own conjugate."
            reader.note_once("mirror", f"A bar, star or dagger is read as in {name}. {fact}")
        return found


def _find(group: Simple, dimension: int, primes: str, ending: str) -> Rows:
    if group.family == "SU" and ending in ("", "bar"):
        pair = names.find(dimension, len(primes), bool(ending), group.n)
        return names.dynkin(pairs.to_weight(pair, group.n))
    plain = f"{dimension}{primes}"
    named = {} if group.family == "SU" else algebras.named(group, dimension)
    # With no barred name, an irrep is its own conjugate.
    found = named.get(plain + ending) or (ending == "bar" and named.get(plain))
    if found and len(found) > 1:
        labels = " and ".join(sorted(map(bracketed, found)))
        raise MultipletsError(
            f"{plain}{ending} is ambiguous in {group}: {labels} share its dimension and index. "
            "Give one of these."
        )
    if not found:
        others = f" Of this dimension it has {', '.join(sorted(named))}." if named else ""
        raise MultipletsError(f"No irrep of {group} is named {plain}{ending}.{others}")
    return found[0]
