"""SU(2) by Racah's formula, against the recursion, the formulas at general Nc, and SymPy."""

from itertools import product

import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st
from sympy.physics.wigner import wigner_6j

from multiplets import Multiplet, Nc, basis, recouple, six_j
from multiplets.base.exact_numbers import ColorGroup
from multiplets.recoupling.sixj import racah
from multiplets.recoupling.sixj.fields import floating
from multiplets.recoupling.sixj.joining import joined
from multiplets.young import pairs

from helpers import close


def factors(data, most):
    """Three pairs, with or without full columns, and a total of theirs."""
    weights = st.lists(st.integers(-most, most), min_size=2, max_size=2)
    three = [pairs.from_weight(sorted(data.draw(weights), reverse=True)) for _ in range(3)]
    a, b, c = (Multiplet(*pair, 2) for pair in three)
    whole = a * b * c
    return a, b, c, data.draw(st.sampled_from(sorted(whole, key=whole.get)[len(whole) // 2 :]))


@given(st.data())
def test_the_signs_are_those_of_the_recursion(data):
    a, r, s, c = (m.pair for m in factors(data, 4))
    field = floating(ColorGroup(2))
    rows, columns, matrix = racah.joined(a, r, s, c, field)
    above = [racah.sign(r, s, t) * racah.sign(a, t, c) for t in rows]
    below = [racah.sign(a, r, b) * racah.sign(b, s, c) for b in columns]
    expected = joined(a, r, s, c, field)
    assert (list(rows), list(columns)) == (list(expected.rows), list(expected.columns))
    close(matrix * np.outer(above, below), expected.matrix)


@given(st.data())
def test_the_formulas_at_general_nc_hold_at_two(data):
    a, b, c, total = (m.label for m in factors(data, 1))
    found = [[recouple(a, b, c, total, nc) for nc in (None, 2)]]
    if "c0c0" not in (b, c):
        found.append([six_j(a, f"{b} {c}", total, nc) for nc in (None, 2)])
    for general, fixed in found:
        rows = [general.rows.index(row) for row in fixed.rows]
        columns = [general.columns.index(column) for column in fixed.columns]
        expected = general.matrix.extract(rows, columns).subs(Nc, 2)
        close(np.array(expected, complex), np.array(fixed.matrix, float))


@pytest.mark.parametrize("twice", [(10, 10, 10, 10), (7, 12, 9, 4), (100, 99, 98, 3)])
def test_large_spins_against_sympy(twice):
    names = [n + 1 for n in twice]
    F, numbers = recouple(*names, nc=2), recouple(*names, nc=2, exact=False).matrix
    a, b, c, d = (sympy.Rational(n, 2) for n in twice)
    for (i, row), (j, column) in product(enumerate(F.rows), enumerate(F.columns)):
        x, y = (sympy.Rational(one.multiplet.dynkin()[0], 2) for one in (column, row))
        expected = sympy.sqrt((2 * x + 1) * (2 * y + 1)) * wigner_6j(a, b, x, c, d, y)
        assert abs(F.matrix[i, j]) == abs(expected)
    close(np.array(F.matrix, float), numbers)


def test_spin_fifty_loses_no_digits():
    matrix = recouple(101, 101, 101, 101, nc=2, exact=False).matrix
    close(matrix @ matrix.T, np.eye(101))
    close(abs(matrix[0]), np.sqrt(np.arange(1, 202, 2)) / 101)


@pytest.mark.parametrize("exact", [True, False])
def test_a_correlator_of_large_spins_has_the_casimirs_as_its_eigenvalues(exact):
    correlator = basis("21 21 > 21 21", nc=2, tr="1/2", exact=exact).correlator(1, 3)
    matrix = np.array(correlator, float) if exact else correlator @ np.eye(21)
    close(np.linalg.eigvalsh(matrix), [j * (j + 1) / 2 - 110 for j in range(21)])
