"""How a subgroup lies in SO(n), Sp(n) or a product of groups, and what that makes of a weight.

An embedding says what the vector of each factor becomes: for SU(n) its fundamental, and for U(1)
the charge 1. Every weight of a factor is Σ x_i e_i, where the e_i are weights of its vector: all of
them for SU(n), and one of each pair ±e_i for SO(n) and Sp(n). Their images fix all others.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import islice, product
from math import lcm, prod

import numpy as np
from more_itertools import flatten, is_sorted, unique_everseen

from multiplets.base import limits
from multiplets.base.arrays import Array, largest, narrowed, with_room
from multiplets.base.errors import MultipletsError
from multiplets.base.notes import note
from multiplets.groups import algebras, embeddings, irrep_notation
from multiplets.groups.algebras import Simple
from multiplets.groups.characters import CharacterRing
from multiplets.groups.embeddings import Embedding
from multiplets.groups.freudenthal import weyl_order
from multiplets.groups.product_groups import Factor, Subgroup, Term, dimension, gathered, written
from multiplets.groups.weyl_group import check_weights
from multiplets.young.pairs import Rows
from multiplets.young.products.weight_table import WeightTable

_ISOMORPHIC = {
    "SO": {"SU(2)": (2,), "Sp(2)": (2,), "Sp(4)": (0, 1), "SU(4)": (0, 1, 0)},
    "Sp": {"SU(2)": (1,), "SO(3)": (1,), "SO(5)": (0, 1)},
}
"""The groups that are an SO(n) or an Sp(n) by another name, and their irrep that is its vector."""


def vectors(group: Subgroup) -> list[Term]:
    """The vector of each factor, as an irrep of the whole group."""
    return [_vector(group, place) for place in range(len(group.factors))]


def _vector(group: Subgroup, place: int) -> Term:
    simple = group.factors[place].simple
    own = Term(simple, tuple(g.vector for g in simple), () if simple else (Fraction(1),))
    return _lifted(own, group, [place])


def _lifted(term: Term, group: Subgroup, places: Sequence[int]) -> Term:
    """An irrep of the factors at some places, as one of the whole group."""
    labels, charges = iter(term.dynkin), iter(term.charges)
    each = [(factor.simple, place in places) for place, factor in enumerate(group.factors)]
    return Term(
        group.simple,
        tuple(next(labels) if acts else g.singlet for simple, acts in each for g in simple),
        tuple(next(charges) if acts else Fraction(0) for simple, acts in each if not simple),
        term.multiplicity,
    )


def images(parent: Subgroup, subgroup: Subgroup, text: str | None) -> tuple[Embedding, ...]:
    """What each vector of the parent becomes: as the text says, or else as is usual."""
    if subgroup.rank > parent.rank:
        raise MultipletsError(
            f"{subgroup} is no subgroup of {parent}: its rank is {subgroup.rank}, "
            f"and that of {parent} only {parent.rank}."
        )
    if text is None:
        return _usual(parent, subgroup)
    given = irrep_notation.parse_images(text, subgroup, len(parent.factors))
    for factor, image in zip(parent.factors, given):
        _check(factor, image)
    embeddings.check_faithful(tuple(flatten(given)), subgroup)
    return given


def _check(factor: Factor, image: Embedding) -> None:
    """Refuse an image whose matrices cannot lie in this factor: by size, trace or reality."""
    size = factor.n if factor.simple else 1
    if dimension(image) != size:
        what = "vector" if factor.simple else "charge 1"
        raise MultipletsError(
            f"The {what} of {factor} has dimension {size}, but {written(image)} has "
            f"{dimension(image)}."
        )
    if factor.family == "SU":
        embeddings.check_traceless(image)
    elif factor.simple:
        paired = "pseudoreal" if factor.family == "SO" else "real"
        for term in image:
            if term.conjugate() not in image or (
                term.reality() == paired and term.multiplicity % 2
            ):
                raise MultipletsError(
                    f"In the vector of {factor}, a complex or {paired} irrep is paired with its "
                    f"conjugate. In {written(image)}, {term.label} lacks one."
                )


def _usual(parent: Subgroup, subgroup: Subgroup) -> tuple[Embedding, ...]:
    """One factor is broken, and the others stay. If there is a choice, all keep their order."""
    ways = list(_ways_to_stay(parent, subgroup))
    in_order = [way for way in ways if is_sorted(flatten(way))]
    ways = list(unique_everseen(in_order or ways, str))
    if len(ways) != 1:
        raise MultipletsError(
            f"{parent} -> {subgroup} has no usual embedding, in which one factor is broken and the "
            "others stay. Say what the vector of each factor becomes with `fundamental=`, with "
            'semicolons between them: "3; 3" makes the diagonal SU(3) of SU(3) x SU(3).'
        )
    found = []
    for factor, places in zip(parent.factors, ways[0]):
        part = Subgroup(tuple(subgroup.factors[place] for place in places))
        if part.factors == (factor,) or not factor.simple:
            image: Embedding = (_vector(part, 0),)
        elif factor.family == "SU":
            image = embeddings.embedding(part, factor.n, None)
        else:
            image = _usual_vector(factor, part)
        found.append(tuple(_lifted(term, subgroup, places) for term in image))
    return tuple(found)


def _ways_to_stay(parent: Subgroup, subgroup: Subgroup) -> Iterator[list[list[int]]]:
    """Each way to break one factor: for each factor, the places of what it becomes.

    SU(4) x SU(2) -> SU(3) x SU(2) x U(1) has the way [[0, 2], [1]]. Factors before the broken one
    take the first equal factors of the subgroup, and those after it the last.
    """
    for broken, factor in enumerate(parent.factors):
        free, places = list(range(len(subgroup.factors))), {}
        for k in *range(broken), *reversed(range(broken + 1, len(parent.factors))):
            if not (equal := [p for p in free if subgroup.factors[p] == parent.factors[k]]):
                break
            places[k] = equal[0 if k < broken else -1]
            free.remove(places[k])
        else:
            rest = Subgroup(tuple(subgroup.factors[place] for place in free))
            if free and (factor.simple or rest.rank == rest.charges == 1):  # a U(1) stays a U(1)
                yield [free if k == broken else [places[k]] for k in range(len(parent.factors))]


def _usual_vector(factor: Factor, subgroup: Subgroup) -> Embedding:
    """The vector of SO(n) or Sp(n) as a block for each factor of the subgroup, and singlets.

    The largest SU(k) is tried as k + kbar first. SU(2) is so only beside a U(1).
    """
    unitary = [
        place
        for place, part in enumerate(subgroup.factors)
        if part.family == "SU" and (part.n > 2 or subgroup.charges)
    ]
    one_family = all(part.family == factor.family for part in subgroup.factors)
    most_singlets = int(one_family or factor.n % 2)
    if one_family and len(subgroup.factors) == 1:  # SO(n − k) or Sp(n − k)
        most_singlets = factor.n
    unitary.sort(key=lambda place: -subgroup.factors[place].n)
    blocks = {place: _blocks(factor.family, subgroup, place) for place in (None, *unitary)}
    usual = [blocks[place] for place in (*unitary[:1], None)]
    usual = [found for found in usual if 0 <= factor.n - dimension(found) <= most_singlets]
    if not (lines := _valid(factor, subgroup, usual)):
        known = [*_unitary_halves(factor, subgroup), *_products(factor, subgroup), *blocks.values()]
        lines = _valid(factor, subgroup, [*known, *islice(_sums(factor, subgroup), 100)])
        raise MultipletsError(
            f"{subgroup} has no usual embedding in {factor}. If it is a subgroup, say what the "
            "vector becomes with `fundamental=`, or branch in steps."
            + "\n  ".join([" For example:" if lines else "", *[*lines][:6]])
        )
    first, *others = lines | _valid(factor, subgroup, _products(factor, subgroup))
    if others:
        note(
            f"{subgroup} has two usual embeddings in {factor}. This is {first}. For the other, "
            f"give {others[0]} with `fundamental=`."
        )
    return lines[first]


def _valid(
    factor: Factor, subgroup: Subgroup, candidates: Iterable[list[Term]]
) -> dict[str, Embedding]:
    """Those that can be the vector once singlets fill them up, each by a line such as 4 = 3 + 1."""
    found, singlet = {}, _lifted(Term((), (), ()), subgroup, [])
    for blocks in filter(None, candidates):
        image = gathered([*blocks, *[singlet] * (factor.n - dimension(blocks))])
        with suppress(MultipletsError):
            _check(factor, image)
            embeddings.check_faithful(image, subgroup)
            found[f"{_vector(Subgroup((factor,)), 0)} = {written(image)}"] = image
    return found


def _unitary_halves(factor: Factor, subgroup: Subgroup) -> Iterator[list[Term]]:
    """The vector as k + kbar of an SU(k) or U(k) that holds the subgroup."""
    for half in embeddings.usual(subgroup):
        if dimension(half) > factor.n // 2 and not any(flatten(half[-1].dynkin)):
            half = half[:-1]  # U(k) is the subgroup of SU(k + 1) that keeps one color apart
        yield [*half, *(term.conjugate() for term in half)]


def _products(factor: Factor, subgroup: Subgroup) -> Iterator[list[Term]]:
    """The vector as a product of vectors, as in 8v = (4,2) of Sp(4) x SU(2)."""
    if not subgroup.charges and 2 ** len(subgroup.simple) <= factor.n:
        each = [
            {group.vector, *(by.get(str(group), group.vector) for by in _ISOMORPHIC.values())}
            for group in subgroup.simple
        ]
        irreps = (Term(subgroup.simple, dynkin, ()) for dynkin in product(*map(sorted, each)))
        yield from ([irrep] for irrep in irreps if irrep.dimension == factor.n)


def _sums(factor: Factor, subgroup: Subgroup) -> Iterator[list[Term]]:
    """The vector as one small irrep of each simple factor, as in 6 = (3,1) + (1,3)."""
    groups, zeros = subgroup.simple, (Fraction(0),) * subgroup.charges
    ones = [group.singlet for group in groups]
    for own in product(*(embeddings.small_irreps(group, factor.n) for group in groups)):
        yield [Term(groups, (*ones[:k], x, *ones[k + 1 :]), zeros) for k, x in enumerate(own)]


def _blocks(family: str, subgroup: Subgroup, unitary: int | None) -> list[Term]:
    """A block of the vector of SO or Sp for each factor, or nothing if a factor has no block.

    The SU(k) at the place `unitary` joins the first U(1) in the block (k)(q) + (kbar)(−q), and any
    other U(1) has k = 1. In SO, q is 2 for odd k, which gives the spinors whole charges.
    """
    parts, blocks = dict(enumerate(subgroup.factors)), []

    def irrep(labels: Mapping[int, Rows], u1: int | None = None, k: int = 1) -> Term:
        """Dynkin labels by the place of their factor, with the charge q at the place `u1`."""
        charges = {} if u1 is None else {u1: Fraction(2 if family == "SO" and k % 2 else 1)}
        own = Term((), tuple(labels.values()), tuple(charges.values()))
        return _lifted(own, subgroup, [*labels, *charges])

    if unitary is not None:
        [group] = parts.pop(unitary).simple
        u1 = next((place for place, part in parts.items() if part.family == "U"), None)
        parts = {place: part for place, part in parts.items() if place != u1}
        half = irrep({unitary: group.vector}, u1, group.n)
        blocks += [half, half.conjugate()]
    while parts:
        part = parts.pop(place := min(parts))
        twins = [other for other in parts if parts[other] == part == Factor("SU", 2)]
        if not part.simple:
            half = irrep({}, place) if part.family == "U" else _vector(subgroup, place)
            blocks += [half, half.conjugate()]
        elif part.family == family:
            blocks.append(_vector(subgroup, place))
        elif twins and family == "SO":  # SU(2) x SU(2) is SO(4)
            del parts[twins[0]]
            blocks.append(irrep({place: (1,), twins[0]: (1,)}))
        elif label := _ISOMORPHIC[family].get(str(part)):
            blocks.append(irrep({place: label}))
        else:
            return []
    return blocks


def restricted(
    factors: str, parent: Subgroup, subgroup: Subgroup, images: Sequence[Embedding]
) -> tuple[Term, ...]:
    """A product of irreps of the parent, as irreps of the subgroup.

    Branching commutes with products. So each factor is branched first, and the many irreps of the
    product never need their weights.
    """
    parser = irrep_notation.GroupParser(factors, parent)
    plan, above = parser.whole(), CharacterRing.of(parent, parser.irreps)
    below = CharacterRing.of(subgroup, flatten(images), parts=2 * lcm(*above.units))
    matrix = _projection(parent, images, above, below)

    def branched(terms: Sequence[Term]) -> WeightTable:
        irreps = above.table(terms)
        if subgroup.rank == parent.rank:  # then about one weight in each orbit is a highest one
            orbits = above.weights_of_largest(irreps) / prod(map(weyl_order, subgroup.simple))
            limits.MULTIPLETS.check(orbits, "This branching", limits.SMALLER_MULTIPLETS, up_to=True)
        table, counts = above.weights(irreps)
        wide = with_room(matrix, len(table) * largest(table))
        check_weights(len(counts), len(wide), wide.itemsize)
        return below.times(below.singlet, WeightTable(np.einsum("ij,jk->ik", wide, table), counts))

    return below.terms(below.evaluated(plan, branched))


def _projection(
    parent: Subgroup, images: Sequence[Embedding], above: CharacterRing, below: CharacterRing
) -> Array:
    """The matrix that takes a weight of the parent to its image in the subgroup."""
    simple, abelian, units = [], [], iter(above.units)
    for factor, image in zip(parent.factors, images):
        if factor.simple:
            group = Simple(factor.family, factor.n)
            doubled = algebras.coordinates(group, list(np.eye(group.rank, dtype=object)))
            simple.append(np.array(_axes(factor, image, below), object).T @ np.array(doubled) // 2)
        else:
            abelian.append(np.array(below.states(image), object).T // next(units))
    return narrowed(np.concatenate(simple + abelian, 1))


def _axes(factor: Factor, image: Embedding, ring: CharacterRing) -> list[Rows]:
    """The weights of the subgroup that the e_i become.

    SO and Sp need one weight of each pair ±w. In SO(2r) the choice matters, since one other sign
    exchanges the two spinors. The rule for it is that of docs/groups.md.
    """
    if factor.family == "SU":
        return ring.states(image)
    zero, found = (0,) * (ring.rank + len(ring.units)), []
    for term in image:
        other = term.conjugate()
        if term == other:
            found += [weight for weight in ring.states([term]) if weight[::-1] > zero]
        elif (term.dynkin, term.charges) < (other.dynkin, other.charges):
            found += ring.states([term])
    return found + [zero] * (factor.n // 2 - len(found))
