"""Correlators and the user's own symbols in `operator`."""

import re
import subprocess
import sys
import warnings

import numpy as np
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from multiplets import TR, MultipletsError, MultipletsWarning, Nc, basis, tensor

from helpers import document

t, u = sympy.symbols("t u")
QUARKS = basis("q qbar > q qbar")


def same(first, second):
    point = {Nc: 7, TR: sympy.Rational(2, 5), t: sympy.Rational(3, 11), u: 13}
    return np.allclose(*(np.array(x.subs(point), complex) for x in (first, second)), atol=1e-12)


@pytest.mark.parametrize(
    "found",
    [
        QUARKS,
        basis("q g > q g", 3, tr="1/2"),
        basis("g g > g g", c_even=True),
        basis("q q > q q", couple="(1 3)(2 4)"),
    ],
)
def test_a_sum_of_correlators_is_the_exchange(found):
    weights = {(1, 3): -t, (2, 4): -t, (1, 4): u, (2, 2): 3}
    text = "-t*(T1.T3 + T2·T4) + u T_1 . T_4 + 3*T2.T2"
    assert found.operator(text, symbols="t,u") == found.exchange(weights)


def test_the_t_channel_has_the_casimirs_as_eigenvalues():
    """2 T1.T3 = C_M - 2 CF, where M is the singlet or the octet."""
    found = basis("q q > q q", 3, tr="1/2").operator("2*t*T1.T3", symbols=["t"])
    assert found.eigenvals() == {-8 * t / 3: 1, t / 3: 1}


@pytest.mark.parametrize("exact", [True, False])
def test_correlators_agree_with_charges_joined_by_a_delta(exact):
    """A delta keeps the charges from being taken for correlators. The order of factors matters."""
    found = basis("q g > q g", 3, tr="1/2", exact=exact)
    joined = found.operator("T1(a)*delta(a,b)*T2(b)*T2(c)*T3(c)")
    values = [joined, found.operator("T1.T2*T2.T3"), found.operator("T2.T3*T1.T2")]
    joined, forth, back = (np.array(x if exact else x.toarray(), complex) for x in values)
    np.testing.assert_allclose(forth, joined, atol=1e-13)
    assert not np.allclose(back, joined)


def test_symbols_in_products_powers_and_divisors():
    a, b, one = QUARKS.correlator(1, 3), QUARKS.correlator(1, 2), sympy.eye(2)
    cf, tripole = TR * (Nc - 1 / Nc), QUARKS.operator("f(a,b,c)*T1(a)*T2(b)*T3(c)")
    expected = {
        "(t*T1.T3 + u*T1.T2)^3": (t * a + u * b) ** 3,
        "T1.T3^2/(t + Nc*u) - I*CF*t^-2": a * a / (t + Nc * u) - sympy.I * cf / t**2 * one,
        "(t - u)^5*sqrt(t/Nc)*T1.T2": (t - u) ** 5 * sympy.sqrt(t / Nc) * b,
        "t(T1.T3 - 1)/(u*Tr(a,a))": t * (a - one) / (u * TR * (Nc**2 - 1)),
        "f(a,b,c)*(t*T1(a) + u*T1(a))*T2(b)*T3(c)*T1.T3": (t + u) * tripole * a,
        "t^0 + 0*u + T1.T2 - T1.T2": one,
        "(1 + TR)*T1.T2*(T1.T3 + sqrt(2)*T1.T2 + 1)": (1 + TR) * b * (a + sympy.sqrt(2) * b + one),
    }
    for text, matrix in expected.items():
        assert same(QUARKS.operator(text, symbols="t u"), matrix), text


def test_a_high_power_of_a_sum():
    """The charges of three gluons add up to minus that of the fourth, so this sum is -CA."""
    found = basis("g g > g g").operator("(T1.T2 + T1.T3 + T2.T3)^6")
    assert found == (2 * TR * Nc) ** 6 * sympy.eye(9)


def test_a_long_product():
    found = basis("q q > q q", 3, tr=1).operator("(3/4*T1.T2)^400")
    assert found == sympy.diag(1, sympy.Rational(1, 2**400))


@pytest.mark.parametrize("exact", [True, False])
def test_a_power_deeper_than_the_stack(exact):
    """T1.T3 has the eigenvalues -4/3 and 1/6."""
    found = basis("q qbar > q qbar", 3, tr="1/2", exact=exact).operator("T1.T3^1000")
    trace = np.trace(np.array(found, float))
    assert trace == pytest.approx((4 / 3) ** 1000, rel=1e-10)


def test_terms_cancel():
    assert QUARKS.operator(
        "t*(T1.T2 + T1.T3 + T1.T4) + t^2*Nc*CF/(Nc*t)", symbols="t"
    ).is_zero_matrix


@pytest.mark.parametrize(
    "name", ["β", "Γ_S", "L_13", "µ", "ϕ", "ϵ", "Q", "n", "pi", "E", "lambda", "exit"]
)
def test_a_name_is_only_a_name(name):
    symbol = sympy.Symbol(name)
    assert QUARKS.operator(f"2 {name} T1.T3", symbols=name) == QUARKS.exchange({(1, 3): 2 * symbol})


def test_a_symbol_of_sympy_keeps_its_assumptions():
    real = sympy.Symbol("t", real=True)
    found = QUARKS.operator("t*T1.T2", symbols=[real])
    assert found.free_symbols == {real, Nc, TR}


