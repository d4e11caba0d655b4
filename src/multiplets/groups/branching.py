"""`branch`, and its result."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import accumulate, pairwise, product
from math import exp, lcm, log
from typing import NamedTuple

import numpy as np
from more_itertools import flatten

from multiplets.base import limits
from multiplets.base.arrays import distinct, largest, merge, narrowed, with_room
from multiplets.base.display import Displayed
from multiplets.base.errors import LimitError
from multiplets.base.limits import Cost, Limit
from multiplets.base.scalar import ColorGroup
from multiplets.base.text import tidy
from multiplets.groups import algebras, block_branching, weight_branching
from multiplets.groups.algebras import Simple
from multiplets.groups.embeddings import Embedding, embedding
from multiplets.groups.product_groups import Subgroup, Term, dimension, split_parent, written
from multiplets.young import notation, pairs
from multiplets.young.decomposition import parse_product
from multiplets.young.multiplet import DirectSum, Multiplet, from_terms, shared_terms
from multiplets.young.products.product_cost import check_branching
from multiplets.young.products.weight_table import (
    ENTRY_BYTES,
    SMALLER_MULTIPLETS,
    WeightTable,
    metered,
)

# Whether a branching is within the limits, though its size depends on how much merges.
#
# For one irrep, that size is close to a power of the dimension, which two smaller irreps of the
# same
# shape tell. Any other branching runs on a budget that it reaches soon or never.

Rule = Callable[[WeightTable], WeightTable]

_ENTRY_OPERATIONS = 15
_TRIAL = Limit(limits.BRANCHING.unit, 20_000_000)
"""About a tenth of a second: up to here a branching is simply done."""
_ADMITTED = Limit(limits.BRANCHING.unit, 4 * limits.WORK.most // _ENTRY_OPERATIONS)
"""What ends a branching whose forecast was far too low."""
_TELLING_ENTRIES = 3_000_000
_MOST_COLORS = 30
"""With more colors, even the smallest irreps are too slow to try."""
_SCALES = 64


class _Run(NamedTuple):
    log_dimension: float
    entries: int
    widest: int
    terms: int


def within_limits(rule: Rule, terms: WeightTable, nc: int) -> WeightTable:
    """The result of a rule, or an early refusal."""
    limit = limits.BRANCHING
    if len(terms.counts) == 1 and nc <= _MOST_COLORS:
        with suppress(LimitError), metered(_TRIAL):
            return rule(terms)
        runs = list(_smaller_runs(rule, terms, nc))
        if len(runs) > 1:
            _check_forecast(runs[-2], runs[-1], _log_dimension(terms, nc))
            limit = _ADMITTED
    with metered(limit):
        return rule(terms)


def _log_dimension(irrep: WeightTable, nc: int) -> float:
    return log(pairs.dimension(irrep.pairs()[0], nc))


def _smaller_runs(rule: Rule, irrep: WeightTable, nc: int) -> Iterator[_Run]:
    """Ever larger scale models of an irrep, each of four times the dimension or more."""
    highest, reached = irrep.widened(nc).table.astype(np.int64), 0.0
    highest -= highest[nc // 2]
    for scale in range(1, _SCALES):
        model = WeightTable(np.sign(highest) * (abs(highest) * scale // _SCALES), irrep.counts)
        if (size := _log_dimension(model, nc)) < reached + log(4):
            continue
        try:
            with metered(_TRIAL) as meter:
                found = rule(model)
        except LimitError:
            return
        yield _Run(size, meter.total + 1, meter.widest + 1, len(found.counts))
        if meter.total > _TELLING_ENTRIES:
            return
        reached = size


def _check_forecast(first: _Run, second: _Run, log_dimension: float) -> None:
    steps = (log_dimension - second.log_dimension) / (second.log_dimension - first.log_dimension)

    def grown(before: int, after: int) -> float:
        return after * exp(min(steps * log(after / before), 500))

    work = _ENTRY_OPERATIONS * grown(first.entries, second.entries)
    memory = ENTRY_BYTES * grown(first.widest, second.widest)
    Cost(work, memory).check("This branching", SMALLER_MULTIPLETS)
    limits.MULTIPLETS.check(grown(first.terms, second.terms), "This branching", SMALLER_MULTIPLETS)


# Restricting a sum to a subgroup.
#
# An irrep of the subgroup is one column of integers: its Dynkin labels, one after another, and then
# its charges in units that make them whole.


def restrict(terms: WeightTable, embedding: Embedding) -> tuple[Term, ...]:
    """The irreps of the subgroup: by dimension, then by falling charges and Dynkin labels."""
    if not len(terms.counts):
        return ()
    charges = zip(*(term.charges for term in embedding))
    units = [lcm(*(charge.denominator for charge in column)) for column in charges]
    rule = by_blocks if suits_blocks(embedding) else by_weights
    found = within_limits(lambda some: rule(some, embedding, units), terms, dimension(embedding))
    limits.MULTIPLETS.check(len(found.counts), "This branching", SMALLER_MULTIPLETS)
    return _listed(found, embedding[0].groups, units)


def suits_blocks(embedding: Embedding) -> bool:
    """Whether each simple factor is the SU(n) of one block, with few singlets beside them.

    The rule for blocks keeps each singlet apart, even where the subgroup cannot.
    """
    groups = embedding[0].groups
    acting = [
        (g, term) for term in embedding for g, dynkin in zip(groups, term.dynkin) if any(dynkin)
    ]
    if len(acting) > len(groups) or any(g != Simple("SU", dimension([t])) for g, t in acting):
        return False
    singlets = dimension(embedding) - sum(group.n for group in groups)
    return singlets <= len(embedding[0].charges) + max(term.dimension for term in embedding)


def by_blocks(terms: WeightTable, embedding: Embedding, units: Sequence[int]) -> WeightTable:
    """Split off one block after another. The largest goes first, since it is what is left."""
    copies = [term for term in embedding for _ in range(term.multiplicity)]
    copies.sort(key=lambda term: -term.dimension)
    sizes = [term.dimension for term in copies]
    table, counts = block_branching.split(terms, sizes)
    parts = np.split(table.astype(np.int64), np.cumsum(sizes[:-1], dtype=int))
    labels = {}
    for term, part in zip(copies, parts):
        for k, dynkin in enumerate(term.dynkin):
            if any(dynkin):  # the fundamental of SU(n), or its conjugate
                label = part[:-1] - part[1:]
                labels[k] = label if dynkin[0] else label[::-1]
    boxes = np.array([part.sum(0) for part in parts])
    charges = narrowed(np.array([_whole(term, units) for term in copies], object).T)
    charges = with_room(charges, len(boxes) * largest(boxes)) @ boxes
    return WeightTable(
        *merge(np.concatenate([*(labels[k] for k in sorted(labels)), charges]), counts)
    )


def by_weights(terms: WeightTable, embedding: Embedding, units: Sequence[int]) -> WeightTable:
    """The rule for any embedding, from the weights that the colors become."""
    states = []
    for term in embedding:
        factors = (algebras.weights(*irrep).elements() for irrep in zip(term.groups, term.dynkin))
        weights = [(*flatten(labels), *_whole(term, units)) for labels in product(*factors)]
        states += weights * term.multiplicity
    return weight_branching.decomposed(terms, states, embedding[0].groups)


def _whole(term: Term, units: Sequence[int]) -> list[int]:
    return [int(charge * unit) for charge, unit in zip(term.charges, units)]


def _rows(groups: Sequence[Simple]) -> list[slice]:
    """Where the Dynkin label of each simple factor stands."""
    ends = accumulate((group.rank for group in groups), initial=0)
    return [slice(start, stop) for start, stop in pairwise(ends)]


def _listed(
    found: WeightTable, groups: tuple[Simple, ...], units: Sequence[int]
) -> tuple[Term, ...]:
    """Many terms share a label or their charges, which are made once."""
    columns = []
    dimensions = np.ones(len(found.counts), object)
    for group, rows in zip(groups, _rows(groups)):
        table, places = distinct(found.table[rows])
        labels = [tuple(label) for label in table.T.tolist()]
        dimensions *= np.array([algebras.dimension(group, one) for one in labels], object)[places]
        columns.append([labels[place] for place in places.tolist()])
    whole = found.table[len(found.table) - len(units) :]
    table, places = distinct(whole)
    charges = [tuple(map(Fraction, column, units)) for column in table.T.tolist()]
    terms = [
        Term(groups, tuple(dynkin), charges[place], count)
        for place, count, *dynkin in zip(places.tolist(), found.counts.tolist(), *columns)
    ]
    # The columns come in lexicographic order.
    order = np.lexsort((-np.arange(len(terms)), -places, narrowed(dimensions)))
    return tuple(terms[place] for place in order.tolist())


@dataclass(frozen=True, repr=False)
class Branching(Displayed):
    """The irreps of a subgroup that a sum of multiplets becomes. It iterates over its `terms`."""

    factors: str = field(compare=False)
    """What was branched, in the user's words."""
    total: DirectSum
    subgroup: Subgroup
    fundamental: tuple[Term, ...]
    terms: tuple[Term, ...]

    @property
    def nc(self) -> int:
        return dimension(self.fundamental)

    @property
    def dimension(self) -> int:
        return dimension(self.terms)

    def __iter__(self) -> Iterator[Term]:
        return iter(self.terms)

    def __len__(self) -> int:
        return len(self.terms)

    def __str__(self) -> str:
        return (
            f"SU({self.nc}) -> {self.subgroup}, with {self.nc} = {written(self.fundamental)}\n"
            f"{self.factors} = {written(self.terms)}"
        )

    def __repr__(self) -> str:
        return (
            f"branch({self.factors!r}, {str(self.subgroup)!r}, nc={self.nc}, "
            f"fundamental={written(self.fundamental)!r})"
        )


