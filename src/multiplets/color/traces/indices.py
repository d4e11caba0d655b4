"""The free indices of a tensor: their kinds, their order, and the quark lines that meet them.

In (t^a)^i_j, a is a gluon, i a row and j a column. These three kinds are the *simple* indices, and
trace structures link only those. A sextet is split into two rows that are symmetrized. Where rows
and columns differ in number, epsilon tensors make up for it, each with Nc simple indices that are
antisymmetrized. An Epsilon times an EpsilonBar is a sum of deltas, so only one of the two occurs.
"""

from __future__ import annotations

import operator
import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from enum import StrEnum
from functools import lru_cache
from itertools import accumulate, pairwise
from typing import NamedTuple

from multiplets.base import limits
from multiplets.base.errors import MultipletsError
from multiplets.base.notes import note

Index = int | str


class Kind(StrEnum):
    """How an index transforms. A row is an upper quark index, and a column a lower one."""

    GLUON = "gluon"
    ROW = "row"
    COLUMN = "column"
    SEXTET = "sextet row"
    ANTISEXTET = "sextet column"

    def conjugate(self) -> Kind:
        return _CONJUGATES[self]


GLUON, ROW, COLUMN, SEXTET, ANTISEXTET = Kind
_CONJUGATES = {GLUON: GLUON, ROW: COLUMN, COLUMN: ROW, SEXTET: ANTISEXTET, ANTISEXTET: SEXTET}
_SIMPLE_KINDS = {
    GLUON: [GLUON],
    ROW: [ROW],
    COLUMN: [COLUMN],
    SEXTET: [ROW, ROW],
    ANTISEXTET: [COLUMN, COLUMN],
}
_DELTAS = {GLUON: "delta", ROW: "T", COLUMN: "T", SEXTET: "T6", ANTISEXTET: "T6"}


class FreeIndex(NamedTuple):
    name: Index
    kind: Kind


FreeIndices = tuple[FreeIndex, ...]


def read_index(name: Index) -> Index:
    """A user's name for an index. Text that is an integer is that integer, as in an expression."""
    if isinstance(name, str):
        if not re.fullmatch(r"-?[0-9]+", name):
            return name
        limits.DIGITS.check(len(name), "This index")
        return int(name)
    if not hasattr(name, "__index__"):
        raise MultipletsError(f"{name!r:.40} cannot name an index. Take an integer, or text.")
    return operator.index(name)


@lru_cache(maxsize=4096)
def name_order(name: Index) -> tuple[tuple[tuple[str, int], ...], str]:
    """Numbers first, then names, with g2 before g10."""
    if isinstance(name, int):
        return (("", name),), ""
    return tuple((a, int(b or -1)) for a, b in re.findall(r"(\D+)(\d{0,18})", name)), name


def places(legs: FreeIndices, *kinds: Kind) -> list[int]:
    """The positions of the legs of these kinds."""
    return [k for k, leg in enumerate(legs) if leg.kind in kinds]


def conjugate(legs: FreeIndices) -> FreeIndices:
    return tuple(FreeIndex(leg.name, leg.kind.conjugate()) for leg in legs)


def delta(kind: Kind, first: Index, second: Index) -> tuple[str, tuple[Index, Index]]:
    """The name and the indices of the delta between `first`, of this kind, and `second`."""
    return _DELTAS[kind], (second, first) if kind in (COLUMN, ANTISEXTET) else (first, second)


def describe(legs: FreeIndices) -> str:
    return ", ".join(f"{leg.kind} {leg.name}" for leg in legs) or "none"


def repeated(legs: Sequence[FreeIndex]) -> list[tuple[int, int]]:
    """The places of each name that occurs twice, a row before its column."""
    found = defaultdict(list)
    for place, leg in enumerate(legs):
        found[leg.name].append(place)
    joined = []
    for name, (a, *rest) in found.items():
        if len(rest) > 1:
            raise MultipletsError(f"The index {name} occurs more than twice in one term.")
        for b in rest:
            _check_sum(name, legs[a].kind, legs[b].kind)
            joined.append((b, a) if legs[a].kind in (COLUMN, ANTISEXTET) else (a, b))
    return joined


def _check_sum(name: Index, first: Kind, second: Kind) -> None:
    if first is second.conjugate():
        return
    rule = "A sum joins two gluons, or a row with a column; the quark delta is T(i,j)."
    if {first, second} & {SEXTET, ANTISEXTET}:
        rule = "A sum joins a sextet row with a sextet column; the sextet delta is T6(m,n)."
    raise MultipletsError(f"The index {name} is used as a {first} and as a {second} index. {rule}")


def excess(legs: FreeIndices) -> int:
    """How many more quark lines start at the legs than end there."""
    kinds = [kind for leg in legs for kind in _SIMPLE_KINDS[leg.kind]]
    return kinds.count(ROW) - kinds.count(COLUMN)


