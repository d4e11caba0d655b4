"""Products and powers in any product of SU(n), SO(n), Sp(n) and U(1), on tables of irreps.

One rule does it all, that of Brauer and Klimyk. The product of the irrep λ with a sum has a term
for each weight w of that sum: λ + w, reflected past the Weyl vector (`weyl_group.reflected`).
With λ = 0 it turns weights into irreps. With k w in place of w it multiplies by the power sum
p_k(g) = χ(g^k), from which Newton's identity builds the symmetrized powers.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import accumulate, islice, pairwise
from math import exp, lcm, log, prod
from operator import add

import numpy as np
from more_itertools import flatten

from multiplets.base import limits
from multiplets.base.arrays import Array, distinct, largest, merge, narrowed, with_room
from multiplets.base.limits import Cost
from multiplets.groups import algebras, weyl_group
from multiplets.groups.algebras import Simple
from multiplets.groups.freudenthal import dominant_weights, weight_counts
from multiplets.groups.irrep_notation import OneIrrep
from multiplets.groups.product_groups import Subgroup, Term
from multiplets.young import permutations
from multiplets.young.decomposition import Conjugate, Plan, ProductPlan, SumPlan, Symmetrized
from multiplets.young.pairs import Rows
from multiplets.young.products.plethysm import newton
from multiplets.young.products.weight_table import WeightTable

_PIECE = 2**21
"""The most array entries that the rule works on at a time."""
_ENTRY_OPERATIONS, _CALL_OPERATIONS, _WEIGHT_OPERATIONS = 15, 200_000, 5_000
"""The work for an array entry of the rule, for any use of it, and for a dominant weight."""
_REFUSAL = "This product", "Take fewer or smaller factors."


@dataclass(frozen=True)
class CharacterRing:
    """The sums of irreps of one group, as tables.

    An irrep or a weight is a column of integers: the Dynkin labels of the simple factors, one after
    another, and then the charges. A charge q is stored as the whole number q · unit, with one of
    the `units` for each U(1).
    """

    groups: tuple[Simple, ...]
    units: tuple[int, ...]

    @staticmethod
    def of(group: Subgroup, terms: Iterable[Term], parts: int = 1) -> CharacterRing:
        """The ring whose units are `parts` times the common denominators of these charges."""
        charges = zip([Fraction(1)] * group.charges, *(term.charges for term in terms))
        units = (parts * lcm(*(charge.denominator for charge in row)) for row in charges)
        return CharacterRing(group.simple, tuple(units))

    @property
    def rows(self) -> list[slice]:
        """Where the Dynkin label of each simple factor stands."""
        ends = accumulate((group.rank for group in self.groups), initial=0)
        return [slice(start, stop) for start, stop in pairwise(ends)]

    @property
    def rank(self) -> int:
        """The number of rows above the charges."""
        return sum(group.rank for group in self.groups)

    @property
    def singlet(self) -> WeightTable:
        return WeightTable(np.zeros((self.rank + len(self.units), 1), np.int8), np.ones(1, int))

    def whole(self, term: Term) -> list[int]:
        """The charges as they are stored."""
        return [int(charge * unit) for charge, unit in zip(term.charges, self.units)]

    def table(self, terms: Sequence[Term]) -> WeightTable:
        columns = np.array([[*flatten(term.dynkin), *self.whole(term)] for term in terms], object)
        counts = np.array([term.multiplicity for term in terms], object)
        table = columns.reshape(-1, self.rank + len(self.units)).T
        return WeightTable(*merge(narrowed(table), narrowed(counts)))

    def terms(self, irreps: WeightTable) -> tuple[Term, ...]:
        """By dimension, then by falling charges and Dynkin labels, if the table is merged."""
        labels = [_shared(irreps.table[rows]) for rows in self.rows]
        table, places = distinct(irreps.table[self.rank :])
        charges = [tuple(map(Fraction, column, self.units)) for column in table.T.tolist()]
        terms = [
            Term(self.groups, tuple(dynkin), charges[place], count)
            for place, count, *dynkin in zip(places.tolist(), irreps.counts.tolist(), *labels)
        ]
        order = np.lexsort((-np.arange(len(terms)), -places, narrowed(self.dimensions(irreps))))
        return tuple(terms[place] for place in order.tolist())

    def dimensions(self, irreps: WeightTable) -> Array:
        found = np.ones(len(irreps.counts), object)
        for group, rows in zip(self.groups, self.rows):
            table, places = distinct(irreps.table[rows])
            found *= algebras.dimensions(group, table)[places]
        return found

    def largest(self, irreps: WeightTable) -> int:
        """The dimension of the largest irrep."""
        return int(self.dimensions(irreps).max(initial=0))

    def weights_of_largest(self, irreps: WeightTable) -> float:
        """How many weights the largest irrep has, for early refusals. 0 if that irrep is small."""
        if limits.MULTIPLETS.allows(self.largest(irreps)):
            return 0
        return prod(weight_counts(*each)[1] for each in zip(self.groups, self._top(irreps)))

    def _top(self, irreps: WeightTable) -> list[Rows]:
        """The Dynkin labels of the largest irrep."""
        column = irreps.table[:, self.dimensions(irreps).argmax()]
        return [tuple(column[rows].tolist()) for rows in self.rows]

    def _check_power(self, first: WeightTable, second: WeightTable, n: int = 1) -> None:
        """Refuse λ ⊗ μ^n before the weights of μ are found, if those are many.

        λ ⊗ μ has no more irreps than μ has weights, or than λ + μ has dominant weights.
        """
        weights = self.weights_of_largest(second)
        if len(first.counts) and not limits.MULTIPLETS.allows(weights):
            terms = prod(
                min(weight_counts(group, tuple(map(add, a, b)))[0], weight_counts(group, b)[1])
                for group, a, b in zip(self.groups, self._top(first), self._top(second))
            )
            limits.MULTIPLETS.check(terms, *_REFUSAL, up_to=True)
            if n > 1:
                Cost(_ENTRY_OPERATIONS * self.rank * terms * weights).check(*_REFUSAL)

    def evaluated(
        self, plan: Plan, table: Callable[[Sequence[Term]], WeightTable] | None = None
    ) -> WeightTable:
        """Work out a product. `table` makes a table of the irreps in it, and may branch them."""
        table = table or self.table
        match plan:
            case OneIrrep():
                return table([plan.with_copies])
            case SumPlan(parts):
                irreps = table([part.with_copies for part in parts if isinstance(part, OneIrrep)])
                others = (self.evaluated(p, table) for p in parts if not isinstance(p, OneIrrep))
                return self.total([irreps, *others])
            case ProductPlan(powers):
                return self.product((self.evaluated(base, table), n) for base, n in powers if n)
            case Symmetrized(inside, shape):
                return self.young_power(self.evaluated(inside, table), shape)
            case Conjugate(inside):
                return self.conjugate(self.evaluated(inside, table))
        return self.table([])  # empty brackets

    def total(self, parts: Sequence[WeightTable]) -> WeightTable:
        """The direct sum, with equal columns merged."""
        table, counts = merge(*(np.concatenate(arrays, -1) for arrays in zip(*parts)))
        return WeightTable(narrowed(table) if table.dtype == object else table, narrowed(counts))

    def _piled(self, parts: list[WeightTable], more: WeightTable) -> list[WeightTable]:
        """The parts of a sum and one more, which are merged once they take much memory."""
        parts = [*parts, more]
        is_large = len(parts) > 64 or sum(part.table.size for part in parts[1:]) > 8 * _PIECE
        return [self.total(parts)] if is_large else parts

    def conjugate(self, irreps: WeightTable) -> WeightTable:
        labels = (
            algebras.conjugate(group, tuple(range(rows.start, rows.stop)))
            for group, rows in zip(self.groups, self.rows)
        )
        table = np.concatenate((irreps.table[list(flatten(labels))], -irreps.table[self.rank :]))
        return WeightTable(*merge(table, irreps.counts))

    def weights(self, irreps: WeightTable) -> WeightTable:
        """Each weight of a sum, with its multiplicity.

        The largest irrep is taken first. Its work, times the irreps that are left, is the estimate.
        """
        parts = [WeightTable(irreps.table[:, :0], irreps.counts[:0])]
        for left, place in reversed([*enumerate(np.argsort(self.dimensions(irreps)).tolist())]):
            column = irreps.table[:, [place]]
            found = WeightTable(column[self.rank :], irreps.counts[[place]])
            for group, rows in reversed([*zip(self.groups, self.rows)]):
                found = _joined(dominant_weights(group, tuple(column[rows, 0].tolist())), found)
            Cost(_WEIGHT_OPERATIONS * len(found.counts) * left).check(*_REFUSAL)
            parts = self._piled(parts, found)
        table, counts = self.total(parts)
        dominant = WeightTable(table.astype(self._type(table)), counts)
        return weyl_group.orbits(dominant, weyl_group.simple_roots(self.groups))

    def states(self, terms: Iterable[Term]) -> list[Rows]:
        """The weight of each state of some small irreps, term by term."""
        each = (self.weights(self.table([term])) for term in terms)
        return [w for table, n in each for w in zip(*table.repeat(n.astype(int), 1).tolist())]

    def _type(self, table: Array, growth: int = 0) -> np.dtype[np.generic]:
        """The narrowest integers that hold any reflection of w + ρ, with `growth` to spare.

        No entry of such a reflection is above 2 Σ_i |w_i + 1|.
        """
        reach = 2 * largest(abs(table[: self.rank].astype(np.int64) + 1).sum(0))
        return np.min_scalar_type(-max(reach, largest(table)) - growth - 2)

    def times(self, irreps: WeightTable, weights: WeightTable, k: int = 1) -> WeightTable:
        """The rule of Brauer and Klimyk: reflect each λ + k w, in pieces that fit into memory."""
        Cost(_work(irreps, weights)).check(*_REFUSAL)
        kind = self._type(irreps.table, k * largest(weights.table) + k)
        highest = irreps.table.astype(kind)
        counts = with_room(irreps.counts, largest(weights.counts))
        roots, height = weyl_group.simple_roots(self.groups), len(highest)
        across = max(1, min(len(weights.counts), _PIECE // height))  # weights in one piece
        down = max(1, _PIECE // (height * across))  # and irreps
        parts = [WeightTable(highest[:, :0], counts[:0])]
        for some in (slice(i, i + down) for i in range(0, len(counts), down)):
            for other in (slice(j, j + across) for j in range(0, len(weights.counts), across)):
                steps = k * weights.table[:, None, other].astype(kind)
                table = (highest[:, some, None] + steps).reshape(height, -1)
                shifted = WeightTable(table, np.outer(counts[some], weights.counts[other]).ravel())
                parts = self._piled(parts, weyl_group.reflected(shifted, 0, roots))
        found = self.total(parts)
        limits.MULTIPLETS.check(len(found.counts), *_REFUSAL)
        return found

    def product(self, powers: Iterable[tuple[WeightTable, int]]) -> WeightTable:
        """Π factor^exponent. It starts from the largest factor, which then needs no weights."""
        powers = [(factor, n) for factor, n in powers if n] or [(self.singlet, 1)]
        powers.sort(key=lambda power: -self.largest(power[0]))
        found, forecast, done = powers[0][0], _Forecast(sum(n for _, n in powers)), 1
        powers[0] = found, powers[0][1] - 1
        for factor, n in (power for power in powers if power[1]):
            self._check_power(found, factor, n)
            weights = self.weights(factor)
            for _ in range(n):
                forecast.work += _work(found, weights)
                found, done = self.times(found, weights), done + 1
                forecast.check(done, len(found.counts))
        return found

    def young_power(self, irreps: WeightTable, shape: Rows) -> WeightTable:
        """The part of a power with the symmetry of a diagram."""
        if sum(shape) < 2:
            return self.product([(irreps, sum(shape))])
        diagrams = sum(1 for _ in islice(permutations.inside(shape), 200_000))
        Cost(_CALL_OPERATIONS * diagrams * sum(shape)).check(*_REFUSAL)
        self._check_power(irreps, irreps, sum(shape) - 1)
        weights, forecast = self.weights(irreps), _Forecast(sum(shape))

        def times_power_sum(part: WeightTable, k: int) -> WeightTable:
            forecast.work += _work(part, weights)
            return self.times(part, weights, k)

        found = self.singlet
        for rows, found in newton(shape, self.singlet, times_power_sum):  # noqa: B007
            forecast.check(sum(rows))
        return found


def _shared(table: Array) -> list[Rows]:
    """The columns as tuples. Equal ones share a tuple, which saves time and memory."""
    table, places = distinct(table)
    labels = list(zip(*table.tolist()))
    return [labels[place] for place in places.tolist()]


def _joined(upper: WeightTable, lower: WeightTable) -> WeightTable:
    """The weights of a product of two groups: each column of one above each column of the other."""
    size = len(upper.counts), len(lower.counts)
    limits.ARRAY.check(size[0] * size[1] * (len(upper.table) + len(lower.table) + 8), *_REFUSAL)
    table = np.concatenate((upper.table.repeat(size[1], 1), np.tile(lower.table, size[0])))
    counts = np.outer(with_room(upper.counts, largest(lower.counts)), lower.counts)
    return WeightTable(table, counts.ravel())


def _work(irreps: WeightTable, weights: WeightTable) -> int:
    return _CALL_OPERATIONS + _ENTRY_OPERATIONS * irreps.table.size * len(weights.counts)


@dataclass
class _Forecast:
    """Refuses a long power early.

    After n factors, the work and the number of terms are each close to c·n^p. Their values at n
    and at n/2 fix c and p, and so the values at the end.
    """

    factors: int
    work: int = 0
    past: dict[int, tuple[int, int]] = field(default_factory=dict)

    def check(self, done: int, terms: int = 1) -> None:
        now = self.past[done] = self.work, max(terms, 1)
        if self.work > 5e8 and (then := self.past.get(done // 2)):
            beyond = log(self.factors / done) / log(done / (done // 2))
            work, size = (a * exp(min(beyond * log(a / b), 500)) for a, b in zip(now, then))
            Cost(work).check(*_REFUSAL)
            limits.MULTIPLETS.check(size, *_REFUSAL)
