"""Exact matrices calculate in one form, so every law here is decided by `==`, at general Nc."""

import copy
import pickle
from itertools import combinations

import numpy as np
import pytest
import sympy
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from sympy.matrices.exceptions import NonInvertibleMatrixError

from multiplets import TR, Nc, basis, generators, recouple, six_j, trace_basis
from multiplets.testing import processes

t, u = sympy.symbols("t u")
x = sympy.Symbol("lambda")
GLUONS, MIXED = basis("g g > g g"), basis("q g > q g")
POINT = {Nc: 7, TR: sympy.Rational(2, 5), t: sympy.Rational(3, 11) + sympy.I, u: -13}


def at_point(value):
    return np.array(sympy.N(value.subs(POINT)), complex)


def agree(exact, numbers):
    np.testing.assert_allclose(at_point(exact), numbers, atol=1e-9 * (1 + np.abs(numbers).max()))


@st.composite
def bases_with_two_legs(draw):
    found = basis(draw(processes(5)))
    legs = range(1, len(found.process.incoming.legs + found.process.outgoing.legs) + 1)
    assume(0 < len(found) < 20)
    return found, legs, *draw(st.sampled_from(list(combinations(legs, 2))))


@given(bases_with_two_legs())
def test_correlators_are_hermitian_and_conserve_color(drawn):
    found, legs, i, j = drawn
    correlator, zero = found.correlator(i, j), sympy.zeros(len(found))
    assert correlator.H == correlator == correlator.T
    assert sum((found.correlator(i, k) for k in legs), zero) == zero
    assert -sympy.I * t.conjugate() * correlator == (sympy.I * t * correlator).H


