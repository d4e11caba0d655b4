"""Color expressions as users give them, in which P[...] and Q[...] name projectors."""

from collections.abc import Sequence

from multiplets.base.scalar import ColorGroup, Rational
from multiplets.color.expressions.evaluation import Resolver
from multiplets.color.tensor import Number, Tensor, as_tensor, value_of
from multiplets.color.traces.indices import Index, Kind
from multiplets.color.traces.trace_sum import TraceSum


def _kinds(head: str, label: str, count: int) -> Sequence[Kind]:
    from multiplets.projection.named_projectors import named_kinds

    return named_kinds(head, label, count)


def _projector(head: str, label: str, indices: Sequence[Index], group: ColorGroup) -> TraceSum:
    from multiplets.projection.named_projectors import named_projector

    return value_of(named_projector(head, label, indices, group))


PROJECTORS = Resolver(_kinds, _projector)
"""It loads the code for projectors only when an expression names one."""


def tensor(
    expression: Tensor | Number,
    nc: int | None = None,
    tr: Rational | None = None,
    *,
    syntax: str | None = None,
    indices: Sequence[Index] | None = None,
) -> Tensor:
    """A color expression, reduced to the trace basis.

    `syntax` is "form", "feyncalc", "colormath" or "madgraph", where the names do not tell.
    `indices` states the order of the free indices for calls, `indices` and `to_numpy`.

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
