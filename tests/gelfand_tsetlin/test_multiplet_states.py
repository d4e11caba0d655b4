"""States against tableaux and weights, and generators against the algebra."""

import pickle
from collections import Counter
from itertools import pairwise, product

import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from multiplets import (
    TR,
    LimitError,
    Multiplet,
    MultipletsError,
    basis,
    clebsch_gordan,
    generators,
    isoscalar,
    ladder,
    states,
)

from helpers import close
from oracles import matrices

small = (
    st.lists(st.integers(0, 3), min_size=1, max_size=4)
    .map(Multiplet.from_dynkin)
    .filter(lambda m: m.dimension() < 100)
)


@given(small)
def test_states_are_the_semistandard_tableaux_in_descending_order(m):
    found = states(m)
    assert all(a.pattern > b.pattern for a, b in pairwise(found))
    assert len({s.tableau for s in found}) == m.dimension()
    assert Counter(s.weight for s in found) == dict(m.weights())
    for state in found:
        assert tuple(map(len, state.tableau)) == m.diagram().rows
        assert all(list(row) == sorted(row) for row in state.tableau)
        assert all(x < y for up, down in pairwise(state.tableau) for x, y in zip(up, down))
        boxes = Counter(color for row in state.tableau for color in row)
        assert state.weight == tuple(boxes[k] - boxes[k + 1] for k in range(1, m.nc))


def test_the_decuplet_has_its_charges():
    found = Counter((s.hypercharge, 2 * s.isospin + 1) for s in states("10", nc=3))
    assert found == {(1, 4): 4, (0, 3): 3, (-1, 2): 2, (-2, 1): 1}
    assert [2 * s.isospin3 for s in states("10", nc=3)[:4]] == [3, 1, -1, -3]


@given(small)
def test_generators_obey_the_algebra_and_have_the_casimir(m):
    T = generators(m, exact=False).to_numpy()
    products = T[:, None] @ T[None]
    close(products - products.swapaxes(0, 1), 1j * np.tensordot(matrices.f(m.nc), T, 1))
    close(T, T.conj().swapaxes(1, 2))
    casimir = float(m.casimir().subs(TR, sympy.S.Half))
    close(np.einsum("aaij->ij", products), casimir * np.eye(m.dimension()))


@pytest.mark.parametrize("nc", [2, 3, 5])
def test_a_quark_has_gell_manns_matrices(nc):
    close(generators("q", nc).to_numpy(), matrices.generators(nc))


def test_exact_generators_hold_tr_and_equal_the_floating_ones():
    exact, floating = generators("15", nc=3), generators("15", nc=3, tr=2, exact=False)
    assert sum((t * t for t in exact), sympy.zeros(15)).expand() == 32 * TR / 3 * sympy.eye(15)
    assert all(x == sympy.Mul(*x.as_ordered_factors()) for t in exact for x in t.values())
    for one, other in zip(exact, floating, strict=True):
        close(np.array(one.subs(TR, 2), complex), other.toarray())


@pytest.mark.parametrize(("name", "nc"), [("15bar", 3), ("20'", 4), ("qbar", 4), ("5", 2)])
def test_ladders_are_the_matrix_units(name, nc):
    colors = list(product(range(1, nc + 1), repeat=2))
    E = {key: ladder(name, *key, nc=nc, exact=False).toarray() for key in colors}
    for (i, j), (k, n) in product(colors, repeat=2):
        close(E[i, j] @ E[k, n] - E[k, n] @ E[i, j], (j == k) * E[i, n] - (i == n) * E[k, j])
    assert all(E[i, i + 1].min() >= 0 for i in range(1, nc))
    close(np.array(ladder(name, nc, 1, nc=nc), float), E[1, nc].T)
    from_ladders = np.tensordot(matrices.generators(nc).reshape(-1, nc**2), [*E.values()], 1)
    close(generators(name, nc).to_numpy(), from_ladders)


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda: states("8"), MultipletsError, "states of 8 depend on Nc.*nc=3"),
        (lambda: generators("g"), MultipletsError, "depend on Nc"),
        (lambda: ladder("8", 1, 4, nc=3), MultipletsError, "colors 1 to 3, not 4"),
        (lambda: ladder("8", 0, 1, nc=3), MultipletsError, "at least 1, not 0"),
        (lambda: states("q", nc=2)[0].hypercharge, MultipletsError, "no hypercharge"),
        (lambda: states("(900,900)"), LimitError, "smaller multiplets"),
        (lambda: generators("g", nc=900), LimitError, "lower `nc=`"),
        (lambda: generators("(50,50)").to_numpy(), LimitError, "with all its zeros"),
    ],
)
def test_refusals(call, error, words):
    with pytest.raises(error, match=words):
        call()


@pytest.mark.parametrize("made", [states("6", 3), generators("6", 3, tr=1, exact=False)])
def test_results_evaluate_back_and_pickle_by_public_names(made):
    assert eval(repr(made)) == made == pickle.loads(pickle.dumps(made))
    assert states("q", 3) != states("q", 4)
    assert b"gelfand" not in pickle.dumps([made, states("6", 3)[2]])


def test_colors_may_be_numpy_integers():
    assert ladder("8", *np.array([1, 3], np.uint8), nc=3) == ladder("8", 1, 3, nc=3)


def test_results_are_equal_if_the_same_was_asked_for():
    def results(g):
        for nc in 3, 4:
            yield from (states(g, nc), states(g, nc)[0], states("q", nc))
            yield from (generators(g, nc, tr=tr) for tr in (None, 1))
            for exact in True, False:
                product = clebsch_gordan(g, "q", nc, exact=exact)
                yield from (product, product["q"], generators(g, nc, tr="1/2", exact=exact))
                yield from map(basis(f"{g} > g g", nc, exact=exact).in_states, (0, 1))
        yield from (
            isoscalar(g, g),
            isoscalar(g, g, 1),
            clebsch_gordan(g, "q", 3, phases="standard"),
        )

    first, second = list(results("g")), list(results("c1c1"))
    assert [[a == b for a in first] for b in second] == np.eye(len(first), dtype=bool).tolist()
    assert [*map(hash, first)] == [*map(hash, second)]
