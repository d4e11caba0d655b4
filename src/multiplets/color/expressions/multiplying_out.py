"""A color expression multiplied out into products of vertices, with no trace reduced."""

from collections import Counter
from collections.abc import Sequence
from itertools import count, product
from typing import NamedTuple

from more_itertools import flatten

from multiplets.base import limits
from multiplets.base.scalar import ONE, ZERO, Scalar
from multiplets.color.expressions import tree
from multiplets.color.expressions.evaluation import Evaluator, is_charge
from multiplets.color.expressions.tree import (
    Node,
    ObjectNode,
    PowerNode,
    ProductNode,
    SumNode,
    factors,
)
from multiplets.color.traces.indices import Index
from multiplets.color.traces.structures import ColorObject


class Network(NamedTuple):
    """A number times vertices. Each index occurs once, and is free, or twice, and is summed."""

    factor: Scalar
    vertices: tuple[ColorObject, ...]

    def free(self) -> list[Index]:
        return [index for index, times in _occurrences(self).items() if times == 1]


def multiplied_out(tree: Node, evaluator: Evaluator) -> list[Network]:
    """The diagrams of a tree, in written order. Summed indices of brackets get names like a#1."""
    tree = _without_powers(tree, evaluator)
    diagrams, vertices = _size(tree)
    limits.PRODUCTS.check(diagrams, "Multiplied out, this expression")
    limits.VERTICES.check(vertices, "Multiplied out, this expression")
    return _Multiplier(evaluator).of(tree)


def _without_powers(node: Node, evaluator: Evaluator) -> Node:
    """Squares and powers of charges become products. Any other power is a plain number."""
    match node:
        case SumNode(terms, places):
            return SumNode([_without_powers(term, evaluator) for term in terms], places)
        case ProductNode(number, parts, places):
            return ProductNode(number, [_without_powers(part, evaluator) for part in parts], places)
        case PowerNode(base, exponent, place):
            times = evaluator.number(exponent).integer() or 0
            if times in (1, 2) or (times > 0 and any(map(is_charge, factors(base)))):
                limits.VERTICES.check(times, "This power")
                bracket = ProductNode(ONE, [_without_powers(base, evaluator)], [place])
                return _Repeated(ONE, [bracket] * times, [place] * times)
            return evaluator.number(node)
    return node


class _Repeated(ProductNode):
    """A product of equal factors, whose size is known from one of them."""


def _size(node: Node) -> tuple[int, int]:
    """How many diagrams there will be, and how many vertices in all."""
    if isinstance(node, SumNode):
        sizes = [_size(term) for term in node.terms]
        return sum(n for n, _ in sizes), sum(vertices for _, vertices in sizes)
    if not isinstance(node, ProductNode):
        return 1, int(isinstance(node, ObjectNode))
    if isinstance(node, _Repeated):
        sizes = [_size(node.factors[0])] * len(node.factors)
    else:
        sizes = [_size(factor) for factor in node.factors]
    total = 1
    for n, _ in sizes:
        total *= n
        if total > 10**100:  # not worth multiplying on
            limits.PRODUCTS.check(float("inf"), "Multiplied out, this expression")
    vertices = sum(total // n * vertices for n, vertices in sizes)
    return total, vertices


class _Multiplier:
    def __init__(self, evaluator: Evaluator) -> None:
        self.evaluator, self.serial = evaluator, count(1)

    def of(self, node: Node) -> list[Network]:
        match node:
            case ObjectNode(name, indices):
                return [Network(ONE, (ColorObject(name, indices),))]
            case SumNode():
                return self.sum(node)
            case ProductNode(number, parts):
                choices = [self.bracket(part) for part in parts]
                return [_joined(number, chosen) for chosen in product(*choices)] if number else []
        assert isinstance(node, Scalar)
        return [Network(node, ())] if node else []

    def sum(self, node: SumNode) -> list[Network]:
        terms = [self.of(term) for term in node.terms]
        plain = [k for k, diagrams in enumerate(terms) if diagrams and not diagrams[0].free()]
        shaped = [diagrams for diagrams in terms if diagrams and diagrams[0].free()]
        values = (self.evaluator.number(node.terms[k]) for k in plain)
        if shaped and sum(values, ZERO) != 0:
            message = "Cannot add a number to a tensor with free indices."
            self.evaluator.reader.fail(message, node.places[plain[0]])
        return list(flatten(shaped or terms))

    def bracket(self, node: Node) -> list[Network]:
        """The diagrams of one factor, with the indices that it sums kept to itself."""
        if isinstance(node, ObjectNode):
            return self.of(node)
        serial = next(self.serial)
        return [_renamed(diagram, serial) for diagram in self.of(node)]


def _occurrences(diagram: Network) -> Counter[Index]:
    return Counter(index for vertex in diagram.vertices for index in vertex.indices)


def _renamed(diagram: Network, serial: int) -> Network:
    summed = [index for index, times in _occurrences(diagram).items() if times == 2]
    names = {index: f"{index}#{serial}" for index in summed if "#" not in str(index)}
    vertices = (
        ColorObject(name, tuple(names.get(index, index) for index in indices))
        for name, indices in diagram.vertices
    )
    return Network(diagram.factor, tuple(vertices)) if names else diagram


def _joined(number: Scalar, diagrams: Sequence[Network]) -> Network:
    for diagram in diagrams:
        if diagram.factor is not ONE:
            number = tree.checked(number * diagram.factor)
    return Network(number, tuple(vertex for diagram in diagrams for vertex in diagram.vertices))
