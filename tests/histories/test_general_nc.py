"""The notes on results for general Nc that might be read as results for SU(3)."""

import subprocess
import sys
import warnings

import pytest

from multiplets import MultipletsWarning, Process, basis, count, decompose, projectors, table
from multiplets.histories.counts import compare_copies_with_su3, count_at_each


def notes(function, *arguments):
    with warnings.catch_warnings(record=True, action="always") as caught:
        function(*arguments)
    assert all((one.category, one.filename) == (MultipletsWarning, __file__) for one in caught)
    return [str(one.message) for one in caught]


@pytest.mark.parametrize(
    ("function", "text", "nc", "there"),
    [
        (decompose, "10 10bar", 3, "it is 1 + 8 + 27 + 64"),
        (decompose, "S2(8)", 3, "it is 1 + 8 + 27"),
        (decompose, "A4(3)", 3, "it is empty"),
        (decompose, "27 27", 3, "it has 13 different multiplets"),
        (count, "q q q", 3, "is 1"),
        (count, Process.parse("q q q"), 3, "is 1"),
        (count, "3 6 8", 3, "is 1"),
        (count, "q^4 qbar", 3, "is 3"),
        (count, "8 8 8 8", 3, "is 8"),
        (count, "S3(6)", 3, "is 1"),
        (count, "c11c0^3", 3, "is 1"),
        (count, "q q > g", 2, "is 1"),
        (count, "q^5", 5, "is 1"),
        (count, "c2c0 c2c0", 2, "is 1"),
        (table, "3 3 > 3bar", 3, "is 1"),
        (table, "q q > qbar", 3, "is 1"),
        (table, "8 8 > 8 8", 3, "is 8"),
        (table, "8 8", 3, "instances is 6"),
        (projectors, "10 8", 3, "instances is 4"),
        (projectors, Process.parse("8 8"), 3, "instances is 6"),
        (basis, "10 8 > 10 8", 3, "is 4"),
        (basis, Process.parse("8 8 > 8 8"), 3, "is 8"),
    ],
)
def test_the_note_gives_the_other_value(function, text, nc, there):
    (note,) = notes(function, text)
    assert "for general Nc" in note and f"`nc={nc}`" in note and note.endswith(f"{there}.")
    assert notes(function, text, nc) == []


@pytest.mark.parametrize(
    ("function", "texts"),
    [
        (decompose, ["g g", "3g", "2 gluons", "c11c2 g", "[2,1]^2", "(1 + g)^2", "2·c1c1 g"]),
        (decompose, ["3 3bar", "3 3 3", "6 3", "27", "(1,1) 8", "S2(g)"]),
        (count, ["4g", "2(q qbar) 2g", "c11c11^3", "8 8 8", "g", "q", "3 3", "6 6bar 27 10 3"]),
        (count, ["0 8 8", "c11c11 g", "g g > g g 1", "S4(g)", "e+ e- > 2h"]),
        (table, ["g g > g g", "q q q", "3 3bar > 8 8", "3 3bar", "0 8"]),
        (basis, ["g g > g g", "3 8 > 3 8", "g"]),
        (projectors, ["g g", "3 3", "c11c2 g"]),
    ],
)
def test_notes_are_rare(function, texts):
    assert {text: found for text in texts if (found := notes(function, text))} == {}


@pytest.mark.filterwarnings("ignore::multiplets.MultipletsWarning")
def test_the_values_stay_those_of_general_nc():
    assert decompose("10 8") == decompose("c11c2 g")
    assert (count("q q q").vectors, count("8 8 8 8").vectors) == (0, 9)


def test_an_nc_that_is_shown_needs_no_note(cli):
    baryon = Process.parse("q q q")
    assert notes(count_at_each, baryon, [3, None]) == []
    assert len(notes(count_at_each, baryon, [4, None])) == 1
    assert "With --nc 3, it is 1 + 8 + 27 + 64." in cli("product 10 10bar --format csv").err
    assert "With --nc 3" not in cli("product 10 10bar --nc 3,general").err
    assert "With --nc 3, the number of basis vectors is 1." in cli("count q q q").err


def test_no_long_count_is_made_for_a_note():
    (note,) = notes(count, "q^3003 qbar^3000")
    assert note.endswith("With `nc=3`, the number of basis vectors may differ.")


def test_the_size_of_a_six_j_matrix():
    (note,) = notes(compare_copies_with_su3, [8, "8", "8"], "8", None)
    assert "its size is 8, not 9" in note
    for factors, total, nc in ("888", 8, 3), ("ggg", 8, None), ("333", 1, None), ("888", 0, None):
        assert notes(compare_copies_with_su3, factors, total, nc) == []


def test_a_note_on_partons_loads_no_numpy():
    code = "import sys, multiplets; multiplets.count('q q q'); sys.exit('numpy' in sys.modules)"
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert done.returncode == 0 and "nc=3" in done.stderr
