"""The numbers of basis vectors and projectors, as in the paper's table 2.

With all legs outgoing, the basis vectors are as many as the singlets in the product of the legs.
The projectors of a side are as many as its construction histories. For partons both come from
`generating_functions`. For other legs the product is decomposed.

Charge conjugation C has C² = 1, so (N + tr C)/2 combinations of N vectors or projectors are even
under it (section 4.5).
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import astuple, dataclass, fields
from functools import lru_cache, reduce
from math import inf
from operator import mul
from typing import Any, NamedTuple

from multiplets.base import limits
from multiplets.base.display import Displayed
from multiplets.base.errors import LimitError, MultipletsError
from multiplets.base.exact_numbers import ColorGroup
from multiplets.base.limits import Cost
from multiplets.base.notes import note, tracked, withheld
from multiplets.base.pickles import Pickled
from multiplets.base.text import digits, tidy
from multiplets.histories import generating_functions
from multiplets.histories.legs import PARTONS, Bracket, Parts
from multiplets.histories.processes import (
    Process,
    Side,
    crossed,
    has_su3_names,
    read_again,
    read_process,
)
from multiplets.young import misreadings, notation, pairs
from multiplets.young.direct_sum import DirectSum, product
from multiplets.young.moves import moves
from multiplets.young.multiplet import Multiplet, from_pair, short_name
from multiplets.young.pairs import Pair, Rows

_QUICK = 100_000_000
"""The most operations that a count of partons may take, if it is only for a note."""


@dataclass(frozen=True, repr=False)
class Counts(Pickled, Displayed):
    """The sizes of a process's color space, as `count` returns them.

    Attributes
    ----------
    nc : int or None
        The number of colors. None for general Nc, and for a group other than SU(Nc).
    vectors : int
        The dimension of the color space, which is the size of a multiplet basis.
    trace_basis : int or None
        The size of the trace basis (the paper's eqs. 1.15 to 1.17), which is `vectors` at
        general Nc. None if a leg is not a parton.
    projectors : int or None
        The number of projectors, or construction histories, of one side. None unless both sides
        hold the same legs.
    c_even_vectors : int or None
        The dimension of the part of the color space that is even under charge conjugation. None
        unless all legs are gluons.
    c_even_projectors : int or None
        The number of projectors if each is joined with its charge conjugate. None unless both
        sides hold the same number of gluons and nothing else. Also None where it would take too
        long, as for hundreds of gluons at general Nc; `no_limits` lifts that.

    Examples
    --------
    >>> from multiplets import count
    >>> counts = count("3g > 3g", nc=3)
    >>> counts.vectors, counts.trace_basis, counts.projectors, counts.c_even_projectors
    (145, 265, 29, 21)
    """

    __slots__ = ("__dict__", "__weakref__", "_subject")  # so that vars() holds the numbers alone

    nc: int | None
    vectors: int
    trace_basis: int | None
    projectors: int | None
    c_even_vectors: int | None
    c_even_projectors: int | None

    _report = "count_reports.report"
    _list_report = "count_reports.report"

    def __repr__(self) -> str:
        values = ((field.name, getattr(self, field.name)) for field in fields(self))
        return f"Counts({', '.join(f'{k}={v if v is None else digits(v)}' for k, v in values)})"

    def _plain(self) -> tuple[object, ...]:
        process, text, group = subject_of(self)
        return astuple(self), (text, group) if group else process

    @staticmethod
    def _from_plain(numbers: tuple[Any, ...], counted: Process | tuple[str, str] | None) -> Counts:
        subject = Subject(None, *counted) if isinstance(counted, tuple) else Subject(counted)
        return with_subject(Counts(*numbers), subject)


class Subject(NamedTuple):
    """What was counted: a process of SU(Nc), or the text of one in another group."""

    process: Process | None = None
    text: str = ""
    group: str | None = None


def with_subject(counts: Counts, subject: Subject) -> Counts:
    object.__setattr__(counts, "_subject", subject)
    return counts


def subject_of(counts: Counts) -> Subject:
    """It is empty for counts that `count` did not make."""
    return getattr(counts, "_subject", Subject())


def count(process: Process | str, nc: int | None = None) -> Counts:
    """The public `count` for SU(Nc)."""
    process, nc = read_process(process, nc)
    counts = _count(process, nc)
    if nc is None:
        compare_with_fixed_nc("count", process, counts.vectors)
    _compare_with_other_bars(process, counts)
    return counts


def count_at_each(process: Process, ncs: Sequence[int | None]) -> list[Counts]:
    """The counts side by side. The hardest goes first, so that a refusal comes early."""
    Cost.total(_cost(process, nc) for nc in ncs).check("This count", generating_functions.WAY_OUT)
    hardest_first = sorted(ncs, key=lambda nc: -(nc or inf))
    each = ((nc, _count(*read_process(process, nc))) for nc in hardest_first)
    found = dict(tracked(each, len(ncs)))
    for one in found.values():
        if None not in (one.projectors, one.c_even_vectors) and one.c_even_projectors is None:
            note("So many C-even projectors take long, and need `multiplets.no_limits()`.")
    if None in ncs:
        compare_with_fixed_nc("count", process, found[None].vectors, shown=ncs)
    _compare_with_other_bars(process, found[ncs[0]])
    return [found[nc] for nc in ncs]


def _compare_with_other_bars(process: Process, counts: Counts) -> None:
    if not counts.vectors and (hint := with_other_bar(process, counts.nc)):
        note(f"This count is {hint}")


def with_other_bar(process: Process, nc: int | None) -> str | None:
    """What `misreadings.other_bar` says of a process that was read at this Nc."""
    if not nc or nc != process.nc:
        return None
    return misreadings.other_bar(
        read_again(process), lambda text: _quick_count(read_process(text, nc)[0], nc)
    )


def _count(process: Process, nc: int | None) -> Counts:
    has_powers = process.incoming.powers or process.outgoing.powers
    counts = _with_powers(process, nc) if has_powers else _of_legs(process, nc)
    return with_subject(counts, Subject(process))


def _cost(process: Process, nc: int | None) -> Cost:
    """What the determinants or the symmetrized powers take. Other legs are checked as products."""
    incoming, outgoing = process.incoming, process.outgoing
    if incoming.only_partons and outgoing.only_partons:
        legs, square = crossed(process), incoming.content == outgoing.content
        quarks, antiquarks, gluons = (legs[parton] for parton in PARTONS)
        return generating_functions.cost(quarks, antiquarks, gluons, nc, square)
    powers = (incoming.powers + outgoing.powers).elements()
    return Cost.total(power.plan().estimate(nc).cost for power in powers)


def compare_with_fixed_nc(
    result: str, process: Process, vectors: int, shown: Sequence[int | None] = ()
) -> None:
    """Give a note if the user may have meant an Nc that has another number of basis vectors.

    That is so if names of SU(3) were typed, or if there are no `vectors` at general Nc, since a
    singlet needs epsilon tensors. An Nc that is `shown` beside the result needs no note, and
    neither does a process that was not typed.
    """
    named = has_su3_names(process)
    if not named and (vectors or not process.text):
        return
    legs = crossed(process)
    tallest = max(map(pairs.height, legs), default=0)
    excess = abs(sum(n * pairs.quark_number(leg) for leg, n in legs.items()))
    fitting = [nc for nc in (3, 2, *range(4, min(excess, limits.NC.most) + 1)) if excess % nc == 0]
    if process.incoming.powers or process.outgoing.powers:
        fitting = [3]  # their quark number is not known before they are decomposed
    elif not excess and not vectors:
        return
    for nc in fitting:
        if nc < tallest or (named and nc != 3):  # at another Nc a name is another multiplet
            continue
        if nc in shown:
            return
        if (there := _quick_count(process, nc)) != vectors:
            number = "may differ" if there is None else f"is {limits.readable(there)}"
            misreadings.note_general_nc(result, nc, f"the number of basis vectors {number}")
            return


def compare_instances_with_su3(result: str, process: Process, legs: Counter[Pair]) -> None:
    """Give a note if names of SU(3) were typed, and SU(3) has another number of histories."""
    if has_su3_names(process) and max(map(pairs.height, legs), default=0) <= 3:
        with suppress(LimitError):
            if (there := instances(legs, 3)) != instances(legs, None):
                number = f"the number of instances is {limits.readable(there)}"
                misreadings.note_general_nc(result, 3, number)


def _quick_count(process: Process, nc: int) -> int | None:
    """The number of basis vectors, or None if it would take much longer than at general Nc."""
    with suppress(LimitError):
        if process.incoming.powers or process.outgoing.powers:
            return _with_powers(process, nc).vectors
        if _cost(process, nc).operations < _QUICK:
            return singlets(crossed(process), nc)
    return None


def _of_legs(process: Process, nc: int | None) -> Counts:
    """The counts of a process with no symmetrized power."""
    legs, side = crossed(process), process.outgoing.content
    vectors = singlets(legs, nc)
    trace_basis = singlets(legs, None) if legs.keys() <= PARTONS.keys() else None
    projectors = instances(side, nc) if side == process.incoming.content else None
    even_vectors = even_projectors = None
    if legs.keys() == {pairs.GLUON}:
        even_vectors = (vectors + generating_functions.conjugation_trace(legs.total(), nc)) // 2
        if projectors and (self_conjugate := _self_conjugate_histories(side.total(), nc)):
            even_projectors = (projectors + self_conjugate) // 2
    return Counts(nc, vectors, trace_basis, projectors, even_vectors, even_projectors)


def _with_powers(process: Process, nc: int | None) -> Counts:
    """The counts of a process with symmetrized powers, each of which is decomposed first."""

    def powers(side: Side) -> list[DirectSum]:
        return [power.at(nc) for power in side.powers.elements()]

    incoming, outgoing = powers(process.incoming), powers(process.outgoing)
    factors = [*(total.conjugate() for total in incoming), *outgoing]
    factors += [decomposition(half, nc) for half in _halves(crossed(process))]
    factors.sort(key=len)
    vectors = _singlets_in_product(reduce(mul, factors[::2]), reduce(mul, factors[1::2]))
    sides = [
        (side.content, Counter(power.plan() for power in side.powers.elements()))
        for side in (process.incoming, process.outgoing)
    ]
    projectors = None
    if sides[0] == sides[1]:
        projectors = reduce(mul, outgoing, decomposition(process.outgoing.content, nc)).total()
    return Counts(nc, vectors, None, projectors, None, None)


def _halves(legs: Counter[Pair]) -> tuple[Counter[Pair], Counter[Pair]]:
    """The legs in two halves of similar size, which are far cheaper to decompose than the whole."""
    ordered = sorted(legs.elements(), key=pairs.order)
    return Counter(ordered[::2]), Counter(ordered[1::2])


def _singlets_in_product(first: DirectSum, second: DirectSum) -> int:
    """The singlets in first ⊗ second: Σ_M n_first(M) · n_second(conjugate of M)."""
    conjugate = second.conjugate()
    return sum(n * conjugate.get(multiplet, 0) for multiplet, n in first.items())


def check_brackets(parts: Parts, nc: int | None) -> None:
    """Refuse a bracket with too many histories, since they are all held in memory at once."""
    for part in parts:
        if isinstance(part, Bracket):
            limits.BRACKET.check(
                instances(Counter(leg.pair for leg in part.legs), nc),
                f"The bracket {part[:80]}",
                "At the start of a side a bracket changes nothing, so leave it out.",
            )


def decomposition(legs: Counter[Pair], nc: int | None) -> DirectSum:
    """The product of the legs, as a sum of multiplets."""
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
    return _singlets_in_product(decomposition(first, nc), decomposition(second, nc))


def instances(legs: Counter[Pair], nc: int | None) -> int:
    """Σ_M n(M) in the product of the legs, which is the number of their construction histories."""
    if not legs.keys() <= PARTONS.keys():
        return decomposition(legs, nc).total()
    quarks = legs[pairs.QUARK] + legs[pairs.ANTIQUARK]
    return generating_functions.without_singlets(
        generating_functions.instances(quarks + 2 * legs[pairs.GLUON], nc)[quarks::2]
    )


def _self_conjugate_histories(gluons: int, nc: int | None) -> int | None:
    """The number of gluon histories that are their own charge conjugate, or None past the limit.

    In these the quark diagram equals the antiquark diagram at every step. We know no generating
    function for them, so they are counted gluon by gluon, for each diagram.
    """
    diagrams = [1] + [0] * gluons  # by number of boxes; 30 rows are already past the limit
    for height in range(1, min(nc // 2 if nc else gluons, 30) + 1):
        for size in range(height, gluons + 1):
            diagrams[size] += diagrams[size - height]
    if not limits.DIAGRAMS.allows(sum(n * (gluons - size) for size, n in enumerate(diagrams))):
        return None
    histories: dict[Rows, int] = {(): 1}
    for _ in range(gluons):
        following: Counter[Rows] = Counter()
        for rows, n in histories.items():
            for target, ways in _self_conjugate_steps(rows, nc):
                following[target] += ways * n
        histories = following
    return sum(histories.values())


@lru_cache(maxsize=65536)
def _self_conjugate_steps(rows: Rows, nc: int | None) -> list[tuple[Rows, int]]:
    """The self-conjugate multiplets that a gluon reaches from (rows, rows), with multiplicities.

    Both diagrams gain the same box, or lose the same box, or stay as they are at any vertex.
    """
    options = moves((rows, rows), 1, nc).values()
    targets = [move.target[0] if move.adds else move.target[1] for move in options]
    changed = [(target, 1) for target in targets if nc is None or 2 * len(target) <= nc]
    return [*changed, (rows, len(options) - 1)]


MultipletLike = Multiplet | str | int


def shared_nc(multiplets: Sequence[MultipletLike], nc: int | None) -> int | None:
    """The Nc that is given, or that any of the multiplets has or implies."""
    group = ColorGroup.of(nc)
    for one in multiplets:
        own = one.nc if isinstance(one, Multiplet) else notation.implied_nc(tidy(str(one)), nc)
        group |= ColorGroup(own)
    misreadings.note_beside_spin(*(str(x) for x in multiplets if not isinstance(x, Multiplet)))
    return group.nc


def pair_of(multiplet: MultipletLike, nc: int | None) -> Pair:
    """A user's multiplet as its quark and antiquark diagram."""
    if isinstance(multiplet, Multiplet):
        return Multiplet(*multiplet.pair, shared_nc([multiplet], nc)).pair
    return Multiplet.parse(str(multiplet), nc).pair


def held(multiplet: MultipletLike, legs: Sequence[Pair], nc: int | None) -> tuple[Pair, int]:
    """The pair that stands for a multiplet in a product of legs, and how often it occurs there.

    Every pair in the product has the same number of quark boxes less antiquark boxes. So full
    columns are added to the user's multiplet, or removed, until it has that number too: the 3bar
    in q q is c2c0. This needs an Nc: the one given, that of a Dynkin label, or 3 for a name.
    """
    pair, quarks = pair_of(multiplet, nc), sum(map(pairs.quark_number, legs))
    is_name = not isinstance(multiplet, Multiplet) and re.match("[1-9]", tidy(str(multiplet)))
    if colors := shared_nc([multiplet], nc) or (3 if is_name else None):
        columns = (quarks - pairs.quark_number(pair)) // colors
        pair = pairs.from_weight(pairs.to_weight(pair, colors), -columns)
    if pairs.quark_number(pair) != quarks:
        return pair, 0
    colored = Counter(leg for leg in (*legs, pairs.conjugate(pair)) if leg != pairs.SINGLET)
    return pair, singlets(colored, nc)


def compare_copies_with_su3(
    factors: Sequence[MultipletLike], total: MultipletLike, nc: int | None
) -> None:
    """Give a note if a 6j matrix of named multiplets has another size in SU(3).

    Its size is the number of copies of the total in the product of the factors.
    """
    if nc is None and any(map(_is_su3_name, factors)):
        with withheld():  # the user had the notes on reading them
            legs = [pair_of(factor, None) for factor in factors]
            pair, copies = held(total, legs, None)
        if max(map(pairs.height, (*legs, pair))) <= 3:
            there = held(from_pair(pair), legs, 3)[1]
            if there != copies:
                misreadings.note_general_nc("matrix", 3, f"its size is {there}, not {copies}")


def _is_su3_name(multiplet: MultipletLike) -> bool:
    return bool(re.match(r"[2-9]|1\d", tidy(str(multiplet))))


def not_held(
    multiplet: MultipletLike, legs: Sequence[Pair], nc: int | None, what: str
) -> MultipletsError:
    """The error for a multiplet that the legs do not hold. It lists those that they do."""
    total = decomposition(Counter(legs), nc)
    names = [(m.name() if nc else short_name(m.pair)) or m.label for m in total]
    more = ", ..." if len(names) > 30 else ""
    return MultipletsError(f"{what} hold no {multiplet}. They hold {', '.join(names[:30])}{more}.")
