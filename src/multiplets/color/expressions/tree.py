"""A color expression as it is written. Plain numbers are worked out, and tensors are not.

Each `place` is where the part starts in the text, for messages to point at.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from multiplets.base.scalar import Scalar
from multiplets.color.traces.indices import Index


@dataclass(slots=True)
class ObjectNode:
    """A vertex. A delta of unknown kind or direction is changed in place once they are found."""

    name: str
    indices: tuple[Index, ...]
    place: int


@dataclass(slots=True)
class SumNode:
    terms: list[Node]
    places: list[int]


@dataclass(slots=True)
class ProductNode:
    """A number times factors. An index that is summed here means nothing outside."""

    number: Scalar
    factors: list[Node]
    places: list[int]


@dataclass(slots=True)
class PowerNode:
    """A power, a divisor or a root, whose base or exponent holds a vertex."""

    base: Node
    exponent: Node
    place: int


Node = Scalar | ObjectNode | SumNode | ProductNode | PowerNode


def factors(node: Node) -> Iterator[ObjectNode]:
    """Every vertex, in written order."""
    waiting = [node]
    while waiting:
        match waiting.pop():
            case ObjectNode() as factor:
                yield factor
            case SumNode(parts) | ProductNode(_, parts):
                waiting += reversed(parts)
            case PowerNode(base, exponent):
                waiting += exponent, base
