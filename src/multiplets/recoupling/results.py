"""From maps to what users get: SymPy matrices, or NumPy arrays and SciPy operators."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations_with_replacement
from numbers import Number
from typing import TYPE_CHECKING, Generic, TypeAlias, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from multiplets.base import progress
from multiplets.base.arrays import Array
from multiplets.base.errors import MultipletsError
from multiplets.base.scalar import ONE, Scalar
from multiplets.color import parser
from multiplets.color.tensor import value_of
from multiplets.recoupling import estimates
from multiplets.recoupling.calculator import Calculator
from multiplets.recoupling.linear import maps, symbolic
from multiplets.recoupling.linear.exact import ExactMatrix
from multiplets.recoupling.linear.maps import Map
from multiplets.young.invariants import casimir

if TYPE_CHECKING:
    import sympy

    from multiplets.recoupling.linear.operator import Operator

Matrix = TypeVar("Matrix")
Vectors = TypeVar("Vectors")
Weights: TypeAlias = "Mapping[tuple[int, int], complex | Fraction | str | sympy.Expr]"


@dataclass(frozen=True)
class Results(ABC, Generic[Matrix, Vectors]):
    calculator: Calculator

    @abstractmethod
    def sparse(self, linear: Map) -> ExactMatrix | Operator:
        """The matrix of a map, with no need for SymPy."""

    @abstractmethod
    def columns(self, vectors: list[Map]) -> ExactMatrix | Array:
        """Vectors side by side, with no need for SymPy."""

    @abstractmethod
    def matrix(self, linear: Map) -> Matrix: ...

    def change_of_basis(self, linear: Map) -> Matrix:
        return self.matrix(linear)

    @abstractmethod
    def vectors(self, vectors: list[Map], single: bool) -> Vectors: ...

    @abstractmethod
    def scalar_products(self, vectors: list[Map]) -> Vectors: ...

    @abstractmethod
    def exchange(self, weights: Weights) -> Matrix: ...

    @abstractmethod
    def correlations(self, vector: ArrayLike, legs: int) -> Vectors: ...

    @abstractmethod
    def vanishes(self, difference: Map, beside: Map) -> bool:
        """Whether a map is zero. In floating point, that is compared with another."""

    def restricted(self, in_chain: Map, what: str) -> Map:
        """An operator on the plain chain, in the basis. It must not lead out of the basis."""
        frame = self.calculator.frame
        inside = maps.within(frame, in_chain)
        if self.calculator.c_even:
            whole = maps.then(frame, in_chain)
            lost = maps.total([(ONE, whole), (-ONE, maps.then(inside, frame))], whole.shape)
            if not self.vanishes(lost, whole):
                raise MultipletsError(
                    f"{what} is not even under charge conjugation, so it leads out of the even "
                    "vectors. Use the whole basis."
                )
        return inside


def _check_pairs(weights: Weights) -> None:
    if not isinstance(weights, Mapping) or not all(
        isinstance(legs, tuple) and len(legs) == 2 for legs in weights
    ):
        raise MultipletsError("Weights are given by pairs of legs, as in {(1, 2): w, (1, 3): u}.")


def _wrong_length(shape: Sequence[int], size: int) -> MultipletsError:
    return MultipletsError(
        f"A vector in this basis has {size} coefficients, not the shape {tuple(shape)}."
    )


class ExactResults(Results["sympy.Matrix", "sympy.Matrix"]):
    def sparse(self, linear: Map) -> ExactMatrix:
        estimates.check_matrix(linear, self.calculator.field)
        return symbolic.matrix(linear)

    def columns(self, vectors: list[Map]) -> ExactMatrix:
        estimates.check_expansions(vectors, self.calculator.size, self.calculator.field)
        images = (symbolic.apply(vector, symbolic.matrix(maps.identity(1))) for vector in vectors)
        entries = ((i, k, x) for k, image in enumerate(images) for i, _, x in image.entries())
        return ExactMatrix.of((self.calculator.size, len(vectors)), entries)

    def matrix(self, linear: Map) -> sympy.Matrix:
        return self.sparse(linear).sympy()

    def change_of_basis(self, linear: Map) -> sympy.Matrix:
        from multiplets.recoupling.linear.tidy import TidyMatrix

        return TidyMatrix(self.matrix(linear))

    def vectors(self, vectors: list[Map], single: bool) -> sympy.Matrix:
        return self.columns(vectors).sympy()

    def scalar_products(self, vectors: list[Map]) -> sympy.Matrix:
        columns = self.columns(vectors)
        return (columns.conjugate().T @ columns).sympy()

    def exchange(self, weights: Weights) -> sympy.Matrix:
        """Each product of symbols multiplies one exact matrix, so that sums of entries cancel."""
        import sympy

        _check_pairs(weights)
        by_symbols: dict[sympy.Expr, dict[tuple[int, int], Scalar]] = defaultdict(dict)
        for legs, weight in weights.items():
            for term in sympy.Add.make_args(self._expression(weight)):
                number, symbols = term.as_coeff_Mul(rational=True)
                by_symbols[symbols][legs] = Scalar.of(Fraction(number.p, number.q))
        entries = defaultdict(list)
        for symbols, own in by_symbols.items():
            for place, value in self.matrix(self.calculator.exchange(own)).todok().items():
                entries[place].append(symbols * value)
        size = self.calculator.size
        return sympy.Matrix.from_dok(size, size, {k: sympy.Add(*x) for k, x in entries.items()})

    def _expression(self, weight: object) -> sympy.Expr:
        import sympy

        group = self.calculator.field.group
        if isinstance(weight, str):
            return value_of(parser.tensor(weight, group.nc, group.tr)).scalar().sympy()
        if not isinstance(weight, Number | sympy.Expr):
            raise MultipletsError(f"A weight is a number or a SymPy expression, not {weight!r}.")
        return sympy.S.One * weight

    def correlations(self, vector: ArrayLike, legs: int) -> sympy.Matrix:
        import sympy

        coefficients = np.array(vector, object)
        if coefficients.shape not in ((self.calculator.size,), (self.calculator.size, 1)):
            raise _wrong_length(coefficients.shape, self.calculator.size)
        column = [self._expression(value) for value in coefficients.flat]
        found = sympy.zeros(legs)
        for i, j in combinations_with_replacement(self.calculator.layout.numbered, 2):
            entries = self.matrix(self.calculator.correlator(i, j)).todok().items()
            terms = (column[m].conjugate() * value * column[n] for (m, n), value in entries)
            found[i - 1, j - 1] = found[j - 1, i - 1] = sympy.factor(sympy.Add(*terms))
        return found

    def vanishes(self, difference: Map, beside: Map) -> bool:
        return not any(True for _ in self.sparse(difference).entries())


class FloatingResults(Results["Operator", Array]):
    """SciPy is slow to load, so each method imports what needs it."""

    def sparse(self, linear: Map) -> Operator:
        from multiplets.recoupling.linear.operator import Operator

        estimates.check_matrix(linear, self.calculator.field)
        return Operator(linear)

    matrix = sparse

    def columns(self, vectors: list[Map]) -> Array:
        from multiplets.recoupling.linear import numeric

        size = self.calculator.size
        estimates.check_expansions(vectors, size, self.calculator.field)
        dtype = float if all(map(numeric.is_real, vectors)) else complex
        found = np.zeros((size, len(vectors)), dtype, order="F")
        for k, vector in enumerate(vectors if size else []):
            found[:, [k]] = numeric.apply(vector, np.ones((1, 1)))
        return found

    def vectors(self, vectors: list[Map], single: bool) -> Array:
        return self.columns(vectors)[:, 0] if single else self.columns(vectors)

    def scalar_products(self, vectors: list[Map]) -> Array:
        columns = self.columns(vectors)
        return np.asarray(columns.conjugate().T @ columns)

    def exchange(self, weights: Weights) -> Operator:
        _check_pairs(weights)
        numbers = {legs: self._number(weight) for legs, weight in weights.items()}
        return self.matrix(self.calculator.exchange(numbers))

    def _number(self, weight: object) -> complex:
        group = self.calculator.field.group
        if isinstance(weight, str):
            return complex(value_of(parser.tensor(weight, group.nc, group.tr)).scalar())
        try:
            return complex(weight)  # type: ignore[call-overload, no-any-return]
        except TypeError:
            raise MultipletsError(
                f"The weight {weight} is no number. Symbols need an exact basis."
            ) from None

    def correlations(self, vector: ArrayLike, legs: int) -> Array:
        """Each leg is carried to the start of the walk once, and meets all before it."""
        from multiplets.recoupling.linear import numeric
        from multiplets.recoupling.linear.operator import as_columns

        calculator, layout = self.calculator, self.calculator.layout
        if np.ndim(vector) not in (1, 2) or np.shape(vector)[0] != calculator.size:
            raise _wrong_length(np.shape(vector), calculator.size)
        start = as_columns(self.sparse(calculator.frame) @ as_columns(vector))
        found, norms = np.zeros((legs, legs, start.shape[1])), _real_products(start, start)
        for j in progress.tracked(iter(layout.numbered), len(layout.numbered)):
            value = casimir(layout.chain[j].pair, calculator.field.group)
            found[j - 1, j - 1], state = numeric.number(value).real * norms, start
            for other, exchange, swap in calculator.meetings(j) if start.size else ():
                if isinstance(other, int):
                    value_ij = _real_products(state, numeric.apply(exchange, state))
                    found[other - 1, j - 1] = found[j - 1, other - 1] = value_ij
                if other != layout.names[0]:
                    state = numeric.apply(swap, state)
        return found[:, :, 0] if np.ndim(vector) == 1 else found

    def vanishes(self, difference: Map, beside: Map) -> bool:
        probe = np.random.default_rng(0).normal(size=difference.shape[1])
        lost, whole = (np.linalg.norm(self.sparse(x) @ probe) for x in (difference, beside))
        return bool(lost <= 1e-10 * whole + 1e-11 * np.linalg.norm(probe))


def _real_products(first: Array, second: Array) -> Array:
    """The real part of the scalar product of each column with its counterpart."""
    sums = np.einsum("ij,ij->j", first.view(float), second.view(float))
    return np.asarray(sums.reshape(first.shape[1], -1).sum(1))
