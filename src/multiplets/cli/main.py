"""The `multiplets` command."""

import errno
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from pathlib import Path

import click

import multiplets
from multiplets.base.errors import MultipletsError
from multiplets.cli import status, streams


def _find_commands() -> list[click.Command]:
    """Those of all modules `*_commands.py` in this package. Every start loads these modules."""
    names = sorted(path.stem for path in Path(__file__).parent.glob("*_commands.py"))
    modules = (import_module(f"multiplets.cli.{name}") for name in names)
    values = (value for module in modules for value in vars(module).values())
    return [value for value in values if isinstance(value, click.Command)]


_OTHER_WORDS = {
    "product": "decompose decomposition multiply plethysm",
    "recouple": "6j 6-j sixj six-j six_j racah wigner recoupling",
    "eval": "evaluate simplify tensor contract",
    "info": "multiplet dim dimension casimir draw",
    "branch": "branching restrict",
    "table": "histories construction_histories",
    "transform": "crossing",
}
"""What people may call a command, after its Python function or the field's word."""


class _Commands(click.Group):
    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        found = super().get_command(ctx, cmd_name)
        for name, words in _OTHER_WORDS.items():
            if found is None and cmd_name.lower() in words.split():
                raise MultipletsError(
                    f"There is no command {cmd_name!r}. Use {name}; see multiplets {name} --help."
                )
        return found


@click.group(cls=_Commands, commands=_find_commands())
@click.version_option(multiplets.__version__, message="multiplets %(version)s")
def commands() -> None:
    """Young diagrams, multiplets and orthogonal color bases for SU(Nc), exact in Nc.

    Run "multiplets COMMAND --help" to see what a command takes, with examples. Nc is a symbol
    unless --nc fixes it. Quote a process, as in "g g > g g", since the shell takes an unquoted
    > for a redirection.

    Results go to standard output. Progress, notes and errors go to standard error. The exit
    status is 0 when done, 1 if a check failed, 2 for bad input or a request past a limit, and
    130 after Ctrl-C.
    """


def run(arguments: Sequence[str]) -> int:
    """Run one command line, and give its exit status."""
    task = " ".join(" ".join(arguments).split())
    try:
        with (
            commands.make_context(
                "multiplets", ["--help"] if [*arguments] in ([], ["-h"]) else [*arguments]
            ) as context,
            status.printing_notes(),
            status.line.showing(f"Working on {task}"),
        ):
            commands.invoke(context)
    except click.exceptions.Exit as done:
        return done.exit_code
    except click.ClickException as error:
        command = f"{arguments[0]} " if arguments and arguments[0] in commands.commands else ""
        status.say(f"error: {error.format_message()} See multiplets {command}--help.")
        return 2
    except MultipletsError as error:
        status.say(f"error: {status.with_flags(error)}")
        return 2
    except MemoryError:
        status.say(
            "error: This is too large for the memory here. Take fewer partons, --nc or --only."
        )
        return 2
    except OverflowError:
        status.say("error: A number here does not fit in 64 bits. Take smaller multiplets.")
        return 2
    except RecursionError:
        status.say("error: This goes past Python's depth of recursion. Take smaller multiplets.")
        return 2
    except KeyboardInterrupt:
        resumes = arguments and arguments[0] in ("projectors", "basis")
        advice = " With --output DIR/, the same command goes on from here." if resumes else ""
        status.say(f"Interrupted.{advice}")
        return 130
    return 0


def main() -> None:
    streams.set_up()
    sys.set_int_max_str_digits(0)  # counts have thousands of digits; parsers have their own limit
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # nothing here gains from its threads
    try:
        code = run(sys.argv[1:])
        sys.stdout.flush()
    except OSError as error:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        code = 0 if isinstance(error, BrokenPipeError) else 2
        if error.errno == errno.EBADF:
            status.say("error: Standard output is closed. Give --output FILE.")
        elif code:
            status.say(f"error: {error.strerror or error}.")
    sys.exit(code)
