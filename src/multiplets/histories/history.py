"""Construction histories: the multiplets that legs form, one leg or bracket after another."""

from __future__ import annotations

from collections import namedtuple
from collections.abc import Iterator
from dataclasses import dataclass, field

from multiplets.base import limits
from multiplets.base.caches import cached
from multiplets.base.errors import NotFoundError
from multiplets.histories import labels
from multiplets.histories.counts import check_brackets
from multiplets.histories.legs import ANTIQUARK, GLUON, QUARK, Part, Parts
from multiplets.histories.process import Process, read_side
from multiplets.histories.steps import Step, Steps, histories_from, lowest_nc, path
from multiplets.young import pairs
from multiplets.young.multiplet import Multiplet
from multiplets.young.pairs import Pair, Rows


class HistoryStep(namedtuple("HistoryStep", "pair vertex")):
    """A step as users see it: the multiplet that it reaches, and its vertex."""

    min_nc: int
    """The lowest Nc for this multiplet and vertex, whatever came before."""
    inner: Steps

    @property
    def multiplet(self) -> Multiplet:
        return Multiplet(*self.pair)

    def __repr__(self) -> str:
        return f"Step(pair={self.pair}, vertex={self.vertex})"


def shown(parts: Parts, walk: Steps, start: Pair = pairs.SINGLET) -> tuple[HistoryStep, ...]:
    return tuple(map(_shown, path(walk, start), parts, walk))


def _shown(a: Pair, part: Part, step: Step) -> HistoryStep:
    made, lowest = HistoryStep(step.pair, step.vertex), lowest_nc(a, part, step)
    made.min_nc = lowest if lowest > pairs.height(a) else max(2, pairs.height(step.pair))
    made.inner = step.inner
    return made


@dataclass(frozen=True, repr=False, init=False)
class History:
    """One instance of a multiplet. Its label starts at the second parton, as in the paper."""

    partons: Parts
    walk: Steps
    """The steps, with those inside each bracket."""
    nc: int | None = field(default=None, compare=False)

    def __init__(
        self,
        partons: Parts,
        walk: Steps | tuple[HistoryStep, ...] = (),
        nc: int | None = None,
        *,
        steps: tuple[HistoryStep, ...] | None = None,
    ) -> None:
        """The `steps` of another history serve as a walk."""
        given = walk if steps is None else steps
        if given and isinstance(given[0], HistoryStep):
            given = tuple(Step(step.pair, step.vertex, step.inner) for step in given)
        for name, value in ("partons", partons), ("walk", given), ("nc", nc):
            object.__setattr__(self, name, value)

    @property
    def steps(self) -> tuple[HistoryStep, ...]:
        return shown(self.partons, self.walk)

    @property
    def pair(self) -> Pair:
        return self.walk[-1].pair if self.walk else pairs.SINGLET

    @property
    def multiplet(self) -> Multiplet:
        """The multiplet of all the partons together."""
        return Multiplet(*self.pair)

    @property
    def min_nc(self) -> int:
        """The lowest Nc at which the history exists."""
        return max(map(lowest_nc, path(self.walk), self.partons, self.walk), default=2)

    def tableau(self) -> tuple[Rows, ...]:
        """The standard tableau of a history of quarks."""
        rows = [step.pair[0] for step in self.walk]
        return tuple(
            tuple(1 + sum(len(r) <= i or r[i] <= j for r in rows) for j in range(length))
            for i, length in enumerate(self.pair[0])
        )

    @property
    def label(self) -> str:
        return labels.written(self.partons, self.walk, self.nc)

    def __str__(self) -> str:
        return self.label

    def __repr__(self) -> str:
        return f"<History {self.label} of {' '.join(self.partons)}>"


def histories(parts: Parts, nc: int | None) -> Iterator[History]:
    """All histories of some legs and brackets, in order."""
    check_brackets(parts, nc)
    return (History(parts, walk, nc) for walk in histories_from(parts, nc))


def first_history(pair: Pair) -> History:
    """A history with the fewest partons: gluons, then any quarks or antiquarks, row by row."""
    grown = [[(*rows[:i], j + 1) for i, j in pairs.boxes(rows)] for rows in pair]
    gluons, total = sorted(map(len, grown))
    rest = QUARK if pairs.charge(pair) > 0 else ANTIQUARK
    quarks, antiquarks = (part + [rows] * (total - len(part)) for part, rows in zip(grown, pair))
    walk = tuple(map(Step, zip(quarks, antiquarks)))
    return History((GLUON,) * gluons + (rest,) * (total - gluons), walk)


def construction_histories(partons: Process | str, nc: int | None = None) -> Iterator[History]:
    """The construction histories of a list of legs, one at a time.

    >>> [history.label for history in construction_histories("g g", nc=3)]
    ['1', '8a', '8s', '10', '10bar', '27']
    """
    side, nc = read_side(partons, nc)
    limits.BOXES.check(len(side.legs), "A construction history")
    return histories(side.partons(), nc)


def find_history(text: str, parts: Parts, nc: int | None) -> History:
    """The history that has a label. Our own recur in every vector of a basis, and need no note."""
    return (_remembered if isinstance(text, labels.Label) else _found)(text, parts, nc)


def _found(text: str, parts: Parts, nc: int | None) -> History:
    history = History(parts, labels.read(text, parts, nc), nc)
    if nc and nc < history.min_nc:
        raise NotFoundError(f"The history {history} needs Nc >= {history.min_nc}, not Nc = {nc}.")
    return history


_remembered = cached(4096)(_found)
