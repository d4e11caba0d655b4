"""The arithmetic of direct sums, on plain data."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from multiplets.base.arrays import merge
from multiplets.young import pairs
from multiplets.young.adjoint import adjoint_power
from multiplets.young.estimate import check_product, is_adjoint
from multiplets.young.pairs import Pair, Rows
from multiplets.young.plethysm import young_power
from multiplets.young.products import multiply
from multiplets.young.weights import Weights


@dataclass(frozen=True, eq=False)
class Terms:
    """The multiplets of a sum at general or fixed Nc, with one label for each irrep."""

    weights: Weights
    nc: int | None

    @staticmethod
    def of(counts: Mapping[Pair, int], nc: int | None) -> Terms:
        return Terms.merged(Weights.of({pair: n for pair, n in counts.items() if n}), nc)

    @staticmethod
    def merged(weights: Weights, nc: int | None) -> Terms:
        """Labels that differ by full columns are one irrep, which takes the first of them."""
        terms = Terms(weights, nc)
        if nc is None or len(set(weights.table.sum(0).tolist())) <= 1:
            return terms
        labels: dict[Pair, Pair] = {}
        counts: Counter[Pair] = Counter()
        for pair, count in terms.listed():
            counts[labels.setdefault(pairs.irrep(pair, nc), pair)] += count
        return Terms(Weights.of(counts), nc)

    @property
    def counts(self) -> list[int]:
        counts: list[int] = self.weights.counts.tolist()
        return counts

    def listed(self) -> list[tuple[Pair, int]]:
        """Each multiplet with its multiplicity, in the order of all listings."""
        return sorted(zip(self.weights.pairs(), self.counts), key=lambda term: pairs.order(term[0]))

    @cached_property
    def by_irrep(self) -> dict[Pair, int]:
        return {pairs.irrep(pair, self.nc): n for pair, n in zip(self.weights.pairs(), self.counts)}

    def __len__(self) -> int:
        return len(self.weights.counts)

    def conjugate(self) -> Terms:
        return Terms(self.weights.conjugate(), self.nc)

    def scaled(self, factor: int) -> Terms:
        return Terms(Weights(*merge(*self.weights.scaled(factor))), self.nc)

    def __add__(self, other: Terms) -> Terms:
        return Terms.merged(Weights.total([self.weights, other.weights]), self.nc)

    def __mul__(self, other: Terms) -> Terms:
        return product([(self, 1), (other, 1)], self.nc)

    def __pow__(self, exponent: int) -> Terms:
        return product([(self, exponent)], self.nc)

    def young_power(self, shape: Rows) -> Terms:
        check_product([(self.weights, sum(shape))], self.nc)
        return Terms.merged(young_power(self.weights, shape, self.nc), self.nc)


def product(powers: Sequence[tuple[Terms, int]], nc: int | None) -> Terms:
    """The product of factors, each with its exponent. Gluons go first, all at once."""
    factors = [(terms.weights, exponent) for terms, exponent in powers if exponent]
    check_product(factors, nc)
    gluons = sum(exponent for weights, exponent in factors if is_adjoint(weights))
    others = [weights for weights, n in factors if not is_adjoint(weights) for _ in range(n)]
    result = adjoint_power(gluons, nc) if gluons else None
    for weights in others:
        result = weights if result is None else multiply(result, weights, nc)
    return Terms.merged(result or Weights.of({pairs.SINGLET: 1}), nc)
