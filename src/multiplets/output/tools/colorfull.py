"""Basis files for ColorFull, with coefficients that cannot overflow there.

ColorFull keeps a whole coefficient in 32 bits, and wraps round in silence when a sum of products
outgrows them. A coefficient that it reads as a quotient of fractions is kept in floating point.
"""

from collections.abc import Iterable, Iterator, Sequence
from decimal import Context
from functools import partial

from multiplets.base.errors import MultipletsError
from multiplets.base.formula import signed_sum
from multiplets.base.scalar import ColorGroup
from multiplets.color.tensor import value_of
from multiplets.color.traces.factors import Line, TraceFactor
from multiplets.color.traces.indices import GLUON, FreeIndices, places
from multiplets.output.report import setting
from multiplets.output.tools.monomials import ColorString, monomials
from multiplets.output.tools.tool_file import Export, TensorItem, check_lines_alone

_LARGEST = 2**40
"""ColorFull takes a number within 1e-13 of a whole one for that, and 1/2^41 is still further."""


def _is_safe(found: Sequence[ColorString], gluons: int) -> bool:
    """Whether 32 bits hold every sum in a scalar product with another vector that is safe.

    The sum over a gluon makes at most two terms of one, and the exchange of a gluon four.
    """
    total = sum(abs(monomial.number) for monomial in found)
    return bool(total**2 * 2**gluons * 4 < 2**31)


def _line(factor: TraceFactor) -> str:
    assert isinstance(factor, Line)
    indices = ",".join(map(str, (*factor.ends[:1], *factor.gluons, *factor.ends[1:])))
    return f"{{{indices}}}" if factor.ends else f"({indices})"


def _term(monomial: ColorString, floating: bool) -> str:
    number = int(monomial.number)
    exponents = ("Nc", monomial.nc), ("TR", monomial.tr)
    powers = "".join(f"*{name}^({power})" for name, power in exponents if power)
    coefficient = f"{number}{powers}"
    if floating and abs(number) == 1:  # a floating part that is 1 would count as whole
        coefficient = f"{number / 2}*2{powers}"
    elif floating:
        # 12 is 1.5/0.125, exactly. All that follows a slash divides, so that comes last.
        twos = 2 * (number & -number)
        top, bottom = (f"{Context(prec=99).divide(n, twos):f}" for n in (number, 1))
        coefficient = f"{top}{powers}/{bottom}"
    return f"{coefficient}*[{''.join(map(_line, monomial.structure))}]"


def _colorfull_item(named: TensorItem) -> str:
    value = value_of(named.tensor)
    factor, found = monomials(value, "ColorFull", whole=True)
    if not value.legs or not found:
        raise MultipletsError("A ColorFull basis file cannot hold zero or a plain number.")
    if (largest := max(abs(monomial.number) for monomial in found)) > _LARGEST:
        raise MultipletsError(
            f"{named.title} has the coefficient {largest}, and ColorFull overflows or rounds "
            f"above {_LARGEST}. Use --format json."
        )
    floating = not _is_safe(found, len(places(value.legs, GLUON)))
    total = signed_sum(_term(monomial, floating) for monomial in found)
    return f"{named.title} is {factor} times this vector.\n{total}\n"


def _colorfull_file(items: Iterable[str], legs: FreeIndices, group: ColorGroup) -> Iterator[str]:
    """Comments may stand only at the top, so all the vectors wait for the last one."""
    pieces = [item.splitlines(keepends=True) for item in items]
    yield f"# At {setting(group)}. The vectors are not normalized; their factors are these.\n"
    yield from (f"# {k}: {comment}" for k, (comment, _) in enumerate(pieces))
    yield from (f"{k} {vector}" for k, (_, vector) in enumerate(pieces))


COLORFULL = Export("dat", _colorfull_item, _colorfull_file, partial(check_lines_alone, "ColorFull"))
