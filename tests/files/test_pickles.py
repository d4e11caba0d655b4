"""Each file in saved/pickles maps the Python text of a result to the pickle that a release made."""

import copy
import io
import pickle
from pathlib import Path

import numpy as np
import pytest

import multiplets
from multiplets import Multiplet, YoungDiagram, decompose, export, tensor
from multiplets.base.exact_numbers import NC, TR, ColorGroup
from multiplets.base.pickles import Pickled
from multiplets.recoupling.sixj.fields import field_of

SAVED = Path(__file__).parents[1] / "saved/pickles"
PICKLES = {
    (release, text): data
    for release in ("85cf0e1", "c911aeb", "0.2.0", "0.3.0")
    for text, data in pickle.loads((SAVED / f"{release}.pickle").read_bytes()).items()
}
VERDICTS = pickle.loads((SAVED / "verify.pickle").read_bytes())
ATTRIBUTES = "nc label min_nc history incoming outgoing indices dimension rows columns terms"


def made(text):
    return eval(text, {name: getattr(multiplets, name) for name in multiplets.__all__})


def assert_same(found, fresh):
    if type(fresh).__name__ in ("Projectors", "TraceBasis"):
        assert list(found) == list(fresh)
    elif hasattr(fresh, "entries"):
        assert found.entries() == fresh.entries()
    elif hasattr(fresh, "matrix"):
        assert np.array_equal(found.matrix, fresh.matrix)
    else:
        assert found == fresh
    if type(fresh).__repr__ is not object.__repr__:
        assert repr(found) == repr(fresh)
    for name in ATTRIBUTES.split():
        if hasattr(fresh, name) and not callable(getattr(fresh, name)):
            assert getattr(found, name) == getattr(fresh, name), name
    if isinstance(fresh, multiplets.Projector):
        assert found.clebsch_gordan() == fresh.clebsch_gordan()
    if isinstance(fresh, multiplets.Tensor):
        assert export(found, "text") == export(fresh, "text")
        assert found.scalar_product(fresh) == fresh.scalar_product(fresh)
    if isinstance(fresh, multiplets.DirectSum):
        assert found * Multiplet.parse("q") == fresh * Multiplet.parse("q")


@pytest.mark.parametrize(("release", "text"), PICKLES)
def test_released_pickles_load(release, text):
    assert_same(pickle.loads(PICKLES[release, text]), made(text))


def test_several_results_in_one_old_pickle():
    t, total, *values = pickle.loads((SAVED / "85cf0e1-first.pickle").read_bytes())
    assert t == tensor("sqrt(2)*f(a,b,c)*T(c,i,j)/Nc") and t.dagger().indices == tuple("abij")
    assert total == decompose("8 3", 3) and total.nc == 3
    assert values == [Multiplet.parse("10"), YoungDiagram([2, 1])]


@pytest.mark.parametrize(("release", "file"), VERDICTS)
def test_released_verdicts_load(release, file):
    found, fresh = pickle.loads(VERDICTS[release, file]), multiplets.verify(SAVED.parent / file)
    assert [(x.name, x.result) for x in found] == [(x.name, x.result) for x in fresh]
    if release != "85cf0e1":  # which gave a plain list
        assert repr(found.source) == repr(fresh.source) and "passed" in export(found, "text")
    if release != "0.2.0":  # which garbled one description
        assert list(found) == list(fresh)


class OnlyRestore(pickle.Unpickler):
    def find_class(self, module, name):
        assert (module, name) == ("multiplets", "restore")
        return multiplets.restore


def test_new_pickles_name_nothing_internal():
    texts = [text for release, text in PICKLES if release == "0.2.0"]
    results = [x for x in map(made, texts) if isinstance(x, Pickled)]
    results += [decompose("g^40", nc=3), tensor("10^30*Tr(1,2,3) + Tr(3,2,1)")]
    results += [
        decompose("(3)(1/2)^2", group="SO(3) x U(1)"),
        made("branch('7', 'SO(7) -> SO(6)')"),
    ]
    assert len(set(map(type, results))) == 25
    for result in results:
        assert_same(OnlyRestore(io.BytesIO(pickle.dumps(result))).load(), result)


def test_a_pickled_power_is_still_a_power():
    power = decompose("g^3")
    assert pickle.loads(pickle.dumps(power)).by_symmetry() == power.by_symmetry()


def test_other_modules_are_still_missing():
    with pytest.raises(ModuleNotFoundError):
        import multiplets.young.nothing  # noqa: F401


@pytest.mark.parametrize(
    "text",
    [
        "decompose('8 3', 3)",
        "decompose('g^3').by_symmetry()",
        "Multiplet.parse('8', nc=3).weights()",
        "decompose('16 10', group='SO(10)')",
        "decompose('16', group='SO(10)').weights()",
        "branch('10', 'SU(3) x SU(2) x U(1)')",
        "tensor('f(a,b,c)')",
        "clebsch_gordan('8', '3', nc=3)",
        "Process.parse('q (q g) > 27 q q').incoming.groups",
    ],
)
def test_equal_values_are_one_key(text):
    value = made(text)
    copies = [made(text), pickle.loads(pickle.dumps(value)), copy.deepcopy(value)]
    assert [{value: "found"}.get(one) for one in copies] == ["found"] * 3


def test_parts_of_a_process_are_pickled_with_their_types():
    quark, bracket = multiplets.Process.parse("q (q g)").outgoing.groups
    for part in quark, bracket, multiplets.Turned(bracket):
        found = pickle.loads(pickle.dumps(part))
        assert (type(found), vars(found), found) == (type(part), vars(part), part)


def test_a_floating_operator_can_be_sent_to_another_process():
    operator = multiplets.basis("q g > q g g", 3, exact=False).correlator(1, 5)
    assert np.array_equal(pickle.loads(pickle.dumps(operator)).toarray(), operator.toarray())


@pytest.mark.parametrize("exact", [True, False])
def test_a_field_stays_the_one_that_the_caches_know(exact):
    field = field_of(ColorGroup(3), exact)
    for one in field, field.working:
        assert pickle.loads(pickle.dumps(one)) is one


def test_an_exact_number_is_pickled():
    value = (NC**2 - 1).sqrt() / NC + TR
    assert {value: "found"}[pickle.loads(pickle.dumps(value))] == "found"
