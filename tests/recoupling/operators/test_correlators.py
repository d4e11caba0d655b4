from itertools import combinations, cycle, product

import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st
from scipy.sparse.linalg import LinearOperator

from multiplets import (
    TR,
    MultipletsError,
    Nc,
    Process,
    Tensor,
    basis,
    decompose,
    six_j,
    tensor,
    trace_basis,
)
from multiplets.testing import multiplets, processes

from helpers import close, numbers
from oracles import matrices

CONJUGATE = {"q": "qbar", "qbar": "q", "g": "g"}


def outgoing_kinds(found):
    words = {((1,), ()): "q", ((), (1,)): "qbar", ((1,), (1,)): "g"}
    process = found.process
    return [CONJUGATE[words[leg]] for leg in process.incoming.legs] + [
        words[leg] for leg in process.outgoing.legs
    ]


def all_processes(legs, every_arrow=False):
    """Every order of partons along the chain. Vectors and operators depend on nothing else, and
    the arrow only numbers the legs, so by default it takes one place in each order."""
    orders = (k for k in product(CONJUGATE, repeat=legs) if k.count("q") == k.count("qbar"))
    for number, kinds in enumerate(orders):
        for cut in range(legs + 1) if every_arrow else [number % (legs + 1)]:
            yield " ".join([*(CONJUGATE[kind] for kind in kinds[cut:][::-1]), ">", *kinds[:cut]])


def emit(vector, kind, leg):
    """T^x on one leg, by the tensor algebra."""
    charge = {"q": "T(x,{},y)", "qbar": "-T(x,y,{})", "g": "I*f({},x,y)"}[kind]
    return vector.permute({leg: "y"}) * tensor(charge.format(leg))


@pytest.mark.parametrize("legs", range(2, 7))
def test_every_process_agrees_with_its_explicit_vectors(legs):
    """At Nc = 6, where no vector vanishes. Signs included."""
    pairs = cycle(combinations(range(1, legs + 1), 2))
    for process, (i, j) in zip(all_processes(legs, every_arrow=legs < 6), pairs):
        found = basis(process, 6, exact=False)
        weights, kinds = np.arange(1, len(found) + 1), outgoing_kinds(found)
        state = Tensor.sum(vector * int(w) for vector, w in zip(found, weights))
        exchanged = emit(emit(state, kinds[i - 1], i), kinds[j - 1], j)
        expected = np.transpose([weights, found.correlator(i, j) @ weights])
        np.testing.assert_allclose(
            found.expand([state, exchanged]), expected, atol=1e-8, err_msg=process
        )


def check_against_arrays(process, nc, **options):
    found = basis(process, nc, exact=False, **options)
    kinds, vectors = outgoing_kinds(found), np.array([vector.to_numpy() for vector in found])
    coefficients = np.random.default_rng(0).normal(size=len(found))
    state = np.tensordot(coefficients, vectors, 1)
    emitted = [
        matrices.act(matrices.representation(kind, nc), state, k) for k, kind in enumerate(kinds)
    ]

    def components(array):
        return np.tensordot(vectors.conj(), array, len(kinds))

    for i, j in combinations(range(len(kinds)), 2):
        exchanged = np.trace(
            matrices.act(matrices.representation(kinds[j], nc), emitted[i], j), axis1=-2, axis2=-1
        )
        close(found.correlator(i + 1, j + 1) @ coefficients, components(exchanged))
        if kinds[i] == kinds[j]:
            close(found.swap(i + 1, j + 1) @ coefficients, components(state.swapaxes(i, j)))
    if len(kinds) < 6:
        larger = np.array([vector.to_numpy() for vector in found.with_gluon()])
        for i, array in enumerate(emitted):
            close(np.tensordot(found.emission(i + 1) @ coefficients, larger, 1), array)


@pytest.mark.parametrize("legs", range(2, 7))
def test_operators_equal_explicit_generators_for_every_order_of_partons(legs):
    for process in all_processes(legs):
        check_against_arrays(process, 3 if legs < 5 else 2)


@pytest.mark.parametrize(
    ("process", "options"),
    [
        ("q qbar > (q qbar) (qbar q)", {}),
        ("(qbar q) > g (q qbar)", {}),
        ("q g > q g g", {}),
        ("q g qbar > q g qbar", {}),
        ("g g > g g", {"c_even": True}),
    ],
)
def test_operators_with_brackets_and_even_vectors(process, options):
    check_against_arrays(process, 3, **options)


@pytest.mark.parametrize(
    "process", ["g g > g g", "q g > q g g", "q qbar > (q qbar) (q qbar)", "q g q > g q q"]
)
def test_exact_operators_equal_those_of_the_explicit_vectors(process):
    found = basis(process)
    vectors, kinds = list(found), outgoing_kinds(found)
    assert found.expand(vectors) == sympy.eye(len(found))
    last = len(kinds)
    for i, j in (1, 2), (2, last), (1, last):
        exchanged = [emit(emit(v, kinds[i - 1], i), kinds[j - 1], j) for v in vectors]
        assert found.correlator(i, j) == found.expand(exchanged)
    emitted = [emit(v, kinds[0], 1).permute({"x": last + 1}) for v in vectors]
    assert found.emission(1) == found.with_gluon().expand(emitted)


