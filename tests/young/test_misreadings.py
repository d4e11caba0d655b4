"""Text that may mean something else gets a note or a message, whose advice is right."""

import re
import warnings

import pytest

from multiplets import MultipletsError, MultipletsWarning, basis, count, decompose

pytestmark = pytest.mark.filterwarnings("error::multiplets.MultipletsWarning")


def said(function, text, group):
    """All notes on a text, and its refusal if it has one."""
    with warnings.catch_warnings(record=True, action="always") as notes:
        try:
            function(text, group=group)
        except MultipletsError as error:
            notes.append(warnings.WarningMessage(error, Warning, "", 0))
    return " ".join(str(note.message) for note in notes)


def quietly(function, text, group):
    with warnings.catch_warnings(action="ignore", category=MultipletsWarning):
        return function(text, group=group)


@pytest.mark.parametrize(
    ("text", "group", "names", "note"),
    [
        ("2(3)+1", "SU(2)", {"1": 1, "3": 1, "5": 1}, "2(3) is read as a product"),
        ("2(3)+1", "SO(3)", {"1": 1, "2": 1, "4": 1}, "2(3) is read as a product"),
        ("2·8 + 1", "SU(3)", {"1": 1, "8": 2}, None),
        ("1 + 8·8", "SU(3)", {"1": 1, "8": 8}, None),
        ("2·8", "SU(3)", {"8": 2}, None),
        ("8·8", "SU(3)", {"8": 8}, "8 copies of 8"),
        ("10·16", "SO(10)", {"16": 10}, "10 copies of 16"),
        ("2·3^2", "SU(3)", {"3bar": 4, "6": 4}, "read as (2·3)^2"),
        ("10 + 10b", "SU(3)", {"10": 1, "10bar": 1}, None),
        ("16bar*", "SO(10)", {"16": 1}, None),
        ("3 S[2](1)", "SU(3)", {"3": 1}, None),
        ("{1,1} {1,1}", "SO(4)", {"(1,1)": 1}, "read as names"),
        ("(1 1) (1 1)", "Sp(4)", {"1": 1}, "A Dynkin label takes commas: (1,1)"),
        ("16⁺", "SO(10)", {"16bar": 1}, "not as a chirality"),
        ("16_- 1", "SO(10) x U(1)", {"(16)(-1)": 1}, None),
        ("{2}_{1}", "SU(2) x U(1)", {"(2)(1)": 1}, "read as names"),
        ("{16}", "SO(10)", {"16": 1}, "as in (1,0,0,0,0)."),
        (r"{\mathbf{3}} \otimes{\mathbf{3}}", "SO(3)", {"1": 1, "3": 1, "5": 1}, None),
        (r"{\mathbf{3}}{\mathbf{3}}", "SU(2)", {"1": 1, "3": 1, "5": 1}, None),
        (r"{\bar{\mathbf{3}}} \times {\mathbf{\bar 3}}", "SU(3)", {"3": 1, "6bar": 1}, None),
        (r"\overline {\mathbf{16}} + {\overline{16}}", "SO(10)", {"16bar": 2}, None),
        (r"{\mathbf{2}}_{1/2}", "SU(2) x U(1)", {"(2)(1/2)": 1}, None),
        (r"\mathbf{2}_{\mathbf{-1}}", "SU(2) x U(1)", {"(2)(-1)": 1}, None),
        (r"({\mathbf{3}},{\mathbf{2}})", "SU(3) x SU(2)", {"(3,2)": 1}, None),
        ("j=1/2 x 1", None, {"2": 1}, "1 is read as a dimension, like j=0"),
        ("j=1,2", "SO(3)", {"2": 1, "4": 1}, "2 is read as a dimension, like j=1/2"),
        ("2·j=0 + S2(j=1/2)^1", "SU(2)", {"1": 2, "3": 1}, None),
        ("(3,j=1/2)(1)", "SU(3) x SU(2) x U(1)", {"(3,2)(1)": 1}, None),
        ("10⁺", "SO(10)", {"10": 1}, None),
    ],
)
def test_readings_and_their_notes(text, group, names, note):
    assert quietly(decompose, text, group).names() == names
    assert note in said(decompose, text, group) if note else not said(decompose, text, group)


