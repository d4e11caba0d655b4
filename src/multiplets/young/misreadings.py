"""Notes and advice for text that may be in the notation of another tool.

LiE writes Dynkin labels in square brackets, for example, which here hold rows. Notes must stay
rare, so each is given only where the other reading is at least as likely as ours. The note that
a result is for general Nc, and not for the SU(3) whose names were typed, is worded here too.
"""

import re
from collections.abc import Callable, Collection, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import islice

from multiplets.base import limits
from multiplets.base.errors import MultipletsError
from multiplets.base.notes import note, withheld
from multiplets.base.text import Reader, bracketed, square_bracketed
from multiplets.young import names
from multiplets.young.pairs import falls

_GROUPS = range(3, 17)
"""The Nc at which an unknown name is looked for."""

_GROUP = re.compile(
    r"(?<![a-wyz])(?:(?:su|so|u?sp|spin)(?: ?\( ?\w{1,4} ?\)|_?\d{1,4})|u\(\d{1,4}\))",
    re.ASCII | re.IGNORECASE,
)
_FRACTION = re.compile(r"(?<!\d)(\d{1,9})(?: ?[/⁄] ?(\d+)|(\.\d+))|\\[td]?frac", re.ASCII)
SPIN = r"(?<!\d)j ?= ?(\d+(?:\.\d+| ?[/⁄] ?\d+)?)"
_NAME = r"""\d+['"]*(?:bar|b|~|\*)?['"]*"""
_IN_BRACKET = rf"(\d+)\( ?(?:({_NAME}[vcs]*)|(\d+(?: ?, ?\d+)+|\([\d, ]+\))) ?\)"
_AFTER_TIMES = rf"([2-9]|[1-9]\d) ?[*x] ?(?!\1\b)({_NAME}[vcs]*)(?![\w·⋅])"


def note_general_nc(result: str, nc: int, there: str) -> None:
    """Warn that a result for general Nc is not that of SU(nc), which the user may have meant."""
    note(f"This {result} is for general Nc, not SU({nc}). With `nc={nc}`, {there}.")


def refuse_other_kinds(text: str) -> None:
    """Refuse a group's name, a spin or a charge in tidied text that should hold multiplets.

    SU(2) would else be read as an s quark, a u quark and a Dynkin label.
    """
    if groups := list(_GROUP.finditer(text)):
        written = list(dict.fromkeys(re.sub(r"[ _(]*(\d+) ?\)?", r"(\1)", g[0]) for g in groups))
        advice = f', and give `group="{" x ".join(written)}"`.'
        if len(written) == 1 and written[0].lower().startswith("su"):
            nc = re.sub(r"\D", "", written[0])
            advice = f", and give `nc={nc}`." if nc else ": Nc is general unless it is given."
        message = f"{groups[0][0]} is a group, not a multiplet. Leave it out{advice}"
        Reader(text).fail(message, groups[0].start())
    if found := _FRACTION.search(re.sub(SPIN, lambda j: " " * len(j[0]), text, flags=re.I)):
        if re.search(r"\([^()]*,|_", text):
            advice = "A charge of U(1), or a product of groups, needs `group=`."
        else:
            advice = spin(found[0])
        Reader(text).fail(f"A fraction is no multiplet. {advice}", found.start())


def spin(number: str) -> str:
    """How to write a number as a spin. If it is none, 1/2 is the example."""
    doubled = doubled_spin(number) if re.fullmatch(SPIN, f"j={number}") else None
    j = Fraction(1 if doubled is None else doubled, 2)
    return f"If the numbers are spins, put j= before each, as in j={j}."


def note_beside_spin(*words: str) -> None:
    """Give a note on each word that is a bare number, if another word holds a spin."""
    if any("=" in word and re.search(SPIN, word, re.IGNORECASE) for word in words):
        for number in filter(re.compile(r"[1-9]\d{0,8}").fullmatch, words):
            j = Fraction(int(number) - 1, 2)
            note(f"{number} is read as a dimension, like j={j}. The spin is written j={number}.")


def doubled_spin(number: str) -> int | None:
    """2j for a number such as 3/2, 1.5 or 2, if that is whole."""
    limits.DIGITS.check(len(number), "This number")
    top, _, bottom = number.replace("⁄", "/").partition("/")
    doubled = 2 * Fraction(top) / (int(bottom or 1) or 1)
    return int(doubled) if doubled.denominator == 1 and int(bottom or 1) else None


def doubt_copies(reader: Reader, is_name: Callable[[int], bool]) -> None:
    """LieART prints two octets as 2(8), a product here. 2 x 8 is doubted only if 2 is no name."""
    found = reader.sees(_IN_BRACKET) or reader.sees(_AFTER_TIMES)
    if found and (found[0].endswith(")") or not is_name(int(found[1]))):
        copies = f"{found[1]}·{found[2] or f'({found[3]})'}"
        advice = rf"Copies are written {copies}. The dot can be typed as \cdot."
        reader.doubt("copies", f"{found[0]} is read as a product.", advice)


def other_bar(reader: Reader, count: Callable[[str], int | None], more: str = "") -> str | None:
    """For a count of 0: the count with the other bar on one of its names, if that is not 0.

    A convention changes every bar on a name, and leaves alone the Dynkin labels (0,…,1,…,0).
    """
    text, uses = reader.text, [twin.removesuffix("bar") for _, _, twin, _ in reader.swapped]
    names = {(text[x[0] : x[1]], ">" in text[: x[0]]): x for x in reader.swapped}
    for start, end, twin, dynkin in islice(reversed(names.values()), 8):  # each takes a count
        swapped, there = text[:start] + twin + text[end:], None
        with suppress(MultipletsError), withheld():
            there = count(swapped)
        if there:
            may_differ = sum(dynkin) > 1 and uses.count(twin.removesuffix("bar")) == 1
            cause = f" Conventions differ on which irrep has the bar.{more}" * may_differ
            return f"0, but that of {swapped} is {limits.readable(there)}.{cause}"
    return None


