"""What to say of text that cannot be read, and of text that has a second meaning."""

import re
from collections.abc import Collection
from typing import NoReturn

from multiplets.base.errors import ParseError
from multiplets.base.notes import note
from multiplets.base.text import Reader
from multiplets.color.expressions.declared_symbols import FUNCTIONS, is_taken, taken
from multiplets.color.expressions.dialects import (
    FEYNCALC,
    FORM,
    INDEX,
    MADGRAPH,
    NAME,
    OURS,
    TOOLS,
    Spelling,
    Syntax,
)
from multiplets.color.expressions.tree import Node, ObjectNode, objects_in_text
from multiplets.color.traces.indices import ANTISEXTET, GLUON, SEXTET, Index, Kind

CONSTANT = r"(?-i:N[Cc]|nc|TR|C[AF])\b"
"""The names that cannot be indices."""

COMPONENTS = "An integer names an index, and is no component. For those, use `components()`."
CHARGES = (
    "The charge of leg 1 is T1(a), with its gluon index in brackets. The correlator of two legs is "
    "T1(a)*T2(a), or T1.T2 for short. With no index, charges stand in a dot or a square, as in "
    "(T1+T2).T3 or (T1+T3)^2."
)
FREE_EXPONENT = "An exponent cannot have free indices. A vertex is written as in T(a,i,j)."
FREE_BASE = (
    "A tensor with free indices can only be squared: it is no divisor, and has no root or other "
    "power."
)
_GENERATORS = (
    "Generators are given by their gluon indices: Tr(a,b) is their trace, and T(a,b,i,j) their "
    "product with the row i and the column j."
)


def identity(first: Index, second: Index) -> str:
    return (
        f"Nothing tells the particles of Identity({first},{second}), so it is read as the delta of "
        f"gluons. If a UFO vertex has an antiquark at {first} and a quark at {second}, write "
        f"T({second},{first}), or read its vertices.py from the folder that has particles.py."
    )


def option(syntax: Syntax) -> str:
    return f'`syntax="{syntax.name}"`'


def no_factor(reader: Reader, syntax: Syntax) -> str:
    example = syntax.spellings[0].example
    if reader.sees(r"\\"):
        return f"LaTeX is not read. Write a tensor as in {example}, and a fraction as in 1/2."
    return f"Expected a number, {syntax.style.nc}, or a tensor such as {example}."


def unknown_name(
    word: str, syntax: Syntax, symbols: Collection[str] | None, has_bracket: bool
) -> str:
    """`symbols` are those that are declared, or None where there can be none."""
    shown = word[:20]
    if re.fullmatch(r"T_?\d+", word):
        return CHARGES
    if word.lower() in ("conj", "conjugate", "complexconjugate", "dagger"):
        return (
            "There is no conjugation in an expression. Write the conjugate out, with each line "
            "reversed, or use `color_matrix()` for scalar products."
        )
    if symbols is not None and not _is_of_a_tool(word, syntax):
        return _in_operator(word, syntax, symbols, has_bracket)
    if spellings := syntax.heads.get(syntax.key(word.partition("_")[0])):
        return f"Indices stand in brackets, with commas between them: {spellings[0].example}."
    for other in (OURS, *TOOLS.values()):
        if other.key(word) in other.heads or word in other.names:
            if other is OURS:
                return f"{shown} is no name of {syntax.tool}, in whose syntax this text is read."
            return f"{shown} is a name of {other.tool}. To read its syntax, give {option(other)}."
    heads = dict.fromkeys(spelling.head for spelling in syntax.spellings if spelling.head.isascii())
    known = [*heads, syntax.style.root[:-4], syntax.style.i, syntax.style.nc, syntax.style.tr]
    constants = ("CF", "CA") if syntax.any_case else syntax.constants
    return (
        f"Unknown name {shown!r}. Known are {', '.join([*known, *constants])}. For an amplitude "
        "with symbols of its own, give `expand` a list of its color factors, then weight the "
        "results."
    )


def _in_operator(word: str, syntax: Syntax, symbols: Collection[str], has_bracket: bool) -> str:
    """A name before a bracket is never to be declared, since L(s/t) would then be a product."""
    if has_bracket:
        return (
            f"Unknown function {word!r}. Known are sqrt, {', '.join(FUNCTIONS)}; for another, put "
            f"a symbol in the place of all of {word}(...). For a product, write {word}*(...)."
        )
    if word.lower() in FUNCTIONS:
        return f"{word} is a function. Its bracket comes first, as in {word}(x) and {word}(x)^2."
    if is_taken(word, syntax):
        return taken(word)
    listed = ",".join([*symbols, word])
    return f'Unknown name {word!r}. If it is a symbol, declare it: `symbols="{listed}"`.'


def _is_of_a_tool(word: str, syntax: Syntax) -> bool:
    """Whether it is a tool's name that nobody would take for a symbol."""
    others = (other for other in TOOLS.values() if other is not syntax)
    return any(word in other.names or (len(word) > 1 and word in other.heads) for other in others)


def check_charges(text: str) -> None:
    """Refuse T(1,a), T(a,1) or T(1) in an operator that could not be read."""
    if found := re.search(rf"\bT ?\( ?(?:\d+(?: ?, ?{NAME})?|{NAME} ?, ?\d+) ?\)", text):
        raise ParseError(f"{found[0]} is no charge. {CHARGES}") from None


