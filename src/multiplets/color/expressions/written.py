"""Color expressions as they are written, before any index is summed."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from more_itertools import flatten

from multiplets.base.scalar import ONE, Scalar
from multiplets.base.text import bracketed
from multiplets.color.traces.indices import Index
from multiplets.color.traces.structures import Structure

MINUS = -ONE


class WrittenFactor(NamedTuple):
    """One named tensor, such as f(a,b,c), or with a label P[27](a,b,c,d)."""

    name: str
    indices: tuple[Index, ...]
    label: str = ""

    def renamed(self, names: Mapping[Index, Index]) -> WrittenFactor:
        return self._replace(indices=tuple(names.get(k, k) for k in self.indices))

    def __str__(self) -> str:
        head = f"{self.name}[{self.label}]" if self.label else self.name
        return head + bracketed(self.indices)


class WrittenTerm(NamedTuple):
    coefficient: Scalar
    factors: Factors


@dataclass(frozen=True)
class WrittenSum:
    """A whole formula, or a bracket among the factors of a term."""

    terms: tuple[WrittenTerm, ...]


Factors = tuple[WrittenFactor | WrittenSum, ...]


def factors_of(structure: Structure) -> tuple[WrittenFactor, ...]:
    return tuple(WrittenFactor(part.name, part.indices) for part in structure)


def _flattened(factors: Iterable[WrittenFactor | WrittenSum]) -> Iterator[WrittenFactor]:
    """The named tensors from left to right, also those in brackets."""
    for factor in factors:
        if isinstance(factor, WrittenSum):
            for term in factor.terms:
                yield from _flattened(term.factors)
        else:
            yield factor


def indices_of(factors: Iterable[WrittenFactor | WrittenSum]) -> list[Index]:
    """Each index once, in the order in which they are written."""
    return list(dict.fromkeys(k for factor in _flattened(factors) for k in factor.indices))


def renamed(factors: Factors, names: Mapping[Index, Index]) -> Factors:
    return tuple(
        WrittenSum(
            tuple(WrittenTerm(value, renamed(inside, names)) for value, inside in factor.terms)
        )
        if isinstance(factor, WrittenSum)
        else factor.renamed(names)
        for factor in factors
    )


def by_coefficient(terms: Iterable[WrittenTerm]) -> WrittenSum:
    """The sum, with a bracket round the terms that share a coefficient up to its sign."""
    groups: dict[Scalar, list[WrittenTerm]] = {}
    for value, factors in terms:
        if value in groups or -value not in groups:
            groups.setdefault(value, []).append(WrittenTerm(ONE, factors))
        else:
            groups[-value].append(WrittenTerm(MINUS, factors))
    return WrittenSum(tuple(flatten(times(value, members) for value, members in groups.items())))


def times(value: Scalar, terms: Sequence[WrittenTerm]) -> Sequence[WrittenTerm]:
    """A multiple of some terms, with a bracket where it needs one."""
    if value == ONE:
        return terms
    if len(terms) == 1 or value == MINUS:
        return [WrittenTerm(value * coefficient, factors) for coefficient, factors in terms]
    return [WrittenTerm(value, (WrittenSum(tuple(terms)),))]
