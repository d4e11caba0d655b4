"""The maps of a basis, worked out as users get them.

An exact basis gives SymPy matrices. One in floating point gives NumPy arrays and SciPy operators.
"""

from __future__ import annotations

import cmath
from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import lru_cache, partial
from itertools import combinations, combinations_with_replacement
from typing import TYPE_CHECKING, Any, Generic, TypeAlias, TypeVar, cast

import numpy as np
from numpy.typing import ArrayLike

from multiplets.base import notes
from multiplets.base.arrays import Array
from multiplets.base.caches import cached
from multiplets.base.errors import MultipletsError
from multiplets.base.exact_numbers import ONE, ColorGroup, Scalar
from multiplets.color.tensor import Tensor, as_tensor, value_of
from multiplets.color_bases.basis_vectors import BasisVectors, calculator_of
from multiplets.color_bases.user_structures import AnyMatrix, Structures
from multiplets.projection.named_projectors import PROJECTORS
from multiplets.recoupling import matrix_cost
from multiplets.recoupling.linear import exact_maps, maps
from multiplets.recoupling.linear.exact_maps import ExactMatrix
from multiplets.recoupling.linear.maps import Map
from multiplets.recoupling.operators import charges
from multiplets.recoupling.operators.correlators import Calculator
from multiplets.recoupling.operators.expansion import expansion
from multiplets.young.invariants import casimir

if TYPE_CHECKING:
    import sympy

    from multiplets.recoupling.linear.scipy_operator import Operator

MatrixOrOperator = TypeVar("MatrixOrOperator")
MatrixOrArray = TypeVar("MatrixOrArray")
PairWeights: TypeAlias = "Mapping[tuple[int, int], complex | Fraction | str | sympy.Expr]"
_DENSE_UP_TO = 200
"""With so few vectors, `exchange` in floating point adds up correlators that it has kept."""


@dataclass(frozen=True)
class Results(ABC, Generic[MatrixOrOperator, MatrixOrArray]):
    """What `Basis` returns, in one kind of numbers."""

    calculator: Calculator
    basis: object
    """It labels the rows and columns of exact matrices, in Jupyter."""

    @abstractmethod
    def sparse(self, linear: Map) -> ExactMatrix | Operator:
        """The matrix of a map, with no need for SymPy."""

    @abstractmethod
    def columns(self, vectors: list[Map]) -> ExactMatrix | Array:
        """Vectors side by side, with no need for SymPy."""

    @abstractmethod
    def matrix(self, linear: Map, into: object = None) -> MatrixOrOperator:
        """The matrix of a map, for users. It may lead `into` another basis."""

    @abstractmethod
    def vectors(self, vectors: list[Map], single: bool) -> MatrixOrArray:
        """Vectors side by side, for users. A `single` one is a flat array in floating point."""

    def for_users(self, found: AnyMatrix) -> MatrixOrArray:
        """A matrix in the user's structures."""
        shown = _in_sympy({1: found}) if isinstance(found, ExactMatrix) else found
        return cast(MatrixOrArray, shown)

    @abstractmethod
    def _in_own_numbers(self, matrix: Any) -> AnyMatrix: ...

    def read(self, matrix: Any) -> AnyMatrix:
        """A user's operator, in the numbers of this basis unless it holds what they cannot."""
        size = self.calculator.size
        shape = matrix.shape if hasattr(matrix, "shape") else np.array(matrix, object).shape
        if shape != (size, size):
            found = f"the shape {shape}" if shape else repr(matrix)
            raise MultipletsError(
                f"Expected a matrix of {size} by {size} in this basis, such as correlator(1, 2), "
                f"not {found}."
            )
        own = _order(self.calculator)
        for side in getattr(matrix, "sides", ()):
            if isinstance(side, BasisVectors) and _order(calculator_of(side)) != own:
                raise MultipletsError(
                    f"This matrix is in {side!r}, not in {self.basis!r}. Ask that basis instead."
                )
        return self._in_own_numbers(matrix)

    @abstractmethod
    def exchange(self, weights: PairWeights) -> MatrixOrOperator:
        """Σ w_ij T_i·T_j."""

    def operator(
        self, text: str, syntax: str | None, symbols: str | Iterable[str | sympy.Symbol] | None
    ) -> dict[sympy.Expr | int, Map]:
        """An expression in the charges, as `weighted` takes it."""
        inside = partial(self.restricted, what="This operator")
        declared = () if symbols is None else symbols
        return charges.operator(text, self.calculator, inside, PROJECTORS, syntax, declared)

    def expansions(self, expressions: Sequence[Tensor | str], syntax: str | None) -> list[Map]:
        found = []
        for number, one in enumerate(expressions, 1):
            try:
                found.append(expansion(one, self.calculator, PROJECTORS, syntax))
            except MultipletsError as error:
                if len(expressions) > 1:
                    error.args = (f"In expression {number}: {error}",)
                raise
        return found

    def structures(self, expressions: Sequence[Tensor | str], syntax: str | None) -> Structures:
        return Structures(self.columns(self.expansions(expressions, syntax)), expressions)

    def weighted(self, parts: Mapping[sympy.Expr | int, Map]) -> MatrixOrOperator:
        """Σ s·O_s, for maps O_s and products s in the user's symbols."""
        return self.matrix(parts[1]) if list(parts) == [1] else self._with_symbols(parts)

    @abstractmethod
    def _with_symbols(self, parts: Mapping[sympy.Expr | int, Map]) -> MatrixOrOperator: ...

    @abstractmethod
    def correlations(self, vector: ArrayLike, legs: int) -> MatrixOrArray:
        """⟨v|T_i·T_j|v⟩ for all legs i and j."""

    @abstractmethod
    def vanishes(self, difference: Map, beside: Map) -> bool:
        """Whether `difference` is zero; in floating point, negligible `beside` another map."""

    def restricted(self, in_chain: Map, what: str) -> Map:
        """Uᵀ A U, for an operator A on the chain. It must not lead out of the even vectors."""
        to_chain = self.calculator.to_chain
        inside = maps.within(to_chain, in_chain)
        if self.calculator.c_even:
            whole = maps.then(to_chain, in_chain)
            lost = maps.total([(ONE, whole), (-ONE, maps.then(inside, to_chain))], whole.shape)
            if not self.vanishes(lost, whole):
                raise MultipletsError(
                    f"{what} is not even under charge conjugation, so it leads out of the even "
                    "vectors. Use the whole basis."
                )
        return inside


