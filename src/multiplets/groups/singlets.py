"""What `count` does in a group other than SU(Nc)."""

from collections import Counter

from multiplets.base.errors import MultipletsError
from multiplets.base.notes import note
from multiplets.base.text import tidy
from multiplets.groups.characters import CharacterRing
from multiplets.groups.irrep_notation import GroupParser, OneIrrep
from multiplets.groups.product_groups import Subgroup
from multiplets.histories.counts import Counts, Subject, with_subject
from multiplets.young.decomposition import Plan, ProductPlan
from multiplets.young.misreadings import other_bar
from multiplets.young.pairs import Rows
from multiplets.young.products.weight_table import WeightTable

Powers = list[tuple[WeightTable, int]]
_ON_126 = " Here 16 x 16 holds 126bar, which most papers on grand unification call 126."


def group_count(process: str, group: Subgroup) -> Counts:
    """The counts of a process, with a note if it is 0 only because of a bar."""
    parser = GroupParser(process, group)
    counts = _count(parser)
    if not counts.vectors:
        more = _ON_126 if "126" in process and "SO(10)" in str(group) else ""
        if hint := other_bar(parser.reader, lambda x: _count(GroupParser(x, group)).vectors, more):
            note(f"This count is {hint}")
    return with_subject(counts, Subject(text=tidy(process), group=str(group)))


def _count(parser: GroupParser) -> Counts:
    """The singlets in the outgoing irreps times the conjugates of the incoming ones.

    If one half of the legs holds the irrep M n(M) times, and the other its conjugate n'(M) times,
    there are Σ_M n(M) n'(M). The two halves are far cheaper than the whole product.
    """
    plans = parser.sides()
    if not any(plan.powers for plan in plans):
        raise MultipletsError('Give at least one leg, as in "16 16 10".')
    ring = CharacterRing.of(parser.group, parser.irreps)
    legs = [_legs(plan) for plan in plans]
    incoming, outgoing = ([(ring.evaluated(leg), n) for leg, n in side.items()] for side in legs)
    first, second = _halves([*((ring.conjugate(leg), n) for leg, n in incoming), *outgoing], ring)
    in_first, in_second = ring.product(first), ring.conjugate(ring.product(second))
    times = _as_dict(in_first)
    vectors = sum(n * times.get(irrep, 0) for irrep, n in _as_dict(in_second).items())
    has_projectors = outgoing and legs[0] == legs[1]
    projectors = sum(ring.product(outgoing).counts.tolist()) if has_projectors else None
    return Counts(None, vectors, None, projectors, None, None)


def _legs(plan: Plan) -> Counter[Plan]:
    """How often each leg occurs. As in SU(Nc), brackets around legs and singlets do not count."""
    legs: Counter[Plan] = Counter()
    match plan:
        case ProductPlan(powers):
            for base, exponent in powers:
                legs += Counter({leg: n * exponent for leg, n in _legs(base).items()})
        case OneIrrep(term, 1) if term.dimension == 1 and not any(term.charges):
            pass
        case _:
            legs[plan] = 1
    return legs


def _halves(legs: Powers, ring: CharacterRing) -> list[Powers]:
    """Deal out the legs, the largest first, so that the two products are about equally large."""
    halves: list[Powers] = [[], []]
    for leg, n in sorted(legs, key=lambda power: -ring.largest(power[0])):
        halves.sort(key=lambda half: sum(n for _, n in half))
        halves[0].append((leg, n - n // 2))
        halves[1].append((leg, n // 2))
    return halves


def _as_dict(irreps: WeightTable) -> dict[Rows, int]:
    return dict(zip(zip(*irreps.table.tolist()), irreps.counts.tolist()))
