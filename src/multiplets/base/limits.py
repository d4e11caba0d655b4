"""The limits of docs/limits.md, which turn a hang or a crash into a prompt refusal.

Each entry point checks its input against a `Limit`, or an estimate of its `Cost`. Work whose size
shows only as it runs announces each step to `check_step`.
"""

import math
import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from dataclasses import dataclass
from itertools import islice
from numbers import Integral
from pathlib import Path
from typing import NamedTuple, TypeVar

from multiplets.base.errors import LimitError, MultipletsError

T = TypeVar("T")

_lifted = ContextVar("limits_lifted", default=False)
_OVERRIDE = "`multiplets.no_limits()` lifts the limit."


@contextmanager
def no_limits() -> Iterator[None]:
    """Lift the limits on size, work and memory inside a ``with`` block.

    Outside it, a request that would take more than a few minutes, or more memory than there is,
    raises `LimitError`. Inside it, such a request is begun. Only the limits on the depth of
    brackets and on the digits of a number stay.

    Returns
    -------
    context manager
        It puts the limits back when the block ends.

    Examples
    --------
    >>> from multiplets import Multiplet, no_limits
    >>> with no_limits():
    ...     Multiplet.parse("g").dimension(nc=2000)
    3999999
    """
    token = _lifted.set(True)
    try:
        yield
    finally:
        _lifted.reset(token)


def readable(number: float) -> str:
    """A number for a message: in full, or as a power of ten if it is long."""
    if number < 1e12:
        return f"{round(number):,}"
    return f"about 10^{round(math.log10(number))}" if number < math.inf else "over 10^300"


@dataclass(frozen=True)
class Limit:
    """The most of one thing that a request may need."""

    unit: str
    most: int
    liftable: bool = True

    def allows(self, amount: float) -> bool:
        return amount <= self.most or (self.liftable and _lifted.get())

    def check(self, amount: float, subject: str, way_out: str = "", *, up_to: bool = False) -> None:
        """Refuse an amount past the limit. Set `up_to` if the amount is only an upper bound."""
        if not self.allows(amount):
            needs = "needs up to" if up_to and amount < math.inf else "needs"
            message = (
                f"{subject} {needs} {readable(amount)} {self.unit}; the limit is {self.most:,}."
            )
            advice = (way_out, _OVERRIDE if self.liftable else "")
            raise LimitError(" ".join(filter(None, (message, *advice))))

    def listed(self, items: Iterable[T], subject: str, way_out: str) -> list[T]:
        """Items whose number shows only as they come. The first that is too many is refused."""
        found = list(islice(items, None if _lifted.get() else self.most + 1))
        if not self.allows(len(found)):
            message = f"{subject} has more than {self.most:,} {self.unit}, which is the limit."
            raise LimitError(f"{message} {way_out} {_OVERRIDE}")
        return found


NC = Limit("colors", 1_000)
COLUMNS = Limit("values of Nc", 30)
FACTORS = Limit("factors", 100)
LEGS = Limit("legs", 20_000)
BOXES = Limit("boxes", 2_000)
DYNKIN = Limit("as the sum of a Dynkin label", 1_000_000)
EXPONENT = Limit("as its exponent", 20_000)
NESTING = Limit("levels of brackets", 50, liftable=False)
DIGITS = Limit("digits", 4_000, liftable=False)
DEGREE = Limit("powers of Nc or TR", 400)
ROOTS = Limit("terms with different roots or powers of TR", 64)
RADICAND = Limit("digits factored under a square root", 45)
FILE = Limit("bytes", 500_000_000)
MULTIPLETS = Limit("multiplets", 1_000_000)
KRONECKER = Limit("boxes in a Kronecker product", 30)
FILLINGS = Limit("fillings", 500)
IRREPS = Limit("irreps", 50_000)
ARRAY = Limit("array entries in one step", 100_000_000)
WEIGHTS = Limit("entries of weights", 250_000_000)
BRANCHING = Limit("array entries in all steps", 250_000_000)
WORK = Limit("operations (estimated)", 100_000_000_000)
DIAGRAMS = Limit("self-conjugate diagrams", 600_000)
ROWS = Limit("rows of output", 1_000_000)
ENTRIES = Limit("matrix entries listed", 5_000_000)
TERMS = Limit("terms", 4_000_000)
PRODUCTS = Limit("products of vertices", 100_000)
VERTICES = Limit("vertices in all its products", 2_000_000)
LINES = Limit("gluons and quark lines written out", 10)
COEFFICIENTS = Limit("coefficients", 300_000_000)
INDICES = Limit("free indices", 200)
PARTONS = Limit("partons in a basis", 60)
BRACKET = Limit("histories in one bracket", 20_000)
SPLIT = Limit("boxes in a multiplet of a 6j symbol", 100)
SPINS = Limit("boxes in the smaller of two spins", 200)
VECTORS = Limit("basis vectors", 2_000_000_000)
EXACT = Limit("exact basis vectors", 150_000)
BIRDTRACKS = Limit("birdtracks", 100)
BOXES_DRAWN = Limit("boxes or nodes in a picture", 3_000)


