from fractions import Fraction

import pytest

from multiplets import MultipletsError, tensor
from multiplets.base.errors import LimitError, MultipletsWarning
from multiplets.base.exact_numbers import ColorGroup
from multiplets.color.expressions.parsing import parse
from multiplets.projection.named_projectors import PROJECTORS

from oracles import paper


def named_projector(letter, label, indices, group):
    return tensor(f"{letter}[{label}]({','.join(map(str, indices))})", group.nc, group.tr)


def named_kinds(letter, label, count):
    text = f"{letter}[{label}]({','.join('abcdef'[:count])})"
    return tuple(leg.kind for leg in parse(text, ColorGroup(), resolver=PROJECTORS).legs)


def test_rows_come_first():
    assert named_projector("P", "10", "badc", ColorGroup()) == paper.two_gluons()["10"](*"badc")
    assert named_projector("P", "10", "cdab", ColorGroup()) == paper.two_gluons()["10bar"](*"abcd")
    assert named_projector("Q", "6,8", "kjilmn", ColorGroup()) == paper.three_quarks()["6,8"](
        *"kjilmn"
    )
    assert named_projector("P", "8", "ab", ColorGroup()) == tensor("delta(a,b)")
    assert named_projector("Q", "3", "ji", ColorGroup()) == tensor("T(j,i)")


def test_repeated_indices_are_summed_in_the_group():
    assert named_projector("P", "c11c11", "abab", ColorGroup(3, Fraction(1, 2))) == 27


def test_a_history_that_does_not_exist_is_zero():
    with pytest.warns(MultipletsWarning, match=r"P\[0,8\] is zero at Nc = 3"):
        absent = named_projector("P", "0,8", "abcdef", ColorGroup(3))
    assert absent.is_zero() and absent.indices == tuple("abcdef")


def test_kinds():
    assert named_kinds("P", "27", 4) == ("gluon",) * 4
    assert named_kinds("Q", "3bar", 4) == ("row", "row", "column", "column")


@pytest.mark.parametrize(
    ("head", "label", "count", "message"),
    [
        ("R", "27", 4, "Unknown name 'R'"),
        ("P", "27", 3, "n rows, then n columns"),
        ("Q", "1", 0, "n rows, then n columns"),
        ("P", "27", 6, r"acts on g\^3"),
        ("P", "8s,27", 4, "too long"),
        ("P", "6", 4, "8a"),
    ],
)
def test_errors(head, label, count, message):
    with pytest.raises(MultipletsError, match=message):
        named_kinds(head, label, count)


def test_six_gluons_are_refused():
    with pytest.raises(LimitError):
        named_projector("P", "1,8,1,8,1", range(12), ColorGroup())
