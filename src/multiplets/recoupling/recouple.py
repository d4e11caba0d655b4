"""6j symbols of any multiplets: swaps and recouplings."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Generic, Literal, NamedTuple, TypeVar, cast, overload

from multiplets.base.arrays import Array, Floats
from multiplets.base.display import Displayed
from multiplets.base.errors import MultipletsError
from multiplets.base.exact_numbers import ColorGroup
from multiplets.histories.construction import HistoryStep, shown
from multiplets.histories.counts import compare_copies_with_su3, held, not_held, pair_of, shared_nc
from multiplets.histories.legs import PAIR, Leg, Parts
from multiplets.histories.processes import read_side
from multiplets.histories.steps import Steps, contents, histories_between
from multiplets.recoupling import matrix_cost
from multiplets.recoupling.linear.exact_maps import ExactMatrix
from multiplets.recoupling.linear.local_operators import Swap, blocks
from multiplets.recoupling.sixj import orthonormal
from multiplets.recoupling.sixj.fields import AnyField, field_of
from multiplets.recoupling.sixj.gauge import Channel
from multiplets.young.multiplet import Multiplet, short_name
from multiplets.young.pairs import Pair

if TYPE_CHECKING:
    import numpy as np
    import sympy
    from numpy.typing import NDArray

ExactOrFloating = TypeVar("ExactOrFloating")
"""A SymPy matrix, or a NumPy array in floating point."""


class _SixJFields(NamedTuple, Generic[ExactOrFloating]):
    rows: tuple[tuple[HistoryStep, ...], ...]
    columns: tuple[tuple[HistoryStep, ...], ...]
    matrix: ExactOrFloating


class SixJ(Displayed, _SixJFields[ExactOrFloating]):
    """The orthogonal matrix from ((M A) B) to ((M B) A), as `six_j` gives it.

    It is a named tuple, and unpacks as `rows, columns, matrix`.

    Attributes
    ----------
    rows : tuple[tuple[HistoryStep, ...], ...]
        For each row its two steps, M ⊗ B → Y and Y ⊗ A → N. A step has the `multiplet` that it
        reaches, and its `vertex`.
    columns : tuple[tuple[HistoryStep, ...], ...]
        For each column its two steps, M ⊗ A → X and X ⊗ B → N.
    matrix : sympy.Matrix or numpy.ndarray
        The entries ⟨((M B)_Y A)_N | ((M A)_X B)_N⟩: exact, or an array with `exact=False`.

    Examples
    --------
    >>> from multiplets import six_j
    >>> rows, columns, matrix = six_j("3", "g q", "6", nc=3)
    >>> [first.multiplet.label for first, second in rows]
    ['c2c0', 'c11c0']
    >>> matrix.shape
    (2, 2)
    """

    _report = "recoupling_reports.six_j"
    _asked: tuple[tuple[Pair, ...], int | None] | None = None
    """M, A, B and N, and their Nc, for the title. The tuple itself keeps its three fields."""


def _checked_total(
    total: Multiplet | str | int, legs: tuple[Pair, Pair, Pair], numbers: AnyField
) -> tuple[Pair, int]:
    """The total and how often the legs hold it, if their 6j symbol is within the limits."""
    matrix_cost.check_six_j(legs, 1, numbers)  # the product of huge legs would take long itself
    pair, size = held(total, legs, numbers.group.nc)
    matrix_cost.check_six_j(legs, size, numbers)
    return pair, size


def _for_users(matrix: Array, rows: object, columns: object) -> sympy.Matrix | Floats:
    if matrix.dtype != object:
        return matrix.copy()
    from multiplets.recoupling.linear.sympy_values import TidyMatrix  # SymPy is slow to load

    return TidyMatrix.of({1: ExactMatrix.from_array(matrix)}).labelled(rows, columns)


@overload
def six_j(
    before: Multiplet | str | int,
    partons: str,
    after: Multiplet | str | int,
    nc: int | None = ...,
    exact: Literal[True] = ...,
) -> SixJ[sympy.Matrix]: ...
@overload
def six_j(
    before: Multiplet | str | int,
    partons: str,
    after: Multiplet | str | int,
    nc: int | None = ...,
    exact: Literal[False] = ...,
) -> SixJ[NDArray[np.float64]]: ...
@overload
def six_j(
    before: Multiplet | str | int,
    partons: str,
    after: Multiplet | str | int,
    nc: int | None = ...,
    exact: bool = ...,
) -> SixJ[sympy.Matrix] | SixJ[NDArray[np.float64]]: ...
def six_j(
    before: Multiplet | str | int,
    partons: str,
    after: Multiplet | str | int,
    nc: int | None = None,
    exact: bool = True,
) -> SixJ[sympy.Matrix] | SixJ[NDArray[np.float64]]:
    """The 6j symbols that exchange two legs: the matrix from ((M A) B) to ((M B) A).

    A and B are coupled to the multiplet M one after the other, and the total is N::

        |((M A)_X B)_N⟩ = Σ_Y matrix[Y, X] |((M B)_Y A)_N⟩

    X and Y each stand for a multiplet and its two vertices. The matrix is real and orthogonal. Its
    signs are those of the bases, and follow from the three rules in the manual's conventions.

    Parameters
    ----------
    before : Multiplet | str | int
        M, as a multiplet, a name such as `"10bar"`, or a label such as `"c21c0"`.
    partons : str
        A and B, in that order, as in `"g q"` or `"10 8"`. Either may be the bracket `(q qbar)`.
    after : Multiplet | str | int
        The total N. If M ⊗ A ⊗ B does not hold it, the matrix is empty.
    nc : int, optional
        The number of colors. The default is general Nc, unless a multiplet implies a value.
    exact : bool, default True
        With False, calculate in floating point. That needs a fixed Nc.

    Returns
    -------
    SixJ
        The `matrix`, with Y for each of its `rows` and X for each of its `columns`.

    See Also
    --------
    recouple : The matrix from ((A B) C) to (A (B C)).

    Examples
    --------
    Exchanging the last two of three quarks of mixed symmetry gives Young's orthogonal form:

    >>> from multiplets import six_j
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
        places = [[rows.index(steps)] for steps in block.rows], [*map(columns.index, block.columns)]
        matrix[places] = block.matrix

    def listed(parts: Parts, histories: list[Steps]) -> tuple[tuple[HistoryStep, ...], ...]:
        return tuple(shown(parts, steps, a) for steps in histories)

    sides = listed(both[::-1], rows), listed(both, columns)
    found = SixJ(*sides, _for_users(matrix, *sides))
    found._asked = (a, first, second, c), nc
    return found


