"""Tensors for the tools that hold only sums of monomials in Nc, on numbered legs."""

from fractions import Fraction
from typing import NamedTuple

from flint import fmpz_poly

from multiplets.base.errors import MultipletsError
from multiplets.base.formula import MINUS_ONE
from multiplets.base.scalar import ONE, Scalar, coefficients
from multiplets.color.traces import polynomials
from multiplets.color.traces.factors import Structure
from multiplets.color.traces.trace_sum import TraceSum


class ColorString(NamedTuple):
    """number * (I if imaginary) * Nc^nc * TR^tr * structure."""

    number: Fraction
    imaginary: bool
    nc: int
    tr: int
    structure: Structure


def monomials(value: TraceSum, tool: str, whole: bool) -> tuple[Scalar, list[ColorString]]:
    """The tensor as a factor, which is one if the tool can hold it, times a sum of monomials.

    A tool that holds only `whole` real numbers gets every other constant in the factor.
    """
    for name in value.names:
        if not isinstance(name, int) or name < 1:
            raise MultipletsError(f"{tool} needs positive numbers as free indices, not {name}.")
    factor, factors = ONE, [part.factor for part in value.parts]
    if not all(_fits(each, whole) for each in factors):
        if len(factors) > 1:
            raise MultipletsError(
                f"{tool} cannot hold these coefficients, and they share no factor."
            )
        factor, factors = factors[0], [ONE]
    found = []
    for part, each in zip(value.parts, factors):
        top, head = _split(each)
        columns = polynomials.times(part.values, top).T.tolist()
        for structure, column in zip(value.spelled(part.links), columns):
            found += [
                head._replace(number=head.number * c, nc=head.nc + power, structure=structure)
                for power, c in reversed(list(enumerate(column)))
                if c
            ]
    return factor, found


def _fits(factor: Scalar, whole: bool) -> bool:
    [((roots, half_tr), (_, bottom))] = factor.terms.items()
    *lower, leading = coefficients(bottom)
    if any(lower) or half_tr % 2 or roots - {MINUS_ONE}:
        return False
    return not whole or (not roots and leading == 1)


def _split(factor: Scalar) -> tuple[fmpz_poly, ColorString]:
    """A factor that fits, as a polynomial times a monomial."""
    [((roots, half_tr), (top, bottom))] = factor.terms.items()
    *lower, leading = coefficients(bottom)
    return top, ColorString(Fraction(1, leading), bool(roots), -len(lower), half_tr // 2, ())
