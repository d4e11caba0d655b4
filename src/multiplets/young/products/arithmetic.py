"""The arithmetic behind `DirectSum`: each operation checks its cost, and then chooses a rule."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from multiplets.base.arrays import merge
from multiplets.base.errors import MultipletsError
from multiplets.young import pairs
from multiplets.young.pairs import Pair, Rows
from multiplets.young.products.adjoint_powers import adjoint_power
from multiplets.young.products.littlewood_richardson import multiply
from multiplets.young.products.plethysm import young_power, young_powers
from multiplets.young.products.product_cost import (
    check_powers,
    check_symmetry_types,
    check_young_power,
)
from multiplets.young.products.weight_table import WeightTable


@dataclass(frozen=True, eq=False)
class ArraySum:
    """The multiplets of a sum at general or fixed Nc, with one label for each irrep."""

    weights: WeightTable
    nc: int | None
    power: tuple[ArraySum, int] | None = None
    """The factor and the exponent, if the sum was made as a power."""

    @staticmethod
    def of(counts: Mapping[Pair, int], nc: int | None) -> ArraySum:
        return ArraySum.merged(WeightTable.of({pair: n for pair, n in counts.items() if n}), nc)

    @staticmethod
    def merged(weights: WeightTable, nc: int | None) -> ArraySum:
        """Labels that differ by full columns are one irrep, which takes the first of them."""
        terms = ArraySum(weights, nc)
        if nc is None or len(set(weights.table.sum(0).tolist())) <= 1:
            return terms
        labels: dict[Pair, Pair] = {}
        counts: Counter[Pair] = Counter()
        for pair, count in terms.listed():
            counts[labels.setdefault(pairs.irrep(pair, nc), pair)] += count
        return ArraySum(WeightTable.of(counts), nc)

    @property
    def counts(self) -> list[int]:
        counts: list[int] = self.weights.counts.tolist()
        return counts

    def listed(self) -> list[tuple[Pair, int]]:
        """Each multiplet with its multiplicity, in the order of all listings."""
        diagrams, quarks, antiquarks, counts = self.weights.listed()
        return [((diagrams[q], diagrams[a]), n) for q, a, n in zip(quarks, antiquarks, counts)]

    @cached_property
    def by_irrep(self) -> dict[Pair, int]:
        return {pairs.irrep(pair, self.nc): n for pair, n in zip(self.weights.pairs(), self.counts)}

    def __len__(self) -> int:
        return len(self.weights.counts)

    def conjugate(self) -> ArraySum:
        power = self.power and (self.power[0].conjugate(), self.power[1])
        return ArraySum(self.weights.conjugate(), self.nc, power)

    def scaled(self, factor: int) -> ArraySum:
        return ArraySum(WeightTable(*merge(*self.weights.scaled(factor))), self.nc)

    def __add__(self, other: ArraySum) -> ArraySum:
        return ArraySum.merged(WeightTable.total([self.weights, other.weights]), self.nc)

    def __mul__(self, other: ArraySum) -> ArraySum:
        return product([(self, 1), (other, 1)], self.nc)

    def __pow__(self, exponent: int) -> ArraySum:
        return product([(self, exponent)], self.nc)

    def young_power(self, shape: Rows) -> ArraySum:
        if sum(shape) < 2:
            return self ** sum(shape)
        check_young_power(self.weights, shape, self.nc)
        return ArraySum.merged(young_power(self.weights, shape, self.nc), self.nc)

    def as_power(self) -> tuple[ArraySum, int]:
        """The factor and the exponent. A single multiplet is its own first power."""
        if self.power is None and self.counts != [1]:
            raise MultipletsError(
                "Only a power has symmetry types, and this sum was not made as one. "
                "Its factors must all be the same, as in g^4, 8 x 8 or (3 + 1)^2."
            )
        return self.power or (self, 1)

    def young_powers(self, n: int) -> dict[Rows, ArraySum]:
        """The parts of the n-th power that do not vanish, by their symmetry."""
        if n == 1:
            return {(1,): self}
        check_symmetry_types(self.weights, n, self.nc)
        parts = young_powers(self.weights, n, self.nc).items()
        return {shape: ArraySum.merged(part, self.nc) for shape, part in parts if len(part.counts)}


def product(powers: Sequence[tuple[ArraySum, int]], nc: int | None) -> ArraySum:
    """The product of factors, each with its exponent. Gluons go first, all at once."""
    powers = [(terms, n) for terms, n in powers if n]
    if [n for _, n in powers] == [1]:
        return powers[0][0]
    check_powers([(terms.weights, n) for terms, n in powers], nc)
    gluons = sum(n for terms, n in powers if terms.weights.is_adjoint)
    others = [terms for terms, n in powers if not terms.weights.is_adjoint for _ in range(n)]
    result = adjoint_power(gluons, nc) if gluons else None
    for terms in others:
        result = terms.weights if result is None else multiply(result, terms.weights, nc)
    total = ArraySum.merged(result or WeightTable.of({pairs.SINGLET: 1}), nc)
    return ArraySum(total.weights, nc, _common_power(powers))


def _common_power(powers: Sequence[tuple[ArraySum, int]]) -> tuple[ArraySum, int] | None:
    """The product as a power of one factor, if it is one. (g g) g is the cube of g."""
    if not powers:
        return None
    first, *others = factors = [terms for terms, _ in powers]
    if all(len(other) == len(first) and other.by_irrep == first.by_irrep for other in others):
        return first, sum(n for _, n in powers)
    if not any(terms.power for terms in factors):
        return None
    opened = [(terms.power or (terms, 1), n) for terms, n in powers]
    return _common_power([(factor, inner * n) for (factor, inner), n in opened])
