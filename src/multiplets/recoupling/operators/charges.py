"""Operators that are color expressions in the charges T1(a), T2(b), ... of the legs."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import reduce
from operator import mul
from typing import TYPE_CHECKING

from more_itertools import flatten, map_reduce

from multiplets.base.arrays import Array
from multiplets.base.errors import MultipletsError, ParseError
from multiplets.base.exact_numbers import ONE, ZERO, ColorGroup, Scalar
from multiplets.color.expressions import hints
from multiplets.color.expressions.evaluation import Evaluator, Resolver, is_charge
from multiplets.color.expressions.multiplying_out import Network
from multiplets.color.expressions.parsing import Expression, parse
from multiplets.color.traces.indices import describe
from multiplets.color.traces.structures import ColorObject
from multiplets.histories.counts import instances
from multiplets.histories.steps import histories_between
from multiplets.recoupling import matrix_cost
from multiplets.recoupling.linear import exact_maps, maps
from multiplets.recoupling.linear.local_operators import Block, Local
from multiplets.recoupling.linear.maps import Map, Operation, Schedule, mapped
from multiplets.recoupling.operators.correlators import Calculator
from multiplets.recoupling.operators.expansion import check_group, widest
from multiplets.recoupling.operators.networks import Charge, contracted, network_vertices
from multiplets.recoupling.sixj.fields import AnyField
from multiplets.young.pairs import Pair

if TYPE_CHECKING:
    import sympy

_FEW_HISTORIES = 5000
_DEEPEST = 24
"""The most correlators that are nested as maps. Longer products go as any network does."""

_Correlators = tuple[tuple[int, int], ...]
"""The legs of each T_i·T_j in a product, in the order in which they act."""


@dataclass(frozen=True)
class _AtStart(Local):
    """Operations on the first legs of the chain, multiplied into one block for each total c."""

    operations: tuple[Operation, ...]

    def between(self, a: Pair, c: Pair, field: AnyField) -> Iterator[Block]:
        histories = histories_between(a, self.before, c, field.group.nc)
        yield Block(
            histories, histories, _dense(mapped(self.before, self.operations, field, c), field)
        )


def _dense(linear: Map, field: AnyField) -> Array:
    if not field.exact:
        from multiplets.recoupling.linear import floating_maps  # SciPy is slow to load

        return floating_maps.dense(linear)
    matrix = field.zeros(*linear.shape)
    for i, j, value in exact_maps.matrix(linear).entries():
        matrix[i, j] = value
    return matrix


def operator(
    text: str,
    calculator: Calculator,
    restricted: Callable[[Map], Map],
    resolver: Resolver,
    syntax: str | None,
    symbols: str | Iterable[str | sympy.Symbol],
) -> dict[sympy.Expr | int, Map]:
    """The operator as Σ s·O_s, in the form {s: O_s}. Each s is 1, or a product in the symbols.

    The O_s are maps in the basis, and `restricted` takes a map on the chain into it.
    """
    expression = _read(text, calculator.field.group, resolver, syntax, symbols)
    parts: dict[sympy.Expr | int, list[Network]] = defaultdict(list)
    for network in expression.networks(charges=True):
        for weight, factor in _weights(network).items():
            plain = Network(network.factor * factor, network.vertices)
            parts[weight] += _without_projectors(plain, expression.evaluator)
    vertices = sum(len(network.vertices) for network in flatten(parts.values()))
    way_out = "For a power or product of sums, multiply the operators of its factors with @."
    matrix_cost.check_networks(vertices, "This operator", way_out)
    return {s: _total(own, calculator, restricted) for s, own in (parts or {1: []}).items()}


def _read(
    text: str,
    group: ColorGroup,
    resolver: Resolver,
    syntax: str | None,
    symbols: str | Iterable[str | sympy.Symbol],
) -> Expression:
    try:
        expression = parse(text, group, None, syntax, resolver, symbols)
    except ParseError:
        hints.check_charges(text)
        raise
    check_group(expression.group, group)
    if expression.legs:
        hints.check_charges(text)
        raise MultipletsError(
            f"An operator has no free index, but this has {describe(expression.legs)}. Sum each "
            "gluon index, as in T1(a)*T2(a); `emission` gives a charge alone."
        )
    return expression


def _weights(network: Network) -> dict[sympy.Expr | int, Scalar]:
    """The product of a network's symbols as Σ s·c_s, with exact c_s."""
    if not network.symbols:
        return {1: ONE}
    from multiplets.base.from_sympy import by_symbols  # SymPy is slow to load

    return by_symbols(reduce(mul, network.symbols))


def _total(
    networks: list[Network], calculator: Calculator, restricted: Callable[[Map], Map]
) -> Map:
    """A sum of networks. Correlators need no gluon as a leg, and so are taken apart from the rest.

    Of the rest, terms on the same legs share the swaps that gather those legs.
    """
    products: dict[_Correlators, Scalar] = {}
    others = []
    for network in networks:
        if 0 < len(pairs := _correlators(network)) <= _DEEPEST:
            for leg in flatten(pairs):
                calculator.check_leg(leg)
            products[pairs] = products.get(pairs, ZERO) + network.factor
        else:
            others.append(network)
    terms = [(ONE, _polynomial(products, calculator))] if products else []
    if others:
        by_legs = map_reduce(others, lambda d: frozenset(charge.leg for charge in _charges(d)))
        parts = [(ONE, _on_legs(sorted(legs), own, calculator)) for legs, own in by_legs.items()]
        size = calculator.space.size
        terms.append((ONE, restricted(maps.total(parts, (size, size)))))
    return maps.total(terms, (calculator.size, calculator.size))


