"""The color strings of a UFO model, whose files are read as text and never run.

`Identity(1,2)` is the delta of whichever particles stand at places 1 and 2 of its vertex. A
particle's kind of index is the one that it has in the model's other strings: T(3,2,1) makes the
second particle a row. Where those do not tell, its `color` in particles.py does.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from multiplets.color.expressions.index_kinds import of_object
from multiplets.color.traces.color_objects import NAMES
from multiplets.color.traces.indices import ANTISEXTET, COLUMN, GLUON, ROW, SEXTET, FreeIndex, Kind

_KINDS = {"3": ROW, "-3": COLUMN, "6": SEXTET, "-6": ANTISEXTET, "8": GLUON}
_STRING = re.compile(r"""['"]([^'"]*)['"]""")
_OBJECT = re.compile(r"(\w+) ?\(([^()]*)\)")
_COMMENT = re.compile(r"^# Vertex (\S*):(.*)", re.M)


class Origin(NamedTuple):
    """The vertex that a color string is from, and the kinds of the legs of its deltas."""

    name: str = ""
    legs: tuple[FreeIndex, ...] = ()

    def comment(self) -> str:
        """A line that keeps this beside the string, as in `# Vertex V_7: column 1`."""
        legs = ",".join(f" {kind} {name}" for name, kind in self.legs)
        return f"# Vertex {self.name}:{legs}" if self.name or legs else ""


def stated_origins(text: str) -> list[Origin]:
    """Those that the comments of a text state."""
    leg = rf" ({'|'.join(Kind)}) ([0-9]{{1,9}})\b"
    return [
        Origin(name, tuple(FreeIndex(int(k), Kind(kind)) for kind, k in re.findall(leg, legs)))
        for name, legs in _COMMENT.findall(text)
    ]


class _ModelVertex(NamedTuple):
    name: str
    particles: dict[str, str]
    """The particle of each index: "1", "2", ..."""

    strings: list[str]


def color_strings(text: str) -> list[tuple[str, Origin]]:
    """Each string of each `color = [...]`. The text may hold the model's particles too.

    >>> vertex = "Vertex(name='V_1', particles=[P.a, P.b], color=['Identity(1,2)'])"
    >>> [(string, origin)] = color_strings(vertex + "b = Particle(color=3); a = b.anti()")
    >>> string, origin.comment()
    ('Identity(1,2)', '# Vertex V_1: column 1, row 2')
    """
    text = re.sub("#.*", "", text)
    vertices = list(_vertices(text))
    sources, found = (_used_kinds(vertices), _declared_kinds(text)), []
    for name, particles, strings in vertices:
        for number, string in enumerate(strings):
            legs = tuple(
                FreeIndex(int(index), kinds[particles[index]])
                for kinds in sources
                for head, indices in _objects(string)
                for index in indices
                if head == "Identity" and particles.get(index, "") in kinds
            )
            label = f"{name}[{number}]" if name and len(strings) > 1 else name
            found.append((string, Origin(label, tuple(dict.fromkeys(legs)))))
    return found


def _vertices(text: str) -> Iterator[_ModelVertex]:
    """Old models put their summed indices in escaped quotes, which are dropped."""
    for call in re.split(r"Vertex\s*\(", re.sub(r"""\\['"]""", "", text)):
        name = re.search(r"""\bname\s*=\s*['"]([^\s'"]+)['"]""", call)
        listed = re.search(r"\bparticles\s*=\s*\[([^][]*)\]", call)
        words = re.findall(r"(\w+)\s*(?:,|$)", listed[1]) if listed else []
        particles = {str(k): word for k, word in enumerate(words, 1)}
        lists = re.findall(r"\bcolor\s*=\s*\[([^][]*)\]", call)
        for strings in lists:
            own = particles if len(lists) == 1 else {}
            yield _ModelVertex(name[1] if name else "", own, _STRING.findall(strings))


def _objects(string: str) -> Iterator[tuple[str, list[str]]]:
    return ((head, inside.replace(",", " ").split()) for head, inside in _OBJECT.findall(string))


def _used_kinds(vertices: list[_ModelVertex]) -> dict[str, Kind]:
    """The kind of each particle on which all strings agree."""
    used = defaultdict(set)
    for _, particles, strings in vertices:
        for head, indices in _objects("*".join(strings)):
            for index, kind in zip(indices, of_object(head, len(indices))):
                if head in NAMES and head != "delta" and index in particles:
                    used[particles[index]].add(kind)
    return {particle: kinds.pop() for particle, kinds in used.items() if len(kinds) == 1}


def _declared_kinds(text: str) -> dict[str, Kind]:
    """The kind of each colored particle, from `u = Particle(color = 3)` and `ubar = u.anti()`."""
    _, *pieces = re.split(r"\b(\w+)\s*=\s*Particle\s*\(", text)
    found = {}
    for particle, arguments in zip(pieces[::2], pieces[1::2]):
        color = re.search(r"\bcolor\s*=\s*(-?\d+)", arguments)
        if color and color[1] in _KINDS:
            found[particle] = _KINDS[color[1]]
    for antiparticle, particle in re.findall(r"\b(\w+)\s*=\s*(\w+)\.anti\s*\(", text):
        if particle in found:
            found[antiparticle] = found[particle].conjugate()
    return found