def check_integer(value: object, what: str, least: int = 0) -> int:
    """The value as an int, if it is a whole number of at least `least`."""
    if type(value) is int and value >= least:  # asking `Integral` takes ten times as long
        return value
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < least:
        raise MultipletsError(f"{what} must be a whole number of at least {least}, not {value!r}.")
    return int(value)


def check_nc(nc: int) -> int:
    """The number of colors, if SU(nc) exists."""
    nc = check_integer(nc, "Nc", 2)
    NC.check(nc, "This group", "Leave Nc general.")
    return nc


def optional_nc(nc: int | None) -> int | None:
    """Like `check_nc`, where None stands for general Nc."""
    return None if nc is None else check_nc(nc)


def available_memory() -> int:
    """The bytes that this process may use, by the machine, its own cap and its cgroup."""
    if sys.platform == "win32":
        return 16 * 2**30
    import resource

    caps = [os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")]
    caps += [resource.getrlimit(kind)[0] for kind in (resource.RLIMIT_AS, resource.RLIMIT_DATA)]
    with suppress(OSError, ValueError):
        caps.append(int(Path("/sys/fs/cgroup/memory.max").read_text()))
    return min(cap for cap in caps if cap > 0)


def check_memory(size: float, subject: str, way_out: str) -> None:
    """Refuse a request that is estimated to need more bytes than there are."""
    if size > 1e8:
        Limit("MB of memory", available_memory() // 10**6).check(size // 10**6, subject, way_out)


class Cost(NamedTuple):
    """What a computation is estimated to take. An operation is about a nanosecond."""

    operations: float = 0
    memory: float = 0

    @staticmethod
    def total(costs: Iterable["Cost"]) -> "Cost":
        """Computations that run one after another: their work adds up, their memory does not."""
        listed = [Cost(), *costs]
        return Cost(sum(cost.operations for cost in listed), max(cost.memory for cost in listed))

    def check(self, subject: str, way_out: str) -> None:
        WORK.check(self.operations, subject, way_out)
        check_memory(self.memory, subject, way_out)


SMALLER_FACTORS = "Take fewer or smaller factors, or a lower `nc=`; `count` gives totals."
SMALLER_MULTIPLETS = "Take smaller multiplets."
ENTRY_BYTES = 6
"""The memory that one array entry of a step needs, with its temporary copies."""


@dataclass
class Meter:
    """The array entries of a branching so far: in all steps together, and in the widest."""

    limit: Limit
    total: int = 0
    widest: int = 0


_meter = ContextVar[Meter | None]("meter", default=None)


@contextmanager
def metered(limit: Limit) -> Iterator[Meter]:
    """Add up the steps inside a ``with`` block, and refuse the one that passes the limit."""
    meter = Meter(limit)
    token = _meter.set(meter)
    try:
        yield meter
    finally:
        _meter.reset(token)


def check_step(entries: int) -> None:
    """Announce the array entries of the next step. Outside `metered`, it is limited by itself."""
    meter = _meter.get()
    if meter is None:
        ARRAY.check(entries, "This request", SMALLER_FACTORS)
        return
    meter.total, meter.widest = meter.total + entries, max(meter.widest, entries)
    meter.limit.check(meter.total, "This branching", SMALLER_MULTIPLETS)
    check_memory(ENTRY_BYTES * entries, "This branching", SMALLER_MULTIPLETS)