def _correlators(network: Network) -> _Correlators:
    """Those of a network that has nothing else."""
    charges = _charges(network)
    pairs = list(zip(charges[::2], charges[1::2]))
    if 2 * len(pairs) < len(network.vertices) or any(a.gluon != b.gluon for a, b in pairs):
        return ()
    return tuple((b.leg, a.leg) for a, b in pairs)


def _polynomial(products: dict[_Correlators, Scalar], calculator: Calculator) -> Map:
    """A sum of products of correlators, with common factors taken out as in a R A + b R B.

    That is R (a A + b B), whose bracket is one `exchange`. So a power of a sum is a power again.
    """
    rests: dict[tuple[int, int], dict[_Correlators, Scalar]] = defaultdict(dict)
    for pairs, factor in products.items():
        if pairs and factor:
            rests[pairs[0]][pairs[1:]] = factor
    brackets: dict[tuple[tuple[_Correlators, Scalar], ...], dict[tuple[int, int], Scalar]] = {}
    for pair, rest in rests.items():
        weight = next(iter(rest.values())).parts()[0]  # a sum, such as 1 + TR, has no inverse
        brackets.setdefault(tuple((k, x / weight) for k, x in rest.items()), {})[pair] = weight
    size = calculator.size
    terms: list[tuple[Scalar, Map]] = (
        [(products[()], maps.identity(size))] if () in products else []
    )
    for shared, weights in brackets.items():
        after = _polynomial(dict(shared), calculator)
        terms.append((ONE, maps.then(calculator.exchange(weights), after)))
    return maps.total(terms, (size, size))


def _charges(network: Network) -> list[Charge]:
    """The charges of a network, in the order in which they act: from the right."""
    found = filter(is_charge, reversed(network.vertices))
    return [Charge(int(name[1:]), gluon) for name, (gluon,) in found]


def _without_projectors(network: Network, evaluator: Evaluator) -> Iterator[Network]:
    """The networks in which each P[...] and Q[...] is replaced by one of its trace structures."""
    for place, (name, indices) in enumerate(network.vertices):
        if name.endswith("]"):
            projector = evaluator.projector(name, range(1, len(indices) + 1))
            others = network.vertices[:place] + network.vertices[place + 1 :]
            for structure, value in projector.coefficients():
                lines = [
                    ColorObject(line.name, tuple(indices[int(k) - 1] for k in line.indices))
                    for line in structure
                ]
                written = Network(network.factor * value, (*others, *lines))
                yield from _without_projectors(written, evaluator)
            return
    yield network


def _on_legs(legs: list[int], networks: list[Network], calculator: Calculator) -> Map:
    """The sum of networks whose charges are those of the same legs.

    Each inner gluon is an extra leg until it is summed, which enlarges the space. So these legs are
    swapped to the start and treated `apart`, on their own few histories, unless they are nearly all
    the legs.
    """
    layout, field = calculator.layout, calculator.field
    for leg in legs:
        calculator.check_leg(leg)
    content = Counter(layout.chain[leg].pair for leg in legs)
    apart = len(legs) < len(layout.names) - 1 and instances(content, layout.nc) <= _FEW_HISTORIES
    there = calculator.at_start(legs) if apart else calculator.schedule()
    names = there.names[: len(legs)] if apart else there.names
    start = Schedule(zip(names, there.parts))
    scheduled = list(_scheduled(networks, start, field.group))
    for gluons, number in Counter(
        widest(schedule.operations) // 2 for _, schedule in scheduled
    ).items():
        matrix_cost.check_gluons(start.start, gluons, number, apart, field)
    terms: list[tuple[Scalar, Map]] = []
    for factor, schedule in scheduled:
        if apart:
            local = _AtStart(schedule.start, schedule.start, tuple(schedule.operations))
            schedule = there.onward().act(local, 0, names)
        terms.append((factor, schedule.map(field)))
    size = calculator.space.size
    return maps.within(there.map(field), maps.total(terms, (size, size)))


def _scheduled(
    networks: list[Network], start: Schedule, group: ColorGroup
) -> Iterator[tuple[Scalar, Schedule]]:
    """The factor of each network, and its local operators."""
    for network in networks:
        others = tuple(vertex for vertex in network.vertices if not is_charge(vertex))
        factor, vertices = network_vertices(_renamed(Network(network.factor, others)), group)
        charges = [Charge(leg, f"index {gluon}") for leg, gluon in _charges(network)]
        if factor:
            yield factor, contracted(start.onward(), vertices, start.names, charges)


def _renamed(network: Network) -> Network:
    """The network with text for its indices, so that none is taken for the number of a leg."""
    vertices = (
        ColorObject(name, tuple(f"index {k}" for k in own)) for name, own in network.vertices
    )
    return Network(network.factor, tuple(vertices))
