"""Orthonormal multiplet bases."""

from __future__ import annotations

import sys
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass, replace
from functools import cached_property
from numbers import Integral
from typing import TYPE_CHECKING, Generic, Literal, Self, TypeAlias, cast, overload

from numpy.typing import ArrayLike

from multiplets.base import parallel
from multiplets.base.arrays import Array
from multiplets.base.display import Displayed
from multiplets.base.errors import MultipletsError
from multiplets.base.scalar import ONE, ColorGroup, Rational
from multiplets.color.tensor import LabeledTensor, Tensor, tensor_of
from multiplets.color_bases.basis_input import channel, check_basis, check_legs
from multiplets.color_bases.catalog import Catalog
from multiplets.color_bases.results import (
    ExactResults,
    FloatingResults,
    Matrix,
    PairWeights,
    Results,
    Vectors,
)
from multiplets.histories.history import History
from multiplets.histories.legs import GLUON
from multiplets.histories.process import Process, Side, read_process
from multiplets.histories.totals import MultipletLike
from multiplets.histories.trees import Tree, read_tree
from multiplets.projection import vectors
from multiplets.projection.expressions import PROJECTORS
from multiplets.recoupling import matrix_cost
from multiplets.recoupling.layout import Layout
from multiplets.recoupling.linear.exact_maps import ExactMatrix
from multiplets.recoupling.linear.maps import Map
from multiplets.recoupling.operators import charges
from multiplets.recoupling.operators.correlators import Calculator
from multiplets.recoupling.operators.expansion import expansion
from multiplets.recoupling.sixj.fields import field_of

if TYPE_CHECKING:
    import sympy

    from multiplets.recoupling.linear.scipy_operator import Operator
    from multiplets.recoupling.operators.orderings import Orderings


Expressions = Tensor | str | Iterable[Tensor | str]


class BasisVector(LabeledTensor):
    """A tensor of norm one on the legs of a process."""

    def __init__(self, tensor: Tensor, label: str, incoming: History, outgoing: History) -> None:
        super().__init__(tensor, label)
        self.incoming, self.outgoing = incoming, outgoing
        self.min_nc = max(incoming.min_nc, outgoing.min_nc)


