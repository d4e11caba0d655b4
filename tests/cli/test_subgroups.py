"""Branching, weights and symmetry types, on the command line and in Jupyter."""

import json
from xml.etree import ElementTree

from multiplets import Multiplet, basis, branch, count, decompose, export
from multiplets.histories.processes import Process
from multiplets.output.reports import count_reports

GUT = "'SU(3) x SU(2) x U(1)'"
HYPERCHARGE = "--fundamental '(3,1)(-1/3) + (1,2)(1/2)'"


def test_the_gauge_bosons_of_su5(cli):
    found = json.loads(cli(f"branch 24 {GUT} {HYPERCHARGE} --format json").out)
    assert (found["kind"], found["nc"]) == ("branch", 5)
    assert {(*m["names"], *m["charges"], m["dimension"]) for m in found["multiplets"]} == {
        ("1", "1", "0", "1"),
        ("1", "3", "0", "3"),
        ("8", "1", "0", "8"),
        ("3", "2", "-5/6", "6"),
        ("3bar", "2", "5/6", "6"),
    }


def test_every_format_shows_the_fundamental(cli):
    for format in "text", "json", "csv", "markdown", "latex", "html":
        for style in "table", "equation":
            out = cli(f"branch 24 {GUT} {HYPERCHARGE} --style {style} --format {format}").out
            assert "(-1/3)" in out, (format, style)


def test_diagrams_are_those_of_the_factors(cli):
    out = cli(f"branch 15 {GUT} --columns name,diagram --format csv").out
    assert '"(6,1)(4)","([2], [])"' in out and '"(3,2)(-1)","([1], [1])"' in out
    out = cli("branch 10 'SO(10)' --nc 10 --style equation --diagrams").out
    assert out.endswith("\n□  → 10\n10\n")


def test_the_octet_is_a_hexagon_with_a_double_center(cli):
    svg = ElementTree.fromstring(cli("weights 8 --nc 3 --format svg").out)
    dots = [complex(float(e.get("cx")), float(e.get("cy"))) for e in svg if e.get("r")]
    center = sum(dots) / 7
    assert sorted(round(abs(dot - center) / 72, 3) for dot in dots) == [0, *[1] * 6]
    [double] = [e for e in svg if e.text == "2"]
    assert abs(float(double.get("x")) - center.real) < 0.01


def test_weights(cli):
    found = json.loads(cli("weights 27 --nc 3 --format json").out)["weights"]
    assert sum(one["multiplicity"] for one in found) == 27
    assert {"dynkin": [0, 0], "multiplicity": 3} in found
    out = cli("weights 3 --nc 3 --columns isospin,hypercharge --format csv").out
    assert out.split() == ["isospin,hypercharge", "1/2,1/3", "-1/2,1/3", "0,-2/3"]
    assert "--nc 3" in cli("weights 8").err
    assert "not SU(4)" in cli("weights 15 --nc 4 --format svg").err


def test_symmetry_types_are_the_symmetrized_powers(cli):
    for nc in 3, None:
        line = f"product g^3 --by-symmetry --nc {nc or 'general'} --format json"
        found = json.loads(cli(line).out)["multiplets"]
        for rows in [3], [2, 1], [1, 1, 1]:
            own = {
                m["label"]: one["multiplicity"]
                for m in found
                for one in m["symmetries"]
                if one["rows"] == rows
            }
            assert own == {m.label: n for m, n in decompose(f"S{rows}(g)", nc).items()}
    out = cli("product g^3 --by-symmetry --nc 3 --columns name,[2,1],s3 --format csv").out
    assert out.split()[:3] == ['SU(3),"[2,1]",[3]', "1,0,1", "8,3,1"]
    assert "A2(8) = 8 ⊕ 10 ⊕ 10bar" in cli("product 8 8 --nc 3 --by-symmetry --style equation").out
    assert "one Nc" in cli("product g^3 --by-symmetry --nc 2,3").err


def test_counts_of_symmetrized_powers(cli):
    out = cli("count 'S4(g)' --nc 2..4,general --format csv").out
    assert out.splitlines()[1] == "basis vectors,1,1,2,2"  # Tr(x^2)^2, and from SU(4) on Tr(x^4)
    assert (
        count_reports._size(Process.parse("S2(q) > S2(q) 3g"), 2, 3) == count("6 > 6 2g", 3).vectors
    )
    assert "legs of their own" in cli("count 'S4(g)' --format svg").err


def test_jupyter_shows_the_new_results():
    assert "The fundamental" in branch("10", "SU(3) x SU(2) x U(1)")._repr_html_()
    assert "<circle" in Multiplet.parse("8", 3).weights()._repr_svg_()
    assert "<table" in Multiplet.parse("15", 4).weights()._repr_html_()
    types = decompose("g^3", 3).by_symmetry()
    assert "[2,1]" in types._repr_html_()
    assert export(types, "csv") == export(types.total, "csv", by_symmetry=True)


def test_jupyter_works_out_small_operators_only():
    small = basis("q qbar > q qbar", 3, exact=False).correlator(1, 2)
    assert "-1.33333" in small._repr_html_()
    large = basis("3g > 3g", 3, exact=False).correlator(1, 2)
    large.tocsr = None
    assert "145 by 145" in large._repr_html_()


def test_the_group_may_stand_before_its_subgroup(cli):
    for arrow in "->", "→", "⊃":
        assert branch("20", f"SU(6) {arrow} SU(3) x SU(2)") == branch("20", "SU(3) x SU(2)", 6)
    assert cli("branch 8 'SU(3) -> SO(3)' --nc 4").status == 2
    assert "exceptional" in cli("branch 7 G2").err


def test_a_tensor_power_as_latex_writes_it():
    for text in r"8^{\otimes 3}", "8^⊗3", "8⊗³", "8^{⊗3}":
        assert decompose(text) == decompose("8^3")
