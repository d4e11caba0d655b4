"""From the tree of a color expression to its value in the trace basis, one bracket at a time."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from multiplets.base.errors import MultipletsError
from multiplets.base.scalar import ColorGroup, Scalar
from multiplets.base.text import Reader
from multiplets.color.expressions import index_kinds, tree
from multiplets.color.expressions.tree import Node, ObjectNode, PowerNode, ProductNode, SumNode
from multiplets.color.traces import contraction, trace_sum
from multiplets.color.traces.color_objects import color_object
from multiplets.color.traces.indices import Index, Kind
from multiplets.color.traces.structures import ColorObject
from multiplets.color.traces.trace_sum import TraceSum


class Resolver(NamedTuple):
    """What P[label] and Q[label] are. Both functions take the letter and the label first."""

    kinds: Callable[[str, str, int], Sequence[Kind]]
    value: Callable[[str, str, Sequence[Index], ColorGroup], TraceSum]


@dataclass(frozen=True)
class Evaluator:
    reader: Reader
    group: ColorGroup
    resolver: Resolver | None = None

    def kinds(self, factor: ObjectNode) -> Sequence[Kind]:
        """The kind of each index of a vertex."""
        name, count = factor.name, len(factor.indices)
        if name.endswith("]"):
            return self.resolving(name).kinds(name[0], name[2:-1], count)
        return index_kinds.of_vertex(name, count)

    def projector(self, name: str, indices: Sequence[Index]) -> TraceSum:
        return self.resolving(name).value(name[0], name[2:-1], indices, self.group)

    def resolving(self, name: str) -> Resolver:
        if self.resolver is None:
            raise MultipletsError(f"{name} is a projector. Put this text in tensor(...).")
        return self.resolver

    def number(self, node: Node) -> Scalar:
        return node if isinstance(node, Scalar) else self.value(node).scalar()

    def value(self, node: Node) -> TraceSum:
        match node:
            case Scalar():
                return TraceSum.number(node, self.group)
            case ObjectNode():
                with self.reader.pointing(node.place):
                    return self.vertex(node)
            case SumNode():
                return _checked(self.sum(node))
            case ProductNode():
                return self.product(node)
            case PowerNode():
                return self.power(node)

    def vertex(self, factor: ObjectNode) -> TraceSum:
        name, indices = factor.name, factor.indices
        if is_charge(factor):
            raise MultipletsError(
                f"{name}({indices[0]}) is the color charge of leg {name[1:]}. Charges act on the "
                "legs of a process: use `operator`."
            )
        if name.endswith("]"):
            return self.projector(name, indices)
        return color_object(name, indices, self.group)

    def sum(self, node: SumNode) -> TraceSum:
        terms = [self.value(term) for term in node.terms]
        shaped = [term for term in terms if term.legs]
        plain = [(term, place) for term, place in zip(terms, node.places) if not term.legs]
        if not shaped or not plain:
            return trace_sum.total(terms)
        number = trace_sum.total([term for term, _ in plain])
        if number.parts:  # only numbers that add up to zero fit any indices
            with self.reader.pointing(next(place for term, place in plain if term.parts)):
                trace_sum.check_same_legs(shaped[0], number, "add")
        return trace_sum.total(shaped)

    def product(self, node: ProductNode) -> TraceSum:
        values = [self.value(factor) for factor in node.factors]
        pieces = [
            contraction.Piece(factor.name if isinstance(factor, ObjectNode) else "", value.names)
            for factor, value in zip(node.factors, values)
        ]
        order = contraction.order(pieces)
        pieces, value = [pieces[k] for k in order], values[order[0]]
        for done, k in enumerate(order[1:], 1):
            contraction.check_rest(pieces, done, value.size)
            value = _checked(contraction.product(value, values[k]))
        return value if node.number == 1 else _checked(value.scaled(node.number))

    def power(self, node: PowerNode) -> TraceSum:
        base = self.value(node.base)
        if base.legs:
            return _checked(contraction.product(base, base)) if node.exponent == 2 else base
        with self.reader.pointing(node.place):
            value = tree.power(base.scalar(), self.number(node.exponent))
        return TraceSum.number(value, self.group)


def is_charge(factor: ObjectNode | ColorObject) -> bool:
    """T6 with more than one index is the sextet's delta or generator."""
    return factor.name[0] == "T" and factor.name[1:].isdigit() and len(factor.indices) == 1


def _checked(value: TraceSum) -> TraceSum:
    for part in value.parts:
        tree.checked(part.factor)
    return value
