"""Reading multiplets and partons."""

import re

from multiplets.base import limits
from multiplets.base.errors import MultipletsError
from multiplets.base.text import Reader
from multiplets.young import names, pairs
from multiplets.young.diagram import YoungDiagram
from multiplets.young.multiplet import Multiplet
from multiplets.young.pairs import Pair

_LIST = r" ?-?\d+(?: ?, ?-?\d+)* ?"
_COLUMNS = rf"c ?(\d+|\({_LIST}\))"
LABEL = f"{_COLUMNS} ?{_COLUMNS}"
DYNKIN = rf"\(({_LIST})\)"
ROWS = rf"\[({_LIST}| ?)\]"
NAME = r"""(\d+)(['"]*)(bar|b(?![a-wyz~]))?(['"]*)"""
BAR = r"(?<! )(?:bar|~|\*(?![\w(\[]|\*[ \w(]))"
"""Directly after a multiplet. A star that touches the next factor is a product sign."""

_SPELLED_OUT = r"gluons?|(?:anti-?)?quarks?"
_PARTON = rf"{_SPELLED_OUT}|g|q(?:bar|~)?|[udcsbt](?:bar|~|x)?"
PARTONS = rf"(?:{_PARTON})+(?![a-wyz])"
SYMMETRY = rf"(?:(sym|s|alt|asym|a|[Λ∧⋀]|\\Lambda|\\(?:big)?wedge)\^?(\d+)|s ?{ROWS})(?= ?\()"
"""The head of a symmetrized power: S2, Sym^2, A^3, Alt^2, Λ^2 or S[2,1]."""


def partons(word: str) -> list[Pair]:
    """The partons of a word that matches PARTONS, such as qqbarg."""
    return [
        pairs.GLUON
        if name.startswith("g")
        else pairs.ANTIQUARK
        if name.startswith("anti") or name.endswith(("bar", "~", "x"))
        else pairs.QUARK
        for name in re.findall(_PARTON, word.lower())
    ]


def implied_nc(text: str, nc: int | None) -> int | None:
    """The given Nc, or else the one that the first Dynkin label in tidied text implies."""
    not_dynkin = rf"{LABEL}|{SYMMETRY} ?\( ?\d+ ?\)"
    first = re.search(DYNKIN, re.sub(not_dynkin, "", text, flags=re.IGNORECASE))
    return limits.optional_nc(first[1].count(",") + 2 if first and nc is None else nc)


def read_multiplet(reader: Reader, nc: int | None) -> Multiplet | None:
    """The multiplet that stands next, in any notation but a parton's."""
    with reader.pointing(reader.start):
        multiplet = _read(reader, nc)
    if multiplet:
        limits.BOXES.check(sum(map(sum, multiplet.pair)), "This multiplet")
        limits.NC.check(multiplet.min_nc, "This multiplet")
        if reader.take(BAR):
            return multiplet.conjugate()
    return multiplet


def _read(reader: Reader, nc: int | None) -> Multiplet | None:
    if match := reader.take(LABEL):
        both = [reader.integers(c if c[0] == "(" else ",".join(c)) for c in match.groups()]
        limits.BOXES.check(sum(map(abs, both[0] + both[1])), "This multiplet")
        if any(c[0] != "(" and c != "0" and "0" in c for c in match.groups()):
            raise MultipletsError("Once a column reaches 10, write a label as c(10,2)c(11,1).")
        return Multiplet(YoungDiagram.from_columns(both[0]), YoungDiagram.from_columns(both[1]), nc)
    if match := reader.take(DYNKIN):
        dynkin = reader.integers(match[1])
        if len(dynkin) + 1 != nc:
            raise MultipletsError(
                f"{match[0]} is a Dynkin label of SU({len(dynkin) + 1}), not SU({nc})."
            )
        return Multiplet.from_dynkin(dynkin)
    if match := reader.take(ROWS):
        rows = reader.integers(match[1])
        return Multiplet(rows) if nc is None else Multiplet.from_diagram(rows, nc)
    if match := reader.take(NAME):
        if match[0] == "0":
            return Multiplet(*names.VANISHING, nc)
        primes = len((match[2] + match[4]).replace('"', "''"))
        pair = names.find(reader.integer(match[1]), primes, bool(match[3]), nc or 3)
        return Multiplet._from_pair(pair, nc)
    return None


def parse_multiplet(text: str, nc: int | None) -> Multiplet:
    """One multiplet, in any notation."""
    reader = Reader(text)
    nc = implied_nc(reader.text, nc)
    multiplet = read_multiplet(reader, nc)
    if multiplet is None:
        word = reader.expect(_PARTON, "a multiplet, such as c21c111, 10bar, (2,1), [4,2] or g")
        multiplet = Multiplet._from_pair(partons(word[0])[0], nc)
        multiplet = multiplet.conjugate() if reader.take(BAR) else multiplet
    reader.finish("one multiplet, and nothing after it")
    return multiplet


def read_exponent(reader: Reader) -> int | None:
    """The exponent that stands next, if any."""
    if not reader.take(r"\^|\*\*"):
        return None
    exponent = reader.integer(reader.expect(r"\d+", "a whole number as the exponent")[0])
    limits.EXPONENT.check(exponent, "This power")
    if reader.sees(BAR):
        reader.fail(
            "A bar or star after an exponent is ambiguous. Put it before, or space it apart."
        )
    return exponent


def _is_name(dimension: int, nc: int | None) -> bool:
    try:
        names.find(dimension, 0, False, nc or 3)
    except MultipletsError:
        return False
    return dimension > 1


def read_partons(reader: Reader, nc: int | None) -> list[tuple[Pair, int]] | None:
    """The partons of the next word, each with its repeats: g, qqbar, 4g or g^4."""
    start = reader.start
    if (match := reader.sees(r"(\d+)([abcds])(?![a-wyz~\d])")) and _is_name(
        reader.integer(match[1]), nc
    ):
        size, letter = match.groups()
        reader.fail(
            f"{match[0]} is ambiguous. Write {size} or {size}bar for the multiplet, "
            f"{letter}^{size} for so many particles."
        )
    if not (match := reader.take(rf"(\d*)(?: (?={_SPELLED_OUT}))?({PARTONS})")):
        return None
    if reader.sees(r"(?<! )\d+(?![\d(]|[a-z])"):
        reader.fail(
            "A number after a parton is ambiguous. Write g^2 for two; legs number themselves."
        )
    found = partons(match[2])
    if reader.text.startswith("*", reader.place) and reader.take(BAR):
        found[-1] = pairs.conjugate(found[-1])
    repeats = [reader.integer(match[1])] if match[1] else []
    repeats += [] if (exponent := read_exponent(reader)) is None else [exponent]
    if repeats and len(repeats) + len(found) > 2:
        reader.fail(
            "It is ambiguous what is repeated. Write each parton apart, as in q g^2.", start
        )
    limits.EXPONENT.check(sum(repeats), "This repeat")
    return [(pair, repeats[0] if repeats else 1) for pair in found]
