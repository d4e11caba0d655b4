"""A diagram as small vertices, each of which is a local operator on the legs that it meets."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise
from math import factorial, prod
from typing import NamedTuple

from multiplets.base.caches import cached
from multiplets.base.scalar import ONE, ZERO, ColorGroup, I, Scalar
from multiplets.color.expressions.multiplying_out import Network
from multiplets.color.traces.factors import ColorObject
from multiplets.color.traces.indices import Index
from multiplets.histories.legs import ANTIQUARK, GLUON, QUARK, Leg
from multiplets.recoupling.layout import full_column, hidden_name
from multiplets.recoupling.operators.links import Link
from multiplets.young import pairs

SEXTET = Leg(pairs.SEXTET)

VertexEnd = tuple[int, int]
"""An index of a vertex, and which of its quark ends or of its antiquark ends is meant."""

QuarkFlow = tuple[tuple[VertexEnd, VertexEnd], ...]
"""The quark end and the antiquark end of each line."""


@dataclass(frozen=True, eq=False)
class VertexType:
    """A vertex: what each index is, and a factor times a signed sum of ways to link their ends."""

    legs: tuple[Leg, ...]
    terms: tuple[tuple[int, QuarkFlow], ...]
    factor: Scalar = ONE
    divided_by_tr: bool = False

    @cached(1024)
    def weight(self, group: ColorGroup) -> Scalar:
        """The factor on normalized states. That of a gluon is t^a / sqrt(TR)."""
        return self.factor * group.root_tr ** (self.legs.count(GLUON) - 2 * self.divided_by_tr)

    @cached(4096)
    def link(self, met: tuple[int, ...], new: tuple[int, ...]) -> Link:
        """The operator that sums some of the indices with legs, and leaves the others as legs."""
        before = tuple(self.legs[k].conjugate() for k in met)
        after = tuple(self.legs[k] for k in new)
        sizes = (len(leg.ends) for leg in before + after)
        starts = dict(zip(met + new, accumulate(sizes, initial=0)))
        legs = dict(zip(met + new, before + after))

        def place(end: VertexEnd, kind: int) -> int:
            index, number = end
            kind = -kind if index in met else kind  # the line goes on from the leg's opposite end
            return starts[index] + legs[index].ends.index(kind) + number

        def links(lines: QuarkFlow) -> Iterator[tuple[int, int]]:
            for quark, antiquark in lines:
                both = place(quark, 1), place(antiquark, -1)
                yield min(both), max(both)

        return Link(before, after, tuple((sign, tuple(links(x))) for sign, x in self.terms))


class NetworkVertex(NamedTuple):
    shape: VertexType
    indices: tuple[Index, ...]


def _line(*indices: int) -> QuarkFlow:
    return tuple(((first, 0), (second, 0)) for first, second in pairwise(indices))


@cached(64)
def delta(leg: Leg) -> VertexType:
    quarks, antiquarks = leg.ends.count(1), leg.ends.count(-1)
    lines = [((0, k), (1, k)) for k in range(quarks)]
    lines += [((1, k), (0, k)) for k in range(antiquarks)]
    return VertexType((leg, leg.conjugate()), ((1, tuple(lines)),), divided_by_tr=leg == GLUON)


@cached(64)
def _epsilon(nc: int, bar: bool) -> VertexType:
    """Its last index is the hidden column, whose ends are those of the others in reverse."""
    lines = [((k, 0), (nc, nc - 1 - k)) for k in range(nc)]
    legs = (QUARK,) * nc + (full_column(nc).conjugate(),)
    if bar:
        lines, legs = [line[::-1] for line in lines], tuple(leg.conjugate() for leg in legs)
    return VertexType(legs, ((1, tuple(lines)),), Scalar.of(factorial(nc)).sqrt())


_FORTH, _BACK = _line(0, 1, 2, 0), _line(2, 1, 0, 2)
_THREE_GLUONS = (GLUON,) * 3
F = VertexType(_THREE_GLUONS, ((1, _FORTH), (-1, _BACK)), -I, divided_by_tr=True)
T = VertexType((GLUON, QUARK, ANTIQUARK), ((1, _line(1, 0, 2)),))
_T6 = VertexType(
    (GLUON, SEXTET, SEXTET.conjugate()), ((1, (*_line(1, 0, 2), ((1, 1), (2, 1)))),), Scalar.of(2)
)
_SHAPES = {
    "f": F,
    "d": VertexType(_THREE_GLUONS, ((1, _FORTH), (1, _BACK)), divided_by_tr=True),
    "delta": delta(GLUON),
    "K6": VertexType((SEXTET, ANTIQUARK, ANTIQUARK), ((1, (((0, 0), (1, 0)), ((0, 1), (2, 0)))),)),
    "K6Bar": VertexType(
        (SEXTET.conjugate(), QUARK, QUARK), ((1, (((1, 0), (0, 0)), ((2, 0), (0, 1)))),)
    ),
}
_TRACES = {
    2: VertexType((GLUON,) * 2, ((1, _line(0, 1, 0)),)),
    3: VertexType(_THREE_GLUONS, ((1, _FORTH),)),
}


def nodes_of(diagram: Network, group: ColorGroup) -> tuple[Scalar, list[NetworkVertex]]:
    """The factor of a diagram on normalized states, and its nodes."""
    if any(name == "Tr" and len(indices) == 1 for name, indices in diagram.vertices):
        return ZERO, []
    found = []
    for number, vertex in enumerate(_with_columns(diagram.vertices)):
        for node in _nodes(vertex, f"line {number}"):
            found += _without_loops(node)
    factor = diagram.factor * _weight(tuple(node.shape for node in found), group)
    return factor, found


@cached(4096)
def _weight(shapes: tuple[VertexType, ...], group: ColorGroup) -> Scalar:
    return prod((shape.weight(group) for shape in shapes), start=ONE)


def _with_columns(vertices: Sequence[ColorObject]) -> Iterator[ColorObject]:
    """Give each epsilon its hidden index. An Epsilon and an EpsilonBar sum theirs away."""
    names = [vertex.name for vertex in vertices]
    summed = min(names.count("Epsilon"), names.count("EpsilonBar"))
    for place, (name, indices) in enumerate(vertices):
        if name.startswith("Epsilon"):
            k = names[:place].count(name)
            indices = (*indices, f"column {k}" if k < summed else hidden_name(k - summed))
        yield ColorObject(name, indices)


def _nodes(vertex: ColorObject, line: str) -> list[NetworkVertex]:
    """A long line is cut into single generators, joined by indices named after the line."""
    name, indices = vertex
    if name in _SHAPES:
        return [NetworkVertex(_SHAPES[name], indices)]
    if name.startswith("Epsilon"):
        return [NetworkVertex(_epsilon(len(indices) - 1, name == "EpsilonBar"), indices)]
    if name == "Tr" and len(indices) in _TRACES:
        return [NetworkVertex(_TRACES[len(indices)], indices)]
    *gluons, row, column = (*indices, line, line) if name == "Tr" else indices
    generator = _T6 if name == "T6" else T
    if not gluons:
        return [NetworkVertex(delta(generator.legs[1]), (row, column))]
    between = [row, *(f"{line}.{k}" for k in range(1, len(gluons))), column]
    return [
        NetworkVertex(generator, (gluon, *ends)) for gluon, ends in zip(gluons, pairwise(between))
    ]


def _without_loops(node: NetworkVertex) -> list[NetworkVertex]:
    """An index that is summed within one vertex goes through a delta."""
    indices, deltas = list(node.indices), []
    for place, index in enumerate(node.indices):
        if index in node.indices[:place]:
            indices[place] = f"{index} again"
            deltas.append(NetworkVertex(delta(node.shape.legs[place]), (index, indices[place])))
    return [NetworkVertex(node.shape, tuple(indices)), *deltas]
