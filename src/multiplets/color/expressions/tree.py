"""The tree of a color expression: sums, products and powers of color objects.

One tree serves the text that is read, the paper's formulas for projectors, and the formulas that
are printed. Plain numbers in it are worked out, and tensors are not. A tree that was read also
knows the `place` where each part starts in its text, for messages to point at.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from more_itertools import flatten

from multiplets.base.exact_numbers import ONE, Scalar
from multiplets.color.traces.indices import Index
from multiplets.color.traces.structures import ColorObject

if TYPE_CHECKING:
    import sympy

MINUS = -ONE


@dataclass(slots=True)
class ObjectNode:
    """A color object in a text. A delta is changed in place once its kinds are known."""

    name: str
    indices: tuple[Index, ...]
    place: int


@dataclass(slots=True)
class SymbolNode(ObjectNode):
    """A symbol of the user's, or a power that holds some. It has no index."""

    value: sympy.Expr

    @staticmethod
    def of(value: sympy.Expr, place: int) -> SymbolNode:
        return SymbolNode("symbol", (), place, value)


class ProductNode(NamedTuple):
    """A number times any factors. An index that is summed here means nothing outside."""

    number: Scalar
    factors: Factors
    places: tuple[int, ...] = ()


class SumNode(NamedTuple):
    """A whole formula, or a bracket among the factors of a product."""

    terms: tuple[ProductNode, ...]
    places: tuple[int, ...] = ()


@dataclass(slots=True)
class PowerNode:
    """A power, a divisor or a root in a text, whose base or exponent holds a color object."""

    base: Node
    exponent: Node
    place: int


Node = Scalar | ColorObject | ObjectNode | SumNode | ProductNode | PowerNode
Factors = tuple[Node, ...]


def leaves(node: Node) -> Iterator[ColorObject | ObjectNode]:
    """Every color object, from left to right."""
    waiting = [node]
    while waiting:
        match waiting.pop():
            case ColorObject() | ObjectNode() as leaf:
                yield leaf
            case SumNode(terms):
                waiting += reversed(terms)
            case ProductNode(_, factors):
                waiting += reversed(factors)
            case PowerNode(base, exponent):
                waiting += exponent, base


def objects_in_text(node: Node) -> Iterator[ObjectNode]:
    """The leaves of a tree that was read."""
    return (leaf for leaf in leaves(node) if isinstance(leaf, ObjectNode))


def has_symbols(node: Node) -> bool:
    return any(isinstance(leaf, SymbolNode) for leaf in leaves(node))


def indices_of(factors: Factors) -> list[Index]:
    """Each index once, from left to right."""
    return list(
        dict.fromkeys(k for leaf in leaves(ProductNode(ONE, factors)) for k in leaf.indices)
    )


def renamed(factors: Factors, names: Mapping[Index, Index]) -> Factors:
    """Color objects and brackets, with new names for some indices."""

    def changed(node: Node) -> Node:
        if isinstance(node, SumNode):
            terms = (ProductNode(term.number, renamed(term.factors, names)) for term in node.terms)
            return SumNode(tuple(terms))
        assert isinstance(node, ColorObject)
        return node.renamed(names)

    return tuple(map(changed, factors))


def by_coefficient(terms: Iterable[ProductNode]) -> SumNode:
    """The sum, with a bracket round the terms that share a coefficient up to its sign."""
    groups: dict[Scalar, list[ProductNode]] = {}
    for value, factors, _ in terms:
        if value in groups or -value not in groups:
            groups.setdefault(value, []).append(ProductNode(ONE, factors))
        else:
            groups[-value].append(ProductNode(MINUS, factors))
    return SumNode(tuple(flatten(times(value, members) for value, members in groups.items())))


def times(value: Scalar, terms: Sequence[ProductNode]) -> Sequence[ProductNode]:
    """A multiple of some terms, with a bracket where it needs one."""
    if value == ONE:
        return terms
    if len(terms) == 1 or value == MINUS:
        return [ProductNode(value * term.number, term.factors) for term in terms]
    return [ProductNode(value, (SumNode(tuple(terms)),))]
