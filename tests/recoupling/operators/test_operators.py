"""Sums of correlators, operators in the charges, channel projectors, and operator algebra."""

import sys
from concurrent.futures import ThreadPoolExecutor
from itertools import combinations
from unittest import mock

import numpy as np
import pytest
import scipy.linalg
import scipy.sparse.linalg
import sympy
from hypothesis import assume, example, given
from hypothesis import strategies as st

from multiplets import (
    TR,
    LimitError,
    MultipletsError,
    MultipletsWarning,
    Nc,
    basis,
    clear_caches,
    count,
    decompose,
    tensor,
)
from multiplets.color_bases import results
from multiplets.recoupling.linear import blockwise, floating_maps
from multiplets.testing import processes

from helpers import close, numbers
from oracles import matrices

F, D = matrices.f(3), matrices.d(3)
OPERATORS = {
    "f(a,b,c)*T1(a)*T2(b)*T3(c)": (F, [1, 2, 3]),
    "d(a,b,c)*T4(a)*T2(b)*T1(c)": (D, [4, 2, 1]),
    "f(a,b,c)*T1(a)*T1(b)*T3(c)": (F, [1, 1, 3]),
    "f(a,b,x)*f(c,e,x)*T1(a)*T2(b)*T3(c)*T4(e)": (np.tensordot(F, F, (2, 2)), [1, 2, 3, 4]),
    "f(a,c,x)*f(b,e,x)*T2(a)*T2(b)*T1(c)*T4(e)": (np.einsum("acx,bex->abce", F, F), [2, 2, 1, 4]),
    "Tr(1,2,3,4)*T1(1)*T3(2)*T1(3)*T2(4)": (matrices.trace(3, 4), [1, 3, 1, 2]),
}


@pytest.mark.parametrize("text", OPERATORS)
@pytest.mark.parametrize(
    ("process", "legs", "couple"),
    [
        ("q g > q g", "qbar g q g", "(1 3)(2 4)"),
        ("u d > d~ g", "qbar qbar qbar g", None),
        ("q q > q (q q) qbar", "qbar qbar q q q qbar", None),
    ],
)
def test_operators_equal_explicit_matrices(process, legs, couple, text):
    found, (vertex, acting) = basis(process, 3, exact=False, couple=couple), OPERATORS[text]
    vectors = images = np.array([vector.to_numpy() for vector in found])
    for leg in reversed(acting):
        images = matrices.act(matrices.representation(legs.split()[leg - 1], 3), images, leg)
    images = np.tensordot(images, vertex.T, len(acting))
    expected = vectors.reshape(len(found), -1).conj() @ images.reshape(len(found), -1).T
    close(found.operator(text).toarray(), expected)
    close(numbers(basis(process, 3, couple=couple).operator(text)), expected)


@pytest.mark.parametrize(("process", "nc"), [("3g > 4g", 3), ("c11c11 g > 10 (g 6) 6bar", 3)])
def test_color_conservation_and_the_jacobi_identity(process, nc):
    found = basis(process, nc, exact=False)
    v, last = (
        np.random.default_rng(0).normal(size=len(found)),
        len(found.correlations(np.zeros(len(found)))),
    )
    everyone = "+".join(f"T{k}(c)" for k in range(1, last + 1))
    close(found.operator(f"d(a,b,c)*T1(a)*T3(b)*({everyone})") @ v, 0)
    jacobi = "(f(a,b,x)*f(c,e,x) + f(b,c,x)*f(a,e,x) + f(c,a,x)*f(b,e,x))*T1(a)*T2(b)*T4(c)*T5(e)"
    close(found.operator(jacobi) @ v, 0)
    A, B = found.correlator(1, 2), found.correlator(2, 5)
    tripole = found.operator("I*f(a,b,c)*T1(a)*T2(b)*T5(c)")
    assert abs(tripole @ v).max() > 0.1
    close((A @ B - B @ A) @ v, -tripole @ v)
    close(found.operator("(T1(a)*T2(a))^2 + 2") @ v, A @ A @ v + 2 * v)


