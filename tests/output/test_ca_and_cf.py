from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from multiplets import tensor
from multiplets.base.errors import MultipletsWarning
from multiplets.base.exact_numbers import ColorGroup
from multiplets.base.formula import LATEX, PYTHON, formula
from multiplets.color.tensor import value_of
from multiplets.output.ca_and_cf import with_casimirs
from multiplets.young.invariants import factored_dimension


def written(expression, tr=None, language=PYTHON):
    value = value_of(tensor(expression, tr=tr))
    return value.scalar().text(with_casimirs(language, value.group))


@pytest.mark.parametrize("tr", [None, "1/2", 1])
@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("T(a,a,i,i)/Nc", "CF"),
        ("f(a,b,c)*f(a,b,c)/(Nc^2 - 1)", "CA"),
        ("d(a,b,c)*d(a,b,c)/(Nc^2 - 1)", "8*CF - 3*CA"),
        ("Tr(a,b,a,b)/Tr(c,c)", "CF - CA/2"),
        ("Tr(a,b,a,b)/Nc", "CF*(CF - CA/2)"),
        ("Tr(a,b,c,a,b,c)/Nc", "CF*(CF - CA)*(CF - CA/2)"),
        ("I*f(a,b,c)*Tr(a,b,c)/Nc", "-CA*CF/2"),
        ("CA - CF", "CA - CF"),
        ("-CA - CF", "-(CF + CA)"),
        ("CF^2 + 3*CA*CF - CA^2/7", "CF**2 + 3*CF*CA - CA**2/7"),
        ("CF + sqrt(CA*CF)", "CF + sqrt(CA*CF)"),
    ],
)
def test_color_factors_look_as_in_textbooks(expression, expected, tr):
    assert written(expression, tr) == expected


@pytest.mark.parametrize(
    ("expression", "general", "half"),
    [
        ("TR", "TR", "1/2"),
        ("Nc", "CA/(2*TR)", "CA"),
        ("Nc^2 - 1", "CA*CF/(2*TR**2)", "2*CA*CF"),
        ("1/(Nc*(Nc^2 - 1))", "4*TR**3/(CA**2*CF)", "1/(2*CA**2*CF)"),
        ("sqrt(Nc^2 - 1)", "sqrt(CA*CF)/(TR*sqrt(2))", "sqrt(2*CA*CF)"),
        ("1/CA", "1/CA", "CA - 2*CF"),
        ("2*TR*(Nc + 1)", "CA + 2*TR", "CA + 1"),
        ("2*TR*(Nc - 1)*(Nc + 2)/Nc", "4*CF - CA + 2*TR", "4*CF - CA + 1"),
        ("1/sqrt(2*TR*Nc*(Nc^2 - 4))", "2*TR/(CA*sqrt(8*CF - 3*CA))", "1/(CA*sqrt(8*CF - 3*CA))"),
    ],
)
def test_what_is_left_of_tr(expression, general, half):
    assert (written(expression), written(expression, "1/2")) == (general, half)


def test_latex():
    assert written("-TR/Nc", language=LATEX) == "C_F - C_A/2"
    assert written("CF^2/(2*CA)", language=LATEX) == r"\frac{C_F^{2}}{2 C_A}"


def test_the_products_that_tables_hold():
    style = with_casimirs(PYTHON, ColorGroup(None, Fraction(1, 2)))
    assert formula([factored_dimension(((1,), (1,)), None)], style) == "2*CA*CF"
    assert formula([], style) == "0"


def test_fixed_nc_stays_in_numbers():
    with pytest.warns(MultipletsWarning, match="leave Nc general"):
        assert with_casimirs(PYTHON, ColorGroup(3)) == PYTHON


polynomials = st.one_of(
    st.sampled_from(["Nc", "TR", "2", "3", "-1", "(Nc-1)", "(Nc+1)", "(Nc^2-4)", "CF", "(CA-CF)"]),
    st.lists(st.integers(-3, 3), min_size=2, max_size=5)
    .filter(any)
    .map(lambda cs: "(" + "+".join(f"({c})*Nc^{k}" for k, c in enumerate(cs)) + ")"),
)
exponents = st.sampled_from(["1", "1", "1", "2", "-1", "-2", "1/2", "-1/2", "3/2"])
products = st.lists(st.builds("({})^({})".format, polynomials, exponents), min_size=1, max_size=5)


@settings(max_examples=120)
@given(st.lists(products.map("*".join), min_size=1, max_size=2), st.sampled_from([None, "1/2", 3]))
def test_every_value_reads_back(terms, tr):
    expression = " + ".join(terms)
    text = written(expression, tr)
    assert tensor(text, tr=tr) == tensor(expression, tr=tr)
    assert "Nc" not in text and (tr is None or "TR" not in text)
