"""The commands that give matrices: in the basis of a process, or of 6j symbols."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from click import argument, option

import multiplets
from multiplets.base.errors import MultipletsError
from multiplets.cli import options as o
from multiplets.cli import streams
from multiplets.cli.streams import emit

if TYPE_CHECKING:
    from multiplets.color_bases.multiplet_basis import AnyBasis
    from multiplets.output.reports.structure_reports import Frame

_MATRIX = o.floating, o.matrix_style, o.casimirs, o.columns
_IN_A_BASIS = o.nc, o.tr, o.c_even, o.couple, *_MATRIX
_PROCESS, _I, _J = argument("process"), argument("i", type=int), argument("j", type=int)
_IN_STRUCTURES = (
    option(
        "--structures",
        metavar="EXPRESSIONS",
        help="Give the matrix by which the operator acts on these color structures: expressions "
        "with semicolons between them, @PATH for a file of them, or the word trace for the trace "
        "basis. Column n holds the image of structure n.",
    ),
    option(
        "--color-matrix",
        is_flag=True,
        help="With --structures, give the scalar products of the structures with their images. "
        "These exist for any structures, also dependent ones.",
    ),
)


def _is_exact(floating: bool, format: str, nc: int | None) -> bool:
    if format in o.NUMERIC and nc is None:
        raise MultipletsError(f"The format {format} holds floating point only, so it needs --nc.")
    return not floating and format not in o.NUMERIC


def _basis(
    process: str,
    nc: int | None,
    tr: str | None,
    c_even: bool,
    couple: str | None,
    floating: bool,
    **how: Any,
) -> tuple["AnyBasis", dict[str, Any]]:
    """The basis to calculate in, and the options that are left for `emit`."""
    exact = _is_exact(floating, how["format"], nc)
    return multiplets.basis(process, nc, tr=tr, c_even=c_even, exact=exact, couple=couple), how


def _frame(
    structures: str | None, color_matrix: bool, syntax: str | None, **how: Any
) -> tuple["Frame", dict[str, Any]]:
    """The basis with the structures in which its operators are wanted, and the options left."""
    from multiplets.output.reports.structure_reports import Frame

    if color_matrix and structures is None:
        raise MultipletsError(
            "The multiplet basis is orthonormal, so --color-matrix needs --structures, such as "
            "--structures trace."
        )
    texts = None
    if structures == "trace":
        texts = multiplets.trace_basis(how["process"], how["nc"]).structures()
    elif structures is not None:
        texts = streams.expressions(streams.texts([structures], None), syntax)
        how["tr"] = how["tr"] or streams.fixed_tr(texts, None)
    source, how = _basis(**how)
    return Frame(source, texts, color_matrix), how


@o.command(
    o.MATRICES,
    _PROCESS,
    argument("expressions", nargs=-1),
    o.file,
    o.syntax,
    option(
        "--color-matrix",
        is_flag=True,
        help="Give the scalar products of the expressions with each other, not their coefficients.",
    ),
    *_IN_A_BASIS,
    examples=[
        '"g g > g g" "f(1,2,x)*f(x,3,4)"',
        '"q qbar > g g" "T(3,4,2,1)" "T(4,3,2,1)" --color-matrix',
    ],
)
def expand(
    expressions: Sequence[str], file: str | None, syntax: str | None, color_matrix: bool, **how: Any
) -> None:
    """Expand color expressions in the multiplet basis.

    The result has a row for each basis vector, and a column of coefficients for each
    expression.

    {process}

    EXPRESSIONS are one or more color expressions, each in its own quotes, such as
    "f(1,2,x)*f(x,3,4)". Their free indices are the numbers of the legs.

    {files}
    """
    from multiplets.output.reports.expansion_reports import ColorMatrix, Expansion

    texts = streams.expressions(streams.texts(expressions, file), syntax)
    how["tr"] = how["tr"] or streams.fixed_tr(texts, None)
    source, how = _basis(**how)
    emit((ColorMatrix if color_matrix else Expansion)(source, texts), **how)


@o.command(
    o.MATRICES,
    _PROCESS,
    *(argument(leg, type=int, required=False) for leg in "ij"),
    *_IN_STRUCTURES,
    o.syntax,
    *_IN_A_BASIS,
    examples=[
        '"q qbar > q qbar" 1 3 --casimirs',
        '"g g > 4g" 1 4 --nc 3 -o t14.npz',
        '"q qbar > g g" --structures trace --nc 3 -o soft.npz',
    ],
)
def correlator(i: int | None, j: int | None, **how: Any) -> None:
    """Give the color correlator T_i.T_j as a matrix.

    It is the color factor for the exchange of a gluon between two legs, in the multiplet basis.
    The signs are those of Catani and Seymour: the sum over all j other than i is minus the
    Casimir of leg i.

    {process}

    I and J are the numbers of the two legs. Without them, every pair i < j is given in one file,
    and with --structures also their color matrix.
    """
    from multiplets.output.reports.structure_reports import Correlators

    if i is not None and j is None:
        raise MultipletsError("Give the numbers of two legs, or none for every pair.")
    frame, how = _frame(**how)
    emit(Correlators(frame) if i is None or j is None else frame.correlator(i, j), **how)


@o.command(
    o.MATRICES,
    _PROCESS,
    _I,
    _J,
    *_IN_A_BASIS,
    examples=['"q g > q g" 2 4 --nc 3', '"q q g > q q g" 1 2 --style list'],
)
def swap(i: int, j: int, **how: Any) -> None:
    """Give the matrix that exchanges two legs.

    It permutes their color indices, and is written in the multiplet basis.

    {process}

    I and J are the numbers of two legs of the same kind.
    """
    from multiplets.output.reports import operator_reports

    source, how = _basis(**how)
    emit(operator_reports.swap(source, i, j), **how)


@o.command(
    o.MATRICES,
    _PROCESS,
    _I,
    *_IN_A_BASIS,
    examples=['"q qbar > g" 1', '"q g > q g" 2 --nc 3 --format mathematica'],
)
def emission(i: int, **how: Any) -> None:
    """Give the matrix for the emission of a gluon.

    Its columns are the basis vectors of the process. Its rows are those of the process with one
    more outgoing gluon, as the last leg.

    {process}

    I is the number of the leg that emits.
    """
    from multiplets.output.reports import operator_reports

    source, how = _basis(**how)
    emit(operator_reports.emission(source, i), **how)


@o.command(
    o.MATRICES,
    _PROCESS,
    argument("expression", nargs=-1),
    o.file,
    o.syntax,
    option(
        "--symbols",
        metavar="NAMES",
        multiple=True,
        help="The names in the expression that are symbols, with commas between them, such as t,u.",
    ),
    *_IN_STRUCTURES,
    *_IN_A_BASIS,
    examples=[
        '"q q q" "d(a,b,c)*T1(a)*T2(b)*T3(c)" --nc 3 --tr 1/2',
        '"q qbar > q qbar" "t*T1.T3 + u*T1.T4" --symbols t,u',
        '"q g > q g" "log(s/t)*(T1+T3)^2 + I*pi*T1.T2" --symbols s,t --structures trace',
    ],
)
def operator(
    expression: Sequence[str],
    file: str | None,
    syntax: str | None,
    symbols: Sequence[str],
    **how: Any,
) -> None:
    """Give the matrix of an expression in color charges.

    {process}

    EXPRESSION is a color expression in which T1(a), T2(b), ... are the charges of legs 1, 2,
    ..., and all indices are summed over. Of two charges of one leg, that on the right acts
    first. T1.T3 is short for T1(a)*T3(a), and (T1+T3)^2 is the square of a sum of charges. The
    matrix is in the multiplet basis, or in --structures. With --symbols, and functions such as
    log(s/t), it can be a soft anomalous dimension.

    {files}
    """
    from multiplets.output.reports import operator_reports

    if symbols and how["format"] in o.NUMERIC:
        raise MultipletsError(
            f"The format {how['format']} holds floating point only, and so no symbols. Take json "
            "or mathematica, or write numbers in their place."
        )
    text = " ".join(streams.texts(expression, file))
    how["tr"] = how["tr"] or streams.fixed_tr([text], syntax)
    frame, how = _frame(syntax=syntax, **how)
    matrix = operator_reports.in_charges(frame.source, text, syntax, ",".join(symbols) or None)
    emit(frame.holding(matrix), **how)


@o.command(
    o.MATRICES,
    _PROCESS,
    *_IN_A_BASIS,
    examples=[
        '"q qbar > q qbar" --couple "(1 3)(2 4)"',
        '"g g > g g" --couple "(1 4)(2 3)" --nc 3 --format latex',
    ],
)
def transform(couple: str | None, **options: Any) -> None:
    """Give the matrix from one multiplet basis to another.

    Its columns are the basis vectors of the process as it is written, and its rows those of the
    tree in --couple, which must be given. The matrix is orthogonal. For four legs it is the
    crossing matrix between two channels.

    {process}
    """
    from multiplets.output.reports import operator_reports

    if couple is None:
        raise MultipletsError(
            'Give the tree to transform to, such as --couple "(1 3)(2 4)" for the t-channel.'
        )
    source, how = _basis(couple=None, **options)
    target, _ = _basis(couple=couple, **options)
    emit(operator_reports.transform(source, target), **how)


@o.command(
    o.MATRICES,
    *map(argument, ("a", "b", "c", "total")),
    o.nc,
    o.tr,
    *_MATRIX,
    examples=["q qbar q q", "6 6bar 8 27 --nc 3 --format latex", "8 8 8 8 --nc 3 --float"],
)
def recouple(
    a: str, b: str, c: str, total: str, nc: int | None, floating: bool, **how: Any
) -> None:
    """Give the 6j symbols that recouple three multiplets.

    They form the orthogonal matrix from ((A B) C) to (A (B C)). Each column is a multiplet that
    A and B form first, and each row one that B and C form first.

    A, B and C are multiplets or partons, such as 8, 10bar, c21c111 or g. TOTAL is the multiplet
    that all three form.
    """
    exact = _is_exact(floating, how["format"], nc)
    emit(multiplets.recouple(a, b, c, total, nc, exact), **how)
