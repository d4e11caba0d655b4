"""Vectors in states against the generators, the correlators and the explicit color tensors."""

import pickle
from functools import cache
from itertools import combinations

import numpy as np
import pytest
from scipy.linalg import null_space

from multiplets import LimitError, Multiplet, MultipletsError, basis, generators
from multiplets.base import limits
from multiplets.gelfand_tsetlin import invariant_tensors

from helpers import close
from oracles import matrices


def legs_of(b):
    """The multiplet of each colored leg and whether it is incoming, by its number."""
    sides = (b.process.incoming.legs, True), (b.process.outgoing.legs, False)
    legs = [(Multiplet(*leg, b.nc), incoming) for side, incoming in sides for leg in side]
    return {k: leg for k, leg in enumerate(legs, 1) if leg[0].dimension() > 1}


def arrays(b):
    return np.array([b.in_states(k).to_numpy() for k in range(len(b))])


@pytest.mark.parametrize(
    ("process", "nc", "how"),
    [
        ("27 > 10 10bar", 3, {}),
        ("15 8 > 15 8", 3, {}),
        ("15 6bar > 3 3bar 3bar", 3, {"couple": "(1 4)(2 (3 5))"}),
        ("10 (3 3bar) > 3 (6 8)", 3, {}),
        ("6 6 6 8", 3, {"couple": "((1 4) 2) 3"}),
        ("8 6 15 > ", 3, {}),
        ("1 15 > (3 1) 8", 3, {}),
        ("6 6 6 > 3bar 6bar", 3, {}),
        ("10 10 > 5bar 24", 5, {}),
        ("20 20 > 6 15", 4, {"couple": "(1 3)(2 4)"}),
        ("4 3 > 5 2 3", 2, {}),
        ("g g > g g", 3, {"c_even": True}),
    ],
)
def test_vectors_are_invariant_and_orthonormal_and_reproduce_the_correlators(process, nc, how):
    b = basis(process, nc, exact=False, **how)
    V, charges = arrays(b), {}
    flat = V.reshape(len(b), -1)
    close(flat @ flat.T, np.eye(len(b)))
    close(basis(process, nc, **how).in_states(-1).to_numpy(), V[-1])
    for axis, (number, (multiplet, incoming)) in enumerate(legs_of(b).items(), 1):
        T = generators(multiplet).to_numpy()
        acted = np.tensordot(-T.swapaxes(1, 2) if incoming else T, V, (2, axis))
        charges[number] = np.moveaxis(acted, 1, axis + 1).swapaxes(0, 1).reshape(len(b), -1)
    assert abs(sum(charges.values())).max() < 1e-10
    for i, j in combinations(charges, 2):
        close(charges[i].conj() @ charges[j].T, b.correlator(i, j) @ np.eye(len(b)))


