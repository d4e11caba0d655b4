"""Products of SU(n), SO(n), Sp(n) and U(1), and their irreps."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from math import prod
from typing import Any, Literal

from multiplets.base import limits
from multiplets.base.display import Displayed
from multiplets.base.errors import MultipletsError
from multiplets.base.text import Reader, bracketed, tidy, with_copies
from multiplets.groups import algebras
from multiplets.groups.algebras import Simple
from multiplets.young.multiplet import Multiplet

_FACTOR = r"(su|so|spin|u?sp|u) ?(?:\( ?(\d+) ?\)|_?(\d+))"
_CARTAN = r"([abcd])_?(?:\{(\d+)\}|(\d+))"
_SUBSCRIPT = r"(?<! )(?:_\{[^{}]*\}|_[a-wyz0-9]+|(?-i:[A-WYZc])(?![a-wyz(\d]|_\{?\d))?'*"
"""What tells two factors apart, and changes nothing: SU(2)_L, SU(3)c, U(1)_{B-L}, U(1)'."""


def split_parent(text: str) -> tuple[Subgroup | None, Subgroup]:
    """Both groups of a text such as SU(3) -> SO(3). Most texts give only the subgroup."""
    *parent, subgroup = re.split(r"(?i)-*>|⊃|\\supset|(?<![a-z])to\b", tidy(text), maxsplit=1)
    return Subgroup.parse(parent[0]) if parent else None, Subgroup.parse(subgroup)


@dataclass(frozen=True)
class Factor:
    """One factor of a `Subgroup`, as it is written.

    Attributes
    ----------
    family : str
        "SU", "SO", "Sp" or "U".
    n : int
        The size of its matrices.

    Examples
    --------
    >>> from multiplets import branch
    >>> branch("4", "SO(4)").subgroup.factors
    (Factor(family='SO', n=4),)
    """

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
    """A product of SU(n), SO(n), Sp(n) and U(1) factors.

    It is the `subgroup` of a `Branching`, or the `group` of an `IrrepSum`.

    Attributes
    ----------
    factors : tuple of Factor
        The factors, in the order in which they were written.

    Examples
    --------
    >>> from multiplets import branch
    >>> group = branch("5", "SU(3) x SU(2) x U(1)").subgroup
    >>> group.rank, group.charges
    (4, 1)
    """

    factors: tuple[Factor, ...]

    @staticmethod
    def parse(text: str) -> Subgroup:
        """Read a product of groups.

        Parameters
        ----------
        text : str
            The factors, with ``x`` or spaces between them. Powers such as ``U(1)^2`` repeat a
            factor, and subscripts as in ``SU(2)_L`` are ignored. Cartan's names ``A4``, ``B2``,
            ``C3`` and ``D5`` stand for SU(5), SO(5), Sp(6) and SO(10).

        Returns
        -------
        Subgroup

        Examples
        --------
        >>> from multiplets import branch
        >>> print(branch("3", "SO(3)").subgroup.parse("SU(2)_L U(1)^2"))
        SU(2) x U(1) x U(1)
        """
        reader = Reader(text)
        factors = _read_factors(reader)
        while not reader.done:
            reader.take("[*x,+⊕·⋅]")
            factors += _read_factors(reader)
            limits.FACTORS.check(len(factors), "This group")
        return Subgroup(tuple(factors))

    @cached_property
    def simple(self) -> tuple[Simple, ...]:
        """The simple factors, in order. SO(4) counts as SU(2) x SU(2)."""
        return tuple(group for factor in self.factors for group in factor.simple)

    @property
    def charges(self) -> int:
        """The number of U(1) factors. SO(2) counts as one."""
        return sum(not factor.simple for factor in self.factors)

    @property
    def rank(self) -> int:
        """The number of generators that commute: the simple factors' ranks, plus the U(1)s."""
        return sum(group.rank for group in self.simple) + self.charges

    @property
    def nc(self) -> int | None:
        """The n of the group if it is SU(n) alone, and else None."""
        return self.factors[0].n if [part.family for part in self.factors] == ["SU"] else None

    def __str__(self) -> str:
        return " x ".join(map(str, self.factors))


