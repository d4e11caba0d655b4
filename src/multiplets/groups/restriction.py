"""Restricting a sum to a subgroup.

An irrep of the subgroup is one column of integers: its Dynkin labels, one after another, and then
its charges in units that make them whole.
"""

from collections.abc import Sequence
from fractions import Fraction
from itertools import accumulate, pairwise, product
from math import lcm

import numpy as np
from more_itertools import flatten

from multiplets.base import limits
from multiplets.base.arrays import distinct, largest, merge, narrowed, with_room
from multiplets.groups import algebras, block_branching, weight_branching
from multiplets.groups.algebras import Simple
from multiplets.groups.embeddings import Embedding
from multiplets.groups.forecast import within_limits
from multiplets.groups.product_groups import Term, dimension
from multiplets.young.products.meter import SMALLER_MULTIPLETS
from multiplets.young.products.weight_table import WeightTable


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