class Coupling(NamedTuple):
    """One way for three multiplets to form their total: a row or a column of a `Recoupling`.

    Attributes
    ----------
    multiplet : Multiplet
        What the two that are coupled first form: X in ((A B)_X C), or Y in (A (B C)_Y).
    vertices : tuple[int, int]
        The vertex at which those two form it, and the vertex at which the total is formed. Each
        counts from 1.

    Examples
    --------
    >>> from multiplets import recouple
    >>> [(row.multiplet.name(), row.vertices) for row in recouple("8", "8", "8", "1", nc=3).rows]
    [('8', (1, 1)), ('8', (2, 1))]
    """

    multiplet: Multiplet
    vertices: tuple[int, int]


@dataclass(frozen=True, eq=False, repr=False)
class Recoupling(Displayed, Generic[ExactOrFloating]):
    """The orthogonal matrix from ((A B) C) to (A (B C)), as `recouple` gives it.

    The type `ExactOrFloating` is a SymPy matrix, or in floating point a NumPy array.

    Attributes
    ----------
    factors : tuple[Multiplet, Multiplet, Multiplet]
        A, B and C.
    total : Multiplet
        The multiplet D that they form.
    rows : tuple[Coupling, ...]
        For each row, the Y of (A (B C)_Y) and its vertices.
    columns : tuple[Coupling, ...]
        For each column, the X of ((A B)_X C) and its vertices.

    Examples
    --------
    >>> from multiplets import recouple
    >>> F = recouple("3", "3", "3", "8", nc=3)
    >>> [column.multiplet.name() for column in F.columns]
    ['3bar', '6']
    >>> F.matrix.T * F.matrix
    Matrix([
    [1, 0],
    [0, 1]])
    """

    factors: tuple[Multiplet, Multiplet, Multiplet]
    total: Multiplet
    rows: tuple[Coupling, ...]
    columns: tuple[Coupling, ...]
    _values: Array = field(repr=False)

    _report = "recoupling_reports.recoupling"

    @property
    def nc(self) -> int | None:
        """The number of colors, or None for general Nc."""
        return self.total.nc

    @property
    def exact(self) -> bool:
        """Whether the entries are exact, and not floating point."""
        return bool(self._values.dtype == object)

    @cached_property
    def matrix(self) -> ExactOrFloating:
        """The entries ⟨(A (B C)_Y)_D | ((A B)_X C)_D⟩, as a SymPy matrix or else a NumPy array."""
        return cast(ExactOrFloating, _for_users(self._values, self.rows, self.columns))

    def block(self, row: Multiplet | str | int, column: Multiplet | str | int) -> ExactOrFloating:
        """The part of the matrix that leads from one X in ((A B)_X C) to one Y in (A (B C)_Y).

        Parameters
        ----------
        row : Multiplet | str | int
            Y, as a multiplet, a name such as `"27"`, or a label such as `"c11c11"`.
        column : Multiplet | str | int
            X, likewise.

        Returns
        -------
        sympy.Matrix or numpy.ndarray
            A row for each two vertices of Y, and a column for each two of X, in the order of `rows`
            and `columns`.

        Examples
        --------
        >>> from multiplets import recouple
        >>> F = recouple("8", "8", "8", "8", nc=3)
        >>> F.block("27", "1")
        Matrix([[3*sqrt(3)/8]])
        >>> F.block("8", "10").shape
        (4, 1)
        """
        a, b, c = (factor.pair for factor in self.factors)
        rows = _places(row, (b, c), self.rows, "row", self.nc)
        columns = _places(column, (a, b), self.columns, "column", self.nc)
        sides = self.rows[rows], self.columns[columns]
        return cast(ExactOrFloating, _for_users(self._values[rows, columns], *sides))

    def __repr__(self) -> str:
        labels = ", ".join(repr(one.label) for one in (*self.factors, self.total))
        flags = "" if self.exact else ", exact=False"
        return f"recouple({labels}{ColorGroup(self.nc).arguments()}{flags})"


