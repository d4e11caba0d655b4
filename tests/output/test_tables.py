"""Tables and equations, as people read them."""

import re
from math import prod

import pytest

from multiplets import Multiplet, decompose
from multiplets.output.cells import html_prose
from multiplets.output.tex import latex_notation


def headings(cli, line):
    return re.split("  +", cli(line).out.splitlines()[2])


@pytest.mark.parametrize(
    ("line", "equation"),
    [
        ("'5bar x 10' --nc 5", "5bar ⊗ 10 = 5 ⊕ 45   in SU(5)"),
        ("g^2 --nc 3", "8 ⊗ 8 = 1 ⊕ 2·8 ⊕ 10 ⊕ 10bar ⊕ 27   in SU(3)"),
        ("6 6 --nc 3", "6 ⊗ 6 = 6bar ⊕ 15 ⊕ 15'   in SU(3)"),
        ("g g", "8 ⊗ 8 = 1 ⊕ 2·8 ⊕ 10 ⊕ 10bar ⊕ 27 ⊕ 0   at general Nc, named as in SU(3)"),
        ("'(1,0)(0,1)'", "3 ⊗ 3bar = 1 ⊕ 8   in SU(3)"),
        ("'S2(8)' --nc 3", "S2(8) = 1 ⊕ 8 ⊕ 27   in SU(3)"),
        ("'A2(1,1)'", "A2(8) = 8 ⊕ 10 ⊕ 10bar   in SU(3)"),
        ("'(1 + 3)bar 3 + 8' --nc 3", "(1 ⊕ 3)bar ⊗ 3 ⊕ 8 = 1 ⊕ 3 ⊕ 2·8   in SU(3)"),
        ("'S[2,1](q) 2·c1c1' --nc 2", "S[2,1](2) ⊗ 2·3 = 2·2 ⊕ 2·4   in SU(2)"),
        ("q^5 --nc 2", "2^5 = 5·2 ⊕ 4·4 ⊕ 6   in SU(2)"),
        ("'A4(3)' --nc 3", "A4(3) = nothing   in SU(3)"),
    ],
)
def test_equations(cli, line, equation):
    assert cli(f"product {line} --style equation").out == f"{equation}\n"


def test_an_equation_in_diagrams(cli):
    line = "product 3bar 6 --nc 3 --style equation --diagrams"
    assert cli(line).out.splitlines() == [
        "□    ⊗ □□ = □ ⊕ □□□   in SU(3)",
        "□               □",
        "3bar   6    3   15",
    ]
    names = re.findall(
        r"\\underset\{\\strut \\mathbf\{(.*?)\}\}\{", cli(f"{line} --format latex").out
    )
    assert names == [r"\overline{3}", "6", "3", "15"]
    assert re.findall(
        r"</svg></span><span><b>(?:<.*?>)?(\d+)", cli(f"{line} --format html").out
    ) == ["3", "6", "3", "15"]
    shapes = re.findall(r"\\ydiagram\{(.*?)\}", cli(f"{line} --format latex").out)
    assert shapes == ["1,1", "2", "1", "3,1"]
    assert cli(f"{line} --format html").out.count("<rect") == 9
    general = cli("product q qbar --style equation --diagrams").out
    assert general.splitlines() == [
        "(□, •) ⊗ (•, □) = (•, •) ⊕ (□, □)   at general Nc, named as in SU(3)",
        "3        3bar     1        8",
    ]


def test_a_broken_equation_loses_no_term(cli, monkeypatch):
    monkeypatch.setenv("COLUMNS", "40")
    text = cli("product 27 10 15 --nc 3 --style equation").out
    assert max(map(len, text.splitlines())) <= 40 < len(text) / 3
    right = text.split("=")[1].removesuffix("in SU(3)\n")
    terms = [re.findall(r"\d+", term) for term in right.split("⊕")]
    assert sum(prod(map(int, numbers)) for numbers in terms) == 27 * 10 * 15


@pytest.mark.parametrize("nc", [None, 4])
def test_each_row_has_its_own_diagram(cli, nc):
    source = cli(f"product 10 g --nc {nc or 'general'} --diagrams --format latex").out
    rows = [row for row in source.splitlines() if r"\mathrm{c}" in row]
    assert len(rows) == len(decompose("g 10", nc))
    for row in rows:
        label = re.search(r"\\mathrm\{c\}(\d+)\\mathrm\{c\}(\d+)", row)
        multiplet = Multiplet.parse("c{}c{}".format(*label.groups()), nc)
        drawn = [tuple(map(int, s.split(","))) for s in re.findall(r"\\ydiagram\{(.*?)\}", row)]
        assert drawn == list(filter(None, [multiplet.diagram().rows] if nc else multiplet.pair))


