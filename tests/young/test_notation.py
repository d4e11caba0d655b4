"""Multiplets and products, as other tools and textbooks write them."""

import warnings

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from multiplets import (
    Multiplet,
    MultipletsError,
    MultipletsWarning,
    Process,
    branch,
    count,
    decompose,
)
from multiplets.base.text import Reader
from multiplets.young.decomposition import parse_product, read_symmetrized


@pytest.mark.parametrize(
    ("text", "clean"),
    [("S4(g)", "S4(g)"), ("Sym^2(8)", "S2(g)"), ("Λ²(8)", "A2(g)"), ("S[1,1](q)", "A2(q)")],
)
def test_a_symmetrized_power_is_read_alone(text, clean):
    reader = Reader(f"{text} g > g")
    assert read_symmetrized(reader, 3)(3) == decompose(clean, 3)
    assert read_symmetrized(reader, 3) is None
    assert reader.text[reader.place :] == " g > g"


def notes(read, text, nc):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        read(text, nc)
    assert all(note.category is MultipletsWarning for note in caught)
    return [str(note.message) for note in caught]


@pytest.mark.parametrize(
    ("text", "clean"),
    [
        ("N x Nbar", "q qbar"),
        (r"NxN* \overline{N_c}", "q qbar qbar"),
        ("adj^2 fund antifund", "g g q qbar"),
        ("Adjoint ⊗ fundamental~", "g qbar"),
        ("Sym^2(8) Alt^2(N)", "S2(8) A2(q)"),
        (r"\Lambda^2(8) + ∧²(adj) + \bigwedge^{2}(3)", "A2(8) + A2(8) + A2(3)"),
        (r"3 \bigotimes 3 \bigoplus 8", "3 3 + 8"),
        (r"\mathbf{3} \otimes \mathbf{\bar{3}}\,\mathrm{Sym}^2\left(8\right)", "3 3bar S2(8)"),
        ("D(1,0) D(0,1)* {1,1}", "3 3 8"),
        ("S2({1,1})", "S2(8)"),
        ("d(1,0)", "q 3"),
        ("[2^2,1] [1³] [3, 1^{2}]", "[2,2,1] [1,1,1] [3,1,1]"),
        ("[1^2]", "3bar"),
        ("S[2,1^2](8)", "S[2,1,1](8)"),
        ("s u (1,0)", "3 3 3"),
    ],
)
def test_other_spellings(text, clean):
    assert decompose(text, 3) == decompose(clean, 3)
    assert notes(decompose, text, 3) == []


def test_other_spellings_of_one_multiplet_and_in_processes():
    assert [Multiplet.parse(text).label for text in ("adj", "Nbar", "fund")] == [
        "c1c1",
        "c0c1",
        "c1c0",
    ]
    assert Multiplet.parse("D(1,0,0)").nc == Multiplet.parse("{1,0,0}").nc == 4
    assert Process.parse("N Nbar > adj {1,1} D(1,1)") == Process.parse("q qbar > g g g")
    with pytest.raises(MultipletsError):
        Process.parse("g > nu")


@pytest.mark.parametrize(
    ("read", "text", "nc", "same_as", "advice"),
    [
        (decompose, "[2,0] x [1,1]", 3, "6 3bar", "round brackets: (2,0)"),
        (decompose, "[1,1] x [1,1]", 3, "3bar 3bar", "round brackets: (1,1)"),
        (Multiplet.parse, "[1,0,0]", None, "q", "round brackets: (1,0,0)"),
        (decompose, "(3,1,0) (1,0,0)", None, "{3,1,0} q", "write [3,1,0] with `nc=3`"),
        (decompose, "(101)", None, "{101}", "commas"),
        (decompose, "(8) x (8)", None, "{8} {8}", "no brackets"),
        (decompose, "(0010)", None, "{10}", "commas: (0,0,1,0)"),
        (decompose, "(1 1) x 8", 3, "8", "commas: (1,1)"),
        (decompose, "A2(1,0)*A2(1,0)", 3, "3bar 3bar", "SU(3): for that, write (1,0)."),
        (decompose, "A2(2,1,0)", 4, "Alt2(2,1,0)", "write [2,1,0] with `nc=3`"),
        (count, "A2(1,1) g", 3, "Alt2(8) g", "In Sage"),
        (decompose, "(3,1) x (3bar,1)", 3, "{3,1} 3bar", "`group="),
        (decompose, "(3*, 3) (3, 3*)", 3, "3bar 3 3 3bar", "`group="),
        (decompose, "3 g", None, "q g", "3g repeats"),
        (Process.parse, "3 g > 3 x g", None, "q g > q g", "3g repeats"),
        (Process.parse, "g g > 8 g", 3, "g g > g g", "8g repeats"),
    ],
)
def test_a_second_meaning_gets_one_note(read, text, nc, same_as, advice):
    with pytest.warns(MultipletsWarning) as caught:
        assert read(text, nc) == read(same_as, nc)
    assert [(advice in str(note.message), note.filename) for note in caught] == [(True, __file__)]


