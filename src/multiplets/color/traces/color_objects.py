"""The color objects as trace sums: Tr, T, f, d, delta, the epsilons, and K6 and T6 of sextets.

Their names and conventions are MadGraph's.
"""

from collections.abc import Callable, Sequence
from functools import reduce
from itertools import pairwise
from typing import NamedTuple

from multiplets.base import limits
from multiplets.base.errors import MultipletsError
from multiplets.base.exact_numbers import ColorGroup, I, Scalar
from multiplets.color.traces.contraction import contracted, line, product, renamed
from multiplets.color.traces.indices import (
    ANTISEXTET,
    COLUMN,
    GLUON,
    ROW,
    SEXTET,
    FreeIndex,
    Index,
    repeated,
)
from multiplets.color.traces.trace_sum import TraceSum, single, total

Indices = Sequence[Index]


def _trace(indices: Indices, group: ColorGroup) -> TraceSum:
    return line(indices, (), group)


def _open_line(indices: Indices, group: ColorGroup) -> TraceSum:
    return line(indices[:-2], indices[-2:], group)


def _delta(indices: Indices, group: ColorGroup) -> TraceSum:
    return _trace(indices, group).scaled(1 / group.TR)


def _f(indices: Indices, group: ColorGroup) -> TraceSum:
    """I TR f(a,b,c) = Tr(a,b,c) - Tr(c,b,a)."""
    forth, back = _trace(indices, group), _trace(indices[::-1], group)
    return total([back, forth.scaled(Scalar.of(-1))]).scaled(I / group.TR)


def _d(indices: Indices, group: ColorGroup) -> TraceSum:
    """TR d(a,b,c) = Tr(a,b,c) + Tr(c,b,a)."""
    return total([_trace(indices, group), _trace(indices[::-1], group)]).scaled(1 / group.TR)


def _epsilon(indices: Indices, group: ColorGroup) -> TraceSum:
    nc = len(indices)
    if group.nc not in (None, nc):
        raise MultipletsError(
            f"An epsilon tensor has Nc indices, and this one has {nc} where Nc = {group.nc}. "
            f"Give it {group.nc} indices, or take Nc = {nc}."
        )
    limits.INDICES.check(nc, "This epsilon tensor")
    links = [*range(nc, 2 * nc)] * 2
    return contracted(
        [FreeIndex(k, ROW) for k in indices], [single(links)], ColorGroup(nc, group.tr)
    )


def _k6(indices: Indices, group: ColorGroup) -> TraceSum:
    legs = [FreeIndex(name, kind) for name, kind in zip(indices, (SEXTET, COLUMN, COLUMN))]
    return contracted(legs, [single([2, 3, 2, 3])], group)


def _sextet_line(indices: Indices, group: ColorGroup) -> TraceSum:
    """The product of generators T6(a,m,n) = 2 K6(m,i,j) T(a,i,k) K6Bar(n,k,j), or the delta."""
    *gluons, row, column = indices
    ends = [FreeIndex(row, SEXTET), FreeIndex(column, ANTISEXTET)]
    if not gluons:
        return contracted(ends, [single([2, 3, 2, 3])], group)
    repeated([*(FreeIndex(name, GLUON) for name in gluons), *ends])  # refuses a name used thrice
    free_gluons = 2 * len(set(gluons)) - len(gluons)  # a summed one occurs twice
    limits.TERMS.check(2**free_gluons, "This sextet line", "Take fewer gluons.")
    legs = [FreeIndex(1, GLUON), FreeIndex(2, SEXTET), FreeIndex(3, ANTISEXTET)]
    generator = contracted(legs, [single([3, 0, 4, 3, 4], Scalar.of(2))], group)
    between = [row, *(f"sextet {k}" for k in range(1, len(gluons))), column]
    steps = zip(gluons, pairwise(between))
    return reduce(product, (renamed(generator, (gluon, *pair)) for gluon, pair in steps))


class _Object(NamedTuple):
    """How to build an object, and the least and the most indices that it takes."""

    build: Callable[[Indices, ColorGroup], TraceSum]
    least: int
    most: int | None
    example: str


_OBJECTS = {
    "Tr": _Object(_trace, 0, None, "a,b,c"),
    "T": _Object(_open_line, 2, None, "a,i,j"),
    "f": _Object(_f, 3, 3, "a,b,c"),
    "d": _Object(_d, 3, 3, "a,b,c"),
    "delta": _Object(_delta, 2, 2, "a,b"),
    "Epsilon": _Object(_epsilon, 2, None, "i,j,k"),
    "EpsilonBar": _Object(lambda *given: _epsilon(*given).conjugate(), 2, None, "i,j,k"),
    "K6": _Object(_k6, 3, 3, "m,i,j"),
    "K6Bar": _Object(lambda *given: _k6(*given).conjugate(), 3, 3, "m,i,j"),
    "T6": _Object(_sextet_line, 2, None, "a,m,n"),
}
NAMES = tuple(_OBJECTS)


def color_object(name: str, indices: Sequence[Index], group: ColorGroup) -> TraceSum:
    """One color object. A repeated index is summed, and an epsilon fixes Nc.

    >>> epsilon = color_object("Epsilon", "ijk", ColorGroup())
    >>> print(product(epsilon, color_object("EpsilonBar", "ijl", ColorGroup())))
    2*T(k,l)
    """
    if name not in _OBJECTS:
        raise MultipletsError(f"Unknown color object {name!r:.30}. Known are {', '.join(NAMES)}.")
    build, least, most, example = _OBJECTS[name]
    if not least <= len(indices) <= (most or len(indices)):
        raise MultipletsError(
            f"{name} takes {'' if most else 'at least '}{least} indices, not {len(indices)}. "
            f"An example is {name}({example})."
        )
    return build(indices, group)
