"""Operators that are color expressions in the charges T1(a), T2(b), ... of the legs."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from more_itertools import map_reduce

from multiplets.base.arrays import Array
from multiplets.base.errors import MultipletsError
from multiplets.base.scalar import ONE, ColorGroup, Scalar
from multiplets.color.expressions.evaluation import Evaluator, Resolver, is_charge
from multiplets.color.expressions.expression import parse
from multiplets.color.expressions.multiplying_out import Network
from multiplets.color.traces.indices import describe
from multiplets.color.traces.structures import ColorObject
from multiplets.histories.counts import instances
from multiplets.histories.steps import histories_between
from multiplets.recoupling import matrix_cost
from multiplets.recoupling.linear import exact_maps, maps
from multiplets.recoupling.linear.local_operators import Block, Local
from multiplets.recoupling.linear.maps import LocalStep, Map, Route, mapped
from multiplets.recoupling.operators.correlators import Calculator
from multiplets.recoupling.operators.expansion import check_group, widest
from multiplets.recoupling.operators.networks import Charge, contracted, nodes_of
from multiplets.recoupling.sixj.fields import AnyField
from multiplets.young.pairs import Pair

_FEW_HISTORIES = 5000


@dataclass(frozen=True)
class _AtStart(Local):
    """Moves on the first legs of a walk, as one small matrix on their own histories."""

    moves: tuple[LocalStep, ...]

    def between(self, a: Pair, c: Pair, field: AnyField) -> Iterator[Block]:
        walks = histories_between(a, self.before, c, field.group.nc)
        yield Block(walks, walks, _dense(mapped(self.before, self.moves, field, c), field))


def _dense(linear: Map, field: AnyField) -> Array:
    if not field.exact:
        from multiplets.recoupling.linear import floating_maps  # SciPy is slow to load

        return floating_maps.dense(linear)
    matrix = field.zeros(*linear.shape)
    for i, j, value in exact_maps.matrix(linear).entries():
        matrix[i, j] = value
    return matrix


def operator(text: str, calculator: Calculator, resolver: Resolver, syntax: str | None) -> Map:
    """The operator in the plain chain. Terms on the same legs share the way to the start."""
    expression = parse(text, calculator.field.group, None, syntax, resolver)
    check_group(expression.group, calculator.field.group)
    if expression.legs:
        raise MultipletsError(
            f"An operator has no free index, but this has {describe(expression.legs)}. Sum each "
            "gluon index, as in T1(a)*T2(a); `emission` gives a charge alone."
        )
    diagrams = [
        plain
        for diagram in expression.networks(charges=True)
        for plain in _without_projectors(diagram, expression.evaluator)
    ]
    way_out = "For a power or product of sums, multiply the operators of its factors with @."
    matrix_cost.check_networks(sum(len(d.vertices) for d in diagrams), "This operator", way_out)
    by_legs = map_reduce(diagrams, lambda d: frozenset(charge.leg for charge in _charges(d)))
    size = calculator.space.size
    parts = [(ONE, _on_legs(sorted(legs), own, calculator)) for legs, own in by_legs.items()]
    return maps.total(parts, (size, size))


def _charges(diagram: Network) -> list[Charge]:
    """In the order in which they act: from the right."""
    found = filter(is_charge, reversed(diagram.vertices))
    return [Charge(int(name[1:]), gluon) for name, (gluon,) in found]


def _without_projectors(diagram: Network, evaluator: Evaluator) -> Iterator[Network]:
    """Each P[...] and Q[...] gives way to its trace structures."""
    for place, (name, indices) in enumerate(diagram.vertices):
        if name.endswith("]"):
            projector = evaluator.projector(name, range(1, len(indices) + 1))
            others = diagram.vertices[:place] + diagram.vertices[place + 1 :]
            for structure, value in projector.coefficients():
                lines = [
                    ColorObject(line.name, tuple(indices[int(k) - 1] for k in line.indices))
                    for line in structure
                ]
                written = Network(diagram.factor * value, (*others, *lines))
                yield from _without_projectors(written, evaluator)
            return
    yield diagram


def _on_legs(legs: list[int], diagrams: list[Network], calculator: Calculator) -> Map:
    """The gluons of a diagram are legs for a while. That is cheap where they only join the few
    legs that they act on, so those are carried to the start unless they are nearly all."""
    layout, field = calculator.layout, calculator.field
    for leg in legs:
        calculator.check_leg(leg)
    content = Counter(layout.chain[leg].pair for leg in legs)
    apart = len(legs) < len(layout.names) - 1 and instances(content, layout.nc) <= _FEW_HISTORIES
    there = calculator.at_start(legs) if apart else calculator.route()
    names = there.names[: len(legs)] if apart else there.names
    start = Route(zip(names, there.parts))
    planned = list(_planned(diagrams, start, field.group))
    for gluons, number in Counter(widest(route.moves) // 2 for _, route in planned).items():
        matrix_cost.check_gluons(start.start, gluons, number, apart, field)
    terms: list[tuple[Scalar, Map]] = []
    for factor, route in planned:
        if apart:
            local = _AtStart(route.start, route.start, tuple(route.moves))
            route = there.onward().act(local, 0, names)
        terms.append((factor, route.map(field)))
    size = calculator.space.size
    return maps.within(there.map(field), maps.total(terms, (size, size)))


def _planned(
    diagrams: list[Network], start: Route, group: ColorGroup
) -> Iterator[tuple[Scalar, Route]]:
    """The factor of each diagram, and the route by which it acts on some legs."""
    for diagram in diagrams:
        others = tuple(vertex for vertex in diagram.vertices if not is_charge(vertex))
        factor, nodes = nodes_of(_renamed(Network(diagram.factor, others)), group)
        charges = [Charge(leg, f"index {gluon}") for leg, gluon in _charges(diagram)]
        if factor:
            yield factor, contracted(start.onward(), nodes, start.names, charges)


def _renamed(diagram: Network) -> Network:
    """An index may be a number, which must not be taken for a leg's."""
    vertices = (
        ColorObject(name, tuple(f"index {k}" for k in own)) for name, own in diagram.vertices
    )
    return Network(diagram.factor, tuple(vertices))
