"""The syntax of each tool, and how to tell them apart.

Besides our own vertices, a spelling may name an "any delta", whose kind and direction its term
decides; a "quark delta", whose direction it decides; and a "matrix", a line with no quark indices.
"""

import re
from dataclasses import replace
from fractions import Fraction
from functools import cache

from multiplets.base.errors import MultipletsError
from multiplets.base.formula import PYTHON, Style
from multiplets.color.expressions.spelling import Spelling, Syntax

OURS = Syntax(
    name="multiplets",
    tool="multiplets",
    style=PYTHON,
    spellings=(
        Spelling("Tr", "Tr(@)"),
        Spelling("T", "T(@,#,#)"),
        Spelling("f", "f(#,#,#)"),
        Spelling("d", "d(#,#,#)"),
        Spelling("any delta", "delta(#,#)"),
        Spelling("Identity", "Identity(#,#)"),
        Spelling("1", "ColorOne()"),
        Spelling("Epsilon", "Epsilon(@,#,#)"),
        Spelling("EpsilonBar", "EpsilonBar(@,#,#)"),
        Spelling("K6", "K6(#,#,#)"),
        Spelling("K6Bar", "K6Bar(#,#,#)"),
        Spelling("T6", "T6(@,#,#)"),
    ),
    constants={
        **dict.fromkeys(("N", "N_c"), "Nc"),
        **dict.fromkeys(("T_R", "TF", "T_F"), "TR"),
        **dict.fromkeys(("CA", "C_A"), "CA"),
        **dict.fromkeys(("CF", "C_F"), "CF"),
    },
    any_case=True,
    rewrites=((r"(?<=[NTC]_)\{([cRFA])\}", r"\1"), (r"δ|\\delta(?= *\()", "delta")),
)

MADGRAPH = replace(
    OURS,
    name="madgraph",
    tool="MadGraph",
    tr=Fraction(1, 2),
    header="Color strings as MadGraph prints them, at {}.",
)

FORM = Syntax(
    name="form",
    tool="FORM",
    style=Style("NR", "I2R", "i_", power="{}^{}", root="sqrt_({})"),
    spellings=(
        Spelling("Tr", "cOlTr(@)"),
        Spelling("any delta", "d_(#,#)"),
        Spelling("T", "T(#,#,@)"),
        Spelling("f", "f(#,#,#)"),
        Spelling("f", "cOlf(#,#,#)"),
    ),
    constants={"NA": "NA", "cA": "CA", "cR": "CF"},
    reserved=r"f|rat|expression|c[AR]|cOl.*|d[3-8]{2,5}[a-d]?",
    comment="* {}",
    header="At {}. As in color.h, NR is Nc and I2R is TR.",
    ignored=(
        r"(?s:^ *# *procedure\b(?:(?!# *procedure\b).)*?# *endprocedure\b)|^\*.*|(?<=;) *\*.*"
        r"|^ *(?:#(?:include|call|-|\+|:)|\.(?:sort|end|store|global)\b).*"
        r"|^(?:T?FORM \d|Time =|.*(?:Terms in output|Bytes used) *=|.* sec out of ).*"
    ),
    rewrites=((r"\[cR-cA/2\]", "(cR-cA/2)"), (r"(?<=\d_)\?", "")),
)

_MATHEMATICA_NAMES = (r"\\\[(\w+)\]", r"\1"), (r"(?<=\w)\$", "_")
_MATHEMATICA_IGNORED = r"^ *(?:<<|(?:Needs|Get)\[).*|\b(?:In|Out)\[\d+\]:?="
_MATHEMATICA_RESERVED = "expression|projector|vector"

FEYNCALC = Syntax(
    name="feyncalc",
    tool="FeynCalc",
    style=Style("SUNN", "Tf", power="{}^{}", root="Sqrt[{}]"),
    spellings=(
        Spelling("Tr", "SUNTrace[SUNT[@]]"),
        Spelling("quark delta", "SUNFDelta[#,#]"),
        Spelling("T", "SUNTF[{@},#,#]"),
        Spelling("T", "SUNTF[#,#,#]"),
        Spelling("matrix", "SUNT[@]"),
        Spelling("f", "SUNF[#,#,#]"),
        Spelling("ff", "SUNF[#,#,#,#]"),
        Spelling("d", "SUND[#,#,#]"),
        Spelling("delta", "SUNDelta[#,#]"),
        Spelling("delta", "SD[#,#]"),
        Spelling("quark delta", "SDF[#,#]"),
    ),
    constants={"CA": "CA", "CF": "CF"},
    tr=Fraction(1, 2),
    reserved=_MATHEMATICA_RESERVED,
    comment="(* {} *)",
    header="For FeynCalc, at {}.",
    ignored=_MATHEMATICA_IGNORED,
    rewrites=(
        (r"\$AL\[\$?(\w+)\]", r"AL_\1"),
        (r'FCGV\["(\w+)"\]', r"FCGV_\1"),
        *_MATHEMATICA_NAMES,
        (r"\b(?:Explicit)?SUNF?Index\s*\[\s*(\w+)\s*\]", r"\1"),
    ),
)

