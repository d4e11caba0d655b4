"""How wide LaTeX will set a text or a formula, so that tables and equations can be fitted.

Widths are in points, for Computer Modern at 11 pt. They are estimates, and err on the wide side.
"""

import re
from collections import deque
from functools import lru_cache

LINE, PAGE = 455.0, 700.0
"""The text of an A4 page with margins of 2.5 cm, in points."""
BOX = 6
"""The side of a Young diagram's box."""

_MATH = {
    character: points
    for characters, points in [
        (" ", 0.0),
        ("'", 2.8),
        (".[]", 3.1),
        ("()il", 4.3),
        ("ct", 4.8),
        (",;", 4.9),
        ("0123456789/egjoqrsz", 5.5),
        ("abdfhknpuvxy", 6.6),
        ("w", 8.2),
        ("CT", 8.7),
        ("mN", 10.0),
        ("MW", 11.9),
        ("+-", 13.4),
        ("=", 14.6),
    ]
    for character in characters
}
_MATH |= {r"\,": 1.9, r"\;": 3.1, r"\ ": 3.7, r"\_": 4.0, r"\cdot": 8.0, "{-}": 8.6}
_MATH |= {r"\delta": 5.3, r"\epsilon": 4.5, r"\alpha": 7.1, r"\box": BOX + 0.5, r"\to": 17.1}
_MATH |= dict.fromkeys([r"\oplus", r"\otimes", r"\times"], 13.5)
_MATH |= dict.fromkeys([r"\bigl", r"\bigr"], 0.8) | dict.fromkeys([r"\Bigl", r"\Bigr"], 2.1)
_MATH |= {r"\left": 4.0, r"\right": 4.0, r"\mathbf": 2.5}
_MATH |= dict.fromkeys([r"\mathrm", r"\mathit", r"\overline", r"\bar", r"\allowbreak"], 0.0)
_OTHER, _SCRIPT, _ROOT, _FRACTION, _TIGHT_SIGN = 10.2, 0.8, 11.0, 2.4, 8.6
_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|\{-\}|(?<=[\^_])\w|[^\\{}^_]+|.")
"""A command, a run of plain characters, or a single character such as a brace."""
_SAME_WIDTH = bytes.maketrans(b"123456789", b"0" * 9)
"""All digits are equally wide, so formulas that differ in them share a place in the cache."""


@lru_cache(maxsize=65536)
def width(source: str) -> float:
    """The width of some text, which may hold $formulas$."""
    parts = re.split(r"(?<!\\)\$", source)
    formulas = sum(math_width(part, display=False) for part in parts[1::2])
    return formulas + sum(_text_width(part) for part in parts[::2] if part)


def _text_width(source: str) -> float:
    return sum(map(_glyph_width, re.sub(r"\\[a-z]+|[\\{}]", "", source)))


def _glyph_width(char: str) -> float:
    if char in " fijlrst,.;:'[]()":
        return 4.3 if char in "rst()" else 3.5
    return 8.8 if char.isupper() or char in "mw+-=" else 5.6


def math_width(source: str, display: bool = True) -> float:
    """The width of a formula. Outside a display, fractions are set in small type."""
    if r"\ydiagram" in source:
        source = re.sub(r"\\ydiagram\{(\d+)[\d,]*\}", lambda m: r"\box " * int(m[1]), source)
    return _remembered(source.encode().translate(_SAME_WIDTH), display)


@lru_cache(maxsize=16384)
def _remembered(source: bytes, display: bool) -> float:
    tokens = deque(_TOKEN.findall(source.decode()))
    return _group(tokens, display, small=False)


def _group(tokens: deque[str], display: bool, small: bool) -> float:
    """The width of the tokens up to the brace that closes the group. They are used up."""
    total = 0.0
    while tokens and tokens[0] != "}":
        if tokens[0] not in "^_":
            total += _atom(tokens, display, small)
            continue
        scripts = []
        while tokens and tokens[0] in "^_":
            tokens.popleft()
            scripts.append(_SCRIPT * _atom(tokens, display, small=True) + 0.5)
        total += max(scripts)
    if tokens:
        tokens.popleft()
    return total


def _atom(tokens: deque[str], display: bool, small: bool) -> float:
    match tokens.popleft():
        case "{":
            return _group(tokens, display, small)
        case r"\frac":
            widest = max(_atom(tokens, display, not display), _atom(tokens, display, not display))
            return _FRACTION + (widest if display else _SCRIPT * widest)
        case r"\sqrt":
            return _ROOT + _atom(tokens, display, small)
        case token:
            return _plain(token, small)


@lru_cache(maxsize=4096)
def _plain(token: str, small: bool) -> float:
    """Small type has no space round a sign."""
    glyphs = [token] if token[0] in "\\{" else token
    return sum(_TIGHT_SIGN if small and g in "+-" else _MATH.get(g, _OTHER) for g in glyphs)
