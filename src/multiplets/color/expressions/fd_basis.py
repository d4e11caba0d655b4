"""Tensors written in δ, f and d, which is the style "fd".

Each trace of up to four gluons, and each quark line with up to two, is expanded in a basis of its
own. Longer ones stay. At general Nc that is a change of basis, so the result is unique.
The expansion is solved for from scalar products, with no identity typed in.
"""

import re
from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache
from itertools import chain, count, product
from math import prod

from more_itertools import circular_shifts

from multiplets.base import limits
from multiplets.base.exact_numbers import ONE, ZERO, ColorGroup, Scalar
from multiplets.color.expressions.evaluation import Evaluator
from multiplets.color.expressions.tree import ProductNode, indices_of, renamed
from multiplets.color.traces import contraction
from multiplets.color.traces.indices import GLUON, Index, name_order, places
from multiplets.color.traces.norms import scalar_product
from multiplets.color.traces.structures import ColorObject
from multiplets.color.traces.trace_sum import TraceSum

FdProduct = tuple[ColorObject, ...]
FdSum = list[tuple[Scalar, FdProduct]]


def _basis(*products: str) -> tuple[FdProduct, ...]:
    found = (re.findall(r"(\w+)\((.*?)\)", text) for text in products)
    return tuple(tuple(ColorObject(name, tuple(at.split(","))) for name, at in f) for f in found)


_FOUR_GLUONS = _basis(
    *("delta(a,b) delta(c,d)", "delta(a,c) delta(b,d)", "delta(a,d) delta(b,c)"),
    *("f(a,b,x) f(c,d,x)", "f(a,c,x) f(b,d,x)", "d(a,b,x) d(c,d,x)"),
    *("f(a,b,x) d(c,d,x)", "d(a,b,x) f(c,d,x)", "f(a,c,x) d(b,d,x)"),
)
_BASES = {
    ("Tr", 2): _basis("delta(a,b)"),
    ("Tr", 3): _basis("f(a,b,c)", "d(a,b,c)"),
    ("Tr", 4): _FOUR_GLUONS,
    ("T", 4): _basis("delta(a,b) T(c,d)", "f(a,b,x) T(x,c,d)", "d(a,b,x) T(x,c,d)"),
}
"""The basis of each short line, by its name and its number of indices."""

_PLACEHOLDERS = "abcd"
_SUBJECT, _WAY_OUT = "The style fd", "Leave the style out."


