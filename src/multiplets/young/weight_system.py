"""The weights of one multiplet."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from multiplets.base import limits
from multiplets.base.display import Displayed
from multiplets.base.errors import MultipletsError, NotFoundError
from multiplets.base.text import bracketed, with_copies
from multiplets.young import names, pairs
from multiplets.young.notation import label
from multiplets.young.pairs import Pair, Rows
from multiplets.young.products.weight_table import WeightTable
from multiplets.young.products.weights import all_weights, weight_bound

_WAY_OUT = "Take a smaller multiplet, or a lower `nc=`."


@dataclass(frozen=True, eq=False, repr=False)
class WeightSystem(Displayed, Mapping[Rows, int]):
    """A read-only mapping from the Dynkin label of each weight to its multiplicity.

    The highest weight comes first, and the others follow level by level.
    """

    pair: Pair
    nc: int
    multiplicities: Mapping[Rows, int]

    def __getitem__(self, weight: Rows) -> int:
        if weight not in self.multiplicities:
            raise NotFoundError(f"{label(self.pair)} has no weight {weight}.")
        return self.multiplicities[weight]

    def __iter__(self) -> Iterator[Rows]:
        return iter(self.multiplicities)

    def __len__(self) -> int:
        return len(self.multiplicities)

    def __hash__(self) -> int:
        return hash(next(iter(self)))

    @property
    def label(self) -> str:
        return label(self.pair)

    @property
    def name(self) -> str | None:
        return names.name(self.pair, self.nc)

    def isospin(self, weight: Rows) -> Fraction:
        """The third component: 1/2 for the first color, -1/2 for the second."""
        return Fraction(weight[0], 2)

    def hypercharge(self, weight: Rows) -> Fraction:
        """1/3 for the first two colors, -2/3 for the third."""
        if self.nc == 2:
            raise MultipletsError("SU(2) has isospin, but no hypercharge.")
        return Fraction(weight[0] + 2 * weight[1], 3)

    def __str__(self) -> str:
        return " + ".join(with_copies(n, bracketed(weight)) for weight, n in self.items())

    def __repr__(self) -> str:
        return f"Multiplet.parse({self.label!r}, nc={self.nc}).weights()"


def weight_system(pair: Pair, nc: int) -> WeightSystem:
    highest = WeightTable.of({pair: 1}).widened(nc)
    most = min(weight_bound(highest, nc), pairs.dimension(pair, nc))
    limits.ROWS.check(most, "This list of weights", _WAY_OUT)
    limits.ARRAY.check(4 * most * nc, "This list of weights", _WAY_OUT)
    table, counts = all_weights(highest)
    dynkin = table[:-1] - table[1:]
    level = np.arange(nc) @ table
    order = np.lexsort((*-dynkin[::-1], level))
    listed = dict(zip(map(tuple, dynkin.T[order].tolist()), counts[order].tolist()))
    return WeightSystem(pair, nc, listed)
