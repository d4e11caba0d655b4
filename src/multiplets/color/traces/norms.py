"""Scalar products (the paper's eq. 1.4), and the test whether a tensor is zero.

At fixed Nc the trace structures may be overcomplete, so a tensor can vanish although its
coefficients do not. Its norm then decides, or its contraction with a random vector on each leg.
"""

import random
from functools import lru_cache
from math import factorial, prod
from operator import mul

from flint import fmpz, fmpz_mat

from multiplets.base import limits
from multiplets.base.exact_numbers import ZERO, Scalar
from multiplets.color.traces import contraction, structures, terms
from multiplets.color.traces.indices import GLUON, ROW, Index, Kind
from multiplets.color.traces.structures import ColorObject, Structure
from multiplets.color.traces.trace_sum import TraceSum, check_same_legs

_TERM_COST = 50
"""About how many permutations of the ends take as long as one term that is handled alone."""

_FEW_PAIRS = 200
_BITS = 128
_REMEMBERED = 10_000


def _lines(value: TraceSum) -> int:
    return len(structures.ends(value.legs)[0])


def scalar_product(left: TraceSum, right: TraceSum) -> Scalar:
    """Few terms are contracted pair by pair; many, through all permutations of the ends."""
    check_same_legs(left, right, "take the scalar product of")
    group, lines = left.group | right.group, _lines(left)
    left, right = left.at(group), right.at(group)
    few = left.size * right.size <= max(_FEW_PAIRS, factorial(lines) // _TERM_COST)
    if few or not limits.LINES.allows(lines):
        return contraction.product(left.conjugate(), right).scalar()
    total = ZERO
    for second in right.parts:
        overlaps = terms.overlaps(second, left.legs, group)
        for first in left.parts:
            total += terms.scalar_product(first, left.legs, *overlaps)
    return total


def is_zero(value: TraceSum) -> bool:
    """With more lines than colors the structures are not independent, and the norm decides.

    One component that is not zero decides sooner. Past the limit on lines, where the norm is out
    of reach, a random component decides alone.
    """
    nc, lines = value.group.nc, _lines(value)
    if not value.parts or nc is None or nc >= lines:
        return not value.parts
    if lines > limits.LINES.most:
        return vanishes(value)
    if value.size * _TERM_COST < factorial(lines) and not vanishes(value):
        return False
    return not scalar_product(value, value)


def vanishes(value: TraceSum) -> bool:
    """Whether the exact contraction with a random integer vector on each leg is zero.

    False proves that the tensor is not zero. True is wrong with a chance below 1e-35.
    The contraction is a polynomial in the vectors, so the Schwartz-Zippel lemma bounds that
    chance. Roots and powers of TR are independent, so each part must vanish by itself.
    """
    nc, split, draw = value.group.nc, value.split, random.Random(0)
    assert nc is not None
    states: dict[Index, fmpz_mat] = {}
    for leg in split.legs:  # the squares of vectors span the sextet
        states |= dict.fromkeys(leg, _state(split.kind(leg), nc, draw))

    @lru_cache(maxsize=_REMEMBERED)
    def matrix(simple: tuple[Index, ...]) -> fmpz_mat:
        """The product along a line. It is taken by halves, which many lines share."""
        half = len(simple) // 2
        return matrix(simple[:half]) * matrix(simple[half:]) if half else states[simple[0]]

    def entries(line: ColorObject) -> list[fmpz]:
        """The value of a line: one number, or a vector if it ends on an epsilon."""
        if line.name == "Tr":
            return [sum(matrix(line.indices).entries()[:: nc + 1], fmpz())]
        *gluons, row, column = line.indices
        simple = (row, *gluons, column)
        return list(matrix(tuple(index for index in simple if index in states)).entries())

    def number(lines: Structure) -> fmpz:
        vectors = {end: entries(line) for line in lines for end in line.ends if end not in states}
        numbers = [entries(line)[0] for line in lines if vectors.keys().isdisjoint(line.ends)]
        numbers += [fmpz_mat([vectors[k] for k in epsilon]).det() for epsilon in split.epsilons]
        return prod(numbers, start=fmpz(1))

    return not any(
        sum(map(mul, values[0].tolist(), map(number, structures.lines(split.simple, links))))
        for _, links, values in value.parts
    )


def _state(kind: Kind, nc: int, draw: random.Random) -> fmpz_mat:
    """A traceless matrix for a gluon, else a vector that can start or end a line."""
    shape = (nc, nc) if kind is GLUON else (1, nc) if kind is ROW else (nc, 1)
    entries = [draw.getrandbits(_BITS) for _ in range(prod(shape))]
    if kind is GLUON:
        entries[0] -= sum(entries[:: nc + 1])
    return fmpz_mat(*shape, entries)
