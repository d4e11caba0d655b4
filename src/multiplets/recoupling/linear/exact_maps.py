"""Working a map out exactly."""

from functools import reduce
from operator import add
from threading import Lock

import cachetools

from multiplets.base.scalar import ONE, Scalar
from multiplets.recoupling.linear.exact import ExactMatrix
from multiplets.recoupling.linear.maps import Leaf, Map, MapProduct, MapSum, Weight, identity

_KEPT_ENTRIES = 3_000_000


def _entries(made: ExactMatrix) -> int:
    return 100 + sum(map(len, made.columns.values()))


@cachetools.cached(cachetools.LRUCache(_KEPT_ENTRIES, _entries), lock=Lock())
def matrix(linear: Map) -> ExactMatrix:
    """From the middle outwards a product stays sparse longest, and correlators share cores."""
    match linear:
        case MapSum(terms, shape):
            return _total([matrix(term) * _exact(weight) for weight, term in terms], shape)
        case MapProduct((), (size, _)):
            return ExactMatrix.of((size, size), ((k, k, ONE) for k in range(size)))
        case MapProduct((only,)):
            return matrix(only)
        case MapProduct(_, (_, size)) if linear.bulges:
            return apply(linear, matrix(identity(size)))
        case MapProduct((first, last)):
            return matrix(last) @ matrix(first)
        case MapProduct((first, *middle, last)):
            core = MapProduct(tuple(middle), (last.shape[1], first.shape[0]))
            return matrix(last) @ (matrix(core) @ matrix(first))
    assert isinstance(linear, Leaf)
    rows, columns, which, values = linear.entries()
    return ExactMatrix.of(linear.shape, zip(rows.tolist(), columns.tolist(), values[which]))


def apply(linear: Map, vectors: ExactMatrix) -> ExactMatrix:
    match linear:
        case MapSum(terms, (size, _)):
            images = [apply(term, vectors) * _exact(weight) for weight, term in terms]
            return _total(images, (size, vectors.shape[1]))
        case MapProduct(factors):
            return reduce(lambda state, factor: apply(factor, state), factors, vectors)
    return matrix(linear) @ vectors


def _exact(weight: Weight) -> Scalar:
    assert isinstance(weight, Scalar)
    return weight


def _total(terms: list[ExactMatrix], shape: tuple[int, int]) -> ExactMatrix:
    return reduce(add, terms) if terms else ExactMatrix(shape, {})
