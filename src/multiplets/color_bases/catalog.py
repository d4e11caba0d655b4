"""The numbers and labels of a basis's vectors, with none written out.

A vector is one singlet history. As in the paper's eq. 3.1, its label is the incoming history, a
semicolon and the outgoing one: 8a;8s. In a basis that is even under charge conjugation, a vector
may be the sum or difference of a history and its conjugate: 10;10 + 10bar;10bar.
"""

import re
from dataclasses import dataclass

from multiplets.base.errors import MultipletsError, NotFoundError
from multiplets.base.text import tidy
from multiplets.histories.construction import History, find_history
from multiplets.histories.labels import Label
from multiplets.histories.steps import Steps
from multiplets.recoupling.operators.correlators import Calculator


class NoSuchVector(MultipletsError, IndexError):
    """A number past the end of a basis."""


@dataclass(frozen=True)
class Catalog:
    """Translates between a vector's number, its label and its histories."""

    calculator: Calculator

    def singlet_histories(self, number: int) -> list[tuple[Steps, int]]:
        """The one or two singlet histories that make up a vector, each with its sign."""
        size, space = self.calculator.size, self.calculator.space
        if not -size <= number < size:
            raise NoSuchVector(f"There is no vector {number}: the basis has {size}, from 0 on.")
        if not self.calculator.c_even:
            return [(space.history(number % size), 1)]
        own, partner, sign = (int(column[number]) for column in space.even)
        both = [(space.history(own), 1), (space.history(partner), sign)]
        return both[:1] if own == partner else both

    def terms(self, number: int) -> list[tuple[History, History, int]]:
        """The incoming and the outgoing history, and the sign, of each of those."""
        sides = self.calculator.layout.histories
        return [(*sides(steps), sign) for steps, sign in self.singlet_histories(number)]

    def histories(self, number: int) -> tuple[History, History]:
        """The incoming and the outgoing history of a vector, or of its first term if it has two."""
        first, _ = self.singlet_histories(number)[0]
        return self.calculator.layout.histories(first)

    def label(self, number: int) -> str:
        """The label of the vector with this number."""
        (first, _), *others = self.singlet_histories(number)
        more = (f"{'+' if sign > 0 else '-'} {self._label(steps)}" for steps, sign in others)
        return Label(" ".join([self._label(first), *more]))

    def _label(self, steps: Steps) -> str:
        sides = self.calculator.layout.histories(steps)
        return ";".join(history.label for history in sides if history.partons) or "1"

    def number(self, label: str) -> int:
        """The number of the vector with this label. Either term of a C-even vector finds it."""
        layout, space = self.calculator.layout, self.calculator.space
        sides = re.split("[+-]", tidy(label))[0].split(";")
        if isinstance(label, Label):
            sides = list(map(Label, sides))
        if len(sides) != (2 if layout.incoming and layout.outgoing else 1):
            raise NotFoundError(f"A vector's label is like {self.label(0)!r}, not {label[:80]!r}.")
        incoming = find_history(sides[0] if layout.incoming else "1", layout.incoming, layout.nc)
        outgoing = find_history(sides[-1] if layout.outgoing else "1", layout.outgoing, layout.nc)
        steps = layout.closed(incoming, outgoing)
        if steps is None:
            raise NotFoundError(f"In {label!r} the two sides do not end in the same multiplet.")
        offset = space.offset(steps)
        if not self.calculator.c_even:
            return offset
        offsets, partners, _ = space.even
        (found,) = ((offsets == offset) | (partners == offset)).nonzero()
        if not len(found):
            raise NotFoundError(f"The vector {label} is odd under charge conjugation.")
        return int(found[0])
