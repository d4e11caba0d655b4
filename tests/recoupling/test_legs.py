"""Any multiplet as a leg, in any tree, with or without epsilon tensors."""

import pickle
from dataclasses import replace
from itertools import combinations
from random import Random

import numpy as np
import pytest
import sympy
from hypothesis import assume, given
from hypothesis import strategies as st

from multiplets import (
    History,
    LimitError,
    Multiplet,
    MultipletsError,
    Process,
    basis,
    construction_histories,
    count,
    projectors,
    table,
    tensor,
    trace_basis,
    verify,
)
from multiplets.testing import multiplets

from helpers import close
from oracles import matrices, networks


@st.composite
def trees(draw, leaves):
    """Brackets round neighbours, as nested tuples."""
    nodes = list(leaves)
    while len(nodes) > 2 and draw(st.integers(0, 2)):
        k = draw(st.integers(0, len(nodes) - 2))
        nodes[k : k + 2] = [tuple(nodes[k : k + 2])]
    return tuple(nodes)


def written(nodes):
    return " ".join(f"({written(n)})" if isinstance(n, tuple) else str(n) for n in nodes)


@st.composite
def any_processes(draw, most=5):
    """A process that has a basis, its Nc, and its legs once they are all outgoing."""
    nc = draw(st.integers(2, 4))
    legs = [draw(multiplets(2 if nc < 4 else 1, nc)) for _ in range(draw(st.integers(2, most - 1)))]
    legs = [m if m.dimension() > 1 else Multiplet.parse("q", nc) for m in legs]
    whole = legs[0] ** 1
    for leg in legs[1:]:
        whole *= leg
    last = draw(st.sampled_from([m for m in whole if m.dimension() > 1][:6]))
    legs.append(Multiplet.from_dynkin(last.conjugate().dynkin()))
    cut = draw(st.integers(0, len(legs) - 1))
    incoming, outgoing = draw(trees(m.conjugate() for m in legs[:cut])), draw(trees(legs[cut:]))
    return f"{written(incoming)} > {written(outgoing)}", nc, legs


def casimir(multiplet, nc):
    return float(multiplet.casimir(nc, "1/2"))


