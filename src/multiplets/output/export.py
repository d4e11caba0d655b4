"""The one path from a result to a format, for commands, programs and Jupyter.

A kind of result has a line in `_REPORTS` and a function `report(result, page, *, options)`, whose
keywords are the options that it takes. Kinds go by the name of their class, so that no result
waits for the imports of another.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from importlib import import_module
from inspect import signature
from itertools import chain
from typing import Any

from multiplets.base import limits
from multiplets.base.errors import LimitError, MultipletsError
from multiplets.output.report import NOTEBOOK, Content, Page, Report

_REPORTS = {
    "YoungDiagram": "multiplet_reports.diagram",
    "DiagramSum": "multiplet_reports.diagram_sum",
    "Multiplet": "multiplet_reports.report",
    "DirectSum": "product_reports.direct_sum",
    "ProductAtEachNc": "product_reports.report",
    "SymmetryTypes": "product_reports.symmetry_types",
    "Branching": "branching_reports.report",
    "WeightSystem": "weight_reports.report",
    "Counts": "count_reports.report",
    "list of Counts": "count_reports.report",
    "MultipletTable": "history_reports.report",
    "Process": "history_reports.graph",
    "Tensor": "tensor_reports.report",
    "list of Tensor": "tensor_reports.several",
    "Expr": "tensor_reports.value",
    "TraceBasis": "tensor_reports.trace_basis",
    "Projectors": "family_reports.report",
    "Basis": "family_reports.report",
    "Checks": "label_reports.verdict",
    "LabelledMatrix": "matrix_reports.report",
    "Expansion": "operator_reports.expansion",
    "SixJ": "recoupling_reports.six_j",
    "Recoupling": "recoupling_reports.recoupling",
    "MatrixBase": "array_reports.report",
    "ndarray": "array_reports.report",
    "Operator": "array_reports.report",
    "LinearOperator": "array_reports.report",
    "sparray": "array_reports.report",
    "spmatrix": "array_reports.report",
}
_TABLES = ("text", "csv", "markdown", "latex", "html")
_TEXT_IN_BYTES = ("svg", "mtx")
_ALIASES = {"txt": "text", "md": "markdown", "tex": "latex", "frm": "form", "htm": "html"}
_ALIASES |= {"m": "mathematica", "wl": "mathematica", "numpy": "npy"}
_ALIASES |= {"matrixmarket": "mtx", "matrix-market": "mtx"}


def export(tensor: object, format: str, **options: Any) -> str | bytes:
    """Any result in a format, with the options of the command that prints it.

    The formats png, pdf, npy and npz give bytes, and all others text.

    >>> from multiplets import decompose
    >>> print(export(decompose("3 3", nc=3), "csv", columns="name,dimension"), end="")
    SU(3),dimension
    3bar,3
    6,6
    """
    format = format_named(str(format))
    made = content(tensor, format, **options)
    if isinstance(made, bytes):
        return made.decode() if format in _TEXT_IN_BYTES else made
    return "".join(made)


def format_named(word: str) -> str:
    """The format that a name or the ending of a file stands for, in any letter case."""
    return _ALIASES.get(word.lower(), word.lower())


def content(
    result: object,
    format: str,
    *,
    columns: str | Sequence[str] | None = None,
    width: int | None = None,
    standalone: bool = False,
    **options: Any,
) -> Content:
    """Like `export`, but long text comes piece by piece, as it is worked out."""
    page = Page(width and limits.check_integer(width, "The width"), _column_names(columns))
    formats = report(result, page, **options)
    if format not in formats:
        known = ", ".join(name for name in formats if not name.startswith(NOTEBOOK))
        raise MultipletsError(f"Unknown format {format!r} for this result. Choose from {known}.")
    if format not in _TABLES:
        page.refuse_columns(f"The format {format}")
    made = formats[format]()
    if standalone and format == "latex" and not isinstance(made, bytes):
        return _document(made)
    return made


def report(result: object, page: Page, **options: Any) -> Report:
    """All the formats of a result."""
    make = _reporter(result)
    known = [p.name for p in signature(make).parameters.values() if p.kind is p.KEYWORD_ONLY]
    if unknown := sorted(options.keys() - known):
        raise MultipletsError(
            f"This {type(result).__name__} has no option {unknown[0]!r}. "
            f"It takes {', '.join([*known, 'columns', 'width', 'standalone'])}."
        )
    return make(result, page, **options)


def _column_names(columns: str | Sequence[str] | None) -> list[str]:
    if isinstance(columns, str):
        columns = re.split(r",(?![\d,]*\])", columns)  # the comma in [2,1] is part of a name
    if not isinstance(columns, Iterable | None):
        raise MultipletsError(f'Columns go by name, as in "name,dimension", not as {columns!r}.')
    return [str(name).strip() for name in columns or ()]


def _reporter(result: object) -> Callable[..., Report]:
    kinds = [kind.__name__ for kind in type(result).__mro__]
    if isinstance(result, list | tuple) and len(inside := set(map(type, result))) == 1:
        kinds.append(f"list of {inside.pop().__name__}")
    for kind in kinds:
        if kind in _REPORTS:
            module, name = _REPORTS[kind].split(".")
            reports = import_module(f"multiplets.output.reports.{module}")
            make: Callable[..., Report] = getattr(reports, name)
            return make
    raise MultipletsError(
        f"Cannot export a {kinds[0]}. Give a result of this package, such as "
        "tensor(...), decompose(...) or a matrix."
    )


def _document(fragment: Iterable[str]) -> Iterator[str]:
    """A whole LaTeX document round a fragment, whose start says if it needs ytableau."""
    rest = iter(fragment)
    start = next(rest, "") + next(rest, "")
    yield "\\documentclass[11pt]{article}\n\\usepackage[a4paper,margin=25mm]{geometry}\n"
    yield "\\usepackage{amsmath}\n" + ("\\usepackage{ytableau}\n" if "ytableau" in start else "")
    yield "\\allowdisplaybreaks\n\\setlength{\\parindent}{0pt}\n\\begin{document}\n"
    yield from chain([start], rest)
    yield "\\end{document}\n"


# What Jupyter shows. Pictures are SVG and formulas go to MathJax, so it needs no LaTeX.

_PAGE = Page(rows=100)


def display(value: object, kind: str) -> str | None:
    """The value as svg, html or latex, or None where that kind does not suit it."""
    formats = report(value, _PAGE)
    if not any(name.startswith(NOTEBOOK) for name in formats):
        formats[f"{NOTEBOOK}html"] = formats["html"]
    if NOTEBOOK + kind not in formats:
        return None
    try:
        made = formats[NOTEBOOK + kind]()
        return made.decode() if isinstance(made, bytes) else "".join(made)
    except LimitError:  # too large to draw, so Jupyter shows its repr
        return None
