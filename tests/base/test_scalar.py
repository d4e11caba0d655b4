import pickle

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from multiplets import TR, MultipletsError, Nc, tensor
from multiplets.base import exact_numbers
from multiplets.base.exact_numbers import ColorGroup, Scalar
from multiplets.color.tensor import value_of

polynomials = st.lists(st.integers(1, 12), min_size=1, max_size=3).map(
    lambda cs: sum((c * exact_numbers.NC**k for k, c in enumerate(cs)), exact_numbers.ZERO)
)
terms = st.builds(
    lambda a, b, c, k, unit: a / b * c.sqrt() * exact_numbers.TR.sqrt() ** k * unit,
    polynomials,
    polynomials,
    polynomials,
    st.integers(-3, 3),
    st.sampled_from([1, -1, exact_numbers.I]),
)
scalars = st.lists(terms, max_size=2).map(lambda found: sum(found, exact_numbers.ZERO))


def value(x):
    return complex(x.sympy().subs({Nc: 7, TR: sympy.Rational(1, 3)}))


@given(scalars, scalars, terms)
def test_arithmetic_matches_numbers(a, b, c):
    assert value((a - b) * a / c) == pytest.approx((value(a) - value(b)) * value(a) / value(c))
    assert value(a.conjugate()) == pytest.approx(value(a).conjugate())
    assert complex(a.at(ColorGroup.of(7, "1/3"))) == pytest.approx(value(a))


@given(scalars)
def test_text_is_python_and_reads_back(a):
    assert eval(str(a), {"Nc": 7, "TR": 1 / 3, "I": 1j, "sqrt": lambda x: x**0.5}) == pytest.approx(
        value(a)
    )
    assert value_of(tensor(str(a))).scalar() == a == pickle.loads(pickle.dumps(a))


def test_equal_roots_have_one_form():
    assert (exact_numbers.NC**2 - 1).sqrt() == (exact_numbers.NC - 1).sqrt() * (
        exact_numbers.NC + 1
    ).sqrt()
    assert Scalar.of(8).sqrt() == 2 * Scalar.of(2).sqrt()
    large = 2**61 - 1
    assert Scalar.of(3 * large**2).sqrt() == large * Scalar.of(3).sqrt()
    assert Scalar.of(large * 1_000_003**2).sqrt() == 1_000_003 * Scalar.of(large).sqrt()
    x = 1 + Scalar.of(2).sqrt() + exact_numbers.I * exact_numbers.NC
    assert x / x == 1


@pytest.mark.parametrize("tr", ["0", "-1", "x", "1/0", "1e9999", ""])
def test_bad_tr(tr):
    with pytest.raises(MultipletsError, match="TR must be"):
        ColorGroup.of(3, tr)


@given(terms, terms, st.sampled_from([1, exact_numbers.NC - 3, 1 / (exact_numbers.NC**2 - 2)]))
def test_a_product_reaches_sympy_in_its_own_form(a, b, c):
    """SymPy's `==` compares the order of the factors, so a user's own value must have ours."""
    [x], [y] = a.factored(), (b * c).factored()
    for product in x, y, x * y, x * x, *Scalar.of(c).factored(), *(c * Scalar.of(2)).factored():
        powers = [
            sympy.Poly(poly[::-1], Nc).as_expr() ** sympy.Rational(n, 2)
            for poly, n in product.halves().items()
        ]
        number, tr = sympy.Rational(product.number), TR ** sympy.Rational(product.half_tr, 2)
        assert product.sympy() == sympy.Mul(number, tr, *powers)


@given(st.fractions(-9, 9, max_denominator=12), st.integers(-50, 5000))
def test_a_root_reaches_sympy_in_its_own_form(number, radicand):
    found = (Scalar.of(number) * Scalar.of(radicand).sqrt()).sympy()
    assert found == sympy.Rational(number) * sympy.sqrt(radicand)
