"""The simple Lie algebras su(n), so(n) and sp(n): dimensions and names of their irreps.

An irrep is its Dynkin label. Nodes and names follow LieART (Feger and Kephart, arXiv:1206.6379):
the vector's node comes first, and the spinors' last. `young.names` names the irreps of SU(n).
For SO(n) and Sp(n):

1. Irreps of equal dimension take no prime, one prime, ... by rising Dynkin index.
2. Of two irreps of SO(2r) that differ by exchanging the spinor nodes, the one with the lower
   congruency class has no bar; on a tie, the one with the larger Dynkin label.
3. SO(8) has letters in place of bars: v, c and s for the nodes 1, 3 and 4. If two of these
   entries are equal, the name takes the letter of the third. If all differ, it takes the letters
   of those that are not 0, the largest first.

As for SU(n), irreps that these rules cannot tell apart have no name, and neither have large ones.
"""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from itertools import accumulate
from math import prod
from typing import Any

import numpy as np
from numpy.typing import NDArray

from multiplets.base.arrays import Array
from multiplets.young import names, pairs
from multiplets.young.notation import dynkin_pair
from multiplets.young.pairs import Rows


@dataclass(frozen=True)
class Simple:
    """A simple factor of a subgroup: SU(n), SO(n) or Sp(n). SO(2) and SO(4) are not simple.

    Attributes
    ----------
    family : str
        "SU", "SO" or "Sp".
    n : int
        The size of its matrices.

    Examples
    --------
    >>> from multiplets import branch
    >>> (group,) = branch("10", "SO(10)").subgroup.simple
    >>> group.series, group.rank
    ('D', 5)
    """

    family: str
    n: int

    @property
    def rank(self) -> int:
        """The number of entries of a Dynkin label."""
        return self.n - 1 if self.family == "SU" else self.n // 2

    @property
    def series(self) -> str:
        """The letter of Cartan's classification: A, B, C or D."""
        return {"SU": "A", "SO": "B" if self.n % 2 else "D", "Sp": "C"}[self.family]

    @property
    def singlet(self) -> tuple[int, ...]:
        """The Dynkin label of the singlet."""
        return (0,) * self.rank

    @property
    def vector(self) -> tuple[int, ...]:
        """The Dynkin label of the defining irrep: (2,) for SO(3), where (1,) is the spinor."""
        return (2,) if (self.family, self.n) == ("SO", 3) else (1, *self.singlet[1:])

    def roots(self) -> NDArray[np.int8]:
        """The simple roots.

        Returns
        -------
        numpy.ndarray
            The Cartan matrix: row i is the Dynkin label of the simple root i.

        Examples
        --------
        >>> from multiplets import branch
        >>> branch("5", "SO(5)").subgroup.simple[0].roots().tolist()
        [[2, -2], [-1, 2]]
        """
        rank = self.rank
        matrix = 2 * np.eye(rank, dtype=np.int8)
        matrix -= np.eye(rank, k=1, dtype=np.int8) + np.eye(rank, k=-1, dtype=np.int8)
        if self.series == "B" and rank > 1:
            matrix[-2, -1] = -2
        elif self.series == "C" and rank > 1:
            matrix[-1, -2] = -2
        elif self.series == "D":
            matrix[-1, -2] = matrix[-2, -1] = 0
            matrix[-1, -3] = matrix[-3, -1] = -1
        return matrix

    def __str__(self) -> str:
        return f"{self.family}({self.n})"


def coordinates(group: Simple, dynkin: Sequence[Any]) -> list[Any]:
    """The 2 x_i of a weight Σ x_i e_i, where the e_i are orthogonal. Doubled, they are whole.

    The Weyl group permutes the x_i, and in SO and Sp changes their signs. In SU(n) they are the
    rows of the diagram. The entries may be numbers, or arrays of them.
    """
    if group.series == "D":
        last = [dynkin[-1] - dynkin[-2], dynkin[-1] + dynkin[-2]]
    else:
        last = [dynkin[-1] if group.series == "B" else 2 * dynkin[-1]]
    steps = [2 * entry for entry in reversed(dynkin[: -len(last)])]
    found = [*last[:-1], *accumulate(steps, initial=last[-1])][::-1]
    return [*found, 0 * found[0]] if group.family == "SU" else found


