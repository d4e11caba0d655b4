"""The kind of each index: checked where a color object fixes it, and inferred for a delta.

Each occurrence of an index is a *use*. Two uses that are summed have conjugate kinds, and so have
the two of a delta. A free index has the same kind in every term of a sum. These rules tie uses
together, and the kinds that are known spread along the ties.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

from more_itertools import flatten

from multiplets.base.exact_numbers import Scalar
from multiplets.base.notes import note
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
"""The deltas whose kinds are inferred, each with the default kind of its first index."""


@dataclass(slots=True, eq=False)
class _IndexUse:
    factor: ObjectNode
    index: Index
    kind: Kind | None
    ties: list[tuple[_IndexUse, bool]] = field(default_factory=list)
    """The uses whose kind follows from this one's, and whether it is the conjugate."""


_FreeUses = dict[Index, _IndexUse]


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
    """Check the tree's indices, resolve its deltas, and give its free legs in written order."""
    connections = _Connections(reader, syntax, evaluator)
    free = connections.free(tree)
    connections.settle(free, legs)
    return tuple(FreeIndex(name, use.kind or GLUON) for name, use in free.items())


class _Connections:
    def __init__(self, reader: Reader, syntax: Syntax, evaluator: Evaluator) -> None:
        self.reader, self.syntax, self.evaluator = reader, syntax, evaluator
        self.deltas: list[tuple[_IndexUse, _IndexUse]] = []
        self.known: list[_IndexUse] = []
        self.guessed = False

    def free(self, node: Node) -> _FreeUses:
        """The use of each index that a node leaves free."""
        match node:
            case Scalar():
                return {}
            case SumNode():
                return self.added(node)
            case ProductNode(_, parts, places):
                return self.multiplied(parts, places)
        assert isinstance(node, ObjectNode | PowerNode)
        return self.multiplied([node], [node.place])

    def multiplied(self, parts: Sequence[Node], places: Sequence[int]) -> _FreeUses:
        free: _FreeUses = {}
        summed = set()
        for part, place in zip(parts, places):
            for use in self.uses(part):
                if use.index in summed:
                    self.reader.fail(hints.thrice(use.index, use.factor), place)
                if use.index in free:
                    summed.add(use.index)
                    self.tie(free.pop(use.index), use, conjugate=True)
                else:
                    free[use.index] = use
        return free

    def uses(self, node: Node) -> list[_IndexUse]:
        """The uses that one factor brings to its product."""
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
        """The uses of a power. A square has each free index of its base twice, and so sums it."""
        if resolve(power.exponent, self.reader, self.syntax, self.evaluator, ()):
            self.reader.fail(hints.FREE_EXPONENT, power.place)
        power.exponent = self.evaluator.number(power.exponent)
        uses = self.uses(power.base)
        indices = [use.index for use in uses]
        free = [use for use in uses if indices.count(use.index) == 1]
        if not free or power.exponent == 1:
            return uses
        if power.exponent != 2:
            self.reader.fail(hints.FREE_BASE, power.place)
        return uses + free

    def added(self, node: SumNode) -> _FreeUses:
        first: _FreeUses = {}
        for term, place in zip(node.terms, node.places):
            uses = self.free(term)
            # A term with no free index fits if it is zero, which only its value can tell.
            if not first or not uses:
                first = first or uses
                continue
            if first.keys() != uses.keys() or any(
                use.kind and first[name].kind not in (None, use.kind) for name, use in uses.items()
            ):
                self.reader.fail(hints.unlike_terms(_describe(first), _describe(uses)), place)
            for name, use in uses.items():
                self.tie(first[name], use, conjugate=False)
        return first

    def tie(self, first: _IndexUse, second: _IndexUse, conjugate: bool) -> None:
        if first.kind and second.kind:
            if conjugate and second.kind is not first.kind.conjugate():
                uses = [(first.factor, first.kind), (second.factor, second.kind)]
                self.reader.fail(hints.clash(first.index, uses, self.syntax), second.factor.place)
            return
        first.ties.append((second, conjugate))
        second.ties.append((first, conjugate))
        self.known += [use for use in (first, second) if use.kind]

    def spread(self, start: _IndexUse) -> None:
        """Hand a use's kind on to all that are tied to it."""
        waiting = [start]
        while waiting:
            use = waiting.pop()
            assert use.kind
            while use.ties:
                other, conjugate = use.ties.pop()
                kind = use.kind.conjugate() if conjugate else use.kind
                if not other.kind:
                    other.kind = kind
                    waiting.append(other)
                elif other.kind is not kind:
                    message = hints.delta_clash(other.index, kind, other.kind)
                    self.reader.fail(message, other.factor.place)

    def settle(self, free: _FreeUses, legs: FreeIndices) -> None:
        """Give each delta its kinds: from its term, else from the legs, else by default."""
        for use in self.known:
            self.spread(use)
        for name, kind in legs:
            if name in free:
                self.decide(free[name], kind)
        for use in sorted([*free.values(), *flatten(self.deltas)], key=_is_no_quark_delta):
            if not use.kind:
                if use.factor.name == "Identity" and not self.guessed:
                    note(hints.identity(*use.factor.indices))
                    self.guessed = True
                self.decide(use, OPEN_DELTAS[use.factor.name])
        for first, second in self.deltas:
            self.rename(first, second)

    def decide(self, use: _IndexUse, kind: Kind) -> None:
        if not use.kind:
            use.kind = kind
            self.spread(use)

    def rename(self, first: _IndexUse, second: _IndexUse) -> None:
        """Turn a delta into the color object for its kinds: delta, T or T6."""
        factor = first.factor
        if factor.name == "quark delta" and first.kind not in (ROW, COLUMN):
            self.reader.fail(
                f"This is a delta of quarks, but {first.index} is a {first.kind} index.",
                factor.place,
            )
        assert first.kind
        factor.name, factor.indices = delta(first.kind, first.index, second.index)


def _is_no_quark_delta(use: _IndexUse) -> bool:
    return use.factor.name != "quark delta"


def _describe(uses: _FreeUses) -> str:
    return ", ".join(f"{use.kind or 'index'} {name}" for name, use in uses.items())
