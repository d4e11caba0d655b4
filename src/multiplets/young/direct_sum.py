"""`DirectSum`: a thin class over `products`, with the arithmetic of multiplets and their sums."""

from __future__ import annotations

import re
from collections import Counter, deque
from collections.abc import ItemsView, Iterable, Iterator, Mapping, Sequence, ValuesView
from contextlib import suppress
from functools import cached_property, lru_cache
from itertools import repeat
from numbers import Integral
from typing import TYPE_CHECKING, TypeVar

from multiplets.base import limits
from multiplets.base.display import Displayed
from multiplets.base.errors import MultipletsError, NotFoundError, ParseError
from multiplets.base.exact_numbers import ZERO, ColorGroup
from multiplets.base.pickles import Pickled
from multiplets.base.text import digits, tidy, with_copies
from multiplets.young import invariants, notation, pairs
from multiplets.young.diagram import YoungDiagram, as_diagram
from multiplets.young.multiplet import Multiplet, from_pair
from multiplets.young.pairs import Pair
from multiplets.young.products import arithmetic
from multiplets.young.products.arithmetic import ArraySum
from multiplets.young.symmetry_types import SymmetryTypes

if TYPE_CHECKING:
    import sympy

_Made = TypeVar("_Made")
_shared = lru_cache(maxsize=65536)(from_pair)


