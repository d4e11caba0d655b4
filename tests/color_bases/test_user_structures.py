"""Operators in the user's own color structures."""

import numpy as np
import pytest
import sympy
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from multiplets import MultipletsError, Nc, basis, tensor, trace_basis
from multiplets.testing import processes

from helpers import close, numbers
from oracles import matrices

t, u = sympy.symbols("t u")
SOFT = "-t*(T1.T3 + T2.T4) - u*(T1.T4 + T2.T3)"
SINGLET_AND_OCTET = ["T(3,1)*T(2,4)", "T(a,3,1)*T(a,2,4)"]
KINDS = {((1,), ()): "q", ((), (1,)): "qbar", ((1,), (1,)): "g"}


@st.composite
def cases(draw):
    """A process, its partons as if all were outgoing, and two of its legs."""
    process = draw(processes(4))
    kinds = [KINDS[leg[::-1]] for leg in process.incoming.legs]
    kinds += [KINDS[leg[:]] for leg in process.outgoing.legs]
    assume(len(kinds) > 1 and len(trace_basis(process)))
    return process, kinds, *(draw(st.integers(1, len(kinds))) for _ in "ij")


def exchanged(array, kinds, i, j, n):
    """T_i·T_j on an explicit array."""
    first, second = (matrices.representation(kinds[k - 1], n) for k in (i, j))
    twice = matrices.act(first, matrices.act(second, array, j - 1), i - 1)
    return np.trace(twice, axis1=-2, axis2=-1)


