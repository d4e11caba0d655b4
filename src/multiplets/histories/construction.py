"""Construction histories: the multiplets that legs form, one leg or bracket after another."""

from __future__ import annotations

from collections import namedtuple
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from multiplets.base import limits
from multiplets.base.caches import cached
from multiplets.base.display import Displayed
from multiplets.base.errors import NotFoundError
from multiplets.base.pickles import Pickled
from multiplets.histories import labels
from multiplets.histories.counts import check_brackets
from multiplets.histories.legs import (
    ANTIQUARK,
    GLUON,
    QUARK,
    Bracket,
    Leg,
    Part,
    Parts,
    Turned,
    from_plain,
    to_plain,
)
from multiplets.histories.processes import Process, read_side
from multiplets.histories.steps import Step, Steps, histories_from, lowest_nc, path
from multiplets.young import pairs
from multiplets.young.multiplet import Multiplet
from multiplets.young.pairs import Pair


class HistoryStep(namedtuple("HistoryStep", "pair vertex")):
    """One step of a construction history: the multiplet that it reaches, and by which vertex.

    It is a named tuple `(pair, vertex)`.

    Attributes
    ----------
    pair : tuple of two tuples of int
        The multiplet, as the row lengths of its quark diagram and of its antiquark diagram.
    vertex : int
        Which vertex leads there, from 1. Where a gluon keeps the multiplet, 1 is the paper's f
        (or a), and 2 its d or fd (or s). It is 0 where a parton changes the multiplet or a singlet
        is added, since there is then never a choice.
    min_nc : int
        The lowest Nc for this multiplet and vertex, whatever came before.
    inner : tuple of Step
        If the step adds a bracket, the history of the legs within it.

    Examples
    --------
    >>> from multiplets import projectors
    >>> step = projectors("g g").history("8s").steps[-1]
    >>> print(step.multiplet, step.vertex, step.min_nc)
    c1c1 2 3
    """

    min_nc: int
    inner: tuple[Step, ...]

    @property
    def multiplet(self) -> Multiplet:
        """The multiplet after this step, at general Nc."""
        return Multiplet(*self.pair)

    def __repr__(self) -> str:
        return f"Step(pair={self.pair}, vertex={self.vertex})"


def shown(parts: Parts, steps: Steps, start: Pair = pairs.SINGLET) -> tuple[HistoryStep, ...]:
    """Plain steps as users see them, each with its lowest Nc."""
    return tuple(map(_shown, path(steps, start), parts, steps))


def _shown(a: Pair, part: Part, step: Step) -> HistoryStep:
    made, lowest = HistoryStep(step.pair, step.vertex), lowest_nc(a, part, step)
    # Where only `a` sets the bound, it belongs to the step before.
    made.min_nc = lowest if lowest > pairs.height(a) else max(2, pairs.height(step.pair))
    made.inner = step.inner
    return made


