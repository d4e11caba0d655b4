"""The dimension as factors over hooks."""

import json
from itertools import chain
from math import prod

import pytest

from multiplets import Multiplet, export, irreps

from oracles.characters import character, weight


def steps(multiplet):
    return json.loads(export(multiplet, "json", steps=True))["steps"]


def test_the_factors_over_the_hooks_count_the_tableaux():
    for general in irreps(boxes=4):
        for nc in general.min_nc, general.min_nc + 1:
            states = character(weight(*general.pair, nc)).total()
            for found in steps(general), steps(Multiplet(*general.pair, nc)):
                factors, hooks = (
                    [entry for one in found for entry in chain(*one[key])]
                    for key in ("factors", "hooks")
                )
                assert prod(eval(x, {"Nc": nc}) for x in factors) == states * prod(hooks)


@pytest.mark.parametrize(
    ("text", "nc", "factors"),
    [
        ("8", 3, {"SU(3)": [["3", "4"], ["2"]]}),
        ("[3,2]", None, {"quarks": [["Nc", "Nc+1", "Nc+2"], ["Nc-1", "Nc"]]}),
        ("c0c21", None, {"antiquarks": [["Nc", "Nc+1"], ["Nc-1"]]}),
        ("g", None, {"quarks": [["Nc-1"]], "antiquarks": [["Nc+1"]]}),
        ("c2c2", None, {"quarks": [["Nc"], ["Nc-3"]], "antiquarks": [["Nc+1"], ["Nc"]]}),
        ("1", 3, {}),
    ],
)
def test_each_factor_stands_in_the_box_that_the_rule_says(text, nc, factors):
    assert {one["diagram"]: one["factors"] for one in steps(Multiplet.parse(text, nc))} == factors


@pytest.mark.parametrize("format", ["text", "markdown", "latex", "html"])
def test_the_working_follows_the_table(cli, format):
    table, both = (cli(f"info 27 --nc 3 --format {format} {x}").out for x in ("", "--steps"))
    assert "2160" in both.split(table)[1]


def test_a_whole_document_loads_ytableau(cli):
    assert "usepackage{ytableau}" in cli("info 8 --steps --format latex --standalone").out


@pytest.mark.parametrize("format", ["csv", "svg"])
def test_a_format_with_no_place_for_it_is_refused(cli, format):
    assert "Choose from text, json" in cli(f"info 8 --steps --format {format}").err
