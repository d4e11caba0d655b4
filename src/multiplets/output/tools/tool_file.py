"""What every export consists of: a piece for each tensor, a file round the pieces, and a check."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Literal

from multiplets.base.errors import MultipletsError
from multiplets.base.exact_numbers import ColorGroup
from multiplets.color.expressions.dialects import Syntax
from multiplets.color.tensor import Tensor, value_of
from multiplets.color.traces.indices import ANTISEXTET, SEXTET, FreeIndices, excess, places
from multiplets.color.traces.trace_sum import TraceSum
from multiplets.output.report import setting


@dataclass(frozen=True)
class TensorItem:
    """A tensor to export. `symbol` is P or V with a label, and empty for a plain expression.

    `style` and `casimirs` are for LaTeX.
    """

    tensor: Tensor
    symbol: Literal["P", "V", ""] = ""
    label: str = ""
    style: str | None = None
    casimirs: bool = False

    @property
    def title(self) -> str:
        return self.label or "The expression"


@dataclass(frozen=True)
class Export:
    """How to write one tensor, and how to make a file of such pieces."""

    suffix: str
    item: Callable[[TensorItem], str]
    document: Callable[[Iterable[str], FreeIndices, ColorGroup], Iterable[str]]
    check: Callable[[FreeIndices, ColorGroup], None] = lambda legs, group: None
    """It refuses the tensors that the tool cannot hold, before anything is written."""


def value_for(tensor: Tensor, syntax: Syntax) -> TraceSum:
    """The tensor's value at the tool's own TR, if it has one."""
    value = value_of(tensor)
    return value.at(syntax.within(value.group))


def header_line(syntax: Syntax, group: ColorGroup) -> str:
    return syntax.comment.format(syntax.header.format(setting(syntax.within(group)))) + "\n"


def check_lines_alone(tool: str, legs: FreeIndices, group: ColorGroup) -> None:
    """Refuse the legs of a tensor that traces and open lines cannot write."""
    if excess(legs) or places(legs, SEXTET, ANTISEXTET):
        what = "sextet indices" if places(legs, SEXTET, ANTISEXTET) else "epsilon tensor of color"
        raise MultipletsError(
            f"{tool} has no {what}, and so cannot hold this tensor. The formats madgraph, latex, "
            "text and json can."
        )
