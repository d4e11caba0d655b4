"""Notes and advice for text that may be in the notation of another tool.

LiE writes Dynkin labels in square brackets, for example, which here hold rows. Notes must stay
rare, so each is given only where the other reading is at least as likely as ours.
"""

import re
from collections.abc import Collection, Sequence

from multiplets.base.notes import note
from multiplets.base.text import bracketed, square_bracketed
from multiplets.young import names
from multiplets.young.pairs import falls

_GROUPS = range(3, 17)
"""The Nc at which an unknown name is looked for."""


def note_general_nc(result: str, nc: int, there: str) -> None:
    """Warn that a result for general Nc is not that of SU(nc), which the user may have meant."""
    note(f"This {result} is for general Nc, not SU({nc}). With `nc={nc}`, {there}.")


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
        return (
            f"({first}) is read as a Dynkin label of SU(2), as with `nc=2`. A name takes no "
            "brackets, and the entries of a longer label take commas."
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
    """Advice that gives the lowest Nc with all these names, each as (dimension, primes, barred).

    SU(2) has an irrep of every dimension, so it is tried last.
    """
    if any(dimension > 10_000 for dimension, _, _ in wanted):
        return ""
    nc = next((nc for nc in _GROUPS if all(names.exists(*name, nc) for name in wanted)), None)
    if nc is None and all(names.exists(*name, 2) for name in wanted):
        nc = 2
    these = "these names" if len(wanted) > 1 else "this name"
    return f" SU({nc}) has {these}: give `nc={nc}`." if nc else ""
