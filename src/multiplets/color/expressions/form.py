"""What the statements of a FORM program say about its indices."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field

from multiplets.color.expressions.dialects import FORM

_INDICES = re.compile(r"(?i:(auto\w*\s+)?(?:I|Index|Indices|Indexes))[\s,]+(.*)", re.S)
_DIMENSION = re.compile(r"(?i:Dimension)\s+(\w+)")
_HARMLESS = re.compile(
    r"(?i:auto\w*|s|symbols?|[cn]?f|[cn]?functions?|[cn]?t|[cn]?tensors?|v|vectors?"
    r"|polyratfun|print|format|on|off|b|brackets?|set|sum)(?:[\s,][^=]*)?$"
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


def declares_indices(statement: str) -> bool:
    return bool(_INDICES.match(statement) or _DIMENSION.match(statement))


def is_command(statement: str) -> bool:
    """Whether it starts with a keyword, and so is no bare expression."""
    keyword = r"(?i:repeat|endrepeat|endif|else|print|contract|if|polyratfun)\b"
    match = re.match(rf"{keyword}|([A-Za-z]\w*)[\s,]+\w", statement)
    return match is not None and match[1] not in FORM.names


def changes_values(command: str) -> bool:
    return not _HARMLESS.match(command)


def with_stars_indented(text: str) -> str:
    """In a bare expression, unlike a program, a star that starts a later line multiplies."""
    comments = re.match(r"(?:\s*^\*.*)*+\s*", text, re.M)
    assert comments
    return comments[0] + text[comments.end() :].replace("\n*", "\n *")
