"""A color expression as it is written. Plain numbers are worked out, and tensors are not.

Each `place` is where the part starts in the text, for messages to point at.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache

from multiplets.base import limits
from multiplets.base.errors import MultipletsError
from multiplets.base.scalar import ONE, ColorGroup, I, Scalar, common_multiple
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


# Arithmetic on the numbers of an expression, which stops before they grow past all use.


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
        limits.DEGREE.check(degree * exponent, subject)
        limits.DIGITS.check(bits * exponent * 3 // 10, subject)
    return value


def power(base: Scalar, exponent: Scalar) -> Scalar:
    if (halves := (2 * exponent).integer()) is None:
        raise MultipletsError(f"An exponent is a whole number or half of one, not {exponent}.")
    limits.EXPONENT.check(abs(halves) // 2, "This power")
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
