"""The kind of each index: checked where a vertex fixes it, and found where a delta leaves it open.

Each place of an index in a vertex is an end. Two ends that are summed, and the two ends of a
delta, have conjugate kinds. A free index has the same kind in every term of a sum.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from multiplets.base.scalar import Scalar
from multiplets.base.text import Reader
from multiplets.color.structures import COLUMN, GLUON, ROW, Index, Kind, Leg, Legs
from multiplets.color.syntax.tree import Factor, Node, Power, Product, Sum

Signature = Callable[[str, int], Sequence[Kind]]
"""The kinds of the indices of a vertex, from its name and their number."""

OPEN_DELTAS = ("any delta", "Identity")


def signature(name: str, count: int) -> Sequence[Kind]:
    if name == "T":
        return [GLUON] * (count - 2) + [ROW, COLUMN]
    return [GLUON] * count


@dataclass(slots=True, eq=False)
class _End:
    factor: Factor
    index: Index
    kind: Kind | None
    ties: list[tuple[_End, bool]] = field(default_factory=list)
    """The ends whose kind follows from this one's, and whether it is the conjugate."""


Ends = dict[Index, _End]


def resolve(tree: Node, reader: Reader, kinds: Signature, legs: Legs = ()) -> Legs:
    """Check the tree's indices, settle its deltas, and give its free legs in written order."""
    wiring = _Wiring(reader, kinds)
    free = wiring.free(tree)
    wiring.settle([(free[name], kind) for name, kind in legs if name in free])
    return tuple(Leg(name, end.kind or GLUON) for name, end in free.items())


class _Wiring:
    def __init__(self, reader: Reader, kinds: Signature) -> None:
        self.reader, self.kinds = reader, kinds
        self.deltas: list[tuple[_End, _End]] = []
        self.known: list[_End] = []

    def free(self, node: Node) -> Ends:
        if isinstance(node, Scalar):
            return {}
        if isinstance(node, Sum):
            return self.added(node)
        product = node if isinstance(node, Product) else None
        parts = zip(product.factors, product.places) if product else [(node, node.place)]  # type: ignore[union-attr]
        free: Ends = {}
        summed = set()
        for part, place in parts:
            for end in self.ends(part):
                if end.index in summed:
                    self.reader.fail(
                        f"The index {end.index} occurs more than twice in one term.", place
                    )
                if end.index in free:
                    summed.add(end.index)
                    self.tie(free.pop(end.index), end, conjugate=True)
                else:
                    free[end.index] = end
        return free

    def ends(self, node: Node) -> list[_End]:
        """The ends that one factor brings to its product."""
        if isinstance(node, Power):
            return self.raised(node)
        if not isinstance(node, Factor):
            return list(self.free(node).values())
        if node.name in OPEN_DELTAS:
            first, second = (_End(node, index, None) for index in node.indices)
            self.deltas.append((first, second))
            self.tie(first, second, conjugate=True)
            return [first, second]
        with self.reader.pointing(node.place):
            kinds = self.kinds(node.name, len(node.indices))
        return [_End(node, index, kind) for index, kind in zip(node.indices, kinds)]

    def raised(self, power: Power) -> list[_End]:
        if self.free(power.exponent):
            self.reader.fail("An exponent cannot have free indices.", power.place)
        ends = self.ends(power.base)
        indices = [end.index for end in ends]
        free = [end for end in ends if indices.count(end.index) == 1]
        if not free or power.exponent == 1:
            return ends
        if power.exponent != 2:
            self.reader.fail(
                "A tensor with free indices can only be squared: it is no divisor, and has no "
                "root or other power.",
                power.place,
            )
        return ends + free

    def added(self, node: Sum) -> Ends:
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
                self.reader.fail(
                    "Cannot add tensors with different free indices: "
                    f"{_describe(first)}, and {_describe(ends)}.",
                    place,
                )
            for name, end in ends.items():
                self.tie(first[name], end, conjugate=False)
        return first

    def tie(self, first: _End, second: _End, conjugate: bool) -> None:
        if first.kind and second.kind:
            self.check(first, second, conjugate)
            return
        first.ties.append((second, conjugate))
        second.ties.append((first, conjugate))
        self.known += [end for end in (first, second) if end.kind]

    def check(self, first: _End, second: _End, conjugate: bool) -> None:
        assert first.kind
        if second.kind is not (first.kind.conjugate() if conjugate else first.kind):
            self.reader.fail(
                f"The index {second.index} is used as a {first.kind} and as a {second.kind} index. "
                "A sum joins two gluons, or a row with a column.",
                second.factor.place,
            )

    def spread(self, start: _End) -> None:
        """Hand an end's kind on to all that are tied to it."""
        waiting = [start]
        while waiting:
            end = waiting.pop()
            assert end.kind
            while end.ties:
                other, conjugate = end.ties.pop()
                if other.kind:
                    self.check(end, other, conjugate)
                else:
                    other.kind = end.kind.conjugate() if conjugate else end.kind
                    waiting.append(other)

    def settle(self, outside: Sequence[tuple[_End, Kind]]) -> None:
        """The term decides a delta first, then the process. One left open joins gluons."""
        for end in self.known:
            self.spread(end)
        for end, kind in [*outside, *((first, GLUON) for first, _ in self.deltas)]:
            if not end.kind:
                end.kind = kind
                self.spread(end)
        for first, second in self.deltas:
            first.factor.name = "delta" if first.kind is GLUON else "T"
            if first.kind is COLUMN:
                first.factor.indices = second.index, first.index


def _describe(ends: Ends) -> str:
    return ", ".join(f"{end.kind or 'index'} {name}" for name, end in ends.items())
