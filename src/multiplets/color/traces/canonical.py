"""One form for all structures that differ only by the symmetries of sextets and epsilons."""

from itertools import combinations

import numpy as np

from multiplets.base.arrays import Array
from multiplets.color.traces.indices import COLUMN, GLUON, ROW, FreeIndices, Wiring, places


def reversed_links(slots: FreeIndices, links: Array) -> Array:
    """The structures with every arrow turned round."""
    turned = np.empty_like(links)
    for k in places(slots, ROW):
        turned[k] = k
    for k in places(slots, GLUON, ROW):
        turned[links[k], np.arange(links.shape[1])] = k
    return turned


def order_signs(table: Array) -> Array:
    """The sign of each column as a permutation, or 0 if an entry repeats."""
    signs: Array = np.ones(table.shape[1], np.int8)
    for earlier, later in combinations(table, 2):
        signs *= np.sign(later - earlier)
    return signs


def canonical(wiring: Wiring, links: Array) -> tuple[Array, Array]:
    """The form of each structure, and the sign between the two. It is 0 where they vanish.

    Slots that start lines are sorted by what follows them; those that end lines are sorted in
    the reversed structure. The epsilons go first, since only their lines tell them apart.
    """
    turned = wiring.conjugate()
    if wiring.epsilons and wiring.kind(wiring.epsilons[0]) is COLUMN:
        links, signs = canonical(turned, reversed_links(wiring.slots, links))
        return reversed_links(turned.slots, links), signs
    links, signs = _sort_epsilons(wiring, links)
    links = _sort_sextets(wiring, links)
    if _sextets(turned):
        back = _sort_sextets(turned, reversed_links(wiring.slots, links))
        links = reversed_links(turned.slots, back)
    return links, signs


def _sextets(wiring: Wiring) -> list[range]:
    return [leg for leg in wiring.legs if len(leg) == 2 and wiring.kind(leg) is ROW]


def _sort_sextets(wiring: Wiring, links: Array) -> Array:
    links = links.copy()
    for a, b in _sextets(wiring):
        links[a], links[b] = np.minimum(links[a], links[b]), np.maximum(links[a], links[b])
    return links


def _sort_epsilons(wiring: Wiring, links: Array) -> tuple[Array, Array]:
    """Sort the lines of each epsilon by the legs that they lead to, and then the epsilons."""
    signs: Array = np.ones(links.shape[1], np.int8)
    if not wiring.epsilons:
        return links, signs
    start, nc = wiring.epsilons[0].start, len(wiring.epsilons[0])
    leg_of_slot = np.array([k for k, leg in enumerate(wiring.legs) for _ in leg], np.int16)
    targets = links[start:].reshape(len(wiring.epsilons), nc, links.shape[1])
    for epsilon in leg_of_slot[targets]:
        signs *= order_signs(epsilon)
    targets = np.sort(targets, 1)
    order = np.lexsort(leg_of_slot[targets].swapaxes(0, 1)[::-1], 0)
    targets = np.take_along_axis(targets, order[:, None], 0)
    return np.concatenate((links[:start], *targets)), signs
