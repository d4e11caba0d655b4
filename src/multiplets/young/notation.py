"""Reading and writing the words that products and processes share.

A multiplet is written as a label (c21c111), a name (10bar), a Dynkin label ((2,1)), the rows of a
diagram ([4,2]) or a spin (j=3/2). Partons (g, qbar) may run together and be repeated, as in qqbar,
4g or g^4.
"""

import re
from collections.abc import Iterable
from itertools import accumulate

from multiplets.base import limits
from multiplets.base.errors import MultipletsError, NotFoundError
from multiplets.base.notes import note
from multiplets.base.text import Reader, bracketed
from multiplets.young import misreadings, names, pairs
from multiplets.young.diagram import YoungDiagram, padded
from multiplets.young.misreadings import SPIN
from multiplets.young.pairs import Pair

_FLAGS = re.ASCII | re.IGNORECASE
_LIST = r" ?-?\d+(?: ?, ?-?\d+)* ?"
_COLUMNS = rf"c ?(\d+|\({_LIST}\))"
LABEL = f"{_COLUMNS} ?{_COLUMNS}"
DYNKIN = rf"\(({_LIST})\)"
_OTHER_DYNKIN = rf"(?-i:D)\({_LIST}\)|\{{{_LIST}\}}"
"""D(1,0) as in textbooks, and {1,0} as in Mathematica."""
_ANY_DYNKIN = rf"{DYNKIN}|{_OTHER_DYNKIN}|\( ?{DYNKIN} ?\)"
_ROW = r" ?-?\d+(?:\^\d+)? ?"
ROWS = rf"\[({_ROW}(?:,{_ROW})*| ?)\]"
NAME = r"""(\d+)(['"]*)(bar|b(?![a-wyz~]))?(['"]*)"""
BAR = r"(?<! )(?:bar|~|\*(?![\w(\[]|\*[ \w(]))"
"""Directly after a multiplet. A star that touches the next factor is a product sign."""
COPIES = r"(\d+) ?(?:[·⋅]|\\cdot)"
EMPTY = r"\( ?\)|nothing|∅|\\emptyset"
ARROW = r"[-=]* ?>+|to(?![a-z])"

ADJOINT = "adj(?:oint)?"
SPELLED_OUT = r"gluons?|(?:anti-?)?quarks?"
_PARTON = rf"{SPELLED_OUT}|g|q(?:bar|~)?|[udcsbt](?:bar|~|x)?"
_ALIAS = rf"(?:{ADJOINT}|(?:anti-?)?fund(?:amental)?|(?-i:N)(?:_?c)?)(?:bar|~)?"
"""Other words for a gluon, a quark or an antiquark. They do not run together, as nu would."""
PARTONS = rf"(?!{_OTHER_DYNKIN})(?:{_ALIAS}|(?:{_PARTON})+)(?![a-wyz])"
SYMMETRY = rf"(?:(sym|s|alt|asym|a|[Λ∧⋀]|\\Lambda|\\(?:big)?wedge)\^?(\d+)|s ?{ROWS})(?= ?\()"
"""The head of a symmetrized power: S2, Sym^2, A^3, Alt^2, Λ^2 or S[2,1]."""
SUM_OF_LEGS = f"{SYMMETRY}|{COPIES}"
"""The start of a word in a process that stands for a sum of multiplets."""

SU3_NAME = "SU(3) name"
"""What a reader has `met` after a name at general Nc, other than the singlet's."""


def short_name(pair: Pair) -> str:
    """What the paper calls a multiplet: its SU(3) name, or else its label."""
    return names.paper_name(pair) or names.label(pair)


def _parton(name: str) -> Pair:
    if name.startswith(("g", "adj")):
        return pairs.GLUON
    is_anti = name.startswith("anti") != name.endswith(("bar", "~", "x"))
    return pairs.ANTIQUARK if is_anti else pairs.QUARK


def partons(word: str) -> list[Pair]:
    """The partons of a word that matches PARTONS, such as qqbarg."""
    if re.fullmatch(_ALIAS, word, re.IGNORECASE):
        return [_parton(word.lower())]
    return [_parton(name) for name in re.findall(_PARTON, word.lower())]


def _dynkin_labels(text: str) -> list[str]:
    """Spins count as Dynkin labels of SU(2)."""
    others = rf"{LABEL}|{SYMMETRY} ?\( ?\d+ ?\)"
    rest = re.sub(others, "", text, flags=_FLAGS)
    return [match[0] for match in re.finditer(f"{_OTHER_DYNKIN}|{DYNKIN}|{SPIN}", rest, _FLAGS)]


def dynkin_nc(text: str) -> int | None:
    """The Nc that the first Dynkin label or spin in tidied text implies."""
    misreadings.refuse_other_kinds(text)
    labels = _dynkin_labels(text)
    return limits.check_nc(labels[0].count(",") + 2) if labels else None


