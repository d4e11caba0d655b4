"""Any text, written so that a format shows it and does not obey it.

Users' titles, labels, indices and symbols reach LaTeX, Markdown, HTML, CSV and Mathematica only
through these functions. docs/formats.md states the rules.
"""

import html
import re
import unicodedata
from collections.abc import Collection, Sequence
from itertools import groupby


class UserText(str):
    """A user's own words. Backticks in them mark no notation, and CSV defuses them."""

    __slots__ = ()


def _commands(characters: str, names: str) -> dict[str, str]:
    return {char: "\\" + name for char, name in zip(characters, names.split(), strict=True)}


GREEK = _commands(
    "αβγδεϵζηθϑικλμνξπϖρϱσςτυφϕχψωΓΔΘΛΞΠΣΥΦΨΩ",
    "alpha beta gamma delta varepsilon epsilon zeta eta theta vartheta iota kappa lambda mu nu xi "
    "pi varpi rho varrho sigma varsigma tau upsilon varphi phi chi psi omega "
    "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega",
)
GREEK |= {char: rf"\mathrm{{{like}}}" for char, like in zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo")}
SIGNS = _commands("⊕⊗×·⋅→", "oplus otimes times cdot cdot to")

_FORMULAS = GREEK | SIGNS | {"<": "<", ">": ">", "|": "|", "−": "-", "⁄": "/", "′": "{}'"}
_FORMULAS |= _commands("±∓≤≥≠≈≅≡∝∈", "pm mp leq geq neq approx cong equiv propto in")
_FORMULAS |= _commands(
    "⊂⊃←↔⟨⟩†•∘", "subset supset gets leftrightarrow langle rangle dagger bullet circ"
)
_FORMULAS |= _commands("√∑∞∂ℓℏ…", "surd Sigma infty partial ell hbar ldots") | {"°": r"{}^\circ"}
"""The characters that need math mode."""

_SPECIAL = {char: "\\" + char for char in "&%$#_{}"}
_IN_MATH = _SPECIAL | {"\\": r"\backslash", "^": r"\hat{\ }", "~": r"\sim", "'": "{}'", " ": r"\ "}
_IN_TEXT = _SPECIAL | {"\\": r"\textbackslash{}", "^": r"\textasciicircum{}"}
_IN_TEXT |= {"~": r"\textasciitilde{}", "`": r"\`{}", '"': r"\texttt{\char34}"}
_IN_TEXT |= {"–": "--{}", "—": "---{}", "‘": "{`}", "’": "{'}", "“": "{``}", "”": "{''}"}
_IN_TEXT |= {c: f"{{{s}}}" for c, s in _commands("ßæÆøØłŁ", "ss ae AE o O l L").items()}

_MARKS = "\u0300\u0301\u0302\u0303\u0304\u0305\u0306\u0307\u0308\u030c"
_MATH_ACCENTS = _commands(_MARKS, "grave acute hat tilde bar bar breve dot ddot check")
_TEXT_ACCENTS = _commands(_MARKS + "\u030a\u030b\u0327", "` ' ^ ~ = = u . \" v r H c")
CHARACTER = r"(?s:.)[\u0300-\u036f]{0,3}"
"""A pattern for one character with its accents."""
_PLAIN = re.compile(r"[A-Za-z0-9 .,;:!?'()\[\]*+=/@-]*")


def _latex_character(char: str, in_math: bool) -> tuple[str, bool]:
    """The source of a character with its accents, and whether that source is for math mode."""
    if char.isspace():
        char = " "
    if char in _FORMULAS or (in_math and char in _IN_MATH):
        return _FORMULAS.get(char) or _IN_MATH[char], True
    if char in _IN_TEXT:
        return _IN_TEXT[char], False
    if _PLAIN.fullmatch(char):
        return char, in_math
    parts = unicodedata.normalize("NFD", char)
    if len(parts) > 1 and (mark := parts[-1]) in _TEXT_ACCENTS:
        base, is_math = _latex_character(parts[:-1], in_math and mark in _MATH_ACCENTS)
        if accent := (_MATH_ACCENTS if is_math else _TEXT_ACCENTS).get(mark):
            return f"{accent}{{{base}}}", is_math
    if len(char) == 1 and (simpler := unicodedata.normalize("NFKC", char)) != char:  # ², ₁, µ, ½
        script = {"<super>": "^", "<sub>": "_"}.get(
            unicodedata.decomposition(char).partition(" ")[0]
        )
        source = for_math(simpler)
        return f"{{}}{script}{{{source}}}" if script else source, True
    return "".join(f"[U+{ord(part):04X}]" for part in char), False


def for_math(text: str) -> str:
    r"""Text for LaTeX's math mode.

    >>> print(for_math("μ~&"))
    {\mu}{\sim}\&
    """

    def spelled(match: re.Match[str]) -> str:
        source, is_math = _latex_character(match[0], in_math=True)
        if not is_math:
            return rf"\mbox{{{source}}}"
        return f"{{{source}}}" if re.search(r"\\[A-Za-z]+$", source) else source

    return re.sub(CHARACTER, spelled, text)


def for_latex(text: str) -> str:
    r"""Text for LaTeX, with no package. A character that it lacks is shown by its code.

    >>> print(for_latex("Γ_S, 5% 色"))
    $\Gamma$\_S, 5\% [U+8272]
    """
    if _PLAIN.fullmatch(text) and "--" not in text:
        return text
    pieces = []
    spelled = (_latex_character(char, in_math=False) for char in re.findall(CHARACTER, text))
    for is_math, run in groupby(spelled, key=lambda piece: piece[1]):
        sources = [source for source, _ in run]
        if is_math:
            pieces.append(f"${' '.join(sources)}$")
        else:  # two hyphens would become a dash
            pieces += ["-{}" if source == "-" and "--" in text else source for source in sources]
    return "".join(pieces)


_LINE_BREAK = re.compile(r"\r\n?|\n")
_MARKUP = re.compile(r"[\\*_|<\[~`&$]|^[#>]|^[-+](?=[-\s]|$)")
_NO_MARKUP = re.compile(r"[A-Za-z0-9,;']*|\([-0-9,/]*\)")
"""Names, labels and numbers, which fill the long tables."""
_NOT_CODE = re.compile(r"[|`\r\n]")


def for_markdown(text: str) -> str:
    r"""Text for a paragraph, a heading or a cell of a table.

    >>> print(for_markdown("a|b\n`c`"))
    a\|b<br>\`c\`
    """
    if _NO_MARKUP.fullmatch(text):
        return text
    text = _MARKUP.sub(r"\\\g<0>", text.strip())
    return _LINE_BREAK.sub("<br>", re.sub(r"^(\d+)([.)](?:\s|$))", r"\1\\\2", text))


def for_markdown_code(text: str) -> str:
    """Text in a typewriter font, for a cell of a table."""
    if text and not _NOT_CODE.search(text):
        return f"`{text}`"
    spans = []
    for line in _LINE_BREAK.split(text.replace("|", r"\|")):
        fence = "`" + max(re.findall("`+", line), default="")
        spans.append(f"{fence} {line} {fence}" if "`" in line else line and f"`{line}`")
    return "<br>".join(spans)


def for_html(text: str) -> str:
    return _LINE_BREAK.sub("<br>", html.escape(text, quote=False))


def for_csv(text: str) -> str:
    """Text that a spreadsheet would run gets an apostrophe in front. Signs and numbers do not.

    >>> [for_csv(text) for text in ("=1+1", "-1/2", "+-")]
    ["'=1+1", '-1/2', '+-']
    """
    runs = re.match(r"\s*[-+=@]", text) and not re.fullmatch(r"\s*(?:[-+]+|[-+][\d./]+)", text)
    return f"'{text}" if runs else text


def for_mathematica(text: str, comment: bool = False) -> str:
    r"""Text as a string, or as a comment.

    >>> print(for_mathematica('a "b"'), for_mathematica("f(a*)", comment=True))
    "a \"b\"" (* f(a* ) *)
    """

    def spelled(char: str) -> str:
        if char.isprintable():
            return "\\" + char if char == "\\" or (char == '"' and not comment) else char
        return f"\\:{ord(char):04x}" if ord(char) < 0x10000 else f"\\|{ord(char):06x}"

    if not comment:
        return f'"{"".join(map(spelled, text))}"'
    line = "".join(map(spelled, " ".join(text.split())))
    return f"(* {line.replace('*)', '* )').replace('(*', '( *')} *)"


def mathematica_number(text: str) -> str:
    """A number as Python prints it. Mathematica would read the e of 1e-7 as a symbol."""
    return re.sub(r"(\.\d+)?e\+?", lambda found: f"{found[1] or '.'}*^", text)


_BUILT_IN = re.compile(r"[CDEIKNOπ]|Do|I[fmn]|O[nr]|Pi|Re|Tr|Up|[A-Z](?![A-Za-z]?\d*$).*|\d.*|")
"""What cannot be a free symbol. Mathematica's own start with a capital, and few are short."""


def mathematica_symbols(names: Sequence[str], taken: Collection[str]) -> list[str]:
    """A free symbol for each name, all different and none of them `taken`.

    A name keeps its letters and digits, and gets an x in front until it is free.

    >>> mathematica_symbols(["L_13", "L13", "E", "t"], taken=["Nc"])
    ['xL13', 'L13', 'xE', 't']
    """
    wanted = [re.sub(f"[^A-Za-z0-9{''.join(GREEK)}]", "", name) for name in names]
    used = set(taken)
    for k in sorted(range(len(names)), key=lambda k: _is_changed(names[k], wanted[k])):
        while wanted[k] in used or _BUILT_IN.fullmatch(wanted[k]):
            wanted[k] = f"x{wanted[k]}"
        used.add(wanted[k])
    return wanted


def _is_changed(name: str, wanted: str) -> bool:
    """Names that can stay choose first."""
    return name != wanted or bool(_BUILT_IN.fullmatch(name))
