"""6j symbols of any multiplets: swaps and recouplings."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Generic, Literal, NamedTuple, TypeVar, cast, overload

from multiplets.base.arrays import Array, Floats
from multiplets.base.display import Displayed
from multiplets.base.errors import MultipletsError
from multiplets.base.scalar import ColorGroup
from multiplets.histories.history import HistoryStep, shown
from multiplets.histories.legs import PAIR, Leg, Parts
from multiplets.histories.process import read_side
from multiplets.histories.steps import Steps, contents, histories_between
from multiplets.histories.totals import MultipletLike, held, not_held, pair_of, shared_nc
from multiplets.recoupling import matrix_cost
from multiplets.recoupling.linear.exact_maps import ExactMatrix
from multiplets.recoupling.linear.local_operators import Swap, blocks
from multiplets.recoupling.sixj import gauge
from multiplets.recoupling.sixj.fields import AnyField, field_of
from multiplets.recoupling.sixj.gauge import Channel
from multiplets.young.multiplet import Multiplet
from multiplets.young.pairs import Pair

if TYPE_CHECKING:
    import sympy

SymbolMatrix = TypeVar("SymbolMatrix")
"""A SymPy matrix, or a NumPy array in floating point."""


class _SixJFields(NamedTuple, Generic[SymbolMatrix]):
    rows: tuple[tuple[HistoryStep, ...], ...]
    """The two steps with the second multiplet coupled first."""
    columns: tuple[tuple[HistoryStep, ...], ...]
    """The two steps with the first multiplet coupled first."""
    matrix: SymbolMatrix


class SixJ(Displayed, _SixJFields[SymbolMatrix]):
    """An orthogonal matrix between the two orders of coupling two multiplets."""


def _checked_total(
    total: Multiplet | str | int, legs: tuple[Pair, Pair, Pair], numbers: AnyField
) -> tuple[Pair, int]:
    """The total and how often the legs hold it, if their 6j symbol is within the limits."""
    matrix_cost.check_six_j(legs, 1, numbers)  # the product of huge legs would take long itself
    pair, size = held(total, legs, numbers.group.nc)
    matrix_cost.check_six_j(legs, size, numbers)
    return pair, size


def _for_users(matrix: Array) -> sympy.Matrix | Floats:
    return ExactMatrix.from_array(matrix).sympy() if matrix.dtype == object else matrix.copy()


@overload
def six_j(
    before: MultipletLike,
    partons: str,
    after: MultipletLike,
    nc: int | None = ...,
    exact: Literal[True] = ...,
) -> SixJ[sympy.Matrix]: ...
@overload
def six_j(
    before: MultipletLike,
    partons: str,
    after: MultipletLike,
    nc: int | None = ...,
    exact: bool = ...,
) -> SixJ[Floats]: ...
def six_j(
    before: MultipletLike,
    partons: str,
    after: MultipletLike,
    nc: int | None = None,
    exact: bool = True,
) -> SixJ[sympy.Matrix] | SixJ[Floats]:
    """The matrix that exchanges two multiplets which take one multiplet to another.

    >>> six_j("q", "q q", "c21c0").matrix
    Matrix([
    [      1/2, sqrt(3)/2],
    [sqrt(3)/2,      -1/2]])
    """
    side, nc = read_side(partons, shared_nc([before, partons, after], nc))
    both, numbers = side.partons(), field_of(ColorGroup(nc), exact)
    if len(both) != 2 or any(not isinstance(part, Leg) and part != PAIR for part in both):
        raise MultipletsError(f"A 6j symbol exchanges two multiplets, not {side}.")
    a, (first, second) = pair_of(before, nc), (list(contents(part, nc))[-1] for part in both)
    c, _ = _checked_total(after, (a, first, second), numbers)
    rows, columns = (histories_between(a, parts, c, nc) for parts in (both[::-1], both))
    matrix = numbers.zeros(len(rows), len(columns))
    for block in blocks(Swap.of(*both), a, c, numbers):
        places = [[rows.index(walk)] for walk in block.rows], [*map(columns.index, block.columns)]
        matrix[places] = block.matrix

    def listed(parts: Parts, walks: list[Steps]) -> tuple[tuple[HistoryStep, ...], ...]:
        return tuple(shown(parts, walk, a) for walk in walks)

    return SixJ(listed(both[::-1], rows), listed(both, columns), _for_users(matrix))


class Coupling(NamedTuple):
    """One way for three multiplets to form their total."""

    multiplet: Multiplet
    """What the two that are coupled first form."""
    vertices: tuple[int, int]
    """The vertex of those two, and the vertex of the total. Each counts from 1."""


@dataclass(frozen=True, eq=False, repr=False)
class Recoupling(Displayed, Generic[SymbolMatrix]):
    """The orthogonal matrix from ((A B) C) to (A (B C))."""

    factors: tuple[Multiplet, Multiplet, Multiplet]
    total: Multiplet
    rows: tuple[Coupling, ...]
    """With B and C coupled first."""
    columns: tuple[Coupling, ...]
    """With A and B coupled first."""
    _values: Array = field(repr=False)

    @property
    def nc(self) -> int | None:
        return self.total.nc

    @property
    def exact(self) -> bool:
        return bool(self._values.dtype == object)

    @cached_property
    def matrix(self) -> SymbolMatrix:
        if not self.exact:
            return cast(SymbolMatrix, self._values.copy())
        from multiplets.recoupling.linear.sympy_values import TidyMatrix  # SymPy is slow to load

        return cast(SymbolMatrix, TidyMatrix(_for_users(self._values)))

    def __repr__(self) -> str:
        labels = ", ".join(repr(one.label) for one in (*self.factors, self.total))
        flags = "" if self.exact else ", exact=False"
        return f"recouple({labels}{ColorGroup(self.nc).arguments()}{flags})"


def values_of(found: Recoupling[SymbolMatrix]) -> ExactMatrix | Floats:
    """The matrix, with no need for SymPy."""
    return ExactMatrix.from_array(found._values) if found.exact else found._values


@overload
def recouple(
    a: MultipletLike,
    b: MultipletLike,
    c: MultipletLike,
    total: MultipletLike,
    nc: int | None = ...,
    exact: Literal[True] = ...,
) -> Recoupling[sympy.Matrix]: ...
@overload
def recouple(
    a: MultipletLike,
    b: MultipletLike,
    c: MultipletLike,
    total: MultipletLike,
    nc: int | None = ...,
    exact: bool = ...,
) -> Recoupling[Floats]: ...
def recouple(
    a: MultipletLike,
    b: MultipletLike,
    c: MultipletLike,
    total: MultipletLike,
    nc: int | None = None,
    exact: bool = True,
) -> Recoupling[sympy.Matrix] | Recoupling[Floats]:
    """The 6j symbols of three multiplets and their total.

    >>> F = recouple("q", "qbar", "q", "q")
    >>> [row.multiplet.name() for row in F.rows], F.matrix[0, 0]
    (['1', '8'], 1/Nc)
    """
    nc = shared_nc([a, b, c, total], nc)
    numbers = field_of(ColorGroup(nc), exact)
    legs = first, second, third = pair_of(a, nc), pair_of(b, nc), pair_of(c, nc)
    whole, size = _checked_total(total, legs, numbers)
    if not size:
        raise not_held(total, legs, nc, f"{a}, {b} and {c}")
    rows, columns, matrix = gauge.recoupling(first, second, third, whole, numbers)

    def listed(channels: list[Channel]) -> tuple[Coupling, ...]:
        return tuple(Coupling(Multiplet(*p, nc), (max(u, 1), max(v, 1))) for p, u, v in channels)

    factors = Multiplet(*first, nc), Multiplet(*second, nc), Multiplet(*third, nc)
    return Recoupling(factors, Multiplet(*whole, nc), listed(rows), listed(columns), matrix)
