"""The tensor of anything that a user may give for one."""

from collections.abc import Sequence

from multiplets.base.scalar import ColorGroup, Rational
from multiplets.color.expressions.evaluation import Resolver
from multiplets.color.expressions.expression import evaluated
from multiplets.color.tensor import Number, Tensor, exact_text, tensor_of, with_order, written_as
from multiplets.color.traces.indices import FreeIndices, Index


def read_tensor(
    text: str,
    group: ColorGroup,
    legs: FreeIndices | None = None,
    syntax: str | None = None,
    resolver: Resolver | None = None,
) -> Tensor:
    """The tensor of a text. The legs of a process tell the kinds of its free deltas."""
    value, written = evaluated(text, group, legs, syntax, resolver)
    return written_as(tensor_of(value), [leg.name for leg in written])


def as_tensor(
    expression: Tensor | Number,
    nc: int | None = None,
    tr: Rational | None = None,
    *,
    syntax: str | None = None,
    indices: Sequence[Index] | None = None,
    resolver: Resolver | None = None,
) -> Tensor:
    """A tensor, a number or a text as a tensor.

    >>> print(as_tensor("T(a,a,i,j)"))
    TR*(Nc**2 - 1)/Nc*T(i,j)
    """
    group = ColorGroup.of(nc, tr)
    if isinstance(expression, Tensor):
        value = expression.at(nc, tr)
    else:
        value = read_tensor(exact_text(expression), group, None, syntax, resolver)
    return value if indices is None else with_order(value, indices)
