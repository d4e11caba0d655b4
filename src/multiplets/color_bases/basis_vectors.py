"""The vectors of a multiplet basis: by number, by label, and written out."""

from __future__ import annotations

import sys
from collections.abc import Collection, Iterable, Iterator, Sequence
from concurrent.futures import Executor
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from numbers import Integral
from typing import TYPE_CHECKING, Any, overload

from multiplets.base import parallel
from multiplets.base.errors import NotFoundError
from multiplets.base.exact_numbers import ONE, ColorGroup
from multiplets.color.tensor import LabeledTensor, Tensor, tensor_of
from multiplets.color_bases.catalog import Catalog
from multiplets.histories.construction import History
from multiplets.histories.labels import Label
from multiplets.histories.processes import Process
from multiplets.histories.trees import Tree
from multiplets.projection import vectors
from multiplets.recoupling.layout import Layout
from multiplets.recoupling.operators.correlators import Calculator
from multiplets.recoupling.sixj.fields import field_of

if TYPE_CHECKING:
    from multiplets.gelfand_tsetlin.invariant_tensors import VectorInStates


class BasisVector(LabeledTensor):
    """One vector of a multiplet basis: a `Tensor` of norm one, whose indices are the legs.

    It joins an incoming and an outgoing construction history that end in the same multiplet. A
    vector is got from a `Basis`, by number or label, and has the arithmetic of any tensor.

    Attributes
    ----------
    label : str
        The two histories, as "incoming;outgoing".
    incoming, outgoing : History
        The construction history of each side.
    min_nc : int
        The lowest Nc at which the vector exists.

    Examples
    --------
    >>> from multiplets import basis
    >>> v = basis("g g > g g")["27;27"]
    >>> v.label, v.outgoing.multiplet.label, v.min_nc
    ('27;27', 'c11c11', 2)
    """

    _report = "birdtrack_reports.item"
    _basis: BasisVectors | None = None

    def __init__(
        self,
        tensor: Tensor,
        label: str,
        incoming: History,
        outgoing: History,
        _basis: BasisVectors | None = None,
    ) -> None:
        super().__init__(tensor, label)
        self.incoming, self.outgoing, self._basis = incoming, outgoing, _basis
        self.min_nc = max(incoming.min_nc, outgoing.min_nc)

    def _plain(self) -> tuple[object, ...]:
        return super()._plain(), str(self.label), self.incoming, self.outgoing, self._basis

    @staticmethod
    def _from_plain(*data: Any) -> BasisVector:
        tensor, label, *rest = data
        return BasisVector(Tensor._from_plain(*tensor), Label(label), *rest)


