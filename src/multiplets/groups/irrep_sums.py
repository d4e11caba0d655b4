"""Sums of irreps of any product of SU(n), SO(n), Sp(n) and U(1): `IrrepSum`, and its weights."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from numbers import Integral, Rational
from typing import Any, Literal

import numpy as np

from multiplets.base import limits
from multiplets.base.display import Displayed
from multiplets.base.errors import MultipletsError, NotFoundError, ParseError
from multiplets.base.pickles import Pickled
from multiplets.base.text import bracketed, tidy, with_copies
from multiplets.groups import algebras
from multiplets.groups.characters import CharacterRing
from multiplets.groups.irrep_notation import GroupParser
from multiplets.groups.product_groups import (
    Factor,
    Subgroup,
    Term,
    dimension,
    from_plain_terms,
    plain_terms,
    written,
)
from multiplets.young.diagram import YoungDiagram, as_diagram
from multiplets.young.direct_sum import DirectSum
from multiplets.young.multiplet import Multiplet
from multiplets.young.notation import is_label
from multiplets.young.products.weight_table import WeightTable


class SumOfTerms(Pickled, Displayed):
    """What `IrrepSum` and `Branching` share: `terms` of one group, look-up and arithmetic."""

    terms: tuple[Term, ...]

    @property
    def _group(self) -> Subgroup:
        """The group whose irreps the terms are."""
        raise NotImplementedError

    @property
    def dimension(self) -> int:
        """The dimension of all terms together."""
        return dimension(self.terms)

    def names(self) -> dict[str, int]:
        """The multiplicity of each irrep, by its `Term.label`."""
        return {term.label: term.multiplicity for term in self.terms}

    def conjugate(self) -> IrrepSum:
        """The sum of the conjugate irreps, whose charges have the other sign."""
        return _calculated(CharacterRing.conjugate, self)

    def young_power(self, shape: YoungDiagram | Iterable[int]) -> IrrepSum:
        """The part of a power that has the permutation symmetry of a diagram.

        Parameters
        ----------
        shape : YoungDiagram or iterable of int
            The diagram or its rows: ``[n]`` for the symmetric part of the n-th power.

        Returns
        -------
        IrrepSum

        Examples
        --------
        >>> from multiplets import decompose
        >>> print(decompose("16", group="SO(10)").young_power([2]))
        10 + 126bar
        """
        rows = as_diagram(shape).rows
        return _calculated(lambda ring, own: ring.young_power(own, rows), self)

    def weights(self) -> GroupWeights:
        """The weights of all terms together, with their multiplicities."""
        ring = CharacterRing.of(self._group, self.terms)
        irreps, refusal = ring.table(self.terms), ("This list", limits.SMALLER_MULTIPLETS)
        limits.ROWS.check(ring.weights_of_largest(irreps), *refusal)
        table, counts = ring.weights(irreps)
        limits.ROWS.check(len(counts), *refusal)
        labels = table[: ring.rank].astype(np.int64)
        level = sum(algebras.level(g, labels[rows]) for g, rows in zip(ring.groups, ring.rows))
        order = np.lexsort((*table[::-1], level + np.zeros(len(counts), int)))[::-1]
        found = {
            (*weight[: ring.rank], *map(Fraction, weight[ring.rank :], ring.units)): n
            for weight, n in zip(table.T[order].tolist(), counts[order].tolist())
        }
        total = self if isinstance(self, IrrepSum) else from_terms(self._group, self.terms)
        return GroupWeights(total, found)

    def __iter__(self) -> Iterator[Term]:
        return iter(self.terms)

    def __len__(self) -> int:
        return len(self.terms)

    @cached_property
    def _copies(self) -> dict[Term | None, int]:
        return {replace(term, multiplicity=1): term.multiplicity for term in self.terms}

    def _irreps(self, key: object) -> dict[Term | None, int]:
        """The copies of each irrep that a key stands for. Text may have several."""
        group = self._group
        if isinstance(key, Rational):
            with suppress(ParseError):  # a number that is no name is in no sum
                return self._irreps(str(key))
        elif isinstance(key, str):
            if not (group.nc and is_label(tidy(key))):
                return IrrepSum(key, str(group))._copies
            key = Multiplet.parse(key)  # it need not exist at this Nc
        if isinstance(key, Multiplet) and group.nc and key.min_nc <= group.nc:
            key = Term(group.simple, (key.dynkin(group.nc),), ())
        return {replace(key, multiplicity=1) if isinstance(key, Term) else None: 1}

    def __contains__(self, irrep: object) -> bool:
        return all(self._copies.get(one, 0) >= n for one, n in self._irreps(irrep).items())

    def get(self, irrep: object, default: Any = None) -> Any:
        """The multiplicity of an irrep, as in a `DirectSum`.

        Parameters
        ----------
        irrep : str, int, Term or Multiplet
            The irrep. Text is read as by `decompose`, and an integer is a name. The multiplicity
            of a `Term` is ignored.
        default : object, optional
            What to give if the sum does not hold it.

        Returns
        -------
        int or the default

        Examples
        --------
        >>> from multiplets import decompose
        >>> total = decompose("16^3", group="SO(10)")
        >>> total.get("144bar"), total.get(10, 0), "16bar" in total
        (3, 0, True)
        """
        if sum((irreps := self._irreps(irrep)).values()) != 1:
            raise MultipletsError(f"{irrep} is not one irrep of {self._group}.")
        return self._copies.get(next(iter(irreps)), default)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, DirectSum) and other.nc and other.nc == self._group.nc:
            return self._copies == _from_core(other, self._group)._copies
        if not isinstance(other, SumOfTerms):
            return NotImplemented
        return (self._group, self.terms) == (other._group, other.terms)

    def __hash__(self) -> int:
        """In SU(n) it is that of the equal `DirectSum`."""
        return hash(tuple(sorted(self._copies.values())) if self._group.nc else self.terms)

    def __add__(self, other: Operand) -> IrrepSum:
        if not isinstance(other, Operand):
            return NotImplemented
        return _calculated(lambda ring, *both: ring.total(both), self, other)

    def __radd__(self, other: Operand | Literal[0]) -> IrrepSum:
        """Adding to 0 lets the built-in ``sum`` work."""
        return self * 1 if isinstance(other, int) and other == 0 else self.__add__(other)

    def __mul__(self, other: Operand | int) -> IrrepSum:
        if isinstance(other, Operand):
            return _calculated(lambda ring, a, b: ring.product([(a, 1), (b, 1)]), self, other)
        if not isinstance(other, Integral):
            return NotImplemented
        copies = limits.check_integer(other, "A multiplicity")
        return _calculated(lambda ring, own: ring.total([own.scaled(copies)]), self)

    __rmul__ = __mul__

    def __pow__(self, exponent: int) -> IrrepSum:
        limits.EXPONENT.check(limits.check_integer(exponent, "An exponent"), "This power")
        return _calculated(lambda ring, own: ring.product([(own, int(exponent))]), self)


Operand = SumOfTerms | DirectSum | Multiplet


@dataclass(frozen=True, init=False, eq=False, repr=False)
class IrrepSum(SumOfTerms):
    """A sum of irreps of a product of SU(n), SO(n), Sp(n) and U(1).

    `decompose` gives it for a `group`, and so does arithmetic on a `Branching`. Iteration and
    ``len`` go over its `terms`. ``+``, ``*`` and ``**`` are the direct sum, the tensor product and
    its power. ``in`` takes what `get` takes, or a sum as text. It equals any `IrrepSum`,
    `Branching` or `DirectSum` with the same group and terms.

    Parameters
    ----------
    factors : str
        A product of irreps, as `decompose` reads it for a `group`.
    group : str
        The group, such as ``SU(3) x SU(2) x U(1)``.

    Attributes
    ----------
    factors : str or None
        The product that gives the sum, as it was written. None after arithmetic.
    group : Subgroup
        The group.
    terms : tuple of Term
        The irreps: by dimension, then by falling charges and Dynkin labels.

    Examples
    --------
    >>> from multiplets import IrrepSum
    >>> spinor = IrrepSum("16", "SO(10)")
    >>> print(spinor * spinor.conjugate())
    1 + 45 + 210
    """

    factors: str | None
    group: Subgroup
    terms: tuple[Term, ...]

    _report = "group_reports.product"

    def __init__(self, factors: str, group: str) -> None:
        parser = GroupParser(factors, Subgroup.parse(group))
        plan = parser.whole()
        ring = CharacterRing.of(parser.group, parser.irreps)
        terms = ring.terms(ring.evaluated(plan))
        vars(self).update(factors=tidy(factors), group=parser.group, terms=terms)

    @property
    def _group(self) -> Subgroup:
        return self.group

    def __str__(self) -> str:
        return written(self.terms)

    def __repr__(self) -> str:
        return f"IrrepSum({written(self.terms)!r}, {str(self.group)!r})"

    def _plain(self) -> tuple[object, ...]:
        return str(self.group), plain_terms(self.terms), self.factors

    @staticmethod
    def _from_plain(*data: Any) -> IrrepSum:
        group = Subgroup.parse(data[0])
        return from_terms(group, from_plain_terms(group, data[1]), data[2])


def from_terms(group: Subgroup, terms: Sequence[Term], factors: str | None = None) -> IrrepSum:
    made = object.__new__(IrrepSum)
    vars(made).update(factors=factors, group=group, terms=tuple(terms))
    return made


def _from_core(total: Multiplet | DirectSum, group: Subgroup) -> IrrepSum:
    """Multiplets of SU(Nc). Those of general Nc take that of the group."""
    if (nc := total.nc or group.nc) is None:
        raise MultipletsError(f"Cannot combine irreps of {group} with multiplets of SU(Nc).")
    group = Subgroup((Factor("SU", nc),))
    at_nc = (1 * total) * Multiplet(nc=nc)
    return from_terms(group, [Term(group.simple, (m.dynkin(),), (), n) for m, n in at_nc.items()])


def _calculated(rule: Callable[..., WeightTable], first: SumOfTerms, *others: Operand) -> IrrepSum:
    """The result of a rule that takes a `CharacterRing`, and the table of each sum."""
    group = first._group
    sums = [first, *(x if isinstance(x, SumOfTerms) else _from_core(x, group) for x in others)]
    if (other := sums[-1]._group) != group:
        raise MultipletsError(
            f"Cannot combine irreps of {group} with those of {other}. `branch` takes either to a "
            "subgroup of both."
        )
    ring = CharacterRing.of(group, (term for total in sums for term in total))
    return from_terms(group, ring.terms(rule(ring, *(ring.table(total.terms) for total in sums))))


@dataclass(frozen=True, eq=False, repr=False)
class GroupWeights(Pickled, Displayed, Mapping[tuple[int | Fraction, ...], int]):
    """The weights of an `IrrepSum`: a read-only mapping from weights to multiplicities.

    A weight holds the Dynkin labels of the simple factors, one after another, and then the charges.
    The highest comes first, then those that lie one simple root below it, and so on.

    Attributes
    ----------
    total : IrrepSum
        Whose weights they are.
    multiplicities : mapping from tuple to int
        The number of states of each weight.

    Examples
    --------
    >>> from multiplets import decompose
    >>> print(decompose("5", group="SO(5)").weights())
    (1,0) + (-1,2) + (0,0) + (1,-2) + (-1,0)
    """

    total: IrrepSum
    multiplicities: Mapping[tuple[int | Fraction, ...], int]

    _report = "group_reports.weights"

    def __getitem__(self, weight: tuple[int | Fraction, ...]) -> int:
        if weight not in self.multiplicities:
            raise NotFoundError(f"{self.total} has no weight {weight}.")
        return self.multiplicities[weight]

    def __iter__(self) -> Iterator[tuple[int | Fraction, ...]]:
        return iter(self.multiplicities)

    def __len__(self) -> int:
        return len(self.multiplicities)

    def __hash__(self) -> int:
        return hash(max(self, default=None))  # as for an equal `WeightSystem`

    def __str__(self) -> str:
        return " + ".join(with_copies(n, bracketed(weight)) for weight, n in self.items())

    def __repr__(self) -> str:
        return f"{self.total!r}.weights()"

    def _plain(self) -> tuple[object, ...]:
        return (self.total,)

    @staticmethod
    def _from_plain(total: IrrepSum) -> GroupWeights:
        with limits.no_limits():
            return total.weights()
