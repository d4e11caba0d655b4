"""Young diagrams, and the first-occurrence line rule."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import TYPE_CHECKING, NamedTuple

from multiplets.base import limits
from multiplets.base.display import Displayed
from multiplets.base.errors import MultipletsError
from multiplets.base.pickles import Pickled
from multiplets.base.text import square_bracketed
from multiplets.young import pairs, permutations
from multiplets.young.pairs import Rows
from multiplets.young.products.arithmetic import ArraySum

if TYPE_CHECKING:
    import sympy


def _lengths(values: Iterable[int], what: str) -> Rows:
    if isinstance(values, str) or not isinstance(values, Iterable):
        raise MultipletsError(f"The {what} of a diagram are a list of lengths, not {values!r}.")
    lengths = [limits.check_integer(value, f"The length of {what}") for value in values]
    if not pairs.falls(lengths):
        raise MultipletsError(
            f"The {what} {lengths} grow; {what} may not grow. "
            "For a Dynkin label, Python has Multiplet.from_dynkin."
        )
    return tuple(filter(None, lengths))


class FirstOccurrenceLine(NamedTuple):
    """The line through an SU(Nc) diagram with as many boxes to its right as gaps to its left.

    `YoungDiagram.line` gives it. The rule is that of appendix B of Keppeler and Sjödahl.

    Attributes
    ----------
    position : int
        The number of columns to the left of the line: the boxes of the diagram divided by Nc.
    first_occurrence : int
        The number of boxes to its right, which is the fewest gluons that hold the multiplet.
    quarks : YoungDiagram
        The boxes to the right of the line.
    antiquarks : YoungDiagram
        The gaps to the left of the line, down to row Nc, turned by 180 degrees.

    Examples
    --------
    >>> from multiplets import YoungDiagram
    >>> YoungDiagram([3]).line(nc=3).antiquarks
    YoungDiagram([1, 1])
    """

    position: int
    first_occurrence: int
    quarks: YoungDiagram
    antiquarks: YoungDiagram


@dataclass(frozen=True, init=False, repr=False, slots=True)
class YoungDiagram(Pickled, Displayed):
    """A Young diagram, given by the lengths of its rows.

    A diagram knows no Nc. It is immutable and hashable. ``a * b`` is the Littlewood-Richardson
    product with no bound on the number of rows, as a `DiagramSum`. For irreps of SU(Nc) and
    their products, use `Multiplet`.

    Parameters
    ----------
    rows : iterable of int
        The lengths of the rows from the top, which may not grow. Zeros are dropped.

    Attributes
    ----------
    rows : tuple of int
        The lengths of the rows.

    Examples
    --------
    >>> from multiplets import YoungDiagram
    >>> YoungDiagram([4, 2]).columns
    (2, 2, 1, 1)
    >>> YoungDiagram([1]) * YoungDiagram([1])
    {YoungDiagram([1, 1]): 1, YoungDiagram([2]): 1}
    """

    rows: tuple[int, ...]

    _report = "multiplet_reports.diagram"

    def __init__(self, rows: Iterable[int] = ()) -> None:
        object.__setattr__(self, "rows", _lengths(rows, "rows"))

    @classmethod
    def from_columns(cls, columns: Iterable[int]) -> YoungDiagram:
        """Make a diagram from the lengths of its columns.

        Parameters
        ----------
        columns : iterable of int
            The lengths from the left, which may not grow.

        Returns
        -------
        YoungDiagram

        Examples
        --------
        >>> from multiplets import YoungDiagram
        >>> YoungDiagram.from_columns([2, 1, 1])
        YoungDiagram([3, 1])
        """
        return cls(pairs.transpose(_lengths(columns, "columns")))

    @property
    def columns(self) -> tuple[int, ...]:
        """The lengths of the columns, from the left."""
        return pairs.transpose(self.rows)

    @property
    def boxes(self) -> int:
        """The number of boxes."""
        return sum(self.rows)

    def transpose(self) -> YoungDiagram:
        """The diagram with rows and columns exchanged.

        Returns
        -------
        YoungDiagram

        Examples
        --------
        >>> from multiplets import YoungDiagram
        >>> YoungDiagram([3, 1]).transpose()
        YoungDiagram([2, 1, 1])
        """
        return YoungDiagram(self.columns)

    def hooks(self) -> tuple[tuple[int, ...], ...]:
        """The hook length of each box: 1, plus the boxes to its right, plus the boxes below it.

        Returns
        -------
        tuple of tuple of int
            One tuple for each row.

        Examples
        --------
        >>> from multiplets import YoungDiagram
        >>> YoungDiagram([3, 1]).hooks()
        ((4, 2, 1), (1,))
        """
        return pairs.hooks(self.rows)

    def tableau_count(self) -> int:
        """The number of standard tableaux: n! / Π hooks, for n boxes.

        Returns
        -------
        int
            The dimension of the diagram as an irrep of the permutations of n objects.

        Examples
        --------
        >>> from multiplets import YoungDiagram
        >>> YoungDiagram([3, 2]).tableau_count()
        5
        """
        return permutations.tableau_count(self.rows)

    def standard_tableaux(self) -> Iterator[tuple[tuple[int, ...], ...]]:
        """The fillings with 1, ..., n that rise along each row and down each column.

        Yields
        ------
        tuple of tuple of int
            One tableau, as its rows of numbers.

        Examples
        --------
        >>> from multiplets import YoungDiagram
        >>> list(YoungDiagram([2, 1]).standard_tableaux())
        [((1, 2), (3,)), ((1, 3), (2,))]
        """
        stack: list[tuple[Rows, tuple[Rows, ...]]] = [(self.rows, ((),) * len(self.rows))]
        while stack:
            rest, filled = stack.pop()
            if not rest:
                yield filled
            for i, (row, below) in enumerate(pairwise((*rest, 0))):
                if row > below:
                    smaller = tuple(filter(None, (*rest[:i], row - 1, *rest[i + 1 :])))
                    numbered = (sum(rest), *filled[i])  # the highest number left takes this corner
                    stack.append((smaller, (*filled[:i], numbered, *filled[i + 1 :])))

    def character(self, cycles: YoungDiagram | Iterable[int]) -> int:
        """The character of a permutation, in this irrep of the permutations of n objects.

        By the Murnaghan-Nakayama rule it is Σ Π (−1)^(rows of a hook − 1), summed over all ways to
        take the diagram apart in rim hooks that have the lengths of the cycles.

        Parameters
        ----------
        cycles : iterable of int, or YoungDiagram
            The lengths of the permutation's cycles, in any order. They add up to the n boxes, so
            each object that stays in its place counts as a 1.

        Returns
        -------
        int

        Examples
        --------
        >>> from multiplets import YoungDiagram
        >>> [YoungDiagram([2, 1]).character(cycles) for cycles in ([1, 1, 1], [2, 1], [3])]
        [2, 0, -1]
        """
        given = cycles.rows if isinstance(cycles, YoungDiagram) else cycles
        if isinstance(given, str) or not isinstance(given, Iterable):
            raise MultipletsError(f"Cycles are a list of lengths, as in [2, 1], not {cycles!r}.")
        lengths = [limits.check_integer(length, "The length of a cycle", 1) for length in given]
        if sum(lengths) != self.boxes:
            raise MultipletsError(
                f"The cycles {lengths} hold {sum(lengths)} objects, but {self} has {self.boxes} "
                "boxes. Give the length of every cycle, those of length 1 too."
            )
        return permutations.character(self.rows, tuple(sorted(lengths, reverse=True)))

    def kronecker(self, other: YoungDiagram | Iterable[int]) -> DiagramSum:
        """The Kronecker product: that of two irreps of the permutations of the same n objects.

        The diagram ν occurs Σ χ_λ(σ) χ_μ(σ) χ_ν(σ) / n! times, summed over all permutations σ.
        It says, for instance, which symmetries of spin and of flavor can make a symmetric state.
        In ``a * b``, by contrast, the two diagrams permute different objects.

        Parameters
        ----------
        other : YoungDiagram or iterable of int
            A diagram with as many boxes, or its rows.

        Returns
        -------
        DiagramSum
            The multiplicity of each diagram, the most symmetric first.

        Examples
        --------
        >>> from multiplets import YoungDiagram
        >>> YoungDiagram([2, 1]).kronecker(YoungDiagram([2, 1]))
        {YoungDiagram([3]): 1, YoungDiagram([2, 1]): 1, YoungDiagram([1, 1, 1]): 1}
        """
        other = as_diagram(other)
        if other.boxes != self.boxes:
            raise MultipletsError(
                f"A Kronecker product needs equally many boxes, but {self} has {self.boxes} and "
                f"{other} has {other.boxes}. For the Littlewood-Richardson product, use *."
            )
        limits.KRONECKER.check(self.boxes, "This product", "`character` gives single values.")
        found = permutations.kronecker(self.rows, other.rows)
        return DiagramSum({YoungDiagram(rows): times for rows, times in found.items()})

    def dimension(self, nc: int | None = None) -> sympy.Expr | int:
        """The dimension as an irrep of SU(Nc): Π (Nc + column − row) / hook, over all boxes.

        Parameters
        ----------
        nc : int, optional
            The number of colors. By default Nc is general.

        Returns
        -------
        sympy.Expr or int
            A polynomial in Nc, or an integer, which is 0 if there are more than `nc` rows.

        Examples
        --------
        >>> from multiplets import YoungDiagram
        >>> YoungDiagram([2]).dimension(), YoungDiagram([4, 2]).dimension(nc=3)
        (Nc*(Nc + 1)/2, 27)
        """
        if nc is None:
            return pairs.general_dimension((self.rows, ())).sympy()
        nc = limits.check_nc(nc)
        return pairs.dimension((self.rows, ()), nc) if len(self.rows) <= nc else 0

    def conjugate(self, nc: int) -> YoungDiagram:
        """The diagram of the conjugate irrep: what fills this one up to a rectangle of Nc rows.

        Parameters
        ----------
        nc : int
            The number of colors, at least the number of rows.

        Returns
        -------
        YoungDiagram

        Examples
        --------
        >>> from multiplets import YoungDiagram
        >>> YoungDiagram([3]).conjugate(nc=3)
        YoungDiagram([3, 3])
        """
        rows = padded(self, nc)
        return YoungDiagram(rows[0] - row for row in reversed(rows))

    def line(self, nc: int) -> FirstOccurrenceLine:
        """Cut the SU(Nc) diagram into a quark and an antiquark diagram, by the line rule.

        Parameters
        ----------
        nc : int
            The number of colors.

        Returns
        -------
        FirstOccurrenceLine

        Raises
        ------
        MultipletsError
            If the boxes are no multiple of `nc`, so that no number of gluons holds the irrep.

        Examples
        --------
        >>> from multiplets import YoungDiagram
        >>> line = YoungDiagram([5, 1]).line(3)
        >>> line.position, line.first_occurrence, line.quarks, line.antiquarks
        (2, 3, YoungDiagram([3]), YoungDiagram([2, 1]))
        """
        rows = padded(self, nc)
        position, nality = divmod(self.boxes, len(rows))
        if nality:
            raise MultipletsError(
                f"No power of the adjoint of SU({nc}) contains {self}: "
                f"its {self.boxes} boxes are not a multiple of {nc}."
            )
        quarks, antiquarks = map(YoungDiagram, pairs.from_weight(rows, position))
        return FirstOccurrenceLine(position, quarks.boxes, quarks, antiquarks)

    def __mul__(self, other: YoungDiagram) -> DiagramSum:
        """The Littlewood-Richardson product, with no bound on the number of rows."""
        if not isinstance(other, YoungDiagram):
            return NotImplemented
        first, second = (ArraySum.of({(diagram.rows, ()): 1}, None) for diagram in (self, other))
        return DiagramSum({YoungDiagram(rows): n for (rows, _), n in (first * second).listed()})

    def __str__(self) -> str:
        return square_bracketed(self.rows)

    def __repr__(self) -> str:
        return f"YoungDiagram({list(self.rows)})"

    def _plain(self) -> tuple[object, ...]:
        return (self.rows,)

    @staticmethod
    def _from_plain(rows: Rows) -> YoungDiagram:
        return YoungDiagram(rows)


class DiagramSum(Displayed, dict[YoungDiagram, int]):
    """A product of two Young diagrams: a dictionary from diagrams to their multiplicities.

    A notebook draws it.

    Examples
    --------
    >>> from multiplets import YoungDiagram
    >>> square = YoungDiagram([2, 1]) * YoungDiagram([2, 1])
    >>> square[YoungDiagram([3, 2, 1])]
    2
    """

    _report = "multiplet_reports.diagram_sum"

    def __reduce__(self) -> tuple[object, ...]:
        return dict, (list(self.items()),)


def as_diagram(rows: YoungDiagram | Iterable[int]) -> YoungDiagram:
    return rows if isinstance(rows, YoungDiagram) else YoungDiagram(rows)


def padded(diagram: YoungDiagram, nc: int) -> Rows:
    """The lengths of all Nc rows of the SU(nc) diagram."""
    nc = limits.check_nc(nc)
    if len(diagram.rows) > nc:
        raise MultipletsError(f"{diagram} has {len(diagram.rows)} rows; SU({nc}) allows {nc}.")
    return pairs.to_weight((diagram.rows, ()), nc)