def _read_factors(reader: Reader) -> list[Factor]:
    """One factor, or a power of one."""
    start = reader.start
    if reader.sees(r"(?:g[_(]?2|f[_(]?4|e[_(]?[678])(?!\d)"):
        reader.fail("There are no exceptional groups. Give SU(n), SO(n), Sp(n) or U(1).")
    if reader.sees(r"(?:(?:su|so|spin|u?sp|u) ?[(_]?|[abcd]_?)\{? ?\d*n"):
        reader.fail(
            "General N is offered for SU(Nc) alone, not for SO, Sp or a product of groups. Give a "
            "number, as in SO(10)."
        )
    if match := reader.take(_CARTAN):
        rank = reader.integer(match[2] or match[3])
        series = {"a": ("su", rank + 1), "b": ("so", 2 * rank + 1), "c": ("sp", 2 * rank)}
        letters, n = series.get(match[1].lower(), ("so", 2 * rank))
    else:
        match = reader.expect(_FACTOR, "SU(n), SO(n), Sp(n) or U(1), as in SU(3) x SU(2) x U(1)")
        letters, n = match[1].lower(), reader.integer(match[2] or match[3])
    with reader.pointing(start):
        factor = _factor(letters, n)
    reader.take(_SUBSCRIPT)
    power = reader.take(r"\^ ?0*([1-9]\d*)")
    copies = reader.integer(power[1]) if power else 1
    limits.FACTORS.check(copies, "This group")
    return [factor] * copies


def _factor(letters: str, n: int) -> Factor:
    family = {"su": "SU", "so": "SO", "spin": "SO", "sp": "Sp", "usp": "Sp", "u": "U"}[letters]
    limits.NC.check(n, "This group")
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
class Term(Displayed):
    """An irrep with its multiplicity: one term of a `Branching` or an `IrrepSum`.

    `export` and `records` give its invariants, as the command ``info`` does.

    Attributes
    ----------
    groups : tuple of Simple
        The simple factors of the group.
    dynkin : tuple of tuple of int
        A Dynkin label for each simple factor.
    charges : tuple of Fraction
        A charge for each U(1).
    multiplicity : int
        How often the irrep occurs.

    Examples
    --------
    >>> from multiplets import branch
    >>> term = branch("10", "SU(3) x SU(2) x U(1)").terms[-1]
    >>> term.label, term.dynkin, term.charges, term.dimension
    ('(3,2)(-1)', ((1, 0), (1,)), (Fraction(-1, 1),), 6)
    """

    groups: tuple[Simple, ...]
    dynkin: tuple[tuple[int, ...], ...]
    charges: tuple[Fraction, ...]
    multiplicity: int = 1

    _report = "group_reports.info"

    @property
    def dimensions(self) -> tuple[int, ...]:
        """The dimension under each simple factor."""
        return tuple(map(algebras.dimension, self.groups, self.dynkin))

    @property
    def dimension(self) -> int:
        """The dimension of one copy: the product of `dimensions`."""
        return prod(self.dimensions)

    @property
    def names(self) -> tuple[str | None, ...]:
        """The name under each simple factor, or None where the irrep has none."""
        return tuple(map(algebras.name, self.groups, self.dynkin))

    @property
    def label(self) -> str:
        """Names and charges, as in ``(3bar,1)(4)``. A Dynkin label stands for a missing name."""
        words = [name or bracketed(dynkin) for name, dynkin in zip(self.names, self.dynkin)]
        if len(words) == 1 and self.names[0] and not self.charges:
            return words[0]
        charges = "".join(f"({charge})" for charge in self.charges)
        return bracketed(words) + charges if words else charges

    def conjugate(self) -> Term:
        """The conjugate irrep, whose charges have the other sign, with the same multiplicity."""
        dynkin = tuple(map(algebras.conjugate, self.groups, self.dynkin))
        return replace(self, dynkin=dynkin, charges=tuple(-charge for charge in self.charges))

    def reality(self) -> Literal["real", "pseudoreal", "complex"]:
        """Whether the singlet in its square is symmetric, antisymmetric, or missing."""
        if self != self.conjugate():
            return "complex"
        return "pseudoreal" if sum(map(algebras.level, self.groups, self.dynkin)) % 2 else "real"

    def _multiplet(self, nc: int | None) -> Multiplet | None:
        """This irrep as a key of a `DirectSum`."""
        is_of_su = [g.family == "SU" and nc in (g.n, None) for g in self.groups] == [True]
        return Multiplet.from_dynkin(self.dynkin[0]) if is_of_su and not self.charges else None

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


def plain_terms(terms: Iterable[Term]) -> list[Any]:
    """For pickles: the Dynkin labels, the charges as text, and the multiplicity of each term."""
    return [(term.dynkin, tuple(map(str, term.charges)), term.multiplicity) for term in terms]


def from_plain_terms(group: Subgroup, data: list[Any]) -> tuple[Term, ...]:
    return tuple(Term(group.simple, dynkin, (*map(Fraction, q),), n) for dynkin, q, n in data)
