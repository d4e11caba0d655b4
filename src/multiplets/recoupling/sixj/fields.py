"""The numbers to calculate in: exact ones, or floating point. Small matrices hold either."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import chain
from math import sqrt
from typing import Any, ClassVar, Generic, NamedTuple, TypeVar

import numpy as np

from multiplets.base.arrays import Array
from multiplets.base.caches import cached
from multiplets.base.errors import MultipletsError
from multiplets.base.exact_numbers import ONE, ZERO, ColorGroup, Scalar, dot
from multiplets.young.moves import dimension_ratio
from multiplets.young.pairs import Pair, dimension

FieldNumber = TypeVar("FieldNumber", Scalar, float)

ROUNDING = 1e-14
"""Amplitudes are of order one, so a float below this is what a cancellation left."""

_VISIBLE = 1e-9
"""The least entry that may be a leading one. Rounding errors stay far below it."""

_dimension = cached(65536)(dimension)


class Eigenvectors(NamedTuple):
    """Orthonormal columns. Each is positive in its leading row, where all later columns vanish."""

    columns: Array
    leading: list[int]


@dataclass(frozen=True, eq=False)
class Field(ABC, Generic[FieldNumber]):
    """The arithmetic of one SU(Nc). Get one from `exact` or `floating`.

    Every cache has a field in its key, so it is hashed by identity.
    """

    group: ColorGroup
    exact: ClassVar[bool]
    dtype: ClassVar[type]

    def __reduce__(self) -> tuple[object, ...]:
        return field_of, (self.group, self.exact)

    @abstractmethod
    def number(self, value: Scalar) -> FieldNumber: ...

    @abstractmethod
    def root(self, value: FieldNumber) -> FieldNumber: ...

    @abstractmethod
    def dimension_ratio(self, top: Pair, bottom: Pair) -> FieldNumber: ...

    @abstractmethod
    def zeros(self, *shape: int) -> Array: ...

    @abstractmethod
    def entries(self, matrix: Array) -> list[tuple[int, int, FieldNumber]]:
        """The row, column and value of each entry that is not zero."""

    @abstractmethod
    def times(self, left: Array, right: Array) -> Array:
        """The matrix product."""

    @abstractmethod
    def eigenvectors(
        self, matrix: Array, value: FieldNumber, others: Sequence[FieldNumber], first: Sequence[int]
    ) -> Eigenvectors:
        """An orthonormal basis of the eigenspace of a symmetric matrix A for one `value`.

        The projector on it is Π (A − λ)/(value − λ), over the `others` eigenvalues λ. Its columns
        are orthonormalized in turn (Gram–Schmidt), starting with those numbered in `first`.
        Floating point goes on with the rest until the space is spanned. Exact numbers are spared
        that search, so for them `first` must span it.
        """

    def array(self, values: Sequence[object]) -> Array:
        return np.array(values, self.dtype)

    @cached_property
    def one(self) -> Array:
        """The identity of size one, which most vertices are. It is shared, so it is read-only."""
        matrix = self.identity(1)
        matrix.flags.writeable = False
        return matrix

    def identity(self, size: int) -> Array:
        matrix = self.zeros(size, size)
        np.fill_diagonal(matrix, self.number(ONE))
        return matrix


class Exact(Field[Scalar]):
    exact, dtype = True, object

    def number(self, value: Scalar) -> Scalar:
        return value

    def root(self, value: Scalar) -> Scalar:
        return value.sqrt()

    def dimension_ratio(self, top: Pair, bottom: Pair) -> Scalar:
        return dimension_ratio(top, bottom, self.group)

    def zeros(self, *shape: int) -> Array:
        return np.full(shape, ZERO, object)

    def entries(self, matrix: Array) -> list[tuple[int, int, Scalar]]:
        return [entry for entry in _entries(matrix) if entry[2]]

    def times(self, left: Array, right: Array) -> Array:
        product, columns = self.zeros(len(left), right.shape[1]), right.T.tolist()
        for i, row in enumerate(left.tolist()):
            product[i] = [dot(row, column) for column in columns]
        return product

    def eigenvectors(
        self, matrix: Array, value: Scalar, others: Sequence[Scalar], first: Sequence[int]
    ) -> Eigenvectors:
        found = self.zeros(len(matrix), 0)
        for k in first:
            column = self.identity(len(matrix))[:, [k]]
            for other in others:
                column = (self.times(matrix, column) - column * other) * (1 / (value - other))
            column = column - self.times(found, found[[k]].T)
            # A projector's diagonal entry is the squared norm of its column.
            found = np.hstack((found, column * (1 / column[k, 0]).sqrt()))
        return Eigenvectors(found, list(first))


class Floating(Field[float]):
    exact, dtype = False, float

    def number(self, value: Scalar) -> float:
        return complex(value).real

    def root(self, value: float) -> float:
        return sqrt(value)

    def dimension_ratio(self, top: Pair, bottom: Pair) -> float:
        return _dimension(top, self.group.nc or 0) / _dimension(bottom, self.group.nc or 0)

    def zeros(self, *shape: int) -> Array:
        return np.zeros(shape)

    def entries(self, matrix: Array) -> list[tuple[int, int, float]]:
        return [entry for entry in _entries(matrix) if abs(entry[2]) > ROUNDING]

    times = staticmethod(np.ndarray.dot)  # type: ignore[assignment]

    def eigenvectors(
        self, matrix: Array, value: float, others: Sequence[float], first: Sequence[int]
    ) -> Eigenvectors:
        # The eigenvalues are integers, so a window of ±1/2 holds one of them.
        if len(matrix) == 1:
            return Eigenvectors(self.one, [0] if abs(matrix[0, 0] - value) < 0.5 else [])
        values, vectors = np.linalg.eigh(matrix)
        low, high = values.searchsorted((value - 0.5, value + 0.5)).tolist()
        space = vectors[:, low:high]
        leading: list[int] = []
        for k in chain(first, range(len(matrix))):
            if len(leading) == space.shape[1]:
                break
            rest = space[:, len(leading) :]
            if (size := sqrt(rest[k] @ rest[k])) > _VISIBLE:
                _turn_towards(rest, rest[k] / size)
                leading.append(k)
        return Eigenvectors(space, leading)


def _entries(matrix: Array) -> list[tuple[int, int, Any]]:
    return [(i, j, x) for i, row in enumerate(matrix.tolist()) for j, x in enumerate(row)]


def _turn_towards(columns: Array, direction: Array) -> None:
    """Mix the columns, so that the first is this combination of them (Householder)."""
    sign = 1 if direction[0] > 0 else -1
    if len(direction) > 1:
        direction[0] += sign
        columns -= (columns @ direction)[:, None] * (direction / abs(direction[0]))
        sign = -sign
    columns[:, 0] *= sign


exact = cached(256)(Exact)
_floating = cached(256)(Floating)


def floating(group: ColorGroup) -> Floating:
    """Floating point needs numbers for Nc and TR; TR is then 1/2 unless it is given."""
    if group.nc is None:
        raise MultipletsError("Floating point needs a fixed Nc. Give `nc=`.")
    return _floating(ColorGroup(group.nc, group.tr or Fraction(1, 2)))


def field_of(group: ColorGroup, is_exact: bool) -> "AnyField":
    return exact(group) if is_exact else floating(group)


AnyField = Field[Any]
"""Where the numbers only sit in arrays, their type makes no difference."""
