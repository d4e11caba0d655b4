"""Coupling trees on leg numbers, such as the t-channel (1 3)(2 4).

The legs of a process can be grouped in any way, and each grouping gives another basis of the same
color space (the paper's sections 5 and 6). A tree is applied by crossing and bracketing the legs.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from more_itertools import collapse

from multiplets.base.errors import MultipletsError
from multiplets.base.text import Reader
from multiplets.histories.legs import Leg, Part, bracket
from multiplets.histories.processes import Process, Side, check_no_powers, outgoing_legs
from multiplets.young import pairs

Nodes = tuple["int | Nodes", ...]
"""Leg numbers in nested brackets."""


class Tree(NamedTuple):
    """The legs that count as incoming, and those that count as outgoing, in their brackets."""

    incoming: Nodes
    outgoing: Nodes

    @property
    def numbers(self) -> list[int]:
        """The leg numbers from left to right."""
        return list(collapse(self))

    def applied(self, process: Process) -> Process:
        """The process crossed and bracketed by the tree, its legs in the order of `numbers`."""
        legs = dict(enumerate(map(Leg, outgoing_legs(process)), 1))
        conjugates = {number: leg.conjugate() for number, leg in legs.items()}
        incoming, outgoing = _parts(self.incoming, conjugates), _parts(self.outgoing, legs)
        return Process(Side.of(incoming), Side.of(outgoing), process.nc)

    def __str__(self) -> str:
        sides = [side if len(side) > 1 else side[0] for side in self if side]
        return _text(tuple(sides) if self.incoming else self.outgoing)


def _parts(nodes: Nodes, legs: dict[int, Leg]) -> Iterator[Part]:
    for node in nodes:
        yield legs[node] if isinstance(node, int) else bracket(tuple(_parts(node, legs)))


def _text(nodes: Nodes) -> str:
    words = (str(node) if isinstance(node, int) else f"({_text(node)})" for node in nodes)
    return " ".join(words).replace(") (", ")(")


def read_tree(text: str, process: Process) -> Tree:
    """A user's tree. If the process has an arrow, its last part is outgoing, the rest incoming."""
    check_no_powers(process)
    reader = Reader(text)
    nodes = _nodes(reader)
    reader.finish("leg numbers and brackets, as in (1 3)(2 4)")
    _check_legs(list(collapse(nodes)), process)
    if len(nodes) == 1:
        nodes = _opened(nodes)
    if not process.incoming.groups:
        return Tree((), nodes)
    return Tree(_opened(nodes[:-1], fully=True), _opened(nodes[-1:], fully=True))


def _nodes(reader: Reader) -> Nodes:
    found: list[int | Nodes] = []
    while not found or not reader.sees(r"\)|$"):
        if reader.take(r"\("):
            with reader.bracket():
                inside = _nodes(reader)
            found.append(inside if len(inside) > 1 else inside[0])
        else:
            found.append(reader.integer(reader.expect(r"\d+", "a leg number, as in (1 3)(2 4)")[0]))
        reader.take(",")
    return tuple(found)


def _opened(nodes: Nodes, fully: bool = False) -> Nodes:
    """Drop a bracket at the start, or if `fully` all of them: (1 2) 3 couples as 1 2 3 does."""
    if not nodes or isinstance(nodes[0], int):
        return nodes
    opened = nodes[0] + nodes[1:]
    return _opened(opened, fully) if fully else opened


def _check_legs(numbers: list[int], process: Process) -> None:
    """A tree must hold each colored leg once."""
    legs = dict(enumerate(outgoing_legs(process), 1))
    for number, times in Counter(numbers).items():
        if number not in legs:
            raise MultipletsError(
                f"The tree has a leg {number}, but {process} has legs 1 to {len(legs)}. "
                "Put spaces between the numbers, as in (1 3)(2 4)."
            )
        if times > 1:
            raise MultipletsError(f"The tree has leg {number} more than once.")
    present = set(numbers)
    for number, leg in legs.items():
        if leg != pairs.SINGLET and number not in present:
            raise MultipletsError(
                f"The tree omits leg {number}. It must hold each colored leg of {process} once."
            )
