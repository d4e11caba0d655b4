"""Each law catches a mistake of its own."""

import pytest

from multiplets import Multiplet, decompose, testing
from multiplets.testing import check_product

from oracles import characters


def failure(rule, nc=None):
    with pytest.raises(AssertionError) as caught:
        check_product(rule, nc)
    return str(caught.value)


def changed(products, nc=None):
    """The true rule, but for some products."""
    wrong = {text: decompose(result, nc) for text, result in products.items()}
    return lambda a, b: wrong.get(f"{a} {b}", a * b)


def test_a_rule_from_characters_passes():
    def rule(a, b):
        found = characters.tensor_product(*(characters.weight(*m.pair, 3) for m in (a, b)))
        return {Multiplet.from_diagram([x - w[-1] for x in w], 3): n for w, n in found.items()}

    check_product(rule, nc=3, max_boxes=4)


def test_deleting_tall_diagrams_is_caught():
    def rule(a, b):
        return {m: n for m, n in decompose(f"{a} {b}").items() if m.min_nc <= 3}

    message = failure(rule, 3)
    assert "law of dimensions" in message
    assert "a = c11c2 (10), b = c1c1 (8)" in message


@pytest.mark.parametrize(
    ("rule", "fault"),
    [
        (lambda a, b: list(a * b), "no mapping"),
        (lambda a, b: {str(m): n for m, n in (a * b).items()}, "no Multiplet"),
        (lambda a, b: {m: n / 1 for m, n in (a * b).items()}, "no whole number"),
        (lambda a, b: decompose(f"{a} {b}"), "does not exist at Nc = 2"),
    ],
)
def test_answers_of_the_wrong_form(rule, fault):
    assert fault in failure(rule, 2)


@pytest.mark.parametrize("law", testing.LAWS, ids=lambda law: law.name)
def test_each_law_can_fail_alone(law, monkeypatch):
    monkeypatch.setattr(testing, "LAWS", [law])
    rule = changed({"c0c0 c1c0": "qbar", "c1c0 c0c1": "c1c1", "c1c0 c1c0": "c11c0"})
    assert f"law of {law.name}:" in failure(rule)


def test_the_smallest_case_is_named():
    rule = changed({"c1c1 c1c1": "c0c0", "c1c0 c1c0": "c2c0"})
    assert "a = c1c0, b = c1c0." in failure(rule)


def test_a_rule_that_raises_is_told_its_factors():
    with pytest.raises(ZeroDivisionError) as caught:
        check_product(lambda a, b: 1 // 0)
    assert "c0c0" in caught.value.__notes__[0]
