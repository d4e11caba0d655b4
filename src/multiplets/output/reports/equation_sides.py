"""The two sides of an equation such as 8 ⊗ 8 = 1 ⊕ 2·8 ⊕ ..., in names or in diagrams."""

import re
from contextlib import suppress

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
"""Powers up to this one are written as repeated factors."""


class TypedProduct:
    """A product as the user typed it, with the Nc whose names it uses.

    A sum keeps only this text. Unless its `plan` is given, that is read once, when it is needed.
    """

    def __init__(self, text: str, named: int | None, plan: Plan | None = None) -> None:
        self.text, self.named, self._plan = text, named, plan

    @property
    def plan(self) -> Plan:
        if self._plan is None:
            with notes.withheld():  # the user had them when the sum was made
                self._plan, _ = parse_product(self.text, self.named)
        return self._plan

    def title(self) -> str:
        """The user's words, with ⊗ between them where that keeps the meaning.

        >>> TypedProduct("27 g^2 x S2(8)", None).title(), TypedProduct("2 gluons", None).title()
        ('27 ⊗ g^2 ⊗ S2(8)', '2 gluons')
        """
        typed = tidy(self.text)
        signed = re.sub(r"(?<=[\w)\]'~]) (?:[*x] )?(?=[\w(\[])", " ⊗ ", typed)
        with suppress(MultipletsError):
            if TypedProduct(signed, self.named).plan == self.plan:
                return signed
        return typed


def left_side(plan: Plan, nc: int | None, diagrams: bool) -> list[Formula]:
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
        spaced = [piece for part in parts(plan) for piece in (Math(" ", ""), part)][1:]
        return Joined([Math("(", r"\left("), *spaced, Math(")", r"\right)")])

    def factor(plan: Plan) -> Formula:
        match plan:
            case Single(_, 0):
                return NOTHING
            case Single(pair, copies):
                exists = pairs.height(pair) <= (nc or pairs.height(pair))
                one = _term(Multiplet(*pair, nc), diagrams) if exists else Name(label(pair))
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


def _term(multiplet: Multiplet, diagrams: bool) -> Formula:
    """The multiplet in an equation. If it has no name, its Dynkin label or its label serves."""
    if diagrams:
        return drawn(multiplet)
    if known_as := multiplet.name():
        return Name(known_as, bold=True)
    return Name(dynkin(multiplet) if multiplet.nc else multiplet.label)


def right_side(total: DirectSum, diagrams: bool) -> list[tuple[Formula, int]]:
    """Each multiplet with its multiplicity. At fixed Nc they go by dimension, as is usual."""
    nc, found = total.nc, list(total.items())
    if nc:
        found.sort(key=lambda item: _rank(item[0], nc))
    return [(_term(multiplet, diagrams), times) for multiplet, times in found]


def _rank(multiplet: Multiplet, nc: int) -> tuple[int, int, bool]:
    known_as = multiplet.name() or ""
    return pairs.dimension(multiplet.pair, nc), known_as.count("'"), "bar" in known_as
