"""The Littlewood-Richardson rule step by step, as it is done by hand.

Write a in each box of the second diagram's first row, b in its second row, and so on. Attach the
a's to the first diagram in every way that gives a diagram, then the b's, and so on. After each
letter, strike out what breaks one of three rules. Each filling that remains is one multiplet.

`products.littlewood_richardson` lists no filling and is far faster. The two share no code.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from string import ascii_lowercase
from typing import overload

from multiplets.base import limits
from multiplets.base.display import Displayed
from multiplets.base.errors import MultipletsError
from multiplets.base.exact_numbers import ColorGroup
from multiplets.base.pickles import PickledFields
from multiplets.young import pairs
from multiplets.young.decomposition import ProductPlan, Single, parse_product
from multiplets.young.multiplet import Multiplet

Letters = tuple[str, ...]
"""The rows of a filling, with a dot for each box of the first diagram."""
Attempt = tuple[Letters, Letters, str | None]
"""A filling, what it becomes with the boxes of the next letter, and the rule that this breaks."""

COLUMN, ORDER, HEIGHT = "two in a column", "out of order", "too many rows"
_WAY_OUT = "Put the smaller diagram second, or take the product without its steps."


@dataclass(frozen=True)
class Filling(PickledFields):
    """One way to attach the lettered boxes of a diagram to another, as `fillings` lists them.

    Attributes
    ----------
    rows : tuple of str
        Its rows, such as ``"..aa"``, where a dot is a box of the first diagram.
    multiplet : Multiplet or None
        The multiplet that it gives, or None if it is struck out.
    rejected : str or None
        None, or the first of these rules that it breaks:

        - "two in a column": no column may hold the same letter twice.
        - "out of order": read each row from right to left, starting at the top. At no point may
          there be more b's than a's, more c's than b's, and so on.
        - "too many rows": a diagram of SU(Nc) has at most Nc rows.

    Examples
    --------
    >>> from multiplets import fillings
    >>> fillings("q", "6")[1]
    Filling(rows=('.a', 'a'), multiplet=Multiplet.parse('c21c0'), rejected=None)
    """

    rows: tuple[str, ...]
    multiplet: Multiplet | None
    rejected: str | None


@dataclass(frozen=True, repr=False)
class Fillings(PickledFields, Displayed, Sequence[Filling]):
    """The fillings of a product as a read-only sequence, which `export` and a notebook draw.

    `fillings` gives it. It holds each filling that is struck out, as far as it had got, and each
    whole filling that remains, in the order in which they are drawn. A slice is a tuple.

    Attributes
    ----------
    first : Multiplet
        The factor to which boxes are attached.
    second : Multiplet
        The factor whose boxes get the letters.

    Examples
    --------
    >>> from multiplets import fillings
    >>> print(fillings("3", "3bar", nc=3))
    .ab: out of order
    .a/b: c1c1
    .b/a: out of order
    ./a/b: c0c0
    """

    first: Multiplet
    second: Multiplet
    _listed: tuple[Filling, ...]
    _typed: tuple[str, int | None] = field(compare=False)
    """The product as it was typed, and the Nc whose names it uses."""

    _report = "filling_reports.report"
    _list_report = "filling_reports.at_each_nc"

    @property
    def nc(self) -> int | None:
        """The number of colors, or None for general Nc."""
        return self.first.nc

    @overload
    def __getitem__(self, place: int) -> Filling: ...
    @overload
    def __getitem__(self, place: slice) -> tuple[Filling, ...]: ...
    def __getitem__(self, place: int | slice) -> Filling | tuple[Filling, ...]:
        return self._listed[place]

    def __len__(self) -> int:
        return len(self._listed)

    def __str__(self) -> str:
        return "\n".join(f"{'/'.join(one.rows)}: {one.rejected or one.multiplet}" for one in self)

    def __repr__(self) -> str:
        group = ColorGroup(self.nc).arguments()
        return f"fillings({self.first.label!r}, {self.second.label!r}{group})"


def fillings(
    first: Multiplet | str | int, second: Multiplet | str | int, nc: int | None = None
) -> Fillings:
    """Multiply two multiplets by the Littlewood-Richardson rule, and show the working.

    The rows of the second diagram get the letters a, b, ..., and are attached to the first
    diagram one after another. `Filling` states the rules by which some results are struck out.
    Those that remain are the terms of `decompose`.

    Parameters
    ----------
    first, second : Multiplet, str or int
        The factors, in any notation of `Multiplet.parse`.
    nc : int, optional
        The number of colors. It is needed unless a factor fixes it, or both are quark diagrams.

    Returns
    -------
    Fillings

    Raises
    ------
    LimitError
        If there are more fillings than anyone would read. See `no_limits`.

    Examples
    --------
    >>> from multiplets import fillings
    >>> found = fillings("8", "8", nc=3)
    >>> [one.multiplet.name() for one in found if not one.rejected]
    ['27', '10', '10bar', '8', '8', '1']
    >>> [one.rows for one in found if one.multiplet and one.multiplet.name() == "8"]
    [('..a', '.a', 'b'), ('..a', '.b', 'a')]
    """
    group = ColorGroup.of(nc)
    for factor in first, second:
        group |= ColorGroup(factor.nc if isinstance(factor, Multiplet) else None)
    return read_fillings(f"{first} x {second}", group.nc)


def read_fillings(text: str, named: int | None, nc: int | None = None) -> Fillings:
    """The fillings at `nc`, or else at `named`, of a product in the names of SU(`named`)."""
    plan, named = parse_product(text, named)
    powers = plan.powers if isinstance(plan, ProductPlan) else ()
    factors = [factor for factor, exponent in powers for _ in range(exponent)]
    singles = [one.pair for one in factors if isinstance(one, Single) and one.copies == 1]
    if not len(factors) == len(singles) == 2:
        raise MultipletsError(
            f"The steps are shown for two multiplets, as in 8 x 8, and {text} is no such product. "
            "Multiply two at a time."
        )
    first, second = (Multiplet(*pair, nc or named) for pair in singles)
    tried = limits.FILLINGS.listed(attempts(first, second), "This product", _WAY_OUT)
    unfinished = {before for before, _, _ in tried}
    final = [(rows, rule) for _, rows, rule in tried if rows not in unfinished]
    listed = (
        Filling(rows, None if rule else _multiplet(rows, first, second), rule)
        for rows, rule in final or [(lettered(first, second)[0], None)]  # a singlet adds no box
    )
    return Fillings(first, second, tuple(listed), (text, named))


def lettered(first: Multiplet, second: Multiplet) -> tuple[Letters, Letters]:
    """The first diagram in dots, and the second with a letter for each row."""
    for factor in first, second:
        if not factor.nc and factor.antiquarks.rows:
            raise MultipletsError(
                f"The SU(Nc) diagram of {factor} depends on Nc, since it has antiquarks. "
                f"For the steps, fix Nc, as in `nc={max(3, first.min_nc, second.min_nc)}`."
            )
    start, added = ((m.diagram() if m.nc else m.quarks).rows for m in (first, second))
    if len(added) > len(ascii_lowercase):
        raise MultipletsError(f"{second} has {len(added)} rows, and letters end at z. {_WAY_OUT}")
    return tuple("." * n for n in start), tuple(x * n for x, n in zip(ascii_lowercase, added))


def attempts(first: Multiplet, second: Multiplet) -> Iterator[Attempt]:
    """Each row of the second diagram in turn, attached in every way to each filling so far."""
    start, added = lettered(first, second)
    remaining = [start]
    for boxes in added:
        earlier, remaining = remaining, []
        for before in earlier:
            for rows in _attachments(before, boxes):
                rule = _broken_rule(rows, first.nc)
                remaining += [] if rule else [rows]
                yield before, rows, rule


def _attachments(rows: Letters, boxes: str) -> Iterator[Letters]:
    """All ways to add the boxes to the rows, or as new rows, that give a Young diagram."""
    unfinished: list[tuple[Letters, str]] = [((), boxes)]  # the top rows, and the boxes left
    while unfinished:
        top, left = unfinished.pop()
        if not left:
            yield top + rows[len(top) :]
            continue
        row = rows[len(top)] if len(top) < len(rows) else ""
        room = min(len(left), len(top[-1]) - len(row)) if top else len(left)
        unfinished += [((*top, row + left[:k]), left[k:]) for k in range(not row, room + 1)]


def _broken_rule(rows: Letters, nc: int | None) -> str | None:
    """The first of the three rules of `Filling` that strikes these rows out, if any does."""
    if any(x == y != "." for upper, lower in pairwise(rows) for x, y in zip(upper, lower)):
        return COLUMN
    read: Counter[str] = Counter()
    for letter in reading(rows):
        read[letter] += 1
        if letter != "a" and read[letter] > read[chr(ord(letter) - 1)]:
            return ORDER
    return HEIGHT if nc and len(rows) > nc else None


def reading(rows: Letters) -> str:
    """The reading word: the letters of each row from right to left, starting at the top.

    >>> reading(("..a", ".ab", "b"))
    'abab'
    """
    return "".join(row[::-1] for row in rows).replace(".", "")


def _multiplet(rows: Letters, first: Multiplet, second: Multiplet) -> Multiplet:
    """The multiplet of a whole filling, with the label that `decompose` gives it.

    Each factor's label cuts its SU(Nc) diagram after some columns. This is cut after their sum.
    """
    lengths, nc = tuple(map(len, rows)), first.nc
    if nc is None:
        return Multiplet(lengths)
    line = -sum(pairs.to_weight(factor.pair, nc)[-1] for factor in (first, second))
    return Multiplet(*pairs.from_weight(pairs.to_weight((lengths, ()), nc), line), nc)
