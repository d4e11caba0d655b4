"""Symmetrized powers: the part S_λ(V) of a tensor power with the symmetry of the diagram λ.

Its character is the Schur function s_λ of the weights of V. Both rules here write s_λ in the power
sums p_k, where p_k has each weight of V multiplied by k. They are no duplicates: Newton's is far
faster for one λ, since it visits only the diagrams inside it, and Frobenius's for all λ at once.
"""

from collections.abc import Callable, Iterator
from math import factorial

import numpy as np

from multiplets.base.arrays import distinct, largest, merge, narrowed, with_room
from multiplets.young import pairs
from multiplets.young.pairs import Rows
from multiplets.young.permutations import characters, class_size, inside, partitions, rim_hooks
from multiplets.young.products.weight_table import WeightTable, width
from multiplets.young.products.weights import all_weights

_PIECE = 2**22
"""The most array entries that Klimyk's rule works on at a time."""


def newton(
    shape: Rows, singlet: WeightTable, times_power_sum: Callable[[WeightTable, int], WeightTable]
) -> Iterator[tuple[Rows, WeightTable]]:
    """The part for each diagram λ inside a shape, and last for the shape itself, in any group.

    Newton's identity is n s_λ = Σ ± p_k s_(λ − h), over the rim hooks h of k boxes. The group
    enters only through its singlet, and through the product of a sum with p_k.
    """
    parts: dict[Rows, WeightTable] = {(): singlet}
    for rows in sorted(inside(shape), key=sum):
        hooks = [times_power_sum(parts[rest], k).scaled(sign) for k, sign, rest in rim_hooks(rows)]
        table, counts = WeightTable.total(hooks)
        parts[rows] = WeightTable(table, counts // sum(rows))
        yield rows, parts[rows]


def young_power(terms: WeightTable, shape: Rows, nc: int | None) -> WeightTable:
    """One part, by Newton's identity."""
    singlet, states = _singlet_and_states(terms, sum(shape), nc)
    return dict(newton(shape, singlet, lambda part, k: _shifted(part, states, k)))[shape]


def young_powers(terms: WeightTable, n: int, nc: int | None) -> dict[Rows, WeightTable]:
    """The parts for all diagrams of n boxes, by Frobenius's formula.

    n! s_λ = Σ χ_λ(σ) p_σ over all permutations σ, where p_σ has a factor p_k for each k-cycle.
    """
    singlet, states = _singlet_and_states(terms, n, nc)
    known: dict[Rows, WeightTable] = {(): singlet}

    def power_sum(cycles: Rows) -> WeightTable:  # the longest cycle last, so that the rest is small
        if cycles not in known:
            known[cycles] = _shifted(power_sum(cycles[1:]), states, cycles[0])
        return known[cycles]

    shapes = list(partitions(n, n))
    sums = [power_sum(cycles) for cycles in shapes]
    colors = len(singlet.table)
    table, places = distinct(np.concatenate([part.widened(colors).table for part in sums], 1))
    classes = np.repeat(np.arange(len(sums)), [len(part.counts) for part in sums])
    counts = np.zeros((len(sums), table.shape[1]), object)
    counts[classes, places] = np.concatenate([part.counts.astype(object) for part in sums])
    traces = np.array([characters(cycles) for cycles in shapes], object)
    sizes = np.array([class_size(cycles) for cycles in shapes], object)
    parts = (traces.T * sizes) @ counts // factorial(n)
    return {
        shape: WeightTable(table.compress(part != 0, 1), narrowed(part[part != 0]))
        for shape, part in zip(shapes, parts)
    }


def _singlet_and_states(
    terms: WeightTable, n: int, nc: int | None
) -> tuple[WeightTable, WeightTable]:
    """The singlet and all weights of the sum, at a width that has room for its n-th power."""
    colors = width(n * terms.height, nc)
    return WeightTable.of({pairs.SINGLET: 1}).widened(colors), all_weights(terms.widened(colors))


def _shifted(terms: WeightTable, states: WeightTable, k: int) -> WeightTable:
    """Multiply a sum by p_k, by Klimyk's rule.

    For each highest weight λ and each weight w of `states`, sort λ + k w + ρ, where ρ is the Weyl
    vector. If two entries are equal it drops out. Otherwise it is ν + ρ for a highest weight ν,
    which counts with the sign of the sorting permutation.
    """
    colors = len(states.table)
    if len(terms.counts) > 1 and len(terms.counts) * states.table.size > _PIECE:
        halves = zip(np.array_split(terms.table, 2, 1), np.array_split(terms.counts, 2))
        return WeightTable.total([_shifted(WeightTable(*half), states, k) for half in halves])
    start = terms.widened(colors, k * largest(states.table)).table
    weyl = np.arange(colors, dtype=start.dtype)[:, None]
    steps = (k * states.table.astype(np.int64)).astype(start.dtype)
    table = (weyl[:, :, None] - start[:, :, None] - steps[:, None, :]).reshape(colors, -1)
    counts = np.outer(with_room(terms.counts, largest(states.counts)), states.counts).ravel()
    ordered = np.sort(table, 0)
    regular = (ordered[1:] != ordered[:-1]).all(0)
    table = table.compress(regular, 1)
    inversions = sum((table[i] > table[i + 1 :]).sum(0) for i in range(colors))
    signs = 1 - 2 * (inversions % 2)
    return WeightTable(*merge(weyl - ordered.compress(regular, 1), counts[regular] * signs))
