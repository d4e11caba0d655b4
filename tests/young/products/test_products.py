from collections import Counter
from math import comb, factorial

import pytest
from hypothesis import given
from hypothesis import strategies as st

from multiplets import DirectSum, Multiplet, MultipletsError, Nc, YoungDiagram, decompose
from multiplets.testing import check_product, multiplets, young_diagrams

from oracles import characters

NCS = st.sampled_from([None, 2, 3, 4, 5])
GLUON = Multiplet.parse("g")


def several(n, boxes=3, ncs=NCS):
    return ncs.flatmap(lambda nc: st.tuples(*[multiplets(boxes, nc)] * n))


def weights(total, nc):
    return {characters.weight(*m.pair, nc): n for m, n in total.items()}


def names(text, nc):
    return {m.name(): n for m, n in decompose(text, nc).items()}


# The columns of each term, with N for Nc, and then the SU(3) multiplets that are left.
PAPER = {
    "1 8": ("N-1,1", "8"),
    "8 8": ("N  N-1,1  N-1,1  N-2,1,1  N-1,N-1,2  N-1,N-1,1,1  N-2,2", "1 8 8 10 10bar 27"),
    "10 8": (
        "N-1,1  N-2,1,1  N-2,1,1  N-1,N-1,1,1  N-2,2  N-1,N-2,1,1,1  N-1,N-2,2,1  "
        "N-3,1,1,1  N-3,2,1",
        "8 10 27 35",
    ),
    "10bar 8": (
        "N-1,1  N-1,N-1,2  N-1,N-1,2  N-1,N-1,1,1  N-2,2  N-1,N-1,N-1,2,1  N-1,N-2,2,1  "
        "N-1,N-1,N-1,3  N-1,N-2,3",
        "8 10bar 27 35bar",
    ),
    "27 8": (
        "N-1,1  N-2,1,1  N-1,N-1,2  N-1,N-1,1,1  N-1,N-1,1,1  N-1,N-1,N-1,2,1  N-1,N-2,1,1,1  "
        "N-1,N-1,N-1,1,1,1  N-1,N-2,2,1",
        "8 10 10bar 27 27 35bar 35 64",
    ),
    "0 8": ("N-1,1  N-2,1,1  N-1,N-1,2  N-2,2  N-2,2  N-1,N-2,2,1  N-3,2,1  N-1,N-2,3  N-3,3", ""),
}


@pytest.mark.parametrize("factors", PAPER)
def test_the_papers_products(factors):
    columns, at_three = PAPER[factors]
    expected = Counter(f"({c.replace('N', 'Nc').replace(',', ', ')})" for c in columns.split())
    assert {m.column_lengths(): n for m, n in decompose(factors).items()} == expected
    if at_three:
        assert names(factors, 3) == Counter(at_three.split())


def test_products_that_trip_other_tools():
    assert names("3bar 3bar", 3) == {"6bar": 1, "3": 1}
    assert names("15 8", 3) == {"42": 1, "24": 1, "15'": 1, "15": 2, "6bar": 1, "3": 1}
    assert "1" not in decompose("(0,1,1,0) (1,0,0,1)")
    assert [names("q q", nc) for nc in (2, 3)] == [{"3": 1, "1": 1}, {"6": 1, "3bar": 1}]
    assert decompose("g^4", 3).total() == 166


@given(several(2, ncs=st.integers(2, 4)))
def test_products_match_characters(pair):
    a, b = pair
    expected = characters.tensor_product(*(characters.weight(*m.pair, m.nc) for m in pair))
    assert weights(a * b, a.nc) == expected


@given(multiplets(2), multiplets(1))
def test_general_products_match_characters_at_large_nc(a, b):
    nc = min(a.min_nc + b.min_nc + 1, 6)
    expected = characters.tensor_product(*(characters.weight(*m.pair, nc) for m in (a, b)))
    assert weights(a * b, nc) == expected
    assert a * b == decompose(f"{a} {b}", nc)


@given(several(2, boxes=5))
def test_dimensions_add_up(pair):
    a, b = pair
    nc = a.nc or 25
    assert sum(n * m.dimension(nc) for m, n in (a * b).items()) == a.dimension(nc) * b.dimension(nc)


@pytest.mark.parametrize("nc", [None, 2, 3, 4])
def test_laws(nc):
    check_product(lambda a, b: a * b, nc, max_boxes=6 if nc else 5)


@given(several(3, boxes=2))
def test_ring_laws(triple):
    a, b, c = triple
    assert a * b == b * a
    assert (a * b) * c == a * (b * c)
    assert a * (b + c) == a * b + a * c
    assert (a * b).conjugate() == a.conjugate() * b.conjugate()
    assert decompose(str(a * b + 2 * c), a.nc) == eval(repr(a * b + c + c))


@given(several(1, boxes=6))
def test_what_a_gluon_can_do(one):
    [m] = one
    for new, times in (m * GLUON).items():
        assert times == 1 or (new == m and times <= (m.nc or times + 1) - 1)
        if m.first_occurrence() is not None:
            assert abs(new.first_occurrence() - m.first_occurrence()) <= 1