def _order(calculator: Calculator) -> object:
    """What fixes the vectors of a basis, apart from Nc."""
    return replace(calculator.layout, nc=None), calculator.c_even


def _check_pairs(weights: PairWeights) -> None:
    if not isinstance(weights, Mapping) or not all(
        isinstance(legs, tuple) and len(legs) == 2 for legs in weights
    ):
        raise MultipletsError("Weights are given by pairs of legs, as in {(1, 2): w, (1, 3): u}.")


def _as_exact(value: object, group: ColorGroup) -> dict[sympy.Expr, Scalar]:
    """A user's number, text or SymPy expression as Σ s·c_s, with exact c_s and symbols s."""
    import sympy

    from multiplets.base.from_sympy import by_symbols
    from multiplets.recoupling.linear.sympy_values import sympy_value

    if isinstance(value, str):
        return {sympy.S.One: _read(value, group)}
    return by_symbols(sympy_value(value, group))


def _as_complex(value: object, group: ColorGroup) -> complex:
    """A user's number, text or SymPy expression in floating point."""
    if isinstance(value, str):
        return complex(_read(value, group))
    try:
        number: Any = value
        if hasattr(value, "free_symbols"):
            from multiplets.recoupling.linear.sympy_values import sympy_value  # loads SymPy

            if cmath.isinf(number := complex(sympy_value(value, group))):
                raise OverflowError
        return complex(number)
    except (TypeError, OverflowError):
        raise MultipletsError(
            f"{str(value)[:80]} is no floating-point number. Symbols need an exact basis: leave "
            "out `exact=False`, or write numbers in their place."
        ) from None


def _read(text: str, group: ColorGroup) -> Scalar:
    return value_of(as_tensor(text, group.nc, group.tr)).scalar()


def _wrong_length(shape: Sequence[int], size: int) -> MultipletsError:
    return MultipletsError(
        f"A vector in this basis has {size} coefficients, not the shape {tuple(shape)}."
    )


def _in_sympy(
    parts: Mapping[sympy.Expr | int, ExactMatrix], rows: object = None, columns: object = None
) -> sympy.Matrix:
    from multiplets.recoupling.linear.sympy_values import TidyMatrix

    return TidyMatrix.of(parts).labelled(rows, columns)


