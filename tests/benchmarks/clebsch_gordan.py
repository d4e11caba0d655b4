"""Clebsch–Gordan coefficients beside racah-py, which needs Python 3.12: pip install racah-py.

The gauges differ, so it is each total's projector C Cᵀ that is compared, on a random vector. Each
case runs in a new process, with empty caches, and the times are CPU seconds after the imports. The
exit status is 1 if a target is missed.
"""

import multiprocessing
import resource
import sys
import time
from concurrent.futures import ProcessPoolExecutor

import numpy as np

from multiplets import Multiplet, basis, clebsch_gordan, generators

PRODUCTS = [
    ("27", "27", 3, None),
    ("64", "64", 3, None),
    ("(5,5)", "(5,5)", 3, "(5,5)"),
    ("84", "84", 4, None),
    ("24", "75", 5, None),
    ("70", "70bar", 6, None),
    ("63", "63", 8, None),
]
OTHERS = {
    "generators of (30,30), 29,791 states, floats": (
        lambda: list(generators("(30,30)", exact=False)),
        2,
    ),
    "generators of (1,3,2,1), 31,185 states, floats": (
        lambda: list(generators("(1,3,2,1)", exact=False)),
        2,
    ),
    "all singlets of 3 3bar 8 8 6 6bar, exact": (lambda: singlets("3 3bar 8 8 6 6bar"), 3),
    "spin 20 ⊗ spin 20, exact": (
        lambda: [x.entries() for x in clebsch_gordan(41, 41, 2).values()],
        None,
    ),
}


def singlets(process):
    b = basis(process, nc=3)
    return [b.in_states(k).entries() for k in range(len(b))]


def load_imports():
    for exact in True, False:
        clebsch_gordan("q", "q", 7, exact=exact)["c2c0"].matrix()


def probe(size):
    return np.random.default_rng(1).normal(size=size)


def ours(a, b, nc, total, exact):
    """The seconds to build all coefficients, those with their conversion, and the megabytes."""
    load_imports()
    start = time.process_time()
    C = clebsch_gordan(a, b, nc, exact=exact)
    found = [C[one] for one in ([total] if total else C)]
    built = time.process_time() - start
    for one in found:
        one.entries() if exact else [one.matrix(v + 1) for v in range(one.shape[0])]
    seconds = time.process_time() - start
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    projected = {x.total.dynkin(): projection(x.to_numpy().transpose(1, 2, 3, 0)) for x in found}
    return seconds, built, megabytes, projected


def projection(array):
    """C Cᵀ x, from C[a, b, total, vertex]."""
    matrix = array.reshape(array.shape[0] * array.shape[1], -1)
    return (matrix @ (probe(len(matrix)) @ matrix)).reshape(array.shape[:2])


def theirs(a, b, nc, total):
    import racah

    first, second = (racah.Irrep(list(Multiplet.parse(x, nc).dynkin())) for x in (a, b))
    totals = [c for c, _ in racah.fusion(first, second)]
    if total:
        totals = [racah.Irrep(list(Multiplet.parse(total, nc).dynkin()))]
    seconds, projected = 0, {}
    for c in totals:
        start = time.process_time()
        array = racah.clebsch_gordan(first, second, c)
        seconds += time.process_time() - start
        projected[tuple(c.dynkin)] = projection(array[::-1, ::-1])  # its states are in rising order
    return seconds, projected


def other(name):
    load_imports()
    start = time.process_time()
    OTHERS[name][0]()
    return time.process_time() - start


def afresh(function, *arguments):
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(function, *arguments).result()


def best(times, *call):
    return min((afresh(*call) for _ in range(times)), key=lambda result: result[0])


def main():
    missed = []
    print("| Product | racah-py | Floats | Ratio | MB | Exact | With SymPy values |")
    print("|---|--:|--:|--:|--:|--:|--:|")
    for case in PRODUCTS:
        peer, expected = best(1 if case[3] else 2, theirs, *case)
        floats, _, megabytes, rounded = best(3, ours, *case, False)
        converted, built, _, exact = best(1, ours, *case, True)
        for found in rounded, exact:
            assert found.keys() == expected.keys()
            assert max(abs(found[key] - expected[key]).max() for key in found) < 1e-8
        name = "SU({2}), {0} × {1}".format(*case) + (f" → {case[3]}" if case[3] else "")
        print(
            f"| {name} | {peer:.2f} | {floats:.3f} | {peer / floats:.0f} | {megabytes:.0f} "
            f"| {built:.2f} | {converted:.2f} |"
        )
        missed += [name] * (peer < 5 * floats or megabytes > 500 or converted > peer)
    print("\n| Case | Seconds |\n|---|--:|")
    for name, (_, target) in OTHERS.items():
        seconds = afresh(other, name)
        print(f"| {name} | {seconds:.2f} |")
        missed += [name] * bool(target and seconds > target)
    sys.exit(f"Missed: {'; '.join(missed)}" if missed else 0)


if __name__ == "__main__":
    main()
