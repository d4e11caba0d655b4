"""Branching beside LiE (apt-get install lie) in one run, and the symmetry types of g^8.

Times are CPU seconds, the best of three, or of one where a run takes over ten. Ours include making
every term; LiE's include printing them, but not its start. The two answers must agree.
LiE needs over five minutes for the largest case, and is asked for it only with --whole.
"""

import subprocess
import sys
from itertools import accumulate, product

from peers import cpu, lie_terms

from multiplets import Multiplet, branch, decompose


def fundamental(n):
    """The weights of the fundamental of SU(n), the highest first."""
    return [[(k == i) - (k == i - 1) for k in range(n - 1)] for i in range(n)]


# Our subgroup, LiE's, and the images of the fundamental's weights.
BLOCKS = (
    "SU(5) x SU(3) x U(1)",
    "A4A2T1",
    [[*w, 0, 0, 3] for w in fundamental(5)] + [[0, 0, 0, 0, *w, -5] for w in fundamental(3)],
)
TENSOR = ("SU(3) x SU(2)", "A2A1", [a + b for a, b in product(fundamental(3), fundamental(2))])
SYMPLECTIC = (
    "Sp(8)",
    "C4",
    [w[:4] for w in fundamental(5)[:4]] + [[-x for x in w[:4]] for w in fundamental(5)[3::-1]],
)
CASES = [
    ([1, 1, 1, 1, 1, 1, 1], *BLOCKS),
    ([2, 1, 1, 1, 1, 1, 2], *BLOCKS),
    ([3, 3, 3, 3, 3], *TENSOR),
    ([2, 1, 1, 1, 1, 1, 2], *SYMPLECTIC),
    ([2, 2, 2, 2, 2, 2, 2], *BLOCKS),
]


def best(compute, *arguments):
    times = []
    while len(times) < 3 and sum(times) < 10:
        start = cpu()
        result = compute(*arguments)
        times.append(cpu() - start)
    return min(times), result


def lie(command):
    script = f"maxobjects 2000000\n{command}\n"
    return subprocess.run(["lie"], input=script, capture_output=True, text=True, check=True).stdout


def lie_call(dynkin, subgroup, images):
    sums = accumulate(images[:-1], lambda a, b: [x + y for x, y in zip(a, b)])
    return f"branch({dynkin}, {subgroup}, {list(sums)}, A{len(dynkin)})"


def main():
    print("| Multiplet | Subgroup | Terms | Ours | LiE | Ratio |\n|---|---|--:|--:|--:|--:|")
    for dynkin, subgroup, *for_lie in CASES:
        label = f"({','.join(map(str, dynkin))})"
        own, result = best(branch, label, subgroup)
        assert result.dimension == Multiplet.from_dynkin(dynkin).dimension()
        if len(result) > 100_000 and "--whole" not in sys.argv:
            print(f"| {label} | {subgroup} | {len(result):,} | {own:.3f} | | |")
            continue
        peer, printed = best(lie, lie_call(dynkin, *for_lie))
        peer -= best(lie, "0")[0]
        answer = {(*sum(t.dynkin, ()), *t.charges): t.multiplicity for t in result}
        assert answer == lie_terms(printed), "LiE differs"
        figures = f"{len(result):,} | {own:.3f} | {peer:.3f} | {peer / own:.1f}"
        print(f"| {label} | {subgroup} | {figures} |", flush=True)
    print("\n| Power | Nc | Types | Multiplets in them | Seconds |\n|---|---|--:|--:|--:|")
    for nc in 3, None:
        seconds, parts = best(listed_types, "g^8", nc)
        size = sum(map(len, parts))
        print(f"| `g^8` | {nc or 'general'} | {len(parts)} | {size:,} | {seconds:.3f} |")


def listed_types(power, nc):
    return [list(part.items()) for part in decompose(power, nc).by_symmetry().values()]


if __name__ == "__main__":
    main()
