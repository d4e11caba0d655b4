"""Whether a branching is within the limits, though its size depends on how much merges.

For one irrep, that size is close to a power of the dimension, which two smaller irreps of the same
shape tell. Any other branching runs on a budget that it reaches soon or never.
"""

from collections.abc import Callable, Iterator
from contextlib import suppress
from math import exp, log
from typing import NamedTuple

import numpy as np

from multiplets.base import limits
from multiplets.base.errors import LimitError
from multiplets.base.limits import Cost, Limit
from multiplets.young import pairs
from multiplets.young.products.meter import ENTRY_BYTES, SMALLER_MULTIPLETS, metered
from multiplets.young.products.weight_table import WeightTable

Rule = Callable[[WeightTable], WeightTable]

_ENTRY_OPERATIONS = 15
_TRIAL = Limit(limits.BRANCHING.unit, 20_000_000)
"""About a tenth of a second: up to here a branching is simply done."""
_ADMITTED = Limit(limits.BRANCHING.unit, 4 * limits.WORK.most // _ENTRY_OPERATIONS)
"""What ends a branching whose forecast was far too low."""
_TELLING_ENTRIES = 3_000_000
_MOST_COLORS = 30
"""With more colors, even the smallest irreps are too slow to try."""
_SCALES = 64


class _Run(NamedTuple):
    log_dimension: float
    entries: int
    widest: int
    terms: int


def within_limits(rule: Rule, terms: WeightTable, nc: int) -> WeightTable:
    """The result of a rule, or an early refusal."""
    limit = limits.BRANCHING
    if len(terms.counts) == 1 and nc <= _MOST_COLORS:
        with suppress(LimitError), metered(_TRIAL):
            return rule(terms)
        runs = list(_smaller_runs(rule, terms, nc))
        if len(runs) > 1:
            _check_forecast(runs[-2], runs[-1], _log_dimension(terms, nc))
            limit = _ADMITTED
    with metered(limit):
        return rule(terms)


def _log_dimension(irrep: WeightTable, nc: int) -> float:
    return log(pairs.dimension(irrep.pairs()[0], nc))


def _smaller_runs(rule: Rule, irrep: WeightTable, nc: int) -> Iterator[_Run]:
    """Ever larger scale models of an irrep, each of four times the dimension or more."""
    highest, reached = irrep.widened(nc).table.astype(np.int64), 0.0
    highest -= highest[nc // 2]
    for scale in range(1, _SCALES):
        model = WeightTable(np.sign(highest) * (abs(highest) * scale // _SCALES), irrep.counts)
        if (size := _log_dimension(model, nc)) < reached + log(4):
            continue
        try:
            with metered(_TRIAL) as meter:
                found = rule(model)
        except LimitError:
            return
        yield _Run(size, meter.total + 1, meter.widest + 1, len(found.counts))
        if meter.total > _TELLING_ENTRIES:
            return
        reached = size


def _check_forecast(first: _Run, second: _Run, log_dimension: float) -> None:
    steps = (log_dimension - second.log_dimension) / (second.log_dimension - first.log_dimension)

    def grown(before: int, after: int) -> float:
        return after * exp(min(steps * log(after / before), 500))

    work = _ENTRY_OPERATIONS * grown(first.entries, second.entries)
    memory = ENTRY_BYTES * grown(first.widest, second.widest)
    Cost(work, memory).check("This branching", SMALLER_MULTIPLETS)
    limits.MULTIPLETS.check(grown(first.terms, second.terms), "This branching", SMALLER_MULTIPLETS)
