"""`branch`, and its result."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from multiplets.base import limits
from multiplets.base.display import Displayed
from multiplets.base.exact_numbers import ColorGroup
from multiplets.base.limits import SMALLER_MULTIPLETS
from multiplets.base.text import tidy
from multiplets.groups.embeddings import embedding
from multiplets.groups.product_groups import Subgroup, Term, dimension, split_parent, written
from multiplets.groups.restriction import restrict
from multiplets.young import notation
from multiplets.young.decomposition import parse_product
from multiplets.young.multiplet import DirectSum, Multiplet, from_terms, shared_terms


@dataclass(frozen=True, repr=False)
class Branching(Displayed):
    """The irreps of a subgroup that a multiplet, or a sum of multiplets, splits into.

    `branch` gives it. Iteration and ``len`` go over its `terms`.

    Attributes
    ----------
    factors : str
        What was branched, as it was written. ``==`` ignores it.
    total : DirectSum
        The same, as multiplets of SU(Nc).
    subgroup : Subgroup
        The subgroup.
    fundamental : tuple of Term
        What the fundamental becomes, which defines the embedding.
    terms : tuple of Term
        The irreps of the subgroup: by dimension, then by falling charges and Dynkin labels.

    Examples
    --------
    >>> from multiplets import branch
    >>> [term.label for term in branch("8", "SO(3)")]
    ['3', '5']
    """

    factors: str = field(compare=False)
    total: DirectSum
    subgroup: Subgroup
    fundamental: tuple[Term, ...]
    terms: tuple[Term, ...]

    _report = "branching_reports.report"

    @property
    def nc(self) -> int:
        """The Nc of the group SU(Nc) that holds the subgroup."""
        return dimension(self.fundamental)

    @property
    def dimension(self) -> int:
        """The dimension of all terms together, which is that of what was branched."""
        return dimension(self.terms)

    def __iter__(self) -> Iterator[Term]:
        return iter(self.terms)

    def __len__(self) -> int:
        return len(self.terms)

    def __str__(self) -> str:
        return (
            f"SU({self.nc}) -> {self.subgroup}, with {self.nc} = {written(self.fundamental)}\n"
            f"{self.factors} = {written(self.terms)}"
        )

    def __repr__(self) -> str:
        return (
            f"branch({self.factors!r}, {str(self.subgroup)!r}, nc={self.nc}, "
            f"fundamental={written(self.fundamental)!r})"
        )


def branch(
    factors: str | Multiplet | DirectSum,
    subgroup: str,
    nc: int | None = None,
    fundamental: str | None = None,
) -> Branching:
    """Restrict a multiplet or a product to a subgroup of SU(Nc).

    Parameters
    ----------
    factors : str, Multiplet or DirectSum
        What to branch. Text is read as by `decompose`, with the names of SU(Nc).
    subgroup : str
        A product of SU(n), SO(n), Sp(n) and U(1) factors, such as ``SU(3) x SU(2) x U(1)``. Sp(n)
        has n × n matrices. The whole group may come first, as in ``SU(6) -> SU(3) x SU(2)``.
    nc : int, optional
        The number of colors, where the other arguments do not fix it.
    fundamental : str, optional
        What the fundamental becomes, such as ``(3,1)(-1/3) + (1,2)(1/2)``. This chooses the
        embedding and the normalization of the charges. In the usual embedding, each factor acts on
        a block of colors of its own, and the charges are the smallest whole numbers.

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
    """
    parent, subgroup = split_parent(subgroup)
    group, nc = Subgroup.parse(subgroup), (ColorGroup.of(nc) | ColorGroup.of(parent)).nc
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
