"""The commands that write out color tensors, and check saved ones."""

import os
import sys
from collections.abc import Sequence
from contextlib import AbstractContextManager, nullcontext
from pathlib import Path
from textwrap import shorten
from typing import TYPE_CHECKING, Any

from click import argument, option
from click.exceptions import Exit

import multiplets
from multiplets.base import notes
from multiplets.base.errors import MultipletsError
from multiplets.base.text import read_text
from multiplets.cli import options as o
from multiplets.cli import status, streams
from multiplets.cli.options import is_directory
from multiplets.cli.streams import emit, given
from multiplets.output.export import content
from multiplets.output.report import PICTURES

if TYPE_CHECKING:
    from concurrent.futures import Executor

    from multiplets.color_bases.families import TensorFamily
    from multiplets.color_bases.multiplet_basis import AnyBasis

_METHOD = option(
    "--method",
    default="general",
    help="How to build them: general (the default); recipe, the construction of Keppeler and "
    "Sjodahl, for up to three gluons; or young, for the standard Young projectors of "
    "quarks, which are not hermitian.",
)


@o.command(
    (*o.TENSORS, *PICTURES),
    o.words("partons"),
    o.nc,
    o.tr,
    _METHOD,
    o.style(
        "fd",
        "nested",
        help="With fd, write short traces of generators with delta, f and d. With "
        "nested, write each "
        "projector as a short formula in those of fewer partons.",
    ),
    o.casimirs,
    *o.building,
    examples=[
        "g g --style fd",
        "g^3 --only 8s,27 --style nested --format latex",
        "q g g --nc 3 -o parts/",
    ],
)
def projectors(partons: str, nc: int | None, tr: str | None, method: str, **how: Any) -> None:
    """Build the hermitian projectors of some partons.

    There is one for each construction history, written as a sum of traces and open quark lines.
    For n partons, indices 1 to n are its rows and n+1 to 2n its columns. The formats svg, png and
    pdf draw them as birdtracks.

    PARTONS lists them, as in "q qbar g" or g^3. They are coupled from left to right, brackets
    first.

    With --output DIR/, each item gets a file of its own, in JSON unless --format is given. If
    the build is stopped, the same command resumes it.
    """
    build(multiplets.projectors(partons, nc, tr=tr, method=method.lower()), **how)


@o.command(
    (*o.TENSORS, *PICTURES, "npy", "npz"),
    o.words("process"),
    o.nc,
    o.tr,
    o.c_even,
    o.couple,
    option(
        "--states",
        is_flag=True,
        help="Write each vector as an array on the states of its legs, which may be any "
        "multiplets. It needs --nc. Its formats are the tables, mathematica, npy and npz.",
    ),
    option("--float", "floating", is_flag=True, help="With --states, give floating point."),
    o.style(
        "fd",
        "kets",
        help="With fd, write short traces of generators with delta, f and d. With kets and "
        "--states, write each vector as a sum of kets.",
    ),
    o.casimirs,
    *o.building,
    examples=[
        '"q g > q g g" --nc 3 -o birdtracks.pdf',
        '"g 27 > g 27" --couple "(1 3)(2 4)" --nc 3 --states',
        '"g g > g g" --nc 3 --c-even --style fd -o basis.json',
    ],
)
def basis(
    process: str,
    nc: int | None,
    tr: str | None,
    c_even: bool,
    couple: str | None,
    states: bool,
    floating: bool,
    **how: Any,
) -> None:
    """Build the orthonormal multiplet basis of a process.

    Each vector is written as a sum of traces and open quark lines, whose indices are the
    numbers of the legs. Its label gives the incoming and the outgoing construction history, as
    in "8a;8". At a fixed Nc the basis is minimal. The formats svg, png and pdf draw the vectors
    as birdtracks, for any legs.

    {process}

    With --output DIR/, each item gets a file of its own, in JSON unless --format is given. If
    the build is stopped, the same command resumes it.
    """
    if not states and (floating or how["format"] in o.NUMERIC):
        raise MultipletsError("Only vectors in states come in floating point. Give --states.")
    if not states and how["style"] == "kets":
        raise MultipletsError("Kets are states of the legs. Give --states and --nc.")
    exact = not floating and how["format"] not in o.NUMERIC
    found = multiplets.basis(process, nc, tr=tr, c_even=c_even, exact=exact, couple=couple)
    if states:
        _in_states(found, **how)
    else:
        build(found, **how)


def _in_states(source: "AnyBasis", only: Sequence[str], format: str, jobs: int, **how: Any) -> None:
    from multiplets.output.reports.coefficient_reports import in_states

    if jobs > 1 or how["scheduler"] or is_directory(how["output"]):
        raise MultipletsError("With --states, one process writes one file. Give --output FILE.")
    emit(in_states(source, only), "mathematica" if format == "colormath" else format, **how)


