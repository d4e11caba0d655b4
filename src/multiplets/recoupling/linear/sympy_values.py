"""The SymPy values that users give, and the SymPy matrices that they get."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from math import prod
from numbers import Integral, Number
from typing import Any, cast

import numpy as np
import sympy
from sympy.core.function import AppliedUndef
from sympy.core.symbol import uniquely_named_symbol
from sympy.matrices.exceptions import NonInvertibleMatrixError

from multiplets.base.arrays import Array
from multiplets.base.display import Displayed
from multiplets.base.errors import MultipletsError
from multiplets.base.exact_numbers import ColorGroup
from multiplets.base.from_sympy import as_scalar, as_sympy, collected, with_like_terms_joined
from multiplets.base.symbolic_numbers import (
    Atoms,
    SymbolicNumber,
    has_unlike_divisors,
    is_exact,
    tidied,
)
from multiplets.base.symbols import TR, Nc
from multiplets.recoupling.linear import elimination
from multiplets.recoupling.linear.elimination import Elimination, Rows
from multiplets.recoupling.linear.exact_maps import ExactMatrix

Sides = tuple[Any, Any]
"""What labels the rows and the columns: a basis, the couplings of a 6j symbol, or None."""


def sympy_value(value: object, group: ColorGroup) -> sympy.Expr:
    """A user's number or expression, with Nc and TR put in where the group fixes them."""
    if not _is_number(value):
        raise MultipletsError(f"Expected a number or a SymPy expression, not {value!r}.")
    return (sympy.S.One * value).xreplace({Nc: group.Nc.sympy(), TR: group.TR.sympy()})


def sympy_matrix(matrix: Any, group: ColorGroup) -> TidyMatrix:
    """A user's matrix of any kind, with each entry as `sympy_value` gives it."""
    rows = np.array(matrix.toarray() if hasattr(matrix, "toarray") else matrix, object)
    entries = {place: sympy_value(x, group) for place, x in np.ndenumerate(rows) if x != 0}
    return _matrix(len(rows), len(rows.T), entries)


def _random_point(*matrices: sympy.Matrix) -> dict[sympy.Expr, sympy.Expr]:
    symbols = set().union(*(matrix.atoms(sympy.Symbol, AppliedUndef) for matrix in matrices))
    numbers = map(sympy.Rational, np.random.default_rng(0).uniform(1, 2, len(symbols)).tolist())
    return {s: 10 * (s == Nc) + x for s, x in zip(sympy.ordered(symbols), numbers)}


def at_random_point(*matrices: sympy.Matrix) -> list[Array]:
    """The matrices as numbers, with the same value for a symbol in each."""
    point = {s: sympy.Float(x) for s, x in _random_point(*matrices).items()}
    return [np.array(matrix.xreplace(point), complex) for matrix in matrices]


def with_floats_joined(matrix: sympy.Matrix) -> sympy.Matrix:
    """A product that holds floats, multiplied out so that its roots cancel."""
    return matrix if is_exact_matrix(matrix) else matrix.expand().applyfunc(sympy.nfloat)


def as_exact(matrix: sympy.MatrixBase) -> ExactMatrix | None:
    """The same matrix, unless it holds what is no `Scalar`."""
    values = {place: as_scalar(value) for place, value in matrix.todok().items()}
    entries = [(i, j, value) for (i, j), value in values.items() if value is not None]
    return ExactMatrix.of(matrix.shape, entries) if len(entries) == len(values) else None


def is_exact_matrix(matrix: object) -> bool:
    return isinstance(matrix, sympy.MatrixBase) and all(map(is_exact, set(matrix.values())))


def _rows(matrix: sympy.MatrixBase, atoms: Atoms) -> Rows[SymbolicNumber]:
    rows: list[dict[int, SymbolicNumber]] = [{} for _ in range(matrix.rows)]
    for (i, j), value in matrix.todok().items():
        if number := atoms.read(value):
            rows[i][j] = number
    return rows


def _from_rows(rows: Rows[SymbolicNumber], width: int) -> TidyMatrix:
    entries = {(i, j): x.sympy() for i, row in enumerate(rows) for j, x in row.items()}
    return _matrix(len(rows), width, entries)


def left_inverse(matrix: sympy.MatrixBase) -> TidyMatrix:
    """It has a row for each column before the first dependent one."""
    atoms = Atoms(matrix.values())
    eliminated = Elimination(_rows(matrix, atoms), matrix.cols, atoms.one)
    return _from_rows(eliminated.left_inverse(), matrix.rows)


def _sides(operand: object) -> Sides:
    return getattr(operand, "sides", (None, None))


