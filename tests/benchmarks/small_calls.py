"""Small products beside lrcalc, and the other calls that a rule's test makes in its loop.

    python tests/benchmarks/small_calls.py [OTHER/src] [--parts pairs calls sweep memory]

With the source of another version, that is timed too, and its results must be the same. Each case
runs in a new process, from empty caches, after the imports. The times are CPU microseconds for
one call, the best of five such processes. The sweep needs the other version, and the memory
takes a quarter of an hour.
"""

import argparse
import gc
import hashlib
import json
import resource
import sys
from collections import deque
from itertools import islice, product
from time import thread_time  # under a limit on CPU time, process_time counts whole ticks

from exact_speed import python_with, run
from peers import dynkin

from multiplets import Multiplet, decompose

PAIRS = {
    "SU(3), Dynkin entries up to 4": (3, 4),
    "SU(4), up to 2": (4, 2),
    "SU(5), up to 1": (5, 1),
    "SU(6), up to 1": (6, 1),
    "general Nc, the multiplets of three gluons": (None, 3),
    "general Nc, of four gluons": (None, 4),
}
CALLS = {
    "`x == y`": lambda a, b, x, y: x == y,
    "`x + y`, listed": lambda a, b, x, y: list((x + y).items()),
    "`a + b`": lambda a, b, x, y: a + b,
    "`x * a`, listed": lambda a, b, x, y: list((x * a).items()),
    "`x.get(a)`": lambda a, b, x, y: x.get(a),
    '`"27" in x`': lambda a, b, x, y: "27" in x,
    "`a.conjugate()`": lambda a, b, x, y: a.conjugate(),
    "`a.dimension()`": lambda a, b, x, y: a.dimension(),
    "`x.dimension()`": lambda a, b, x, y: x.dimension(),
    "`x.names()`": lambda a, b, x, y: x.names(),
    '`decompose(f"{a} {b}", nc)`': lambda a, b, x, y: decompose(f"{a} {b}", a.nc),
}
SHAPES = [
    ((1,), ()),
    ((1,), (1,)),
    ((1, 1), ()),
    ((2, 1), ()),
    ((1, 1), (1,)),
    ((2, 1), (1,)),
    ((1, 1), (1, 1)),
    ((2, 1), (2, 1)),
    ((3, 2, 1), ()),
]
"""The sweep stretches the rows of these diagrams."""


def empty_caches():
    """As `clear_caches`, which an older version lacks."""
    for name, module in list(sys.modules.items()):
        for value in vars(module).values() if name.startswith("multiplets.young") else ():
            if hasattr(value, "cache_clear") and not isinstance(value, type):
                value.cache_clear()


def timed(call, cases):
    start = thread_time()
    deque((call(*case) for case in cases), maxlen=0)
    return (thread_time() - start) / len(cases) * 1e6


def listed(a, b):
    return list((a * b).items())


def digest(values):
    return hashlib.sha1(repr(list(values)).encode()).hexdigest()


def all_pairs(nc, most):
    """The factors. The caches are empty afterwards, and all that a product needs is imported."""
    if nc:
        found = [Multiplet.from_dynkin(d) for d in product(range(most + 1), repeat=nc - 1)]
    else:
        found = list(decompose(f"g^{most}"))
    list(decompose("(20,20) (20,20)"))
    empty_caches()
    gc.collect()
    return list(product(found, repeat=2))


def time_pairs(nc, most):
    cases = all_pairs(nc, most)
    return [timed(listed, cases), timed(listed, cases)], digest(listed(*case) for case in cases)


def time_lrcalc(nc, most):
    import lrcalc

    pairs = all_pairs(nc, most)
    cases = [(list(a.diagram().rows), list(b.diagram().rows), nc) for a, b in pairs]
    times = [timed(lambda *case: list(lrcalc.mult(*case).items()), cases)]
    for (a, b), case in zip(pairs, cases):
        theirs = {dynkin(rows, nc): n for rows, n in lrcalc.mult(*case).items()}
        assert theirs == {m.dynkin(): n for m, n in listed(a, b)}
    return times, ""


def time_calls(nc, most):
    times, results = [], []
    for call in CALLS.values():
        cases = [(a, b, a * b, a * b.conjugate()) for a, b in all_pairs(nc, most)]
        call(*cases[0])
        times.append(timed(call, cases))
        results += [call(*case) for case in cases]
    return times, digest(results)


def time_hypothesis(nc):
    from hypothesis import given, settings
    from hypothesis import strategies as st

    from multiplets.testing import multiplets

    def seconds(strategy, claim):
        test = given(strategy, strategy)(lambda a, b: claim(a, b) and None)
        test = settings(max_examples=500, database=None, deadline=None, derandomize=True)(test)
        return timed(test, [()]) / 1e6

    seconds(st.booleans(), lambda a, b: True)
    all_pairs(2, 1)
    drawn = multiplets(max_boxes=6, nc=nc)
    return [
        seconds(st.integers(), lambda a, b: True),
        seconds(drawn, lambda a, b: True),
        seconds(drawn, lambda a, b: a * b == b * a),
    ], ""


