"""Products of T, Tr, f, d and delta in plain Python, which beats arrays while the terms are few.

Each index of each factor gets a position. A structure is then a string that links each position to
the next along its quark line, as in `structures`, and a sum maps such strings to polynomials in Nc.
"""

from collections import defaultdict
from collections.abc import Sequence
from itertools import zip_longest

import numpy as np
from flint import fmpz_poly

from multiplets.base import limits
from multiplets.base.arrays import narrowed, with_room
from multiplets.base.caches import cached
from multiplets.base.exact_numbers import ONE, ColorGroup, Scalar, coefficients
from multiplets.color.traces.color_objects import color_object
from multiplets.color.traces.indices import GLUON, ROW, FreeIndex, Index, Kind, name_order
from multiplets.color.traces.structures import ColorObject
from multiplets.color.traces.terms import TraceTerms
from multiplets.color.traces.trace_sum import TraceSum

_MOST_TERMS = 400
"""Arrays take over where the terms, doubled for each sum with the next factor, would be more."""

_POSITIONS = limits.INDICES.most
_NOWHERE = chr(_POSITIONS)
"""The link of a column, and of a position that has been summed over."""

_INDEX_COUNTS = {"T": range(2, 17), "Tr": range(2, 17), "f": [3], "d": [3], "delta": [2]}
_object = cached(256)(color_object)


def takes(name: str, indices: Sequence[Index]) -> bool:
    """Whether this color object can be a factor here."""
    return len(indices) in _INDEX_COUNTS.get(name, ())


def start(factors: Sequence[TraceSum | ColorObject], group: ColorGroup) -> tuple[TraceSum, int]:
    """The product of the first factor and the next ones that belong here, and their number."""
    if isinstance(factors[0], TraceSum):
        return factors[0], 1
    terms, number, done = {"": fmpz_poly(1)}, ONE, 0
    kinds: list[Kind] = []  # of each position
    free: dict[Index, int] = {}  # the position of each index that is not yet summed
    for factor in factors:
        if isinstance(factor, TraceSum):
            break
        (name, indices), first = factor, len(kinds)
        summed = len(free) + len(indices) - len(free.keys() | indices)
        if done and (len(terms) << summed > _MOST_TERMS or first + len(indices) > _POSITIONS):
            break
        scale, own_kinds, lines = _placed(name, len(indices), first, group)
        number, kinds, done = number * scale, kinds + own_kinds, done + 1
        terms = {old + new: value * sign for old, value in terms.items() for new, sign in lines}
        for b, index in enumerate(indices, first):
            if (a := free.pop(index, None)) is None:
                free[index] = b
            elif kinds[a] is not GLUON:
                terms = _joined(terms, group, (1, [(a, b) if kinds[a] is ROW else (b, a)]))
            elif name == "f":  # the singlet term of the Fierz identity vanishes
                number, terms = number * group.TR, _joined(terms, group, (1, [(a, b), (b, a)]))
            else:  # TR/Nc times: Nc for the lines exchanged, less 1 for each line closed up
                ways = (group.colors, [(a, b), (b, a)]), (-1, [(a, a), (b, b)])
                number, terms = number * group.TR / group.Nc, _joined(terms, group, *ways)
        # Tr(a) = 0. Dropped any earlier, it would leave an f with a singlet term.
        terms = {x: v for x, v in terms.items() if v and all(x[k] != chr(k) for k in free.values())}
    legs = tuple(FreeIndex(name, kinds[free[name]]) for name in sorted(free, key=name_order))
    places = {chr(free[leg.name]): k for k, leg in enumerate(legs)}
    table = [[places.get(links[ord(old)], k) for links in terms] for old, k in places.items()]
    links = np.array(table, np.int16).reshape(len(legs), len(terms))
    values = np.array(list(zip_longest(*map(coefficients, terms.values()), fillvalue=0)), object)
    parts = [TraceTerms(number, links, with_room(narrowed(values), 1))] if terms else []
    return TraceSum.of(legs, parts, group), done


@cached(1024)
def _placed(
    name: str, count: int, first: int, group: ColorGroup
) -> tuple[Scalar, list[Kind], list[tuple[str, int]]]:
    """A color object from position `first` on: its factor, its kinds, and its signed structures."""
    value = _object(name, range(count), group)
    [(factor, links, [signs])] = value.parts
    lines = [
        "".join(_NOWHERE if after == k else chr(first + after) for k, after in enumerate(column))
        for column in links.T.tolist()
    ]
    return factor, [leg.kind for leg in value.legs], list(zip(lines, signs.tolist()))


def _joined(
    terms: dict[str, fmpz_poly],
    group: ColorGroup,
    *ways: tuple[fmpz_poly | int, list[tuple[int, int]]],
) -> dict[str, fmpz_poly]:
    """The sum over ways, each a weight and pairs (a, b): the line into b joins the one from a."""
    found: dict[str, fmpz_poly] = defaultdict(fmpz_poly)
    for weight, pairs in ways:
        for links, value in terms.items():
            for a, b in pairs:
                after = links[a]
                links = links.replace(after, _NOWHERE).replace(chr(b), after)
                if after == chr(b):  # a loop closes
                    value = value * group.colors
            found[links] += value * weight
    return found