@dataclass(frozen=True, repr=False)
class Basis(Displayed, Sequence[BasisVector], Generic[Matrix, Vectors]):
    """The vectors of a process, by number or label. It holds histories only; a vector is
    written out when it is asked for, and no calculation below needs one.

    An exact basis gives SymPy matrices. In floating point it gives operators and NumPy arrays.
    """

    process: Process
    c_even: bool
    exact: bool
    _group: ColorGroup
    _tree: Tree | None

    _report = "family_reports.report"

    def __reduce__(self) -> tuple[object, ...]:
        return Basis, (self.process, self.c_even, self.exact, self._group, self._tree)

    @property
    def nc(self) -> int | None:
        return self._group.nc

    @property
    def couple(self) -> str | None:
        """The coupling tree on leg numbers, if one was given."""
        return str(self._tree) if self._tree else None

    @cached_property
    def _calculator(self) -> Calculator:
        layout = Layout.of(self.process, self.nc, self._tree)
        return Calculator(layout, field_of(self._group, self.exact), self.c_even)

    @cached_property
    def _results(self) -> Results[Matrix, Vectors]:
        matrix_cost.check_vectors(self._calculator.space.size, self._calculator.field)
        results = (ExactResults if self.exact else FloatingResults)(self._calculator)
        return cast("Results[Matrix, Vectors]", results)

    def __len__(self) -> int:
        return self._calculator.size

    def histories(self, number: int) -> tuple[History, History]:
        """The incoming and the outgoing history of a vector."""
        return Catalog(self._calculator).histories(number)

    def label(self, number: int) -> str:
        """The histories of a vector, as `incoming;outgoing`."""
        return Catalog(self._calculator).label(number)

    def labels(self) -> Iterator[str]:
        return map(self.label, range(len(self)))

    def index(self, value: object, start: int = 0, stop: int = sys.maxsize) -> int:
        """The number of the vector with a label."""
        if isinstance(value, str):
            return Catalog(self._calculator).number(value)
        return super().index(value, start, stop)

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
        walks = Catalog(self._calculator).walks(number)
        state = {walk: sign * (ONE / len(walks)).sqrt() for walk, sign in walks}
        value = vectors.written(self._calculator.layout, state, self._group)
        tensor = tensor_of(value, self.process.incoming.content.total())
        return BasisVector(tensor, self.label(number), *self.histories(number))

    def build(
        self, only: Iterable[str] | None = None, executor: Executor | None = None
    ) -> Iterator[BasisVector]:
        """All vectors or the chosen ones, in order, on any `concurrent.futures` executor."""
        return parallel.in_order(self.__getitem__, labels_to_build(self, only), executor)

    def expand(self, expressions: Expressions, *, syntax: str | None = None) -> Vectors:
        """The coefficients of a color expression, or of several with one column each.

        >>> basis("q qbar > g", tr="1/2").expand("T(3,2,1)")
        Matrix([[sqrt(2)*sqrt(Nc - 1)*sqrt(Nc + 1)/2]])
        """
        return self._results.vectors(self._expansions(expressions, syntax), _is_one(expressions))

    def color_matrix(self, expressions: Expressions, *, syntax: str | None = None) -> Vectors:
        """The scalar products of color expressions with each other."""
        return self._results.scalar_products(self._expansions(expressions, syntax))

    def _expansions(self, expressions: Expressions, syntax: str | None) -> list[Map]:
        listed = [expressions] if _is_one(expressions) else expressions
        each, calculator = cast("Iterable[Tensor | str]", listed), self._results.calculator
        return [expansion(one, calculator, PROJECTORS, syntax) for one in each]

    def orderings(self, kind: Literal["adjoint", "trace"]) -> Orderings:
        """The operator from partial amplitudes into the basis, in floating point.

        >>> list(basis("g g > g g", nc=3, exact=False).orderings("adjoint").structures())
        ['f(1,2,x1)*f(x1,3,4)', 'f(1,3,x1)*f(x1,2,4)']
        """
        from multiplets.recoupling.operators.orderings import orderings  # SciPy is slow to load

        return orderings(kind, self._calculator)

    def correlator(self, i: int, j: int) -> Matrix:
        """T_i.T_j, with the sign for which the sum over j other than i is minus leg i's Casimir.

        >>> basis("q qbar > q qbar", nc=3, tr="1/2").correlator(1, 2)
        Matrix([
        [-4/3,   0],
        [   0, 1/6]])
        """
        return self._results.matrix(self._calculator.correlator(i, j))

    def correlations(self, vector: ArrayLike) -> Vectors:
        """All <v|T_i.T_j|v>, at [i-1, j-1]. In floating point, columns of v give a third axis."""
        legs = len(self.process.incoming.legs + self.process.outgoing.legs)
        return self._results.correlations(vector, legs)

    def exchange(self, weights: PairWeights) -> Matrix:
        """The sum of w_ij T_i.T_j, from {(i, j): w_ij}. Exact weights may be SymPy expressions."""
        return self._results.exchange(weights)

    def operator(self, expression: str, *, syntax: str | None = None) -> Matrix:
        """A color expression in the charges T1(a), T2(b), ... The charge on the right acts first.

        >>> basis("q q q", nc=3, tr="1/2").operator("d(a,b,c)*T1(a)*T2(b)*T3(c)")
        Matrix([[10/9]])
        """
        in_chain = charges.operator(expression, self._results.calculator, PROJECTORS, syntax)
        return self._results.matrix(self._results.restricted(in_chain, "This operator"))

    def projector(self, legs: Iterable[int], multiplet: MultipletLike) -> Matrix:
        """Onto a multiplet of some legs. If any of them is incoming, they all count as incoming."""
        in_chain = channel(self.process, self._calculator, legs, multiplet)
        what = f"The projector on {multiplet}"
        return self._results.matrix(self._results.restricted(in_chain, what))

    def swap(self, i: int, j: int) -> Matrix:
        """The exchange of two legs of one kind."""
        return self._results.matrix(self._calculator.swap(i, j))

    def emission(self, i: int) -> Matrix:
        """T_i^a: the emission of a gluon from leg i, as a map into the basis `with_gluon()`."""
        return self._results.matrix(self._calculator.emission(i, self.with_gluon()._calculator))

    def to(self, other: Basis[Matrix, Vectors]) -> Matrix:
        """The orthogonal matrix into the basis of another tree of the same process."""

        def setting(one: Basis[Matrix, Vectors]) -> object:
            return one._calculator.layout.numbered, one._group, one.exact, one.c_even

        if not isinstance(other, Basis) or setting(self) != setting(other):
            raise MultipletsError(
                f"{self!r} cannot be transformed to {other!r}. The two may differ only in their "
                "brackets or coupling tree."
            )
        return self._results.change_of_basis(self._calculator.transform(other._calculator))

    def with_gluon(self) -> Self:
        """The basis of the process with one more outgoing gluon, as its last leg."""
        return self._with_gluon

    @cached_property
    def _with_gluon(self) -> Self:
        incoming, outgoing = self.process.incoming, Side((*self.process.outgoing.groups, GLUON))
        process, tree = Process(incoming, outgoing, self.process.nc), self._tree
        if tree:
            tree = Tree(tree.incoming, (*tree.outgoing, len(incoming.legs + outgoing.legs)))
        larger = replace(self, process=process, _tree=tree)
        check_basis(process, larger._calculator)
        return larger

    def __repr__(self) -> str:
        arguments = repr(str(self.process)) + self._group.arguments()
        if self.couple:
            arguments += f", couple={self.couple!r}"
        if self.c_even:
            arguments += ", c_even=True"
        if not self.exact:
            arguments += ", exact=False"
        return f"basis({arguments})"