def _product(left: Any, right: Any, by_sympy: Callable[[], Any]) -> Any:
    if _is_number(right):
        return _each(lambda x: collected(x, sympy.S.One * right), left)
    if _is_number(left):
        return _each(lambda x: collected(sympy.S.One * left, x), right)
    if not (is_exact_matrix(left) and is_exact_matrix(right)) or left.cols != right.rows:
        if not isinstance(found := by_sympy(), sympy.Matrix):
            return found
        found = TidyMatrix(found)
    elif (first := as_exact(left)) and (second := as_exact(right)):
        found = TidyMatrix.of({1: first @ second})
    else:
        atoms = Atoms({*left.values(), *right.values()}, cancel=False)
        rows = elimination.product(_rows(left, atoms), _rows(right, atoms), atoms)
        found = _from_rows(rows, right.cols)
    return _like(found.labelled(_sides(left)[0], _sides(right)[1]), left, right)


def _matrix(height: int, width: int, entries: Mapping[Any, sympy.Expr]) -> TidyMatrix:
    return cast(TidyMatrix, TidyMatrix.from_dok(height, width, entries))


def _is_number(value: object) -> bool:
    return isinstance(value, Number | sympy.Expr) and not isinstance(value, sympy.MatrixExpr)


def _each(f: Callable[[sympy.Expr], sympy.Expr], matrix: sympy.MatrixBase) -> TidyMatrix:
    """f of the entries that are not zero."""
    entries = {place: f(value) for place, value in matrix.todok().items()}
    return _matrix(matrix.rows, matrix.cols, entries).labelled(*_sides(matrix))


def _like(found: TidyMatrix, *operands: object) -> Any:
    """As in SymPy, an immutable operand makes the result immutable."""
    return found.as_immutable() if any(isinstance(x, sympy.Basic) for x in operands) else found


def _conjugate(value: sympy.Expr) -> sympy.Expr:
    """SymPy cannot know that a root such as √(Nc − 2) is real."""
    if (scalar := as_scalar(value)) is not None:
        return as_sympy(scalar.conjugate())
    if value.is_Add or value.is_Mul or (value.is_Pow and value.exp.is_Integer):
        return value.func(*map(_conjugate, value.args))
    return value.conjugate()


