"""The left side of a product, as the parser of products divides it."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from multiplets.base.text import Reader
from multiplets.formats.renderers.cells import Formula, Math, Run
from multiplets.formats.renderers.equation import PLUS, TIMES
from multiplets.formats.renderers.tex import latex_notation
from multiplets.formats.reports.diagrams import term
from multiplets.young import notation
from multiplets.young.expressions import Expression, _Parser

_SPELLED_OUT = 4
"""A higher power keeps its exponent."""


class _Word(NamedTuple):
    sign: Math | None
    text: str
    powers: list[tuple[Expression, int]]


def _words(text: str, named: int | None) -> Iterator[_Word]:
    """The outermost factors and summands. `named` is the Nc whose names the text uses."""
    reader = Reader(text)
    parser = _Parser(reader, named)
    while not reader.done:
        sign = None if not reader.place else PLUS if reader.take("[+⊕]") else TIMES
        if sign is TIMES:
            reader.take("[*x,]")
        start = reader.start
        powers = parser.powers()
        yield _Word(sign, reader.text[start : reader.place].strip(), powers)


def spelled(text: str, named: int | None) -> str:
    """The user's words with their signs.

    >>> spelled("27 g^2 x S2(8)", None)
    '27 ⊗ g^2 ⊗ S2(8)'
    """
    return " ".join((w.sign.text if w.sign else "") + w.text for w in _words(text, named))


def pieces(text: str, named: int | None, nc: int | None, diagrams: bool) -> list[Formula]:
    """Each factor by its name or diagram at this Nc, after its sign."""
    return [
        Run([sign, factor]) if (sign := TIMES if k else word.sign) else factor
        for word in _words(text, named)
        for k, factor in enumerate(_factors(word, named, nc, diagrams))
    ]


def _as_typed(text: str) -> Math:
    return Math(text, latex_notation(text))


def _factors(word: _Word, named: int | None, nc: int | None, diagrams: bool) -> list[Formula]:
    if opening := re.match(
        rf"(?:{notation.SYMMETRY}) ?\(|(?!{notation.DYNKIN})\(", word.text, re.I
    ):
        inside, _, after = word.text[opening.end() :].rpartition(")")
        if "," in inside and re.fullmatch(notation.DYNKIN, f"({inside})"):
            inside = f"({inside})"
        spaced = (p for f in pieces(inside, named, nc, diagrams) for p in (Math(" ", ""), f))
        head, tail = opening[0][:-1], _as_typed(after)
        left, right = Math("(", r"\left("), Math(")", r"\right)")
        return [Run([_as_typed(head), left, *list(spaced)[1:], right, tail])]
    factors: list[Formula] = []
    for expression, exponent in word.powers:
        if (single := expression(nc)).total() != 1:  # it has copies, or vanishes at this Nc
            return [_as_typed(word.text)]
        factor = term(next(iter(single)), diagrams)
        if 0 < exponent <= _SPELLED_OUT:
            factors += [factor] * exponent
        else:
            factors.append(Run([factor, Math(f"^{exponent}", rf"^{{\otimes {exponent}}}")]))
    return factors
