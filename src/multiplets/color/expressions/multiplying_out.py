"""A color expression multiplied out into a sum of networks, with no index summed.

This is for the 6j symbols, which contract a network without going through the trace basis.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import count, product
from typing import TYPE_CHECKING, NamedTuple

from more_itertools import flatten

from multiplets.base import limits
from multiplets.base.errors import MultipletsError
from multiplets.base.exact_numbers import ONE, ZERO, Scalar
from multiplets.color.expressions.evaluation import Evaluator, checked, doubled, is_charge
from multiplets.color.expressions.tree import (
    Node,
    ObjectNode,
    PowerNode,
    ProductNode,
    SumNode,
    SymbolNode,
    has_symbols,
    leaves,
)
from multiplets.color.traces.indices import Index
from multiplets.color.traces.structures import ColorObject

if TYPE_CHECKING:
    import sympy

_SUBJECT = "Multiplied out, this expression"


class Network(NamedTuple):
    """A number times color objects. An index that occurs once is free, and twice is summed."""

    factor: Scalar
    vertices: tuple[ColorObject, ...]
    symbols: tuple[sympy.Expr, ...] = ()
    """More factors, in the user's own symbols."""

    def free(self) -> list[Index]:
        return _occurring(self, times=1)


def multiplied_out(tree: Node, evaluator: Evaluator) -> list[Network]:
    """The networks of a tree, in written order. Summed indices of brackets get names like a#1."""
    tree = _without_powers(tree, evaluator)
    networks, vertices = _size(tree)
    limits.PRODUCTS.check(networks, _SUBJECT)
    limits.VERTICES.check(vertices, _SUBJECT)
    return _networks(tree, evaluator, count(1))


def _without_powers(node: Node, evaluator: Evaluator) -> Node:
    """Squares and powers of charges become products. Any other power is a number or a symbol."""

    def in_product(term: ProductNode) -> ProductNode:
        return term._replace(factors=tuple(_without_powers(f, evaluator) for f in term.factors))

    match node:
        case SumNode(terms, places):
            return SumNode(tuple(map(in_product, terms)), places)
        case ProductNode():
            return in_product(node)
        case PowerNode(base, exponent, place):
            times = evaluator.number(exponent).integer() or 0
            if times in (1, 2) or any(map(is_charge, leaves(base))):
                if times < 1:
                    with evaluator.pointing(place):
                        raise MultipletsError(
                            "Charges have only the powers 1, 2, 3, ...: they are no divisor, and "
                            "have no root."
                        )
                limits.VERTICES.check(times, "This power")
                return ProductNode(ONE, (in_product(ProductNode(ONE, (base,))),) * times)
            return _in_symbols(node, evaluator) if has_symbols(base) else evaluator.number(node)
    return node


def _in_symbols(power: PowerNode, evaluator: Evaluator) -> SymbolNode:
    """A power whose base holds symbols, and neither a charge nor a free index."""
    import sympy

    with evaluator.pointing(power.place):
        halves, base = doubled(evaluator.number(power.exponent)), sympy.S.Zero
        for factor, vertices, symbols in multiplied_out(power.base, evaluator):
            number = evaluator.number(ProductNode(factor, vertices))
            base += checked(number, abs(halves) // 2, "This power").sympy() * sympy.Mul(*symbols)
        if halves < 0 and base == 0:
            raise MultipletsError("This divisor is zero.")
    return SymbolNode.of(base ** sympy.Rational(halves, 2), power.place)


def _size(node: Node) -> tuple[int, int]:
    """How many networks there will be, and how many vertices in all."""
    if isinstance(node, SumNode):
        sizes = [_size(term) for term in node.terms]
        return sum(n for n, _ in sizes), sum(vertices for _, vertices in sizes)
    if not isinstance(node, ProductNode):
        return 1, int(not isinstance(node, Scalar))
    sizes, total = [], 1
    for k, factor in enumerate(node.factors):  # those of a power are one object, measured once
        sizes.append(sizes[-1] if k and factor is node.factors[k - 1] else _size(factor))
        total *= sizes[-1][0]
        if total > 10**100:  # not worth multiplying on
            limits.PRODUCTS.check(float("inf"), _SUBJECT)
    return total, sum(total // n * vertices for n, vertices in sizes)


def _networks(node: Node, evaluator: Evaluator, serials: Iterator[int]) -> list[Network]:
    def of_factor(factor: Node) -> list[Network]:
        """A bracket keeps the indices that it sums to itself."""
        if isinstance(factor, ObjectNode):
            return _networks(factor, evaluator, serials)
        serial = next(serials)
        return [_tagged(network, serial) for network in _networks(factor, evaluator, serials)]

    match node:
        case SymbolNode():
            return [Network(ONE, (), (node.value,))]
        case ObjectNode(name, indices):
            return [Network(ONE, (ColorObject(name, indices),))]
        case ProductNode(number, factors):
            choices = [of_factor(factor) for factor in factors]
            return [_joined(number, chosen) for chosen in product(*choices)] if number else []
        case SumNode():
            terms = [_networks(term, evaluator, serials) for term in node.terms]
            numbers = [k for k, term in enumerate(terms) if term and not term[0].free()]
            tensors = [term for term in terms if term and term[0].free()]
            if tensors and sum((evaluator.number(node.terms[k]) for k in numbers), ZERO) != 0:
                with evaluator.pointing(node.places[numbers[0]]):
                    raise MultipletsError("Cannot add a number to a tensor with free indices.")
            return list(flatten(tensors or terms))
    assert isinstance(node, Scalar)
    return [Network(node, ())] if node else []


def _occurring(network: Network, times: int) -> list[Index]:
    counts = Counter(index for vertex in network.vertices for index in vertex.indices)
    return [index for index, found in counts.items() if found == times]


def _tagged(network: Network, serial: int) -> Network:
    """The network with a serial number on each summed index that has none yet."""
    summed = (index for index in _occurring(network, times=2) if "#" not in str(index))
    names: dict[Index, Index] = {index: f"{index}#{serial}" for index in summed}
    vertices = (vertex.renamed(names) for vertex in network.vertices)
    return network._replace(vertices=tuple(vertices)) if names else network


def _joined(number: Scalar, networks: Sequence[Network]) -> Network:
    for network in networks:
        if network.factor is not ONE:
            number = checked(number * network.factor)
    vertices = tuple(vertex for network in networks for vertex in network.vertices)
    return Network(number, vertices, tuple(x for network in networks for x in network.symbols))
