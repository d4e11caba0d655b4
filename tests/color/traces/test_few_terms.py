"""Products in plain Python against those on arrays, wherever one hands over to the other."""

from unittest.mock import patch

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from multiplets import Nc, ParseError, no_limits, tensor
from multiplets.color.traces import few_terms

GLUONS = {"f": [3], "d": [3], "delta": [2], "Tr": [1, 2, 3, 4], "T": [0, 1, 2, 3]}


@st.composite
def products(draw):
    """Color objects, of whose indices all but a few are joined at random."""
    names = draw(st.lists(st.sampled_from([*GLUONS, "f", "T"]), min_size=1, max_size=7))
    counts = [draw(st.sampled_from(GLUONS[name])) for name in names]
    free = draw(st.integers(0, 4))
    gluons = [f"a{k}" if k < free else f"x{(k - free) // 2}" for k in range(sum(counts))]
    gluons = draw(st.permutations(gluons))
    lines, open_lines = range(names.count("T")), draw(st.integers(0, 2))
    rows = [f"i{k}" for k in lines]
    columns = draw(st.permutations([f"j{k}" if k < open_lines else f"i{k}" for k in lines]))
    factors = []
    for name, count in zip(names, counts):
        indices = [gluons.pop() for _ in range(count)]
        indices += [rows.pop(), columns.pop()] if name == "T" else []
        factor = f"{name}({','.join(indices)})"
        factors.append(draw(st.sampled_from([factor] * 7 + [f"({factor} + Nc*{factor})"])))
    return "*".join(factors)


@settings(max_examples=300)
@given(
    products(),
    st.sampled_from([None, 2, 3]),
    st.sampled_from([None, "1/2"]),
    st.sampled_from([1, 4, 16, few_terms._MOST_TERMS]),
)
def test_the_result_is_that_of_the_arrays(text, nc, tr, most):
    with patch.object(few_terms, "_MOST_TERMS", most):
        quick = tensor(text, nc=nc, tr=tr)
    with patch.object(few_terms, "takes", lambda name, indices: False):
        on_arrays = tensor(text, nc=nc, tr=tr)
    assert (str(quick), quick.indices) == (str(on_arrays), on_arrays.indices)


@pytest.mark.parametrize("gluons", [32, 33, 34, 45])
def test_a_line_with_more_indices_than_there_are_positions(gluons):
    steps = range(2 * gluons)
    text = "*".join(f"T(a{k // 2},i{k},i{(k + 1) % len(steps)})" for k in steps)
    with no_limits():
        assert tensor(text) == tensor(f"Nc*CF^{gluons}")


def test_coefficients_past_64_bits():
    text = "*".join(f"f(a{k},x{k},y{k})*f(a{(k + 1) % 20},x{k},y{k})" for k in range(20))
    assert tensor(text, nc=999, tr="1/2") == 999**20 * (999**2 - 1)
    assert tensor(text, tr="1/2") == Nc**20 * (Nc**2 - 1)


@pytest.mark.parametrize("wrong", ["f(a,b)", "d(a,b,c,e)"])
def test_a_wrong_number_of_indices_is_pointed_at(wrong):
    with pytest.raises(ParseError, match="takes 3 indices"):
        tensor(f"Tr(x,y)*{wrong}")
