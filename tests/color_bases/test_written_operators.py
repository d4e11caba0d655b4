"""Operators as people write them: functions, π, and sums of charges."""

import re
import warnings

import numpy as np
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from multiplets import TR, MultipletsError, MultipletsWarning, Nc, basis

s, t, u, T, U = sympy.symbols("s t u T U")
QUARKS = basis("q qbar > q qbar", 3, tr="1/2")
FLOATS = basis("q qbar > q qbar", 3, exact=False)
FUNCTIONS = ["log", "ln", "exp", "sin", "cos", "tan", "sinh", "cosh", "tanh", "coth"]
SMALL = st.fractions(-3, 3, max_denominator=20).filter(bool)


def weighted(weight):
    return QUARKS.exchange({(1, 3): weight})


@pytest.mark.parametrize("name", FUNCTIONS)
@settings(max_examples=10)
@given(SMALL, SMALL)
def test_each_function_is_sympys(name, x, y):
    value = complex(getattr(sympy, name)(sympy.Rational(x / y)))
    expected = value * FLOATS.correlator(1, 3).toarray()
    symbolic = QUARKS.operator(f"{name}(s/t)*T1.T3", symbols="s,t").subs({s: x, t: y})
    floating = FLOATS.operator(f"{name}(({x})/({y}))*T1.T3").toarray()
    np.testing.assert_allclose(np.array(symbolic, complex), expected, rtol=1e-11)
    np.testing.assert_allclose(floating, expected, rtol=1e-11)


@pytest.mark.parametrize(
    ("text", "symbols", "weight"),
    [
        ("log(s/t)", "s,t,log", sympy.log(s / t)),
        ("Log[-s/t]^2 Pi", "s,t", sympy.log(-s / t) ** 2 * sympy.pi),
        ("(ln (s+t) - iπ)", "s,t", sympy.log(s + t) - sympy.I * sympy.pi),
        ("exp(-2 sqrt(s) log(1 + t^-2))", "s,t", sympy.exp(-2 * s**0.5 * sympy.log(1 + t**-2))),
        ("1/cosh(CF t)", "t", 1 / sympy.cosh(4 * t / 3)),
        ("cos(pi/3)", None, sympy.S.Half),
        ("pi", "pi", sympy.Symbol("pi")),
        ("log", "log", sympy.Symbol("log")),
    ],
)
def test_weights(text, symbols, weight):
    found = QUARKS.operator(f"{text}*T1.T3", symbols=symbols)
    assert found == weighted(sympy.nsimplify(weight, rational=True))


def test_a_symbol_called_t_beside_the_generator():
    found = QUARKS.operator("T*T1.T3 + U*T(a,i,j)*T(a,j,i) + T (T1.T4)", symbols="T,U")
    assert found == QUARKS.exchange({(1, 3): T, (1, 4): T, (1, 1): 3 * U})


def test_a_symbol_that_looks_like_a_function_gets_a_note():
    with pytest.warns(MultipletsWarning, match=r"read as L\*\("):
        found = QUARKS.operator("L(s/t)*T1.T3", symbols="L,s,t")
    assert found == weighted(sympy.Symbol("L") * s / t)
    with warnings.catch_warnings(action="error"):
        assert QUARKS.operator("t(T1.T3) + t (s + 1) T1.T3", symbols="s,t") == weighted(
            t * s + 2 * t
        )


@pytest.mark.parametrize("process", ["q g > q g", "g g > g g", "q qbar > q qbar g"])
def test_sums_of_charges(process):
    b = basis(process)
    written = {
        "(T1+T3)^2": "T1.T1 + 2*T1.T3 + T3.T3",
        "(T1+T2).(T3-T4)": "T1.T3 - T1.T4 + T2.T3 - T2.T4",
        "T_1·(t T2 + T4/2)": "t*T1.T2 + T1.T4/2",
        "T2^2 (T1+T3)²(T1+T2)^2": "T2.T2*(T1.T1 + 2*T1.T3 + T3.T3)*(T1.T1 + 2*T1.T2 + T2.T2)",
        "(T1-T4)^4": "(T1.T1 - 2*T1.T4 + T4.T4)^2",
    }
    for short, long in written.items():
        assert b.operator(short, symbols="t") == b.operator(long, symbols="t"), short


def test_the_square_of_a_channel_is_its_casimir():
    b = basis("q qbar > q qbar", couple="(1 3)(2 4)")
    assert b.operator("(T1+T3)^2") == sympy.diag(0, 2 * TR * Nc)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        *((x, "dot or a square") for x in ["T1+T2", "(T1+T3)^3", "(T1*T2)^2", "(T1+T2)(T3+T4)"]),
        ("(T1+T3)^-2", "no divisor"),
        ("(T1+1)^2", "Cannot add a number"),
        ("exp(t*T1.T3)", "expm"),
        ("log(t-t)", "no finite value"),
        ("log^2(t)", r"log\(x\)\^2"),
    ],
)
def test_refusals(text, words):
    with pytest.raises(MultipletsError, match=words):
        QUARKS.operator(text, symbols="t")


@pytest.mark.parametrize("text", ["log(t)", "exp(1000)"])
def test_floating_point_refuses_what_it_cannot_hold(text):
    with pytest.raises(MultipletsError, match="no floating-point number"):
        FLOATS.operator(text, symbols="t")


def following_advice(text):
    """Do as each error says, until there is a result."""
    symbols = ""
    for _ in range(8):
        try:
            return QUARKS.operator(text, symbols=symbols)
        except MultipletsError as error:
            message = str(error)
        if found := re.search(r'`symbols="(.*)"`', message):
            symbols = found[1]
        elif found := re.search(r"For a product, write (\w+)\*", message):
            text = re.sub(rf"\b{found[1]} ?\(", f"{found[1]}*(", text)
        else:
            old, new = re.match(r"(\w+) cannot be a symbol.* such as (\w+)\.", message).groups()
            text = re.sub(rf"\b{old}\b", new, text)
    raise AssertionError(message)


@pytest.mark.parametrize(
    ("text", "weight"),
    [
        ("log(s/t)*T1.T3", sympy.log(s / t)),
        ("(ln(-u/s) - i*pi)*T1.T3", sympy.log(-u / s) - sympy.I * sympy.pi),
        ("u(T1.T3 + T*T1.T3)", u + u * T),
        ("d*T1.T3", sympy.Symbol("xd")),
        ("a_name_of_more_than_twenty_letters T1.T3", "a_name_of_more_than_twenty_letters"),
    ],
)
def test_advice_about_symbols_leads_to_what_was_meant(text, weight):
    weight = sympy.Symbol(weight) if isinstance(weight, str) else weight
    assert following_advice(text) == weighted(weight)


def test_a_function_is_never_to_be_declared():
    with pytest.raises(MultipletsError, match="Unknown function 'Li2'") as error:
        QUARKS.operator("Li2(t)*T1.T3", symbols="t")
    assert "symbols=" not in str(error.value)
