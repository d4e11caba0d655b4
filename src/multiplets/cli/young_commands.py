"""The commands of the Young core. Each imports what it needs, so that the others start quickly."""

import re
from pathlib import Path
from typing import Any

from click import argument, option

import multiplets
from multiplets.base.errors import MultipletsError
from multiplets.base.notes import note
from multiplets.base.text import tidy
from multiplets.cli import options as o
from multiplets.cli import status
from multiplets.cli.streams import choose, emit
from multiplets.histories.process import read_process
from multiplets.output.report import PICTURES
from multiplets.output.reports.count_reports import at_each
from multiplets.young.multiplet import Multiplet
from multiplets.young.notation import implied_nc


@o.command(
    o.DRAWN,
    o.words("multiplet"),
    o.nc,
    o.tr,
    o.diagrams,
    o.casimirs,
    o.columns,
    examples=["27", '"(0,1,0,0)" --tr 1/2', "35bar --diagrams -o 35bar.tex"],
)
def info(multiplet: str, nc: int | None, **how: Any) -> None:
    """Draw one multiplet, and give its invariants."""
    emit(Multiplet.parse(multiplet, nc), **how)


def _groups(text: str, ncs: list[int | None]) -> tuple[int | None, list[int | None]]:
    """The Nc whose names the text uses, and those to work at.

    Side by side a name must mean one multiplet throughout: that of SU(3), as at general Nc.
    """
    named = implied_nc(tidy(text), ncs[0] if len(ncs) == 1 else None)
    if len(ncs) > 1 and named:
        raise MultipletsError(
            f"A Dynkin label fixes Nc = {named}. For several Nc use labels like c11c2."
        )
    if len(ncs) > 1 and re.search(r"(?<![\w^\[,])\d+(bar|b|x|\b)", tidy(text), re.IGNORECASE):
        note("With several Nc, a name such as 8 is the multiplet that SU(3) calls so.")
    return named, [nc or named for nc in ncs]


@o.command(
    o.TABLES,
    o.words("factors"),
    o.ncs,
    o.tr,
    option("--by-symmetry", is_flag=True, help="Split a power by the symmetry of its factors."),
    o.table_style,
    o.diagrams,
    o.casimirs,
    o.columns,
    examples=[
        "8 8 --nc 3 --style equation --diagrams",
        '"5bar x 10" --nc 5 --columns name,dynkin,dimension',
        "g^3 --by-symmetry -o three-gluons.tex",
    ],
)
def product(factors: str, ncs: list[int | None], by_symmetry: bool, **how: Any) -> None:
    """Decompose a product, such as g^3, 27 8 or S2(15)."""
    from multiplets.output.reports.product_reports import ProductAtEachNc

    named, ncs = _groups(factors, ncs)
    emit(ProductAtEachNc.of(factors, named, ncs, by_symmetry), **how)


@o.command(
    o.TABLES,
    argument("factors"),
    o.words("subgroup"),
    option("--nc", metavar="N", callback=o.read_nc, help="The group, where several fit."),
    option("--fundamental", metavar="SUM", help="What the fundamental becomes."),
    o.table_style,
    o.diagrams,
    o.columns,
    examples=[
        '45 "SU(3) x SU(2) x U(1)"',
        '24 "SU(3) x SU(2) x U(1)" --fundamental "(3,1)(-1/3) + (1,2)(1/2)" --style equation',
        '"8 x 8" "SO(3)" --nc 3 --format latex',
    ],
)
def branch(
    factors: str, subgroup: str, nc: int | None, fundamental: str | None, **how: Any
) -> None:
    """Restrict a multiplet or a product to a subgroup."""
    emit(multiplets.branch(factors, subgroup, nc, fundamental), **how)


@o.command(
    o.DRAWN,
    o.words("multiplet"),
    option("--nc", metavar="N", callback=o.read_nc, help="The group, unless a Dynkin label tells."),
    o.columns,
    examples=["8 --nc 3", '"(1,0,1)"', "27 --nc 3 -o 27.svg"],
)
def weights(multiplet: str, nc: int | None, **how: Any) -> None:
    """List the weights of a multiplet, or draw them."""
    parsed = Multiplet.parse(multiplet, nc)
    if parsed.nc is None:
        raise MultipletsError(f"The weights of {multiplet} depend on Nc. Give --nc, as in --nc 3.")
    emit(parsed.weights(), **how)


@o.command(
    o.DRAWN,
    o.words("process"),
    o.ncs,
    o.columns,
    examples=[
        '"g g > g g g"',
        '"u u~ > t t~ 2g" --nc 2..4,general',
        "5g to 5g --nc 3 -o sizes.csv",
    ],
)
def count(process: str, ncs: list[int | None], **how: Any) -> None:
    """Count the basis vectors and projectors of a process."""
    named, ncs = _groups(process, ncs)
    parsed, _ = read_process(process, named)
    emit(at_each(parsed, ncs), process=parsed, **how)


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
    """List each multiplet's instances on both sides of a process."""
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
    option("--nc", metavar="LIST", help="The Nc of the size tables, in place of 2..5,general."),
    examples=["my-tables", "my-tables --nc 3,general --format csv"],
)
def tables(directory: str, nc: str | None, format: str | None, output: str | None) -> None:
    """Write the package's tables to a directory, in both formats unless one is given."""
    from multiplets.files import shipped_tables, writing

    ending = _ENDINGS[choose(format, None, [*_ENDINGS])] if format else ""
    made = list(shipped_tables.files(o.several_nc(nc) if nc else shipped_tables.NCS))
    writing.make_directory(folder := Path(output or directory))
    for name, content in made:
        if name.endswith(ending):
            writing.write_file(content, folder / name)
    status.say(f"The tables are in {folder}.")
