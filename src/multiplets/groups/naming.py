"""Names of irreps of SO(n) and Sp(n), by LieART's convention; `young.names` has those of SU(n).

1. Irreps of equal dimension take no prime, one prime, ... by rising Dynkin index.
2. Of two irreps of SO(2r) that differ by exchanging the spinor nodes, the one with the lower
   congruency class has no bar; on a tie, the one with the larger Dynkin label.
3. SO(8) has letters in place of bars: v, c and s for the nodes 1, 3 and 4. If two of these entries
   are equal, the name takes the letter of the third; if all differ, those that are not 0, the
   largest first.

As for SU(n), irreps that these rules cannot tell apart have no name, and neither have large ones.
"""

from collections import defaultdict
from functools import lru_cache

from multiplets.groups import algebras
from multiplets.groups.algebras import Simple
from multiplets.young import names
from multiplets.young.pairs import Rows
from multiplets.young.spelling import dynkin_pair

_SO8 = Simple("SO", 8)


@lru_cache(maxsize=65536)
def name(group: Simple, dynkin: Rows) -> str | None:
    """The name of an irrep, if it has one.

    >>> name(Simple("SO", 10), (0, 0, 0, 1, 0)), name(Simple("SO", 8), (0, 0, 0, 1))
    ('16bar', '8s')
    """
    if group.family == "SU":
        return names.name(dynkin_pair(dynkin), group.n)
    found = named(group, algebras.dimension(group, dynkin))
    return next((text for text, irreps in found.items() if irreps == [dynkin]), None)


@lru_cache(maxsize=4096)
def named(group: Simple, dimension: int) -> dict[str, list[Rows]]:
    """The irreps of SO or Sp of one dimension, by the name that the rules give them."""
    if dimension > names.LARGEST:
        return {}
    if group.rank == 1:
        return {str(dimension): [(dimension - 1,)]} if dimension else {}
    irreps = algebras.irreps_up_to(group, names.search_bound(dimension)).get(dimension, [])
    ladder = sorted({algebras.casimir(group, dynkin) for dynkin in irreps})
    found = defaultdict(list)
    for dynkin in irreps:
        primes = "'" * ladder.index(algebras.casimir(group, dynkin))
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
