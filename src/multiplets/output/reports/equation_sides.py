"""The two sides of an equation such as 8 ⊗ 8 = 1 ⊕ 2·8 ⊕ ..., in names or in diagrams."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress

from multiplets.base import notes
from multiplets.base.errors import MultipletsError
from multiplets.base.text import square_bracketed, tidy
from multiplets.histories.legs import Leg
from multiplets.output.cells import Formula, Joined, Math, Name
from multiplets.output.equation import NOTHING, PLUS, TIMES, Captioned, multiplicity
from multiplets.output.reports.multiplet_cells import by_dimension, drawn
from multiplets.output.reports.readings import as_read, called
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
from multiplets.young.pairs import Pair, Rows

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

    def title(self, ncs: Sequence[int | None]) -> str:
        """The start of the title of a result at these Nc."""
        return as_read(self._signed(), in_labels(self.plan), self.named, ncs)

    def _signed(self) -> str:
        """The user's words, with ⊗ between them where that keeps the meaning.

        >>> TypedProduct("27 g^2 x S2(8)", None)._signed(), TypedProduct("2 gluons", None)._signed()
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

    def term(pair: Pair) -> Formula:
        if nc and pairs.height(pair) > nc:
            return Name(label(pair))
        return _term(Multiplet(*pair, nc), called(pair, nc), diagrams)

    return _written(plan, term)


def in_labels(plan: Plan) -> str:
    """A product as text, in partons and labels."""
    return " ".join(part.plain() for part in _written(plan, lambda pair: Name(Leg(pair))))


def _written(plan: Plan, term: Callable[[Pair], Formula]) -> list[Formula]:
    """The pieces between which a line may break. `term` writes one multiplet."""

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
                one = term(pair)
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


def _term(multiplet: Multiplet, word: str, diagrams: bool) -> Formula:
    """A multiplet in an equation: the word for it, in bold if it is a name, or its diagram too."""
    name = Name(word, bold=word[0].isdigit())
    return Captioned(drawn(multiplet), name) if diagrams else name


def right_side(total: DirectSum, diagrams: bool) -> list[tuple[Formula, int]]:
    """Each multiplet with its multiplicity. At fixed Nc they go by dimension, as is usual."""
    return [
        (_term(m, called(m.pair, m.nc) if m.nc else m.name() or m.label, diagrams), times)
        for m, times in sorted(total.items(), key=lambda item: by_dimension(item[0]))
    ]


def validity(nc: int | None) -> Formula:
    """The words after an equation that say where it holds."""
    if nc:
        return Math(f"in SU({nc})", rf"\text{{in }} \mathrm{{SU}}({nc})")
    return Math(
        "at general Nc, named as in SU(3)",
        r"\text{at general } N_c \text{, named as in } \mathrm{SU}(3)",
    )
