"""FeynCalc's generators with no quark indices, which get them from their order in a product."""

from collections.abc import Iterator

from multiplets.base.errors import MultipletsError
from multiplets.base.scalar import ONE
from multiplets.color.expressions.tree import Node, ObjectNode, ProductNode, SumNode, factors
from multiplets.color.traces.indices import Index


def is_matrix(node: Node) -> bool:
    return any(factor.name == "matrix" for factor in factors(node))


def threaded(node: Node, row: Index, column: Index, place: int, fresh: Iterator[Index]) -> Node:
    """The element of a matrix. What is no matrix stands for its multiple of the unit matrix."""
    if not is_matrix(node):
        return ProductNode(ONE, [node, ObjectNode("T", (row, column), place)], [place, place])
    match node:
        case ObjectNode(_, gluons, place):
            return ObjectNode("T", (*gluons, row, column), place)
        case SumNode(terms, places):
            return SumNode([threaded(term, row, column, place, fresh) for term in terms], places)
        case ProductNode(number, parts, places):
            chain, parts = [k for k, part in enumerate(parts) if is_matrix(part)], parts.copy()
            ends = [row, *(next(fresh) for _ in chain[1:]), column]
            for k, left, right in zip(chain, ends, ends[1:]):
                parts[k] = threaded(parts[k], left, right, places[k], fresh)
            return ProductNode(number, parts, places)
    raise MultipletsError("SUNT is a matrix, and has no power here. Write SUNT[a].SUNT[a].")
