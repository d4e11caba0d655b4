import csv
import io
import os
import re
import shlex
import subprocess
import sys
from collections import Counter
from contextlib import suppress
from pathlib import Path

import pytest

from multiplets import LimitError, no_limits, tensor
from multiplets.cli import streams

from helpers import document, posix

ROOT = Path(__file__).parents[2]
COMMAND = [sys.executable, "-m", "multiplets"]


def test_the_shipped_tables_are_fresh(cli, tmp_path):
    assert cli("tables fresh").status == 0
    fresh, shipped = (
        {p.name: p.read_text() for p in d.iterdir()} for d in (tmp_path / "fresh", ROOT / "tables")
    )
    assert fresh == shipped, "run: multiplets tables tables"


def test_count(cli):
    found = document(cli, "count 3g '>' 3g --nc 3")
    keys = "schema", "nc", "vectors", "trace_basis", "projectors", "c_even_projectors"
    assert [found[key] for key in keys] == [1, 3, 145, 265, 29, 21]
    several = document(cli, "count 3g to 3g --nc 2..4,general")
    assert [(r["nc"], r["vectors"]) for r in several["results"]] == [
        (2, 15),
        (3, 145),
        (4, 245),
        (None, 265),
    ]
    assert "multiplet 3" in cli("count 3 g to 3 g").err


def test_product_marks_what_vanishes(cli):
    rows = list(csv.DictReader(io.StringIO(cli("product 10 8 --format csv").out)))
    assert [(row["times"], row["at Nc = 3"]) for row in rows if row["SU(3)"] in ("10", "0")] == [
        ("2", "1"),
        ("1", "0"),
    ]
    assert document(cli, "product 3 3 --nc 3")["multiplets"][1] == {
        "label": "c11c0",
        "multiplicity": 1,
        "dimension": "6",
        "casimir": "20*TR/3",
        "first_occurrence": None,
        "dynkin": [2, 0],
        "name": "6",
    }
    mixed = cli("product (3+3bar)^2 --nc 2,3 --format csv").out
    assert "\nc0c0,1,see c2c0,2\n" in mixed and "\nc2c0,3bar,4,1\n" in mixed
    assert "SU(3) calls" in cli("product 8 8 --nc 3..4").err
    assert cli("product g^2 --nc 3..4").err == ""


@pytest.mark.parametrize("format", ["text", "json", "csv", "markdown", "latex"])
@pytest.mark.parametrize(
    "line",
    [
        "info 10",
        "product g g",
        "count g g",
        "table g to g",
        "projectors g q",
        "basis g to g",
        "eval 'Tr(a,b)'",
        "expand 'g > g' 'Tr(1,2)' 'I*Tr(2,1)'",
        "expand 'g > g' 'Tr(1,2)' --color-matrix --float",
        "correlator 'g > g' 1 2",
        "swap 'g > g' 1 2",
        "emission 'g > g' 1",
        "basis q to g qbar qbar q q q",
        "table q to g",
        "product 'A9(8)'",
        "basis g",
    ],
)
def test_files_hold_what_the_terminal_shows(cli, tmp_path, line, format):
    status, out, _ = cli(f"{line} --nc 3 --format {format}")
    assert status == 0 and out
    assert cli(f"{line} --nc 3 --format {format} --output result") == (0, "", "")
    assert (tmp_path / "result").read_text(encoding="utf-8") == out


def test_eval(cli):
    assert document(cli, "eval 'd(a,b,c)' --nc 2")["value"] == "0"
    assert tensor(document(cli, "eval -f(a,b,x)*f(x,c,d)")["value"]) == tensor("f(b,a,x)*f(x,c,d)")
    assert cli("eval CF --nc 3 --tr 1/2").out == "4/3\n"


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("count g foo", "Unknown parton"),
        ("info [1,2]", "may not grow"),
        ("product 9", "No irrep"),
        ("count g --nc 1", "at least 2"),
        ("count g --nc x", "Expected Nc"),
        ("info 8 --nc 2..3", "Only product and count"),
        ("count g --format form", "no format"),
        ("count", "Missing argument"),
        ("eval Nc --TR", "No such option"),
        ("count g --output x.frm", "no format"),
        ("expand g>g 10^400*Tr(1,2) --nc 3 --float", "floating point"),
        ("frobnicate", "No such command"),
        ("basis q q q --nc 4", "epsilon"),
        ("projectors g^3 --nc 3 --only 0,8", "Nc >= 4"),
        ("count g --output no/such/file", "Cannot write"),
        ("verify nothing.json", "Cannot read"),
        ("correlator 'g > g' 1 3", "no colored leg"),
        ("product (1,1) --nc 2..3", "fixes Nc"),
        ("eval 1/(Nc-3) --nc 3", "pole"),
        ("projectors g^9", "--only"),
        ("projectors g^5", "--only"),
        ("product g^500 --nc 30", "--nc"),
        ("eval 9**9**9**9", "exponent"),
        ("eval " + "(" * 5000 + "1" + ")" * 5000, "brackets"),
        ("product " + "(" * 5000, "brackets"),
        ("count 99999999999g", "--no-limits"),
        ("count 1000g --nc 500", "lower --nc"),
        ("count 1000g --nc 2..31", "lower --nc"),
        ("table 10g to 10g", "`count`"),
        ("correlator '4g > 4g' 1 5", "floating point"),
        ("info [3000]", "boxes"),
        ("correlator '7g > 8g' 1 2 --nc 3 --float", "memory"),
        ("count g --nc 1001", "colors"),
        ("eval " + "9" * 5000, "digits"),
    ],
    ids=lambda value: value[:30],
)
def test_bad_input_and_limits(cli, line, message):
    status, out, err = cli(line)
    assert (status, out, err.count("error:")) == (2, "", 1)
    assert message in err