@settings(max_examples=settings().max_examples // 2)
@given(bases_with_two_legs())
def test_two_emissions_make_a_correlator(drawn):
    found, _, i, j = drawn
    assert found.emission(i).H @ found.emission(j) == found.correlator(i, j)


@given(bases_with_two_legs())
def test_swaps_square_to_one(drawn):
    found, _, i, j = drawn
    incoming, outgoing = found.process.incoming.legs, found.process.outgoing.legs
    kinds = [leg[::-1] for leg in incoming] + [leg[:] for leg in outgoing]
    assume(kinds[i - 1] == kinds[j - 1])
    swap = found.swap(i, j)
    assert swap * swap == sympy.eye(len(found)) and swap**-1 == swap
    assert swap * found.correlator(i, j) * swap == found.correlator(i, j)


def test_results_have_one_form_even_for_plain_sympy():
    gamma = GLUONS.operator("t*T1.T3 + u*T1.T4", symbols="t,u")
    square = GLUONS.operator("(t*T1.T3 + u*T1.T4)^2", symbols="t,u")
    assert (gamma**2).tolist() == (gamma @ gamma).tolist() == square.tolist()
    assert (t * GLUONS.correlator(1, 3) + GLUONS.correlator(1, 4) * u).tolist() == gamma.tolist()
    assert (GLUONS.swap(1, 3) ** 2).tolist() == sympy.eye(9).tolist()
    assert gamma**2 != square + sympy.diag(1 / Nc, *[0] * 8) and gamma != gamma.H


@pytest.mark.parametrize(
    "matrix",
    [
        recouple("8", "8", "8", "8").matrix,
        recouple("6", "6bar", "8", "27").matrix,
        six_j("8", "g g", "8").matrix,
        GLUONS.to(basis("g g > g g", couple="(1 4)(2 3)")),
    ],
)
def test_six_j_symbols_are_orthogonal(matrix):
    assert matrix.H * matrix == sympy.eye(matrix.cols) and matrix.inv() == matrix.T
    assert matrix.det() in (1, -1)


def test_color_matrices_and_generators_are_such_matrices_too():
    traces = trace_basis("q qbar > g g")
    found = basis("q qbar > g g")
    columns, products = found.expand(traces), found.color_matrix(traces)
    assert columns.H * columns == products == traces.scalar_products()
    assert products * products.inv() == sympy.eye(3)
    assert all(isinstance(m, sympy.Matrix) for m in (columns, products, traces.scalar_products()))
    assert type(generators("6", 3)[0]) is type(products)


OPERATORS = [
    "t*T1.T3 + u*T1.T4 + 1",
    "log(t/u)*T1.T3 + I*pi*T1.T2 + T2.T3/(t + Nc*u)",
    "sqrt(t)*T1.T2*T2.T3 + sqrt(2)*f(a,b,c)*T1(a)*T2(b)*T3(c) + 1/u",
]


@pytest.mark.parametrize("text", OPERATORS)
def test_arithmetic_agrees_with_numpy_at_a_point(text):
    gamma, other = MIXED.operator(text, symbols="t,u"), MIXED.correlator(2, 3)
    a, b = at_point(gamma), at_point(other)
    agree(gamma * other - other * gamma / u, a @ b - b @ a / -13)
    agree(gamma**3, a @ a @ a)
    agree(gamma.H, a.conj().T)
    agree(gamma.trace(), np.trace(a))
    agree(gamma.det(), np.linalg.det(a))
    agree(sympy.Matrix(gamma.charpoly().all_coeffs()), np.poly(a)[:, None])


def test_inverses_with_symbols():
    gamma = MIXED.operator(OPERATORS[0], symbols="t,u")
    agree(gamma**-2, np.linalg.matrix_power(at_point(gamma), -2))
    assert gamma * gamma.inv() == sympy.eye(3)
    with pytest.raises(NonInvertibleMatrixError):
        GLUONS.correlator(1, 3).inv()
    assert GLUONS.correlator(1, 3).det() == 0


def test_eigenvalues_are_the_casimirs_of_the_channel():
    """2 T1.T3 = C_M - 2 CA, for M = 1, 8 (four times), 10 (twice), 27 and 0."""
    expected = {-2 * TR * Nc: 1, -TR * Nc: 4, 0: 2, 2 * TR: 1, -2 * TR: 1}
    assert GLUONS.correlator(1, 3).eigenvals() == expected
    weight = sympy.log(t) + sympy.I * sympy.pi
    found = (weight * GLUONS.correlator(1, 3)).eigenvals()
    assert {sympy.cancel(value / weight): n for value, n in found.items()} == expected


def test_the_polynomial_of_four_gluons():
    """The eigenvalues of Kidonakis, Oderda and Sterman: three are linear, three solve a cubic."""
    text = "-t*(T1.T3 + T2.T4) - u*(T1.T4 + T2.T3)"
    gamma = basis("g g > g g", tr="1/2", c_even=True).operator(text, symbols="t,u")
    cubic = (
        x**3
        - 2 * Nc * (t + u) * x**2
        + 4 * (Nc**2 * t * u - t**2 + t * u - u**2) * x
        + 8 * Nc * (t + u) * (t - u) ** 2
    )
    linear = (x - Nc * t) * (x - Nc * u) * (x - Nc * (t + u))
    assert sympy.expand(gamma.charpoly().as_expr() - linear * cubic) == 0
    values = gamma.eigenvals(multiple=True)
    agree(
        sympy.Matrix(np.poly([complex(at_point(v)) for v in values])),
        np.poly(at_point(gamma))[:, None],
    )


def test_eigenvalues_with_a_coulomb_phase():
    gamma = MIXED.operator("t*T1.T3 + u*T1.T4 + I*pi*T1.T2", symbols="t,u")
    values = [complex(at_point(value)) for value in gamma.eigenvals(multiple=True)]
    np.testing.assert_allclose(np.poly(values), np.poly(at_point(gamma)))


def test_weights_stay_as_they_were_written():
    """Multiplied out, the first would lose all its digits, and the dipoles would fill pages."""
    correlator = MIXED.correlator(1, 2)
    assert ((1 - t) ** 8 * correlator)[0, 0] == (1 - t) ** 8 * correlator[0, 0]
    weights = {pair: 1 / (t + k * u) for k, pair in enumerate(combinations(range(1, 5), 2), 1)}
    dipoles = sum((w * MIXED.correlator(*pair) for pair, w in weights.items()), sympy.zeros(3))
    assert dipoles.tolist() == MIXED.exchange(weights).tolist() == (-(-1 * dipoles)).tolist()
    assert (dipoles**2)[0, 0].has(weights[1, 3] ** 2) and dipoles**2 == dipoles.T * dipoles
    agree(dipoles**2, at_point(dipoles) @ at_point(dipoles))
    agree(sympy.Matrix(dipoles.charpoly().all_coeffs()), np.poly(at_point(dipoles))[:, None])
    two = MIXED.exchange({(1, 2): 1 / (t + u), (3, 4): 1 / (t - u)})
    assert two.eigenvals() == dict.fromkeys(two.diagonal(), 1)
    assert correlator * t / (t + u) + correlator * u / (t + u) == correlator


@pytest.mark.parametrize(
    "one",
    [sympy.cos(t) ** 2 + sympy.sin(t) ** 2, (sympy.sqrt(t) + 1) * (sympy.sqrt(t) - 1) - t + 2],
)
def test_a_matrix_that_is_singular_in_disguise(one):
    correlator = MIXED.correlator(1, 2)
    with pytest.raises(NonInvertibleMatrixError):
        (one * correlator - correlator).inv()
    agree((one * correlator).inv(), np.linalg.inv(at_point(correlator)))


def test_sympys_own_ways_hold():
    correlator = MIXED.correlator(1, 3)
    frozen = correlator.as_immutable()
    assert len({frozen * correlator, correlator * frozen, frozen + correlator}) == 2
    assert basis("10 > g").correlator(1, 2).trace() == 0
    correlator.row_del(0)
    assert correlator._repr_latex_().count("15;15") == 1


def test_what_is_not_exact_is_left_to_sympy():
    correlator = MIXED.correlator(1, 3)
    changed = correlator.copy()
    changed[0, 1] = 0.5
    a, b = at_point(changed), at_point(correlator)
    agree(changed * correlator + changed.H, a @ b + a.conj().T)
    agree(changed.det(), np.linalg.det(a))
    assert changed != correlator == MIXED.correlator(1, 3)
    with pytest.raises(sympy.ShapeError):
        correlator * sympy.eye(2)


def test_copies_and_pickles_are_plain_data():
    gamma = MIXED.operator(OPERATORS[1], symbols="t,u")
    for found in pickle.loads(pickle.dumps(gamma)), copy.deepcopy(gamma):
        assert type(found) is type(gamma) and found.tolist() == gamma.tolist()
    assert b"multiplets." not in pickle.dumps(gamma)


def test_jupyter_shows_the_labels_and_typesets_nc():
    shown = (MIXED.correlator(1, 3) ** 2 + sympy.eye(3))._repr_latex_()
    assert shown.count(r"\overline{6};\overline{6}") == 2 and "N_c" in shown and "Nc" not in shown
    emission = basis("q qbar > g").emission(1)
    assert emission._repr_latex_().split(r"\hline")[0].count("&") == 1
    assert emission.H._repr_latex_().split(r"\hline")[0].count("&") == 3
    assert "27(1,2)" in recouple("6", "6bar", "8", "27").matrix._repr_latex_()
    assert r"\overline{6},3" in six_j("q", "g g", "q").matrix._repr_latex_()
    assert "27;27,27" in basis("g g > g g g").correlator(1, 2)._repr_html_()
