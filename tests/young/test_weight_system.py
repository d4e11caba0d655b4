from fractions import Fraction
from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from multiplets import LimitError, Multiplet, MultipletsError, decompose
from multiplets.testing import multiplets
from multiplets.young.products.weight_table import WeightTable
from multiplets.young.products.weights import weights_by_slices

from oracles import characters


@given(st.integers(2, 4).flatmap(lambda nc: multiplets(3, nc)))
def test_weights_match_tableaux(m):
    expected = characters.character(characters.weight(*m.pair, m.nc))
    assert m.weights() == {tuple(a - b for a, b in pairwise(w)): n for w, n in expected.items()}


@given(st.integers(2, 6).flatmap(lambda nc: multiplets(5, nc)))
def test_weights_sum_to_the_dimension(m):
    weights = m.weights()
    assert sum(weights.values()) == m.dimension()
    assert next(iter(weights)) == m.dynkin()
    assert eval(repr(weights)) == weights


@pytest.mark.parametrize("dynkin", [(300,), (70, 64), (5, 0, 9)])
def test_long_rows_do_not_overflow(dynkin):
    m = Multiplet.from_dynkin(dynkin)
    assert sum(m.weights().values()) == m.dimension()
    assert list(m.weights())[-1] == tuple(-a for a in reversed(dynkin))


def test_the_baryon_decuplet():
    weights = Multiplet.parse("10", 3).weights()
    places = [(weights.isospin(w), weights.hypercharge(w)) for w in weights]
    assert (places[0], places[-1]) == ((Fraction(3, 2), 1), (0, -2))  # Delta++ and Omega-


def test_what_has_no_answer():
    with pytest.raises(MultipletsError, match="Give nc"):
        Multiplet.parse("g").weights()
    with pytest.raises(MultipletsError, match="no hypercharge"):
        Multiplet.parse("g").weights(2).hypercharge((2,))


@given(st.integers(2, 4).flatmap(lambda nc: multiplets(3, nc)))
def test_slices_match_tableaux(m):
    table, counts = weights_by_slices(WeightTable.of({m.pair: 1}).widened(m.nc))
    found = {tuple(w[:-1] - w[1:]): n for w, n in zip(table.T, counts)}
    expected = characters.character(characters.weight(*m.pair, m.nc))
    assert found == {tuple(a - b for a, b in pairwise(w)): n for w, n in expected.items()}


def test_lists_within_the_limit_are_given():
    hexagon = Multiplet.parse("(200,200)").weights()
    assert (len(hexagon), hexagon[0, 0]) == (3 * 200 * 201 + 1, 201)
    # The irrep of the Weyl vector has one weight for each forest on Nc nodes.
    assert len(Multiplet.parse("(1,1,1,1,1,1,1)").weights()) == 561_948


def test_a_refusal_gives_the_number_or_says_that_it_is_a_bound():
    with pytest.raises(LimitError, match=f"weights needs {3 * 700 * 701 + 1:,} rows"):
        Multiplet.parse("(700,700)").weights()
    with pytest.raises(LimitError, match="weights needs up to"):
        Multiplet.parse("27").weights(1000)
    with pytest.raises(LimitError, match="product needs up to"):
        decompose("27^12")
