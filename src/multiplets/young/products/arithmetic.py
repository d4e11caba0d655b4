"""The arithmetic behind `DirectSum`: each operation checks its cost, and then chooses a rule.

NumPy is slow to load and small sums need none, so the rules on arrays are imported on first use.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cached_property, partial, reduce
from typing import TYPE_CHECKING

from multiplets.base.errors import MultipletsError
from multiplets.young import pairs
from multiplets.young.pairs import Pair, Rows
from multiplets.young.products.small_products import Counts, small_product

if TYPE_CHECKING:
    from multiplets.young.products.weight_table import WeightTable

_FEW = 500
"""So few terms are added and listed quicker from a dictionary than from arrays."""


class ArraySum:
    """The multiplets of a sum at general or fixed Nc, with one label for each irrep.

    It is made as the plain dictionary `by_pair` or as the arrays `weights`, and makes the other
    when that is asked for. `power` is the factor and the exponent, if it was made as a power.
    """

    is_plain = False
    power: tuple[ArraySum, int] | None = None

    def __init__(
        self, terms: Counts | WeightTable, nc: int | None, power: tuple[ArraySum, int] | None = None
    ) -> None:
        self.nc, self.power = nc, power
        if isinstance(terms, dict):
            self.by_pair, self.is_plain = terms, len(terms) <= _FEW
        else:
            self.weights = terms

    @cached_property
    def weights(self) -> WeightTable:
        from multiplets.young.products.weight_table import WeightTable

        return WeightTable.of(self.by_pair)

    @cached_property
    def by_pair(self) -> Counts:
        return dict(zip(self.weights.pairs(), self.counts))

    @staticmethod
    def of(counts: Mapping[Pair, int], nc: int | None) -> ArraySum:
        return ArraySum.merged({pair: n for pair, n in counts.items() if n}, nc)

    @staticmethod
    def merged(terms: Counts | WeightTable, nc: int | None) -> ArraySum:
        """Labels that differ by full columns are one irrep, which takes the first of them."""
        total = ArraySum(terms, nc)
        if nc is None or len(_quark_numbers(terms)) <= 1:
            return total
        labels: dict[Pair, Pair] = {}
        counts: Counts = {}
        for pair, n in total.listed():
            first = labels.setdefault(pairs.irrep(pair, nc), pair)
            counts[first] = counts.get(first, 0) + n
        return ArraySum(counts, nc)

    @property
    def counts(self) -> list[int]:
        return list(self.by_pair.values()) if self.is_plain else self.weights.counts.tolist()

    def listed(self) -> list[tuple[Pair, int]]:
        """Each multiplet with its multiplicity, in the order of all listings."""
        if self.is_plain:
            return [(pair, self.by_pair[pair]) for pair in sorted(self.by_pair, key=pairs.order)]
        diagrams, quarks, antiquarks, counts = self.weights.listed()
        return [((diagrams[q], diagrams[a]), n) for q, a, n in zip(quarks, antiquarks, counts)]

    @cached_property
    def by_irrep(self) -> Counts:
        if self.nc is None:
            return self.by_pair
        return {pairs.irrep(pair, self.nc): n for pair, n in self.by_pair.items()}

    def __len__(self) -> int:
        return len(self.by_pair if self.is_plain else self.weights.counts)

    @property
    def is_adjoint(self) -> bool:
        return len(self) == 1 and self.by_pair == {pairs.GLUON: 1}

    def conjugate(self) -> ArraySum:
        power = self.power and (self.power[0].conjugate(), self.power[1])
        if self.is_plain:
            return ArraySum({(a, q): n for (q, a), n in self.by_pair.items()}, self.nc, power)
        return ArraySum(self.weights.conjugate(), self.nc, power)

    def scaled(self, factor: int) -> ArraySum:
        if self.is_plain or not factor:
            return ArraySum({p: n * factor for p, n in self.by_pair.items() if factor}, self.nc)
        return ArraySum(self.weights.scaled(factor), self.nc)

    def __add__(self, other: ArraySum) -> ArraySum:
        if not (self.is_plain and other.is_plain):
            return ArraySum.merged(self.weights.total([self.weights, other.weights]), self.nc)
        added = {pair: n + self.by_pair.get(pair, 0) for pair, n in other.by_pair.items()}
        return ArraySum.merged(self.by_pair | added, self.nc)

    def __mul__(self, other: ArraySum) -> ArraySum:
        powers = [(self, 1), (other, 1)]
        single = self.is_plain and other.is_plain and len(self.by_pair) == len(other.by_pair) == 1
        if single and (found := small_product(self.by_pair, other.by_pair, self.nc)):
            return ArraySum(found, self.nc, _common_power(powers))  # as below, but quicker
        return product(powers, self.nc)

    def __pow__(self, exponent: int) -> ArraySum:
        return product([(self, exponent)], self.nc)

    def young_power(self, shape: Rows) -> ArraySum:
        from multiplets.young.products.plethysm import young_power
        from multiplets.young.products.product_cost import check_young_power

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
        from multiplets.young.products.plethysm import young_powers
        from multiplets.young.products.product_cost import check_symmetry_types

        if n == 1:
            return {(1,): self}
        check_symmetry_types(self.weights, n, self.nc)
        parts = young_powers(self.weights, n, self.nc).items()
        return {shape: ArraySum.merged(part, self.nc) for shape, part in parts if len(part.counts)}


def product(powers: Sequence[tuple[ArraySum, int]], nc: int | None) -> ArraySum:
    """The product of factors, each with its exponent. It stays plain as long as it is small."""
    left = [terms for terms, n in powers[::-1] for _ in range(n)]  # the next factor is the last
    if len(left) < 2:
        return left[0] if left else ArraySum({pairs.SINGLET: 1}, nc)
    if sum(n for terms, n in powers if terms.is_adjoint) < 3:  # more gluons have their own rule
        while len(left) > 1 and left[-1].is_plain and left[-2].is_plain:
            if (found := small_product(left[-1].by_pair, left[-2].by_pair, nc)) is None:
                break
            left[-2:] = [ArraySum(found, nc)]
    total = ArraySum.merged(_on_arrays(powers, left[::-1], nc) if left[1:] else left[0].by_pair, nc)
    total.power = _common_power([(terms, n) for terms, n in powers if n])
    return total


def _quark_numbers(terms: Counts | WeightTable) -> set[int]:
    if isinstance(terms, dict):
        return set(map(pairs.quark_number, terms))
    return set(terms.table.sum(0).tolist())


def _on_arrays(
    powers: Sequence[tuple[ArraySum, int]], left: Sequence[ArraySum], nc: int | None
) -> WeightTable:
    """Check the whole product, and multiply the factors that are left. Gluons go all at once."""
    from multiplets.young.products.adjoint_powers import adjoint_power
    from multiplets.young.products.littlewood_richardson import multiply
    from multiplets.young.products.product_cost import check_powers

    check_powers([(terms.weights, n) for terms, n in powers], nc)
    tables = [terms.weights for terms in left if not terms.is_adjoint]
    if gluons := len(left) - len(tables):
        tables.insert(0, adjoint_power(gluons, nc))
    return reduce(partial(multiply, nc=nc), tables)


def _common_power(powers: Sequence[tuple[ArraySum, int]]) -> tuple[ArraySum, int] | None:
    """The product as a power of one factor, if it is one. (g g) g is the cube of g."""
    first = powers[0][0]
    for other, _ in powers[1:]:
        if len(other) != len(first) or other.by_irrep != first.by_irrep:
            break
    else:
        return first, sum(n for _, n in powers)
    for terms, _ in powers:
        if terms.power:
            opened = [(terms.power or (terms, 1), n) for terms, n in powers]
            return _common_power([(factor, inner * n) for (factor, inner), n in opened])
    return None
