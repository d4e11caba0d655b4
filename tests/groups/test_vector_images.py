"""Branching from SO(n), Sp(n) and products of groups."""

import pickle
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from multiplets import IrrepSum, MultipletsError, MultipletsWarning, branch, decompose

from random_groups import FACTORS, GROUPS, irreps_of

SM, GUT, PATI_SALAM = "SU(3) x SU(2) x U(1)", "SU(5) x U(1)", "SU(4) x SU(2) x SU(2)"
HYPERCHARGE = "(3,1)(1/6) + (1,1)(-1/2); (1,2)(0); (1,1)(1/2) + (1,1)(-1/2)"
FAMILY = "(1,1)(1) + (1,1)(0) + (1,2)(-1/2) + (3bar,1)(1/3) + (3bar,1)(-2/3) + (3,2)(1/6)"
EMBEDDINGS = [
    ("SO(10)", GUT, None),
    ("SO(10)", PATI_SALAM, None),
    ("SO(10)", "SO(7) x SO(3)", None),
    ("SO(10)", "SO(5)", "10"),
    ("SO(9)", "SO(3) x SO(3)", "(3,3)"),
    ("SO(8)", "SO(7)", "8"),
    ("SO(8)", "SU(3)", "8"),
    ("SO(8)", "Sp(4) x SU(2)", "(4,2)"),
    ("SO(8)", "SU(2)", "4·2"),
    ("SO(7)", "SU(3) x U(1)", "(3)(1/3) + (3bar)(-1/3) + (1)(0)"),
    ("SO(4)", "SO(3)", None),
    ("SO(3)", "SO(2)", None),
    ("Sp(8)", "SU(4) x U(1)", None),
    ("Sp(6)", "SU(2) x SO(3)", "(2,3)"),
    ("Sp(6)", "SO(3)", "2·3"),
    ("Sp(2)", "U(1)", None),
    (GUT, "SU(3) x SU(2) x U(1) x U(1)", None),
    (PATI_SALAM, SM, HYPERCHARGE),
    ("SU(3) x U(1) x SU(3)", "SU(3) x U(1)", "(3)(0); (1)(2/3); (3bar)(0)"),
    ("SO(2) x SO(5)", "U(1) x SO(5)", None),
]


