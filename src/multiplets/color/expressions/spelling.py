"""How a tool spells color expressions. One description serves reading and writing."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property

from multiplets.base.errors import MultipletsError
from multiplets.base.formula import Style
from multiplets.base.scalar import ColorGroup

INDEX = r"(?:-?[0-9]+|[A-Za-z_][A-Za-z0-9_]*+)"
_EXAMPLES = {"Tr": "ab", "matrix": "ab", "T": "aij", "T6": "amn", "quark delta": "ij"}
_EXAMPLES |= {"Epsilon": "ijk", "EpsilonBar": "ijk", "K6": "mij", "K6Bar": "mij"}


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
    def pattern(self) -> re.Pattern[str]:
        """The template after its head, with spaces allowed between the words."""
        one = f" ?{INDEX} ?"
        slots = {
            "#": f"({one})",
            "@": f"(?P<run>{one}(?:,{one})*+| ?)",
            "@,": f"(?P<run>(?:{one},)*)",
            ",@": f"(?P<run>(?:,{one})*+)",
        }
        words = re.findall(r"@,|,@|\w+|.", self.template.removeprefix(self.head))
        return re.compile("".join(slots.get(word, " ?" + re.escape(word)) for word in words))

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
    """The first that fits a vertex is the one written."""

    constants: Mapping[str, str] = field(default_factory=dict)
    """Names besides the style's, each with ours for it."""

    tr: Fraction | None = None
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
        """One of the tool's vertices, on these indices."""
        count = len(indices)
        names = ("quark delta", "any delta", "T") if (name, count) == ("T", 2) else (name,)
        return next(s for s in self.spellings if s.name in names and s.holds(count)).write(indices)
