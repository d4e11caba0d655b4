"""Subgroups and fundamentals as people type them."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from multiplets import MultipletsError, branch
from multiplets.groups.algebras import Simple, name

STANDARD = "SU(3) x SU(2) x U(1)"


@pytest.mark.parametrize(
    "text",
    [
        "su(3)*su(2)*u(1)",
        "SU3xSU2xU1",
        "SU(3)×SU(2)×U(1)",
        "SU(3)_c ⊗ SU(2)_L ⊗ U(1)_{B-L}",
        "SU(3)cxSU(2)LxU(1)'",
        r"$\mathrm{SU}(3) \times SU(2) \times U(1)_Y$",
        "SU(3)SU(2)U(1)",
        "SU(3), SU(2), U(1)",
    ],
)
def test_subgroups(text):
    assert branch("10", text) == branch("10", STANDARD)


@pytest.mark.parametrize(
    "text",
    [
        "(3, 1, -1/3) ⊕ (1, 2, +1/2)",
        "(3,1)_{-1/3} + (1,2)_1/2",
        "5 = (3,1)(−1/3) + (1,2)(0.5)",
        "((1,0),(0))(-1/3) + ({0,0},2)(1/2)",
    ],
)
def test_fundamentals(text):
    clean = "(3,1)(-1/3) + (1,2)(1/2)"
    assert branch("10", STANDARD, fundamental=text) == branch("10", STANDARD, fundamental=clean)


@pytest.mark.parametrize(
    ("subgroup", "text", "clean"),
    [
        ("U(1) x SU(2)", "(1,2) + (-2,1)", "(2)(1) + (1)(-2)"),
        ("SU(2) x U(1)", "2(1) + 2(1)(-1)", "(2)(1) + 2·(1)(-1)"),
        ("SU(3)", "3* + 1 + 1", "3bar + 2·1"),
        ("SU(3)", "2*3 + 2 x 3b", "2·3 + 2·3bar"),
        ("SO(8)", "8_s", "8s"),
        ("SO(5)", "4bar", "4"),
    ],
)
def test_the_line_that_is_shown(subgroup, text, clean):
    assert str(branch("q", subgroup, fundamental=text)).splitlines()[0].endswith(f" = {clean}")


@pytest.mark.parametrize(
    ("subgroup", "nc", "candidates"),
    [
        ("SU(3) x SU(2)", None, ["5 = (3,1) + (1,2)", "6 = (3,2)"]),
        ("SU(2) x SU(2)", 4, ["4 = (2,1) + (1,2)", "4 = (2,2)"]),
        ("SU(2)", 3, ["3 = 3", "3 = 2 + 1"]),
        ("SO(10)", 16, ["16 = 16", "16 = 10 + 6·1"]),
        ("U(1)", 3, ["3 = (1) + (-1) + (0)"]),
    ],
)
def test_an_ambiguous_subgroup_lists_candidates(subgroup, nc, candidates):
    with pytest.raises(MultipletsError, match=r"ambiguous.*fundamental=") as caught:
        branch("g", subgroup, nc)
    assert str(caught.value).split("\n  ")[1:] == candidates


@pytest.mark.parametrize(
    ("subgroup", "nc", "fundamental", "reason"),
    [
        (STANDARD, 4, None, "its rank is 4.*Nc >= 5"),
        ("SU(3) x SU(3)", 5, None, "no faithful representation.*Nc >= 6"),
        ("SO(7) x U(1)", 7, None, "no faithful representation.*Nc >= 8"),
        ("Sp(3)", None, None, r"Rank 3 is Sp\(6\)"),
        ("U(2)", None, None, r"SU\(2\) x U\(1\)"),
        ("SU(1)", None, None, "Leave it out"),
        ("G2", 7, None, "no exceptional groups"),
        ("X2", 3, None, "Expected SU"),
        ("SU(2)^999", None, None, "factors"),
        (STANDARD, 6, "(3,1)(2) + (1,2)(-3)", "has dimension 6, but .* has 5"),
        (STANDARD, None, "(3,1)(1/3) + (1,2)(1/2)", "traceless. Subtract 2/5"),
        (STANDARD, None, "(3,1)(1) + (1,1)(-3)", r"SU\(2\) does not act"),
        (STANDARD, None, "(3,2)(0)", "is zero"),
        ("U(1)^2", None, "(1)(2) + (-1)(-2)", "combination of the others"),
        (STANDARD, None, "(3,1) + (1,2)", "a charge for each"),
        (STANDARD, None, "(4,1)(1) + (1,2)(-2)", r"No irrep of SU\(3\) is named 4"),
        ("SO(8)", None, "8", "8c, 8s, 8v"),
        ("U(1)", None, "(1/0) + (1)", "Expected a charge"),
    ],
)
def test_an_impossible_subgroup_says_why(subgroup, nc, fundamental, reason):
    with pytest.raises(MultipletsError, match=reason):
        branch("g", subgroup, nc, fundamental)


@pytest.mark.parametrize(
    ("family", "n", "names"),
    [
        ("SO", 5, {"01": "4", "02": "10", "11": "16", "12": "35", "04": "35'"}),
        ("SO", 6, {"010": "4", "001": "4bar", "020": "10", "101": "20", "200": "20'"}),
        ("SO", 7, {"001": "8", "002": "35", "101": "48"}),
        ("SO", 8, {"0100": "28", "0010": "8c", "0011": "56v", "1010": "56s", "0300": "1925"}),
        ("SO", 8, {"2000": "35v", "2010": "224vc", "1002": "224sv", "1011": "350"}),
        ("SO", 10, {"00001": "16", "10010": "144", "00011": "210", "30000": "210'"}),
        ("Sp", 6, {"010": "14", "001": "14'", "200": "21", "110": "64"}),
    ],
)
def test_names_in_the_tables(family, n, names):
    assert {label: name(Simple(family, n), tuple(map(int, label))) for label in names} == names


def soup(words):
    pieces = st.sampled_from([*words.split(), " "])
    return st.lists(pieces, max_size=9).map("".join) | st.text(max_size=8)


GROUPS = "SU(2) SU(3) SO(2) SO(3) SO(4) SO(5) SO(6) SO(8) Sp(2) Sp(4) U(1) U(1)"
NC = st.none() | st.integers(2, 12)


@settings(max_examples=5 * settings().max_examples)
@given(st.lists(st.sampled_from(GROUPS.split()), min_size=1, max_size=4).map(" x ".join), NC)
def test_every_embedding_that_is_taken_or_offered_reads_back(subgroup, nc):
    try:
        lines = [str(branch("q", subgroup, nc)).splitlines()[0].split("with ")[1]]
    except MultipletsError as error:
        lines = str(error).split("\n  ")[1:]
        assert lines or "is no subgroup" in str(error)
    for line in (line for line in lines if int(line.split()[0]) < 40):  # the others are slow
        result = branch("q", subgroup, nc, line)
        assert set(result) == set(result.fundamental)


@settings(max_examples=8 * settings().max_examples)
@given(
    soup(f"{GROUPS} SU SO Sp U ( ) x * ^ 0 1 2 3 99999 _ {{ }} L ²")
    | st.sampled_from(GROUPS.split()),
    NC,
    st.none() | soup("( ) ( ) , + - / . _ { } · * x = ' bar v 0 1 2 3 8 99999 (1) (-1) (1,0)"),
)
def test_any_text_gives_a_result_or_our_error(subgroup, nc, fundamental):
    try:
        result = branch("g", subgroup, nc, fundamental)
    except MultipletsError as error:
        assert str(error)
    else:
        assert result.dimension == result.nc**2 - 1
