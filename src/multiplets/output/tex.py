"""Names and sentences in LaTeX."""

import re
from collections.abc import Callable
from functools import lru_cache

from multiplets.output.escaping import CHARACTER, GREEK, SIGNS, UserText, for_latex, for_math
from multiplets.output.tex_widths import BOX

DIAGRAM_SETUP = f"\\ytableausetup{{boxsize={BOX}pt,centertableaux}}% needs ytableau\n"

_SYMBOLS = {"Nc": "N_c", "TR": "T_R"}
_CONSTANTS = _SYMBOLS | {"CA": "C_A", "CF": "C_F", "I": "i"}
_PARTICLES = {"mu": r"\mu", "ta": r"\tau", "tau": r"\tau", "w": "W", "z": "Z"}
_Spellings = dict[str, Callable[[re.Match[str]], str]]


def latex_name(text: str) -> str:
    """A name or label in math mode.

    >>> print(latex_name("10bar,10barfd"))
    \\overline{10},\\overline{10}\\mathrm{fd}
    """
    pieces = re.split(r"((?<!\d)\d+'*bar|Nc-|[A-Za-z]+)", text)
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
    spellings: _Spellings = {
        r"([0-9]+)[\u0304\u0305]": lambda m: rf"\overline{{{m[1]}}}",
        rf"(?=.[\u0300-\u036f]){CHARACTER}": lambda m: for_math(m[0]),
        r" ?(?:[-=]* ?>+|\bto\b) ?": lambda _: r" \to ",
        r"\b(?:S[UOp]|U)(?=\()": lambda m: rf"\mathrm{{{m[0]}}}",
        r"\b(?:Nc|TR)\b": lambda m: _SYMBOLS[m[0]],
        r"c[\d(][\d,()]*c(?:\d+|\([\d,]+\))|\d+'*(?:bar)?": lambda m: latex_name(m[0]),
        r"([qudcsbtN])(?:bar|~)": lambda m: rf"\bar{{{m[1]}}}",
        r"(mu|tau?|[elwWhH])([+-])": lambda m: f"{_PARTICLES.get(m[1], m[1])}^{{{m[2]}}}",
        r"\b(S|A|Sym|Alt)\^?(\d+)": lambda m: rf"\mathrm{{{m[1]}}}^{{{m[2]}}}",
        r"(?:\^|\*\*) ?(\d+)": lambda m: f"^{{{m[1]}}}",
        r"[gqudcsbt]+?(?=[qudcsbt](?:bar|~))": lambda m: m[0],
        "[A-Za-z]{3,}": lambda m: rf"\mathrm{{{m[0]}}}",
        f" ?([{''.join(SIGNS)}]) ?": lambda m: f" {SIGNS[m[1]]} ",
        r"(?<=[\d'r]) (?=\d)": lambda _: r"\ \," + may_break,  # 8 8 must not read as 88
        " ": lambda _: r"\," + may_break,
        "(?s:.)": lambda m: _PARTICLES.get(m[0]) or for_math(m[0]),
    }
    return _spelled(text, spellings, re.A)


def latex_expression(text: str) -> str:
    r"""A color expression in math mode.

    >>> print(latex_expression("log(s/β_0) T1.T3^2 + I pi/Nc*T2(a) T4(a)"))
    \log(s/{\beta}_{0})\,(T_{1} \cdot T_{3})^{2} + i\,\pi /N_c \times T_{2}(a)\,T_{4}(a)
    """
    spellings: _Spellings = {
        r"T_?\d+ ?[.·⋅] ?T_?\d+(?= ?(?:\^|\*\*))": lambda m: f"({latex_expression(m[0])})",
        r"sqrt\(([^()]*)\)": lambda m: rf"\sqrt{{{latex_expression(m[1])}}}",
        r" ?(?:\^|\*\*) ?(?:(-?\d+)|\(([^()]*)\))": lambda m: (
            f"^{{{latex_expression(m[1] or m[2])}}}"
        ),
        r"(?:ln|log|exp|(?:sin|cos|tan)h?|coth)(?=\()": lambda m: "\\" + m[0],
        r"([^\W\d_]+)_?(\w*)": lambda m: _latex_symbol(m[1], m[2]),
        r"\d*\.\d+| \.\.\.": lambda m: m[0].replace("...", r"\ldots "),
        " ?[.·⋅] ?": lambda _: r" \cdot ",
        r" ?\* ?": lambda _: r" \times ",
        " ?[-+=] ?": lambda m: m[0],
        " ": lambda _: r"\,",
        "(?s:.)": lambda m: for_math(m[0]),
    }
    return _spelled(text, spellings, re.U)


def _latex_symbol(name: str, index: str) -> str:
    if name in _CONSTANTS and not index:
        return _CONSTANTS[name]
    source = for_math(name) if len(name) == 1 else rf"\mathrm{{{for_math(name)}}}"
    source = f"\\{name} " if f"\\{name}" in GREEK.values() else source
    return f"{source}_{{{for_math(index)}}}" if index else source


def _spelled(text: str, spellings: _Spellings, flags: re.RegexFlag) -> str:
    """Each piece of the text, as the first pattern that fits it says."""

    def spelled(found: re.Match[str]) -> str:
        start = found.start()
        matches = ((re.compile(p, flags).match(text, start), s) for p, s in spellings.items())
        return next(spell(match) for match, spell in matches if match)

    source = re.sub("|".join(spellings), spelled, text, flags=flags)
    return re.sub(r"(\^\{[^{}]*\})(?=\^)", r"\1{}", source)  # e+^2 has two superscripts


def latex_prose(text: str) -> str:
    """A sentence, with Nc, TR, the `notation` between backticks and ``color expressions`` typeset.

    >>> print(latex_prose("`q qbar` at Nc = 3"))
    $q\\,\\bar{q}$ at $N_c = 3$
    """
    notation = "(?!)()" if isinstance(text, UserText) else "`(`[^`]+`|[^`]+)`"
    first, *rest = re.split(rf"{notation}|\b(Nc|TR)\b( = [0-9/]+)?", text)
    pieces = [for_latex(first)]
    for marked, symbol, value, words in zip(*(rest[k::4] for k in range(4))):
        if symbol:
            formula = _SYMBOLS[symbol] + (value or "")
        else:
            formula = latex_expression(marked[1:-1]) if "`" in marked else latex_notation(marked)
        pieces.append(f"${formula}${for_latex(words)}")
    return "".join(pieces)


def breakable(source: str) -> str:
    r"""The same source with no stacked fraction or root, so that TeX can break its formulas.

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
