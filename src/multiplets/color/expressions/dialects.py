"""How each tool spells color expressions, and how to tell the tools apart.

One `Syntax` serves both reading and writing. Besides our own color objects, a `Spelling` may stand
for one of these, which reading resolves:

- "any delta": the indices that it is summed with decide its kind and its direction;
- "quark delta": they decide its direction;
- "matrix": generators with no quark indices, as FeynCalc's SUNT;
- "ff": two f that share an index.

FORM and Mathematica take a number for a component, so there leg 1 is written as a symbol, g1 or q1.
"""

import re
import unicodedata
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cache, cached_property
from urllib.parse import quote, unquote

from multiplets.base.errors import MultipletsError
from multiplets.base.exact_numbers import ColorGroup
from multiplets.base.formula import PYTHON, Style
from multiplets.color.traces.indices import GLUON, FreeIndices, Index

LETTERS = "A-Za-zΑ-Ωα-ωϑϕϖϰϱϵ"
NAME = f"[{LETTERS}_][{LETTERS}0-9_]*+"
INDEX = f"(?:-?[0-9]+|{NAME})"
_EXAMPLES = {"Tr": "ab", "matrix": "ab", "T": "aij", "T6": "amn", "quark delta": "ij"}
_EXAMPLES |= {"Epsilon": "ijk", "EpsilonBar": "ijk", "K6": "mij", "K6Bar": "mij"}


@dataclass(frozen=True)
class Spelling:
    """A color object and its template, in which @ is any number of indices and # is one.

    Our color object lists the indices of @ first.

    >>> Spelling("T", "T(#,#,@)").write(["a", "b", "i", "j"])
    'T(i,j,a,b)'
    """

    name: str
    template: str

    @property
    def head(self) -> str:
        return re.split(r"[(\[]", self.template)[0]

    @cached_property
    def pattern(self) -> re.Pattern[str]:
        """The template after its head, with spaces allowed between the words."""
        one = f" ?{INDEX} ?"
        patterns = {
            "#": f"({one})",
            "@": f"(?P<run>{one}(?:,{one})*+| ?)",
            "@,": f"(?P<run>(?:{one},)*)",
            ",@": f"(?P<run>(?:,{one})*+)",
        }
        words = re.findall(r"@,|,@|\w+|.", self.template.removeprefix(self.head))
        return re.compile("".join(patterns.get(word, " ?" + re.escape(word)) for word in words))

    def indices(self, match: re.Match[str]) -> list[str]:
        """The indices in a match of the pattern."""
        groups = list(match.groups())
        if "@" in self.template:
            groups.insert(0, groups.pop(match.re.groupindex["run"] - 1))
        return " ".join(groups).replace(",", " ").split()

    def holds(self, count: int) -> bool:
        """Whether the template takes so many indices."""
        singles = self.template.count("#")
        return count >= singles if "@" in self.template else count == singles

    def write(self, indices: Sequence[str]) -> str:
        run = len(indices) - self.template.count("#")
        with_run, without = self._formats
        return (with_run if run else without).format(*indices[run:], run=",".join(indices[:run]))

    @cached_property
    def _formats(self) -> tuple[str, str]:
        form = self.template.replace("{", "{{").replace("}", "}}").replace("#", "{}")
        return form.replace("@", "{run}"), re.sub("@,|,?@", "", form)

    @property
    def example(self) -> str:
        usual = _EXAMPLES.get(self.name, "abce")
        return self.write(usual if "@" in self.template else usual[: self.template.count("#")])


@dataclass(frozen=True, eq=False)
class Syntax:
    """A tool's color expressions, and the files that hold them."""

    name: str
    tool: str
    style: Style
    spellings: Sequence[Spelling]
    """The first that fits a color object is the one written."""

    constants: Mapping[str, str] = field(default_factory=dict)
    """The tool's names of constants, besides those in `style`, each with our name for it."""

    tr: Fraction | None = None
    """The value of TR, if the tool fixes it."""

    any_case: bool = False
    reserved: str = ""
    """A pattern for the lower-case names that an index may not have."""

    comment: str = "# {}"
    header: str = ""
    """The first comment of an export, which states its Nc and TR."""

    ignored: str = r"#.*"
    """A pattern for comments and other lines that are no statements."""

    rewrites: Sequence[tuple[str, str]] = ()
    """Patterns, each with the plain spelling that replaces it."""

    def within(self, group: ColorGroup) -> ColorGroup:
        """The group with the tool's own TR, if it has one."""
        if self.tr and group.tr not in (None, self.tr):
            raise MultipletsError(
                f"{self.tool} has TR = {self.tr}, not {group.tr}. Leave TR unset."
            )
        return ColorGroup(group.nc, group.tr or self.tr)

    @property
    def has_symbols(self) -> bool:
        """Whether its indices are symbols, which share their names with all else."""
        return bool(self.reserved)

    @property
    def is_mathematica(self) -> bool:
        return self.comment.startswith("(*")

    def key(self, word: str) -> str:
        return word.lower() if self.any_case else word

    @cached_property
    def heads(self) -> dict[str, list[Spelling]]:
        heads: dict[str, list[Spelling]] = {}
        for spelling in self.spellings:
            heads.setdefault(self.key(spelling.head), []).append(spelling)
        return heads

    @cached_property
    def names(self) -> dict[str, str]:
        """Every constant, with our name for it."""
        names = {self.style.nc: "Nc", self.style.tr: "TR", self.style.i: "I", **self.constants}
        return {self.key(name): ours for name, ours in names.items()}

    def write(self, name: str, indices: Sequence[str]) -> str:
        """One of the tool's color objects, on these indices."""
        count = len(indices)
        names = ("quark delta", "any delta", "T") if (name, count) == ("T", 2) else (name,)
        return next(s for s in self.spellings if s.name in names and s.holds(count)).write(indices)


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
        Spelling("any delta", "δ(#,#)"),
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
    rewrites=((r"(?<=[NTC]_)\{([cRFA])\}", r"\1"), (r"\\delta(?= *\()", "delta")),
)

