"""Maps worked out in floating point, on vectors or as sparse matrices.

The routines at the end are maps that only floating point has. Most are for `operators.orderings`.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import reduce
from math import ceil
from threading import Lock

import cachetools
import numpy as np
from scipy.sparse import csr_array, eye_array

from multiplets.base.arrays import Array
from multiplets.recoupling.linear import blockwise
from multiplets.recoupling.linear.blockwise import Blockwise
from multiplets.recoupling.linear.maps import (
    Leaf,
    Map,
    MapProduct,
    MapSum,
    Placed,
    Routine,
    Shape,
    Weight,
    children,
)
from multiplets.recoupling.sixj.fields import ROUNDING

_STORED_UP_TO = 250_000
"""Up to so many rows a stored matrix is quicker than going block by block."""

_KEPT_BYTES = 800_000_000
_COLUMNS = 256


def _bytes(made: csr_array | Blockwise) -> int:
    return 2000 + (500 * len(made.repeats) if isinstance(made, Blockwise) else 14 * made.nnz)


@cachetools.cached(cachetools.LRUCache(_KEPT_BYTES, _bytes), lock=Lock())
def prepared(leaf: Leaf) -> csr_array | Blockwise:
    """A local operator in the form that multiplies vectors fastest."""
    if isinstance(leaf, Placed) and max(leaf.shape) > _STORED_UP_TO:
        return Blockwise(leaf)
    return _stored(leaf)


def _stored(leaf: Leaf) -> csr_array:
    rows, columns, which, values = leaf.entries()
    return csr_array((values[which], (rows, columns)), leaf.shape)


def number(weight: Weight) -> complex:
    """A float if it is real, so that real vectors stay real."""
    value = complex(weight)
    return value if value.imag else value.real


def is_real(linear: Map) -> bool:
    weights = [weight for weight, _ in linear.terms] if isinstance(linear, MapSum) else []
    return not any(number(w).imag for w in weights) and all(map(is_real, children(linear)))


def apply(linear: Map, vectors: Array) -> Array:
    """The image of each column of a contiguous array. The result may be that same array."""
    if isinstance(linear, MapProduct):
        for factor in linear.factors:
            vectors = apply(factor, vectors)
        return vectors
    if isinstance(linear, MapSum):
        return _sum(linear, vectors)
    matrix = linear if isinstance(linear, Routine) else prepared(linear)
    # To a real matrix, a complex column is two real ones.
    return np.ascontiguousarray(matrix @ vectors.view(float)).view(vectors.dtype)


def _sum(linear: MapSum, vectors: Array) -> Array:
    total = None
    for weight, term in linear.terms:
        image = apply(term, vectors)
        if weight != 1 or np.may_share_memory(image, vectors):
            image = image * number(weight)
        if total is None:
            total = image
        elif total.dtype == complex or image.dtype == float:
            total += image
        else:
            total = total + image
    return np.zeros((linear.shape[0], vectors.shape[1])) if total is None else total


def is_sparse(linear: Map) -> bool:
    return not isinstance(linear, Routine) and all(map(is_sparse, children(linear)))


def dense(linear: Map) -> Array:
    """The images of the unit vectors, a few at a time."""
    found = np.zeros(linear.shape, float if is_real(linear) else complex)
    size = linear.shape[1]
    for first in range(0, size if found.size else 0, _COLUMNS):
        units = np.eye(size, min(_COLUMNS, size - first), -first)
        found[:, first : first + _COLUMNS] = apply(linear, units)
    return found


def matrix(linear: Map) -> csr_array:
    """The matrix of a map."""
    if not is_sparse(linear):
        return _pruned(csr_array(dense(linear)))
    match linear:
        case MapSum(terms, shape):
            return _pruned(sum((matrix(t) * number(w) for w, t in terms), csr_array(shape)))
        case MapProduct((), (size, _)):
            return csr_array(eye_array(size))
        case MapProduct((only,)):
            return matrix(only)
        case MapProduct():
            factors = map(matrix, linear.bracketed())
            return reduce(lambda right, left: _pruned(left @ right), factors)
    assert isinstance(linear, Leaf)
    made = prepared(linear)
    return _stored(linear) if isinstance(made, Blockwise) else made


def _pruned(made: csr_array) -> csr_array:
    size = abs(made.data)
    made.data[size < ROUNDING * size.max(initial=0)] = 0
    made.eliminate_zeros()
    return made


_BATCH = 2**17
"""So many numbers go through a map together, which keeps them in the processor's cache."""


@dataclass(frozen=True, eq=False)
class DenseMap(Routine):
    """A map that is stored as a dense matrix."""

    matrix: Array

    @property
    def shape(self) -> Shape:
        return self.matrix.shape[0], self.matrix.shape[1]

    def transposed(self) -> DenseMap:
        return DenseMap(self.matrix.T)

    def __matmul__(self, vectors: Array) -> Array:
        return np.asarray(self.matrix @ vectors)


def dense_sum(terms: list[tuple[complex, Array]], size: int) -> Map:
    """Σ w·A for real matrices A, with its rounding errors set to zero."""
    weights = np.array([weight for weight, _ in terms], complex)
    stacked = np.array([matrix for _, matrix in terms]).reshape(len(terms), size * size)
    total = weights.real @ stacked + 1j * (weights.imag @ stacked)
    total[abs(total) < ROUNDING * abs(total).max()] = 0
    real, imaginary = (DenseMap(x.reshape(size, size).copy()) for x in (total.real, total.imag))
    return MapSum(((1, real), (1j, imaginary)), real.shape) if weights.imag.any() else real


@dataclass(frozen=True, eq=False)
class RowSelection(Routine):
    """Take the `chosen` rows out of `among` rows, or put them `back` with zeros between."""

    chosen: slice | Array
    among: int
    back: bool = False

    @property
    def shape(self) -> Shape:
        chosen = range(self.among)[self.chosen] if isinstance(self.chosen, slice) else self.chosen
        return (self.among, len(chosen)) if self.back else (len(chosen), self.among)

    def transposed(self) -> RowSelection:
        return RowSelection(self.chosen, self.among, not self.back)

    def __matmul__(self, vectors: Array) -> Array:
        if self.back:
            spread = np.zeros((self.among, vectors.shape[1]))
            spread[self.chosen] = vectors
            return spread
        if isinstance(self.chosen, slice):
            return vectors[self.chosen]
        return vectors.take(self.chosen, 0)


@dataclass(frozen=True, eq=False)
class Interleaved(Routine):
    """inner ⊗ 1: one real map on several vectors, whose entries alternate in one column.

    Batches of them are shared between the cores.
    """

    inner: Map
    copies: int

    @property
    def shape(self) -> Shape:
        return self.inner.shape[0] * self.copies, self.inner.shape[1] * self.copies

    def transposed(self) -> Interleaved:
        return Interleaved(self.inner.transposed(), self.copies)

    def __matmul__(self, vectors: Array) -> Array:
        columns = vectors.reshape(self.inner.shape[1], -1)
        size, width = self.inner.shape[0], columns.shape[1]
        cores = blockwise.free_cores() if size * width > _BATCH // 4 else 1
        batches = min(ceil(size * width / _BATCH / cores) * cores, ceil(width / 8) * cores, width)
        if batches < 2:
            return apply(self.inner, columns).reshape(-1, vectors.shape[1])
        images = np.empty((size, width))

        def work(batch: int) -> None:
            own = slice(batch * width // batches, (batch + 1) * width // batches)
            images[:, own] = apply(self.inner, np.ascontiguousarray(columns[:, own]))

        blockwise.share(work, range(batches))
        return images.reshape(-1, vectors.shape[1])
