"""Floating-point operators as users get them."""

from __future__ import annotations

from collections.abc import Sequence
from numbers import Integral
from typing import TYPE_CHECKING, Any, overload

import numpy as np
from numpy.typing import ArrayLike, DTypeLike
from scipy.sparse import csr_array, issparse
from scipy.sparse.linalg import LinearOperator

from multiplets.base import limits
from multiplets.base.arrays import Array
from multiplets.base.display import Displayed
from multiplets.base.errors import MultipletsError
from multiplets.recoupling.linear import floating_maps, maps
from multiplets.recoupling.linear.maps import Map, MapProduct, MapSum
from multiplets.recoupling.sixj.fields import ROUNDING

_APPLY = "Apply the operator to vectors with @, which needs no matrix."
_ALWAYS_FITS = 3000
_BYTES_AN_ENTRY = 150
"""While a sparse product is formed."""
_BYTES_A_COEFFICIENT = 48
"""Three complex vectors at a time."""


class Operator(Displayed, LinearOperator):
    """A SciPy linear operator that keeps its factors, since their product fills in.

    Sums, multiples, products, powers and transposes are such operators again.
    """

    def __init__(self, linear: Map, dtype: DTypeLike | None = None) -> None:
        if dtype is None:
            dtype = float if floating_maps.is_real(linear) else complex
        super().__init__(np.dtype(dtype), linear.shape)  # type: ignore[call-arg, unused-ignore]
        self._map = linear

    def _matmat(self, vectors: Array) -> Array:
        numbers = as_numbers(vectors)
        columns = numbers[:, None] if numbers.ndim == 1 else numbers
        size = _BYTES_A_COEFFICIENT * max(self.shape) * columns.shape[1]
        limits.check_memory(size, "These vectors", "Take fewer columns at a time.")
        if not columns.size or not self.shape[0]:
            return np.zeros((self.shape[0], columns.shape[1]), np.result_type(columns, self.dtype))
        images = floating_maps.apply(self._map, columns)
        return images.copy() if np.may_share_memory(images, columns) else images

    _matvec = _matmat

    def _transpose(self) -> Operator:
        return Operator(self._map.transposed())

    def _adjoint(self) -> Operator:
        return Operator(_conjugate(self._map).transposed())

    def conj(self) -> Operator:
        return Operator(_conjugate(self._map))

    conjugate = conj

    if TYPE_CHECKING:  # SciPy's own methods lead to ours, and so give operators

        @property
        def T(self) -> Operator: ...  # type: ignore[override]
        @property
        def H(self) -> Operator: ...
        def __mul__(self, other: complex) -> Operator: ...  # type: ignore[override]
        def __sub__(self, other: Operator) -> Operator: ...  # type: ignore[override]
        @overload  # type: ignore[override, no-overload-impl]
        def __matmul__(self, other: Operator) -> Operator: ...
        @overload
        def __matmul__(self, other: ArrayLike) -> Array: ...

    def dot(self, other: Any) -> Any:
        if _is_scalar(other):
            return Operator(MapSum(((_factor(other), self._map),), self._map.shape))
        if not isinstance(other, LinearOperator):
            other = as_numbers(other)
        if other.shape[:1] != self.shape[1:] or len(other.shape) > 2:
            raise MultipletsError(
                f"This operator has {self.shape[1]} columns, so it cannot act on the shape "
                f"{other.shape}. Give a vector of that length, or one column for each."
            )
        if isinstance(other, Operator):
            return Operator(maps.then(other._map, self._map), self._type_with(other))
        return super().dot(other)

    def _type_with(self, other: Operator) -> DTypeLike:
        return np.result_type(self.dtype, other.dtype)

    @overload  # type: ignore[override]
    def __rmul__(self, other: complex) -> Operator: ...
    @overload
    def __rmul__(self, other: Array) -> Array: ...
    def __rmul__(self, other: Any) -> Any:
        return self.dot(other) if _is_scalar(other) else super().__rmul__(other)

    def __truediv__(self, other: complex) -> Operator:  # type: ignore[override]
        return Operator(MapSum(((1 / _factor(other), self._map),), self._map.shape))

    def __pos__(self) -> Operator:
        return self

    def __neg__(self) -> Operator:  # type: ignore[override]
        return self / -1

    @overload  # type: ignore[override]
    def __add__(self, other: Operator | int) -> Operator: ...
    @overload
    def __add__(self, other: Array) -> Array: ...
    def __add__(self, other: Any) -> Any:
        if _is_scalar(other) and other == 0:  # where sum() starts
            return self
        if not isinstance(other, LinearOperator) and not issparse(other):
            other = as_numbers(other)
        if other.shape != self.shape:
            raise MultipletsError(
                f"Cannot add the shape {other.shape} to an operator of shape {self.shape}."
            )
        if isinstance(other, Operator):
            terms = _terms(self._map) + _terms(other._map)
            return Operator(MapSum(terms, self._map.shape), self._type_with(other))
        if isinstance(other, LinearOperator):
            return super().__add__(other)
        return (self.tocsr() if issparse(other) else self.toarray()) + other

    __radd__ = __add__

    def __rsub__(self, other: Any) -> Any:
        return -self + other

    def __pow__(self, exponent: int) -> Operator:  # type: ignore[override]
        if not isinstance(exponent, Integral) or exponent < 0 or self.shape[0] != self.shape[1]:
            raise MultipletsError("Only a square operator has powers, and only whole ones from 0.")
        limits.EXPONENT.check(exponent, "This power", "Take the power of toarray().")
        return Operator(maps.then(maps.identity(self.shape[0]), *[self._map] * exponent))

    def estimated_entries(self) -> int:
        """About how many entries the matrix has, from a few of its columns."""
        size = self.shape[1]
        columns = np.unique(np.linspace(0, size, 6)[1:-1].astype(int))[:size]
        counts = (np.count_nonzero(abs(self @ np.eye(1, size, k)[0]) > ROUNDING) for k in columns)
        return int(size * sum(counts) / max(len(columns), 1))

    def tocsr(self) -> csr_array:
        """The operator as a sparse matrix."""
        if max(self.shape) > _ALWAYS_FITS:
            size = _BYTES_AN_ENTRY * self.estimated_entries()
            limits.check_memory(size, "This sparse matrix", _APPLY)
        matrix = csr_array(floating_maps.matrix(self._map), copy=True)
        matrix.sort_indices()
        return matrix

    def toarray(self) -> Array:
        """The operator as a dense matrix."""
        size = self.dtype.itemsize * self.shape[0] * self.shape[1]
        limits.check_memory(size, "This dense matrix", f"Use tocsr(). {_APPLY}")
        return (
            self.tocsr().toarray()
            if floating_maps.is_sparse(self._map)
            else floating_maps.dense(self._map)
        )

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> Array:
        return np.asarray(self.toarray(), dtype)


