"""A request past a limit is refused before its long step is begun."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from multiplets import LimitError, Multiplet, count, decompose
from multiplets.base import limits
from multiplets.base.limits import Cost
from multiplets.histories import generating_functions
from multiplets.testing import multiplets
from multiplets.young.decomposition import parse_product
from multiplets.young.pairs import to_weight
from multiplets.young.products import adjoint_powers
from multiplets.young.products.weight_table import WeightTable
from multiplets.young.products.weights import weight_bound, weight_count


@pytest.fixture
def no_long_work(monkeypatch):
    real = adjoint_powers.adjoint_power

    def short(gluons, nc):
        assert gluons < 15, "a long product was begun"
        return real(gluons, nc)

    monkeypatch.setattr(adjoint_powers, "adjoint_power", short)


@pytest.mark.parametrize(
    "text", ["(g^14 + g^500)", "(g^14) (g^14)", "S2(g^14)", "(g^14)bar^3", "S22(g)", "A9(27)"]
)
def test_a_product_is_refused_once_its_factors_are_known(text, no_long_work):
    with pytest.raises(LimitError):
        decompose(text)


def test_a_step_that_fans_out_is_refused_as_it_runs(monkeypatch):
    monkeypatch.setattr(limits, "ARRAY", limits.Limit("entries", 10_000))
    with pytest.raises(LimitError, match="This request"):
        decompose("(g^4) [5,4,3,2,1]")


@pytest.mark.parametrize("text", ["S18(g)", "A8(27)", "S15([1,1,1])", "S[4,2,1](10)"])
def test_a_large_symmetrized_power_is_admitted(text):
    assert 1e10 < parse_product(text, None)[0].estimate(None).cost.operations < limits.WORK.most


@pytest.mark.parametrize(("text", "ncs"), [("g^19", [None, 3]), ("g^17", range(2, 32))])
def test_a_listing_is_refused_as_a_whole(text, ncs, no_long_work, monkeypatch):
    monkeypatch.setattr(limits, "available_memory", lambda: 1_100_000_000)
    with pytest.raises(LimitError, match=r"listing needs .* memory"):
        parse_product(text, None)[0].listed(ncs)


def test_a_long_listing_is_begun_if_it_fits_the_memory(no_long_work, monkeypatch):
    monkeypatch.setattr(limits, "available_memory", lambda: 16 * 10**9)
    with pytest.raises(AssertionError, match="begun"):
        parse_product("g^19", None)[0].listed([None, 30])


def test_too_many_weights_are_counted_and_not_listed():
    with pytest.raises(LimitError, match=r"This symmetrized power needs .* array entries"):
        decompose("S2([6,5,4,3,2,1])")


def test_a_listing_within_the_limits():
    plan, _ = parse_product("(10 + 8) g^2", None)
    assert plan.listed([3, None]) == [plan(3), decompose("(10 + 8) g^2")]


def test_loose_bounds_refuse_no_small_answer():
    assert len(decompose("S30(q)")) == len(decompose("S0(g^7)")) == 1
    assert decompose("S1(g^7)") == decompose("g^7")
    assert decompose("(g^200) (g^200)", 2) == decompose("g^400", 2)
    assert decompose("([1000] + [999]) (g^4)") == decompose("[1000] (g^4) + [999] (g^4)")
    assert len(decompose("S10(q) q q")) == len(decompose("S25(q) q q")) == 4


def test_large_weight_systems_and_splits():
    with pytest.raises(LimitError, match="list of weights"):
        Multiplet.from_dynkin([2] * 9).weights()
    with pytest.raises(LimitError, match="split by symmetry"):
        decompose("g^60", 3).by_symmetry()


@given(st.integers(2, 5).flatmap(lambda nc: multiplets(4, nc)))
def test_the_bound_on_weights_holds(m):
    assert len(m.weights()) <= weight_bound(WeightTable.of({m.pair: 1}), m.nc)
    assert len(m.weights()) == weight_count(to_weight(m.pair, m.nc))


def test_the_work_of_counts_adds_up():
    costs = [generating_functions.cost(0, 0, 1000, nc, projectors=False) for nc in range(2, 32)]
    for cost in costs:
        cost.check("This count", generating_functions.WAY_OUT)
    with pytest.raises(LimitError, match="operations"):
        Cost.total(costs).check("This count", generating_functions.WAY_OUT)


@pytest.mark.parametrize(
    ("process", "legs"),
    [("5g > 5g", (0, 0, 10)), ("q q g g > q q g g", (2, 2, 4)), ("q^5 g > qbar", (0, 6, 1))],
)
def test_the_cost_of_a_count_is_that_of_its_series(process, legs, monkeypatch):
    used, ring = [], generating_functions._Series.ring
    monkeypatch.setattr(
        generating_functions._Series, "ring", lambda self: used.append(self.cost) or ring(self)
    )
    found = count(process, 2)
    assert (
        Cost.total(used)
        == generating_functions.cost(*legs, 2, found.projectors is not None)
        != Cost()
    )


def test_the_work_of_a_list_of_nc_adds_up(no_long_work):
    plan = parse_product("27^9", None)[0]
    plan.estimate(30)
    with pytest.raises(LimitError, match="at all these Nc"):
        plan.listed(range(10, 31))
