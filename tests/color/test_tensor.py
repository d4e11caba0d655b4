import pickle
from fractions import Fraction

import numpy as np
import pytest
import sympy
from flint import fmpz_poly
from hypothesis import given
from hypothesis import strategies as st

from multiplets import TR, MultipletsError, Nc, tensor, trace_basis
from multiplets.color.traces import polynomials

from oracles import matrices


@pytest.mark.parametrize(
    ("expression", "value"),
    [
        ("Tr(a,a,b,b)", "Nc*CF^2"),
        ("T(a,a,i,j)", "CF*T(i,j)"),
        ("Tr(a,b,c) - Tr(c,b,a) - I*TR*f(a,b,c)", "0"),
        ("Tr(a,b,c)*Tr(b,a,c)", "TR^3*(Nc^2-1)*(Nc^2-2)/Nc"),
        ("f(a,c,d)*f(b,c,d)", "CA*delta(a,b)"),
        ("f(a,b,x)*f(x,c,d) + f(b,c,x)*f(x,a,d) + f(c,a,x)*f(x,b,d)", "0"),
        ("Tr(a)", "0"),
        ("Tr()", "Nc"),
        ("T(-1,1,2)*T(-1,2,1)", "Nc*CF"),
        ("d(a,b,c)^2", "2*TR*(Nc^2-1)*(Nc^2-4)/Nc"),
        ("-2^2^-1", "-sqrt(2)"),
        ("0 + T(i,j) - 0", "T(i,j)"),
        ("1/2*Nc", "0.5*Nc"),
        ("sqrt(-4)", "2*I"),
        ("Tr(a,a)^2", "(Nc*CF)^2"),
    ],
)
def test_identities(expression, value):
    assert str(tensor(expression)) == str(tensor(value))


