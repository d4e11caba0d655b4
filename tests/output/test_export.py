"""One path from a result to a format: Python, the commands and Jupyter agree."""

import json
import pickle
import sys
from dataclasses import dataclass, replace
from pathlib import Path
from types import SimpleNamespace
from xml.etree import ElementTree

import pytest
import sympy

from multiplets import (
    TR,
    Multiplet,
    MultipletsError,
    MultipletsWarning,
    Nc,
    YoungDiagram,
    basis,
    count,
    decompose,
    projectors,
    six_j,
    table,
    tensor,
    trace_basis,
    verify,
)
from multiplets.output.export import export
from multiplets.output.report import Options, takes

SAVED = Path(__file__).parents[1] / "saved"

SAME = {
    "info 35bar --diagrams --tr 1": lambda: (Multiplet.parse("35bar"), {"diagrams": True, "tr": 1}),
    "product 10 8": lambda: (decompose("10") * decompose("8"), {"factors": "10 8"}),
    "product 27 8": lambda: (pickle.loads(pickle.dumps(decompose("27 8"))), {}),
    "product g^3 --by-symmetry": lambda: (decompose("g^3").by_symmetry(), {}),
    "product '(1,0) (1,1)'": lambda: (decompose("(1,0) (1,1)"), {}),
    "product 5bar 10 --nc 5 --style equation": lambda: (
        decompose("5bar 10", 5),
        {"style": "equation"},
    ),
    "count 'q g > q g' --nc 2,3": lambda: (
        [count("q g > q g", nc) for nc in (2, 3)],
        {"process": "q g > q g"},
    ),
    "table 'q qbar > g g' --diagrams": lambda: (table("q qbar > g g"), {"diagrams": True}),
    "projectors q g --only 15": lambda: (projectors("q g"), {"only": "15"}),
    "basis 'q g > q g' --nc 4 --standalone": lambda: (basis("q g > q g", 4), {"standalone": True}),
    "eval 'f(a,b,c)'": lambda: (tensor("f(a,b,c)"), {}),
    f"verify '{SAVED / 'basis.json'}'": lambda: (verify(SAVED / "basis.json"), {}),
}


@pytest.mark.parametrize("line", SAME, ids=lambda line: line[:20])
def test_python_prints_what_a_command_does(cli, line):
    result, options = SAME[line]()
    for format in "text", "json", "csv", "markdown", "latex":
        assert export(result, format, **options) == cli(f"{line} --format {format}").out


def test_results_need_no_options():
    assert r"$\overline{10}$" in export(decompose("8 8"), "latex")
    assert json.loads(export(count("g g > g g"), "json"))["vectors"] == 9
    assert export(YoungDiagram([2, 1]), "text") == "□□\n□\n"
    assert export(YoungDiagram([1]) * YoungDiagram([1]), "text") == "□ ⊕ □□\n□\n"
    assert export(trace_basis("q > q g"), "csv") == 'number,structure\n0,"T(3,2,1)"\n'
    assert "sqrt(3)" in export(six_j("q", "q q", "c21c0"), "text")
    assert export(Multiplet.parse("8"), "svg").startswith("<svg")
    assert export(Multiplet.parse("8"), "png").startswith(b"\x89PNG")


def test_formats_have_the_names_that_commands_know():
    total = decompose("8 8")
    assert export(total, "tex") == export(total, "LaTeX") == export(total, "latex")
    assert export(Multiplet.parse("8"), "SVG").startswith("<svg")


def test_a_note_is_not_given_again_by_an_export():
    with pytest.warns(MultipletsWarning) as notes:
        export(decompose("[2,0] [1,1]", 3), "text", style="equation")
    assert len(notes) == 1


def test_a_value_is_a_result():
    assert export(Multiplet.parse("q").casimir(), "text", casimirs=True) == "CF\n"
    assert "N_c^{2} - 1" in export(Multiplet.parse("g").dimension(), "latex")


def test_a_sum_forgets_its_factors_when_it_changes():
    conjugate = decompose("q q", 3).conjugate()
    assert export(conjugate, "text", style="equation") == "3 ⊕ 6bar   in SU(3)\n"


