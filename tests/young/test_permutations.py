from collections import Counter
from itertools import product
from math import factorial, prod

import pytest
from flint import nmod
from sympy.utilities.iterables import ordered_partitions

from multiplets import LimitError, MultipletsError, YoungDiagram

from oracles.characters import PRIME, schur


def diagrams(n):
    return [YoungDiagram(rows[::-1]) for rows in ordered_partitions(n)]


def trace(seed):
    """Values with no relation among them, as the traces of the powers of a large matrix."""
    return lambda k: nmod(pow(seed, k**3, PRIME), PRIME)


@pytest.mark.parametrize("n", range(9))
def test_characters_are_orthogonal(n):
    table = {a: [a.character(cycles) for cycles in diagrams(n)] for a in diagrams(n)}
    lengths = [Counter(cycles.rows).items() for cycles in diagrams(n)]
    sizes = [factorial(n) // prod(k**m * factorial(m) for k, m in one) for one in lengths]
    for a, b in product(table, repeat=2):
        assert sum(map(prod, zip(sizes, table[a], table[b]))) == factorial(n) * (a == b)


@pytest.mark.parametrize("n", range(1, 9))
def test_characters_expand_power_sums_in_schur_functions(n):
    functions = {a: schur(a.rows, trace(7)) for a in diagrams(n)}
    for cycles in (one.rows[::-1] for one in diagrams(n)):
        total = sum(a.character(cycles) * value for a, value in functions.items())
        assert total == prod(map(trace(7), cycles))


@pytest.mark.parametrize("n", range(1, 7))
def test_kronecker_products_split_the_schur_function_of_a_tensor_product(n):
    """s_ν(x ⊗ y) = Σ g(λ, μ, ν) s_λ(x) s_μ(y), with each s a Jacobi-Trudi determinant."""
    x, y, totals = trace(3), trace(5), Counter()
    for a, b in product(diagrams(n), repeat=2):
        for c, times in a.kronecker(b).items():
            assert times > 0
            totals[c] += times * schur(a.rows, x) * schur(b.rows, y)
    assert totals == {c: schur(c.rows, lambda k: x(k) * y(k)) for c in diagrams(n)}


def test_large_diagrams():
    assert YoungDiagram([199, 1]).character([5, 2] * 20 + [1] * 60) == 59  # fixed points, less 1
    a, b = YoungDiagram([5, 4, 3, 2, 1]), YoungDiagram([6, 6, 3])
    dimension = sum(times * c.tableau_count() for c, times in a.kronecker(b).items())
    assert dimension == a.tableau_count() * b.tableau_count()
    assert b.kronecker([1] * 15) == {b.transpose(): 1}
    assert YoungDiagram().kronecker([]) == {YoungDiagram(): 1}


@pytest.mark.parametrize("cycles", [[2], [2, 2], [3, 0], [4, -1], [1.5, 1.5], "21", 3])
def test_cycles_hold_every_object(cycles):
    with pytest.raises(MultipletsError, match=r"[Cc]ycle"):
        YoungDiagram([2, 1]).character(cycles)


def test_kronecker_products_that_are_refused():
    with pytest.raises(MultipletsError, match="equally many boxes"):
        YoungDiagram([2, 1]).kronecker([2])
    with pytest.raises(LimitError):
        YoungDiagram([50, 50]).kronecker([50, 50])
