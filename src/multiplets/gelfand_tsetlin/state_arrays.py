"""Arrays on states: their conversion to SymPy, NumPy and SciPy, and the checks of their cost."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from fractions import Fraction
from math import prod
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from more_itertools import collapse

from multiplets.base import limits
from multiplets.base.arrays import Array
from multiplets.base.caches import cached
from multiplets.base.display import Displayed
from multiplets.base.errors import MultipletsError
from multiplets.base.exact_numbers import ONE, Scalar
from multiplets.base.formula import assembled
from multiplets.base.pickles import PickledFields
from multiplets.gelfand_tsetlin.root_arrays import RootArray
from multiplets.histories.counts import MultipletLike, pair_of, shared_nc
from multiplets.young import pairs
from multiplets.young.multiplet import Multiplet
from multiplets.young.pairs import Pair
from multiplets.young.products.weights import weight_count

if TYPE_CHECKING:
    import sympy
    from numpy.typing import NDArray
    from scipy.sparse import csr_array


class ShapedArray(NamedTuple):
    """A real array with its shape, times one factor such as I √TR."""

    real: RootArray
    shape: tuple[int, ...]
    factor: Scalar = ONE

    def floats(self) -> Array:
        number = complex(self.factor)
        return self.real.floating().values * (number if number.imag else number.real) + 0  # no −0

    def values(self, convert: Callable[[Scalar], object] | None = None) -> list[Any]:
        """The entries in order. Exact ones are SymPy's, or what `convert` makes of a `Scalar`."""
        if self.real.radicands is None:
            return list(self.floats().tolist())
        limits.check_memory(400 * len(self.real.values), "This list", "Use `exact=False`.")
        triples = [(int(q.p), int(q.q), s) for q, s in zip(self.real.values, self.real.radicands)]
        converted = {
            (p, q, s): convert(Scalar.of(Fraction(p, q)) * _root(s, self.factor))
            if convert
            else _in_sympy(p, q, *_sympy_root(s, self.factor))
            for p, q, s in set(triples)
        }
        return [converted[triple] for triple in triples]

    def entries(self, convert: Callable[[Scalar], object] | None = None) -> dict[Any, Any]:
        places = zip(*self.real.places.tolist()) if self.shape else [()]
        return dict(zip(places, self.values(convert)))

    def dense(self) -> Array:
        check_dense(self.shape)
        values = self.floats()
        array = np.zeros(self.shape, values.dtype)
        array[(*self.real.places, None)] = values[:, None]  # None serves an array with no axes
        return array

    def matrix(self) -> sympy.Matrix | csr_array:
        if self.real.exact:
            from multiplets.recoupling.linear.sympy_values import TidyMatrix

            return TidyMatrix.from_dok(*self.shape, self.entries())
        from scipy.sparse import csr_array

        rows, columns = self.real.places
        return csr_array((self.floats(), (rows, columns)), (self.shape[0], self.shape[1]))


@cached(65536)
def _root(radicand: int, factor: Scalar) -> Scalar:
    return Scalar.of(radicand).sqrt() * factor


@cached(65536)
def _sympy_root(radicand: int, factor: Scalar) -> tuple[sympy.Rational, tuple[sympy.Expr, ...]]:
    import sympy

    if factor is ONE and radicand > 1:  # it is free of squares, so it needs no factoring
        return sympy.S.One, (sympy.Pow(radicand, sympy.S.Half, evaluate=False),)
    number, others = _root(radicand, factor).sympy().as_coeff_mul()
    return number, others


def _in_sympy(p: int, q: int, number: sympy.Rational, others: tuple[sympy.Expr, ...]) -> sympy.Expr:
    """p/q times a product. Left to combine the factors itself, SymPy is ten times slower."""
    import sympy

    return assembled(sympy.Mul, sympy.Rational(p * number.p, q * number.q), others)


class LazyResult(PickledFields):
    """A result that holds only what was asked for, and works out the rest when that is needed."""

    def _request(self) -> tuple[object, ...]:
        """Its fields, and the Nc of the multiplets among them, which their `==` leaves out."""
        fields = self._plain()
        return fields, *(x.nc for x in collapse(fields, levels=1) if isinstance(x, Multiplet))

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and other._request() == self._request()

    def __hash__(self) -> int:
        return hash(self._request())


class StateArray(LazyResult, Displayed):
    """A result that is one sparse array."""

    @property
    def _array(self) -> ShapedArray:
        raise NotImplementedError

    @property
    def shape(self) -> tuple[int, ...]:
        """The length of each axis."""
        return self._array.shape

    def entries(self) -> dict[tuple[int, ...], Any]:
        """The entries that are not zero, indexed as the array is: from 0.

        Returns
        -------
        dict from tuple of int to sympy.Expr or float
        """
        return self._array.entries()

    def to_numpy(self) -> NDArray[np.float64]:
        """The whole array in floating point, with its zeros.

        Returns
        -------
        numpy.ndarray
        """
        return self._array.dense()


def array_of(result: StateArray) -> ShapedArray:
    return result._array


def at_fixed_nc(given: Sequence[MultipletLike], nc: int | None, what: str) -> list[Multiplet]:
    """A user's multiplets, if they or `nc` fix the group and their states can be listed."""
    if (nc := shared_nc(given, nc)) is None:
        raise missing_nc(f"The {what} of {' and '.join(map(str, given))}")
    found = [pair_of(one, nc) for one in given]
    multiplets = [Multiplet(*pair, nc) for pair in found]
    check_cost(f"Listing the {what}", sum(pairs.dimension(pair, nc) for pair in found), 0, nc)
    return multiplets


def missing_nc(what: str) -> MultipletsError:
    return MultipletsError(f"{what} depend on Nc. Fix it, as in `nc=3`.")


def weights_in(legs: Sequence[Pair], nc: int) -> int:
    """The number of different weights in a product. Weight is conserved, so arrays are sparse."""
    highest = [sum(rows) for rows in zip((0,) * nc, *(pairs.to_weight(leg, nc) for leg in legs))]
    return int(min(weight_count(highest), 1e300))


def check_cost(what: str, states: int, entries: int, nc: int, exact: bool = False) -> None:
    """Refuse work on so many patterns that gives about so many entries, if it is too much."""
    work, numbers = 4000 if exact else 2000, (states + 1000) * nc**2
    cost = limits.Cost(numbers * (20 + nc) + work * entries, 50 * numbers + 120 * nc * entries)
    cost.check(what, "Take fewer or smaller multiplets, or a lower `nc=`.")


def check_dense(shape: Sequence[int]) -> None:
    subject = f"An array of the shape {tuple(shape)}, with all its zeros,"
    limits.check_memory(16 * prod(shape), subject, "Take its entries alone, or the format npz.")
