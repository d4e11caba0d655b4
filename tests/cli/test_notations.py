"""Short formulas and other tools' syntax, on the command line."""

import csv
import json
from pathlib import Path

import pytest

from multiplets import basis, projectors, tensor


def values(found):
    """Every string in a JSON document."""
    if isinstance(found, dict | list):
        inside = found.values() if isinstance(found, dict) else found
        return [text for one in inside for text in values(one)]
    return [found] if isinstance(found, str) else []


@pytest.mark.parametrize(
    "line",
    [
        "info 27",
        "product q g",
        "eval 'T(a,b,a,i,j)'",
        "correlator 'q g > q g' 1 3",
        "expand 'q g > q g' 'T(2,4,3,1)'",
        "recouple q qbar q q --tr 1/2",
    ],
)
def test_casimirs_change_no_value(cli, line):
    plain, written = (
        values(json.loads(cli(f"{line} {flag} --format json").out)) for flag in ("", "--casimirs")
    )
    changed = [(old, new) for old, new in zip(plain, written, strict=True) if old != new]
    tr = "1/2" if "--tr" in line else None
    assert changed and all(tensor(old, tr=tr) == tensor(new, tr=tr) for old, new in changed)
    assert not [text for text in written if "Nc" in text and "," not in text]
    for format, symbol in ("text", "CA"), ("latex", "C_A"), ("html", "C<sub>A</sub>"):
        assert symbol in cli(f"{line} --casimirs --format {format}").out
    assert cli(f"{line} --casimirs --nc 3").err.count("the values are numbers") == 1


@pytest.mark.parametrize("options", ["--style fd", "--style nested", "--style fd --casimirs"])
def test_two_gluon_projectors_are_in_delta_f_and_d(cli, options):
    exact, line = projectors("g g"), f"projectors g g {options}"
    for item in json.loads(cli(f"{line} --format json").out)["items"]:
        assert tensor(item["formula"]) == exact[item["label"]]
        assert not any(name in item["formula"] for name in ("T(", "Tr(", "P[", "Q["))
    rows = list(csv.DictReader(cli(f"{line} --only 27 --format csv").out.splitlines()))
    total = "+".join("({coefficient})*{structure}".format(**row) for row in rows)
    assert tensor(total) == exact["27"]


def test_all_51_are_short(cli):
    out = cli("projectors g^3 --style nested").out
    assert out.count("(dimension") == 51 and out.count("\n") < 400
    assert (Path(__file__).parents[2] / "tables/projectors-3g.md").read_text().count("\n") < 400


def test_a_directory_knows_its_style(cli):
    line = "basis 'q qbar > g g' --format text -o parts/"
    assert cli(f"{line} --style fd").status == 0
    assert "f(3,4,x)" in Path("parts/8-8a.txt").read_text()
    assert "3 of 3" in cli(f"{line} --style fd").err
    assert "another build" in cli(line).err


def test_verify_checks_formulas(cli):
    found = json.loads(cli("projectors g g --style nested --format json").out)
    found["items"][1]["formula"] += "*2"
    Path("wrong.json").write_text(json.dumps(found))
    status, out, _ = cli("verify wrong.json")
    assert status == 1 and "The check of formulas fails for: 8a." in out


@pytest.mark.parametrize("tool", ["form", "colormath", "feyncalc", "madgraph"])
def test_our_files_read_back(cli, tool):
    cli(f"basis 'q qbar > g g' --nc 4 --tr 1/2 --format {tool} -o file")
    found = json.loads(cli("eval --file file --format json").out)
    assert (found["nc"], found["tr"]) == (4, "1/2")
    assert [tensor(text, 4) for text in found["values"]] == list(basis("q qbar > g g", 4, tr="1/2"))
    found = json.loads(cli("expand 'q qbar > g g' @file --nc 4 --format json").out)
    assert found["coefficients"] == [["1", "0", "0"], ["0", "1", "0"], ["0", "0", "1"]]
    cli(f"eval 'f(1,2,3)/Nc' --tr 1/2 --format {tool} -o one")
    assert cli("eval --file one").out == cli("eval 'f(1,2,3)/Nc' --tr 1/2").out


def test_from_names_the_tool(cli):
    assert cli("eval 'T(i,j,a)*T(j,i,a)' --from form").out == "TR*(Nc**2 - 1)\n"
    assert cli("eval 'Tr(1,1)' --from ufo").out == "(Nc**2 - 1)/2\n"
    ours = cli("expand 'q qbar > g' 'T(3,2,1)'").out
    assert cli("expand 'q qbar > g' 'T(q2,q1,g3)' --from form").out == ours
    ours = cli("operator 'q g > q g' 'f(a,b,c) T1(a) T2(b) T3(c)' --tr 1/2 --format csv").out
    line = "operator 'q g > q g' 'SUNF[a,b,c] T1(a) T2(b) T3(c)' --from feyncalc --format csv"
    assert cli(line).out == ours
    assert "Unknown syntax" in cli("eval 1 --from maple").err


def test_a_semicolon_in_a_comment_splits_nothing(cli):
    Path("two.txt").write_text("# one; two\nTr(1,2,3);; Tr(1,3,2);\n")
    assert cli("expand 'g g > g' @two.txt") == cli("expand 'g g > g' 'Tr(1,2,3)' '' 'Tr(1,3,2)'")


def test_eval(cli):
    assert cli("eval 'P[27](a,b,a,b)' --nc 3").out == "27\n"
    out = cli("eval '(Nc + TR)^51'").out
    assert tensor(out) == tensor("(Nc + TR)^51") and "+ 1\n" not in out


def test_an_empty_file_is_named(cli):
    Path("none.txt").write_text("\n")
    assert "none.txt is empty" in cli("eval --file none.txt").err


def test_an_option_of_another_command_gets_no_wild_guess(cli):
    message = cli("count g g --couple '(1 2)'").err
    assert "multiplets count --help" in message and "--output" not in message
    assert "--format" in cli("count g g --fromat csv").err
