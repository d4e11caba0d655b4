"""The three local rules that evaluate any color structure on construction histories.

Each leg is split into its quark and antiquark ends, and each end moves one box. The rules
act on paths of such moves, exactly or in floating point, and they fix all signs.
"""

from multiplets.base.caches import cached
from multiplets.base.scalar import ONE
from multiplets.recoupling.sixj.fields import Field, FieldNumber
from multiplets.young.moves import move_eigenvalues, moves
from multiplets.young.pairs import Pair


@cached(65536)
def eigenvalues(a: Pair, end: int, field: Field[FieldNumber]) -> dict[Pair, FieldNumber]:
    """The eigenvalue x of each move, by its target."""
    return {b: field.number(x) for b, x in move_eigenvalues(a, end, field.group).items()}


@cached(65536)
def create(a: Pair, end: int, field: Field[FieldNumber]) -> dict[Pair, FieldNumber]:
    """Create a pair of ends at a, the given kind first: a -> b -> a with sqrt(d_b/d_a)."""
    return {b: field.root(field.dimension_ratio(b, a)) for b in moves(a, end, field.group.nc)}


@cached(65536)
def cross(
    a: Pair, b: Pair, c: Pair, first: int, second: int, field: Field[FieldNumber]
) -> dict[Pair, FieldNumber]:
    """Exchange the two ends that take a -> b -> c: the amplitude of each new multiplet between."""
    nc = field.group.nc
    before_c = moves(c, -first, nc)
    others = [other for other in moves(a, second, nc) if other in before_c]
    x = eigenvalues(a, first, field)[b]
    if first == second:
        stays = 1 / (eigenvalues(b, second, field)[c] - x)
        return {other: stays if other == b else field.root(1 - stays**2) for other in others}
    if a != c:
        return dict.fromkeys(others, field.number(ONE))
    return {
        other: create(a, first, field)[b]
        * create(a, second, field)[other]
        / (x - eigenvalues(other, first, field)[a])
        for other in others
    }
