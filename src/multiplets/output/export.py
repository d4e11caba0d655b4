"""The one path from a result to a format, for commands, programs and Jupyter.

A result's class names its report in `_report`, as "module.function" within `output.reports`. The
module is imported only when it is needed, so that no result waits for the imports of another.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from importlib import import_module
from itertools import chain
from typing import Any

from multiplets.base import limits
from multiplets.base.errors import LimitError, MultipletsError
from multiplets.output.grid import Csv
from multiplets.output.report import NOTEBOOK, TAKEN, Content, Options, Report

_FOREIGN = {
    ("sympy", "Expr"): "tensor_reports.value",
    ("sympy", "MatrixBase"): "array_reports.report",
    ("numpy", "ndarray"): "array_reports.report",
    ("scipy", "LinearOperator"): "array_reports.report",
    ("scipy", "sparray"): "array_reports.report",
    ("scipy", "spmatrix"): "array_reports.report",
}
"""The reports of other packages' classes. They go by name, so that none of them is imported."""
_TABLES = ("text", "csv", "markdown", "latex", "html")
_NOTEBOOK_ROWS = 100
_TEXT_IN_BYTES = ("svg", "mtx")
_ALIASES = {"txt": "text", "md": "markdown", "tex": "latex", "frm": "form", "htm": "html"}
_ALIASES |= {"m": "mathematica", "wl": "mathematica", "numpy": "npy"}
_ALIASES |= {"matrixmarket": "mtx", "matrix-market": "mtx"}


class UnsuitedError(MultipletsError):
    """A format or an option that a result lacks. A command says so by its `flag` and `advice`."""

    def __init__(self, message: str, flag: str = "", advice: str = "Leave it out.") -> None:
        super().__init__(message)
        self.flag, self.advice = flag, advice


def export(tensor: object, format: str, **options: Any) -> str | bytes:
    """Write a result in a format, as the command that prints it would.

    The formats are:

    - text, markdown, latex and html for people, and json and csv for programs;
    - form, colormath (or mathematica), feyncalc, madgraph and colorfull, for tensors, projectors
      and bases;
    - mathematica for matrices, and mtx, npy and npz for those in floating point;
    - mathematica, npy and npz for generators, Clebsch–Gordan coefficients and vectors in states;
    - svg, png and pdf, for Young diagrams, multiplets, weights, counts, tables, processes and
      matrices, and as birdtracks for histories, projectors, bases and their vectors.

    A format or an option that does not suit the result is refused, with a list of those that do.

    Parameters
    ----------
    tensor : object
        What a command would print; a SymPy value in Nc and TR; or a matrix, array or linear
        operator of SymPy, NumPy or SciPy.
    format : str
        One of the formats above, or a file ending such as "tex" or "md".
    **options
        Those below.

    Other Parameters
    ----------------
    columns : str or list of str
        The columns of a table to show, in this order, as in "name,dimension".
    width : int
        The number of characters to which text is fitted.
    standalone : bool
        Make LaTeX a whole document.
    style : str
        "table" or "equation" for sums and branchings; "matrix" or "list" for matrices; "fd" for
        tensors, projectors and bases; "nested" for projectors; "kets" for Clebsch–Gordan
        coefficients and vectors in states.
    casimirs : bool
        Write exact values in CA and CF.
    diagrams : bool
        Draw the Young diagram of each multiplet.
    tr : Fraction, int, float or str
        TR, for multiplets, sums, recouplings and SymPy values.
    comment : bool
        Start the text of a tensor with a comment that gives its Nc and TR.
    by_symmetry : bool
        Split a power by the symmetry of its factors under permutations.
    steps : bool
        Work out the dimension of a multiplet, as factors over hooks.
    factors : str
        The product that gives a sum which `decompose` did not make. It is checked against the sum.
    process : Process or str
        What was counted, for counts that `count` did not make.
    couple : str
        The coupling tree, for the graph of the histories of a `Process`.
    only : str or list of str
        The labels of the projectors or basis vectors to write.
    labels : bool, Basis, list of str, or a pair of them
        For projectors or a basis, True lists only the labels. For a matrix, a basis or a list of
        words labels the rows and columns, and a pair labels them separately.
    title : str
        The title of a matrix, or what the tensor of `Components` is called.
    executor : concurrent.futures.Executor
        It builds projectors or basis vectors in parallel.

    Returns
    -------
    str or bytes
        Bytes for png, pdf, npy and npz, and text for all other formats.

    Examples
    --------
    >>> from multiplets import decompose, export
    >>> print(export(decompose("3 3", nc=3), "csv", columns="name,dimension"), end="")
    SU(3),dimension
    3bar,3
    6,6
    >>> print(export(decompose("3 3", nc=3), "text", style="equation"), end="")
    3 ⊗ 3 = 3bar ⊕ 6   in SU(3)
    """
    format = format_named(str(format))
    made = content(tensor, format, **options)
    if isinstance(made, bytes):
        return made.decode() if format in _TEXT_IN_BYTES else made
    return "".join(made)


