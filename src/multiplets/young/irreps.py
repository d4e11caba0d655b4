"""Lists of all irreps of SU(Nc), up to a dimension or a number of boxes."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from typing import overload

from multiplets.base import limits
from multiplets.base.display import Displayed
from multiplets.base.errors import MultipletsError
from multiplets.base.pickles import Pickled
from multiplets.young import names, pairs
from multiplets.young.multiplet import Multiplet, from_pair
from multiplets.young.pairs import Pair
from multiplets.young.permutations import partitions


@dataclass(frozen=True, repr=False)
class Irreps(Pickled, Displayed, Sequence[Multiplet]):
    """A read-only sequence of multiplets, which `export` and a notebook show as a table.

    `irreps` gives it. A slice is a tuple.

    Attributes
    ----------
    multiplets : tuple of Multiplet
        The multiplets, in order.
    nc : int or None
        The number of colors, or None for general Nc.
    up_to : int or None
        The largest dimension, if that ends the list.
    boxes : int or None
        The most boxes, if that ends the list.

    Examples
    --------
    >>> from multiplets import irreps, records
    >>> records(irreps(nc=5, up_to=5), columns="name,anomaly")
    [{'name': '1', 'anomaly': 0}, {'name': '5', 'anomaly': 1}, {'name': '5bar', 'anomaly': -1}]
    """

    multiplets: tuple[Multiplet, ...]
    nc: int | None
    up_to: int | None
    boxes: int | None

    _report = "multiplet_reports.listing"

    @overload
    def __getitem__(self, place: int) -> Multiplet: ...
    @overload
    def __getitem__(self, place: slice) -> tuple[Multiplet, ...]: ...
    def __getitem__(self, place: int | slice) -> Multiplet | tuple[Multiplet, ...]:
        return self.multiplets[place]

    def __len__(self) -> int:
        return len(self.multiplets)

    def __str__(self) -> str:
        return ", ".join(map(str, self))

    def __repr__(self) -> str:
        given = {"nc": self.nc, "up_to": self.up_to, "boxes": self.boxes}
        return f"irreps({', '.join(f'{k}={v}' for k, v in given.items() if v is not None)})"

    def _plain(self) -> tuple[object, ...]:
        return [m.pair for m in self], self.nc, self.up_to, self.boxes

    @staticmethod
    def _from_plain(found: list[Pair], nc: int | None, *bounds: int | None) -> Irreps:
        return Irreps(tuple(from_pair(pair, nc) for pair in found), nc, *bounds)


def irreps(nc: int | None = None, *, up_to: int | None = None, boxes: int | None = None) -> Irreps:
    """The SU(Nc) case of the public `irreps`, which is in `groups`."""
    nc = limits.optional_nc(nc)
    if boxes is not None and up_to is None:
        boxes = limits.check_integer(boxes, "The number of boxes")
        found = _by_boxes(boxes, nc)
    elif nc and up_to is not None and boxes is None:
        up_to = limits.check_integer(up_to, "The largest dimension", 1)
        found = (pairs.standard(weight) for _, weight in names.up_to_dimension(nc, up_to))
    else:
        raise MultipletsError(
            "A list of irreps ends either at a dimension, which needs a fixed Nc, or at a number "
            "of boxes. Give `nc=3` with `up_to=100`, or else `boxes=4`."
        )
    listed = limits.IRREPS.listed(found, "This list", "Take a lower `up_to=` or fewer `boxes=`.")
    listed.sort(key=lambda pair: names.rank(pair, nc) if nc else pairs.order(pair))
    return Irreps._from_plain(listed, nc, up_to, boxes)


def _by_boxes(most: int, nc: int | None) -> Iterator[Pair]:
    """The pairs of at most so many boxes, and at a fixed Nc one for each irrep.

    Adding full columns shifts the highest weight, which has the fewest boxes when its middle entry
    is 0. So at most Nc // 2 rows of quarks and (Nc − 1) // 2 of antiquarks are needed.
    """
    above, below = (nc // 2, (nc - 1) // 2) if nc else (most, most)
    for boxes in range(most + 1):
        for quarks in range(boxes + 1):
            both = partitions(quarks, most, above), partitions(boxes - quarks, most, below)
            yield from (pairs.irrep(pair, nc) for pair in product(*both))
