"""Color strings as MadGraph prints them."""

from collections.abc import Iterable, Iterator

from multiplets.base.errors import MultipletsError
from multiplets.base.scalar import ColorGroup
from multiplets.color.expressions import dialects
from multiplets.color.traces.factors import TraceFactor
from multiplets.color.traces.indices import FreeIndices, excess
from multiplets.output.tools.monomials import ColorString, monomials
from multiplets.output.tools.tool_file import Export, TensorItem, header_line, value_for


def _check(legs: FreeIndices, group: ColorGroup) -> None:
    dialects.MADGRAPH.within(group)
    if excess(legs) and group.nc != 3:
        raise MultipletsError(
            f"MadGraph's epsilon has three indices, and so it cannot hold that of SU({group.nc}). "
            "The formats latex, text and json can."
        )


def _object(factor: TraceFactor) -> str:
    return dialects.MADGRAPH.write(factor.name, [str(index) for index in factor.indices])


def _color_string(monomial: ColorString) -> str:
    words = [str(monomial.number)]
    if monomial.imaginary:
        words.append("I")
    if monomial.nc:
        words.append(f"Nc^{monomial.nc}" if monomial.nc > 0 else f"1/Nc^{-monomial.nc}")
    return f"({' '.join([*words, *map(_object, monomial.structure)])})"


def _madgraph_item(named: TensorItem) -> str:
    factor, found = monomials(value_for(named.tensor, dialects.MADGRAPH), "MadGraph", whole=False)
    total = "+".join(map(_color_string, found)) or "(0)"
    return f"# {dialects.STATED_FACTOR.format(named.title, factor)}\n{total}\n"


def _madgraph_file(items: Iterable[str], legs: FreeIndices, group: ColorGroup) -> Iterator[str]:
    yield header_line(dialects.MADGRAPH, group)
    yield from items


MADGRAPH = Export("txt", _madgraph_item, _madgraph_file, _check)
