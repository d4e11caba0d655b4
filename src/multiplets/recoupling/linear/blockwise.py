"""A large local operator, applied from its blocks with no matrix stored."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from multiplets.base.arrays import Array
from multiplets.recoupling.linear import threads
from multiplets.recoupling.linear.maps import Placed

_PIECE = 2**15
"""So many numbers are gathered at a time, which fits the processor's cache."""


class _Repeats(NamedTuple):
    """One block, for some starts of walks and some of their completions."""

    matrix: Array
    rows: Array
    columns: Array
    row_starts: Array
    column_starts: Array
    completions: int


class Blockwise:
    def __init__(self, placed: Placed) -> None:
        self.size = placed.target.size
        targets, sources = placed.target.starts(placed.place), placed.source.starts(placed.place)
        self.repeats = [
            _Repeats(block.matrix, np.array(rows), np.array(columns), targets[a], sources[a], n)
            for a, runs in placed.source.runs(placed.local, placed.place, placed.field).items()
            for rows, columns, block, n in runs
        ]

    def __matmul__(self, vectors: Array) -> Array:
        """Gather, multiply by the block, and scatter."""
        width = vectors.shape[1]
        images = np.zeros((self.size, width))

        def work(piece: _Repeats) -> None:
            matrix, rows, columns, row_starts, column_starts, length = piece
            sources = np.add.outer(columns, column_starts).ravel()
            gathered = _stretches(vectors, length)[sources]
            product = matrix.dot(gathered.view(float).reshape(len(columns), -1))
            targets = np.add.outer(rows, row_starts).ravel()
            _stretches(images, length)[targets] = product.ravel().view(gathered.dtype)

        threads.share(work, [piece for whole in self.repeats for piece in _pieces(whole, width)])
        return images


def _pieces(whole: _Repeats, width: int) -> Iterator[_Repeats]:
    room = max(1, _PIECE // (width * max(whole.matrix.shape)))
    length = min(whole.completions, room)
    for first in range(0, len(whole.row_starts), room // length):
        starts = slice(first, first + room // length)
        for skipped in range(0, whole.completions, length):
            yield _Repeats(
                whole.matrix,
                whole.rows + skipped if skipped else whole.rows,
                whole.columns + skipped if skipped else whole.columns,
                whole.row_starts[starts],
                whole.column_starts[starts],
                min(length, whole.completions - skipped),
            )


def _stretches(array: Array, length: int) -> Array:
    """A view whose item k is the rows from k on, as one lump, so that one index copies them all."""
    size = array.itemsize * array.shape[1]
    lump = array.dtype if size * length == array.itemsize else np.dtype((np.void, size * length))
    return np.ndarray((len(array) - length + 1,), lump, array, strides=(size,))