def test_exact_operators_at_general_nc():
    found = basis("q g > q g")
    assert found.operator("T1(a)*T4(a)") == found.correlator(1, 4)
    commutator = found.operator("I*f(a,b,c)*T2(a)*T2(b)*T3(c)")
    assert commutator == -TR * Nc * found.correlator(2, 3)
    projected = found.operator("P[1](a,b,c,e)*T1(a)*T1(b)*T2(c)*T2(e)")
    assert projected == 2 * TR**2 * sympy.eye(3)


@given(processes(6), st.integers(2, 3), st.data())
def test_exchange_and_correlations_are_sums_of_correlators(process, nc, data):
    found, rng = basis(process, nc, exact=False), np.random.default_rng(0)
    legs = range(1, len(process.incoming.legs + process.outgoing.legs) + 1)
    v = rng.normal(size=len(found)) + 1j * rng.normal(size=len(found))
    pairs = data.draw(st.lists(st.tuples(*[st.sampled_from(legs)] * 2), min_size=1, unique=True))
    weights = {pair: complex(*rng.normal(size=2)) for pair in pairs}
    close(
        found.exchange(weights) @ v, sum(w * (found.correlator(*k) @ v) for k, w in weights.items())
    )
    expected = [[np.vdot(v, found.correlator(i, j) @ v) for j in legs] for i in legs]
    close(found.correlations(v), expected)
    close(found.correlations(np.transpose([v, 2 * v]))[:, :, 1], 4 * np.array(expected))


@given(processes(7), st.integers(2, 4), st.data())
def test_small_bases_exchange_as_large_ones_do(process, nc, data):
    """Whichever side of the hand-over a basis is on, it is also taken to the other."""
    found = basis(process, nc, exact=False)
    legs = st.integers(1, len(process.incoming.legs + process.outgoing.legs) or 1)
    assume(len(found) < 400 and process.incoming.legs + process.outgoing.legs)
    numbers = st.sampled_from([1, -1, 0.3, 2j, 1e-3 - 1j])
    weights = data.draw(st.dictionaries(st.tuples(legs, legs), numbers, max_size=5))
    with mock.patch.object(results, "_DENSE_UP_TO", 400):
        kept = found.exchange(weights)
    with mock.patch.object(results, "_DENSE_UP_TO", 0):
        scheduled = found.exchange(weights)
    assert kept.dtype == scheduled.dtype == kept.toarray().dtype
    close(kept.toarray(), scheduled.toarray())
    close((kept.H @ kept).tocsr().toarray(), (scheduled.H @ scheduled).toarray())


def test_symbols_as_weights_and_coefficients():
    t, u = sympy.symbols("t u", real=True)
    found = basis("e+ q qbar > q qbar")
    total = found.exchange({(2, 3): t, (2, 4): t, (5, 2): t + u / 2, (3, 3): "1/CF"})
    rest = u / 2 * found.correlator(2, 5) + (1 - t * TR * (Nc - 1 / Nc)) * sympy.eye(2)
    assert (total - rest).applyfunc(sympy.simplify).is_zero_matrix
    values = found.correlations([t, 0])
    assert values.row(0).is_zero_matrix
    assert values[1, 2] == t**2 * found.correlator(2, 3)[0, 0]


def test_correlations_of_a_baryon_with_colorless_legs():
    close(basis("q q q h", 3, exact=False).correlations([1])[0], [4 / 3, -2 / 3, -2 / 3, 0])


@pytest.mark.parametrize(
    ("process", "legs", "product", "couple"),
    [
        ("g g > g g g", [1, 3], "g g", None),
        ("q q > q q g", [2, 1], "q q", "(1 3)(2 4) 5"),
        ("q g > q g g", [1, 4, 5], "q g g", None),
        ("q 27 > (q 10) 10bar", [3, 5], "q 10bar", None),
        ("q^4 qbar", [1, 2, 4], "q^3", None),
    ],
)
def test_channel_projectors_sum_to_one(process, legs, product, couple):
    found, total = basis(process, 3, exact=False, couple=couple), 0
    square = found.exchange({(i, j): 1 for i in legs for j in legs})
    for multiplet in decompose(product, 3):
        P = found.projector(legs, multiplet.name())
        close((square @ P).toarray(), float(multiplet.casimir(tr="1/2")) * P.toarray())
        total += P
    close(total.toarray(), np.eye(len(found)))


