from fractions import Fraction
from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from multiplets import Multiplet, MultipletsError
from multiplets.testing import multiplets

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
