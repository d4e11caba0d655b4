"""The Clebsch–Gordan coefficients C(a, R, c)[v, m, r, t], from the vertices of the 6j symbols.

v is the vertex, and m, r and t are states of a, R and c. R is split into its parent P and its last
end e, as in `recoupling.sixj.recursion`, whose V has the paths of each vertex through b::

    C(a, R, c)[v, m, r, t] = Σ V(a, R, c)[b u, v] C(a, P, b)[u, m, p, s] C(b, e, c)[s, e, t]
                               C(P, e, R)[p, e, r]

The last two factors are `patterns.one_box`. The state m is a spectator, so unless R is small, the
sum is taken only for the highest and the lowest m, the `seeds`. The ladder operators then give the
other m with far fewer terms: see `_by_ladders`.
"""

from collections.abc import Sequence

import numpy as np

from multiplets.base.arrays import Array
from multiplets.base.caches import cached
from multiplets.base.exact_numbers import ColorGroup
from multiplets.gelfand_tsetlin import root_arrays
from multiplets.gelfand_tsetlin.patterns import (
    all_patterns,
    colors,
    numbered,
    one_box,
    patterns,
    raising,
)
from multiplets.gelfand_tsetlin.root_arrays import RootArray, matches, product, roots, summed, terms
from multiplets.recoupling.sixj.fields import WorkingField, field_of
from multiplets.recoupling.sixj.gauge import gauged
from multiplets.recoupling.sixj.recursion import ENDS, parent, vertices
from multiplets.young import pairs
from multiplets.young.pairs import SINGLET, Pair


def coupled(
    a: Pair, b: Pair, totals: Sequence[Pair], nc: int, exact: bool
) -> dict[Pair, RootArray]:
    """C(a, b, c) for each of some totals, which are worked out together."""
    flipped = pairs.order(a) < pairs.order(b)  # the smaller factor is split
    whole, leg = (b, a) if flipped else (a, b)
    field = field_of(ColorGroup(nc), exact).working
    totals = sorted(totals, key=lambda c: pairs.to_weight(c, nc), reverse=True)
    seeds = np.arange(pairs.dimension(whole, nc))
    takes_ladders = pairs.box_count(leg) > 2 and pairs.dimension(leg, nc) ** 2 > len(seeds)
    seeds = np.unique(seeds[[0, -1]]) if takes_ladders else seeds
    found, reached = _by_ends(whole, all_patterns(whole, nc)[..., seeds], leg, totals, field)

    # From here on, t runs over the states of all totals, and `owner` says whose each one is.
    table = patterns(totals, nc)
    state = numbered(np.concatenate([reached, table], 2))[1]
    sizes = [pairs.dimension(c, nc) for c in totals]
    owner, starts = np.arange(len(totals)).repeat(sizes), np.cumsum([0, *sizes])
    m, r, w, t = found.places
    found = found._replace(places=np.array([seeds[m], r, w, state[t], owner[state[t]]]))
    found = product("mrwtc,cwv->mrvt", found, _into_our_gauge(a, b, totals, flipped, field))
    if takes_ladders:
        tables = all_patterns(whole, nc), all_patterns(leg, nc), table
        ladders = [[raising(own, k, exact) for own in tables] for k in range(1, nc)]
        found = _by_ladders(found, tables[0], ladders)
        if not exact and not _commutes(found, ladders):
            return {c: x.floating() for c, x in coupled(a, b, totals, nc, True).items()}

    m, r, v, t = found.places
    found = found.at(owner[t], v, *((r, m) if flipped else (m, r)), t - starts[owner[t]])
    cuts = found.places[0].searchsorted(np.arange(len(totals) + 1))
    found = found._replace(places=found.places[1:])
    return {c: found.chosen(slice(*cuts[k : k + 2])) for k, c in enumerate(totals)}


def _stacked(matrices: Sequence[Array], field: WorkingField) -> RootArray:
    """Small matrices of a field, as one array with their number as its first axis."""
    *places, values = zip(*((k, *x) for k, one in enumerate(matrices) for x in field.entries(one)))
    return root_arrays.ones([*map(np.array, places)], field.exact).scaled(field.array(values))


