import json
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from itertools import combinations
from multiprocessing import get_context

import numpy as np
import pytest

from multiplets import MultipletsError, Tensor, projectors, tensor

from oracles import characters, matrices


def identity(partons):
    lines = {"g": "delta({},{})", "q": "T({},{})", "qbar": "T({1},{0})"}
    names = partons.replace("(", "").replace(")", "").split()
    return tensor(
        "*".join(lines[name].format(k, k + len(names)) for k, name in enumerate(names, 1))
    )


def steps(history, nc):
    return [(characters.weight(*step.pair, nc), step.vertex) for step in history.steps]


@pytest.mark.parametrize("nc", [None, 2, 3])
@pytest.mark.parametrize(
    "partons", ["g", "g g", "g g g", "q qbar q", "qbar g q", "g (qbar q)", "q q q q"]
)
def test_projector_laws(partons, nc):
    found = list(projectors(partons, nc).values())
    assert Tensor.sum(found) == identity(partons)
    for P in found:
        assert P.dagger() == P == P @ P
        assert (P.trace() - P.dimension).expand() == 0
    for P, Q in combinations(found, 2):
        if (
            P.history.multiplet == Q.history.multiplet or len(found) < 12
        ):  # Schur's lemma does the rest
            assert (P @ Q).is_zero()


def test_projectors_obey_their_history():
    two = projectors("g g")
    for P in projectors("g g g").values():
        start = two[P.label.split(",")[0]].kron(tensor("delta(1,2)"))
        assert start @ P == P == P @ start


@pytest.mark.parametrize(
    ("partons", "nc", "size"),
    [("g g", 4, 7), ("g g g", 3, 29), ("q g qbar", 3, 7), ("q g g", 3, 14), ("q q qbar q", 2, 6)],
)
def test_agreement_with_explicit_matrices(partons, nc, size):
    found = projectors(partons, nc)
    assert len(found) == size
    for P in found.values():
        expected = matrices.projector(partons.split(), steps(P.history, nc), nc)
        np.testing.assert_allclose(P.to_numpy(), expected, atol=1e-9, err_msg=P.label)


@pytest.mark.parametrize(
    ("label", "nc"),
    [
        ("10,35,35v3", 4),
        ("10bar,c21c21,c21c21v3", 4),
        ("0,10,10fd", 4),
        ("10,10f,35", 3),
        ("27,35bar,27", 3),
        ("8s,27,27d", 3),
        ("10,35,81", 3),
    ],
)
def test_four_gluons_agree_with_explicit_matrices(cli, label, nc):
    """The JSON of the general formula, read with no help from the package."""
    document = json.loads(cli("projectors g^4 --format json --only", label).out)
    [item] = document["items"]
    factor, *values = (
        eval(text, {"Nc": nc, "TR": 0.5}) for text in (item["factor"], *item["values"])
    )
    vectors = np.random.default_rng(0).normal(size=(8, nc * nc - 1))
    ours = (
        factor
        * np.take(values, item["index"])
        @ matrices.structure_values(document["structures"], vectors, nc)
    )
    history = steps(projectors("g^4").history(label), nc)
    assert ours == pytest.approx(
        matrices.projector_between("gggg", history, nc, vectors[:4], vectors[4:]), rel=1e-7
    )


def test_the_513_sum_to_one_and_have_the_right_traces():
    total, labels = 0, 0
    for P in projectors("g^4").build():
        assert (P.trace() - P.dimension).expand() == 0
        total, labels = total + P, labels + 1
    assert (labels, total) == (513, identity("g g g g"))


@pytest.mark.parametrize(("partons", "stride"), [("g^3", 1), ("q g qbar g", 3), ("g^4", 29)])
@pytest.mark.parametrize("nc", [2, 3, 5, 1000])
def test_general_formulas_hold_wherever_the_history_exists(partons, stride, nc):
    general, fixed = projectors(partons), projectors(partons, nc, tr=1)
    for label in list(fixed)[::stride]:
        assert general[label].at(nc) == fixed[label], label


def test_a_history_that_does_not_exist_has_a_pole():
    with pytest.raises(MultipletsError, match="pole"):
        projectors("g^3")["0,8"].at(3)


def test_seven_quarks():
    found = list(projectors("q^7").build())
    assert len(found) == 232
    assert Tensor.sum(found) == identity("q " * 7)
    assert all(P.dagger() == P and (P.trace() - P.dimension).expand() == 0 for P in found[::10])


def test_standard_young_projectors():
    three = projectors("q^3", method="young")
    assert three["6,8"] == tensor(
        "(T(1,a)*T(2,b) + T(1,b)*T(2,a))*(T(a,4)*T(3,6) - T(a,6)*T(3,4))*T(b,5)/3"
    )
    assert not (three["6,8"].dagger() @ three["3bar,8"]).is_zero()
    five = list(projectors("q^5", method="young").values())
    assert Tensor.sum(five) == identity("q " * 5)
    for P in five:
        assert all((P if P is Q else 0) == P @ Q for Q in five if Q.history.pair == P.history.pair)


@pytest.mark.parametrize(
    ("partons", "nc"),
    [("g g g", None), ("g g g", 3), ("q g qbar", None), ("q g q", 3), ("qbar qbar q", None)],
)
def test_clebsch_gordan_maps(partons, nc):
    for P in projectors(partons, nc).values():
        C, m = P.clebsch_gordan(), P.history.multiplet
        assert C @ C.dagger() == P
        gluons, total = sorted((m.quarks.boxes, m.antiquarks.boxes))
        fewest = projectors(f"{gluons}g {total - gluons}{'q' if m.nality() > 0 else 'qbar'}", nc)
        assert any(C.dagger() @ C == fewest[k] for k in fewest if fewest.history(k).multiplet == m)


def test_any_executor_gives_the_same_projectors():
    found = projectors("g g q", 3)
    for executor in ThreadPoolExecutor(2), ProcessPoolExecutor(2, get_context("spawn")):
        with executor:
            assert [(P.label, str(P)) for P in found.build(executor=executor)] == [
                (k, str(P)) for k, P in found.items()
            ]


@pytest.mark.parametrize(
    ("partons", "method"),
    [
        ("g^4", "recipe"),
        ("q g", "recipe"),
        ("g", "young"),
        ("g", "other"),
        ("27 g", "general"),
        ("g > g g", "general"),
    ],
)
def test_what_cannot_be_built(partons, method):
    with pytest.raises(MultipletsError):
        list(projectors(partons, method=method).build())
