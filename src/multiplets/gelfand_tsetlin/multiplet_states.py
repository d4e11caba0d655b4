"""The states of one multiplet, and the matrices of the generators on them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import pairwise
from math import isqrt
from typing import Any, overload

import numpy as np
from numpy.typing import NDArray

from multiplets.base import limits
from multiplets.base.arrays import Array
from multiplets.base.display import Displayed
from multiplets.base.errors import MultipletsError
from multiplets.base.exact_numbers import ColorGroup, I, Scalar
from multiplets.gelfand_tsetlin.patterns import all_patterns, colors, ladder_matrix
from multiplets.gelfand_tsetlin.root_arrays import RootArray, ones, summed
from multiplets.gelfand_tsetlin.state_arrays import (
    LazyResult,
    ShapedArray,
    at_fixed_nc,
    check_cost,
    check_dense,
    weights_in,
)
from multiplets.groups.any_group import su_nc_only
from multiplets.young import pairs
from multiplets.young.multiplet import Multiplet


@dataclass(frozen=True)
class State(LazyResult):
    """One Gelfand–Tsetlin state of a multiplet, as `states` lists them.

    Attributes
    ----------
    pattern : tuple of tuples of int
        The rows of the SU(Nc) diagram, then the Nc − 1 rows that the colors below Nc fill in it,
        and so on down to the number of boxes with color 1.

    Examples
    --------
    >>> from multiplets import states
    >>> proton = states("8", nc=3)[0]
    >>> proton.pattern, proton.tableau, proton.weight
    (((2, 1, 0), (2, 1), (2,)), ((1, 1), (2,)), (1, 1))
    >>> print(proton.hypercharge, proton.isospin, proton.isospin3)
    1 1/2 1/2
    """

    pattern: tuple[tuple[int, ...], ...]

    @property
    def tableau(self) -> tuple[tuple[int, ...], ...]:
        """The semistandard tableau: the colors in each row of the diagram, from 1."""
        rows: list[tuple[int, ...]] = [()] * len(self.pattern)
        for color, lengths in enumerate(reversed(self.pattern), 1):
            rows[:color] = [row + (color,) * (n - len(row)) for row, n in zip(rows, lengths)]
        return tuple(filter(None, rows))

    @property
    def weight(self) -> tuple[int, ...]:
        """The weight as a Dynkin label: the boxes of each color, less those of the next."""
        boxes = [b - a for a, b in pairwise([0, *map(sum, reversed(self.pattern))])]
        return tuple(a - b for a, b in pairwise(boxes))

    @property
    def isospin(self) -> Fraction:
        """I, the spin under the SU(2) of the first two colors."""
        return Fraction(self.pattern[-2][0] - self.pattern[-2][1], 2)

    @property
    def isospin3(self) -> Fraction:
        """I₃, which is 1/2 for color 1 and −1/2 for color 2."""
        return Fraction(self.weight[0], 2)

    @property
    def hypercharge(self) -> Fraction:
        """Y, which is 1/3 for the first two colors and −2/3 for the third. SU(2) has none."""
        if len(self.pattern) == 2:
            raise MultipletsError("SU(2) has isospin, but no hypercharge.")
        return Fraction(self.weight[0] + 2 * self.weight[1], 3)


@dataclass(frozen=True, eq=False, repr=False)
class States(LazyResult, Displayed, Sequence[State]):
    """The states of a multiplet: a read-only sequence of `State`, as `states` gives it.

    Attributes
    ----------
    multiplet : Multiplet
        Whose states they are, at its fixed Nc.

    Examples
    --------
    >>> from multiplets import states
    >>> len(states("27", nc=3))
    27
    """

    multiplet: Multiplet

    _report = "state_reports.states"

    @cached_property
    def _table(self) -> Array:
        table = all_patterns(self.multiplet.pair, nc_of(self.multiplet))
        return np.asarray(table - table[0, -1, 0])

    def __len__(self) -> int:
        return int(self._table.shape[2])

    @overload
    def __getitem__(self, place: int) -> State: ...
    @overload
    def __getitem__(self, place: slice) -> list[State]: ...
    def __getitem__(self, place: int | slice) -> State | list[State]:
        if isinstance(place, slice):
            return [self[k] for k in range(len(self))[place]]
        rows = self._table[..., range(len(self))[place]].tolist()
        return State(tuple(tuple(row[: len(row) - d]) for d, row in enumerate(rows)))

    def __repr__(self) -> str:
        return f"states({self.multiplet.label!r}, nc={self.multiplet.nc})"


def nc_of(multiplet: Multiplet) -> int:
    assert multiplet.nc
    return multiplet.nc


@su_nc_only
def states(multiplet: Multiplet | str | int, nc: int | None = None) -> States:
    """The Gelfand–Tsetlin states of a multiplet, which number the axes of all explicit arrays.

    They are orthonormal. Of two states, the first has the larger entry where their patterns first
    differ, going down the rows. State 0 thus has the highest weight, and a quark's are its colors.

    Parameters
    ----------
    multiplet : Multiplet, str or int
        A multiplet, or its name, label or Dynkin label.
    nc : int, optional
        The number of colors. It is needed unless the multiplet fixes it.

    Returns
    -------
    States

    Examples
    --------
    >>> from multiplets import states
    >>> [state.tableau[0] for state in states("6", nc=3)]
    [(1, 1), (1, 2), (2, 2), (1, 3), (2, 3), (3, 3)]
    """
    return States(*at_fixed_nc([multiplet], nc, "states"))


def _diagonal(values: Array, exact: bool) -> RootArray:
    (kept,) = values.nonzero()
    return ones([kept, kept], exact).scaled(values[kept])


def ladder_of(multiplet: Multiplet, i: int, j: int, exact: bool) -> ShapedArray:
    """E_ij, for any two colors."""
    pair, nc = multiplet.pair, nc_of(multiplet)
    i, j = (limits.check_integer(color, "A color", 1) for color in (i, j))
    if max(i, j) > nc:
        raise MultipletsError(f"SU({nc}) has the colors 1 to {nc}, not {max(i, j)}.")
    check_matrices(multiplet, 2 * abs(i - j), exact)
    shape = (pairs.dimension(pair, nc),) * 2
    if i == j:
        return ShapedArray(_diagonal(colors(all_patterns(pair, nc))[i - 1], exact), shape)
    found = ladder_matrix(pair, min(i, j), max(i, j), nc, exact)
    return ShapedArray(found if i < j else found.transposed(1, 0), shape)


def check_matrices(multiplet: Multiplet, number: int, exact: bool) -> int:
    """Check the cost of so many matrices, and return an estimate of their nonzero entries."""
    pair, nc = multiplet.pair, nc_of(multiplet)
    size = pairs.dimension(pair, nc)
    entries = number * size * min(size // weights_in([pair], nc), nc - 1)
    check_cost("Building the generators", size, entries, nc, exact)
    return entries


def ladder(
    multiplet: Multiplet | str | int, i: int, j: int, nc: int | None = None, *, exact: bool = True
) -> Any:
    """The real matrix of E_ij on the `states` of a multiplet. It turns color j into color i.

    These obey [E_ij, E_kl] = δ_jk E_il − δ_il E_kj, and E_ji is the transpose of E_ij. No entry of
    E_i,i+1 is negative. E_ii counts the quarks of color i, less the antiquarks.

    Parameters
    ----------
    multiplet : Multiplet, str or int
        A multiplet, or its name, label or Dynkin label.
    i, j : int
        Two colors, from 1.
    nc : int, optional
        The number of colors. It is needed unless the multiplet fixes it.
    exact : bool, default True
        With False, calculate in floating point.

    Returns
    -------
    sympy.Matrix or scipy.sparse.csr_array

    Examples
    --------
    >>> from multiplets import ladder
    >>> ladder("3", 1, 2, nc=2)
    Matrix([
    [0, sqrt(2),       0],
    [0,       0, sqrt(2)],
    [0,       0,       0]])
    """
    (found,) = at_fixed_nc([multiplet], nc, "generators")
    return ladder_of(found, i, j, exact).matrix()


@dataclass(frozen=True, eq=False, repr=False)
class Generators(LazyResult, Displayed, Sequence[Any]):
    """The Nc² − 1 generators of a multiplet: a read-only sequence, as `generators` gives it.

    Each is a SymPy matrix, or in floating point a sparse array of SciPy. T¹ is item 0.

    Attributes
    ----------
    multiplet : Multiplet
        On whose states they act.
    tr : str or None
        TR as a fraction, or None if it is a symbol.
    exact : bool
        Whether they are exact.

    Examples
    --------
    >>> from multiplets import generators
    >>> T = generators("6", nc=3, tr="1/2")
    >>> len(T), T[2].diagonal()
    (8, Matrix([[1, 0, -1, 1/2, -1/2, 0]]))
    """

    multiplet: Multiplet
    tr: str | None
    exact: bool

    _report = "state_reports.generators"

    def __len__(self) -> int:
        return nc_of(self.multiplet) ** 2 - 1

    def __getitem__(self, place: int | slice) -> Any:
        if isinstance(place, slice):
            return [self[k] for k in range(len(self))[place]]
        return generator(self, range(len(self))[place]).matrix()

    def to_numpy(self) -> NDArray[np.complex128]:
        """All of them as one complex array [a, row, column]. Unless it was given, TR is 1/2.

        Returns
        -------
        numpy.ndarray
        """
        check_dense((len(self), *[len(States(self.multiplet))] * 2, 2))
        floating = Generators(self.multiplet, self.tr or "1/2", False)
        return np.array([generator(floating, a).dense() for a in range(len(self))], complex)

    def __repr__(self) -> str:
        group = ColorGroup.from_plain(self.multiplet.nc, self.tr).arguments()
        return f"generators({self.multiplet.label!r}{group}{'' if self.exact else ', exact=False'})"


def generator(source: Generators, a: int) -> ShapedArray:
    """Generator number a, from 0. For each color j = 2, ..., Nc in turn, Gell-Mann has::

    √(TR/2) (E_ij + E_ji)  and  −I √(TR/2) (E_ij − E_ji)        for each i < j, and then
    √(TR/(j (j − 1))) (Σ_{i<j} E_ii − (j − 1) E_jj)
    """
    pair, nc, j = source.multiplet.pair, nc_of(source.multiplet), isqrt(a + 1) + 1
    i, imaginary = divmod(a + 1 - (j - 1) ** 2, 2)
    tr, shape = ColorGroup.from_plain(nc, source.tr).TR, (pairs.dimension(pair, nc),) * 2
    if i + 1 == j:
        counts = colors(all_patterns(pair, nc))
        real = _diagonal(counts[:i].sum(0) - i * counts[i], source.exact)
        return ShapedArray(real, shape, (tr / Scalar.of(i * j)).sqrt())
    up = ladder_matrix(pair, i + 1, j, nc, source.exact)
    real = summed([up.scaled(-1) if imaginary else up, up._replace(places=up.places[::-1])])
    return ShapedArray(real, shape, (tr / 2).sqrt() * I**imaginary)


@su_nc_only
def generators(
    multiplet: Multiplet | str | int,
    nc: int | None = None,
    *,
    tr: Fraction | int | float | str | None = None,
    exact: bool = True,
) -> Generators:
    """The hermitian generators Tᵃ on the `states` of a multiplet, in Gell-Mann's order.

    With the quark's matrices tᵃ and the `ladder` operators, Tᵃ = Σ_ij (tᵃ)_ij E_ij. So
    [Tᵃ, Tᵇ] = i f(a,b,c) Tᶜ, and Σ TᵃTᵃ is the Casimir.

    Parameters
    ----------
    multiplet : Multiplet, str or int
        A multiplet, or its name, label or Dynkin label.
    nc : int, optional
        The number of colors. It is needed unless the multiplet fixes it.
    tr : Fraction, int, float or str, optional
        TR in tr(tᵃtᵇ) = TR δᵃᵇ, such as "1/2". By default it is a symbol, or 1/2 in floating point.
    exact : bool, default True
        With False, calculate in floating point.

    Returns
    -------
    Generators

    Examples
    --------
    >>> from multiplets import generators
    >>> generators("q", nc=2, tr="1/2")[1]
    Matrix([
    [  0, -I/2],
    [I/2,    0]])
    """
    (found,) = at_fixed_nc([multiplet], nc, "generators")
    _, tr = ColorGroup.of(found.nc, tr).plain()
    check_matrices(found, nc_of(found) ** 2, exact)
    return Generators(found, tr if exact else tr or "1/2", exact)
