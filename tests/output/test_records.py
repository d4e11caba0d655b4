"""`records` gives every table as plain data."""

import csv
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
import sympy

import multiplets as m
from multiplets import TR, MultipletsError, Nc, export, records
from multiplets.output.grid import Grid

RESULTS = [
    lambda: m.decompose("g g"),
    lambda: m.decompose("8 8", nc=3),
    lambda: [m.count("g g > g g", nc) for nc in (2, 3)],
    lambda: m.table("q qbar > g g"),
    lambda: m.branch("24", "SU(3) x SU(2) x U(1)"),
    lambda: m.Multiplet.parse("8", nc=3).weights(),
    lambda: m.Multiplet.parse("27"),
    lambda: m.tensor("T(a,i,j)*T(a,k,l)"),
    lambda: m.recouple("3", "3bar", "3", "3"),
    lambda: m.basis("q g > q g").correlator(1, 3),
]


@pytest.mark.parametrize("make", RESULTS)
def test_records_hold_what_csv_holds(make):
    result = make()
    found, (_, *rows) = records(result), csv.reader(export(result, "csv").splitlines())
    assert len(found) == len(rows) > 0
    for record, row in zip(found, rows):
        for value, text in zip(record.values(), row, strict=True):
            if isinstance(value, sympy.Expr):
                point = {Nc: 7, TR: 3}
                assert not value.is_Integer
                assert value.subs(point) == m.tensor(text).to_sympy().subs(point)
            else:
                assert type(value) in (int, str, type(None))
                assert ("" if value is None else str(value)) == text
    if not isinstance(result, m.Tensor):  # each key chooses its own column
        assert records(result, columns=list(found[0])) == found


def test_a_sum():
    found = records(m.decompose("8 8", nc=3), tr="1/2")
    assert {"label", "name", "dynkin", "multiplicity", "first", "dimension"} < set(found[0])
    assert sum(row["multiplicity"] * row["dimension"] for row in found) == 64
    casimirs = {row["name"]: row["casimir"] for row in found}
    assert casimirs == {"1": 0, "8": 3, "10": 6, "10bar": 6, "27": 8}
    general = records(m.decompose("g g"))
    total = sum(row["multiplicity"] * row["dimension"] for row in general)
    assert sympy.expand(total - (Nc**2 - 1) ** 2) == 0


def test_options_are_those_of_export():
    quark = m.decompose("q")
    assert records(quark, columns="Casimir,nc3", casimirs=True) == [{"Casimir": "CF", "nc3": 1}]
    assert records(m.decompose("g^3", nc=3), by_symmetry=True)[0]["s111"] == 1
    with pytest.raises(MultipletsError, match="no option 'title'"):
        records(quark, title="a")


def test_projectors_and_bases_give_their_labels():
    source = m.basis("q qbar > q qbar")
    expected = [{"number": 0, "label": "1;1"}, {"number": 1, "label": "8;8"}]
    assert records(source) == records(source, labels=True) == expected
    assert records(m.projectors("q q"), columns="label") == [{"label": "3bar"}, {"label": "6"}]


def test_checks(cli):
    Path("qq.json").write_text(export(m.projectors("q q"), "json"))
    assert {row["result"] for row in records(m.verify("qq.json"))} == {"passed"}


def test_matrices():
    t = sympy.Symbol("t")
    matrix = sympy.Matrix([[t * Nc, 0], [2, TR / 3]])
    grid = records(matrix, style="matrix", labels=["=A", "B c"])
    assert grid == [
        {"label": "=A", "=A": t * Nc, "B c": 0},
        {"label": "B c", "=A": 2, "B c": TR / 3},
    ]
    assert records(np.array([[0, 0.1]]), columns="row,column,value") == [
        {"row": 0, "column": 1, "value": 0.1}
    ]
    with pytest.raises(MultipletsError, match="Two columns are called 'a'"):
        records(matrix, style="matrix", labels=["a", "a"])


def test_a_new_table_needs_no_code_of_its_own():
    grid = Grid("", ["Weak isospin"], [[Fraction(-1, 2)], [Fraction(1)], [None]])
    values = [row["weak_isospin"] for row in grid.records()]
    assert values == [-sympy.S.Half, 1, None]
    assert isinstance(values[0], sympy.Rational) and type(values[1]) is int


def test_a_result_with_no_table_is_refused():
    with pytest.raises(MultipletsError, match="YoungDiagram has no table"):
        records(m.YoungDiagram([2, 1]))


def test_whole_numbers_load_no_sympy():
    code = (
        "import sys; from multiplets import decompose, records;"
        "records(decompose('8 8', nc=3), tr='1/2'); assert 'sympy' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", code], check=True)