@settings(max_examples=settings().max_examples // 2)
@given(cases(), st.booleans())
def test_both_matrices_agree_with_explicit_arrays(case, exact):
    """At Nc = 4, where the trace structures of four legs are independent."""
    process, kinds, i, j = case
    found = basis(process, tr="1/2") if exact else basis(process, 4, exact=False)
    structures = [f"(1 + {n}*I)*{x}" for n, x in enumerate(trace_basis(process).structures())]
    arrays = [tensor(text, 4, tr="1/2").to_numpy() for text in structures]
    images = [exchanged(array, kinds, i, j, 4) for array in arrays]
    products = found.color_matrix(structures, found.correlator(i, j))
    gamma = found.in_structures(found.correlator(i, j), structures)
    if exact:
        assert gamma.charpoly() == found.correlator(i, j).charpoly()
        assert found.color_matrix(structures) * gamma == products == products.H
        products, gamma = numbers(products, 4), numbers(gamma, 4)
    np.testing.assert_allclose(
        products, [[np.vdot(c, x) for x in images] for c in arrays], atol=1e-8
    )
    close(np.tensordot(gamma.T, arrays, 1), images)


def test_the_soft_matrix_of_quarks():
    """As Kidonakis, Oderda and Sterman give it, in the singlet and octet of the t-channel."""
    found, cf = basis("q qbar > q qbar", tr="1/2"), (Nc**2 - 1) / (2 * Nc)
    gamma = found.in_structures(found.operator(SOFT, symbols="t,u"), SINGLET_AND_OCTET)
    assert gamma == sympy.Matrix([[2 * cf * t, -cf * u / Nc], [-2 * u, (2 * u - t) / Nc]])


def test_gamma_with_symbols_has_the_polynomial_of_the_operator():
    found = basis("g g > g g")
    operator = found.operator("log(t)*T1.T3 + (u + I*pi)*T1.T4", symbols="t,u")
    gamma = found.in_structures(operator, trace_basis("g g > g g"))
    assert gamma.charpoly() == operator.charpoly() and gamma != gamma.T


@pytest.mark.parametrize("exact", [True, False])
def test_any_kind_of_matrix_serves(exact):
    found, floating = (basis("q qbar > q qbar", 3, tr="1/2", exact=x) for x in (exact, False))
    general, rounded = basis("q qbar > q qbar").correlator(1, 4), floating.correlator(1, 4)
    kinds = (
        general,
        t * general,
        1.0 * general,
        rounded,
        rounded.toarray().tolist(),
        rounded.tocsr(),
    )
    for matrix in kinds:
        gamma = sympy.Matrix(found.in_structures(matrix, SINGLET_AND_OCTET)).subs(t, 1)
        close(numbers(gamma), [[0, 2 / 9], [1, -1 / 3]])
        with pytest.raises(MultipletsError, match=r"takes structure 1, T\(3,1\)\*T\(2,4\), out"):
            found.in_structures(matrix, SINGLET_AND_OCTET[0])


def test_floats_at_general_nc_leave_no_roots():
    found = basis("q qbar > q qbar", tr="1/2")
    gamma = found.in_structures(found.exchange({(1, 4): 0.5}), SINGLET_AND_OCTET)
    assert all(x.is_rational_function(Nc) for x in gamma)
    close(numbers(gamma), [[0, 1 / 9], [1 / 2, -1 / 6]])


@pytest.mark.parametrize("exact", [True, False])
def test_fewer_structures_serve_if_the_operator_stays_among_them(exact):
    found = basis("g g > g g", 3, tr="1/2", exact=exact)
    octets = ["f(1,3,x)*f(x,2,4)", "1000000*d(1,3,x)*d(x,2,4)"]
    assert np.array(found.in_structures(found.correlator(1, 3), octets), float)[0, 1] == 0
    close(np.array(found.in_structures(found.correlator(1, 3), octets), float), -1.5 * np.eye(2))
    tiny = found.exchange({(1, 3): 1, (1, 2): "1/10^7"})
    with pytest.raises(MultipletsError, match=r"takes structure 1.*color_matrix"):
        found.in_structures(tiny, octets)


@pytest.mark.parametrize("exact", [True, False])
def test_dependent_structures_have_only_scalar_products(exact):
    found, traces = basis("g g > g g", 3, tr="1/2", exact=exact), trace_basis("g g > g g")
    with pytest.raises(MultipletsError, match=r"dependent: structure 9, Tr.*color_matrix"):
        found.in_structures(found.correlator(1, 3), traces)
    general = basis("g g > g g")
    expected = numbers(general.color_matrix(traces, general.correlator(1, 3)))
    close(np.array(found.color_matrix(traces, found.correlator(1, 3)), complex), expected)
    assert found.in_structures(found.correlator(1, 3), traces[:8]).shape == (8, 8)
    two = basis("g > g g", 2, exact=exact)
    with pytest.raises(MultipletsError, match=r"structure 1, d\(1,2,3\), is zero"):
        two.in_structures(two.correlator(1, 3), ["d(1,2,3)", "f(1,2,3)"])


def test_structures_with_unlike_powers_of_tr():
    found = basis("q qbar > q qbar")
    structures = [" + ".join(SINGLET_AND_OCTET), "T(2,1)*T(3,4)"]
    gamma = found.in_structures(found.correlator(1, 4), structures)
    columns = found.expand(structures)
    assert columns * gamma == found.correlator(1, 4) * columns
    with pytest.raises(MultipletsError, match="takes structure 1"):
        found.in_structures(found.correlator(1, 4), structures[0])


def test_a_matrix_of_another_tree_is_refused():
    found, other = basis("q qbar > q qbar"), basis("q qbar > q qbar", couple="(1 3)(2 4)")
    with pytest.raises(MultipletsError, match="Ask that basis"):
        found.in_structures(other.correlator(1, 4), SINGLET_AND_OCTET)
    back = other.to(found) * other.correlator(1, 4) * found.to(other)
    gamma = other.in_structures(other.correlator(1, 4), SINGLET_AND_OCTET)
    assert found.in_structures(back, SINGLET_AND_OCTET) == gamma


def test_operators_with_divisors():
    found = basis("q qbar > q qbar")
    dipoles = found.exchange({(1, 3): 1 / (t + u), (1, 4): (1 - t) ** 2 / (t - u), (1, 2): 1})
    gamma = found.in_structures(dipoles, SINGLET_AND_OCTET)
    assert found.in_structures(dipoles.inv(), SINGLET_AND_OCTET) * gamma == sympy.eye(2)
    leaving = found.correlator(1, 4)
    nothing = (
        leaving * t / (t + u)
        + leaving * u / (t + u)
        - leaving
        + leaving / (t - u)
        - leaving * (t + u) / (t**2 - u**2)
    )
    assert found.in_structures(nothing, SINGLET_AND_OCTET[0]) == sympy.zeros(1)


def test_symbols_may_cancel_what_would_lead_out():
    found = basis("q qbar > q qbar")
    leaving = sympy.Matrix(found.correlator(1, 4))
    nothing = leaving * (t + u) ** 2 - leaving * t**2 - leaving * u * (2 * t + u)
    assert found.in_structures(nothing, SINGLET_AND_OCTET[0]).is_zero_matrix


@pytest.mark.parametrize("exact", [True, False])
@pytest.mark.parametrize("matrix", ["T1.T3", SINGLET_AND_OCTET, sympy.eye(3), np.ones((2, 1))])
def test_what_is_no_operator_of_the_basis(matrix, exact):
    with pytest.raises(MultipletsError, match="Expected a matrix of 2 by 2"):
        basis("q qbar > q qbar", 3, exact=exact).in_structures(matrix, SINGLET_AND_OCTET)