@cache
def in_colors(multiplet, n):
    """U[index, state]: the states of a parton or a sextet, in the indices of `to_numpy`.

    It is the one map that respects the generators. The highest state has the color 1 at each quark
    end, and Nc at each antiquark end.
    """
    t = matrices.generators(n)
    K = np.zeros((n * (n + 1) // 2, n, n))
    for state, (i, j) in zip(K, np.transpose(np.tril_indices(n))):
        state[i, j] = state[j, i] = 1 if i == j else 0.5**0.5
    sextet = 2 * np.einsum("sij,aik,tkj->ast", K, t, K)
    theirs, highest = {
        "c1c0": (t, np.eye(n)[0]),
        "c0c1": (-t.conj(), np.eye(n)[-1]),
        "c1c1": (-1j * matrices.f(n), 2**0.5 * t[:, -1, 0]),
        "c11c0": (sextet, K[:, 0, 0]),
        "c0c11": (-sextet.conj(), K[:, -1, -1]),
    }[multiplet.label]
    one = np.eye(len(highest))
    ours = generators(multiplet).to_numpy()
    (U,) = null_space(
        np.vstack([np.kron(x, one) - np.kron(one, y.T) for x, y in zip(theirs, ours)])
    ).T
    return U.reshape(one.shape) / (highest.conj() @ U.reshape(one.shape)[:, 0])


@pytest.mark.parametrize(
    ("process", "nc", "how"),
    [
        ("g g > g g", 3, {}),
        ("g g > g g g", 3, {"c_even": True}),
        ("q qbar > g g", 2, {}),
        ("q g > q (q qbar)", 3, {}),
        ("q (qbar g) > g g", 3, {"couple": "((1 4) 2)(3 5)"}),
        ("6 g > q q g", 3, {}),
        ("6bar q > qbar g", 3, {}),
        ("6 qbar > g q", 3, {"couple": "(1 3)(2 4)"}),
        ("q q > qbar g", 3, {"couple": "(1 3)(2 4)"}),
        ("q q q g", 3, {}),
        ("q q > qbar g", 3, {}),
        ("qbar > q q", 3, {}),
        ("qbar qbar qbar", 3, {}),
        ("6 6 6", 3, {}),
        ("q q > g", 2, {}),
        ("qbar qbar q > qbar q q", 2, {}),
        ("q q q > qbar", 4, {}),
        ("q q q q", 4, {}),
        ("q q q > qbar qbar", 5, {}),
    ],
)
def test_vectors_of_partons_are_the_color_tensors_in_another_basis(process, nc, how):
    b = basis(process, nc, **how)
    V = arrays(b)
    for multiplet, incoming in legs_of(b).values():
        U = in_colors(multiplet, nc)
        V = np.tensordot(V, U.conj() if incoming else U, (1, 1))
    close(V, [vector.to_numpy() for vector in b])


@pytest.mark.parametrize(
    ("process", "nc"),
    [("8 15 > 6bar 8", 3), ("6 20 > 6 4", 4), ("2 4 > 3 3", 2), ("6 6 > 8 6bar", 3)],
)
def test_vectors_of_two_trees_overlap_by_the_change_of_basis(process, nc):
    old = basis(process, nc, exact=False)
    for couple in "(1 3)(2 4)", "(4 1)(3 2)":
        new = basis(process, nc, exact=False, couple=couple)
        overlaps = np.tensordot(arrays(new), arrays(old), ([1, 2, 3, 4], [1, 2, 3, 4]))
        close(overlaps, old.to(new) @ np.eye(len(old)))


def test_exact_vectors_have_norm_one_exactly_and_go_by_label():
    b = basis("27 27 > 27", nc=3)
    assert [sum(x**2 for x in b.in_states(k).entries().values()) for k in b.labels()] == [1, 1, 1]
    assert b.in_states(b.label(1)) == b.in_states(1) != b.in_states(2)
    assert eval(repr(b.in_states(1))) == b.in_states(1)
    saved = pickle.dumps(b.in_states(1))
    assert b"gelfand" not in saved and pickle.loads(saved).entries() == b.in_states(1).entries()


def test_colorless_legs_leave_one_number():
    v = basis("h > h h", nc=3).in_states(0)
    assert (v.shape, v.entries(), v.to_numpy()) == ((), {(): 1}, 1)


def test_refusals():
    with pytest.raises(MultipletsError, match=r"depend on Nc.*nc=3"):
        basis("g g").in_states(0)
    with pytest.raises(IndexError, match="no vector 1"):
        basis("g g", nc=3).in_states(1)
    with pytest.raises(LimitError, match="Writing out this vector"):
        basis("7g > 7g", nc=3).in_states(0)


@pytest.mark.parametrize(
    "line", ["'g g > g g' --nc 30", "'g g > g g' --nc 30 --float -o x.npz", "'q g > q g' --nc 50"]
)
def test_too_little_memory_is_seen_before_any_vector_is_written(cli, monkeypatch, line):
    monkeypatch.setattr(limits, "available_memory", lambda: 4 * 10**9)
    monkeypatch.delattr(invariant_tensors, "_vector_array")
    status, _, err = cli(f"basis {line} --states")
    assert status == 2 and "lower --nc" in err


@pytest.mark.parametrize(("process", "nc"), [("g g > g g", 9), ("q g > q g", 12), ("g g > g", 12)])
def test_entries_are_estimated_with_many_colors(process, nc):
    b = basis(process, nc, exact=False)
    entries = sum(len(b.in_states(k).entries()) for k in range(len(b)))
    assert 1 / 4 < invariant_tensors.check_vectors(b.process, nc, len(b), False) / entries < 2
