"""Names such as 10bar and 15', by LieART's convention (Feger and Kephart, arXiv:1206.6379).

1. Irreps of equal dimension take no prime, one prime, ... by rising Dynkin index.
2. Of a conjugate pair, the one with the lower N-ality has no bar; on a tie, the one with the
   lexicographically larger Dynkin label.
3. One exception: in SU(3), (2,0) is 6.

Irreps that these rules cannot tell apart have no name, and neither has any irrep of a dimension
above LARGEST. Up to there every irrep is found, so primes are exact.
"""

from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache
from math import comb
from operator import add, sub

from multiplets.base.errors import MultipletsError, NotFoundError
from multiplets.young import pairs
from multiplets.young.pairs import Pair, Rows

LARGEST = 1_000_000
VANISHING: Pair = ((1, 1), (1, 1))
"""The two-gluon multiplet that SU(3) lacks, which the paper calls 0."""


def dynkin(weight: Rows) -> Rows:
    return tuple(map(sub, weight, weight[1:]))


def label(pair: Pair) -> str:
    """The column lengths of both diagrams, such as c21c111, or c(10,1)c(0) past one digit."""
    quarks, antiquarks = pair
    if len(quarks) < 10 and len(antiquarks) < 10:
        return f"c{_columns(quarks, '')}c{_columns(antiquarks, '')}"
    return f"c({_columns(quarks, ',')[:-1]})c({_columns(antiquarks, ',')[:-1]})"


def _columns(rows: Rows, after: str) -> str:
    """Each column's length with a text `after` it. A row ends as many as it juts out."""
    text, shorter = "", 0
    for height in range(len(rows), 0, -1):
        text += f"{height}{after}" * (rows[height - 1] - shorter)
        shorter = rows[height - 1]
    return text or f"0{after}"


def written(dimension: int, primes: int, barred: bool) -> str:
    return str(dimension) + "'" * primes + ("bar" if barred else "")


def search_bound(dimension: int) -> int:
    """The dimension up to which `irreps` lists, rounded up so that its cached lists are reused."""
    return next((bound for bound in (100, 10_000, 100_000) if dimension <= bound), LARGEST)


@lru_cache(maxsize=32)
def irreps(nc: int, bound: int) -> dict[int, list[Rows]]:
    """All diagrams up to a dimension, by dimension."""
    found = defaultdict(list)
    for size, weight in up_to_dimension(nc, bound):
        found[size].append(weight)
    return dict(found)


def up_to_dimension(nc: int, bound: int) -> Iterator[tuple[int, Rows]]:
    """Each diagram's dimension and Nc rows, up to a bound. A new column raises the dimension."""
    columns = [(1,) * k + (0,) * (nc - k) for k in range(1, nc) if comb(nc, k) <= bound]
    stack = [((0,) * nc, 0)]
    while stack:
        weight, first = stack.pop()
        if (size := pairs.weight_dimension(weight)) <= bound:
            yield size, weight
            for place in range(first, len(columns)):
                stack.append((tuple(map(add, weight, columns[place])), place))


@lru_cache(maxsize=4096)
def _named(dimension: int, nc: int) -> dict[str, list[Rows]]:
    """The diagrams of one dimension, by the name that the rules give them."""
    if nc == 2:
        return {str(dimension): [(dimension - 1, 0)]} if dimension else {}
    diagrams = irreps(nc, search_bound(dimension)).get(dimension, [])
    casimirs = [pairs.whole_casimir((rows, ()), nc) for rows in diagrams]
    ladder = sorted(set(casimirs))  # at one dimension, this is the order of the indices
    names = defaultdict(list)
    for rows, casimir in zip(diagrams, casimirs):
        entries = dynkin(rows)
        barred = (sum(rows) % nc, entries[::-1]) > (-sum(rows) % nc, entries)
        barred ^= (nc, dimension) == (3, 6)
        names[written(dimension, ladder.index(casimir), barred)].append(rows)
    return dict(names)


@lru_cache(maxsize=65536)
def name(pair: Pair, nc: int) -> str | None:
    """The name of a multiplet in SU(nc), if it has one.

    >>> name(((4,), ()), 3)
    "15'"
    """
    if pairs.height(pair) > nc or (dimension := pairs.dimension(pair, nc)) > LARGEST:
        return None
    weight = pairs.to_weight(pair, nc)
    alone = [tuple([row - weight[-1] for row in weight])]
    return next((text for text, found in _named(dimension, nc).items() if found == alone), None)


def rank(pair: Pair, nc: int) -> tuple[object, ...]:
    """The sort key for the order 10, 10bar, 15, 15bar, 15', ... No two pairs share it."""
    known_as = name(pair, nc) or ""
    return pairs.dimension(pair, nc), known_as.count("'"), "bar" in known_as, pairs.order(pair)


def exists(dimension: int, primes: int, barred: bool, nc: int) -> bool:
    """Whether some irrep of SU(nc) has exactly this name."""
    return dimension <= LARGEST and written(dimension, primes, barred) in _named(dimension, nc)


def paper_name(pair: Pair) -> str | None:
    """The SU(3) name by which the paper calls a multiplet at every Nc."""
    return "0" if pair == VANISHING else name(pair, 3)


def find(dimension: int, primes: int, barred: bool, nc: int) -> Pair:
    """The multiplet of SU(nc) that has a name."""
    plain = written(dimension, primes, barred=False)
    if dimension > LARGEST:
        raise MultipletsError(
            f"Names end at dimension {LARGEST:,}. Give {plain} by its Dynkin label."
        )
    names = _named(dimension, nc)
    if plain not in names:
        others = f" Of this dimension it has {', '.join(sorted(names))}." if names else ""
        raise NotFoundError(f"No irrep of SU({nc}) is named {plain}.{others}")
    candidates = [pairs.standard(rows) for rows in names[plain]]
    if barred:
        conjugates = (pairs.to_weight(pairs.conjugate(pair), nc) for pair in candidates)
        candidates = [pairs.standard(weight) for weight in conjugates]
    if len(candidates) > 1:
        labels = (",".join(map(str, dynkin(pairs.to_weight(pair, nc)))) for pair in candidates)
        raise MultipletsError(
            f"{written(dimension, primes, barred)} is ambiguous in SU({nc}): "
            f"({') and ('.join(sorted(labels))}) share its dimension and index. Give one of these."
        )
    return candidates[0]
