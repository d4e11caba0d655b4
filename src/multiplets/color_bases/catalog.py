"""The vectors of a basis by number and by label, with none written out."""

import re
from dataclasses import dataclass

from multiplets.base.errors import MultipletsError, NotFoundError
from multiplets.base.text import tidy
from multiplets.histories.history import History, find_history
from multiplets.histories.labels import Label
from multiplets.histories.steps import Steps
from multiplets.recoupling.operators.correlators import Calculator


class NoSuchVector(MultipletsError, IndexError):
    pass


@dataclass(frozen=True)
class Catalog:
    calculator: Calculator

    def walks(self, number: int) -> list[tuple[Steps, int]]:
        """The walks that make up a vector, with their signs."""
        size, space = self.calculator.size, self.calculator.space
        if not -size <= number < size:
            raise NoSuchVector(f"There is no vector {number}: the basis has {size}, from 0 on.")
        if not self.calculator.c_even:
            return [(space.walk(number % size), 1)]
        own, partner, sign = (int(column[number]) for column in space.even)
        both = [(space.walk(own), 1), (space.walk(partner), sign)]
        return both[:1] if own == partner else both

    def histories(self, number: int) -> tuple[History, History]:
        first, _ = self.walks(number)[0]
        return self.calculator.layout.histories(first)

    def label(self, number: int) -> str:
        (first, _), *others = self.walks(number)
        more = (f"{'+' if sign > 0 else '-'} {self._label(walk)}" for walk, sign in others)
        return Label(" ".join([self._label(first), *more]))

    def _label(self, walk: Steps) -> str:
        sides = self.calculator.layout.histories(walk)
        return ";".join(history.label for history in sides if history.partons) or "1"

    def number(self, label: str) -> int:
        layout, space = self.calculator.layout, self.calculator.space
        sides = re.split("[+-]", tidy(label))[0].split(";")
        if isinstance(label, Label):
            sides = list(map(Label, sides))
        if len(sides) != (2 if layout.incoming and layout.outgoing else 1):
            raise NotFoundError(f"A vector's label is like {self.label(0)!r}, not {label[:80]!r}.")
        incoming = find_history(sides[0] if layout.incoming else "1", layout.incoming, layout.nc)
        outgoing = find_history(sides[-1] if layout.outgoing else "1", layout.outgoing, layout.nc)
        walk = layout.closed(incoming, outgoing)
        if walk is None:
            raise NotFoundError(f"In {label!r} the two sides do not end in the same multiplet.")
        offset = space.offset(walk)
        if not self.calculator.c_even:
            return offset
        walks, partners, _ = space.even
        (found,) = ((walks == offset) | (partners == offset)).nonzero()
        if not len(found):
            raise NotFoundError(f"The vector {label} is odd under charge conjugation.")
        return int(found[0])
