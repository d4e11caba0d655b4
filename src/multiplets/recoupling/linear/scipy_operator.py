"""Floating-point operators as users get them."""

from __future__ import annotations

from collections.abc import Sequence
from numbers import Integral
from typing import TYPE_CHECKING, Any, overload

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray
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
    """A matrix of a floating-point basis, as a SciPy `LinearOperator`.

    It is kept as sums and products of 6j symbols, since the matrix itself has far more entries. A
    basis with `exact=False` gives one from `correlator`, `swap`, `emission` and the like.

    `A @ v` applies it to a vector, or to each column of an array. `A + B`, `A - B`, `A @ B`,
    `2 * A`, `A / 2`, `A ** 3`, the transpose `A.T` and the adjoint `A.H` are operators again.
    Adding an array or a sparse matrix gives one of those. It can be passed to the functions of
    `scipy.sparse.linalg`, such as `eigsh`.

    Attributes
    ----------
    shape : tuple[int, int]
        The numbers of rows and of columns.
    dtype : numpy.dtype
        Float, or complex if a coefficient is.

    Examples
    --------
    >>> from multiplets import basis
    >>> A = basis("q qbar > q qbar", nc=3, exact=False).correlator(1, 2)
    >>> (6 * A @ [1, 1]).round(12).tolist()
    [-8.0, 1.0]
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
        """The complex conjugate, entry by entry. `conjugate` is the same method.

        Returns
        -------
        Operator

        Examples
        --------
        >>> from multiplets import basis
        >>> A = basis("q qbar > q qbar", nc=3, exact=False).correlator(1, 2)
        >>> (6j * A).conj().toarray().diagonal().imag.round(12).tolist()
        [8.0, -1.0]
        """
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
        """The product with a number, a vector, an array or another operator.

        Parameters
        ----------
        other : complex, array_like or LinearOperator
            Unless it is a number, it has as many rows as this operator has columns.

        Returns
        -------
        Operator or numpy.ndarray
            An array for a vector or an array, and otherwise an operator.

        Examples
        --------
        >>> from multiplets import basis
        >>> A = basis("q qbar > q qbar", nc=3, exact=False).correlator(1, 2)
        >>> A.dot([3, 6]).round(12).tolist()
        [-4.0, 1.0]
        """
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
        """About how many entries are not zero, judged from four columns.

        Returns
        -------
        int

        Examples
        --------
        >>> from multiplets import basis
        >>> A = basis("q qbar > q qbar", nc=3, exact=False).correlator(1, 2)
        >>> A.estimated_entries()
        2
        """
        size = self.shape[1]
        columns = np.unique(np.linspace(0, size, 6)[1:-1].astype(int))[:size]
        counts = (np.count_nonzero(abs(self @ np.eye(1, size, k)[0]) > ROUNDING) for k in columns)
        return int(size * sum(counts) / max(len(columns), 1))

    def tocsr(self) -> csr_array:
        """The operator as a sparse matrix, if that fits in memory.

        Returns
        -------
        scipy.sparse.csr_array

        Examples
        --------
        >>> from multiplets import basis
        >>> A = basis("q qbar > q qbar", nc=3, exact=False).correlator(1, 2)
        >>> A.tocsr().nnz
        2
        """
        if max(self.shape) > _ALWAYS_FITS:
            size = _BYTES_AN_ENTRY * self.estimated_entries()
            limits.check_memory(size, "This sparse matrix", _APPLY)
        matrix = csr_array(floating_maps.matrix(self._map), copy=True)
        matrix.sort_indices()
        return matrix

    def toarray(self) -> NDArray[Any]:
        """The operator as a dense matrix, if that fits in memory.

        Returns
        -------
        numpy.ndarray

        Examples
        --------
        >>> from multiplets import basis
        >>> A = basis("q qbar > q qbar", nc=3, exact=False).correlator(1, 2)
        >>> (6 * A).toarray().round(12).tolist()
        [[-8.0, 0.0], [0.0, 1.0]]
        """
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
