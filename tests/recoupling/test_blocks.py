"""`Recoupling.block`: the entries between two multiplets."""

import numpy as np
import pytest
import sympy

from multiplets import Multiplet, MultipletsError, Nc, recouple


@pytest.mark.parametrize("exact", [True, False])
def test_the_blocks_tile_the_matrix(exact):
    F = recouple("8", "10", "27", "27", nc=3, exact=exact)
    rows, columns = (dict.fromkeys(x.multiplet for x in side) for side in (F.rows, F.columns))
    tiles = [[np.array(F.block(row, column)) for column in columns] for row in rows]
    assert list(rows) != list(columns) and np.array_equal(np.block(tiles), np.array(F.matrix))
    assert type(F.block("27", "27")) is type(F.matrix)


def test_a_multiplet_is_found_by_any_of_its_names():
    F = recouple("q", "q", "q", "8", nc=3)
    for name in "3bar", "c2c0", "qbar", "(0,1)", Multiplet.parse("3bar"):
        assert F.block(name, 6) == sympy.Matrix([[F.matrix[0, 1]]])
    assert recouple("q", "qbar", "q", "q").block(1, "1") == sympy.Matrix([[1 / Nc]])


def test_a_block_is_a_copy():
    F = recouple("8", "8", "8", "8", nc=3, exact=False)
    F.block("1", "1")[0, 0] = 5
    assert F.block("1", "1")[0, 0] == pytest.approx(1 / 8)


def test_a_multiplet_that_is_not_there():
    F = recouple("8", "8", "3", "3", nc=3)
    with pytest.raises(MultipletsError, match=r"No column has the multiplet 27\. .* have 1, 8\.$"):
        F.block("3", "27")
    with pytest.raises(MultipletsError, match=r"No row has the multiplet 8\. .* 3, 6bar, 15\.$"):
        F.block("8", "8")
