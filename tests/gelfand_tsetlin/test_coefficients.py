"""Coefficients against the generators, the 6j symbols, SymPy and de Swart's tables."""

import pickle
from fractions import Fraction
from itertools import product
from math import comb

import numpy as np
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import sparse
from sympy.physics.wigner import clebsch_gordan as condon_shortley

from multiplets import (
    LimitError,
    Multiplet,
    MultipletsError,
    clebsch_gordan,
    decompose,
    export,
    isoscalar,
    ladder,
    recouple,
    states,
)

from helpers import close


def small(number, most):
    """Some multiplets of one SU(Nc), each with any label that it has."""

    def at(nc):
        weights = st.lists(st.integers(-2, 2), min_size=nc, max_size=nc).map(sorted)
        one = weights.map(
            lambda w: Multiplet([x for x in w[::-1] if x > 0], [-x for x in w if x < 0], nc)
        )
        return st.tuples(*[one.filter(lambda m: m.dimension() <= most)] * number)

    return st.sampled_from([3, 4, 2]).flatmap(at)


def check_product(a, b, nc=None):
    """All coefficients form an orthogonal matrix, which takes each E_ij to those of the totals."""
    C = clebsch_gordan(a, b, nc, exact=False)
    (a, b), blocks = C.factors, [(c, v) for c in C for v in range(C[c].shape[0])]
    U = sparse.hstack([C[c].matrix(v + 1) for c, v in blocks]).tocsr()
    assert U.shape == (a.dimension() * b.dimension(),) * 2
    assert abs(U.T @ U - sparse.eye_array(U.shape[0])).max() < 1e-12
    for k in range(1, a.nc):
        E = {m: ladder(m, k, k + 1, exact=False) for m in (a, b, *C)}
        on_totals = sparse.block_diag([E[c] for c, _ in blocks])
        assert abs(sparse.kronsum(E[b], E[a]) @ U - U @ on_totals).max() < 1e-11


@given(small(2, 45))
def test_coefficients_are_orthonormal_and_complete_and_intertwine(factors):
    check_product(*factors)


@pytest.mark.parametrize(
    "case",
    [
        ("64", "27", 3),
        ("(20,0)", "(2,1)"),
        ("(20,0)", "27"),
        ("31", "27", 2),
        ("24", "75", 5),
        ("g", "g", 7),
        ("401", "3", 2),
    ],
)
def test_large_products_stay_accurate(case):
    check_product(*case)


@pytest.mark.parametrize(
    ("case", "is_rounded"),
    [
        (("25", "25", "25", 2), False),
        (("(9,0)", "(9,0)", "(8,5)", 3), False),
        (("33", "33", "33", 2), True),
        (("(12,0)", "(0,12)", "(6,6)", 3), True),
    ],
)
def test_floats_are_rounded_from_exact_values_only_on_need(case, is_rounded):
    a, b, total, nc = case
    floats, exact = (
        clebsch_gordan(a, b, nc, exact=exact)[total].to_numpy() for exact in (False, True)
    )
    assert abs(floats - exact).max() < 1e-11
    assert np.array_equal(floats, exact) == is_rounded


@pytest.mark.parametrize("case", [(1950, 44, 1993), (500, 20, 519)])
def test_floats_keep_small_coefficients(case):
    """Where the spins add up, a coefficient is the root of a hypergeometric probability."""
    a, b, total = case
    found = clebsch_gordan(a, b, 2, exact=False)[total].entries()
    assert len(found) == a * b
    _, m, r, t = np.array(list(found)).T
    first, second, whole = ([comb(n - 1, k) for k in range(n)] for n in case)
    expected = np.sqrt([first[i] * second[j] / whole[k] for i, j, k in zip(m, r, t)])
    np.testing.assert_allclose(np.abs(list(found.values())), expected, rtol=1e-11)


@pytest.mark.parametrize("size", [121, 201])
def test_the_singlet_of_two_large_spins(size):
    found = clebsch_gordan(size, size, 2, phases="standard")[1].entries()
    assert found == {(0, m, size - 1 - m, 0): (-1) ** m / sympy.sqrt(size) for m in range(size)}


