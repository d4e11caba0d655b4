"""Soft anomalous dimensions: exact ones beside plain SymPy, and small ones in floating point.

    python tests/benchmarks/soft_matrices.py [--other OTHER/src] [--timeout 60]

Each time is in CPU seconds, from a new process, and begins after the operator has been made. SymPy
gets the same matrices as plain ones, and does not simplify its results. Both results are compared
at a point. `--other` is the source of another version, whose `exchange` is then timed too.
"""

import argparse
import sys

from exact_speed import python_with, run_script

START = """
import time, numpy as np, sympy
from itertools import combinations
from multiplets import *
s, t, u, v = sympy.symbols("s t u v")
b, traces = basis({process!r}), trace_basis({process!r})
O = b.operator({operator!r}, symbols="s,t,u,v")
P, C = sympy.Matrix(O), sympy.Matrix(b.expand(traces))
start = time.process_time()
found = {work}
seconds = time.process_time() - start
point = {{Nc: 7, TR: 1, s: 1, t: 2, u: -3, v: 4, sympy.Symbol("lambda"): 5}}
print(seconds, f"{{abs(complex(sympy.N(({digest}).xreplace(point)))):.6g}}")
"""
EXCHANGE = """
import time, numpy as np, scipy.sparse.linalg
from itertools import combinations
from multiplets import basis
b, pairs = basis({process!r}, 3, exact=False), list(combinations(range(1, {legs} + 1), 2))
weights = np.random.default_rng(0).normal(size=(1000, len(pairs), 2)) @ [1, 1j]
start = time.process_time()
total = sum(b.exchange(dict(zip(pairs, own))).toarray() for own in weights.tolist())
print(time.process_time() - start, f"{{abs(total).sum():.6g}}")
"""
TWO_SYMBOLS = "t*T1.T3 + u*T1.T4"
ENTRY, TRACE = "found[-1, -1]", "found.trace()"
STRUCTURES = ["g g > g g", "g g > g g g", "g g > t t~ g g"]
POLYNOMIALS = ["q g > q g", "g g > g g", "g g > t t~ g", "g g > t t~ t t~"]


def cases():
    """The name, the process, the operator, our call, SymPy's, and a value that they share."""
    for process in STRUCTURES:
        yield "⟨c|T1·T3|c⟩", process, "T1.T3", "b.color_matrix(traces, O)", "C.T * P * C", ENTRY
        yield (
            "Γ of T1·T3",
            process,
            "T1.T3",
            "b.in_structures(O, traces)",
            "C.LUsolve(P * C)",
            TRACE,
        )
    yield "Γ, two symbols", STRUCTURES[-1], TWO_SYMBOLS, "b.in_structures(O, traces)", None, TRACE
    for process in POLYNOMIALS:
        yield "charpoly", process, TWO_SYMBOLS, "O.charpoly()", "P.charpoly()", "found.as_expr()"
    four = "t*T1.T3 + u*T2.T5 + s*T4.T5 + v*T1.T2"
    yield "charpoly, four symbols", POLYNOMIALS[2], four, "O.charpoly()", None, "found.as_expr()"
    for process in [*POLYNOMIALS, "4q > 4q", "g g > g g g"]:
        yield "eigenvals", process, TWO_SYMBOLS, "O.eigenvals(False)", None, "sympy.S(len(found))"
    yield (
        "eigenvals of T1·T3",
        STRUCTURES[-1],
        "T1.T3",
        "O.eigenvals()",
        None,
        "sympy.S(len(found))",
    )


def row(name, ours, theirs):
    assert not theirs or theirs.note or ours.note or ours.output == theirs.output, name
    ratio = theirs and f"{theirs.note} {theirs.seconds / ours.seconds:.0f}".strip()
    print(
        f"| {name} | {ours} | {theirs or ''} | {ratio or ''} |".replace("|c⟩", r"\|c⟩").replace(
            "⟨c|", r"⟨c\|"
        ),
        flush=True,
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--other", help="the source directory of another version")
    parser.add_argument("--timeout", type=int, default=60, help="CPU seconds for each run")
    options = parser.parse_args()

    def timed(script, python=(sys.executable,)):
        return run_script(python, script, options.timeout)

    print("| Case | Ours | Other version | Ratio |\n|---|--:|--:|--:|")
    for process, legs in ("q g > q g", 4), ("g g > t t~ g", 5), ("g g > 4g", 6), ("4q > 4q g", 9):
        script = EXCHANGE.format(process=process, legs=legs)
        other = options.other and timed(script, python_with(options.other))
        row(f"1,000 exchanges, `{process}`", timed(script), other)
    print("\n| Case | Ours | SymPy | Ratio |\n|---|--:|--:|--:|")
    for name, process, operator, *works, digest in cases():
        ours, theirs = (
            work
            and timed(START.format(process=process, operator=operator, work=work, digest=digest))
            for work in works
        )
        row(f"{name}, `{process}`", ours, theirs)


if __name__ == "__main__":
    main()
