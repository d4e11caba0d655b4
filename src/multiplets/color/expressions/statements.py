"""The color expressions in a file, among its comments, declarations and assignments.

FORM's statements are not run. Only its declarations are read, since the dimension of an index
tells whether a delta joins quarks or gluons.
"""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from multiplets.base.errors import MultipletsError
from multiplets.base.exact_numbers import ColorGroup
from multiplets.base.notes import note
from multiplets.base.text import tidy
from multiplets.color.expressions import dialects, ufo
from multiplets.color.expressions.dialects import FORM, LETTERS, Syntax

_INDICES = re.compile(r"(?i:(auto\w*\s+)?(?:I|Index|Indices|Indexes))[\s,]+(.*)", re.S)
_DIMENSION = re.compile(r"(?i:Dimension)\s+(\w+)")
_HARMLESS = re.compile(
    r"(?i:auto\w*|s|symbols?|[cn]?f|[cn]?functions?|[cn]?t|[cn]?tensors?|v|vectors?"
    r"|polyratfun|print|format|on|off|b|brackets?|set|sum)(?:[\s,][^=]*)?$"
)
_OPERATORS = tuple("+-*/^·⋅.")
_DEPTHS = {"(": 1, "[": 1, "{": 1, ")": -1, "]": -1, "}": -1}
_NEGATIVE = re.compile(r"[-−]\S")
_ASSIGNMENT = re.compile(
    rf"""\s*(?i:(?:L|Local|G|Global)\s+)?
        (?P<name>[{LETTERS}$][\w$]*+(?:\[(?:"[^"]*"|[\w\s,])*+\])?|\[[^=]*\])\s*:?=(?!=)""",
    re.X,
)


@dataclass(frozen=True)
class ExpressionFile:
    """A text's expressions, and what the rest of it says about them."""

    syntax: Syntax
    statements: list[str]
    header: str = ""
    """The first comment, if this is one of our exports."""

    legend: str = ""
    """The comment of an export that says which index each symbol stands for."""

    declarations: tuple[str, ...] = ()
    """FORM's declarations of indices."""

    origins: tuple[ufo.Origin, ...] = ()
    """In a UFO model, the vertex of each statement."""

    def origin(self, number: int) -> ufo.Origin:
        return self.origins[number] if len(self.origins) == len(self.statements) else ufo.Origin()

    @property
    def group(self) -> ColorGroup:
        if match := self.header and re.match(dialects.header_pattern(self.syntax), self.header):
            return ColorGroup.of(int(match[1]) if match[1] else None, match[2])
        return ColorGroup()


def expressions(text: str, syntax: str | None = None) -> list[str]:
    """Each expression of a file, as a text that reads alone as it does in the file.

    >>> expressions("# Two amplitudes\\nA = Tr(1,2,3);  B = f(1,2,3)")
    ['Tr(1,2,3)', 'f(1,2,3)']
    >>> expressions("Local A = T(i,j,a);")
    ['* syntax: form\\nT(i,j,a)']
    """
    found = document(text, syntax)
    if not found.statements:
        raise MultipletsError("This text holds no color expression. Is the file empty?")
    mark = found.syntax.comment.format(dialects.MARK.format(found.syntax.name))
    lines = [found.header, found.legend, *(f"{line};" for line in found.declarations)]
    texts = [
        "\n".join([*filter(None, [*lines, found.origin(k).comment()]), statement])
        for k, statement in enumerate(found.statements)
    ]
    return [
        text if dialects.detected(text) is found.syntax else f"{mark}\n{text}" for text in texts
    ]


def one_line(text: str, syntax: str | None = None) -> str:
    """An expression for a title or a message, without the comments and headers of its file."""
    return " ".join(" ".join(document(text, syntax).statements).split())


