import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from multiplets import TR, Multiplet, MultipletsError, Nc
from multiplets.testing import multiplets

from oracles import characters, matrices

parse = Multiplet.parse
at_fixed_nc = st.integers(2, 7).flatmap(lambda nc: multiplets(4, nc))


@given(multiplets(14) | at_fixed_nc)
def test_labels_round_trip(m):
    assert parse(str(m)) == eval(repr(m)) == m.conjugate().conjugate() == m


def test_labels_list_columns():
    assert parse("c21c111") == Multiplet([2, 1], [3])
    assert str(Multiplet([2, 2] + [1] * 8, [2] + [1] * 10)) == "c(10,2)c(11,1)"
    assert parse("c(10,2)c(11,1)").min_nc == 21


@pytest.mark.filterwarnings("ignore::multiplets.MultipletsWarning")
@given(at_fixed_nc)
def test_diagrams_dynkin_labels_and_names_round_trip(m):
    standard = Multiplet.from_dynkin(m.dynkin())
    assert standard == Multiplet.from_diagram(m.diagram(), m.nc) == parse(str(m.diagram()), m.nc)
    assert standard.dynkin() == m.dynkin() == m.conjugate().dynkin()[::-1]
    assert m.conjugate().diagram() == m.diagram().conjugate(m.nc)
    assert m.name() is None or parse(m.name(), m.nc) == standard


@pytest.mark.parametrize(
    ("text", "nc", "label"),
    [
        ("10", 3, "c11c2"),
        ("[3]", 3, "c11c2"),
        ("[3]", None, "c111c0"),
        ("3bar", 3, "c0c1"),
        ("6", 4, "c2c0"),
        ("2", 2, "c1c0"),
        ("2bar", 2, "c1c0"),
        ("(2,1)", None, "c11c1"),
        ("0", None, "c2c2"),
        ("qbar", 5, "c0c1"),
    ],
)
def test_which_label_an_irrep_takes(text, nc, label):
    assert parse(text, nc).label == label


@pytest.mark.parametrize(
    ("dynkin", "name"),
    [
        ((2, 0), "6"),
        ((3, 0), "10"),
        ((2, 1), "15"),
        ((4, 0), "15'"),
        ((0, 5), "21"),
        ((1, 3), "24"),
        ((4, 1), "35"),
        ((3, 2), "42"),
        ((2, 0, 0), "10"),
        ((0, 1, 1), "20"),
        ((0, 2, 0), "20'"),
        ((0, 0, 3), "20''"),
        ((0, 1, 0, 0), "10"),
        ((0, 0, 0, 3), "35"),
        ((2, 0, 0, 1), "70"),
        ((0, 0, 0, 4), "70'"),
    ],
)
def test_liearts_names(dynkin, name):
    m = Multiplet.from_dynkin(dynkin)
    assert m.name() == name
    assert m.conjugate().name() == (name if dynkin == dynkin[::-1] else f"{name}bar")


def test_primes_follow_the_index_with_no_cutoff():
    same = [
        (a, b) for a in range(200) for b in range(a + 1) if (a + 1) * (b + 1) * (a + b + 2) == 420
    ]
    ordered = sorted(map(Multiplet.from_dynkin, same), key=lambda m: m.dynkin_index(tr=1))
    assert [m.name().count("'") for m in ordered] == list(range(len(same))) and len(same) > 1


def test_names_that_do_not_exist():
    assert Multiplet.from_dynkin((100, 100)).name() is None
    assert Multiplet.from_dynkin((0, 9, 1)).name() is None
    with pytest.raises(MultipletsError, match=r"ambiguous.*\(0,9,1\) and \(1,1,10\)"):
        parse("2860'", 4)
    with pytest.raises(MultipletsError, match="it has 15, 15'"):
        parse("15''")
    with pytest.raises(MultipletsError, match="needs Nc >= 4"):
        parse("0", 3)


