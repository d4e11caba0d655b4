"""The multiplets on both sides of a process, as in the paper's tables 3 to 5 (section 6)."""

from dataclasses import dataclass, field
from math import prod

from more_itertools import map_reduce

from multiplets.base import limits
from multiplets.base.display import Displayed
from multiplets.histories.construction import History, histories
from multiplets.histories.counts import compare_instances_with_su3, compare_with_fixed_nc, instances
from multiplets.histories.processes import Process, Side, read_process
from multiplets.histories.trees import read_tree
from multiplets.young import pairs
from multiplets.young.multiplet import Multiplet
from multiplets.young.pairs import Pair


@dataclass(frozen=True)
class Instance:
    """One way in which a side of a process forms a multiplet: one construction history.

    Attributes
    ----------
    label : str
        The label of the history.
    min_nc : int
        The lowest Nc at which it exists.

    Examples
    --------
    >>> from multiplets import table
    >>> table("g g > q qbar").rows[1].incoming
    (Instance(label='8a', min_nc=2), Instance(label='8s', min_nc=3))
    """

    label: str
    min_nc: int


@dataclass(frozen=True)
class TableRow:
    """One multiplet, with its instances on each side of a process.

    Each choice of an incoming and an outgoing instance is one basis vector.

    Attributes
    ----------
    multiplet : Multiplet
        The multiplet that both sides form.
    incoming, outgoing : tuple of Instance
        Its instances on each side. `incoming` is empty if there are no incoming legs.

    Examples
    --------
    >>> from multiplets import table
    >>> row = table("g g > q qbar").rows[1]
    >>> print(row.multiplet, len(row.incoming), len(row.outgoing))
    c1c1 2 1
    """

    multiplet: Multiplet
    incoming: tuple[Instance, ...]
    outgoing: tuple[Instance, ...]

    def size(self, nc: int | None = None) -> int:
        """The number of basis vectors in this row: incoming instances times outgoing ones.

        With no incoming legs, it is the number of outgoing instances.

        Parameters
        ----------
        nc : int, optional
            Count only the instances that exist at this Nc, which is lower than the table's.

        Returns
        -------
        int

        Examples
        --------
        >>> from multiplets import table
        >>> octets = table("g g > g g").rows[1]
        >>> octets.size(), octets.size(nc=2)
        (4, 1)
        """
        sides = filter(None, (self.incoming, self.outgoing))
        return prod(sum(nc is None or one.min_nc <= nc for one in side) for side in sides)


@dataclass(frozen=True)
class MultipletTable(Displayed):
    """The multiplets of a process with their instances, as `table` returns them.

    `export` writes it as text, LaTeX and other formats, and Jupyter shows it as a table.

    Attributes
    ----------
    process : Process
        The process as it was given.
    nc : int or None
        The number of colors, or None for general Nc.
    rows : tuple of TableRow
        One for each multiplet.
    couple : str or None
        The coupling tree, if one was given.

    Examples
    --------
    >>> from multiplets import table
    >>> {row.multiplet.name(): row.size() for row in table("g g > g g", nc=3).rows}
    {'1': 1, '8': 4, '10': 1, '10bar': 1, '27': 1}
    """

    process: Process
    nc: int | None
    rows: tuple[TableRow, ...]
    couple: str | None = field(default=None, repr=False)

    _report = "history_reports.report"


def table(
    process: Process | str, nc: int | None = None, *, couple: str | None = None
) -> MultipletTable:
    """The multiplets that both sides of a process form, each with its instances on each side.

    These are the paper's tables 3 to 5, from which the basis vectors are read off.

    Parameters
    ----------
    process : Process or str
        Such as "g g > q qbar". With no incoming legs, the table lists every multiplet of the
        outgoing ones.
    nc : int, optional
        The number of colors. By default Nc is general.
    couple : str, optional
        A coupling tree on the leg numbers, which chooses other sides. "(1 3)(2 4)" is the
        t-channel: legs 1 and 3 count as incoming, and 2 and 4 as outgoing.

    Returns
    -------
    MultipletTable

    Examples
    --------
    >>> from multiplets import table
    >>> for row in table("g g > q qbar").rows:
    ...     print(row.multiplet, [instance.label for instance in row.incoming])
    c0c0 ['1']
    c1c1 ['8a', '8s']
    >>> [row.multiplet.name() for row in table("q q > q q", nc=3, couple="(1 3)(2 4)").rows]
    ['1', '8']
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
    if nc is None and coupled.incoming.groups:
        compare_with_fixed_nc("table", process, sum(row.size() for row in rows))
    elif nc is None:
        compare_instances_with_su3("table", process, coupled.outgoing.content)
    return MultipletTable(process, nc, tuple(rows), None if tree is None else str(tree))


def _by_irrep(side: Side, nc: int | None) -> dict[Pair, list[History]]:
    """A side's histories by irrep. At fixed Nc, pairs that differ by full columns are one irrep."""
    return map_reduce(histories(side.partons(), nc), lambda history: pairs.irrep(history.pair, nc))


def _instances(found: list[History]) -> tuple[Instance, ...]:
    return tuple(Instance(history.label, history.min_nc) for history in found)
