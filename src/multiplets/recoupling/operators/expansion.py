"""The coefficients of color expressions in a multiplet basis, one vertex at a time.

A network is expanded as it is written where that is possible. Going through the trace basis gives
the same result, but n vertices f make up to 2ⁿ traces, and take many times as long.
"""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import accumulate
from math import factorial

from more_itertools import all_equal, map_reduce

from multiplets.base.errors import LimitError, MultipletsError, ParseError
from multiplets.base.exact_numbers import ONE, ColorGroup, Scalar
from multiplets.color.expressions.evaluation import Resolver
from multiplets.color.expressions.multiplying_out import Network
from multiplets.color.expressions.parsing import parse
from multiplets.color.tensor import Number, Tensor, as_tensor, read_tensor, value_of
from multiplets.color.traces.indices import FreeIndices, Index, describe
from multiplets.color.traces.structures import ColorObject
from multiplets.histories.legs import Parts, ends_of
from multiplets.recoupling import matrix_cost
from multiplets.recoupling.linear import maps
from multiplets.recoupling.linear.maps import Map, Operation, Placed, Schedule
from multiplets.recoupling.linear.space import Space, space
from multiplets.recoupling.operators.correlators import Calculator
from multiplets.recoupling.operators.networks import contracted, network_vertices
from multiplets.recoupling.sixj.fields import AnyField

WeightedOperations = tuple[Scalar, list[Operation]]
"""The factor of a network, and the operations that make its vector from the number 1."""

_INNER_VERTICES = 20
"""A network with more vertices than this, beyond one for each end, is reduced to traces first."""


def expansion(
    expression: Tensor | Number, calculator: Calculator, resolver: Resolver, syntax: str | None
) -> Map:
    """The vector of an expression, as a map with one column."""
    layout, field = calculator.layout, calculator.field
    terms = None
    if isinstance(expression, str):
        # The trace basis still serves a text too long to multiply out, or with a pole that cancels.
        with suppress(LimitError, ParseError):
            terms = _as_written(expression, calculator, resolver, syntax)
        if terms is None:
            expression = read_tensor(expression, field.group, layout.legs, syntax, resolver)
    if terms is None:
        tensor = as_tensor(expression, field.group.nc, field.group.tr)
        terms = scheduled(_structures(tensor, calculator), layout.names, field.group)
    vector = superposition(terms, tuple(layout.chain.values()), field)
    return maps.then(vector, calculator.to_chain.transposed())


def _as_written(
    text: str, calculator: Calculator, resolver: Resolver, syntax: str | None
) -> list[WeightedOperations] | None:
    """The networks of a text, or None if the trace basis is cheaper or is needed."""
    layout, group = calculator.layout, calculator.field.group
    expression = parse(text, group, layout.legs, syntax, resolver)
    check_group(expression.group, group)
    if set(expression.legs) != set(layout.legs):
        return None  # it may still be zero
    networks, ends = expression.networks(), len(ends_of(layout.parts))
    names = {vertex.name for network in networks for vertex in network.vertices}
    if len(networks) > factorial(ends // 2) or any(name.endswith("]") for name in names):
        return None
    if calculator.c_even and not names <= {"f", "delta"}:
        return None  # only the trace basis shows whether it is even
    if sum(len(network.vertices) for network in networks) > len(networks) * (
        ends + _INNER_VERTICES
    ):
        return None
    terms = scheduled(networks, layout.names, group)
    return None if any(widest(operations) > ends + 2 for _, operations in terms) else terms


def widest(operations: Iterable[Operation]) -> int:
    """By how many ends the legs grow at most, in the course of some operations."""
    growth = (len(ends_of(local.after)) - len(ends_of(local.before)) for local, _ in operations)
    return max(accumulate(growth, initial=0))


def check_group(found: ColorGroup, own: ColorGroup) -> None:
    if found != own:
        raise MultipletsError(
            "An expression at a fixed Nc or TR needs a basis with the same values. "
            f"Give the basis {found.arguments().removeprefix(', ')}."
        )


def _check_legs(found: FreeIndices, own: FreeIndices) -> None:
    if found != own:
        raise MultipletsError(
            f"The free indices must be the process's legs: {describe(own)}. The expression has "
            f"{describe(found)}. A row is an outgoing quark or an incoming antiquark."
        )


def _structures(tensor: Tensor, calculator: Calculator) -> Iterator[Network]:
    """The trace structures of a tensor, as networks."""
    value = value_of(tensor)
    check_group(value.group, calculator.field.group)
    if value.legs or value.parts:
        _check_legs(value.legs, calculator.layout.legs)
    if calculator.c_even and tensor.charge_conjugate() != tensor:
        raise MultipletsError(
            "The expression is not even under charge conjugation, so the even vectors do not "
            "span it. Use the whole basis."
        )
    matrix_cost.check_networks(value.size, "This expansion", "Expand fewer terms.")
    for structure, factor in value.coefficients():
        yield Network(factor, tuple(ColorObject(piece.name, piece.indices) for piece in structure))


def scheduled(
    networks: Iterable[Network], order: Sequence[Index], group: ColorGroup
) -> list[WeightedOperations]:
    """The factor and the operations of each network. `order` is that of its free indices."""
    found = (network_vertices(network, group) for network in networks)
    return [
        (factor, contracted(Schedule(), vertices, order).operations)
        for factor, vertices in found
        if factor
    ]


def superposition(terms: list[WeightedOperations], parts: Parts, field: AnyField) -> Map:
    """The sum of the vectors, with common last operations factored out: A B + A C = A (B + C)."""
    return _superposition(terms, space(parts, field.group.nc), field)


def _superposition(terms: list[WeightedOperations], target: Space, field: AnyField) -> Map:
    summands: list[tuple[Scalar, Map]] = [
        (w, maps.identity(1)) for w, operations in terms if not operations
    ]
    by_last = map_reduce((term for term in terms if term[1]), lambda term: term[1][-1])
    for alike in by_last.values():
        shared, source = [], target
        while (last := _common_last(alike)) is not None:
            source = source.after(last.local.transposed(), last.place)
            shared.append(Placed(source, last.local, last.place, field))
            alike = [(weight, operations[:-1]) for weight, operations in alike]
        if len(alike) == 1:  # its weight comes last, so that the vector stays real until then
            summands.append((alike[0][0], maps.then(*reversed(shared))))
        else:
            start = _superposition(alike, source, field)
            summands.append((ONE, maps.then(start, *reversed(shared))))
    return maps.total(summands, (target.size, 1))


def _common_last(terms: list[WeightedOperations]) -> Operation | None:
    lasts = [operations[-1] if operations else None for _, operations in terms]
    return lasts[0] if all_equal(lasts) else None
