"""Any legs and trees, 6j symbols and operators, on the command line."""

import csv
import json

import numpy as np
import pytest
import sympy

from multiplets import basis, export, load, recouple, tensor

from helpers import document

T_CHANNEL = "--couple '(1 3)(2 4)'"


def matrix(found):
    entries = {(i, j): tensor(text).trace() for i, j, text in found["entries"]}
    return sympy.Matrix.from_dok(*found["shape"], entries)


def same(a, b):
    return (a - b).applyfunc(sympy.simplify).is_zero_matrix


@pytest.mark.parametrize(
    "line",
    [
        "basis 'q g > q g'",
        "basis 'q g > q g' --labels",
        "table 'q g > q g'",
        "correlator 'q g > q g' 1 3",
        "swap 'q g > q g' 2 4",
        "emission 'q g > q g' 1",
        "expand 'q g > q g' 'T(2,4,3,1)'",
        "operator 'q g > q g' 'T1(a)*T3(a)'",
    ],
)
def test_a_tree_is_named_only_where_one_is_given(cli, line):
    assert "couple" not in document(cli, line)
    assert document(cli, f"{line} {T_CHANNEL}")["couple"] == "(1 3)(2 4)"
    assert "coupled as (1 3)(2 4)" in cli(f"{line} {T_CHANNEL}").out.splitlines()[0]


def test_transform_crosses_a_correlator(cli):
    crossing = document(cli, f"transform 'q g > q g' {T_CHANNEL}")
    s, t = (document(cli, f"correlator 'q g > q g' 1 3 {tree}") for tree in ("", T_CHANNEL))
    assert crossing.keys() >= s.keys() and matrix(t).is_diagonal()
    assert same(matrix(crossing) * matrix(s), matrix(t) * matrix(crossing))
    head, *rows = csv.reader(
        cli(f"transform 'q g > q g' {T_CHANNEL} --style matrix --format csv").out.splitlines()
    )
    assert head[1:] == ["3;3", "6bar;6bar", "15;15"]
    assert [row[0] for row in rows] == ["1;1", "8;8a", "8;8s"]
    assert "Give the tree" in cli("transform 'q g > q g'").err


def test_the_picture_follows_the_tree(cli):
    assert ">27<" in cli(f"table 'q g > q g' {T_CHANNEL} --format svg").out
    assert ">27<" not in cli("table 'q g > q g' --format svg").out
    assert ">+ (q 6)<" in cli("table '10 (q 6)' --nc 3 --format svg").out


def test_recouple(cli):
    exact, found = document(cli, "recouple 6 6bar 8 27 --nc 3"), recouple("6", "6bar", "8", "27", 3)
    assert exact.keys() >= document(cli, "correlator 'q > q' 1 2").keys()
    assert same(matrix(exact), found.matrix)
    assert exact["columns"][2] == {"multiplet": "c11c11", "dynkin": [2, 2], "vertices": [1, 2]}
    assert [row["dynkin"] for row in exact["rows"]] == [[0, 2], [2, 1], [1, 3]]
    assert cli("recouple 6 6bar 8 27 --nc 3 -o f.npy").status == 0
    assert np.allclose(np.load("f.npy"), np.array(found.matrix, float))
    assert export(found, "text") == cli("recouple 6 6bar 8 27 --nc 3").out
    assert "27(1,2)" in found._repr_html_()


def test_an_operator_may_be_complex(cli):
    text, line = "f(a,b,c)*T1(a)*T2(b)*T3(c)", "--nc 3 --tr 1/2"
    exact = matrix(document(cli, f"operator 'q g > q g' '{text}' {line}"))
    assert same(exact, basis("q g > q g", 3, tr="1/2").operator(text))
    floating = document(cli, f"operator 'q g > q g' '{text}' {line} --float")["entries"]
    assert len(floating) == 6
    assert all(np.isclose(complex(*value), complex(exact[i, j])) for i, j, value in floating)
    for format in "text", "csv", "markdown", "latex", "html", "mathematica", "svg", "mtx", "npz":
        assert cli(f"operator 'q g > q g' '{text}' {line} --format {format} -o out").status == 0


