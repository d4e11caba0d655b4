"""The commands with --group."""

import pickle
import re

import pytest
from sympy import Rational

from multiplets import (
    Multiplet,
    MultipletsError,
    branch,
    clebsch_gordan,
    count,
    decompose,
    export,
    generators,
    irreps,
    records,
    states,
)
from multiplets.cli.main import commands

from helpers import document

SM = "--group 'SU(3) x SU(2) x U(1)'"
LINES = [
    "product 'S2(16) x 10' --group 'SO(10)'",
    "product 'S2(16) x 10' --group 'SO(10)' --style equation --diagrams",
    "count '16 16 > 10' --group 'SO(10)'",
    "info 126 --group 'SO(10)'",
    "weights 16 --group 'SO(10)'",
    "irreps --group 'SO(10)' --up-to 200",
    "branch 16 'SO(10) -> SU(5) x U(1)'",
]


@pytest.mark.parametrize("line", LINES)
def test_every_format_for_people_names_the_group(cli, line):
    for format in "text", "markdown", "latex", "html":
        assert re.search(r"SO\}?\\?\(10\\?\)", cli(f"{line} --format {format}").out), format
    assert document(cli, line)["group"] == "SO(10)" and cli(f"{line} --format csv").status == 0


@pytest.mark.parametrize(
    "line", ["product 5 10", "count 5 5 to 5 5", "info 24", "weights 10", "irreps --up-to 24"]
)
def test_su_n_alone_is_nc(cli, line):
    assert cli(f"{line} --group 'SU(5)'") == cli(f"{line} --nc 5")


def test_a_count_in_su_n_reads_copies_as_branch_prints_them(cli):
    assert document(cli, "count 'S2(2·5) 15bar' --group SU5")["vectors"] == 3


def test_a_product_has_the_terms_of_a_branching(cli):
    product = document(cli, f"product '(3,1)(2) + (1,2)(-3)' {SM}")
    assert product["multiplets"] == document(cli, "branch 5 'SU(3) SU(2) U(1)'")["multiplets"]


def test_a_product_has_a_casimir_for_each_simple_factor(cli):
    line = f"product '(3,2)(0)^2' {SM} --tr 1/2 --columns casimir1,casimir2 --format csv"
    assert cli(line).out.splitlines()[1:] == ["4/3,0", "10/3,0", "4/3,2", "10/3,2"]


def test_the_title_shows_the_reading(cli):
    assert cli("product 16 16bar --group SO10").out.startswith("16 ⊗ 16bar in SO(10)\n")
    title = "(0,0,0,0,1) 10*, read as 16 ⊗ 10, in SO(10)\n"
    assert cli("product '(0,0,0,0,1) 10*' --group SO10").out.startswith(title)


@pytest.mark.parametrize(
    ("line", "casimir", "index", "anomaly"),
    [
        ("10 --group SO10", ["9/2"], ["1"], [None]),
        ("16 --group SO10", ["45/8"], ["2"], [None]),
        ("126 --group SO10", ["25/2"], ["35"], [None]),
        ("21 --group SO7", ["5"], ["5"], [None]),
        ("6 --group Sp6", ["7/4"], ["1/2"], [None]),
        ("4 --group SO3", ["15/4"], ["5"], [None]),
        (f"'(6bar,2)(1)' {SM}", ["10/3", "3/4"], ["5", "3"], ["-14", None]),
    ],
)
def test_invariants(cli, line, casimir, index, anomaly):
    found = document(cli, f"info {line} --tr 1/2")
    assert (found["casimir"], found["dynkin_index"], found["anomaly"]) == (casimir, index, anomaly)


@pytest.mark.parametrize("text", ["(3,1) x (3bar,1)", "SU(3) SU(2) (3,1) x (3bar,1)"])
def test_the_advice_to_name_a_group_works(cli, text):
    [advice] = re.findall('--group "[^"]*"', cli("product", text).err)
    assert "= (1,1) ⊕ (8,1)" in cli(f"product '(3,1) x (3bar,1)' {advice} --style equation").out


