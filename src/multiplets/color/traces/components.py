"""Tensors as arrays of numbers."""

from collections.abc import Sequence
from math import prod

import numpy as np

from multiplets.base import limits
from multiplets.base.arrays import Array
from multiplets.base.errors import MultipletsError
from multiplets.base.exact_numbers import ColorGroup
from multiplets.color.traces import structures
from multiplets.color.traces.indices import GLUON, ROW, FreeIndices, SplitLegs
from multiplets.color.traces.structures import order_signs
from multiplets.color.traces.terms import TraceTerms


def generators(nc: int, tr: float) -> Array:
    """The generalized Gell-Mann matrices in Gell-Mann's order, with Tr(t^a t^b) = tr delta_ab."""
    found = []
    for last in range(1, nc):
        for first in range(last):
            unit = np.zeros((nc, nc))
            unit[first, last] = 1
            found += [unit + unit.T, 1j * (unit.T - unit)]
        diagonal = [1] * last + [-last] + [0] * (nc - last - 1)
        found.append(np.diag(diagonal) * np.sqrt(2 / (last * (last + 1))))
    return np.array([matrix * np.sqrt(tr / 2) for matrix in found])


def sextet_states(nc: int) -> Array:
    """K6: the symmetric matrices of norm one, in the order 11, 12, 22, 13, 23, 33, 14, ..."""
    pairs = [(first, last) for last in range(nc) for first in range(last + 1)]
    states = np.zeros((len(pairs), nc, nc))
    for state, (first, last) in zip(states, pairs):
        state[first, last] = state[last, first] = 1 if first == last else np.sqrt(0.5)
    return states


def components(legs: FreeIndices, parts: Sequence[TraceTerms], group: ColorGroup) -> Array:
    """The array, with one axis for each leg.

    Each structure is written as deltas between quark ends. The two ends of a gluon are then joined
    by a generator, and those of a sextet by K6.
    """
    if group.nc is None or group.tr is None:
        raise MultipletsError("An array needs a fixed Nc. Give nc.")
    nc, split = group.nc, SplitLegs.of(legs, group.nc)
    doubled = [k for k, leg in enumerate(legs) if leg.kind is GLUON or len(split.legs[k]) == 2]
    shape = [nc**2 if k in doubled else nc for k in range(len(legs))]
    size, way_out = prod(shape), "Take a lower Nc, or use expand."
    limits.ARRAY.check(max(size, nc**4 * len(doubled)), "This array", way_out)
    limits.check_memory(56 * size, "This array", way_out)
    total = _on_ends(legs, parts, nc, size).reshape(shape)
    for axis in doubled:
        states = generators(nc, float(group.tr)) if legs[axis].kind is GLUON else sextet_states(nc)
        total = np.moveaxis(np.tensordot(states.reshape(-1, nc**2), total, (1, axis)), 0, axis)
    return total


def _on_ends(legs: FreeIndices, parts: Sequence[TraceTerms], nc: int, size: int) -> Array:
    """The flat array with an axis for each end at a leg; a gluon's row comes before its column.

    A structure has one entry for each way to color its lines.
    """
    split, (quarks, _) = SplitLegs.of(legs, nc), structures.ends(legs)
    widths = [nc**2 if index.kind is GLUON else nc for index in split.simple]
    visible = len(widths) - nc * len(split.epsilons)
    strides = np.zeros(len(widths), np.intp)
    strides[:visible] = [prod(widths[k + 1 : visible]) for k in range(visible)]
    entering = strides * [width // nc for width in widths]
    colorings = np.indices([nc] * len(quarks), np.int16).reshape(len(quarks), nc ** len(quarks))
    total = np.zeros(size, complex)
    for factor, links, values in parts:
        steps = strides[quarks, None] + entering[links[quarks]]
        numbers = values[0].astype(float) * complex(factor)
        for step, targets, value in zip(steps.T, links[quarks].T.tolist(), numbers):
            for epsilon in split.epsilons:
                owners = quarks if split.kind(epsilon) is ROW else targets
                value = value * order_signs(colorings[[owners.index(index) for index in epsilon]])
            total[step.astype(np.intp) @ colorings] += value
    return total
