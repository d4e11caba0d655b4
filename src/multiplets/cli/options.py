"""The options that commands share."""

import os
import re
from collections.abc import Callable, Sequence
from difflib import get_close_matches
from functools import wraps

import click
from click import Command, IntRange, argument, option

from multiplets.base import limits
from multiplets.base.errors import MultipletsError
from multiplets.base.notes import note
from multiplets.base.text import Reader, tidy
from multiplets.cli.streams import choose
from multiplets.output.report import PICTURES
from multiplets.young.notation import implied_nc

ADVICE = (
    'Quote a process, since an unquoted > is the shell\'s: "g g > g g". '
    "Or write it with to: g g to g g."
)
Decorator = Callable[[Callable[..., None]], Callable[..., None]]

TABLES = ("text", "json", "csv", "markdown", "latex", "html")
DRAWN = (*TABLES, *PICTURES)
NUMERIC = ("mtx", "npy", "npz")
"""These formats hold floating point only."""
MATRICES = (*DRAWN, "mathematica", *NUMERIC)
TOOLS = ("form", "colormath", "mathematica", "feyncalc", "madgraph", "colorfull")
TENSORS = (*TABLES, *TOOLS)

_SHORT = {"-h": "--help", "-o": "--output"}
"""Click never sees these, since it would find them inside an expression such as -ColorOne()."""


def _lift_limits(context: click.Context, _: click.Parameter, wanted: bool) -> None:
    if wanted:
        context.with_resource(limits.no_limits())


class _Option(click.Option):
    def get_help_record(self, ctx: click.Context) -> tuple[str, str] | None:
        record = super().get_help_record(ctx)
        return record and (f"-o, {record[0]}", record[1])


class _Command(Command):
    """An expression may start with a minus sign, and an arrow does, but no option is misspelled."""

    ignore_unknown_options = True

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        known = [name for parameter in self.get_params(ctx) for name in parameter.opts]
        args = [_SHORT.get(word, word) for word in args]
        for word in args:
            if (name := re.match("--[A-Za-z][^=]*", word)) and name[0] not in known:
                raise click.NoSuchOption(
                    name[0], possibilities=get_close_matches(name[0], known, 1, cutoff=0.8), ctx=ctx
                )
        return super().parse_args(ctx, args)


def is_directory(output: str | None) -> bool:
    return output is not None and (output.endswith(("/", os.sep)) or os.path.isdir(output))


def command(
    formats: Sequence[str], *own: Decorator, examples: Sequence[str], name: str | None = None
) -> Callable[[Callable[..., None]], Command]:
    """A command with its own parameters, then those that all commands have.

    Its function gets `format`, already chosen, with `output` and the other options for `emit`.
    """
    shared = (
        option("--format", metavar="NAME", help=f"{', '.join(formats)}."),
        option(
            "--output",
            cls=_Option,
            metavar="PATH",
            help="Write here. The ending may pick the format.",
        ),
        *([standalone] if "latex" in formats else []),
        option(
            "--no-limits",
            is_flag=True,
            is_eager=True,
            expose_value=False,
            callback=_lift_limits,
            help="Lift the limits on size, work and memory.",
        ),
    )

    def decorate(function: Callable[..., None]) -> Command:
        @wraps(function)
        def run(format: str | None, output: str | None, **arguments: object) -> None:
            if "text" in formats:
                format = choose(
                    format or ("json" if is_directory(output) else None), output, formats
                )
            function(format=format, output=output, **arguments)

        decorated: Callable[..., None] = run
        for decorator in reversed(own + shared):
            decorated = decorator(decorated)
        made = click.command(name, _Command)(decorated)
        made.epilog = "\n".join(
            ["\b", "Examples:", *(f"  multiplets {made.name} {x}" for x in examples)]
        )
        if any(parameter.name == "process" for parameter in made.params):
            made.epilog += f"\n\n{ADVICE}"
        return made

    return decorate


def style(*names: str, help: str) -> Decorator:
    return option("--style", type=click.Choice(names, case_sensitive=False), help=help)


def words(name: str) -> Decorator:
    """An argument whose words are quoted together or given one by one."""
    return argument(name, nargs=-1, required=True, callback=lambda _, __, value: " ".join(value))


def read_nc(_: click.Context, __: click.Parameter, text: str | None) -> int | None:
    return one_nc(text)


nc = option(
    "--nc",
    metavar="N",
    callback=read_nc,
    help="The number of colors, as 5 or SU(5). Without it, Nc is a symbol.",
)
ncs = option(
    "--nc",
    "ncs",
    metavar="LIST",
    callback=lambda _, __, value: several_nc(value),
    help="A number of colors, or several, as in 2..6,general.",
)
tr = option(
    "--tr", metavar="FRACTION", help="The norm of the generators, such as 1/2. Else a symbol."
)
standalone = option("--standalone", is_flag=True, help="Make LaTeX a whole document.")
diagrams = option("--diagrams", is_flag=True, help="Draw Young diagrams; in LaTeX with ytableau.")
columns = option("--columns", metavar="LIST", help="Show these columns alone, in this order.")
table_style = style("table", "equation", help="A table, as by default, or an equation.")
matrix_style = style("matrix", "list", help="A grid, as by default while it fits, or a list.")
fd_style = style("fd", help="Write delta, f and d in place of short traces.")
casimirs = option("--casimirs", is_flag=True, help="Write CA and CF in place of Nc and TR.")
couple = option("--couple", metavar="TREE", help='Couple the legs so, as in "(1 3)(2 4)".')
syntax = option(
    "--from",
    "syntax",
    metavar="TOOL",
    help="Read as form, feyncalc, colormath (or mathematica) or madgraph (or ufo) write.",
)
c_even = option("--c-even", is_flag=True, help="Keep the charge-even combinations of gluons.")
floating = option("--float", "floating", is_flag=True, help="Use floating point. Needs --nc.")
file = option("--file", metavar="PATH", help="Read from this file; - is standard input.")
building = (
    option("--labels", is_flag=True, help="List the labels alone, with nothing written out."),
    columns,
    option("--only", metavar="LABEL", multiple=True, help="Build only this item. May be repeated."),
    option("--jobs", type=IntRange(1, 256), default=1, help="Build on so many local processes."),
    option("--scheduler", metavar="ADDRESS", help="Build on this Dask cluster."),
)


def several_nc(text: str | None) -> list[int | None]:
    """The values in a list such as 2..6,general."""
    if text is None:
        return [None]
    reader = Reader(re.sub(r"(?i)su ?(?:\( ?(\w+) ?\)|(\d+))", r"\1\2", tidy(text)))
    found: list[int | None] = []
    while not found or not reader.done:
        if found:
            reader.take(",")
        if reader.take("general|n(?:_?c)?|inf(?:inity)?"):
            found.append(None)
            continue
        match = reader.expect(
            r"(-?\d+)(?: ?(?:\.\.\.?|-) ?(\d+))?", "Nc as 3, a range 2..6, or general"
        )
        first, last = (limits.check_nc(reader.integer(end or match[1])) for end in match.groups())
        if last < first:
            reader.fail("A range of Nc must rise.", match.start())
        limits.COLUMNS.check(len(found) + last - first + 1, "--nc")
        found += range(first, last + 1)
    return list(dict.fromkeys(found))


def one_nc(text: str | None) -> int | None:
    first, *others = several_nc(text)
    if others:
        raise MultipletsError(f"Only product and count take several Nc, such as {text}. Give one.")
    return first


def naming_nc(text: str, ncs: list[int | None]) -> tuple[int | None, list[int | None]]:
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
