import random
from collections import Counter
from fractions import Fraction
from math import lcm, prod

import pytest
from flint import nmod
from hypothesis import given, settings
from hypothesis import strategies as st

from multiplets import LimitError, Multiplet, MultipletsError, branch, decompose, no_limits
from multiplets.base import limits
from multiplets.groups import restriction
from multiplets.testing import multiplets

from oracles import characters

EMBEDDINGS = [
    ("SU(2) x U(1)", "(2)(1) + (1)(-2)"),
    ("SU(3) x SU(2) x U(1)", "(3bar,1)(1/3) + (1,2)(-1/2)"),
    ("SU(2) x SU(4) x SU(2) x U(1)^2", "(2,1,1)(2)(1) + (1,4,1)(-1)(1) + (1,1,2)(0)(-3)"),
    ("SU(3)", "3 + 2·1"),
    ("SU(2)", "2 + 5·1"),
    ("U(1) x U(1)", "(1)(1) + (-1)(1) + (0)(-2)"),
    ("U(1)", f"({10**30}) + (1/7) + (-{7 * 10**30 + 1}/7)"),
    ("SU(2) x U(1)", f"(2)({10**18}) + (1)(-{2 * 10**18})"),
    ("SU(3) x SU(2)", "(3,2)"),
    ("SU(2)^3", "(2,2,2)"),
    ("SU(3) x U(1)", "(3)(1) + (3bar)(-1)"),
    ("SU(2)", "4 + 2·2"),
    ("SU(3)", "8"),
    ("SU(4)", "6"),
    ("SO(3)", "3"),
    ("SO(4)", "(2,2)"),
    ("SO(5)", "5 + 4"),
    ("SO(6)", "6"),
    ("SO(7)", "8"),
    ("SO(7) x U(1)", "(7)(1) + (1)(-7)"),
    ("SO(8)", "8c"),
    ("SO(10)", "10"),
    ("SO(10)", "16"),
    ("Sp(2) x SO(3)", "(2,3)"),
    ("Sp(4)", "5"),
    ("Sp(6)", "6"),
    ("Sp(6)", "14'"),
]
NCS = {case: branch("q", case[0], fundamental=case[1]).nc for case in EMBEDDINGS}


def branched(factors, case):
    return branch(factors, case[0], fundamental=case[1])


def character(result):
    """What gives the character of some terms at the k-th power of one random element."""
    draw = random.Random(1).randrange
    groups, charges = result.subgroup.simple, zip(*(t.charges for t in result.fundamental))
    roots = [[nmod(draw(2**60), characters.PRIME) for _ in range(g.rank)] for g in groups]
    phases = [(draw(2**60), lcm(*(c.denominator for c in column))) for column in charges]

    def value(term, k):
        factors = [
            characters.weyl_character(group.family, group.n, dynkin, [x**k for x in own])
            for group, dynkin, own in zip(groups, term.dynkin, roots)
        ]
        for charge, (phase, unit) in zip(term.charges, phases):
            factors.append(
                nmod(pow(phase, int(k * charge * unit), characters.PRIME), characters.PRIME)
            )
        return term.multiplicity * prod(factors)

    return lambda terms, k=1: sum(value(term, k) for term in terms)


def assert_matches_characters(m, case):
    result = branched(m, case)
    at = character(result)
    assert at(result) == characters.schur(m.diagram().rows, lambda k: at(result.fundamental, k))
    assert result.dimension == m.dimension()
    assert min(term.multiplicity for term in result) > 0
    assert len({(term.dynkin, term.charges) for term in result}) == len(result)


