"""The Clebsch–Gordan coefficients C(a, R, c)[v, m, r, t], from the vertices of the 6j symbols.

v is the vertex, and m, r and t are states of a, R and c. R is split into its parent P and its last
end e, as in `recoupling.sixj.recursion`, whose V has the paths of each vertex through b::

    C(a, R, c)[v, m, r, t] = Σ V(a, R, c)[b u, v] C(a, P, b)[u, m, p, s] C(b, e, c)[s, e, t]
                               C(P, e, R)[p, e, r]

The last two are `patterns.one_box`. The state m only looks on. So unless R is small, the sum is
taken for the highest m alone, and the other m follow by `_lowered`, which is ten times cheaper.
"""

from collections.abc import Sequence
from math import comb

import numpy as np

from multiplets.base.arrays import Array
from multiplets.base.caches import cached
from multiplets.base.exact_numbers import ColorGroup
from multiplets.gelfand_tsetlin import root_arrays
from multiplets.gelfand_tsetlin.patterns import (
    all_patterns,
    ladder_matrix,
    numbered,
    one_box,
    patterns,
    raising,
)
from multiplets.gelfand_tsetlin.root_arrays import RootArray, matches, product, roots, terms, total
from multiplets.recoupling.sixj.fields import WorkingField, field_of
from multiplets.recoupling.sixj.gauge import gauged
from multiplets.recoupling.sixj.recursion import ENDS, parent, vertices
from multiplets.young import pairs
from multiplets.young.pairs import SINGLET, Pair

_MOST_GROWTH = 1000
"""The factor by which rounding errors may grow. It keeps them below 1e-12."""


def coupled(
    a: Pair, b: Pair, totals: Sequence[Pair], nc: int, exact: bool
) -> dict[Pair, RootArray]:
    """C(a, b, c) for each of some totals, which are worked out together."""
    flipped = pairs.order(a) < pairs.order(b)  # the smaller factor is split
    whole, leg = (b, a) if flipped else (a, b)
    lowers = _lowers(a, b)
    field = field_of(ColorGroup(nc), exact or needs_rationals(a, b, nc)).working
    totals = sorted(totals, key=lambda c: pairs.to_weight(c, nc), reverse=True)
    first = all_patterns(whole, nc)[..., : 1 if lowers else None]
    found, reached = _by_ends(whole, first, leg, totals, field)

    table = patterns(totals, nc)
    state = numbered(np.concatenate([reached, table], 2))[1]
    sizes = [pairs.dimension(c, nc) for c in totals]
    owner, starts = np.arange(len(totals)).repeat(sizes), np.cumsum([0, *sizes])
    m, r, w, t = found.places
    found = found._replace(places=np.array([m, r, w, state[t], owner[state[t]]]))
    found = product("mrwtc,cwv->mrvt", found, _into_our_gauge(a, b, totals, flipped, field))
    if lowers:
        found = _lowered(found, whole, leg, table)

    m, r, v, t = found.places
    found = found if exact else found.floating()
    found = found.at(owner[t], v, *((r, m) if flipped else (m, r)), t - starts[owner[t]])
    cuts = found.places[0].searchsorted(np.arange(len(totals) + 1))
    found = found._replace(places=found.places[1:])
    return {c: found.chosen(slice(*cuts[k : k + 2])) for k, c in enumerate(totals)}


def _lowers(a: Pair, b: Pair) -> bool:
    return min(map(pairs.box_count, (a, b))) > 2


def needs_rationals(a: Pair, b: Pair, nc: int) -> bool:
    """Whether floats must be rounded from the exact values.

    Lowering lets errors grow. For diagrams of p and q columns, they grow by about (p + q)!/(p! q!).
    """
    p, q = (weight[0] - weight[-1] for weight in (pairs.to_weight(x, nc) for x in (a, b)))
    return _lowers(a, b) and comb(p + q, p) > _MOST_GROWTH


def _stacked(matrices: Sequence[Array], field: WorkingField) -> RootArray:
    """Small matrices of a field, as one array with their number as its first axis."""
    *places, values = zip(*((k, *x) for k, one in enumerate(matrices) for x in field.entries(one)))
    return root_arrays.ones([*map(np.array, places)], field.exact).scaled(field.array(values))


