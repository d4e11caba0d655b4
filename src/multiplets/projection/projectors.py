"""Hermitian projectors, one for each construction history (the paper's sections 2 and 4)."""

from __future__ import annotations

import sys
from collections.abc import Iterable, Iterator, Mapping
from concurrent.futures import Executor
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any

from multiplets.base import limits, parallel
from multiplets.base.display import Displayed
from multiplets.base.errors import LimitError, MultipletsError, NotFoundError
from multiplets.base.exact_numbers import ColorGroup
from multiplets.base.pickles import Pickled
from multiplets.color.tensor import LabeledTensor, Tensor, tensor_of, value_of
from multiplets.groups.any_group import su_nc_only
from multiplets.histories.construction import History, find_history, first_history, histories
from multiplets.histories.counts import check_brackets, compare_instances_with_su3, instances
from multiplets.histories.legs import GLUON, QUARK, legs_of
from multiplets.histories.processes import Process, Side, read_process, read_side
from multiplets.projection import vectors
from multiplets.projection.recipe import recipe
from multiplets.projection.young_projectors import check_young, young_projector
from multiplets.recoupling.layout import Layout
from multiplets.young.invariants import dimension

if TYPE_CHECKING:
    import sympy

METHODS = ("general", "recipe", "young")


def transition(rows: History, columns: History, layout: Layout, group: ColorGroup) -> Tensor:
    """C_rows C_columns†, which maps one instance of a multiplet M onto another.

    It is √dim(M) times the unit basis vector of the two histories. For equal histories it is the
    projector (the paper's eq. 1.9).
    """
    steps = layout.closed(columns, rows)
    assert steps is not None
    value = vectors.written(layout, {steps: dimension(rows.pair, group).sqrt()}, group)
    return tensor_of(value, len(legs_of(layout.outgoing)))


