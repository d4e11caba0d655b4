"""The commands for color tensors and bases. Each imports what it needs."""

import os
import sys
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from click import Command, argument, option
from click.exceptions import Exit

import multiplets
from multiplets.base.errors import MultipletsError
from multiplets.cli import options as o
from multiplets.cli import status
from multiplets.cli.output import emit

if TYPE_CHECKING:
    from multiplets.operators.basis import AnyBasis

_METHOD = option(
    "--method", default="general", help="general, recipe (the paper's) or young (not hermitian)."
)
_IN_A_BASIS = o.nc, o.tr, o.c_even, o.floating, o.matrix_style, o.columns


@o.command(
    o.TENSORS,
    o.words("partons"),
    o.nc,
    o.tr,
    _METHOD,
    *o.building,
    examples=["g g", "g^3 --only 8s,27 --format latex", "q g g --nc 3 -o parts/"],
)
def projectors(partons: str, nc: int | None, tr: str | None, method: str, **how: Any) -> None:
    """Build the hermitian projectors of a list of partons.

    --output DIR/ writes one file an item, and resumes where it was stopped.
    """
    from multiplets.cli.builds import build

    build(multiplets.projectors(partons, nc, tr=tr, method=method.lower()), **how)


@o.command(
    o.TENSORS,
    o.words("process"),
    o.nc,
    o.tr,
    o.c_even,
    *o.building,
    examples=['"q qbar > g g"', '"g g > g g" --nc 3 --c-even -o basis.json'],
)
def basis(process: str, nc: int | None, tr: str | None, c_even: bool, **how: Any) -> None:
    """Build the orthonormal basis of a process.

    --output DIR/ writes one file an item, and resumes where it was stopped.
    """
    from multiplets.cli.builds import build

    build(multiplets.basis(process, nc, tr=tr, c_even=c_even), **how)


@o.command(
    o.TABLES,
    argument("file"),
    option("--nc", metavar="N", callback=o.read_nc, help="Check a general file at this Nc."),
    o.columns,
    examples=["basis.json", "parts/ --format json"],
)
def verify(file: str, nc: int | None, **how: Any) -> None:
    """Recheck saved projectors or basis vectors.

    FILE is JSON, a directory of it, or - for standard input. The exit status is 1 if a check fails.
    """
    from multiplets.formats.saved.verification import run_checks

    checks = run_checks(file, nc)
    emit(checks, **how)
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
    with status.line.hidden():  # the user may be typing
        return [read_text(word[1:]) if word.startswith("@") else word for word in words]


@o.command(
    (*o.TABLES, *o.TOOLS),
    argument("expression", nargs=-1),
    o.file,
    o.nc,
    o.tr,
    name="eval",
    examples=['"Tr(a,b,a,b)"', '"f(a,b,x)*f(x,c,d)" --format latex', "CF --nc 3 --tr 1/2"],
)
def evaluate(
    expression: Sequence[str], file: str | None, nc: int | None, tr: str | None, **how: Any
) -> None:
    """Reduce a color expression to the trace basis.

    - stands for standard input, and @PATH for a file.
    """
    text = " ".join(_texts(expression, file)).strip().removesuffix(";")
    tensor = multiplets.tensor(text, nc, tr)
    emit(tensor * 0 if tensor.is_zero() else tensor, **how)


def _basis(
    process: str, nc: int | None, tr: str | None, c_even: bool, floating: bool, **how: Any
) -> tuple["AnyBasis", dict[str, Any]]:
    """The basis to calculate in, and the options that are left for `emit`."""
    numeric = how["format"] in o.NUMERIC
    if numeric and nc is None:
        raise MultipletsError(
            f"The format {how['format']} holds floating point only, so it needs --nc."
        )
    return multiplets.basis(process, nc, tr=tr, c_even=c_even, exact=not (floating or numeric)), how


@o.command(
    o.MATRICES,
    argument("process"),
    argument("expressions", nargs=-1),
    o.file,
    option("--color-matrix", is_flag=True, help="Give their scalar products instead."),
    *_IN_A_BASIS,
    examples=[
        '"g g > g g" "f(1,2,x)*f(x,3,4)"',
        '"q qbar > g g" "T(3,4,2,1)" "T(4,3,2,1)" --color-matrix',
    ],
)
def expand(expressions: Sequence[str], file: str | None, color_matrix: bool, **how: Any) -> None:
    """Expand color expressions in the basis.

    Each argument is one expression. - stands for standard input and @PATH for a file, in which
    semicolons separate expressions.
    """
    from multiplets.formats.reports.operators import Expansion

    source, how = _basis(**how)
    texts = [
        piece for text in _texts(expressions, file) for piece in text.split(";") if piece.strip()
    ]
    emit(Expansion(source, texts, color_matrix), **how)


def _operator(kind: str, legs: str, summary: str, *examples: str) -> Command:
    def write(**how: Any) -> None:
        from multiplets.formats.reports.operators import operator

        numbers = [how.pop(leg) for leg in legs]
        source, how = _basis(**how)
        emit(operator(source, kind, numbers), **how)

    write.__doc__ = summary
    parameters = argument("process"), *(argument(leg, type=int) for leg in legs), *_IN_A_BASIS
    return o.command(o.MATRICES, *parameters, name=kind, examples=examples)(write)


correlator = _operator(
    "correlator",
    "ij",
    "Give the matrix of T_i.T_j for legs I and J.",
    '"q qbar > q qbar" 1 3',
    '"g g > g g" 1 3 --nc 3 --c-even --format latex',
    '"g g > 4g" 1 4 --nc 3 -o t14.npz',
)
swap = _operator(
    "swap",
    "ij",
    "Give the matrix that exchanges legs I and J.",
    '"q g > q g" 2 4 --nc 3',
    '"q q g > q q g" 1 2 --style list',
)
emission = _operator(
    "emission",
    "i",
    "Give the map for emitting a gluon from leg I.",
    '"q qbar > g" 1',
    '"q g > q g" 2 --nc 3 --format mathematica',
)
