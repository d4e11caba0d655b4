"""Multiplets and products, as other tools and textbooks write them."""

import pytest

from multiplets import decompose
from multiplets.base.text import Reader
from multiplets.young.expressions import read_symmetrized


@pytest.mark.parametrize(
    ("text", "clean"),
    [("S4(g)", "S4(g)"), ("Sym^2(8)", "S2(g)"), ("Λ²(8)", "A2(g)"), ("S[1,1](q)", "A2(q)")],
)
def test_a_symmetrized_power_is_read_alone(text, clean):
    reader = Reader(f"{text} g > g")
    assert read_symmetrized(reader, 3)(3) == decompose(clean, 3)
    assert read_symmetrized(reader, 3) is None
    assert reader.text[reader.place :] == " g > g"