def test_a_projector_picks_the_labels_of_its_channel():
    t = basis("g g > g g", couple="(1 3)(2 4)")
    picked = t.projector([1, 3], "10")
    assert picked == sympy.diag(*(int(label == "10;10") for label in t.labels()))
    assert picked == t.projector([2, 4], "10bar")
    s = basis("q q > q q")
    assert s.projector([1, 2], "3bar") == s.projector([3, 4], "3bar") == sympy.diag(1, 0)
    with pytest.warns(MultipletsWarning, match="only as outgoing"):
        assert s.projector([1, 2], "6bar") == sympy.diag(0, 1)


@pytest.mark.parametrize("exact", [True, False])
def test_odd_operators_are_not_cut_down_to_the_even_vectors(exact):
    even = basis("g g > g g", 3, c_even=True, exact=exact)
    assert even.projector([1, 3], "27").shape == (5, 5)
    assert even.operator("f(a,b,c)*T1(a)*T2(b)*T3(c)").shape == (5, 5)
    with pytest.raises(MultipletsError, match="not even"):
        even.projector([1, 3], "10")
    with pytest.raises(MultipletsError, match="not even"):
        even.operator("d(a,b,c)*T1(a)*T2(b)*T3(c)")


def test_operators_stay_operators():
    found = basis("g g > q qbar g", 3, exact=False)
    A, B = found.correlator(1, 2), found.operator("f(a,b,c)*T1(a)*T3(b)*T5(c)")
    a, b = A.toarray(), B.toarray()
    for operator, array in [
        (sum([A, B]), a + b),
        (A - 2 * B / 4, a - b / 2),
        (np.float64(3) * A * 1j, 3j * a),
        (-A @ B, -a @ b),
        (A**3, a @ a @ a),
        ((A @ B).T, (a @ b).T),
        ((1j * A @ B).H, (1j * a @ b).conj().T),
    ]:
        assert type(operator) is type(A)
        assert operator.dtype == array.dtype
        close(operator.toarray(), array)
        close(operator @ a, array @ a)
        close(a[0] @ operator, a[0] @ array)
    close(scipy.linalg.expm(A + B), scipy.linalg.expm(a + b))
    close(A + np.eye(len(a)), a + np.eye(len(a)))


def test_an_operator_never_gives_its_argument_back():
    v = np.ones(2)
    assert not np.shares_memory(basis("q q > q q", 3, exact=False).swap(1, 1) @ v, v)


@pytest.mark.parametrize("piece", [16, 2**15])
def test_blockwise_operators_equal_stored_ones(monkeypatch, piece):
    found = basis("q g g > (q g) g", 3, exact=False)
    v = np.random.default_rng(0).normal(size=(len(found), 3))
    operators = [found.correlator(i, j) for i, j in combinations((1, 3, 4, 6), 2)]
    operators += [found.emission(2), found.projector([1, 5], "15")]
    stored = [operator @ v for operator in operators]
    monkeypatch.setattr(blockwise, "_PIECE", piece)
    monkeypatch.setattr(floating_maps, "prepared", blockwise.Blockwise)
    for operator, expected in zip(operators, stored):
        close(operator @ v, expected)
        close(operator @ (1j * v[:, 0]), 1j * expected[:, 0])


@pytest.mark.parametrize(
    ("process", "expression"),
    [
        ("3g > 3g", "f(1,4,x)*f(x,y,z)*f(y,2,6)*d(z,5,3)"),
        ("2g > 3g", "f(1,a,b)*f(3,b,c)*d(2,c,e)*f(5,e,h)*f(4,h,a)"),
        ("q g > q g g", "T(2,x,4,3,1)*f(x,5,y)*Tr(y,a,a) + T(a,5,2,a,4,3,1)*Tr(b,b)*Tr()"),
        ("q qbar > q qbar", "(T(a,2,1)*T(a,3,4) + T(2,4)*T(3,1)/Nc)*T(b,b,i,i)"),
        ("2g > 2g", "f(a,b,c)*f(a,b,c)*delta(1,3)*delta(x,x)*Tr(2,4) + f(a,a,1)*Tr(2,3,4)"),
        ("2g > 2g", "P[27](1,2,3,4) + Tr(1,2,3)*Tr(4)"),
    ],
)
def test_a_network_expands_as_its_traces_do(process, expression):
    found = basis(process, 3, exact=False)
    reduced = tensor(expression, 3)
    close(found.expand(expression), [complex(v.scalar_product(reduced)) for v in found])
    if len(found) < 20:
        assert basis(process).expand(expression) == basis(process).expand(tensor(expression))


