"""What `irreps` and `count` do in a group other than SU(Nc)."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from multiplets.base import limits
from multiplets.base.display import Displayed
from multiplets.base.errors import MultipletsError
from multiplets.base.notes import note
from multiplets.base.text import tidy
from multiplets.groups import algebras
from multiplets.groups.algebras import Simple
from multiplets.groups.characters import CharacterRing
from multiplets.groups.irrep_notation import GroupParser
from multiplets.groups.product_groups import Subgroup, Term
from multiplets.histories.counts import Counts
from multiplets.young.decomposition import Plan, ProductPlan
from multiplets.young.pairs import Rows
from multiplets.young.products.weight_table import WeightTable


@dataclass(frozen=True, repr=False)
class GroupIrreps(Displayed, Sequence[Term]):
    """A read-only sequence of irreps, which `irreps` gives for a `group`.

    Attributes
    ----------
    terms : tuple of Term
        The irreps: by dimension, then by their names.
    group : Subgroup
        The group.
    up_to : int
        The largest dimension.

    Examples
    --------
    >>> from multiplets import irreps
    >>> print(irreps(group="SO(10)", up_to=54))
    1, 10, 16, 16bar, 45, 54
    """

    terms: tuple[Term, ...]
    group: Subgroup
    up_to: int

    _report = "group_reports.listing"

    def __getitem__(self, place: Any) -> Any:
        return self.terms[place]

    def __len__(self) -> int:
        return len(self.terms)

    def __str__(self) -> str:
        return ", ".join(map(str, self))

    def __repr__(self) -> str:
        return f"irreps(group={str(self.group)!r}, up_to={self.up_to})"


def group_irreps(group: Subgroup, up_to: int | None, boxes: int | None) -> GroupIrreps:
    if up_to is None or boxes is not None:
        raise MultipletsError(f"A list of irreps of {group} ends at a dimension. Give `up_to=100`.")
    up_to = limits.check_integer(up_to, "The largest dimension", 1)
    if group.charges:
        note("The charge of a U(1) can be any number. This list has the charge 0.")
    labels = limits.IRREPS.listed(
        _up_to(group.simple, up_to), "This list", "Take a lower `up_to=`."
    )
    terms = [Term(group.simple, dynkin, (Fraction(0),) * group.charges) for dynkin in labels]

    def order(term: Term) -> tuple[object, ...]:
        names = [(name.count("'"), name.replace("v", "a")) for name in map(str, term.names)]
        return term.dimension, [-size for size in term.dimensions], names, term.dynkin

    return GroupIrreps(tuple(sorted(terms, key=order)), group, up_to)


def _up_to(groups: Sequence[Simple], bound: int) -> Iterator[tuple[Rows, ...]]:
    if not groups:
        yield ()
        return
    for size, dynkin in algebras.up_to_dimension(groups[0], bound):
        yield from ((dynkin, *rest) for rest in _up_to(groups[1:], bound // size))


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
