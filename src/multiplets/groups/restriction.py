"""Restricting a sum to a subgroup: the choice of a rule, its limits, and the order of the terms.

In the tables here, an irrep of the subgroup is one column of integers: the Dynkin labels of the
simple factors, one after another, and then the charges in units that make them whole.
"""

from collections.abc import Callable, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import accumulate, pairwise, product
from math import exp, lcm, log

import numpy as np
from more_itertools import flatten

from multiplets.base import limits
from multiplets.base.arrays import distinct, largest, merge, narrowed, with_room
from multiplets.base.errors import LimitError
from multiplets.base.limits import SMALLER_MULTIPLETS, Cost, Limit, metered
from multiplets.groups import algebras, block_branching, weight_branching
from multiplets.groups.algebras import Simple
from multiplets.groups.embeddings import Embedding
from multiplets.groups.product_groups import Term, dimension
from multiplets.young import pairs
from multiplets.young.products.weight_table import WeightTable

Rule = Callable[[WeightTable], WeightTable]

_ENTRY_OPERATIONS = 15
_TRIAL = Limit(limits.BRANCHING.unit, 20_000_000)
"""About a tenth of a second: up to here a branching is simply done."""
_ADMITTED = Limit(limits.BRANCHING.unit, 4 * limits.WORK.most // _ENTRY_OPERATIONS)
"""What ends a branching whose estimate was far too low."""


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
    """Whether each simple factor is the SU(n) of one block of colors, and few colors are left over.

    `by_blocks` makes each such color a block with its own U(1), which is slow if there are many.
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
    """Split off one block after another. The largest is what remains, which saves the most work."""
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
    """The rule for any embedding, from the weight of the subgroup that each color has."""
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
    """The columns as terms, in order. Labels and charges that many terms share are made once."""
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


def within_limits(rule: Rule, terms: WeightTable, nc: int) -> WeightTable:
    """Apply a rule under a meter, since its work depends on how many columns merge on the way.

    The meter allows about a second. One irrep may take minutes, if its estimate allows it.
    """
    limit = limits.BRANCHING
    if len(terms.counts) == 1 and nc <= 30:  # with more colors, even small irreps are slow to try
        with suppress(LimitError), metered(_TRIAL):
            return rule(terms)
        if estimate := _extrapolated(rule, terms, nc):
            entries, widest, found = estimate
            cost = Cost(_ENTRY_OPERATIONS * entries, limits.ENTRY_BYTES * widest)
            cost.check("This branching", SMALLER_MULTIPLETS)
            limits.MULTIPLETS.check(found, "This branching", SMALLER_MULTIPLETS)
            limit = _ADMITTED
    with metered(limit):
        return rule(terms)


def _extrapolated(rule: Rule, irrep: WeightTable, nc: int) -> list[float]:
    """The entries of all steps, those of the widest, and the number of terms; or nothing.

    Each is close to c·dim^p. Two smaller irreps, with all rows scaled down alike, fix c and p.
    """
    highest = irrep.widened(nc).table.astype(np.int64)
    highest -= highest[nc // 2]
    sizes, runs = [0.0], []  # logarithms: of the dimension, and of the three numbers
    with suppress(LimitError):
        for scale in range(1, 64):
            smaller = WeightTable(np.sign(highest) * (abs(highest) * scale // 64), irrep.counts)
            if (size := log(pairs.dimension(smaller.pairs()[0], nc))) >= sizes[-1] + log(4):
                with metered(_TRIAL) as meter:
                    found = len(rule(smaller).counts)
                sizes.append(size)
                runs.append(np.log([meter.total + 1, meter.widest + 1, found]))
                if meter.total > 3_000_000:
                    break
    if len(runs) < 2:
        return []
    beyond = (log(pairs.dimension(irrep.pairs()[0], nc)) - sizes[-1]) / (sizes[-1] - sizes[-2])
    return [exp(min(x, 500)) for x in runs[-1] + beyond * (runs[-1] - runs[-2])]