def test_a_delta_takes_its_kind_from_the_process():
    found = basis("u~ u")
    assert found.expand("Identity(1,2)") == found.expand("delta(1,2)") == found.expand("T(2,1)")


@pytest.mark.parametrize(
    ("ask", "message"),
    [
        (lambda b: b.operator("T1(a)"), "no free index"),
        (lambda b: b.operator("T1(a)*T7(a)"), "no colored leg 7"),
        (lambda b: b.projector([1, 2], "27"), "hold no 27"),
        (lambda b: b.projector([1, 1], "8"), "different legs"),
        (lambda b: b.exchange({(1, 2): sympy.Symbol("w")}), "exact basis"),
        (lambda b: b.exchange([1, 2]), "pairs of legs"),
        (lambda b: b.correlations([1, 2]), "has 3 coefficients"),
        (lambda b: b.correlator(1, 2) @ np.ones(4), "has 3 columns"),
        (lambda b: b.correlator(1, 2) + b.emission(1), "Cannot add"),
        (lambda b: b.correlator([1], 2), "no colored leg"),
        (lambda b: b.correlator(1, 2) @ [1, 2, None], "arrays of numbers"),
        (lambda b: b.correlator(1, 2) @ np.ones((3, 3, 3)), "has 3 columns"),
        (lambda b: b.correlator(1, 2) / b.correlator(1, 2), "by a number only"),
        (lambda b: sympy.Symbol("w") * b.correlator(1, 2), "exact basis"),
        (lambda b: b.correlations([[1], [1, 2], [1]]), "arrays of numbers"),
    ],
)
def test_bad_requests(ask, message):
    with pytest.raises(MultipletsError, match=message):
        ask(basis("q g > q g", 3, exact=False))


def test_exact_correlations_at_general_nc():
    found, x = basis("g g > g g"), sympy.Symbol("x")
    v, w = found.expand("f(1,2,a)*f(a,3,4)"), found.expand("Tr(1,3,2,4)")
    norm = 4 * TR**2 * Nc**2 * (Nc**2 - 1)
    expected = -TR * Nc * norm * sympy.Matrix([[-2, 1, sympy.S.Half, sympy.S.Half]])
    assert (found.correlations(v).row(0) - expected).expand().is_zero_matrix
    assert found.correlations(w).atoms(sympy.conjugate) == set()
    mixed = found.correlations(x * v + w).subs(x, 1 + 2 * sympy.I)
    floating = basis("g g > g g", 2, exact=False)
    vector = floating.expand("(1 + 2*I)*f(1,2,a)*f(a,3,4) + Tr(1,3,2,4)")
    close(numbers(mixed, 2), floating.correlations(vector))


def test_weights_take_the_nc_and_tr_of_the_basis():
    x = sympy.Symbol("x")
    weight = sympy.I * sympy.pi * Nc + TR * sympy.log(Nc)
    found, floating = (basis("q g > q g", 3, tr="1/2", exact=exact) for exact in (True, False))
    assert found.exchange({(1, 4): x * Nc * TR}) == 3 * x / 2 * found.correlator(1, 4)
    expected = (3j * np.pi + np.log(3) / 2) * floating.correlator(1, 4).toarray()
    close(np.array(found.exchange({(1, 4): weight}), complex), expected)
    close(floating.exchange({(1, 4): weight}).toarray(), expected)


