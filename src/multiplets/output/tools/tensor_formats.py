"""The table of the formats that a tensor can be exported in: LaTeX, and those of other tools."""

from collections.abc import Iterable, Iterator

from multiplets.base.errors import MultipletsError
from multiplets.base.exact_numbers import ColorGroup
from multiplets.color.tensor import Tensor, value_of
from multiplets.color.traces.indices import FreeIndices
from multiplets.output import tensor_formulas
from multiplets.output.report import setting
from multiplets.output.tex import latex_name
from multiplets.output.tools.computer_algebra import COLORMATH, FEYNCALC, FORM
from multiplets.output.tools.monomials import COLORFULL, MADGRAPH
from multiplets.output.tools.tool_file import Export, TensorItem


def _latex(named: TensorItem) -> str:
    name = rf"\mathbf{{{named.symbol}}}^{{{latex_name(named.label)}}}" if named.symbol else ""
    return tensor_formulas.latex(named.tensor, name, style=named.style, casimirs=named.casimirs)


def _latex_document(items: Iterable[str], legs: FreeIndices, group: ColorGroup) -> Iterator[str]:
    yield f"% At {setting(group)}. Needs no package.\n"
    yield from items


EXPORTS = {
    "latex": Export("tex", _latex, _latex_document),
    "form": FORM,
    "colormath": COLORMATH,
    "mathematica": COLORMATH,
    "feyncalc": FEYNCALC,
    "madgraph": MADGRAPH,
    "colorfull": COLORFULL,
}


def check(
    format: str, legs: FreeIndices, group: ColorGroup, style: str | None, casimirs: bool
) -> None:
    """Refuse what an export cannot hold."""
    if format != "latex" and (style or casimirs):
        raise MultipletsError(
            f"The format {format} is written in traces, Nc and TR. Leave out "
            f"{'--style' if style else '--casimirs'}, or take text, latex or json."
        )
    EXPORTS[format].check(legs, group)


def export(tensor: Tensor, format: str, style: str | None = None, casimirs: bool = False) -> str:
    """A tensor for latex, form, colormath, feyncalc, madgraph or colorfull.

    >>> from multiplets import tensor
    >>> print(export(tensor("T(x,1,2)*T(x,3,4)"), "madgraph"), end="")
    # Color strings as MadGraph prints them, at general Nc, TR = 1/2.
    # The expression is 1 times the next line.
    (-1/2 1/Nc^1 T(1,2) T(3,4))+(1/2 T(1,4) T(3,2))
    """
    if format not in EXPORTS:
        raise MultipletsError(f"Unknown format {format!r}. Choose from {', '.join(EXPORTS)}.")
    chosen, value = EXPORTS[format], value_of(tensor)
    check(format, value.legs, value.group, style, casimirs)
    item = chosen.item(TensorItem(tensor, style=style, casimirs=casimirs))
    return "".join(chosen.document([item], value.legs, value.group))
