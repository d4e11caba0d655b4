"""The numbers to calculate in. Small matrices hold any of the three kinds.

- `Floating`: floats, in orthonormal bases.
- `Exact`: values with roots, in orthonormal bases. These are the results that users get.
- `Seminormal`: rational values, in bases that are orthogonal but not normalized. The recursion
  runs in these for exact results, since roots would make it several times slower.

If the basis vectors of the rows and the columns have the squared lengths, or norms, r and c, then a
matrix Q stands for diag(√r) Q diag(1/√c) in the orthonormal bases.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import chain
from math import sqrt
from typing import Any, ClassVar, Generic, NamedTuple, TypeVar

import numpy as np
from flint import fmpq, fmpq_mat

from multiplets.base.arrays import Array
from multiplets.base.caches import cached
from multiplets.base.errors import MultipletsError
from multiplets.base.exact_numbers import ONE, ZERO, ColorGroup, Scalar, dot
from multiplets.base.rational_functions import RootFree, from_scalar, sum_of_products, to_scalar
from multiplets.young.moves import dimension_ratio, move_norm
from multiplets.young.pairs import Pair, dimension

FieldNumber = TypeVar("FieldNumber", Scalar, float)

ROUNDING = 1e-14
"""Amplitudes are of order one, so a float below this is what a cancellation left."""

_LEAST_LEADING = 1e-9
"""The least entry that may be a leading one. Rounding errors stay far below it."""

_dimension = cached(65536)(dimension)


class Eigenvectors(NamedTuple):
    """Orthogonal columns. Each is positive in its leading row, where all later columns vanish."""

    columns: Array
    leading: list[int]
    norms: Array
    duals: Array
    """dualsᵀ columns = 1. So dualsᵀ gives the coefficients of any combination of the columns."""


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

    def dimension_ratio(self, top: Pair, bottom: Pair) -> FieldNumber:
        return self.number(dimension_ratio(top, bottom, self.group))

    def move_norm(self, a: Pair, end: int, b: Pair) -> FieldNumber:
        """n(a→b), the norm of the vertex at which one end joins a."""
        return self.unit

    @abstractmethod
    def zeros(self, *shape: int) -> Array: ...

    def entries(self, matrix: Array) -> list[tuple[int, int, FieldNumber]]:
        """The row, column and value of each entry that is not zero."""
        return [entry for entry in _entries(matrix) if entry[2]]

    @abstractmethod
    def times(self, left: Array, right: Array) -> Array:
        """The matrix product."""

    @property
    @abstractmethod
    def working(self) -> WorkingField:
        """The field in which the 6j symbols of this one are worked out."""

    @abstractmethod
    def normalized(self, matrix: Array, row_norms: Array, column_norms: Array) -> Array:
        """A matrix Q of the `working` field, in this one's bases: diag(√r) Q diag(1/√c)."""

    def array(self, values: Sequence[object]) -> Array:
        return np.array(values, self.dtype)

    @cached_property
    def unit(self) -> FieldNumber:
        return self.number(ONE)

    @cached_property
    def one(self) -> Array:
        """The identity of size one, which most vertices are. It is shared, so it is read-only."""
        matrix = self.identity(1)
        matrix.flags.writeable = False
        return matrix

    def identity(self, size: int) -> Array:
        matrix = self.zeros(size, size)
        np.fill_diagonal(matrix, self.unit)
        return matrix


class Exact(Field[Scalar]):
    exact, dtype = True, object

    def number(self, value: Scalar) -> Scalar:
        return value

    def root(self, value: Scalar) -> Scalar:
        return value.sqrt()

    def zeros(self, *shape: int) -> Array:
        return np.full(shape, ZERO, object)

    def times(self, left: Array, right: Array) -> Array:
        product, columns = self.zeros(len(left), right.shape[1]), right.T.tolist()
        for i, row in enumerate(left.tolist()):
            product[i] = [dot(row, column) for column in columns]
        return product

    @property
    def working(self) -> Seminormal:
        return _seminormal(self.group.nc)

    def normalized(self, matrix: Array, row_norms: Array, column_norms: Array) -> Array:
        above = [_root(to_scalar(norm)) for norm in row_norms]
        below = [_root(to_scalar(1 / norm)) for norm in column_norms]
        found = self.zeros(*matrix.shape)
        for i, j, value in self.working.entries(matrix):
            found[i, j] = above[i] * to_scalar(value) * below[j]
        return found


class WorkingField(Field[Any]):
    """The numbers in which the recursion runs: `Seminormal` or `Floating`."""

    @property
    def working(self) -> WorkingField:
        return self

    def normalized(self, matrix: Array, row_norms: Array, column_norms: Array) -> Array:
        return matrix

    @abstractmethod
    def adjoint(self, matrix: Array, row_norms: Array, column_norms: Array) -> Array:
        """diag(1/c) Qᵀ diag(r), which stands for the transpose. It inverts a 6j symbol."""

    @abstractmethod
    def eigenvectors(
        self, matrix: Array, norms: Array, value: Any, others: Sequence[Any], first: Sequence[int]
    ) -> Eigenvectors:
        """An orthogonal basis of the eigenspace of a self-adjoint matrix A for one `value`.

        The projector on it is Π (A − λ)/(value − λ), over the `others` eigenvalues λ. Its columns
        are orthogonalized in turn (Gram–Schmidt), starting with those numbered in `first`.
        Floating point goes on with the rest until the space is spanned. Exact numbers are spared
        that search, so for them `first` must span it.
        """


