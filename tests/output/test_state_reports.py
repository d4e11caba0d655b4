"""What the commands on states write is what the functions give, in every format."""

import csv
import io
import re
from fractions import Fraction

import numpy as np
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from sympy.parsing.mathematica import parse_mathematica

from multiplets import basis, clebsch_gordan, export, generators, isoscalar, ladder, records, states

from helpers import close, document


def octets(**how):
    return {total.name(): one.to_numpy() for total, one in clebsch_gordan(8, 8, 3, **how).items()}


def vectors(process, **how):
    b = basis(process, 3, **how)
    return {label: b.in_states(label).to_numpy() for label in b.labels()}


ARRAYS = {
    "generators 6 --nc 3 --tr 2": lambda: {
        f"T{a}": T for a, T in enumerate(generators("6", 3, tr=2).to_numpy(), 1)
    },
    "generators 15 --nc 3 --ladder 3 1": lambda: {"E(3,1)": np.array(ladder(15, 3, 1, 3), float)},
    "clebsch-gordan 8 8 --nc 3": octets,
    "clebsch-gordan 8 8 8 --nc 3 --phases standard": lambda: {"8": octets(phases="standard")["8"]},
    "basis '8 1 > 6 6bar 3bar 3' --nc 3 --states --only '8;8,6,8'": lambda: {
        "8;8,6,8": basis("8 1 > 6 6bar 3bar 3", 3).in_states("8;8,6,8").to_numpy()
    },
    "basis '3 10 > 3 10' --nc 3 --states --couple '(1 3)(2 4)'": lambda: vectors(
        "3 10 > 3 10", couple="(1 3)(2 4)"
    ),
}


def filled(shape, entries):
    array = np.zeros(shape, complex)
    for *place, value in entries:
        array[tuple(place)] = complex(*value) if isinstance(value, list) else number(value)
    return array


number = sympy.cacheit(lambda text: complex(sympy.sympify(text)))


@pytest.mark.parametrize("line", ARRAYS)
def test_files_hold_the_arrays(cli, line):
    expected = ARRAYS[line]()
    for flag in "", "--float":
        found = document(cli, f"{line} {flag}")["arrays"]
        for one, array in zip(found, expected.values(), strict=True):
            close(filled(one["shape"], one["entries"]), array)
    assert cli(f"{line} -o x.npz").status == 0
    with np.load("x.npz") as file:
        for name, array in expected.items():
            entries = zip(*file[f"{name}/coords"], file[f"{name}/data"].tolist())
            close(filled(file[f"{name}/shape"], entries), array)
    assert cli(f"{line} -o x.m").status == 0
    with open("x.m") as file:
        listed = re.findall(r'"(.*)" -> SparseArray\[\{\n([^"]*)\n  \}, \{(.*)\}\]', file.read())
    assert [name for name, *_ in listed] == list(expected)
    name, rules, shape = listed[0]
    entries = [
        (*(int(k) - 1 for k in place.split(",")), parse_mathematica(value))
        for place, value in re.findall(r"\{(.*)\} -> ([^,\n]*)", rules)
    ]
    close(filled([*map(int, shape.split(","))], entries), expected[name])


def test_npy_is_one_dense_array(cli):
    def loaded(line):
        assert cli(f"{line} --nc 3 -o x.npy").status == 0
        return np.load("x.npy")

    close(loaded("generators 6"), generators("6", 3, tr="1/2").to_numpy())
    close(loaded("generators q --ladder"), np.eye(9).reshape(9, 3, 3))
    close(loaded("clebsch-gordan 8 8 8"), octets()["8"])
    close(loaded("basis 'g g > g' --states"), [*vectors("g g > g").values()])
    whole = loaded("clebsch-gordan 8 8")
    close(whole.T @ whole, np.eye(64))
    close(whole[:, 9:17], octets()["8"][1].reshape(64, 8))
    close(np.load(io.BytesIO(export(generators("6", 3), "npy"))), loaded("generators 6"))


