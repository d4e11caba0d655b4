"""What a calculation in a basis will take, known before it is begun."""

from collections import Counter
from collections.abc import Sequence
from math import factorial, prod

from multiplets.base import limits
from multiplets.histories.counts import decomposition, instances, singlets
from multiplets.histories.legs import PARTONS, Parts, legs_of
from multiplets.histories.steps import contents
from multiplets.recoupling.linear import maps
from multiplets.recoupling.linear.maps import Map, MapProduct, Placed, Shape
from multiplets.recoupling.sixj.fields import AnyField
from multiplets.young import pairs
from multiplets.young.pairs import Pair, box_count

USE_FLOATS = "Use floating point at a fixed Nc: `nc=3` `exact=False`."
_FEWER = "Take fewer partons or a lower Nc."

_BYTES_A_VECTOR = 120
"""A few vectors at a time, and the starts of the walks."""
_WORK_A_SYMBOL_ENTRY = {"floating": 3_000, "fixed": 40_000, "general": 120_000}
_LARGEST_BLOCK = 100
"""The walks of a bracket fall into blocks of about this size at most."""
_WORK_AN_EXACT_ENTRY = 60_000
_WORK_A_SYMPY_TERM = 500_000
_WORK_A_ROW = {True: 40_000, False: 4}
"""For one local operator on one vector, exactly or not."""
_WORK_A_VERTEX = {True: 3_000_000, False: 400_000}
_WORK_A_STRUCTURE = 400_000
_MOVES_A_DIAGRAM = 25
_WORK_A_PRODUCT = 20_000
"""Of a multiplet and a leg, for each multiplet that it gives."""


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
        half = decomposition(Counter(sorted(others, key=box_count)[::-2]), nc)
        limits.WORK.check(len(half) ** 2 * len(others) * _WORK_A_PRODUCT, "This basis", _FEWER)


def check_memory(size: int) -> None:
    limits.check_memory(_BYTES_A_VECTOR * size, f"A basis of {size:,} vectors", _FEWER)


def check_vertices(vertices: int, field: AnyField) -> None:
    """Whether so many vertices and charges, in all the terms of an operator, can be planned."""
    way_out = "For a power or product of sums, multiply the operators of its factors with @."
    limits.WORK.check(vertices * _WORK_A_VERTEX[field.exact], "This operator", way_out)


def check_gluons(parts: Parts, gluons: Counter[int], any_total: bool, field: AnyField) -> None:
    """Whether the gluons of some diagrams can be legs for a while, in a singlet or in any total.

    `gluons` tells how many diagrams have each number of them.
    """
    subject, work = "This operator, with its gluons as legs,", 0
    for number, diagrams in gluons.items():
        legs = Counter(leg.pair for leg in legs_of(parts)) + Counter({pairs.GLUON: number})
        limits.PARTONS.check(legs.total(), subject)
        size = (instances if any_total else singlets)(legs, field.group.nc)
        limits.check_memory(_BYTES_A_VECTOR * size, subject, _FEWER)
        work += diagrams * size * _MOVES_A_DIAGRAM * _WORK_A_ROW[field.exact]
    limits.WORK.check(work, subject, _way_out(field))


def _entry_work(field: AnyField) -> int:
    kind = "floating" if not field.exact else "fixed" if field.group.nc else "general"
    return _WORK_A_SYMBOL_ENTRY[kind]


def _opening_work(leg: Pair, field: AnyField) -> int:
    """Opening a leg beside one as large: at each end, any two of the multiplets that they form."""
    limits.OPENED.check(box_count(leg), "This 6j symbol")
    formed = len(decomposition(Counter([leg, pairs.conjugate(leg)]), field.group.nc))
    return 20 * formed**2 * box_count(leg) * _entry_work(field)


def check_opening(legs: Sequence[Pair], field: AnyField) -> None:
    """Of three multiplets, a 6j symbol opens all but the largest."""
    work = _opening_work(sorted(legs, key=box_count)[1], field)
    limits.WORK.check(work, "This 6j symbol", _way_out(field))


