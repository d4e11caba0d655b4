"""What the fundamental becomes, as people write it."""

import pytest

from multiplets import MultipletsError, branch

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
