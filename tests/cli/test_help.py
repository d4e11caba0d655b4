"""What --help says is so."""

import re

import pytest

from multiplets.cli.main import commands


def examples(cli, name):
    return re.findall(r"^ +multiplets (.*)", cli(f"{name} --help").out, re.M)


@pytest.mark.parametrize("name", commands.commands)
def test_the_examples_run(cli, name):
    if name == "verify":
        cli("basis g to g -o basis.json")
        cli("projectors g -o parts/")
    lines = examples(cli, name)
    assert 2 <= len(lines) <= 3
    for line in lines:
        status, _, err = cli(line)
        assert line.startswith(name) and status == 0 and "Note" not in err, line


@pytest.mark.parametrize("name", sorted(commands.commands.keys() - {"tables"}))
def test_every_listed_format_is_written(cli, tmp_path, name):
    cli("basis g to g -o basis.json")
    [listed] = [option.help for option in commands.commands[name].params if option.name == "format"]
    small = {"eval": "eval 'Tr(1,2)'", "projectors": "projectors g"}
    line = small.get(name, examples(cli, name)[0])
    for format in sorted(set(re.match(r"One of (.*?)\.", listed)[1].split(", ")) - {"png", "pdf"}):
        numeric = "--nc 3" if format in ("mtx", "npy", "npz") else ""
        numeric += " --states" if numeric and name == "basis" else ""
        assert cli(f"{line} {numeric} --format {format} -o out").status == 0, format
        assert (tmp_path / "out").stat().st_size


def test_help_says_only_what_applies(cli):
    assert "-o, --output" in cli("info -h").out
    for name in "info", "product", "eval", "verify", "tables":
        assert "unquoted" not in cli(f"{name} --help").out
    assert "--standalone" not in cli("tables --help").out


@pytest.mark.parametrize("name", commands.commands)
def test_every_argument_and_option_is_explained(name):
    command = commands.commands[name]
    for parameter in command.params:
        if parameter.param_type_name == "argument":
            assert re.search(rf"\b{parameter.name.upper()}\b", command.help), parameter.name
        else:
            assert parameter.help, parameter.name
