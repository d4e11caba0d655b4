"""Every result for people says where it holds, and how its input was read."""

import csv
import json
import re
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from multiplets import Multiplet, Process, basis, decompose, export, six_j, tensor, trace_basis

pytestmark = pytest.mark.filterwarnings("ignore::multiplets.MultipletsWarning")


@pytest.mark.parametrize(
    ("line", "title"),
    [
        ("product 24 24", "24 ⊗ 24, named as in SU(3), at general Nc"),
        ("product 24 24 --nc 5", "24 ⊗ 24 at Nc = 5"),
        ("product 8 8 --nc 3,4", "8 ⊗ 8, named as in SU(3)"),
        ("product [2,1] q", "[2,1] ⊗ q, read as c21c0 ⊗ q, at general Nc"),
        ("product [2,1] q --nc 4", "[2,1] ⊗ q, read as 20bar ⊗ q, at Nc = 4"),
        ("product (1,1) x 10", "(1,1) ⊗ 10, read as 8 ⊗ 10, at Nc = 3"),
        ("product A2(1,0)", "A2(1,0), read as A2(3), at Nc = 3"),
        ("product 10* --nc 3", "10*, read as 10bar, at Nc = 3"),
        ("product 2 gluons", "2 gluons, read as g ⊗ g, at general Nc"),
        ("product S2(g) 3g c1c1", "S2(g) ⊗ 3g ⊗ c1c1 at general Nc"),
        ("product (200,200) 3", "(200,200) ⊗ 3 at Nc = 3"),
        ("count t t~ g", "t t~ g, read as q qbar g"),
        ("count e+ e- to b b~ --nc 4", "e+ e- to b b~, read as 1 1 > q qbar"),
        ("count S2(adj) 27", "S2(adj) 27, read as S2(g) 27, named as in SU(3)"),
        ("count 2q 2qbar to g^2", "2q 2qbar to g^2"),
        ("table u u~", "u u~, read as q qbar, at general Nc"),
        ("projectors u g --nc 3", "Projectors of u g, read as q g, at Nc = 3"),
        (
            "swap 'u d > u d' 1 2",
            "Swap of legs 1 and 2 in u d > u d, read as q q > q q, at general Nc",
        ),
        ("recouple [2,1] 1 1 [2,1]", "Recoupling of c21c0 1 1 > c21c0 at general Nc"),
        ("branch (1,1) SO(3)", "(1,1), read as 8, in SU(3) → SO(3)"),
        ("info 24", "c1c111 at general Nc, named 24 in SU(3)"),
        ("info (200,200)", "(200,200) at Nc = 3"),
        ("weights (100,100)", "Weights of (100,100) in SU(3)"),
    ],
)
def test_titles(cli, line, title):
    assert cli(line).out.splitlines()[0] == title


WORDS = ["t", "b~", "adj", "g", "8", "6bar", "3*", "[2]", "[2,1]", "c11c0", "Sym^2(q)", "(u + 6)"]


@given(st.lists(st.sampled_from(WORDS), min_size=1, max_size=3), st.sampled_from([None, 3]))
def test_a_reading_means_what_was_typed_and_needs_no_reading(words, nc):
    def reading(text):
        title = export(decompose(text, nc), "text").splitlines()[0]
        return re.search(r"read as (.*?), (?:named|at)", title)

    if found := reading(typed := " x ".join(words)):
        assert decompose(found[1], nc) == decompose(typed, nc)
        assert reading(found[1]) is None
    else:
        assert set(words) <= {"g", "8", "6bar", "c11c0"}


def test_names_stay_those_at_which_a_process_was_read():
    process = Process.parse("10 > 10")
    assert "named as in SU(3), at Nc = 5" in export(basis(process, nc=5), "text", labels=True)


@pytest.mark.parametrize("format", ["text", "markdown", "latex", "html"])
@pytest.mark.parametrize(("nc", "words"), [("general", "general N"), (4, "SU(4)")])
def test_an_equation_says_where_it_holds(cli, format, nc, words):
    out = cli(f"product g g --nc {nc} --by-symmetry --style equation --format {format}").out
    assert re.sub("[{}]", "", out).replace("  ", " ").count(words) == 3


def test_an_equation_does_not_give_a_factor_the_name_of_another_multiplet(cli):
    assert cli("product [2,1] 8 --style equation").out.startswith("c21c0 ⊗ 8 = ")


