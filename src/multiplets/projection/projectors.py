"""Hermitian projectors, one for each construction history."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from concurrent.futures import Executor
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from multiplets.base import limits, parallel
from multiplets.base.display import Displayed
from multiplets.base.errors import MultipletsError, NotFoundError
from multiplets.base.scalar import ColorGroup, Rational
from multiplets.color.tensor import LabeledTensor, Tensor, tensor_of, value_of
from multiplets.histories.counts import check_brackets, instances
from multiplets.histories.history import History, find_history, first_history, histories
from multiplets.histories.legs import GLUON, QUARK, legs_of
from multiplets.histories.process import Process, Side, read_process, read_side
from multiplets.projection import vectors
from multiplets.projection.recipe import recipe
from multiplets.projection.young_projectors import check_young, young_projector
from multiplets.recoupling.layout import Layout
from multiplets.young.invariants import dimension

if TYPE_CHECKING:
    import sympy

METHODS = ("general", "recipe", "young")


def transition(rows: History, columns: History, layout: Layout, group: ColorGroup) -> Tensor:
    """The isometry from one instance of a multiplet to another."""
    walk = layout.closed(columns, rows)
    assert walk is not None
    value = vectors.written(layout, {walk: dimension(rows.pair, group).sqrt()}, group)
    return tensor_of(value, len(legs_of(layout.outgoing)))


class Projector(LabeledTensor):
    """A projector: a tensor whose rows are legs 1...n and whose columns are legs n+1...2n."""

    def __init__(self, tensor: Tensor, side: Side, history: History) -> None:
        super().__init__(tensor, history.label)
        self._side, self.history, self.min_nc = side, history, history.min_nc

    @property
    def dimension(self) -> sympy.Expr | int:
        return self.history.multiplet.dimension(self.nc)

    def clebsch_gordan(self) -> Tensor:
        """The map C with P = C C†, for which C† C projects on a first occurrence of the multiplet.

        >>> P = projectors("g g")["8a"]
        >>> C = P.clebsch_gordan()
        >>> C @ C.dagger() == P, C.dagger() @ C == projectors("g")["8"]
        (True, True)
        """
        first = first_history(self.history.pair)
        first = self.history if first.partons == self.history.partons else first
        process = Process(Side.of(first.partons), self._side)
        layout = Layout.of(process, self.nc, outgoing_first=True)
        return transition(self.history, first, layout, value_of(self).group)


@dataclass(frozen=True, repr=False, eq=False)
class Projectors(Displayed, Mapping[str, Projector]):
    """The projectors of some partons, by label. Each is built when it is asked for."""

    process: Process
    _group: ColorGroup
    method: str

    @property
    def nc(self) -> int | None:
        return self._group.nc

    @property
    def _side(self) -> Side:
        return self.process.outgoing

    @cached_property
    def _layout(self) -> Layout:
        return Layout.of(Process(self._side, self._side), self.nc, outgoing_first=True)

    def __iter__(self) -> Iterator[str]:
        return (history.label for history in histories(self._layout.outgoing, self.nc))

    def __len__(self) -> int:
        return instances(self._side.content, self.nc)

    def __contains__(self, label: object) -> bool:
        try:
            return isinstance(label, str) and bool(self.history(label))
        except NotFoundError:
            return False

    def history(self, label: str) -> History:
        return find_history(label, self._layout.outgoing, self.nc)

    def __getitem__(self, label: str) -> Projector:
        history = self.history(label)
        if self.method == "recipe":
            tensor = recipe(history, self._group)
        elif self.method == "young":
            check_young([history], as_formulas=False)
            tensor = young_projector(history, self._layout, self._group)
        else:
            tensor = transition(history, history, self._layout, self._group)
        return Projector(tensor, self._side, history)

    def build(
        self, only: Iterable[str] | None = None, executor: Executor | None = None
    ) -> Iterator[Projector]:
        """All projectors or the chosen ones, in order, on any `concurrent.futures` executor."""
        return parallel.in_order(self.__getitem__, projectors_to_build(self, only), executor)

    def __repr__(self) -> str:
        method = "" if self.method == "general" else f", method={self.method!r}"
        return f"projectors({str(self._side)!r}{self._group.arguments()}{method})"


def projectors_to_build(
    source: Projectors, only: Iterable[str] | None, as_formulas: bool = False
) -> list[str]:
    """The labels of all projectors or the chosen ones, if that many can be written out."""
    chosen = None if only is None else list(dict.fromkeys(source.history(x).label for x in only))
    vectors.check_size(source._layout, len(source if chosen is None else chosen))
    labels = list(source) if chosen is None else chosen
    if source.method == "young":
        check_young([source.history(label) for label in labels], as_formulas)
    return labels


def projectors(
    partons: Process | str,
    nc: int | None = None,
    *,
    tr: Rational | None = None,
    method: str = "general",
) -> Projectors:
    """The projectors of a list of partons.

    `method="recipe"` follows the paper's construction, for up to three gluons.
    `method="young"` gives the standard Young projectors of quarks, which are not hermitian.

    >>> print(projectors("g g")["1"])
    1/(TR**2*(Nc**2 - 1))*Tr(1,2)*Tr(3,4)
    """
    process, nc = read_process(partons, nc)
    side, _ = read_side(process, nc)
    steps = side.partons()
    limits.PARTONS.check(
        2 * side.content.total(), "These projectors", "`count` gives their number."
    )
    check_brackets(steps, nc)
    if method not in METHODS:
        raise MultipletsError(f"Unknown method {method!r}. Choose from {', '.join(METHODS)}.")
    if method == "recipe" and (set(steps) != {GLUON} or len(side.legs) > min(3, len(steps))):
        raise MultipletsError(
            f"The recipe covers one to three gluons, not {side}. Use the general method."
        )
    if method == "young" and set(steps) != {QUARK}:
        raise MultipletsError(f"Young projectors are for quarks alone, not {side}.")
    return Projectors(process, ColorGroup.of(nc, tr), method)
