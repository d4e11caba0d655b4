from itertools import permutations

import numpy as np
import pytest

from multiplets import LimitError, MultipletsError, basis
from multiplets.recoupling.operators import orderings

from oracles.amplitudes import parke_taylor, spinor_products

CASES = [
    ("g > g", "adjoint", 1, {}),
    ("g > g", "trace", 1, {}),
    ("g > g g", "adjoint", 1, {}),
    ("5g", "adjoint", 6, {}),
    ("3g > h 3g", "adjoint", 24, {}),
    ("5g >", "adjoint", 6, {"c_even": True}),
    ("2g > 3g", "adjoint", 6, {"couple": "(1 4)(2 (3 5))"}),
    ("2g > 3g", "trace", 24, {}),
    ("q qbar", "trace", 1, {}),
    ("q g > g q g", "trace", 6, {}),
    ("q qbar > g (q qbar) g", "trace", 12, {}),
    ("q q > q g q q qbar g", "trace", 72, {}),
]


@pytest.mark.parametrize("small", [0, orderings._SMALL_MATRIX])
@pytest.mark.parametrize(("process", "kind", "columns", "options"), CASES)
def test_each_column_is_the_expansion_of_its_structure(
    monkeypatch, small, process, kind, columns, options
):
    monkeypatch.setattr(orderings, "_SMALL_MATRIX", small)
    found = basis(process, 3, tr="1/3", exact=False, **options)
    F = found.orderings(kind)
    structures = list(F.structures())
    assert len(set(structures)) == F.shape[1] == columns
    expected = found.expand(structures)
    np.testing.assert_allclose(F @ np.eye(columns), expected, atol=1e-11)
    np.testing.assert_allclose(F.H @ np.eye(len(found)), expected.conj().T, atol=1e-11)
    np.testing.assert_allclose((F.H @ F).toarray(), found.color_matrix(structures), atol=1e-9)


def test_gluons_are_in_lexicographic_order():
    F = basis("g g > g g", 3, exact=False).orderings("trace")
    assert list(F.structures()) == [f"Tr(1,{a},{b},{c})" for a, b, c in permutations("234")]


@pytest.mark.parametrize("n", [4, 5, 6, 7, 10])
def test_parke_taylor_amplitudes(n):
    found, products = basis(f"g g > {n - 2}g", 3, exact=False), spinor_products(n)
    cyclic = parke_taylor(products, np.array([(0, *s) for s in permutations(range(1, n))]))
    chains = parke_taylor(
        products, np.array([(0, *s, n - 1) for s in permutations(range(1, n - 1))])
    )
    traces = found.orderings("trace") @ cyclic
    adjoint = found.orderings("adjoint") @ chains * 0.5 * 1j ** (n - 2)
    np.testing.assert_allclose(traces, adjoint, atol=1e-9 * abs(traces).max())
    leading = 0.5**n * 3 ** (n - 2) * 8 * np.vdot(cyclic, cyclic).real
    assert (np.vdot(traces, traces).real == pytest.approx(leading, rel=1e-9)) == (n < 6)


def test_many_events_at_once():
    F = basis("4g > 4g", 3, exact=False).orderings("adjoint")
    rng = np.random.default_rng(0)
    events = rng.normal(size=(720, 40)) + 1j * rng.normal(size=(720, 40))
    vectors = F @ events
    np.testing.assert_allclose(vectors[:, 7], F @ events[:, 7], atol=1e-9)
    np.testing.assert_allclose(np.vdot(vectors, vectors), np.vdot(events, F.H @ vectors))


@pytest.mark.parametrize(
    ("process", "options", "kind", "message"),
    [
        ("q qbar > g g", {}, "adjoint", "gluons alone"),
        ("q q q", {}, "trace", "no epsilon"),
        ("g g > g g", {}, "ddm", '"adjoint" or "trace"'),
        ("g g > g g", {"c_even": True}, "trace", "not even"),
        ("g g > g g", {"exact": True}, "trace", "exact=False"),
    ],
)
def test_bad_requests(process, options, kind, message):
    with pytest.raises(MultipletsError, match=message):
        basis(process, 3, **{"exact": False} | options).orderings(kind)


def test_too_many_orderings():
    with pytest.raises(LimitError, match="orderings"):
        basis("16g", 2, exact=False).orderings("trace")


def test_the_color_matrix_of_eight_gluons_as_an_array():
    found = basis("4g > 4g", 3, exact=False)
    F = found.orderings("adjoint")
    matrix, structures = (F.H @ F).toarray(), list(F.structures())
    np.testing.assert_allclose(
        matrix[::240, ::240], found.color_matrix(structures[::240]), atol=1e-8
    )
    np.testing.assert_allclose(matrix.diagonal(), 8 * 3**6)


@pytest.mark.parametrize("dtype", [int, bool, np.float32, np.complex64])
def test_amplitudes_of_any_type_and_layout(dtype):
    found = basis("h u~ g > (d g) d~ u~", 4, exact=False)
    F = found.orderings("trace")
    amplitudes = np.asfortranarray(np.tri(F.shape[1], 3, dtype=dtype))
    amplitudes.flags.writeable = False
    expected = found.expand(list(F.structures())) @ amplitudes
    np.testing.assert_allclose(F @ amplitudes, expected, atol=1e-11)
    assert (F @ amplitudes[:, :0]).shape == (len(found), 0)
