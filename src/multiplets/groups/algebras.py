"""The simple Lie algebras su(n), so(n) and sp(n): dimensions, weights and names of their irreps.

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

from collections import Counter, defaultdict
from dataclasses import dataclass
from functools import lru_cache
from itertools import accumulate, combinations, product
from math import prod

import numpy as np
from numpy.typing import NDArray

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


def _orthogonal(group: Simple, dynkin: Rows) -> list[int]:
    """Twice a weight of SO or Sp, in the coordinates that the Weyl group permutes and negates."""
    if group.series == "D":
        last = [dynkin[-1] - dynkin[-2], dynkin[-1] + dynkin[-2]]
    else:
        last = [dynkin[-1] if group.series == "B" else 2 * dynkin[-1]]
    steps = [2 * entry for entry in reversed(dynkin[: -len(last)])]
    return [*last[:-1], *accumulate(steps, initial=last[-1])][::-1]


def _shifted(group: Simple, dynkin: Rows) -> list[int]:
    """Twice λ + ρ, for the weight λ and the Weyl vector ρ, in the same coordinates."""
    return _orthogonal(group, tuple(entry + 1 for entry in dynkin))


@lru_cache(maxsize=65536)
def dimension(group: Simple, dynkin: Rows) -> int:
    """Weyl's formula."""
    if group.family == "SU":
        return pairs.dimension(dynkin_pair(dynkin), group.n)
    places = list(zip(_shifted(group, dynkin), _shifted(group, group.singlet)))
    moved = [(a, x) for a, x in places if a != x]
    unmoved = [(a, x) for a, x in places if a == x]
    top = bottom = 1
    for (a, x), (b, y) in [*combinations(moved, 2), *product(moved, unmoved)]:
        top *= a * a - b * b
        bottom *= x * x - y * y
    if group.series != "D":
        top *= prod(a for a, _ in moved)
        bottom *= prod(x for _, x in moved)
    return top // bottom


def casimir(group: Simple, dynkin: Rows) -> int:
    """(λ + ρ)² for an irrep of SO or Sp, which is its Casimir but for a factor and a constant."""
    return sum(a * a for a in _shifted(group, dynkin))


@lru_cache(maxsize=32)
def irreps_up_to(group: Simple, bound: int) -> dict[int, list[Rows]]:
    """All irreps up to a dimension, by dimension. Raising any entry raises the dimension."""
    if group.family == "SU":
        diagrams = names.irreps(group.n, bound).items()
        return {size: [names.dynkin(rows) for rows in found] for size, found in diagrams}
    nodes = min(group.rank, bound.bit_length() + 1)  # node k alone gives 2^k weights or more
    found = defaultdict(list)
    stack = [(group.singlet, 0)]
    while stack:
        dynkin, first = stack.pop()
        if (size := dimension(group, dynkin)) <= bound:
            found[size].append(dynkin)
            stack += [
                ((*dynkin[:k], dynkin[k] + 1, *dynkin[k + 1 :]), k) for k in range(first, nodes)
            ]
    return dict(found)


def weights(group: Simple, dynkin: Rows) -> Counter[Rows]:
    """The weights of a small irrep, by Demazure's character formula.

    For each simple reflection on the way from the highest weight to the lowest, with its root α,
    a weight w with the entry n ≥ 0 at that node becomes w, w − α, ..., w − nα. One with n < 0
    becomes w + α, ..., w + (−n − 1)α, counted negatively.
    """
    roots = group.roots().tolist()

    def lowered(weight: Rows, node: int, times: int) -> Rows:
        return tuple(entry - times * step for entry, step in zip(weight, roots[node]))

    found, extreme = Counter([dynkin]), dynkin
    while (top := max(extreme)) > 0:
        node = extreme.index(top)
        extreme = lowered(extreme, node, top)
        for weight, n in [term for term in found.items() if term[0][node]]:
            for times in range(1, weight[node] + 1):
                found[lowered(weight, node, times)] += n
            for times in range(0, weight[node], -1):
                found[lowered(weight, node, times)] -= n
    return +found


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