class ExactResults(Results["sympy.Matrix", "sympy.Matrix"]):
    def sparse(self, linear: Map) -> ExactMatrix:
        matrix_cost.check_matrix(linear, self.calculator.field)
        return exact_maps.matrix(linear)

    def columns(self, vectors: list[Map]) -> ExactMatrix:
        matrix_cost.check_expansions(vectors, self.calculator.to_chain, self.calculator.field)
        images = (
            exact_maps.apply(vector, exact_maps.matrix(maps.identity(1))) for vector in vectors
        )
        entries = ((i, k, x) for k, image in enumerate(images) for i, _, x in image.entries())
        return ExactMatrix.of((self.calculator.size, len(vectors)), entries)

    def matrix(self, linear: Map, into: object = None) -> sympy.Matrix:
        return _in_sympy({1: self.sparse(linear)}, self.basis if into is None else into, self.basis)

    def vectors(self, vectors: list[Map], single: bool) -> sympy.Matrix:
        return _in_sympy({1: self.columns(vectors)}, self.basis)

    def _in_own_numbers(self, matrix: Any) -> AnyMatrix:
        from multiplets.recoupling.linear.sympy_values import as_exact, sympy_matrix

        found = sympy_matrix(matrix, self.calculator.field.group)
        return as_exact(found) or found

    def exchange(self, weights: PairWeights) -> sympy.Matrix:
        """Each product of symbols multiplies one exact matrix, within which terms can cancel."""
        _check_pairs(weights)
        factors: dict[sympy.Expr, dict[tuple[int, int], Scalar]] = defaultdict(dict)
        for legs, weight in weights.items():
            for symbols, factor in _as_exact(weight, self.calculator.field.group).items():
                factors[symbols][legs] = factor
        return self._with_symbols({s: self.calculator.exchange(own) for s, own in factors.items()})

    def _with_symbols(self, parts: Mapping[sympy.Expr | int, Map]) -> sympy.Matrix:
        parts = parts or {1: self.calculator.exchange({})}
        matrices = {symbols: self.sparse(linear) for symbols, linear in parts.items()}
        return _in_sympy(matrices, self.basis, self.basis)

    def correlations(self, vector: ArrayLike, legs: int) -> sympy.Matrix:
        """With v = Σ s_m v_m for symbols s_m and exact v_m, this is Σ s̄_m s_n ⟨v_m|T_i·T_j|v_n⟩.

        The v_m are conjugated as exact values, since SymPy cannot know that a root of Nc is real.
        """
        import sympy

        calculator = self.calculator
        symbols, columns = self._as_columns(vector)
        pairs = combinations_with_replacement(calculator.layout.numbered, 2)
        correlators = {pair: calculator.correlator(*pair) for pair in pairs}
        matrix_cost.check_correlations(list(correlators.values()), columns.shape, calculator.field)
        rows, found = columns.conjugate().T, _in_sympy({1: ExactMatrix((legs, legs), {})})
        for (i, j), correlator in correlators.items():
            values = (rows @ exact_maps.apply(correlator, columns)).entries()
            terms = (symbols[m].conjugate() * symbols[n] * x.sympy() for m, n, x in values)
            found[i - 1, j - 1] = found[j - 1, i - 1] = sympy.Add(*terms)
        return found

    def _as_columns(self, vector: ArrayLike) -> tuple[list[sympy.Expr], ExactMatrix]:
        """A vector as a sum of exact columns, each with its product of symbols."""
        coefficients, size = np.array(vector, object), self.calculator.size
        if coefficients.shape not in ((size,), (size, 1)):
            raise _wrong_length(coefficients.shape, size)
        places: dict[sympy.Expr, int] = {}
        entries = [
            (row, places.setdefault(symbols, len(places)), factor)
            for row, value in enumerate(coefficients.flat)
            for symbols, factor in _as_exact(value, self.calculator.field.group).items()
        ]
        return list(places), ExactMatrix.of((size, len(places)), entries)

    def vanishes(self, difference: Map, beside: Map) -> bool:
        return not any(True for _ in self.sparse(difference).entries())


