"""Diagrams as irreps of the permutations: rim hooks, characters and Kronecker products."""

from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from math import factorial, inf, prod

from multiplets.young import pairs
from multiplets.young.pairs import Rows


def partitions(boxes: int, longest: int, tallest: float = inf) -> Iterator[Rows]:
    """The diagrams of so many boxes within a width and a height, the most symmetric first."""
    if not boxes:
        yield ()
    for first in range(min(boxes, longest), 0, -1):
        if first * tallest < boxes:
            return
        yield from ((first, *rest) for rest in partitions(boxes - first, first, tallest - 1))


def inside(shape: Rows) -> Iterator[Rows]:
    """All diagrams that fit within a shape, except the empty one."""
    stack: list[Rows] = [()]
    while stack:
        rows = stack.pop()
        if len(rows) < len(shape):
            longest = min((shape[len(rows)], *rows[-1:]))
            longer = [(*rows, length) for length in range(1, longest + 1)]
            yield from longer
            stack += longer


def class_size(cycles: Rows) -> int:
    """The number of permutations with these cycle lengths."""
    return factorial(sum(cycles)) // prod(k**m * factorial(m) for k, m in Counter(cycles).items())


def tableau_count(rows: Rows) -> int:
    return factorial(sum(rows)) // pairs.hook_product(rows)


def character(rows: Rows, cycles: Rows) -> int:
    """χ_λ of a permutation, by the Murnaghan-Nakayama rule.

    Each cycle removes a rim hook of its length, in every way. The cycles of length 1 then give
    the standard tableaux of what is left.
    """
    left = {rows: 1}
    for length in (length for length in cycles if length > 1):
        smaller: Counter[Rows] = Counter()
        for shape, times in left.items():
            for k, sign, rest in rim_hooks(shape):
                if k == length:
                    smaller[rest] += sign * times
        left = smaller
    return sum(times * tableau_count(shape) for shape, times in left.items())


def kronecker(first: Rows, second: Rows) -> dict[Rows, int]:
    """The multiplicity Σ χ_λ(σ) χ_μ(σ) χ_ν(σ) / n! of each ν, summed over all permutations σ."""
    n = sum(first)
    shapes = list(partitions(n, n))
    i, j, sums = shapes.index(first), shapes.index(second), [0] * len(shapes)
    for cycles in shapes:
        values = characters(cycles)
        if weight := class_size(cycles) * values[i] * values[j]:
            sums = [total + weight * value for total, value in zip(sums, values)]
    return {shape: total // factorial(n) for shape, total in zip(shapes, sums) if total}


@lru_cache(maxsize=512)
def characters(cycles: Rows) -> list[int]:
    """`character` for each λ of `partitions`. They share their smaller diagrams, so it is fast."""
    if not cycles:
        return [1]
    smaller = characters(cycles[1:])
    return [
        sum(sign * smaller[place] for sign, place in hooks)
        for hooks in _hook_table(sum(cycles), cycles[0])
    ]


@lru_cache(maxsize=512)
def _hook_table(boxes: int, length: int) -> list[list[tuple[int, int]]]:
    """For each diagram, its rim hooks of one length: the sign, and the index of what is left."""
    places = {rest: place for place, rest in enumerate(partitions(boxes - length, boxes))}
    return [
        [(sign, places[rest]) for k, sign, rest in rim_hooks(rows) if k == length]
        for rows in partitions(boxes, boxes)
    ]


def rim_hooks(rows: Rows) -> Iterator[tuple[int, int, Rows]]:
    """Each rim hook (a connected strip along the rim whose removal leaves a diagram).

    It is given as its length, its sign (−1)^(rows − 1), and the diagram that it leaves.
    """
    columns, hooks = pairs.transpose(rows), pairs.hooks(rows)
    for i, j in pairs.boxes(rows):
        last = columns[j] - 1
        rest = (*rows[:i], *(row - 1 for row in rows[i + 1 : last + 1]), j, *rows[last + 1 :])
        yield hooks[i][j], (-1) ** (last - i), tuple(filter(None, rest))