def test_operators_meet_other_matrices_and_numbers():
    found = basis("q g > q g", 3, exact=False)
    A = found.correlator(1, 4)
    a = A.toarray()
    sparse = scipy.sparse.csr_array(a)
    for total in A + sparse, sparse + A, 3 * A - sparse, +A * np.array(2.0), 2 * A + 0j:
        close(total.toarray(), 2 * a)
    close(A + a.tolist(), 2 * a)
    close((sympy.I * A / sympy.sqrt(2)).toarray(), 1j * a / 2**0.5)
    close((A + scipy.sparse.linalg.aslinearoperator(a)) @ a, 2 * a @ a)
    close(scipy.sparse.linalg.eigsh(A, 1)[0], [-1.5])
    assert found.correlations(np.ones((3, 0))).shape == (4, 4, 0)
    close(found.projector(np.array([1, 2]), "15").toarray(), np.diag([0, 0, 1]))


def test_a_dynkin_label_names_a_channel_at_general_nc():
    assert basis("q q > q q").projector([1, 2], "(0,1)") == sympy.diag(1, 0)


def test_an_exact_quadrupole_on_all_legs_but_one():
    """No matrix is formed in the larger spaces that its gluons make."""
    text = "f(a,b,x)*f(c,e,x)*T1(a)*T2(b)*T3(c)*T4(e)"
    exact = basis("q g > q g g", 3).operator(text)
    close(numbers(exact), basis("q g > q g g", 3, exact=False).operator(text).toarray())


@pytest.mark.parametrize(
    "ask",
    [
        lambda b: b.operator("(T1(a)*delta(a,b)*(T2(b) + T3(b) + T4(b)))^8"),
        lambda b: b.operator("P[27,64](a,b,c,e,h,k)*T1(a)*T2(b)*T3(c)*T4(e)*T1(h)*T2(k)"),
        lambda _: basis("g g", 3, exact=False).swap(1, 2) ** 10**9,
        lambda _: basis("1000 1000 > g 1000 1000", 3, exact=False).correlations(
            np.ones(count("1000 1000 > g 1000 1000", 3).vectors)
        ),
        lambda _: basis("4g > 3g", 3).correlations(sympy.symbols("x:702")),
    ],
)
def test_huge_requests(ask):
    with pytest.raises(LimitError):
        ask(basis("g g > g g"))


def test_threads_share_a_basis():
    def work(k):
        return found.correlator(1 + k % 3, 4 + k % 4) @ v

    found = basis("q g qbar > g q g qbar", 5, exact=False)
    v = np.random.default_rng(0).normal(size=len(found))
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(6) as pool:
            images = list(pool.map(work, range(12)))
    finally:
        sys.setswitchinterval(interval)
    close(
        [v @ image for image in images],
        [found.correlations(v)[k % 3, 3 + k % 4] for k in range(12)],
    )


FACTORS = "T1(a) T2(a) T1(b) T4(b) T3(c) T9(a) f(a,b,c) d(a,b,c) Tr(a,b) T(a,i,j) T(b,j,i) Nc 2"
WORDS = [*FACTORS.split(), "delta(a,b)", "P[8a](a,b,c,c)", "Epsilon(i,j,k)", *"()+-/", "^2"]


@given(st.lists(st.sampled_from(WORDS), max_size=7))
@example(["T1(a)", "(", "T2(a)", "T4(b)", "+", "T4(a)", "T1(b)", ")", "T1(b)"])
def test_any_text_gives_one_operator_or_our_error(words):
    text = " ".join(words)
    try:
        exact = basis("q g > q g", 3).operator(text)
    except MultipletsError as error:
        assert str(error)
    else:
        close(numbers(exact), basis("q g > q g", 3, exact=False).operator(text).toarray())


def test_large_spaces_go_block_by_block(monkeypatch):
    def correlator():
        clear_caches()
        return basis("q g g > q g g", 3, exact=False).correlator(1, 6)

    stored = correlator().toarray()
    monkeypatch.setattr(floating_maps, "_STORED_UP_TO", len(stored) - 1)
    operator = correlator()
    close(operator @ np.eye(len(stored)), stored)
    assert blockwise.Blockwise in map(type, floating_maps.prepared.cache.values())
    close(operator.tocsr().toarray(), stored)
    clear_caches()