@pytest.mark.parametrize(
    ("read", "text", "nc"),
    [
        (decompose, "[4,2] [2,1] [1,1,0] [3] [0,0]", 3),
        (decompose, "[2,2] [1,1]", None),
        (decompose, "[1]", 2),
        (decompose, "[2,1,1,1]", 5),
        (decompose, "(3,1,0)", 4),
        (decompose, "(1,0) (2,1) (3,0)", None),
        (decompose, "(2,0,0,0) (1,0,0,0)", None),
        (decompose, "(1,1,0) (0,0,1)", None),
        (decompose, "27 g^2 x 10 x g", 3),
        (decompose, "A2((1,0)) Alt2(1,0) A3(1,0) A2(8) (3 3bar) (q, qbar) (1 + 8)", 3),
        (decompose, "(2 2) (1 3)", 2),
        (Process.parse, "q q > 6 g", None),
        (Process.parse, "g 3 > 3g 3", None),
    ],
)
def test_notes_are_rare(read, text, nc):
    assert notes(read, text, nc) == []


@pytest.mark.parametrize(
    ("text", "nc", "advice"),
    [
        ("5bar x 10", None, "SU(5) has these names: give `nc=5`."),
        ("10^3 x 4 x 2g", 3, "SU(2) and SU(4) have these names: choose one, as in `nc=4`."),
        ("2 x 3", None, "give `nc=2`."),
        ("50", None, "SU(2), SU(4) and SU(5) have this name"),
        ("SU(2) 2 x 2", 2, "give `nc=2`."),
        ("3 x 3 su_3", None, "give `nc=3`."),
        ("SU(N) N N", None, "Nc is general"),
        ("SO(10) 16 16", None, '`group="SO(10)"`'),
        ("SU(3)xU(1) 3", 2, '`group="SU(3) x U(1)"`'),
        ("1/2 x 1/2", 2, "put j= before each, as in j=1/2."),
        ("½ ⊗ 1", None, "as in j=1/2."),
        ("1.5 x 1", 2, "as in j=3/2."),
        ("0 x 1", 2, "as in j=0."),
        ("(3,2)(1/6)", None, "`group=`"),
        ("(0010)", 5, "between them: (0,0,1,0)."),
        ("(8)", 3, "A name takes no brackets."),
        ("[1,2^2]", None, "may not grow."),
        ("[1^99999]", None, "99,999 boxes"),
        ("4 g", None, "write 4g."),
        ("[0,1,2]", 4, "round brackets: (0,1,2)."),
        ("(3,1,0)", 3, "write [3,1,0] with `nc=3`."),
        ("(1,0,-1)", None, "write [2,1,0] with `nc=3`."),
        ("[1,0,-1]", 3, "write [2,1,0] with `nc=3`."),
        ("S[1,2](g)", None, "may not grow."),
        ("(1,0) x 5", None, "is named 5."),
    ],
)
def test_messages_give_the_way_out(text, nc, advice):
    with pytest.raises(MultipletsError) as caught:
        decompose(text, nc)
    assert advice in str(caught.value).splitlines()[0]


WORDS = r"N adj fund bar D( ( ) { } [ ] , - 0 1 3 10 Sym^ Alt^ Λ ² g x > \mathbf{ \bigotimes"
WORDS += " A2( ^ SU( U( 2 / .5 † 3bar"


@pytest.mark.filterwarnings("ignore::multiplets.MultipletsWarning")
@settings(max_examples=8 * settings().max_examples)
@given(
    st.lists(st.sampled_from([*WORDS.split(), " "]), max_size=9).map("".join),
    st.sampled_from([None, 3]),
)
def test_any_text_gives_a_result_or_our_error(text, nc):
    for read in Multiplet.parse, parse_product, Process.parse:
        try:
            assert read(text, nc) is not None
        except MultipletsError as error:
            assert str(error)


def test_only_a_capital_d_that_touches_its_bracket_is_no_quark():
    assert decompose("D(1,1)") == decompose("8", 3)
    assert decompose("d(1,1)") == decompose("D (1,1)") == decompose("3 8", 3)


def test_a_group_is_never_partons():
    for read in Process.parse, Multiplet.parse, lambda text: branch(text, "SO(3)"):
        with pytest.raises(MultipletsError, match="is a group"):
            read("SU(3) 8")


def test_repeated_rows():
    assert Multiplet.parse("[1^4]") == Multiplet([1, 1, 1, 1])


def test_the_class_points_to_parse():
    for name in "8", 8:
        with pytest.raises(MultipletsError, match=rf"Multiplet.parse\({name!r}\)"):
            Multiplet(name)


def test_a_group_keeps_its_quotes_as_a_flag(cli):
    assert '--group "SU(3) x SU(2)".' in cli("product '(3,1) x (3bar,1)'").err