class FloatingResults(Results["Operator", Array]):
    """SciPy is slow to load, so each method imports what needs it."""

    def sparse(self, linear: Map) -> Operator:
        from multiplets.recoupling.linear.scipy_operator import Operator

        matrix_cost.check_matrix(linear, self.calculator.field)
        return Operator(linear)

    def matrix(self, linear: Map, into: object = None) -> Operator:
        return self.sparse(linear)

    def columns(self, vectors: list[Map]) -> Array:
        from multiplets.recoupling.linear import floating_maps

        size = self.calculator.size
        matrix_cost.check_expansions(vectors, self.calculator.to_chain, self.calculator.field)
        dtype = float if all(map(floating_maps.is_real, vectors)) else complex
        found = np.zeros((size, len(vectors)), dtype, order="F")
        for k, vector in enumerate(vectors if size else []):
            found[:, [k]] = floating_maps.apply(vector, np.ones((1, 1)))
        return found

    def vectors(self, vectors: list[Map], single: bool) -> Array:
        return self.columns(vectors)[:, 0] if single else self.columns(vectors)

    def _in_own_numbers(self, matrix: Any) -> AnyMatrix:
        from multiplets.recoupling.linear.scipy_operator import as_numbers

        if hasattr(matrix, "free_symbols"):
            from multiplets.recoupling.linear.sympy_values import sympy_matrix

            if (matrix := sympy_matrix(matrix, self.calculator.field.group)).free_symbols:
                return matrix
        return matrix if hasattr(matrix, "matmat") else as_numbers(matrix)

    def exchange(self, weights: PairWeights) -> Operator:
        _check_pairs(weights)
        group = self.calculator.field.group
        numbers = {legs: _as_complex(weight, group) for legs, weight in weights.items()}
        if not 0 < self.calculator.size <= _DENSE_UP_TO:
            return self.matrix(self.calculator.exchange(numbers))
        from multiplets.recoupling.linear.floating_maps import dense_sum
        from multiplets.recoupling.linear.scipy_operator import Operator

        correlator = _dense_correlators(self.calculator)
        terms = [(weight, correlator(*legs)) for legs, weight in numbers.items()]
        return Operator(dense_sum(terms, self.calculator.size))

    def _with_symbols(self, parts: Mapping[sympy.Expr | int, Map]) -> Operator:
        group, size = self.calculator.field.group, self.calculator.size
        terms = [(_as_complex(weight, group), linear) for weight, linear in parts.items()]
        return self.matrix(maps.total(terms, (size, size)))

    def correlations(self, vector: ArrayLike, legs: int) -> Array:
        """Each leg j is swapped to the start of the chain once, and so meets each earlier i."""
        from multiplets.recoupling.linear import floating_maps
        from multiplets.recoupling.linear.scipy_operator import as_numbers

        calculator, layout = self.calculator, self.calculator.layout
        vector = as_numbers(vector)
        if vector.ndim not in (1, 2) or len(vector) != calculator.size:
            raise _wrong_length(vector.shape, calculator.size)
        every_pair = dict.fromkeys(combinations(layout.numbered, 2), ONE)
        matrix_cost.check_matrix(calculator.exchange(every_pair), calculator.field)
        start = self.sparse(calculator.to_chain) @ (vector[:, None] if vector.ndim == 1 else vector)
        found, norms = np.zeros((legs, legs, start.shape[1])), _real_products(start, start)
        for j in notes.tracked(iter(layout.numbered), len(layout.numbered)):
            value = casimir(layout.chain[j].pair, calculator.field.group)
            found[j - 1, j - 1], state = floating_maps.number(value).real * norms, start
            for other, exchange, swap in calculator.neighbors(j) if start.size else ():
                if isinstance(other, int):
                    value_ij = _real_products(state, floating_maps.apply(exchange, state))
                    found[other - 1, j - 1] = found[j - 1, other - 1] = value_ij
                if other != layout.names[0]:
                    state = floating_maps.apply(swap, state)
        return found[:, :, 0] if vector.ndim == 1 else found

    def vanishes(self, difference: Map, beside: Map) -> bool:
        probe = np.random.default_rng(0).normal(size=difference.shape[1])
        lost, whole = (np.linalg.norm(self.sparse(x) @ probe) for x in (difference, beside))
        return bool(lost <= 1e-10 * whole + 1e-11 * np.linalg.norm(probe))


@cached(16)
def _dense_correlators(calculator: Calculator) -> Callable[[int, int], Array]:
    results, once = FloatingResults(calculator, None), lru_cache(None, typed=True)
    return once(lambda i, j: results.sparse(calculator.correlator(i, j)).toarray())


def _real_products(first: Array, second: Array) -> Array:
    """The real part of the scalar product of each column with its counterpart."""
    sums = np.einsum("ij,ij->j", first.view(float), second.view(float))
    return np.asarray(sums[::2] + sums[1::2] if first.dtype == complex else sums)
