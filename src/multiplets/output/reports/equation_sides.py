"""The left side of a product: in words for a title, and in multiplets for an equation."""

import re
from contextlib import suppress

from more_itertools import intersperse

from multiplets.base import notes
from multiplets.base.errors import MultipletsError
from multiplets.base.text import square_bracketed, tidy
from multiplets.output.cells import Formula, Joined, Math, Name
from multiplets.output.equation import NOTHING, PLUS, TIMES, multiplicity
from multiplets.output.reports.multiplet_cells import drawn, dynkin
from multiplets.young import pairs
from multiplets.young.decomposition import (
    Conjugate,
    Plan,
    ProductPlan,
    Single,
    SumPlan,
    Symmetrized,
    parse_product,
)
from multiplets.young.multiplet import DirectSum, Multiplet, label
from multiplets.young.pairs import Rows

_SPELLED_OUT = 4
"""A higher power keeps its exponent."""


def reread(text: str, named: int | None) -> Plan:
    """The factors of a result, which had their notes when it was made."""
    with notes.withheld():
        return parse_product(text, named)[0]


def spelled(text: str, named: int | None) -> str:
    """The user's words, with signs between them where that says the same.

    >>> spelled("27 g^2 x S2(8)", None), spelled("2 gluons", None)
    ('27 ⊗ g^2 ⊗ S2(8)', '2 gluons')
    """
    typed = tidy(text)
    signed = re.sub(r"(?<=[\w)\]'~]) (?:[*x] )?(?=[\w(\[])", " ⊗ ", typed)
    with suppress(MultipletsError):
        if reread(signed, named) == reread(text, named):
            return signed
    return typed


def pieces(plan: Plan, nc: int | None, diagrams: bool) -> list[Formula]:
    """Each factor or summand by its name or diagram at this Nc, after its sign."""

    def parts(plan: Plan) -> list[Formula]:
        match plan:
            case SumPlan(summands):
                return _joined(PLUS, [parts(summand) for summand in summands])
            case ProductPlan(powers):
                return _joined(TIMES, [[f] for base, n in powers for f in power(factor(base), n)])
        return [factor(plan)]

    def power(base: Formula, n: int) -> list[Formula]:
        if 0 < n <= _SPELLED_OUT:
            return [base] * n
        return [Joined([base, Math(f"^{n}", rf"^{{\otimes {n}}}")])]

    def bracket(plan: Plan) -> Joined:
        spaced = intersperse(Math(" ", ""), parts(plan))
        return Joined([Math("(", r"\left("), *spaced, Math(")", r"\right)")])

    def factor(plan: Plan) -> Formula:
        match plan:
            case Single(_, 0):
                return NOTHING
            case Single(pair, copies):
                exists = pairs.height(pair) <= (nc or pairs.height(pair))
                one = term(Multiplet(*pair, nc), diagrams) if exists else Name(label(pair))
                return one if copies == 1 else Joined([multiplicity(copies), one])
            case Symmetrized(inside, shape):
                return Joined([_symmetry(shape), bracket(inside)])
            case Conjugate(inside):
                return Joined([Math("", r"\overline{"), bracket(inside), Math("bar", "}")])
        return bracket(plan)

    return parts(plan)


def _joined(sign: Formula, groups: list[list[Formula]]) -> list[Formula]:
    first, *others = groups
    return [*first, *(part for head, *rest in others for part in (Joined([sign, head]), *rest))]


def _symmetry(shape: Rows) -> Math:
    if len(shape) > 1 and shape[0] > 1:
        rows = square_bracketed(shape)
        return Math(f"S{rows}", rf"\mathrm{{S}}_{{{rows}}}")
    letter = "A" if len(shape) > 1 else "S"
    return Math(f"{letter}{sum(shape)}", rf"\mathrm{{{letter}}}^{{{sum(shape)}}}")


def term(multiplet: Multiplet, diagrams: bool) -> Formula:
    """The multiplet in an equation. If it has no name, its Dynkin label or its label serves."""
    if diagrams:
        return drawn(multiplet)
    if known_as := multiplet.name():
        return Name(known_as, bold=True)
    return Name(dynkin(multiplet) if multiplet.nc else multiplet.label)


def summands(total: DirectSum, diagrams: bool) -> list[tuple[Formula, int]]:
    """The right side of an equation. At fixed Nc it goes by dimension, as in the literature."""
    nc, found = total.nc, list(total.items())
    if nc:
        found.sort(key=lambda item: _rank(item[0], nc))
    return [(term(multiplet, diagrams), times) for multiplet, times in found]


def _rank(multiplet: Multiplet, nc: int) -> tuple[int, int, bool]:
    known_as = multiplet.name() or ""
    return pairs.dimension(multiplet.pair, nc), known_as.count("'"), "bar" in known_as