class DirectSum(Pickled, Displayed, Mapping[Multiplet, int]):
    """A direct sum of multiplets: a read-only mapping from each multiplet to its multiplicity.

    A key may be a `Multiplet`, text that `Multiplet.parse` reads, a name as an integer, or a
    `Term`. At a fixed Nc, labels that differ by full columns are one key. The multiplets come in
    the order of all listings, those with the fewest boxes first. At a fixed Nc, ``sorted`` gives
    them by dimension. ``==`` compares the irreps of sums at one Nc, and else the labels.

    ``a * b`` is the tensor product and ``a + b`` the direct sum, with a sum or a multiplet.
    ``2 * a`` doubles each multiplicity, ``a ** n`` is the tensor power, and ``sum`` adds a list.

    Parameters
    ----------
    terms : mapping from Multiplet or str to int
        The multiplicity of each multiplet.
    nc : int, optional
        The number of colors; by default that of the multiplets, which may be general.

    Examples
    --------
    >>> from multiplets import DirectSum
    >>> octet = DirectSum({"8": 1}, nc=3)
    >>> print(octet * octet)
    c0c0 + 2·c1c1 + c11c2 + c2c11 + c11c11
    >>> (octet**3)["27"]
    6
    """

    _factors: str | None = None

    _report = "product_reports.direct_sum"

    def __init__(
        self, terms: Mapping[Multiplet, int] | Mapping[str, int], nc: int | None = None
    ) -> None:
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
        if self._terms.is_plain:
            terms, nc = self._terms.by_pair, self.nc
            return {_shared(pair, nc): terms[pair] for pair in sorted(terms, key=pairs.order)}
        rows, quarks, antiquarks, counts = self._terms.weights.listed()
        diagram = _in_bulk(YoungDiagram, len(rows), rows=rows).__getitem__
        both = {"quarks": map(diagram, quarks), "antiquarks": map(diagram, antiquarks)}
        return dict(zip(_in_bulk(Multiplet, len(counts), **both, nc=repeat(self.nc)), counts))

    def _read(self, key: str) -> Multiplet:
        """The multiplet that a key means here."""
        text = tidy(key)
        if notation.is_label(text):
            return Multiplet.parse(text)  # it need not exist at this Nc
        meant = Multiplet.parse(text, self.nc)
        return self._labelled(meant, 3) if re.match(notation.NAME, text) else meant

    def _labelled(self, meant: Multiplet, nc: int) -> Multiplet:
        """At general Nc, an irrep of SU(nc) fits several labels: the 3bar in q q is c2c0."""
        if self.nc or meant.pair in self._terms.by_irrep:
            return meant
        irrep = pairs.irrep(meant.pair, nc)
        return next((m for m in self if m.min_nc <= nc and pairs.irrep(m.pair, nc) == irrep), meant)

    def __getitem__(self, key: object) -> int:
        meant = key
        if isinstance(key, str):
            meant = self._read(key)
        elif isinstance(key, Integral):
            with suppress(ParseError):  # a number that is no name is in no sum
                meant = self._read(str(key))
        elif hasattr(key, "_multiplet") and (irrep := key._multiplet(self.nc)):  # a Term
            meant = self._labelled(irrep, irrep.nc)
        if isinstance(meant, Multiplet) and meant.min_nc <= (self.nc or meant.min_nc):
            with suppress(KeyError):
                return self._terms.by_irrep[pairs.irrep(meant.pair, self.nc)]
        raise NotFoundError(f"The sum does not hold {key}.")

    def __iter__(self) -> Iterator[Multiplet]:
        return iter(self._listed)

    def __len__(self) -> int:
        return len(self._terms)

    def items(self) -> ItemsView[Multiplet, int]:
        """The multiplets, each with its multiplicity."""
        return self._listed.items()

    def values(self) -> ValuesView[int]:
        """The multiplicities, in the order of the multiplets."""
        return self._listed.values()

    def __eq__(self, other: object) -> bool:
        if isinstance(other, DirectSum) and self.nc == other.nc:
            return self._terms.by_irrep == other._terms.by_irrep
        return super().__eq__(other)  # NotImplemented for all but mappings

    def __hash__(self) -> int:
        return hash(tuple(sorted(self._terms.counts)))

    def total(self) -> int:
        """The sum of all multiplicities. ``len`` counts each multiplet once.

        Returns
        -------
        int

        Examples
        --------
        >>> from multiplets import decompose
        >>> decompose("8 8", nc=3).total(), len(decompose("8 8", nc=3))
        (6, 5)
        """
        return sum(self._terms.counts)

    def names(self) -> dict[str, int]:
        """The multiplicity of each multiplet by its name, in the order of the sum.

        At general Nc the names are those of SU(3), as in `Multiplet.name`. A multiplet that has
        no name, or shares it with another in the sum, goes by its label.

        Returns
        -------
        dict from str to int

        Examples
        --------
        >>> from multiplets import decompose
        >>> decompose("8 8", nc=3).names()
        {'1': 1, '8': 2, '10': 1, '10bar': 1, '27': 1}
        >>> decompose("q^4").names()
        {'3': 3, '6bar': 2, '15': 3, "15'": 1, 'c4c0': 1}
        """
        named = [(m.name(), m, n) for m, n in self.items()]
        uses = Counter(name for name, _, _ in named)
        return {name if name and uses[name] == 1 else m.label: n for name, m, n in named}

    def dimension(self) -> sympy.Expr | int:
        """The dimension of the whole sum: Σ multiplicity × dimension.

        Returns
        -------
        sympy.Expr or int
            A polynomial in Nc, or at fixed Nc an integer.

        Examples
        --------
        >>> from multiplets import decompose
        >>> decompose("8 8", nc=3).dimension(), decompose("q qbar").dimension()
        (64, Nc**2)
        """
        terms = self._terms.by_pair.items()
        if nc := self.nc:
            return sum(n * pairs.dimension(pair, nc) for pair, n in terms)
        return sum((n * invariants.dimension(p, ColorGroup()) for p, n in terms), ZERO).sympy()

    def conjugate(self) -> DirectSum:
        """The sum of the conjugate multiplets.

        Returns
        -------
        DirectSum

        Examples
        --------
        >>> from multiplets import decompose
        >>> print(decompose("q q").conjugate())
        c0c2 + c0c11
        """
        return from_terms(self._terms.conjugate())

    def __add__(self, other: Multiplet | DirectSum) -> DirectSum:
        if not isinstance(other, Multiplet | DirectSum):
            return NotImplemented
        first, second = shared_terms([self, other])
        return from_terms(first + second)

    def __radd__(self, other: int) -> DirectSum:
        """Only for the 0 that `sum` starts from: in `1 + a` the number might mean a singlet."""
        if not isinstance(other, Integral) or other != 0:
            return NotImplemented
        return self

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
        """The part of a tensor power whose factors have the permutation symmetry of a diagram.

        Parameters
        ----------
        shape : YoungDiagram or iterable of int
            A diagram of n boxes, or its rows, for the n-th power. One row is the symmetric power,
            and one column the antisymmetric.

        Returns
        -------
        DirectSum
            One copy of the part. The power holds ``shape.tableau_count()`` of them.

        Examples
        --------
        >>> from multiplets import DirectSum
        >>> print(DirectSum({"8": 1}, nc=3).young_power([1, 1]))
        c1c1 + c11c2 + c2c11
        """
        return from_terms(self._terms.young_power(as_diagram(shape).rows))

    def by_symmetry(self) -> SymmetryTypes[DirectSum]:
        """Split a tensor power by the permutation symmetry of its factors.

        Returns
        -------
        SymmetryTypes
            The `young_power` of the factor for each diagram.

        Raises
        ------
        MultipletsError
            If the sum was not made as a product of equal factors.

        Examples
        --------
        >>> from multiplets import decompose
        >>> print(decompose("q^2").by_symmetry())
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

    def _plain(self) -> tuple[object, ...]:
        terms = self._terms
        power = terms.power and (from_terms(terms.power[0]), terms.power[1])
        return terms.by_pair, self.nc, power, self._factors

    @staticmethod
    def _from_plain(
        counts: dict[Pair, int],
        nc: int | None,
        power: tuple[DirectSum, int] | None,
        factors: str | None,
    ) -> DirectSum:
        return from_terms(ArraySum(counts, nc, power and (power[0]._terms, power[1])), factors)


def _in_bulk(kind: type[_Made], number: int, **slots: Iterable[object]) -> list[_Made]:
    """Objects with these values in their slots. No check runs, and no loop in Python."""
    made: list[_Made] = list(map(object.__new__, repeat(kind, number)))
    for name, values in slots.items():
        deque(map(vars(kind)[name].__set__, made, values), maxlen=0)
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
    found = [(v._sum() if isinstance(v, Multiplet) else v)._terms for v in values]
    if len({terms.nc for terms in found}) == 1:
        return found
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
    factors = shared_terms([factor for factor, _ in powers])
    exponents = [exponent for _, exponent in powers]
    nc = factors[0].nc if factors else None
    return from_terms(arithmetic.product(list(zip(factors, exponents)), nc))