@pytest.mark.parametrize("case", EMBEDDINGS, ids=lambda case: " ".join(case)[:40])
@settings(max_examples=settings().max_examples // 5)
@given(data=st.data())
def test_branching_matches_characters_and_dimensions(case, data):
    nc = NCS[case]
    assert_matches_characters(data.draw(multiplets(4 if nc < 9 else 2, nc)), case)


@pytest.mark.parametrize(
    ("dynkin", "case"),
    [
        ((70, 61), EMBEDDINGS[0]),
        ((70, 61), ("SO(3)", "3")),
        ((200,), ("SO(2)", "(1) + (-1)")),
        ((2, 1, 0, 1, 1, 0, 2), ("SU(4)^2 x U(1)", "(4,1)(1) + (1,4bar)(-1)")),
        ((2, 2, 2, 2, 2), ("SU(3) x SU(2)", "(3,2)")),
        ((1, 1, 1, 1, 1, 1, 1), ("Sp(8)", "8")),
    ],
)
def test_large_irreps(dynkin, case):
    assert_matches_characters(Multiplet.from_dynkin(dynkin), case)


@given(st.data(), st.sampled_from(EMBEDDINGS))
def test_branching_commutes_with_products(data, case):
    a, b = (data.draw(multiplets(1, NCS[case])) for _ in "ab")
    result = branched(a * b, case)
    at = character(result)
    assert at(result) == at(branched(a, case)) * at(branched(b, case))


@given(st.data(), st.sampled_from(EMBEDDINGS))
def test_branching_commutes_with_conjugation(data, case):
    def conjugate(group, dynkin):
        if group.family == "SO" and group.n % 4 == 2:
            return (*dynkin[:-2], dynkin[-1], dynkin[-2])
        return dynkin[::-1] if group.family == "SU" else dynkin

    m = data.draw(multiplets(2, NCS[case]))
    assert {(t.dynkin, t.charges): t.multiplicity for t in branched(m.conjugate(), case)} == {
        (tuple(map(conjugate, t.groups, t.dynkin)), tuple(-c for c in t.charges)): t.multiplicity
        for t in branched(m, case)
    }


@pytest.mark.parametrize("case", EMBEDDINGS[:4])
def test_both_rules_agree_on_sums(case, monkeypatch):
    text = "(g + 1 + q)^3"
    quick = branched(text, case)
    monkeypatch.setattr(restriction, "suits_blocks", lambda embedding: False)
    assert branched(text, case) == quick


@pytest.mark.parametrize(
    ("factors", "subgroup", "nc", "expected"),
    [
        ("10", "SU(3) x SU(2) x U(1)", None, "(3bar,1)(4) + (3,2)(-1) + (1,1)(-6)"),
        ("3", "SU(2) x U(1)", None, "(2)(1) + (1)(-2)"),
        ("6", "SU(4) x SU(2) x U(1)", None, "(4,1)(1) + (1,2)(-2)"),
        ("3", "U(1) x U(1)", None, "(1)(1) + (-1)(1) + (0)(-2)"),
        ("56", "SU(3) x SU(2)", 6, "(10,4) + (8,2)"),
        ("10", "SU(3) x SU(2)", 5, "(3bar,1) + (3,2) + (1,1)"),
        ("(0,2,0)", "SU(3)", None, "6 + 6bar + 8"),
        ("8", "SO(3)", None, "3 + 5"),
        ("15", "SO(4)", None, "(3,1) + (1,3) + (3,3)"),
        ("24", "SO(5)", None, "10 + 14"),
        ("35", "Sp(6)", None, "14 + 21"),
        ("20", "SO(6)", None, "10 + 10bar"),
        ("4", "SO(6)", 4, "4"),
        ("70", "SO(8)", None, "35c + 35s"),
        ("252", "SO(10)", None, "126 + 126bar"),
        ("5", "SO(3) x SO(2)", None, "(3)(0) + (1)(1) + (1)(-1)"),
        ("g", "SO(100)", None, "4950 + 5049"),
        ("A9(g)", "SO(3)", None, "()"),
    ],
)
def test_known_branchings(factors, subgroup, nc, expected):
    found = str(branch(factors, subgroup, nc)).splitlines()[1].split(" = ")[1]
    assert Counter(found.split(" + ")) == Counter(expected.split(" + "))


def test_what_a_result_holds():
    result = branch("24", "SU(3) x SU(2) x U(1)", fundamental="(3,1)(-1/3) + (1,2)(1/2)")
    [x] = [term for term in result if term.charges == (Fraction(-5, 6),)]
    assert (x.names, x.dynkin, x.dimension, x.multiplicity) == (("3", "2"), ((1, 0), (1,)), 6, 1)
    assert (result.nc, result.total) == (5, decompose("24", 5))
    assert eval(repr(result)) == result and hash(result)
    assert str(result).startswith("SU(5) -> SU(3) x SU(2) x U(1), with 5 = (3,1)(-1/3) + ")


def test_objects_bring_their_nc():
    assert branch(decompose("8 8", 3), "SO(3)") == branch("8 8", "SO(3)")
    assert branch(Multiplet.parse("g"), "SO(5)") == branch("24", "SO(5)")
    with pytest.raises(MultipletsError, match="products differ"):
        branch(decompose("10 8"), "SO(3)")
    with pytest.raises(MultipletsError, match="Nc = 4 with Nc = 3"):
        branch(Multiplet.parse("g", 3), "SO(3)", nc=4)


def test_the_steps_of_a_branching_add_up(monkeypatch):
    monkeypatch.setattr(limits, "BRANCHING", limits.Limit("entries", 1000))
    for _ in range(20):  # each branching starts afresh
        branch("8 + 1", "SO(3)")
    with pytest.raises(LimitError, match="This branching"):
        branch("g + 1", "SO(12)")
    with no_limits():
        assert len(branch("g + 1", "SO(12)")) == 3


def test_an_estimate_admits_an_irrep_past_the_budget(monkeypatch):
    monkeypatch.setattr(limits, "BRANCHING", limits.Limit("entries", 1000))
    assert_matches_characters(Multiplet.from_dynkin([16, 16, 16]), ("Sp(4)", "4"))


def test_an_estimate_refuses_an_irrep_before_it_is_begun():
    with pytest.raises(LimitError, match="operations"):
        branch("(5,5,5,5,5,5,5)", "SO(8)")


@pytest.mark.parametrize(
    ("factors", "subgroup"), [("g^1000", "SO(3)"), ("(9,9,9,9,9,9,9)", "SU(5) x SU(3) x U(1)")]
)
def test_past_the_limits(factors, subgroup):
    with pytest.raises(LimitError):
        branch(factors, subgroup)