def implied_nc(text: str, nc: int | None) -> int | None:
    """The given Nc, or else that of a Dynkin label. Every reading of tidied text starts here.

    So this also gives the notes on brackets that may be in another notation.
    """
    misreadings.refuse_other_kinds(text)
    misreadings.note_other_brackets(text)
    if nc is not None:
        return limits.check_nc(nc)
    implied = dynkin_nc(text)
    if implied and (doubt := misreadings.round_brackets(_dynkin_labels(text))):
        note(doubt)
    return implied


def is_label(text: str) -> bool:
    """Whether tidied text is a label, or the 0 of the paper. Those need not exist at this Nc."""
    return bool(re.fullmatch(f"{LABEL}|0", text, re.IGNORECASE))


def check_exists(pair: Pair, nc: int | None) -> None:
    if nc is not None and nc < pairs.height(pair):
        raise MultipletsError(
            f"{names.label(pair)} does not exist at Nc = {nc}; it needs Nc >= {pairs.height(pair)}."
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
    pair = expect_pair(reader, nc)
    reader.finish("one multiplet, and nothing after it")
    return pair, nc


def expect_pair(reader: Reader, nc: int | None) -> Pair:
    """The multiplet that must stand next, in any notation."""
    if pair := read_pair(reader, nc):
        return pair
    word = reader.expect(
        f"{_ALIAS}|{_PARTON}", "a multiplet, such as c21c111, 10bar, (2,1), [4,2] or g"
    )
    return _with_bar(reader, partons(word[0])[0])


def read_pair(reader: Reader, nc: int | None) -> Pair | None:
    """The multiplet that stands next, in any notation but a parton's."""
    with reader.pointing(reader.start):
        if match := reader.take(LABEL):
            pair = _from_label(reader, match)
        elif match := reader.take(_ANY_DYNKIN):
            pair = _from_dynkin(reader, match, nc)
        elif match := reader.take(SPIN):
            pair = dynkin_pair(spin_label(match, f"SU({nc})", nc == 2))
        elif match := reader.take(ROWS):
            pair = _from_rows(reader, match, nc)
        elif match := reader.take(NAME):
            pair = _from_name(reader, match, nc)
        else:
            return None
        check_exists(pair, nc)
    limits.BOXES.check(pairs.box_count(pair), "This multiplet")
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
    if min(dynkin) < 0:
        raise MultipletsError(f"A Dynkin label has no negative entry.{misreadings.weight(dynkin)}")
    if len(dynkin) + 1 != nc:
        if len(dynkin) == 1:
            raise MultipletsError(misreadings.one_entry(match[0], nc or 3))
        other = misreadings.weight(dynkin) if len(dynkin) == nc else ""
        raise MultipletsError(
            f"{match[0]} is a Dynkin label of SU({len(dynkin) + 1}), not SU({nc}).{other}"
        )
    return dynkin_pair(dynkin)


def spin_label(spin: re.Match[str], group: str, has_spins: bool) -> tuple[int]:
    """The Dynkin label (2j) of text that matches SPIN."""
    if not has_spins:
        raise MultipletsError(f"{spin[0]} is a spin: an irrep of SU(2) or SO(3), not of {group}.")
    if (doubled := misreadings.doubled_spin(spin[1])) is None:
        raise MultipletsError(f"{spin[0]} is no spin. Those are 0, 1/2, 1, 3/2 and so on.")
    return (doubled,)


def row_lengths(reader: Reader, text: str) -> tuple[int, ...]:
    """The rows in text such as 2^2,1, where an exponent repeats a row."""
    rows: list[int] = []
    for length, exponent in re.findall(r"(-?\d+)(?:\^(\d+))?", text):
        repeats = reader.integer(exponent or "1")
        if exponent:
            limits.BOXES.check(len(rows) + repeats, "This diagram")
        rows += [reader.integer(length)] * repeats
    return tuple(rows)


def _from_rows(reader: Reader, match: re.Match[str], nc: int | None) -> Pair:
    rows = row_lengths(reader, match[0])
    if min(rows, default=0) < 0:
        raise MultipletsError(f"A row has no negative length.{misreadings.weight(rows)}")
    if not pairs.falls(rows):
        raise MultipletsError(
            "Square brackets hold rows, which may not grow. "
            f"A Dynkin label takes round brackets: {bracketed(rows)}."
        )
    diagram = YoungDiagram(rows)
    pair = (diagram.rows, ()) if nc is None else pairs.standard(padded(diagram, nc))
    if "^" not in match[0] and misreadings.looks_like_dynkin(rows, nc):
        reader.note_once("rows", misreadings.square_brackets(rows, nc))
    return pair


def _from_name(reader: Reader, match: re.Match[str], nc: int | None) -> Pair:
    if match[0] == "0":
        if nc == 2:
            raise MultipletsError(f"0 is c2c2, which needs Nc >= 4. {misreadings.spin('0')}")
        return names.VANISHING
    if nc is None and match[1] != "1":
        reader.met.add(SU3_NAME)
    size, primes, barred = _name_parts(reader, match)
    try:
        pair = names.find(size, primes, barred, nc or 3)
    except NotFoundError as error:
        raise MultipletsError(f"{error}{_way_out(reader, match, nc)}") from None
    misreadings.note_beside_spin(match[1], reader.text)
    if names.exists(size, primes, True, nc or 3):
        dynkin = names.dynkin(pairs.to_weight(pair, nc or 3))
        reader.swapped.append((*match.span(), names.written(size, primes, not barred), dynkin))
    return pair


def _way_out(reader: Reader, unknown: re.Match[str], nc: int | None) -> str:
    """Advice for a name that this group lacks: it may be a repeat, or a name at another Nc."""
    advice = ""
    if unknown[0].isdigit() and (parton := reader.sees(rf"(?:[*x] ?)?({PARTONS})")):
        advice = f" To repeat a parton, write {unknown[0]}{parton[1]}."
    if _dynkin_labels(reader.text) or (nc and "copies" in reader.met):
        return advice
    rest = re.sub(rf"{LABEL}|{SYMMETRY}|{ROWS}|(?:\^|\*\*) ?\d+", " ", reader.text, flags=_FLAGS)
    others = re.finditer(rf"(?<![\d.]){NAME}(?![\da-wyz·⋅])", rest, _FLAGS)
    wanted = {_name_parts(reader, name) for name in (unknown, *others)}
    return advice + misreadings.other_group(wanted)


def _name_parts(reader: Reader, match: re.Match[str]) -> tuple[int, int, bool]:
    """The dimension, the number of primes, and whether there is a bar."""
    primes = (match[2] + match[4]).replace('"', "''")
    return reader.integer(match[1]), len(primes), bool(match[3])


_LETTER = "[gqudcsbt](?:bar)?"
_LONE = rf"(?!{_OTHER_DYNKIN}|s ?\[)({_LETTER})\b(?! ?(?:\^|\*\*))"


def read_multiplet(reader: Reader, nc: int | None, signs: str = " ?[ *x] ?") -> Pair | None:
    """Like `read_pair`, with a note where `6 g`, a sextet and a gluon, may have meant six gluons.

    `signs` is the pattern of what may stand between the number and the parton.
    """
    lone = reader.sees(rf"(?<![\w^(\[,])(\d+)(?:{signs}){_LONE}")
    pair = read_pair(reader, nc)
    if lone and _conserves_quarks(reader.text):
        words, size, parton = lone[0], lone[1], lone[2]
        text = f"{words} is the multiplet {size} and a {parton}; {size}{parton} repeats."
        reader.note_once("repeats", text)
    return pair


def _conserves_quarks(text: str) -> bool:
    """Whether quark number is conserved modulo 3 if each number is read as a repeat.

    It is not in `q q > 6 g`, so there the 6 is surely the sextet.
    """
    word = rf"(\d{{0,5}}) ?({_LETTER})\b ?"
    sides = re.split(" ?-?> ?", text)
    if len(sides) != 2 or not all(re.fullmatch(f"(?:{word})++", side) for side in sides):
        return True
    incoming, outgoing = (
        sum(
            int(n or 1) * pairs.quark_number(partons(letter)[0])
            for n, letter in re.findall(word, side)
        )
        for side in sides
    )
    return (incoming - outgoing) % 3 == 0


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


def is_name(dimension: int, nc: int | None) -> bool:
    try:
        names.find(dimension, 0, False, nc or 3)
    except MultipletsError:
        return False
    return dimension > 1


def read_partons(reader: Reader, nc: int | None) -> list[tuple[Pair, int]] | None:
    """The partons of the next word, each with its repeats: g, qqbar, 4g or g^4."""
    start = reader.start
    match = reader.sees(r"(\d+)([abcds])(?![a-wyz~\d])")
    if match and is_name(reader.integer(match[1]), nc):
        size, letter = match.groups()
        reader.fail(
            f"{match[0]} is ambiguous. Write {size} or {size}bar for the multiplet, "
            f"{letter}^{size} for so many particles."
        )
    if not (match := reader.take(rf"(\d*)(?: (?={SPELLED_OUT}))?({PARTONS})")):
        return None
    if reader.sees(r"(?<! )\d+(?![\d(]|[a-z])"):
        reader.fail(
            "A number after a parton is ambiguous. Write g^2 for two; legs number themselves."
        )
    found = partons(match[2])
    if reader.text.startswith("*", reader.place) and reader.take(BAR):
        found[-1] = pairs.conjugate(found[-1])
    repeats = [reader.integer(match[1])] if match[1] else []
    if (exponent := read_exponent(reader)) is not None:
        repeats.append(exponent)
    if repeats and len(repeats) + len(found) > 2:
        reader.fail(
            "It is ambiguous what is repeated. Write each parton apart, as in q g^2.", start
        )
    limits.EXPONENT.check(sum(repeats), "This repeat")
    return [(pair, repeats[0] if repeats else 1) for pair in found]
