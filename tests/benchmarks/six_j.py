"""Floating 6j matrices beside racah-py, which needs Python 3.12: pip install racah-py.

The gauges differ, so it is each block's sum of squares that is compared. Each case runs in a new
process, with empty caches, and the times are CPU seconds after the imports.
"""

import multiprocessing
import time
from concurrent.futures import ProcessPoolExecutor

import numpy as np

from multiplets import Multiplet, recouple

CASES = [("27", 3), ("64", 3), ("84", 4), ("35", 6)]


def ours(name, nc):
    recouple("q", "q", "1", "6", 3, exact=False)  # it loads what is imported lazily

    start = time.process_time()
    F = recouple(name, name, name, name, nc, exact=False)
    matrix = F.matrix
    seconds, sums = time.process_time() - start, {}
    for (i, j), value in np.ndenumerate(matrix):
        key = F.columns[j].multiplet.dynkin(), F.rows[i].multiplet.dynkin()
        sums[key] = sums.get(key, 0) + value**2
    return seconds, len(F.rows), sums


def theirs(name, nc, blocks):
    from racah import Irrep, f_symbol

    a = Irrep(list(Multiplet.parse(name, nc).dynkin()))
    start = time.process_time()
    found = {key: f_symbol(a, a, a, a, *(Irrep(list(m)) for m in key)) for key in blocks}
    return time.process_time() - start, {key: np.sum(np.square(x)) for key, x in found.items()}


def afresh(function, *arguments):
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(function, *arguments).result()


def main():
    print("| (a a a → a) | Size | Ours | racah-py | Ratio |\n|---|--:|--:|--:|--:|")
    for name, nc in CASES:
        seconds, size, sums = min((afresh(ours, name, nc) for _ in range(3)), key=lambda x: x[0])
        peer, expected = min(
            (afresh(theirs, name, nc, list(sums)) for _ in range(3 if size < 40 else 1)),
            key=lambda x: x[0],
        )
        assert max(abs(sums[key] - expected[key]) for key in sums) < 1e-9
        print(f"| SU({nc}), {name} | {size} | {seconds:.3f} | {peer:.2f} | {peer / seconds:.0f} |")


if __name__ == "__main__":
    main()
