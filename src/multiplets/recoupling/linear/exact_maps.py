"""Sparse matrices of exact values, and maps worked out as such."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache, reduce
from operator import add
from threading import Lock
from typing import TYPE_CHECKING

import cachetools

from multiplets.base.arrays import Array
from multiplets.base.exact_numbers import ONE, Scalar
from multiplets.recoupling.linear.maps import Leaf, Map, MapProduct, MapSum, Weight, identity

if TYPE_CHECKING:
    import sympy


Entry = tuple[int, int, Scalar]


class _ValueTable:
    """An integer for each value in one matrix product.

    Symmetries make few of the values distinct, so each product and sum of two is worked out once.
    """

    def __init__(self) -> None:
        self.values: list[Scalar] = []
        self._numbers: dict[Scalar, int] = {}
        self.times = lru_cache(maxsize=500_000)(
            lambda a, b: self.number(self.values[a] * self.values[b])
        )
        self.plus = lru_cache(maxsize=500_000)(
            lambda a, b: self.number(self.values[a] + self.values[b])
        )

    def number(self, value: Scalar) -> int:
        number = self._numbers.setdefault(value, len(self.values))
        if number == len(self.values):
            self.values.append(value)
        return number


@dataclass(frozen=True, eq=False)
class ExactMatrix:
    """A sparse matrix, whose entry [i, j] is columns[j][i]."""

    shape: tuple[int, int]
    columns: dict[int, dict[int, Scalar]]

    @staticmethod
    def of(shape: tuple[int, int], entries: Iterable[Entry]) -> ExactMatrix:
        """A matrix from its entries. Those in one place add up."""
        columns: dict[int, dict[int, Scalar]] = {}
        for i, j, value in entries:
            column = columns.setdefault(j, {})
            if total := column.pop(i) + value if i in column else value:
                column[i] = total
        return ExactMatrix(shape, columns)

    @staticmethod
    def from_array(array: Array) -> ExactMatrix:
        rows = enumerate(array.tolist())
        entries = ((i, j, value) for i, row in rows for j, value in enumerate(row))
        return ExactMatrix.of((array.shape[0], array.shape[1]), entries)

    def entries(self) -> Iterator[Entry]:
        return ((i, j, value) for j, column in self.columns.items() for i, value in column.items())

    @property
    def T(self) -> ExactMatrix:
        return ExactMatrix.of(self.shape[::-1], ((j, i, value) for i, j, value in self.entries()))

    def conjugate(self) -> ExactMatrix:
        return ExactMatrix.of(self.shape, ((i, j, x.conjugate()) for i, j, x in self.entries()))

    def __add__(self, other: ExactMatrix) -> ExactMatrix:
        return ExactMatrix.of(self.shape, (*self.entries(), *other.entries()))

    def __mul__(self, factor: Scalar) -> ExactMatrix:
        if factor == 1:
            return self
        return ExactMatrix.of(self.shape, ((i, j, x * factor) for i, j, x in self.entries()))

    def __matmul__(self, other: ExactMatrix) -> ExactMatrix:
        table = _ValueTable()
        needed = {k for column in other.columns.values() for k in column}
        left = {
            k: [(i, table.number(x)) for i, x in self.columns.get(k, {}).items()] for k in needed
        }
        entries: list[Entry] = []
        for j, column in other.columns.items():
            totals: dict[int, int] = {}
            for k, value in column.items():
                b = table.number(value)
                for i, a in left[k]:
                    term = table.times(a, b)
                    totals[i] = table.plus(totals[i], term) if i in totals else term
            entries += [(i, j, table.values[total]) for i, total in totals.items()]
        return ExactMatrix.of((self.shape[0], other.shape[1]), entries)

    def sympy(self) -> sympy.Matrix:
        import sympy

        values = {(i, j): _sympy(value) for i, j, value in self.entries()}
        return sympy.Matrix.from_dok(*self.shape, values)


_sympy = lru_cache(maxsize=65536)(Scalar.sympy)


_KEPT_ENTRIES = 3_000_000


def _entries(made: ExactMatrix) -> int:
    return 100 + sum(map(len, made.columns.values()))


@cachetools.cached(cachetools.LRUCache(_KEPT_ENTRIES, _entries), lock=Lock())
def matrix(linear: Map) -> ExactMatrix:
    """The matrix of a map.

    A product C B A is taken from the middle outwards. In a correlator Uᵀ (T_i·T_j) U that stays
    sparse the longest, and other correlators find the inner products in the cache.
    """
    match linear:
        case MapSum(terms, shape):
            return _total([matrix(term) * _exact(weight) for weight, term in terms], shape)
        case MapProduct((), (size, _)):
            return ExactMatrix.of((size, size), ((k, k, ONE) for k in range(size)))
        case MapProduct((only,)):
            return matrix(only)
        case MapProduct(_, (_, size)) if linear.bulges:
            return apply(linear, matrix(identity(size)))
        case MapProduct((first, last)):
            return matrix(last) @ matrix(first)
        case MapProduct((first, *middle, last)):
            core = MapProduct(tuple(middle), (last.shape[1], first.shape[0]))
            return matrix(last) @ (matrix(core) @ matrix(first))
    assert isinstance(linear, Leaf)
    rows, columns, which, values = linear.entries()
    return ExactMatrix.of(linear.shape, zip(rows.tolist(), columns.tolist(), values[which]))


def apply(linear: Map, vectors: ExactMatrix) -> ExactMatrix:
    """The image of each column, with no product of matrices formed."""
    match linear:
        case MapSum(terms, (size, _)):
            images = [apply(term, vectors) * _exact(weight) for weight, term in terms]
            return _total(images, (size, vectors.shape[1]))
        case MapProduct(factors):
            return reduce(lambda state, factor: apply(factor, state), factors, vectors)
    return matrix(linear) @ vectors


def _exact(weight: Weight) -> Scalar:
    assert isinstance(weight, Scalar)
    return weight


def _total(terms: list[ExactMatrix], shape: tuple[int, int]) -> ExactMatrix:
    return reduce(add, terms) if terms else ExactMatrix(shape, {})
