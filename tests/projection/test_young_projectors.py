import pytest

from multiplets import construction_histories, projectors
from multiplets.base import limits
from multiplets.base.errors import LimitError
from multiplets.base.exact_numbers import ColorGroup
from multiplets.projection.young_projectors import check_young, hermitian_projector

from oracles import paper

SYMMETRIC = "6,10,15',21bar,28,36,45bar,55,66"


def histories(quarks):
    return list(construction_histories(f"q^{quarks}"))


def test_hermitian_projectors_are_the_papers():
    built = {history.label: hermitian_projector(history, ColorGroup()) for history in histories(3)}
    assert built == paper.three_quarks()


def test_a_formula_that_memory_cannot_hold_is_refused(monkeypatch):
    monkeypatch.setattr(limits, "available_memory", lambda: 4 * 10**9)
    request = [projectors("q^10").history(SYMMETRIC)]
    with pytest.raises(LimitError, match=r"MB of memory.*JSON"):
        check_young(request, as_formulas=True)
    check_young(request, as_formulas=False)


def test_the_work_of_a_request_is_summed():
    request = [history for history in histories(10) if history.pair[0] == (8, 2)]
    for history in request:
        check_young([history], as_formulas=False)
    with pytest.raises(LimitError, match=r"operations.*fewer projectors"):
        projectors("q^10", method="young").build(history.label for history in request)


def test_one_costly_projector_is_refused():
    costly = next(history for history in histories(10) if history.pair[0] == (4, 3, 2, 1))
    with pytest.raises(LimitError, match="fewer quarks"):
        projectors("q^10", method="young")[costly.label]


def test_too_many_quarks_are_refused_before_their_tableaux_are_listed():
    label = next(construction_histories("q^30", nc=4)).label
    with pytest.raises(LimitError, match="lines written out"):
        projectors("q^30", nc=4, method="young")[label]


def test_the_limits_admit_all_projectors_of_eight_quarks():
    first = next(projectors("q^8", method="young").build())
    assert first.trace() == first.dimension
