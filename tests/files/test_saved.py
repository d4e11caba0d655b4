import json
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from multiplets import MultipletsError, basis, load, projectors, verify
from multiplets.color_bases import checks

SAVED = Path(__file__).parents[1] / "saved"
COMMANDS = dict(
    line.split(": ", 1)
    for file in sorted(SAVED.glob("*commands.txt"))
    for line in file.read_text().splitlines()
)


def holds(new, old):
    """Later releases may add keys."""
    if isinstance(old, dict):
        return all(key in new and holds(new[key], old[key]) for key in old)
    return (
        len(new) == len(old) and all(map(holds, new, old)) if isinstance(old, list) else new == old
    )


@pytest.mark.parametrize("name", COMMANDS)
def test_json_of_the_first_schema_is_still_written(cli, name):
    line = COMMANDS[name].replace("projectors.json", str(SAVED / "projectors.json"))
    assert holds(
        json.loads(cli(f"{line} --format json").out), json.loads((SAVED / name).read_text())
    )


def test_json_of_the_first_schema_is_still_read():
    assert load(SAVED / "projectors.json") == dict(projectors("g g"))
    assert list(load(SAVED / "basis.json").values()) == list(basis("g (q qbar) > g g", 3, tr="1/2"))
    for name in "projectors.json", "basis.json", "basis-even.json":
        assert {check.result for check in verify(SAVED / name)} == {"passed"}


@pytest.mark.parametrize(
    ("name", "source"),
    [
        ("basis-tree.json", lambda: basis("q g > q g", couple="(1 3)(2 4)")),
        ("basis-epsilon-sextet.json", lambda: basis("q 6 > g", 3)),
        ("projectors-nested.json", lambda: projectors("g^3").build(["8s,27", "27,8"])),
        ("projectors-bracket.json", lambda: projectors("q (q q)").values()),
    ],
)
def test_json_of_any_legs_and_trees_is_still_read(name, source):
    assert load(SAVED / name) == {item.label: item for item in source()}
    assert not any(check.failed for check in verify(SAVED / name))


def changed(document, item, place):
    document = json.loads(json.dumps(document))
    record = document["items"][item]
    record["values"].append(record["values"][record["index"][place]] + " + 1")
    record["index"][place] = len(record["values"]) - 1
    return document


@pytest.mark.parametrize(
    "line",
    [
        "projectors g g",
        "projectors g g --nc 2",
        "projectors q g --only 15",
        "projectors g g --only 8s --tr 1",
        "basis 2g to 2g",
        "basis 2g to 2g --nc 3 --c-even",
    ],
)
def test_every_changed_coefficient_is_caught(cli, tmp_path, line):
    document = json.loads(cli(f"{line} --format json").out)
    for item in range(len(document["items"])):
        for place in range(len(document["structures"])):
            (tmp_path / "f.json").write_text(json.dumps(changed(document, item, place)))
            assert any(check.failed for check in verify("f.json")), (item, place)
    assert cli("verify f.json").status == 1


def failures(tmp_path, document):
    (tmp_path / "f.json").write_text(json.dumps(document))
    return {check.name for check in verify(tmp_path / "f.json") if check.failed}


def test_each_check_can_fail_alone(cli, tmp_path):
    def fresh():
        return json.loads(cli("projectors g g --format json").out)

    document = fresh()
    a, s = document["items"][1:3]
    for key in "factor", "values", "index":  # hermitian, with the right traces and sum
        a[key], s[key] = s[key], a[key]
    assert failures(tmp_path, document) == {"transversality"}
    document = fresh()
    document["items"][3]["factor"] += "*2"
    assert failures(tmp_path, document) == {"traces", "completeness"}
    document = fresh()
    document["items"][3]["dimension"] = "10"
    assert failures(tmp_path, document) == {"labels"}
    assert "hermiticity" in failures(
        tmp_path, json.loads(cli("projectors q^3 --method young --format json").out)
    )


@pytest.mark.parametrize("exact", [True, False])
def test_orthogonality_says_whether_it_was_exact(cli, tmp_path, monkeypatch, exact):
    monkeypatch.setattr(checks, "_ALL_PAIRS", 100 * exact)
    cli("basis 2g to 3g --output f.json")
    report = json.loads(cli("verify f.json --format json").out)
    assert report["passed"]
    assert [check["name"] for check in report["checks"] if not check["exact"]] == [
        "orthogonality"
    ] * (not exact)
    document = json.loads((tmp_path / "f.json").read_text())
    document["items"][5] |= {
        key: document["items"][9][key] for key in ("factor", "values", "index")
    }
    assert failures(tmp_path, document) == {"orthogonality", "histories"}


def test_a_flipped_sign_is_caught(tmp_path):
    document = json.loads((SAVED / "basis.json").read_text())
    document["items"][0]["factor"] += "*-1"
    assert failures(tmp_path, document) == {"histories"}


@pytest.mark.parametrize(
    "line", ["basis e+ to h", "projectors 0g", "projectors h", "basis g", "basis g g to"]
)
def test_the_smallest_files(cli, line):
    assert cli(f"{line} --output f.json").status == cli("verify f.json").status == 0


def test_checking_nothing_is_no_pass(cli):
    cli("projectors g^3 --only 0,8 --output one.json")
    assert "no items to check at Nc = 3" in cli("verify one.json --nc 3").err


def test_a_general_file_at_one_nc_and_a_partial_file(cli):
    cli("projectors g^3 --output all.json")
    assert cli("verify all.json --nc 3").out.count("passed") == 5
    cli("projectors g^4 --only 27,c21c21,c21c21v4 --output one.json")
    assert [check.result for check in verify("one.json")] == ["passed"] * 4 + ["skipped"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_files_as_other_programs_save_them(cli, tmp_path, encoding):
    text = (
        (SAVED / "projectors.json").read_text().replace("Nc - ", "Nc\n - ").replace("*Tr", "*\nTr")
    )
    (tmp_path / "f.json").write_bytes(f"\n{text}\n".replace("\n", "\r\n").encode(encoding))
    assert cli("verify f.json").status == 0
    (tmp_path / "e.txt").write_bytes(
        "\r\nTr(a,b,\r\n  c) *\r\n\r\nT\\\r\n  r(b,a,c) − 1;\r\n".encode(encoding)
    )
    assert (
        cli("eval --file e.txt")
        == cli("eval @e.txt")
        == cli("eval e.txt")
        == cli("eval 'Tr(a,b,c)*Tr(b,a,c)-1'")
    )


JUNK = st.sampled_from(
    [
        None,
        True,
        -1,
        99,
        1.5,
        10**30,
        "",
        "x",
        "1/0",
        "Tr(1,2)",
        "sqrt(2)",
        "0",
        "g^9",
        [],
        [[]],
        {},
    ]
)


@given(st.sampled_from(["projectors.json", "basis.json"]), st.data())
def test_any_damage_gives_a_verdict_or_our_error(tmp_path, name, data):
    document = holder = json.loads((SAVED / name).read_text())
    while True:
        key = data.draw(
            st.sampled_from(list(holder) if isinstance(holder, dict) else range(len(holder)))
        )
        if not isinstance(holder[key], dict | list) or data.draw(st.integers(0, 5)) == 0:
            break
        holder = holder[key]
    holder[key] = data.draw(JUNK)
    text = json.dumps(document)
    (tmp_path / "f.json").write_text(text[: data.draw(st.sampled_from([None, None, None, 300]))])
    try:
        assert verify(tmp_path / "f.json")
    except MultipletsError as error:
        assert str(error)
