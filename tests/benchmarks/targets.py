"""Whole processes on one core, against their targets. Linux only.

Short cases give the median of five runs. Words on the command line pick cases by name.
"""

import os
import shlex
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path


def command(line):
    return [sys.executable, "-m", "multiplets", *shlex.split(line)]


def python(code):
    return [
        sys.executable,
        "-c",
        f"from itertools import combinations\nfrom multiplets import *\n{code}",
    ]


def gluons(n):
    """Set up, expand one trace, apply every correlator, and check color conservation."""
    return python(
        f"b = basis('{n // 2}g > {n - n // 2}g', nc=3, exact=False)\n"
        f"v = b.expand('Tr({','.join(map(str, range(1, n + 1)))})')\n"
        f"total = sum(b.correlator(i, j) @ v for i, j in combinations(range(1, {n + 1}), 2))\n"
        f"assert abs(total + 1.5 * {n} * v).max() < 1e-10"
    )


def all_correlators(arguments, n, then=""):
    legs = f"combinations(range(1, {n + 1}), 2)"
    return f"b = basis({arguments}); [b.correlator(i, j){then} for i, j in {legs}]"


def after_imports(code):
    """Time the calculation alone."""
    return python(
        "import time, scipy.sparse.linalg\nstart = time.perf_counter()\n"
        f"{code}\nopen('seconds', 'w').write(str(time.perf_counter() - start))"
    )


def written(line):
    return command(f"{line} --output out.json")


FIVE = [
    "8s,8s,8s,8s",
    "10,c21c21,c22c22,c32c32",
    "27,c21c21,c211c211,c211c211v4",
    "10,c21c21,c211c31,c211c31v4",
]
SEVEN = all_correlators("'3g > 4g', nc=3, exact=False", 7, ".tocsr()")
CASES = {
    '`count "5g > 5g" --nc 3`': (command("count '5g > 5g' --nc 3"), "0.3 s"),
    '`count "500g > 500g" --nc 3`': (command("count '500g > 500g' --nc 3"), "5 s"),
    '`count "500g > 500g"`': (command("count '500g > 500g'"), "5 s"),
    '`count "1000g > 1000g" --nc 3`': (command("count '1000g > 1000g' --nc 3"), ""),
    "`count 1000g --nc 3`": (command("count 1000g --nc 3"), "5 s"),
    "`count 10000g --nc 3`": (command("count 10000g --nc 3"), ""),
    "`count 10000g`": (command("count 10000g"), ""),
    "adjoint^16 at general Nc, every object made": (
        python("dict(decompose('g^16').items())"),
        "2 s",
    ),
    "`projectors g^3`": (command("projectors g^3"), "2 s"),
    "`projectors g^4` as JSON": (written("projectors g^4"), "20 s, 2 GB"),
    **{
        f"`projectors g^5 --only {k}`": (written(f"projectors g^5 --only {k}"), "120 s, 6 GB")
        for k in FIVE
    },
    "the six-gluon basis as JSON": (written("basis 3g to 3g"), "5 s"),
    "the seven-gluon basis as JSON": (written("basis 3g to 4g"), "60 s"),
    "10 gluons: one expansion and 45 correlators": (gluons(10), "3 s"),
    "11 gluons: one expansion and 55 correlators": (gluons(11), "20 s, 3 GB"),
    "12 gluons: one expansion and 66 correlators": (gluons(12), "12 GB"),
    "7 gluons: 21 correlators as sparse matrices": (after_imports(SEVEN), "1 s"),
    "7 gluons: the same, with Python's start and imports": (python(SEVEN), ""),
    "6 gluons: 15 correlators, exact at general Nc": (
        python(all_correlators("'3g > 3g'", 6)),
        "6 s",
    ),
}


def measure(arguments):
    """Seconds of wall time, and megabytes at the peak."""
    with tempfile.TemporaryDirectory() as directory:
        start = time.perf_counter()
        process = subprocess.Popen(
            arguments, cwd=directory, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
        )
        _, status, usage = os.wait4(process.pid, 0)
        assert status == 0, arguments
        seconds, own = time.perf_counter() - start, Path(directory, "seconds")
        return float(own.read_text()) if own.exists() else seconds, usage.ru_maxrss / 1000


def use_one_core():
    os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])


def main():
    use_one_core()
    print("| Case | Seconds | MB | Target |\n|---|--:|--:|---|")
    for name, (arguments, target) in CASES.items():
        if all(word in name for word in sys.argv[1:]):
            runs = [measure(arguments)]
            runs += [measure(arguments) for _ in range(4 if runs[0][0] < 4 else 0)]
            seconds, size = map(statistics.median, zip(*runs))
            print(f"| {name} | {seconds:.2f} | {size:.0f} | {target} |", flush=True)


if __name__ == "__main__":
    main()
