"""Scalar products, and whether a sum of structures that are not independent is zero."""

from math import factorial

from multiplets.base import limits
from multiplets.base.scalar import ZERO, Scalar
from multiplets.color.traces import contraction, sampling, structures, terms
from multiplets.color.traces.trace_sum import TraceSum, check_same_legs

_TERM_COST = 50
"""About how many permutations of the ends take as long as one term that is handled alone."""

_FEW_PAIRS = 200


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
        return sampling.vanishes(value)
    if value.size * _TERM_COST < factorial(lines) and not sampling.vanishes(value):
        return False
    return not scalar_product(value, value)
