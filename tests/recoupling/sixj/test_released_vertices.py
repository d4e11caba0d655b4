"""The order and signs of repeated vertices are conventions, which users will have published.

saved/values/vertices.json has the `fingerprint` that version 0.2.0 gave for each call.
"""

import json
from pathlib import Path

import numpy as np
import pytest

import multiplets

from helpers import close, numbers

SAVED = Path(__file__).parents[2] / "saved/values/vertices.json"
RELEASED = json.loads(SAVED.read_text())


def fingerprint(call, exact):
    """For each axis, the sum over the others with unequal weights. General Nc is put at 9."""
    found = eval(call, {name: getattr(multiplets, name) for name in multiplets.__all__} | locals())
    if hasattr(found, "to_numpy"):
        array = found.to_numpy()
    else:
        array = numbers(found.matrix, 9).real if exact else found.matrix
    weighted = array * np.cos(np.arange(array.size)).reshape(array.shape)
    axes = range(array.ndim)
    sums = [weighted.sum(tuple(other for other in axes if other != axis)) for axis in axes]
    couplings = (*found.rows, *found.columns) if call.startswith("recouple") else ()
    labels = " ".join(f"{one.multiplet}{one.vertices}" for one in couplings)
    return {"labels": labels, "sums": np.concatenate(sums).round(9).tolist()}


@pytest.mark.parametrize(
    ("call", "exact"),
    [(call, exact) for call in RELEASED for exact in (True, False) if exact or "exact" in call],
)
def test_repeated_vertices_keep_their_order_and_signs(call, exact):
    found, released = fingerprint(call, exact), RELEASED[call]
    assert found["labels"] == released["labels"]
    np.testing.assert_allclose(found["sums"], released["sums"], atol=1e-8)


def test_antisymmetric_vertices_come_first_among_those_of_one_nc():
    """27 ⊗ 27 → 27 has one vertex from SU(2), where it couples spins 2, and two more in SU(3)."""
    array = multiplets.clebsch_gordan(27, 27, 3, exact=False)[27].to_numpy()
    close(np.einsum("vabt,vbat->v", array, array) / 27, [1, -1, 1])
