"""Text as people type, paste and save it.

`tidy` turns Unicode and LaTeX spellings into plain ones, such as ⊗ and \\otimes into `*`. Every
parser then takes its input from a `Reader`, whose errors point at the place. `read_text` reads a
file in any of the usual encodings. A few helpers write integers and lists.
"""

import codecs
import os
import re
import sys
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, nullcontext
from decimal import Decimal
from functools import lru_cache
from typing import NoReturn

from multiplets.base import limits
from multiplets.base.errors import LimitError, MultipletsError, ParseError
from multiplets.base.notes import note

_OVERLINE = "\u0304\u0305"
_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_WHOLE = "¼-¾⅐-⅟①-⒛⓪㉑-㉟㊱-㊿"
"""Fractions and circled numbers: one character each, and never a digit of a longer number."""
_SUBSCRIPT = "[₀-₉₊₋]+(?:[/⁄][₀-₉]+)?"
_AFTER_NUMBER = rf"(?<=[\d{_RAISED}{_WHOLE}])|(?<=\d[{_OVERLINE}])|(?<=\dbar)"


def _plain(found: re.Match[str]) -> str:
    return unicodedata.normalize("NFKD", found[0])


def _folded(found: re.Match[str]) -> str:
    """One character without its font. A raised one stays raised, and an invisible one goes."""
    if unicodedata.category(found[0]) == "Cf":
        return ""
    return "^" * unicodedata.decomposition(found[0]).startswith("<super>") + _plain(found)


Respellings = list[tuple[str, str | Callable[[re.Match[str]], str]]]

# Unicode's own folding would turn 3⁺ 3 into 3+ 3, 8₁ into 81, 3²3 into 323 and uᶜ into uc.
_UNICODE: Respellings = [
    (rf"(?<=[{_RAISED}{_WHOLE}])(?=\d)|(?<=[\d{_RAISED}{_WHOLE}])(?=[{_WHOLE}])", " "),
    # Only after a letter is a subscript part of the word, as in the index a₁.
    (rf"(?:{_AFTER_NUMBER}|(?<![\w{_OVERLINE}])){_SUBSCRIPT}", lambda run: f"_{{{_plain(run)}}}"),
    (rf"(?i)(?<![a-z])(?:[elwh]|mu|tau?)[⁺⁻](?![{_RAISED}])", _plain),  # a particle's charge
    (r"\^?(?:[⁺†]|\{†\})", "bar"),
    (rf"[{_RAISED}⁻]+", lambda run: f"^{_plain(run)}"),
    ("˜", "~"),
    (r"[^\x00-\x7f\u0391-\u03ff]", _folded),  # Greek stays, since φ and ϕ may be two indices
]
_BAR = r"\\(?:overline|bar)\s*"
_FONTS = "mathbf|mathrm|textbf|text|boldsymbol|bm|operatorname"
_PART = r" ?(?:\{ ?([-+]? ?\d+) ?\}|(\d))"
FRACTION = rf"\\[td]?frac{_PART}{_PART}"
"""LaTeX's fraction of two numbers. Groups 1 and 2 hold the top, and 3 and 4 the bottom."""
_STYLE = rf"\\(?:{_FONTS}|overline|bar)\s*"
_STYLED = rf"{_STYLE}(?:\{{(?:[^{{}},]|\{{[^{{}},]*\}})*\}}|\d+)'*"
_SPELLINGS: Respellings = [
    # {\mathbf{3}} is no Dynkin label. Its outer braces stay only if they hold an argument.
    (rf"([_^]\s*|{_STYLE})?\{{\s*({_STYLED})\s*\}}", lambda m: m[0] if m[1] else f" {m[2]}"),
    *[(rf"\\(?:{_FONTS})\s*\{{((?:[^{{}}]|\{{[^{{}}]*\}})*)\}}", r"\1")]
    * 2,  # one may hold another
    (r"\\[,;!]|\\q?quad\b|\\(?:left|right)(?=[()\[\]])", " "),
    (r"[′’‘ʹʼ]|\^?\\prime", "'"),
    (r"\^\{('+)\}", r"\1"),
    (r"[”“]", "''"),
    (r"[−‐‑‒–—]", "-"),
    (r"[→⟶⇒⟹➔➝]|\\(?:long)?rightarrow|\\to\b", "->"),
    (r"\^(?:\\dagger\b|\{ ?\\dagger ?\})", "bar"),
    (r"(\^\{[^{}]*\})(?=\d)", r"\1 "),
    (r"\^\{ ?(?:⊗|\\otimes) ?(\d+) ?\}|(?:\^⊗|⊗\^)(\d+)", r"^\1\2"),
    (r"[⊗×⨂]|\\(?:bigo|o)?times", " * "),
    (r"⨁|\\(?:big)?oplus", "⊕"),
    (r"∗|\^\*|\^\{\*\}", "*"),
    ("∼", "~"),
    (r"\^\{(-?\d+)\}", r"^\1"),
    (rf"{_BAR}\{{\s*(\d+'*|[A-Za-z]|c\d+c\d+|\([\d, ]+\))\s*\}}", r"\1bar"),
    (rf"{_BAR}\{{([^{{}}]*)\}}", r"(\1)bar"),
    (rf"{_BAR}(\d+|[A-Za-z])", r"\1bar"),
    (rf"(?<=\d)[{_OVERLINE}][\d{_OVERLINE}]*", lambda run: re.sub(r"\D", "", run[0]) + "bar"),
    (rf"[{_OVERLINE}]", "bar"),
    (r"[\s$]+", " "),
    (rf"(?i)j ?= ?{FRACTION} ?", r"j=\1\2/\3\4 "),
]