def test_ladders_name_the_label_whose_quarks_they_count(cli):
    for typed, label, first in ("10", "c11c2", 2), ("c111c0", "c111c0", 3):
        words = " ".join(cli(f"generators {typed} --nc 3 --ladder 1 1").out.split())
        assert f"the quarks of color i in {label}," in words
        assert ladder(typed, 1, 1, nc=3)[0, 0] == first


def test_quantum_numbers_are_numbers_in_records():
    proton, omega = (records(states(m, 3), columns="Y,I,I3")[k] for m, k in ((8, 0), (10, 9)))
    assert proton == {"Y": 1, "I": Fraction(1, 2), "I3": Fraction(1, 2)}
    assert omega == {"Y": -2, "I": 0, "I3": 0}


def test_a_notebook_shows_the_repr_of_a_product_too_large_to_list():
    product = clebsch_gordan("(9,9)", "(9,9)")
    assert product._repr_html_() is product._repr_latex_() is product._repr_svg_() is None


def test_tables_count_vertices_from_one_and_states_from_zero(cli):
    C = clebsch_gordan("8", "8", nc=3)["8"]
    rows = {(x["vertex"] - 1, x["first"], x["second"], x["state"]): x["value"] for x in records(C)}
    assert rows == C.entries()
    head, first, *_ = csv.reader(
        cli("clebsch-gordan 3 2 2 --nc 2 --phases standard --format csv").out.splitlines()
    )
    assert dict(zip(head, first)) == {
        "total": "2",
        "vertex": "1",
        "first": "0",
        "second": "1",
        "state": "0",
        "value": "sqrt(2)/sqrt(3)",
        "phases": "standard",
    }
    assert "0 [1]   1 [-1/2]  0 [1/2]" in cli("clebsch-gordan 3 2 2 --nc 2").out


def test_states_in_json_and_records(cli):
    assert document(cli, "states 8 --nc 3")["states"][2] == {
        "pattern": [[2, 1, 0], [2, 0], [2]],
        "tableau": [[1, 1], [3]],
        "weight": [2, -1],
        "hypercharge": "0",
        "isospin": "1",
        "isospin3": "1",
    }
    assert records(states("c2c0", 10), columns="tableau")[-1] == {"tableau": "(9)(10)"}


def test_de_swarts_tables_are_orthogonal_and_hold_the_factors(cli):
    tables = re.findall(r"Y = (.*), I = (.*)\n\n(.*)\n.*\n((?:.+\n)+)", cli("isoscalar 10 8").out)
    found = {}
    for *state, head, body in tables:
        rows = [list(map(Fraction, re.findall("[-/0-9]+", row))) for row in body.splitlines()]
        squares = np.array([row[4:] for row in rows], float)
        matrix = np.sign(squares) * abs(squares) ** 0.5
        close(matrix @ matrix.T, np.eye(len(matrix)))
        for row, values in zip(rows, matrix):
            keys = [(total, *map(Fraction, state), *row[:4]) for total in head.split()[1:]]
            found |= {key: value for key, value in zip(keys, values) if value}
    listed = isoscalar("10", "8", exact=False)
    assert found == pytest.approx(
        {(x.total.name(), *x.state, *x.first, *x.second): x.value for x in listed}
    )
    assert document(cli, "isoscalar 3 3bar 1")["factors"][1] == {
        "total": [0, 0],
        "vertex": 1,
        "state": ["0", "0"],
        "first": ["-2/3", "0"],
        "second": ["2/3", "0"],
        "value": "-1/sqrt(3)",
    }


