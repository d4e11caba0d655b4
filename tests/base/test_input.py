"""Input as people type it, and input that nobody should."""

import re
import unicodedata

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from multiplets import (
    Multiplet,
    MultipletsError,
    ParseError,
    Process,
    YoungDiagram,
    basis,
    branch,
    count,
    decompose,
    fillings,
    projectors,
    tensor,
)
from multiplets.base.text import tidy
from multiplets.cli.options import several_nc


@pytest.mark.parametrize(
    "text",
    [
        "G G > Q QBAR G G",
        "gg>qqbargg",
        "g\u00a0g  ->  q\tq~ 2g",
        "g, g --> q, qbar, g, g",
        "g + g → q + q̄ + g + g",
        "g² ⟶ t t~ g²",
        "2g to u ubar g^2",
        "g g ==> q \\bar{q} g^{2}",
        "\ufeffg g −> quark antiquark 2gluons",
        "g g \\to ttbar g**2",
        "8 8 > 3 3* 8 8",
        "g x g > q qbar g g",
    ],
)
def test_processes(text):
    assert Process.parse(text) == Process.parse("g g > q qbar g g")


def test_colorless_particles_keep_their_leg():
    assert basis("e+ e- > t t~ h g")[0].indices == (3, 4, 6)
    assert basis("e+e->z q qbar")[0].indices == (4, 5)
    assert Process.parse("g g > t t~ g g g") == Process.parse("g g > q qbar 3g")


@pytest.mark.parametrize(
    "text",
    [
        "10bar x 15'",
        "10BAR * 15′",
        "10b⊗15’",
        "10* 15'",
        "1̅0̅ × 15'",
        "10̄ 15'",
        r"$\overline{10} \otimes 15^\prime$",
        "10barx15'",
        "10* * 15'",
        "10^* , 15'",
        "(0,3) (4, 0)",
        "[3,3]*[4]",
        "C2C11 15'¹",
        "10bx15'",
    ],
)
def test_products(text):
    assert decompose(text, 3) == decompose("10bar 15'", 3)


@pytest.mark.parametrize(
    ("text", "clean"),
    [
        ("S^2(8)", "S2(8)"),
        ("S²(g)", "S2(g)"),
        ("A^{2}(q)", "A2(q)"),
        ("1̄0", "10bar"),
        (r"\bar 10 8", "10bar 8"),
        (r"\overline{3 \otimes 3}", "3bar 3bar"),
        (r"\overline{6 \oplus 3}", "6bar + 3bar"),
        (r"\overline{qq}", "qbar qbar"),
        ("(3 3)* 3", "3bar 3bar 3"),
        ("S2(3)* 3", "6bar 3"),
        ("(3 3)*3", "3 3 3"),
        ("3 gluons", "g^3"),
        ("ttxg", "q qbar g"),
        ("qxq", "q q"),
        ("2g3q", "g g q q q"),
        ("3⁺ 3", "3bar 3"),
        ("3†3 q† (3 3)⁺", "3bar 3 3bar 3bar 3bar"),
        (r"15'^\dagger [2]^{\dagger}", "15'bar 6bar"),
        ("3²3", "3 3 3"),
        ("3^{2}3", "3 3 3"),
        ("⑧⑧ ⑩", "8 8 10"),
        ("S₂(8) c₁c₁", "S2(8) 8"),
    ],
)
def test_textbook_spellings(text, clean):
    assert decompose(text, 3) == decompose(clean, 3)


@pytest.mark.parametrize(
    ("read", "text"),
    [
        *((decompose, text) for text in ["1₀", "8₁", "3bar₃", "3₊ 3", "uᶜ", "3⁻ 3", "1½"]),
        *((tensor, text) for text in ["Tr(a,b)⁺ Tr(a,b)", "Tr(a,b)† Tr(a,b)", "2₁", "Nc²2"]),
    ],
)
def test_raised_and_lowered_signs_never_join_the_line(read, text):
    with pytest.raises(ParseError):
        read(text)


def test_charges_and_greek_letters_stay():
    assert Process.parse("e⁺e⁻ → W⁺ W⁻ t t†") == Process.parse("e+ e- > w+ w- t t~")
    assert tidy("f(φ,ϕ,µ₁) 𝛼") == "f(φ,ϕ,μ1) α"


def test_a_process_remembers_its_nc():
    assert count(Process.parse("(1,1)^4 > (1,1)^4")).vectors == 3598
    assert count(eval(repr(Process.parse("3 3 3", nc=3)))).vectors == 1


def test_numpy_integers_are_integers():
    diagram, nc = YoungDiagram([7, 6, 5, 4, 3, 2, 1]), np.int64(10)
    made = (
        Multiplet.from_diagram(diagram, nc),
        Multiplet(diagram, (), nc),
        Multiplet.parse(str(diagram), nc),
    )
    assert {diagram.dimension(nc), *(m.dimension() for m in made)} == {383862702080}
    assert tensor("T(1,2)")(*np.array([2, 1])) * np.int64(2) == tensor("2*T(2,1)")


def test_stars_and_primes():
    assert decompose("3*3*", 3) == decompose("3 x 3bar", 3)
    assert decompose("10*8", 3) == decompose("10 8", 3)
    assert {Multiplet.parse(t, 4) for t in ("20''bar", "20bar''", "20″*", '20"b')} == {
        Multiplet.from_dynkin((3, 0, 0))
    }


