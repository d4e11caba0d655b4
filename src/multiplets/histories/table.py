"""The multiplets on both sides of a process, as in the paper's tables."""

from dataclasses import dataclass, field
from math import prod

from more_itertools import map_reduce

from multiplets.base import limits
from multiplets.base.display import Displayed
from multiplets.histories.counts import instances
from multiplets.histories.history import History, histories
from multiplets.histories.process import Process, Side, read_process
from multiplets.histories.trees import read_tree
from multiplets.young import pairs
from multiplets.young.multiplet import Multiplet
from multiplets.young.pairs import Pair


@dataclass(frozen=True)
class Instance:
    """One way in which a side forms a multiplet."""

    label: str
    min_nc: int


@dataclass(frozen=True)
class TableRow:
    multiplet: Multiplet
    incoming: tuple[Instance, ...]
    outgoing: tuple[Instance, ...]

    def size(self, nc: int | None = None) -> int:
        """The basis vectors in this row, or with no incoming legs its instances.

        `nc` counts only those that are left at that lower Nc.
        """
        sides = filter(None, (self.incoming, self.outgoing))
        return prod(sum(nc is None or one.min_nc <= nc for one in side) for side in sides)


@dataclass(frozen=True)
class MultipletTable(Displayed):
    process: Process
    nc: int | None
    rows: tuple[TableRow, ...]
    couple: str | None = field(default=None, repr=False)


def table(
    process: Process | str, nc: int | None = None, *, couple: str | None = None
) -> MultipletTable:
    """The multiplets that both sides form, each with its instances.

    With no incoming legs, it lists every multiplet of the outgoing ones. `couple` is a tree on
    leg numbers, which says what the two sides are.

    >>> row = table("g g > q qbar").rows[1]
    >>> print(row.multiplet, [instance.label for instance in row.incoming])
    c1c1 ['8a', '8s']
    """
    process, nc = read_process(process, nc)
    tree = None if couple is None else read_tree(couple, process)
    coupled = process if tree is None else tree.applied(process)
    size = sum(instances(side.content, nc) for side in (coupled.incoming, coupled.outgoing))
    limits.ROWS.check(size, "This table", "`count` and `product` give the numbers alone.")
    incoming = _by_irrep(coupled.incoming, nc) if coupled.incoming.groups else {}
    rows = [
        TableRow(
            Multiplet(*found[0].pair, nc), _instances(incoming.get(irrep, [])), _instances(found)
        )
        for irrep, found in _by_irrep(coupled.outgoing, nc).items()
        if irrep in incoming or not coupled.incoming.groups
    ]
    rows.sort(key=lambda row: pairs.order(row.multiplet.pair))
    return MultipletTable(process, nc, tuple(rows), None if tree is None else str(tree))


def _by_irrep(side: Side, nc: int | None) -> dict[Pair, list[History]]:
    return map_reduce(histories(side.partons(), nc), lambda history: pairs.irrep(history.pair, nc))


def _instances(found: list[History]) -> tuple[Instance, ...]:
    return tuple(Instance(history.label, history.min_nc) for history in found)
