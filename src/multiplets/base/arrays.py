"""NumPy arrays of integers that cannot overflow, and sorting and merging tables of them.

Coefficients are 32-bit, 64-bit or Python integers, whichever provably holds the next result.
A table has one column for each item, such as a term of a tensor.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
Floats = NDArray[np.float64]


def largest(values: Array) -> int:
    """The largest absolute value, or 0 if there is none."""
    return max(int(values.max(initial=0)), -int(values.min(initial=0)))


def integer_type(bound: int) -> type:
    """The narrowest type that holds every integer up to this size."""
    return np.int32 if bound < 2**31 else np.int64 if bound < 2**63 else object


def narrowed(values: Array) -> Array:
    """Python's integers as machine integers, if they fit."""
    return values.astype(np.int64) if largest(values) < 2**63 else values


def with_room(values: Array, growth: int) -> Array:
    """The values in a type that provably holds `growth` times the largest of them."""
    if values.dtype == object:
        return values
    return values.astype(integer_type(max(largest(values), 1) * max(growth, 1)), copy=False)


def ranges(starts: Array, lengths: Array) -> Array:
    """The ranges start, start + 1, ... of the given lengths, one after another."""
    firsts = np.cumsum(lengths) - lengths
    return np.asarray(np.arange(lengths.sum()) + np.repeat(starts - firsts, lengths))


def keys(table: Array) -> Array:
    """One integer for each column, in the columns' lexicographic order."""
    key, size = np.zeros(table.shape[1], np.int64), 1
    if not table.size:
        return key
    for row, low, high in zip(table, table.min(1).tolist(), table.max(1).tolist()):
        if high - low >= 2**31 or row.dtype == object:
            row, low, high = np.unique(row, return_inverse=True)[1], 0, len(row) - 1
        if (span := high - low + 1) > 1:
            if size * span >= 2**62:
                key, size = np.unique(key, return_inverse=True)[1], len(key)
            key *= span
            key += row if low == 0 else row.astype(np.int64) - low
            size *= span
    return key


def distinct(table: Array) -> tuple[Array, Array]:
    """The distinct columns in order, and the place of each column among them."""
    order, starts = _runs(keys(table))
    places = np.empty(len(order), np.intp)
    places[order] = np.repeat(np.arange(len(starts)), np.diff(starts, append=len(order)))
    return table.take(order[starts], 1), places


def _runs(key: Array) -> tuple[Array, Array]:
    """The order that sorts the keys, and where each run of equal ones starts in it."""
    order = key.argsort()
    key = key[order]
    return order, np.flatnonzero(np.diff(key, prepend=-1))


def _rises(key: Array) -> bool:
    """Whether the keys are already sorted and distinct."""
    return bool((key[1:] > key[:-1]).all())


def merge(table: Array, values: Array) -> tuple[Array, Array]:
    """The distinct columns in order, each with the sum of its values. Zero sums are dropped.

    The last axis of `values` runs along the columns.
    """
    if table.shape[1] > 1 and not _rises(key := keys(table)):
        order, starts = _runs(key)
        values = with_room(values, len(order) - len(starts) + 1).take(order, -1)
        values = np.add.reduceat(values, starts, -1, dtype=values.dtype)
        table = table.take(order[starts], 1)
    kept = (values != 0).any(0) if values.ndim > 1 else values != 0
    return (table, values) if kept.all() else (table.compress(kept, 1), values.compress(kept, -1))


def packed(values: Array) -> tuple[str, tuple[int, ...], bytes | list[int]]:
    """For pickles: the type, the shape and the entries."""
    entries = values.ravel().tolist() if values.dtype == object else values.tobytes()
    return values.dtype.str, values.shape, entries


def unpacked(dtype: str, shape: tuple[int, ...], entries: bytes | list[int]) -> Array:
    if isinstance(entries, bytes):
        return np.frombuffer(entries, dtype).reshape(shape).copy()
    return np.array(entries, object).reshape(shape)
