"""From the tree of a color expression to its tensor, one bracket at a time."""

from collections.abc import Sequence
from dataclasses import dataclass

from multiplets.base.errors import MultipletsError
from multiplets.base.scalar import Group, I, Scalar
from multiplets.base.text import Reader
from multiplets.color.structures import Index
from multiplets.color.syntax import numbers
from multiplets.color.syntax.tree import Factor, Node, Power, Product, Sum
from multiplets.color.tensor import Tensor


def vertex(name: str, indices: Sequence[Index], group: Group) -> Tensor:
    if name == "T":
        return Tensor._line(indices[:-2], indices[-2:], group)
    trace = Tensor._line(indices, (), group)
    if name in ("f", "d"):  # i f TR = Tr(a,b,c) - Tr(c,b,a), and d TR is their sum
        back = Tensor._line(indices[::-1], (), group)
        trace = (back - trace) * I if name == "f" else trace + back
    return trace if name == "Tr" else trace / group.TR


@dataclass(frozen=True)
class Evaluator:
    reader: Reader
    group: Group

    def number(self, node: Node) -> Scalar:
        return node if isinstance(node, Scalar) else self.tensor(node)._scalar()

    def tensor(self, node: Node) -> Tensor:
        match node:
            case Scalar():
                return Tensor._number(node, self.group)
            case Factor(name, indices, place):
                with self.reader.pointing(place):
                    if is_charge(node):
                        raise MultipletsError(
                            f"{name}({indices[0]}) is the color charge of leg {name[1:]}. Charges "
                            "act on the legs of a process: use `operator`."
                        )
                    return vertex(name, indices, self.group)
            case Sum():
                return _checked(self.sum(node))
            case Product():
                return self.product(node)
            case Power():
                return self.power(node)

    def sum(self, node: Sum) -> Tensor:
        terms = [self.tensor(term) for term in node.terms]
        if shaped := next((term for term in terms if term.indices), None):
            for term, place in zip(terms, node.places):
                if not term.indices and not term.is_zero():
                    with self.reader.pointing(place):
                        shaped._check_same_legs(term, "add")
        return Tensor.sum(terms)

    def product(self, node: Product) -> Tensor:
        value, *others = map(self.tensor, node.factors)
        for other in others:
            value = _checked(value * other)
        return value if node.number == 1 else _checked(value._scaled(node.number))

    def power(self, node: Power) -> Tensor:
        base = self.tensor(node.base)
        if base.indices:
            return base * base if node.exponent == 2 else base
        with self.reader.pointing(node.place):
            value = numbers.power(base._scalar(), self.number(node.exponent))
        return Tensor._number(value, self.group)


def is_charge(factor: Factor) -> bool:
    """T6 with more than one index is the sextet's delta or generator."""
    return factor.name[0] == "T" and factor.name[1:].isdigit() and len(factor.indices) == 1


def _checked(tensor: Tensor) -> Tensor:
    for part in tensor._parts:
        numbers.checked(part.factor)
    return tensor