def records(result: object, **options: Any) -> list[dict[str, Any]]:
    """The table of a result as a list of dicts, one for each row, as `pandas.DataFrame` takes it.

    The rows and columns are those of its CSV, and the keys are the words by which `columns`
    chooses them. Projectors and bases give their labels, and a matrix its entries that are not
    zero, unless `style="matrix"` is given.

    Parameters
    ----------
    result : object
        Anything that `export` writes as a table: a sum, counts, a table of histories, a branching,
        weights, a multiplet, projectors, a basis, a tensor, a matrix or checks.
    **options
        Those of `export`. The words in `columns` become the keys, as they are written.

    Returns
    -------
    list of dict
        A whole number is an `int`, any other exact value is a SymPy expression, and floating point
        stays as it is. Names, labels, diagrams and values in CA and CF are `str`. An empty cell is
        None.

    Examples
    --------
    >>> from multiplets import decompose, records
    >>> records(decompose("3 3", nc=3), columns="name,dimension")
    [{'name': '3bar', 'dimension': 3}, {'name': '6', 'dimension': 6}]
    >>> records(decompose("q q"))[1]["dimension"]
    Nc*(Nc + 1)/2
    """
    options.pop("standalone", None)
    formats, chosen = _report(result, **options)
    write = formats.get(f"{NOTEBOOK}csv") or formats.get("csv")
    if not write or not isinstance(table := write(), Csv):
        raise MultipletsError(
            f"This {type(result).__name__} has no table. Give a result such as decompose(...), "
            "count(...) or a matrix."
        )
    return table.grid.records(chosen.columns)


def format_named(word: str) -> str:
    """The format that a name or the ending of a file stands for, in any letter case."""
    return _ALIASES.get(word.lower(), word.lower())


def content(result: object, format: str, *, standalone: bool = False, **options: Any) -> Content:
    """Like `export`, but long text comes piece by piece, as it is worked out."""
    formats, chosen = _report(result, **options)
    if format not in formats:
        known = ", ".join(name for name in formats if not name.startswith(NOTEBOOK))
        message, advice = f"Unknown format {format!r} for this result.", f"Choose from {known}."
        raise UnsuitedError(f"{message} {advice}", f"--format {format}", advice)
    if format not in _TABLES:
        chosen.refuse_columns(f"The format {format}")
    made = formats[format]()
    if standalone and format == "latex" and not isinstance(made, bytes):
        return _document(made)
    return made


def _report(
    result: object,
    /,
    columns: str | Sequence[str] | None = None,
    width: int | None = None,
    **options: Any,
) -> tuple[Report, Options]:
    """The formats of a result, and its options, which are checked."""
    reporter = _reporter(result)
    names, kind = TAKEN[reporter]
    if unknown := sorted(options.keys() - names):
        raise UnsuitedError(
            f"This {type(result).__name__} has no option {unknown[0]!r}. "
            f"It takes {', '.join([*names, 'columns', 'width', 'standalone'])}.",
            f"--{unknown[0].replace('_', '-')}",
        )
    width = width and limits.check_integer(width, "The width")
    chosen = kind(columns=_column_names(columns), width=width, **options)
    return reporter(result, chosen), chosen


def _column_names(columns: str | Sequence[str] | None) -> list[str]:
    if isinstance(columns, str):
        columns = re.split(r",(?![\d,]*\])", columns)  # the comma in [2,1] is part of a name
    if not isinstance(columns, Iterable | None):
        raise MultipletsError(f'Columns go by name, as in "name,dimension", not as {columns!r}.')
    return [str(name).strip() for name in columns or ()]


def _report_name(result: object) -> str | None:
    for kind in type(result).__mro__:
        foreign = _FOREIGN.get((kind.__module__.partition(".")[0], kind.__name__))
        if name := vars(kind).get("_report", foreign):
            return str(name)
    if isinstance(result, list | tuple) and len(kinds := set(map(type, result))) == 1:
        return vars(kinds.pop()).get("_list_report")
    return None


def _reporter(result: object) -> Callable[..., Report]:
    if (name := _report_name(result)) is None:
        raise MultipletsError(
            f"Cannot export a {type(result).__name__}. Give a result of this package, such as "
            "tensor(...), decompose(...) or a matrix."
        )
    module, function = name.split(".")
    reports = import_module(f"multiplets.output.reports.{module}")
    reporter: Callable[..., Report] = getattr(reports, function)
    return reporter


def _document(fragment: Iterable[str]) -> Iterator[str]:
    """A whole LaTeX document round a fragment, whose start says if it needs ytableau."""
    rest = iter(fragment)
    start = next(rest, "") + next(rest, "")
    yield "\\documentclass[11pt]{article}\n\\usepackage[a4paper,margin=25mm]{geometry}\n"
    yield "\\usepackage{amsmath}\n" + ("\\usepackage{ytableau}\n" if "ytableau" in start else "")
    yield "\\allowdisplaybreaks\n\\setlength{\\parindent}{0pt}\n\\begin{document}\n"
    yield from chain([start], rest)
    yield "\\end{document}\n"


def display(value: object, kind: str) -> str | None:
    """What Jupyter shows as svg, html or latex, or None where that kind does not suit the value.

    Pictures are SVG and formulas go to MathJax, so no installation of LaTeX is needed.
    """
    reporter = _reporter(value)
    _, options = TAKEN[reporter]
    try:
        formats = reporter(value, options(rows=_NOTEBOOK_ROWS))
        if not any(name.startswith(NOTEBOOK) for name in formats):
            formats[f"{NOTEBOOK}html"] = formats["html"]
        if NOTEBOOK + kind not in formats:
            return None
        made = formats[NOTEBOOK + kind]()
        return made.decode() if isinstance(made, bytes) else "".join(made)
    except LimitError:  # too large to draw, so Jupyter shows its repr
        return None