def _by_ends(
    a: Pair, first: Array, leg: Pair, totals: Sequence[Pair], field: WorkingField
) -> tuple[RootArray, Array]:
    """C[m, r, v, t] for the `first` patterns of a, and the patterns that t counts.

    These are the recursion's vertices, each with the length that it has there.
    """
    nc = len(first)
    if leg == SINGLET:
        m = np.arange(first.shape[2])
        return root_arrays.ones([m, 0 * m, 0 * m, m], field.exact), first
    before, last = parent(leg)
    moves = {(b, c): part for c in totals for b, part in vertices(a, leg, c, field).parts.items()}
    found, table = _by_ends(a, first, before, list(dict.fromkeys(b for b, _ in moves)), field)

    old, new = (np.array([pairs.to_weight(x, nc) for x in side]).T for side in zip(*moves))
    move, state = matches(old, table[0])
    box, table = one_box(table[..., state], (old != new).argmax(0)[move], ENDS[last], field.exact)
    k, color, t = box.places
    box = box.at(state[k], color, move[k], t)

    own = field.move_norm(before, ENDS[last], leg)
    norms = field.array([field.move_norm(b, ENDS[last], c) / own for b, c in moves])
    parts = _stacked(list(moves.values()), field)
    parts = product("xuv,x->xuv", parts, roots([np.arange(len(moves))], norms))
    found = product("mpus,per->mruse", found, _last_box(leg, nc, field.exact))
    found = product("mruse,sext->mrtxu", found, box)
    return product("mrtxu,xuv->mrvt", found, parts), table


@cached(1024)
def _last_box(leg: Pair, nc: int, exact: bool) -> RootArray:
    """C(P, e, R)."""
    before, last = parent(leg)
    table = all_patterns(before, nc)
    place = np.not_equal(pairs.to_weight(before, nc), pairs.to_weight(leg, nc)).argmax()
    return one_box(table, np.full(table.shape[2], place), ENDS[last], exact)[0]


def _into_our_gauge(
    a: Pair, b: Pair, totals: Sequence[Pair], flipped: bool, field: WorkingField
) -> RootArray:
    """[c, w, v]: our unit vertex v of each total, in terms of the recursion's vertices w."""
    matrices, norms = [], []
    for c in totals:
        mixing = None
        if a == b and (own := vertices(a, b, c, field)).size == 1:  # it needs no swap
            norms.append(own.norms)
        else:
            _, lengths, mixing, _ = gauged(a, b, c, flipped, field)
            norms.append(lengths)
        matrices.append(field.identity(len(norms[-1])) if mixing is None else mixing)
    places = np.array([(c, v) for c, own in enumerate(norms) for v in range(len(own))]).T
    units = roots(list(places), 1 / np.concatenate(norms))
    return product("cwv,cv->cwv", _stacked(matrices, field), units)


def _lowered(highest: RootArray, a: Pair, leg: Pair, totals: Array) -> RootArray:
    """C[m, r, v, t] for all m, from those for the highest. C commutes with each E = E_k,k+1::

        Σ_m E(a)[n, m] C[m] = C[n] E(c) − E(R) C[n]

    Each m but the highest is the last in some row n of some E(a), which then gives C[m].
    """
    nc, exact = len(totals), highest.exact
    rows: dict[int, tuple[int, RootArray]] = {}
    ladders = {}
    for k in range(nc - 1, 0, -1):  # a lower k has fewer terms, and replaces a higher one
        own = ladder_matrix(a, k, k + 1, nc, exact)
        cuts = np.flatnonzero(np.diff(own.places[0], prepend=-1, append=-1)).tolist()
        for row in map(own.chosen, map(slice, cuts, cuts[1:])):
            rows[int(row.places[1, -1])] = k, row
        of_leg = ladder_matrix(leg, k, k + 1, nc, exact).transposed(1, 0).scaled(-1)
        ladders[k] = raising(totals, k, exact), of_leg
    found = [highest]
    for _, (k, row) in sorted(rows.items()):
        (n, *_), (*others, _) = row.places.tolist()
        of_totals, of_leg = ladders[k]
        parts = [
            terms("nrvs,st->nrvt", found[n], of_totals),
            terms("npvt,pr->nrvt", found[n], of_leg),
        ]
        if others:
            earlier = root_arrays.joined([found[m] for m in others])
            parts.append(terms("mrvt,nm->nrvt", earlier, row.scaled(-1)))
        found.append(terms("nrvt,nm->mrvt", total(parts), row.chosen(slice(-1, None)).inverted()))
    return root_arrays.joined(found)
