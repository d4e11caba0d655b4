"""The three rules for single ends, from which every 6j symbol and every sign follows.

`cross` has rules 1 and 3 of docs/conventions.md, and `create` has rule 2. An end is 1 for a quark
and −1 for an antiquark. d_a is the dimension of a, and x(a→b) the eigenvalue of Ω on a move.

The rules are stated for moves of unit length. Where a move has the norm n(a→b), each amplitude
takes the factor √(n of the old moves / n of the new moves). With the norms of
`young.moves.move_norm`, which exact calculations use, no root is left.
"""

from multiplets.base.caches import cached
from multiplets.recoupling.sixj.fields import Field, FieldNumber
from multiplets.young.moves import move_eigenvalues, moves
from multiplets.young.pairs import Pair


@cached(65536)
def eigenvalues(a: Pair, end: int, field: Field[FieldNumber]) -> dict[Pair, FieldNumber]:
    """{b: x(a→b)}, for each move of the end from a."""
    return {b: field.number(x) for b, x in move_eigenvalues(a, end, field.group).items()}


@cached(65536)
def create(a: Pair, end: int, field: Field[FieldNumber]) -> dict[Pair, FieldNumber]:
    """Rule 2: a new end and its conjugate, which together are a singlet, after the multiplet a::

        |a⟩ ↦ Σ_b √(d_b/d_a) |a → b → a⟩

    The result is {b: amplitude}. Its transpose contracts two adjacent ends.
    """
    return {
        b: field.root(field.dimension_ratio(b, a) / _path_norm(a, b, a, end, -end, field))
        for b in moves(a, end, field.group.nc)
    }


def _path_norm(
    a: Pair, b: Pair, c: Pair, first: int, second: int, field: Field[FieldNumber]
) -> FieldNumber:
    return field.move_norm(a, first, b) * field.move_norm(b, second, c)


@cached(65536)
def cross(
    a: Pair, b: Pair, c: Pair, first: int, second: int, field: Field[FieldNumber]
) -> dict[Pair, FieldNumber]:
    """Exchange the ends `first` and `second`, which take a → b → c::

        |a → b → c⟩ ↦ Σ_b′ cross(a, b, c)[b′] |a → b′ → c⟩

    Rule 1, for ends of one kind, is Young's orthogonal form. With r = x(b→c) − x(a→b)::

        cross[b] = 1/r,   cross[b′] = √(1 − 1/r²) for the other b′, if there is one

    Rule 3, for a quark and an antiquark::

        cross[b′] = 1                                       if a ≠ c, where there is one b′
        cross[b′] = √(d_b d_b′)/d_a / (x(a→b) − x(b′→a))    if a = c

    In the code, b′ is `other` and 1/r is `stays`.
    """
    nc = field.group.nc
    before_c = moves(c, -first, nc)
    others = [other for other in moves(a, second, nc) if other in before_c]
    if first != second and a != c:
        return dict.fromkeys(others, field.unit)  # the two paths have the same norm
    x, norm = eigenvalues(a, first, field)[b], _path_norm(a, b, c, first, second, field)
    if first == second:
        stays = 1 / (eigenvalues(b, second, field)[c] - x)
        return {
            other: stays
            if other == b
            else field.root(
                (1 - stays * stays) * norm / _path_norm(a, other, c, first, first, field)
            )
            for other in others
        }
    contracted = create(a, first, field)[b] * norm
    return {
        other: contracted * created / (x - eigenvalues(other, first, field)[a])
        for other, created in create(a, second, field).items()
    }