@given(st.data(), st.integers(2, 8), st.integers(1, 5))
def test_a_quark_and_an_antiquark_diagram_hold_at_most_one_new_multiplet(data, nc, boxes):
    diagrams = st.sampled_from([m.quarks for m in decompose(f"q^{boxes}", nc)])
    a, b = data.draw(diagrams), data.draw(diagrams)
    total = Multiplet(a, (), nc) * Multiplet((), b, nc)
    new = {m: n for m, n in total.items() if m.first_occurrence() >= boxes}
    assert new == ({Multiplet(a, b): 1} if len(a.rows) + len(b.rows) <= nc else {})


@pytest.mark.parametrize("nc", [2, 3, 4, 7, None])
def test_gluon_powers_equal_repeated_products(nc):
    total = DirectSum({"c0c0": 1}, nc)
    for n in range(7):
        assert decompose(f"g^{n}", nc) * 2**n == total
        total *= DirectSum({"g": 2}, nc)  # the fast path takes only single gluons


def test_general_gluon_powers_have_a_closed_form():
    n = 14
    for m, times in list(decompose(f"g^{n}").items())[::97]:
        k = m.quarks.boxes
        walks = sum(
            (-1) ** j * comb(n, j) * comb(n - j, k) ** 2 * factorial(n - j - k)
            for j in range(n - k + 1)
        )
        assert times == m.quarks.tableau_count() * m.antiquarks.tableau_count() * walks


@pytest.mark.parametrize(
    ("factor", "power", "nc", "distinct"),
    [
        ("g", 100, 3, 5101),
        ("g", 30, 5, 25272),
        ("g", 16, 8, 23043),
        ("[7,6,5,4,3,2,1]", 2, 8, 5302),
        ("q", 90, 3, 721),
        ("27", 16, 3, 545),
        ("g", 200, 2, 201),
        ("(130,1)", 2, 3, 392),
    ],
)
def test_large_products_do_not_overflow(factor, power, nc, distinct):
    """The numbers of distinct multiplets are lrcalc's."""
    total = decompose(f"{factor}^{power}", nc)
    assert len(total) == distinct
    assert (
        sum(n * m.dimension() for m, n in total.items())
        == Multiplet.parse(factor, nc).dimension() ** power
    )


def test_labels_that_differ_by_full_columns_are_one_irrep():
    total = decompose("(q q q + g g)", 3)
    assert (len(total), total["10"], total["c111c0"], total["c11c2"], total["8"]) == (5, 2, 2, 2, 4)
    assert [m.label for m in decompose("q^3", 3)] == ["c3c0", "c21c0", "c111c0"]


def test_a_general_sum_is_never_cut_down_to_a_fixed_nc():
    with pytest.raises(MultipletsError, match="products differ"):
        decompose("10 8") + decompose("8", 3)


def test_keys_as_they_are_printed():
    for total in decompose("q q q"), decompose("q q qbar g"), decompose("8 8", 3):
        assert all(total[m.name()] == n for m, n in total.items() if m.name())
    assert (total.get(27), total.get("c2c2"), total.get("0")) == (1, None, None)


def test_sums_are_read_only():
    with pytest.raises(TypeError):
        decompose("g g")["8"] = 3
    with pytest.raises(KeyError):
        decompose("g g")["64"]


@given(several(1, boxes=2, ncs=st.integers(2, 3)), young_diagrams(3))
def test_young_powers_match_characters(one, shape):
    [m] = one
    expected = characters.young_power(characters.weight(*m.pair, m.nc), shape.rows)
    assert weights((m**1).young_power(shape), m.nc) == expected


@given(several(2, boxes=1), st.integers(0, 4))
def test_young_symmetric_parts_add_up_to_the_power(pair, n):
    total = pair[0] + pair[1]
    parts = [total.young_power(m.quarks) * k for m, k in decompose(f"q^{n}").items()]
    assert sum(parts[1:], parts[0]) == total**n


def test_named_powers():
    assert names("S2(15)", 3) == {"6": 1, "15bar": 1, "15'bar": 1, "24bar": 1, "60bar": 1}
    assert names("A3(8)", 3) == {"1": 1, "8": 1, "10": 1, "10bar": 1, "27": 1}
    assert decompose("A9(8)", 3) == {}
    assert decompose("S[2,1](g)") == decompose("g").young_power(YoungDiagram([2, 1]))
    size = sum(n * m.dimension() for m, n in decompose("A3(g)").items())
    assert (6 * size - (Nc**2 - 1) * (Nc**2 - 2) * (Nc**2 - 3)).expand() == 0


@pytest.mark.parametrize(
    ("factors", "nc"), [("g^6", None), ("(q + qbar + g)^4", None), ("(9,9)^2", 3), ("0·c1c1", 3)]
)
def test_a_listing_has_the_order_of_labels_and_whole_multiplets(factors, nc):
    total = decompose(factors, nc)
    general = [Multiplet(*m.pair) for m in total]
    assert general == sorted(general) and len(general) == len(total)
    assert all(m.nc == nc and total[m] == n for m, n in total.items())
