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
from multiplets.young.names import label
from multiplets.young.pairs import Pair
from multiplets.young.products.weight_table import WeightTable
from multiplets.young.products.weights import (
    all_weights,
    is_quick_to_count,
    weight_bound,
    weight_count,
    weights_by_slices,
)

_WAY_OUT = "Take a smaller multiplet, or a lower `nc=`."


@dataclass(frozen=True, eq=False, repr=False)
class WeightSystem(Displayed, Mapping[tuple[int, ...], int]):
    """The weights of a multiplet: a read-only mapping from Dynkin labels to multiplicities.

    `Multiplet.weights` gives it. The highest weight comes first, then those that lie one simple
    root below it, then two, and so on. The multiplicities add up to the dimension.

    Attributes
    ----------
    pair : tuple of two tuples of int
        The rows of the multiplet's quark and antiquark diagram.
    nc : int
        The number of colors.
    multiplicities : mapping from tuple of int to int
        The number of states of each weight.

    Examples
    --------
    >>> from multiplets import Multiplet
    >>> weights = Multiplet.parse("8", nc=3).weights()
    >>> len(weights), weights[0, 0]
    (7, 2)
    """

    pair: tuple[tuple[int, ...], tuple[int, ...]]
    nc: int
    multiplicities: Mapping[tuple[int, ...], int]

    _report = "weight_reports.report"

    def __getitem__(self, weight: tuple[int, ...]) -> int:
        if weight not in self.multiplicities:
            raise NotFoundError(f"{label(self.pair)} has no weight {weight}.")
        return self.multiplicities[weight]

    def __iter__(self) -> Iterator[tuple[int, ...]]:
        return iter(self.multiplicities)

    def __len__(self) -> int:
        return len(self.multiplicities)

    def __hash__(self) -> int:
        return hash(max(self))

    @property
    def label(self) -> str:
        """The label of the multiplet, such as ``c1c1``."""
        return label(self.pair)

    @property
    def name(self) -> str | None:
        """The name of the multiplet at this Nc, or None if it has none."""
        return names.name(self.pair, self.nc)

    def isospin(self, weight: tuple[int, ...]) -> Fraction:
        """The third component of isospin, I_3 = w_1 / 2, which is ±1/2 for the first two colors.

        Parameters
        ----------
        weight : tuple of int
            The Dynkin label w of a weight.

        Returns
        -------
        Fraction

        Examples
        --------
        >>> from multiplets import Multiplet
        >>> Multiplet.parse("3", nc=3).weights().isospin((1, 0))
        Fraction(1, 2)
        """
        return Fraction(weight[0], 2)

    def hypercharge(self, weight: tuple[int, ...]) -> Fraction:
        """The hypercharge Y = (w_1 + 2 w_2) / 3: 1/3 for the first two colors, −2/3 for the third.

        Parameters
        ----------
        weight : tuple of int
            The Dynkin label w of a weight, for Nc of at least 3.

        Returns
        -------
        Fraction

        Examples
        --------
        >>> from multiplets import Multiplet
        >>> Multiplet.parse("3", nc=3).weights().hypercharge((0, -1))
        Fraction(-2, 3)
        """
        if self.nc == 2:
            raise MultipletsError("SU(2) has isospin, but no hypercharge.")
        return Fraction(weight[0] + 2 * weight[1], 3)

    def __str__(self) -> str:
        return " + ".join(with_copies(n, bracketed(weight)) for weight, n in self.items())

    def __repr__(self) -> str:
        return f"Multiplet.parse({self.label!r}, nc={self.nc}).weights()"


def weight_system(pair: Pair, nc: int) -> WeightSystem:
    highest = WeightTable.of({pair: 1}).widened(nc)
    dimension = pairs.dimension(pair, nc)
    most = min(weight_bound(highest, nc), dimension)
    is_bound, weight = True, pairs.to_weight(pair, nc)
    if most > 100_000 and is_quick_to_count(weight):  # the bound can be ten times too high
        is_bound, most = False, weight_count(weight)
    limits.ROWS.check(most, "This list of weights", _WAY_OUT, up_to=is_bound)
    limits.ARRAY.check(4 * most * nc, "This list of weights", _WAY_OUT, up_to=is_bound)
    table, counts = all_weights(highest) if dimension < 10**6 else weights_by_slices(highest)
    dynkin = table[:-1] - table[1:]
    level = np.arange(nc) @ table
    order = np.lexsort((*-dynkin[::-1], level))
    listed = dict(zip(map(tuple, dynkin.T[order].tolist()), counts[order].tolist()))
    return WeightSystem(pair, nc, listed)
