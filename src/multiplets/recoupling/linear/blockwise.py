"""A local operator on a large space, applied from its blocks on all cores.

A sparse matrix gives the same result, but stores every repeat of a block, in many times the memory.
Threads are enough, since NumPy and SciPy release the interpreter's lock while they work.
"""

import os
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from functools import cache
from typing import NamedTuple, TypeVar

import numpy as np
from threadpoolctl import ThreadpoolController

from multiplets.base.arrays import Array
from multiplets.recoupling.linear.maps import Placed

Task = TypeVar("Task")

_MOST = 4
"""The work is bound by memory, so more threads gain little."""

_state = threading.local()


def free_cores() -> int:
    """How many threads the caller may start. One that is itself a worker starts none."""
    if getattr(_state, "is_worker", False):
        return 1
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, _MOST)


_libraries = cache(ThreadpoolController)
_blas_is_ours = threading.Lock()


@contextmanager
def _serial_blas() -> Iterator[None]:
    """BLAS's own threads would fight ours for the cores. Its setting is one for the whole process,
    so callers take turns."""
    with _blas_is_ours, _libraries().limit(limits=1, user_api="blas"):
        yield


def _become_worker() -> None:
    _state.is_worker = True


def share(work: Callable[[Task], None], tasks: Sequence[Task]) -> None:
    """Do every task. They must write to different places."""
    threads = min(free_cores(), len(tasks))

    def serve(first: int) -> None:
        for task in tasks[first::threads]:
            work(task)

    if threads == 1:
        serve(0)
    elif threads:
        with _serial_blas(), ThreadPoolExecutor(threads, initializer=_become_worker) as pool:
            list(pool.map(serve, range(threads)))


_PIECE = 2**15
"""So many numbers are gathered at a time, which fits the processor's cache."""


class _Repeats(NamedTuple):
    """One `PlacedBlock`, for some of its starts and some of its completions."""

    matrix: Array
    rows: Array
    columns: Array
    row_starts: Array
    column_starts: Array
    completions: int


class Blockwise:
    """Acts as the matrix of a placed operator does."""

    def __init__(self, placed: Placed) -> None:
        self.size = placed.target.size
        targets, sources = placed.target.starts(placed.place), placed.source.starts(placed.place)
        self.repeats = [
            _Repeats(block.matrix, np.array(rows), np.array(columns), targets[a], sources[a], n)
            for a, placed_blocks in placed.source.placed_blocks(
                placed.local, placed.place, placed.field
            ).items()
            for rows, columns, block, n in placed_blocks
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

        share(work, [piece for whole in self.repeats for piece in _pieces(whole, width)])
        return images


def _pieces(whole: _Repeats, width: int) -> Iterator[_Repeats]:
    """The repeats of a block, cut into pieces of at most `_PIECE` numbers."""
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
    """A view whose item k is the rows k to k + length − 1, so that one index copies them all."""
    size = array.itemsize * array.shape[1]
    lump = array.dtype if size * length == array.itemsize else np.dtype((np.void, size * length))
    return np.ndarray((len(array) - length + 1,), lump, array, strides=(size,))
