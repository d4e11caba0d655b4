"""The mathematics of one multiplet, as plain functions on its two diagrams' row lengths.

At Nc colors the pair (λ, μ) has the highest weight (λ, 0, ..., 0, -reversed μ).
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import combinations, pairwise, starmap
from math import comb, factorial, prod
from operator import ge, neg, sub

from multiplets.base.formula import Factored

Rows = tuple[int, ...]
Pair = tuple[Rows, Rows]

SINGLET: Pair = ((), ())
QUARK: Pair = ((1,), ())
ANTIQUARK: Pair = ((), (1,))
GLUON: Pair = ((1,), (1,))
SEXTET: Pair = ((2,), ())


def falls(entries: Sequence[int]) -> bool:
    """Whether no entry is larger than the one before it, as in the rows of a diagram."""
    return all(starmap(ge, pairwise(entries)))


@lru_cache(maxsize=65536)
def transpose(rows: Rows) -> Rows:
    columns: Rows = ()
    for height in range(len(rows), 0, -1):
        columns += (height,) * (rows[height - 1] - len(columns))
    return columns


def boxes(rows: Rows) -> Iterator[tuple[int, int]]:
    """The row and column of each box, counted from 0."""
    return ((i, j) for i, row in enumerate(rows) for j in range(row))


def hooks(rows: Rows) -> tuple[Rows, ...]:
    columns = transpose(rows)
    return tuple(
        tuple(row - j + columns[j] - i - 1 for j in range(row)) for i, row in enumerate(rows)
    )


@lru_cache(maxsize=65536)
def hook_product(rows: Rows) -> int:
    return prod(map(prod, hooks(rows)))


@lru_cache(maxsize=65536)
def content(rows: Rows) -> int:
    """The sum over all boxes of column minus row."""
    return sum([row * (row - 1) // 2 - i * row for i, row in enumerate(rows)])


def conjugate(pair: Pair) -> Pair:
    return pair[1], pair[0]


def height(pair: Pair) -> int:
    """The number of colors that the two diagrams need."""
    return len(pair[0]) + len(pair[1])


def box_count(pair: Pair) -> int:
    return sum(pair[0]) + sum(pair[1])


def quark_number(pair: Pair) -> int:
    """Quark boxes less antiquark boxes."""
    return sum(pair[0]) - sum(pair[1])


def to_weight(pair: Pair, nc: int) -> Rows:
    """The highest weight at this Nc: the rows of λ, then zeros, then those of μ negated."""
    return pair[0] + (0,) * (nc - height(pair)) + tuple(map(neg, pair[1][::-1]))


def from_weight(weight: Sequence[int], line: int = 0) -> Pair:
    """The boxes to the right of a vertical line, and the gaps to its left."""
    return (
        tuple([row - line for row in weight if row > line]),
        tuple([line - row for row in reversed(weight) if row < line]),
    )


def standard(weight: Sequence[int]) -> Pair:
    """The pair that labels the irrep of a highest weight.

    It is the line rule's. Where the N-ality is not 0 there is no such line, and it is the pair
    with the fewest boxes; of two such, the one with more quark boxes.
    """
    line, nality = divmod(sum(weight), len(weight))
    return from_weight(weight, weight[len(weight) // 2] if nality else line)


@lru_cache(maxsize=65536)
def irrep(pair: Pair, nc: int | None) -> Pair:
    """The standard pair of the same irrep. At a fixed Nc, pairs may differ by full columns."""
    return standard(to_weight(pair, nc)) if nc and quark_number(pair) else pair


@lru_cache(maxsize=65536)
def order(pair: Pair) -> tuple[int, int, int, int, Rows, Rows]:
    """The sort key of all listings. For two gluons it gives 1, 8, 10, 10bar, 27, 0."""
    quarks, antiquarks = pair
    both, anti = quarks + antiquarks, content(antiquarks)
    rows = len(both) if len(both) > 3 else 3
    return sum(both), rows, content(quarks) + anti, anti, antiquarks, quarks


def whole_casimir(pair: Pair, nc: int) -> int:
    """The Casimir in units of TR/Nc, which is a whole number."""
    quarks, antiquarks, contents = sum(pair[0]), sum(pair[1]), content(pair[0]) + content(pair[1])
    return nc * (nc * (quarks + antiquarks) + 2 * contents) - (quarks - antiquarks) ** 2


def weight_dimension(weight: Rows) -> int:
    """Weyl's formula Π (w_i − i − w_j + j)/(j − i) over all i < j, for a highest weight w."""
    if (nc := len(weight)) >= len(_WEYL_DENOMINATORS):
        return dimension(from_weight(weight, weight[nc // 2]), nc)
    shifted = map(sub, weight, range(nc))
    top: int = prod(starmap(sub, combinations(shifted, 2)))
    return top // _WEYL_DENOMINATORS[nc]


_WEYL_DENOMINATORS = [prod(map(factorial, range(nc))) for nc in range(9)]


@lru_cache(maxsize=32768)
def dimension(pair: Pair, nc: int) -> int:
    """Weyl's formula. With many colors, the rows of length zero are taken together."""
    if height(pair) <= nc < len(_WEYL_DENOMINATORS):
        return weight_dimension(to_weight(pair, nc))
    first, last = len(pair[0]), nc - len(pair[1])
    places = [*enumerate(pair[0]), *((nc - 1 - i, -row) for i, row in enumerate(pair[1]))]
    top = bottom = 1
    for (i, a), (j, b) in combinations(places, 2):
        if a != b:
            top *= abs(a - b + j - i)
            bottom *= abs(j - i)
    for rows in pair:
        for i, row in enumerate(rows):
            gap = len(rows) - 1 - i
            top *= comb(row + gap + last - first, row)
            bottom *= comb(row + gap, row)
    return top // bottom


def shifts(pair: Pair) -> tuple[list[int], list[int]]:
    """The k of each box's factor Nc + k in the dimension, for both diagrams, row by row.

    It is the box's column less its row. A quark box with b boxes below it loses the length of the
    antiquarks' column b + 1, and an antiquark box with r boxes to its right gains the length of the
    quarks' row r + 1. These are the factors of El Samra and King, in another order.
    """
    quarks, antiquarks = pair
    tall = transpose(quarks)
    lost, gained = transpose(antiquarks) + (0,) * len(quarks), quarks + (0,) * sum(antiquarks[:1])
    return (
        [j - i - lost[tall[j] - 1 - i] for i, j in boxes(quarks)],
        [j - i + gained[antiquarks[i] - 1 - j] for i, j in boxes(antiquarks)],
    )


def general_dimension(pair: Pair) -> Factored:
    """The dimension Π (Nc + k) / hook, over the boxes of both diagrams."""
    number = Fraction(1, hook_product(pair[0]) * hook_product(pair[1]))
    return Factored(number, Counter((k, 1) for part in shifts(pair) for k in part))
