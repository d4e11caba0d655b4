"""Gauss's elimination and the characteristic polynomial, on the sparse rows of exact matrices."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from typing import TYPE_CHECKING, Generic, TypeVar

from multiplets.base.exact_numbers import Scalar

if TYPE_CHECKING:
    from multiplets.base.symbolic_numbers import Atoms, SymbolicNumber

Number = TypeVar("Number", Scalar, "SymbolicNumber")
Rows = Sequence[dict[int, Number]]
"""Each row, with its entries that are not zero by their column."""


class Elimination(Generic[Number]):
    """A matrix C with `width` columns made triangular, up to its first dependent column.

    With `one` it is [C | 1] that is eliminated, which gives the solutions of C x = y.
    """

    def __init__(self, rows: Rows[Number], width: int, one: Number | None = None) -> None:
        self.width = width
        self.pivots: list[Number] = []
        """One for each independent column, signed so that their product is the determinant."""
        self._upper: list[dict[int, Number]] = []
        rest: list[dict[int, Number]] = [
            row | ({width + i: one} if one else {}) for i, row in enumerate(rows)
        ]
        for j in range(width):
            if not (places := [k for k, row in enumerate(rest) if j in row]):
                return
            place = min(places, key=lambda k: len(rest[k]))
            row = rest.pop(place)
            inverse = (pivot := row.pop(j)).inverse()
            self.pivots.append(-pivot if place % 2 else pivot)
            self._upper.append({k: x * inverse for k, x in row.items()})
            self._clear(j, rest)

    def _clear(self, j: int, rows: Rows[Number]) -> None:
        """Take from each row the multiple of pivot row j that empties its column j."""
        for row in (row for row in rows if j in row):
            factor = -row.pop(j)
            for k, x in self._upper[j].items():
                if total := row.pop(k) + factor * x if k in row else factor * x:
                    row[k] = total

    def left_inverse(self) -> Rows[Number]:
        """L, with L C = 1. So if C x = y has a solution, it is L y. It has a row for each pivot."""
        for j in reversed(range(len(self._upper))):
            self._clear(j, self._upper[:j])
        start = self.width
        return [{k - start: x for k, x in row.items() if k >= start} for row in self._upper]


def product(
    left: Rows[SymbolicNumber], right: Rows[SymbolicNumber], atoms: Atoms
) -> Rows[SymbolicNumber]:
    by_column: dict[int, dict[int, SymbolicNumber]] = defaultdict(dict)
    for k, row in enumerate(right):
        for j, y in row.items():
            by_column[j][k] = y
    columns = {j: atoms.over_one_denominator(column) for j, column in by_column.items()}
    found = []
    for row in map(atoms.over_one_denominator, left):
        factors = defaultdict(list)
        for k, x in row.items():
            for j in right[k]:
                factors[j].append((x, columns[j][k]))
        found.append({j: total for j, own in factors.items() if (total := atoms.dot(own))})
    return found


def characteristic(rows: Rows[SymbolicNumber], atoms: Atoms) -> list[SymbolicNumber]:
    """The c_k in det(x − A) = Σ_k c_k x^(n−k), by Newton's k c_k = −Σ_i c_(k−i) tr(A^i).

    The powers of a color operator keep small denominators, while its minors do not.
    """
    from sympy import Rational

    half: Rows[SymbolicNumber] = [{i: atoms.one} for i in range(len(rows))]
    rest, traces, found = rows, [], [atoms.one]
    for k in range(1, len(rows) + 1):
        if k % 2 == 0:
            half = rest
        elif k > 1:
            rest = product(rows, rest, atoms)  # so that half is A^⌊k/2⌋, and half · rest is A^k
        entries = ((i, j, x) for i, row in enumerate(half) for j, x in row.items())
        traces.append(atoms.dot((x, rest[j][i]) for i, j, x in entries if i in rest[j]))
        found.append(atoms.dot(zip(reversed(found), traces)) * atoms.read(Rational(-1, k)))
    return found