def _by_ends(
    a: Pair, seeds: Array, leg: Pair, totals: Sequence[Pair], field: WorkingField
) -> tuple[RootArray, Array]:
    """The module's sum: C[m, r, v, t], and the patterns that t numbers.

    m numbers the patterns `seeds` of a. The vertices v are the recursion's, not yet normalized.
    """
    nc = len(seeds)
    if leg == SINGLET:
        m = np.arange(seeds.shape[2])
        return root_arrays.ones([m, 0 * m, 0 * m, m], field.exact), seeds
    before, last = parent(leg)
    moves = {(b, c): part for c in totals for b, part in vertices(a, leg, c, field).parts.items()}
    found, table = _by_ends(a, seeds, before, list(dict.fromkeys(b for b, _ in moves)), field)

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


def _by_ladders(seeds: RootArray, table: Array, ladders: list[list[RootArray]]) -> RootArray:
    """C[m, r, v, t] for all m, from those for the highest and the lowest. C commutes with any E::

        Σ_m E(a)[n, m] C[m] = C[n] E(c) − E(R) C[n]

    `table` has the patterns of a, and `ladders` for each k the E_k,k+1 of a, R and the totals.
    If the last nonzero entry of row n of E(a) is in column m, equation n is solved for C[m].
    Rounding errors grow with each step, so the upper half of the states is reached from the highest
    by the E_k,k+1, and the lower half from the lowest by the E_k+1,k.
    """
    # 2 ρ·weight, with the Weyl vector ρ. It is at least 0 in the upper half.
    heights = (np.arange(len(table) - 1, -len(table), -2) @ colors(table)).tolist()
    equations: dict[int, tuple[RootArray, RootArray, RootArray]] = {}
    for up in reversed(ladders):  # a lower k has fewer terms, and replaces a higher one
        down = [matrix.transposed(1, 0) for matrix in up]
        for is_upper, these, others in (True, up, down), (False, down, up):
            of_leg = others[1].scaled(-1)
            cuts = np.flatnonzero(np.diff(these[0].places[0], prepend=-1, append=-1)).tolist()
            for row in map(these[0].chosen, map(slice, cuts, cuts[1:])):
                if (heights[m := int(row.places[1, -1])] >= 0) == is_upper:
                    equations[m] = row, of_leg, these[2]
    found = {m: seeds.chosen(seeds.places[0] == m) for m in (0, len(heights) - 1)}
    for m in sorted(equations, key=lambda m: (-abs(heights[m]), m)):
        row, of_leg, of_totals = equations[m]
        (n, *_), (*earlier, _) = row.places.tolist()
        parts = [
            terms("nrvs,st->nrvt", found[n], of_totals),
            terms("npvt,pr->nrvt", found[n], of_leg),
        ]
        if earlier:
            known = root_arrays.concatenated([found[other] for other in earlier])
            parts.append(terms("mrvt,nm->nrvt", known, row.scaled(-1)))
        found[m] = terms("nrvt,nm->mrvt", summed(parts), row.chosen(slice(-1, None)).inverted())
    return root_arrays.concatenated(list(found.values()))


def _commutes(found: RootArray, ladders: list[list[RootArray]]) -> bool:
    """Whether floats have kept their accuracy in `_by_ladders`. For large spins they do not.

    With H = Σ_k (E_k,k+1 + E_k+1,k) and a random x, (H(a) + H(R)) C x − C H(c) x must cancel.
    H magnifies the errors of C, so x is divided by the largest entry of the ladders.
    """
    sums = (summed(matrices) for matrices in zip(*ladders))
    of_a, of_leg, of_totals = (summed([x, x.transposed(1, 0)]) for x in sums)
    m, r, v, t = found.places
    random = np.random.default_rng(0)
    x, shares = (random.choice([-1, 1], size) for size in (t.max() + 1, v.max() + 1))
    x = x / max(matrix.values.max(initial=1) for matrix in ladders[0])
    moved = np.bincount(of_totals.places[0], of_totals.values * x[of_totals.places[1]], len(x))
    before, after = (found.scaled(shares[v] * y[t]).at(m, r) for y in (x, -moved))
    rest = summed([terms("mr,mn->nr", before, of_a), terms("mr,rp->mp", before, of_leg), after])
    return bool((abs(rest.values) <= root_arrays.ACCURACY).all())
