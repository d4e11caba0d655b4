"""`TraceSum`, the plain value beneath a `Tensor`: its sums, multiples and conjugates.

JSON holds such a sum as one polynomial for each structure of the whole trace basis.
`on_whole_basis` and `links_of` lead to that form and back.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from multiplets.base.arrays import Array, distinct
from multiplets.base.errors import MultipletsError
from multiplets.base.exact_numbers import ONE, ZERO, ColorGroup, Scalar
from multiplets.base.formula import PYTHON, Style, signed_sum
from multiplets.color.traces import polynomials, structures, terms
from multiplets.color.traces.indices import (
    GLUON,
    FreeIndices,
    Index,
    SplitLegs,
    conjugate,
    describe,
    places,
)
from multiplets.color.traces.structures import Structure, reversed_links
from multiplets.color.traces.terms import TraceTerms


@dataclass(frozen=True, eq=False)
class TraceSum:
    """A sum of trace structures, on legs that are in order of their names. Make one with `of`."""

    legs: FreeIndices
    parts: tuple[TraceTerms, ...]
    group: ColorGroup

    @staticmethod
    def of(legs: FreeIndices, parts: Iterable[TraceTerms], group: ColorGroup) -> TraceSum:
        """The sum in its normal form."""
        parts = list(parts)
        if parts and not (split := SplitLegs.of(legs, group.nc)).plain:
            parts = [terms.in_canonical_form(part, split) for part in parts]
        return TraceSum(legs, terms.collect(parts), group)

    @staticmethod
    def number(value: Scalar, group: ColorGroup) -> TraceSum:
        return TraceSum.of((), [single([], value)], group)

    @property
    def names(self) -> tuple[Index, ...]:
        return tuple(leg.name for leg in self.legs)

    @property
    def split(self) -> SplitLegs:
        return SplitLegs.of(self.legs, self.group.nc)

    @property
    def size(self) -> int:
        """The number of terms."""
        return sum(part.size for part in self.parts)

    def _with(self, parts: Iterable[TraceTerms]) -> TraceSum:
        """Other coefficients on structures that are canonical already."""
        return TraceSum(self.legs, terms.collect(parts), self.group)

    def at(self, group: ColorGroup) -> TraceSum:
        """The sum in a group that fixes at least as much as its own."""
        if group == self.group:
            return self
        return replace(self, group=group)._with(
            TraceTerms(
                f.at(group), links, polynomials.evaluate(x, group.nc)[None] if group.nc else x
            )
            for f, links, x in self.parts
        )

    def scaled(self, value: Scalar) -> TraceSum:
        return self._with(part._replace(factor=part.factor * value) for part in self.parts)

    def scalar(self) -> Scalar:
        """The value of a sum with no legs."""
        if self.legs:
            raise MultipletsError(f"Expected a number, not a tensor with {describe(self.legs)}.")
        return sum(
            (f * Scalar.of(polynomials.poly(values[:, 0])) for f, _, values in self.parts), ZERO
        )

    def _reversed(self, new_factors: Iterable[Scalar]) -> TraceSum:
        """The sum with every quark line reversed, and a new factor for each part."""
        parts = [
            TraceTerms(factor, reversed_links(self.split.simple, part.links), part.values)
            for factor, part in zip(new_factors, self.parts)
        ]
        return TraceSum.of(conjugate(self.legs), parts, self.group)

    def conjugate(self) -> TraceSum:
        return self._reversed(part.factor.conjugate() for part in self.parts)

    def charge_conjugate(self) -> TraceSum:
        sign = (-1) ** len(places(self.legs, GLUON))
        return self._reversed(part.factor * sign for part in self.parts)

    def spelled(self, links: Array) -> Iterator[Structure]:
        """The factors of each structure in the links of a part."""
        return structures.spelled(self.legs, links, self.group.nc)

    def coefficients(self) -> Iterator[tuple[Structure, Scalar]]:
        """Each structure with its coefficient, in the order of the trace basis."""
        if not self.parts:
            return
        links, place = distinct(np.concatenate([part.links for part in self.parts], 1))
        totals, found = [ZERO] * links.shape[1], iter(place.tolist())
        for part in self.parts:
            values, which = distinct(part.values)
            scalars = [part.factor * Scalar.of(polynomials.poly(column)) for column in values.T]
            for k, total in zip(which.tolist(), found):
                totals[total] = totals[total] + scalars[k] if totals[total] else scalars[k]
        yield from zip(self.spelled(links), totals)

    def __str__(self) -> str:
        return signed_sum(
            term(value, structures.text(structure) if structure else "")
            for structure, value in self.coefficients()
        )


def single(links: Sequence[int] | Array, factor: Scalar = ONE) -> TraceTerms:
    """One structure, times a factor."""
    return TraceTerms(factor, np.array(links, np.int16)[:, None], np.ones((1, 1), np.int32))


def total(summands: Sequence[TraceSum]) -> TraceSum:
    """The sum of tensors with the same legs, in the group that fixes all that theirs do."""
    group = ColorGroup()
    for summand in summands:
        group |= summand.group
    # A plain 0 fits any indices.
    shaped = [x for x in summands if x.legs or x.parts] or [TraceSum((), (), group)]
    for summand in shaped:
        check_same_legs(shaped[0], summand, "add")
    parts = [part for summand in shaped for part in summand.at(group).parts]
    return TraceSum(shaped[0].legs, terms.collect(parts), group)


def check_same_legs(first: TraceSum, second: TraceSum, verb: str) -> None:
    if first.legs != second.legs:
        raise MultipletsError(
            f"Cannot {verb} tensors with different free indices: "
            f"{describe(first.legs)}, and {describe(second.legs)}."
        )


def term(value: Scalar, structure: str, style: Style = PYTHON) -> str:
    """A coefficient times a structure, written out."""
    if not structure:
        return value.text(style)
    products = value.factored()
    text = products[0].text(style) if len(products) == 1 else f"({value.text(style)})"
    if text in ("1", "-1"):
        return text.removesuffix("1") + structure
    return text + style.times + structure


def on_whole_basis(value: TraceSum) -> tuple[Scalar, Array]:
    """The common factor, and a polynomial for each structure of `structures.every`, in order."""
    if len(value.parts) > 1:
        raise MultipletsError(
            "The coefficients of this tensor have no root or power of TR in common."
        )
    _, ranks = structures.every(value.legs, value.group.nc)
    if not value.parts:
        return ONE, np.zeros((1, len(ranks)), np.int32)
    [(factor, links, values)] = value.parts
    places = ranks.searchsorted(structures.to_permutations(links, *structures.ends(value.legs)))
    spread = np.zeros((len(values), len(ranks)), values.dtype)
    spread[:, places] = values
    return factor, spread


def links_of(texts: Sequence[str], legs: FreeIndices, nc: int | None) -> Array:
    """The structures with these texts, which `structures.every_text` wrote.

    With them, a factor and polynomials are the `TraceTerms` of a tensor again.
    """
    known = _places(legs, nc) if texts else {}
    places = [known.get("".join(text.split())) for text in texts]
    if None in places:
        raise MultipletsError(
            f"{texts[places.index(None)][:80]} is no trace structure of the process."
        )
    return structures.every(legs, nc)[0].take(np.array(places, int), 1)


@lru_cache(maxsize=1)
def _places(legs: FreeIndices, nc: int | None) -> dict[str, int]:
    return {text: k for k, text in enumerate(structures.every_text(legs, nc))}