def test_the_released_keywords_work():
    assert "cOlTr" in export(tensor=tensor("Tr(a,b)"), format="form")


@pytest.mark.parametrize(
    ("result", "format", "options", "message"),
    [
        ("8 8", "text", {}, "Cannot export a str"),
        (decompose("8 8"), "form", {}, "Unknown format 'form'.*markdown"),
        (decompose("8 8"), "text", {"colour": 1}, "no option 'colour'.*diagrams"),
        (decompose("8 8"), "text", {"style": "list"}, "table or equation"),
        (decompose("8 8"), "text", {"factors": "8 10"}, "is not 8 10"),
        (decompose("8 8"), "text", {"columns": "size"}, "no column 'size'.*dimension"),
        (decompose("8 8"), "json", {"columns": "name"}, "no columns"),
        (decompose("8 8"), "text", {"columns": "name", "style": "equation"}, "no columns"),
        (decompose("8 8"), "text", {"columns": 3}, "go by name"),
        (decompose("8 8"), "text", {"width": "wide"}, "width must be a whole number"),
        (replace(count("g g")), "svg", {}, "process="),
    ],
)
def test_refusals(result, format, options, message):
    with pytest.raises(MultipletsError, match=message):
        export(result, format, **options)


def test_nc_and_tr_look_alike_in_matrices_and_tensors():
    shown = export(basis("q qbar > q qbar").correlator(1, 3), "latex")
    weighted = export(basis("q qbar > q qbar").exchange({(1, 3): sympy.Symbol("w")}), "latex")
    for source in shown, weighted, tensor("T(a,i,j)*T(a,k,l)")._repr_latex_():
        assert "N_c" in source and "T_R" in source and "Nc" not in source
    assert (Nc, TR) == sympy.symbols("Nc TR", positive=True) == pickle.loads(pickle.dumps((Nc, TR)))
    assert str(Nc * TR) == "Nc*TR"


def test_jupyter_draws_a_product_of_diagrams():
    product = YoungDiagram([2, 1]) * YoungDiagram([2, 1])
    shown = ElementTree.fromstring(product._repr_html_())
    assert len(shown.findall(".//{*}rect")) == 6 * len(product) == 42
    assert "2·" in product._repr_html_()
    assert product == dict(product) and product._repr_svg_() is None


def test_jupyter_shows_the_start_of_a_long_result():
    for long in trace_basis("3g > 3g"), decompose("g^7"):
        assert long._repr_html_().count("<tr>") == 101
    assert "265 structures in all" in trace_basis("3g > 3g")._repr_html_()
    assert "6j symbols" in six_j("q", "q q", "c21c0")._repr_html_()
    assert "passed" in verify(SAVED / "basis.json")._repr_html_()
    assert YoungDiagram([4000])._repr_svg_() is None


def test_counts_print_as_their_command_does(cli):
    counts = count("u g > u g", 3)
    for format in "text", "json":
        assert export(counts, format) == cli(f"count 'u g > u g' --nc 3 --format {format}").out
    assert "_process" not in vars(counts)
    assert pickle.loads(pickle.dumps(counts)) == counts


def test_a_result_names_its_report_which_gets_the_options_that_it_declares(monkeypatch):
    @dataclass(frozen=True)
    class Greeting(Options):
        loud: bool = False

    @takes("loud", kind=Greeting)
    def report(result, options):
        return {"text": lambda: ["HI" if options.loud else "hi"]}

    class Result:
        _report = "greetings.report"

    module = SimpleNamespace(report=report)
    monkeypatch.setitem(sys.modules, "multiplets.output.reports.greetings", module)
    assert (export(Result(), "text"), export(Result(), "text", loud=True)) == ("hi", "HI")
    for option in "casimirs", "rows":  # fields of all Options, but not declared
        with pytest.raises(MultipletsError, match=f"no option '{option}'. It takes loud, columns"):
            export(Result(), "text", **{option: 1})