def weyl_vector(group: Simple) -> list[int]:
    """The coordinates of ρ, whose Dynkin label is (1, ..., 1)."""
    return coordinates(group, [1] * group.rank)


def conjugate(group: Simple, dynkin: Rows) -> Rows:
    if group.series == "D" and group.rank % 2:
        return *dynkin[:-2], dynkin[-1], dynkin[-2]
    return dynkin[::-1] if group.family == "SU" else dynkin


def adjoint(group: Simple) -> Rows:
    """The Dynkin label of the highest root: e_1 − e_n in SU(n), e_1 + e_2 in SO(n), 2 e_1 in Sp."""
    if group.family == "SU":
        return names.dynkin(pairs.to_weight(pairs.GLUON, group.n))
    if group.family == "Sp" or group.n == 3:
        return 2, *group.singlet[1:]
    return {5: (0, 2), 6: (0, 1, 1)}.get(group.n, (0, 1, *group.singlet[2:]))


def generators(group: Simple) -> int:
    """Their number, which is the dimension of the adjoint."""
    n = group.n
    return {"SU": n * n - 1, "SO": n * (n - 1) // 2, "Sp": n * (n + 1) // 2}[group.family]


def level(group: Simple, dynkin: Any) -> Any:
    """2 Σ c_i, for the weight Σ c_i α_i with the simple roots α_i."""
    size = group.n - (group.series == "D")
    return sum((size - 1 - 2 * k) * x for k, x in enumerate(coordinates(group, dynkin))) // 2


@lru_cache(maxsize=65536)
def dimension(group: Simple, dynkin: Rows) -> int:
    if group.family == "SU":
        rows = [*accumulate(reversed(dynkin), initial=0)][::-1]
        return pairs.dimension(pairs.standard(rows), group.n)
    return int(_weyl_formula(group, dynkin))


def dimensions(group: Simple, table: Array) -> Array:
    """The dimension of each column of Dynkin labels. Many at once are far quicker."""
    if group.family == "SU" or table.shape[1] < 100:
        return np.array([dimension(group, dynkin) for dynkin in zip(*table.tolist())], object)
    rows = [row.astype(object) if row.any() else 0 for row in table]
    return np.asarray(_weyl_formula(group, rows))


def _weyl_formula(group: Simple, dynkin: Sequence[Any]) -> Any:
    """Π (λ + ρ)·α / ρ·α over the positive roots of SO or Sp.

    The last coordinates of λ are often 0. The factors among those alone are 1, and are left out.
    """
    shifted, weyl = coordinates(group, [entry + 1 for entry in dynkin]), weyl_vector(group)
    squares = [(a * a, x * x) for a, x in zip(shifted, weyl)]
    moved = sum(not isinstance(a, int) or a != x for a, x in squares)
    top = bottom = 1
    for k, (a, x) in enumerate(squares[:moved]):
        top = top * prod(a - b for b, _ in squares[k + 1 :])
        bottom *= prod(x - y for _, y in squares[k + 1 :])
    if group.series != "D":
        top, bottom = top * prod(shifted[:moved]), bottom * prod(weyl[:moved])
    return top // bottom


@lru_cache(maxsize=65536)
def casimir(group: Simple, dynkin: Rows) -> Fraction:
    """λ·(λ + 2ρ), where the longest roots have α² = 2. In SU(n) that is the Casimir over TR."""
    weight = coordinates(group, dynkin)
    total = Fraction(sum(a * (a + 2 * x) for a, x in zip(weight, weyl_vector(group))), 4)
    if group.family == "SU":  # less the part along (1, ..., 1)
        return total - Fraction(sum(weight) * (sum(weight) + 2 * group.n * group.rank), 4 * group.n)
    return total * (2 if group == Simple("SO", 3) else 1) / (2 if group.family == "Sp" else 1)


@lru_cache(maxsize=32)
def irreps_up_to(group: Simple, bound: int) -> dict[int, list[Rows]]:
    """All irreps up to a dimension, by dimension."""
    found = defaultdict(list)
    for size, dynkin in up_to_dimension(group, bound):
        found[size].append(dynkin)
    return dict(found)


def up_to_dimension(group: Simple, bound: int) -> Iterator[tuple[int, Rows]]:
    """Each irrep up to a dimension, with its dimension. That rises with every Dynkin entry."""
    if group.family == "SU":
        yield from ((n, names.dynkin(rows)) for n, rows in names.up_to_dimension(group.n, bound))
        return
    nodes = min(group.rank, bound.bit_length() + 1)  # node k alone gives 2^k weights or more
    stack = [(group.singlet, 0)]
    while stack:
        dynkin, first = stack.pop()
        if (size := dimension(group, dynkin)) <= bound:
            yield size, dynkin
            stack += [
                ((*dynkin[:k], dynkin[k] + 1, *dynkin[k + 1 :]), k) for k in range(first, nodes)
            ]


_SO8 = Simple("SO", 8)


@lru_cache(maxsize=65536)
def name(group: Simple, dynkin: Rows) -> str | None:
    """The name of an irrep, if it has one.

    >>> name(Simple("SO", 10), (0, 0, 0, 1, 0)), name(Simple("SO", 8), (0, 0, 0, 1))
    ('16bar', '8s')
    """
    if group.family == "SU":
        return names.name(dynkin_pair(dynkin), group.n)
    found = named(group, dimension(group, dynkin))
    return next((text for text, irreps in found.items() if irreps == [dynkin]), None)


@lru_cache(maxsize=4096)
def named(group: Simple, dimension: int) -> dict[str, list[Rows]]:
    """The irreps of SO or Sp of one dimension, by the name that the rules give them."""
    if dimension > names.LARGEST:
        return {}
    if group.rank == 1:
        return {str(dimension): [(dimension - 1,)]} if dimension else {}
    irreps = irreps_up_to(group, names.search_bound(dimension)).get(dimension, [])
    ladder = sorted({casimir(group, dynkin) for dynkin in irreps})
    found = defaultdict(list)
    for dynkin in irreps:
        primes = "'" * ladder.index(casimir(group, dynkin))
        found[f"{dimension}{primes}{_ending(group, dynkin)}"].append(dynkin)
    return dict(found)


def twin(group: Simple, name: str) -> str | None:
    """The name with the other bar, if that is another irrep."""
    if not (parts := re.fullmatch(r"(\d+)('*)(bar)?", name)):
        return None
    plain, size = parts[1] + parts[2], int(parts[1])
    if parts[3]:
        return plain
    if group.family == "SU":
        return f"{plain}bar" if names.exists(size, len(parts[2]), True, group.n) else None
    return f"{plain}bar" if f"{plain}bar" in named(group, size) else None


def _ending(group: Simple, dynkin: Rows) -> str:
    if group == _SO8:
        return _triality(dynkin)
    if group.series != "D":
        return ""
    mirror = (*dynkin[:-2], dynkin[-1], dynkin[-2])
    return "bar" if (_congruency(dynkin), mirror) > (_congruency(mirror), dynkin) else ""


def _congruency(dynkin: Rows) -> int:
    rank = len(dynkin)
    return (2 * sum(dynkin[:-2:2]) + (rank - 2) * dynkin[-2] + rank * dynkin[-1]) % 4


def _triality(dynkin: Rows) -> str:
    entries = [dynkin[0], dynkin[2], dynkin[3]]
    ranked = sorted(zip(entries, "vcs"), reverse=True)
    if len(set(entries)) == 3:
        return "".join(letter for entry, letter in ranked if entry)
    return "".join(letter for entry, letter in ranked if entries.count(entry) == 1)
