"""`branch`, and its result."""

from __future__ import annotations

from contextlib import nullcontext
from dataclasses import dataclass
from typing import Any

from more_itertools import flatten

from multiplets.base import limits
from multiplets.base.errors import MultipletsError
from multiplets.base.exact_numbers import ColorGroup
from multiplets.base.limits import SMALLER_MULTIPLETS
from multiplets.base.notes import withheld
from multiplets.base.text import tidy
from multiplets.groups import vector_images
from multiplets.groups.any_group import nc_or_group
from multiplets.groups.embeddings import Embedding, embedding
from multiplets.groups.irrep_sums import IrrepSum, SumOfTerms
from multiplets.groups.product_groups import (
    Factor,
    Subgroup,
    Term,
    dimension,
    from_plain_terms,
    plain_terms,
    split_parent,
    written,
)
from multiplets.groups.restriction import restrict
from multiplets.young import notation
from multiplets.young.decomposition import parse_product
from multiplets.young.direct_sum import DirectSum, from_terms, shared_terms
from multiplets.young.multiplet import Multiplet


@dataclass(frozen=True, eq=False, repr=False)
class Branching(SumOfTerms):
    """The irreps of a subgroup that a multiplet, or a sum of multiplets, splits into.

    `branch` gives it. Iteration and ``len`` go over its `terms`. Sums, products and powers are
    taken in the subgroup, and give an `IrrepSum`. Look-up and ``==`` are those of that sum.

    Attributes
    ----------
    factors : str
        What was branched, as it was written.
    total : DirectSum or IrrepSum
        The same, as multiplets of SU(Nc) or as irreps of another group.
    subgroup : Subgroup
        The subgroup.
    fundamental : tuple of Term
        What the fundamental or vector becomes, which defines the embedding. For a product of
        groups, that of each factor in turn.
    terms : tuple of Term
        The irreps of the subgroup: by dimension, then by falling charges and Dynkin labels.

    Examples
    --------
    >>> from multiplets import branch
    >>> [term.label for term in branch("8", "SO(3)")]
    ['3', '5']
    >>> print(branch("3", "SO(3)") ** 2)
    1 + 3 + 5
    """

    factors: str
    total: DirectSum | IrrepSum
    subgroup: Subgroup
    fundamental: tuple[Term, ...]
    terms: tuple[Term, ...]

    _report = "branching_reports.report"

    @property
    def nc(self) -> int | None:
        """The Nc of the group SU(Nc) that holds the subgroup, or None if it is another group."""
        return None if isinstance(self.total, IrrepSum) else dimension(self.fundamental)

    @property
    def _group(self) -> Subgroup:
        return self.subgroup

    def __str__(self) -> str:
        vectors = "; ".join(f"{vector} = {written(image)}" for vector, image in images(self))
        first = f"{parent_of(self)} -> {self.subgroup}, with {vectors}"
        return f"{first}\n{self.factors} = {written(self.terms)}"

    def __repr__(self) -> str:
        groups = f"{str(self.subgroup)!r}, nc={self.nc}"
        if self.nc is None:
            groups = repr(f"{parent_of(self)} -> {self.subgroup}")
        return f"branch({self.factors!r}, {groups}, fundamental={written_images(self)!r})"

    def _plain(self) -> tuple[object, ...]:
        sums = plain_terms(self.fundamental), plain_terms(self.terms)
        return self.factors, self.total, str(self.subgroup), *sums

    @staticmethod
    def _from_plain(factors: str, total: DirectSum | IrrepSum, *data: Any) -> Branching:
        group = Subgroup.parse(data[0])
        return Branching(factors, total, group, *(from_plain_terms(group, t) for t in data[1:]))


def parent_of(found: Branching) -> Subgroup:
    if isinstance(found.total, IrrepSum):
        return found.total.group
    return Subgroup((Factor("SU", dimension(found.fundamental)),))


def images(found: Branching) -> list[tuple[Term, Embedding]]:
    """The vector of each factor of the whole group, and what it becomes."""
    terms, each = iter(found.fundamental), []
    for vector in vector_images.vectors(parent_of(found)):
        image: Embedding = ()
        while dimension(image) < vector.dimension:
            image += (next(terms),)
        each.append((vector, image))
    return each


def written_images(found: Branching) -> str:
    return "; ".join(written(image) for _, image in images(found))


