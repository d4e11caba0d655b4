"""The public `clebsch_gordan` and `isoscalar`, and their results."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple, overload

import numpy as np

from multiplets.base import limits
from multiplets.base.display import Displayed
from multiplets.base.errors import MultipletsError, NotFoundError
from multiplets.base.exact_numbers import Scalar
from multiplets.gelfand_tsetlin.coupling import coupled
from multiplets.gelfand_tsetlin.de_swart import in_standard_phases, isoscalar_factors
from multiplets.gelfand_tsetlin.multiplet_states import States, nc_of
from multiplets.gelfand_tsetlin.state_arrays import (
    LazyResult,
    ShapedArray,
    StateArray,
    array_of,
    at_fixed_nc,
    check_cost,
    weights_in,
)
from multiplets.groups.any_group import su_nc_only
from multiplets.histories.counts import held, not_held, shared_nc
from multiplets.histories.steps import multiplicities
from multiplets.young import pairs
from multiplets.young.multiplet import Multiplet
from multiplets.young.pairs import Pair

_TOGETHER = 1_000_000
"""Once a second total is asked for, all are built together if they have at most so many entries."""


def estimated_entries(a: Pair, b: Pair, totals: Sequence[Pair], nc: int) -> int:
    """About how many coefficients are not zero."""
    columns = sum(multiplicities(a, b, nc)[c] * pairs.dimension(c, nc) for c in totals)
    return 2 * pairs.dimension(a, nc) * pairs.dimension(b, nc) * columns // weights_in([a, b], nc)


def check_coupling(a: Pair, b: Pair, totals: Sequence[Pair], nc: int, exact: bool) -> None:
    what, split = "Coupling these multiplets", limits.SPINS if nc == 2 else limits.SPLIT
    split.check(boxes := min(map(pairs.box_count, (a, b))), what, limits.SMALLER_MULTIPLETS)
    if nc == 2:  # each total goes through up to boxes² vertices
        limits.WORK.check(90_000 * boxes**2 * len(totals), what, "Take one total at a time.")
    states = sum(pairs.dimension(pair, nc) for pair in (a, b, *totals))
    entries = estimated_entries(a, b, totals, nc)
    entries += 30 * max(pairs.dimension(pair, nc) for pair in (a, b))  # a step for each state
    check_cost(what, states, entries, nc, exact)


def _built(source: ClebschGordan | Coefficients, totals: Sequence[Pair]) -> dict[Pair, ShapedArray]:
    (a, b), nc = (factor.pair for factor in source.factors), nc_of(source.factors[0])
    exact, built = source.exact or bool(source.phases), {}
    check_coupling(a, b, totals, nc, exact)
    for c, found in coupled(a, b, totals, nc, exact).items():
        found = in_standard_phases(found, (a, b, c), nc) if source.phases else found
        shape = multiplicities(a, b, nc)[c], *(pairs.dimension(pair, nc) for pair in (a, b, c))
        built[c] = ShapedArray(found if source.exact else found.floating(), shape)
    return built


@dataclass(frozen=True, eq=False, repr=False)
class Coefficients(StateArray):
    """The Clebsch–Gordan coefficients of one total C in A ⊗ B, as a sparse real array::

        |C, t; vertex v⟩ = Σ_ab array[v, a, b, t] |A, a⟩ |B, b⟩

    a, b and t number the `states` of the three multiplets. All four axes count from 0.

    Attributes
    ----------
    factors : tuple[Multiplet, Multiplet]
        A and B.
    total : Multiplet
        C.
    exact, phases
        As they were given to `clebsch_gordan`.

    Examples
    --------
    >>> from multiplets import clebsch_gordan
    >>> singlet = clebsch_gordan("q", "q", nc=2)["1"]
    >>> singlet.shape, singlet.entries()
    ((1, 2, 2, 1), {(0, 0, 1, 0): sqrt(2)/2, (0, 1, 0, 0): -sqrt(2)/2})
    """

    factors: tuple[Multiplet, Multiplet]
    total: Multiplet
    exact: bool
    phases: str | None

    _report = "coefficient_reports.one_total"

    @cached_property
    def _array(self) -> ShapedArray:
        return _built(self, [self.total.pair])[self.total.pair]

    def matrix(self, vertex: int = 1) -> Any:
        """The coefficients of one vertex, as a matrix whose columns are orthonormal.

        Parameters
        ----------
        vertex : int, default 1
            Which copy of the total, by its number in `recouple`: 1, 2, ...

        Returns
        -------
        sympy.Matrix or scipy.sparse.csr_array
            It has the row a · dim B + b, as a Kronecker product has, and the column t.

        Examples
        --------
        >>> from multiplets import clebsch_gordan
        >>> clebsch_gordan("8", "8", nc=3, exact=False)["8"].matrix(2).shape
        (64, 8)
        """
        found, (copies, first, second, size), _ = self._array
        if limits.check_integer(vertex, "The number of a vertex", 1) > copies:
            raise MultipletsError(f"There is no vertex {vertex}: this total has {copies}, from 1.")
        found = found.chosen(found.places[0] == vertex - 1)
        _, a, b, t = found.places
        found = found._replace(places=np.array([a * second + b, t]))
        return ShapedArray(found, (first * second, size)).matrix()

    def __repr__(self) -> str:
        return f"{ClebschGordan(self.factors, self.exact, self.phases)!r}[{self.total.label!r}]"


@dataclass(frozen=True, eq=False, repr=False)
class ClebschGordan(LazyResult, Displayed, Mapping[Multiplet, Coefficients]):
    """The coefficients of a product: a read-only mapping from each total to its `Coefficients`.

    `clebsch_gordan` gives it. A total is looked up as a multiplet, or by any of its names, and is
    built on request.

    Attributes
    ----------
    factors : tuple[Multiplet, Multiplet]
        A and B.
    exact, phases
        As they were given to `clebsch_gordan`.

    Examples
    --------
    >>> from multiplets import clebsch_gordan
    >>> C = clebsch_gordan("3", "8", nc=3)
    >>> {total.name(): C[total].shape for total in C}
    {'3': (1, 3, 8, 3), '6bar': (1, 3, 8, 6), '15': (1, 3, 8, 15)}
    """

    factors: tuple[Multiplet, Multiplet]
    exact: bool
    phases: str | None

    _report = "coefficient_reports.all_totals"

    @cached_property
    def _totals(self) -> dict[Pair, ShapedArray | None]:
        a, b = self.factors
        return dict.fromkeys(multiplicities(a.pair, b.pair, a.nc))

    def __iter__(self) -> Iterator[Multiplet]:
        return (Multiplet(*pair, self.factors[0].nc) for pair in self._totals)

    def __len__(self) -> int:
        return len(self._totals)

    def __contains__(self, total: Any) -> bool:
        try:
            return total_in(self.factors, total) is not None
        except MultipletsError:
            return False

    def __getitem__(self, total: Multiplet | str | int) -> Coefficients:
        (a, b), found = self.factors, total_in(self.factors, total)
        if self._totals[found.pair] is None:
            rest = [pair for pair, built in self._totals.items() if built is None]
            is_first = len(rest) == len(self)
            alone = is_first or estimated_entries(a.pair, b.pair, rest, nc_of(a)) > _TOGETHER
            self._totals.update(_built(self, [found.pair] if alone else rest))
        made = Coefficients(self.factors, found, self.exact, self.phases)
        vars(made)["_array"] = self._totals[found.pair]
        return made

    def __repr__(self) -> str:
        a, b = self.factors
        flags = "" if self.exact else ", exact=False"
        flags += f", phases={self.phases!r}" if self.phases else ""
        return f"clebsch_gordan({a.label!r}, {b.label!r}, nc={a.nc}{flags})"


def total_in(factors: tuple[Multiplet, Multiplet], total: Multiplet | str | int) -> Multiplet:
    """A user's total, with the label that it has in the product."""
    legs, nc = [factor.pair for factor in factors], factors[0].nc
    pair, copies = held(total, legs, nc)
    if not copies:
        names = " and ".join(factor.name() or factor.label for factor in factors)
        raise NotFoundError(str(not_held(total, legs, nc, names)))
    return Multiplet(*pair, nc)


