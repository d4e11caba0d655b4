"""Branching and other groups beside LiE (apt-get install lie), and the symmetry types of g^8.

Times are CPU seconds, the best of three, or of one where a run takes over ten. Ours start from
empty caches and include making every term; LiE's include printing them, but not its start. The two
answers must agree.
LiE needs over five minutes for the largest case, and is asked for it only with --whole.
"""

import subprocess
import sys
from itertools import accumulate, product

from peers import cpu, lie_terms

from multiplets import Multiplet, branch, decompose
from multiplets.groups import algebras, freudenthal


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


LIE_NAMES = {"SO(10)": "D5", "Sp(8)": "C4", "SO(9)": "B4", "SO(14)": "D7", "Sp(4)": "C2"}
PRODUCTS = [
    ("SO(10)", [3, 3, 3, 3, 3], [3, 3, 3, 3, 3]),
    ("SO(10)", [4, 3, 4, 3, 4], [3, 4, 3, 4, 3]),
    ("SO(10)", [9, 0, 4, 0, 9], [0, 7, 0, 7, 0]),
    ("Sp(8)", [6, 6, 6, 6], [6, 6, 6, 6]),
    ("Sp(8)", [9, 5, 8, 7], [7, 8, 5, 9]),
    ("SO(9)", [7, 7, 7, 7], [7, 7, 7, 7]),
    ("SO(14)", [1, 1, 1, 1, 1, 1, 1], [1, 1, 1, 1, 1, 1, 1]),
    ("Sp(4)", [200, 200], [200, 200]),
]
SYMMETRIES = [[8], [10], [1] * 9, [4, 2, 1]]
# Subgroups of SO(10), each with LiE's name and the images of the five fundamental weights.
SUBGROUPS = {
    "SO(9)": ("B4", [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1], [0, 0, 0, 1]]),
    "SU(5) x U(1)": (
        "A4T1",
        [[0, 0, 0, 1, -2], [0, 0, 1, 0, -4], [0, 1, 0, 0, -6], [1, 0, 0, 0, -3], [0, 0, 0, 0, -5]],
    ),
    "SU(4) x SU(2) x SU(2)": (
        "A3A1A1",
        [[0, 1, 0, 0, 0], [1, 0, 1, 0, 0], [0, 0, 2, 0, 0], [0, 0, 1, 1, 0], [0, 0, 1, 0, 1]],
    ),
}
BRANCHINGS = [
    ([3, 3, 3, 3, 3], "SO(9)"),
    ([3, 2, 2, 2, 3], "SU(5) x U(1)"),
    ([3, 3, 3, 3, 3], "SU(4) x SU(2) x SU(2)"),
]


def label(dynkin):
    return f"({','.join(map(str, dynkin))})"


def other_groups():
    """What is calculated, our function with its arguments, and LiE's command."""
    for group, a, b in PRODUCTS:
        text = f"{label(a)} x {label(b)}"
        yield text, group, (decompose, text, None, group), f"tensor({a}, {b}, {LIE_NAMES[group]})"
    for rows in SYMMETRIES:
        head = "sym_tensor(" if len(rows) == 1 else "alt_tensor(" if rows[0] == 1 else None
        head = f"{head}{sum(rows)}" if head else f"plethysm({rows}"
        text = f"A{len(rows)}(126)" if rows[0] == 1 else f"S{rows}(126)".replace(" ", "")
        yield text, "SO(10)", (decompose, text, None, "SO(10)"), f"{head}, [0,0,0,2,0], D5)"
    for dynkin, subgroup in BRANCHINGS:
        groups, (name, images) = f"SO(10) -> {subgroup}", SUBGROUPS[subgroup]
        command = f"branch({dynkin}, {name}, {images}, D5)"
        yield label(dynkin), groups, (branch, label(dynkin), groups), command


def beside_lie(result, own, command):
    """The last cells of a row."""
    peer, printed = best(lie, command)
    peer -= best(lie, "0")[0]
    answer = {(*sum(t.dynkin, ()), *t.charges): t.multiplicity for t in result}
    assert answer == lie_terms(printed), "LiE differs"
    return f"{len(result):,} | {own:.3f} | {peer:.3f} | {peer / own:.1f}"


def best(compute, *arguments):
    times = []
    while len(times) < 3 and sum(times) < 10:
        algebras.dimension.cache_clear()
        freudenthal.dominant_weights.cache_clear()
        start = cpu()
        result = compute(*arguments)
        times.append(cpu() - start)
    return min(times), result


def lie(command):
    script = f"maxobjects 4000000\n{command}\n"
    return subprocess.run(["lie"], input=script, capture_output=True, text=True, check=True).stdout


def lie_call(dynkin, subgroup, images):
    sums = accumulate(images[:-1], lambda a, b: [x + y for x, y in zip(a, b)])
    return f"branch({dynkin}, {subgroup}, {list(sums)}, A{len(dynkin)})"


def main():
    print("| Multiplet | Subgroup | Terms | Ours | LiE | Ratio |\n|---|---|--:|--:|--:|--:|")
    for dynkin, subgroup, *for_lie in CASES:
        own, result = best(branch, label(dynkin), subgroup)
        assert result.dimension == Multiplet.from_dynkin(dynkin).dimension()
        if len(result) > 100_000 and "--whole" not in sys.argv:
            print(f"| {label(dynkin)} | {subgroup} | {len(result):,} | {own:.3f} | | |")
            continue
        figures = beside_lie(result, own, lie_call(dynkin, *for_lie))
        print(f"| {label(dynkin)} | {subgroup} | {figures} |", flush=True)
    print("\n| Irreps | Group | Terms | Ours | LiE | Ratio |\n|---|---|--:|--:|--:|--:|")
    for text, group, ours, command in other_groups():
        own, result = best(*ours)
        print(f"| `{text}` | {group} | {beside_lie(result, own, command)} |", flush=True)
    print("\n| Power | Nc | Types | Multiplets in them | Seconds |\n|---|---|--:|--:|--:|")
    for nc in 3, None:
        seconds, parts = best(listed_types, "g^8", nc)
        size = sum(map(len, parts))
        print(f"| `g^8` | {nc or 'general'} | {len(parts)} | {size:,} | {seconds:.3f} |")


def listed_types(power, nc):
    return [list(part.items()) for part in decompose(power, nc).by_symmetry().values()]


if __name__ == "__main__":
    main()