@pytest.mark.parametrize(
    "text",
    [
        "tr(a,b) × (NC² − 1)",
        " TR( a , b )\r\n*\n\n(nc**2-1)",
        "Tr(a,b)*(Nc^{2}-1)",
        "2*cf*Nc*Delta(a,b)/2",
        "Tr(a,b)·(Nc^2-1.0)",
    ],
)
def test_color_expressions(text):
    assert tensor(text) == tensor("Tr(a,b)*(Nc^2-1)")


@pytest.mark.parametrize(
    ("read", "text"),
    [
        (decompose, "q + qbar"),
        (decompose, "3bar·8"),
        (decompose, "8s 8"),
        (decompose, "27d"),
        (decompose, "q^2* q"),
        (Process.parse, "8a > g g"),
        (Process.parse, "g1 g2 > g3 g4"),
        (decompose, "qg^2"),
        (Process.parse, "3b > 3b"),
        (Process.parse, "2gg"),
    ],
)
def test_ambiguities_are_named(read, text):
    with pytest.raises(ParseError, match="ambiguous"):
        read(text)


@pytest.mark.parametrize(
    ("read", "text", "place"),
    [
        (Process.parse, "g g > g foo", 8),
        (Process.parse, "g > g > g", 6),
        (Process.parse, "g () g", 2),
        (decompose, "8 [1,2]", 2),
        (decompose, "8 9", 2),
        (decompose, "S(g)", 0),
        (tensor, "Tr(Nc)", 3),
        (decompose, "(1,0) (1,0,0)", 6),
        (decompose, "g^-1", 2),
        (decompose, "c10c1", 0),
        (tensor, "Tr(a,b) + Tr(a,c)", 8),
        (tensor, "2*Tr(a,b", 8),
        (tensor, "Tr(a,b), Tr(a,b)", 7),
        (tensor, "1 + f(a,b)", 4),
        (tensor, "Tr(a,a)*Tr(a,b)", 8),
        (tensor, "__import__('os')", 0),
    ],
)
def test_errors_point_at_the_place(read, text, place):
    with pytest.raises(ParseError) as caught:
        read(text)
    assert str(caught.value).splitlines()[-2:] == [f"  {text}", " " * (2 + place) + "^"]


def soup(words):
    pieces = st.sampled_from([*words.split(), " ", " "])
    return st.lists(pieces, max_size=12).map("".join) | st.text(max_size=12)


LEGS = "g q qbar ~ b 0 1 2 3 8 10 c c1 c21 ( ) [ ] , ^ * + ' bar - > to x S A"
LEGS += " ⊕ · e ² 99999999 \\overline{ }"
LEGS += " ⁺ † ₁ ᶜ ⑧ ½ / .5 SU( A2( [1^"
FUNDAMENTAL = r"(3,1) (1,2) (1,0) ( ) { } , + - _ 0 1 2 3 bar / \frac \tfrac12 ½ ₋₂"
COLOR = "Tr( T( f( d( delta( sqrt( ( ) ) , a, b, a b 0 1 2 9 . e Nc TR I CF + - * / ** ^ ⁻¹ 1e99"
PARSERS = {
    "multiplet": (Multiplet.parse, LEGS),
    "product": (lambda text: decompose(text, 2), LEGS),
    "fillings": (lambda text: fillings(text, "q", 3), LEGS),
    "process": (Process.parse, LEGS),
    "count": (lambda text: count(text[:8]), "g q qbar 3 6 8 0 1 c2c0 ( ) > † A2( S3( ^2"),
    "product at general Nc": (lambda text: decompose(text[:8]), "g q 3 6 8 0 1 ( ) + † A2( [1^4]"),
    "fundamental": (lambda text: branch("q", "SU(3) x U(1)", fundamental=text), FUNDAMENTAL),
    "label": (projectors("g^3").history, "8 s a 10 bar f d v3 27 c1c1 c( ) , ; 0 '"),
    "vector": (basis("g g > g g", c_even=True).index, "8 s a 10 bar 27 c1c1 , ; + - 1"),
    "color": (tensor, COLOR),
    "color at Nc = 2": (lambda text: str(tensor(text, 2)), COLOR),
    "nc": (several_nc, "2 3 0 .. - , general 99999"),
}


@pytest.mark.filterwarnings("ignore::multiplets.MultipletsWarning")
@pytest.mark.parametrize("name", PARSERS)
@settings(max_examples=8 * settings().max_examples)
@given(st.data())
def test_any_text_gives_a_result_or_our_error(name, data):
    read, words = PARSERS[name]
    try:
        result = read(data.draw(soup(words)))
    except MultipletsError as error:
        assert str(error)
    else:
        assert result is not None


@settings(max_examples=8 * settings().max_examples)
@given(st.lists(st.sampled_from([*"0123²³₁₂①⑩½⁺⁻₊† ", "^{2}"]), max_size=6))
def test_tidying_makes_no_new_number(signs):
    """Digits run together only if they stood on one level: on the line, raised or lowered."""
    runs = re.findall(r"[0-3]+|[²³]+|[₁₂]+|[①⑩½]", "".join(signs))
    numbers = re.findall(r"\d+", " ".join(unicodedata.normalize("NFKD", run) for run in runs))
    assert re.findall(r"\d+", tidy("8 " + "".join(signs)))[1:] == numbers
