"""A matrix with symbols, as people get it, reads back to the matrix."""

import re

import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from multiplets import TR, Nc, basis, export

t, u = sympy.symbols("t u")
POINT = {"Nc": 7, "TR": 0.4, "CA": 5.6, "CF": 0.4 * 48 / 7, "t": 0.3, "u": 1.9}
WEIGHTS = ["t", "-u", "2*t", "log(t/u)", "I*pi", "1/(t + u)", "sqrt(2)*Nc*t", "1", "(t - u)^2"]
TERMS = st.tuples(st.sampled_from(WEIGHTS), st.sampled_from(["T1.T2", "T1.T3", "T1.T4^2", "1"]))


def value(text, **more):
    point = {name: sympy.sympify(x) for name, x in POINT.items()}
    return sympy.parse_expr(text, point | more).evalf()


def read_back(markdown):
    """The one table, or the sum of the tables."""
    tables, factor = [], 1
    for paragraph in markdown.split("\n\n"):
        if paragraph.endswith("×"):
            factor = value(paragraph.strip("` ×"))
        elif paragraph.startswith("|"):
            rows = [line.split("|")[2:-1] for line in paragraph.splitlines()[2:]]
            tables.append(factor * sympy.Matrix([[value(x.strip("` ")) for x in r] for r in rows]))
            factor = 1
    if total := re.search(" is `(.*)`", markdown):
        return value(total[1], **{f"M{k}": table for k, table in enumerate(tables, 1)})
    [table] = tables
    return table


@given(
    st.sampled_from(["q q > q q", "q g > q g"]),
    st.lists(TERMS, min_size=1, max_size=3),
    st.sampled_from([40, 130, 1000]),
    st.booleans(),
)
def test_what_is_printed_is_the_matrix(process, terms, width, casimirs):
    text = "u*T2.T3 + " + " + ".join(f"({weight})*{charges}" for weight, charges in terms)
    matrix = basis(process).operator(text, symbols="t,u")
    if matrix.free_symbols & {t, u}:
        printed = export(matrix, "markdown", width=width, casimirs=casimirs)
        expected = matrix.subs({Nc: 7, TR: 0.4, t: 0.3, u: 1.9})
        found = np.array(read_back(printed), complex)
        np.testing.assert_allclose(found, np.array(expected, complex), atol=1e-9)


def test_one_matrix_where_it_fits_and_else_a_sum(cli):
    line = "operator 'q g > q g' '(log(t) + I*pi)*T1.T3 + u*T1.T4' --symbols t,u"
    assert "u*M1 + (log(t) + I*pi)*M2" in cli(line).out
    one = cli("operator 'q qbar > q qbar' 't*T1.T3 + u*T1.T4' --symbols t,u").out
    assert "M1" not in one and one.count("-sqrt(Nc**2 - 1)*(t - u)") == 2


@pytest.mark.parametrize("process", ["q g > q g", "g g > g g"])
@pytest.mark.parametrize("more", ["", "--casimirs"])
def test_the_matrices_of_two_to_two_are_typeset_as_matrices(cli, process, more):
    line = f"operator '{process}' 't*T1.T3 + u*T1.T4' --symbols t,u --format latex {more}"
    assert "row vector" not in cli(line).out and "{l|c" in cli(line).out
    assert "row vector" in cli(f"{line} --style list").out
