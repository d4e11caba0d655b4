import warnings

import numpy as np
import pytest

from multiplets import MultipletsError, tensor
from multiplets.base.errors import MultipletsWarning
from multiplets.color.tensor import with_order, written_as

from oracles import matrices


@pytest.fixture(autouse=True)
def _no_other_notes():
    with warnings.catch_warnings():
        warnings.simplefilter("error", MultipletsWarning)
        yield


def test_text_that_is_an_integer_is_that_integer():
    assert tensor("Tr(1,2)")("1", "2") * tensor("Tr(1,2)") == tensor("TR^2*(Nc^2 - 1)")
    assert tensor("T(1,2)").permute({"1": "-03"}).indices == (-3, 2)


@pytest.mark.parametrize("name", ["", "a b", "1a", "i'", "Nc", "μ", "summed 1"])
def test_any_other_text_names_an_index(name):
    t = tensor("T(1,2)")(name, 2)
    assert set(t.indices) == {2, name} and t == tensor("T(1,2)").permute({1: name})
    assert t * tensor("T(1,2)")(2, name) == tensor("Nc")
    assert t.permute({name: 1}) == tensor("T(1,2)")


@pytest.mark.parametrize("name", [1.0, None])
def test_what_is_neither_text_nor_an_integer_names_no_index(name):
    with pytest.raises(MultipletsError, match="cannot name an index"):
        tensor("T(1,2)")(name, 2)


def test_a_stated_order_holds_for_calls_and_arrays():
    t = with_order(tensor("T(x,i,j)"), ("x", "i", "j"))
    assert str(t("b", "k", "l")) == "T(b,k,l)"
    assert repr(t) == "tensor('T(x,i,j)', indices=('x', 'i', 'j'))"
    assert eval(repr(t - t)) == t - t
    same = [t, t("z", "k", "l"), (2 * t - t).at(3), tensor("0*T(x,i,j)") + t, t.permute({"i": "y"})]
    for found in [*same, (t * tensor("T(j,a)"))]:
        np.testing.assert_allclose(found.to_numpy(3), matrices.generators(3), atol=1e-12)


def test_a_stated_order_holds_for_matrices():
    numbered = tensor("T(1,3,2,4) + I*T(3,1,2,4)")
    named = with_order(numbered("z", "y", "b", "a"), ("z", "y", "b", "a"))
    for operation in (
        lambda t: t @ t,
        lambda t: t.dagger(),
        lambda t: t.kron(tensor("T(1,2)")),
        lambda t: t.permute({t.indices[0]: t.indices[2], t.indices[2]: t.indices[0]}),
    ):
        np.testing.assert_allclose(operation(named).to_numpy(2), operation(numbered).to_numpy(2))
    assert named.trace() == numbered.trace()


@pytest.mark.parametrize("indices", [("x", "i"), ("x", "i", "i"), ("x", "i", "k"), "xij", 3])
def test_a_stated_order_names_each_index_once(indices):
    with pytest.raises(MultipletsError, match="indices must"):
        with_order(tensor("T(x,i,j)"), indices)


def test_an_order_other_than_the_written_one_gives_one_note():
    t = written_as(tensor("T(x,i,j)"), ["x", "i", "k", "k", "j"])
    for use in (lambda: t("b", "k", "l"), lambda: (-t).to_numpy(3)):
        with pytest.warns(MultipletsWarning, match=r"indices=\('x', 'i', 'j'\)") as notes:
            use()
        assert len(notes) == 1
    assert with_order(t, t.indices)(1, 2, 3) == tensor("T(3,1,2)")
    assert written_as(tensor("T(3,1,2)"), [3, 1, 2])(1, 2, 3) == tensor("T(3,1,2)")
    assert written_as(tensor("T(a,i,j)"), "aij")(1, 2, 3) == tensor("T(1,2,3)")
