"""Writing out the vector of any closed walk.

A bracket is opened into a sum of chains. A sextet is two quarks under K6, and a hidden column is Nc
quarks under an epsilon tensor. What is left are partons, which `vectors` writes out.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import count
from math import factorial

from multiplets.base.scalar import ONE, ZERO, ColorGroup, Scalar
from multiplets.color.traces import contraction
from multiplets.color.traces.color_objects import color_object
from multiplets.color.traces.indices import Index
from multiplets.color.traces.trace_sum import TraceSum
from multiplets.histories.legs import ANTIQUARK, PAIR, PARTONS, QUARK, Leg, Part, Parts
from multiplets.histories.steps import Step, Steps, path
from multiplets.projection import vectors
from multiplets.recoupling.layout import Layout
from multiplets.recoupling.linear.local_operators import Local, blocks, opening
from multiplets.recoupling.sixj.fields import Exact, exact
from multiplets.recoupling.sixj.gauge import in_ends
from multiplets.young.pairs import Pair

Superposition = dict[Steps, Scalar]


def written(layout: Layout, state: Superposition, group: ColorGroup) -> TraceSum:
    """A combination of closed walks, in the trace basis."""
    vectors.check_size(layout, 1)
    parts, state = _in_partons(layout.parts, state, exact(group))
    names: list[Index] = []
    closings, fresh = [], count(max(layout.numbered, default=0) + 1)
    for name, leg in layout.chain.items():
        if leg.pair in PARTONS and name in layout.numbered:
            names.append(name)
        else:
            ends = [next(fresh) for _ in leg.ends]
            names += ends
            closings.append(_closing(name, leg, ends, group))
    opened = Layout((), parts, (), tuple(names), layout.nc)
    terms = [(vectors.vector(opened, walk, group), weight) for walk, weight in state.items()]
    value = TraceSum.of(opened.legs, [x._replace(factor=x.factor * w) for x, w in terms], group)
    for closing in closings:
        value = contraction.product(value, closing)
    return value


def _closing(name: Index, leg: Leg, ends: Sequence[Index], group: ColorGroup) -> TraceSum:
    """The isometry from a leg's ends to its own index, or for a hidden column to none."""
    quarks = leg.ends[0] > 0
    if isinstance(name, int):
        return color_object("K6" if quarks else "K6Bar", (name, *ends), group)
    epsilon = color_object("EpsilonBar" if quarks else "Epsilon", ends[::-1], group)
    return epsilon.scaled((ONE / factorial(len(ends))).sqrt())


def _in_partons(parts: Parts, state: Superposition, field: Exact) -> tuple[Parts, Superposition]:
    """A quark pair stays in its bracket: it is written out as a gluon is, in one go."""
    for place, part in enumerate(parts):
        if part == PAIR or (isinstance(part, Leg) and part.pair in PARTONS):
            continue
        local = opening(part)
        total: Superposition = defaultdict(lambda: ZERO)
        for walk, weight in state.items():
            a, step = path(walk)[place], walk[place]
            images = _opened(local, a, step, field) if local else _split(part, a, step, field)
            for steps, factor in images:
                total[walk[:place] + steps + walk[place + 1 :]] += weight * factor
        ends = tuple(QUARK if end > 0 else ANTIQUARK for end in part.legs[0].ends)
        parts = parts[:place] + (local.after if local else ends) + parts[place + 1 :]
        return _in_partons(parts, {walk: x for walk, x in total.items() if x}, field)
    return parts, state


def _opened(local: Local, a: Pair, step: Step, field: Exact) -> Iterator[tuple[Steps, Scalar]]:
    for rows, columns, matrix in blocks(local, a, step.pair, field):
        if (step,) in columns:
            yield from zip(rows, matrix[:, columns.index((step,))])


def _split(leg: Part, a: Pair, step: Step, field: Exact) -> Iterator[tuple[Steps, Scalar]]:
    for ends, amplitudes in in_ends(a, leg.legs[0].pair, step.pair, field).items():
        yield tuple(map(Step, ends)), amplitudes[step.vertex - 1]