def test_in_latex_the_heading_of_an_isoscalar_table_stands_above_it(cli):
    pieces = re.findall(r"\$Y.,=.,(\S+)\$,|begin\{(tabular)", cli("isoscalar 3 3 --format tex").out)
    assert ["".join(x) for x in pieces[:4]] == ["2/3", "tabular", "2/3", "tabular"]
    assert pieces[-2:] == [("-4/3", ""), ("", "tabular")]


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("clebsch-gordan g q --nc 4", "15 ⊗ 4 in SU(4), in the phases of the 6j symbols"),
        ("clebsch-gordan 2 2 --nc 2 --phases standard", "SU(2), in Condon and Shortley's phases"),
        ("isoscalar (1,1) 3 15", "8 ⊗ 3 > 15 in SU(3), in de Swart's phases"),
        ("generators (2,2) --tr 1/2", "Generators of 27 in SU(3), TR = 1/2"),
        ("basis 't t~' --nc 5 --states", "t t~, read as q qbar, in the states of SU(5)"),
    ],
)
def test_titles_say_the_group_and_the_phases(cli, line, words):
    assert words in cli(line).out.splitlines()[0]


def test_notebooks_show_every_result():
    C, b = clebsch_gordan("27", "8", nc=3), basis("g g > g", nc=3)
    for result in (
        states(8, 3),
        generators(3, 3),
        generators(27, 3),
        C,
        C[8],
        isoscalar(3, 3),
        b.in_states(0),
    ):
        assert 2 < result._repr_html_().count("<tr>") <= 101
    assert records([b.in_states(0), b.in_states(1)]) == records(b.in_states(0)) + records(
        b.in_states(1)
    )


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("states 8", "depend on Nc. Fix it, as in --nc 3."),
        ("generators 8 --ladder", "--nc 3"),
        ("basis 'g g' --states", "--nc 3"),
        ("generators 8 1 2 --nc 3", "--ladder 1 2"),
        ("generators 8 --nc 3 --ladder 1 4", "colors 1 to 3"),
        ("clebsch-gordan 8 8 6 --nc 3", "8 and 8 hold no 6. They hold 1, 8, 10, 10bar, 27."),
        ("clebsch-gordan g g --nc 4 --phases standard", "Leave out --phases."),
        ("clebsch-gordan (4,4) (4,4)", "Use --format json or npz"),
        ("clebsch-gordan (9,9) (9,9) -o x.npz", "--no-limits"),
        ("isoscalar 8 8 --nc 5", "not SU(5)"),
        ("basis 'g g' --nc 3 -o x.npy", "Give --states"),
        ("basis 'g g' --nc 3 --states -o parts/", "one file"),
        ("basis 'g g' --nc 3 --states --labels", "--labels does not go with --states"),
        ("basis 'g g' --nc 3 --style kets", "Give --states"),
        ("basis 'g g' --nc 3 --states --style fd", "Choose kets"),
        ("clebsch-gordan (4,4) (4,4) --style kets", "Use --format json or npz"),
        ("basis '5g > 5g' --nc 3 --states", "Writing out 107,160 vectors"),
    ],
)
def test_refusals_give_the_way_out(cli, line, words):
    status, out, err = cli(line)
    assert (status, out) == (2, "") and words in err


WORDS = "1 3 3bar 6 8 g q qbar c2c0 c111c0 (1,0) (2) [2,1] 0 1/2 x"
OPTIONS = "--float --ladder --phases=standard --style=list --columns=value --format=tex --format=m"


@settings(max_examples=3 * settings().max_examples)
@given(
    st.sampled_from(["states", "generators", "clebsch-gordan", "isoscalar", "basis --states"]),
    st.lists(st.sampled_from(WORDS.split()), min_size=1, max_size=3),
    st.lists(st.sampled_from(OPTIONS.split()), max_size=1),
    st.sampled_from(["3", "2", "4", "general"]),
)
def test_any_words_give_a_result_or_our_error(cli, command, words, options, nc):
    status, out, err = cli(command, *words, *options, "--nc", nc)
    assert (status == 0 and out) or (status == 2 and err.count("error: ") == 1)