COLORMATH = Syntax(
    name="colormath",
    tool="ColorMath",
    style=Style("Nc", power="{}^{}", root="Sqrt[{}]"),
    spellings=(
        Spelling("Tr", "o[{@}]"),
        Spelling("quark delta", "delta[#,#]"),
        Spelling("T", "t[{@},#,#]"),
        Spelling("f", "f[#,#,#]"),
        Spelling("d", "d[#,#,#]"),
        Spelling("delta", "Delta[#,#]"),
        # What the short forms evaluate to, and so what results look like.
        Spelling("Tr", "Superscript[o,{@}]"),
        Spelling("quark delta", "Subscript[Superscript[delta,#],#]"),
        Spelling("T", "Subscript[Superscript[Superscript[t,{@}],#],#]"),
        Spelling("f", "Superscript[f,{#,#,#}]"),
        Spelling("d", "Superscript[d,{#,#,#}]"),
        Spelling("delta", "Superscript[Delta,{#,#}]"),
    ),
    constants={"CA": "CA", "CF": "CF"},
    reserved=f"[tofd]|delta|{_MATHEMATICA_RESERVED}",
    comment="(* {} *)",
    header="For ColorMath, at {}.",
    ignored=_MATHEMATICA_IGNORED,
    rewrites=(
        (r"δ|\\\[Delta\]", "delta"),
        (r"Δ|\\\[CapitalDelta\]", "Delta"),
        (r"\bCM(?=(?:[tofd]|[dD]elta)\b)", ""),
        *_MATHEMATICA_NAMES,
    ),
)

TOOLS = {syntax.name: syntax for syntax in (FORM, FEYNCALC, COLORMATH, MADGRAPH)}
_NAMED = TOOLS | {"ufo": MADGRAPH, "mathematica": COLORMATH, OURS.name: OURS}

LEGEND = "Indices: {}."
"""A comment of an export that lists what its symbols stand for, as in `xf is f, g1 is g1`."""

STATED_FACTOR = "{} is {} times the next line."
"""A comment of an export with a name, and a factor that MadGraph's color strings cannot hold."""

MARK = "syntax: {}"
"""A first comment that names the syntax."""

# No sign is valid in our own syntax, so that its texts keep their meaning.
_SIGNS = (
    (MADGRAPH, r"^\s*color\s*=\s*\[\s*['\"]"),
    (FEYNCALC, r"\b(?:SUN[A-Z]\w*|SDF?\s*\[)"),
    (COLORMATH, r"\b(?:CM)?(?:[tofd]|[dD]elta|Su(?:per|b)script)\[|[δΔ]\[|Delta\]\[|\(\*"),
    (FORM, r"\b(?:d_|cOl\w+|sqrt_|rat)\(|\b(?:I2R|i_)\b|^\s*#include\b"),
    (FORM, r"(?i:(?:^|;)\s*(?:L|Local|G|Global)\s+(?:\w+|\[[^]]{0,200}\])\s*=)"),
)


def syntax_named(name: str) -> Syntax:
    if not isinstance(name, str) or name.lower() not in _NAMED:
        raise MultipletsError(f"Unknown syntax {name!r}. Choose from {', '.join(TOOLS)}.")
    return _NAMED[name.lower()]


def detected(text: str) -> Syntax:
    """The syntax that a text's first comment or its names tell, and otherwise ours."""
    if mark := re.match(rf"\s*(?:#|\(?\*) *{MARK.format('([a-z]+)')}", text, re.I):
        return syntax_named(mark[1])
    for syntax in TOOLS.values():
        if re.search(header_pattern(syntax), text):
            return syntax
    if STATED_FACTOR.rpartition("{}")[2] in text:
        return MADGRAPH
    # Indices may have any name, and comments any words.
    bare = re.sub(
        r"(?i:(\b(?:tr?|f|d|delta|[ekt]\w+)\s*\())[\w\s,-]*\)|#(?!include).*", r"\1 ", text
    )
    for syntax, sign in _SIGNS:
        if re.search(sign, bare, re.M):
            return syntax
    # These are also used away from FORM, so they do not decide the order of a line's indices.
    if re.search(r"\b(?:NR|NA|cR)\b", bare) and not re.search(r"(?i)\b(?:tr?|d|delta)\s*\(", bare):
        return FORM
    return OURS


@cache
def header_pattern(syntax: Syntax) -> str:
    """An export's first line, with groups for its Nc and TR."""
    before, after = (
        re.escape(part).replace(r"\ ", r"\s+")
        for part in syntax.comment.format(syntax.header).split("{}")
    )
    return rf"{before}(?:general Nc|Nc = ([0-9]{{1,9}}))(?:, TR = ([0-9/]+))?{after}"
