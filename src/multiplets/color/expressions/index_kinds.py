"""The kind of each index: checked where a vertex fixes it, and found where a delta leaves it open.

Each place of an index in a vertex is an end. Two ends that are summed, and the two ends of a
delta, have conjugate kinds. A free index has the same kind in every term of a sum.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

from more_itertools import flatten

from multiplets.base.notes import note
from multiplets.base.scalar import Scalar
from multiplets.base.text import Reader
from multiplets.color.expressions import hints
from multiplets.color.expressions.dialects import Syntax
from multiplets.color.expressions.evaluation import Evaluator, is_projector
from multiplets.color.expressions.tree import Node, ObjectNode, PowerNode, ProductNode, SumNode
from multiplets.color.traces.indices import (
    ANTISEXTET,
    COLUMN,
    GLUON,
    ROW,
    SEXTET,
    FreeIndex,
    FreeIndices,
    Index,
    Kind,
    delta,
)

OPEN_DELTAS = {"quark delta": ROW, "any delta": GLUON, "Identity": GLUON}
"""The deltas that their term decides, each with its first index's kind where nothing does."""


@dataclass(slots=True, eq=False)
class _IndexUse:
    factor: ObjectNode
    index: Index
    kind: Kind | None
    ties: list[tuple[_IndexUse, bool]] = field(default_factory=list)
    """The ends whose kind follows from this one's, and whether it is the conjugate."""


Ends = dict[Index, _IndexUse]


