"""Names and sentences in LaTeX, and the room that they take on a page."""

import re
from collections.abc import Callable, Iterator

LINE, PAGE = 455.0, 700.0
"""The text of an A4 page with margins of 2.5 cm, in points. All sizes here are for 11 pt type."""

BOX = 6
DIAGRAM_SETUP = f"\\ytableausetup{{boxsize={BOX}pt,centertableaux}}% needs ytableau\n"

_SIGNS = {
    "⊕": r"\oplus",
    "⊗": r"\otimes",
    "×": r"\times",
    "·": r"\cdot",
    "⋅": r"\cdot",
    "Λ": r"\Lambda",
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
    text = re.sub(r"(\d+)('*)bar", r"<\1>\2", text).replace("Nc-", "Nc{-}")
    text = re.sub("[A-Za-z]+", lambda word: _SYMBOLS.get(word[0], rf"\mathrm{{{word[0]}}}"), text)
    return re.sub(r"<(\d+)>", r"\\overline{\1}", text)


def latex_notation(text: str) -> str:
    """A process or a product in math mode.

    >>> print(latex_notation("u u~ > w+ g^2"))
    u\\,\\bar{u} \\to W^{+}\\,g^{2}
    """
    space = r"\,\allowbreak " if len(text) > 40 else r"\,"
    spellings: dict[str, Callable[[re.Match[str]], str]] = {
        r" ?(?:[-=]* ?>+|\bto\b) ?": lambda _: r" \to ",
        r"T(\d+)\.T(\d+)": lambda m: rf"T_{{{m[1]}}} \cdot T_{{{m[2]}}}",
        r"c[\d(][\d,()]*c(?:\d+|\([\d,]+\))|\d+'*(?:bar)?": lambda m: latex_name(m[0]),
        r"([qudcsbtN])(?:bar|~)": lambda m: rf"\bar{{{m[1]}}}",
        r"(mu|tau?|[elwWhH])([+-])": lambda m: f"{_PARTICLES.get(m[1], m[1])}^{{{m[2]}}}",
        r"\b(S|A|Sym|Alt)\^?(\d+)": lambda m: rf"\mathrm{{{m[1]}}}^{{{m[2]}}}",
        r"(?:\^|\*\*) ?(\d+)": lambda m: f"^{{{m[1]}}}",
        r"[gqudcsbt]+?(?=[qudcsbt](?:bar|~))": lambda m: m[0],
        "[A-Za-z]{3,}": lambda m: rf"\mathrm{{{m[0]}}}",
        f" ?([{''.join(_SIGNS)}]) ?": lambda m: f" {_SIGNS[m[1]]} ",
        " ": lambda _: space,
        r"[\w()\[\],+*-]": lambda m: _PARTICLES.get(m[0], escape_latex(m[0])),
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


def width(source: str) -> float:
    """About how wide LaTeX sets some text, which may hold $formulas$. It errs on the wide side."""
    parts = re.split(r"(?<!\\)\$", source)
    return sum(map(_text_width, parts[::2])) + sum(map(math_width, parts[1::2]))


def _text_width(source: str) -> float:
    return sum(map(_glyph_width, re.sub(r"\\[a-z]+|[\\{}]", "", source)))


def _glyph_width(char: str) -> float:
    if char in " fijlrst,.;:'[]()":
        return 4.3 if char in "rst()" else 3.5
    return 8.8 if char.isupper() or char in "mw+-=" else 5.6


def math_width(source: str) -> float:
    source = re.sub(r"\\ydiagram\{(\d+)[\d,]*\}", lambda m: r"\box" * int(m[1]), source)
    return _group_width(iter(re.findall(r"\\[a-zA-Z]+|\\.|\{-\}|\S", source)), 1)


_COMMAND_WIDTHS = {r"\box": BOX + 0.5, r"\,": 1.9, r"\;": 3.1, r"\ ": 3.7, r"\sqrt": 9.2}
_COMMAND_WIDTHS |= dict.fromkeys((r"\mathrm", r"\overline", r"\bar", r"\allowbreak"), 0.0)
_COMMAND_WIDTHS |= {r"\left": 4, r"\right": 4, r"\mathbf": 2.5, r"\cdot": 8, "{-}": 8.6}


def _group_width(tokens: Iterator[str], scale: float) -> float:
    """The width of the tokens up to the closing brace."""
    total = 0.0
    for token in tokens:
        if token == "}":
            break
        total += _token_width(token, tokens, scale)
    return total


def _token_width(token: str, rest: Iterator[str], scale: float) -> float:
    def argument() -> float:
        return _token_width(next(rest, "."), rest, 0.8 * scale)

    if token == "{":
        return _group_width(rest, scale)
    if token in ("^", "_"):
        return argument()
    if token == r"\frac":
        return max(argument(), argument()) + 2.4
    if token in ("+", "-", "=", ",", ";") and scale == 1:  # with the space round it
        return 4.9 if token in ",;" else 14
    return scale * _COMMAND_WIDTHS.get(token, 13.5 if len(token) > 1 else _glyph_width(token))
