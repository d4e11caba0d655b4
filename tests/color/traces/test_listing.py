import numpy as np
import pytest
import sympy

from multiplets import TR, MultipletsError, Nc, Tensor, tensor
from multiplets.base.exact_numbers import ColorGroup
from multiplets.color.tensor import value_of
from multiplets.color.traces import structures, trace_sum
from multiplets.color.traces.indices import ANTISEXTET, COLUMN, GLUON, ROW, SEXTET, FreeIndex
from multiplets.color.traces.terms import TraceTerms
from multiplets.color_bases.trace_basis import TraceBasis

KINDS = {"g": GLUON, "r": ROW, "c": COLUMN, "R": SEXTET, "C": ANTISEXTET}


def legs_of(letters):
    return tuple(FreeIndex(k, KINDS[letter]) for k, letter in enumerate(letters, 1))


@pytest.mark.parametrize(
    ("letters", "nc", "texts"),
    [
        ("rrr", 3, ["Epsilon(1,2,3)"]),
        ("cc", 2, ["EpsilonBar(1,2)"]),
        ("Crr", None, ["K6Bar(1,2,3)"]),
        ("RC", None, ["T6(1,2)"]),
        ("Rr", 3, []),
        ("rr", 3, []),
    ],
)
def test_small_trace_bases(letters, nc, texts):
    assert TraceBasis(legs_of(letters), ColorGroup(nc)).structures() == texts


def test_unbalanced_legs_need_a_fixed_nc():
    with pytest.raises(MultipletsError, match="fixed Nc that divides 3"):
        TraceBasis(legs_of("rrr"), ColorGroup())


@pytest.mark.parametrize(
    ("letters", "nc", "size", "singlets"),
    [
        ("rrrrrr", 3, 10, 5),
        ("cccc", 2, 3, 2),
        ("rrrrc", 3, 4, 3),
        ("rrrg", 3, 3, 2),
        ("RRR", 3, 1, 1),
        ("CCCg", 3, 3, 2),
        ("RRCC", 3, 3, 3),
        ("RCgg", 4, 4, 4),
        ("RRgg", 2, 13, 3),
        ("RRRR", 4, 1, 1),
    ],
)
def test_the_structures_span_the_singlets_and_list_any_tensor(letters, nc, size, singlets):
    legs, group = legs_of(letters), ColorGroup(nc)
    found = TraceBasis(legs, group)
    arrays = np.array([structure.to_numpy().ravel() for structure in found])
    products = np.array(found.scalar_products().subs({Nc: nc, TR: sympy.S.Half}), float)
    np.testing.assert_allclose(products, arrays.conj() @ arrays.T, atol=1e-9)
    assert (len(found), np.linalg.matrix_rank(products)) == (size, singlets)

    weights = [k % 3 + 1 if k != 1 else 0 for k in range(size)]
    total = Tensor.sum(x * weight for x, weight in zip(found, weights)) * "sqrt(2)"
    factor, values = trace_sum.on_whole_basis(value_of(total))
    assert values.tolist() == [weights]
    links = trace_sum.links_of(structures.every_text(legs, nc)[::-1], legs, nc)
    assert str(Tensor(legs, [TraceTerms(factor, links, values[:, ::-1])], group)) == str(total)


def test_what_cannot_be_listed():
    with pytest.raises(MultipletsError, match="in common"):
        trace_sum.on_whole_basis(value_of(tensor("Tr(1,2,3) + sqrt(2)*Tr(3,2,1)")))
    with pytest.raises(MultipletsError, match="no trace structure"):
        trace_sum.links_of(["Epsilon(2,1,3)"], legs_of("rrr"), 3)
    assert trace_sum.on_whole_basis(value_of(tensor("0*f(1,2,3)")))[1].tolist() == [[0, 0]]
