"""The commands that count construction histories and list them."""

from pathlib import Path
from typing import Any

from click import argument, option

import multiplets
from multiplets.cli import options as o
from multiplets.cli import status
from multiplets.cli.streams import choose, emit
from multiplets.output.report import PICTURES


@o.command(
    o.DRAWN,
    o.words("process"),
    o.ncs,
    o.group,
    o.columns,
    examples=[
        '"u u~ > t t~ 2g" --nc 2..4,general',
        "5g to 5g --nc 3 -o sizes.csv",
        '"S2(16) 10" --group "SO(10)"',
    ],
)
def count(process: str, ncs: list[int | None], group: str | None, **how: Any) -> None:
    """Count the basis vectors and projectors of a process.

    The table gives the size of the multiplet basis, that of the trace basis, and the number of
    projectors if both sides have the same legs. For gluons alone it also counts those that are
    even under charge conjugation. Nothing is built, so there may be very many legs, and a leg
    may be a symmetrized power such as S4(g). The formats svg, png and pdf plot the growth with
    the number of gluons.

    {process}
    """
    from multiplets.histories.counts import count_at_each
    from multiplets.histories.processes import read_process

    if group:
        emit(multiplets.count(process, group=group), **how)
        return
    named, ncs = o.naming_nc(process, ncs)
    parsed, _ = read_process(process, named)
    emit(count_at_each(parsed, ncs), process=parsed, **how)


@o.command(
    o.DRAWN,
    o.words("process"),
    o.nc,
    o.couple,
    o.diagrams,
    o.columns,
    examples=[
        '"q qbar g > g g"',
        '"q g > q g" --couple "(1 3)(2 4)" --diagrams',
        "g^3 -o histories.svg",
    ],
)
def table(process: str, nc: int | None, couple: str | None, **how: Any) -> None:
    """List the multiplets that both sides of a process form.

    For each multiplet, the table lists the construction histories that reach it on each side.
    One incoming and one outgoing history make a basis vector. With no arrow, all histories of
    the legs are listed. The formats svg, png and pdf draw the histories of the outgoing side as
    a graph.

    {process}
    """
    from multiplets.histories.processes import read_process

    parsed, nc = read_process(process, nc)
    if how["format"] in PICTURES:
        del how["diagrams"]
        emit(parsed, couple=couple, **how)
    else:
        emit(multiplets.table(parsed, nc, couple=couple), **how)


_ENDINGS = {"markdown": ".md", "csv": ".csv"}


@o.command(
    [*_ENDINGS],
    argument("directory", default="tables"),
    option(
        "--nc",
        "ncs",
        metavar="LIST",
        callback=lambda _, __, value: value and o.several_nc(value),
        help="The Nc at which basis sizes are listed. By default 2..5,general.",
    ),
    examples=["my-tables", "my-tables --nc 3,general --format csv"],
)
def tables(
    directory: str, ncs: list[int | None] | None, format: str | None, output: str | None
) -> None:
    """Write the standard tables to a directory.

    They hold basis sizes, the multiplets and projectors of a few gluons, 6j symbols and
    crossing matrices. All are calculated anew, and written as Markdown and as CSV unless
    --format picks one.

    DIRECTORY is made if it is missing. By default it is "tables".
    """
    from multiplets.files import shipped_tables, writing

    ending = _ENDINGS[choose(format, None, [*_ENDINGS])] if format else ""
    made = list(shipped_tables.files(ncs or shipped_tables.NCS))
    writing.make_directory(folder := Path(output or directory))
    for name, content in made:
        if name.endswith(ending):
            writing.write_file(content, folder / name)
    status.say(f"The tables are in {folder}.")
