"""The rational form of the 6j symbols: orthogonal vectors, with their norms beside them."""

from fractions import Fraction

import numpy as np
import pytest
from flint import fmpq
from hypothesis import given
from hypothesis import strategies as st

from multiplets import Multiplet
from multiplets.base.exact_numbers import NC, ONE, ColorGroup, Scalar
from multiplets.base.rational_functions import from_scalar, sum_of_products, to_scalar
from multiplets.recoupling.sixj import gauge
from multiplets.recoupling.sixj.fields import exact
from multiplets.recoupling.sixj.recursion import vertices
from multiplets.testing import multiplets
from multiplets.young.moves import dimension_ratio, move_norm, moves

SMALL = st.integers(-3, 3)
VALUES = st.builds(
    lambda a, b, c, d, k: (NC * a + b) * Scalar.of(Fraction(1, k)) / (NC * c + d or ONE),
    *[SMALL] * 4,
    st.integers(1, 4),
)


def vertex_norms(a, b, c, field):
    return gauge._method(field).gauged(a, b, c, gauge._is_smaller(a, b), field).norms


@given(VALUES, VALUES, VALUES)
def test_rational_functions_calculate_as_scalars_do(x, y, z):
    a, b, c = map(from_scalar, (x, y, z))
    assert to_scalar(a * b - c) == x * y - z
    assert to_scalar(sum_of_products([(a, b), (b, c), (c, c)])) == x * y + y * z + z * z
    assert a - a == 0 and isinstance(a - a, fmpq)
    if y:
        assert to_scalar(a / b) == x / y
        assert to_scalar((b * b).sqrt()) == (y * y).sqrt()


@given(st.sampled_from([2, 3, 4, 6, None]), st.sampled_from([1, -1]), st.data())
def test_the_norms_of_a_move_and_of_its_reverse_give_the_ratio_of_dimensions(nc, end, data):
    a, group = data.draw(multiplets(5, nc)).pair, ColorGroup(nc)
    for b in moves(a, end, nc):
        there, back = move_norm(a, end, b, group), move_norm(b, -end, a, group)
        assert there / back == dimension_ratio(b, a, group)


@pytest.mark.parametrize("way", [gauge.swap, gauge.recoupling])
@pytest.mark.parametrize(
    ("factors", "nc"),
    [
        ("27 27 27 27", 3),
        ("8 27 15 15", 3),
        ("q qbar 27 27", 3),
        ("g g 27 27", None),
        ("c11c11 c111c0 c0c111 g", 2),
    ],
)
def test_a_rational_symbol_keeps_the_norms_of_its_vertices(way, factors, nc):
    a, r, s, c = (Multiplet.parse(name, nc).pair for name in factors.split())
    field = exact(ColorGroup(nc)).working
    _, columns, matrix, row_norms, column_norms = way(a, r, s, c, field)
    gram = field.times(matrix.T * row_norms, matrix) - np.diag(column_norms)
    assert len(columns) > 1 and not gram.any()
    for (b, u, v), norm in zip(columns, column_norms, strict=True):
        first, second = vertex_norms(a, r, b, field), vertex_norms(b, s, c, field)
        assert not norm - first[max(u - 1, 0)] * second[max(v - 1, 0)]


@pytest.mark.parametrize("nc", [3, 4, None])
def test_the_duals_read_off_each_vertex(nc):
    leg, field = Multiplet.parse("27").pair, exact(ColorGroup(nc)).working
    found = vertices(leg, leg, leg, field)
    product = sum(field.times(dual.T, found.parts[b]) for b, dual in found.duals.items())
    assert found.size > 2 and not (product - field.identity(found.size)).any()
