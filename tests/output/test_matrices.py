"""What a matrix shows is the matrix."""

import io
import json
import re

import numpy as np
import pytest
import sympy
from scipy.sparse.linalg import LinearOperator, aslinearoperator
from sympy.parsing.mathematica import parse_mathematica

from multiplets import TR, MultipletsError, Nc, basis, tensor
from multiplets.output.export import export

CASES = [("q qbar > q qbar", None), ("q g > q g", None), ("g g > g g", 3)]
POINT = {Nc: 7, TR: sympy.Rational(1, 3)}


def close(found, expected):
    return np.allclose(*(np.array(m.subs(POINT), complex) for m in (found, expected)))


@pytest.mark.parametrize(("process", "nc"), CASES)
def test_the_grid_times_its_factor_is_the_matrix(cli, process, nc):
    source = basis(process, nc)
    text = cli(f"correlator '{process}' 1 3 --nc {nc or 'general'}").out
    _, _, factor, head, _, *lines = text.splitlines()
    rows = [re.split("  +", line) for line in lines]
    assert head.split() == [row[0] for row in rows] == list(source.labels())
    assert "TR" in factor and "TR" not in "".join(lines)
    values = [[tensor(f"({factor[:-2]})*({x})").to_sympy() for x in row[1:]] for row in rows]
    assert close(sympy.Matrix(values), source.correlator(1, 3))
    assert export(source.correlator(1, 3), "text", labels=source, title=text.split("\n")[0]) == text


@pytest.mark.parametrize(("process", "nc"), CASES)
def test_mathematica_reads_the_matrix(cli, process, nc):
    line = f"emission '{process}' 2 --nc {nc or 'general'} --format mathematica"
    expected = basis(process, nc).emission(2)

    def read(text):
        return parse_mathematica(text).subs({sympy.Symbol("Nc"): Nc, sympy.Symbol("TR"): TR})

    factor, body = re.search(r"matrix = \((.*)\)\*(\{\n.*\});", cli(line).out, re.S).groups()
    assert close(read(factor) * sympy.Matrix(read(body.replace("\n", ""))), expected)
    listed = re.findall(r"\{(\d+), (\d+)\} -> (.*?),?\n", cli(f"{line} --style list").out)
    entries = {(int(i) - 1, int(j) - 1): read(value) for i, j, value in listed}
    assert close(sympy.SparseMatrix(*expected.shape, entries), expected)


def test_floats_for_mathematica():
    text = export(np.array([[1e-7, 2.5e20], [0, 1 + 2j]]), "mathematica")
    assert "{Complex[1.*^-07, 0.0], Complex[2.5*^20, 0.0]},\n  {0, Complex[1.0, 2.0]}" in text


def test_a_grid_only_while_it_fits(cli, monkeypatch):
    line = "correlator 'g g > g g' 1 3 --nc 3"
    assert "row vector" not in cli(line).out
    assert "row vector" in cli(f"{line} --style list").out
    assert "row vector" in cli("correlator 'g g > g g g' 1 3 --format latex").out
    monkeypatch.setenv("COLUMNS", "70")
    assert "row vector" in cli(line).out
    blocks = cli(f"{line} --style matrix").out
    assert max(map(len, blocks.splitlines())) <= 70
    assert blocks.count("\n27;27 ") > 1


def test_csv_as_a_grid_has_whole_entries(cli):
    text = cli("correlator 'q qbar > q qbar' 1 2 --nc 3 --style matrix --format csv").out
    assert text == ",1;1,8;8\n1;1,-8*TR/3,0\n8;8,0,TR/3\n"


def test_the_users_own_symbols():
    source, t = basis("q qbar > q qbar", 3, tr="1/2"), sympy.Symbol("t")
    gamma = t * source.correlator(1, 2)
    assert export(gamma, "csv", style="matrix", labels=["a", "b"]) == ",a,b\na,-4*t/3,0\nb,0,t/6\n"
    assert re.search(r"frac\{1}\{6}.*\$-8 t\$.*\$t\$", export(gamma, "latex", labels=source), re.S)


def test_arrays_and_operators():
    source = basis("q g > q g", 3, exact=False)
    emission, vector = source.emission(1), source.expand("T(2,4,3,1)")
    for result, array in [
        (emission, emission.toarray()),
        (emission.tocsr(), emission.toarray()),
        (emission.T @ emission, 4 / 3 * np.eye(3)),
        (vector, vector),
    ]:
        np.testing.assert_allclose(np.load(io.BytesIO(export(result, "npy"))), array, atol=1e-14)
        found = np.zeros(json.loads(export(result, "json"))["shape"])
        for i, j, value in json.loads(export(result, "json"))["entries"]:
            found[i, j] = value
        np.testing.assert_allclose(found.squeeze(), array, atol=1e-14)
    text = export(emission, "text", labels=(source.with_gluon(), source))
    assert all(label in text for label in source.with_gluon().labels())
    assert "15;15" in export(vector, "text", labels=source)


@pytest.mark.parametrize(
    ("result", "format", "labels", "message"),
    [
        (np.eye(2), "text", ["a"], "2 rows, but there are 1"),
        (np.eye(2), "text", "ab", "a basis or a list"),
        (np.zeros((2, 2, 2)), "text", None, "shape"),
        (sympy.eye(2) * Nc, "npy", None, "floating point"),
    ],
)
def test_refusals(result, format, labels, message):
    with pytest.raises(MultipletsError, match=message):
        export(result, format, labels=labels)


def test_a_small_picture_has_labels_and_signs(cli):
    line = "emission 'q g > q' 1 --format svg"
    texts = re.findall("<!-- (.*) -->", cli(line).out)  # Matplotlib names each text that it draws
    assert r"$\overline{6};\overline{6}$" in texts
    values = basis("q g > q").emission(1).subs(POINT)
    assert [t for t in texts if t in "+−"] == ["+" if value > 0 else "−" for value in values]


def test_any_linear_operator_of_scipy():
    matrix = np.array([[1.0, 2j, 0], [0, 3, 4]])
    operator = aslinearoperator(matrix) @ aslinearoperator(np.eye(3))
    assert np.array_equal(np.load(io.BytesIO(export(operator, "npy"))), matrix)
    assert export(operator, "csv") == export(matrix, "csv")
    with pytest.raises(MultipletsError, match="Apply it to vectors"):
        export(LinearOperator((10**7, 10**7), lambda v: v, dtype=float), "npz")


def test_casimirs_beside_the_users_own_symbols():
    s, t = sympy.symbols("s t")
    gamma = basis("q qbar > q qbar").exchange({(1, 2): sympy.log(s) + 1, (1, 3): t / 2})
    names = {"CA": 2 * TR * Nc, "CF": TR * (Nc - 1 / Nc), "TR": TR}
    found = json.loads(export(gamma, "json", casimirs=True))["entries"]
    assert found[0] == [0, 0, "-CF - CF*log(s)"] and len(found) == 4
    for i, j, text in found:
        difference = sympy.sympify(text, names) - gamma[i, j]
        assert "Nc" not in text and abs(difference.subs(POINT | {s: 2, t: 3}).n()) < 1e-12
    assert "CF*Log[s]" in export(gamma, "mathematica", casimirs=True)
    assert "N_c" not in export(gamma, "latex", casimirs=True).partition("tabular}\n")[0]