def note_other_brackets(text: str) -> None:
    """Give notes on brackets in tidied text that are common in another sense, one of each kind."""
    if "(" not in text:
        return
    for found in re.finditer(r"(?<![A-Za-wyz])A(\d\d?)(\( ?\d{1,9}(?: ?, ?\d{1,9})* ?\))", text):
        k, entries = int(found[1]), [int(word) for word in re.findall(r"\d+", found[2])]
        is_weight = len(entries) == k + 1 and falls(entries) and not entries[-1]
        if len(entries) == k or is_weight:
            irrep = f"{square_bracketed(entries)} with `nc={k + 1}`" if is_weight else found[2]
            note(
                f"{found[0]} is read as an antisymmetric power, like Alt{k}{found[2]}. In Sage it "
                f"is an irrep of SU({k + 1}): for that, write {irrep}."
            )
            break
    lists = re.findall(rf"\( ?{_NAME}(?: ?[,;] ?{_NAME})+ ?\)", text, re.IGNORECASE)
    if irrep_of_several := next((found for found in lists if re.search(r"[^\d(), ]", found)), None):
        note(
            f"{irrep_of_several} is read as a product of multiplets of one group. For an irrep of "
            'a product of groups, name them, as in `group="SU(3) x SU(2)"`.'
        )
    if spaced := re.search(r"\( ?(?=[2 ]*[01])([012](?: [012])+) ?\)", text):
        note(
            f"{spaced[0]} is read as a product of names. A Dynkin label takes commas: "
            f"{bracketed(spaced[1].split())}."
        )


def one_entry(label: str, nc: int) -> str:
    """The message for one number in brackets, such as (0010) or (8), where Nc is not 2."""
    number = re.sub(r"\D", "", label)
    message = f"A Dynkin label of SU({nc}) has {nc - 1} entries, with commas between them"
    message += f": {bracketed(number)}." if len(number) == nc - 1 else f"; {label} has one."
    return message if number[0] == "0" else f"{message} A name takes no brackets."


def looks_like_dynkin(rows: Sequence[int], nc: int | None) -> bool:
    """Whether the rows end in 0. At fixed Nc, there must be Nc − 1, and equal ones count too."""
    if len(rows) < 2 or not any(rows):
        return False
    if nc is None:
        return rows[-1] == 0
    return len(rows) == nc - 1 and rows[-1] in (0, rows[0])


def square_brackets(rows: Sequence[int], nc: int | None) -> str:
    """The note for rows that look like a Dynkin label."""
    plain = [*rows, 0] if nc else [row for row in rows if row]
    return (
        f"{square_bracketed(rows)} is read as the rows of a diagram, like "
        f"{square_bracketed(plain)}. A Dynkin label, as in LiE or Julia, takes round brackets: "
        f"{bracketed(rows)}."
    )


def round_brackets(labels: Sequence[str]) -> str | None:
    """A note on the Dynkin labels of a text that gives no Nc, if they look like something else."""
    if not all(label.startswith("(") and "-" not in label and len(label) < 99 for label in labels):
        return None
    entries = [[int(word) for word in re.findall("[0-9]+", label)] for label in labels]
    first = labels[0].strip("( )")
    if len(entries[0]) == 1 and (len(first) > 1 or entries[0][0] > 2):
        example = f": {bracketed(first)}" if len(first) > 1 else ""
        return (
            f"({first}) is read as a Dynkin label of SU(2), as with `nc=2`. A name takes no "
            f"brackets, and the entries of a longer label take commas{example}."
        )
    weights = [entry for entry in entries if len(entry) > 2 and falls(entry) and entry[-1] == 0]
    telling = [entry for entry in weights if entry[1]]
    if len(weights) < len(entries) or not telling:
        return None
    size = len(telling[0])
    return (
        f"{bracketed(telling[0])} is read as a Dynkin label of SU({size + 1}), as with "
        f"`nc={size + 1}`.{weight(telling[0])}"
    )


def weight(entries: Sequence[int]) -> str:
    """How to write a highest weight, if the entries can be one."""
    if len(entries) < 2 or not falls(entries):
        return ""
    rows = [entry - entries[-1] for entry in entries]
    nc = len(rows)
    return f" For the weight of SU({nc}), write {square_bracketed(rows)} with `nc={nc}`."


def other_group(wanted: Collection[tuple[int, int, bool]]) -> str:
    """Advice that gives each small Nc with all these names, each as (dimension, primes, barred).

    SU(2) has an irrep of every dimension, so it is suggested last.
    """
    if any(dimension > 10_000 for dimension, _, _ in wanted):
        return ""
    ncs = [nc for nc in (*_GROUPS, 2) if all(names.exists(*name, nc) for name in wanted)]
    if not ncs:
        return ""
    these = "these names" if len(wanted) > 1 else "this name"
    *first, last = (f"SU({nc})" for nc in sorted(ncs))
    if first:
        return f" {', '.join(first)} and {last} have {these}: choose one, as in `nc={ncs[0]}`."
    return f" {last} has {these}: give `nc={ncs[0]}`."
