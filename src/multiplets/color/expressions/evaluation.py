"""The value of a color expression's tree in the trace basis, one bracket at a time.

The arithmetic on plain numbers is here too. It stops before a number grows past all use.
"""

from collections.abc import Callable, Mapping, Sequence
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from multiplets.base import limits
from multiplets.base.errors import MultipletsError
from multiplets.base.exact_numbers import ONE, ColorGroup, I, Scalar, common_multiple
from multiplets.base.text import Reader
from multiplets.color.expressions.tree import (
    Node,
    ObjectNode,
    PowerNode,
    ProductNode,
    SumNode,
    SymbolNode,
)
from multiplets.color.traces import contraction, few_terms, trace_sum
from multiplets.color.traces.color_objects import color_object
from multiplets.color.traces.indices import Index
from multiplets.color.traces.structures import ColorObject
from multiplets.color.traces.trace_sum import TraceSum


class Resolver(NamedTuple):
    """What the projectors P[label] and Q[label] are, which this package cannot build itself."""

    value: Callable[[str, str, Sequence[Index], ColorGroup], TraceSum]
    """From the letter, the label, the indices and the group to the projector."""

    check: Callable[[str, str, int], object] = lambda letter, label, count: None
    """Refuses a label that names no projector with this number of indices."""


@dataclass(frozen=True)
class Evaluator:
    """Works out trees in one group. With the reader of their text, errors point into that."""

    group: ColorGroup
    resolver: Resolver | None = None
    reader: Reader | None = None

    def value(self, node: Node) -> TraceSum:
        match node:
            case Scalar():
                return TraceSum.number(node, self.group)
            case ColorObject():
                return self._object(node)
            case ObjectNode():
                with self.pointing(node.place):
                    return self._object(node)
            case SumNode():
                return _checked_factors(self._sum(node))
            case ProductNode():
                return self._product(node)
            case PowerNode():
                return self._power(node)

    def number(self, node: Node) -> Scalar:
        """The value of a tree with no free index."""
        return node if isinstance(node, Scalar) else self.value(node).scalar()

    def projector(self, name: str, indices: Sequence[Index]) -> TraceSum:
        """The value of a name such as P[27] on these indices."""
        return self._resolver(name).value(name[0], name[2:-1], indices, self.group)

    def check_projector(self, name: str, count: int) -> None:
        self._resolver(name).check(name[0], name[2:-1], count)

    def pointing(self, place: int) -> AbstractContextManager[object]:
        """A context whose errors point at this place in the text."""
        return self.reader.pointing(place) if self.reader else nullcontext()

    def _resolver(self, name: str) -> Resolver:
        if self.resolver is None:
            raise MultipletsError(f"{name} is a projector. Put this text in tensor(...).")
        return self.resolver

    def _object(self, factor: ColorObject | ObjectNode) -> TraceSum:
        name, indices = factor.name, factor.indices
        if isinstance(factor, SymbolNode):
            raise MultipletsError(
                f"The symbol {factor.value} cannot stand in an exponent, or be added to a tensor "
                "with free indices."
            )
        if is_charge(factor):
            raise MultipletsError(
                f"{name} is the color charge of leg {name[1:]}. Charges act on the legs of a "
                "process: use `operator`."
            )
        if is_projector(factor):
            return self.projector(name, indices)
        return color_object(name, indices, self.group)

    def _sum(self, node: SumNode) -> TraceSum:
        terms = [self.value(term) for term in node.terms]
        tensors = [term for term in terms if term.legs]
        if not tensors or len(tensors) == len(terms):
            return trace_sum.total(terms)
        number = trace_sum.total([term for term in terms if not term.legs])
        if number.parts:  # only numbers that add up to zero fit any indices
            places = (at for at, term in zip(node.places, terms) if term.parts and not term.legs)
            with self.pointing(next(places, 0)):
                trace_sum.check_same_legs(tensors[0], number, "add")
        return trace_sum.total(tensors)

    def _product(self, node: ProductNode) -> TraceSum:
        if not node.factors:
            return self.value(node.number)
        factors = [self._unless_plain(factor) for factor in node.factors]
        pieces = [
            contraction.Piece(getattr(written, "name", ""), factor.names)
            for written, factor in zip(node.factors, factors)
        ]
        order = contraction.order(pieces)
        factors, pieces = [factors[k] for k in order], [pieces[k] for k in order]
        value, first = few_terms.start(factors, self.group)
        for done, factor in enumerate(factors[first:], first):
            contraction.check_rest(pieces, done, value.size)
            alone, _ = few_terms.start([factor], self.group)
            value = _checked_factors(contraction.product(value, alone))
        return _checked_factors(value if node.number == 1 else value.scaled(node.number))

    def _unless_plain(self, node: Node) -> TraceSum | ColorObject:
        """The value of a factor, unless it is a color object that `few_terms` takes as it is."""
        if isinstance(node, ColorObject | ObjectNode) and few_terms.takes(node.name, node.indices):
            return ColorObject(node.name, node.indices)
        return self.value(node)

    def _power(self, node: PowerNode) -> TraceSum:
        base = self.value(node.base)
        if base.legs:  # then the exponent is 1 or 2, as `index_kinds` has made sure
            return _checked_factors(contraction.product(base, base)) if node.exponent == 2 else base
        with self.pointing(node.place):
            value = power(base.scalar(), self.number(node.exponent))
        return TraceSum.number(value, self.group)