def simple_indices(legs: FreeIndices) -> FreeIndices:
    """Those of the legs, and then those of the epsilons. Each is named by its position."""
    kinds, more = [kind for leg in legs for kind in _SIMPLE_KINDS[leg.kind]], excess(legs)
    hidden = [COLUMN if more > 0 else ROW] * abs(more)
    return tuple(FreeIndex(place, kind) for place, kind in enumerate(kinds + hidden))


class SplitLegs(NamedTuple):
    """Legs split into simple indices.

    `legs` and `epsilons` give the *bundle* of each: its range of positions in `simple`.
    """

    simple: FreeIndices
    legs: tuple[range, ...]
    epsilons: tuple[range, ...]

    @staticmethod
    def of(legs: Sequence[FreeIndex], nc: int | None) -> SplitLegs:
        return _split_legs(tuple([leg.kind for leg in legs]), nc)

    @property
    def plain(self) -> bool:
        """Whether the legs are simple already: there is no sextet and no epsilon."""
        return len(self.simple) == len(self.legs)

    def kind(self, bundle: range) -> Kind:
        """Whether a bundle holds rows, columns or a gluon."""
        return self.simple[bundle.start].kind

    def conjugate(self) -> SplitLegs:
        return self._replace(simple=conjugate(self.simple))

    def beside(self, other: SplitLegs) -> SplitLegs:
        """The legs of a tensor product: these, and then the others."""
        shift = len(self.simple)

        def moved(bundles: Sequence[range]) -> tuple[range, ...]:
            return tuple([range(bundle.start + shift, bundle.stop + shift) for bundle in bundles])

        return SplitLegs(
            self.simple + other.simple,
            self.legs + moved(other.legs),
            self.epsilons + moved(other.epsilons),
        )


@lru_cache(maxsize=1024)
def _split_legs(kinds: tuple[Kind, ...], nc: int | None) -> SplitLegs:
    legs = tuple(FreeIndex(place, kind) for place, kind in enumerate(kinds))
    widths, hidden = [len(_SIMPLE_KINDS[kind]) for kind in kinds], abs(excess(legs))
    if hidden:
        if nc is None or hidden % nc:
            raise MultipletsError(
                f"The rows and the columns differ in number by {hidden}, where a sextet counts "
                f"twice. That needs epsilon tensors, and so a fixed Nc that divides {hidden}."
            )
        widths += [nc] * (hidden // nc)
    bundles = tuple(range(*bounds) for bounds in pairwise(accumulate(widths, initial=0)))
    return SplitLegs(simple_indices(legs), bundles[: len(kinds)], bundles[len(kinds) :])


Order = tuple[Index, ...]


class Axes(NamedTuple):
    """The order in which calls, arrays and matrices take a tensor's indices."""

    rows: int | None = None
    """How many of the indices are the rows of a matrix. None stands for half."""
    stated: Order | None = None
    """The order that the user asked for. Without one, the indices are sorted."""
    written: Order | None = None
    """The order in the user's expression, where the sorted one may come as a surprise."""

    def shape(self, indices: int) -> tuple[int, int]:
        """The numbers of row and column indices."""
        if self.rows is None and indices % 2:
            raise MultipletsError(f"A tensor with {indices} indices is no square matrix.")
        rows = indices // 2 if self.rows is None else self.rows
        return rows, indices - rows

    def note_order(self, names: Order) -> None:
        """Give a note if the indices are taken in another order than the written one."""
        if self.written:
            note(
                f"The indices are taken in sorted order, {_listed(names)}, and not as written, "
                f"{_listed(self.written)}. State an order with tensor(..., indices={self.written})."
            )


def stated_order(names: Order, indices: Iterable[Index]) -> Order:
    """The user's `indices`, checked to be an order of the free `names`."""
    if isinstance(indices, str | set | frozenset) or not isinstance(indices, Iterable):
        raise MultipletsError(
            f"indices must be a tuple or a list of names, such as {names}, not {indices!r:.60}."
        )
    order = tuple(map(read_index, indices))
    if len(order) != len(names) or set(order) != set(names):
        raise MultipletsError(
            f"indices must name each free index once. The free ones are {_listed(names)}, "
            f"and indices has {_listed(order)}."
        )
    return order


def surprising_order(names: Order, written: Iterable[Index]) -> Order | None:
    """The order in which the sorted `names` were written. None if that is no surprise.

    It is none if the two orders agree, or if all the names are numbers.
    """
    order = order_among(names, dict.fromkeys([*written, *names]))
    return None if order == names or all(isinstance(name, int) for name in names) else order


def order_among(names: Order, order: Iterable[Index]) -> Order:
    """What is left of an order when only these names are free."""
    return tuple(name for name in order if name in names)


def _listed(names: Sequence[Index]) -> str:
    return ", ".join(map(str, names)) or "none"
