"""A product as it was read, which can be sized before it is evaluated, at any Nc."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache, reduce
from operator import add

from multiplets.base import limits
from multiplets.base.errors import LimitError
from multiplets.young import pairs
from multiplets.young.multiplet import DirectSum, from_terms
from multiplets.young.pairs import Pair, Rows
from multiplets.young.products import product_cost
from multiplets.young.products.arithmetic import ArraySum, product
from multiplets.young.products.product_cost import SECOND, Size

_ROW_BYTES = 2000
_NO_LISTING = "In Python, decompose() needs far less; `count` gives totals."


class Plan(ABC):
    """An expression in multiplets. Called with an Nc, it gives its sum, which keeps the `text`."""

    @abstractmethod
    def terms(self, nc: int | None) -> ArraySum: ...

    @abstractmethod
    def size(self, nc: int | None) -> Size:
        """Bounds for the result and its cost, or a refusal."""

    def sharp_size(self, nc: int | None) -> Size:
        """The true size. It is worked out, unless that is slow and the bounds tell it."""
        size = self.size(nc)
        if size.weights is not None or (size.sharp and size.cost.operations > SECOND / 4):
            return size
        return replace(self.terms(nc).size, cost=size.cost)

    def __call__(self, nc: int | None, text: str | None = None) -> DirectSum:
        self.size(nc)
        return from_terms(self.terms(nc), text)

    def listed(self, ncs: Sequence[int | None]) -> list[DirectSum]:
        """The sum at each Nc, for a listing. A refusal is for all together, and comes first."""
        sizes = [self.size(nc) for nc in ncs]
        if len(ncs) > 1:
            work = sum(size.cost.operations for size in sizes)
            limits.WORK.check(work, "This product, at all these Nc,", "Take fewer Nc at a time.")
        _check_listing(sum(size.multiplets for size in sizes if size.sharp))
        totals = [from_terms(self.terms(nc)) for nc in ncs]
        _check_listing(sum(map(len, totals)))
        return totals


def _check_listing(rows: float) -> None:
    limits.check_memory(_ROW_BYTES * rows, "This listing", _NO_LISTING)


def _size_from(parts: Sequence[Plan], nc: int | None, whole: Callable[..., Size]) -> Size:
    """The size of a whole. Bounds on bounds grow loose, so only true sizes may refuse it."""
    sizes = [part.size(nc) for part in parts]
    try:
        return whole(*sizes)
    except LimitError:
        if all(size.weights is not None for size in sizes):
            raise
    return whole(*(part.sharp_size(nc) for part in parts))


@dataclass(frozen=True)
class Single(Plan):
    pair: Pair
    copies: int = 1

    def terms(self, nc: int | None) -> ArraySum:
        return _copies(self.pair, self.copies, nc)

    def size(self, nc: int | None) -> Size:
        return self.terms(nc).size


@lru_cache(maxsize=256)
def _copies(pair: Pair, copies: int, nc: int | None) -> ArraySum:
    vanishes = nc is not None and pairs.height(pair) > nc
    return ArraySum.of({} if vanishes else {pair: copies}, nc)


@dataclass(frozen=True)
class SumPlan(Plan):
    parts: tuple[Plan, ...]

    def terms(self, nc: int | None) -> ArraySum:
        return reduce(add, (part.terms(nc) for part in self.parts))

    def size(self, nc: int | None) -> Size:
        return product_cost.sum_size([part.size(nc) for part in self.parts])


@dataclass(frozen=True)
class ProductPlan(Plan):
    powers: tuple[tuple[Plan, int], ...]

    def terms(self, nc: int | None) -> ArraySum:
        return product([(factor.terms(nc), n) for factor, n in self.powers if n], nc)

    def size(self, nc: int | None) -> Size:
        factors, exponents = zip(*self.powers)
        return _size_from(
            factors, nc, lambda *sizes: product_cost.product_size(list(zip(sizes, exponents)), nc)
        )


@dataclass(frozen=True)
class Symmetrized(Plan):
    inside: Plan
    shape: Rows

    def terms(self, nc: int | None) -> ArraySum:
        return self.inside.terms(nc).young_power(self.shape)

    def size(self, nc: int | None) -> Size:
        return _size_from(
            [self.inside], nc, lambda size: product_cost.young_power_size(size, self.shape, nc)
        )


@dataclass(frozen=True)
class Conjugate(Plan):
    inside: Plan

    def terms(self, nc: int | None) -> ArraySum:
        return self.inside.terms(nc).conjugate()

    def size(self, nc: int | None) -> Size:
        size = self.inside.size(nc)
        return replace(size, quarks=size.antiquarks, antiquarks=size.quarks, weights=None)
