"""Multiplets and their direct sums: thin classes, each of which gives the other."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import ItemsView, Iterable, Iterator, Mapping, Sequence, ValuesView
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from numbers import Integral
from typing import TYPE_CHECKING, Any, Literal

from multiplets.base import limits
from multiplets.base.display import Displayed
from multiplets.base.errors import MultipletsError, NotFoundError
from multiplets.base.formula import Factored
from multiplets.base.scalar import ColorGroup, Rational
from multiplets.base.text import digits, tidy, with_copies
from multiplets.young import invariants, names, notation, pairs
from multiplets.young.diagram import YoungDiagram, as_diagram, padded
from multiplets.young.notation import label as label
from multiplets.young.notation import short_name as short_name
from multiplets.young.pairs import Pair, Rows
from multiplets.young.symmetry_types import SymmetryTypes

if TYPE_CHECKING:
    import sympy

    from multiplets.young.products.arithmetic import ArraySum
    from multiplets.young.weight_system import WeightSystem

_diagram = lru_cache(maxsize=65536)(YoungDiagram)


def _sympy(products: Sequence[Factored]) -> sympy.Expr:
    import sympy

    return sympy.Add(*(product.sympy() for product in products))


@dataclass(frozen=True, init=False, repr=False, slots=True)
class Multiplet(Displayed):
    """An irrep of SU(Nc), as its quark and antiquark diagrams.

    A multiplet made at a fixed Nc remembers it, and uses it wherever no `nc` is given.
    Equality compares the diagrams alone; `same_irrep` compares at fixed Nc.

    >>> Multiplet.parse("35bar")
    Multiplet.parse('c21c111')
    >>> Multiplet.parse("c11c2").dimension()
    (Nc - 2)*(Nc - 1)*(Nc + 1)*(Nc + 2)/4
    """

    quarks: YoungDiagram
    antiquarks: YoungDiagram
    nc: int | None = field(compare=False)

    def __init__(
        self,
        quarks: YoungDiagram | Iterable[int] = (),
        antiquarks: YoungDiagram | Iterable[int] = (),
        nc: int | None = None,
    ) -> None:
        object.__setattr__(self, "quarks", as_diagram(quarks))
        object.__setattr__(self, "antiquarks", as_diagram(antiquarks))
        object.__setattr__(self, "nc", None)
        object.__setattr__(self, "nc", self._nc(nc))

    @classmethod
    def parse(cls, text: str, nc: int | None = None) -> Multiplet:
        """Read a label, a name, a Dynkin label, the rows of a diagram, or a parton."""
        return from_pair(*notation.parse_pair(text, nc))

    @classmethod
    def from_diagram(cls, diagram: YoungDiagram | Iterable[int], nc: int) -> Multiplet:
        """The multiplet of an SU(nc) diagram, with the line rule's label or else the shortest."""
        return from_pair(pairs.standard(padded(as_diagram(diagram), nc)), int(nc))

    @classmethod
    def from_dynkin(cls, dynkin: Iterable[int]) -> Multiplet:
        """The multiplet of a Dynkin label, whose length gives Nc."""
        entries = list(dynkin)
        return from_pair(notation.dynkin_pair(entries), len(entries) + 1)

    @property
    def pair(self) -> Pair:
        """The rows of both diagrams."""
        return self.quarks.rows, self.antiquarks.rows

    @property
    def label(self) -> str:
        return label(self.pair)

    @property
    def min_nc(self) -> int:
        """The lowest Nc at which the multiplet exists."""
        return max(2, pairs.height(self.pair))

    def _nc(self, nc: int | None) -> int | None:
        """The Nc to work at, where the multiplet must exist."""
        notation.check_exists(self.pair, limits.optional_nc(nc))
        return self.nc if nc is None else int(nc)

    def _weight(self, nc: int | None, what: str) -> Rows:
        if (nc := self._nc(nc)) is None:
            raise MultipletsError(f"The {what} of {self} depends on Nc. Give nc.")
        return pairs.to_weight(self.pair, nc)

    def conjugate(self) -> Multiplet:
        """The multiplet with quarks and antiquarks exchanged."""
        return Multiplet(self.antiquarks, self.quarks, self.nc)

    def same_irrep(self, other: Multiplet | str, nc: int | None = None) -> bool:
        """Whether the two differ at most by full columns, at the given Nc or at their own.

        >>> six = Multiplet.parse("6", nc=4)
        >>> six.conjugate() == six, six.conjugate().same_irrep(six)
        (False, True)
        """
        if not isinstance(other, Multiplet):
            other = Multiplet.parse(other, self._nc(nc))
        if nc is None:
            nc = (ColorGroup(self.nc) | ColorGroup(other.nc)).nc
        return pairs.irrep(self.pair, self._nc(nc)) == pairs.irrep(other.pair, other._nc(nc))

    def weights(self, nc: int | None = None) -> WeightSystem:
        """The weights as Dynkin labels, with their multiplicities.

        >>> print(Multiplet.parse("8", nc=3).weights())
        (1,1) + (2,-1) + (-1,2) + 2·(0,0) + (1,-2) + (-2,1) + (-1,-1)
        """
        from multiplets.young.weight_system import weight_system  # NumPy is slow to load

        return weight_system(self.pair, len(self._weight(nc, "list of weights")))

    def diagram(self, nc: int | None = None) -> YoungDiagram:
        """The SU(nc) diagram, without full columns."""
        weight = self._weight(nc, "diagram")
        return YoungDiagram(row - weight[-1] for row in weight)

    def dynkin(self, nc: int | None = None) -> Rows:
        return names.dynkin(self._weight(nc, "Dynkin label"))

    def name(self, nc: int | None = None) -> str | None:
        """The name in SU(nc), or at general Nc the paper's SU(3) name. None if there is none."""
        nc = self.nc if nc is None else limits.check_nc(nc)
        return names.paper_name(self.pair) if nc is None else names.name(self.pair, nc)

    def column_lengths(self) -> str:
        """The columns of the SU(Nc) diagram, as the paper writes them.

        >>> Multiplet.parse("10bar").column_lengths()
        '(Nc-1, Nc-1, 2)'
        """
        long = [f"Nc-{column}" for column in reversed(self.antiquarks.columns)]
        return f"({', '.join([*long, *map(str, self.quarks.columns)]) or 'Nc'})"

    def first_occurrence(self, nc: int | None = None) -> int | None:
        """The lowest power of the adjoint that holds the multiplet. None if none does."""
        if self.nality(nc):
            return None
        nc = self._nc(nc)
        if nc is None or not pairs.charge(self.pair):
            return self.quarks.boxes
        return self.diagram(nc).line(nc).first_occurrence

    def nality(self, nc: int | None = None) -> int:
        """Quark boxes less antiquark boxes, modulo Nc where that is fixed."""
        nc = self._nc(nc)
        return pairs.charge(self.pair) % nc if nc else pairs.charge(self.pair)

    def reality(self, nc: int | None = None) -> Literal["real", "pseudoreal", "complex"]:
        if (nc := self._nc(nc)) is None:
            return "real" if self.quarks == self.antiquarks else "complex"
        dynkin = self.dynkin(nc)
        if dynkin != dynkin[::-1]:
            return "complex"
        return "pseudoreal" if nc % 4 == 2 and dynkin[nc // 2 - 1] % 2 else "real"

    def dimension(self, nc: int | None = None) -> sympy.Expr | int:
        """A polynomial in Nc, or at fixed Nc an integer (0 where the multiplet vanishes)."""
        if (nc := self.nc if nc is None else limits.check_nc(nc)) is None:
            return pairs.general_dimension(self.pair).sympy()
        return pairs.dimension(self.pair, nc) if nc >= self.min_nc else 0

    def casimir(self, nc: int | None = None, tr: Rational | None = None) -> sympy.Expr:
        """The eigenvalue of T^a T^a.

        >>> Multiplet.parse("15'").casimir(nc=3, tr="1/2")
        28/3
        """
        return invariants.casimir(self.pair, ColorGroup.of(self._nc(nc), tr)).sympy()

    def cubic_casimir(self, nc: int | None = None, tr: Rational | None = None) -> sympy.Expr:
        """The eigenvalue of d_abc T^a T^b T^c."""
        return invariants.cubic_casimir(self.pair, ColorGroup.of(self._nc(nc), tr)).sympy()

    def dynkin_index(self, nc: int | None = None, tr: Rational | None = None) -> sympy.Expr:
        """T(M) in Tr(T^a T^b) = T(M) delta_ab, which is TR for a quark."""
        return _sympy(invariants.dynkin_index(self.pair, ColorGroup.of(self._nc(nc), tr)))

    def anomaly(self, nc: int | None = None) -> sympy.Expr:
        """The anomaly coefficient, which is 1 for a quark (and 0 throughout SU(2))."""
        return _sympy(invariants.anomaly(self.pair, ColorGroup(self._nc(nc))))

    def _sum(self) -> DirectSum:
        return DirectSum({self: 1}, self.nc)

    def __mul__(self, other: Multiplet | DirectSum | int) -> DirectSum:
        return self._sum().__mul__(other)

    __rmul__ = __mul__

    def __add__(self, other: Multiplet | DirectSum) -> DirectSum:
        return self._sum().__add__(other)

    def __pow__(self, exponent: int) -> DirectSum:
        return self._sum() ** exponent

    def __hash__(self) -> int:
        return hash((self.quarks.rows, self.antiquarks.rows))

    def __str__(self) -> str:
        return self.label

    def __repr__(self) -> str:
        return f"Multiplet.parse({self.label!r}{ColorGroup(self.nc).arguments()})"


class DirectSum(Displayed, Mapping[Multiplet, int]):
    """A read-only mapping from multiplets to multiplicities, which adds and multiplies.

    Keys may be given as text. At fixed Nc, labels that differ by full columns are one key.

    >>> octet = Multiplet.parse("8", nc=3)
    >>> print(octet * octet)
    c0c0 + 2·c1c1 + c11c2 + c2c11 + c11c11
    >>> (octet * octet * octet)["27"]
    6
    """

    _factors: str | None = None

    def __init__(
        self, terms: Mapping[Multiplet, int] | Mapping[str, int], nc: int | None = None
    ) -> None:
        from multiplets.young.products.arithmetic import ArraySum  # NumPy is slow to load

        found = [m if isinstance(m, Multiplet) else Multiplet.parse(m, nc) for m in terms]
        group = ColorGroup.of(nc)
        for multiplet in found:
            group |= ColorGroup(multiplet.nc)
        counts: Counter[Pair] = Counter()
        for multiplet, count in zip(found, terms.values()):
            notation.check_exists(multiplet.pair, group.nc)
            counts[multiplet.pair] += limits.check_integer(count, "A multiplicity")
        self._terms = ArraySum.of(counts, group.nc)

    @property
    def nc(self) -> int | None:
        """The number of colors, or None for general Nc."""
        return self._terms.nc

    @cached_property
    def _listed(self) -> dict[Multiplet, int]:
        nc = self.nc
        return {from_pair(pair, nc): n for pair, n in self._terms.listed()}

    def _read(self, key: str) -> Multiplet:
        """The multiplet that a key means here."""
        text = tidy(key)
        if re.fullmatch(f"{notation.LABEL}|0", text, re.IGNORECASE):
            return Multiplet.parse(text)  # it need not exist at this Nc
        meant = Multiplet.parse(text, self.nc)
        if self.nc or meant.pair in self._terms.by_irrep or not re.match(notation.NAME, text):
            return meant
        # An SU(3) name fits several labels: the 3bar in q q is c2c0.
        irrep = pairs.irrep(meant.pair, 3)
        return next((m for m in self if m.min_nc <= 3 and pairs.irrep(m.pair, 3) == irrep), meant)

    def __getitem__(self, key: Multiplet | str | int) -> int:
        meant = self._read(str(key)) if isinstance(key, str | Integral) else key
        if isinstance(meant, Multiplet) and meant.min_nc <= (self.nc or meant.min_nc):
            with suppress(KeyError):
                return self._terms.by_irrep[pairs.irrep(meant.pair, self.nc)]
        raise NotFoundError(f"The sum does not hold {key}.")

    def __iter__(self) -> Iterator[Multiplet]:
        return iter(self._listed)

    def __len__(self) -> int:
        return len(self._terms)

    def items(self) -> ItemsView[Multiplet, int]:
        return self._listed.items()

    def values(self) -> ValuesView[int]:
        return self._listed.values()

    def __eq__(self, other: object) -> bool:
        if isinstance(other, DirectSum) and self.nc == other.nc:
            return self._terms.by_irrep == other._terms.by_irrep
        return super().__eq__(other)

    def __hash__(self) -> int:
        return hash(tuple(sorted(self._terms.counts)))

    def total(self) -> int:
        """The number of multiplets, each counted as often as it occurs."""
        return sum(self._terms.counts)

    def conjugate(self) -> DirectSum:
        return from_terms(self._terms.conjugate())

    def __add__(self, other: Multiplet | DirectSum) -> DirectSum:
        if not isinstance(other, Multiplet | DirectSum):
            return NotImplemented
        first, second = shared_terms([self, other])
        return from_terms(first + second)

    def __mul__(self, other: Multiplet | DirectSum | int) -> DirectSum:
        if isinstance(other, Multiplet | DirectSum):
            first, second = shared_terms([self, other])
            return from_terms(first * second)
        if not isinstance(other, Integral):
            return NotImplemented
        return from_terms(self._terms.scaled(limits.check_integer(other, "A multiplicity")))

    __rmul__ = __mul__

    def __pow__(self, exponent: int) -> DirectSum:
        limits.EXPONENT.check(limits.check_integer(exponent, "An exponent"), "This power")
        return from_terms(self._terms ** int(exponent))

    def young_power(self, shape: YoungDiagram | Iterable[int]) -> DirectSum:
        """The part of a power with the symmetry of a diagram: [n] symmetric, [1]*n antisymmetric.

        >>> print(DirectSum({"8": 1}, nc=3).young_power([1, 1]))
        c1c1 + c11c2 + c2c11
        """
        return from_terms(self._terms.young_power(as_diagram(shape).rows))

    def by_symmetry(self) -> SymmetryTypes[DirectSum]:
        """The parts of a power, by the permutation symmetry of its factors.

        >>> print((DirectSum({"q": 1}) ** 2).by_symmetry())
        [2]: c11c0
        [1,1]: c2c0
        """
        factor, exponent = self._terms.as_power()
        found = factor.young_powers(exponent)
        parts = {YoungDiagram(shape): from_terms(part) for shape, part in found.items()}
        return SymmetryTypes(from_terms(factor), exponent, self, parts)

    def __str__(self) -> str:
        return " + ".join(with_copies(n, str(m)) for m, n in self.items()) or "()"

    def __repr__(self) -> str:
        terms = ", ".join(f"{str(m)!r}: {digits(n)}" for m, n in self.items())
        return f"DirectSum({{{terms}}}{ColorGroup(self.nc).arguments()})"

    def __setstate__(self, state: dict[str, Any]) -> None:
        from multiplets.young.products.arithmetic import ArraySum

        released = "_nc" in state  # a pickle of version 0.1.0
        self._terms = ArraySum(state["_terms"], state["_nc"]) if released else state["_terms"]
        self._factors = state.get("_factors")


# A listing makes many thousands of multiplets, and the slots' own setters are the quickest way in.
_set_quarks, _set_antiquarks, _set_nc = (
    vars(Multiplet)[name].__set__ for name in ("quarks", "antiquarks", "nc")
)


def from_pair(pair: Pair, nc: int | None = None) -> Multiplet:
    """The multiplet of two diagrams' rows, which are known to exist at this Nc."""
    made = object.__new__(Multiplet)
    _set_quarks(made, _diagram(pair[0]))
    _set_antiquarks(made, _diagram(pair[1]))
    _set_nc(made, nc)
    return made


def from_terms(terms: ArraySum, factors: str | None = None) -> DirectSum:
    made = object.__new__(DirectSum)
    made._terms, made._factors = terms, factors
    return made


def factors_of(total: DirectSum) -> str | None:
    """The text that `decompose` made the sum from, if it did."""
    return total._factors


def shared_terms(values: Sequence[Multiplet | DirectSum]) -> list[ArraySum]:
    """The terms of several operands, at the Nc that they share."""
    group = ColorGroup()
    for value in values:
        group |= ColorGroup(value.nc)
    sums = [v if isinstance(v, DirectSum) else DirectSum({v: 1}, group.nc) for v in values]
    if any(value.nc != group.nc and value.total() > 1 for value in sums):
        raise MultipletsError(
            f"Cannot combine a sum at general Nc with one at Nc = {group.nc}, where products "
            f"differ. Make both with nc={group.nc}."
        )
    return [(s if s.nc == group.nc else DirectSum(s, group.nc))._terms for s in sums]


def product(powers: Sequence[tuple[Multiplet | DirectSum, int]]) -> DirectSum:
    """The product of factors, each with its exponent."""
    from multiplets.young.products import arithmetic  # NumPy is slow to load

    factors = shared_terms([factor for factor, _ in powers])
    exponents = [exponent for _, exponent in powers]
    nc = factors[0].nc if factors else None
    return from_terms(arithmetic.product(list(zip(factors, exponents)), nc))
