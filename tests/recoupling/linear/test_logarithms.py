"""Products by logarithms against plain arithmetic, entry by entry."""

import pickle
from fractions import Fraction
from math import prod

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from multiplets import basis
from multiplets.base.exact_numbers import NC, ONE, TR, ZERO, I, Scalar
from multiplets.recoupling.linear.exact_maps import ExactMatrix
from multiplets.recoupling.linear.logarithms import LogMatrix, sum_of_matrix_products

FACTORS = [*map(Scalar.of, (2, 3, 19, 23)), NC, NC - 1, NC + 8, NC + 9, 2 * NC + 1, NC**2 + 1, TR]
"""Some have a digit in the logarithm, the last digit too, and the others go into the rest."""
SIZE = 3

powers = st.builds(lambda f, n: f.sqrt() ** n, st.sampled_from(FACTORS), st.integers(-3, 4))
signs = st.sampled_from([ONE, -ONE, I])
products = st.builds(lambda own, s: prod(own, start=s), st.lists(powers, max_size=3), signs)
values = st.lists(products, max_size=2).map(lambda terms: sum(terms, ZERO))


@st.composite
def matrices(draw):
    """Of few values and their negatives, so that sums repeat and cancel."""
    pool = st.sampled_from([sign * x for x in draw(st.tuples(values, values)) for sign in (1, -1)])
    return [[draw(pool) for _ in range(SIZE)] for _ in range(SIZE)]


def exact(rows):
    entries = ((i, j, x) for i, row in enumerate(rows) for j, x in enumerate(row))
    return ExactMatrix.of((len(rows), len(rows[0])), entries)


def plain_product(left, right):
    return [[sum(map(Scalar.__mul__, row, col), ZERO) for col in zip(*right)] for row in left]


def assert_holds(found, rows):
    expected = {(i, j): x for i, j, x in exact(rows).entries()}
    entries = {(i, j): x for j, column in found.values().items() for i, x in column.items()}
    assert entries == expected
    for place, value in entries.items():
        assert value.factored() == expected[place].factored()
        assert hash(value) == hash(expected[place])


@given(matrices(), matrices(), matrices())
def test_products_are_those_of_plain_arithmetic(a, b, c):
    found = exact(a).logarithms() @ exact(b).logarithms() @ exact(c).logarithms()
    assert_holds(found, plain_product(plain_product(a, b), c))


@given(matrices(), matrices(), matrices(), values)
def test_sums_of_products_are_those_of_plain_arithmetic(a, b, c, weight):
    first, second, third = (exact(rows).logarithms() for rows in (a, b, c))
    factors = [(first, second), (third, LogMatrix.diagonal(SIZE, weight))]
    expected = [[x + weight * y for x, y in zip(*rows)] for rows in zip(plain_product(a, b), c)]
    assert_holds(sum_of_matrix_products(factors, (SIZE, SIZE)), expected)


def test_high_powers_stay_within_their_digits():
    row = [Scalar.of(Fraction(2**3000, 3**2000)), (NC + 8) ** -70]
    column = [[(NC - 8) ** 70], [Scalar.of(Fraction(19**500, 2**4000))]]
    found = exact([row]).logarithms() @ exact(column).logarithms()
    assert found.values() == {0: {0: plain_product([row], column)[0][0]}}


def test_an_entry_pickles_as_its_value():
    [(_, _, value)] = (exact([[NC.sqrt(), ONE]]) @ exact([[NC.sqrt()], [-ONE]])).entries()
    loaded = pickle.loads(pickle.dumps(value))
    assert type(loaded) is Scalar and loaded == NC - 1


def test_nine_gluons_are_within_the_limits_and_agree_with_floating_point():
    trace = "tr(1,3,5,7,9,2,4,6,8)"
    found = basis("g g > 7g", 3, tr="1/2").expand(trace)
    expected = basis("g g > 7g", 3, exact=False).expand(trace)
    assert np.allclose(np.array(found, complex)[:, 0], expected, rtol=0, atol=1e-12)
