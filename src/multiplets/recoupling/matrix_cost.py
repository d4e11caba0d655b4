"""The estimates that refuse a 6j symbol or a matrix before it is calculated.

Work is counted in operations of about a nanosecond, and `limits.WORK` bounds it.
"""

from collections import Counter
from collections.abc import Sequence
from math import factorial, prod

from multiplets.base import limits
from multiplets.base.caches import cached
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
"""For each basis vector: its coefficient in a few vectors, and its entry in `Space.starts`."""
_WORK_A_ROW = {True: 8_000, False: 4}
"""For one local operator on one coefficient, exactly or in floating point."""


def _check_work(work: int, subject: str, field: AnyField) -> None:
    way_out = USE_FLOATS if field.exact else "Take smaller multiplets or a lower Nc."
    limits.WORK.check(work, subject, way_out)


def check_memory(size: int) -> None:
    limits.check_memory(_BYTES_A_VECTOR * size, f"A basis of {size:,} vectors", _FEWER)


def check_vectors(size: int, field: AnyField) -> None:
    """Whether vectors of this length can be calculated with."""
    if field.exact:
        limits.EXACT.check(size, "This calculation", USE_FLOATS)
    check_memory(size)


def check_space(parts: Parts, nc: int | None) -> None:
    """Numbering the histories multiplies each multiplet that occurs in them by the next leg."""
    others = [leg.pair for leg in legs_of(parts) if leg.pair not in PARTONS]
    if len(others) > 2:
        half = decomposition(Counter(sorted(others, key=box_count)[::-2]), nc)
        limits.WORK.check(20_000 * len(half) ** 2 * len(others), "This basis", _FEWER)


@cached(1024)
def _formed(leg: Pair, nc: int | None) -> int:
    """How many different multiplets there are in R ⊗ R̄."""
    return len(decomposition(Counter([leg, pairs.conjugate(leg)]), nc))


def _six_j_work(crossings: int, smaller: Pair, larger: Pair, field: AnyField) -> int:
    """The work of 6j symbols that split two legs, and in whose entries so many ends cross.

    It is that of the crossings or of the vertices, whichever is more. Each end of the larger leg R
    needs vertices from each multiplet of R ⊗ R̄: its own, and those to the `targets` that the
    smaller leg reaches. The weights are measured, and hold within a factor of about ten.
    """
    boxes, nc = box_count(larger), field.group.nc
    if nc == 2:  # Racah's sum has at most a term for each box of the smaller leg
        return crossings // max(boxes, 1) * (1_000 if field.exact else 200)
    limits.SPLIT.check(boxes, "This 6j symbol")
    a_crossing, a_target = (
        (200, 30_000) if not field.exact else (2_000, 300_000) if nc else (60_000, 400_000)
    )
    targets = min(_formed(smaller, nc) * box_count(smaller), 2 * _formed(larger, nc))
    vertices = boxes * _formed(larger, nc) * max(2_500_000, a_target * targets)
    return max(a_crossing * crossings, vertices)


def check_six_j(legs: Sequence[Pair], size: int, field: AnyField) -> None:
    """In each of the size² entries, the ends of the two smaller multiplets cross each other."""
    smallest, middle, _ = sorted(legs, key=box_count)
    crossings = size**2 * box_count(smallest) * box_count(middle)
    _check_work(_six_j_work(crossings, smallest, middle, field), "This 6j symbol", field)


def _crossings(placed: Placed) -> int:
    """The entries of a local operator's blocks, times the ends that cross in each."""
    entries = 0
    for a in placed.source.completions[placed.place]:
        reached = placed.source.reached(a, placed.place, len(placed.local.before))
        entries += sum(ways * min(ways, 100) for ways in reached.values())  # 100 rows to a block
    return entries * prod(sorted(len(leg.ends) for leg in legs_of(placed.local.before))[-2:])


def _check_blocks(linears: Sequence[Map], field: AnyField) -> None:
    """The 6j symbols within some maps. Those of partons cost nothing to speak of."""
    crossings, split = 0, set()
    leaves = {leaf for linear in linears for leaf in maps.leaves(linear)}
    for placed in (leaf for leaf in leaves if isinstance(leaf, Placed)):
        parts = placed.local.before + placed.local.after
        carried = {total for part in parts for total in contents(part, field.group.nc)}
        if not carried <= {*PARTONS, pairs.SINGLET}:
            crossings += _crossings(placed)
            split.add(max(carried, key=box_count))
    for leg in split:
        work = _six_j_work(crossings, leg, leg, field)
        _check_work(work, "This matrix, with its 6j symbols,", field)


def _depth(linear: Map) -> int:
    """The most local operators that act one after another."""
    depths = list(map(_depth, maps.children(linear)))
    return sum(depths) if isinstance(linear, MapProduct) else max(depths, default=1)


def check_matrix(linear: Map, field: AnyField) -> None:
    """A whole matrix. Each swap, with its way back, spreads a column over six times the rows."""
    size = max(linear.shape)
    check_vectors(size, field)
    if field.exact:
        entries = size * min(size, 6 ** (_depth(linear) // 2))
        limits.Cost(12_000 * entries, 200 * entries).check("This exact matrix", USE_FLOATS)
    _check_blocks([linear], field)


def _rows(linears: Sequence[Map]) -> int:
    return sum(leaf.shape[0] for linear in linears for leaf in maps.leaves(linear))


def check_expansions(vectors: list[Map], to_chain: Map, field: AnyField) -> None:
    """The coefficients of color expressions, with one column each."""
    work = _rows(vectors) * _WORK_A_ROW[field.exact]
    way_out = "Use floating point, or expand fewer terms; `orderings` sums them all at once."
    limits.Cost(work, 16 * to_chain.shape[1] * len(vectors)).check("This expansion", way_out)
    _check_blocks([to_chain], field)


def check_correlations(correlators: list[Map], shape: Shape, field: AnyField) -> None:
    """Exact ⟨v|T_i·T_j|v⟩, where v is a sum of columns. Any two of them give a SymPy term."""
    size, columns = shape
    work = _rows(correlators) * columns * _WORK_A_ROW[True]
    work += 500_000 * len(correlators) * columns**2
    _check_work(work, f"Correlating a vector of {size:,} coefficients", field)
    _check_blocks(correlators, field)


def check_networks(pieces: int, subject: str, way_out: str) -> None:
    """Turning so many vertices, or trace structures, into local operators."""
    limits.WORK.check(400_000 * pieces, subject, way_out)


def check_gluons(parts: Parts, gluons: int, networks: int, anywhere: bool, field: AnyField) -> None:
    """Networks of about 25 local operators, with so many inner gluons as extra legs.

    The histories end in the singlet, or `anywhere`.
    """
    subject = "This operator, with its gluons as legs,"
    legs = Counter(leg.pair for leg in legs_of(parts)) + Counter({pairs.GLUON: gluons})
    limits.PARTONS.check(legs.total(), subject)
    size = (instances if anywhere else singlets)(legs, field.group.nc)
    limits.check_memory(_BYTES_A_VECTOR * size, subject, _FEWER)
    each = 1_000_000 if field.exact else 100  # for one network on one history
    _check_work(networks * size * each, subject, field)


def check_orderings(orderings: int, lines: int, gluons: int, size: int) -> None:
    """Each way to join the quark lines is scheduled alone, and the orderings are sorted."""
    memory = orderings * (50 + 4 * gluons) + 300 * size
    operations = 300_000 * factorial(lines) * lines + 2000 * orderings
    limits.Cost(operations, memory).check(
        f"A sum of {orderings:,} orderings", "Take fewer partons, or the adjoint orderings."
    )
