"""Young diagrams, and the first-occurrence line rule."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise
from math import factorial
from typing import TYPE_CHECKING, NamedTuple

from multiplets.base import limits
from multiplets.base.display import Displayed
from multiplets.base.errors import MultipletsError
from multiplets.base.text import square_bracketed
from multiplets.young import pairs
from multiplets.young.pairs import Rows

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
    """The vertical line with as many boxes to its right as gaps to its left."""

    position: int
    """The number of columns to the left of the line."""
    first_occurrence: int
    quarks: YoungDiagram
    """The boxes to the right."""
    antiquarks: YoungDiagram
    """The gaps to the left, turned upside down."""


@dataclass(frozen=True, init=False, repr=False, slots=True)
class YoungDiagram(Displayed):
    """A Young diagram, given by the lengths of its rows.

    >>> YoungDiagram([4, 2]).columns
    (2, 2, 1, 1)
    >>> YoungDiagram([4, 2]).dimension(nc=3)
    27
    """

    rows: Rows

    def __init__(self, rows: Iterable[int] = ()) -> None:
        object.__setattr__(self, "rows", _lengths(rows, "rows"))

    @classmethod
    def from_columns(cls, columns: Iterable[int]) -> YoungDiagram:
        return cls(pairs.transpose(_lengths(columns, "columns")))

    @property
    def columns(self) -> Rows:
        return pairs.transpose(self.rows)

    @property
    def boxes(self) -> int:
        return sum(self.rows)

    def transpose(self) -> YoungDiagram:
        """The diagram with rows and columns exchanged."""
        return YoungDiagram(self.columns)

    def hooks(self) -> tuple[Rows, ...]:
        """The hook length of each box, row by row."""
        return pairs.hooks(self.rows)

    def tableau_count(self) -> int:
        """The number of standard tableaux, which is the dimension under permutations."""
        return factorial(self.boxes) // pairs.hook_product(self.rows)

    def standard_tableaux(self) -> Iterator[tuple[Rows, ...]]:
        """The standard tableaux, each as its rows of numbers.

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

    def dimension(self, nc: int | None = None) -> sympy.Expr | int:
        """The dimension of the SU(Nc) irrep: a polynomial in Nc, or an integer (0 if too tall)."""
        if nc is None:
            return pairs.general_dimension((self.rows, ())).sympy()
        nc = limits.check_nc(nc)
        return pairs.dimension((self.rows, ()), nc) if len(self.rows) <= nc else 0

    def conjugate(self, nc: int) -> YoungDiagram:
        """The diagram of the conjugate irrep of SU(nc)."""
        rows = padded(self, nc)
        return YoungDiagram(rows[0] - row for row in reversed(rows))

    def line(self, nc: int) -> FirstOccurrenceLine:
        """The first-occurrence line of the SU(nc) diagram.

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
        """The Littlewood-Richardson product, with no bound on the number of rows.

        >>> YoungDiagram([1]) * YoungDiagram([1])
        {YoungDiagram([1, 1]): 1, YoungDiagram([2]): 1}
        """
        from multiplets.young.products.arithmetic import ArraySum  # NumPy is slow to load

        if not isinstance(other, YoungDiagram):
            return NotImplemented
        first, second = (ArraySum.of({(diagram.rows, ()): 1}, None) for diagram in (self, other))
        return DiagramSum({YoungDiagram(rows): n for (rows, _), n in (first * second).listed()})

    def __str__(self) -> str:
        return square_bracketed(self.rows)

    def __repr__(self) -> str:
        return f"YoungDiagram({list(self.rows)})"


class DiagramSum(Displayed, dict[YoungDiagram, int]):
    """Diagrams with their multiplicities: a dictionary that a notebook can draw."""


def as_diagram(rows: YoungDiagram | Iterable[int]) -> YoungDiagram:
    return rows if isinstance(rows, YoungDiagram) else YoungDiagram(rows)


def padded(diagram: YoungDiagram, nc: int) -> Rows:
    """The lengths of all Nc rows of the SU(nc) diagram."""
    nc = limits.check_nc(nc)
    if len(diagram.rows) > nc:
        raise MultipletsError(f"{diagram} has {len(diagram.rows)} rows; SU({nc}) allows {nc}.")
    return pairs.to_weight((diagram.rows, ()), nc)