@su_nc_only
def clebsch_gordan(
    a: Multiplet | str | int,
    b: Multiplet | str | int,
    nc: int | None = None,
    *,
    exact: bool = True,
    phases: str | None = None,
) -> ClebschGordan:
    """The Clebsch–Gordan coefficients ⟨A, a; B, b | C, t; v⟩ of two multiplets.

    They are real, and for all totals C and vertices v together they form an orthogonal matrix. The
    states are those of `states`, on which `generators` act. The vertices are those of the 6j
    symbols, so four coefficients contract to an entry of `recouple`, with its sign.

    Parameters
    ----------
    a, b : Multiplet, str or int
        A and B. Each is a multiplet, a parton such as "g", or a name, label or Dynkin label.
    nc : int, optional
        The number of colors. It is needed unless a multiplet fixes it.
    exact : bool, default True
        With False, the values are floats.
    phases : {None, "standard"}
        "standard" gives the printed tables: Condon and Shortley's signs in SU(2), and in SU(3)
        de Swart's signs of the states, and his vertices.

    Returns
    -------
    ClebschGordan
        It maps each total to its coefficients.

    See Also
    --------
    isoscalar : The same for SU(3), with the coefficients of isospin taken out.

    Examples
    --------
    Spin 1 and spin 1/2 form spin 1/2:

    >>> from multiplets import clebsch_gordan
    >>> clebsch_gordan("3", "2", nc=2, phases="standard")["2"].entries()
    {(0, 0, 1, 0): sqrt(6)/3, (0, 1, 0, 0): -sqrt(3)/3, (0, 1, 1, 1): sqrt(3)/3,
     (0, 2, 0, 1): -sqrt(6)/3}
    """
    first, second = at_fixed_nc([a, b], nc, "Clebsch–Gordan coefficients")
    if phases not in (None, "standard"):
        raise MultipletsError(f'There are no phases {phases!r}. Give `phases="standard"`, or none.')
    if phases and nc_of(first) > 3:
        raise MultipletsError(
            f"Only SU(2) and SU(3) have standard phases, not SU({first.nc}). Leave out `phases=`."
        )
    return ClebschGordan((first, second), exact, phases)