MADGRAPH = replace(
    OURS,
    name="madgraph",
    tool="MadGraph",
    tr=Fraction(1, 2),
    header="Color strings as MadGraph prints them, at {}.",
)

_COLOR_H = "N[AR]|I2R|c[AR]"
"""The constants of FORM's color.h. Its later versions put cOl before every name."""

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
    rewrites=(
        (rf"\bcOl(?=(?:T|{_COLOR_H})\b)", ""),
        (r"\[cR-cA/2\]", "(cR-cA/2)"),
        (r"(?<=\d_)\?", ""),
    ),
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

# What gives each tool away. None of it is valid in our own syntax, so no text of ours is mistaken.
_TELLTALES = (
    (MADGRAPH, r"(?:^|[,(])\s*color\s*=\s*\[\s*['\"]"),
    (FEYNCALC, r"\b(?:SUN[A-Z]\w*|SDF?\s*\[)"),
    (COLORMATH, r"\b(?:CM)?(?:[tofd]|[dD]elta|Su(?:per|b)script)\[|[δΔ]\[|Delta\]\[|\(\*"),
    (FORM, rf"\b(?:d_|cOl\w+|sqrt_|rat)\(|\b(?:I2R|i_|cOl(?:{_COLOR_H}))\b|^\s*#include\b"),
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
    for syntax, telltale in _TELLTALES:
        if re.search(telltale, bare, re.M):
            return syntax
    # NR, NA and cR are also used outside FORM, so they decide only where no T, Tr, d or delta is.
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


_NUMBERED = re.compile("[gq](0|[1-9][0-9]{0,17})")


def symbols(legs: FreeIndices, syntax: Syntax) -> dict[Index, str]:
    """Legs 1, 2 become g1, q2. A name stays, unless the tool has taken it or cannot read it."""
    wanted: dict[Index, str] = {}
    for name, kind in legs:
        if isinstance(name, int):
            wanted[name] = f"{'g' if kind is GLUON else 'q'}{name}".replace("-", "m")
        else:
            word = "".join(map(_in_ascii, unicodedata.normalize("NFKD", name)))
            wanted[name] = word if word[:1].islower() else f"x{word}"
    found: dict[Index, str] = {}
    for name in sorted(wanted, key=lambda name: index_of(wanted[name]) != name):
        symbol = wanted[name]
        while symbol in found.values() or re.fullmatch(syntax.reserved, symbol):
            symbol = f"x{symbol}"
        found[name] = symbol
    return {name: found[name] for name in wanted}


def _in_ascii(char: str) -> str:
    """A Latin letter or a digit stays, a Greek letter is spelled out, and all else is dropped."""
    if char.isascii():
        return char if char.isalnum() else ""
    if not re.fullmatch(NAME, char):
        return ""
    word = unicodedata.name(char, "").rpartition(" ")[2].lower().replace("lamda", "lambda")
    return word.title() if char.isupper() else word


def index_of(symbol: str) -> Index:
    """The index that an export's symbol stands for, unless its legend says otherwise."""
    return int(match[1]) if (match := _NUMBERED.fullmatch(symbol)) else symbol


def legend(names: Mapping[Index, str]) -> str:
    """The symbols that a reader could not guess, as in `xf is f, a is "a~"`.

    A name that is no word stands in quotes, with what could end a comment escaped as in a URL.
    """

    def stated(name: str) -> str:
        return name if re.fullmatch(INDEX, name) else '"' + quote(name, "^'+") + '"'

    return ", ".join(f"{s} is {stated(str(k))}" for k, s in names.items() if index_of(s) != k)


def indices(used: Collection[Index], stated: str) -> dict[Index, Index]:
    """The index that each symbol stands for. If two symbols would meet in one, none is renamed."""
    listed = {
        symbol: int(name) if name[0] in "-0123456789" else unquote(name.strip('"'))
        for symbol, name in re.findall(rf'(\w+) is (-?[0-9]{{1,99}}\b|{NAME}|"[^"]*")', stated)
    }
    found = {s: listed.get(s, index_of(s)) if isinstance(s, str) else s for s in used}
    return found if len(set(found.values())) == len(found) else {}
