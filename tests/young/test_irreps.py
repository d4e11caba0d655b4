import csv
import pickle
from itertools import combinations, product
from math import prod

import pytest

from multiplets import LimitError, MultipletsError, decompose, export, irreps, no_limits, records
from multiplets.base import limits

from helpers import document


def weyl_dimension(label):
    spans = list(combinations(range(len(label) + 1), 2))
    return prod(sum(label[i:j]) + j - i for i, j in spans) // prod(j - i for i, j in spans)


@pytest.mark.parametrize(("nc", "up_to", "entries"), [(2, 9, 12), (3, 120, 16), (5, 210, 8)])
def test_every_dynkin_label_up_to_the_dimension_is_listed_once(nc, up_to, entries):
    labels = product(range(entries), repeat=nc - 1)
    found = irreps(nc, up_to=up_to)
    assert sorted(m.dynkin() for m in found) == [x for x in labels if weyl_dimension(x) <= up_to]
    assert list(found) == sorted(found) and {m.nc for m in found} == {nc}


@pytest.mark.parametrize("nc", [None, 2, 3, 4, 5])
@pytest.mark.parametrize("boxes", [0, 1, 3, 5])
def test_so_many_boxes_are_what_so_many_quarks_and_antiquarks_form(nc, boxes):
    total, found = decompose(f"(1 + q + qbar)^{boxes}", nc), irreps(nc, boxes=boxes)
    assert len(found) == len(total) and list(found) == sorted(set(found))
    assert {m.dynkin(nc or 12) for m in found} == {m.dynkin(nc or 12) for m in total}


@pytest.mark.parametrize("nc", [None, 2, 4])
def test_each_row_is_what_info_says(cli, nc):
    options = f"--nc {nc or 'general'} --tr 1/2"
    listed = document(cli, f"irreps --boxes 3 {options}")["multiplets"]
    rows = csv.DictReader(cli(f"irreps --boxes 3 {options} --format csv").out.splitlines())
    for record, row in zip(listed, rows, strict=True):
        line = f"info {record['label']} {options}"
        assert record.items() <= document(cli, line).items()
        info = dict(csv.reader(cli(f"{line} --format csv").out.splitlines()))
        assert len(shared := row.keys() & info.keys()) >= 11
        assert all((row[key] or "none") == info[key].split(":")[0] for key in shared)


def test_columns_are_chosen_by_the_keys_of_json(cli):
    keys = [*document(cli, "irreps --nc 3 --up-to 1")["multiplets"][0]][:-2]
    assert [*records(irreps(3, up_to=3), columns=keys)[1]] == keys
    sextet = records(irreps(3, up_to=6), columns="name,diagram,index,anomaly", tr=2)[3]
    assert sextet == {"name": "6", "diagram": "[2]", "index": 10, "anomaly": 7}


@pytest.mark.parametrize("format", ["text", "markdown", "latex", "html"])
def test_people_see_the_usual_columns_unless_they_choose(format):
    found = irreps(3, up_to=8)
    assert "anomaly" in export(found, format) and "reality" not in export(found, format)
    assert "reality" in export(found, format, columns="name,reality")
    assert "diagram" in export(found, format, diagrams=True)


def test_it_is_a_value_that_a_notebook_shows():
    found = irreps(3, up_to=1000)
    assert eval(repr(found)) == found == pickle.loads(pickle.dumps(found))
    assert "first 100 rows" in found._repr_html_() and f"{len(found)} irreps" in found._repr_html_()


@pytest.mark.parametrize("line", ["", "--nc 3", "--up-to 9", "--nc 3 --up-to 9 --boxes 2"])
def test_one_bound_is_needed(cli, line):
    assert "Give --nc 3 with --up-to 100, or else --boxes 4." in cli(f"irreps {line}").err


@pytest.mark.parametrize("bound", [{"up_to": 0}, {"up_to": "9"}, {"boxes": -1}, {"boxes": 1.5}])
def test_a_bound_is_a_whole_number(bound):
    with pytest.raises(MultipletsError, match="whole number"):
        irreps(3, **bound)


def test_a_long_list_is_refused_without_being_finished(monkeypatch):
    monkeypatch.setattr(limits, "IRREPS", limits.Limit("irreps", 20))
    for arguments in {"nc": 2, "up_to": 21}, {"nc": 4, "up_to": 10**30}, {"boxes": 10**6}:
        with pytest.raises(LimitError, match="more than 20 irreps"):
            irreps(**arguments)
    assert len(irreps(2, up_to=20)) == 20
    with no_limits():
        assert len(irreps(2, up_to=30)) == 30