def of_object(name: str, count: int) -> Sequence[Kind]:
    """The kind of each index of a color object, a projector or a charge."""
    if name.startswith("Q["):
        return [ROW] * (count // 2) + [COLUMN] * (count // 2)
    if name in ("Epsilon", "EpsilonBar"):
        return [ROW if name == "Epsilon" else COLUMN] * count
    if name in ("K6", "K6Bar"):
        return (SEXTET, COLUMN, COLUMN) if name == "K6" else (ANTISEXTET, ROW, ROW)
    if name in ("T", "T6") and count > 1:
        return [GLUON] * (count - 2) + ([ROW, COLUMN] if name == "T" else [SEXTET, ANTISEXTET])
    return [GLUON] * count


def resolve(
    tree: Node, reader: Reader, syntax: Syntax, evaluator: Evaluator, legs: FreeIndices
) -> FreeIndices:
    """Check the tree's indices, settle its deltas, and give its free legs in written order."""
    connections = _Connections(reader, syntax, evaluator)
    free = connections.free(tree)
    connections.settle(free, legs)
    return tuple(FreeIndex(name, end.kind or GLUON) for name, end in free.items())


class _Connections:
    def __init__(self, reader: Reader, syntax: Syntax, evaluator: Evaluator) -> None:
        self.reader, self.syntax, self.evaluator = reader, syntax, evaluator
        self.deltas: list[tuple[_IndexUse, _IndexUse]] = []
        self.known: list[_IndexUse] = []
        self.guessed = False

    def free(self, node: Node) -> Ends:
        match node:
            case Scalar():
                return {}
            case SumNode():
                return self.added(node)
            case ProductNode(_, parts, places):
                return self.multiplied(parts, places)
        assert isinstance(node, ObjectNode | PowerNode)
        return self.multiplied([node], [node.place])

    def multiplied(self, parts: Sequence[Node], places: Sequence[int]) -> Ends:
        free: Ends = {}
        summed = set()
        for part, place in zip(parts, places):
            for end in self.ends(part):
                if end.index in summed:
                    self.reader.fail(hints.thrice(end.index, end.factor), place)
                if end.index in free:
                    summed.add(end.index)
                    self.tie(free.pop(end.index), end, conjugate=True)
                else:
                    free[end.index] = end
        return free

    def ends(self, node: Node) -> list[_IndexUse]:
        """The ends that one factor brings to its product."""
        if isinstance(node, PowerNode):
            return self.raised(node)
        if not isinstance(node, ObjectNode):
            return list(self.free(node).values())
        if node.name in OPEN_DELTAS:
            first, second = (_IndexUse(node, index, None) for index in node.indices)
            self.deltas.append((first, second))
            self.tie(first, second, conjugate=True)
            return [first, second]
        if is_projector(node):
            with self.reader.pointing(node.place):
                self.evaluator.check_projector(node.name, len(node.indices))
        kinds = of_object(node.name, len(node.indices))
        return [_IndexUse(node, index, kind) for index, kind in zip(node.indices, kinds)]

    def raised(self, power: PowerNode) -> list[_IndexUse]:
        if resolve(power.exponent, self.reader, self.syntax, self.evaluator, ()):
            self.reader.fail(hints.FREE_EXPONENT, power.place)
        power.exponent = self.evaluator.number(power.exponent)
        ends = self.ends(power.base)
        indices = [end.index for end in ends]
        free = [end for end in ends if indices.count(end.index) == 1]
        if not free or power.exponent == 1:
            return ends
        if power.exponent != 2:
            self.reader.fail(hints.FREE_BASE, power.place)
        return ends + free

    def added(self, node: SumNode) -> Ends:
        first: Ends = {}
        for term, place in zip(node.terms, node.places):
            ends = self.free(term)
            # A term with no free index fits if it is zero, which only its value can tell.
            if not first or not ends:
                first = first or ends
                continue
            if first.keys() != ends.keys() or any(
                end.kind and first[name].kind not in (None, end.kind) for name, end in ends.items()
            ):
                self.reader.fail(hints.unlike_terms(_describe(first), _describe(ends)), place)
            for name, end in ends.items():
                self.tie(first[name], end, conjugate=False)
        return first

    def tie(self, first: _IndexUse, second: _IndexUse, conjugate: bool) -> None:
        if first.kind and second.kind:
            if conjugate and second.kind is not first.kind.conjugate():
                ends = [(first.factor, first.kind), (second.factor, second.kind)]
                self.reader.fail(hints.clash(first.index, ends, self.syntax), second.factor.place)
            return
        first.ties.append((second, conjugate))
        second.ties.append((first, conjugate))
        self.known += [end for end in (first, second) if end.kind]

    def spread(self, start: _IndexUse) -> None:
        """Hand an end's kind on to all that are tied to it."""
        waiting = [start]
        while waiting:
            end = waiting.pop()
            assert end.kind
            while end.ties:
                other, conjugate = end.ties.pop()
                kind = end.kind.conjugate() if conjugate else end.kind
                if not other.kind:
                    other.kind = kind
                    waiting.append(other)
                elif other.kind is not kind:
                    message = hints.delta_clash(other.index, kind, other.kind)
                    self.reader.fail(message, other.factor.place)

    def settle(self, free: Ends, legs: FreeIndices) -> None:
        """The term decides a delta first, then the process, then the way that it is written."""
        for end in self.known:
            self.spread(end)
        for name, kind in legs:
            if name in free:
                self.decide(free[name], kind)
        for end in sorted([*free.values(), *flatten(self.deltas)], key=_is_no_quark_delta):
            if not end.kind:
                if end.factor.name == "Identity" and not self.guessed:
                    note(hints.IDENTITY)
                    self.guessed = True
                self.decide(end, OPEN_DELTAS[end.factor.name])
        for first, second in self.deltas:
            self.rename(first, second)

    def decide(self, end: _IndexUse, kind: Kind) -> None:
        if not end.kind:
            end.kind = kind
            self.spread(end)

    def rename(self, first: _IndexUse, second: _IndexUse) -> None:
        """Make a delta the vertex that its kinds have turned out to be."""
        factor = first.factor
        if factor.name == "quark delta" and first.kind not in (ROW, COLUMN):
            self.reader.fail(
                f"This is a delta of quarks, but {first.index} is a {first.kind} index.",
                factor.place,
            )
        assert first.kind
        factor.name, factor.indices = delta(first.kind, first.index, second.index)


def _is_no_quark_delta(end: _IndexUse) -> bool:
    return end.factor.name != "quark delta"


def _describe(ends: Ends) -> str:
    return ", ".join(f"{end.kind or 'index'} {name}" for name, end in ends.items())
