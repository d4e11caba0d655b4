"""A network of color objects as a product of local operators.

Each vertex only joins quark ends to antiquark ends, as in i f(a,b,c) = (Tr(a,b,c) − Tr(c,b,a))/TR.
So the three rules give its matrix, and there are three stages:

1. `Link` is the local operator that joins ends in a given way.
2. `network_vertices` cuts a network into small vertices, each of a `VertexType` that has its links.
3. `contracted` chooses their order. Each vertex sums the indices that are legs already, and its
   other indices become legs.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise
from math import factorial, prod
from typing import NamedTuple

from more_itertools import unique_everseen

from multiplets.base.arrays import Array
from multiplets.base.caches import cached
from multiplets.base.exact_numbers import ONE, ZERO, ColorGroup, I, Scalar
from multiplets.color.expressions.multiplying_out import Network
from multiplets.color.traces.indices import Index
from multiplets.color.traces.structures import ColorObject
from multiplets.histories.legs import ANTIQUARK, GLUON, QUARK, Leg, Parts, ends_of
from multiplets.histories.steps import Steps, histories_between
from multiplets.recoupling.layout import full_column, hidden_name
from multiplets.recoupling.linear.local_operators import Block, Emit, Local
from multiplets.recoupling.linear.maps import Schedule
from multiplets.recoupling.sixj.fields import AnyField
from multiplets.recoupling.sixj.orthonormal import Path, in_ends
from multiplets.recoupling.sixj.rules import create, cross
from multiplets.young import pairs
from multiplets.young.pairs import Pair

Links = tuple[tuple[int, int], ...]
"""The two ends of each quark line, in rising order. Those of `Local.before` are numbered first."""

PathAmplitudes = dict[Path, Array]
"""Some vectors as {path of ends: its amplitude in each}. A path begins with the multiplet a."""


@dataclass(frozen=True)
class Link(Local):
    """Σ sign · (one way to join the ends by quark lines).

    The legs before and after it are split into paths of ends, on which the lines act.
    """

    terms: tuple[tuple[int, Links], ...]

    def between(self, a: Pair, c: Pair, field: AnyField) -> Iterator[Block]:
        rows, columns = (
            histories_between(a, x, c, field.group.nc) for x in (self.after, self.before)
        )
        if not rows or not columns:
            return
        sources = split(a, self.before, columns, field)
        targets = split(a, self.after, rows, field)
        matrix = field.zeros(len(rows), len(columns))
        for sign, links in self.terms:
            state = _QuarkLines(sources, ends_of(self.before + self.after), field).linked(
                links, self
            )
            if paths := [path for path in state if path in targets]:
                left, right = (field.array([x[path] for path in paths]) for x in (targets, state))
                matrix += field.times(left.T, right) * sign
        yield Block(rows, columns, matrix)


def split(a: Pair, legs: Parts, histories: list[Steps], field: AnyField) -> PathAmplitudes:
    """Histories of legs from a, as paths of their ends."""
    state: PathAmplitudes = defaultdict(lambda: field.zeros(len(histories)))
    for k, steps in enumerate(histories):
        found: dict[Path, object] = {(a,): field.number(ONE)}
        for leg, step in zip(legs, steps):
            index = max(step.vertex - 1, 0)
            found = {
                path + more: factors[index] * amplitude
                for path, amplitude in found.items()
                for more, factors in in_ends(path[-1], leg.legs[0].pair, step.pair, field).items()
            }
        for path, amplitude in found.items():
            state[path][k] = amplitude
    return dict(state)


class _QuarkLines:
    """Vectors on which quark lines act by the three rules.

    `order` has the end that stands at each place of their paths, and `kinds` has ±1 for each end.
    """

    def __init__(self, state: PathAmplitudes, kinds: tuple[int, ...], field: AnyField) -> None:
        self.state, self.kinds, self.field = state, kinds, field
        self.order: list[int] = []

    def linked(self, links: Links, local: Local) -> PathAmplitudes:
        """Contract old ends with each other, permute those that go through, and create new ones."""
        old = len(ends_of(local.before))
        self.order = list(range(old))
        for first, second in links:
            if second < old:
                self._annihilate(first, second)
        renamed = dict(links)
        self.order = [renamed[end] for end in self.order]
        self._sort()
        for first, second in sorted(links):
            if first >= old:
                self._create(first, second)
                self._sort()
        return self.state

    def _replace(self, terms: Iterable[tuple[Path, Array]]) -> None:
        total: PathAmplitudes = {}
        for path, amplitudes in terms:
            total[path] = total[path] + amplitudes if path in total else amplitudes
        self.state = total

    def _cross(self, k: int) -> None:
        """Exchange the ends at the places k and k + 1, by rule 1 or 3."""
        first, second = self.order[k : k + 2]
        kinds = self.kinds[first], self.kinds[second]
        self._replace(
            ((*path[: k + 1], b, *path[k + 2 :]), amplitudes * factor)
            for path, amplitudes in self.state.items()
            for b, factor in cross(path[k], path[k + 1], path[k + 2], *kinds, self.field).items()
        )
        self.order[k : k + 2] = second, first

    def _sort(self) -> None:
        order = self.order
        while order != sorted(order):
            self._cross(next(k for k in range(len(order)) if order[k] > order[k + 1]))

    def _annihilate(self, first: int, second: int) -> None:
        """Bring two ends together, and contract them by the transpose of rule 2."""
        k = self.order.index(first)
        for place in reversed(range(k + 1, self.order.index(second))):
            self._cross(place)
        kind = self.kinds[first]
        self._replace(
            (path[:k] + path[k + 2 :], amplitudes * create(path[k], kind, self.field)[path[k + 1]])
            for path, amplitudes in self.state.items()
            if path[k] == path[k + 2]
        )
        del self.order[k : k + 2]

    def _create(self, first: int, second: int) -> None:
        """Two new ends of one line, by rule 2."""
        k = sum(end < first for end in self.order)
        self._replace(
            ((*path[: k + 1], b, *path[k:]), amplitudes * factor)
            for path, amplitudes in self.state.items()
            for b, factor in create(path[k], self.kinds[first], self.field).items()
        )
        self.order[k:k] = first, second


SEXTET = Leg(pairs.SEXTET)

VertexEnd = tuple[int, int]
"""An index of a vertex, and which of its quark ends or of its antiquark ends is meant."""

QuarkFlow = tuple[tuple[VertexEnd, VertexEnd], ...]
"""The quark end and the antiquark end of each line."""


@dataclass(frozen=True, eq=False)
class VertexType:
    """A color object as factor · Σ sign · (quark lines between the ends of its indices)."""

    legs: tuple[Leg, ...]
    terms: tuple[tuple[int, QuarkFlow], ...]
    factor: Scalar = ONE
    divided_by_tr: bool = False

    @cached(1024)
    def weight(self, group: ColorGroup) -> Scalar:
        """The factor on normalized states. A gluon of norm one is tᵃ/√TR."""
        return self.factor * group.root_tr ** (self.legs.count(GLUON) - 2 * self.divided_by_tr)

    @cached(4096)
    def link(self, met: tuple[int, ...], new: tuple[int, ...]) -> Link:
        """The operator that sums the indices `met` with legs, and makes legs of the `new` ones."""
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
    """A vertex with the names of its indices."""

    type: VertexType
    indices: tuple[Index, ...]


def _line(*indices: int) -> QuarkFlow:
    """A quark line through these indices."""
    return tuple(((first, 0), (second, 0)) for first, second in pairwise(indices))


@cached(64)
def delta(leg: Leg) -> VertexType:
    quarks, antiquarks = leg.ends.count(1), leg.ends.count(-1)
    lines = [((0, k), (1, k)) for k in range(quarks)]
    lines += [((1, k), (0, k)) for k in range(antiquarks)]
    return VertexType((leg, leg.conjugate()), ((1, tuple(lines)),), divided_by_tr=leg == GLUON)


@cached(64)
def _epsilon(nc: int, bar: bool) -> VertexType:
    """The epsilon tensor. Its last index is the hidden leg, with the other ends in reverse."""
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
_TYPES = {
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


def network_vertices(network: Network, group: ColorGroup) -> tuple[Scalar, list[NetworkVertex]]:
    """The factor of a network on normalized states, and its vertices."""
    if any(name == "Tr" and len(indices) == 1 for name, indices in network.vertices):
        return ZERO, []
    found = []
    for number, color_object in enumerate(_with_columns(network.vertices)):
        for vertex in _as_vertices(color_object, f"line {number}"):
            found += _without_loops(vertex)
    factor = network.factor * _weight(tuple(vertex.type for vertex in found), group)
    return factor, found


@cached(4096)
def _weight(vertex_types: tuple[VertexType, ...], group: ColorGroup) -> Scalar:
    return prod((vertex_type.weight(group) for vertex_type in vertex_types), start=ONE)


def _with_columns(vertices: Sequence[ColorObject]) -> Iterator[ColorObject]:
    """Give each epsilon the index of its hidden leg. An Epsilon and an EpsilonBar share theirs."""
    names = [vertex.name for vertex in vertices]
    summed = min(names.count("Epsilon"), names.count("EpsilonBar"))
    for place, (name, indices) in enumerate(vertices):
        if name.startswith("Epsilon"):
            k = names[:place].count(name)
            indices = (*indices, f"column {k}" if k < summed else hidden_name(k - summed))
        yield ColorObject(name, indices)


def _as_vertices(color_object: ColorObject, line: str) -> list[NetworkVertex]:
    """A long line is cut into single generators, joined by indices named after the line."""
    name, indices = color_object
    if name in _TYPES:
        return [NetworkVertex(_TYPES[name], indices)]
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


def _without_loops(vertex: NetworkVertex) -> list[NetworkVertex]:
    """An index that is summed within one vertex goes through a delta."""
    indices, deltas = list(vertex.indices), []
    for place, index in enumerate(vertex.indices):
        if index in vertex.indices[:place]:
            indices[place] = f"{index} again"
            deltas.append(NetworkVertex(delta(vertex.type.legs[place]), (index, indices[place])))
    return [NetworkVertex(vertex.type, tuple(indices)), *deltas]


class Charge(NamedTuple):
    """The color charge of a leg, with its gluon index."""

    leg: int
    gluon: Index


def contracted(
    schedule: Schedule,
    vertices: Sequence[NetworkVertex],
    order: Sequence[Index],
    charges: Sequence[Charge] = (),
) -> Schedule:
    """Extend a schedule by vertices, and by charges in the order in which they act on each leg.

    The next vertex is always the one that adds the fewest legs, which keeps the space small. Its
    free indices go to their places in `order` at once, since a swap costs more in a larger space.
    """
    ranks = {name: rank for rank, name in enumerate(order)}
    vertices, charges = list(vertices), list(charges)
    while vertices or charges:
        ready = unique_everseen(charges, key=lambda charge: charge.leg) if charges else ()
        options: list[Charge | NetworkVertex] = [*ready, *vertices]
        chosen = min(options, key=lambda option: _growth(option, schedule.names))
        if isinstance(chosen, Charge):
            charges.remove(chosen)
            _radiate(schedule, chosen)
        else:
            vertices.remove(chosen)
            _attach(schedule, chosen, ranks)
    return schedule.arrange(order)


def _growth(option: NetworkVertex | Charge, names: list[Index]) -> tuple[bool, int]:
    """Whether it starts a new connected piece of the network, and how many legs it adds."""
    indices = (option.gluon,) if isinstance(option, Charge) else option.indices
    met = len([index for index in indices if index in names])
    return not met, len(indices) - 2 * met


def _radiate(schedule: Schedule, charge: Charge) -> None:
    """Emit the gluon, or absorb it if it is there already."""
    if charge.gluon not in schedule.names:
        schedule.emit(charge.leg, charge.gluon)
        return
    place = [name for name in schedule.names if name != charge.gluon].index(charge.leg)
    schedule.carry(charge.gluon, place + 1)
    schedule.act(Emit.of(schedule.parts[place]).transposed(), place, [charge.leg])


def _attach(schedule: Schedule, vertex: NetworkVertex, ranks: dict[Index, int]) -> None:
    """Bring together the legs that a vertex sums, and apply it. `ranks` orders the free indices."""
    vertex_type, indices = vertex
    met = [name for name in schedule.names if name in indices]
    rest = [name for name in schedule.names if name not in indices]
    free = sorted((name for name in indices if name in ranks), key=ranks.__getitem__)
    new = free + [name for name in indices if name not in met and name not in ranks]
    place = schedule.names.index(met[0]) if met else 0
    if free:
        place = _nearest_place(free[0], place, rest, ranks)
    schedule.arrange(rest[:place] + met + rest[place:])
    schedule.act(vertex_type.link(*(tuple(map(indices.index, x)) for x in (met, new))), place, new)
    for name in reversed(free[1:]):
        others = [other for other in schedule.names if other != name]
        schedule.carry(name, _nearest_place(name, schedule.names.index(name), others, ranks))


def _nearest_place(name: Index, place: int, others: list[Index], ranks: dict[Index, int]) -> int:
    """The place nearest to `place` at which a free index is in order with the other free ones."""
    free = [(k, ranks[other] < ranks[name]) for k, other in enumerate(others) if other in ranks]
    least = max((k + 1 for k, is_earlier in free if is_earlier), default=0)
    most = min((k for k, is_earlier in free if not is_earlier), default=len(others))
    return max(least, min(place, most))