ExactBasis: TypeAlias = Basis["sympy.Matrix", "sympy.Matrix"]
FloatingBasis: TypeAlias = Basis["Operator", Array]
AnyBasis = ExactBasis | FloatingBasis


def calculator_of(source: Basis[Matrix, Vectors]) -> Calculator:
    return source._calculator


class _UnconvertedResults(ExactResults):
    def matrix(self, linear: Map) -> ExactMatrix:
        return self.sparse(linear)

    change_of_basis = matrix

    def vectors(self, vectors: list[Map], single: bool) -> ExactMatrix:
        return self.columns(vectors)


def without_sympy(source: AnyBasis) -> Basis[ExactMatrix | Operator, ExactMatrix | Array]:
    """The same basis, whose exact matrices stay `ExactMatrix`.

    The commands calculate in it, since SymPy takes longer to load than most of them take to run.
    """
    twin = replace(source)
    vars(twin).update(vars(source))  # they share what has been worked out
    if source.exact:
        vars(twin)["_results"] = _UnconvertedResults(source._results.calculator)
    return cast("Basis[ExactMatrix | Operator, ExactMatrix | Array]", twin)


def labels_to_build(source: Basis[Matrix, Vectors], only: Iterable[str] | None) -> list[str]:
    """The labels of all vectors or the chosen ones, if that many can be written out."""
    numbers = range(len(source)) if only is None else dict.fromkeys(map(source.index, only))
    vectors.check_size(source._calculator.layout, len(numbers))
    return [source.label(number) for number in numbers]


def _is_one(expressions: object) -> bool:
    return isinstance(expressions, str) or not isinstance(expressions, Iterable)


@overload
def basis(
    process: Process | str,
    nc: int | None = ...,
    *,
    tr: Rational | None = ...,
    c_even: bool = ...,
    exact: Literal[True] = ...,
    couple: str | None = ...,
) -> ExactBasis: ...
@overload
def basis(
    process: Process | str,
    nc: int | None = ...,
    *,
    tr: Rational | None = ...,
    c_even: bool = ...,
    exact: Literal[False],
    couple: str | None = ...,
) -> FloatingBasis: ...
@overload
def basis(
    process: Process | str,
    nc: int | None = ...,
    *,
    tr: Rational | None = ...,
    c_even: bool = ...,
    exact: bool,
    couple: str | None = ...,
) -> AnyBasis: ...
def basis(
    process: Process | str,
    nc: int | None = None,
    *,
    tr: Rational | None = None,
    c_even: bool = False,
    exact: bool = True,
    couple: str | None = None,
) -> AnyBasis:
    """The orthonormal multiplet basis of a process, which is minimal at fixed Nc.

    `couple` is a tree on leg numbers, such as "(1 3)(2 4)" for the t-channel.
    `c_even` keeps the combinations that charge conjugation allows for gluons.
    `exact=False` calculates in floating point, at a fixed Nc.

    >>> list(basis("g g > q qbar").labels())
    ['1;1', '8a;8', '8s;8']
    """
    process, nc = read_process(process, nc)
    group = field_of(ColorGroup.of(nc, tr), exact).group
    tree = None if couple is None else read_tree(couple, process)
    check_legs(process, nc)
    made: ExactBasis = Basis(process, c_even, exact, group, tree)
    check_basis(process, made._calculator)
    return made
