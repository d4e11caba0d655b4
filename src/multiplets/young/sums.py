"""Products of many multiplets and sums at once."""

from collections.abc import Sequence

from multiplets.young.multiplet import DirectSum, Multiplet, from_terms, shared_terms
from multiplets.young.products import arithmetic


def product(powers: Sequence[tuple[Multiplet | DirectSum, int]]) -> DirectSum:
    """The product of factors, each with its exponent."""
    factors = shared_terms([factor for factor, _ in powers])
    exponents = [exponent for _, exponent in powers]
    nc = factors[0].nc if factors else None
    return from_terms(arithmetic.product(list(zip(factors, exponents)), nc))