@dataclass(frozen=True, repr=False, init=False)
class History(Pickled, Displayed):
    """A construction history: one instance of a multiplet in a product of legs.

    It is the sequence M_1, M_2, ..., M_n, where M_k is the multiplet of the first k legs or
    brackets, with the vertex of each step (the paper's eq. 4.12). Get one from
    `construction_histories`, `Projectors.history` or `Projector.history`.

    `str` gives the label. Two histories are equal if their legs and steps are.

    Parameters
    ----------
    partons : tuple of Leg or Bracket
        What the steps add, in order.
    walk : tuple of Step, or tuple of HistoryStep
        One step for each of them.
    nc : int, optional
        The number of colors. By default Nc is general.
    steps : tuple of HistoryStep, optional
        The `steps` of another history, in place of `walk`.

    Attributes
    ----------
    partons : tuple of Leg or Bracket
        What the steps add, in order.
    walk : tuple of Step
        The steps as plain data. `steps` gives them with their multiplets and lowest Nc.
    nc : int or None
        The Nc at which the label is written, or None for general Nc.

    Examples
    --------
    >>> from multiplets import History, projectors
    >>> history = projectors("g g g").history("8s,27")
    >>> [str(step.multiplet) for step in history.steps]
    ['c1c1', 'c1c1', 'c11c11']
    >>> History(history.partons[:2], history.steps[:2])
    <History 8s of g g>
    """

    partons: tuple[Leg | Bracket | Turned, ...]
    walk: tuple[Step, ...]
    nc: int | None = field(default=None, compare=False)

    _report = "birdtrack_reports.history"

    def __init__(
        self,
        partons: tuple[Leg | Bracket | Turned, ...],
        walk: tuple[Step, ...] | tuple[HistoryStep, ...] = (),
        nc: int | None = None,
        *,
        steps: tuple[HistoryStep, ...] | None = None,
    ) -> None:
        given = walk if steps is None else steps
        if given and isinstance(given[0], HistoryStep):
            given = tuple(Step(step.pair, step.vertex, step.inner) for step in given)
        for name, value in ("partons", partons), ("walk", given), ("nc", nc):
            object.__setattr__(self, name, value)

    @property
    def steps(self) -> tuple[HistoryStep, ...]:
        """The steps, one for each leg or bracket. Unlike the label, they include the first."""
        return shown(self.partons, self.walk)

    @property
    def pair(self) -> tuple[tuple[int, ...], tuple[int, ...]]:
        """The last multiplet, as the row lengths of its quark and its antiquark diagram."""
        return self.walk[-1].pair if self.walk else pairs.SINGLET

    @property
    def multiplet(self) -> Multiplet:
        """The last multiplet, which is that of all legs together, at general Nc."""
        return Multiplet(*self.pair)

    @property
    def min_nc(self) -> int:
        """The lowest Nc at which all its multiplets and vertices exist.

        Examples
        --------
        >>> from multiplets import construction_histories
        >>> {history.label: history.min_nc for history in construction_histories("g g")}
        {'1': 2, '8a': 2, '8s': 3, '10': 3, '10bar': 3, '27': 2, '0': 4}
        """
        return max(map(lowest_nc, path(self.walk), self.partons, self.walk), default=2)

    def tableau(self) -> tuple[tuple[int, ...], ...]:
        """The standard Young tableau of a history of quarks: quark k adds the box numbered k.

        Returns
        -------
        tuple of tuple of int
            The rows of the tableau.

        Examples
        --------
        >>> from multiplets import projectors
        >>> projectors("q q q").history("3bar,8").tableau()
        ((1, 3), (2,))
        """
        rows = [step.pair[0] for step in self.walk]
        return tuple(
            tuple(1 + sum(len(r) <= i or r[i] <= j for r in rows) for j in range(length))
            for i, length in enumerate(self.pair[0])
        )

    @property
    def label(self) -> str:
        """The paper's label M_2,...,M_n, such as 8s,27.

        Multiplets have their SU(3) names at every Nc, or else column labels such as c21c21.
        """
        return labels.written(self.partons, self.walk, self.nc)

    def __str__(self) -> str:
        return self.label

    def __repr__(self) -> str:
        return f"<History {self.label} of {' '.join(self.partons)}>"

    def _plain(self) -> tuple[object, ...]:
        def plain(steps: Steps) -> list[object]:
            return [(pair, vertex, plain(inner)) for pair, vertex, inner in steps]

        return [*map(to_plain, self.partons)], plain(self.walk), self.nc

    @staticmethod
    def _from_plain(partons: list[Any], steps: list[Any], nc: int | None) -> History:
        def typed(steps: list[Any]) -> Steps:
            return tuple(Step(pair, vertex, typed(inner)) for pair, vertex, inner in steps)

        return History(tuple(map(from_plain, partons)), typed(steps), nc)


def histories(parts: Parts, nc: int | None) -> Iterator[History]:
    """All histories of some legs and brackets, in order."""
    check_brackets(parts, nc)
    return (History(parts, steps, nc) for steps in histories_from(parts, nc))


def first_history(pair: Pair) -> History:
    """A history that reaches the multiplet with the fewest partons: its first occurrence.

    Each gluon adds a box to both diagrams, row by row. Quarks or antiquarks add the rest.
    """
    grown = [[(*rows[:i], j + 1) for i, j in pairs.boxes(rows)] for rows in pair]
    gluons, total = sorted(map(len, grown))
    rest = QUARK if pairs.quark_number(pair) > 0 else ANTIQUARK
    quarks, antiquarks = (part + [rows] * (total - len(part)) for part, rows in zip(grown, pair))
    steps = tuple(map(Step, zip(quarks, antiquarks)))
    return History((GLUON,) * gluons + (rest,) * (total - gluons), steps)


def construction_histories(partons: Process | str, nc: int | None = None) -> Iterator[History]:
    """The construction histories of a list of legs, one at a time.

    There is one for each instance of each multiplet in the product of the legs, and so one for
    each projector (the paper's section 4).

    Parameters
    ----------
    partons : Process or str
        The legs, such as "g g g" or "g (q qbar)". A process with the same legs on both sides
        stands for one side.
    nc : int, optional
        The number of colors. By default Nc is general, and no history is left out.

    Returns
    -------
    iterator of History
        In the order of the projectors.

    Examples
    --------
    >>> from multiplets import construction_histories
    >>> [history.label for history in construction_histories("g g", nc=3)]
    ['1', '8a', '8s', '10', '10bar', '27']
    >>> [history.label for history in construction_histories("q q q")]
    ['3bar,1', '3bar,8', '6,8', '6,10']
    """
    side, nc = read_side(partons, nc)
    limits.BOXES.check(len(side.legs), "A construction history")
    return histories(side.partons(), nc)


def find_history(text: str, parts: Parts, nc: int | None) -> History:
    """The history that has this label.

    Labels that this package wrote are cached, since they recur in many basis vectors. A user's
    text is read each time, so that it gets its notes.
    """
    read = _read_history_cached if isinstance(text, labels.Label) else _read_history
    return read(text, parts, nc)


def _read_history(text: str, parts: Parts, nc: int | None) -> History:
    history = History(parts, labels.read(text, parts, nc), nc)
    if nc and nc < history.min_nc:
        raise NotFoundError(f"The history {history} needs Nc >= {history.min_nc}, not Nc = {nc}.")
    return history


_read_history_cached = cached(4096)(_read_history)
