"""Characters of U(n) by listing tableaux, and decompositions by peeling off highest weights.

For all classical groups, the value of a character at one element, by Weyl's determinants.
"""

from collections import Counter
from functools import cache, reduce
from itertools import product

from flint import nmod, nmod_mat

PRIME = 2**61 - 1


def weight(quarks, antiquarks, n):
    return (*quarks, *[0] * (n - len(quarks) - len(antiquarks)), *(-x for x in antiquarks[::-1]))


def tableaux(rows, letters):
    """The entries of every semistandard tableau."""
    fillings = [{}]
    for i, j in ((i, j) for i, row in enumerate(rows) for j in range(row)):
        fillings = [
            filled | {(i, j): x}
            for filled in fillings
            for x in range(max(filled.get((i, j - 1), 0), filled.get((i - 1, j), -1) + 1), letters)
        ]
    return [list(filled.values()) for filled in fillings]


@cache
def character(highest):
    n, shift = len(highest), highest[-1]
    fillings = tableaux([x - shift for x in highest], n)
    return Counter(tuple(entries.count(k) + shift for k in range(n)) for entries in fillings)


def plus(a, b):
    return tuple(x + y for x, y in zip(a, b))


def peel(weights):
    weights, found = Counter(weights), {}
    while weights := +weights:
        top = max(weights)
        found[top] = times = weights[top]
        weights.subtract({w: n * times for w, n in character(top).items()})
    return found


def tensor_product(first, second):
    weights = Counter()
    for (a, m), (b, n) in product(character(first).items(), character(second).items()):
        weights[plus(a, b)] += m * n
    return peel(weights)


def young_power(highest, rows):
    """Fill the tableaux of a shape with the states of an irrep."""
    states = list(character(highest).elements())
    zero = (0,) * len(highest)
    return peel(
        Counter(reduce(plus, (states[k] for k in t), zero) for t in tableaux(rows, len(states)))
    )


def determinant(rows):
    return nmod_mat(rows, PRIME).det() if rows else nmod(1, PRIME)


def weyl_character(family, n, dynkin, roots):
    """The character of an irrep of SU(n), SO(n) or Sp(n), modulo PRIME.

    The element has the eigenvalues roots^2, completed to determinant 1 or by their inverses.
    """
    if family == "SU":
        values = [x**2 for x in roots]
        values.append(1 / reduce(lambda x, y: x * y, values))

    def alternant(label):
        label, rank = [a + 1 for a in label], len(label)
        if family == "SU":
            return determinant([[x ** sum(label[i:]) for x in values] for i in range(n)])
        if family == "Sp":
            doubled = [2 * sum(label[i:]) for i in range(rank)]
        elif n % 2:
            doubled = [2 * sum(label[i:-1]) + label[-1] for i in range(rank)]
        else:
            doubled = [2 * sum(label[i:-2]) + label[-2] + label[-1] for i in range(rank - 1)]
            doubled.append(label[-1] - label[-2])
        signs = (-1, 1) if family == "SO" and n % 2 == 0 else (-1,)
        return sum(determinant([[x**k + s * x**-k for x in roots] for k in doubled]) for s in signs)

    return alternant(dynkin) / alternant([0] * len(dynkin))


def schur(rows, trace):
    """The character of a diagram at a matrix, of whose k-th power `trace(k)` is the trace."""
    complete = [nmod(1, PRIME)]
    traces = [trace(k) for k in range(1, len(rows) + max(rows, default=0))]
    for n in range(1, len(traces) + 1):
        complete.append(sum(p * h for p, h in zip(traces, complete[::-1])) / n)
    size = range(len(rows))
    return determinant(
        [[complete[rows[i] - i + j] if rows[i] - i + j >= 0 else 0 for j in size] for i in size]
    )