def sweep(nc):
    """Factors that grow past the point where arrays take over: multiplets, sums and powers."""
    shapes = [shape for shape in SHAPES if sum(map(len, shape)) <= (nc or 9)]
    for shape, stretch in product(shapes, [1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 16]):
        a = Multiplet(*([stretch * row for row in rows] for rows in shape), nc)
        b = Multiplet(*([row + 1 for row in rows] for rows in a.pair), nc)
        if a.dimension(nc or a.min_nc + 1) < 20_000 and (nc or sum(map(sum, a.pair)) <= 16):
            yield from (f"{a} {b}", f"{a} {b.conjugate()}")
    for factor, power in product(["q", "g", "c11c0", "c11c1", "(q + qbar)"], range(2, 8)):
        yield from (f"{factor}^{power}", f"({factor}^{power}) g", f"({factor}^{power}) (g^2)")


def time_sweep(nc):
    all_pairs(2, 1)
    times = []
    for text in sweep(nc):
        for _ in range(2):  # the first run has Python's own caches to fill
            empty_caches()
            time = timed(lambda text: list(decompose(text, nc).items()), [(text,)])
        times.append(time)
    return times, digest(decompose(text, nc) for text in sweep(nc))


def peak_memory(nc, most):
    """The megabytes after a million different products, each listed and looked into."""
    labels = [Multiplet.from_dynkin(d) for d in product(range(most + 1), repeat=nc - 1)]
    small = sorted(labels, key=Multiplet.dimension)[:20]
    for a, b in islice(product(labels, small), 1_000_000):
        assert listed(a, b) and (a * b).get(a, 0) >= 0
    return [resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024], ""


def measured(pythons, function, *arguments, runs=5):
    """For each Python, the least of each figure. They take turns, so that noise hits all alike."""
    command = [__file__, "--child", json.dumps([function.__name__, *arguments])]
    found = [[json.loads(run(one, command, 3600).output) for one in pythons] for _ in range(runs)]
    assert len({result for turn in found for _, result in turn}) == 1, "the results differ"
    return [list(map(min, zip(*(figures for figures, _ in turns)))) for turns in zip(*found)]


def row(*cells):
    texts = (f"{x:,.{(x < 100) + (x < 1)}f}" if isinstance(x, float) else x for x in cells)
    print("|", " | ".join(texts), "|", flush=True)


def heading(*cells):
    print()
    row(*cells)
    print("|---|" + "--:|" * (len(cells) - 1))


def report_pairs(pythons):
    heading("All pairs of", "First time", "Again", "lrcalc", *["Other", "Ratio"] * len(pythons[1:]))
    for name, (nc, most) in PAIRS.items():
        ours, *others = measured(pythons, time_pairs, nc, most)
        peer = measured(pythons[:1], time_lrcalc, nc, most)[0] if nc else [""]
        row(name, *ours, *peer, *(x for first, _ in others for x in (first, first / ours[0])))


def report_calls(pythons):
    columns = [
        f"{nc}{who}" for nc in ("SU(3)", "general Nc") for who in ["", ", other"][: len(pythons)]
    ]
    heading("Call", *columns)
    found = [*measured(pythons, time_calls, 3, 3), *measured(pythons, time_calls, None, 3)]
    for cells in zip(CALLS, *found):
        row(*cells)
    heading("Seconds for 500 cases", *columns)
    found = [*measured(pythons, time_hypothesis, 3), *measured(pythons, time_hypothesis, None)]
    names = ["empty test of two integers", "empty test of two multiplets", "`a * b == b * a`"]
    for cells in zip(names, *found):
        row(*cells)


def report_sweep(pythons):
    heading("Nc", "Products", "The worst three, each with our time over the other's")
    for nc in (3, 5, 8, None) if pythons[1:] else ():
        times = zip(*measured(pythons, time_sweep, nc), sweep(nc))
        ratios = sorted(((ours / other, text) for ours, other, text in times), reverse=True)
        worst = "; ".join(f"`{text:.60}` {ratio:.2f}" for ratio, text in ratios[:3])
        row(str(nc or "general"), str(len(ratios)), worst)


def report_memory(pythons):
    heading("A million different pairs", "MB")
    for nc, most in (3, 224), (5, 15):
        row(f"SU({nc})", *measured(pythons[:1], peak_memory, nc, most, runs=1)[0])


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("other", nargs="?", help="the source of another version")
    parser.add_argument("--parts", nargs="+", default=["pairs", "calls", "sweep", "memory"])
    parser.add_argument("--child", type=json.loads, help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.child:
        name, *arguments = options.child
        print(json.dumps(globals()[name](*arguments)))
        return
    pythons = [[sys.executable], *([python_with(options.other)] if options.other else [])]
    for part in options.parts:
        globals()[f"report_{part}"](pythons)


if __name__ == "__main__":
    main()