def document(text: str, name: str | None = None) -> ExpressionFile:
    """Split a text into its expressions. `name` is its syntax, which is otherwise detected."""
    if not isinstance(text, str):
        raise MultipletsError(f"Expected text, not {text!r}.")
    text = _plain(text)
    syntax = dialects.detected(text) if name is None else dialects.syntax_named(name)
    header = legend = ""
    if syntax.header:
        header = _only(dialects.header_pattern(syntax), text)
        start, _, end = syntax.comment.format(dialects.LEGEND).partition("{}")
        legend = _only(rf"{re.escape(start)}[\w ,.%~^'+\x22-]*{re.escape(end)}", text)
    origins: list[ufo.Origin] = []
    if syntax is dialects.MADGRAPH:
        text, origins = _color_strings(text)
    elif syntax.is_mathematica:
        text = _without_nested_comments(text)
    elif syntax is dialects.FORM and ";" not in text:
        text = _with_stars_indented(text)
    text = re.sub(syntax.ignored, "", text, flags=re.M)
    for pattern, plain in syntax.rewrites:
        text = re.sub(pattern, plain, text)
    statements, declarations = [], []
    for statement in filter(_says_something, map(str.strip, _statements(text, syntax))):
        if assignment := _ASSIGNMENT.match(statement):
            _check_assigned(assignment["name"], syntax)
            statements.append(statement[assignment.end() :].strip())
        elif syntax is dialects.FORM and _declares_indices(statement):
            declarations.append(statement)
        elif syntax is not dialects.FORM or not _is_command(statement):
            statements.append(statement)
        elif _changes_values(statement):
            note("FORM's statements are not run: each expression is read as it is defined.")
    if syntax.is_mathematica:
        statements = [element for statement in statements for element in _elements(statement)]
    return ExpressionFile(syntax, statements, header, legend, tuple(declarations), tuple(origins))


def _says_something(statement: str) -> bool:
    """LaTeX's dollars may stand on lines of their own."""
    return bool(statement.strip("$ "))


def _plain(text: str) -> str:
    """One kind of space and of line end, no blank line, and nothing invisible.

    A backslash at the end of a line joins it to the next, as Mathematica and FORM break theirs.
    """
    text = re.sub(r"\x1b\[[0-9;]*m|[\u200b-\u200f\u2060\ufeff\xad]", "", text)
    lines = (re.sub(r"\s+", " ", line.rstrip()) for line in text.splitlines())
    return re.sub(r"\\\n ?", "", "\n".join(filter(None, lines)))


def _only(pattern: str, text: str) -> str:
    """The one match of a pattern, which may repeat, or "" if there is none."""
    found = {match[0] for match in re.finditer(pattern, text)}
    if len(found) > 1:
        first, second, *_ = sorted(found)
        raise MultipletsError(
            f"This text joins exports that differ: {first!r} and {second!r}. Read each alone."
        )
    return found.pop() if found else ""


def _color_strings(text: str) -> tuple[str, list[ufo.Origin]]:
    """The quoted strings of a UFO model; or lines, each times the factor stated above it."""
    if found := ufo.color_strings(text):
        return ";".join(string for string, _ in found), [origin for _, origin in found]
    _, verb, end = dialects.STATED_FACTOR.split("{}")
    stated = rf"^ ?#(?>.*?{verb})(.*){re.escape(end)}\n([^#\n]+)$"
    text = re.sub(stated, r";(\1)*(\2);", text, flags=re.M)
    if end in text:
        raise MultipletsError("A factor is stated for a line that is missing. Is the file cut off?")
    return text, ufo.stated_origins(text)


def _without_nested_comments(text: str) -> str:
    kept, depth = [], 0
    for piece in re.split(r"(\(\*|\*\))", text):
        if piece == "(*":
            depth += 1
        elif piece == "*)" and depth:
            depth -= 1
            kept.append(" ")
        elif not depth:
            kept.append(piece)
    if depth:
        raise MultipletsError("A comment opens with (* and never closes. Is the file cut off?")
    return "".join(kept)


