"""Products of SU(n), SO(n), Sp(n) and U(1), and their irreps."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from math import prod

from multiplets.base import limits
from multiplets.base.errors import MultipletsError
from multiplets.base.text import Reader, bracketed, with_copies
from multiplets.groups import algebras
from multiplets.groups.algebras import Simple
from multiplets.young.pairs import Rows

_FACTOR = r"(su|so|spin|u?sp|u) ?(?:\( ?(\d+) ?\)|_?(\d+))"
_SUBSCRIPT = r"(?<! )(?:_\{[^{}]*\}|_[a-wyz0-9]+|(?-i:[A-WYZc])(?![a-wyz(]))?'*"
"""What tells two factors apart, and changes nothing: SU(2)_L, SU(3)c, U(1)_{B-L}, U(1)'."""


def split_parent(text: str) -> tuple[int | None, str]:
    """The Nc and the subgroup of a text such as SU(3) -> SO(3). Most texts give no Nc."""
    reader = Reader(text)
    parent = reader.take(r"su ?\(? ?(\d+) ?\)? ?(?:-*>|⊃|\\supset|to\b)")
    return reader.integer(parent[1]) if parent else None, reader.text[reader.place :]


@dataclass(frozen=True)
class Factor:
    """One factor as it is typed."""

    family: str
    n: int

    @property
    def simple(self) -> tuple[Simple, ...]:
        """Its simple factors: none for U(1) and SO(2), two for SO(4)."""
        match self.family, self.n:
            case ("U", _) | ("SO", 2):
                return ()
            case "SO", 4:
                return Simple("SU", 2), Simple("SU", 2)
        return (Simple(self.family, self.n),)

    def __str__(self) -> str:
        return f"{self.family}({self.n})"


@dataclass(frozen=True)
class Subgroup:
    factors: tuple[Factor, ...]

    @staticmethod
    def parse(text: str) -> Subgroup:
        reader = Reader(text)
        factors = _read_factors(reader)
        while not reader.done:
            reader.take("[*x,+⊕·⋅]")
            factors += _read_factors(reader)
            limits.FACTORS.check(len(factors), "This subgroup")
        return Subgroup(tuple(factors))

    @cached_property
    def simple(self) -> tuple[Simple, ...]:
        return tuple(group for factor in self.factors for group in factor.simple)

    @property
    def charges(self) -> int:
        """The number of U(1) factors."""
        return sum(not factor.simple for factor in self.factors)

    @property
    def rank(self) -> int:
        return sum(group.rank for group in self.simple) + self.charges

    def __str__(self) -> str:
        return " x ".join(map(str, self.factors))


def _read_factors(reader: Reader) -> list[Factor]:
    """One factor, or a power of one."""
    start = reader.start
    if reader.sees(r"(?:g_?2|f_?4|e_?[678])\b"):
        reader.fail("There are no exceptional groups. Give SU(n), SO(n), Sp(n) or U(1).")
    match = reader.expect(_FACTOR, "SU(n), SO(n), Sp(n) or U(1), as in SU(3) x SU(2) x U(1)")
    with reader.pointing(start):
        factor = _factor(match[1].lower(), reader.integer(match[2] or match[3]))
    reader.take(_SUBSCRIPT)
    power = reader.take(r"\^ ?0*([1-9]\d*)")
    copies = reader.integer(power[1]) if power else 1
    limits.FACTORS.check(copies, "This subgroup")
    return [factor] * copies


def _factor(letters: str, n: int) -> Factor:
    family = {"su": "SU", "so": "SO", "spin": "SO", "sp": "Sp", "usp": "Sp", "u": "U"}[letters]
    limits.NC.check(n, "This subgroup")
    if family == "U" and n > 1:
        raise MultipletsError(f"Write U({n}) as SU({n}) x U(1).")
    if family == "Sp" and n % 2:
        raise MultipletsError(
            f"Sp(n) is a group of n x n matrices here, so n is even. Rank {n} is Sp({2 * n})."
        )
    if n < (1 if family == "U" else 2):
        raise MultipletsError(f"{family}({n}) has no generators. Leave it out.")
    return Factor(family, n)


@dataclass(frozen=True)
class Term:
    """An irrep of a subgroup, with its multiplicity."""

    groups: tuple[Simple, ...]
    dynkin: tuple[Rows, ...]
    """One label for each simple factor."""
    charges: tuple[Fraction, ...]
    """One for each U(1)."""
    multiplicity: int = 1

    @property
    def dimensions(self) -> tuple[int, ...]:
        return tuple(map(algebras.dimension, self.groups, self.dynkin))

    @property
    def dimension(self) -> int:
        """That of one copy."""
        return prod(self.dimensions)

    @property
    def names(self) -> tuple[str | None, ...]:
        return tuple(map(algebras.name, self.groups, self.dynkin))

    @property
    def label(self) -> str:
        """Such as (3bar,1)(4). A Dynkin label stands for an irrep that has no name."""
        words = [name or bracketed(dynkin) for name, dynkin in zip(self.names, self.dynkin)]
        if len(words) == 1 and self.names[0] and not self.charges:
            return words[0]
        charges = "".join(f"({charge})" for charge in self.charges)
        return bracketed(words) + charges if words else charges

    def __str__(self) -> str:
        return with_copies(self.multiplicity, self.label)

    def __repr__(self) -> str:
        return f"<Term {self}>"


def gathered(terms: Iterable[Term]) -> tuple[Term, ...]:
    """Each irrep once, with all its copies."""
    copies: Counter[Term] = Counter()
    for term in terms:
        copies[replace(term, multiplicity=1)] += term.multiplicity
    return tuple(replace(term, multiplicity=n) for term, n in copies.items())


def dimension(terms: Iterable[Term]) -> int:
    return sum(term.multiplicity * term.dimension for term in terms)


def written(terms: Iterable[Term]) -> str:
    return " + ".join(map(str, terms)) or "()"