def misspelled(reader: Reader, place: int, word: str, spellings: list[Spelling]) -> NoReturn:
    """Say what is wrong with the indices after the name of a color object."""
    first, *others = spellings
    if first.template.endswith(")") and reader.take(r"\("):
        while not reader.take(r"\)"):
            if reader.sees(CONSTANT):
                reader.fail("A constant cannot be an index. A product needs its *.")
            if reader.sees(r"t ?[\^_(]"):
                reader.fail(_GENERATORS)
            reader.expect(INDEX, "an index: a name or an integer")
            reader.expect(r",(?! ?\))|(?=\))", "a comma or a closing bracket")
        counts = " or ".join(str(spelling.template.count("#")) for spelling in spellings)
        least = "at least " if "@" in first.template else ""
        advice = f" {_GENERATORS}" if first.name == "T" and first.example == "T(a,i,j)" else ""
        reader.fail(f"{word} takes {least}{counts} indices.{advice}", place)
    examples = " or ".join(spelling.example for spelling in (first, *others[:2]))
    reader.fail(f"{word} is written with its indices in brackets, as in {examples}.", place)


def clash(index: Index, uses: list[tuple[ObjectNode, Kind]], syntax: Syntax) -> str:
    """Why an index cannot be summed between two color objects, and the likely cure."""
    (first, one), (second, other) = uses
    both = f"twice as a {one}" if one is other else f"as a {one} and as a {other}"
    text = f"The index {index} is used {both} index."
    if first is second and isinstance(index, int):
        return f"{text} {COMPONENTS}"
    lines = [factor for factor in (first, second) if factor.name == "T"]
    deltas = [line for line in lines if len(line.indices) == 2]
    if {one, other} & {SEXTET, ANTISEXTET}:
        return f"{text} A sum joins a sextet row, as of K6, with a sextet column, as of K6Bar."
    if deltas and syntax in (OURS, MADGRAPH):
        i, j = deltas[0].indices
        if one is other:
            return (
                f"{text} The delta's indices are the wrong way round: write T({j},{i}), or "
                f"delta({i},{j}), which takes its direction from the term."
            )
        return (
            f"{text} T({i},{j}) is the delta of quarks: write delta({i},{j}), which takes its "
            "kind from the term."
        )
    text += " A sum joins two gluons, or a row with a column."
    # Mixing up T(a,i,j) and T(i,j,a) sums a gluon with a quark, or a row or column with its like.
    place = 0 if syntax is FORM else -1
    as_gluon = len(lines) == 2 and all(line.indices[-2:][place] == index for line in lines)
    if lines and (GLUON in (one, other) or as_gluon):
        if syntax is OURS:
            text += f" The gluons come first, as in T(a,i,j). For T(i,j,a), give {option(FORM)}."
        elif syntax is FORM:
            text += " In FORM's syntax the gluons come last, as in T(i,j,a)."
    return text


def delta_clash(index: Index, one: Kind, other: Kind) -> str:
    return (
        f"The deltas make {index} both a {one} and a {other} index. A delta joins two gluons, "
        "or a row with a column."
    )


def thrice(index: Index, factor: ObjectNode) -> str:
    text = f"The index {index} occurs more than twice in one term."
    if isinstance(index, int) and factor.indices.count(index) > 1:
        return f"{text} {COMPONENTS}"
    return f"{text} Give each sum an index of its own."


def unlike_terms(first: str, second: str) -> str:
    return f"Cannot add tensors with different free indices: {first}, and {second}."


def check_components(tree: Node, free: set[Index], reader: Reader, syntax: Syntax) -> None:
    """Note an integer that is summed where it looks like a component, as in Tr(3,3) or d(2,2,8).

    To FORM and FeynCalc it always is one, so there the sum is refused.
    """
    for factor in objects_in_text(tree):
        for index in factor.indices:
            if not isinstance(index, int) or index < 0 or index in free:
                continue
            if syntax in (FORM, FEYNCALC):
                reader.fail(
                    f"To {syntax.tool}, {index} is one component, but here it would be summed. "
                    "For a sum, give the index a name. For those, use `components()`.",
                    factor.place,
                )
            if len(factor.indices) <= 3 and factor.indices.count(index) > 1:
                note(f"The index {index} occurs twice, and so is summed. {COMPONENTS}")
                return


def note_divisor(text: str) -> None:
    """Note a product such as 1/2 Nc, given from its slash on."""
    note(f"In .../{text}, only the first factor divides. To divide by both, write .../({text}).")


def note_product(symbol: str) -> None:
    note(f"{symbol} is a symbol and no function, so {symbol}(...) is read as {symbol}*(...).")


def note_dimensions(deltas: list[tuple[ObjectNode, str]]) -> None:
    """Note a d_ that has come to join gluons, though its declared dimension is not NA."""
    if sizes := [size for delta, size in deltas if delta.name == "delta"]:
        note(
            f"A d_ on an index of dimension {sizes[0]} is read as the delta of gluons. Declare "
            "quark indices with the dimension NR, and gluon indices with NA."
        )
