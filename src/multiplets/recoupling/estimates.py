"""What a calculation in a basis will take, known before it is begun."""

from collections import Counter
from collections.abc import Iterable, Sequence

from multiplets.base import limits
from multiplets.histories.counts import decomposition, instances, singlets
from multiplets.histories.legs import PARTONS, Parts, legs_of
from multiplets.histories.steps import contents, multiplicities
from multiplets.recoupling import maps
from multiplets.recoupling.fields import AnyField
from multiplets.recoupling.maps import Map, Placed, Product
from multiplets.recoupling.symbols import boxes
from multiplets.young import pairs
from multiplets.young.pairs import Pair

USE_FLOATS = "Use floating point at a fixed Nc (--nc 3 --float, or exact=False)."
_FEWER = "Take fewer partons or a lower Nc."

_BYTES_A_VECTOR = 120
"""A few vectors at a time, and the starts of the walks."""
_WORK_A_SYMBOL_ENTRY = {"floating": 3_000, "fixed": 40_000, "general": 120_000}
_WORK_AN_EXACT_ENTRY = 60_000
_WORK_A_ROW = {True: 40_000, False: 4}
"""For one local operator on one vector, exactly or not."""


def _way_out(field: AnyField) -> str:
    return USE_FLOATS if field.exact else "Take smaller multiplets or a lower Nc."


def check_vectors(size: int, field: AnyField) -> None:
    """Whether vectors of this length can be calculated with."""
    if field.exact:
        limits.EXACT.check(size, "This calculation", USE_FLOATS)
    check_memory(size)


def check_space(parts: Parts, nc: int | None) -> None:
    """Listing the walks multiplies every multiplet on the way with the next leg."""
    others = [leg.pair for leg in legs_of(parts) if leg.pair not in PARTONS]
    if len(others) > 2:
        half = decomposition(Counter(sorted(others, key=boxes)[::-2]), nc)
        limits.WORK.check(len(half) ** 2 * len(others) * 20_000, "This basis", _FEWER)


def check_memory(size: int) -> None:
    limits.check_memory(_BYTES_A_VECTOR * size, f"A basis of {size:,} vectors", _FEWER)


def check_gluons(parts: Parts, gluons: int, any_total: bool, field: AnyField) -> None:
    """Whether an operator's own gluons can be legs for a while, in a singlet or in any total."""
    legs = Counter(leg.pair for leg in legs_of(parts)) + Counter({pairs.GLUON: gluons})
    limits.WALK.check(legs.total(), "This operator, with its gluons,")
    size = (instances if any_total else singlets)(legs, field.group.nc)
    subject = "This operator, with its gluons as legs,"
    limits.WORK.check(size * _WORK_A_ROW[field.exact] * 25, subject, _way_out(field))
    limits.check_memory(_BYTES_A_VECTOR * size, subject, _FEWER)


def check_boxes(legs: Iterable[Pair]) -> None:
    limits.OPENED.check(max(map(boxes, legs), default=0), "This 6j symbol")


def symbol_work(entries: int, first: Pair, second: Pair, field: AnyField) -> int:
    """Swaps with so many entries: each end of one multiplet crosses each end of the other."""
    kind = "floating" if not field.exact else "fixed" if field.group.nc else "general"
    return entries * boxes(first) * boxes(second) * _WORK_A_SYMBOL_ENTRY[kind]


def check_symbol(size: int, a: Pair, legs: Sequence[Pair], field: AnyField) -> None:
    """One matrix, for which these legs are opened after a. The multiplets on the way count, even
    if few of them are left."""
    *_, second, first = sorted(legs, key=boxes)
    reached = max(len(multiplicities(x, second, field.group.nc)) for x in (a, first))
    work = symbol_work(size**2 + 25 * reached, first, second, field)
    limits.WORK.check(work, "This 6j symbol", _way_out(field))


def _block_work(placed: Placed) -> int:
    """The 6j symbols in a local operator. Those of partons cost nothing to speak of."""
    parts = placed.local.before + placed.local.after
    carried = [total for part in parts for total in contents(part, placed.field.group.nc)]
    if set(carried) <= {*PARTONS, pairs.SINGLET}:
        return 0
    check_boxes(carried)
    stop, entries = placed.place + len(placed.local.before), 0
    for a in placed.source.completions[placed.place]:
        reached = Counter([a])
        for layer in placed.source.offsets[placed.place : stop]:
            before, reached = reached, Counter()
            for b, ways in before.items():
                for step in layer[b]:
                    reached[step.pair] += ways
        entries += sum(ways * min(ways, 300) + 10 for ways in reached.values())
    legs = sorted((leg.pair for leg in legs_of(placed.local.before)), key=boxes)
    return symbol_work(entries, legs[-1], legs[-2:][0], placed.field) if legs else 0


def _check_blocks(linear: Map, field: AnyField) -> None:
    placed = (leaf for leaf in set(maps.leaves(linear)) if isinstance(leaf, Placed))
    limits.WORK.check(sum(map(_block_work, placed)), "This matrix's 6j symbols", _way_out(field))


def _depth(linear: Map) -> int:
    """The most local operators that act one after another."""
    depths = list(map(_depth, maps.children(linear)))
    return sum(depths) if isinstance(linear, Product) else max(depths, default=1)


def check_matrix(linear: Map, field: AnyField) -> None:
    size = max(linear.shape)
    check_vectors(size, field)
    if field.exact:
        entries = size * min(size, 6 ** (_depth(linear) // 2))  # each swap spreads a column
        limits.WORK.check(_WORK_AN_EXACT_ENTRY * entries, "This exact matrix", USE_FLOATS)
    _check_blocks(linear, field)


def check_expansions(vectors: list[Map], size: int, field: AnyField) -> None:
    rows = sum(leaf.shape[0] for vector in vectors for leaf in maps.leaves(vector))
    way_out = "Use floating point, or expand fewer terms; `orderings` sums them all at once."
    limits.WORK.check(rows * _WORK_A_ROW[field.exact], "This expansion", way_out)
    limits.check_memory(16 * size * len(vectors), "These coefficients", "Expand fewer at a time.")
