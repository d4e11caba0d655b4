"""Exports to MadGraph and ColorFull, which hold only sums of monomials in Nc, on numbered legs.

A factor that is no such sum, like 1/(Nc² − 1), is taken out and stated in a comment.

ColorFull keeps a whole coefficient in 32 bits, and silently wraps round when a sum of products
outgrows them. It keeps a quotient of decimals in floating point, so large ones are written so.

It also aborts where two mirrored scalar products differ by more than 1e-13. Those of orthogonal
vectors are pure rounding, so the vectors are divided by powers of 2 and Nc until that is smaller.
"""

from collections.abc import Iterable, Iterator, Sequence
from decimal import Context
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from flint import fmpz_poly

from multiplets.base.errors import MultipletsError
from multiplets.base.exact_numbers import NC, ONE, ColorGroup, Scalar, coefficients
from multiplets.base.formula import MINUS_ONE, signed_sum
from multiplets.color.expressions import dialects
from multiplets.color.tensor import value_of
from multiplets.color.traces import polynomials
from multiplets.color.traces.indices import GLUON, ROW, FreeIndices, excess, places
from multiplets.color.traces.structures import ColorObject, Structure
from multiplets.color.traces.trace_sum import TraceSum
from multiplets.output.report import setting
from multiplets.output.tools.tool_file import (
    Export,
    TensorItem,
    check_lines_alone,
    header_line,
    value_for,
)

_LARGEST = 2**40
"""ColorFull rounds what is within 1e-13 of a whole number. A divisor of 1/2^41 is still safe."""

_ROUNDED = 64
"""A sum of terms whose absolute values add up to this is rounded by far less than 1e-13."""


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
    """Whether the factor is a sum of monomials, with `whole` real numbers if so asked."""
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


def _check_madgraph(legs: FreeIndices, group: ColorGroup) -> None:
    dialects.MADGRAPH.within(group)
    if excess(legs) and group.nc != 3:
        raise MultipletsError(
            f"MadGraph's epsilon has three indices, and so it cannot hold that of SU({group.nc}). "
            "The formats latex, text and json can."
        )


def _madgraph_object(factor: ColorObject) -> str:
    return dialects.MADGRAPH.write(factor.name, [str(index) for index in factor.indices])


def _color_string(monomial: ColorString) -> str:
    words = [str(monomial.number)]
    if monomial.imaginary:
        words.append("I")
    if monomial.nc:
        words.append(f"Nc^{monomial.nc}" if monomial.nc > 0 else f"1/Nc^{-monomial.nc}")
    return f"({' '.join([*words, *map(_madgraph_object, monomial.structure)])})"


def _madgraph_item(named: TensorItem) -> str:
    factor, found = monomials(value_for(named.tensor, dialects.MADGRAPH), "MadGraph", whole=False)
    total = "+".join(map(_color_string, found)) or "(0)"
    return f"# {dialects.STATED_FACTOR.format(named.title, factor)}\n{total}\n"


def _madgraph_file(items: Iterable[str], legs: FreeIndices, group: ColorGroup) -> Iterator[str]:
    yield header_line(dialects.MADGRAPH, group)
    yield from items


MADGRAPH = Export("txt", _madgraph_item, _madgraph_file, _check_madgraph)


def _is_safe(found: Sequence[ColorString], gluons: int) -> bool:
    """Whether 32 bits hold every sum in a scalar product with another vector that is safe.

    The sum over a gluon makes at most two terms of one, and the exchange of a gluon four.
    """
    total = sum(abs(monomial.number) for monomial in found)
    return bool(total**2 * 2**gluons * 4 < 2**31)


def _divisor(found: Sequence[ColorString], value: TraceSum) -> tuple[int, int]:
    """The power of two, and the exponent of Nc, that keep scalar products within `_ROUNDED`.

    Between two structures, a quark line gives at most Nc, and a gluon TR (Nc + 1/Nc). At general Nc
    the exponent keeps that bound from growing with Nc, so it is taken at Nc = 2. ColorFull's own TR
    is 1/2.
    """
    nc, tr = Fraction(value.group.nc or 2), value.group.tr or Fraction(1, 2)
    gluons, lines = (len(places(value.legs, kind)) for kind in (GLUON, ROW))
    exponent = 0 if value.group.nc else max(x.nc for x in found) + (gluons + lines + 1) // 2
    total = sum(abs(x.number) * nc ** (x.nc - exponent) * tr**x.tr for x in found)
    bound, divisor = total**2 * nc**lines * (tr * (nc + 1 / nc)) ** gluons, 1
    while bound > _ROUNDED * divisor**2:
        divisor *= 2
    return divisor, exponent


def _colorfull_line(factor: ColorObject) -> str:
    indices = ",".join(map(str, (*factor.ends[:1], *factor.gluons, *factor.ends[1:])))
    return f"{{{indices}}}" if factor.ends else f"({indices})"


def _colorfull_term(monomial: ColorString, divisor: int, floating: bool) -> str:
    number = int(monomial.number)
    exponents = ("Nc", monomial.nc), ("TR", monomial.tr)
    powers = "".join(f"*{name}^({power})" for name, power in exponents if power)
    coefficient = f"{number}{powers}"
    if floating and abs(number) == divisor:  # a floating part that is 1 would count as whole
        coefficient = f"{number / divisor / 2}*2{powers}"
    elif floating:
        # 12 is 1.5/0.125, exactly. All that follows a slash divides, so that comes last.
        twos = 2 * (number & -number)
        top, bottom = (f"{Context(prec=99).divide(n, twos):f}" for n in (number, divisor))
        coefficient = f"{top}{powers}/{bottom}"
    return f"{coefficient}*[{''.join(map(_colorfull_line, monomial.structure))}]"


def _colorfull_item(named: TensorItem) -> str:
    value = value_of(named.tensor)
    factor, found = monomials(value, "ColorFull", whole=True)
    if not value.legs or not found:
        raise MultipletsError("A ColorFull basis file cannot hold zero or a plain number.")
    if (largest := max(abs(monomial.number) for monomial in found)) > _LARGEST:
        raise MultipletsError(
            f"{named.title} has the coefficient {largest}, and ColorFull overflows or rounds "
            f"above {_LARGEST}. The format json can hold it."
        )
    floating = not _is_safe(found, len(places(value.legs, GLUON)))
    # A lone expression has no mirrored scalar product.
    divisor, exponent = _divisor(found, value) if named.symbol else (1, 0)
    found = [monomial._replace(nc=monomial.nc - exponent) for monomial in found]
    factor, floating = factor * divisor * NC**exponent, floating or divisor > 1
    total = signed_sum(_colorfull_term(monomial, divisor, floating) for monomial in found)
    return f"{named.title} is {factor} times this vector.\n{total}\n"


def _colorfull_file(items: Iterable[str], legs: FreeIndices, group: ColorGroup) -> Iterator[str]:
    """Comments may stand only at the top, so all the vectors wait for the last one."""
    pieces = [item.splitlines(keepends=True) for item in items]
    yield f"# At {setting(group)}. The vectors are not normalized; their factors are these.\n"
    yield from (f"# {k}: {comment}" for k, (comment, _) in enumerate(pieces))
    yield from (f"{k} {vector}" for k, (_, vector) in enumerate(pieces))


COLORFULL = Export("dat", _colorfull_item, _colorfull_file, partial(check_lines_alone, "ColorFull"))
