"""The decorator that makes a command, and the arguments and options that commands share."""

import os
import re
from collections.abc import Callable, Sequence
from difflib import get_close_matches
from functools import wraps
from typing import Any

import click
from click import Command, IntRange, argument, option

from multiplets.base import limits
from multiplets.base.errors import MultipletsError
from multiplets.base.notes import note
from multiplets.base.text import Reader, tidy
from multiplets.cli.streams import choose
from multiplets.groups.any_group import nc_or_group
from multiplets.output.report import PICTURES
from multiplets.young.notation import implied_nc

_PROCESS = (
    'PROCESS lists the legs, with the incoming ones before an arrow: "q qbar > g g". With '
    "no arrow all are outgoing. A leg is a parton (q, qbar, g, or as MadGraph names it) or "
    "any multiplet, such as 6 or 27; 3g is three gluons. Legs are numbered from 1, left to "
    "right, and each side is coupled in that order, brackets first. Quote a process, since "
    'the shell takes an unquoted > for a redirection, or write it with "to": g g to g g.'
)
_MULTIPLET = (
    'MULTIPLET is a name (27, 10bar), a Dynkin label ("(2,2)"), the rows of a Young diagram '
    '("[4,2]"), a parton (g), a spin (j=3/2), or a label such as c21c111, which gives the column '
    "lengths of the quark diagram and of the antiquark diagram. Names are those of SU(3), unless "
    "another Nc is fixed."
)
_FACTORS = (
    'FACTORS is a product of multiplets or partons, such as "27 x 8" or "q qbar g". It may '
    'hold powers (g^3), sums in brackets ("(1 + 8)^2"), and the symmetric or antisymmetric '
    'part of a power ("S2(15)", "A3(g)").'
)
_FILES = (
    "In place of an expression, @PATH reads a file, and a lone minus sign reads standard "
    "input. In a file, semicolons or new lines separate expressions."
)
_PARAGRAPHS = {"process": _PROCESS, "multiplet": _MULTIPLET, "factors": _FACTORS, "files": _FILES}
"""What several commands say in their help, where their docstrings have {process} and the like."""
Decorator = Callable[[Callable[..., None]], Callable[..., None]]

TABLES = ("text", "json", "csv", "markdown", "latex", "html")
DRAWN = (*TABLES, *PICTURES)
NUMERIC = ("mtx", "npy", "npz")
"""These formats hold floating point only."""
MATRICES = (*DRAWN, "mathematica", *NUMERIC)
TOOLS = ("form", "colormath", "mathematica", "feyncalc", "madgraph", "colorfull")
TENSORS = (*TABLES, *TOOLS)

_OTHER_GROUPS = (
    "Young diagrams, generators, bases and general N are offered for SU(Nc) alone. Only product, "
    "count, info, weights and irreps take --group with another; branch takes one before an arrow."
)
_SHORT = {"-h": "--help", "-o": "--output"}
"""These are replaced before Click parses, which would find -o inside -ColorOne()."""


def _lift_limits(context: click.Context, _: click.Parameter, wanted: bool) -> None:
    if wanted:
        context.with_resource(limits.no_limits())


class _OutputOption(click.Option):
    """Its help shows the short form, of which Click knows nothing."""

    def get_help_record(self, ctx: click.Context) -> tuple[str, str] | None:
        record = super().get_help_record(ctx)
        return record and (f"-o, {record[0]}", record[1])


class _Command(Command):
    """Takes words such as -Tr(a,b) and -> as arguments, but refuses an unknown --option."""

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


def _move_to_nc(group: str, arguments: dict[str, Any]) -> str | None:
    """Put the n of SU(n) where --nc puts it. Any other group is returned."""
    if "ncs" in arguments:
        arguments["ncs"] = [nc_or_group(nc, group)[0] for nc in arguments["ncs"] or [None]]
    else:
        arguments["nc"] = nc_or_group(arguments["nc"], group)[0]
    other = nc_or_group(None, group)[1]
    return str(other) if other else None


