"""Color tensors, and the structures of a trace basis."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial, reduce
from itertools import zip_longest
from operator import or_
from typing import TYPE_CHECKING

from multiplets.color.tensor import LabeledTensor, Number, Tensor, as_tensor, value_of
from multiplets.output import tensor_formulas
from multiplets.output.cells import Math, Value
from multiplets.output.grid import Grid
from multiplets.output.report import (
    NOTEBOOK,
    Document,
    Options,
    Report,
    counted,
    header,
    setting,
    tabular,
    takes,
)
from multiplets.output.tex import latex_prose
from multiplets.output.tools import tensor_formats

if TYPE_CHECKING:
    from multiplets.color_bases.trace_basis import TraceBasis

_STRUCTURES_SHOWN = 300


def _rows(tensor: Tensor, options: Options) -> list[tuple[str, Value]]:
    values = options.casimirs_in(value_of(tensor).group)
    return [
        (text, Value.of(number, values))
        for text, number in tensor_formulas.terms(tensor, options.style)
    ]


def _text(tensor: Tensor, options: Options) -> str:
    return tensor_formulas.text(tensor, style=options.style, casimirs=options.casimirs)


def _formula(tensor: Tensor, options: Options) -> str:
    if options.style or options.casimirs:
        return tensor_formulas.expression(tensor, style=options.style, casimirs=options.casimirs)
    return str(tensor)


@dataclass(frozen=True)
class TensorOptions(Options):
    comment: bool = False
    """Start text with a comment that gives Nc and TR. Without it, programs get the bare formula."""

    def opening(self, where: str) -> str:
        return f"# {where}\n" if self.comment else ""


def _caption(where: str) -> str:
    return f"\\nopagebreak{{\\small\\noindent {latex_prose(where)}.\\par}}\n"


@takes("style", "casimirs", "comment", kind=TensorOptions)
def report(tensor: Tensor, options: TensorOptions) -> Report:
    where = f"At {setting(value_of(tensor).group)}"
    bare = _formats(tensor, options, where)
    return bare | {
        "text": lambda: [options.opening(where), _text(tensor, options)],
        "latex": lambda: [_exported(tensor, "latex", options), _caption(where)],
        f"{NOTEBOOK}latex": lambda: [mathjax(tensor)],
    }


def _exported(tensor: Tensor, format: str, options: Options) -> str:
    return tensor_formats.export(tensor, format, options.style, options.casimirs)


def _formats(tensor: Tensor, options: Options, title: str) -> Report:
    options.check_style(*tensor_formulas.STYLES)
    options.refuse_columns("A tensor")
    group = value_of(tensor).group

    def grid() -> Grid:
        return Grid(title, ["structure", "coefficient"], _rows(tensor, options))

    def exported(format: str) -> list[str]:
        return [_exported(tensor, format, options)]

    head = header("eval", group)
    table = tabular(grid, lambda: head | {"value": _formula(tensor, options)}, options)
    shown: Report = {"text": lambda: [_text(tensor, options)]}
    return table | shown | {format: partial(exported, format) for format in tensor_formats.EXPORTS}


@takes("tr", "casimirs")
def value(number: Number, options: Options) -> Report:
    """An expression in Nc and TR, such as a Casimir, is a tensor with no indices.

    It may come from a fixed Nc, and does not tell. So nothing is said of where it holds.
    """
    title = f"Value at TR = {options.tr}" if options.tr else "Value"
    return _formats(as_tensor(number, tr=options.tr), options, title)


@takes("style", "casimirs", "comment", kind=TensorOptions)
def several(tensors: Sequence[Tensor], options: TensorOptions) -> Report:
    """The expressions of one file. Their indices may differ, so no tool's file holds them all.

    The vertices of a model have names. Text gives them as comments, and CSV keeps their numbers.
    """
    options.check_style(*tensor_formulas.STYLES)
    options.refuse_columns("A list of tensors")
    group = reduce(or_, (value_of(tensor).group for tensor in tensors))
    where = f"At {setting(group)}"
    names = [tensor.label for tensor in tensors if isinstance(tensor, LabeledTensor)]

    def grid(headings: Sequence[str] = ()) -> Grid:
        numbered = enumerate(tensors)
        rows = [
            (headings[k] if headings else k + 1, *row)
            for k, tensor in numbered
            for row in _rows(tensor, options)
        ]
        return Grid(where, ["expression", "structure", "coefficient"], rows)

    def document() -> Document:
        values = {"values": [_formula(t, options) for t in tensors]}
        return header("eval", group) | values | ({"names": names} if names else {})

    def text() -> Iterator[str]:
        yield options.opening(where)
        for tensor, name in zip_longest(tensors, names):
            yield _text(tensor, options).rstrip() + (f";  # {name}\n" if name else ";\n")

    def latex() -> Iterator[str]:
        for tensor, name in zip_longest(tensors, names):
            left = f"\\mbox{{{latex_prose(name)}}}" if name else ""
            yield tensor_formulas.latex(
                tensor, left, style=options.style, casimirs=options.casimirs
            )
        yield _caption(where)

    return tabular(grid, document, options, partial(grid, names)) | {"text": text, "latex": latex}


def mathjax(tensor: Tensor) -> str:
    size = value_of(tensor).size
    if size > _STRUCTURES_SHOWN:
        return rf"$\text{{A tensor of {size} trace structures. print() shows them all.}}$"
    rows = r" \\ ".join(f"& {row}" for row in tensor_formulas.latex_rows(tensor))
    words = f"at {setting(value_of(tensor).group)}"
    where = rf"\qquad \text{{{words}}}".replace("Nc", r"} N_c \text{").replace(
        "TR", r"} T_R \text{"
    )
    return rf"$\displaystyle \begin{{aligned}} {rows} \end{{aligned}} {where}$"


@takes()
def trace_basis(basis: "TraceBasis", options: Options) -> Report:
    def grid() -> Grid:
        shown = (
            Math(str(t), " ".join(tensor_formulas.latex_rows(t))) for t in options.first(basis)
        )
        notes = [f"{counted(len(basis), 'structure')} in all."]
        title = f"Trace basis at {setting(group_of(basis))}"
        return Grid(title, ["number", "structure"], list(enumerate(shown)), notes)

    from multiplets.color_bases.families import group_of  # `eval` starts quicker without it

    head = header("trace_basis", group_of(basis))
    return tabular(grid, lambda: head | {"structures": basis.structures()}, options)