def in_fd(value: TraceSum) -> list[ProductNode]:
    """The terms of a tensor, with its short traces and quark lines written in delta, f and d."""
    gluons = len(places(value.legs, GLUON))
    limits.TERMS.check(value.size * 3 ** min(gluons // 2, 5), _SUBJECT, _WAY_OUT, up_to=True)
    related = gluons == len(value.legs) == 4 and value.group.nc in (2, 3)
    products = _shortest(value) if related else _collected(value)
    products.sort(key=lambda term: _term_order(term[1]))
    return [_named(coefficient, factors, value.names) for coefficient, factors in products]


def _collected(value: TraceSum) -> FdSum:
    """Expand every line of every structure, multiply out, and collect equal products."""
    totals: dict[FdProduct, Scalar] = defaultdict(lambda: ZERO)
    for structure, coefficient in value.coefficients():
        lines = [_expanded(line, value.group) for line in structure]
        limits.TERMS.check(prod(map(len, lines)) * value.size, _SUBJECT, _WAY_OUT, up_to=True)
        for choice in product(*lines):
            factors = chain.from_iterable(factors for _, factors in choice)
            key = tuple(sorted(factors, key=_factor_order))
            totals[key] += prod((share for share, _ in choice), start=coefficient)
    return [(total, factors) for factors, total in totals.items() if total]


@lru_cache(maxsize=4096)
def _expanded(line: ColorObject, group: ColorGroup) -> FdSum:
    """One line in its basis, in which the gluons are sorted."""
    if (line.name, len(line.indices)) not in _BASES:
        return [(ONE, (line,))]
    indices = (*sorted(line.gluons, key=name_order), *line.ends)
    pattern = ColorObject(line.name, tuple(_PLACEHOLDERS[indices.index(k)] for k in line.indices))
    return _on(_expanded_pattern(pattern, group), indices)


@lru_cache(maxsize=256)
def _expanded_pattern(line: ColorObject, group: ColorGroup) -> FdSum:
    """A line on the indices a, b, c, d in its basis. SU(2) has no d.

    The coefficients have no pole but at Nc = 0, so those of general Nc serve every Nc.
    """
    basis = _BASES[line.name, len(line.indices)]
    general = _solved(basis, _overlaps(basis, _value((line,), ColorGroup())), ColorGroup())
    return [
        (share.at(group), factors)
        for share, factors in general
        if group.nc != 2 or not _count("d", factors)
    ]


def _shortest(value: TraceSum) -> FdSum:
    """Four gluons in SU(2) or SU(3), where the nine products obey relations that can save terms."""
    overlaps = _overlaps(_FOUR_GLUONS, contraction.renamed(value, _PLACEHOLDERS))
    choices = (_solved(basis, overlaps, value.group) for basis in circular_shifts(_FOUR_GLUONS))
    best = min(choices, key=lambda terms: (len(terms), -sum(_count("delta", f) for _, f in terms)))
    return _on(best, value.names)


def _overlaps(basis: Sequence[FdProduct], value: TraceSum) -> dict[FdProduct, Scalar]:
    return {factors: scalar_product(_value(factors, value.group), value) for factors in basis}


def _solved(
    basis: Sequence[FdProduct], overlaps: dict[FdProduct, Scalar], group: ColorGroup
) -> FdSum:
    """The tensor with these overlaps, in the basis: Gauss–Jordan elimination on the Gram matrix.

    A product that depends on earlier ones gets the coefficient 0.
    """
    rows = [[*(_gram(a, b, group) for b in basis), overlaps[a]] for a in basis]
    for k in range(len(basis)):
        if rows[k][k]:
            pivot = [entry / rows[k][k] for entry in rows[k]]
            rows = [[a - row[k] * b for a, b in zip(row, pivot)] for row in rows]
            rows[k] = pivot
    return [(row[-1], factors) for row, factors in zip(rows, basis) if row[-1]]


@lru_cache(maxsize=256)
def _value(factors: FdProduct, group: ColorGroup) -> TraceSum:
    return Evaluator(group).value(ProductNode(ONE, factors))


@lru_cache(maxsize=1024)
def _gram(first: FdProduct, second: FdProduct, group: ColorGroup) -> Scalar:
    return scalar_product(_value(first, group), _value(second, group))


def _on(expansion: FdSum, indices: Sequence[Index]) -> FdSum:
    """Put these indices for a, b, c, d. The summed x gets a name of its own, which sorts last."""
    names: dict[Index, Index] = {"x": f"~{indices[0]}", **dict(zip(_PLACEHOLDERS, indices))}
    return [
        (share, tuple(factor.renamed(names) for factor in factors)) for share, factors in expansion
    ]


def _named(coefficient: Scalar, factors: FdProduct, free: Sequence[Index]) -> ProductNode:
    """The term with its summed indices called x, y, z, x1, ..., as far as those are not free."""
    summed = (index for index in indices_of(factors) if index not in free)
    unused = (name for name in chain("xyz", (f"x{k}" for k in count(1))) if name not in free)
    return ProductNode(coefficient, renamed(factors, dict(zip(summed, unused))))


def _count(name: str, factors: FdProduct) -> int:
    return sum(factor.name == name for factor in factors)


@lru_cache(maxsize=4096)
def _factor_order(factor: ColorObject) -> tuple[object, ...]:
    """Delta, f and d come before the lines, and each kind goes by its indices."""
    return factor.name[0].isupper(), *map(name_order, factor.indices)


def _term_order(factors: FdProduct) -> tuple[object, ...]:
    """Products with fewer f and d first, and of those the ones even under charge conjugation."""
    f, d = _count("f", factors), _count("d", factors)
    return (
        f + d,
        d % 2,
        d,
        [*map(_factor_order, factors)],
        [factor.name != "f" for factor in factors],
    )
