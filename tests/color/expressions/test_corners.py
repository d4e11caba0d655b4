"""Corners of the grammar and of the limits."""

import pytest

from multiplets import MultipletsError, basis, tensor


@pytest.mark.parametrize("zero", ["2^(Tr()/Nc) - 2", "1 + 0*Tr() - 1", "Tr(c,c) - Tr(c,c)"])
def test_numbers_that_cancel_fit_any_indices(zero):
    assert tensor(f"{zero} + Tr(1,2)") == tensor("Tr(1,2)")
    pair = basis("g > g")
    assert pair.expand(f"{zero} + Tr(1,2)") == pair.expand("Tr(1,2)")
    for read in tensor, pair.expand:
        with pytest.raises(MultipletsError, match="Cannot add"):
            read(f"{zero} + Tr(1,2) + 1")


def test_dollars_on_lines_of_their_own():
    assert tensor("$$\nNc +\n1\n$$") == tensor("Nc + 1")


def test_loops_that_collapse_are_not_refused_by_their_vertices():
    loops = "*".join(f"f(a{k},x{k},y{k})*f(b{k},x{k},y{k})" for k in range(12))
    assert tensor(loops) == tensor("*".join(f"CA*delta(a{k},b{k})" for k in range(12)))
