import warnings
from collections import Counter
from itertools import islice

import pytest
from hypothesis import given
from hypothesis import strategies as st

from multiplets import (
    MultipletsError,
    MultipletsWarning,
    construction_histories,
    count,
    decompose,
    projectors,
    table,
)
from multiplets.testing import processes


def labels(partons, nc=None):
    return [history.label for history in construction_histories(partons, nc)]


@given(processes(5, balanced=False), st.integers(2, 5))
def test_histories_at_fixed_nc_are_those_with_a_low_enough_min_nc(process, nc):
    side = str(process.outgoing)
    general, fixed = list(construction_histories(side)), list(construction_histories(side, nc))
    assert fixed == [history for history in general if history.min_nc <= nc]
    assert Counter(history.multiplet for history in fixed) == dict(decompose(side, nc))


@pytest.mark.parametrize(
    "partons", ["g", "g^4", "q g qbar g", "q^4 g", "(q qbar) g (qbar q)", "q^11"]
)
def test_labels_are_distinct_and_read_back(partons):
    found = projectors(partons)
    assert len(set(labels(partons))) == len(found)
    assert all(found.history(h.label) == h for h in islice(construction_histories(partons), 600))


def test_labels():
    assert labels("q q q") == ["3bar,1", "3bar,8", "6,8", "6,10"]
    assert labels("q g") == ["3", "6bar", "15"]
    assert {"27,c21c21,c21c21v3", "27,c21c21,c21c21v4", "10,35,35fd"} <= set(labels("g^4"))
    three = projectors("g^3")
    for text in "c11c11,c21c111", " 27 , 35b", "27,35*", r"27,\overline{35}", "C11C11,35BAR":
        assert three.history(text).label == "27,35bar"
    assert three.history("c1c1s,c1c1v1").label == "8s,8a"


@pytest.mark.parametrize("label", ["8,8", "8s", "8s,27,27", "0,27", "", "0,8"])
def test_labels_that_name_no_history(label):
    assert label not in projectors("g^3", 3)
    with pytest.raises(MultipletsError):
        projectors("g^3", 3)[label]


def test_histories_are_lazy():
    assert next(construction_histories("g^200")).label.startswith("1,8,1,8")


def instances(process, side):
    return {
        row.multiplet.label: {x.label for x in getattr(row, side)} for row in table(process).rows
    }


def words(text):
    return set(text.split())


PAIR_AND_GLUON = {
    "c0c0": words("8,1"),
    "c1c1": words("1,8 8,8s 8,8a"),
    "c11c2": words("8,10"),
    "c2c11": words("8,10bar"),
    "c11c11": words("8,27"),
    "c2c2": words("8,0"),
}
OLD = {
    "c0c0": words("8s,1 8a,1"),
    "c1c1": words("1,8 8s,8s 8s,8a 8a,8s 8a,8a 10,8 10bar,8 27,8 0,8"),
    "c11c2": words("8s,10 8a,10 10,10f 10,10fd 27,10 0,10"),
    "c2c11": words("8s,10bar 8a,10bar 10bar,10barf 10bar,10barfd 27,10bar 0,10bar"),
    "c11c11": words("8s,27 8a,27 10,27 10bar,27 27,27f 27,27d"),
    "c2c2": words("8s,0 8a,0 10,0 10bar,0 0,0f 0,0d"),
}
NEW = {
    "c111c111": words("27,64"),
    "c111c21": words("10,35 27,35"),
    "c21c111": words("10bar,35bar 27,35bar"),
    "c21c21": words("10,c21c21 10bar,c21c21 27,c21c21 0,c21c21"),
    "c111c3": words("10,c111c3"),
    "c3c111": words("10bar,c3c111"),
    "c21c3": words("10,c21c3 0,c21c3"),
    "c3c21": words("10bar,c3c21 0,c3c21"),
    "c3c3": words("0,c3c3"),
}


def test_the_papers_multiplet_tables():
    pairs = "q qbar > (q qbar) (q qbar)"
    assert instances(pairs, "incoming") == {"c0c0": {"1"}, "c1c1": {"8"}}
    assert instances(pairs, "outgoing") == {
        "c0c0": words("1,1,1 8,8,1"),
        "c1c1": words("1,8,8 8,1,8 8,8,8s 8,8,8a"),
    }
    assert instances("q qbar g > q qbar g", "outgoing") == PAIR_AND_GLUON
    assert instances("q qbar g > 3g", "incoming") == PAIR_AND_GLUON
    assert instances("q qbar g > 3g", "outgoing") == OLD
    assert instances("3g > 3g", "incoming") == instances("3g", "outgoing") == OLD | NEW
    assert [row.size(3) for row in table("q qbar g > 3g").rows] == [2, 24, 4, 4, 6, 0]


@pytest.mark.parametrize(
    "process", ["6 g > 6 g", "c11c11^2 > c11c2 c2c11 g", "q q q > g g", "c111c0 > g g", "15"]
)
@pytest.mark.parametrize("nc", [3, 4, None])
def test_tables_agree_with_counts(process, nc):
    rows = table(process, nc).rows
    assert sum(len(row.incoming) * len(row.outgoing) for row in rows) == count(process, nc).vectors


def test_general_tables_of_any_legs_know_what_vanishes():
    rows = table("27 27 > 10 10bar g").rows
    assert sum(row.size(3) for row in rows) == count("27 27 > 10 10bar g", 3).vectors


def test_an_su3_name_that_means_another_choice_here_gets_a_note():
    found = projectors("q q", nc=4)
    with pytest.warns(MultipletsWarning, match="The 6 of SU.4. is written 3bar"):
        assert found["6"].dimension == 10
    with warnings.catch_warnings(action="error"):
        assert [P.dimension for P in found.values()] == [6, 10]
        assert found["c11c0"].dimension == projectors("g g", nc=4)["27"].dimension - 74
