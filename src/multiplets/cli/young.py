"""The commands of the Young core. Each imports what it needs, so that the others start quickly."""

import re
from collections.abc import Callable, Iterator
from itertools import chain
from math import inf
from pathlib import Path
from typing import TypeVar, Unpack

from click import argument, option

from multiplets.base import limits
from multiplets.base.errors import MultipletsError
from multiplets.base.scalar import Group
from multiplets.base.text import tidy
from multiplets.cli import options as o
from multiplets.cli import output as out
from multiplets.cli.output import Target
from multiplets.formats.renderers.grid import Grid
from multiplets.formats.report import pictures, tabular
from multiplets.formats.reports import sizes
from multiplets.histories import counts
from multiplets.histories.process import read_process
from multiplets.histories.table import table as multiplet_table
from multiplets.young.multiplet import Multiplet
from multiplets.young.notation import implied_nc

T = TypeVar("T")


@o.command(o.PICTURES, o.words("multiplet"), o.nc, o.tr, o.standalone)
def info(multiplet: str, nc: int | None, tr: str | None, **target: Unpack[Target]) -> None:
    """Draw one multiplet, and give its invariants."""
    from multiplets.formats.reports import decomposition, drawings

    one, width = Multiplet.parse(multiplet, nc), out.width(target)
    group, panels = Group.of(one.nc, tr), drawings.panels(one)
    result = tabular(
        lambda: decomposition.info_grid(one, group),
        lambda: decomposition.info_document(one, group),
        width,
    )

    def text() -> Iterator[str]:
        title, *rest = decomposition.info_grid(one, group).text(width)
        fits = limits.BOXES_DRAWN.allows(drawings.cells(panels))
        return chain(
            [title], drawings.as_text(panels, width) if fits else ["(too large to draw)\n\n"], rest
        )

    out.emit(
        result | {"text": text} | pictures(lambda kind: drawings.as_scene(panels).render(kind)),
        target,
    )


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
        out.note("Note: with several Nc, a name such as 8 is the multiplet that SU(3) calls so.")
    return named, [nc or named for nc in ncs]


def _hardest_first(compute: Callable[[int | None], T], ncs: list[int | None]) -> list[T]:
    """The result at each Nc. The largest goes first, so that a refusal comes at once."""
    results = {nc: compute(nc) for nc in sorted(ncs, key=lambda nc: -(nc or inf))}
    return [results[nc] for nc in ncs]


@o.command(o.TABLES, o.words("factors"), o.ncs, o.tr, o.standalone)
def product(factors: str, ncs: list[int | None], tr: str | None, **target: Unpack[Target]) -> None:
    """Decompose a product, such as g^3, 27 8 or S2(15)."""
    from multiplets.formats.reports import decomposition
    from multiplets.young.expressions import parse_product

    named, ncs = _groups(factors, ncs)
    expression, _ = parse_product(factors, named)
    groups, totals = [Group.of(nc, tr) for nc in ncs], _hardest_first(expression, ncs)

    def grid() -> Grid:
        if len(totals) > 1:
            return decomposition.comparison_grid(tidy(factors), totals)
        return decomposition.product_grid(
            tidy(factors), totals[0], groups[0], None if named else expression(3)
        )

    documents = map(decomposition.product_document, totals, groups)
    out.emit(tabular(grid, lambda: sizes.side_by_side(list(documents)), out.width(target)), target)


def _note_lone_numbers(text: str) -> None:
    lone = r"(?<![\w^(\[,])(\d+)(?: | ?[*x] ?)([gqudcsbt](?:bar)?)\b"
    if match := re.search(lone, tidy(text), re.IGNORECASE):
        size, parton = match.groups()
        out.note(
            f"Note: {match[0]} is the multiplet {size} and a {parton}; {size}{parton} repeats."
        )


@o.command(o.PICTURES, o.words("process"), o.ncs, o.standalone)
def count(process: str, ncs: list[int | None], **target: Unpack[Target]) -> None:
    """Count the basis vectors and projectors of a process."""
    named, ncs = _groups(process, ncs)
    parsed, _ = read_process(process, named)
    _note_lone_numbers(process)

    def results() -> list[counts.Counts]:
        found = _hardest_first(lambda nc: counts.count(parsed, nc), ncs)
        if any(map(sizes.is_incomplete, found)):
            out.note(sizes.NOT_COUNTED)
        return found

    def draw(kind: str) -> bytes:
        from multiplets.formats.reports import plots

        return plots.growth(parsed, ncs, kind)

    result = tabular(
        lambda: sizes.count_grid(parsed, results()),
        lambda: sizes.side_by_side([sizes.count_document(parsed, found) for found in results()]),
        out.width(target),
    )
    out.emit(result | pictures(draw), target)


@o.command(o.PICTURES, o.words("process"), o.nc, o.standalone)
def table(process: str, nc: int | None, **target: Unpack[Target]) -> None:
    """List each multiplet's instances on both sides of a process."""
    from multiplets.formats.reports import drawings

    parsed, nc = read_process(process, nc)
    _note_lone_numbers(process)
    result = tabular(
        lambda: sizes.table_grid(multiplet_table(parsed, nc)),
        lambda: sizes.table_document(multiplet_table(parsed, nc)),
        out.width(target),
    )
    result |= pictures(lambda kind: drawings.branching(parsed.outgoing.partons(), nc).render(kind))
    out.emit(result, target)


@o.command(
    "markdown or csv. Else both",
    argument("directory", default="tables"),
    option("--nc", metavar="LIST", help="The Nc of the size tables, in place of 2..5,general."),
)
def tables(directory: str, nc: str | None, format: str | None, output: str | None) -> None:
    """Write the package's tables to a directory."""
    from multiplets.formats.saved import shipped

    endings = {"markdown": ".md", "csv": ".csv"}
    ending = endings[out.choose(format, None, endings)] if format else ""
    made = list(shipped.files(o.several_nc(nc) if nc else shipped.NCS))
    out.make_directory(folder := Path(output or directory))
    for name, text in made:
        if name.endswith(ending):
            out.write_file([text], folder / name)
    out.note(f"The tables are in {folder}.")
