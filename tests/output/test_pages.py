"""What we write for LaTeX compiles, and fits an A4 page at 11 pt with margins of 2.5 cm."""

import re
import shutil
import subprocess
from pathlib import Path

import pytest

from multiplets.output.tex_widths import width


def has_ytableau():
    return shutil.which("kpsewhich") and subprocess.getoutput("kpsewhich ytableau.sty")


pytestmark = pytest.mark.skipif(not has_ytableau(), reason="it needs pdflatex and ytableau")

PREAMBLE = "\\documentclass[11pt]{article}\n\\usepackage[a4paper,margin=2.5cm]{geometry}\n"


def compiled(body, packages=""):
    """The log of a document that has no error and no overfull box."""
    used = f"\\usepackage{{{packages}}}\n" if packages else ""
    Path("paper.tex").write_text(f"{PREAMBLE}{used}\\begin{{document}}\n{body}\\end{{document}}\n")
    command = ["pdflatex", "-halt-on-error", "-interaction=batchmode", "paper.tex"]
    done = subprocess.run(command, capture_output=True)
    log = Path("paper.log").read_text(errors="replace")
    assert done.returncode == 0, log[-2000:]
    assert re.findall("Overfull.*", log) == []
    return log


def pages(log):
    return int(re.search(r"\((\d+) pages?", log)[1])


def latex(cli, line):
    status, out, err = cli(f"{line} --format latex")
    assert status == 0, err
    return out


ARTICLE = r"""
\section{Multiplets}
Two gluons hold the multiplets
@product g g --nc 3 --style equation --diagrams
At general $N_c$ there is one more, and each is a pair of diagrams.
@product g g --diagrams
A third gluon gives
@product g^3 --nc 3 --style equation
In a grand unified theory, the gauge bosons branch as
@branch 24 'SU(3) SU(2) U(1)' --fundamental '(3,1)(-1/3) + (1,2)(1/2)' --style equation
\section{Projectors}
Two of two gluons, and two of three, are
@projectors g g --style fd --only 8a --only 27
@projectors g^3 --style nested --only 8s,27 --only 27,8
\section{Bases}
@table 'q qbar g > g g'
A correlator, and the 6j symbols of four octets, are
@correlator 'q qbar > q qbar' 1 3 --casimirs
@recouple 8 8 8 8 --nc 3
"""


def test_an_article_of_two_pages(cli):
    body = re.sub(r"^@(.*)\n", lambda line: latex(cli, line[1]), ARTICLE, flags=re.M)
    assert pages(compiled(body, "amsmath,ytableau")) == 2


def test_the_default_tables_need_no_package(cli):
    lines = [
        *(f"product g^{n}" for n in range(1, 6)),
        *(f"product {m} g" for m in ("10", "27", "c2c2", "c21c21", "c111c111")),
        "product 'S2(g) (q ⊕ 2·c1c1) q~^2'",
        "product 75 24 --nc 5",
        "product g^4 --nc 2..25",
        "table 'q qbar > (q qbar) (q qbar)'",
        "table 'q qbar g > q qbar g'",
        "table 'q qbar g > g g g'",
        "table 'g g g > g g g'",
        "table 'u d~ > w+ h mu- 2g' --nc 4",
        "count 12g to 12g --nc 2..8,general",
        "info c321c321",
        "info [60,30] --nc 3",
        "info [30,15]",
        "product g^5 --nc 3 --by-symmetry",
        "product g^3 --casimirs",
        "branch 75 'SU(3) x SU(2) x U(1)'",
        "branch '8 8' 'SO(8)' --nc 8",
        "weights 27 --nc 3",
        "product 'S2((3,2)_{1/6}) (3bar,1)(-2/3)' --group 'SU(3) SU(2) U(1)'",
        "count '16 16 > S2(16)' --group 'SO(10)'",
        "irreps --group 'SO(8) x SU(3)' --up-to 8",
        "branch 144 'SO(10) -> SU(5) x U(1)'",
        "basis '15 15 > 10 10bar' --nc 4 --labels",
        "transform 'g g > g g' --couple '(1 3)(2 4)'",
        "recouple 27 8 8 27",
        "operator 'q g > q g' 'f(a,b,c)*T1(a)*T2(b)*T3(c)' --nc 3 --float",
        "correlator 'q g > q g' 1 3",
        "correlator 'g g > g g' 1 3",
        "correlator 'g g > g g' 1 3 --style matrix",
        "correlator 'g g > g g g' 1 3 --nc 4 --float --style matrix",
        "emission 'g g > g g' 1 --nc 3",
        "expand 'g g > g g' 'Tr(1,2,3,4)' 'I*Tr(1,3,2,4)'",
        "expand 'g g > g g' 'Tr(1,2,3,4)' 'I*Tr(1,3,2,4)' --color-matrix",
    ]
    compiled("".join(latex(cli, line) for line in lines))