@pytest.mark.parametrize("group", ["SU(2)", "Sp(2)", "SO(3)"])
def test_braces_are_a_dynkin_label(group):
    assert count("{2} {2} {2}", group=group).vectors == 1


@pytest.mark.parametrize(
    ("text", "group", "doubted", "advice", "meant"),
    [
        ("1 + 2(8) + 10", "SU(3)", "2(8)", "Copies are written", {"1": 1, "8": 2, "10": 1}),
        ("2(3)+1", "SU(2)", "2(3)", "Copies are written", {"1": 1, "3": 2}),
        ("2(3)+1", "SO(3)", "2(3)", "Copies are written", {"1": 1, "3": 2}),
        ("1 + 3(3bar)", "SU(3)", "3(3bar)", "Copies are written", {"1": 1, "3bar": 3}),
        ("1 + 2(1,1)", "SU(3)", "2(1,1)", "Copies are written", {"1": 1, "8": 2}),
        ("1 + 2(16bar)", "SO(10)", "2(16bar)", "Copies are written", {"1": 1, "16bar": 2}),
        ("1 + 3(8v)", "SO(8)", "3(8v)", "Copies are written", {"1": 1, "8v": 3}),
        ("1 + 5((1,0))", "SO(5)", "5((1,0))", "Copies are written", {"1": 1, "5": 5}),
        ("1 + 2×8 + 10", "SU(3)", "2×8", "Copies are written", {"1": 1, "8": 2, "10": 1}),
        ("2*8", "SU(3)", "2*8", "Copies are written", {"8": 2}),
        ("1 + 3 x 16bar", "SO(10)", "3 x 16bar", "Copies are written", {"1": 1, "16bar": 3}),
        ("2·(1+8)", "SU(3)", "2·(1+8)", "as in", {"1": 2, "8": 2}),
        ("3·3", "SU(3)", "3·3", "A product is written", {"3bar": 1, "6": 1}),
        ("2·q", "SU(3)", "2·q", "A product is written", {"3bar": 1, "6": 1}),
        ("4·4", "SO(5)", "4·4", "A product is written", {"1": 1, "5": 1, "10": 1}),
        ("3/2", None, "3/2", "as in", {"4": 1}),
        ("1.5", "SO(3)", "1.5", "as in", {"4": 1}),
        ("j=1/2 x 3", None, "3", "The spin is written", {"6": 1, "8": 1}),
        ("0", "SU(2)", "0", "as in", {"1": 1}),
        ("{1,1}", "SO(4)", "{1,1}", "as in", {"(2,2)": 1}),
        ("(1 1)", "Sp(4)", "(1 1)", "takes commas:", {"16": 1}),
    ],
)
def test_following_the_advice_gives_what_was_meant(text, group, doubted, advice, meant):
    better = re.search(rf"{advice} (.*?)\.(?:\s|$)", said(decompose, text, group))[1]
    assert decompose(text.replace(doubted, better), group=group).names() == meant


def test_the_dot_can_be_typed_and_no_other_nc_is_advised():
    advice = said(decompose, "2*8", "SU(3)")
    assert "nc=" not in advice and r"\cdot" in advice
    assert decompose(r"2\cdot8", 3).names() == {"8": 2}
    assert "Copies" not in said(decompose, "2 x 2", "SU(3)") + said(decompose, "8 x 8", "SO(8)")


@pytest.mark.parametrize("function", [decompose, count])
@pytest.mark.parametrize("group", ["SU(3)", "SO(7)"])
@pytest.mark.parametrize("text", ["2·S2(8)", "2·A2(8)", "2·S[2](8)", "2·(1+8)"])
def test_copies_of_more_than_one_irrep(function, group, text):
    assert said(function, text, group).startswith("Expected one irrep after the dot.")


