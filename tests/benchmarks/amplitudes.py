"""Color sums and correlations of many gluons at Nc = 3, beside the dense color matrix in BLAS.

Each case runs in a new process on all cores, and gives wall time and peak memory. Linux only.
The dense matrix of ten gluons takes 13 GB, and is left out where that does not fit.
"""

import resource
import time
from itertools import islice, permutations

import numpy as np
from six_j import afresh

from multiplets import basis
from multiplets.base.limits import available_memory

TARGETS = {10: "0.05 s", 11: "0.6 s", 12: "15 s, 8 GB"}


def timed(work, runs=1):
    """The median time, and the last result."""
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - start)
    return float(np.median(times)), result


def peak():
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1000


def gluons(n):
    return basis(f"g g > {n - 2}g", nc=3, exact=False)


def color_matrix(first_row, n):
    """Relabelling the gluons permutes rows and columns alike, so one row gives them all."""
    orderings = list(permutations(range(n - 2)))
    places = {ordering: k for k, ordering in enumerate(orderings)}
    relabelled = [
        np.array([places[tuple({a: a + 1, a + 1: a}.get(s, s) for s in o)] for o in orderings])
        for a in range(n - 3)
    ]
    matrix = np.empty((len(orderings),) * 2)
    matrix[0] = first_row
    for k in range(1, len(orderings)):
        table = next(table for table in relabelled if table[k] < k)
        matrix[k] = matrix[table[k], table]
    return matrix


def event(n):
    set_up, F = timed(lambda: gluons(n).orderings("adjoint"))
    parts = np.random.default_rng(0).normal(size=(2, F.shape[1]))
    amplitudes = parts[0] + 1j * parts[1]
    seconds, square = timed(lambda: np.linalg.norm(F @ amplitudes) ** 2, 15 if n < 12 else 1)
    memory, dense = peak(), ""
    if 10 * F.shape[1] ** 2 < available_memory():
        matrix = color_matrix((F.H @ (F @ np.eye(1, F.shape[1])[0])).real, n)
        peer, expected = timed(lambda: np.vdot(parts, parts @ matrix), 5)
        assert abs(square / expected - 1) < 1e-10
        dense = f"{peer:.4f}"
    return f"| {n} | {F.shape[1]:,} | {set_up:.2f} | {seconds:.4f} | {memory} | {dense} |"


def chain():
    """The slowest of some orderings, once the local operators are made."""
    found = gluons(10)
    chains = list(islice(found.orderings("adjoint").structures(), 0, None, 2003))
    found.expand(chains)
    return max(timed(lambda text=text: found.expand(text), 3)[0] for text in chains), peak()


def correlations(n):
    def work():
        found = basis(f"{n // 2}g > {n - n // 2}g", nc=3, exact=False)
        return found.correlations(found.expand(f"Tr({','.join(map(str, range(1, n + 1)))})"))

    seconds, values = timed(work)
    assert abs(values.sum(0)).max() < 1e-10 * values[0, 0]
    return seconds, peak()


def main():
    print("| Gluons | Orderings | Set-up | One event | MB | Dense matrix | Target |")
    print("|--:|--:|--:|--:|--:|--:|---|")
    for n in range(8, 13):
        print(afresh(event, n), TARGETS.get(n, ""), "|", flush=True)
    print("\n| Case | Seconds | MB | Target |\n|---|--:|--:|---|")
    for name, work, target in [
        ("10 gluons: one chain of f", [chain], "0.05 s"),
        ("12 gluons: one trace and all correlations", [correlations, 12], "10 s, 1.5 GB"),
        ("13 gluons: the same", [correlations, 13], "120 s, 6 GB"),
    ]:
        seconds, memory = afresh(*work)
        print(f"| {name} | {seconds:.3f} | {memory} | {target} |", flush=True)


if __name__ == "__main__":
    main()
