"""Sums of multiplets as arrays, so that a rule acts on all their terms at once."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from multiplets.base import limits
from multiplets.base.arrays import (
    Array,
    distinct,
    keys,
    largest,
    merge,
    narrowed,
    ranges,
    with_room,
)
from multiplets.young import pairs
from multiplets.young.pairs import Pair, Rows

_FEW = 30
"""So few terms are quicker one by one than as an array."""


class TermsByDiagram(NamedTuple):
    """Many terms share a diagram, so each term names its two by their places in `diagrams`."""

    diagrams: list[Rows]
    quarks: list[int]
    antiquarks: list[int]
    counts: list[int]


class WeightTable(NamedTuple):
    """A sum of multiplets: each column of `table` is a highest weight, with its multiplicity.

    The width is the number of entries of a weight, the n of U(n). It only changes the number of
    zeros in the middle. While a rule runs, further rows below the weights hold its working state.
    """

    table: Array
    counts: Array

    @staticmethod
    def of(terms: Mapping[Pair, int]) -> WeightTable:
        width = max([1, *map(pairs.height, terms)])
        table = np.array([pairs.to_weight(pair, width) for pair in terms], np.int64)
        return WeightTable(
            table.reshape(-1, width).T, narrowed(np.array([*terms.values()], object))
        )

    @staticmethod
    def total(parts: Sequence[WeightTable]) -> WeightTable:
        """The direct sum, with equal columns merged."""
        width = max(len(part.table) for part in parts)
        table = np.concatenate([part.widened(width).table for part in parts], 1)
        return WeightTable(*merge(table, np.concatenate([part.counts for part in parts])))

    def pairs(self) -> list[Pair]:
        if len(self.counts) < _FEW:
            return [pairs.from_weight(weight) for weight in self.table.T.tolist()]
        table, quarks, antiquarks = self._diagrams()
        rows = _rows(table)
        return [(rows[q], rows[a]) for q, a in zip(quarks.tolist(), antiquarks.tolist())]

    def _diagrams(self) -> tuple[Array, Array, Array]:
        """The different diagrams as columns in order, and the places of each term's two."""
        table, places = distinct(np.concatenate((self.table, -self.table[::-1]), 1).clip(0))
        return table, places[: len(self.counts)], places[len(self.counts) :]

    def listed(self) -> TermsByDiagram:
        """The terms in the order of `pairs.order`, whose keys are found for all at once."""
        table, quarks, antiquarks = self._diagrams()
        rows = table.astype(np.int64)
        boxes, height = rows.sum(0), np.count_nonzero(rows, 0)
        content = (rows * (rows - 1) // 2).sum(0) - np.arange(len(rows)) @ rows
        boxes, height, both = (x[quarks] + x[antiquarks] for x in (boxes, height, content))
        key = boxes, height.clip(3), both, content[antiquarks], antiquarks, quarks
        order = keys(np.array(key)).argsort()
        return TermsByDiagram(
            _rows(table), *(x[order].tolist() for x in (quarks, antiquarks, self.counts))
        )

    @property
    def height(self) -> int:
        """The most rows that the two diagrams of any term have together."""
        return int(np.count_nonzero(self.table, 0).max(initial=0))

    @property
    def boxes(self) -> tuple[int, int]:
        """The most quark boxes and the most antiquark boxes of any term."""
        quarks = np.maximum(self.table, 0).sum(0)
        antiquarks = quarks - self.table.sum(0)
        return int(quarks.max(initial=0)), int(antiquarks.max(initial=0))

    @property
    def is_adjoint(self) -> bool:
        return len(self.counts) == 1 and self.counts[0] == 1 and self.pairs() == [pairs.GLUON]

    def widened(self, width: int, growth: int = 0) -> WeightTable:
        """The same multiplets at another width, in a type that lets entries grow by `growth`."""
        bound = 2 * (largest(self.table) + growth) + width
        limits.ARRAY.check(width * len(self.counts), "This product", limits.SMALLER_FACTORS)
        table = np.zeros((width, len(self.counts)), np.min_scalar_type(-bound - 1))
        kept = min(width, len(self.table))
        table[:kept] = np.maximum(self.table[:kept], 0)
        table[-kept:] += np.minimum(self.table[-kept:], 0)
        return WeightTable(table, self.counts)

    def conjugate(self) -> WeightTable:
        return WeightTable(-self.table[::-1], self.counts)

    def scaled(self, factor: int) -> WeightTable:
        return WeightTable(self.table, with_room(self.counts, abs(factor)) * factor)

    def branched(self, low: Array, high: Array) -> tuple[WeightTable, Array]:
        """Each column once for every integer from its `low` to its `high`, and those integers.

        This is how a rule makes a choice, such as how many boxes go into one row.
        """
        low, high = low.astype(np.intp), high.astype(np.intp)
        lengths = np.maximum(high - low + 1, 0)
        limits.check_step(int(lengths.sum()) * (len(self.table) + 8))
        parents = np.repeat(np.arange(len(lengths)), lengths)
        values = ranges(low, lengths).astype(self.table.dtype)
        return WeightTable(self.table.take(parents, 1), self.counts[parents]), values


def _rows(diagrams: Array) -> list[Rows]:
    """Each column without its zeros."""
    heights = np.count_nonzero(diagrams, 0).tolist()
    return [rows[:height] for rows, height in zip(zip(*diagrams.tolist()), heights)]


def width(height: int, nc: int | None) -> int:
    """The n of U(n) to work in, for factors with so many rows in all.

    With more colors than rows a product no longer changes, so that n also serves general Nc.
    """
    return max(1, min(height, nc or height))