class Seminormal(WorkingField):
    """Rational numbers, or at general Nc rational functions. TR is 1."""

    exact, dtype = True, object

    def __reduce__(self) -> tuple[object, ...]:
        return getattr, (exact(self.group), "working")

    def number(self, value: Scalar) -> RootFree:
        return from_scalar(value)

    def root(self, value: RootFree) -> RootFree:
        """The norms of the moves are such that the rules take roots of perfect squares only."""
        return value.sqrt()

    def move_norm(self, a: Pair, end: int, b: Pair) -> RootFree:
        return _move_norm(a, end, b, self.group.nc)

    def zeros(self, *shape: int) -> Array:
        matrix = np.empty(shape, object)
        matrix.fill(_RATIONAL_ZERO)
        return matrix

    def times(self, left: Array, right: Array) -> Array:
        (height, inner), width = left.shape, right.shape[1]
        if left is self.one or right is self.one:
            return right if left is self.one else left
        values: Sequence[RootFree]
        if self.group.nc is None:
            columns = right.T.tolist()
            rows = [[(k, x) for k, x in enumerate(row) if x] for row in left.tolist()]
            values = [
                sum_of_products([(x, column[k]) for k, x in row if column[k]])
                for row in rows
                for column in columns
            ]
        elif min(height, inner, width) < 3:
            return np.asarray(left.dot(right))
        else:
            values = (fmpq_mat(left.tolist()) * fmpq_mat(right.tolist())).entries()
        return np.fromiter(values, object, len(values)).reshape(height, width)

    def adjoint(self, matrix: Array, row_norms: Array, column_norms: Array) -> Array:
        found: Array = (matrix.T * row_norms) * (1 / column_norms)[:, None]
        return found

    def eigenvectors(
        self, matrix: Array, norms: Array, value: Any, others: Sequence[Any], first: Sequence[int]
    ) -> Eigenvectors:
        """Each column is scaled to be 1 in its leading row. The duals need those rows only."""
        leading, scale = list(first), self.unit
        columns = self.identity(len(matrix))[:, leading]
        for other in others if len(leading) < len(matrix) else ():
            shifted = matrix.copy()
            shifted.flat[:: len(matrix) + 1] -= other
            columns, scale = self.times(shifted, columns), scale * (value - other)
        own_norms, duals = self.zeros(len(leading)), self.identity(len(matrix))[:, leading]
        for v, k in enumerate(leading):
            if v:  # the projector is self-adjoint, so row k tells what the earlier columns hold
                shares = columns[k, :v] * (scale * norms[k]) / own_norms[:v]
                columns[:, v] -= self.times(columns[:, :v], shares[:, None])[:, 0]
                duals[:, v] -= self.times(duals[:, :v], columns[k, :v, None])[:, 0]
            share = 1 / columns[k, v]
            columns[:, v] *= share
            own_norms[v] = norms[k] * scale * share
        return Eigenvectors(columns, leading, own_norms, duals)


_RATIONAL_ZERO = fmpq(0)
_root = cached(65536)(Scalar.sqrt)


@cached(256)
def _seminormal(nc: int | None) -> Seminormal:
    return Seminormal(ColorGroup(nc, Fraction(1)))


@cached(65536)
def _move_norm(a: Pair, end: int, b: Pair, nc: int | None) -> RootFree:
    return from_scalar(move_norm(a, end, b, _seminormal(nc).group))


class Floating(WorkingField):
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

    def adjoint(self, matrix: Array, row_norms: Array, column_norms: Array) -> Array:
        return matrix.T

    def eigenvectors(
        self, matrix: Array, norms: Array, value: Any, others: Sequence[Any], first: Sequence[int]
    ) -> Eigenvectors:
        window = min((abs(value - other) for other in others), default=1) / 2
        if len(matrix) == 1:
            leads = abs(matrix[0, 0] - value) < window
            return Eigenvectors(self.one, [0] if leads else [], norms, self.one)
        values, vectors = np.linalg.eigh(matrix)
        low, high = values.searchsorted((value - window, value + window)).tolist()
        space = vectors[:, low:high]
        leading: list[int] = []
        for k in chain(first, range(len(matrix))):
            if len(leading) == space.shape[1]:
                break
            rest = space[:, len(leading) :]
            if (size := sqrt(rest[k] @ rest[k])) > _LEAST_LEADING:
                _turn_towards(rest, rest[k] / size)
                leading.append(k)
        return Eigenvectors(space, leading, ones(len(leading)), space)


@cached(1024)
def ones(size: int) -> Array:
    """The norms of an orthonormal basis. They are shared, so they are read-only."""
    return np.broadcast_to(1.0, size)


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


def field_of(group: ColorGroup, is_exact: bool) -> AnyField:
    return exact(group) if is_exact else floating(group)


AnyField = Field[Any]
"""Where the numbers only sit in arrays, their type makes no difference."""
