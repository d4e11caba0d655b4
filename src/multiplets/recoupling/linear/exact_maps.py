"""Exact sparse matrices, and the matrix of a `Map`. Their products go through `logarithms`."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, reduce
from threading import Lock

import cachetools

from multiplets.base.arrays import Array
from multiplets.base.exact_numbers import Scalar
from multiplets.recoupling.linear.logarithms import Entry, LogMatrix, sum_of_matrix_products
from multiplets.recoupling.linear.maps import Leaf, Map, MapProduct, MapSum, Shape, Weight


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
        shared = cache(lambda value: value)  # equal values as one object, which is printed once
        entries = ((i, j, shared(value)) for i, row in rows for j, value in enumerate(row) if value)
        return ExactMatrix.of((array.shape[0], array.shape[1]), entries)

    def entries(self) -> Iterator[Entry]:
        return ((i, j, value) for j, column in self.columns.items() for i, value in column.items())

    @property
    def T(self) -> ExactMatrix:
        return ExactMatrix.of(self.shape[::-1], ((j, i, value) for i, j, value in self.entries()))

    def conjugate(self) -> ExactMatrix:
        return ExactMatrix.of(self.shape, ((i, j, x.conjugate()) for i, j, x in self.entries()))

    def logarithms(self) -> LogMatrix:
        return LogMatrix.of(self.shape, self.entries())

    def __matmul__(self, other: ExactMatrix) -> ExactMatrix:
        return _values(self.logarithms() @ other.logarithms())

    def rows(self) -> list[dict[int, Scalar]]:
        by_row = self.T.columns
        return [by_row.get(i, {}) for i in range(self.shape[0])]

    @staticmethod
    def from_rows(rows: Sequence[dict[int, Scalar]], width: int) -> ExactMatrix:
        return ExactMatrix((width, len(rows)), dict(enumerate(rows))).T


def _values(logarithms: LogMatrix) -> ExactMatrix:
    return ExactMatrix(logarithms.shape, logarithms.values())


def matrix(linear: Map) -> ExactMatrix:
    """The matrix of a map."""
    return _values(_matrix(linear))


def apply(linear: Map, vectors: ExactMatrix) -> ExactMatrix:
    """The image of each column, with no product of matrices formed."""
    return _values(_apply(linear, vectors.logarithms()))


_KEPT_ENTRIES = 3_000_000


def _size_in_cache(logarithms: LogMatrix) -> int:
    return 100 + sum(map(len, logarithms.columns.values()))


@cachetools.cached(cachetools.LRUCache(_KEPT_ENTRIES, _size_in_cache), lock=Lock())
def _matrix(linear: Map) -> LogMatrix:
    """Correlators share the middle factors of their products, and so find them in the cache."""
    match linear:
        case MapSum(terms, shape):
            return _weighted_sum([(weight, _matrix(term)) for weight, term in terms], shape)
        case MapProduct((), (size, _)):
            return LogMatrix.diagonal(size)
        case MapProduct((only,)):
            return _matrix(only)
        case MapProduct(_, (_, size)) if linear.passes_larger_space:
            return _apply(linear, LogMatrix.diagonal(size))
        case MapProduct():
            return reduce(lambda right, left: left @ right, map(_matrix, linear.bracketed()))
    assert isinstance(linear, Leaf)
    rows, columns, which, values = linear.entries()
    return LogMatrix.of(linear.shape, zip(rows.tolist(), columns.tolist(), values[which]))


def _apply(linear: Map, vectors: LogMatrix) -> LogMatrix:
    match linear:
        case MapSum(terms, (size, _)):
            images = [(weight, _apply(term, vectors)) for weight, term in terms]
            return _weighted_sum(images, (size, vectors.shape[1]))
        case MapProduct(factors):
            return reduce(lambda state, factor: _apply(factor, state), factors, vectors)
    return _matrix(linear) @ vectors


def _weighted_sum(terms: list[tuple[Weight, LogMatrix]], shape: Shape) -> LogMatrix:
    """Σ w A, as Σ A (w 1)."""
    factors = []
    for weight, term in terms:
        assert isinstance(weight, Scalar)
        factors.append((term, LogMatrix.diagonal(shape[1], weight)))
    return sum_of_matrix_products(factors, shape)
