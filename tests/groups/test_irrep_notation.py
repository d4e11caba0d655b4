"""Irreps of any group as people write them, in products and in what a fundamental becomes."""

import warnings
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from multiplets import MultipletsError, MultipletsWarning, branch, count, decompose, export

from random_groups import GROUPS

SM = "SU(3) x SU(2) x U(1)"


@pytest.mark.parametrize(
    ("group", "text", "clean"),
    [
        (SM, r"(3,1)(-\frac{1}{3}) + (1,2)(\tfrac12)", "(3,1)(-1/3) + (1,2)(1/2)"),
        (SM, r"(\mathbf{3},1)_{\dfrac{-1}{3}} \oplus (1,2,\frac 1 2)", "(3,1)(-1/3) + (1,2)(1/2)"),
        (SM, "(3,1)(−⅓) + (1,2)(½)", "(3,1)(-1/3) + (1,2)(1/2)"),
        (SM, "(3,1)₋₁/₃ + (1,2)₁/₂", "(3,1)(-1/3) + (1,2)(1/2)"),
        ("SU(2) x U(1)", "2₁ + 1₋₂", "2(1) + 1(-2)"),
        ("SU(3)", "(2,0)", "6"),
        ("SU(3)", "2(1,0)", "3 + 3"),
        ("SO(5)", "(0,1)", "4"),
        ("SU(3) x U(1)", "(0,1)(1) + (1,-3)", "3bar(1) + 1(-3)"),
    ],
)
def test_spellings(group, text, clean):
    assert branch("g", group, fundamental=text) == branch("g", group, fundamental=clean)


@pytest.mark.parametrize("charge", ["1½", r"1\frac12", r"\frac123", r"\frac{1}{0}", r"\frac{a}{2}"])
def test_no_other_charge_is_made_of_a_fraction(charge):
    with pytest.raises(MultipletsError, match="Expected"):
        branch("g", SM, fundamental=f"(3,1)(-1) + (1,2)({charge})")


def test_a_dynkin_label_among_names_has_its_own_brackets():
    with pytest.raises(MultipletsError, match="brackets of its own"):
        branch("g", "SU(3) x SU(2)", fundamental="(1,0)(1)")


@pytest.mark.parametrize(
    ("group", "text", "clean"),
    [
        ("SO(10)", "16x16*", "16 x 16bar"),
        ("SO(10)", "16*16 16**2", "16^4"),
        ("SO(10)", "16*(1 + 10)(10)", "16 x (1 + 10) x 10"),
        ("SO(10)", r"\mathbf{16} \otimes \overline{\mathbf{16}}", "16 x 16bar"),
        ("SO(10)", "Sym^2(0,0,0,0,1), Λ²((1,0,0,0,0))", "S2(16) x A2(10)"),
        ("SO(5)", "(1,0)(0,1)", "5 x 4"),
        ("SO(8)", "8_s + 8c* + 8V", "8v + 8c + 8s"),
        ("SO(3)", "((2)) S2(3)", "3 x (1 + 5)"),
        ("SO(4)", "(2,1)(1,2)", "(2,2)"),
        ("U(1)", "(1/2)(-1) S2(-1) ((3))", "(1/2)"),
        ("SU(3) x U(1)", "3(1) 3bar(-1) (0,1)(0.5)", "(3)(1) x (3bar)(-1) x (3bar)(1/2)"),
        ("SU(3) x U(1)", "S2((3,1))", "(6)(2)"),
        ("U(1) x SU(2)", "(1/2,2)^2", "(2)(1/2) x (2)(1/2)"),
        ("SU(3) x SU(3)", "S2(3,3) ((3,1))^2", "S2((3,3)) x (3,1) x (3,1)"),
        (SM, "2(3,2)(1/6)(3bar,1,-2/3)", "2·(3,2)(1/6) x (3bar,1)(-2/3)"),
        (SM, r"(3,2)_{1/6} \otimes (3,1)_{\frac23}^*", "(3,2)(1/6) x (3bar,1)(-2/3)"),
        (SM, "(3,2)_1/6 x ((1,0),(1))(⅓)", "(3,2)(1/6) x (3,2)(1/3)"),
    ],
)
def test_spellings_in_products(group, text, clean):
    assert decompose(text, group=group) == decompose(clean, group=group)


@pytest.mark.parametrize("other", ["32*", "32†", "32bar"])
def test_a_star_in_so12_is_the_other_spinor_with_a_note(other):
    with pytest.warns(MultipletsWarning, match="each is its own conjugate"):
        found = decompose(f"{other} + 2·32 + (32)bar", group="SO(12)")
    assert found.names() == {"32": 3, "32bar": 1}


def test_one_number_in_brackets_is_a_name_with_a_note():
    with pytest.warns(MultipletsWarning, match=r"written \(\(2\)\)"):
        assert decompose("(2)", group="SO(3)").dimension == 2


@pytest.mark.parametrize(
    ("group", "text", "reason"),
    [
        (SM, "(3,2) x (3,1)", r"a charge for each U\(1\), as in \(3,2\)\(-1/3\)"),
        ("SU(3) x SU(2)", "3 x (3,1)", "a name for each simple factor"),
        ("SO(10)", "(0,0,0,1)", "Dynkin label of 5 entries"),
        ("SO(10)", "g g", "as in 10"),
        ("SO(10)", "17", "No irrep of SO"),
        ("SO(13)", "715", r"ambiguous.*\(0,0,0,1,0,0\) and \(1,1,0,0,0,0\)"),
        ("SO(10)", "2000000", "Names end"),
    ],
)
def test_products_that_cannot_be_read(group, text, reason):
    with pytest.raises(MultipletsError, match=reason):
        decompose(text, group=group)


WORDS = "( ) ( ) , + - / _ { } · * x ^2 > ' bar v 0 1 2 3 4 8 S2 A2 S[2,1] (1) (-1/2) (1,0) (2,2)"


@settings(max_examples=10 * settings().max_examples)
@given(GROUPS, st.lists(st.sampled_from([*WORDS.split(), " "]), max_size=6).map("".join))
def test_any_product_gives_a_result_or_our_error(group, text):
    with suppress(MultipletsError), warnings.catch_warnings(action="ignore"):
        assert count(text, group=group).vectors >= 0
    try:
        with warnings.catch_warnings(action="ignore"):
            total = decompose(text, group=group)
    except MultipletsError as error:
        assert str(error)
    else:
        assert decompose(str(total), group=group) == total
        assert group.split()[0] in export(total, "text", style="equation")
