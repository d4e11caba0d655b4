"""Color factors beside FORM, and beside another version of this package if its source is given.

    python tests/benchmarks/color_factors.py [OTHER/src]

Each case runs in a new process, with empty caches. The times are CPU seconds, the best of three, or
one run where that takes over ten seconds. Ours begin after the imports, and FORM's include its
start. All read the same text, and every value must agree at Nc = 7 and TR = 1/3.
"""

import argparse
import contextlib
import random
import re
import sys
import tempfile
from pathlib import Path

import sympy
from exact_speed import best, python_with, run

OURS = """
import sys, time
from multiplets import tensor
texts = open(sys.argv[1]).read().split()
start = time.thread_time()
values = [tensor(text) for text in texts]
print(time.thread_time() - start, *(value.at(7, "1/3") for value in values))
"""

# Each f joins a trace as a commutator where it can, and equal terms merge after each step.
FORM = """
Off statistics;
AutoDeclare Index a, i;
Symbols Nc, TR;
CTensors T, Tr(cyclic), f(antisymmetric);
{expressions}
repeat id T(?a,i1?,i2?)*T(?b,i2?,i3?) = T(?a,?b,i1,i3);
id T(?a,i1?,i1?) = Tr(?a);
#do step = 0, {steps}
  #if `step' > 0
    id once ifmatch->joined Tr(a1?,?a)*f(a1?,a2?,a3?) = i_*(Tr(a3,a2,?a) - Tr(a2,a3,?a));
    id once f(a1?,a2?,a3?) = i_/TR*(Tr(a3,a2,a1) - Tr(a1,a2,a3));
    label joined;
  #endif
  repeat;
    id Tr(a1?,?a,a1?,?b) = TR*(Tr(?a)*Tr(?b) - Tr(?a,?b)/Nc);
    id Tr(a1?,?a)*Tr(a1?,?b) = TR*(Tr(?a,?b) - Tr(?a)*Tr(?b)/Nc);
    id Tr(a1?) = 0;
    id Tr() = Nc;
  endrepeat;
  .sort
#enddo
Print;
.end
"""


def random_factor(draw, generators, fs):
    """A quark loop and some f, joined at random. No f is joined to itself."""
    gluons = [f"a{k // 2}" for k in range(generators + 3 * fs)]
    while True:
        draw.shuffle(gluons)
        triples = [gluons[k : k + 3] for k in range(generators, len(gluons), 3)]
        if all(len(set(triple)) == 3 for triple in triples):
            loop = [f"T({gluons[k]},i{k},i{(k + 1) % generators})" for k in range(generators)]
            return "*".join(loop + [f"f({','.join(triple)})" for triple in triples])


def network(fs, chords):
    """A ring of f, with a chord from each to the one so many places on (the LCF notation)."""
    steps = [(1, -1, chords[k % len(chords)]) for k in range(fs)]
    edges = [[frozenset((k, (k + step) % fs)) for step in steps[k]] for k in range(fs)]
    names = {}
    triples = [[names.setdefault(edge, f"a{len(names)}") for edge in three] for three in edges]
    return "*".join(f"f({','.join(triple)})" for triple in triples)


def cases():
    draw = random.Random(1)
    for count, generators, fs in (1000, 4, 2), (1000, 6, 4), (1000, 8, 6), (1000, 10, 8):
        texts = [random_factor(draw, generators, fs) for _ in range(count)]
        yield f"{count:,} loops of {generators} generators with {fs} f", texts
    for chords, fs, loop in NETWORKS:
        yield f"{fs} f, no loop shorter than {loop}", [network(fs, chords)]


NETWORKS = [
    ([5, -5], 16, 6),
    ([10, 7, 4, -4, -7, 10, -4, 7, -7, 4], 20, 5),
    ([12, 7, -7], 24, 7),
    ([-7, 7], 26, 6),
    ([-13, -9, 7, -7, 9, 13], 30, 8),
]


def ours(python, texts, timeout):
    """The time, and the values."""
    Path("factors.txt").write_text("\n".join(texts))
    runs = []
    while len(runs) < 3 and all(seconds < 10 for seconds, _ in runs):
        seconds, *values = run(python, ["-c", OURS, "factors.txt"], timeout).output.split()
        runs.append((float(seconds), [sympy.Rational(value) for value in values]))
    return min(runs)


def form(texts, timeout):
    """The run, and the values unless it was stopped."""
    expressions = "\n".join(f"Local F{k} = {text};" for k, text in enumerate(texts))
    program = FORM.format(expressions=expressions, steps=texts[0].count("f("))
    Path("factors.frm").write_text(program)
    found = best(["form"], ["-q", "factors.frm"], timeout)
    values = []
    for printed in re.findall(r"F\d+=(.*?);", "".join(found.output.split())):
        values.append(sympy.S.Zero)
        for term in re.findall(r"[-+]?(?:\^-|[^-+])+", printed):
            value = sympy.Integer(-1 if term[0] == "-" else 1)
            for base, _, power in (x.partition("^") for x in term.lstrip("+-").split("*")):
                value *= sympy.Rational({"Nc": "7", "TR": "1/3"}.get(base, base)) ** int(power or 1)
            values[-1] += value
    return found, values


def read_options():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("other", nargs="?", type=Path, help="the source of another version")
    parser.add_argument("--timeout", type=int, default=60, help="CPU seconds for each run")
    options = parser.parse_args()
    options.other = options.other and options.other.resolve()
    return options


def main(options):
    print("| Case | Ours | FORM | Ratio |" + " Other | Ratio |" * bool(options.other))
    print("|---|--:|--:|--:|" + "--:|--:|" * bool(options.other))
    for name, texts in cases():
        seconds, values = ours([sys.executable], texts, options.timeout)
        peer, expected = form(texts, options.timeout)
        assert peer.note == "over" or values == expected, name
        ratio = f"{peer.note} {peer.seconds / seconds:.{1 + (peer.seconds < seconds)}f}".strip()
        cells = [name, f"{seconds:.3f}", peer, ratio]
        if options.other:
            theirs, expected = ours(python_with(options.other), texts, options.timeout)
            assert values == expected, name
            cells += [f"{theirs:.3f}", f"{theirs / seconds:.1f}"]
        print("|", " | ".join(map(str, cells)), "|", flush=True)


if __name__ == "__main__":
    chosen = read_options()
    with tempfile.TemporaryDirectory() as scratch, contextlib.chdir(scratch):
        main(chosen)
