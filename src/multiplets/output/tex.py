"""Names and sentences in LaTeX."""

import re
from collections import deque
from collections.abc import Callable
from functools import lru_cache

# The room that LaTeX takes, in points of Computer Modern at 11 pt, and rather too much.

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
"""A command, a run of plain characters, or one that has a meaning."""
_SAME_WIDTH = bytes.maketrans(b"123456789", b"0" * 9)


@lru_cache(maxsize=65536)
def width(source: str) -> float:
    """That of some text, which may hold $formulas$."""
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
    """That of a formula. Outside a display, fractions are set in small type."""
    if r"\ydiagram" in source:
        source = re.sub(r"\\ydiagram\{(\d+)[\d,]*\}", lambda m: r"\box " * int(m[1]), source)
    return _remembered(source.encode().translate(_SAME_WIDTH), display)


@lru_cache(maxsize=16384)
def _remembered(source: bytes, display: bool) -> float:
    tokens = deque(_TOKEN.findall(source.decode()))
    return _group(tokens, display, small=False)


def _group(tokens: deque[str], display: bool, small: bool) -> float:
    """Take the tokens up to the brace that closes the group."""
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


LINE, PAGE = 455.0, 700.0
"""The text of an A4 page with margins of 2.5 cm, in points. All sizes here are for 11 pt type."""

DIAGRAM_SETUP = f"\\ytableausetup{{boxsize={BOX}pt,centertableaux}}% needs ytableau\n"

_SIGNS = {
    "⊕": r"\oplus",
    "⊗": r"\otimes",
    "×": r"\times",
    "·": r"\cdot",
    "⋅": r"\cdot",
    "Λ": r"\Lambda",
    "→": r"\to",
}
_ESCAPES = {char: "\\" + char for char in "&%$#_{}"} | {
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": "$<$",
    ">": "$>$",
    "|": "$|$",
    **{sign: f"${command}$" for sign, command in _SIGNS.items()},
}
_SYMBOLS = {"Nc": "N_c", "TR": "T_R"}
_PARTICLES = {"mu": r"\mu", "ta": r"\tau", "tau": r"\tau", "w": "W", "z": "Z"}


def escape_latex(text: str) -> str:
    return "".join(_ESCAPES.get(char, char) for char in text)


def latex_name(text: str) -> str:
    """A name or label in math mode.

    >>> print(latex_name("10bar,10barfd"))
    \\overline{10},\\overline{10}\\mathrm{fd}
    """
    pieces = re.split(r"(\d+'*bar|Nc-|[A-Za-z]+)", text)
    pieces[1::2] = map(_latex_word, pieces[1::2])
    return "".join(pieces)


@lru_cache(maxsize=4096)
def _latex_word(word: str) -> str:
    if barred := re.fullmatch(r"(\d+)('*)bar", word):
        return rf"\overline{{{barred[1]}}}{barred[2]}"
    return "N_c{-}" if word == "Nc-" else _SYMBOLS.get(word, rf"\mathrm{{{word}}}")


def latex_notation(text: str) -> str:
    """A process or a product in math mode.

    >>> print(latex_notation("u u~ > w+ g^2"))
    u\\,\\bar{u} \\to W^{+}\\,g^{2}
    """
    may_break = r"\allowbreak " if len(text) > 40 else ""
    spellings: dict[str, Callable[[re.Match[str]], str]] = {
        r" ?(?:[-=]* ?>+|\bto\b) ?": lambda _: r" \to ",
        r"\b(?:S[UOp]|U)(?=\()": lambda m: rf"\mathrm{{{m[0]}}}",
        r"T(\d+)\.T(\d+)": lambda m: rf"T_{{{m[1]}}} \cdot T_{{{m[2]}}}",
        r"\bT(\d+)(?=\()": lambda m: f"T_{{{m[1]}}}",
        r"\b(?:Nc|TR)\b": lambda m: _SYMBOLS[m[0]],
        r"c[\d(][\d,()]*c(?:\d+|\([\d,]+\))|\d+'*(?:bar)?": lambda m: latex_name(m[0]),
        r"([qudcsbtN])(?:bar|~)": lambda m: rf"\bar{{{m[1]}}}",
        r"(mu|tau?|[elwWhH])([+-])": lambda m: f"{_PARTICLES.get(m[1], m[1])}^{{{m[2]}}}",
        r"\b(S|A|Sym|Alt)\^?(\d+)": lambda m: rf"\mathrm{{{m[1]}}}^{{{m[2]}}}",
        r"(?:\^|\*\*) ?(\d+)": lambda m: f"^{{{m[1]}}}",
        r"[gqudcsbt]+?(?=[qudcsbt](?:bar|~))": lambda m: m[0],
        "[A-Za-z]{3,}": lambda m: rf"\mathrm{{{m[0]}}}",
        f" ?([{''.join(_SIGNS)}]) ?": lambda m: f" {_SIGNS[m[1]]} ",
        r"(?<=[\d'r]) (?=\d)": lambda _: r"\ \," + may_break,  # 8 8 must not read as 88
        " ": lambda _: r"\," + may_break,
        r"[\w()\[\],+*/=-]": lambda m: _PARTICLES.get(m[0], escape_latex(m[0])),
        ".": lambda m: rf"\mbox{{{escape_latex(m[0])}}}",
    }

    def spelled(found: re.Match[str]) -> str:
        matches = ((re.compile(p).match(text, found.start()), s) for p, s in spellings.items())
        return next(spell(match) for match, spell in matches if match)

    return re.sub("|".join(spellings), spelled, text)


def latex_prose(text: str) -> str:
    """A sentence, with Nc, TR and the `notation` between backticks typeset.

    >>> print(latex_prose("`q qbar` at Nc = 3"))
    $q\\,\\bar{q}$ at $N_c = 3$
    """

    def typeset(match: re.Match[str]) -> str:
        notation, symbol, value = match.groups()
        if symbol:
            return f"${_SYMBOLS[symbol]}{value or ''}$"
        return f"${latex_notation(notation)}$" if notation else escape_latex(match[0])

    return re.sub(r"`([^`]+)`|\b(Nc|TR)\b( = [\d/]+)?|.", typeset, text)


def breakable(source: str) -> str:
    r"""The same on one level, with places where TeX may break its formulas.

    >>> print(breakable(r"$\frac{a + b}{\sqrt{c}}$").replace(r"\allowbreak ", "|"))
    $(a + b)|/((c)^{1/2}|)|$
    """
    inside = r"\{((?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*)\}"
    source = re.sub(rf"\\frac{inside}{inside}", r"(\1)/(\2)", source)
    source = re.sub(rf"\\sqrt{inside}", r"(\1)^{1/2}", source)
    return with_broken_numbers(
        re.sub(r"(?<!\\),|\)(?:\^\{[\d/]+\})?", r"\g<0>\\allowbreak ", source)
    )


def with_broken_numbers(source: str) -> str:
    return re.sub(r"\d{20}(?=\d)", r"\g<0>\\allowbreak ", source)