def test_the_advice_on_dots_and_sums_in_a_process():
    assert "8 x 8 for a product" in said(decompose, "3bar·8", "SU(3)")
    better = re.search(r"as in (\S+ \+ \d\))", said(count, "(1 + 3) (1 + 3)", "SU(2)"))[1]
    assert count(f"{better} {better}", 2).vectors == 2
    with pytest.raises(MultipletsError, match="give one copy"):
        basis("2·8 8", 3)
    assert count("2·8 8", 3).vectors == 2 * len(basis("8 8", 3))


@pytest.mark.parametrize("sign", ["⁺", "^+", "_+", "⁻", "^{-}", "₊"])
@pytest.mark.parametrize(("size", "group"), [(16, "SO(10)"), (8, "SO(8)"), (32, "SO(12)")])
def test_the_advice_on_a_chirality_names_both_spinors(sign, size, group):
    advice = re.findall(r"(\w+) = (\(.*?\))", said(count, f"{size}{sign} {size}", group))
    weights = []
    for name, dynkin in advice:
        spinor = quietly(decompose, name, group)
        assert spinor == decompose(dynkin, group=group) and spinor.dimension == size
        weights.append(next(iter(spinor.weights()))[-2:])
    assert sorted(weights) == [(0, 1), (1, 0)]


@pytest.mark.parametrize(
    ("text", "group", "there", "is_convention"),
    [
        ("16 16 126bar", "SO(10)", "16 16 126", True),
        ("16 16 > 126", "SO(10)", "16 16 > 126bar", True),
        ("16 16", "SO(10)", "16 16bar", False),
        ("126 126", "SO(10)", "126 126bar", False),
        ("3 3 6", "SU(3)", "3 3 6bar", True),
        ("3 3", "SU(3)", "3 3bar", False),
        ("3 > 3bar", "SU(3)", "3 > 3", False),
        ("q 3", "SU(3)", "q 3bar", False),
        ("5 5 10", "SU(5)", "5 5 10bar", False),
        ("32 32bar", "SO(12)", "32 32", False),
        ("(3,2) (3,2)", "SU(3) x SU(2)", "(3,2) (3bar,2)", False),
    ],
)
def test_a_count_of_0_that_one_bar_would_change(text, group, there, is_convention):
    note = said(count, text, group)
    assert quietly(count, text, group).vectors == 0 and f"that of {there} is 1." in note
    assert ("Conventions differ" in note) == is_convention
    assert ("grand unification" in note) == (is_convention and "126" in text)
    assert count(there, group=group).vectors == 1


@pytest.mark.parametrize(
    ("text", "group"), [("16 10", "SO(10)"), ("3 8", "SU(3)"), ("q q", "SU(3)")]
)
def test_other_counts_of_0_get_no_note(text, group):
    assert count(text, group=group).vectors == 0


@pytest.mark.parametrize(
    "line",
    [
        "clebsch-gordan j=1/2 1",
        "clebsch-gordan j=1/2 j=1/2 1",
        "count j=1 j=1 1",
        "recouple j=1 j=1 1 j=1",
    ],
)
def test_a_bare_number_beside_a_spin_in_another_argument(cli, line):
    status, _, err = cli(line)
    assert not status and err.count("1 is read as a dimension") == 1
    assert not cli(line.replace(" 1", " j=1")).err


@pytest.mark.parametrize(
    ("text", "nc", "end"),
    [
        ("q q > 6bar", 3, "that of q q > 6 is 1. Conventions differ on which irrep has the bar."),
        ("8 6", 3, "divides 2."),
        ("8 6", None, "divides 2."),
        ("q q", None, "Give `nc=2`."),
        ("3 3 3", None, "Give `nc=3`."),
    ],
)
def test_a_basis_with_no_singlet_advises_no_nc_that_renames_its_legs(text, nc, end):
    with pytest.raises(MultipletsError) as error:
        basis(text, nc)
    assert str(error.value).endswith(end)
