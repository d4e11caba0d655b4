"""Exact dimensions and Casimirs of a multiplet, at general or fixed Nc."""

from fractions import Fraction
from functools import lru_cache
from math import prod

from multiplets.base.exact_numbers import ZERO, ColorGroup, Scalar
from multiplets.base.formula import Factored
from multiplets.young import pairs
from multiplets.young.pairs import Pair


def factored_dimension(pair: Pair, nc: int | None) -> Factored:
    if nc is None:
        return pairs.general_dimension(pair)
    return Factored(Fraction(pairs.dimension(pair, nc)))


@lru_cache(maxsize=65536)
def dimension(pair: Pair, group: ColorGroup) -> Scalar:
    product = factored_dimension(pair, group.nc)
    factors = ((group.Nc + shift) ** power for (shift, _), power in product.factors.items())
    return prod(factors, start=Scalar.of(product.number))


def casimir(pair: Pair, group: ColorGroup) -> Scalar:
    """The eigenvalue of T^a T^a."""
    contents = pairs.content(pair[0]) + pairs.content(pair[1])
    return _casimir(sum(pair[0]), sum(pair[1]), contents, group)


@lru_cache(maxsize=65536)
def _casimir(quarks: int, antiquarks: int, contents: int, group: ColorGroup) -> Scalar:
    nc = group.Nc
    return group.TR * ((quarks + antiquarks) * nc + 2 * contents - (quarks - antiquarks) ** 2 / nc)


def cubic_casimir(pair: Pair, group: ColorGroup) -> Scalar:
    """The eigenvalue of d_abc T^a T^b T^c: 2 TR^2 times the sum of cubes of the traceless
    highest weight plus the Weyl vector."""
    nc = group.Nc
    squares, cubes = nc * (nc**2 - 1) / 12, ZERO  # those of the Weyl vector alone
    for sign, rows in zip((1, -1), pair):
        for i, row in enumerate(rows):
            weyl = (nc - 1) / 2 - i
            squares += (weyl + row) ** 2 - weyl**2
            cubes += sign * ((weyl + row) ** 3 - weyl**3)
    mean = pairs.quark_number(pair) / nc
    return 2 * group.TR**2 * (cubes - 3 * mean * squares + 2 * nc * mean**3)


def _traced(value: Scalar, pair: Pair, group: ColorGroup) -> list[Factored]:
    """The trace over the multiplet of an operator with this eigenvalue."""
    return [factored_dimension(pair, group.nc) * term for term in value.factored()]


def dynkin_index(pair: Pair, group: ColorGroup) -> list[Factored]:
    """T(M) in Tr(T^a T^b) = T(M) delta_ab, which is TR for a quark."""
    return _traced(casimir(pair, group) / (group.Nc**2 - 1), pair, group)


def anomaly(pair: Pair, group: ColorGroup) -> list[Factored]:
    """The trace of the cubic Casimir in units of a quark's. SU(2) has none."""
    if group.nc == 2:
        return []
    quark = group.Nc * cubic_casimir(pairs.QUARK, group)
    return _traced(cubic_casimir(pair, group) / quark, pair, group)
