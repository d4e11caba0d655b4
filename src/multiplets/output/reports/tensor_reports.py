"""Color tensors, and the structures of a trace basis."""

from collections.abc import Iterator, Sequence
from functools import partial, reduce
from operator import or_
from typing import TYPE_CHECKING

from multiplets.base.scalar import Rational
from multiplets.color.tensor import Number, Tensor, as_tensor, value_of
from multiplets.output import tensor_formulas
from multiplets.output.cells import Math, Value, casimirs_of
from multiplets.output.grid import Grid
from multiplets.output.report import (
    NOTEBOOK,
    Document,
    Page,
    Report,
    check_style,
    counted,
    header,
    setting,
    tabular,
)
from multiplets.output.tools import tensor_formats

if TYPE_CHECKING:
    from multiplets.color_bases.trace_basis import TraceBasis

_STRUCTURES_SHOWN = 300


def _rows(tensor: Tensor, style: str | None, casimirs: bool) -> list[tuple[str, Value]]:
    values = casimirs_of(value_of(tensor).group, casimirs)
    return [
        (text, Value.of(number, values)) for text, number in tensor_formulas.terms(tensor, style)
    ]


def _formula(tensor: Tensor, style: str | None, casimirs: bool) -> str:
    if style or casimirs:
        return tensor_formulas.expression(tensor, style=style, casimirs=casimirs)
    return str(tensor)


def report(
    tensor: Tensor, page: Page, *, style: str | None = None, casimirs: bool = False
) -> Report:
    check_style(style, tensor_formulas.STYLES)
    page.refuse_columns("A tensor")
    group = value_of(tensor).group

    def grid() -> Grid:
        rows = _rows(tensor, style, casimirs)
        return Grid(f"At {setting(group)}", ["structure", "coefficient"], rows)

    def exported(format: str) -> list[str]:
        return [tensor_formats.export(tensor, format, style, casimirs)]

    head = header("eval", group)
    table = tabular(grid, lambda: head | {"value": _formula(tensor, style, casimirs)}, page)
    shown: Report = {
        "text": lambda: [tensor_formulas.text(tensor, style=style, casimirs=casimirs)],
        f"{NOTEBOOK}latex": lambda: [_mathjax(tensor)],
    }
    return table | shown | {format: partial(exported, format) for format in tensor_formats.EXPORTS}


def value(
    number: Number, page: Page, *, tr: Rational | None = None, casimirs: bool = False
) -> Report:
    """An expression in Nc and TR, such as a Casimir, is a tensor with no indices."""
    return report(as_tensor(number, tr=tr), page, casimirs=casimirs)


def several(
    tensors: Sequence[Tensor], page: Page, *, style: str | None = None, casimirs: bool = False
) -> Report:
    """The expressions of one file. Their indices may differ, so no tool's file holds them all."""
    check_style(style, tensor_formulas.STYLES)
    page.refuse_columns("A list of tensors")
    group = reduce(or_, (value_of(tensor).group for tensor in tensors))

    def grid() -> Grid:
        numbered = enumerate(tensors, 1)
        rows = [(k, *row) for k, tensor in numbered for row in _rows(tensor, style, casimirs)]
        return Grid(f"At {setting(group)}", ["expression", "structure", "coefficient"], rows)

    def document() -> Document:
        return header("eval", group) | {"values": [_formula(t, style, casimirs) for t in tensors]}

    def text() -> Iterator[str]:
        for tensor in tensors:
            yield tensor_formulas.text(tensor, style=style, casimirs=casimirs).rstrip() + ";\n"

    def latex() -> Iterator[str]:
        return (tensor_formulas.latex(tensor, style=style, casimirs=casimirs) for tensor in tensors)

    return tabular(grid, document, page) | {"text": text, "latex": latex}


def _mathjax(tensor: Tensor) -> str:
    size = value_of(tensor).size
    if size > _STRUCTURES_SHOWN:
        return rf"$\text{{A tensor of {size} trace structures. print() shows them all.}}$"
    rows = r" \\ ".join(f"& {row}" for row in tensor_formulas.latex_rows(tensor))
    return rf"$\displaystyle \begin{{aligned}} {rows} \end{{aligned}}$"


def trace_basis(basis: "TraceBasis", page: Page) -> Report:
    def grid() -> Grid:
        shown = (Math(str(t), " ".join(tensor_formulas.latex_rows(t))) for t in page.first(basis))
        notes = [f"{counted(len(basis), 'structure')} in all."]
        return Grid("Trace basis", ["number", "structure"], list(enumerate(shown)), notes)

    from multiplets.color_bases.sources import group_of  # `eval` starts quicker without it

    head = header("trace_basis", group_of(basis))
    return tabular(grid, lambda: head | {"structures": basis.structures()}, page)
