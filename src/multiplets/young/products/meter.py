"""The array entries that a rule goes through, counted and limited as it runs."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass

from multiplets.base import limits
from multiplets.base.limits import Limit

SMALLER = "Take fewer or smaller factors, or a lower --nc; `count` gives totals."
SMALLER_MULTIPLETS = "Take smaller multiplets."
ENTRY_BYTES = 6


@dataclass
class Meter:
    """The entries of a branching so far: in all its steps, which are limited, and in the widest."""

    limit: Limit
    total: int = 0
    widest: int = 0


_running = ContextVar[Meter | None]("meter", default=None)


@contextmanager
def metered(limit: Limit) -> Iterator[Meter]:
    meter = Meter(limit)
    token = _running.set(meter)
    try:
        yield meter
    finally:
        _running.reset(token)


def check_step(entries: int) -> None:
    """Without a meter, each step is limited by itself."""
    meter = _running.get()
    if meter is None:
        limits.ARRAY.check(entries, "This request", SMALLER)
        return
    meter.total, meter.widest = meter.total + entries, max(meter.widest, entries)
    meter.limit.check(meter.total, "This branching", SMALLER_MULTIPLETS)
    limits.check_memory(ENTRY_BYTES * entries, "This branching", SMALLER_MULTIPLETS)