def branch(
    factors: str | Multiplet | DirectSum,
    subgroup: str,
    nc: int | None = None,
    fundamental: str | None = None,
) -> Branching:
    """Restrict a multiplet or a product to a product of SU(n), SO(n), Sp(2n) and U(1) factors.

    `fundamental` says what the fundamental becomes, for any embedding but the usual one.

    >>> print(branch("10", "SU(3) x SU(2) x U(1)"))
    SU(5) -> SU(3) x SU(2) x U(1), with 5 = (3,1)(2) + (1,2)(-3)
    10 = (1,1)(-6) + (3bar,1)(4) + (3,2)(-1)
    """
    parent, subgroup = split_parent(subgroup)
    group, nc = Subgroup.parse(subgroup), (ColorGroup.of(nc) | ColorGroup.of(parent)).nc
    if isinstance(factors, Multiplet | DirectSum):
        embedded = embedding(group, (ColorGroup(nc) | ColorGroup(factors.nc)).nc, fundamental)
        terms, _ = shared_terms([factors, Multiplet(nc=dimension(embedded))])
        words = str(factors)
    else:
        words = tidy(factors)
        embedded = embedding(group, nc or notation.dynkin_nc(words), fundamental)
        plan, nc = parse_product(words, dimension(embedded))
        check_branching(plan.sharp_size(nc), dimension(embedded))
        terms = plan.terms(nc)
    return Branching(words, from_terms(terms), group, embedded, restrict(terms.weights, embedded))
