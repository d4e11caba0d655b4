"""Basis sizes."""

from __future__ import annotations

from collections import Counter
from dataclasses import astuple, dataclass, fields
from functools import lru_cache, reduce
from operator import mul

from multiplets.base import limits
from multiplets.base.display import Displayed
from multiplets.base.text import digits
from multiplets.histories import generating_functions
from multiplets.histories.legs import PARTONS, Bracket, Parts
from multiplets.histories.process import Process, Side, crossed, read_process
from multiplets.young import pairs
from multiplets.young.moves import moves
from multiplets.young.multiplet import DirectSum, Multiplet, from_pair, product
from multiplets.young.pairs import Pair, Rows


@dataclass(frozen=True, repr=False)
class Counts(Displayed):
    """The sizes of a process's color space."""

    __slots__ = ("__dict__", "__weakref__", "_process")  # so that vars() holds the numbers alone

    nc: int | None
    vectors: int
    trace_basis: int | None
    """None if a leg is no parton."""
    projectors: int | None
    """None unless both sides hold the same legs."""
    c_even_vectors: int | None
    """None unless all legs are gluons."""
    c_even_projectors: int | None
    """None unless both of the above apply, and also where it is past the limit on diagrams."""

    def __reduce__(self) -> tuple[object, ...]:
        return Counts, astuple(self)

    def __repr__(self) -> str:
        values = ((field.name, getattr(self, field.name)) for field in fields(self))
        return f"Counts({', '.join(f'{k}={v if v is None else digits(v)}' for k, v in values)})"


def count(process: Process | str, nc: int | None = None) -> Counts:
    """The numbers of basis vectors and projectors of a process.

    >>> count("5g > 5g", nc=3).vectors
    107160
    >>> count("q q q", nc=3).vectors, count("q q q").vectors
    (1, 0)
    """
    process, nc = read_process(process, nc)
    has_powers = process.incoming.powers or process.outgoing.powers
    counts = _with_powers(process, nc) if has_powers else _of_legs(process, nc)
    object.__setattr__(counts, "_process", process)
    return counts


def process_of(counts: Counts) -> Process | None:
    """What was counted, if `count` made these."""
    return getattr(counts, "_process", None)


def _of_legs(process: Process, nc: int | None) -> Counts:
    legs, side = crossed(process), process.outgoing.content
    vectors = singlets(legs, nc)
    trace_basis = singlets(legs, None) if legs.keys() <= PARTONS.keys() else None
    projectors = instances(side, nc) if side == process.incoming.content else None
    even_vectors = even_projectors = None
    if legs.keys() == {pairs.GLUON}:
        even_vectors = (vectors + generating_functions.conjugation_trace(legs.total(), nc)) // 2
        if projectors and (own := _self_conjugate_histories(side.total(), nc)):
            even_projectors = (projectors + own) // 2
    return Counts(nc, vectors, trace_basis, projectors, even_vectors, even_projectors)


def _with_powers(process: Process, nc: int | None) -> Counts:
    """A symmetrized power is decomposed, and only then joined to the other legs."""

    def powers(side: Side) -> list[DirectSum]:
        return [power.at(nc) for power in side.powers.elements()]

    incoming, outgoing = powers(process.incoming), powers(process.outgoing)
    factors = [*(total.conjugate() for total in incoming), *outgoing]
    factors += [decomposition(half, nc) for half in _halves(crossed(process))]
    factors.sort(key=len)
    vectors = _joined(reduce(mul, factors[::2]), reduce(mul, factors[1::2]))
    sides = [(side.content, side.powers) for side in (process.incoming, process.outgoing)]
    projectors = None
    if sides[0] == sides[1]:
        projectors = reduce(mul, outgoing, decomposition(process.outgoing.content, nc)).total()
    return Counts(nc, vectors, None, projectors, None, None)


def _halves(legs: Counter[Pair]) -> tuple[Counter[Pair], Counter[Pair]]:
    ordered = sorted(legs.elements(), key=pairs.order)
    return Counter(ordered[::2]), Counter(ordered[1::2])


def _joined(first: DirectSum, second: DirectSum) -> int:
    """The singlets in a product of two sums."""
    conjugate = second.conjugate()
    return sum(n * conjugate.get(multiplet, 0) for multiplet, n in first.items())


def check_brackets(parts: Parts, nc: int | None) -> None:
    """A bracket's own histories are all listed, unlike those of a side."""
    for part in parts:
        if isinstance(part, Bracket):
            limits.BRACKET.check(
                instances(Counter(leg.pair for leg in part.legs), nc),
                f"The bracket {part[:80]}",
                "At the start of a side a bracket changes nothing, so leave it out.",
            )


def decomposition(legs: Counter[Pair], nc: int | None) -> DirectSum:
    singlet = Multiplet(nc=nc)
    return product([(singlet, 0), *((from_pair(leg), n) for leg, n in legs.items())])


def singlets(legs: Counter[Pair], nc: int | None) -> int:
    """The number of singlets that outgoing legs form."""
    if legs.keys() <= PARTONS.keys():
        quarks, antiquarks, gluons = (legs[parton] for parton in PARTONS)
        return generating_functions.without_singlets(
            generating_functions.singlets(quarks, antiquarks, gluons, nc)
        )
    first, second = _halves(legs)
    return _joined(decomposition(first, nc), decomposition(second, nc))


def instances(legs: Counter[Pair], nc: int | None) -> int:
    """The number of multiplets that legs form, which is that of their construction histories."""
    if not legs.keys() <= PARTONS.keys():
        return decomposition(legs, nc).total()
    single = legs[pairs.QUARK] + legs[pairs.ANTIQUARK]
    return generating_functions.without_singlets(
        generating_functions.instances(single + 2 * legs[pairs.GLUON], nc)[single::2]
    )


def _self_conjugate_histories(gluons: int, nc: int | None) -> int | None:
    """The histories whose two diagrams stay equal. No generating function is known to us for
    them, so the diagrams are walked; None if there are too many."""
    within = [1] + [0] * gluons  # the diagrams of each size; 30 rows are already too many
    for height in range(1, min(nc // 2 if nc else gluons, 30) + 1):
        for size in range(height, gluons + 1):
            within[size] += within[size - height]
    if not limits.DIAGRAMS.allows(sum(n * (gluons - size) for size, n in enumerate(within))):
        return None
    walks: dict[Rows, int] = {(): 1}
    for _ in range(gluons):
        following: Counter[Rows] = Counter()
        for rows, n in walks.items():
            for target, ways in _mirrored_steps(rows, nc):
                following[target] += ways * n
        walks = following
    return sum(walks.values())


@lru_cache(maxsize=65536)
def _mirrored_steps(rows: Rows, nc: int | None) -> list[tuple[Rows, int]]:
    """Both diagrams gain the same box, lose the same box, or stay at one of the vertices."""
    options = moves((rows, rows), 1, nc).values()
    targets = [move.target[0] if move.adds else move.target[1] for move in options]
    changed = [(target, 1) for target in targets if nc is None or 2 * len(target) <= nc]
    return [*changed, (rows, len(options) - 1)]
