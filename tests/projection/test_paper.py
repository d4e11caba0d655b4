"""Each formula of the paper equals what the package builds."""

import pytest

from multiplets import basis, projectors, tensor
from multiplets.base.exact_numbers import ColorGroup
from multiplets.output import tensor_formulas
from multiplets.projection.recipe import nested_formula

from oracles import paper


@pytest.mark.parametrize("method", ["general", "recipe"])
@pytest.mark.parametrize(
    ("partons", "printed", "size"), [("g^2", paper.two_gluons, 7), ("g^3", paper.three_gluons, 51)]
)
def test_gluon_projectors(partons, printed, size, method):
    built = projectors(partons, method=method)
    assert set(built) == set(printed()) and len(built) == size
    assert [label for label in built if built[label] != printed()[label]] == []


def test_both_constructions_agree_at_fixed_nc():
    assert projectors("g^3", 3, method="recipe") == projectors("g^3", 3) != projectors("g^3", 4)


def test_the_simpler_forms():
    P = projectors("g g")
    assert (
        P["10"] + P["10bar"]
        == tensor("(delta(1,3)*delta(2,4) - delta(1,4)*delta(2,3))/2") - P["8a"]
    )
    rest = tensor("(delta(1,3)*delta(2,4) + delta(1,4)*delta(2,3))/2") - P["8s"] - P["1"]
    assert P["27"] != rest
    assert P["27"].at(3) == rest.at(3)


def test_quark_projectors():
    assert dict(projectors("q q q")) == paper.three_quarks()


def test_projectors_of_a_pair_and_a_gluon():
    expected = {f"8,{M}": paper.two_pairs_projector(M) for M in paper.two_gluons()}
    assert dict(projectors("q qbar g")) == expected | {"1,8": tensor("T(1,2)*delta(3,6)*T(5,4)/Nc")}


@pytest.mark.parametrize(
    ("process", "printed"),
    [
        ("q q q > q q q", paper.three_pairs_from_quarks),
        ("q qbar > (q qbar) (q qbar)", paper.three_pairs_from_gluons),
        ("q qbar g > q qbar g", paper.two_pairs_two_gluons),
    ],
)
def test_bases_are_the_complex_conjugates_up_to_sign(process, printed):
    built, vectors = basis(process), printed()
    assert set(built.labels()) == set(vectors)
    for label, vector in vectors.items():
        assert built[label].conjugate() in (vector, -vector), label


@pytest.mark.parametrize("label", paper.NEW)
def test_the_nested_formulas_of_new_multiplets_have_the_printed_coefficients(label):
    terms = nested_formula(projectors("g^3").history(label), ColorGroup()).terms
    lone = [term for term in terms if len(term.factors) == 1]
    found = {term.factors[0].name[2:-1]: tensor(str(term.number)) for term in lone}
    start, (_, _, _, printed) = label.split(",")[0], paper.NEW[label]
    assert found == {f"{start},{m}": tensor(c) for m, c in printed.items() if m != "mixed"}


def test_the_nested_formula_of_an_old_start():
    assert tensor_formulas.text(projectors("g^3")["8s,27"], style="nested") == (
        "Nc/(2*TR*(Nc**2 - 4))*d(1,2,a1)*P[27](a1,3,a2,6)*d(4,5,a2)\n"
    )
