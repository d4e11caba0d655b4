"""How one multiplet is written: as a label, a name, a Dynkin label, rows or a parton."""

import re
from collections.abc import Iterable
from itertools import accumulate

from multiplets.base import limits
from multiplets.base.errors import MultipletsError
from multiplets.base.text import Reader
from multiplets.young import names, pairs
from multiplets.young.diagram import YoungDiagram, padded
from multiplets.young.pairs import Pair

_LIST = r" ?-?\d+(?: ?, ?-?\d+)* ?"
_COLUMNS = rf"c ?(\d+|\({_LIST}\))"
LABEL = f"{_COLUMNS} ?{_COLUMNS}"
DYNKIN = rf"\(({_LIST})\)"
ROWS = rf"\[({_LIST}| ?)\]"
NAME = r"""(\d+)(['"]*)(bar|b(?![a-wyz~]))?(['"]*)"""
BAR = r"(?<! )(?:bar|~|\*(?![\w(\[]|\*[ \w(]))"
"""Directly after a multiplet. A star that touches the next factor is a product sign."""

SPELLED_OUT = r"gluons?|(?:anti-?)?quarks?"
_PARTON = rf"{SPELLED_OUT}|g|q(?:bar|~)?|[udcsbt](?:bar|~|x)?"
PARTONS = rf"(?:{_PARTON})+(?![a-wyz])"
SYMMETRY = rf"(?:(sym|s|alt|asym|a|[Λ∧⋀]|\\Lambda|\\(?:big)?wedge)\^?(\d+)|s ?{ROWS})(?= ?\()"
"""The head of a symmetrized power: S2, Sym^2, A^3, Alt^2, Λ^2 or S[2,1]."""


def label(pair: Pair) -> str:
    """The column lengths of both diagrams, such as c21c111."""
    both = [pairs.transpose(rows) or (0,) for rows in pair]
    if max(both[0][0], both[1][0]) < 10:
        return "".join("c" + "".join(map(str, columns)) for columns in both)
    return "".join(f"c({','.join(map(str, columns))})" for columns in both)


def short_name(pair: Pair) -> str:
    """What the paper calls a multiplet: its SU(3) name, or else its label."""
    return names.paper_name(pair) or label(pair)


def bracketed(entries: Iterable[object]) -> str:
    """Entries in round brackets, as in a Dynkin label."""
    return f"({','.join(map(str, entries))})"


def _parton(name: str) -> Pair:
    if name.startswith("g"):
        return pairs.GLUON
    is_anti = name.startswith("anti") or name.endswith(("bar", "~", "x"))
    return pairs.ANTIQUARK if is_anti else pairs.QUARK


def partons(word: str) -> list[Pair]:
    """The partons of a word that matches PARTONS, such as qqbarg."""
    return [_parton(name) for name in re.findall(_PARTON, word.lower())]


def implied_nc(text: str, nc: int | None) -> int | None:
    """The given Nc, or else the one that the first Dynkin label in tidied text implies."""
    not_dynkin = rf"{LABEL}|{SYMMETRY} ?\( ?\d+ ?\)"
    first = re.search(DYNKIN, re.sub(not_dynkin, "", text, flags=re.IGNORECASE))
    return limits.optional_nc(first[1].count(",") + 2 if first and nc is None else nc)


def check_exists(pair: Pair, nc: int | None) -> None:
    if nc is not None and nc < pairs.height(pair):
        raise MultipletsError(
            f"{label(pair)} does not exist at Nc = {nc}; it needs Nc >= {pairs.height(pair)}."
        )


def dynkin_pair(dynkin: Iterable[int]) -> Pair:
    """The multiplet of a Dynkin label, at the Nc that its length gives."""
    entries = [limits.check_integer(entry, "An entry of a Dynkin label") for entry in dynkin]
    limits.check_nc(len(entries) + 1)
    return pairs.standard([*accumulate(reversed(entries), initial=0)][::-1])


def parse_pair(text: str, nc: int | None) -> tuple[Pair, int | None]:
    """One multiplet in any notation, and its Nc, which a Dynkin label may fix."""
    reader = Reader(text)
    nc = implied_nc(reader.text, nc)
    pair = read_pair(reader, nc)
    if pair is None:
        word = reader.expect(_PARTON, "a multiplet, such as c21c111, 10bar, (2,1), [4,2] or g")
        pair = _with_bar(reader, partons(word[0])[0])
    reader.finish("one multiplet, and nothing after it")
    return pair, nc


def read_pair(reader: Reader, nc: int | None) -> Pair | None:
    """The multiplet that stands next, in any notation but a parton's."""
    with reader.pointing(reader.start):
        if match := reader.take(LABEL):
            pair = _from_label(reader, match)
        elif match := reader.take(DYNKIN):
            pair = _from_dynkin(reader, match, nc)
        elif match := reader.take(ROWS):
            pair = _from_rows(reader, match, nc)
        elif match := reader.take(NAME):
            pair = _from_name(reader, match, nc)
        else:
            return None
        check_exists(pair, nc)
    limits.BOXES.check(sum(map(sum, pair)), "This multiplet")
    limits.NC.check(pairs.height(pair), "This multiplet")
    return _with_bar(reader, pair)


def _with_bar(reader: Reader, pair: Pair) -> Pair:
    return pairs.conjugate(pair) if reader.take(BAR) else pair


def _from_label(reader: Reader, match: re.Match[str]) -> Pair:
    quarks, antiquarks = (
        reader.integers(c if c[0] == "(" else ",".join(c)) for c in match.groups()
    )
    limits.BOXES.check(sum(map(abs, quarks + antiquarks)), "This multiplet")
    if any(c[0] != "(" and c != "0" and "0" in c for c in match.groups()):
        raise MultipletsError("Once a column reaches 10, write a label as c(10,2)c(11,1).")
    return YoungDiagram.from_columns(quarks).rows, YoungDiagram.from_columns(antiquarks).rows


def _from_dynkin(reader: Reader, match: re.Match[str], nc: int | None) -> Pair:
    dynkin = reader.integers(match[0])
    if len(dynkin) + 1 != nc:
        raise MultipletsError(
            f"{match[0]} is a Dynkin label of SU({len(dynkin) + 1}), not SU({nc})."
        )
    return dynkin_pair(dynkin)


def _from_rows(reader: Reader, match: re.Match[str], nc: int | None) -> Pair:
    diagram = YoungDiagram(reader.integers(match[0]))
    return (diagram.rows, ()) if nc is None else pairs.standard(padded(diagram, nc))


def _from_name(reader: Reader, match: re.Match[str], nc: int | None) -> Pair:
    if match[0] == "0":
        return names.VANISHING
    primes = len((match[2] + match[4]).replace('"', "''"))
    return names.find(reader.integer(match[1]), primes, bool(match[3]), nc or 3)