class TidyMatrix(Displayed, sympy.Matrix):  # type: ignore[misc]
    """The SymPy matrix that users get. Its arithmetic gives one form, so that `==` can compare.

    What is not exact, such as a matrix with floats in it, is left to SymPy. Released pickles name
    this class, so it stays in this module.
    """

    _report = "exact_matrix_reports.report"
    _op_priority = 10.5  # above SymPy's explicit matrices, and below its matrix symbols
    sides: Sides = (None, None)

    @staticmethod
    def of(parts: Mapping[sympy.Expr | int, ExactMatrix]) -> TidyMatrix:
        """Σ s·M_s, for products s in the user's symbols. There is at least one."""
        terms: dict[tuple[int, int], list[sympy.Expr]] = {}
        for s, matrix in parts.items():
            for i, j, x in matrix.entries():
                terms.setdefault((i, j), []).append(as_sympy(x) if s == 1 else s * as_sympy(x))
        entries = {place: sympy.Add(*own) for place, own in terms.items()}
        return _matrix(*matrix.shape, entries)

    def labelled(self, rows: object, columns: object) -> TidyMatrix:
        self.sides = rows, columns
        return self

    def __setitem__(self, key: object, value: object) -> None:
        super().__setitem__(key, value)
        self.sides = None, None  # rows may have changed places

    def __reduce_ex__(self, protocol: object) -> tuple[object, ...]:
        import multiplets

        return multiplets.restore, ("Matrix", *self.shape, self.todok())

    def _sympyrepr(self, printer: Any) -> Any:
        return printer.doprint(sympy.Matrix(self))

    def __eq__(self, other: Any) -> Any:
        same = super().__eq__(other)
        if same or not isinstance(other, sympy.MatrixBase) or self.shape != other.shape:
            return same
        unlike = (collected(a - b) for a, b in zip(self.flat(), other.flat()) if a != b)
        return (
            is_exact_matrix(self) and is_exact_matrix(other) and all(tidied(x) == 0 for x in unlike)
        )

    def __add__(self, other: object) -> Any:
        if not isinstance(found := super().__add__(other), sympy.MatrixBase):
            return found
        both = zip(self.sides, _sides(other))
        sides = (a if b is None or a == b else b if a is None else None for a, b in both)
        return _like(_each(with_like_terms_joined, found).labelled(*sides), other)

    __radd__ = __add__

    def __neg__(self) -> Any:
        return self.multiply(-1)

    def multiply(self, other: object, dotprodsimp: bool | None = None) -> Any:
        return _product(self, other, lambda: sympy.Matrix.multiply(self, other, dotprodsimp))

    def rmultiply(self, other: object, dotprodsimp: bool | None = None) -> Any:
        return _product(other, self, lambda: sympy.Matrix.rmultiply(self, other, dotprodsimp))

    def pow(self, exp: Any, method: str | None = None) -> Any:
        if not isinstance(exp, Integral) or not self.is_square or exp == 0:
            return super().pow(exp, method)
        if exp < 0:
            return self.inv().pow(-exp)
        if exp == 1:
            return self.multiply(1)
        half = self.pow(exp // 2)
        return half * half * self if exp % 2 else half * half

    def applyfunc(self, f: Callable[[Any], Any]) -> Any:
        return super().applyfunc(f).labelled(*self.sides)

    def transpose(self) -> Any:
        return super().transpose().labelled(*self.sides[::-1])

    def conjugate(self) -> Any:
        if not is_exact_matrix(self):
            return super().conjugate()
        return _each(lambda x: collected(_conjugate(x)), self)

    def adjoint(self) -> Any:
        return self.transpose().conjugate() if is_exact_matrix(self) else super().adjoint()

    def trace(self) -> Any:
        return tidied(sympy.S.One * super().trace(), cancel=False)

    def _is_exact_and_square(self) -> bool:
        return self.rows == self.cols > 0 and is_exact_matrix(self)

    def inv(self, *args: Any, **options: Any) -> Any:
        if not self._is_exact_and_square():
            return super().inv(*args, **options)
        if not (found := left_inverse(self)).is_square or self._is_singular_by_an_identity():
            raise NonInvertibleMatrixError("Matrix det == 0; not invertible.")
        return found.labelled(*self.sides[::-1])

    def _is_singular_by_an_identity(self) -> bool:
        """Such as cos² t + sin² t = 1, which polynomials in the atoms do not know."""
        if all(atom.is_Atom for atom in Atoms(self.values()).variables[2:]):
            return False
        return bool(abs(self.det().xreplace(_random_point(self)).evalf(maxn=300)) < 1e-150)

    def det(self, *args: Any, **options: Any) -> Any:
        if not self._is_exact_and_square():
            return super().det(*args, **options)
        atoms = Atoms(self.values(), cancel=False)
        pivots = Elimination(_rows(self, atoms), self.cols).pivots
        return prod(pivots, start=atoms.one).sympy() if len(pivots) == self.cols else sympy.S.Zero

    def _characteristic(self, x: sympy.Symbol) -> Iterator[SymbolicNumber]:
        """det(x − B) for each block B on the diagonal, in the order that makes them smallest."""
        atoms = Atoms([x, *self.values()], cancel=False)
        for block in self.strongly_connected_components():
            found = atoms.read(sympy.S.Zero)
            for c in elimination.characteristic(_rows(self[block, block], atoms), atoms):
                found = found * atoms.read(x) + c
            yield found

    def charpoly(self, x: Any = "lambda", *args: Any, **options: Any) -> Any:
        if not self._is_exact_and_square():
            return super().charpoly(x, *args, **options)
        x = uniquely_named_symbol(x, [self], modify=lambda name: f"_{name}")
        first, *others = self._characteristic(x)
        found = prod(others, start=first).sympy()
        if not any(map(has_unlike_divisors, self.values())):
            return sympy.PurePoly(found, x)
        terms = sympy.collect(found, x, evaluate=False)  # SymPy would join the denominators
        coefficients = [terms.get(x**k, 0) for k in range(self.rows, -1, -1)]
        return sympy.PurePoly(coefficients, x, domain=sympy.EXRAW)

    def eigenvals(self, error_when_incomplete: bool = True, **flags: Any) -> Any:
        """FLINT finds the factors of the polynomial, and SymPy the roots of each.

        FLINT cannot factor over the complex numbers, and SymPy takes minutes to. So among other
        symbols, I is one of them until the end, and so is each divisor.
        """
        if not self._is_exact_and_square():
            return super().eigenvals(error_when_incomplete, **flags)
        x, i = sympy.Dummy(), sympy.Dummy()
        factors: Counter[sympy.Expr] = Counter()
        for polynomial in self.xreplace({sympy.I: i})._characteristic(x):
            factors.update(dict(polynomial.factors()))
        found: Counter[sympy.Expr] = Counter()
        for factor, times in factors.items():
            names = {p.base: sympy.Dummy() for p in factor.atoms(sympy.Pow) if p.exp.is_negative}
            back = {name: divisor.xreplace({i: sympy.I}) for divisor, name in names.items()}
            back[i] = sympy.I
            factor = factor.xreplace(names if factor.free_symbols - {x, i} else back)
            first, *rest = (polynomial := sympy.Poly(factor, x)).all_coeffs()
            if len(rest) == 1:
                roots = [tidied((-rest[0] / first).xreplace({i: sympy.I}))]
            else:
                companion = sympy.Matrix.companion(polynomial.monic())
                roots = companion.eigenvals(error_when_incomplete, **flags | {"multiple": True})
            found.update([root.xreplace(back) for root in roots] * times)
        return list(found.elements()) if flags.get("multiple") else dict(found)
