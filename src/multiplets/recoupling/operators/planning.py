"""The order in which a diagram's nodes act, and where.

Inner lines are legs for a while. Each node is chosen to keep the space small, and puts its outer
legs in their places at once, since a swap costs more the later it comes.
"""

from collections.abc import Sequence
from typing import NamedTuple

from more_itertools import unique_everseen

from multiplets.color.traces.indices import Index
from multiplets.recoupling.linear.local_operators import Emit
from multiplets.recoupling.linear.maps import Route
from multiplets.recoupling.operators.networks import NetworkVertex


class Charge(NamedTuple):
    """The color charge of a leg, with its gluon index."""

    leg: int
    gluon: Index


def contracted(
    route: Route,
    nodes: Sequence[NetworkVertex],
    order: Sequence[Index],
    charges: Sequence[Charge] = (),
) -> Route:
    """Extend a route by nodes, and by charges in the order in which they act on each leg.

    `order` is that of the legs which are left at the end.
    """
    ranks = {name: rank for rank, name in enumerate(order)}
    nodes, charges = list(nodes), list(charges)
    while nodes or charges:
        ready = unique_everseen(charges, key=lambda charge: charge.leg) if charges else ()
        options: list[Charge | NetworkVertex] = [*ready, *nodes]
        chosen = min(options, key=lambda option: _growth(option, route.names))
        if isinstance(chosen, Charge):
            charges.remove(chosen)
            _radiate(route, chosen)
        else:
            nodes.remove(chosen)
            _attach(route, chosen, ranks)
    return route.arrange(order)


def _growth(option: NetworkVertex | Charge, names: list[Index]) -> tuple[bool, int]:
    """Whether it starts a new piece of the diagram, and how many legs it adds."""
    indices = (option.gluon,) if isinstance(option, Charge) else option.indices
    met = len([index for index in indices if index in names])
    return not met, len(indices) - 2 * met


def _radiate(route: Route, charge: Charge) -> None:
    """Emit the gluon, or absorb it if it is there already."""
    if charge.gluon not in route.names:
        route.emit(charge.leg, charge.gluon)
        return
    place = [name for name in route.names if name != charge.gluon].index(charge.leg)
    route.carry(charge.gluon, place + 1)
    route.act(Emit.of(route.parts[place]).transposed(), place, [charge.leg])


def _attach(route: Route, node: NetworkVertex, ranks: dict[Index, int]) -> None:
    shape, indices = node
    met = [name for name in route.names if name in indices]
    rest = [name for name in route.names if name not in indices]
    outer = sorted((name for name in indices if name in ranks), key=ranks.__getitem__)
    new = outer + [name for name in indices if name not in met and name not in ranks]
    place = route.names.index(met[0]) if met else 0
    if outer:
        place = _nearest_place(outer[0], place, rest, ranks)
    route.arrange(rest[:place] + met + rest[place:])
    route.act(shape.link(*(tuple(map(indices.index, x)) for x in (met, new))), place, new)
    for name in reversed(outer[1:]):
        others = [other for other in route.names if other != name]
        route.carry(name, _nearest_place(name, route.names.index(name), others, ranks))


def _nearest_place(name: Index, place: int, others: list[Index], ranks: dict[Index, int]) -> int:
    """The nearest place among other legs at which an outer leg is in order with the outer ones."""
    outer = [(k, ranks[other] < ranks[name]) for k, other in enumerate(others) if other in ranks]
    least = max((k + 1 for k, is_earlier in outer if is_earlier), default=0)
    most = min((k for k, is_earlier in outer if not is_earlier), default=len(others))
    return max(least, min(place, most))
