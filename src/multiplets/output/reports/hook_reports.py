"""The dimension of a multiplet, worked out as factors over hooks."""

from collections.abc import Iterable, Iterator
from itertools import chain, islice
from math import prod
from typing import NamedTuple, cast

from multiplets.base.text import digits
from multiplets.output.cells import Formula, Joined, Math
from multiplets.output.equation import EQUALS, Captioned, Equation
from multiplets.output.report import Document, Options, Report, nc_heading
from multiplets.output.reports.multiplet_cells import dimension
from multiplets.output.working import Tableau, Working
from multiplets.young import pairs
from multiplets.young.multiplet import Multiplet
from multiplets.young.pairs import Rows

_OVER = Math("/ ", r"\Big/")
_BY = Math("× ", r"\times")
_RULE = (
    "The dimension is the product of the factors over that of the hooks. The factors start with "
    "Nc at the top left, rise by 1 to the right, and fall by 1 downwards. A box's hook counts the "
    "box itself, those to its right, and those below it."
)
_BOTH = (
    "With both quarks and antiquarks, traces are removed, which shifts the factors. A quark box "
    "with `n` boxes below it loses the length of column `n+1` of the antiquark diagram. An "
    "antiquark box with `n` boxes to its right gains the length of row `n+1` of the quark diagram."
)


class _HookRatio(NamedTuple):
    """The entries of one diagram, row by row."""

    diagram: str
    factors: list[list[str]]
    hooks: tuple[Rows, ...]


def _quotients(multiplet: Multiplet) -> Iterator[_HookRatio]:
    """At a fixed Nc that of the SU(Nc) diagram. At general Nc, one for each diagram of the pair."""
    nc = multiplet.nc
    pair = (multiplet.diagram().rows, ()) if nc else multiplet.pair
    names = [f"SU({nc})"] if nc else ["quarks", "antiquarks"]
    for name, rows, shifts in zip(names, pair, pairs.shifts(pair)):
        factors = (str(nc + k) if nc else f"Nc{k:+}".removesuffix("+0") for k in shifts)
        if rows:
            yield _HookRatio(name, [list(islice(factors, row)) for row in rows], pairs.hooks(rows))


def steps_record(multiplet: Multiplet) -> Document:
    return {"steps": [quotient._asdict() for quotient in _quotients(multiplet)]}


def with_working(table: Report, multiplet: Multiplet, options: Options) -> Report:
    """The formats of `info`, with the working below the table. CSV has no place for it."""

    def above(format: str) -> Iterable[str]:
        return cast(Iterable[str], table[format]())

    return {
        "text": lambda: [*above("text"), "\n", *_working(multiplet).text(options.width)],
        "json": table["json"],
        "markdown": lambda: [*above("markdown"), "\n", *_working(multiplet).markdown()],
        "latex": lambda: ["% needs ytableau\n", *above("latex"), *_working(multiplet).latex()],
        "html": lambda: [*above("html"), *_working(multiplet).html()],
    }


def _working(multiplet: Multiplet) -> Working:
    quotients = list(_quotients(multiplet))
    title = f"The dimension at {nc_heading(multiplet.nc)}, as factors over hooks"
    if not quotients:
        return Working(title, ["The singlet has no box, so its dimension is 1."])
    left: list[Formula] = []
    for name, factors, hooks in quotients:
        top = _captioned(factors, "factors" if multiplet.nc else f"{name}' factors")
        left += [Joined([_BY, top]) if left else top, Joined([_OVER, _captioned(hooks, "hooks")])]
    if multiplet.nc:
        for _, factors, hooks in quotients:
            above, below = (digits(prod(map(int, chain(*rows)))) for rows in (factors, hooks))
            left += [Joined([EQUALS, Math(f"{above}/{below}", rf"\frac{{{above}}}{{{below}}}")])]
    rules = [_RULE, _BOTH][: len(quotients)]
    return Working(title, [*rules, Equation(left, [(dimension(multiplet), 1)])])


def _captioned(rows: Iterable[Iterable[object]], words: str) -> Formula:
    entries = [list(map(str, row)) for row in rows]
    tableau = Tableau(entries, room=max(map(len, chain(*entries))))
    return Captioned(tableau, Math(words, rf"\text{{{words}}}"))
