import random
from functools import reduce
from operator import mul

import numpy as np
import pytest
import sympy

from multiplets import TR, LimitError, MultipletsError, Nc, Tensor, tensor
from multiplets.base.exact_numbers import NC, ColorGroup
from multiplets.color.tensor import value_of, vertex, with_order
from multiplets.color.traces import norms

from oracles import networks


def built(factors, nc=None):
    return reduce(
        mul, (vertex(name, indices, ColorGroup(nc)) for name, indices in factors), tensor(1)
    )


def product(text, nc=None):
    """Factors such as `K6:mij`, with one letter an index."""
    return built([word.split(":") for word in text.split()], nc)


def number(value, nc):
    return complex(value.subs({Nc: nc, TR: sympy.S.Half}))


def close(found, expected):
    np.testing.assert_allclose(found, expected, atol=1e-9)


@pytest.mark.parametrize("nc", [2, 3, 4])
@pytest.mark.parametrize("seed", range(40))
def test_random_networks_agree_with_explicit_matrices(nc, seed):
    draw = random.Random(seed)
    factors, free = networks.random_network(draw, nc)
    expected, found = networks.evaluate(factors, nc, free), built(factors)
    close(found.to_numpy(nc), expected)
    close(found.conjugate().to_numpy(nc), expected.conj())
    fixed = found.at(nc)
    assert number(fixed.scalar_product(fixed), nc) == pytest.approx(np.vdot(expected, expected))
    assert fixed.is_zero() == norms.vanishes(value_of(fixed)) == np.allclose(expected, 0)
    assert built(draw.sample(factors, len(factors)), nc) == fixed
    # What is spelled out is the same tensor, to the oracle and to the package.
    total = np.zeros_like(expected, complex)
    for structure, value in value_of(fixed).coefficients():
        spelled = [(factor.name, factor.indices) for factor in structure]
        total += number(value.sympy(), nc) * (networks.evaluate(spelled, nc, free) if free else 1)
        assert not free or list(built(spelled, nc).coefficients().values()) == [1]
    close(total, expected)


@pytest.mark.parametrize(
    ("factors", "text"),
    [
        ("Epsilon:jik", "-Epsilon(i,j,k)"),
        ("Epsilon:ijk EpsilonBar:ijk", "6"),
        ("Epsilon:ijk EpsilonBar:ilm", "T(j,l)*T(k,m) - T(j,m)*T(k,l)"),
        ("Epsilon:abcdefghijkl EpsilonBar:bacdefghijkl", "-479001600"),
        ("Epsilon:lmn Epsilon:ijk", "Epsilon(i,j,k)*Epsilon(l,m,n)"),
        ("T:aix Epsilon:xjk", "T(a,i,-1)*Epsilon(-1,j,k)"),
        ("K6:mji", "K6(m,i,j)"),
        ("K6:mij K6Bar:nji", "T6(m,n)"),
        ("K6:mij Epsilon:ijk", "0"),
        ("K6Bar:mij K6:mkl", "1/2*T(i,k)*T(j,l) + 1/2*T(i,l)*T(j,k)"),
        ("T6:mm", "Nc*(Nc + 1)/2"),
        ("T6:amn", "2*K6(m,-1,-2)*T(a,-1,-3)*K6Bar(n,-3,-2)"),
    ],
)
def test_written_forms(factors, text):
    assert str(product(factors)) == text


def test_the_sextets_index_and_casimir():
    assert product("T6:amn T6:bnm") == tensor("(Nc + 2)*Tr(a,b)")
    assert product("T6:aamn") == product("T6:mn") * "2*TR*(Nc - 1)*(Nc + 2)/Nc"
    assert product("T6:abmn") - product("T6:bamn") == product("f:abc T6:cmn") * "I"


def test_identities_that_only_the_norm_can_see():
    assert Tensor.sum(map(product, ["T:aix Epsilon:xjk", "T:ajx Epsilon:ixk"])) == -product(
        "T:akx Epsilon:ijx"
    )
    schouten = [product(f"Epsilon:{a} Epsilon:{b}") for a, b in [("ij", "kl"), ("ik", "lj")]]
    assert Tensor.sum(schouten) == -product("Epsilon:il Epsilon:jk") != schouten[0]


def test_summed_indices_avoid_the_free_ones():
    found = built([("T", (-2, -1, 5)), ("Epsilon", (5, 1, 2))])
    assert str(found) == "T(-2,-1,-3)*Epsilon(-3,1,2)"


def test_matrix_operations():
    a = built([("T6", (9, 1, 3)), ("T", (9, 2, 4))]) + built([("T6", (1, 3)), ("T", (2, 4))]) * "I"
    b = built([("K6", (1, 7, 8)), ("Epsilon", (7, 2, 9)), ("K6Bar", (3, 8, 6)), ("T", (5, 4))])
    b *= built([("EpsilonBar", (6, 5, 9))])
    x, y = a.to_numpy(3).reshape(18, 18), b.to_numpy().reshape(18, 18)
    close((a @ b).to_numpy().reshape(18, 18), x @ y)
    close(a.dagger().to_numpy(3).reshape(18, 18), x.conj().T)
    close(a.kron(product("T6:mn")).to_numpy(3).reshape(108, 108), np.kron(x, np.eye(6)))
    assert number(b.trace(), 3) == pytest.approx(np.trace(y))
    assert number(a.scalar_product(b), 3) == pytest.approx(np.vdot(x, y))


def test_charge_conjugation():
    assert product("T6:amn").charge_conjugate() == -product("T6:anm")
    assert product("Epsilon:ijk").charge_conjugate() == product("EpsilonBar:ijk")
    assert product("K6:mij").charge_conjugate() == product("K6Bar:mij")


def test_an_epsilon_fixes_nc():
    found = product("Epsilon:ijk")
    assert found.nc == 3
    assert str(found * NC) == str(tensor("Nc") * found) == "3*Epsilon(i,j,k)"
    assert found.to_sympy() == sympy.Function("Epsilon")(*sympy.symbols("i j k"))


@pytest.mark.parametrize(
    ("factors", "nc", "message"),
    [
        ("Epsilon:ijk", 4, "has 3 where Nc = 4"),
        ("Epsilon:i", None, "at least 2 indices, not 1"),
        ("Epsilon:ij Epsilon:klm", None, "Nc = 2 with Nc = 3"),
        ("Epsilon:iij", None, "used as a row and as a row"),
        ("K6:mi", None, "takes 3 indices, not 2"),
        ("K6:mij T:km", None, "sextet delta"),
        ("T6:aaamn", None, "more than twice"),
        ("K3:mij", None, "Unknown"),
    ],
)
def test_what_has_no_answer(factors, nc, message):
    with pytest.raises(MultipletsError, match=message):
        product(factors, nc)


def test_a_huge_determinant_is_refused_before_it_is_expanded():
    with pytest.raises(LimitError, match="Epsilon and an EpsilonBar"):
        product("Epsilon:abcdefghijkl EpsilonBar:ABCDEFGHIJKL")


@pytest.mark.parametrize("nc", [2, 3, 4])
@pytest.mark.parametrize("seed", range(100, 120))
def test_str_repr_and_sympy_read_back(nc, seed):
    factors, free = networks.random_network(random.Random(seed), nc)
    found = built(factors)
    if found.coefficients():
        for back in tensor(str(found), found.nc), eval(repr(found)), tensor(found.to_sympy()):
            assert back == found
        assert eval(repr(with_order(found, free[::-1]))).indices == tuple(free[::-1])