class IsoscalarFactor(NamedTuple):
    """One isoscalar factor of SU(3), as `isoscalar` lists them.

    Attributes
    ----------
    total : Multiplet
        What the two factors form.
    vertex : int
        Which copy of the total, from 1, in de Swart's order.
    state, first, second : tuple[Fraction, Fraction]
        The hypercharge and isospin (Y, I) in the total, and in each factor.
    value : sympy.Expr or float
        The factor itself, with its root.

    Examples
    --------
    >>> from multiplets import isoscalar
    >>> [(*map(str, factor.first), factor.value) for factor in isoscalar("3", "3bar", "1")]
    [('1/3', '1/2', sqrt(6)/3), ('-2/3', '0', -sqrt(3)/3)]
    """

    total: Multiplet
    vertex: int
    state: tuple[Fraction, Fraction]
    first: tuple[Fraction, Fraction]
    second: tuple[Fraction, Fraction]
    value: Any


@dataclass(frozen=True, eq=False, repr=False)
class IsoscalarFactors(LazyResult, Displayed, Sequence[IsoscalarFactor]):
    """The factors that are not zero: a read-only sequence, as `isoscalar` gives it.

    They are ordered by total and vertex, and then by falling Y and I.

    Attributes
    ----------
    factors : tuple[Multiplet, Multiplet]
        The two multiplets that are coupled.
    total : Multiplet or None
        The total, if only one was asked for.
    exact : bool
        Whether the values are exact.

    Examples
    --------
    >>> from multiplets import isoscalar
    >>> len(isoscalar("8", "8", "10"))
    12
    """

    factors: tuple[Multiplet, Multiplet]
    total: Multiplet | None
    exact: bool

    _report = "coefficient_reports.isoscalar"

    @cached_property
    def _listed(self) -> list[IsoscalarFactor]:
        values = (factor._replace(value=factor.value.sympy()) for factor in exact_factors(self))
        return [x if self.exact else x._replace(value=float(x.value)) for x in values]

    @overload
    def __getitem__(self, place: int) -> IsoscalarFactor: ...
    @overload
    def __getitem__(self, place: slice) -> list[IsoscalarFactor]: ...
    def __getitem__(self, place: int | slice) -> IsoscalarFactor | list[IsoscalarFactor]:
        return self._listed[place]

    def __len__(self) -> int:
        return len(self._listed)

    def __repr__(self) -> str:
        labels = ", ".join(repr(m.label) for m in (*self.factors, self.total) if m is not None)
        return f"isoscalar({labels}{'' if self.exact else ', exact=False'})"