def test_kets_fit_and_need_no_package(cli):
    lines = [
        "clebsch-gordan 10bar 8 8 --nc 3",
        "clebsch-gordan 15 15 15 --nc 4 --float",
        "clebsch-gordan 41 41 1 --nc 2",
        "basis 'q qbar > g g' --nc 3 --states",
        "basis '(q q)(qbar qbar)' --nc 3 --states",
    ]
    compiled("".join(latex(cli, f"{line} --style kets") for line in lines))
    assert "ytableau" not in latex(cli, f"{lines[0]} --style kets --standalone")


def test_diagrams_and_long_equations_fit(cli):
    lines = [
        "product g^4 --diagrams",
        "product g^6 --nc 3 --diagrams",
        "product g^3 --nc 9 --diagrams",
        "table 'g g g > g g g' --diagrams",
        "product g^7 --style equation",
        "product g^4 --nc 3 --by-symmetry --style equation --diagrams",
        "branch 75 'SU(3) x SU(2) x U(1)' --diagrams",
        "branch 200 'SU(3) x SU(2) x U(1)' --diagrams --style equation",
        "basis '6 6 6' --nc 3",
        "basis 'u d > d~ g' --nc 3",
        "product g^5 --style equation --diagrams",
        "product 'S2(8) (3+6)bar^2 A2(1,1) g g g g g' --nc 3 --style equation --diagrams",
        "product 'A9(8)' --nc 3 --style equation",
        "product q qbar --nc 2,3,general --style equation",
        *(f"info {m} --diagrams" for m in ("1", "3", "10", "10bar", "c321c321", "[12,6] --nc 3")),
    ]
    compiled("".join(latex(cli, line) for line in lines), "amsmath,ytableau")


def test_steps_and_lists_of_irreps_fit(cli):
    lines = [
        "product c11c2 g --nc 3,4 --steps",
        "product 27 27 --nc 3 --steps --diagrams",
        "product [3,1] [2,2] --steps",
        "product 1 1 --steps",
        "product [30] q --steps",
        *(f"info {m} --steps" for m in ("1", "35 --diagrams", "c321c321", "[12,6] --nc 3")),
        "irreps --nc 4 --up-to 300 --diagrams",
        "irreps --boxes 4 --columns label,diagram,dimension,index,anomaly,conjugate",
    ]
    compiled("".join(latex(cli, line) for line in lines), "amsmath,ytableau")
    assert "does not fit a page" in cli("product [40] q --steps --format latex").err


def test_a_long_table_breaks_across_pages(cli):
    assert pages(compiled(latex(cli, "product g^5"))) == 3


@pytest.mark.parametrize("line", ["info 27", "product 27 8", "product 8 8 --style equation"])
def test_a_whole_document_loads_ytableau_only_for_diagrams(cli, line):
    assert "ytableau" not in latex(cli, f"{line} --standalone")
    assert cli(f"{line} --diagrams --standalone -o whole.tex").status == 0
    command = ["pdflatex", "-halt-on-error", "-interaction=batchmode", "whole.tex"]
    assert subprocess.run(command, capture_output=True).returncode == 0


def test_widths_are_estimated_from_above(cli):
    source = "".join(
        latex(cli, line) for line in ("product g^3", "correlator 'q g > q g' 1 3", "table g^3")
    )
    rows = re.findall(r"^(.* & .*?)(?:\\rule.*)? \\\\$", source, re.M)
    cells = sorted({cell for row in rows for cell in row.split(" & ") if width(cell) > 30})
    log = compiled("".join(f"\\sbox0{{{cell}}}\\typeout{{W\\the\\wd0}}x\n" for cell in cells))
    widths = list(map(float, re.findall(r"^W([\d.]+)pt", log, re.M)))
    assert len(widths) == len(cells) > 40
    ratios = {cell: width(cell) / true for cell, true in zip(cells, widths)}
    assert {cell: ratio for cell, ratio in ratios.items() if not 0.97 < ratio < 1.35} == {}


def test_a_factor_stays_with_its_matrix(cli):
    beside = latex(cli, "correlator 'g g > g g' 1 3 --nc 3")
    assert "\\times{}$}%\n\\begin{tabular}" in beside and "multiplied" not in beside
    blocks = latex(cli, "correlator 'g g > g g' 1 3 --style matrix")
    assert blocks.count("Each entry is to be multiplied by") == blocks.count(r"\begin{tabular}") > 1


def test_numbers_are_set_apart_from_the_text_after_them(cli):
    layout = re.search(r"begin\{tabular\}\{(.*)\}", latex(cli, "product g g"))[1]
    assert r"r@{\qquad}l" in layout and "rl" not in layout


def test_states_generators_and_coefficients_fit_their_pages(cli):
    lines = [
        "states 27 --nc 3",
        "states c2c0 --nc 10",
        "generators 3 --nc 2",
        "generators 10 --nc 3 --ladder 1 3",
        "generators 15 --nc 3 --float",
        "clebsch-gordan 8 3 --nc 3",
        "clebsch-gordan 4 6 --nc 4",
        "isoscalar 27 8",
        "basis 'q q > qbar' --nc 3 --states",
    ]
    compiled("".join(latex(cli, line) for line in lines))
