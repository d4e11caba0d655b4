import pickle
import re
from collections import Counter
from itertools import product

import pytest

from multiplets import (
    LimitError,
    Multiplet,
    MultipletsError,
    decompose,
    export,
    fillings,
    irreps,
    no_limits,
    records,
)

from helpers import document


def remaining(found):
    return Counter(one.multiplet for one in found if one.rejected is None)


@pytest.mark.parametrize(("nc", "boxes"), [(2, 4), (3, 3), (4, 3), (5, 2), (None, 4)])
def test_what_remains_is_the_product_of_the_fast_rule(nc, boxes):
    factors = [m for m in irreps(nc, boxes=boxes) if nc or not m.antiquarks.rows]
    with no_limits():
        for a, b in product(factors, repeat=2):
            assert remaining(fillings(a, b)) == dict((a * b).items()), (a, b)


def test_two_octets_by_hand():
    column, order, height = "two in a column", "out of order", "too many rows"
    found = fillings(8, 8, nc=3)
    assert {"/".join(one.rows): one.rejected or one.multiplet.name() for one in found} == {
        ".././a/a": column,
        "..aab/.": order,
        "..aa/.b": "27",
        "..aa/./b": "10",
        "..ab/.a": order,
        "..a/.ab": "10bar",
        "..a/.a/b": "8",
        "..ab/./a": order,
        "..a/.b/a": "8",
        "..a/./a/b": height,
        "..b/.a/a": order,
        "../.a/ab": "1",
        "../.a/a/b": height,
    }
    assert len(found) == 13 and all((one.multiplet is None) == bool(one.rejected) for one in found)


def test_the_decuplet_occurs_once_in_su3_and_twice_in_su4():
    def decuplets(nc):
        found = fillings("c11c2", "g", nc)
        return [one.rows for one in found if one.multiplet == Multiplet.parse("c11c2")]

    assert decuplets(3) == [("...a", "a", "b")]
    assert decuplets(4) == [("...a", ".a", "b", "c"), ("...a", ".b", "a", "c")]


def test_too_many_rows_is_the_only_rule_that_knows_nc():
    general = {one.rows: one.rejected for one in fillings("[2,1]", "[2,2]")}
    for one in fillings("[2,1]", "[2,2,0]", nc=3):
        assert general[one.rows] == (None if one.rejected == "too many rows" else one.rejected)


def test_a_factor_may_fix_nc():
    expected = fillings("15", "6", nc=4)
    assert fillings("(1,0,1)", 6) == fillings("15", Multiplet.parse(6, 4)) == expected
    assert eval(repr(expected)) == expected == pickle.loads(pickle.dumps(expected))
    with pytest.raises(MultipletsError):
        fillings(Multiplet.parse(8, 3), "g", nc=4)


def test_json_is_that_of_the_product_with_the_fillings(cli):
    line = "product 6 8 --nc 3 --tr 1/2"
    steps = document(cli, f"{line} --steps")
    listed = steps.pop("fillings")
    assert steps == document(cli, line)
    assert listed[:3] == [
        {"rows": ["..", "a", "a"], "multiplet": None, "rejected": "two in a column"},
        {"rows": ["..aab"], "multiplet": None, "rejected": "out of order"},
        {"rows": ["..aa", "b"], "multiplet": "c111c1", "rejected": None},
    ]


def test_every_filling_is_drawn_with_its_verdict():
    found = fillings("c11c2", "g", nc=4)
    struck = Counter(one.rejected for one in found if one.rejected)
    for format in "text", "markdown", "latex", "html":
        page = export(found, format)
        assert {rule: page.count(rule) for rule in struck} == struck
        assert re.findall(r"Step (\d)", page) == ["1", "2", "3"]
    assert export(found, "text").count("45 [c11c2]") == 3  # the factor, and two results
    assert found._repr_html_().count("<line") == struck.total()
    assert export(found, "latex").count("qbezier") == struck.total()


def test_the_fillings_as_a_table(cli):
    rows = records(fillings("q", "6"), columns="rows,label,rejected")
    assert [tuple(row.values()) for row in rows] == [
        (".aa", "c111c0", None),
        (".a/a", "c21c0", None),
        ("./a/a", None, "two in a column"),
    ]
    assert cli("product q 6 --steps --columns rows").out.startswith("Fillings of q ⊗ 6")


def test_with_several_nc_names_are_those_of_su3(cli):
    results = document(cli, "product 10 8 --nc 3,4 --steps")["results"]
    for nc, result in zip((3, 4), results, strict=True):
        labels = Counter(one["multiplet"] for one in result["fillings"] if not one["rejected"])
        assert labels == {m.label: n for m, n in decompose("c11c2 g", nc).items()}


@pytest.mark.parametrize(
    ("line", "advice"),
    [
        ("8 8", "fix Nc, as in --nc 3"),
        ("q c2c2", "fix Nc, as in --nc 4"),
        ("c2c2 g --nc 3", "c2c2"),
        ("g --nc 3", "two multiplets"),
        ("g^3 --nc 3", "two multiplets"),
        ("'(1 + 8) 8' --nc 3", "two multiplets"),
        ("'2·c1c1 g' --nc 3", "two multiplets"),
        ("g^2 --nc 3 --by-symmetry", "Give one"),
        ("q g --nc 30", "letters end at z"),
        ("125 125 --nc 3", "more than 500 fillings"),
    ],
)
def test_refusals(cli, line, advice):
    status, _, err = cli(f"product {line} --steps")
    assert status == 2 and advice in err


def test_a_huge_product_is_refused_without_being_listed():
    with pytest.raises(LimitError):
        fillings("[200,100,50]", "[300,200,100]")


@pytest.mark.parametrize("nc", [500, 1000])
def test_a_tall_first_diagram(cli, nc):
    found = [one.multiplet for one in fillings("g", "q", nc=nc) if not one.rejected]
    assert sorted(found) == sorted(decompose("g q", nc)) and len(found) == 3
    assert cli(f"product g q --nc {nc} --steps").status == 0
