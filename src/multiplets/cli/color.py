"""The commands for color tensors and bases. Each imports what it needs."""

import os
import sys
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, Unpack

from click import Command, argument, option
from click.exceptions import Exit

import multiplets
from multiplets.base.errors import MultipletsError
from multiplets.cli import options as o
from multiplets.cli import output as out
from multiplets.cli.output import Target

if TYPE_CHECKING:
    from multiplets.operators.basis import Basis

_METHOD = option(
    "--method", default="general", help="general, recipe (the paper's) or young (not hermitian)."
)
_IN_A_BASIS = o.nc, o.tr, o.c_even, o.floating, o.standalone


@o.command(o.TENSORS, o.words("partons"), o.nc, o.tr, _METHOD, *o.building)
def projectors(partons: str, nc: int | None, tr: str | None, method: str, **how: Any) -> None:
    """Build the hermitian projectors of a list of partons.

    --output DIR/ writes one file an item, and resumes where it was stopped.
    """
    from multiplets.cli.builds import build

    build(multiplets.projectors(partons, nc, tr=tr, method=method.lower()), **how)


@o.command(o.TENSORS, o.words("process"), o.nc, o.tr, o.c_even, *o.building)
def basis(process: str, nc: int | None, tr: str | None, c_even: bool, **how: Any) -> None:
    """Build the orthonormal basis of a process.

    --output DIR/ writes one file an item, and resumes where it was stopped.
    """
    from multiplets.cli.builds import build

    build(multiplets.basis(process, nc, tr=tr, c_even=c_even), **how)


@o.command(o.TABLES, argument("file"), o.nc, o.standalone)
def verify(file: str, nc: int | None, **target: Unpack[Target]) -> None:
    """Recheck saved projectors or basis vectors.

    FILE is JSON, a directory of it, or - for standard input. The exit status is 1 if a check fails.
    """
    from multiplets.formats.saved.verification import checks_report, run_checks

    source, checks = run_checks(file, nc, out.progress)
    out.emit(checks_report(source, checks, out.width(target)), target)
    raise Exit(int(any(check.failed for check in checks)))


def _texts(words: Sequence[str], file: str | None) -> list[str]:
    """The arguments, with each file or standard input read in its place."""
    from multiplets.base.files import read_text

    words = [*words, *([f"@{file}"] if file else [])]
    if not words and sys.stdin.isatty():
        raise MultipletsError('Expected a color expression, such as "Tr(a,b,a,b)", or --file.')
    if not words or (
        len(words) == 1 and (words[0] == "-" or ("." in words[0] and os.path.isfile(words[0])))
    ):
        words = [f"@{words[0] if words else '-'}"]
    return [read_text(word[1:]) if word.startswith("@") else word for word in words]


@o.command(
    o.TENSORS, argument("expression", nargs=-1), o.file, o.nc, o.tr, o.standalone, name="eval"
)
def evaluate(
    expression: Sequence[str],
    file: str | None,
    nc: int | None,
    tr: str | None,
    **target: Unpack[Target],
) -> None:
    """Reduce a color expression to the trace basis.

    - stands for standard input, and @PATH for a file.
    """
    from multiplets.formats.tools.exports import tensor_report

    text = " ".join(_texts(expression, file)).strip().removesuffix(";")
    out.emit(tensor_report(multiplets.tensor(text, nc, tr)), target)


def _basis(
    process: str, nc: int | None, tr: str | None, c_even: bool, floating: bool, target: Target
) -> "Basis":
    from multiplets.formats.reports.matrices import NUMERIC

    numeric = (name := out.requested(target["format"], target["output"])) in NUMERIC
    if numeric and nc is None:
        raise MultipletsError(f"The format {name} holds floating point only, so it needs --nc.")
    return multiplets.basis(process, nc, tr=tr, c_even=c_even, exact=not (floating or numeric))


@o.command(
    f"{o.TABLES}, mtx, npy, npz",
    argument("process"),
    argument("expressions", nargs=-1),
    o.file,
    option("--color-matrix", is_flag=True, help="Give their scalar products instead."),
    *_IN_A_BASIS,
)
def expand(
    process: str,
    expressions: Sequence[str],
    file: str | None,
    color_matrix: bool,
    nc: int | None,
    tr: str | None,
    c_even: bool,
    floating: bool,
    **target: Unpack[Target],
) -> None:
    """Expand color expressions in the basis.

    Each argument is one expression. - stands for standard input and @PATH for a file, in which
    semicolons separate expressions.
    """
    from multiplets.formats.reports.matrices import expansion_report

    source = _basis(process, nc, tr, c_even, floating, target)
    texts = [
        piece for text in _texts(expressions, file) for piece in text.split(";") if piece.strip()
    ]
    out.emit(expansion_report(source, texts, color_matrix, out.width(target)), target)


def _operator(kind: str, legs: Sequence[str], summary: str) -> Command:
    def write(
        process: str,
        nc: int | None,
        tr: str | None,
        c_even: bool,
        floating: bool,
        i: int,
        j: int = 0,
        **target: Unpack[Target],
    ) -> None:
        from multiplets.formats.reports.matrices import operator_report

        source = _basis(process, nc, tr, c_even, floating, target)
        out.emit(operator_report(source, kind, (i, j)[: len(legs)], out.width(target)), target)

    write.__doc__ = summary
    parameters = argument("process"), *(argument(leg, type=int) for leg in legs), *_IN_A_BASIS
    return o.command(f"{o.PICTURES}, mtx, npy, npz", *parameters, name=kind)(write)


correlator = _operator("correlator", "ij", "Give the matrix of T_i.T_j for legs I and J.")
swap = _operator("swap", "ij", "Give the matrix that exchanges legs I and J.")
emission = _operator("emission", "i", "Give the map for emitting a gluon from leg I.")