def tidy(text: str) -> str:
    """The plain spelling of typed or pasted text.

    >>> tidy("g⁴ → 1̅0̅ ⊗ 15′")
    "g^4 -> 10bar * 15'"
    """
    if not isinstance(text, str):
        raise MultipletsError(f"Expected text, not {text!r}.")
    if text.isascii() and not re.search(r"[\\{$]|\^\*", text):  # most text has nothing to respell
        return " ".join(text.split())
    for pattern, plain in _SPELLINGS if text.isascii() else _UNICODE + _SPELLINGS:
        text = re.sub(pattern, plain, text)
    return text.strip()


def digits(number: int) -> str:
    """An integer in full, past the 4300 digits at which `str` gives up."""
    return str(number if number.bit_length() < 10_000 else Decimal(number))


def bracketed(entries: Iterable[object]) -> str:
    """Entries in round brackets, as in a Dynkin label."""
    return f"({','.join(map(str, entries))})"


def square_bracketed(entries: Iterable[int]) -> str:
    """Entries in square brackets, as in the rows of a diagram."""
    return f"[{','.join(map(str, entries))}]"


def with_copies(copies: int, term: str) -> str:
    """A term of a direct sum, such as 2·8."""
    return f"{digits(copies)}·{term}" if copies > 1 else term


@lru_cache(maxsize=512)
def _compiled(pattern: str) -> re.Pattern[str]:
    """Several times quicker than the look-up in `re.compile`, which is most of a short reading."""
    return re.compile(pattern, re.ASCII | re.IGNORECASE)