def test_the_line_in_latex(cli):
    source = cli("info 35 --diagrams --format latex").out
    assert re.search(r"\{2,1\}\*\[.*?\]\{2,2,2\}.*vrule.*\\ydiagram\{3\}", source)
    assert "ydiagram" not in cli("info 35 --format latex").out
    assert ">35 = c111c21 at Nc = 3<" in cli("info 35 --nc 3 --format svg").out


def test_columns(cli):
    chosen = "product 3 3 --nc 3 --columns"
    assert cli(f"{chosen} dimension,name --format csv").out == "dimension,SU(3)\n3,3bar\n6,6\n"
    assert headings(cli, f"{chosen} Casimir,multiplicity,first") == ["Casimir", "times", "first"]
    assert headings(cli, f"{chosen} name,diagram") == ["SU(3)", "diagram"]
    assert headings(cli, "table g to g --columns outgoing,label") == ["outgoing", "label"]
    assert headings(cli, f"{chosen} multiplet") == ["label"]
    assert headings(cli, "weights 3 --nc 3 --columns isospin,I3") == ["I₃", "I₃"]
    assert cli("weights 2 --nc 2 --format csv").out.startswith("Dynkin,multiplicity,isospin\n")


def test_people_see_names_first_and_no_empty_column(cli):
    line = "product 5bar 10 --nc 5"
    assert headings(cli, line) == ["SU(5)", "label", "Dynkin", "times", "dimension", "Casimir"]
    assert cli(f"{line} --format csv").out.startswith("multiplet,SU(5),Dynkin,times,first,")


def test_captions(cli):
    assert "1 multiplet in all" in cli("product g").out
    assert "1 vector in all" in cli("table g to g").out
    source = cli("product g g --tr 1/2 --format latex").out
    assert r"$g \otimes g$ at general $N_c$, $T_R = 1/2$: 7 multiplets" in source
    assert not re.search("Nc|TR", source)


def test_html_has_arrows_and_powers(cli):
    assert "q qbar → g<sup>2</sup>" in cli("count 'q qbar > g^2' --format html").out
    assert html_prose("a<b> `c<d`") == "a&lt;b&gt; c&lt;d"


def test_labels_have_their_name_at_another_nc(cli):
    assert "3 [45bar]" in cli("table 10 10 --nc 5").out
    assert "6   (10 of SU(4), " in cli("projectors q q --nc 4 --only 6").out
    assert "$10$ of SU(4)" in cli("projectors q q --nc 4 --only 6 --format latex").out
    assert "6;6 [10]" in cli("swap 'q q > q q' 1 2 --nc 4").out
    assert "[" not in cli("swap 'q q > q q' 1 2 --nc 3").out
    assert "[" not in cli("swap 'q q > q q' 1 2 --nc 4 --format csv").out


@pytest.mark.parametrize(
    ("text", "source"),
    [
        ("qqbar to 2g", r"q\bar{q} \to 2g"),
        ("e+ e- --> t t~ h", r"e^{+}\,e^{-} \to t\,\bar{t}\,h"),
        ("15'bar ⊗ S2(g)", r"\overline{15}' \otimes \mathrm{S}^{2}(g)"),
        ("8 8 > 27", r"8\ \,8 \to 27"),
        ("c21c111^2", r"\mathrm{c}21\mathrm{c}111^{2}"),
    ],
)
def test_notation_is_typeset(text, source):
    assert latex_notation(text) == source


def test_a_diagram_that_no_page_holds_is_refused_before_a_word_is_written(cli):
    status, out, err = cli("info '(1000,0)' --diagrams --format latex")
    assert (status, out) == (2, "") and "do not fit a page" in err


@pytest.mark.parametrize("process", ["3 3 > 3bar", "q q q > 1", "q q g > qbar q qbar"])
def test_an_empty_table_claims_nothing_of_su3(cli, process):
    result = cli(f"table '{process}'")
    assert result.out.endswith("\n0 vectors in all.\n")
    assert "With --nc 3, the number of basis vectors is" in result.err
