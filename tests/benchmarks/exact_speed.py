"""Exact results beside another version of this package, and SU(2) beside SymPy.

    python tests/benchmarks/exact_speed.py OTHER/bin/python
    python tests/benchmarks/exact_speed.py OTHER/bin/python --cases "64 64" "sample 3" --timeout 60

Each case runs in a new process, and the times are CPU seconds. Those of a command include its
start-up, and the others begin after the imports. The sample is seeded. Its multiplets are unequal,
since equal ones share most of their vertices and are far quicker, and each of its matrices must be
the same in both versions. The whole run takes about a quarter of an hour.
"""

import argparse
import os
import random
import resource
import shlex
import subprocess
import sys
from functools import partial
from statistics import median
from typing import NamedTuple

from multiplets import Multiplet

COMMANDS = [
    "recouple 64 64 64 64 --nc 3",
    'correlator "64 64 > 64 64" 1 3 --nc 3',
    "recouple 27 27 27 27",
    "recouple 10 27 35bar 10",
    "recouple 27 35 35bar 27",
    'correlator "g g > 5g" 1 5',
    'transform "g g g > g g g" --couple "(1 4)(2 5)(3 6)"',
    'product "(100,100) (100,100)"',
    "recouple 64 64 64 64 --nc 3 --float",
]
SPINS = [5, 10, 20, 50]
MOST_BOXES = {3: 6, 4: 5, None: 4}
"""For each Nc of the sample, the boxes of its largest multiplets."""

RECOUPLE = """
import hashlib, time
from multiplets import export, no_limits, recouple
recouple("q", "q", "1", "6", 3).matrix
start = time.process_time()
with no_limits():
    F = recouple(*{arguments})
F.matrix
print(time.process_time() - start, hashlib.sha1(export(F, "csv").encode()).hexdigest())
"""
WIGNER = """
import time
from sympy.physics.wigner import wigner_6j
wigner_6j(1, 1, 1, 1, 1, 1)
j, start = {spin}, time.process_time()
[wigner_6j(j, j, x, j, j, y) for x in range(2 * j + 1) for y in range(2 * j + 1)]
print(time.process_time() - start, "-")
"""


class Run(NamedTuple):
    """`note` is "over" if the time ran out, and "failed" for a refusal or an error."""

    seconds: float
    megabytes: int
    output: str
    note: str

    def __str__(self):
        return self.note if self.note == "failed" else f"{self.note} {self.seconds:.2f}".strip()


def python_with(source):
    """The command for this Python, with the package taken from another directory."""
    return ["env", f"PYTHONPATH={source}", sys.executable]


def run(python, arguments, timeout):
    process = subprocess.Popen(
        [*python, *arguments],
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        text=True,
        preexec_fn=partial(resource.setrlimit, resource.RLIMIT_CPU, (timeout, timeout)),
    )
    output = process.stdout.read()
    _, status, usage = os.wait4(process.pid, 0)
    seconds = usage.ru_utime + usage.ru_stime
    note = "" if status == 0 else "over" if seconds > 0.9 * timeout - 1 else "failed"
    return Run(seconds, usage.ru_maxrss // 1024, output, note)


def best(python, arguments, timeout):
    """The best of three runs, or one run where that takes over ten seconds."""
    first = run(python, arguments, timeout)
    return min([first, *(run(python, arguments, timeout) for _ in range(2) if first.seconds < 10)])


def run_script(python, script, timeout):
    """For a script that prints its own time, and a digest of its result."""
    found = run(python, ["-c", script], timeout)
    if found.note:
        return found
    seconds, digest = found.output.split()
    return found._replace(seconds=float(seconds), output=digest)


def row(name, theirs, ours):
    ratio = f"{theirs.note} {theirs.seconds / ours.seconds:.1f}".strip()
    ratio = "" if ours.note or theirs.note == "failed" else ratio
    memory = f"{theirs.megabytes} | {ours.megabytes}"
    print(f"| {name} | {theirs} | {ours} | {ratio} | {memory} |", flush=True)


def sample(nc, size):
    """Three different multiplets, and one of the totals that they hold most often."""
    pool, most = {Multiplet(nc=nc)}, MOST_BOXES[nc]
    ends = [Multiplet.parse(end, nc) for end in ("q", "qbar")]
    for _ in range(most):
        pool |= {m for old in pool for end in ends for m in old * end}
    pool = [m for m in sorted(pool, key=str) if sum(map(sum, m.pair)) >= most - 1]
    generator = random.Random(1)
    for _ in range(size):
        a, b, c = generator.sample(pool, 3)
        whole = a * b * c
        total = generator.choice(sorted(whole, key=whole.get)[-5:])
        yield (*(m.label for m in (a, b, c, total)), nc)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("other", help="the Python in which the other version is installed")
    parser.add_argument("--cases", nargs="+", default=[""], help="words in the cases' names")
    parser.add_argument("--timeout", type=int, default=300, help="CPU seconds for each run")
    parser.add_argument("--size", type=int, default=9, help="6j matrices at each Nc of the sample")
    options = parser.parse_args()
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # or a checkout is compiled in every run
    run([sys.executable], ["-m", "multiplets", "recouple", "q", "q", "q", "c21c0"], 60)
    both, timeout = ([options.other, "-I"], [sys.executable]), options.timeout

    def chosen(name):
        return any(word in name for word in options.cases)

    print("| Case | Other | Ours | Ratio | Other, MB | Ours, MB |\n|---|--:|--:|--:|--:|--:|")
    for command in filter(chosen, COMMANDS):
        arguments = ["-m", "multiplets", *shlex.split(command)]
        row(f"`{command}`", *(best(python, arguments, timeout) for python in both))
    for spin in SPINS:
        if chosen(name := f"SU(2), spin {spin}, beside SymPy"):
            arguments = (2 * spin + 1,) * 4 + (2,)
            scripts = WIGNER.format(spin=spin), RECOUPLE.format(arguments=arguments)
            row(name, *(run_script([sys.executable], script, timeout) for script in scripts))
    for nc in MOST_BOXES:
        if chosen(name := f"sample {nc or 'general'}"):
            runs = {}
            for case in sample(nc, options.size):
                script = RECOUPLE.format(arguments=case)
                theirs, ours = runs[case] = [run_script(one, script, timeout) for one in both]
                assert not ours.note and (theirs.note or theirs.output == ours.output), case
            sides = [[pair[k].seconds for pair in runs.values()] for k in (0, 1)]
            theirs, ours = map(median, sides)
            print(f"| {name}, median | {theirs:.2f} | {ours:.2f} | {theirs / ours:.1f} | | |")
            slowest = max(runs, key=lambda case: runs[case][1].seconds)
            least = min(runs, key=lambda case: runs[case][0].seconds / runs[case][1].seconds)
            row(f"{name}, slowest: {' '.join(slowest[:4])}", *runs[slowest])
            row(f"{name}, least gain: {' '.join(least[:4])}", *runs[least])


if __name__ == "__main__":
    main()
