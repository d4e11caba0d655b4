"""Look-ups, equality and hashing of sums."""

from itertools import product
from unittest.mock import ANY

import pytest
from hypothesis import given
from hypothesis import strategies as st

from multiplets import DirectSum, IrrepSum, decompose, irreps
from multiplets.testing import multiplets

NCS = [None, 2, 3, 4]


@given(st.sampled_from(NCS[1:]).flatmap(lambda nc: st.tuples(*[multiplets(2, nc)] * 2)))
def test_look_ups_agree_with_names(factors):
    total = factors[0] * factors[1]
    names = total.names()
    for m in [*irreps(total.nc, up_to=50), *total]:
        name, times = m.name(), names.get(m.name(), 0)
        for key in [m, name, *([int(name)] if name.isdigit() else [])]:
            assert (key in total, total.get(key, 0)) == (times > 0, times)


def test_a_term_is_a_key_at_its_own_nc_and_at_general_nc():
    [key] = IrrepSum("8", "SU(3)")
    assert decompose("g g", 3)[key] == decompose("g g")[key] == 2
    assert key not in decompose("g g", 4)
    for other in None, 8.0, decompose("(g + g)", 3):
        assert other not in decompose("g g", 3)
    assert decompose("g", 4) not in decompose("g g", 3)


def test_anything_but_a_mapping_decides_equality_itself():
    total = decompose("g g", 3)
    assert total.__eq__(5) is total.__eq__(list(total)) is NotImplemented
    assert total == ANY and total == dict(total) and dict(total) == total


SUMS = [
    DirectSum(terms, nc)
    for terms in ({}, {"c0c1": 1}, {"c2c0": 1}, {"c2c0": 1, "c0c1": 2}, {"c0c1": 3}, {"c1c0": 1})
    for nc in NCS
]


def test_equality_is_symmetric_and_equal_sums_hash_alike():
    for a, b in product(SUMS, repeat=2):
        assert (a == b) == (b == a)
        assert a != b or hash(a) == hash(b) == hash(tuple(sorted(a.values())))


@pytest.mark.parametrize("nc", NCS)
def test_equality_is_transitive_at_one_nc(nc):
    for a, b, c in product([total for total in SUMS if total.nc == nc], repeat=3):
        assert a == c or not a == b == c


def test_sums_at_one_nc_compare_irreps_and_others_compare_labels():
    assert decompose("q q", 3) == decompose("3bar + 6", 3)
    assert decompose("q q", 3) == decompose("q q") != decompose("c0c1 + c11c0")
