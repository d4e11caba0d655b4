"""Products, powers, counts and weights in any group, against Weyl's determinants and the core."""

import pickle
import random
from collections import Counter
from fractions import Fraction
from math import comb, prod

import pytest
from flint import nmod
from hypothesis import given, settings
from hypothesis import strategies as st

from multiplets import (
    IrrepSum,
    LimitError,
    Multiplet,
    MultipletsError,
    MultipletsWarning,
    basis,
    branch,
    count,
    decompose,
    irreps,
    projectors,
    records,
)
from multiplets.groups import characters as rule
from multiplets.groups import freudenthal

from oracles import characters
from random_groups import GROUPS, irreps_of

SM = "SU(3) x SU(2) x U(1)"


def character(total, k=1):
    """Its value at the k-th power of one random element."""
    draw = random.Random(1).randrange
    roots = [
        [nmod(draw(2**60), characters.PRIME) for _ in range(g.rank)] for g in total.group.simple
    ]
    phases = [nmod(draw(2**60), characters.PRIME) for _ in range(total.group.charges)]
    return sum(
        term.multiplicity
        * prod(
            characters.weyl_character(group.family, group.n, dynkin, [x**k for x in own])
            for group, dynkin, own in zip(term.groups, term.dynkin, roots)
        )
        * prod(phase ** int(6 * k * charge) for phase, charge in zip(phases, term.charges))
        for term in total
    )


def singlets(total):
    return sum(t.multiplicity for t in total if t.dimension == 1 and not any(t.charges))


def casimir_traces(total):
    """The Dynkin index under each simple factor."""
    each = [
        [
            (r["property"], r["value"] * t.multiplicity)
            for r in records(t, tr=1)
            if "index" in r["property"]
        ]
        for t in total
    ]
    return [sum(value for _, value in column) for column in zip(*each)]


@given(st.data(), GROUPS)
def test_the_laws_of_products(data, group):
    a, b, c = (data.draw(irreps_of(group, 40)) for _ in "abc")
    ab = a * b
    assert a**0 * a == a and ab == b * a and ab * c == a * (b * c)
    assert ab.dimension == a.dimension * b.dimension
    assert ab.conjugate() == a.conjugate() * b.conjugate()
    assert singlets(ab) == (b == a.conjugate()) and singlets(a * a.conjugate()) == 1
    assert ab.names().get(str(c.conjugate()), 0) == (b * c).names().get(str(a.conjugate()), 0)
    assert a * (b + 2 * c) == sum([ab, a * c, c * a])
    assert count(f"{a} {b} > {c}", group=group).vectors == ab.names().get(str(c), 0)


