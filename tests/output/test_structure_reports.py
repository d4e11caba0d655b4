"""The commands `operator` and `correlator` in the user's structures, and for every pair of legs."""

import csv
import io
from itertools import combinations

import numpy as np
import pytest
import sympy
from sympy.parsing.mathematica import parse_mathematica

from multiplets import TR, Nc, basis, trace_basis

from helpers import close, document, numbers

PROCESS = "q qbar > g g"
TRACES = trace_basis(PROCESS).structures()
PAIRS = list(combinations(range(1, 5), 2))
NAMES = {"Nc": Nc, "TR": TR}


def matrix_of(part):
    entries = {(i, j): sympy.parse_expr(str(value), NAMES) for i, j, value in part["entries"]}
    return sympy.Matrix.from_dok(*part["shape"], entries)


def test_gamma_and_the_scalar_products_of_an_operator(cli):
    found = basis(PROCESS)
    operator = found.operator("log(s)*T1.T3 + T3.T4", symbols="s")
    line = f"operator '{PROCESS}' 'log(s)*T1.T3 + T3.T4' --symbols s --structures trace"
    gamma, products = document(cli, line), document(cli, f"{line} --color-matrix")
    assert found.in_structures(operator, TRACES) == matrix_of(gamma)
    assert found.color_matrix(TRACES, operator) == matrix_of(products)
    assert gamma["structures"] == TRACES
    assert (gamma["scalar_products"], products["scalar_products"]) == (False, True)


def test_structures_are_typed_or_come_from_a_file_or_another_tool(cli, tmp_path):
    (tmp_path / "c.txt").write_text(
        "# mine\nc1 = T(3,4,2,1)\nc2 = T(4,3,2,1)\nc3 = T(2,1)*Tr(3,4)\n"
    )
    (tmp_path / "c.frm").write_text("Local A = T(2,1,3,4);\nLocal B = T(2,1,4,3);\n")
    line = f"correlator '{PROCESS}' 1 3 --color-matrix --tr 1/2 --structures"
    typed = document(cli, f"{line} 'T(3,4,2,1); T(4,3,2,1);T(2,1)*Tr(3,4)'")
    assert document(cli, f"{line} @c.txt") == typed
    assert matrix_of(document(cli, f"{line} @c.frm --from form")) == matrix_of(typed)[:2, :2]


@pytest.mark.parametrize("more", ["", "--structures trace", "--structures trace --color-matrix"])
def test_every_pair_is_the_correlator_of_its_legs(cli, more):
    whole = document(cli, f"correlator '{PROCESS}' {more}")
    assert (whole["kind"], whole["process"], whole["nc"]) == ("correlators", PROCESS, None)
    assert [tuple(item["legs"]) for item in whole["items"]] == PAIRS
    rows = list(csv.reader(io.StringIO(cli(f"correlator '{PROCESS}' {more} --format csv").out)))
    for (i, j), item in zip(PAIRS, whole["items"]):
        line = f"correlator '{PROCESS}' {i} {j} {more}"
        assert item["entries"] == document(cli, line)["entries"]
        head, *body = csv.reader(io.StringIO(cli(f"{line} --format csv").out))
        assert rows[0] == ["i", "j", *head]
        assert [row[2:] for row in rows if row[:2] == [str(i), str(j)]] == body
    assert (
        ("structures" in whole) == ("color_matrix" in whole) == (rows[-1][0] == "0") == bool(more)
    )
    if more:
        assert trace_basis(PROCESS).scalar_products() == matrix_of(whole["color_matrix"])


def test_the_arrays_for_a_generator_conserve_color(cli):
    assert cli(f"correlator '{PROCESS}' --structures trace --color-matrix --nc 3 -o c.npz")[0] == 0
    arrays = np.load("c.npz")
    assert list(arrays) == [*(f"{i}_{j}" for i, j in PAIRS), "color_matrix"]
    close(arrays["color_matrix"], numbers(trace_basis(PROCESS).scalar_products()))
    close(arrays["1_2"] + arrays["1_3"] + arrays["1_4"], -4 / 3 * arrays["color_matrix"])
    assert arrays["1_2"].dtype == float


def test_the_file_for_mathematica_reads_back(cli):
    out = cli(f"correlator '{PROCESS}' --structures trace --nc 3 --tr 1 --format mathematica").out
    parts = dict(statement.strip().split(" = ") for statement in out.split(";")[2:-1])
    assert list(parts) == [*(f"correlator[{i}, {j}]" for i, j in PAIRS), "colorMatrix"]
    factor, rows = parts["correlator[1, 4]"].replace("\n", "").split("{", 1)
    matrix = parse_mathematica(f"{factor}1") * sympy.Matrix(parse_mathematica("{" + rows))
    found = basis(PROCESS, 3, tr=1)
    assert found.in_structures(found.correlator(1, 4), TRACES) == matrix


def test_people_get_short_labels_and_one_legend(cli):
    out = cli("correlator 'q H > q g' --structures trace").out
    titles = [line.split(" in ")[0] for line in out.splitlines() if " in " in line]
    assert titles == ["Color matrix", "T1.T3", "T1.T4", "T3.T4"]
    assert out.count("c1 = T(4,3,1)") == 1


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("correlator 'g g > g g' --structures trace --nc 3 -o c.npz", "exist: --color-matrix"),
        ("operator 'q q > q q' T1.T2 --structures 'T(3,1)*T(4,2)'", "takes structure 1"),
        ("correlator 'g g > g g' --structures trace --c-even", "In expression 2: "),
        ("correlator 'q q > q q' 1", "two legs, or none"),
        ("correlator 'q q > q q' 1 2 --color-matrix", "needs --structures"),
        ("correlator 'q q > q q' --structures ';'", "Expected a color expression"),
        ("correlator 'q q > q q' --structures @none.txt", "none.txt"),
        ("correlator 'q q > q q' --nc 3 -o c.npy", "npz"),
    ],
)
def test_refusals(cli, tmp_path, line, words):
    status, out, err = cli(line)
    assert status and not out and words in err and not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("typed", "title"),
    [
        ("log(s/t)*T1.T3^2", r"\log(s/t)\,(T_{1} \cdot T_{3})^{2}"),
        ("I*pi*(T1+T3)**2", r"i\,\pi \,(T_{1} + T_{3})^{2}"),
        ("2*3/Nc*sqrt(s)*T1(a)*T2(a)", r"2 \times 3/N_c \times \sqrt{s}\,T_{1}(a)\,T_{2}(a)"),
    ],
)
def test_the_title_is_typeset(cli, typed, title):
    assert f"${title}$ in" in cli("operator 'q q > q q' --symbols s,t --format latex", typed).out
