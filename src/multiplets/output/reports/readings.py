"""How a title shows what was asked: in the user's words, and as they were read.

Plain words need no comment: g, q, qbar, a label, a name at its own Nc, and S2 or A2. If any other
word was typed, the title repeats the whole input in plain words.
"""

import re
from collections.abc import Sequence

from multiplets.base.text import bracketed
from multiplets.histories.legs import PARTONS
from multiplets.histories.processes import Process
from multiplets.young import names, notation, pairs
from multiplets.young.pairs import Pair

_LABEL = r"c\d+c\d+|c\([\d,]+\)c\([\d,]+\)"
_MULTIPLET = rf"(?<!\w)(?:g|qbar|q|{_LABEL})(?!\w)"
_PLAIN = rf"{_MULTIPLET}|\d+'*(?:bar)?|[SA]\d+|S\[[\d,]+\]"
_REPEATS_AND_SIGNS = (
    rf"(?:\^|\*\*) ?\d+|(?<!\w)\d+(?=[a-wyzA-Z(](?!ar)| ?[·⋅]| (?:{notation.SPELLED_OUT}))"
    r"|\bto\b|(?<![a-z])x(?![a-z])"
)
_WORD = (
    rf"(?:{_LABEL}|\( ?\d+(?: ?, ?\d+)+ ?\)|(?<![\w\]])\( ?\d+ ?\)|S?[\[{{][^]}}]*[]}}]"
    rf"|[jJ] ?= ?[\d./⁄]+|[\w'\"~]+)(?:{notation.BAR})?"
)
_LONG = 40
"""A Dynkin label of more characters gives way to a label that is shorter."""


def called(pair: Pair, nc: int | None) -> str:
    """A word that stands for this multiplet alone: its name, or else a Dynkin label or a label.

    >>> called(((1,), (1,)), 5), called(((200,), (200,)), 3)
    ('24', '(200,200)')

    Three quarks can form the 8 of SU(3), but at general Nc that name stands for the gluon.

    >>> called(((1,), (1,)), None), called(((2, 1), ()), None)
    ('8', 'c21c0')
    """
    label = names.label(pair)
    if nc is None:
        name = names.paper_name(pair)
        return name if name and notation.parse_pair(name, None)[0] == pair else label
    dynkin = bracketed(names.dynkin(pairs.to_weight(pair, nc)))
    return names.name(pair, nc) or (dynkin if len(dynkin) <= max(_LONG, len(label)) else label)


def _words(text: str) -> set[str]:
    return set(re.findall(_WORD, re.sub(_REPEATS_AND_SIGNS, " ", text)))


def as_read(typed: str, read: str, named: int | None, ncs: Sequence[int | None], *more: str) -> str:
    """The start of a title, which can go on with "at Nc = 3".

    `read` is what the parser made of `typed`, in partons and labels. It took the names of
    SU(`named`), and the result is for `ncs`. `more` are further clauses.

    >>> as_read("t t~ 2g", "q qbar g g", None, [None])
    '`t t~ 2g`, read as `q qbar g g`,'
    >>> as_read("(1,1) 27", "g c11c11", 3, [3]), as_read("8 27", "g c11c11", 3, [3])
    ('`(1,1) 27`, read as `8 27`,', '`8 27`')
    >>> as_read("8 27", "g c11c11", None, [None])
    '`8 27`, named as in SU(3),'
    """
    words = _words(typed)
    others = {word for word in words if not re.fullmatch(_PLAIN, word)}
    has_partons = any(re.fullmatch(notation.PARTONS, word, re.IGNORECASE) for word in words)
    has_names = any(word[0].isdigit() and word != "1" for word in words)

    def plainly(match: re.Match[str]) -> str:
        """A word that was typed, or else a parton for a parton, a name, or a label."""
        word = match[0]
        is_parton = has_partons and word in PARTONS.values()
        if word in words or (is_parton and not has_names):
            return word
        name = called(notation.parse_pair(word, None)[0], named)
        return name if name in {"1", *words} or (named and not is_parton) else word

    clauses = []
    if others and _words(reading := re.sub(_MULTIPLET, plainly, read)) != words:
        clauses.append(f"read as `{reading}`")
    if set(ncs) != {named or 3} and has_names:
        clauses.append(f"named as in SU({named or 3})")
    clauses += more
    return f"`{typed}`" + "".join(f", {clause}" for clause in clauses) + ("," if clauses else "")


def subject(process: Process, ncs: Sequence[int | None], couple: str | None = None) -> str:
    """A process as `as_read` gives it, with its tree if it was given one."""
    read = str(process)
    for power in process.incoming.powers + process.outgoing.powers:
        from multiplets.output.reports.written_products import in_labels  # loads NumPy, slowly

        read = read.replace(power, in_labels(power.plan()))
    tree = [f"coupled as `{couple}`"] if couple else []
    return as_read(process.text or str(process), read, process.nc, ncs, *tree)
