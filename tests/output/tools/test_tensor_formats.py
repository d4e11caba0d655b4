import json
import re
import subprocess
from xml.etree import ElementTree

import numpy as np
import pytest
import scipy.io
import scipy.sparse
from matplotlib.image import imread

from multiplets import (
    Multiplet,
    YoungDiagram,
    basis,
    decompose,
    projectors,
    table,
    tensor,
)

from helpers import needs


@needs("pdflatex")
@pytest.mark.parametrize(
    "line",
    [
        "projectors g^3 --only 10bar,10barfd --only 0,c3c3",
        "basis 'q g > q g g'",
        "product 'S2(g) (q ⊕ 2·c1c1) q~^2'",
        "product g^5",
        "table 'q qbar g > g g'",
        "count 3g to 3g --nc 2..3",
        "info 15′",
        "correlator 'q g > q g' 1 3",
        "eval 'I*T(a_1,i_,j)*T(a_1,k12,long_name) + sqrt(2)*T(i_,j)*T(k12,long_name)'",
    ],
)
def test_latex_compiles(cli, tmp_path, line):
    assert cli(f"{line} --standalone --output out.tex").status == 0
    done = subprocess.run(
        ["pdflatex", "-halt-on-error", "-interaction=batchmode", "out.tex"], capture_output=True
    )
    log = (tmp_path / "out.log").read_text(errors="replace")
    assert done.returncode == 0, log
    assert "Overfull" not in log


def test_readable_text_reads_back(cli):
    P = projectors("g^3")["10,10fd"]
    assert tensor(cli("projectors g^3 --only 10,10fd").out.split("\n", 3)[3]) == P
    rows = cli("projectors g^3 --only 10,10fd --format csv").out.replace('"', "").splitlines()[1:]
    assert tensor("+".join(re.sub(r"10,10fd,(.*),(.*)", r"\1*(\2)", row) for row in rows)) == P


def test_matrix_files(cli):
    line, found = "correlator 'q g > q g g' 1 4 --nc 3", basis("q g > q g g", 3, exact=False)
    expected = found.correlator(1, 4).toarray()
    for ending, load in ("mtx", scipy.io.mmread), ("npz", scipy.sparse.load_npz), ("npy", np.load):
        assert cli(f"{line} --output m.{ending}").status == 0
        np.testing.assert_allclose(scipy.sparse.csr_array(load(f"m.{ending}")).toarray(), expected)
    for flag in "", "--float":
        document = json.loads(cli(f"{line} --format json {flag}").out)
        rows, columns, values = zip(*document["entries"])
        values = [eval(str(value), {"TR": 0.5, "sqrt": np.sqrt}) for value in values]
        np.testing.assert_allclose(
            scipy.sparse.csr_array((values, (rows, columns)), [document["size"]] * 2).toarray(),
            expected,
            atol=1e-12,
        )
    cli("expand 'q g > q g g' 'I*T(2,4,5,3,1)' --nc 3 --output v.npy")
    np.testing.assert_allclose(np.load("v.npy"), found.expand("I*T(2,4,5,3,1)"))
    assert "needs --nc" in cli("correlator 'g > g' 1 2 --format mtx").err


@pytest.mark.parametrize(
    "line", ["info 35bar", "table g^3", "count 4g to 4g", "correlator '2g > 3g' 1 4"]
)
def test_pictures(cli, tmp_path, line):
    for ending in "svg", "png", "pdf":
        assert cli(f"{line} --output picture.{ending}").status == 0
    assert ElementTree.parse("picture.svg").getroot().tag.endswith("svg")
    assert imread("picture.png").std() > 0.05
    assert (tmp_path / "picture.pdf").read_bytes().startswith(b"%PDF")


def test_the_picture_of_the_line(cli):
    shapes = list(ElementTree.fromstring(cli("info 35 --format svg").out))
    [line] = [float(shape.get("x1")) for shape in shapes if shape.tag.endswith("line")]
    gaps = [float(shape.get("x")) for shape in shapes if shape.get("stroke-dasharray")]
    assert len(gaps) == 3 and max(gaps) < line


def test_notebooks():
    assert ElementTree.fromstring(YoungDiagram([4, 2])._repr_svg_()).findall("{*}rect")[6:]
    assert "antiquarks" in Multiplet.parse("35")._repr_svg_()
    assert r"\mathrm{tr}(t^{a}t^{b})" in tensor("Tr(a,b)")._repr_latex_()
    assert "N_c" in projectors("g g")["27"]._repr_latex_()
    assert tensor("Tr(a,b)")._repr_svg_() is None
    for value, rows in (
        (decompose("g g"), 6),
        (table("g g > g g"), 7),
        (projectors("g g"), 7),
        (basis("5g > 5g", 3), 100),
    ):
        assert value._repr_html_().count("<tr>") == rows + 1
    assert "g g → g g" in table("g g > g g")._repr_html_()