def test_a_truncated_file(cli, tmp_path):
    (tmp_path / "f.json").write_text(cli("projectors g g --format json").out[:-100])
    status, _, err = cli("verify f.json")
    assert status == 2 and "not whole JSON" in err


def test_limits_can_be_lifted(cli):
    assert cli("count g g --nc 1001 --no-limits").status == 0
    with no_limits():
        assert tensor("Nc^500") == tensor("Nc^250") * tensor("Nc^250")
    with pytest.raises(LimitError):
        tensor("Nc^500")


def test_a_failed_write_leaves_the_old_file(cli, tmp_path):
    (tmp_path / "out.m").write_text("old")
    assert cli("projectors g g --tr 1 --format feyncalc --output out.m").status == 2
    assert [(p.name, p.read_text()) for p in tmp_path.iterdir()] == [("out.m", "old")]


def shell(*arguments, env=(), **options):
    return subprocess.run(
        [*COMMAND, *arguments], capture_output=True, env=os.environ | dict(env), **options
    )


def test_a_count_loads_neither_sympy_nor_numpy():
    loaded = (
        shell("count", "5g > 5g", "--nc", "3", env={"PYTHONPROFILEIMPORTTIME": "1"})
        .stderr.decode()
        .split()
    )
    assert "flint" in loaded
    assert [name for name in ("sympy", "numpy", "hypothesis", "rich") if name in loaded] == []


def on_a_terminal(*arguments, columns, encoding="utf-8"):
    import termios

    screen, terminal = os.openpty()
    termios.tcsetwinsize(terminal, (24, columns))
    env = {name: value for name, value in os.environ.items() if name != "COLUMNS"}
    env["PYTHONIOENCODING"], seen = encoding, b""
    with subprocess.Popen([*COMMAND, *arguments], stdout=terminal, env=env) as process:
        os.close(terminal)
        with suppress(OSError):  # how Linux says that the command has ended
            while more := os.read(screen, 4096):
                seen += more
    os.close(screen)
    assert process.returncode == 0
    return seen.decode(encoding).replace("\r\n", "\n")


@posix
def test_a_narrow_terminal_that_is_not_utf8():
    text = on_a_terminal("info", "35", columns=25, encoding="ascii")
    assert "# . |\n" in text and "\x1b" not in text
    assert "value: Nc**2*(Nc - 1)*(Nc + 4)*(Nc**2 - 4)/18\n" in text


@posix
@pytest.mark.parametrize(
    "line", ["product 8 8 --nc 3", "correlator 'g g > g g' 1 3 --nc 3 --style matrix"]
)
def test_a_narrow_terminal_loses_no_cell(cli, line):
    """A table goes record by record, and a matrix in blocks of columns."""
    wide, narrow = (
        text.split("\n\n", 1)[1]  # without the title
        for text in (cli(line).out, on_a_terminal(*shlex.split(line), columns=40))
    )
    assert max(map(len, narrow.splitlines())) <= 40 < max(map(len, wide.splitlines()))
    before, after = (Counter(re.findall(r"[^\s:]*\d[^\s:]*", text)) for text in (wide, narrow))
    assert before <= after and set(before) == set(after)


@pytest.mark.parametrize("encoding", ["cp1252", "ascii", "utf-16"])
def test_pipes_get_utf8(cli, encoding):
    env = {"PYTHONIOENCODING": encoding}
    assert shell("eval", "Tr(α,β,γ)", env=env).stdout.decode().strip() == "Tr(α,β,γ)"
    line = "operator", "q > q", "α*T1.T2", "--symbols", "α", "--format", "csv"
    table = shell(*line, env=env).stdout.decode()
    assert "α" in table and table.splitlines() == cli("", *line).out.splitlines()
    assert "α" in shell("count", "α", env=env).stderr.decode()


