"""Restricting a sum of SU(Nc) to a subgroup: the choice of a rule, and its limits."""

from collections.abc import Callable
from contextlib import suppress
from math import exp, log

import numpy as np

from multiplets.base import limits
from multiplets.base.arrays import largest, merge, narrowed, with_room
from multiplets.base.errors import LimitError
from multiplets.base.limits import SMALLER_MULTIPLETS, Cost, Limit, metered
from multiplets.groups import block_branching, weight_branching
from multiplets.groups.algebras import Simple
from multiplets.groups.characters import CharacterRing
from multiplets.groups.embeddings import Embedding
from multiplets.groups.product_groups import Subgroup, Term, dimension
from multiplets.young import pairs
from multiplets.young.products.weight_table import WeightTable

Rule = Callable[[WeightTable], WeightTable]

_ENTRY_OPERATIONS = 15
_TRIAL = Limit(limits.BRANCHING.unit, 20_000_000)
"""About a tenth of a second: up to here a branching is simply done."""
_ADMITTED = Limit(limits.BRANCHING.unit, 4 * limits.WORK.most // _ENTRY_OPERATIONS)
"""What ends a branching whose estimate was far too low."""


def restrict(terms: WeightTable, subgroup: Subgroup, embedding: Embedding) -> tuple[Term, ...]:
    """The irreps of the subgroup: by dimension, then by falling charges and Dynkin labels."""
    if not len(terms.counts):
        return ()
    ring = CharacterRing.of(subgroup, embedding)
    rule = by_blocks if suits_blocks(embedding) else by_weights
    found = within_limits(lambda some: rule(some, embedding, ring), terms, dimension(embedding))
    limits.MULTIPLETS.check(len(found.counts), "This branching", SMALLER_MULTIPLETS)
    return ring.terms(found)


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


def by_blocks(terms: WeightTable, embedding: Embedding, ring: CharacterRing) -> WeightTable:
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
    charges = narrowed(np.array([ring.whole(term) for term in copies], object).T)
    charges = with_room(charges, len(boxes) * largest(boxes)) @ boxes
    return WeightTable(
        *merge(np.concatenate([*(labels[k] for k in sorted(labels)), charges]), counts)
    )


def by_weights(terms: WeightTable, embedding: Embedding, ring: CharacterRing) -> WeightTable:
    """The rule for any embedding, from the weight of the subgroup that each color has."""
    return weight_branching.decomposed(terms, ring.states(embedding), ring.groups)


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
