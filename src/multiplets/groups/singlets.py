"""What `count` does in a group other than SU(Nc)."""

import re
from collections import Counter

from multiplets.base.errors import MultipletsError
from multiplets.base.text import tidy
from multiplets.groups.characters import CharacterRing
from multiplets.groups.irrep_notation import GroupParser
from multiplets.groups.product_groups import Subgroup
from multiplets.histories.counts import Counts
from multiplets.young.decomposition import Plan, ProductPlan
from multiplets.young.pairs import Rows
from multiplets.young.products.weight_table import WeightTable


def group_count(process: str, group: Subgroup) -> Counts:
    """The singlets in the outgoing irreps times the conjugates of the incoming ones.

    They are Σ_M n(M) n'(M) for any two halves of the legs, which are cheaper than the whole.
    """
    parsers = [GroupParser(side, group) for side in sides(process)]
    plans = [parser.legs() for parser in parsers]
    if not any(plan.powers for plan in plans):
        raise MultipletsError('Give at least one leg, as in "16 16 10".')
    ring = CharacterRing.of(group, (term for parser in parsers for term in parser.irreps))
    incoming, outgoing = (
        [(ring.evaluated(leg), n) for leg, n in side.powers if n] for side in plans
    )
    legs = [*((ring.conjugate(leg), n) for leg, n in incoming), *outgoing]
    halves: list[list[tuple[WeightTable, int]]] = [[], []]
    for leg, n in sorted(legs, key=lambda power: -ring.largest(power[0])):
        halves.sort(key=lambda half: sum(n for _, n in half))
        halves[0].append((leg, n - n // 2))
        halves[1].append((leg, n // 2))
    first, second = (_as_dict(ring.product(halves[0])), ring.conjugate(ring.product(halves[1])))
    vectors = sum(n * first.get(irrep, 0) for irrep, n in _as_dict(second).items())
    projectors = None
    if outgoing and _legs(plans[0]) == _legs(plans[1]):
        projectors = sum(ring.product(outgoing).counts.tolist())
    counted = tidy(process), str(group)  # for the report, in place of a `Process`
    return Counts._from_plain((None, vectors, None, projectors, None, None), counted)


def sides(process: str) -> list[str]:
    """The incoming and the outgoing legs. With no arrow, all are outgoing."""
    return ["", *re.split("-*>|(?<![a-z])to(?![a-z])", tidy(process), maxsplit=1)][-2:]


def _legs(side: ProductPlan) -> Counter[Plan]:
    return Counter(leg for leg, n in side.powers for _ in range(n))


def _as_dict(irreps: WeightTable) -> dict[Rows, int]:
    return dict(zip(zip(*irreps.table.tolist()), irreps.counts.tolist()))
