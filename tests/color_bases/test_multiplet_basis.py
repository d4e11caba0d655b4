import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from multiplets import MultipletsError, basis, count, projectors, verify
from multiplets.testing import processes


@given(processes(5), st.sampled_from([2, 3]))
def test_vectors_are_orthonormal_as_arrays(process, nc):
    found = basis(process, nc)
    assert len(found) == count(process, nc).vectors
    arrays = np.array([vector.to_numpy().ravel() for vector in found])
    np.testing.assert_allclose(arrays.conj() @ arrays.T, np.eye(len(found)), atol=1e-10)


@given(processes(5), st.sampled_from([2, 3, 4]))
def test_fixed_nc_keeps_the_general_vectors_that_exist(process, nc):
    kept = [vector for vector in basis(process) if vector.min_nc <= nc]
    assert [(v.label, v.at(nc)) for v in kept] == [(v.label, v) for v in basis(process, nc)]


@pytest.mark.parametrize(
    ("process", "nc", "size"),
    [
        ("q qbar g > 3g", "general", 53),
        ("q qbar g > 3g", 3, 40),
        ("3g > 3g", "general", 265),
        ("3g > 3g", 3, 145),
        ("g (qbar q) > (q qbar) e+ g", "general", 14),
    ],
)
def test_exactly_orthonormal(cli, process, nc, size):
    assert cli(f"basis '{process}' --nc {nc} --output b.json").status == 0
    assert len(basis(process, None if nc == "general" else nc)) == size
    assert all(check.result == "passed" and check.exact for check in verify("b.json"))


@pytest.mark.parametrize("partons", ["g g g", "q qbar g", "g (q qbar)"])
def test_equal_histories_give_plus_the_projector(partons):
    found = basis(f"{partons} > {partons}")
    for P in projectors(partons).values():
        assert found[f"{P.label};{P.label}"].conjugate() * f"sqrt({P.dimension})" == P


@pytest.mark.parametrize("process", ["g g", "g > g g", "g g > g g", "2g > 3g", "3g > 3g"])
@pytest.mark.parametrize("nc", [None, 2, 3, 4])
def test_charge_even_vectors(process, nc):
    even = basis(process, nc, c_even=True)
    assert len(even) == count(process, nc).c_even_vectors
    for number, vector in enumerate(even):
        assert vector.charge_conjugate() == vector
        assert even.index(vector.label) == number
    assert all(vector.scalar_product(vector) == 1 for vector in even[::5])


@pytest.mark.parametrize("nc", [2, 3, 4, 5, 6, 7])
def test_the_count_of_even_vectors_for_more_gluons(nc):
    for process in "3g > 4g", "4g > 4g", "4g > 5g":
        assert len(basis(process, nc, c_even=True)) == count(process, nc).c_even_vectors


def test_lookup():
    found = basis("5g > 5g", 3, exact=False)
    assert len(found) == 107160
    assert [found.index(found.label(k)) for k in (0, 54321, -1)] == [0, 54321, 107159]
    assert found.label(7) in found and "8;8" not in found
    with pytest.raises(IndexError):
        found[107160]
    assert list(basis("g").labels()) == []
    assert list(basis("e+ e- > z").labels()) == ["1"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"process": "q q q"}, "epsilon"),
        ({"process": "q > q", "c_even": True}, "gluons alone"),
        ({"process": "g > g", "exact": False}, "fixed Nc"),
    ],
)
def test_what_has_no_basis(arguments, message):
    with pytest.raises(MultipletsError, match=message):
        basis(**arguments)
