"""Where expressions come from and results go: the terminal, a pipe, or a file."""

import codecs
import os
import re
import shutil
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from click import get_current_context

from multiplets.base.errors import MultipletsError
from multiplets.base.text import read_text, source_name
from multiplets.cli import status
from multiplets.files.writing import write_file
from multiplets.output.export import UnsuitedError, content, format_named
from multiplets.output.report import Content

_OTHER_RESULTS = ("steps", "states", "labels", "components", "group")
"""The options by which a command gives another kind of result, with other formats and options."""


def texts(words: Sequence[str], file: str | None) -> list[str]:
    """The arguments, with each file or standard input read in its place."""
    words = [*words, *([f"@{file}"] if file else [])]
    if not words and sys.stdin.isatty():
        raise MultipletsError('Expected a color expression, such as "Tr(a,b,a,b)", or --file.')
    if not words:
        words = ["@-"]
    elif len(words) == 1 and (words[0] == "-" or ("." in words[0] and os.path.isfile(words[0]))):
        words = [f"@{words[0]}"]
    with status.line.hidden():  # the user may be typing
        return [_filled(word[1:]) if word.startswith("@") else word for word in words]


def _filled(path: str) -> str:
    if not (text := read_text(path)).strip():
        raise MultipletsError(
            f"{source_name(path)} is empty. Expected a color expression, such as Tr(1,2,3,4)."
        )
    return text


def fixed_tr(given: Sequence[str], syntax: str | None) -> str | None:
    """The TR that the texts' tool or header fixes, if any."""
    from multiplets.color.expressions import statements

    documents = (statements.document(text, syntax) for text in given)
    found = (one.syntax.within(one.group).tr for one in documents)
    return next((str(tr) for tr in found if tr), None)


def expressions(given: Sequence[str], syntax: str | None) -> list[str]:
    """Each expression in these texts, with all that it needs to be read on its own."""
    from multiplets.color.expressions import statements

    filled = [text for text in given if text.replace(";", "").strip()]
    if not filled:
        raise MultipletsError("Expected a color expression, such as Tr(1,2,3,4).")
    return [one for text in filled for one in statements.expressions(text, syntax)]


_PROMISING = re.compile(
    "svg|png|pdf|html|form|colormath|mathematica|mtx|np[yz]|"
    "xls[xm]?|od[spt]|numbers|tsv|docx?|rtf|pptx?|nb|ipynb|"
    "jpe?g|gif|bmp|tiff?|webp|e?ps|dvi|xml|ya?ml|toml|jsonl|"
    "h5|hdf5|mat|root|pkl|pickle|parquet|feather|sqlite|db|zip|tar|t?gz|bz2|xz|zst"
)
"""Endings that promise a format. A file with one of them must not get plain text."""
_PLAIN = {"□": "#", "•": ".", "│": "|", "×": "x", "·": ".", "⊕": "+", "⊗": "x", "→": ">"}
_PLAIN |= {"✗": "x"}
_PLAIN |= {"₃": "3", "⟩": ">", "⟨": "<", "√": "sqrt", "ḡ": "gbar", "\u0304": "bar"}


def _in_ascii(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return "".join(_PLAIN.get(c, "?") for c in error.object[error.start : error.end]), error.end


def set_up() -> None:
    """Files and pipes get UTF-8, as with --output. What a terminal cannot show becomes ASCII."""
    # In place of a closed stream: no input, output that fails once it is written, and no messages.
    sys.stdin = sys.stdin or os.fdopen(os.open(os.devnull, os.O_RDONLY))
    sys.stdout = sys.stdout or os.fdopen(os.open(os.devnull, os.O_RDONLY), "w")
    sys.stderr = sys.stderr or os.fdopen(os.open(os.devnull, os.O_WRONLY), "w")
    codecs.register_error("multiplets", _in_ascii)
    for stream in sys.stdout, sys.stderr:
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="multiplets")


def choose(format: str | None, output: str | None, known: Sequence[str]) -> str:
    """The format that was asked for, by name or by the ending of the file."""
    asked = (format or Path(output or "").suffix[1:]).lower()
    name = format_named(asked)
    if name != asked and name == "mathematica" and "colormath" in known:
        return "colormath"
    if name in known:
        return name
    if format is None and not _PROMISING.fullmatch(name):
        return "text"
    raise MultipletsError(
        f"This command has no format {format or asked!r}. Choose from {', '.join(known)}."
    )


def given(options: dict[str, Any]) -> dict[str, Any]:
    """The options that the user gave. The others keep the defaults of `export`."""
    return {
        name: value
        for name, value in options.items()
        if value is not None and value is not False and value != ()
    }


def emit(result: object, format: str, output: str | None, **options: Any) -> None:
    """Export a result to where it was asked for."""
    on_terminal = output is None and sys.stdout.isatty()
    if on_terminal and format in ("png", "pdf", "npy", "npz"):
        raise MultipletsError(f"The format {format} is not text. Give --output FILE.{format}.")
    if on_terminal or (output is None and "COLUMNS" in os.environ):
        options["width"] = shutil.get_terminal_size().columns
    try:
        made = content(result, format, **given(options))
    except UnsuitedError as error:
        typed = get_current_context().params
        cause = next((f"--{name}" for name in _OTHER_RESULTS if typed.get(name)), "this result")
        raise MultipletsError(f"{error.flag} does not go with {cause}. {error.advice}") from None
    if output is None or output == "-":
        _print(made)
    else:
        write_file(made, Path(output))


def _print(made: Content) -> None:
    if isinstance(made, bytes):
        with status.line.hidden():
            sys.stdout.buffer.write(made)
            sys.stdout.flush()
    elif sys.stderr.isatty():
        # The status line may come between whole lines only.
        waiting = ""
        for piece in made:
            lines, end, waiting = (waiting + piece).rpartition("\n")
            with status.line.hidden():
                sys.stdout.write(lines + end)
        with status.line.hidden():
            sys.stdout.write(waiting)
    else:
        sys.stdout.writelines(made)
    sys.stdout.flush()
