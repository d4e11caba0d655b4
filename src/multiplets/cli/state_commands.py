"""The commands on explicit states: generators, Clebsch–Gordan coefficients, isoscalar factors."""

from itertools import product
from typing import Any

from click import Choice, argument, option

import multiplets
from multiplets.base.errors import MultipletsError
from multiplets.cli import options as o
from multiplets.cli.streams import emit
from multiplets.young.misreadings import note_beside_spin

_ARRAYS = (*o.TABLES, "mathematica", "npy", "npz")
_NC = option(
    "--nc",
    metavar="N",
    callback=o.read_nc,
    help="The number of colors. It is needed unless a multiplet is given as a Dynkin label.",
)
_FLOAT = option("--float", "floating", is_flag=True, help="Give floating point, not exact values.")
_COUPLING = argument("a"), argument("b"), argument("total", required=False)


@o.command(o.TABLES, o.words("multiplet"), _NC, o.columns, examples=["8 --nc 3", '"(1,0,1)"'])
def states(multiplet: str, nc: int | None, **how: Any) -> None:
    """List the Gelfand-Tsetlin states of a multiplet.

    Each comes with its pattern, its semistandard tableau and its weight, and in SU(3) with its
    hypercharge and isospin. Their numbers are those that generators, clebsch-gordan and basis
    --states use.

    {multiplet}
    """
    emit(multiplets.states(multiplet, nc), **how)


@o.command(
    _ARRAYS,
    argument("multiplet"),
    argument("colors", nargs=-1, type=int),
    _NC,
    o.tr,
    option(
        "--ladder",
        is_flag=True,
        help="Give the real matrices E(i,j), which turn color j into color i: all of them, or "
        "the one of the two COLORS.",
    ),
    _FLOAT,
    o.matrix_style,
    o.columns,
    examples=["6 --nc 3 --tr 1/2", "27 --nc 3 --ladder 1 2", "75 --nc 5 -o 75.npy"],
)
def generators(
    multiplet: str,
    colors: tuple[int, ...],
    nc: int | None,
    tr: str | None,
    ladder: bool,
    floating: bool,
    **how: Any,
) -> None:
    """Give the matrices of a multiplet's generators.

    They are hermitian, in Gell-Mann's order, and act on the states listed by "multiplets states".
    COLORS are the i and j of one ladder operator, as in --ladder 1 2.

    {multiplet}
    """
    from multiplets.output.reports.state_reports import Ladders

    if colors and not (ladder and len(colors) == 2):
        raise MultipletsError("Give one multiplet, and two colors only as in --ladder 1 2.")
    exact = not floating and how["format"] not in o.NUMERIC
    if not ladder:
        emit(multiplets.generators(multiplet, nc, tr=tr, exact=exact), **how)
        return
    read = multiplets.states(multiplet, nc).multiplet
    every = range(1, (read.nc or 0) + 1)
    emit(Ladders(read, list(product(colors[:1] or every, colors[1:] or every)), exact), **how)


@o.command(
    _ARRAYS,
    *_COUPLING,
    _NC,
    option(
        "--phases",
        type=Choice(["standard"], case_sensitive=False),
        help="Take the signs of the printed tables: Condon and Shortley's in SU(2), and de "
        "Swart's in SU(3). By default they are those of the 6j symbols.",
    ),
    o.style("kets", help="Write each state of a total as a sum of kets."),
    _FLOAT,
    o.columns,
    name="clebsch-gordan",
    examples=[
        "3 3bar 8 --nc 3 --style kets",
        "3 2 --nc 2 --phases standard",
        "24 75 --nc 5 -o 24x75.npz",
    ],
)
def clebsch_gordan(
    a: str,
    b: str,
    total: str | None,
    nc: int | None,
    phases: str | None,
    floating: bool,
    **how: Any,
) -> None:
    """Give the Clebsch-Gordan coefficients of two multiplets.

    Each is the amplitude of a state of A and a state of B in a state of their total. Where the
    product holds a total more than once, each copy is called a vertex. The states are numbered as
    in "multiplets states".

    A and B are multiplets or partons, such as 8, 10bar, "(2,2)" or g; in SU(2), j=1/2 is a spin
    and 2 its dimension. Without TOTAL, all multiplets of the product are given.
    """
    exact = not floating and how["format"] not in o.NUMERIC
    note_beside_spin(a, b, total or "")
    found = multiplets.clebsch_gordan(a, b, nc, exact=exact, phases=phases)
    emit(found if total is None else found[total], **how)


@o.command(
    o.TABLES,
    *_COUPLING,
    option("--nc", metavar="N", callback=o.read_nc, help="It can only be 3."),
    o.style("table", "list", help="Write de Swart's tables (the default), or a list of values."),
    _FLOAT,
    o.columns,
    examples=["8 8", "10 8 8 -o 10x8.tex"],
)
def isoscalar(
    a: str, b: str, total: str | None, nc: int | None, floating: bool, **how: Any
) -> None:
    """Give the isoscalar factors of SU(3), in de Swart's phases.

    A Clebsch-Gordan coefficient is its isoscalar factor times that of the three isospins. There
    is one table for each hypercharge Y and isospin I. In it, -9/20 stands for -sqrt(9/20).

    A and B are multiplets of SU(3), such as 8, 10bar or "(2,2)". Without TOTAL, all multiplets of
    the product are given.
    """
    emit(multiplets.isoscalar(a, b, total, nc, exact=not floating), **how)