@o.command(
    o.TABLES,
    argument("file"),
    option(
        "--nc",
        metavar="N",
        callback=o.read_nc,
        help="Put this Nc into a file that was written for general Nc, and check it there.",
    ),
    o.columns,
    examples=["basis.json", "parts/ --format json"],
)
def verify(file: str, nc: int | None, **how: Any) -> None:
    """Check saved projectors or basis vectors.

    Projectors are checked for hermiticity, traces, transversality and completeness. Vectors are
    checked for norm and orthogonality, and against those built anew. The exit status is 1 if a
    check fails.

    FILE is the JSON that the command projectors or basis wrote, a directory of such files, or a
    lone minus sign for standard input.
    """
    from multiplets.files.verification import run_checks

    checks = run_checks(file, nc)
    emit(checks, **how)
    raise Exit(int(any(check.failed for check in checks)))


@o.command(
    o.TENSORS,
    argument("expression", nargs=-1),
    o.file,
    o.syntax,
    o.nc,
    o.tr,
    o.fd_style,
    o.casimirs,
    option(
        "--components",
        is_flag=True,
        help="List the exact components that are not zero, at the Nc of --nc. TR is 1/2 unless it "
        "is given.",
    ),
    name="eval",
    examples=[
        '"Tr(a,b,a,b)"',
        '"T(i,j,a,b,a)" --from form --style fd --casimirs --format latex',
        '"d(a,b,c)" --nc 3 --components',
    ],
)
def evaluate(
    expression: Sequence[str],
    file: str | None,
    syntax: str | None,
    nc: int | None,
    tr: str | None,
    components: bool,
    **how: Any,
) -> None:
    """Simplify a color expression.

    Repeated indices are summed over. What is left is a formula in Nc and TR, times traces and
    open quark lines of the free indices.

    EXPRESSION is built from color objects such as T(a,i,j), Tr(a,b,c), f(a,b,c) and d(a,b,c).

    {files}
    """
    from multiplets.color.expressions.ufo import stated_origins
    from multiplets.color.tensor import LabeledTensor

    whole = " ".join(streams.texts(expression, file))
    if "Vertex" in whole:
        whole += _particles_beside(file or next(iter(expression), "-").removeprefix("@"))
    texts = streams.expressions([whole], syntax)
    read = [multiplets.tensor(text, nc, tr) for text in texts]
    if components:
        if len(read) > 1:
            raise MultipletsError(f"--components takes one expression, not {len(read)}.")
        with notes.withheld():  # on the order of the indices, which the output names
            entries = read[0].components()
        how["format"] = how["format"].replace("colormath", "mathematica")  # the ending .m
        emit(entries, title=shorten(texts[0], 80), **how)
        return
    found = [tensor * 0 if tensor.is_zero() else tensor for tensor in read]
    names = [origin.name for text in texts for origin in stated_origins(text) if origin.name]
    if len(names) == len(found):
        found = list(map(LabeledTensor, found, names))
    on_terminal = how["output"] is None and sys.stdout.isatty()  # a program gets the bare formula
    emit(found if len(found) > 1 else found[0], comment=on_terminal, **how)


def _particles_beside(file: str) -> str:
    """The text of the particles.py in the folder of a UFO model's file, if there is one."""
    path = os.path.join(os.path.dirname(file), "particles.py")
    if not (os.path.isfile(file) and os.path.isfile(path)):
        return ""
    try:
        return "\n" + read_text(path)
    except MultipletsError:  # a comment in some code page, where only ASCII matters
        return "\n" + Path(path).read_text("ascii", errors="replace")


def workers(jobs: int, scheduler: str | None) -> AbstractContextManager["Executor | None"]:
    """The executor that the options ask for, or None to build in this process."""
    if jobs == 1 and scheduler is None:
        return nullcontext()
    if jobs > 1 and scheduler is not None:
        raise MultipletsError("Give --jobs or --scheduler, not both.")
    from multiplets.cli.workers import cluster, local  # multiprocessing is slow to load

    return local(jobs) if scheduler is None else cluster(scheduler)


def build(
    source: "TensorFamily",
    only: Sequence[str],
    format: str,
    output: str | None,
    jobs: int,
    scheduler: str | None,
    **options: Any,
) -> None:
    """Write out projectors or basis vectors: to one stream, or to a directory that can resume."""
    from multiplets.files.build_directory import Directory
    from multiplets.output.reports import family_reports

    if options["labels"] and is_directory(output):
        raise MultipletsError(f"The labels make one file, not the directory {output}.")
    if options["labels"] or (format in PICTURES and not is_directory(output)):
        emit(source, format, output, only=only, **options)
        return
    # This builds nothing, but refuses a bad request before there is a worker or a directory.
    content(source, format, **given({"only": only, **options}))
    if output is None or not is_directory(output):
        with workers(jobs, scheduler) as executor:
            emit(source, format, output, only=only, executor=executor, **options)
        return
    labels = family_reports.chosen(source, only or None, format, options["style"])
    directory = Directory(Path(output), source, format, **given(options))
    missing = directory.missing(labels)
    if done := len(labels) - len(missing):
        status.say(f"Resuming: {done} of {len(labels)} items are already in {Path(output)}.")
    with workers(jobs, scheduler) as executor:
        directory.build(missing, executor)