def check_symbol(size: int, legs: Sequence[Pair], field: AnyField) -> None:
    """In each entry of the matrix, each end of one multiplet crosses each end of another."""
    smallest, middle, _ = sorted(map(box_count, legs))
    work = size**2 * smallest * middle * _entry_work(field)
    limits.WORK.check(work, "This 6j symbol", _way_out(field))


def _block_work(placed: Placed) -> int:
    """The entries of the 6j symbols in a local operator."""
    stop, entries = placed.place + len(placed.local.before), 0
    for a in placed.source.completions[placed.place]:
        reached = Counter([a])
        for layer in placed.source.offsets[placed.place : stop]:
            before, reached = reached, Counter()
            for b, ways in before.items():
                for step in layer[b]:
                    reached[step.pair] += ways
        entries += sum(ways * min(ways, _LARGEST_BLOCK) for ways in reached.values())
    ends = sorted(len(leg.ends) for leg in legs_of(placed.local.before))
    return entries * prod(ends[-2:]) * _entry_work(placed.field)


def _check_blocks(linears: Sequence[Map], field: AnyField) -> None:
    """The 6j symbols of partons cost nothing to speak of."""
    work, opened = 0, set()
    leaves = {leaf for linear in linears for leaf in maps.leaves(linear)}
    for placed in (leaf for leaf in leaves if isinstance(leaf, Placed)):
        parts = placed.local.before + placed.local.after
        carried = {total for part in parts for total in contents(part, field.group.nc)}
        if not carried <= {*PARTONS, pairs.SINGLET}:
            work += _block_work(placed)
            opened.add(max(carried, key=box_count))
    work += max((_opening_work(leg, field) for leg in opened), default=0)
    limits.WORK.check(work, "This matrix, with its 6j symbols,", _way_out(field))


def _depth(linear: Map) -> int:
    """The most local operators that act one after another."""
    depths = list(map(_depth, maps.children(linear)))
    return sum(depths) if isinstance(linear, MapProduct) else max(depths, default=1)


def check_matrix(linear: Map, field: AnyField) -> None:
    size = max(linear.shape)
    check_vectors(size, field)
    if field.exact:
        entries = size * min(size, 6 ** (_depth(linear) // 2))  # each swap spreads a column
        limits.WORK.check(_WORK_AN_EXACT_ENTRY * entries, "This exact matrix", USE_FLOATS)
    _check_blocks([linear], field)


def _rows(linears: Sequence[Map]) -> int:
    return sum(leaf.shape[0] for linear in linears for leaf in maps.leaves(linear))


def check_expansions(vectors: list[Map], frame: Map, field: AnyField) -> None:
    way_out = "Use floating point, or expand fewer terms; `orderings` sums them all at once."
    limits.WORK.check(_rows(vectors) * _WORK_A_ROW[field.exact], "This expansion", way_out)
    memory = 16 * frame.shape[1] * len(vectors)
    limits.check_memory(memory, "These coefficients", "Expand fewer at a time.")
    _check_blocks([frame], field)


def check_correlations(correlators: list[Map], shape: Shape, field: AnyField) -> None:
    """Exactly, of a vector that is a sum of columns. Each two of them give a SymPy term."""
    size, columns = shape
    work = _rows(correlators) * columns * _WORK_A_ROW[True]
    work += len(correlators) * columns**2 * _WORK_A_SYMPY_TERM
    limits.WORK.check(work, f"Correlating a vector of {size:,} coefficients", USE_FLOATS)
    _check_blocks(correlators, field)


def check_structures(terms: int) -> None:
    limits.WORK.check(terms * _WORK_A_STRUCTURE, "This expansion", "Expand fewer terms.")


def check_orderings(orderings: int, lines: int, gluons: int, size: int) -> None:
    """Each way to pair the ends of the lines is planned alone, and the orderings are sorted."""
    memory = orderings * (50 + 4 * gluons) + 300 * size
    operations = 300_000 * factorial(lines) * lines + 2000 * orderings
    limits.Cost(operations, memory).check(
        f"A sum of {orderings:,} orderings", "Take fewer partons, or the adjoint orderings."
    )