def as_numbers(values: ArrayLike) -> Array:
    """A contiguous array of floats or of complex numbers."""
    try:
        array = values.toarray() if hasattr(values, "toarray") else np.asarray(values)
        if array.dtype.kind not in "biufc":
            array = np.vectorize(complex, [complex])(array)  # astype would take None for nan
    except (TypeError, ValueError):
        raise MultipletsError(
            "A floating-point operator acts on arrays of numbers. For symbols take an exact basis."
        ) from None
    return np.require(array, complex if array.dtype.kind == "c" else float, ["C", "W", "E"])


def _is_scalar(value: object) -> bool:
    return getattr(value, "shape", ()) == () and not isinstance(value, Sequence)


def _factor(value: ArrayLike) -> complex:
    if not _is_scalar(value):
        raise MultipletsError("An operator can be divided by a number only.")
    return complex(as_numbers(value))


def _terms(linear: Map) -> tuple[tuple[maps.Weight, Map], ...]:
    return linear.terms if isinstance(linear, MapSum) else ((1, linear),)


def _conjugate(linear: Map) -> Map:
    if isinstance(linear, MapSum):
        return MapSum(tuple((w.conjugate(), _conjugate(t)) for w, t in linear.terms), linear.shape)
    if isinstance(linear, MapProduct):
        return MapProduct(tuple(map(_conjugate, linear.factors)), linear.shape)
    return linear
