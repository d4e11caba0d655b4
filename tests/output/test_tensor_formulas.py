import re
import shutil
import subprocess
from itertools import permutations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from multiplets import MultipletsError, basis, projectors
from multiplets.base.errors import LimitError
from multiplets.output.tensor_formulas import expression, latex, latex_rows, text
from multiplets.projection.named_projectors import tensor

GROUPS = [(None, None), (None, "1/2"), (2, None), (3, "1/2"), (4, None)]


def fd(source, nc=None, **options):
    return expression(tensor(source, nc), style="fd", **options)


def names(formula):
    return set(re.findall(r"(\w+)(?:\[.*?\])?\(", formula)) - {"sqrt"}


@pytest.mark.parametrize("nc", [None, 3, 4])
@pytest.mark.parametrize(
    "product",
    [
        "delta(a,b)",
        "f(a,b,c)",
        "d(a,b,c)",
        "delta(a,d)*delta(b,c)",
        "f(a,b,x)*f(c,d,x)",
        "f(a,c,x)*f(b,d,x)",
        "d(a,b,x)*d(c,d,x)",
        "d(a,b,x)*f(c,d,x)",
        "T(a,i,j)",
        "f(a,b,x)*T(x,i,j)",
        "f(a,b,c)*d(u,x,y)*T(i,j)",
        "f(a,b,y)*f(c,x,y)*d(u,v,z)*T(z,i,j)",
        "delta(u,v)*Tr(a,b,c,d,e)",
    ],
)
def test_a_product_of_the_basis_prints_as_itself(product, nc):
    assert sorted(fd(product, nc).split("*")) == sorted(product.split("*"))


def test_two_generators():
    assert fd("T(a,b,i,j)") == (
        "TR/Nc*delta(a,b)*T(i,j) + I/2*f(a,b,x)*T(x,i,j) + 1/2*d(a,b,x)*T(x,i,j)"
    )


def test_four_gluons_use_nine_products():
    shapes = "Tr(a,{},{},{})", "Tr(a,{})*Tr({},{})"
    printed = " ".join(fd(s.format(*order)) for s in shapes for order in permutations("bcd"))
    assert len(set(re.findall(r"\w+\([a-x,]+\)\*\w+\([a-x,]+\)", printed))) == 9


def test_the_relations_of_small_groups():
    three = "d(a,b,x)*d(c,d,x) + d(a,c,x)*d(b,d,x) + d(a,d,x)*d(b,c,x)"
    deltas = "delta(a,b)*delta(c,d) + delta(a,c)*delta(b,d) + delta(a,d)*delta(b,c)"
    assert fd(three, 3) == f"2*TR/3*({deltas})"
    assert fd("f(a,b,x)*f(c,d,x)", 2) == "f(a,b,x)*f(c,d,x)"
    assert fd("d(a,b,c)", 2) == fd("d(a,b,x)*T(x,i,j)", 2) == fd("f(a,b,x)*d(c,d,x)", 2) == "0"


@pytest.mark.parametrize(("nc", "tr"), GROUPS)
def test_two_gluon_projectors_come_out_in_delta_f_and_d(nc, tr):
    for P in projectors("g g", nc, tr=tr).values():
        printed = text(P, style="fd")
        assert names(printed) <= {"delta", "f", "d"} and tensor(printed, nc, tr) == P


@pytest.mark.parametrize(
    ("process", "nc"), [("q g > q g", None), ("q g > q g g", 3), ("g g > g g g", None), ("g^4", 2)]
)
def test_basis_vectors_read_back(process, nc):
    vectors = basis(process, nc)
    for vector in (vectors[label] for label in list(vectors.labels())[::3]):
        for style in ["fd"] if nc else ["fd", None]:
            printed = text(vector, style=style, casimirs=nc is None)
            assert tensor(printed, nc) == vector and max(map(len, printed.splitlines())) <= 100


@given(st.permutations("abcdxy"), st.integers(0, 6), st.sampled_from(GROUPS))
def test_any_lines_read_back(gluons, cut, group):
    line, trace = ",".join([*gluons[:cut], "i", "j"]), ",".join(gluons[cut:])
    value = tensor(f"T({line})*Tr({trace})*(1 + I*sqrt(Nc))", *group)
    assert tensor(text(value, style="fd"), *group) == value


def test_epsilons_and_sextets_stay():
    for source in "T(a,b,i,x)*Epsilon(x,j,k)", "T6(a,b,m,n)", "K6(m,x,i)*T(a,b,x,j)*T(k,l)":
        value = tensor(source, 3)
        printed = text(value, style="fd")
        assert "d" in names(printed) and tensor(printed, 3) == value


def test_too_many_products_are_refused():
    many = tensor("*".join(f"Tr(a{k},c{k},b{k},d{k})" for k in range(12)))
    with pytest.raises(LimitError, match="Leave the style out"):
        text(many, style="fd")


def test_casimirs():
    assert text(tensor("T(a,a,i,j)"), casimirs=True) == "CF*T(i,j)\n"
    assert text(tensor("T(a,b,a,i,j)"), casimirs=True) == "(CF - CA/2)*T(b,i,j)\n"
    assert text(tensor("-TR/Nc"), casimirs=True) == "CF - CA/2\n"
    assert fd("f(a,x,y)*f(b,x,y)", casimirs=True) == "CA*delta(a,b)"
    assert latex_rows(tensor("f(a,x,y)*f(b,x,y)"), style="fd", casimirs=True) == [
        r"C_A \,\delta_{a\,b}"
    ]


@pytest.mark.parametrize(("nc", "tr"), GROUPS)
@pytest.mark.parametrize("partons", ["g", "g g", "g g g"])
def test_nested_formulas_read_back(partons, nc, tr):
    for P in projectors(partons, nc, tr=tr).values():
        assert tensor(text(P, style="nested"), nc, tr) == P, P.label


