"""Products beside lrcalc (pip install lrcalc) and LiE (apt-get install lie), in one run.

Each time is in CPU seconds, the best of three runs or of as many as fill 0.3 seconds.
The three answers must agree.
"""

import re
import resource
import subprocess
import time
from collections import Counter
from itertools import pairwise

from multiplets import decompose

CASES = [
    (3, [2, 1], 100),
    (5, [2, 1, 1, 1], 30),
    (8, [2] + [1] * 6, 16),
    (8, [7, 6, 5, 4, 3, 2, 1], 2),
    (3, [200, 100], 2),
    (5, [12, 9, 6, 3], 2),
    (3, [100, 50], 2),
    (4, [18, 12, 6], 2),
    (3, [20, 10], 2),
]


def cpu():
    children = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.process_time() + children.ru_utime + children.ru_stime


def best(compute, *arguments):
    times = []
    while len(times) < 3 or sum(times) < 0.3:
        start = cpu()
        result = compute(*arguments)
        times.append(cpu() - start)
    return min(times), result


def dynkin(rows, nc):
    return tuple(a - b for a, b in pairwise([*rows, *[0] * (nc - len(rows))]))


def with_lrcalc(nc, rows, power):
    import lrcalc  # the other benchmarks do without it

    total = lrcalc.mult(rows, rows, nc)
    for _ in range(power - 2):
        following = Counter()
        for shape, times in total.items():
            for new, n in lrcalc.mult(shape, rows, nc).items():
                following[new] += times * n
        total = following
    return total


def with_lie(nc, rows, power, last="length(p)"):
    script = (
        f"maxobjects 2000000\nsetdefault A{nc - 1}\nx = X{list(dynkin(rows, nc))}\np = x\n"
        f"for i = 2 to {power} do p = tensor(p, x) od\n{last}\n"
    )
    return subprocess.run(["lie"], input=script, capture_output=True, text=True, check=True).stdout


def lie_terms(printed):
    terms = re.findall(r"(\d+)X\[([-\d,]+)\]", re.sub(r"[\s\\]", "", printed))
    return {tuple(map(int, label.split(","))): int(n) for n, label in terms}


def ours(nc, rows, power):
    return decompose(f"{rows}^{power}", nc)


def main():
    print("| Case | Multiplets | Ours, as arrays | Ours, listed | lrcalc | LiE | Ratio, listed |")
    print("|---|--:|--:|--:|--:|--:|--:|")
    for case in CASES:
        nc, rows, power = case
        own, total = best(ours, *case)
        listed, _ = best(lambda *case: list(ours(*case).items()), *case)
        first, shapes = best(with_lrcalc, *case)
        second, _ = best(with_lie, *case)
        answer = {m.dynkin(): n for m, n in total.items()}
        assert answer == {dynkin(shape, nc): n for shape, n in shapes.items()}, "lrcalc differs"
        assert answer == lie_terms(with_lie(*case, last="p")), "LiE differs"
        factor = "adjoint" if power > 2 else str(dynkin(rows, nc)).replace(" ", "")
        name = f"SU({nc}), {factor}^{power}"
        times = " | ".join(f"{seconds:.4f}" for seconds in (own, listed, first, second))
        print(
            f"| {name} | {len(total):,} | {times} | {min(first, second) / listed:.1f} |", flush=True
        )


if __name__ == "__main__":
    main()