def command(
    formats: Sequence[str], *own: Decorator, examples: Sequence[str], name: str | None = None
) -> Callable[[Callable[..., None]], Command]:
    """A command with its own parameters, then those that all commands have.

    Its function gets `format`, already chosen, with `output` and the other options for `emit`.
    Its docstring is its help, which the manual also reads as reStructuredText.

    Every command takes --group "SU(n)", which its function gets as `nc` or `ncs`. If it lists the
    option `group` as its own, it takes other groups too, and gets those as `group`.
    """
    format_help = f"One of {', '.join(formats)}."
    output_help = "The directory to write to."
    if "text" in formats:
        format_help += " By default the ending of --output decides, or else it is text."
        output_help = (
            "Write to this file, not to standard output. It is replaced only once it is whole. An "
            "ending that promises a format which the command lacks, such as .xlsx, is refused."
        )
    any_group = group in own
    shared = (
        *([] if any_group else [option("--group", hidden=True, help='"SU(n)" is --nc n.')]),
        option("--format", metavar="NAME", help=format_help),
        option("--output", cls=_OutputOption, metavar="PATH", help=output_help),
        *([standalone] if "latex" in formats else []),
        option(
            "--no-limits",
            is_flag=True,
            is_eager=True,
            expose_value=False,
            callback=_lift_limits,
            help="Go ahead with a request that is refused for its size, time or memory.",
        ),
    )

    def decorate(function: Callable[..., None]) -> Command:
        @wraps(function)
        def run(
            format: str | None, output: str | None, group: str | None, **arguments: Any
        ) -> None:
            other = None if group is None else _move_to_nc(group, arguments)
            if any_group:
                arguments["group"] = other
            elif other:
                raise MultipletsError(f"{other} is not SU(Nc). {_OTHER_GROUPS}")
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
        made.help = re.sub(r"\{(\w+)\}", lambda name: _PARAGRAPHS[name[1]], made.help or "")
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
    help='Fix the number of colors, as 5 or "SU(5)". By default Nc is a symbol, and results are '
    "formulas in it.",
)
ncs = option(
    "--nc",
    "ncs",
    metavar="LIST",
    callback=lambda _, __, value: several_nc(value),
    help="Fix the number of colors, or compare several side by side, as in 2..6,general. By "
    "default Nc is general: a symbol, taken large enough that no multiplet vanishes.",
)
group = option(
    "--group",
    metavar="GROUP",
    help='In place of --nc: any product of SU(n), SO(n), Sp(n) and U(1), such as "SO(10)", D5 or '
    '"SU(3) x SU(2) x U(1)". Irreps are then written as branch prints them: 16, or (3,2)(1/6).',
)
tr = option(
    "--tr",
    metavar="FRACTION",
    help="Fix TR, the normalization in tr(t^a t^b) = TR delta^ab, as in 1/2. By default it is a "
    "symbol, or 1/2 in floating point.",
)
standalone = option(
    "--standalone", is_flag=True, help="Make the LaTeX a whole document, ready to compile."
)
diagrams = option(
    "--diagrams",
    is_flag=True,
    help="Draw each multiplet's Young diagram. LaTeX then needs the package ytableau.",
)
columns = option(
    "--columns",
    metavar="LIST",
    help="Show only these columns of the table, in this order. Give their headings, with commas "
    "between them.",
)
table_style = style(
    "table",
    "equation",
    help="Write a table (the default), or an equation such as 3 x 3bar = 1 + 8.",
)
matrix_style = style(
    "matrix",
    "list",
    help="Write the whole matrix, or list the entries that are not zero. By default it is a "
    "matrix as long as that fits.",
)
fd_style = style("fd", help="Write short traces of generators with delta, f and d.")
casimirs = option(
    "--casimirs", is_flag=True, help="Write exact values in CA and CF, in place of Nc and TR."
)
couple = option(
    "--couple",
    metavar="TREE",
    help="Choose which legs are coupled first, by brackets round their numbers. For four legs, "
    '"(1 3)(2 4)" gives the t-channel basis.',
)
syntax = option(
    "--from",
    "syntax",
    metavar="TOOL",
    help="Read expressions in another tool's syntax: form, feyncalc, colormath (or mathematica), "
    "or madgraph (or ufo). If the tool fixes TR, that is the default of --tr.",
)
c_even = option(
    "--c-even",
    is_flag=True,
    help="Keep only the combinations of vectors that are even under charge conjugation. All legs "
    "must be gluons.",
)
floating = option(
    "--float",
    "floating",
    is_flag=True,
    help="Calculate in floating point, which reaches many more legs. It needs --nc.",
)
file = option("--file", metavar="PATH", help="Read expressions from this file.")
building = (
    option(
        "--labels",
        is_flag=True,
        help="List only the labels. This works for any legs, whereas tensors can be "
        "written out only "
        "for quarks, gluons and sextets.",
    ),
    columns,
    option(
        "--only",
        metavar="LABEL",
        multiple=True,
        help="Build only the item with this label. It may be given several times.",
    ),
    option(
        "--jobs",
        type=IntRange(1, 256),
        default=1,
        help="Build in this many processes on this machine; on Windows, in at most 61.",
    ),
    option(
        "--scheduler",
        metavar="ADDRESS",
        help="Build on the Dask cluster at this address, whose workers must have this package.",
    ),
)


def several_nc(text: str | None) -> list[int | None]:
    """The values in a list such as 2..6,general."""
    if text is None:
        return [None]
    if re.search(r"(?i)s[op]|\bu\(|\b[b-g]_?\d|su.*(?:x|\*) ?su", tidy(text)):
        raise MultipletsError(f"{text} is not SU(Nc). {_OTHER_GROUPS}")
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
    """The Nc whose names of multiplets the text uses, and the list of Nc to calculate at.

    With several Nc, a name must mean the same multiplet in each column, so it is that of SU(3).
    """
    named = implied_nc(tidy(text), ncs[0] if len(ncs) == 1 else None)
    if len(ncs) > 1 and named:
        raise MultipletsError(
            f"A spin or Dynkin label fixes Nc = {named}. For several Nc use labels like c11c2."
        )
    if len(ncs) > 1 and re.search(r"(?<![\w^\[,])\d+(bar|b|x|\b(?! ?[·⋅]))", tidy(text), re.I):
        note("With several Nc, a name such as 8 is the multiplet that SU(3) calls so.")
    return named, [nc or named for nc in ncs]