@pytest.mark.filterwarnings("ignore:.* is zero at Nc")
@pytest.mark.parametrize("nc", [2, 3])
def test_general_formulas_hold_wherever_their_projector_exists(nc):
    general = projectors("g^3")
    for label, P in projectors("g^3", nc).items():
        assert tensor(text(general[label], style="nested"), nc) == P, label


def test_nested_formulas_are_short():
    formulas = [text(P, style="nested") for P in projectors("g^3").values()]
    lines = "".join(f"\nheading\n{formula}" for formula in formulas).splitlines()
    assert len(formulas) == 51 and len(lines) < 300 and max(map(len, lines)) <= 100
    assert not any("Tr" in names(formula) for formula in formulas)


def test_no_nested_formula_is_circular():
    uses = {
        label: set(re.findall(r"P\[(.*?)\]", text(P, style="nested")))
        for partons in ("g g", "g g g")
        for label, P in projectors(partons).items()
    }
    known = set()
    for _ in uses:
        known |= {label for label, used in uses.items() if used <= known}
    assert known == set(uses)


def test_what_has_no_nested_formula():
    for other in projectors("q q")["6"], projectors("g^4")["1,8,1"], tensor("f(a,b,c)"):
        with pytest.raises(MultipletsError, match="one to three gluons"):
            text(other, style="nested")
    with pytest.raises(MultipletsError, match="fd, nested"):
        text(tensor("Nc"), style="equation")


def test_different_indices_never_print_alike():
    assert latex_rows(tensor("Tr(1,a1,b_2)")) == [r"\mathrm{tr}(t^{g_{1}}t^{a_{1}}t^{b_{2}})"]
    crowd = [1, "g1", "g_1", -1, "a", "a1", "a_1", "a01", "a_01", "A1", "a_", "ab", "q2"]
    for first, second in permutations(crowd, 2):
        [row] = latex_rows(tensor(f"Tr({first},{second})"))
        assert len(set(row.removeprefix(r"\mathrm{tr}(t^")[:-1].split("t^"))) == 2, row
    assert latex_rows(tensor("T(2,q2)")) == [r"\delta^{2}_{\mathit{q2}}"]


def test_epsilons_and_sextets_are_typeset():
    assert latex_rows(tensor("Epsilon(1,2,3)")) == [r"\epsilon^{q_{1}\,q_{2}\,q_{3}}"]
    assert latex_rows(tensor("EpsilonBar(i,j,k)")) == [r"\bar{\epsilon}_{i\,j\,k}"]
    assert latex_rows(tensor("K6(1,i,j)")) == [r"K^{s_{1}}_{i\,j}"]
    assert latex_rows(tensor("T6(m,n)")) == [r"(\delta_6)^{m}_{n}"]
    [row] = latex_rows(tensor("T6(a,m,n)"))
    assert r"\bar{K}_{n}" in row and row.count(r"\alpha_{1}") == 2


def article():
    for label, P in projectors("g g").items():
        for style in None, "fd", "nested":
            yield latex(P, rf"\mathbf{{P}}^{{{label}}}", style=style)
        yield latex(P, style="fd", casimirs=True)
    for k, (label, P) in enumerate(projectors("g^3").items()):
        name = rf"\mathbf{{P}}^{{{label}}}"
        yield latex(P, name, style="nested")
        yield latex(P, name, casimirs=k % 20 == 0) if k % 10 == 0 else ""
    for process in "q g > q g g", "q qbar > q qbar g":
        vectors = basis(process)
        for label in vectors.labels():
            yield latex(vectors[label], rf"\mathbf{{V}}^{{{label}}}")
            yield latex(vectors[label], "W" * 30, style="fd", casimirs=True)
    wide = "(Nc + 3)^14 + 1"
    yield latex(tensor(f"({wide})/((Nc + 2)^15 + 1)*Tr(a,b) + sqrt({wide})*Tr(a,b)"), "X")
    yield latex(tensor(wide)) + latex(tensor(wide), casimirs=True)
    yield latex(tensor(f"Tr({','.join(map(str, range(60)))})"))
    yield latex(tensor("T6(a,b,c,long_name,m)*Epsilon(1,2,q1)"), style="fd")


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_formulas_fit_a_portrait_page(tmp_path):
    head = r"""\documentclass[11pt,a4paper]{article}
        \textwidth=160mm \oddsidemargin=-0.4mm \textheight=247mm \topmargin=-13.4mm"""
    source = f"{head}\n\\begin{{document}}\n{''.join(article())}\\end{{document}}\n"
    (tmp_path / "out.tex").write_text(source)
    command = ["pdflatex", "-halt-on-error", "-interaction=batchmode", "out.tex"]
    done = subprocess.run(command, capture_output=True, cwd=tmp_path)
    log = (tmp_path / "out.log").read_text(errors="replace")
    assert done.returncode == 0, log
    assert re.findall("Overfull.*", log) == []


def test_a_long_formula_is_cut_into_paragraphs_to_spare_the_memory_of_tex():
    traces = (f"Tr(1,{','.join(order)})" for order in permutations("234567"))
    paragraphs = latex(tensor("+".join(traces))).split("\n\n")
    assert [paragraph.count(r"\mathrm{tr}") for paragraph in paragraphs] == [500, 220]
    assert all(paragraph.count("$") == 2 for paragraph in paragraphs)


def test_rows_for_jupyter_break_a_wide_product():
    first, *others = latex_rows(tensor(f"Tr({','.join(map(str, range(60)))})"))
    assert others and all(row.startswith(r"\quad\times t^") for row in others)
    whole = "".join([first, *others])
    assert whole.count("t^") == 60 and r"\*" not in whole
