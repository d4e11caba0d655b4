"""The pieces that let many vectors share their way through a map."""

from __future__ import annotations

from dataclasses import dataclass
from math import ceil

import numpy as np

from multiplets.base.arrays import Array
from multiplets.recoupling.linear import floating_maps, threads
from multiplets.recoupling.linear.maps import Map, Routine, Shape

_BATCH = 2**17
"""So many numbers go through a map together, which keeps them in the processor's cache."""


@dataclass(frozen=True, eq=False)
class DenseMap(Routine):
    matrix: Array

    @property
    def shape(self) -> Shape:
        return self.matrix.shape[0], self.matrix.shape[1]

    def transposed(self) -> DenseMap:
        return DenseMap(self.matrix.T)

    def __matmul__(self, vectors: Array) -> Array:
        return np.asarray(self.matrix @ vectors)


@dataclass(frozen=True, eq=False)
class RowSelection(Routine):
    """Take some of so many rows, or put them `back` among zeros."""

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
    """One real map on several vectors whose entries alternate. They are columns of one array."""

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
        cores = threads.free_cores() if size * width > _BATCH // 4 else 1
        batches = min(ceil(size * width / _BATCH / cores) * cores, ceil(width / 8) * cores, width)
        if batches < 2:
            return floating_maps.apply(self.inner, columns).reshape(-1, vectors.shape[1])
        images = np.empty((size, width))

        def work(batch: int) -> None:
            own = slice(batch * width // batches, (batch + 1) * width // batches)
            images[:, own] = floating_maps.apply(self.inner, np.ascontiguousarray(columns[:, own]))

        threads.share(work, range(batches))
        return images.reshape(-1, vectors.shape[1])