@pytest.mark.parametrize(("parent", "subgroup", "vector"), EMBEDDINGS)
@settings(max_examples=settings().max_examples // 10)
@given(data=st.data())
def test_branching_commutes_with_products_and_powers(parent, subgroup, vector, data):
    def down(total):
        return branch(total, subgroup, fundamental=vector)

    a, b = data.draw(irreps_of(parent, 200)), data.draw(irreps_of(parent, 20))
    assert down(a * b) == down(a) * down(b)
    assert down(b.young_power([2, 1])) == down(b).young_power([2, 1])
    typed = IrrepSum(f"({a} + {b})bar x A2({b})", parent)  # its factors are branched first
    assert down(typed) == down((a + b).conjugate() * b.young_power([1, 1]))
    assert down(a.conjugate() + b) == down(a).conjugate() + down(b)
    assert down(a).dimension == a.dimension
    assert eval(repr(down(a))) == down(a) == pickle.loads(pickle.dumps(down(a)))


@pytest.mark.parametrize(("parent", "subgroup", "vector"), EMBEDDINGS[:16])
def test_a_chain_from_su_n_agrees_with_one_step(parent, subgroup, vector):
    """That step goes by Gelfand-Tsetlin patterns."""
    line = str(branch(branch("q", parent), subgroup, fundamental=vector)).splitlines()
    at_once = branch("S[2,1,1](q) qbar", subgroup, fundamental=line[0].split("with ")[1])
    in_steps = branch(branch("S[2,1,1](q) qbar", parent), subgroup, fundamental=vector)
    assert in_steps.terms == at_once.terms


@pytest.mark.parametrize(
    ("irrep", "groups", "expected"),
    [
        ("10", f"SO(10) -> {GUT}", "(5)(2) + (5bar)(-2)"),
        ("16", f"SO(10) -> {GUT}", "(1)(-5) + (5bar)(3) + (10)(-1)"),
        ("10", f"SO(10) -> {PATI_SALAM}", "(1,2,2) + (6,1,1)"),
        ("16", f"SO(10) -> {PATI_SALAM}", "(4,2,1) + (4bar,1,2)"),
        ("16", "SO(10) -> SO(6) x SO(4)", "(4,2,1) + (4bar,1,2)"),
        ("16", "SO(10) -> SU(5)", "1 + 5bar + 10"),
        ("45", "SO(10) -> SO(9)", "9 + 36"),
        ("16", "SO(10) -> SO(8)", "8c + 8s"),
        ("16", "SO(9) -> SU(4) x SU(2)", "(4,2) + (4bar,2)"),
        ("8s", "SO(8) -> SO(7)", "8"),
        ("8s + 8c", "SO(8) -> SU(4) x U(1)", "(1)(2) + (1)(-2) + (4)(-1) + (4bar)(1) + (6)(0)"),
        ("4", "SO(6) -> SU(4)", "4"),
        ("4", "SO(5) -> Sp(4)", "4"),
        ("4", "SO(5) -> SO(4)", "(2,1) + (1,2)"),
        ("(2,1)", "SO(4) -> SU(2) x SU(2)", "(2,1)"),
        ("2", "SO(3) -> SO(2)", "(1/2) + (-1/2)"),
        ("6", "Sp(6) -> SU(3) x U(1)", "(3)(1) + (3bar)(-1)"),
        ("5", "Sp(4) -> SU(2) x SU(2)", "(1,1) + (2,2)"),
        ("14", "Sp(6) -> Sp(4) x Sp(2)", "(1,1) + (5,1) + (4,2)"),
        ("(2,1)", "SU(2) x SU(2) -> U(1) x SU(2)", "(1)(1) + (1)(-1)"),
        ("(4,1,2)", f"{PATI_SALAM} -> SU(3) x SU(2) x SU(2) x U(1)", "(1,1,2)(-3) + (3,1,2)(1)"),
        ("()", "SO(7) -> SO(6)", "()"),
    ],
)
def test_usual_embeddings(irrep, groups, expected):
    found = branch(irrep, groups)
    assert found == IrrepSum(expected, str(found.subgroup))


def test_a_family_of_the_standard_model_by_three_ways():
    family = decompose(FAMILY, group=SM)
    assert branch(branch("16", f"SO(10) -> {PATI_SALAM}"), SM, fundamental=HYPERCHARGE) == family
    five = "(3,1)(-1/3) + (1,2)(1/2)"
    assert branch(branch("16", f"SO(10) -> {GUT}"), SM, fundamental=f"{five}; (1,1)(0)") == family
    for vector in f"{five} + (3bar,1)(1/3) + (1,2)(-1/2)", f"(1,2)(-1/2) + (3bar,1)(1/3) + {five}":
        assert branch("16", f"SO(10) -> {SM}", fundamental=vector) == family


@given(st.data(), GROUPS)
def test_a_group_in_itself_keeps_its_irreps(data, group):
    a = data.draw(irreps_of(group, 100))
    assert branch(a, group) == a


@settings(max_examples=5 * settings().max_examples)
@given(st.sampled_from([*FACTORS.split(), "Sp(10)", "SO(11)", "SO(12)", "SO(14)"]), GROUPS)
def test_every_embedding_that_is_taken_or_offered_is_valid(parent, subgroup):
    singlet = "()"
    try:
        lines = [str(branch(singlet, f"{parent} -> {subgroup}")).split("with ")[1].split("\n")[0]]
    except MultipletsError as error:
        lines = str(error).split("\n  ")[1:]
        assert "subgroup" in str(error) or "embedding" in str(error)
    for line in lines:
        vector, image = line.split(" = ")
        assert branch(vector, f"{parent} -> {subgroup}", fundamental=line) == IrrepSum(
            image, subgroup
        )


@pytest.mark.parametrize(
    ("groups", "vector", "reason"),
    [
        ("SO(10) -> SU(7)", None, "its rank is 6"),
        (f"SO(10) -> {SM}", None, "no usual embedding"),
        ("SO(9) -> SO(3) x SO(3)", None, r"9 = \(3,1\) \+ \(1,3\) \+ 3·\(1,1\)"),
        ("SO(4) -> Sp(2)", None, r"\(2,2\) = 3 \+ 1"),
        ("SU(2) x SU(2) -> SU(2)", None, "semicolons"),
        ("SU(2) x SU(2) -> SU(2)", "2", "Expected a semicolon"),
        ("SO(10) -> SU(5)", "5 + 5bar + 1", "dimension 10, but .* has 11"),
        ("SO(10) -> SU(5)", "2·5", "5 lacks one"),
        ("SO(5) -> SU(2)", "4 + 1", "4 lacks one"),
        ("Sp(4) -> SU(2)", "3 + 1", "3 lacks one"),
        ("SO(3) -> U(1)", "(1) + (1) + (-2)", "lacks one"),
        ("SO(5) -> SU(2) x U(1)", "(5)(0)", "is zero"),
        (f"{GUT} -> {GUT}", "(5)(1); (1)(1)", "traceless"),
        ("E6 -> SO(10)", None, "no exceptional groups"),
    ],
)
def test_an_impossible_embedding_says_why(groups, vector, reason):
    with pytest.raises(MultipletsError, match=reason):
        branch("()", groups, fundamental=vector)


@pytest.mark.parametrize(
    ("irrep", "groups", "terms"),
    [
        (
            "16",
            f"SO(10) -> {SM}",
            "(1,1)(0) + (1,1)(-6) + (1,2)(3) + (3bar,1)(4) + (3bar,1)(-2) + (3,2)(-1)",
        ),
        ("14", "Sp(6) -> SU(2) x SU(2)", "(1,5) + (3,3)"),
    ],
)
def test_the_first_candidate_is_the_well_known_one(irrep, groups, terms):
    with pytest.raises(MultipletsError) as error:
        branch(irrep, groups)
    found = branch(irrep, groups, fundamental=str(error.value).split("\n  ")[1])
    assert found == IrrepSum(terms, groups.split("->")[1])


@pytest.mark.parametrize(
    ("irrep", "groups", "taken", "other"),
    [
        ("4", "SO(5) -> SU(2) x U(1)", "(1)(1) + (1)(-1) + (2)(0)", "(2)(1) + (2)(-1)"),
        ("4", "Sp(4) -> SU(2) x U(1)", "(2)(1) + (2)(-1)", "(1)(1) + (1)(-1) + (2)(0)"),
        ("8v", "SO(8) -> Sp(4) x SU(2)", "(1,3) + (5,1)", "(4,2)"),
        ("8v", "SO(8) -> SO(5) x SO(3)", "(1,3) + (5,1)", "(4,2)"),
    ],
)
def test_two_usual_embeddings_get_a_note(irrep, groups, taken, other):
    with pytest.warns(MultipletsWarning, match="two usual embeddings") as notes:
        assert str(branch(irrep, groups)).endswith(f"= {taken}")
    advice = re.search("give (.*) with", str(notes[0].message))[1]
    assert str(branch(irrep, groups, fundamental=advice)).endswith(f"= {other}")


@pytest.mark.filterwarnings("error")
def test_one_usual_embedding_and_a_sum_that_was_not_typed_get_no_note():
    assert branch(2 * branch("3", "SU(3) -> SO(3)"), "SO(2)").dimension == 6
    assert branch("16", f"SO(10) -> {GUT}").dimension == 16


def test_objects_bring_their_group():
    with pytest.raises(MultipletsError, match=r"of SO\(5\), not of SO\(7\)"):
        branch(IrrepSum("5", "SO(5)"), "SO(7) -> SO(6)")
    with pytest.raises(MultipletsError, match="as text"):
        branch(decompose("3", 3), "SO(7) -> SO(6)")
    assert branch(branch("24", "SU(3)", 5), "SO(3)").names() == {"1": 4, "3": 5, "5": 1}


@pytest.mark.parametrize(
    ("groups", "line", "adjoint"),
    [
        ("SO(6) -> SU(2) x SU(2)", "6 = (3,1) + (1,3)", "(3,1) + (1,3) + (3,3)"),
        ("SO(5) -> SU(2)", "5 = 5", "3 + 7"),
        ("Sp(4) -> SO(3)", "4 = 4", "3 + 7"),
        ("SO(8) -> SU(3)", "8v = 8", "8 + 10 + 10bar"),
    ],
)
def test_one_irrep_of_each_factor_is_a_candidate(groups, line, adjoint):
    with pytest.raises(MultipletsError) as error:
        branch("adj", groups)
    assert line in str(error.value).split("\n  ")
    assert branch("adj", groups, fundamental=line) == IrrepSum(adjoint, groups.split("->")[1])
