"""Color expressions from arguments, files and standard input."""

import os
import sys
from collections.abc import Sequence

from multiplets.base.errors import MultipletsError
from multiplets.base.files import read_text, source_name
from multiplets.cli import status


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
    """Each expression in these texts, such that it reads alone."""
    from multiplets.color.expressions import statements

    filled = [text for text in given if text.replace(";", "").strip()]
    if not filled:
        raise MultipletsError("Expected a color expression, such as Tr(1,2,3,4).")
    return [one for text in filled for one in statements.expressions(text, syntax)]