@st.composite
def networks(draw):
    """A product of lines and vertices, each with its indices, some of which are summed."""
    kinds = draw(
        st.lists(
            st.sampled_from(["f", "d", "Tr2", "Tr4", "T0", "T1", "T2"]), min_size=1, max_size=4
        )
    )
    sizes = [3 if kind in "fd" else int(kind[-1]) for kind in kinds]
    lines = sum(kind[0] == "T" and kind[1] != "r" for kind in kinds)
    free = min(sum(sizes), draw(st.integers(0, 1)) * 2 + sum(sizes) % 2)
    gluons = iter(
        draw(st.permutations([*"abc"[:free], *"ABCDEFGH"[: (sum(sizes) - free) // 2] * 2]))
    )
    open_lines = min(lines, draw(st.integers(0, 2)))
    summed = "wxyz"[: lines - open_lines]
    rows, columns = (
        iter(draw(st.permutations([*ends[:open_lines], *summed]))) for ends in ("ik", "jl")
    )
    return [
        (
            kind.rstrip("0124"),
            [next(gluons) for _ in range(size)]
            + ([next(rows), next(columns)] if kind[:-1] == "T" else []),
        )
        for kind, size in zip(kinds, sizes)
    ]


def text(factors, rename=str):
    return "*".join(f"{name}({','.join(map(rename, indices))})" for name, indices in factors)


@given(networks(), st.integers(2, 3))
def test_reduction_agrees_with_explicit_matrices(factors, nc):
    def array(name, n):
        return (
            {"f": matrices.f, "d": matrices.d}[name](nc)
            if name in "fd"
            else matrices.trace(nc, n)
            if name == "Tr"
            else matrices.line(nc, n - 2)
        )

    subscripts = ",".join("".join(indices) for _, indices in factors)
    expected = np.einsum(
        subscripts, *(array(name, len(indices)) for name, indices in factors), optimize=True
    )
    general = tensor(text(factors))
    general = tensor(general, indices=general.indices)  # sorted, as einsum takes them
    np.testing.assert_allclose(general.to_numpy(nc), expected, atol=1e-10)
    assert tensor(text(factors), nc) == general.at(nc)
    assert tensor(text(factors, lambda k: k if k in "abcijkl" else f"s_{k}")) == general
    assert tensor(str(general)) == general or general.is_zero()


def random_tensor(process, seed, nc=None):
    rng = np.random.default_rng(seed)
    pieces = (
        f"({rng.integers(-3, 4)}*Nc + {rng.integers(1, 4)}*I)*{s}"
        for s in trace_basis(process).structures()
    )
    return tensor("+".join(pieces), nc)


@pytest.mark.parametrize("process", ["g g > g g", "q g > q g", "q qbar g > q qbar g"])
def test_matrix_algebra_agrees_with_numpy(process):
    a, b = random_tensor(process, 1), random_tensor(process, 2)
    size = int(np.sqrt(a.to_numpy(3).size))
    x, y = a.to_numpy(3).reshape(size, size), b.to_numpy(3).reshape(size, size)

    def number(value):
        return complex(value.subs({Nc: 3, TR: sympy.S.Half}))

    np.testing.assert_allclose((a @ b).to_numpy(3).reshape(size, size), x @ y, atol=1e-9)
    np.testing.assert_allclose(a.dagger().to_numpy(3).reshape(size, size), x.conj().T, atol=1e-9)
    np.testing.assert_allclose(
        (a - 2 * b).conjugate().to_numpy(3).ravel(), (x - 2 * y).conj().ravel(), atol=1e-9
    )
    np.testing.assert_allclose(
        a.permute({1: 2, 2: 1}).to_numpy(3), a.to_numpy(3).swapaxes(0, 1), atol=1e-9
    )
    assert number(a.trace()) == pytest.approx(np.trace(x))
    assert number(a.scalar_product(b)) == pytest.approx(np.vdot(x, y))


def test_tensor_product_and_charge_conjugation():
    a, b = tensor("Tr(1,2,3,4)"), tensor("T(1,2)")
    np.testing.assert_allclose(
        a.kron(b).to_numpy(2).reshape(18, 18),
        np.kron(matrices.trace(2, 4).reshape(9, 9), np.eye(2)),
    )
    assert tensor("f(1,2,3)").charge_conjugate() == tensor("f(1,2,3)")
    assert tensor("I*d(1,2,3)").charge_conjugate() == tensor("-I*d(1,2,3)")
    assert tensor("T(a,i,j)").charge_conjugate() == tensor("-T(a,j,i)")


def test_gell_manns_structure_constants():
    f, d = tensor("f(1,2,3)").to_numpy(3), tensor("d(1,2,3)").to_numpy(3)
    assert [f[0, 1, 2], f[0, 3, 6], f[0, 4, 5], f[3, 4, 7], d[7, 7, 7]] == pytest.approx(
        [1, 0.5, -0.5, 3**0.5 / 2, -(3**-0.5)]
    )


def test_equality_allows_for_the_overcomplete_basis():
    traces = "Tr(1,2,3,4)+Tr(1,2,4,3)+Tr(1,3,2,4)+Tr(1,3,4,2)+Tr(1,4,2,3)+Tr(1,4,3,2)"
    pairs = "Tr(1,2)*Tr(3,4)+Tr(1,3)*Tr(2,4)+Tr(1,4)*Tr(2,3)"
    assert [tensor(traces, nc) == tensor(pairs, nc) for nc in (2, 3, 4, None)] == [
        True,
        True,
        False,
        False,
    ]
    assert tensor("d(a,b,c)", 2) == 0 != tensor("d(a,b,c)", 3)


def test_numbers_and_sympy():
    x = tensor("T(a,i,j)")
    assert (
        Nc * x / TR + x * Fraction(1, 2)
        == tensor("(Nc/TR + 1/2)*T(a,i,j)")
        == pickle.loads(pickle.dumps(x)) * "Nc/TR + 1/2"
    )
    y = tensor("f(1,2,x)*f(x,c,d)*sqrt(Nc)")
    assert tensor(y.to_sympy()) == y == eval(repr(y))
    assert tensor("Tr(a,a)").to_sympy().expand() == (TR * (Nc**2 - 1)).expand()
    assert x.coefficients() == {"T(a,i,j)": 1}


@pytest.mark.parametrize(
    "bad",
    [
        lambda: tensor("T(i,j)*T(i,k)"),
        lambda: tensor("Tr(i,j)*T(i,j)"),
        lambda: tensor("1/T(i,j)"),
        lambda: tensor("1/(Nc-3)").at(3),
        lambda: tensor("1/(Nc-3)", 3),
        lambda: tensor("Nc", 3) + tensor("Nc", 4),
        lambda: tensor("T(i,j)") * 0.5,
        lambda: tensor("T(i,j)").to_numpy(),
        lambda: tensor("f(1,2,3)").trace(),
        lambda: tensor("sqrt(1+TR)"),
        lambda: tensor("2^Nc"),
        lambda: tensor("T(i,j)^3"),
        lambda: tensor(None),
        lambda: tensor(Nc / 3.0),
        lambda: tensor("CF", tr=1 / 3),
    ],
)
def test_what_has_no_answer(bad):
    with pytest.raises(MultipletsError):
        bad()


def test_trace_basis_and_its_scalar_products():
    found = trace_basis("q g > q g g")
    arrays = np.array([structure.to_numpy(3).ravel() for structure in found])
    products = np.array(found.scalar_products().subs({Nc: 3, TR: sympy.S.Half}), float)
    assert len(found) == 11
    np.testing.assert_allclose(products, arrays.conj() @ arrays.T, atol=1e-10)


@given(
    st.lists(
        st.lists(
            st.sampled_from([0, 1, -3, 2**30, -(2**31), 2**62, -(2**63), 2**70]),
            min_size=3,
            max_size=3,
        ),
        min_size=1,
        max_size=4,
    ),
    st.lists(st.sampled_from([1, -2, 2**31, 2**64]), min_size=1, max_size=3),
)
def test_machine_integers_never_overflow(columns, factor):
    values = np.array(columns, object).T
    for dtype in np.int32, np.int64:
        if np.iinfo(dtype).min <= values.min() and values.max() <= np.iinfo(dtype).max:
            values = values.astype(dtype)
            break
    exact, factor = list(map(fmpz_poly, columns)), fmpz_poly(factor)
    scaled = polynomials.times(values, factor)
    divisor, rest = polynomials.primitive(scaled)
    assert [divisor * polynomials.poly(column) for column in rest.T] == [factor * p for p in exact]
    assert list(map(polynomials.poly, polynomials.outer(values, values).T)) == [
        p * q for p in exact for q in exact
    ]
    assert polynomials.dot(values, values) == sum(p * p for p in exact)


def test_equal_tensors_hash_alike_across_groups():
    general = tensor("(4 - Nc)*f(a,b,c)")
    for equal in tensor("f(a,b,c)", 3, indices=("c", "b", "a")), tensor("0", 4):
        assert general == equal and hash(general) == hash(equal)