@given(processes(5), st.sampled_from([2, 3, 5]), st.data())
def test_general_fixed_and_floating_results_agree(process, nc, data):
    general, fixed, floating = basis(process), basis(process, nc), basis(process, nc, exact=False)
    i, j = (data.draw(st.integers(1, len(outgoing_kinds(fixed)))) for _ in "ij")
    kept = [general.index(label) for label in fixed.labels()]
    close(numbers(fixed.correlator(i, j)), floating.correlator(i, j).toarray())
    close(
        numbers(general.correlator(i, j).extract(kept, kept), nc),
        floating.correlator(i, j).toarray(),
    )


@given(processes(8), st.integers(2, 4))
def test_laws(process, nc):
    found = basis(process, nc, exact=False)
    kinds = outgoing_kinds(found)
    legs = range(1, len(kinds) + 1)
    u, v = np.random.default_rng(1).normal(size=(2, len(found))) / np.sqrt(len(found))
    for i in legs:
        casimir = nc if kinds[i - 1] == "g" else (nc - 1 / nc) / 2
        close(sum(found.correlator(i, j) @ v for j in legs if j != i), -casimir * v)
        close(found.correlator(i, i) @ v, casimir * v)
    close(u @ (found.correlator(1, legs[-1]) @ v), v @ (found.correlator(1, legs[-1]) @ u))
    for i, j, k in list(combinations(legs, 3))[::3]:
        if kinds[i - 1] == kinds[j - 1] == kinds[k - 1]:
            a, b = found.swap(i, j), found.swap(j, k)
            close(a @ (a @ v), v)
            close(a @ (b @ (a @ v)), b @ (a @ (b @ v)))
    if len(kinds) < 8:
        close(sum(found.emission(i) @ v for i in legs), 0)
        close(
            found.emission(1).T @ (found.emission(legs[-1]) @ v), found.correlator(1, legs[-1]) @ v
        )


@pytest.mark.parametrize("n", [2, 3, 4, 5, 6, 10])
def test_the_norm_of_a_single_trace(n):
    trace = f"Tr({','.join(map(str, [*range(1, n + 1, 2), *range(2, n + 1, 2)]))})"
    norm = TR**n * ((Nc**2 - 1) ** n + (-1) ** n * (Nc**2 - 1)) / Nc**n
    v = basis(f"{n // 2}g > {n - n // 2}g", 3, exact=False).expand(trace)
    assert v @ v == pytest.approx(float(norm.subs({Nc: 3, TR: 0.5})))
    if n < 7:
        assert sympy.cancel(basis(f"{n}g").color_matrix([trace])[0] - norm) == 0


@pytest.mark.parametrize("process", ["2g > 2g", "q qbar > 3g", "q q > q q g"])
def test_overlaps_equal_those_from_the_fierz_identity(process):
    traces = trace_basis(process)
    assert (
        (basis(process).color_matrix(traces.structures()) - traces.scalar_products())
        .applyfunc(sympy.cancel)
        .is_zero_matrix
    )


def test_overlaps_of_eight_gluons():
    expressions = [
        "Tr(1,2,3,4,5,6,7,8)",
        "I*Tr(1,5,2)*Tr(8,3,7,4,6)",
        "Tr(3,1)*f(2,4,x)*d(x,5,y)*Tr(y,6,8,7)",
    ]
    fierz = sympy.Matrix(
        3, 3, lambda i, j: tensor(expressions[i], 3).scalar_product(expressions[j])
    )
    close(basis("4g > 4g", 3, exact=False).color_matrix(expressions), numbers(fierz))


def test_linear_operators():
    operator = basis("3g > 4g", 3, exact=False).correlator(2, 7)
    assert isinstance(operator, LinearOperator)
    close(operator.tocsr().toarray(), operator @ np.eye(702))


@given(multiplets(3), st.sampled_from(["g g", "q g", "q qbar", "qbar qbar"]), st.data())
def test_six_j_blocks_are_orthogonal(before, partons, data):
    after = data.draw(st.sampled_from(list(before * decompose(partons))))
    nc = 9
    matrix = six_j(before, partons, after, nc, exact=False).matrix
    close(matrix @ matrix.T, np.eye(len(matrix)))
    close(matrix.T, six_j(before, " ".join(partons.split()[::-1]), after, nc, exact=False).matrix)


def test_six_j_is_the_block_of_a_swap():
    assert six_j("g", "g g", "g").matrix == basis("4g").swap(2, 3)
    assert six_j("1", "g g", "8", 3).matrix == sympy.diag(-1, 1)


@pytest.mark.parametrize(
    ("ask", "message"),
    [
        (lambda b: b.correlator(1, 5), "no colored leg 5"),
        (lambda b: b.swap(1, 3), "not of one kind"),
        (lambda b: b.expand("T(2,4,1,3)"), "free indices"),
        (lambda b: b.expand("Tr(2,4)"), "free indices"),
        (lambda b: b.expand(tensor("T(2,4,3,1)", 3)), "fixed Nc"),
    ],
)
def test_bad_requests(ask, message):
    with pytest.raises(MultipletsError, match=message):
        ask(basis(Process.parse("q g > q g")))


def test_an_odd_expression_is_not_projected_silently():
    even = basis("g > g g", c_even=True)
    assert even.expand("f(1,2,3)").shape == (1, 1)
    with pytest.raises(MultipletsError, match="not even"):
        even.expand("Tr(1,2,3)")