@posix
@pytest.mark.parametrize(
    ("line", "status", "said"),
    [
        ("states 8 --nc 3 >&-", 2, "error: Standard output is closed."),
        ("generators 3 --nc 2 --format npy >&-", 2, "error: Standard output is closed."),
        ("eval Nc -o file >&- && cat file", 0, "Nc"),
        ("eval Nc <&- 2>&-", 0, "Nc"),
        ("eval <&-", 2, "error: Standard input is empty."),
        ("count nothing 2>&-", 2, ""),
    ],
)
def test_closed_streams(tmp_path, line, status, said):
    line = f"{shlex.join(COMMAND)} {line}"
    done = subprocess.run(line, shell=True, capture_output=True, text=True, cwd=tmp_path)
    lines = (done.stdout + done.stderr).splitlines()
    assert done.returncode == status and len(lines) == bool(said)
    assert "".join(lines).lower().startswith(said.lower())


def test_deep_recursion_is_not_called_lack_of_memory(cli, monkeypatch):
    monkeypatch.setattr(streams, "content", endless := lambda *_, **__: endless())
    status, _, err = cli("count g g")
    assert status == 2 and "recursion" in err and "memory" not in err


def test_standard_input():
    assert (
        shell("eval", "-", input="Tr(a,a)\r\n/TR".encode("utf-16")).stdout.strip() == b"Nc**2 - 1"
    )
    assert (
        shell("verify", "-", input=(ROOT / "tests/saved/basis.json").read_bytes()).returncode == 0
    )


def test_a_closed_pipe():
    with subprocess.Popen(
        [*COMMAND, "projectors", "g^4"], stdout=subprocess.PIPE, stderr=subprocess.PIPE
    ) as process:
        assert process.stdout.readline().startswith(b"Projectors")
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)


def test_counts_of_any_length_print():
    assert len(shell("count", "3000g", "--format", "json").stdout) > 3 * 9000


def test_help_warns_of_the_shell(cli):
    assert all(
        "unquoted >" in " ".join(cli(line).out.split()) for line in ("", "--help", "count --help")
    )


def test_nc_as_a_group(cli):
    assert cli("product 5 10 --nc 'SU(5)'") == cli("product 5 10 --nc 5")
    assert cli("count g g --nc 'su(2)..SU(4),SU(N)'") == cli("count g g --nc 2..4,general")


def test_an_ending_never_promises_another_format(cli, tmp_path):
    for ending in "xlsx", "docx", "jpg", "json.gz", "m":
        status, _, err = cli(f"product g g -o x.{ending}")
        assert status == 2 and "text, json, csv" in err
    assert list(tmp_path.iterdir()) == []
    assert cli("product g g -o x.dat").status == 0
    assert (tmp_path / "x.dat").read_text(encoding="utf-8") == cli("product g g").out


def test_an_o_in_an_expression_is_no_option(cli):
    assert cli("eval -Tr(o,p)").out == "-Tr(o,p)\n"


@pytest.mark.skipif(not Path("/dev/stdout").exists(), reason="no /dev/stdout")
def test_output_to_the_device_of_stdout_keeps_what_its_file_held(tmp_path):
    log = tmp_path / "log"
    log.write_text("earlier\n")
    with log.open("a") as file:
        subprocess.run([*COMMAND, "eval", "Nc", "-o", "/dev/stdout"], stdout=file, check=True)
    assert log.read_text() == "earlier\nNc\n"


@pytest.mark.parametrize("options", ["", "--labels"])
def test_more_projectors_than_len_can_hold(cli, options):
    assert "too many to list" in cli(f"projectors g^25 {options}").err


@pytest.mark.parametrize(
    ("line", "refused", "cause"),
    [
        ("eval 'f(a,b,c)' --nc 2 --components", "--casimirs", "--components"),
        ("eval 'f(a,b,c)' --nc 2 --components", "--format form", "--components"),
        ("info 27 --nc 3 --steps", "--format csv", "--steps"),
        ("irreps --group 'SO(5)' --up-to 5", "--casimirs", "--group"),
        ("basis 'q qbar' --nc 3 --labels", "--format svg", "--labels"),
        ("basis 'q qbar' --nc 3 --states", "--format form", "--states"),
        ("eval 'Tr(a,a); Tr(a,b,a,b)'", "--format form", "this result"),
    ],
)
def test_options_that_clash_are_named_as_they_were_typed(cli, line, refused, cause):
    status, out, err = cli(f"{line} {refused}")
    problem, advice = err.rstrip(".\n").split(". ")
    assert (status, out, problem) == (2, "", f"error: {refused} does not go with {cause}")
    offered = advice.removeprefix("Choose from ").split(", ")
    for mended in [""] if advice == "Leave it out" else [f"--format {x}" for x in offered]:
        assert cli(f"{line} {mended} -o result").status == 0
