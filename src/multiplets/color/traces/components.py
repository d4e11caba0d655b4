"""The components of a tensor at a fixed Nc, exactly or as an array of floats.

Each trace structure is a product of deltas between quark ends. The two ends of a gluon are then
joined by a generator, and those of a sextet by K6. Each such matrix is a number times a matrix of
integers, so the sums run over integers, and the roots come in last.
"""

from collections import defaultdict
from collections.abc import Sequence
from functools import reduce
from math import prod

import numpy as np

from multiplets.base import limits
from multiplets.base.arrays import Array
from multiplets.base.errors import MultipletsError
from multiplets.base.exact_numbers import ONE, ZERO, ColorGroup, I, Scalar
from multiplets.color.traces import structures
from multiplets.color.traces.indices import GLUON, ROW, FreeIndices, SplitLegs
from multiplets.color.traces.structures import order_signs
from multiplets.color.traces.terms import TraceTerms

Matrices = list[tuple[Scalar, Array]]
"""Nc × Nc matrices, each as a factor and a matrix of integers."""


def _generators(nc: int, tr: Scalar) -> Matrices:
    """The generalized Gell-Mann matrices in Gell-Mann's order, with tr(t^a t^b) = TR δ_ab."""
    found, size = [], (tr / 2).sqrt()
    for last in range(1, nc):
        for first in range(last):
            unit = _unit(nc, first, last)
            found += [(size, unit + unit.T), (I * size, unit.T - unit)]
        diagonal = [1] * last + [-last] + [0] * (nc - last - 1)
        found.append(((tr / (last * (last + 1))).sqrt(), np.diag(diagonal)))
    return found


def _sextet_states(nc: int) -> Matrices:
    """K6: the symmetric matrices of norm one, in the order 11, 12, 22, 13, 23, 33, 14, ..."""
    off_diagonal = (ONE / 2).sqrt()
    return [
        (ONE if first == last else off_diagonal, _unit(nc, first, last) | _unit(nc, last, first))
        for last in range(nc)
        for first in range(last + 1)
    ]


def _unit(nc: int, row: int, column: int) -> Array:
    matrix = np.zeros((nc, nc), int)
    matrix[row, column] = 1
    return matrix


def _joints(legs: FreeIndices, group: ColorGroup) -> tuple[int, dict[int, Matrices]]:
    """Nc, and for each axis of a gluon or a sextet the matrices that join its two ends."""
    if group.nc is None:
        raise MultipletsError("Components need a fixed Nc. Give `nc=`.")
    nc, split = group.nc, SplitLegs.of(legs, group.nc)
    doubled = [k for k, leg in enumerate(legs) if leg.kind is GLUON or len(split.legs[k]) == 2]
    size, way_out = nc ** (len(legs) + len(doubled)), "Take a lower Nc, or use expand."
    limits.ARRAY.check(max(size, nc**4 * len(doubled)), "This array", way_out)
    limits.check_memory(56 * size, "This array", way_out)
    return nc, {
        k: _generators(nc, group.TR) if legs[k].kind is GLUON else _sextet_states(nc)
        for k in doubled
    }


def _shape(legs: FreeIndices, nc: int, joints: dict[int, Matrices]) -> list[int]:
    return [len(joints[k]) if k in joints else nc for k in range(len(legs))]


def floating(legs: FreeIndices, parts: Sequence[TraceTerms], group: ColorGroup) -> Array:
    """The array, with one axis for each leg."""
    nc, joints = _joints(legs, group)
    total = np.zeros(_shape(legs, nc, joints), complex)
    for part in parts:
        total += complex(part.factor) * _integers(legs, part, nc, joints, float)
    for axis, matrices in joints.items():
        np.moveaxis(total, axis, -1)[...] *= [complex(factor) for factor, _ in matrices]
    return total


def exact(
    legs: FreeIndices, parts: Sequence[TraceTerms], group: ColorGroup
) -> tuple[list[int], dict[tuple[int, ...], Scalar]]:
    """The shape of the array, and the components that are not zero, by their places in it."""
    nc, joints = _joints(legs, group)
    found: dict[tuple[int, ...], Scalar] = defaultdict(lambda: ZERO)
    for part in parts:
        # No sum exceeds this, since a joint's entries add up to less than 2 Nc in size.
        largest = sum(map(abs, part.values[0].tolist())) * (2 * nc) ** len(joints)
        integers = _integers(legs, part, nc, joints, float if largest < 2**53 else object)
        limits.ENTRIES.check(
            int(np.count_nonzero(integers)), "This listing", "In Python, use to_numpy."
        )
        for place in map(tuple, np.argwhere(integers).tolist()):
            factors = (matrices[place[axis]][0] for axis, matrices in joints.items())
            found[place] += reduce(Scalar.__mul__, factors, part.factor * int(integers[place]))
    return _shape(legs, nc, joints), {place: value for place, value in found.items() if value}


def _integers(
    legs: FreeIndices, part: TraceTerms, nc: int, joints: dict[int, Matrices], dtype: type
) -> Array:
    """The array of one part, without its own factor and those of the joints."""
    widths = [nc**2 if k in joints else nc for k in range(len(legs))]
    array = _on_ends(legs, part, nc, np.zeros(prod(widths), dtype)).reshape(widths)
    for axis, matrices in joints.items():
        ends = np.moveaxis(array, axis, 0)
        rows = [np.tensordot(m[m != 0], ends[m.ravel() != 0], 1) for _, m in matrices]
        array = np.moveaxis(np.array(rows, dtype), 0, axis)
    return array


def _on_ends(legs: FreeIndices, part: TraceTerms, nc: int, total: Array) -> Array:
    """Fill a flat array with an axis for each end at a leg; a gluon's row comes before its column.

    A structure has one entry for each way to color its lines.
    """
    split, (quarks, _) = SplitLegs.of(legs, nc), structures.ends(legs)
    widths = [nc**2 if index.kind is GLUON else nc for index in split.simple]
    visible = len(widths) - nc * len(split.epsilons)
    strides = np.zeros(len(widths), np.intp)
    strides[:visible] = [prod(widths[k + 1 : visible]) for k in range(visible)]
    entering = strides * [width // nc for width in widths]
    colorings = np.indices([nc] * len(quarks), np.int16).reshape(len(quarks), nc ** len(quarks))
    ends = part.links[quarks]
    steps = strides[quarks, None] + entering[ends]
    for step, targets, value in zip(steps.T, ends.T.tolist(), part.values[0].astype(total.dtype)):
        for epsilon in split.epsilons:
            owners = quarks if split.kind(epsilon) is ROW else targets
            signs = order_signs(colorings[[owners.index(index) for index in epsilon]])
            value = value * signs.astype(total.dtype)
        total[step.astype(np.intp) @ colorings] += value
    return total