@given(multiplets(5), st.integers(0, 3))
def test_general_invariants_hold_at_each_nc(m, more):
    nc = max(3, m.min_nc) + more
    for invariant in m.dimension, m.casimir, m.cubic_casimir, m.dynkin_index, m.anomaly:
        assert invariant().subs(Nc, nc) == invariant(nc)


@given(st.integers(2, 4).flatmap(lambda nc: multiplets(3, nc)))
def test_invariants_are_sums_over_the_weights(m):
    nc = m.nc
    weights = characters.character(characters.weight(*m.pair, nc))

    def moment(k):  # the trace of the k-th power of diag(nc - 1, -1, ..., -1)
        return sum(n * (nc * w[0] - sum(w)) ** k for w, n in weights.items())

    assert m.dimension() == moment(0)
    assert m.dynkin_index() * nc * (nc - 1) == TR * moment(2)
    assert m.anomaly() * nc * (nc - 1) * (nc - 2) == moment(3)


def test_casimirs():
    assert parse("g").casimir() == 2 * TR * Nc
    assert [parse(name, 3).casimir(tr=0.5) * 3 for name in ("15", "15'")] == [16, 28]
    t, d = matrices.generators(4), matrices.d(4)
    cubic = np.einsum("abc,aij,bjk,cki", d, t, t, t) / 4
    assert float(parse("q").cubic_casimir(4, "1/2")) == pytest.approx(cubic)


@given(st.data(), st.sampled_from([None, 3, 4, 5]))
def test_indices_and_anomalies_add_over_a_product(data, nc):
    a, b = data.draw(multiplets(2, nc)), data.draw(multiplets(2, nc))
    for name in "dynkin_index", "anomaly":
        index = getattr(Multiplet, name)
        total = sum(n * index(m) for m, n in (a * b).items())
        assert sympy.expand(total - index(a) * b.dimension() - index(b) * a.dimension()) == 0
    assert {m.nality() for m in a * b} == {
        (a.nality() + b.nality()) % nc if nc else a.nality() + b.nality()
    }


@given(st.sampled_from([None, 2, 3, 4, 6]).flatmap(lambda nc: multiplets(3, nc)))
def test_reality_is_where_the_square_holds_the_singlet(m):
    one = m**1
    expected = (
        "real"
        if "c0c0" in one.young_power([2])
        else "pseudoreal"
        if "c0c0" in one.young_power([1, 1])
        else "complex"
    )
    assert m.reality() == expected


def test_a_fixed_nc_is_remembered():
    assert (parse("10", 3) * parse("8", 3))["10"] == (parse("(3,0)") * parse("g"))["10"] == 1
    assert (parse("10") * parse("8"))["10"] == 2
    assert parse("c111c0", 3).first_occurrence() == 2
    assert parse("c111c0").first_occurrence() is None
    with pytest.raises(MultipletsError, match="Nc = 3 with Nc = 4"):
        parse("g", 3) * parse("g", 4)


@given(st.integers(2, 4).flatmap(lambda nc: st.tuples(multiplets(2, nc), multiplets(2, nc))))
def test_the_same_irrep_has_the_same_dynkin_label(pair):
    a, b = pair
    assert a.same_irrep(b) == (a.dynkin() == b.dynkin())
    assert a.same_irrep(a.conjugate()) == (a.reality() != "complex")


def test_same_irrep_takes_its_nc_from_either_side():
    two, anti = parse("c2c0"), parse("qbar")
    assert (two.same_irrep(anti), two.same_irrep(anti, 3), two.same_irrep(anti, 4)) == (0, 1, 0)
    assert two.same_irrep(parse("qbar", 3)) and parse("c2c0", 3).same_irrep("3bar")
    with pytest.raises(MultipletsError, match="Nc = 3 with Nc = 4"):
        parse("g", 3).same_irrep(parse("g", 4))


@given(multiplets(6), st.integers(2, 12))
def test_dimensions_with_few_and_many_colors_are_the_general_one(m, nc):
    if nc >= m.min_nc:
        assert m.dimension(nc) == m.dimension().subs(Nc, nc)
