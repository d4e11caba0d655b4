"""Sparse arrays whose exact entries are q √s, with q rational and s an integer free of squares.

Every state and every vertex has a norm that makes all matrices rational (the seminormal form). So
the terms of any sum here have the same s, and adding them is adding their q.

An entry's place is its index on each axis, as in SciPy's coordinate format.
"""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from math import prod
from typing import NamedTuple

import numpy as np
from flint import fmpq, fmpz

from multiplets.base import limits
from multiplets.base.arrays import Array, keys, ranges
from multiplets.base.caches import cached

ACCURACY = 1e-11
"""A sum of floats is taken for zero if it is below this, and a millionth of its largest term."""


class RootArray(NamedTuple):
    """The entries that are not zero, in the lexicographic order of their places."""

    places: Array
    """A row for each axis, and a column for each entry."""
    values: Array
    """The q of each entry, or in floating point the entry itself."""
    radicands: Array | None
    """The s of each entry, or None in floating point."""

    @property
    def exact(self) -> bool:
        return self.radicands is not None

    def chosen(self, which: Array | slice) -> RootArray:
        radicands = None if self.radicands is None else self.radicands[which]
        return RootArray(self.places[:, which], self.values[which], radicands)

    def scaled(self, factor: object) -> RootArray:
        """Times a rational factor, or an array with a factor for each entry."""
        return self._replace(values=self.values * factor)

    def at(self, *places: Array) -> RootArray:
        """The entries moved to these places. Those that land in the same place are added."""
        return summed([self._replace(places=np.array(places))])

    def transposed(self, *axes: int) -> RootArray:
        return self.at(*self.places[list(axes)])

    def inverted(self) -> RootArray:
        """1/x for each entry x."""
        squares = self.values if self.radicands is None else self.values * self.radicands
        return self._replace(values=1 / squares)

    def signed_squares(self) -> Array:
        """x |x| for each entry x, which is rational."""
        squares: Array = self.values * abs(self.values)
        return squares if self.radicands is None else squares * self.radicands

    def floating(self) -> RootArray:
        if not self.exact:
            return self
        squares = self.signed_squares().astype(float)
        return RootArray(self.places, np.sign(squares) * np.sqrt(abs(squares)), None)


@cached(200_000)
def _root(number: int) -> tuple[int, int]:
    """√number as k √s."""
    primes = [(int(prime), power) for prime, power in fmpz(number).factor()]
    return prod(p ** (power // 2) for p, power in primes), prod(p for p, k in primes if k % 2)


def roots(places: Sequence[Array], squares: Array) -> RootArray:
    """The entries √x, for positive x that are floats or `fmpq`. They are not yet in order."""
    if squares.dtype != object:
        return RootArray(np.array(places), np.sqrt(squares), None)
    values, radicands = np.empty((2, len(squares)), object)
    for k, square in enumerate(squares):
        (top, above), (bottom, below) = _root(int(square.p)), _root(int(square.q))
        values[k], radicands[k] = fmpq(top, bottom * below), above * below
    return RootArray(np.array(places), values, radicands)


def ratios(tops: Array, bottoms: Array, exact: bool) -> Array:
    """|Π tops / Π bottoms| for each column of two tables of integers, which have one shape."""
    if not exact:
        return np.asarray(abs(np.prod(tops / bottoms, 0)))
    products = (np.prod(abs(table).astype(object), 0).tolist() for table in (tops, bottoms))
    return np.fromiter(map(fmpq, *products), object, tops.shape[1])


def root_of(square: Fraction, exact: bool) -> RootArray:
    """One number √x, as an array with one axis."""
    value = fmpq(square.numerator, square.denominator) if exact else float(square)
    return roots([np.zeros(1, int)], np.array([value]))


def ones(places: Sequence[Array], exact: bool) -> RootArray:
    values = np.full(len(places[0]), fmpq(1) if exact else 1.0)
    return RootArray(np.array(places), values, np.ones(len(values), object) if exact else None)


def concatenated(arrays: Sequence[RootArray]) -> RootArray:
    """The entries of several arrays, one after another."""
    places, values, radicands = zip(*arrays)
    return RootArray(
        np.concatenate(places, 1),
        np.concatenate(values),
        np.concatenate(radicands) if arrays[0].exact else None,
    )


def summed(arrays: Sequence[RootArray]) -> RootArray:
    """The sum of arrays, whose entries may be in any order."""
    places, values, radicands = concatenated(arrays) if len(arrays) > 1 else arrays[0]
    key = keys(places)
    order = key.argsort(kind="stable")
    key = key[order]
    is_first = np.ones(len(key), bool)
    is_first[1:] = key[1:] != key[:-1]
    values, starts = values[order], is_first.nonzero()[0]
    sums = np.add.reduceat(values, starts)
    if radicands is None:
        kept = abs(sums) > np.minimum(ACCURACY, 1e-6 * np.maximum.reduceat(abs(values), starts))
    else:
        kept = sums.astype(bool)
    first = order[is_first][kept]
    return RootArray(places[:, first], sums[kept], None if radicands is None else radicands[first])


def matches(left: Array, right: Array, in_order: bool = False) -> tuple[Array, Array]:
    """All (i, j) with left[:, i] = right[:, j]. `in_order` says that `right` is sorted."""
    if len(left) == 1 and in_order:
        wanted, found, order = left[0], right[0], None
    else:
        wanted, found = np.split(keys(np.concatenate([left, right], 1)), [left.shape[1]])
        order = found.argsort(kind="stable")
        found = found[order]
    starts = found.searchsorted(wanted)
    counts = found.searchsorted(wanted, "right") - starts
    limits.check_memory(200 * int(counts.sum()), "This array", limits.SMALLER_MULTIPLETS)
    partners = ranges(starts, counts)
    return np.arange(len(counts)).repeat(counts), partners if order is None else order[partners]


def terms(axes: str, left: RootArray, right: RootArray) -> RootArray:
    """The terms of a product such as "ij,jk->ik", before they are added."""
    first, second, result = axes.replace("->", ",").split(",")
    shared = [axis for axis in first if axis in second]
    if shared == [second[0]]:
        i, j = matches(left.places[first.index(second[0])][None], right.places[:1], True)
    else:
        i, j = matches(
            left.places[[*map(first.index, shared)]], right.places[[*map(second.index, shared)]]
        )
    places = np.empty((len(result), len(i)), np.intp)
    for row, axis in zip(places, result):
        own = axis in first
        row[:] = left.places[first.index(axis)][i] if own else right.places[second.index(axis)][j]
    values = left.values[i] * right.values[j]
    if left.radicands is None or right.radicands is None:
        return RootArray(places, values, None)
    one, other = left.radicands[i], right.radicands[j]
    common = np.gcd(one, other)
    return RootArray(places, values * common, one * other // (common * common))


def product(axes: str, left: RootArray, right: RootArray) -> RootArray:
    """A product of two arrays, written as for `numpy.einsum`."""
    return summed([terms(axes, left, right)])
