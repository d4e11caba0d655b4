"""Floating 6j matrices beside racah-py, which needs Python 3.12: pip install racah-py.

The gauges differ, so it is each block's sum of squares that is compared. Each case runs in a new
process, with empty caches, and the times are CPU seconds after the imports.
"""

import multiprocessing
import time
from concurrent.futures import ProcessPoolExecutor

import numpy as np

from multiplets import Multiplet, recouple

CASES = [
    ("27 27 27 27", 3),
    ("64 64 64 64", 3),
    ("84 84 84 84", 4),
    ("35 35 35 35", 6),
    ("3 8 6 10", 3),
    ("8 10 27 35", 3),
    ("27 35 64 35bar", 3),
    ("15 45 84 175", 4),
    ("10 24 75 40", 5),
]


def ours(names, nc):
    recouple("q", "q", "1", "6", 3, exact=False)  # it loads what is imported lazily

    start = time.process_time()
    F = recouple(*names.split(), nc, exact=False)
    matrix = F.matrix
    seconds, sums = time.process_time() - start, {}
    for (i, j), value in np.ndenumerate(matrix):
        key = F.columns[j].multiplet.dynkin(), F.rows[i].multiplet.dynkin()
        sums[key] = sums.get(key, 0) + value**2
    return seconds, len(F.rows), sums


def theirs(names, nc, blocks):
    from racah import Irrep, f_symbol

    outer = [Irrep(list(Multiplet.parse(name, nc).dynkin())) for name in names.split()]
    start = time.process_time()
    found = {key: f_symbol(*outer, *(Irrep(list(m)) for m in key)) for key in blocks}
    return time.process_time() - start, {key: np.sum(np.square(x)) for key, x in found.items()}


def afresh(function, *arguments):
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(function, *arguments).result()


def main():
    print("| a, b, c and their total | Size | Ours | racah-py | Ratio |\n|---|--:|--:|--:|--:|")
    for names, nc in CASES:
        seconds, size, sums = min((afresh(ours, names, nc) for _ in range(3)), key=lambda x: x[0])
        peer, expected = min(
            (afresh(theirs, names, nc, list(sums)) for _ in range(3 if size < 40 else 1)),
            key=lambda x: x[0],
        )
        assert max(abs(sums[key] - expected[key]) for key in sums) < 1e-9
        print(f"| SU({nc}), {names} | {size} | {seconds:.3f} | {peer:.2f} | {peer / seconds:.0f} |")


if __name__ == "__main__":
    main()