@settings(max_examples=settings().max_examples // 2)
@given(st.data(), GROUPS)
def test_dynkin_indices_add_up(data, group):
    a, b = (data.draw(irreps_of(group, 12)) for _ in "ab")
    both = zip(casimir_traces(a), casimir_traces(b))
    assert casimir_traces(a * b) == [x * b.dimension + y * a.dimension for x, y in both]


@given(st.data(), GROUPS, st.sampled_from([[], [1], [2], [1, 1], [3], [2, 1], [1, 1, 1], [2, 2]]))
def test_products_and_powers_match_characters(data, group, shape):
    a, b, c = (data.draw(irreps_of(group, most)) for most in (200, 16, 8))
    assert character(a * b) == character(a) * character(b)
    assert character((b + c) ** 3) == (character(b) + character(c)) ** 3
    part = (b + c).young_power(shape)
    assert character(part) == characters.schur(shape, lambda k: character(b + c, k))
    assert IrrepSum(f"S{shape}({b} + {c})", group) == part
    assert all(term.multiplicity > 0 for term in part)


@pytest.mark.parametrize(
    ("group", "a", "b"),
    [
        ("SO(3)", "301", "200"),
        ("SO(5)", "(31,32)", "(12,33)"),
        ("SO(8)", "(1,0,3,2)", "(2,1,0,1)"),
        ("SO(9)", "(1,1,1,1)", "(2,0,1,1)"),
        ("SO(10)", "(1,1,0,2,1)", "(1,0,1,0,2)"),
        ("Sp(6)", "(4,3,5)", "(3,2,3)"),
        ("SO(32)", "32768", "496"),
        ("SU(3) x U(1)", "(40,33)(1/2)", f"(21,22)({10**20})"),
        ("U(1)", f"((1) + ({10**20}))^70", f"(-{10**20})"),
    ],
)
def test_large_irreps_in_small_pieces(group, a, b, monkeypatch):
    monkeypatch.setattr(rule, "_PIECE", 2**11)
    monkeypatch.setattr(freudenthal, "_PIECE", 2**10)
    a, b = IrrepSum(a, group), IrrepSum(b, group)
    assert character(a * b) == character(a) * character(b)
    assert (a * b).dimension == a.dimension * b.dimension


@given(st.data(), GROUPS)
def test_reality_is_the_symmetry_of_the_singlet(data, group):
    a = data.draw(irreps_of(group, 70))
    found = singlets(a.young_power([2])), singlets(a.young_power([1, 1]))
    assert found == {"real": (1, 0), "pseudoreal": (0, 1), "complex": (0, 0)}[a.terms[0].reality()]


@pytest.mark.parametrize(
    ("first", "second", "order"),
    [
        ("SO(6)", "SU(4)", (1, 0, 2)),
        ("SO(5)", "Sp(4)", (1, 0)),
        ("SO(3)", "SU(2)", (0,)),
        ("Sp(2)", "SU(2)", (0,)),
        ("SO(8)", "SO(8)", (2, 1, 3, 0)),
    ],
)
@settings(max_examples=settings().max_examples // 4)
@given(data=st.data())
def test_isomorphic_groups_agree(first, second, order, data):
    """SU(n) goes by the core's Littlewood-Richardson rule."""

    def moved(term):
        return tuple(term.dynkin[0][k] for k in order)

    a, b = (data.draw(irreps_of(first, 60)) for _ in "ab")
    x, y = (f"(({','.join(map(str, moved(one.terms[0])))}))" for one in (a, b))
    there = decompose(f"{x} x A2({y})", group=second)
    if isinstance(there, IrrepSum):
        expected = {term.dynkin[0]: term.multiplicity for term in there}
    else:
        expected = {m.dynkin(): n for m, n in there.items()}
    assert {moved(term): term.multiplicity for term in a * b.young_power([1, 1])} == expected


@pytest.mark.parametrize(
    ("group", "factors", "expected"),
    [
        ("SO(10)", "16 x 16", "10 + 120 + 126bar"),
        ("SO(10)", "A2(16) + 16 16*", "1 + 45 + 120 + 210"),
        ("SO(8)", "8v 8s + 8c", "2·8c + 56c"),
        ("SO(4)", "A2((2,2))", "(3,1) + (1,3)"),
        ("SO(2)", "S2((1) + (-1))", "(2) + (0) + (-2)"),
        ("Sp(6)", "A3(6)", "6 + 14'"),
        ("U(1)", "2(1) + 2 (-2)", "2·(1) + (0)"),
        ("SO(7)", "A9(8)", "()"),
        ("SO(7)", "() x 7 + 0·8 + S2(())", "()"),
        ("SU(3) x SU(2)", "(3,1) x (3bar,1)", "(1,1) + (8,1)"),
        (SM, "(3,2)(1/6) x (3bar,1)(-2/3)", "(1,2)(-1/2) + (8,2)(-1/2)"),
        (
            "SU(3)^2 x SU(2)",
            "A3((3,3,2))",
            "(8,1,2) + (1,8,2) + (10,1,4) + (1,10,4) + (8,8,2) + (10,8,2) + (8,10,2) + (8,8,4)",
        ),
    ],
)
def test_known_products(group, factors, expected):
    assert str(decompose(factors, group=group)) == expected


@pytest.mark.parametrize(
    ("group", "process", "vectors", "projectors"),
    [
        (SM, "S2((1,2)(1/2)) S2((1,2)(-1/2))", 1, None),
        (SM, "S2(2·(1,2)(1/2)) > S2(2·(1,2)(1/2))", 10, 4),  # two Higgs doublets
        ("SO(10)", "16 16 -> 16^2", 3, 3),
        ("SO(10)", "(16 16) 10 > 16 (16 10) 1", 12, 8),
        ("SO(10)", "S2(3·16) 10", 6, None),  # a symmetric Yukawa matrix
        ("SO(10)", "S2(3·16) 120", 3, None),
        ("SU(5)", "S2(2·5) > S2(2·(1,0,0,0))", 10, 4),
        # qqql of three generations, with the Lorentz group as a last SU(2): n²(2n² + 1)/3
        (f"{SM} x SU(2)", "A3(3·(3,2,2)(1/6)) 3·(1,2,2)(-1/2)", 57, None),
        ("SO(10)", "16 16 10 to", 1, None),
        ("SO(10)", "S4(45)", 2, None),
        ("SO(20)", "20^8", 105, None),  # the pairings
        ("Sp(2)", "2^12", 132, None),  # Catalan's number
        ("SO(3)", "3^3", 1, None),
        ("U(1)", "((1) + (-1))^100", 100891344545564193334812497256, None),
    ],
)
def test_counts(group, process, vectors, projectors):
    found = count(process, group=group)
    assert (found.vectors, found.projectors) == (vectors, projectors)


def test_su_n_alone_is_the_core():
    assert decompose("5 x 10", group="SU(5)") == decompose("5 x 10", 5)
    assert count("5 5 > 5 5", 5, "su5") == count("5 5 > 5 5", nc=5)
    assert irreps(group="SU(5)", up_to=50) == irreps(5, up_to=50)
    printed = str(branch("(1,1,1)", "SU(3)")).split(" = ")[-1]
    assert "·" in printed and decompose(printed, group="SU(3)").dimension() == 64


def test_a_branching_to_su_n_combines_with_its_multiplets():
    six, five = branch("6", "SU(6) -> SU(5)"), decompose("5", group="SU(5)")
    assert str(six * five) == str(five * six) == "5 + 10 + 15"
    assert str(five + six) == str(six + Multiplet.parse("q")) == "1 + 2·5"


def test_a_sum_holds_irreps_by_any_spelling():
    total = decompose("16 16", group="SO(10)")
    assert all(irrep in total for irrep in ("10", "126*", "(0,0,1,0,0)", total.terms[0]))
    assert "126" not in total


@pytest.mark.parametrize(
    ("text", "group", "advice"),
    [("(10)", "SO(5)", r"written \(1,0\)"), ("2 x 2", "SO(2)", "The vector of SO")],
)
def test_notes_on_other_notations(text, group, advice):
    with pytest.warns(MultipletsWarning, match=advice):
        decompose(text, group=group)


def test_pickles_of_lists_name_no_module():
    for found in irreps(group="SO(8)", up_to=30), decompose("(3,2)(1/6)", group=SM).weights():
        saved = pickle.dumps(found)
        assert b"multiplets." not in saved and pickle.loads(saved) == found


def test_weights_are_those_of_the_core_and_of_the_spinor():
    found = IrrepSum("(2,0,1)", "SU(4)").weights()
    assert list(found.items()) == list(Multiplet.parse("(2,0,1)").weights().items())
    assert IrrepSum("45", "SO(10)").weights()[0, 0, 0, 0, 0] == 5
    assert Counter(IrrepSum("16", "SO(10)").weights().values()) == {1: 16}
    third = Fraction(1, 3)
    assert dict(IrrepSum("2·(2)(1/3)", "SU(2) x U(1)").weights()) == {(1, third): 2, (-1, third): 2}
    assert dict(IrrepSum("(1/3)", "U(1)").weights()) == {(third,): 1}


def test_lists_of_irreps():
    assert (
        str(irreps(group="SO(10)", up_to=200))
        == "1, 10, 16, 16bar, 45, 54, 120, 126, 126bar, 144, 144bar"
    )
    assert str(irreps(group="SO(8)", up_to=28)) == "1, 8v, 8c, 8s, 28"
    assert len(irreps(group="SO(4)", up_to=30)) == sum(30 // n for n in range(1, 31))
    ours, core = irreps(group="SO(6)", up_to=300), irreps(4, up_to=300)
    assert [term.dimension for term in ours] == [m.dimension() for m in core]
    with pytest.warns(MultipletsWarning, match="charge 0"):
        assert str(irreps(group="U(1)", up_to=9)) == "(0)"


@given(st.data(), GROUPS)
def test_a_sum_reads_back(data, group):
    a, b = (data.draw(irreps_of(group, 300)) for _ in "ab")
    total = a * b + 2 * a
    assert IrrepSum(str(total), group) == eval(repr(total)) == pickle.loads(pickle.dumps(total))
    assert IrrepSum(f"({a + b})bar", group) == (a + b).conjugate()
    assert hash(total) == hash(2 * a + b * a)


@pytest.mark.parametrize(
    ("call", "reason"),
    [
        (lambda: decompose("27 27", group="E6"), "no exceptional groups"),
        (lambda: decompose("27", group="E(6)"), "no exceptional groups"),
        (lambda: decompose("(00010)", group="SO(10)"), "has commas"),
        (lambda: branch("(01)", "SO(5) -> SO(4)"), "has commas"),
        (lambda: decompose("16", "SO(10)"), "as `group=`"),
        (lambda: basis("16 16 10", group="SO(10)"), r"for SU\(Nc\) alone"),
        (lambda: projectors("16 16", group="SO(10)"), r"for SU\(Nc\) alone"),
        (lambda: IrrepSum("5", "SO(5)") * Multiplet.parse("g"), "Cannot combine"),
        (lambda: IrrepSum("5", "SU(5)") + Multiplet.parse("g", 3), "Cannot combine"),
        (lambda: decompose("16", 3, "SO(10)"), "not both"),
        (lambda: decompose("3", 3, "SU(4)"), "Nc = 3 with Nc = 4"),
        (lambda: IrrepSum("5", "SO(5)") * IrrepSum("5", "Sp(4)"), "Cannot combine"),
        (lambda: IrrepSum("5", "SO(5)") ** -1, "exponent"),
        (lambda: count("16 + 16bar", group="SO(10)"), "sum in brackets"),
        (lambda: count("", group="SO(10)"), "at least one leg"),
        (lambda: irreps(group="SO(10)", boxes=2), "ends at a dimension"),
    ],
)
def test_refusals(call, reason):
    with pytest.raises(MultipletsError, match=reason):
        call()


@pytest.mark.parametrize("factors", ["S2000(10)", "(50,50,50,50,50)^2", "S[40,30,20,10](16)"])
def test_past_the_limits(factors):
    with pytest.raises(LimitError):
        decompose(factors, group="SO(10)")


@pytest.mark.parametrize(
    "call",
    [
        lambda: decompose("(11,11,11,11)^2", group="Sp(8)"),
        lambda: decompose("S2(11,11,11,11)", group="Sp(8)"),
        lambda: decompose("(9,9,9,9)^3", group="Sp(8)"),
        lambda: decompose("(11,11,11,11)", group="Sp(8)").weights(),
        lambda: branch("(11,11,11,11)", "Sp(8) -> SU(2)^4"),
    ],
)
def test_large_irreps_are_refused_before_their_weights_are_found(call, monkeypatch):
    def of_small_irreps(group, dynkin):
        assert sum(dynkin) <= 1
        return freudenthal.dominant_weights(group, dynkin)

    monkeypatch.setattr(rule, "dominant_weights", of_small_irreps)
    with pytest.raises(LimitError):
        call()


@given(st.data(), st.sampled_from(["SO(3)", "SO(7)", "SO(6)", "SO(8)", "SO(10)", "Sp(6)", "SU(4)"]))
def test_weights_are_counted_without_being_listed(data, group):
    total = data.draw(irreps_of(group, 3000))
    weights, [simple], [dynkin] = total.weights(), total.group.simple, total.terms[0].dynkin
    assert all(weights.values()) and sum(weights.values()) == total.dimension
    dominant = sum(min(weight) >= 0 for weight in weights)
    assert freudenthal.weight_counts(simple, dynkin) == (dominant, len(weights))


def test_a_long_power_is_branched_factor_by_factor():
    found = branch("16^16", "SO(10) -> SU(5) x U(1)")
    assert found.dimension == found.total.dimension == 16**16
    assert found.names()["(5bar)(-72)"] == 16 + comb(16, 2)  # one 5bar or two 10, among singlets
    assert branch(decompose("16^16", group="SO(10)"), "SU(5) x U(1)") == found