def test_a_tensor_says_where_it_holds_and_still_reads_back():
    value = tensor("T(a,b,a,i,j)", nc=4, tr="1/2")
    assert export(value, "text") == "-1/8*T(b,i,j)\n"
    commented = export(value, "text", comment=True)
    assert commented.startswith("# At Nc = 4, TR = 1/2\n")
    assert tensor(commented, nc=4, tr="1/2") == value
    for result in value, [value, value]:
        assert re.search(r"^[^%]*At \$N_c = 4\$", export(result, "latex"), re.M)
    assert "N_c \\text{ = 4" in value._repr_latex_()
    assert export(trace_basis("g g", nc=4), "text").startswith("Trace basis at Nc = 4\n")


def test_only_a_terminal_gets_the_comment_of_eval(cli, monkeypatch):
    assert cli("eval Tr(a,a) --nc 3 --tr 1/2").out == "4\n"
    monkeypatch.setattr("sys.stdout.isatty", lambda: True)
    assert cli("eval Tr(a,a) --nc 3 --tr 1/2").out == "# At Nc = 3, TR = 1/2\n4\n"


def test_6j_symbols_and_projectors_say_where_they_hold(cli):
    title = export(six_j("q", "g g", "q", nc=4), "text").splitlines()[0]
    assert title == "6j symbols of 4 15 15 > 4 at Nc = 4"
    source = cli("projectors u u --nc 4 --format latex").out
    assert re.search(r"^[^%\n]*read as .* at \$N_c = 4\$", source, re.M)


def test_the_vertices_of_a_model_are_named(cli):
    Path("vertices.py").write_text(
        "".join(
            f"{name} = Vertex(name = '{name}',\n  particles = [ P.G, P.G, P.G ],\n"
            f"  color = [ '{color}(1,2,3)' ])\n"
            for name, color in [("V_7", "f"), ("V_9", "d")]
        )
    )
    for format in "text", "markdown", "latex", "html", "json":
        out = cli(f"eval --file vertices.py --format {format}").out
        assert sorted(set(re.findall(r"V\\?_(\d)", out))) == ["7", "9"]
    assert "V_7" not in cli("eval --file vertices.py --format csv").out
    text = cli("eval --file vertices.py").out
    assert cli("eval --tr 1/2", text).out == re.sub("  #.*", "", text)


def test_a_bare_number_is_not_said_to_hold_at_general_nc():
    assert "general" not in export(Multiplet.parse("8", nc=3).casimir(), "html")


def test_people_get_rows_by_dimension_and_programs_the_order_of_general_nc(cli):
    line = "product 56 35 --nc 6"
    assert re.findall(r"^\d+(?=  )", cli(line).out, re.M) == ["56", "70", "700", "1134"]
    rows = csv.DictReader(cli(f"{line} --format csv").out.splitlines())
    records = json.loads(cli(f"{line} --format json").out)["multiplets"]
    assert [row["SU(6)"] for row in rows] == ["70", "56", "1134", "700"]
    assert [record["name"] for record in records] == ["70", "56", "1134", "700"]
    histories = cli("table 56 35 --nc 6").out
    assert re.findall(r"^\d+(?=  )", histories, re.M) == ["56", "70", "700", "1134"]


def test_sorted_rows_keep_their_symmetries(cli):
    out = cli("product q^3 --nc 6 --by-symmetry --columns name,s3,s21,s111").out
    rows = [line.split() for line in out.splitlines()[4:7]]
    assert rows == [["20", "0", "0", "1"], ["56", "1", "0", "0"], ["70", "0", "1", "0"]]


@pytest.mark.parametrize("line", ["info 10bar", "weights 10bar --nc 3", "table 't~ > t~ g'"])
def test_pictures_draw_bars_and_arrows(cli, line):
    picture = cli(f"{line} --format svg").out
    assert "overline" in picture and not re.search("bar|~|&gt;|`", picture)


def test_a_diagram_wider_than_the_page_is_written_as_its_rows(cli):
    source = cli("product (80,0) 3 --style equation --diagrams --format latex").out
    assert "[80,1]" in source and re.findall(r"\\ydiagram\{(.*?)\}", source) == ["1"]


@pytest.mark.parametrize(("word", "command"), [("decompose", "product"), ("6j", "recouple")])
def test_another_word_for_a_command_points_to_it(cli, word, command):
    status, out, err = cli(f"{word} 8 8")
    assert (status, out) == (2, "") and f"Use {command};" in err