class Reader:
    """A cursor in tidied text. A parser looks ahead with `sees`, and moves on with `take`.

    In `met` it may record which kinds of word it has read, and in `swapped` each name that has a
    twin with or without a bar: its start, its end, that twin and its own Dynkin label.
    """

    def __init__(self, text: str, spellings: Respellings | None = None) -> None:
        self.text = tidy(text)
        for pattern, plain in spellings or ():  # those that only this kind of text has
            self.text = " ".join(re.sub(pattern, plain, self.text).split())
        self.place = 0
        self.met: set[str] = set()
        self.swapped: list[tuple[int, int, str, tuple[int, ...]]] = []
        self._doubts: dict[str, tuple[str, str]] = {}
        self._depth = 0

    def sees(self, pattern: str) -> re.Match[str] | None:
        """Match the pattern at the next word, in any letter case, without moving on."""
        return _compiled(pattern).match(self.text, self.start)

    def take(self, pattern: str) -> re.Match[str] | None:
        """Match the pattern and move past it."""
        if match := self.sees(pattern):
            self.place = match.end()
        return match

    def expect(self, pattern: str, what: str) -> re.Match[str]:
        """Take the pattern, or fail with "Expected <what>"."""
        return self.take(pattern) or self.fail(f"Expected {what}.")

    def finish(self, what: str) -> None:
        """Fail with "Expected <what>" if any text is left, and else give the notes of `doubt`."""
        if not self.done:
            self.fail(f"Expected {what}.")
        for reading, advice in self._doubts.values():
            note(f"{reading} {advice}")

    @property
    def start(self) -> int:
        """Where the next word starts."""
        return self.place + self.text.startswith(" ", self.place)

    @property
    def done(self) -> bool:
        return self.place == len(self.text)

    def integer(self, text: str) -> int:
        limits.DIGITS.check(len(text), "This number")
        return int(text)

    def integers(self, text: str) -> tuple[int, ...]:
        return tuple(self.integer(word) for word in re.findall(r"-?[0-9]+", text))

    @contextmanager
    def bracket(self) -> Iterator[None]:
        """Read the inside of a bracket that has just opened, then its end."""
        self._depth += 1
        limits.NESTING.check(self._depth, "This text", "Use fewer brackets.")
        yield
        self.expect(r"\)", "a closing bracket")
        self._depth -= 1

    @contextmanager
    def pointing(self, place: int) -> Iterator[None]:
        """Make an error inside the block point at a place in the text."""
        try:
            yield
        except (ParseError, LimitError):
            raise
        except MultipletsError as error:
            self.fail(str(error), place)

    def note_once(self, kind: str, text: str) -> None:
        """Give a note, unless this text has had one of its kind."""
        if kind not in self.met:
            self.met.add(kind)
            note(text)

    def doubt(self, kind: str, reading: str, advice: str) -> None:
        """Mark words that others use in another sense. The advice comes in a note or an error."""
        self.met.add(kind)
        self._doubts.setdefault(kind, (reading, advice))

    def fail(self, message: str, place: int | None = None) -> NoReturn:
        """Raise a `ParseError` that points at this place, or by default at the next word."""
        place = self.start if place is None else place
        message = " ".join([message, *(advice for _, advice in self._doubts.values())])
        first = max(0, place - 35)
        shown = "".join(c if c.isprintable() else "?" for c in self.text[first : place + 35])
        raise ParseError(f"{message}\n  {shown}\n  {' ' * (place - first)}^") from None


FilePath = str | os.PathLike[str]
"""A path, or - for standard input."""


def source_name(source: FilePath) -> str:
    return "Standard input" if source == "-" else str(source)


def read_text(source: FilePath) -> str:
    """The text of a file. A backslash at the end of a line joins it to the next."""
    name, data = source_name(source), bytearray()
    try:
        with nullcontext(sys.stdin.buffer) if source == "-" else open(source, "rb") as file:
            _check_size(0 if source == "-" else os.stat(source).st_size, name)
            while chunk := file.read(2**24):
                data += chunk
                _check_size(len(data), name)
    except OSError as error:
        raise MultipletsError(f"Cannot read {name}: {error.strerror}.") from None
    return re.sub(r"\\\r?\n *", "", decode(bytes(data), name))


def _check_size(size: int, name: str) -> None:
    way_out = "A build into a directory writes one file an item."
    limits.FILE.check(size, name, way_out)
    limits.check_memory(12 * size, name, way_out)


def decode(data: bytes, source: str) -> str:
    """The text of a file in UTF-8, UTF-16 or UTF-32, with or without a byte-order mark."""
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        encoding = "utf-32"
    elif data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encoding = "utf-16"
    elif b"\0" in data[:2]:
        encoding = "utf-16-be" if data[0] == 0 else "utf-16-le"
    else:
        encoding = "utf-8-sig"
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        raise MultipletsError(
            f"{source} is not UTF-8 or UTF-16 text (byte {error.start}). Save it as UTF-8."
        ) from None
