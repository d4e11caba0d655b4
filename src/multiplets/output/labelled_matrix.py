"""The entries of a matrix of any kind, and the factor that exact ones share."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import lru_cache, reduce
from math import gcd, lcm, prod
from typing import TYPE_CHECKING, Protocol, TypeAlias, runtime_checkable

import numpy as np
from flint import fmpz_poly

from multiplets.base import limits
from multiplets.base.arrays import Array
from multiplets.base.errors import MultipletsError
from multiplets.base.formula import Style, signed_sum
from multiplets.base.scalar import ONE, Scalar, common_multiple
from multiplets.color.traces.trace_sum import term
from multiplets.output.cells import Casimirs, spelling
from multiplets.recoupling.linear.exact_maps import ExactMatrix

if TYPE_CHECKING:
    import sympy
    from scipy.sparse import csr_array


@runtime_checkable
class Sparse(Protocol):
    """A sparse matrix of SciPy, or one of our linear operators."""

    @property
    def shape(self) -> tuple[int, int]: ...
    def tocsr(self) -> csr_array: ...


Values: TypeAlias = "ExactMatrix | sympy.MatrixBase | Array | Sparse"
EntryValue: TypeAlias = "Scalar | float | complex | sympy.Expr"
"""A SymPy expression stays one if it holds the user's own symbols."""


def entries(values: Values) -> list[tuple[int, int, EntryValue]]:
    """Those that are not zero, row by row."""
    if isinstance(values, ExactMatrix):
        return sorted(values.entries(), key=lambda entry: entry[:2])
    if not isinstance(values, np.ndarray | Sparse):
        return [(i, j, _from_sympy(x)) for (i, j), x in sorted(values.todok().items())]
    if hasattr(values, "estimated_entries"):
        limits.ENTRIES.check(values.estimated_entries(), "This listing", "Use --format npz.")
    matrix = sparse(values).tocoo()
    return list(zip(matrix.row.tolist(), matrix.col.tolist(), matrix.data.tolist()))


def sparse(values: Values) -> csr_array:
    from scipy.sparse import csr_array

    return csr_array(values.tocsr() if isinstance(values, Sparse) else dense(values))


def dense(values: Values) -> Array:
    if isinstance(values, Sparse):
        limits.check_memory(8 * prod(values.shape), "This dense matrix", "Use --format npz.")
        return values.tocsr().toarray()
    if isinstance(values, np.ndarray):
        return values
    raise MultipletsError(
        "This format holds floating point only. Calculate with a fixed nc and exact=False."
    )


@lru_cache(maxsize=65536)
def _from_sympy(value: sympy.Expr) -> EntryValue:
    from multiplets.base.from_sympy import scalar_of

    try:
        return scalar_of(value)
    except MultipletsError:
        return value


def with_symbols(
    value: sympy.Expr, language: Style, casimirs: Casimirs, spell: Callable[[sympy.Expr], str]
) -> str:
    """An entry that holds the user's own symbols, which SymPy's `spell` writes."""
    if not casimirs:
        return spell(value)
    from multiplets.base.from_sympy import by_weight

    style = spelling(language, casimirs)
    parts = by_weight(value).items()
    return signed_sum(term(x, "" if weight == 1 else spell(weight), style) for weight, x in parts)


def common_factor(values: Sequence[Scalar]) -> Scalar:
    """What divides all the values, and then their denominators too where that reads shorter.

    >>> from multiplets.base.scalar import NC, TR
    >>> common_factor([TR * NC, -TR * NC / 2, TR * NC / 2 * 3])
    TR*Nc/2
    """
    if len(values) < 2:
        return ONE
    terms = [term for value in set(values) for term in value.terms.items()]
    roots = frozenset.intersection(*(roots for (roots, _), _ in terms))
    half_tr = min((half_tr for (_, half_tr), _ in terms), key=abs)
    top = reduce(fmpz_poly.gcd, (top for _, (top, _) in terms))
    top = top if top.leading_coefficient() > 0 else -top
    bottoms = [bottom for _, (_, bottom) in terms]
    shared, numbers = reduce(fmpz_poly.gcd, bottoms), [int(b.content()) for b in bottoms]
    options = [shared, shared * (lcm(*numbers) // gcd(*numbers)), common_multiple(bottoms)]
    factors = [Scalar.ratio(top, bottom, (roots, half_tr)) for bottom in options]
    return min(factors, key=lambda factor: sum(len(str(value / factor)) for value in values))