def exact_factors(source: IsoscalarFactors) -> Iterator[IsoscalarFactor]:
    """The factors, each with a `Scalar` as its value."""
    (a, b), product = source.factors, ClebschGordan(source.factors, True, "standard")
    for total in product if source.total is None else [source.total]:
        found = isoscalar_factors(array_of(product[total]).real, (a.pair, b.pair, total.pair))
        first, second, whole = (
            [(state.hypercharge, state.isospin) for state in States(m)] for m in (a, b, total)
        )
        listed = [
            IsoscalarFactor(total, v + 1, whole[t], first[m], second[r], value)
            for (v, m, r, t), value in zip(
                found.places.T.tolist(), ShapedArray(found, ()).values(Scalar.of)
            )
        ]
        yield from sorted(listed, key=lambda x: (-x.vertex, *x[2:5]), reverse=True)


def isoscalar(
    a: Multiplet | str | int,
    b: Multiplet | str | int,
    total: Multiplet | str | int | None = None,
    nc: int | None = None,
    *,
    exact: bool = True,
) -> IsoscalarFactors:
    """The isoscalar factors of two multiplets of SU(3), in de Swart's phases.

    A Clebsch–Gordan coefficient with `phases="standard"` is its isoscalar factor, which depends on
    no I₃, times Condon and Shortley's coefficient of the three isospins.

    Parameters
    ----------
    a, b : Multiplet, str or int
        The two multiplets, or their names, labels or Dynkin labels.
    total : Multiplet, str or int, optional
        The one total to list. By default all are.
    nc : int, optional
        It can only be 3.
    exact : bool, default True
        With False, the values are floats.

    Returns
    -------
    IsoscalarFactors

    Examples
    --------
    The singlet of two octets, in which the first is in turn N, Σ, Λ and Ξ:

    >>> from multiplets import isoscalar
    >>> [factor.value for factor in isoscalar("8", "8", "1")]
    [1/2, sqrt(6)/4, -sqrt(2)/4, -1/2]
    """
    if (nc := shared_nc([a, b], nc) or 3) != 3:
        raise MultipletsError(
            f"Isoscalar factors are those of SU(3), not SU({nc}). Take the Clebsch–Gordan "
            "coefficients themselves."
        )
    product = clebsch_gordan(a, b, 3)
    (first, second), chosen = product.factors, None
    if total is not None:
        chosen = total_in(product.factors, total)
    totals = [m.pair for m in (product if chosen is None else [chosen])]
    check_coupling(first.pair, second.pair, totals, 3, True)
    return IsoscalarFactors(product.factors, chosen, exact)