class Projector(LabeledTensor):
    """The projector onto one instance of a multiplet, as `projectors` gives it.

    It is a `Tensor`, with all its operations. For n partons, legs 1 to n are its rows and legs
    n+1 to 2n its columns, as in the paper. P @ P is P, and the trace is the multiplet's dimension.

    Attributes
    ----------
    label : str
        The label of its construction history, such as 8s,27.
    history : History
        Its construction history.
    min_nc : int
        The lowest Nc at which it exists.

    Examples
    --------
    >>> from multiplets import projectors
    >>> P = projectors("q q")["6"]
    >>> print(P)
    1/2*T(1,3)*T(2,4) + 1/2*T(1,4)*T(2,3)
    >>> P @ P == P == P.dagger()
    True
    """

    _report = "birdtrack_reports.item"

    def __init__(self, tensor: Tensor, side: Side, history: History) -> None:
        super().__init__(tensor, history.label)
        self._side, self.history, self.min_nc = side, history, history.min_nc

    @property
    def dimension(self) -> sympy.Expr | int:
        """The dimension of the multiplet: an int at fixed Nc, and else a SymPy expression in Nc.

        Examples
        --------
        >>> from multiplets import projectors
        >>> projectors("g g", nc=4)["27"].dimension
        84
        """
        return self.history.multiplet.dimension(self.nc)

    def clebsch_gordan(self) -> Tensor:
        """The Clebsch–Gordan map C, with P = C C† (the paper's eq. 4.7).

        It maps the first occurrence of the multiplet, among the fewest partons that hold it, onto
        this instance. So C† C is the projector onto that first occurrence (eq. 4.10).

        Returns
        -------
        Tensor
            Its rows are the projector's partons, and its columns those of the first occurrence.

        Examples
        --------
        >>> from multiplets import projectors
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

    def _plain(self) -> tuple[object, ...]:
        return super()._plain(), Process(Side(), self._side), self.history

    @staticmethod
    def _from_plain(*data: Any) -> Projector:
        tensor, process, history = data
        return Projector(Tensor._from_plain(*tensor), process.outgoing, history)


@dataclass(frozen=True, repr=False, eq=False)
class Projectors(Pickled, Displayed, Mapping[str, Projector]):
    """The projectors of some partons: a mapping from labels to `Projector`.

    `projectors` returns it. Each projector is built when it is looked up.
    `len`, `in` and listing the labels build none. A label may be in any spelling, such as
    27,35bar or c11c11,c21c111.

    Attributes
    ----------
    process : Process
        The partons as they were given.
    method : str
        "general", "recipe" or "young".

    Examples
    --------
    >>> from multiplets import projectors
    >>> P = projectors("g g", nc=3)
    >>> list(P)
    ['1', '8a', '8s', '10', '10bar', '27']
    >>> P["27"].trace(), "0" in P
    (27, False)
    """

    process: Process
    _group: ColorGroup
    method: str

    _report = "family_reports.report"

    @property
    def nc(self) -> int | None:
        """The number of colors, or None for general Nc."""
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
        number = instances(self._side.content, self.nc)
        if number > sys.maxsize:  # where Python's `len` ends
            raise LimitError("These projectors are too many to list. `count` gives their number.")
        return number

    def __contains__(self, label: object) -> bool:
        try:
            return isinstance(label, str) and bool(self.history(label))
        except NotFoundError:
            return False

    def history(self, label: str) -> History:
        """The construction history that has this label, without building its projector.

        Parameters
        ----------
        label : str
            Such as "8s,27".

        Returns
        -------
        History

        Raises
        ------
        MultipletsError
            If no history has the label, or it needs a higher Nc. The error is also a `KeyError`.

        Examples
        --------
        >>> from multiplets import projectors
        >>> projectors("g g g").history("c11c11,c21c111")
        <History 27,35bar of g g g>
        """
        return find_history(label, self._layout.outgoing, self.nc)

    def __getitem__(self, label: str) -> Projector:
        history = self.history(label)
        if self.method == "recipe":
            tensor = recipe(history, self._group)
        elif self.method == "young":
            vectors.check_size(self._layout, 1)
            check_young([history], as_formulas=False)
            tensor = young_projector(history, self._layout, self._group)
        else:
            tensor = transition(history, history, self._layout, self._group)
        return Projector(tensor, self._side, history)

    def build(
        self, only: Iterable[str] | None = None, executor: Executor | None = None
    ) -> Iterator[Projector]:
        """Build all projectors or some, one after another or in parallel.

        Parameters
        ----------
        only : iterable of str, optional
            The labels to build. By default, all.
        executor : concurrent.futures.Executor, optional
            Where to build them, such as a `ProcessPoolExecutor`. By default, in this process.

        Returns
        -------
        iterator of Projector
            In the order of the labels.

        Raises
        ------
        LimitError
            If the whole request is too large. Nothing is built then.

        Examples
        --------
        >>> from multiplets import projectors
        >>> [P.dimension for P in projectors("g g", nc=3).build(only=["10", "27"])]
        [10, 27]
        """
        return parallel.in_order(self.__getitem__, projectors_to_build(self, only), executor)

    def __repr__(self) -> str:
        method = "" if self.method == "general" else f", method={self.method!r}"
        return f"projectors({str(self._side)!r}{self._group.arguments()}{method})"

    def _plain(self) -> tuple[object, ...]:
        return self.process, self._group.plain(), self.method

    @staticmethod
    def _from_plain(process: Process, group: tuple[Any, ...], method: str) -> Projectors:
        return Projectors(process, ColorGroup.from_plain(*group), method)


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


@su_nc_only
def projectors(
    partons: Process | str,
    nc: int | None = None,
    *,
    tr: Fraction | int | float | str | None = None,
    method: str = "general",
) -> Projectors:
    """The projectors onto the multiplets of some partons, one for each construction history.

    They are transversal, P_h P_h' = δ_hh' P_h, and their sum is the identity. Except for the
    standard Young projectors they are hermitian, and hence orthogonal (the paper's eq. 1.8).

    Parameters
    ----------
    partons : Process or str
        The legs, such as "g g g" or "g (q qbar)". A process with the same legs on both sides
        stands for one side.
    nc : int, optional
        The number of colors. By default Nc is a symbol.
    tr : Fraction, int, float or str, optional
        TR in tr(t^a t^b) = TR δ^ab, such as "1/2". By default it is a symbol.
    method : {"general", "recipe", "young"}
        "general" serves any partons. "recipe" follows the paper's section 4, for up to three
        gluons, and gives the same tensors. "young" gives the standard Young projectors of quarks
        (section 2).

    Returns
    -------
    Projectors
        A mapping from labels to projectors, each built when it is looked up.

    Examples
    --------
    >>> from multiplets import projectors
    >>> print(projectors("g g")["1"])
    1/(TR**2*(Nc**2 - 1))*Tr(1,2)*Tr(3,4)
    >>> projectors("g g", method="recipe")["27"] == projectors("g g")["27"]
    True
    """
    process, nc = read_process(partons, nc)
    side, _ = read_side(process, nc)
    parts = side.partons()
    limits.PARTONS.check(
        2 * side.content.total(), "These projectors", "`count` gives their number."
    )
    check_brackets(parts, nc)
    if method not in METHODS:
        raise MultipletsError(f"Unknown method {method!r}. Choose from {', '.join(METHODS)}.")
    if method == "recipe" and (set(parts) != {GLUON} or len(side.legs) > min(3, len(parts))):
        raise MultipletsError(
            f"The recipe covers one to three gluons, not {side}. Use the general method."
        )
    if method == "young" and set(parts) != {QUARK}:
        raise MultipletsError(f"Young projectors are for quarks alone, not {side}.")
    if nc is None:
        compare_instances_with_su3("set of projectors", process, side.content)
    return Projectors(process, ColorGroup.of(nc, tr), method)