def branch(
    factors: str | Multiplet | DirectSum | IrrepSum | Branching,
    subgroup: str,
    nc: int | None = None,
    fundamental: str | None = None,
) -> Branching:
    """Restrict a multiplet or a product to a subgroup of SU(Nc), or of another group.

    Parameters
    ----------
    factors : str, Multiplet, DirectSum, IrrepSum or Branching
        What to branch. Text is read as by `decompose`, in the whole group. A sum brings its group,
        and a branching its subgroup.
    subgroup : str
        A product of SU(n), SO(n), Sp(n) and U(1) factors, such as ``SU(3) x SU(2) x U(1)``. Sp(n)
        has n × n matrices. The whole group is SU(Nc), unless another such product comes first, as
        in ``SO(10) -> SU(5) x U(1)``.
    nc : int, optional
        The number of colors, where the other arguments do not fix it.
    fundamental : str, optional
        What the fundamental or vector becomes, such as ``(3,1)(-1/3) + (1,2)(1/2)``. This chooses
        the embedding and the normalization of the charges. In the usual embedding, each factor acts
        on a block of colors of its own, and the charges are the smallest whole numbers. If the
        whole group is a product, give a sum for each factor, with semicolons between them.

    Returns
    -------
    Branching

    Raises
    ------
    MultipletsError
        If there is no such subgroup, or several embeddings fit. The message then lists some.

    Examples
    --------
    >>> from multiplets import branch
    >>> print(branch("10", "SU(3) x SU(2) x U(1)"))
    SU(5) -> SU(3) x SU(2) x U(1), with 5 = (3,1)(2) + (1,2)(-3)
    10 = (1,1)(-6) + (3bar,1)(4) + (3,2)(-1)
    >>> print(branch("35", "SU(3) x SU(2)", fundamental="(3,2)"))
    SU(6) -> SU(3) x SU(2), with 6 = (3,2)
    35 = (1,3) + (8,1) + (8,3)
    >>> print(branch("16", "SO(10) -> SU(5) x U(1)"))
    SO(10) -> SU(5) x U(1), with 10 = (5)(2) + (5bar)(-2)
    16 = (1)(-5) + (5bar)(3) + (10)(-1)
    """
    parent, group = split_parent(subgroup)
    reading = withheld if isinstance(factors, SumOfTerms) else nullcontext  # a sum was not typed
    if isinstance(factors, SumOfTerms):
        if parent not in (None, factors._group):
            raise MultipletsError(f"These are irreps of {factors._group}, not of {parent}.")
        typed = factors.factors if isinstance(factors, IrrepSum) else None
        parent, factors = factors._group, typed or written(factors.terms)
    nc, other = nc_or_group(nc, str(parent) if parent else None)
    if other is None:
        with reading():
            return _from_su(factors, group, nc, fundamental)
    if not isinstance(factors, str):
        raise MultipletsError(f"{factors} is of SU(Nc), not of {other}. Give the irreps as text.")
    found = vector_images.images(other, group, fundamental)
    with reading():
        terms = vector_images.restricted(factors, other, group, found)
    with withheld():  # the text has had its notes
        total = IrrepSum(factors, str(other))
    return Branching(tidy(factors), total, group, tuple(flatten(found)), terms)


def _from_su(
    factors: str | Multiplet | DirectSum, group: Subgroup, nc: int | None, fundamental: str | None
) -> Branching:
    nc = limits.optional_nc(nc)
    if isinstance(factors, Multiplet | DirectSum):
        embedded = embedding(group, (ColorGroup(nc) | ColorGroup(factors.nc)).nc, fundamental)
        terms, _ = shared_terms([factors, Multiplet(nc=dimension(embedded))])
        words = str(factors)
    else:
        words = tidy(factors)
        embedded = embedding(group, nc or notation.dynkin_nc(words), fundamental)
        plan, nc = parse_product(words, dimension(embedded))
        cost, _, least, boxes = plan.estimate(nc)
        if cost.operations > 2.5e8:  # so slow a product is not begun if the first step would fail
            limits.ARRAY.check(
                2 * least * boxes * dimension(embedded), "This branching", SMALLER_MULTIPLETS
            )
        terms = plan.terms(nc)
    return Branching(
        words, from_terms(terms), group, embedded, restrict(terms.weights, group, embedded)
    )
