"""How a tool spells color expressions. One description serves reading and writing."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from multiplets.base.formula import Style

INDEX = r"(?:-?\d+|[A-Za-z_][A-Za-z0-9_]*)"


@dataclass(frozen=True)
class Spelling:
    """A vertex and its template, in which @ is any number of indices and # is one.

    The vertex lists the indices of @ first.

    >>> Spelling("T", "T(#,#,@)").write(["a", "b", "i", "j"])
    'T(i,j,a,b)'
    """

    name: str
    template: str

    @property
    def head(self) -> str:
        return re.split(r"[(\[]", self.template)[0]

    @cached_property
    def pattern(self) -> str:
        """A regular expression for the template, with spaces allowed between its words."""
        one = f" ?{INDEX} ?"
        slots = {
            "#": f"({one})",
            "@": f"(?P<run>{one}(?:,{one})*+| ?)",
            "@,": f"(?P<run>(?:{one},)*)",
            ",@": f"(?P<run>(?:,{one})*+)",
        }
        words = re.findall(r"@,|,@|\w+|.", self.template)
        return "".join(slots.get(word, " ?" + re.escape(word)) for word in words)

    def indices(self, match: re.Match[str]) -> list[str]:
        """The indices in a match of the pattern."""
        groups = list(match.groups())
        if "@" in self.template:
            groups.insert(0, groups.pop(match.re.groupindex["run"] - 1))
        return " ".join(groups).replace(",", " ").split()

    def holds(self, count: int) -> bool:
        singles = self.template.count("#")
        return count >= singles if "@" in self.template else count == singles

    def write(self, indices: Sequence[str]) -> str:
        run = len(indices) - self.template.count("#")
        form = self.template if run else re.sub("@,|,?@", "", self.template)
        singles = iter(indices[run:])
        return re.sub("#", lambda _: next(singles), form).replace("@", ",".join(indices[:run]))


@dataclass(frozen=True, eq=False)
class Syntax:
    """A tool's color expressions. The first spelling that fits a vertex is the one written."""

    tool: str
    style: Style
    spellings: Sequence[Spelling]
    constants: Mapping[str, str]
    """Names besides those of the style, each with its value in our own syntax."""