def test_labels_need_no_vectors(cli, tmp_path):
    found = document(cli, "basis '27 27 > 10 10bar' --nc 3 --labels")
    assert found["labels"] == list(basis("27 27 > 10 10bar", 3).labels())
    assert [item["label"] for item in found["items"]] == found["labels"]
    assert cli("projectors g^3 --labels --only 8s,27 --format csv --columns label").out == (
        'label\n"8s,27"\n'
    )
    cli("basis g to g --labels -o labels.json")
    assert "labels alone" in cli("verify labels.json").err
    assert "--labels" in cli("basis '27 27 > 10 10bar'").err


def test_histories_show_what_is_in_their_brackets(cli):
    items = document(cli, "projectors 'g (g g)' --labels")["items"]
    assert len({json.dumps(item["history"]) for item in items}) == len(items) == 51


@pytest.mark.parametrize(
    "line",
    [
        "basis '27 27 > 10 10bar'",
        "basis q q q --nc 3 --format form",
        "basis 'q q > 6' --format feyncalc",
        "basis 'q q > 6' --format colormath",
        "projectors 6 --format colorfull",
        "basis q^4 --nc 4 --format madgraph",
        "basis g g --tr 1 --format madgraph",
        "projectors g^4 --style nested",
        "projectors g g --style fd --format form",
        "projectors g g --casimirs --format colormath",
    ],
)
def test_a_refusal_comes_before_any_output(cli, tmp_path, line):
    for where in "", "-o parts/", "-o file":
        assert cli(f"{line} {where}")[:2] == (2, "")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("process", ["q q q", "q q > 6 g", "6 6 6", "u d > d~ g"])
def test_epsilons_and_sextets_go_through_the_exports(cli, process):
    vectors, line = basis(process, 3, tr="1/2"), f"basis '{process}' --nc 3 --tr 1/2"
    assert cli(f"{line} -o parts/").status == cli("verify parts/").status == 0
    assert load("parts/") == {vector.label: vector for vector in vectors}
    rows = list(csv.DictReader(cli(f"{line} --format csv").out.splitlines()))
    for vector in vectors:
        own = (row for row in rows if row["label"] == vector.label)
        assert tensor("+".join("({coefficient})*{structure}".format(**r) for r in own), 3) == vector
    cli(f"{line} --format madgraph -o strings.txt")
    found = document(cli, f"expand '{process}' --nc 3 --file strings.txt")["color_matrix"]
    assert sympy.Matrix(found) == sympy.eye(len(vectors))


def test_verify_says_how_it_checked(cli):
    for partons, words in ("q g", "obeys"), ("q 6", "built anew"), ("q (q q)", "built anew"):
        cli(f"projectors '{partons}' -o p.json")
        [check] = [c for c in document(cli, "verify p.json")["checks"] if c["name"][:5] == "trans"]
        assert check["result"] == "passed" and words in check["method"]


def test_a_name_stands_only_beside_a_multiplet_that_passes(cli):
    assert "3bar;3 [6]" in cli("basis 'q q > qbar qbar' --nc 4 --labels").out
    assert "(4bar of SU(4), Nc = 4)" in cli("basis 'q q q > qbar' --nc 4").out
    for process in "q q q q", "g g g":
        assert "[" not in cli(f"correlator '{process}' 1 2 --nc 4").out
        assert "SU(4)" not in cli(f"basis {process} --nc 4").out


def test_su3_names_at_another_nc_get_a_note(cli):
    assert "6 is the 10 of SU(4)" in cli("projectors q q --nc 4 --only 6").err
    assert "3 is the 45bar of SU(5)" in cli("table 10 10 --nc 5").err
    for line in "projectors q q --nc 4 -o parts/", "projectors q q --nc 4 --only c11c0":
        assert cli(line).err == ""
    assert cli("table g g --nc 4").err == ""


@pytest.mark.parametrize("command", ["table", "count", "basis"])
def test_titles_keep_the_users_words(cli, command):
    assert "u d~ > w+ h g" in cli(f"{command} 'u d~ > w+ h g'").out.splitlines()[0]
