"""Lists of all irreps up to a dimension, in a group other than SU(Nc)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from multiplets.base import limits
from multiplets.base.display import Displayed
from multiplets.base.errors import MultipletsError
from multiplets.base.notes import note
from multiplets.base.pickles import Pickled
from multiplets.groups import algebras
from multiplets.groups.algebras import Simple
from multiplets.groups.product_groups import Subgroup, Term, from_plain_terms, plain_terms
from multiplets.young.pairs import Rows


@dataclass(frozen=True, repr=False)
class GroupIrreps(Pickled, Displayed, Sequence[Term]):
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

    def _plain(self) -> tuple[object, ...]:
        return str(self.group), plain_terms(self.terms), self.up_to

    @staticmethod
    def _from_plain(*data: Any) -> "GroupIrreps":
        group = Subgroup.parse(data[0])
        return GroupIrreps(from_plain_terms(group, data[1]), group, data[2])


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
        """Primes come after plain names, and in SO(8) the letter v before c and s."""
        names = [(name.count("'"), name.replace("v", "a")) for name in map(str, term.names)]
        return term.dimension, [-size for size in term.dimensions], names, term.dynkin

    return GroupIrreps(tuple(sorted(terms, key=order)), group, up_to)


def _up_to(groups: Sequence[Simple], bound: int) -> Iterator[tuple[Rows, ...]]:
    if not groups:
        yield ()
        return
    for size, dynkin in algebras.up_to_dimension(groups[0], bound):
        yield from ((dynkin, *rest) for rest in _up_to(groups[1:], bound // size))
