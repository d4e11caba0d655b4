"""`tensor`: color expressions that may name projectors, as P[27](a,b,c,d) and Q[6](i,j,k,l) do.

The code that builds projectors is loaded only when an expression names one.
"""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from typing import TYPE_CHECKING

from multiplets.base.errors import MultipletsError, NotFoundError
from multiplets.base.exact_numbers import ColorGroup
from multiplets.base.notes import note
from multiplets.color.expressions import index_kinds
from multiplets.color.expressions.evaluation import Resolver
from multiplets.color.tensor import Tensor, as_tensor, value_of
from multiplets.color.traces import contraction
from multiplets.color.traces.indices import FreeIndex, Index
from multiplets.color.traces.trace_sum import TraceSum

if TYPE_CHECKING:
    import sympy

    from multiplets.histories.construction import History

_PARTONS = {"P": ("g", "gluons"), "Q": ("q", "quarks")}


def tensor(
    expression: Tensor | str | int | Fraction | sympy.Expr,
    nc: int | None = None,
    tr: Fraction | int | float | str | None = None,
    *,
    syntax: str | None = None,
    indices: Sequence[int | str] | None = None,
) -> Tensor:
    """Work out a color expression in the trace basis (the paper's section 1.2).

    An index that occurs twice in a term is summed, with the Fierz identity for gluons::

        (t^a)^i_j (t^a)^k_l = TR (δ^i_l δ^k_j − δ^i_j δ^k_l / Nc)

    An expression is made of numbers, `I`, `Nc`, `TR`, `CF`, `CA`, `sqrt` and these color objects:

    =================================  ====================================================
    `Tr(a,b,c)`                        tr(t^a t^b t^c)
    `T(a,b,i,j)`, `T(i,j)`             (t^a t^b)^i_j, and the delta of quarks
    `f(a,b,c)`, `d(a,b,c)`             the vertices of three gluons
    `delta(a,b)`                       the delta that fits its term; by default, of gluons
    `Epsilon(i,j,k)`, `EpsilonBar`     the antisymmetric tensors, which fix Nc
    `K6(m,i,j)`, `K6Bar`, `T6(a,m,n)`  a sextet joined to two quarks, and its generator
    `P[27](a,b,c,d)`, `Q[6](i,j,k,l)`  the projector of gluons, or of quarks, with a label
    =================================  ====================================================

    Parameters
    ----------
    expression : str, Tensor, int, Fraction or sympy.Expr
        The color expression. Floats are refused, since they are not exact.
    nc : int, optional
        The number of colors. By default it stays the symbol Nc.
    tr : Fraction, int, float or str, optional
        TR in tr(t^a t^b) = TR δ_ab, such as "1/2". By default it stays the symbol TR, unless the
        text is in the syntax of a tool that fixes it.
    syntax : {"form", "feyncalc", "colormath", "madgraph"}, optional
        The tool in whose syntax the text is written. By default the names in it tell.
    indices : sequence of int or str, optional
        The order of the free indices, for calls, matrices and `Tensor.to_numpy`. By default they
        are sorted: numbers first, and then names.

    Returns
    -------
    Tensor
        The exact value. If no index is free, it compares equal to its number.

    Examples
    --------
    >>> from multiplets import tensor
    >>> print(tensor("T(a,a,i,j)"))
    TR*(Nc**2 - 1)/Nc*T(i,j)
    >>> tensor("f(a,b,c)*f(a,b,c)", nc=3, tr="1/2") == 24
    True
    >>> print(tensor("SUNF[a,b,c] SUNTF[{b,c},i,j]"))
    Nc*I/2*T(a,i,j)
    >>> print(tensor("P[27](a,b,a,b)", nc=3))
    27
    """
    return as_tensor(expression, nc, tr, syntax=syntax, indices=indices, resolver=PROJECTORS)


def _projector(letter: str, label: str, indices: Sequence[Index], group: ColorGroup) -> TraceSum:
    """P[label] of gluons, or the hermitian Q[label] of quarks, on these indices, rows first.

    It is zero, with a note, at an Nc that is too small for its history.
    """
    from multiplets.projection.projectors import projectors

    history = _history(letter, label, len(indices))
    if group.nc and group.nc < history.min_nc:
        name = f"{letter}[{history.label}]"
        note(f"{name} is zero at Nc = {group.nc}: it needs Nc >= {history.min_nc}.")
        kinds = index_kinds.of_object(name, len(indices))
        return contraction.contracted(list(map(FreeIndex, indices, kinds)), [], group)
    parton, _ = _PARTONS[letter]
    family = projectors(f"{parton}^{len(indices) // 2}", group.nc, tr=group.tr)
    return value_of(family[history.label](*indices))


def _history(letter: str, label: str, count: int) -> History:
    """The construction history of P[label] or Q[label] with `count` indices."""
    from multiplets.projection.projectors import projectors

    parton, plural = _PARTONS[letter]
    name = f"{letter}[{label[:80]}]"
    if count % 2 or not count:
        raise MultipletsError(
            f"{name} cannot have {count} indices. A projector of n {plural} takes n rows, "
            "then n columns."
        )
    try:
        return projectors(f"{parton}^{count // 2}").history(label)
    except NotFoundError as error:
        raise NotFoundError(
            f"{name} has {count} indices, and so acts on {parton}^{count // 2}. {error}"
        ) from None


PROJECTORS = Resolver(_projector, _history)