def _statements(text: str, syntax: Syntax) -> Iterator[str]:
    """The pieces between semicolons. Outside FORM, a line that is whole is a piece too.

    Otherwise a file with one expression a line would be read as their product.
    """
    depth = start = 0
    for token in re.finditer(r'"[^"\n]*"|[(\[](?:[\w,]*[)\]])?|[)\]{}]|;|\s+', text):
        word = token[0]
        depth += _DEPTHS.get(word, 0)
        line_ends = "\n" in word and depth <= 0 and syntax is not dialects.FORM
        if word == ";" or (line_ends and not _goes_on(text, *token.span(), syntax)):
            yield text[start : token.start()]
            depth, start = 0, token.end()
        elif line_ends and _may_start_anew(text, *token.span()):
            note(
                "A line that starts with a minus sign goes on with the line above. To make it an "
                "expression of its own, end that line with a semicolon."
            )
    yield text[start:]


def _may_start_anew(text: str, end: int, start: int) -> bool:
    """Whether a line reads like a negative expression: no indent, and no space after its sign."""
    is_whole = not text.endswith((*_OPERATORS, "="), 0, end)
    return is_whole and text[start - 1] == "\n" and bool(_NEGATIVE.match(text, start))


def _elements(statement: str) -> Iterator[str]:
    """The elements of a list such as {a, b}. Any other statement is its own only element."""
    if not (statement.startswith("{") and statement.endswith("}")):
        yield statement
        return
    depth, start = 0, 1
    for mark in re.finditer(r"[][(){},]", statement):
        depth += _DEPTHS.get(mark[0], 0)
        if depth == 1 and mark[0] == ",":
            yield statement[start : mark.start()].strip()
            start = mark.end()
    yield statement[start:-1].strip()


def _goes_on(text: str, end: int, start: int, syntax: Syntax) -> bool:
    """Whether an operator joins a line to the next. MadGraph's strings start with their sign."""
    last, first = tidy(text[max(0, end - 9) : end]), tidy(text[start : start + 9])
    if last.endswith((*_OPERATORS, "=")):
        return True
    if first.startswith("-"):
        return syntax is not dialects.MADGRAPH
    if first.startswith("("):
        return bool(re.search(r"(?i)\b(tr?|f|d|delta|sqrt)$", last))
    return first.startswith((*_OPERATORS, "="))


def _check_assigned(name: str, syntax: Syntax) -> None:
    if (ours := syntax.names.get(syntax.key(name))) in ("Nc", "TR"):
        raise MultipletsError(
            f"The text sets {name}, which it cannot. Take that out, and give the value as "
            f"`{ours.lower()}=`."
        )


@dataclass
class Dimensions:
    """The declared dimensions of indices, by their names and by how their names start."""

    names: dict[str, str] = field(default_factory=dict)
    prefixes: dict[str, str] = field(default_factory=dict)

    @staticmethod
    def of(declarations: Iterable[str]) -> "Dimensions":
        found, default = Dimensions(), ""
        for statement in declarations:
            if dimension := _DIMENSION.match(statement):
                default = dimension[1]
            elif indices := _INDICES.match(statement):
                table = found.prefixes if indices[1] else found.names
                for name, size in re.findall(r"(\w+)(?:\s*=\s*(\w+))?", indices[2]):
                    table[name] = size or default
        return found

    def get(self, index: str) -> str:
        """The dimension of an index, which is empty if none is declared."""
        if index in self.names:
            return self.names[index]
        fitting = [prefix for prefix in self.prefixes if index.startswith(prefix)]
        return self.prefixes[max(fitting, key=len)] if fitting else ""


def _declares_indices(statement: str) -> bool:
    return bool(_INDICES.match(statement) or _DIMENSION.match(statement))


def _is_command(statement: str) -> bool:
    """Whether a statement of FORM starts with a keyword, and so is no bare expression."""
    keyword = r"(?i:repeat|endrepeat|endif|else|print|contract|if|polyratfun)\b"
    match = re.match(rf"{keyword}|([A-Za-z]\w*)[\s,]+\w", statement)
    return match is not None and match[1] not in FORM.names


def _changes_values(command: str) -> bool:
    return not _HARMLESS.match(command)


def _with_stars_indented(text: str) -> str:
    """In a bare expression, unlike a program, a star that starts a later line multiplies."""
    comments = re.match(r"(?:\s*^\*.*)*+\s*", text, re.M)
    assert comments
    return comments[0] + text[comments.end() :].replace("\n*", "\n *")
