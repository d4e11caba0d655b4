"""The order in which calls, arrays and matrices take a tensor's indices."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from multiplets.base.errors import MultipletsError
from multiplets.base.notes import note
from multiplets.color.traces.indices import Index, read_index

Order = tuple[Index, ...]


class Axes(NamedTuple):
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
        """Say so where the sorted names are about to be used, and were written otherwise."""
        if self.written:
            note(
                f"The indices are taken in sorted order, {_listed(names)}, and not as written, "
                f"{_listed(self.written)}. State an order with tensor(..., indices={self.written})."
            )


def stated(names: Order, indices: Iterable[Index]) -> Order:
    """A user's order of the free indices."""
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


def surprising(names: Order, written: Iterable[Index]) -> Order | None:
    """The order in which the names were first written, unless it is theirs or all are numbers."""
    order = among(names, dict.fromkeys([*written, *names]))
    return None if order == names or all(isinstance(name, int) for name in names) else order


def among(names: Order, order: Iterable[Index]) -> Order:
    """What is left of an order when only these names are free."""
    return tuple(name for name in order if name in names)


def _listed(names: Sequence[Index]) -> str:
    return ", ".join(map(str, names)) or "none"
