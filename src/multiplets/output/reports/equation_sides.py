"""The two sides of an equation such as 8 ⊗ 8 = 1 ⊕ 2·8 ⊕ ..., in names or in diagrams."""

import re
from collections.abc import Sequence
from contextlib import suppress

from multiplets.base import notes
from multiplets.base.errors import MultipletsError
from multiplets.base.text import tidy
from multiplets.output.cells import Formula, Math, Name
from multiplets.output.equation import Captioned
from multiplets.output.reports.multiplet_cells import by_dimension, drawn
from multiplets.output.reports.readings import as_read, called
from multiplets.output.reports.written_products import in_labels, written
from multiplets.young import pairs
from multiplets.young.decomposition import (
    Plan,
    parse_product,
)
from multiplets.young.direct_sum import DirectSum
from multiplets.young.multiplet import Multiplet, label
from multiplets.young.pairs import Pair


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

    return written(plan, term)


def _term(multiplet: Multiplet, word: str, diagrams: bool) -> Formula:
    """A multiplet in an equation: the word for it, in bold if it is a name, or its diagram too."""
    name = Name(word, bold=word[0].isdigit())
    return Captioned(drawn(multiplet), name) if diagrams else name


def right_side(total: DirectSum, diagrams: bool) -> list[tuple[Formula, int]]:
    """Each multiplet with its multiplicity. At fixed Nc they go by dimension, as is usual."""
    return [
        (_term(m, called(m.pair, m.nc), diagrams), times)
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
