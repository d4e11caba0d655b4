"""6j symbols of any multiplets, against the laws that they must obey and against Racah."""

import inspect
from collections import defaultdict
from functools import cache
from itertools import product
from typing import get_overloads
from unittest.mock import patch
from warnings import catch_warnings, simplefilter

import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st
from sympy.physics.wigner import wigner_6j

from multiplets import (
    LimitError,
    Multiplet,
    MultipletsError,
    MultipletsWarning,
    Nc,
    recouple,
    six_j,
)
from multiplets.base.exact_numbers import ColorGroup
from multiplets.recoupling.sixj import gauge, orthonormal
from multiplets.recoupling.sixj.fields import floating
from multiplets.testing import multiplets

from helpers import close

NCS = st.integers(2, 5)


def some(data, nc, count, max_boxes=2):
    """Multiplets, and a total that they hold."""
    factors = [data.draw(multiplets(max_boxes, nc)) for _ in range(count)]
    whole = factors[0] ** 1
    for factor in factors[1:]:
        whole *= factor
    often = sorted(whole, key=whole.get)[len(whole) // 2 :]
    return *factors, data.draw(st.sampled_from(often))


@cache
def moves(a, b, c, total, nc):
    """For each (ab, vertex, vertex), its image as ((bc, vertex, vertex), amplitude)."""
    F = recouple(a, b, c, total, nc, exact=False)
    rows, columns = ([(x.multiplet, *x.vertices) for x in side] for side in (F.rows, F.columns))
    return {column: list(zip(rows, image)) for column, image in zip(columns, F.matrix.T)}


@cache
def flip(a, b, total, nc):
    return (
        six_j(Multiplet(), f"{a} {b}", total, nc, exact=False).matrix
        if a.pair != ((), ()) != b.pair
        else np.eye(1)
    )


def summed(terms):
    found = defaultdict(float)
    for key, amplitude in terms:
        found[key] += amplitude
    return found


def same(first, second):
    assert max(abs(first[key] - second[key]) for key in {*first, *second}) < 1e-10


@given(NCS, st.data())
def test_every_matrix_is_orthogonal_and_as_large_as_the_product(nc, data):
    a, b, c, total = some(data, nc, 3, max_boxes=3 if nc < 4 else 2)
    F = recouple(a, b, c, total, exact=False)
    close(F.matrix @ F.matrix.T, np.eye((a * b * c)[total]))
    for side, inner, outer in (F.columns, a * b, c), (F.rows, b * c, a):
        expected = [
            (m, (u + 1, v + 1))
            for m, n in inner.items()
            for u, v in product(range(n), range((m * outer).get(total, 0)))
        ]
        assert list(side) == expected


@given(st.integers(2, 4), st.data())
def test_the_pentagon_identity(nc, data):
    a, b, c, d, e = some(data, nc, 4, max_boxes=2 if nc < 4 else 1)
    ab = data.draw(st.sampled_from([m for m in a * b if e in m * c * d]))
    abc = data.draw(st.sampled_from([m for m in ab * c if e in m * d]))
    u, v, w = (a * b)[ab], (ab * c)[abc], (abc * d)[e]
    short = summed(
        ((cd, p, bcd, r, s), x * y)
        for (cd, p, q), x in moves(ab, c, d, e, nc)[abc, v, w]
        for (bcd, r, s), y in moves(a, b, cd, e, nc)[ab, u, q]
    )
    long = summed(
        ((cd, p, bcd, r, s), x * y * z)
        for (bc, i, j), x in moves(a, b, c, abc, nc)[ab, u, v]
        for (bcd, k, s), y in moves(a, bc, d, e, nc)[abc, j, w]
        for (cd, p, r), z in moves(b, c, d, bcd, nc)[bc, i, k]
    )
    same(short, long)


@given(st.integers(2, 4), st.data())
def test_the_hexagon_identity(nc, data):
    """Taking a past (b c) at once is taking it past b, and then past c."""
    a, b, c, e = some(data, nc, 3)
    for (ab, u, v), image in moves(a, b, c, e, nc).items():
        at_once = summed(
            ((ca, p, q), x * y * z)
            for (bc, i, j), x in image
            for k, y in enumerate(flip(a, bc, e, nc)[:, j - 1], 1)
            for (ca, p, q), z in moves(b, c, a, e, nc)[bc, i, k]
        )
        in_turn = summed(
            ((ac, p, q), x * y * z)
            for i, x in enumerate(flip(a, b, ab, nc)[:, u - 1], 1)
            for (ac, j, q), y in moves(b, a, c, e, nc)[ab, i, v]
            for p, z in enumerate(flip(a, c, ac, nc)[:, j - 1], 1)
        )
        same(at_once, in_turn)


@given(st.lists(st.integers(0, 5), min_size=3, max_size=3), st.data())
def test_racahs_formula(twice, data):
    """Each vertex has a sign of its own, so it is the squares that must agree."""
    a, b, c = (Multiplet.from_dynkin([n]) for n in twice)
    total = data.draw(st.sampled_from(list(a * b * c)))
    F = recouple(a, b, c, total)

    def spin(m):
        return sympy.Rational(m.dynkin()[0], 2)

    for (i, row), (j, column) in product(enumerate(F.rows), enumerate(F.columns)):
        ab, bc = spin(column.multiplet), spin(row.multiplet)
        racah = wigner_6j(spin(a), spin(b), ab, spin(c), spin(total), bc)
        assert F.matrix[i, j] ** 2 == (2 * ab + 1) * (2 * bc + 1) * racah**2


def check_general_formula(factors, ncs):
    general = recouple(*factors)
    for nc in ncs:
        fixed = recouple(*general.factors, general.total, nc, exact=False)
        rows = [general.rows.index(row) for row in fixed.rows]
        columns = [general.columns.index(column) for column in fixed.columns]
        close(np.array(general.matrix.extract(rows, columns).subs(Nc, nc), complex), fixed.matrix)


@pytest.mark.parametrize(
    "factors",
    ["6 6bar 8 27", "10 8 10bar 8", "27 8 8 27", "15 15 3bar 15", "8 27 27 8", "8 c1c21 8 c1c21"],
)
def test_a_general_formula_holds_wherever_its_vertices_exist(factors):
    check_general_formula(factors.split(), [3, 4, 5, 8])


@given(st.data())
def test_general_formulas_at_random(data):
    *factors, total = some(data, 3, 3, max_boxes=1)
    factors[data.draw(st.integers(0, 2))] = data.draw(multiplets(2, 3))
    total = data.draw(st.sampled_from(list(factors[0] * factors[1] * factors[2])))
    check_general_formula([m.label for m in (*factors, total)], [3, 4])


def test_exact_and_floating_values_agree():
    exact, floating = (recouple("15", "15", "15bar", "15", 3, exact=x) for x in (True, False))
    assert exact.rows == floating.rows
    close(np.array(exact.matrix, float), floating.matrix)


@pytest.mark.parametrize(("leg", "nc"), [("27", 3), ("15", 3), ("c21c0", 4), ("27", None)])
def test_vertices_of_equal_multiplets_are_symmetric_or_antisymmetric(leg, nc):
    m = Multiplet.parse(leg, nc)
    symmetric = (m**1).young_power([2])
    for total, n in (m * m).items():
        matrix = np.array(six_j("1", f"{m} {m}", total, nc, exact=nc is None).matrix, float)
        close(abs(matrix), np.eye(n))
        assert (matrix.diagonal() > 0).sum() == symmetric.get(total, 0)


def test_unequal_multiplets_share_their_vertices():
    assert six_j("1", "27 15", "15", 3).matrix == sympy.eye(2)


def test_a_swap_of_any_two_multiplets():
    block = six_j("27", "10 8", "27", 3)
    assert six_j("27", "8 10", "27", 3).matrix == block.matrix.T
    assert (block.matrix * block.matrix.T).expand() == sympy.eye(len(block.rows))


@given(st.integers(2, 4), st.data())
def test_each_way_to_a_recoupling_gives_the_same(nc, data):
    *factors, total = (m.pair for m in some(data, nc, 3, max_boxes=2 if nc < 4 else 1))
    found = []
    for way in gauge.boxes_split(*factors):
        with patch.object(gauge, "boxes_split", return_value={way: 0}):
            found.append(gauge.recoupling.__wrapped__(*factors, total, floating(ColorGroup(nc))))
    for rows, columns, matrix, *_ in found[1:]:
        assert (rows, columns) == found[0][:2]
        close(matrix, found[0].matrix)


def test_large_multiplets():
    assert six_j("(400)", "g g", "(400)", nc=2).matrix.shape == (3, 3)
    matrix = recouple("(300)", "(1)", "(1)", "(300)", nc=2, exact=False).matrix
    close(abs(matrix[0]), np.sqrt([300, 302]) / np.sqrt(602))


def test_a_total_is_found_by_any_of_its_names():
    assert recouple("3", "3", "3", "1").total == recouple("q", "q", "q", "c3c0", 3).total
    assert recouple("(1,0)", "3", "3", "8").matrix.shape == (2, 2)


def test_a_note_says_when_the_matrix_has_another_size_in_su3(recwarn):
    with pytest.warns(MultipletsWarning, match=r"not SU\(3\)\. With `nc=3`, its size is 8, not 9"):
        recouple("8", "8", "8", "8")
    for arguments in ("g", "g", "g", "g"), ("8", "8", "8", "8", 3), ("8", "8", "8", "1"):
        recouple(*arguments)
    with pytest.raises(MultipletsError, match="hold no 3"):
        recouple("8", "8", "8", "3")
    assert not recwarn


def test_impossible_and_huge_requests():
    with pytest.raises(MultipletsError, match=r"hold no 27\. They hold 1, 8, 10"):
        recouple("3", "3", "3", "27", 3)
    with pytest.raises(LimitError, match="floating point"):
        recouple("125", "125", "125", "125")
    with pytest.raises(LimitError, match="boxes"):
        recouple("(200,0)", "(200,0)", "(200,0)", "(600,0)", nc=3)
    with pytest.raises(MultipletsError, match="two multiplets"):
        six_j("1", "g g g", "8")


@pytest.mark.parametrize(
    ("names", "nc", "exact", "is_served"),
    [
        ("27 35 35bar 27", None, True, True),
        ("64 64 64 64", None, True, True),
        ("35 35 35 35", None, True, False),
        ("216 216 216 216", 3, True, True),
        ("512 512 512 512", 3, True, False),
        ("512 512 512 512", 3, False, True),
        ("(12,12) (12,12) 8 8", 3, True, True),
        ("(40,40) (40,40) 3 3", 3, False, False),
        ("(50,0) (50,0) (50,0) (150,0)", 3, False, True),
        ("401 401 401 401", 2, True, True),
        ("1001 1001 1001 1001", 2, False, False),
    ],
)
def test_what_takes_a_minute_is_begun_and_what_takes_many_is_refused(names, nc, exact, is_served):
    with patch.object(orthonormal, "recoupling", side_effect=InterruptedError), catch_warnings():
        simplefilter("ignore", MultipletsWarning)
        with pytest.raises(InterruptedError if is_served else LimitError):
            recouple(*names.split(), nc, exact)


@pytest.mark.parametrize("function", [recouple, six_j])
def test_type_checkers_learn_the_kind_of_matrix_only_from_a_literal(function):
    hints = (inspect.get_annotations(one) for one in get_overloads(function))
    kinds = {x["exact"]: ("sympy" in x["return"], "NDArray" in x["return"]) for x in hints}
    assert kinds == {
        "Literal[True]": (True, False),
        "Literal[False]": (False, True),
        "bool": (True, True),
    }