@given(any_processes())
def test_laws_with_any_legs(drawn):
    process, nc, legs = drawn
    found = basis(process, nc, exact=False)
    assert len(found) == count(process, nc).vectors > 0
    v = np.random.default_rng(0).normal(size=len(found))
    numbers = range(1, len(legs) + 1)
    for i, leg in zip(numbers, legs):
        close(sum(found.correlator(i, j) for j in numbers if j != i) @ v, -casimir(leg, nc) * v)
    for k in {0, len(found) // 2, len(found) - 1}:
        assert found.index(found.label(k)) == k
    if len(legs) < 5:
        close(sum(found.emission(i) @ v for i in numbers), 0)
        close(found.emission(1).T @ found.emission(3) @ v, found.correlator(1, 3) @ v)


@given(st.integers(2, 4), st.data())
def test_the_braid_relation(nc, data):
    m, other = data.draw(multiplets(2 if nc < 4 else 1, nc)), data.draw(multiplets(1, nc))
    total = data.draw(st.sampled_from(list(m**3 * other)))
    assume(m.pair != ((), ()))
    found = basis(f"{total} > {m} ({m} {other}) {m}", nc, exact=False)
    a, b = found.swap(2, 3), found.swap(3, 5)
    close((a @ b @ a).toarray(), (b @ a @ b).toarray())
    close((a @ a).toarray(), np.eye(len(found)))


def brackets(nodes):
    for node in nodes:
        if isinstance(node, tuple):
            yield [int(n) for n in written(node).replace("(", "").replace(")", "").split()]
            yield from brackets(node)


@given(any_processes(), st.data())
def test_a_trees_basis_diagonalizes_its_brackets(drawn, data):
    process, nc, legs = drawn
    tree = data.draw(trees(data.draw(st.permutations(range(1, len(legs) + 1)))))
    s, t = (basis(process, nc, exact=False, couple=c) for c in (None, written(tree)))
    crossing = s.to(t).toarray()
    close(crossing @ crossing.T, np.eye(len(s)))
    close(crossing @ s.correlator(1, 2).toarray(), t.correlator(1, 2).toarray() @ crossing)
    for inside in brackets(tree):
        square = t.exchange({(i, j): 1 for i in inside for j in inside}).toarray()
        close(square, np.diag(square.diagonal()))
    assert t.index(t.label(-1)) == len(t) - 1
    assert eval(repr(t)).couple == t.couple


def test_labels_name_the_casimirs_of_their_brackets():
    found = basis("((g g) g)(g g)", nc=3, tr="1/2")
    for legs, place in ((1, 2), 0), ((1, 2, 3), 1), ((4, 5), 2):
        names = [label.split(",")[place].rstrip("asfd") for label in found.labels()]
        values = [Multiplet.parse(name.replace("bar", ""), 3).casimir(tr="1/2") for name in names]
        assert found.exchange({(i, j): 1 for i in legs for j in legs}) == sympy.diag(*values)


def test_baryons_and_diquarks():
    assert basis("q q q", 3, tr="1/2").correlator(1, 2) == sympy.Matrix([sympy.Rational(-2, 3)])
    found = basis("(q q)(qbar qbar)", 3, tr="1/2")
    assert list(found.labels()) == ["3bar,3,1", "6,6bar,1"]
    assert found.correlator(1, 2) == sympy.diag(-2, 1) / 3
    assert basis("q q q", 3)[0] == tensor("Epsilon(1,2,3)/sqrt(6)")
    assert basis("qbar qbar qbar", 3)[0] == tensor("EpsilonBar(1,2,3)/sqrt(6)")


def charges(leg, nc):
    t = matrices.generators(nc)
    if leg in ("q", "qbar", "g"):
        return matrices.representation(leg, nc)
    states = np.zeros((nc * (nc + 1) // 2, nc, nc))
    for state, i, j in zip(states, *np.tril_indices(nc)):
        state[i, j] = state[j, i] = 1 if i == j else 0.5**0.5
    sextet = 2 * np.einsum("mij,aik,nkj->amn", states, t, states)
    return sextet if leg == "6" else -sextet.conj()


WRITTEN_OUT = [
    ("q q q", 3, "q q q", None),
    ("q^4 qbar", 3, "q q q q qbar", None),
    ("q^6", 3, "q q q q q q", None),
    ("u d > d~ g", 3, "qbar qbar qbar g", None),
    ("u d > d~ g", 3, "qbar qbar qbar g", "(1 4)(2 3)"),
    ("6 6 6", 3, "6 6 6", None),
    ("q q", 2, "q q", None),
    ("q (q q) > qbar g", 2, "qbar qbar qbar qbar g", None),
    ("q q q q", 4, "q q q q", None),
    ("q q > g 6", 3, "qbar qbar g 6", None),
    ("g 6 > g 6", 3, "g 6bar g 6", None),
    ("g 6 > g 6", 3, "g 6bar g 6", "(1 3)(2 4)"),
    ("q 6bar > (6 qbar) qbar qbar", 3, "qbar 6 6 qbar qbar qbar", None),
    ("6 (q g) > g", 3, "6bar qbar g g", None),
    ("g (g g) > (g g)", 2, "g g g g g", None),
    ("q (qbar (g q)) > q", 4, "qbar q g qbar q", "(1 (5 3))(4 2)"),
    ("c11c0 c0c11 > g g", 4, "6bar 6 g g", None),
]


@pytest.mark.parametrize(("process", "nc", "legs", "couple"), WRITTEN_OUT)
def test_vectors_and_operators_equal_explicit_matrices(process, nc, legs, couple):
    found, legs = basis(process, nc, exact=False, couple=couple), legs.split()
    assert len(found) == count(process, nc).vectors
    vectors = np.array([vector.to_numpy() for vector in found])

    def components(arrays):
        return vectors.reshape(len(found), -1).conj() @ arrays.reshape(len(found), -1).T

    close(components(vectors), np.eye(len(found)))
    close(found.expand(list(found)), np.eye(len(found)))
    close(found.expand([str(vector) for vector in found]), np.eye(len(found)))
    emitted = [matrices.act(charges(leg, nc), vectors, k) for k, leg in enumerate(legs, 1)]
    close(sum(emitted), 0)
    for i, j in combinations(range(len(legs)), 2):
        products = emitted[i].reshape(len(found), -1).conj() @ emitted[j].reshape(len(found), -1).T
        close(found.correlator(i + 1, j + 1).toarray(), products)
        if legs[i] == legs[j]:
            close(found.swap(i + 1, j + 1).toarray(), components(vectors.swapaxes(i + 1, j + 1)))
    if len(legs) < 5:
        larger = np.array([vector.to_numpy() for vector in found.with_gluon()])
        close(np.tensordot(found.emission(1).toarray().T, larger, 1), emitted[0])


@pytest.mark.parametrize(
    ("process", "nc", "expression"),
    [
        ("q q q", 3, "Epsilon(1,2,x)*T(a,a,3,x)"),
        ("q q q > q q q", 3, "EpsilonBar(1,2,3)*Epsilon(6,4,5)"),
        ("q q > q q", 3, "EpsilonBar(1,2,x)*Epsilon(x,3,4)"),
        ("q^4 qbar", 3, "Epsilon(1,2,x)*EpsilonBar(x,y,5)*Epsilon(y,3,4)"),
        ("q q > g 6", None, "K6(4,1,x)*T(3,x,2)"),
        ("g 6 > g 6", None, "T6(1,3,4,2) - f(1,3,x)*T6(x,4,2) + T6(a,a,4,2)*delta(1,3)"),
        ("6 6 6", 3, "K6(1,a,b)*K6(2,c,d)*K6(3,e,h)*Epsilon(a,c,e)*Epsilon(b,d,h)"),
    ],
)
def test_expansions_are_scalar_products(process, nc, expression):
    found = basis(process, nc, tr="1/2")
    expected = [vector.scalar_product(expression) for vector in found]
    assert any(expected)
    assert list(found.expand(expression)) == expected


def test_the_crossing_matrix_carries_an_expansion():
    s, t = basis("g g > g g"), basis("g g > g g", couple="(1 3)(2 4)")
    expression = "f(1,3,x)*f(x,2,4)"
    assert s.to(t) @ s.expand(expression) == t.expand(expression)
    assert t.correlator(1, 2) * s.to(t) == s.to(t) * s.correlator(1, 2)
    assert s.to(t).T @ s.to(t) == sympy.eye(9)
    assert (s.to(t) @ (sympy.Symbol("x") * s.expand(expression)))[1].has(sympy.Symbol("x"))
    assert [t.label(k) for k, _ in t.expand(expression).todok()] == ["8a;8a"]
    assert s.to(basis("g g > g g", couple="(1 2)(3 4)")) == sympy.eye(9)
    even = basis("g g > g g", 3, c_even=True, exact=False)
    crossing = even.to(basis("g g > g g", 3, c_even=True, exact=False, couple="(1 3)(2 4)"))
    close((crossing @ crossing.T).toarray(), np.eye(5))


def test_incoming_vertices_are_those_of_the_same_legs_outgoing():
    found = basis("27 27 > 27 27", 3, exact=False)
    signs = {}
    for side, legs in enumerate([(1, 2), (3, 4)]):
        swap = found.swap(*legs).toarray()
        close(abs(swap), np.eye(len(found)))
        for label, sign in zip(found.labels(), swap.diagonal().round()):
            assert signs.setdefault(label.split(";")[side], sign) == sign


@pytest.mark.parametrize(
    ("legs", "nc"), [("g 6", None), ("q (q g)", None), ("qbar (6 q)", 3), ("(g g) g", 2)]
)
def test_projectors_of_brackets_and_sextets(cli, legs, nc):
    found, vectors = projectors(legs, nc), basis(f"{legs} > {legs}", nc)
    for label, P in found.items():
        assert P @ P == P
        assert vectors[f"{label};{label}"].conjugate() * f"sqrt({P.dimension})" == P
    cli(f"projectors '{legs}' --nc {nc or 'general'} --output p.json")
    assert {check.result for check in verify("p.json")} == {"passed"}


def test_a_bracket_is_a_projector_on_its_own_legs():
    inner = projectors("q g")["15"]
    parts = [P for label, P in projectors("q (q g)").items() if label.startswith("15,")]
    assert sum(parts[1:], parts[0]) == projectors("q")["3"].kron(inner)


@pytest.mark.parametrize("process", ["q^4 qbar", "u d > d~ g", "6 6 6", "q q > g 6"])
def test_epsilons_and_sextets_are_saved_and_verified(cli, process):
    assert cli(f"basis '{process}' --nc 3 --output b.json").status == 0
    assert {check.result for check in verify("b.json")} == {"passed"}
    found = basis(process, 3)
    assert found.expand(list(trace_basis(process, 3))).rank(simplify=True) == len(found)


@pytest.mark.parametrize(
    ("process", "nc", "couple"),
    [("27 27 > 10 10bar", 3, None), ("q g > q g", None, "(1 4)(2 3)"), ("g (45 g) > 84", 4, None)],
)
def test_tables_have_the_labels_of_the_basis(process, nc, couple):
    rows = table(process, nc, couple=couple).rows
    listed = [f"{a.label};{b.label}" for r in rows for a in r.incoming for b in r.outgoing]
    assert sorted(listed) == sorted(basis(process, nc, couple=couple).labels())


def test_a_general_basis_keeps_the_vectors_that_exist_at_fixed_nc():
    general, fixed = basis("10 8 > 10 8", tr="1/2"), basis("10 8 > 10 8", 3, exact=False)
    kept = [k for k in range(len(general)) if max(h.min_nc for h in general.histories(k)) <= 3]
    values = general.correlator(1, 4).extract(kept, kept)
    close(np.array(values.subs(*values.free_symbols, 3), float), fixed.correlator(1, 4).toarray())


def test_processes_read_back_and_pickle():
    for text in "((g g) g) (g g)", "(q q)^4 > (qbar c0c0)", "c11c11 (qbar q) > g":
        process = Process.parse(text)
        assert str(process) == text
        assert pickle.loads(pickle.dumps(process)) == process
    found = basis("q q > g 6", 3, couple="(1 3)(2 4)")
    assert pickle.loads(pickle.dumps(found)) == found


@pytest.mark.parametrize(
    ("ask", "message"),
    [
        (lambda: basis("g g > g g", couple="(1 3) 2"), "omits leg 4"),
        (lambda: basis("g g > g g", couple="(1 3)(1 4) 2"), "leg 1 more than once"),
        (lambda: basis("g g > g g", couple="(13)(24)"), "Put spaces"),
        (lambda: basis("g g > g g", couple="(1 3)(2 4"), "closing bracket"),
        (lambda: basis("q q q"), "nc=3"),
        (lambda: basis("q q q", 4), "divides 3"),
        (lambda: basis("27 > g g")[0], "Only labels and matrices"),
        (lambda: basis("g (g g) > g", c_even=True), "no bracket"),
        (lambda: basis("g g > g g").to(basis("g g > q qbar")), "differ only"),
        (lambda: basis("3(q q)"), "ambiguous"),
        (lambda: basis("S2(g) > g"), "Only count"),
        (lambda: basis("S2(g) q > g"), "Only count"),
        (lambda: table("S2(g) > g g", couple="1 2"), "Only count"),
    ],
)
def test_impossible_requests(ask, message):
    with pytest.raises(MultipletsError, match=message):
        ask()


def test_huge_requests():
    with pytest.raises(LimitError, match="histories in one bracket"):
        basis("g (g^10) g", 3, exact=False)
    with pytest.raises(LimitError, match="floating point"):
        basis("125 125 > 125 125").correlator(1, 3)


@given(st.text("1234() ,5x-", max_size=14))
def test_any_tree_gives_a_basis_or_our_error(text):
    try:
        assert len(basis("g g > g g h", 3, couple=text)) == 8
    except MultipletsError as error:
        assert str(error)


def test_one_long_epsilon_tensor():
    found = basis("q^40", 40, exact=False)
    close(found.correlator(1, 40).toarray(), [[-41 / 80]])


def test_labels_of_small_brackets_read_back_at_nc_2():
    found = basis("qbar (g q)", 2)
    assert [found.index(f"{label}") for label in found.labels()] == [0]


def test_a_count_repeats_a_symmetrized_power():
    assert count("2S2(g)") == count("S2(g) S2(g)")
    assert count("3A2(g)", 3) == count("A2(g)^3", 3)


def test_a_history_is_made_again_from_its_steps():
    for history in construction_histories("q (q g) (q qbar)"):
        assert History(history.partons, history.steps).label == history.label
        assert History(partons=history.partons, steps=history.steps) == history
        shorter = replace(history, partons=history.partons[:2], steps=history.steps[:2])
        assert history.label.startswith(shorter.label)


WORDS = "g g q qbar h 6 6bar c2c0 c21c0 8 ( ( ) ) (q_qbar) (g_q) ((g_g)_qbar) (h_h) > ^2 S2(g)"


@given(st.lists(st.sampled_from(WORDS.split()), max_size=6), st.sampled_from([None, 2, 3]))
def test_any_process_gives_labels_that_read_back_or_our_error(words, nc):
    text = " ".join(words).replace("_", " ")
    try:
        found = basis(text, nc)
    except MultipletsError as error:
        assert str(error)
    else:
        assert len(found) == count(text, nc).vectors
        assert eval(repr(found)) == found
        for k in range(len(found))[:: 1 + len(found) // 4]:
            assert found.index(f"{found.label(k)}") == k


@pytest.mark.parametrize("seed", range(12))
def test_networks_expand_as_their_arrays_do_in_any_tree(seed):
    """With epsilons and sextets at Nc = 2, 3 and 4, some of whose legs are incoming."""
    draw, nc, free = Random(seed), 2 + seed % 3, []
    while not 2 <= len(free) <= 5:
        factors, free = networks.random_network(draw, nc, 3, 1000)
    numbers = {index: place for place, index in enumerate(free, 1)}
    text, legs = [], {}
    for name, indices in factors:
        text.append(f"{name}({','.join(str(numbers.get(k, f'x{k}')) for k in indices)})")
        gluons = "g" * (len(indices) - 2)
        kinds = {"Epsilon": "r" * nc, "EpsilonBar": "c" * nc, "K6": "Rcc", "K6Bar": "Crr"}
        kinds |= {"T6": gluons + "RC", "T": gluons + "rc", "f": "ggg", "d": "ggg"}
        legs |= zip(indices, kinds[name])
    names = {"g": "g", "r": "q", "c": "qbar", "R": "c11c0", "C": "c0c11"}
    cut = draw.randrange(len(free))
    incoming = [names[networks.OPPOSITE[legs[k]]] for k in free[:cut]]
    process = " ".join([*incoming, ">", *(names[legs[k]] for k in free[cut:])])
    *order, second, last = draw.sample(range(1, len(free) + 1), len(free))
    found = basis(process, nc, exact=False, couple=written([*order, (second, last)]))
    array = networks.evaluate(factors, nc, free)
    close(found.expand("*".join(text)), [np.vdot(vector.to_numpy(), array) for vector in found])
