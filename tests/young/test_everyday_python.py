"""Names, dimensions, sorting and sums, as they are used in a notebook."""

from itertools import permutations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from multiplets import DirectSum, Multiplet, MultipletsError, Nc, decompose
from multiplets.testing import multiplets


def test_names():
    assert decompose("8 8", 3).names() == {"1": 1, "8": 2, "10": 1, "10bar": 1, "27": 1}
    assert decompose("5bar 10", 5).names() == {"5": 1, "45": 1}
    assert decompose("g g").names() == {"1": 1, "8": 2, "10": 1, "10bar": 1, "27": 1, "0": 1}
    assert decompose("(200,200)").names() == {str(Multiplet.parse("(200,200)")): 1}


@pytest.mark.parametrize(("text", "nc"), [("(c0c0 + q^3)", None), ("g^3", None), ("g^2 q^2", 4)])
def test_names_lose_no_term_and_read_back(text, nc):
    total = decompose(text, nc)
    assert list(total.names().values()) == list(total.values())
    assert all(total[name] == n for name, n in total.names().items())


def test_the_dimension_is_that_of_the_factors():
    assert decompose("8 8", 3).dimension() == 64
    assert decompose("g^30", 3).dimension() == 8**30
    assert decompose("()", 3).dimension() == decompose("()").dimension() == 0
    assert (decompose("g g q").dimension() - (Nc**2 - 1) ** 2 * Nc).expand() == 0


def test_sorting_goes_by_dimension_and_then_by_name():
    baryons = sorted(decompose("56 35", 6))
    assert [m.dimension() for m in baryons] == [56, 70, 700, 1134]
    names = ["6", "6bar", "8", "15", "15bar", "15'", "15'bar"]
    assert [m.name() for m in sorted(Multiplet.parse(n, 3) for n in reversed(names))] == names
    assert sorted(set(decompose("g^3"))) == list(decompose("g^3"))


@given(st.sampled_from([None, 2, 3, 4]).flatmap(lambda nc: st.tuples(*[multiplets(2, nc)] * 3)))
def test_the_order_is_total_and_agrees_with_equality(three):
    for a, b, c in permutations(three):
        assert [a < b, a == b, a > b].count(True) == 1
        assert (a <= b) == (not a > b) == (b >= a)
        assert a < c or not a < b < c


def test_only_equal_multiplets_compare_across_nc():
    three, four = Multiplet.parse("g", 3), Multiplet.parse("g", 4)
    assert three <= four <= three and not three < four
    with pytest.raises(MultipletsError, match="depends on Nc"):
        sorted([three, Multiplet.parse("q")])
    with pytest.raises(TypeError):
        sorted([three, 8])


def test_sum():
    octet = Multiplet.parse("8", 3)
    assert sum([octet]) == DirectSum({"8": 1}, 3)
    assert sum([octet, octet]) == 2 * octet
    assert sum([octet * octet, octet]) == decompose("8 8 + 8", 3)
    with pytest.raises(TypeError):
        1 + octet


def test_an_integer_is_a_name():
    assert Multiplet.parse(8, nc=3) == Multiplet.parse(np.int64(15), 4) == Multiplet.parse("g")
    for bad in True, -3, 8.0, 9:
        with pytest.raises(MultipletsError):
            Multiplet.parse(bad)