def _places(
    multiplet: Multiplet | str | int,
    legs: tuple[Pair, Pair],
    couplings: tuple[Coupling, ...],
    side: str,
    nc: int | None,
) -> slice:
    """The rows, or columns, in which two legs form this multiplet."""
    pair, _ = held(multiplet, legs, nc)
    places = [k for k, coupling in enumerate(couplings) if coupling.multiplet.pair == pair]
    if not places:
        there = dict.fromkeys(coupling.multiplet for coupling in couplings)
        names = ", ".join((m.name() if nc else short_name(m.pair)) or m.label for m in there)
        raise MultipletsError(f"No {side} has the multiplet {multiplet}. The {side}s have {names}.")
    return slice(places[0], places[-1] + 1)


def values_of(found: Recoupling[ExactOrFloating]) -> ExactMatrix | Floats:
    """The matrix, with no need for SymPy."""
    return ExactMatrix.from_array(found._values) if found.exact else found._values


@overload
def recouple(
    a: Multiplet | str | int,
    b: Multiplet | str | int,
    c: Multiplet | str | int,
    total: Multiplet | str | int,
    nc: int | None = ...,
    exact: Literal[True] = ...,
) -> Recoupling[sympy.Matrix]: ...
@overload
def recouple(
    a: Multiplet | str | int,
    b: Multiplet | str | int,
    c: Multiplet | str | int,
    total: Multiplet | str | int,
    nc: int | None = ...,
    exact: Literal[False] = ...,
) -> Recoupling[NDArray[np.float64]]: ...
@overload
def recouple(
    a: Multiplet | str | int,
    b: Multiplet | str | int,
    c: Multiplet | str | int,
    total: Multiplet | str | int,
    nc: int | None = ...,
    exact: bool = ...,
) -> Recoupling[sympy.Matrix] | Recoupling[NDArray[np.float64]]: ...
def recouple(
    a: Multiplet | str | int,
    b: Multiplet | str | int,
    c: Multiplet | str | int,
    total: Multiplet | str | int,
    nc: int | None = None,
    exact: bool = True,
) -> Recoupling[sympy.Matrix] | Recoupling[NDArray[np.float64]]:
    """The 6j symbols of three multiplets: the matrix from ((A B) C) to (A (B C)).

    A, B and C form the total D in either of two orders::

        |((A B)_X C)_D⟩ = Σ_Y matrix[Y, X] |(A (B C)_Y)_D⟩

    X and Y each stand for a multiplet and its two vertices. The matrix is real and orthogonal. In
    SU(2) an entry is ±√(d_X d_Y) times Wigner's symbol {A B X; C D Y}, where d is the dimension.
    The manual's conventions define the vertices and their signs.

    Parameters
    ----------
    a, b, c : Multiplet | str | int
        A, B and C. Each is a multiplet, a parton such as `"g"`, a name such as `"10bar"`, or a
        label such as `"c21c0"`.
    total : Multiplet | str | int
        D, which A ⊗ B ⊗ C must hold.
    nc : int, optional
        The number of colors. The default is general Nc, unless a multiplet implies a value.
    exact : bool, default True
        With False, calculate in floating point. That needs a fixed Nc.

    Returns
    -------
    Recoupling
        The `matrix`, with Y for each of its `rows` and X for each of its `columns`.

    See Also
    --------
    six_j : The matrix from ((M A) B) to ((M B) A).

    Examples
    --------
    The singlet of a quark and an antiquark overlaps by 1/Nc with the singlet of the same antiquark
    and another quark:

    >>> from multiplets import recouple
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
    compare_copies_with_su3([a, b, c], total, nc)
    rows, columns, matrix = orthonormal.recoupling(first, second, third, whole, numbers)

    def listed(channels: list[Channel]) -> tuple[Coupling, ...]:
        return tuple(Coupling(Multiplet(*p, nc), (max(u, 1), max(v, 1))) for p, u, v in channels)

    factors = Multiplet(*first, nc), Multiplet(*second, nc), Multiplet(*third, nc)
    return Recoupling(factors, Multiplet(*whole, nc), listed(rows), listed(columns), matrix)
