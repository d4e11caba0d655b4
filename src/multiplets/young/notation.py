"""The words that products and processes share: multiplets, partons and their repeats."""

import re

from multiplets.base import limits
from multiplets.base.errors import MultipletsError
from multiplets.base.text import Reader
from multiplets.young import names, pairs
from multiplets.young.multiplet import Multiplet, from_pair
from multiplets.young.pairs import Pair
from multiplets.young.spelling import BAR as BAR
from multiplets.young.spelling import DYNKIN as DYNKIN
from multiplets.young.spelling import LABEL as LABEL
from multiplets.young.spelling import PARTONS as PARTONS
from multiplets.young.spelling import SPELLED_OUT, partons, read_pair
from multiplets.young.spelling import SYMMETRY as SYMMETRY
from multiplets.young.spelling import implied_nc as implied_nc

_LETTER = "[gqudcsbt](?:bar)?"


def read_multiplet(reader: Reader, nc: int | None, signs: str = " ?[ *x] ?") -> Multiplet | None:
    """The multiplet that stands next, in any notation but a parton's.

    A number with one of `signs` between it and a parton may have been meant to repeat that.
    """
    lone = reader.sees(rf"(?<![\w^(\[,])(\d+)(?:{signs})({_LETTER})\b(?! ?(?:\^|\*\*))")
    pair = read_pair(reader, nc)
    if lone and _conserves_quarks(reader.text):
        words, size, parton = lone[0], lone[1], lone[2]
        text = f"{words} is the multiplet {size} and a {parton}; {size}{parton} repeats."
        reader.note_once("repeats", text)
    return None if pair is None else from_pair(pair, nc)


def _conserves_quarks(text: str) -> bool:
    """Whether a process can take place if its numbers are repeats. That of q q > 6 g cannot."""
    word = rf"(\d{{0,5}}) ?({_LETTER})\b ?"
    sides = re.split(" ?-?> ?", text)
    if len(sides) != 2 or not all(re.fullmatch(f"(?:{word})++", side) for side in sides):
        return True
    incoming, outgoing = (
        sum(int(n or 1) * pairs.charge(partons(letter)[0]) for n, letter in re.findall(word, side))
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


def _is_name(dimension: int, nc: int | None) -> bool:
    try:
        names.find(dimension, 0, False, nc or 3)
    except MultipletsError:
        return False
    return dimension > 1


def read_partons(reader: Reader, nc: int | None) -> list[tuple[Pair, int]] | None:
    """The partons of the next word, each with its repeats: g, qqbar, 4g or g^4."""
    start = reader.start
    match = reader.sees(r"(\d+)([abcds])(?![a-wyz~\d])")
    if match and _is_name(reader.integer(match[1]), nc):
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
