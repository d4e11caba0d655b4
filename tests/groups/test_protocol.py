"""`DirectSum`, `IrrepSum` and `Branching` answer to the same calls."""

import pickle
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from multiplets import DirectSum, IrrepSum, Multiplet, MultipletsError, branch, decompose, irreps

pytestmark = pytest.mark.filterwarnings("ignore::multiplets.MultipletsWarning")

NAMES = {
    "SU(2)": ["1", "2", "3", "4"],
    "Sp(2)": ["1", "2", "3", "4"],
    "SO(3)": ["1", "2", "3", "5"],
    "SU(3)": ["1", "3", "3bar", "6", "8"],
    "SO(10)": ["1", "10", "16", "16bar"],
    "SU(2) x U(1)": ["(1)(0)", "(2)(1/2)", "(2)(-1/2)", "(3)(0)"],
}
"""Few, so that equal sums are drawn often."""


def spellings(text, group):
    """The same sum, of each kind."""
    total = decompose(text, group=group)
    found = [total, IrrepSum(text, group), branch(text, f"{group} -> {group}")]
    return [*found, found[2] * 1, pickle.loads(pickle.dumps(found[2]))]


@st.composite
def sums(draw, group):
    names = draw(st.lists(st.sampled_from(NAMES[group]), min_size=1, max_size=2))
    return draw(st.sampled_from([" + ", " x "])).join(names)


@settings(max_examples=settings().max_examples // 2)
@given(st.data(), st.sampled_from(list(NAMES)))
def test_look_up_agrees_with_names(data, group):
    totals = spellings(data.draw(sums(group)), group)
    for name in {*NAMES[group], *totals[0].names()}:
        keys = [name, *IrrepSum(f"2·{name}", group)]
        keys += [int(name)] if name.isdigit() else []
        keys += [*decompose(name, group=group)]  # in SU(n) a Multiplet
        for total in totals:
            copies = total.names().get(name, 0)
            assert len(total) == len(total.names()) and total.names() == totals[0].names()
            assert {(key in total, total.get(key, 0)) for key in keys} == {(copies > 0, copies)}
            assert total.get(name) == (copies or None)


@given(st.data(), st.lists(st.sampled_from(list(NAMES)), min_size=1, max_size=2))
def test_sums_are_equal_just_if_group_and_terms_are(data, groups):
    """So == is symmetric and transitive."""
    drawn = [(data.draw(sums(group)), group) for group in groups * 2]
    values = [(total, group) for text, group in drawn for total in spellings(text, group)]
    for (a, first), (b, second) in product(values, repeat=2):
        if first == second or not (isinstance(a, DirectSum) and isinstance(b, DirectSum)):
            assert (a == b) == (first == second and a.names() == b.names()) != (a != b)
        assert a != b or hash(a) == hash(b)


def test_a_number_and_a_listed_irrep_are_keys():
    assert 10 in decompose("16 16", group="SO(10)") and 16 not in decompose("16 16", group="SO(10)")
    assert irreps(group="SO(3)", up_to=3)[2] in decompose("3^3", group="SO(3)")


def test_equality_does_not_ask_how_a_sum_was_made():
    assert decompose("8 8", 3) == IrrepSum("8 8", "SU(3)") != decompose("g g")
    from_su3, from_so5 = branch("8", "SO(3)"), branch("3 + 5", "SO(3) -> SO(3)")
    assert len({from_su3, from_so5, IrrepSum("3+5", "SO(3)")}) == 1


def test_equal_weights_hash_alike():
    core, other = Multiplet.parse("8", 3).weights(), IrrepSum("8", "SU(3)").weights()
    assert core == other and hash(core) == hash(other)


def test_what_is_not_one_irrep_of_the_group():
    total = decompose("3^2", group="SO(3)")
    for key in None, [3], Multiplet.parse("3", 2), *IrrepSum("3", "Sp(2)"), total:
        assert key not in total and total.get(key) is None
    assert total.terms[0] not in decompose("3^2", 2)
    assert "1 + 5" in total and "1 + 7" not in total
    with pytest.raises(MultipletsError, match="not one irrep"):
        total.get("1 + 5")


@pytest.mark.parametrize("group", ["SU(3)", "SO(10)", "SO(8)"])
def test_any_number_can_be_asked_for_and_wrong_text_cannot(group):
    for total in spellings("adj adj", group):
        held = [n for n in [*range(-1, 60), 10**20] if n in total]
        assert held == sorted(int(x) for x in total.names() if x.isdigit() and int(x) < 60)
        assert total.get(11, 0) == 0
        with pytest.raises(MultipletsError, match="is named 11"):
            total.get("11")


def test_a_label_that_needs_a_higher_nc_is_in_no_sum():
    assert all("c2c2" not in x and "c1c1" in x for x in spellings("8 8", "SU(3)"))


def test_copies_in_a_key_must_all_be_there():
    total = IrrepSum("8 8", "SU(3)")
    assert "1 + 2·8" in total and "1 + 3·8" not in total and "2·27" not in total


@pytest.mark.parametrize(("text", "general"), [("8 8", "g g"), ("3 3", "q q")])
def test_the_terms_of_equal_sums_are_keys_alike_at_general_nc(text, general):
    for total in spellings(text, "SU(3)"):
        assert [x in decompose(general) for x in total] == [True] * len(total)
        assert not any(x in decompose("q") for x in total)
