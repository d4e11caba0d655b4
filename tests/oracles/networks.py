"""MadGraph's color objects as explicit arrays, with TR = 1/2, and random networks of them."""

from functools import cache
from itertools import permutations

import numpy as np

from oracles import matrices

OPPOSITE = {"g": "g", "r": "c", "c": "r", "R": "C", "C": "R"}


@cache
def epsilon(n):
    array = np.zeros([n] * n)
    for order in permutations(range(n)):
        array[order] = round(np.linalg.det(np.eye(n)[list(order)]))
    return array


@cache
def k6(n):
    e = np.eye(n)
    sums = [np.outer(e[i], e[j]) + np.outer(e[j], e[i]) for j in range(n) for i in range(j + 1)]
    return np.array([x / np.linalg.norm(x) for x in sums])


def sextet_line(n, gluons):
    generators = 2 * np.einsum("mij,ajk,nki->amn", k6(n), matrices.generators(n), k6(n))
    total = np.eye(len(k6(n)))
    for _ in range(gluons):
        total = np.einsum("...mx,axn->...amn", total, generators)
    return total


def array(name, size, n):
    return {
        "Epsilon": lambda: epsilon(n),
        "EpsilonBar": lambda: epsilon(n),
        "K6": lambda: k6(n),
        "K6Bar": lambda: k6(n),
        "T6": lambda: sextet_line(n, size - 2),
        "T": lambda: matrices.line(n, size - 2),
        "Tr": lambda: matrices.trace(n, size),
        "f": lambda: matrices.f(n),
        "d": lambda: matrices.d(n),
    }[name]()


def evaluate(factors, n, free):
    """The product of (name, indices) factors, with an axis for each free index."""
    numbers = {}
    operands = []
    for name, indices in factors:
        operands += [array(name, len(indices), n)]
        operands += [[numbers.setdefault(k, len(numbers)) for k in indices]]
    return np.einsum(*operands, [numbers[k] for k in free], optimize="greedy")


def random_network(draw, n, most=5, entries=20_000):
    """Factors, and their free indices in order. Letters name the kinds; a capital is a sextet."""
    objects = [
        *[("Epsilon", "r" * n), ("EpsilonBar", "c" * n), ("K6", "Rcc"), ("K6Bar", "Crr")] * 2,
        *[("T6", "RC"), ("T6", "gRC"), ("T6", "ggRC"), ("T", "rc"), ("T", "grc"), ("T", "grc")],
        *[("T", "ggrc"), ("f", "ggg"), ("d", "ggg")],
    ]
    sizes = {"g": n * n - 1, "r": n, "c": n, "R": n * (n + 1) // 2, "C": n * (n + 1) // 2}
    while True:
        chosen = draw.choices(objects, k=draw.randint(1, most))
        kinds = "".join(letters for _, letters in chosen)
        names = draw.sample(range(1, 100), len(kinds))
        waiting, free = draw.sample(range(len(kinds)), len(kinds)), []
        while waiting:
            k = waiting.pop()
            partners = [j for j in waiting if kinds[j] == OPPOSITE[kinds[k]]]
            if partners and draw.random() < 0.6:
                names[partners[0]] = names[k]
                waiting.remove(partners[0])
            else:
                free.append(k)
        if np.prod([float(sizes[kinds[k]]) for k in free]) <= entries:
            left = iter(names)
            factors = [(name, [next(left) for _ in letters]) for name, letters in chosen]
            return factors, sorted(names[k] for k in free)
