"""A product as a formula: its signs, brackets, powers and bars."""

from collections.abc import Callable
from typing import Any

from multiplets.base.text import square_bracketed
from multiplets.groups.irrep_notation import OneIrrep
from multiplets.histories.legs import Leg
from multiplets.output.cells import Formula, Joined, Math, Name
from multiplets.output.equation import NOTHING, PLUS, TIMES, multiplicity
from multiplets.young.decomposition import (
    Conjugate,
    Plan,
    ProductPlan,
    Single,
    SumPlan,
    Symmetrized,
)
from multiplets.young.pairs import Rows

_SPELLED_OUT = 4
"""Powers up to this one are written as repeated factors."""


def in_labels(plan: Plan) -> str:
    """A product as text, in partons and labels."""
    return " ".join(part.plain() for part in written(plan, lambda pair: Name(Leg(pair))))


def written(plan: Plan, term: Callable[[Any], Formula]) -> list[Formula]:
    """The pieces between which a line may break. `term` writes one irrep: a pair, or a `Term`."""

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
            case Single(_, 0) | OneIrrep(_, 0):
                return NOTHING
            case Single(irrep, copies) | OneIrrep(irrep, copies):
                one = term(irrep)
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