def test_a_symbol_after_a_divisor_gets_the_note():
    with pytest.warns(MultipletsWarning, match="only the first factor divides"):
        assert QUARKS.operator("1/2 t", symbols="t") == sympy.eye(2) * t / 2


@pytest.mark.parametrize(
    ("text", "symbols", "words"),
    [
        ("t*T1.T3", None, '`symbols="t"`'),
        ("t*T1.T3 + t_2", "t", '`symbols="t,t_2"`'),
        ("β", "", '`symbols="β"`'),
        *(
            ("1", name, f"{name} cannot be a symbol")
            for name in ["f", "δ", "I", "N", "Nc", "CF", "T1", "I2R", "NR"]
        ),
        ("1", "2t", "cannot name a symbol"),
        ("1", [t + u], "cannot name a symbol"),
        ("1", 3, "cannot name a symbol"),
        ("1", "t1,t₁", "both read as t1"),
        ("2^t", "t", "exponent"),
        ("(t + T1(a))*T2(a)", "t", "added to a tensor"),
        ("1/(t - t)", "t", "zero"),
        ("t^(1/3)", "t", "half of one"),
        ("t/T1.T3", "t", "no divisor"),
        ("T1.T5", None, "no colored leg 5"),
        *(
            (text, None, r"T1\(a\)\*T2\(a\)")
            for text in ("T(1,a)*T(2,a)", "T(a,1)*T(a,2)", "T(1,a)*T(a,2)", "T(1).T(2)", "T1*T2")
        ),
    ],
)
def test_refusals(text, symbols, words):
    with pytest.raises(MultipletsError, match=words):
        QUARKS.operator(text, symbols=symbols)


def test_a_tensor_has_no_correlator():
    with pytest.raises(MultipletsError, match="use `operator`"):
        tensor("T1.T3")


LINE = "operator 'q qbar > q qbar' 't*T1.T3 + u*T1.T4' --symbols t,u --nc 3 --tr 1/2"


def test_the_command(cli, tmp_path):
    entries = document(cli, LINE)["entries"]
    assert entries[-1] == [1, 1, "-7*t/6 - u/3"]
    (tmp_path / "gamma.txt").write_text("# soft\nΓ = t*T1.T3\n  + u*T1.T4\n", "utf-16")
    from_file = LINE.replace("'t*T1.T3 + u*T1.T4'", "gamma.txt").replace("t,u", "t --symbols u")
    assert document(cli, from_file)["entries"] == entries
    assert "-7*t/6 - u/3" in cli(f"{LINE} --format csv").out
    for format in "text", "markdown":
        assert re.search(r"1/3`? ×.*-7/2\*t - u", cli(f"{LINE} --format {format}").out, re.S)
    assert re.search(r"-7/6\*t - \(?1/3\)?\*u", cli(f"{LINE} --format mathematica").out)
    assert r"-\frac{7}{2} t - u" in cli(f"{LINE} --format latex").out


@pytest.mark.parametrize("option", ["--float", "-o m.npy", "-o m.npz", "--format mtx"])
def test_floating_point_refuses_symbols(cli, tmp_path, option):
    status, out, err = cli(f"{LINE} {option}")
    assert status and not out and "write numbers in their place" in err
    assert not list(tmp_path.iterdir())


def test_correlators_with_no_symbols_load_no_sympy():
    line = ["operator", "q q > q q", "T1.T3 + T1.T4^2"]
    code = (
        f"import sys, multiplets.cli.main as m; sys.exit(m.run({line}) or 'sympy' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code], capture_output=True).returncode == 0


A, B = QUARKS.correlator(1, 3), QUARKS.correlator(1, 2)
POINT = {Nc: 3, TR: 1, t: 2, u: -5}
ATOMS = {
    "T1.T3": A,
    "T1.T2": B,
    "t": t,
    "1/(u+1)": 1 / (u + 1),
    "I": sympy.I,
    "Nc": Nc,
    "t^3": t**3,
}
PAIRS = st.recursive(
    st.sampled_from(
        [(k, np.array((sympy.eye(2) * x).subs(POINT), complex)) for k, x in ATOMS.items()]
    ),
    lambda inner: (
        st.builds(lambda a, b: (f"({a[0]} - {b[0]})", a[1] - b[1]), inner, inner)
        | st.builds(lambda a, b: (f"{a[0]}*{b[0]}", a[1] @ b[1]), inner, inner)
        | st.builds(lambda a: (f"({a[0]})^2", a[1] @ a[1]), inner)
    ),
    max_leaves=4,
)


@given(PAIRS)
def test_any_polynomial_is_that_of_the_matrices(pair):
    text, matrix = pair
    found = np.array(QUARKS.operator(text, symbols="t,u").subs(POINT), complex)
    np.testing.assert_allclose(found, matrix, atol=1e-9 * (1 + abs(matrix).max()))


WORDS = (
    "T1.T3 T2·T2 T1 . T1(a) T2(a) T(1,a) t β x ( ) ) + - * / ^ 2 0 -1 1/2 I CF sqrt( Tr(a,b) [ ; ="
)


@settings(max_examples=4 * settings().max_examples)
@given(
    st.lists(st.sampled_from([*WORDS.split(), " "]), max_size=8).map("".join),
    st.just("t,β") | st.text("tβT1_, \\é", max_size=4),
)
def test_any_text_gives_a_matrix_or_our_error(text, symbols):
    with warnings.catch_warnings(action="ignore"):
        try:
            found = QUARKS.operator(text, symbols=symbols)
        except MultipletsError as error:
            assert str(error)
        else:
            assert not found.has(sympy.nan, sympy.zoo)