def is_charge(factor: ObjectNode | ColorObject) -> bool:
    """Whether it is the color charge of a leg, as T2(a) is. T6(a,m,n) is the sextet's generator."""
    return factor.name[0] == "T" and factor.name[1:].isdigit() and len(factor.indices) == 1


def is_projector(factor: ObjectNode | ColorObject) -> bool:
    """Whether it is a P[label] or a Q[label]."""
    return factor.name.endswith("]")


def _checked_factors(value: TraceSum) -> TraceSum:
    for part in value.parts:
        checked(part.factor)
    return value


@lru_cache(maxsize=64)
def constants(group: ColorGroup) -> Mapping[str, Scalar]:
    nc, tr = group.Nc, group.TR
    casimirs = {"CA": 2 * tr * nc, "CF": tr * (nc - 1 / nc)}
    return {"I": I, "Nc": nc, "TR": tr, "NA": nc * nc - 1, **casimirs}


def checked(value: Scalar, exponent: int = 1, subject: str = "This number") -> Scalar:
    """The value, if neither it nor its power is too large."""
    limits.ROOTS.check(len(value.terms), subject)
    for (roots, half_tr), ratio in value.terms.items():
        degree = max(abs(half_tr) // 2, *(poly.degree() for poly in ratio))
        degree += sum(len(root) - 1 for root in roots) // 2
        bits = max(abs(poly.height_bits()) for poly in ratio) - 1 + len(roots)
        limits.DEGREE.check(degree * exponent, subject, up_to=True)
        limits.DIGITS.check(bits * exponent * 3 // 10, subject, up_to=True)
    return value


def doubled(exponent: Scalar) -> int:
    """Twice an exponent, if it is one that is allowed."""
    if (halves := (2 * exponent).integer()) is None:
        raise MultipletsError(f"An exponent is a whole number or half of one, not {exponent}.")
    limits.EXPONENT.check(abs(halves) // 2, "This power")
    return halves


def power(base: Scalar, exponent: Scalar) -> Scalar:
    halves = doubled(exponent)
    base, whole = (base.sqrt(), halves) if halves % 2 else (base, halves // 2)
    if whole < 0:
        base = base.inverse()
    if whole == 0:
        return ONE
    value = checked(base, abs(whole), "This power")
    # Terms that differ only in their roots mix, and so come to share a denominator.
    for half_tr in {half_tr for _, half_tr in base.terms}:
        bottoms = (bottom for unit, (_, bottom) in base.terms.items() if unit[1] == half_tr)
        limits.DEGREE.check(common_multiple(bottoms).degree() * abs(whole), "This power")
    # How a power of a sum grows shows only on the way, so each step is a forecast of the whole.
    done = 1
    for digit in f"{abs(whole):b}"[1:]:
        value, done = checked(value * value, subject="A step of this power"), 2 * done
        if digit == "1":
            value, done = value * base, done + 1
        checked(value, abs(whole) // done, "This power")
    return value