@dataclass(frozen=True, repr=False)
class BasisVectors(Sequence[BasisVector]):
    """A `Basis` as a sequence, without its calculations."""

    process: Process
    c_even: bool
    exact: bool
    _group: ColorGroup
    _tree: Tree | None

    @property
    def nc(self) -> int | None:
        """The number of colors, or None for general Nc."""
        return self._group.nc

    @property
    def couple(self) -> str | None:
        """The coupling tree on leg numbers, such as "(1 3)(2 4)", or None if none was given."""
        return str(self._tree) if self._tree else None

    @cached_property
    def _calculator(self) -> Calculator:
        layout = Layout.of(self.process, self.nc, self._tree)
        return Calculator(layout, field_of(self._group, self.exact), self.c_even)

    def __len__(self) -> int:
        return self._calculator.size

    def histories(self, number: int) -> tuple[History, History]:
        """The two construction histories of a vector.

        Parameters
        ----------
        number : int
            The place of the vector, from 0.

        Returns
        -------
        tuple of History
            The incoming and the outgoing one, which end in the same multiplet.

        Examples
        --------
        >>> from multiplets import basis
        >>> [history.label for history in basis("g g > q qbar").histories(1)]
        ['8a', '8']
        """
        return Catalog(self._calculator).histories(number)

    def label(self, number: int) -> str:
        """The label of a vector.

        Parameters
        ----------
        number : int
            The place of the vector, from 0.

        Returns
        -------
        str
            Its histories, as "incoming;outgoing". With `c_even` it may be the sum or the
            difference of two such labels.

        Examples
        --------
        >>> from multiplets import basis
        >>> basis("g g > q qbar").label(2)
        '8s;8'
        """
        return Catalog(self._calculator).label(number)

    def labels(self) -> Iterator[str]:
        """The labels of all vectors, with none written out.

        Returns
        -------
        iterator of str
            In the order of the vectors.

        Examples
        --------
        >>> from multiplets import basis
        >>> list(basis("q g > q g").labels())
        ['3;3', '6bar;6bar', '15;15']
        """
        return map(self.label, range(len(self)))

    def index(self, value: object, start: int = 0, stop: int = sys.maxsize) -> int:
        """The place of a vector in the basis.

        Parameters
        ----------
        value : str or Tensor
            The label of the vector, or the vector itself.
        start, stop : int, optional
            Where to search for a tensor. A label is looked up directly.

        Returns
        -------
        int
            The number of the vector, from 0.

        Examples
        --------
        >>> from multiplets import basis
        >>> basis("q g > q g").index("15;15")
        2
        """
        if isinstance(value, str):
            return Catalog(self._calculator).number(value)
        if isinstance(value, Tensor):
            with suppress(ValueError):
                return super().index(value, start, stop)
        raise NotFoundError(f"Expected a vector of this basis, or its label, not {value!r}.")

    def __contains__(self, value: object) -> bool:
        try:
            return self.index(value) >= 0
        except ValueError:
            return False

    @overload
    def __getitem__(self, key: int | str) -> BasisVector: ...
    @overload
    def __getitem__(self, key: slice) -> list[BasisVector]: ...
    def __getitem__(self, key: int | str | slice) -> BasisVector | list[BasisVector]:
        if isinstance(key, slice):
            return [self[number] for number in range(len(self))[key]]
        number = int(key) if isinstance(key, Integral) else self.index(str(key))
        signed = Catalog(self._calculator).singlet_histories(number)
        state = {steps: sign * (ONE / len(signed)).sqrt() for steps, sign in signed}
        value = vectors.written(self._calculator.layout, state, self._group)
        tensor = tensor_of(value, self.process.incoming.content.total())
        return BasisVector(tensor, self.label(number), *self.histories(number), self)

    def in_states(self, vector: int | str) -> VectorInStates:
        """A vector written out in the `states` of its legs, whichever multiplets those are.

        It needs a fixed Nc. With a leg's `generators` T, the group acts on its axis by T if the
        leg is outgoing, and by −Tᵀ if it is incoming.

        Parameters
        ----------
        vector : int or str
            The place of the vector, from 0, or its label.

        Returns
        -------
        VectorInStates
            A sparse real array, with an axis for each colored leg.

        Examples
        --------
        >>> from multiplets import basis
        >>> basis("q q", nc=2).in_states(0).entries()
        {(0, 1): sqrt(2)/2, (1, 0): -sqrt(2)/2}
        """
        # Imported here, so that the other uses of a basis start sooner.
        from multiplets.gelfand_tsetlin.invariant_tensors import VectorInStates, check_vectors
        from multiplets.gelfand_tsetlin.state_arrays import missing_nc

        if self.nc is None:
            raise missing_nc(f"The states of {self.process}")
        number = int(vector) if isinstance(vector, Integral) else self.index(str(vector))
        terms = tuple(Catalog(self._calculator).terms(number))
        check_vectors(self.process, self.nc, 1, self.exact)
        label = str(self.label(number))
        return VectorInStates(self.process, self.nc, self.couple, label, self.exact, terms)

    def build(
        self, only: Iterable[str] | None = None, executor: Executor | None = None
    ) -> Iterator[BasisVector]:
        """Write out all vectors, or the chosen ones, one after another.

        Parameters
        ----------
        only : iterable of str, optional
            The labels of the vectors to build. By default all are built.
        executor : concurrent.futures.Executor, optional
            It builds them in parallel. The order stays the same.

        Returns
        -------
        iterator of BasisVector
            Each vector is built when the iterator comes near it.

        Examples
        --------
        >>> from multiplets import basis
        >>> [v.label for v in basis("g g > g g").build(only=["27;27", "1;1"])]
        ['27;27', '1;1']
        """
        return parallel.in_order(self.__getitem__, labels_to_build(self, only), executor)


def calculator_of(source: BasisVectors) -> Calculator:
    return source._calculator


def chosen_numbers(source: BasisVectors, only: Iterable[str] | None) -> Collection[int]:
    """The numbers of all vectors, or once each of those with these labels."""
    return range(len(source)) if only is None else dict.fromkeys(map(source.index, only))


def labels_to_build(source: BasisVectors, only: Iterable[str] | None) -> list[str]:
    """The labels of all vectors or the chosen ones, if that many can be written out."""
    numbers = chosen_numbers(source, only)
    vectors.check_size(source._calculator.layout, len(numbers))
    return [source.label(number) for number in numbers]