@settings(max_examples=settings().max_examples // 2)
@given(small(2, 30))
def test_exact_equals_floating(factors):
    exact, floating = clebsch_gordan(*factors), clebsch_gordan(*factors, exact=False)
    for total in exact:
        one, other = exact[total].entries(), floating[total].entries()
        assert list(one) == list(other)
        floats = {value: float(value) for value in set(one.values())}
        close([floats[value] for value in one.values()], list(other.values()))


def test_exact_matrices_are_exactly_orthonormal():
    octets = clebsch_gordan("10", "27", nc=3)["8"], clebsch_gordan("8", "8", nc=3)["8"]
    assert octets[0].matrix(1).T * octets[0].matrix(1) == sympy.eye(8)
    assert octets[1].matrix(1).T * octets[1].matrix(2) == sympy.zeros(8)


def check_six_j(a, b, c, total, nc=None):
    F = recouple(a, b, c, total, nc, exact=False)
    a, b, c = F.factors

    def vertex(first, second, whole, number):
        return clebsch_gordan(first, second, exact=False)[whole].to_numpy()[number - 1]

    columns = [
        np.einsum("abx,xc->abc", vertex(a, b, x, u), vertex(x, c, F.total, v)[..., 0])
        for x, (u, v) in F.columns
    ]
    rows = [
        np.einsum("bcy,ay->abc", vertex(b, c, y, u), vertex(a, y, F.total, v)[..., 0])
        for y, (u, v) in F.rows
    ]
    close(np.tensordot(rows, columns, ([1, 2, 3], [1, 2, 3])), F.matrix)


@given(small(3, 20), st.data())
def test_four_coefficients_contract_to_the_6j_symbol(factors, data):
    totals = list(factors[0] * factors[1] * factors[2])
    check_six_j(*factors, data.draw(st.sampled_from(totals)))


@pytest.mark.parametrize(
    "case",
    [
        ("8", "8", "8", "8", 3),
        ("27", "27", "8", "27", 3),
        ("15", "15bar", "27", "8", 3),
        ("6", "8", "15", "27", 3),
        ("20", "20", "15", "64", 4),
        ("8", "8", "5", "7", 2),
    ],
)
def test_repeated_vertices_have_the_gauge_of_the_6j_symbols(case):
    check_six_j(*case)


@pytest.mark.parametrize(("a", "b"), [*product(range(1, 6), repeat=2), (12, 7)])
def test_su2_has_sympys_coefficients(a, b):
    C = clebsch_gordan(a, b, nc=2, phases="standard")
    for total in C:
        j1, j2, j = (sympy.Rational(size - 1, 2) for size in (a, b, total.dimension()))
        expected = {
            (0, m, r, int(j - j1 + m - j2 + r)): value
            for m, r in product(range(a), range(b))
            if (value := condon_shortley(j1, j2, j, j1 - m, j2 - r, j1 - m + j2 - r))
        }
        assert C[total].entries() == expected


@pytest.mark.parametrize(("a", "b"), [("8", "8"), ("6bar", "15"), ("27", "8")])
def test_a_standard_coefficient_is_its_isoscalar_factor_times_that_of_isospin(a, b):
    C = clebsch_gordan(a, b, nc=3, phases="standard", exact=False)
    factors = {x[:-1]: x.value for x in isoscalar(a, b, exact=False)}
    spin = sympy.cacheit(lambda *spins: float(condon_shortley(*map(sympy.Rational, spins))))
    for total in C:
        listed = [
            [((s.hypercharge, s.isospin), s.isospin, s.isospin3) for s in states(m)]
            for m in (*C.factors, total)
        ]
        for (v, *places), value in C[total].entries().items():
            (x, y, z), isospins, thirds = zip(*(own[k] for own, k in zip(listed, places)))
            close(value, factors[total, v + 1, z, x, y] * spin(*isospins, *thirds))
        columns = C[total].to_numpy().transpose(0, 3, 1, 2).reshape(-1, *C[total].shape[1:3])
        close(np.tensordot(columns, columns, ([1, 2], [1, 2])), np.eye(len(columns)))


def test_de_swarts_states_make_e12_and_e13_positive():
    """So the 27 of two octets, whose states are those generators acting on a product, is too."""
    C = clebsch_gordan("8", "8", nc=3, phases="standard", exact=False)["27"].matrix().toarray()
    signs = np.array([(-1) ** s.pattern[1][1] for s in states("8", nc=3)])
    for j in 2, 3:
        E = signs[:, None] * ladder("8", 1, j, nc=3, exact=False).toarray() * signs
        on_total = C.T @ (np.kron(E, np.eye(8)) + np.kron(np.eye(8), E)) @ C
        assert E.min() >= 0 and on_total.min() > -1e-12 and on_total.max() > 1


@pytest.mark.parametrize(
    ("case", "vertex", "state", "squares"),
    [
        (("8", "8", "8"), 1, (1, 0.5), "9/20 -1/20 -9/20 -1/20"),
        (("8", "8", "8"), 2, (1, 0.5), "1/4 1/4 1/4 -1/4"),
        (("8", "8", "8"), 2, (0, 1), "1/6 2/3 -1/6"),
        (("8", "8", "10"), 1, (1, 1.5), "-1/2 1/2"),
        (("10", "8", "8"), 1, (1, 0.5), "-4/5 1/5"),
    ],
)
def test_printed_isoscalar_factors(case, vertex, state, squares):
    found = [x.value for x in isoscalar(*case) if (x.vertex, x.state) == (vertex, state)]
    assert [value * abs(value) for value in found] == list(map(Fraction, squares.split()))


def test_totals_go_by_any_name_and_are_built_on_request():
    C = clebsch_gordan("3", "3", nc=3)
    assert C["3bar"] == C["c2c0"] == C[Multiplet.from_dynkin((0, 1))] == C["(0,1)"]
    assert list(C) == list(decompose("3 3", 3)) and "6" in C and "8" not in C
    assert C.get("8") is None
    assert clebsch_gordan("(9,9)", "(9,9)")["1"].shape == (1, 1000, 1000, 1)


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda: clebsch_gordan("8", "8"), MultipletsError, "of 8 and 8 depend on Nc.*nc=3"),
        (lambda: clebsch_gordan("8", "8", 3)["35"], KeyError, "no 35. They hold 1, 8, 10"),
        (lambda: isoscalar("3", "3", "8"), KeyError, "hold no 8"),
        (lambda: clebsch_gordan("8", "8", 3)["8"].matrix(3), MultipletsError, "has 2, from 1"),
        (lambda: clebsch_gordan("8", "8", 3)["8"].matrix(0), MultipletsError, "at least 1"),
        (lambda: clebsch_gordan("g", "g", 4, phases="standard"), MultipletsError, r"not SU\(4\)"),
        (lambda: clebsch_gordan("g", "g", 3, phases="PDG"), MultipletsError, "no phases 'PDG'"),
        (lambda: isoscalar("(1,0,1)", "g"), MultipletsError, r"not SU\(4\)"),
        (lambda: clebsch_gordan("(20,20)", "(20,20)")["(20,20)"], LimitError, "smaller"),
        (lambda: clebsch_gordan("(3,3,3,3)", "(3,3,3,3)")["1"], LimitError, "smaller"),
        (lambda: isoscalar("(9,9)", "(9,9)"), LimitError, "smaller"),
        (lambda: clebsch_gordan("501", "501", 2)["1"], LimitError, "500 boxes"),
        (lambda: export(clebsch_gordan(121, 121, 2), "npz"), LimitError, "one total at a time"),
    ],
)
def test_refusals(call, error, words):
    with pytest.raises(error, match=words):
        call()


def test_results_evaluate_back_and_pickle_by_public_names():
    C = clebsch_gordan("8", "3", nc=3, exact=False, phases="standard")
    for made in C, C["15"], isoscalar("8", "3", "15"):
        assert eval(repr(made)) == made == pickle.loads(pickle.dumps(made))
        assert b"gelfand" not in pickle.dumps(made)
    assert pickle.loads(pickle.dumps(C["15"])).entries() == C["15"].entries()