@pytest.mark.parametrize(
    ("line", "reason"),
    [
        ("basis 16 16 --group SO10", "for SU(Nc) alone"),
        ("states 10 --group SO10", "generators, bases and general N are offered for SU(Nc) alone"),
        ("states 3 --group SU3 --nc 4", "Nc = 4"),
        ("projectors 10 10 --nc 'SO(10)'", "for SU(Nc) alone"),
        ("product 10 10 --nc 'Sp(10)'", "take --group"),
        ("info 248 --group E8", "no exceptional groups"),
        ("info '16 16' --group SO10", "not one irrep"),
        ("product 16 16 --group SO10 --steps", "for SU(Nc) alone"),
        ("product 16^3 --group SO10 --by-symmetry", "S[2,1]"),
        ("count 16 16 10 --group SO10 --nc 2,3", "not both"),
    ],
)
def test_refusals(cli, line, reason):
    status, _, err = cli(line)
    assert status == 2 and reason in err


def test_python_shows_what_the_commands_do():
    total, counts = decompose("16 16", group="SO(10)"), count("16 16 10", group="SO(10)")
    for result in (
        total,
        total**2,
        total.terms[0],
        total.weights(),
        irreps(group="SO(10)", up_to=16),
    ):
        assert "SO(10)" in result._repr_html_() and records(result)
    assert "SO(10)" in export(pickle.loads(pickle.dumps(counts)), "text")
    assert "10 → (5)(2) ⊕ (5bar)(-2)" in export(branch(total, "SU(5) x U(1)"), "text")


def test_charges_of_weights_are_numbers():
    assert records(Multiplet.parse("3", 3).weights())[2]["hypercharge"] == Rational(-2, 3)
    assert records(decompose("(1/6)", group="U(1)").weights())[0]["charge"] == Rational(1, 6)


@pytest.mark.parametrize(
    ("name", "group"),
    [("A4", "SU(5)"), ("B2", "SO(5)"), ("c3", "Sp(6)"), ("D_5", "SO(10)"), ("A2A1", "SU3 SU2")],
)
def test_cartans_names(cli, name, group):
    found = cli("irreps --up-to 30 --group", name)
    assert found.status == 0 and found == cli("irreps --up-to 30 --group", group)


@pytest.mark.parametrize("group", ["SO(N)", "Sp(2N)", "SO(2n+1)", "D_n", "SU(N) x U(1)"])
def test_general_n_is_not_offered_in_other_groups(cli, group):
    assert "General N is offered for SU(Nc) alone" in cli("product adj adj --group", group).err


@pytest.mark.parametrize(
    "line",
    [
        "product 16 16 --group SO10",
        "info 16 --group SO10",
        "irreps --up-to 20 --group Sp4",
        "branch 5 'SO(5)'",
    ],
)
def test_diagrams_are_not_offered_in_so_and_sp(cli, line):
    _, out, err = cli(f"{line} --diagrams")
    assert out == cli(line).out and "Young diagrams are not offered for SO and Sp" in err


def test_other_groups_have_invariants_and_no_basis_vectors(cli):
    line = "count 16 16 10 --group SO10"
    assert re.search(r"^invariants +1$", cli(line).out, re.MULTILINE)
    assert cli(f"{line} --format csv").out.splitlines() == ["quantity,number", "basis vectors,1"]


SU_N = [
    "basis 'q qbar > q qbar'",
    "branch 2·3 'SO(3)'",
    "clebsch-gordan 3 3",
    "correlator 'q qbar > q qbar' 1 2",
    "eval 'T(a,a,i,j)'",
    "info '((1,1))'",
    "product 8·8",
    "projectors q q",
    "states 3",
    "weights '((1,0))'",
]


@pytest.mark.parametrize("line", SU_N)
def test_su_n_is_nc_beyond_the_commands_for_any_group(cli, line):
    found = cli(f"{line} --group 'SU(3)'")
    assert found.status == 0 and found == cli(f"{line} --nc 3")


@pytest.mark.parametrize("command", commands.commands.values(), ids=commands.commands)
def test_every_command_has_an_nc_for_its_group(command):
    names = {parameter.name for parameter in command.params}
    assert "group" in names and names & {"nc", "ncs"}


@pytest.mark.parametrize(
    "line", ["info {}", "weights {}", "count {} 3", "branch {} SO3", "product {} 5 --group SO5"]
)
def test_a_dynkin_entry_past_64_bits_gets_a_message(cli, line):
    status, _, err = cli(line.format(f"'({2**63},0)'"), "--no-limits")
    assert status == 2 and "does not fit in 64 bits" in err


@pytest.mark.parametrize("function", [generators, states, clebsch_gordan])
def test_python_says_that_generators_are_not_offered(function):
    with pytest.raises(MultipletsError, match=r"offered for SU\(Nc\) alone"):
        function("10", group="SO(10)")
