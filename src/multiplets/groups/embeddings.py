"""How a subgroup lies in SU(Nc). An embedding is what it makes of the fundamental."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from heapq import nsmallest
from itertools import combinations, count
from math import gcd, prod
from operator import not_

from flint import fmpq, fmpq_mat
from more_itertools import flatten, locate, take, unique_everseen

from multiplets.base import limits
from multiplets.base.errors import MultipletsError
from multiplets.groups import algebras, irrep_notation
from multiplets.groups.algebras import Simple
from multiplets.groups.product_groups import Factor, Subgroup, Term, dimension, gathered, written
from multiplets.young.pairs import Rows

Embedding = tuple[Term, ...]
DiagonalBlock = dict[int, Rows]
"""An irrep of the simple factors, as the Dynkin label of each factor that acts on it."""

_SHOWN = 6
_U1 = Factor("U", 1)


def embedding(subgroup: Subgroup, nc: int | None, text: str | None) -> Embedding:
    """The embedding that the text gives, or else the one that the subgroup means at this Nc."""
    if text is not None:
        [given] = irrep_notation.parse_images(text, subgroup, 1)
        _check(given, subgroup, nc)
        return given
    meant = usual(subgroup)
    fitting = [found for found in meant if nc in (None, dimension(found))]
    if len(fitting) == 1:
        limits.check_nc(dimension(fitting[0]))
        return fitting[0]
    if nc is None:
        candidates = meant or [_least(_abelian_as_u1(subgroup))]
        raise _ambiguous(f"{subgroup} does not fix Nc, and `nc=` is not given.", candidates)
    if fitting:
        raise _ambiguous(f"{subgroup} lies in SU({nc}) in several ways.", fitting)
    return _only_one(subgroup, nc)


def usual(subgroup: Subgroup) -> list[Embedding]:
    """The embeddings that a subgroup means if nothing more is said.

    Each factor acts on a block of colors of its own, with U(1)s between the blocks. With no U(1),
    the factors may also act on one block together, as in 6 = (3,2).
    """
    places = count()
    blocks = [
        {next(places): group.vector for group in factor.simple}
        for factor in subgroup.factors
        if factor != _U1
    ]
    units = subgroup.factors.count(_U1)
    if units >= len(blocks) - 1:
        return [_block_diagonal(subgroup, blocks + [{}] * (units + 1 - len(blocks)))]
    if units:
        return []
    if subgroup.charges:
        return [_block_diagonal(subgroup, blocks)]
    together = dict(flatten(block.items() for block in blocks))
    return [_block_diagonal(subgroup, blocks), _block_diagonal(subgroup, [together])]


def _block_diagonal(subgroup: Subgroup, blocks: Sequence[DiagonalBlock]) -> Embedding:
    """The blocks in order, where each SO(2) turns one of the first empty ones into a doublet.

    The k-th U(1) has one charge on the first k blocks and another on the next: q/g and -p/g for
    dimensions p and q with the greatest common divisor g.
    """
    groups = subgroup.simple
    abelian = [factor for factor in subgroup.factors if not factor.simple]
    labels = [tuple(block.get(k, g.singlet) for k, g in enumerate(groups)) for block in blocks]
    doublets = take(len(abelian) - abelian.count(_U1), locate(blocks, not_))
    sizes = [Term(groups, dynkin, ()).dimension for dynkin in labels]
    sizes = [2 if place in doublets else size for place, size in enumerate(sizes)]
    # A doublet is two terms, with the signs +1 and -1.
    terms = [(b, s) for b in range(len(blocks)) for s in ((1, -1) if b in doublets else (0,))]
    columns, cuts, rotated = [], count(1), iter(doublets)
    for factor in abelian:
        if factor == _U1:
            charges = _separating(sizes, next(cuts))
            columns.append([charges[block] for block, _ in terms])
        else:
            own = next(rotated)
            columns.append([sign if block == own else 0 for block, sign in terms])
    return gathered(
        Term(groups, labels[block], tuple(Fraction(column[k]) for column in columns))
        for k, (block, _) in enumerate(terms)
    )


def _separating(sizes: Sequence[int], cut: int) -> list[int]:
    p, q = sum(sizes[:cut]), sizes[cut]
    return [q // gcd(p, q)] * cut + [-p // gcd(p, q)] + [0] * (len(sizes) - cut - 1)


def _only_one(subgroup: Subgroup, nc: int) -> Embedding:
    """The embedding at an Nc that no usual one fits, if there is exactly one."""
    plain = _abelian_as_u1(subgroup)
    if subgroup.rank >= nc:
        raise MultipletsError(
            f"{subgroup} is no subgroup of SU({nc}): its rank is {subgroup.rank}, "
            f"and that of SU({nc}) only {nc - 1}. {_needs(plain)}"
        )
    padded = (_padded(plain, blocks, nc) for blocks in _simplest(plain, nc))
    found = take(10 * _SHOWN, (blocks for blocks in padded if len(blocks) > plain.charges))
    if not found:
        raise MultipletsError(
            f"{subgroup} is no subgroup of SU({nc}): it has no faithful representation of "
            f"dimension {nc}. {_needs(plain)}"
        )
    embeddings = [_block_diagonal(plain, blocks) for blocks in nsmallest(_SHOWN, found, key=len)]
    if len(found) > 1:
        raise _ambiguous(f"{subgroup} lies in SU({nc}) in several ways.", embeddings)
    if 0 < plain.charges < len(found[0]) - 1:
        raise _ambiguous(f"{subgroup} can have many charges in SU({nc}).", embeddings)
    return embeddings[0]


def _abelian_as_u1(subgroup: Subgroup) -> Subgroup:
    return Subgroup(tuple(factor if factor.simple else _U1 for factor in subgroup.factors))


def small_irreps(group: Simple, bound: int) -> list[Rows]:
    """The smallest irreps but the singlet, with only one of those that a symmetry exchanges."""
    found = algebras.irreps_up_to(group, bound)
    irreps = flatten(sorted(found[size], reverse=True) for size in sorted(found)[1:])
    named = [(algebras.name(group, dynkin) or str(dynkin), dynkin) for dynkin in take(20, irreps)]
    unbarred = [(name, dynkin) for name, dynkin in named if not name.endswith("bar")]
    return [dynkin for _, dynkin in unique_everseen(unbarred, lambda two: two[0].rstrip("vcs"))]


def _simplest(subgroup: Subgroup, nc: int) -> Iterator[list[DiagonalBlock]]:
    """The smallest faithful representation of the simple factors, and those one change away.

    A change takes another irrep for a factor, repeats a block, or joins two. Any other embedding
    is at least as large as one of these, so they tell whether the smallest is the only one.
    """
    least = _smallest_blocks(subgroup)
    yield least
    for k, group in enumerate(subgroup.simple):
        for dynkin in small_irreps(group, nc):
            if {k: dynkin} != least[k]:
                yield [*least[:k], {k: dynkin}, *least[k + 1 :]]
        yield [*least, least[k]]
    for first, second in combinations(least, 2):
        yield [first | second, *(block for block in least if block not in (first, second))]


def _smallest_blocks(subgroup: Subgroup) -> list[DiagonalBlock]:
    return [{k: small_irreps(group, group.n)[0]} for k, group in enumerate(subgroup.simple)]


def _size(subgroup: Subgroup, blocks: Iterable[DiagonalBlock]) -> int:
    return sum(
        prod(algebras.dimension(subgroup.simple[k], dynkin) for k, dynkin in block.items())
        for block in blocks
    )


def _padded(subgroup: Subgroup, blocks: list[DiagonalBlock], nc: int) -> list[DiagonalBlock]:
    """The blocks, and singlets up to the dimension Nc. No blocks, if they are too large."""
    singlets = nc - _size(subgroup, blocks)
    return blocks + [{}] * singlets if singlets >= 0 else []


def _least(subgroup: Subgroup) -> Embedding:
    """An embedding at the lowest Nc. Each U(1) needs one more block."""
    blocks = _smallest_blocks(subgroup)
    return _block_diagonal(subgroup, blocks + [{}] * (subgroup.charges + 1 - len(blocks)))


def _needs(subgroup: Subgroup) -> str:
    return f"It needs Nc >= {dimension(_least(subgroup))}."


def _ambiguous(reason: str, candidates: Iterable[Embedding]) -> MultipletsError:
    lines = "".join(f"\n  {dimension(found)} = {written(found)}" for found in candidates)
    return MultipletsError(
        f"The embedding is ambiguous: {reason} Say what the fundamental becomes with "
        f"`fundamental=`, such as:{lines}"
    )


def _check(given: Embedding, subgroup: Subgroup, nc: int | None) -> None:
    """An embedding is faithful and traceless, and has the dimension Nc."""
    size = dimension(given)
    if nc not in (None, size):
        raise MultipletsError(
            f"The fundamental of SU({nc}) has dimension {nc}, but {written(given)} has {size}."
        )
    limits.NC.check(size, "This fundamental")
    check_traceless(given)
    check_faithful(given, subgroup)


def check_traceless(given: Embedding) -> None:
    size = dimension(given)
    for k in range(len(given[0].charges)):
        if trace := sum(term.multiplicity * term.dimension * term.charges[k] for term in given):
            raise MultipletsError(
                f"The charges in {written(given)} add up to {trace} over all {size} states, but a "
                f"U(1) in SU({size}) is traceless. Subtract {Fraction(trace, size)} from each."
            )


def check_faithful(given: Embedding, subgroup: Subgroup) -> None:
    for k, group in enumerate(subgroup.simple):
        if not any(any(term.dynkin[k]) for term in given):
            raise MultipletsError(
                f"{group} does not act on {written(given)}, so it is no subgroup. Leave it out."
            )
    charges = [[fmpq(*charge.as_integer_ratio()) for charge in term.charges] for term in given]
    if subgroup.charges and fmpq_mat(charges).rank() < subgroup.charges:
        raise MultipletsError(
            f"In {written(given)}, a U(1) is zero or a combination of the others. Leave it out."
        )
