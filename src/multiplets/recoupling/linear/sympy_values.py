"""The SymPy values that users give, and the SymPy matrices that they get."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from math import prod
from numbers import Integral, Number
from typing import Any

import numpy as np
import sympy
from sympy.core.function import AppliedUndef
from sympy.core.symbol import uniquely_named_symbol
from sympy.matrices.exceptions import NonInvertibleMatrixError

from multiplets.base.arrays import Array
from multiplets.base.caches import cached
from multiplets.base.display import Displayed
from multiplets.base.errors import MultipletsError
from multiplets.base.exact_numbers import ColorGroup, Scalar
from multiplets.base.from_sympy import as_scalar
from multiplets.base.symbolic_numbers import Atoms, SymbolicNumber, is_exact, tidied
from multiplets.base.symbols import TR, Nc
from multiplets.recoupling.linear import elimination
from multiplets.recoupling.linear.elimination import Elimination, Rows
from multiplets.recoupling.linear.exact_maps import ExactMatrix

Sides = tuple[Any, Any]
"""What labels the rows and the columns: a basis, the couplings of a 6j symbol, or None."""

_written = cached(65536)(Scalar.sympy)


def sympy_value(value: object, group: ColorGroup) -> sympy.Expr:
    """A user's number or expression, with Nc and TR put in where the group fixes them."""
    if not isinstance(value, Number | sympy.Expr) or isinstance(value, sympy.MatrixExpr):
        raise MultipletsError(f"Expected a number or a SymPy expression, not {value!r}.")
    return (sympy.S.One * value).xreplace({Nc: group.Nc.sympy(), TR: group.TR.sympy()})


def sympy_matrix(matrix: Any, group: ColorGroup) -> TidyMatrix:
    """A user's matrix of any kind, with each entry as `sympy_value` gives it."""
    rows = np.array(matrix.toarray() if hasattr(matrix, "toarray") else matrix, object)
    entries = {place: sympy_value(x, group) for place, x in np.ndenumerate(rows) if x != 0}
    return TidyMatrix.of_entries(len(rows), len(rows.T), entries)


def at_random_point(*matrices: sympy.Matrix) -> list[Array]:
    """The matrices as numbers, with the same value for a symbol in each."""
    symbols = set().union(*(matrix.atoms(sympy.Symbol, AppliedUndef) for matrix in matrices))
    random = np.random.default_rng(0)
    point = {s: 10 * (s == Nc) + random.uniform(1, 2) for s in sympy.ordered(symbols)}
    return [np.array(matrix.xreplace(point), complex) for matrix in matrices]


def with_floats_joined(matrix: sympy.Matrix) -> sympy.Matrix:
    """A product that holds floats, multiplied out so that its roots cancel."""
    return matrix if has_no_floats(matrix) else matrix.expand().applyfunc(sympy.nfloat)


def as_exact(matrix: sympy.MatrixBase) -> ExactMatrix | None:
    """The same matrix, unless it holds what is no `Scalar`."""
    values = {place: as_scalar(value) for place, value in matrix.todok().items()}
    entries = [(i, j, value) for (i, j), value in values.items() if value is not None]
    return ExactMatrix.of(matrix.shape, entries) if len(entries) == len(values) else None


def has_no_floats(matrix: object) -> bool:
    return isinstance(matrix, sympy.MatrixBase) and all(map(is_exact, set(matrix.values())))


def _rows(matrix: sympy.MatrixBase, atoms: Atoms) -> Rows[SymbolicNumber]:
    rows: list[dict[int, SymbolicNumber]] = [{} for _ in range(matrix.rows)]
    for (i, j), value in matrix.todok().items():
        if number := atoms.read(value):
            rows[i][j] = number
    return rows


def _from_rows(rows: Rows[SymbolicNumber], width: int) -> TidyMatrix:
    entries = {(i, j): x.sympy() for i, row in enumerate(rows) for j, x in row.items()}
    return TidyMatrix.of_entries(len(rows), width, entries)


def left_inverse(matrix: sympy.MatrixBase) -> TidyMatrix:
    """It has a row for each column before the first dependent one."""
    atoms = Atoms(matrix.values())
    eliminated = Elimination(_rows(matrix, atoms), matrix.cols, atoms.one)
    return _from_rows(eliminated.left_inverse(), matrix.rows)


def _sides(operand: object) -> Sides:
    return getattr(operand, "sides", (None, None))


def _product(left: Any, right: Any, by_sympy: Callable[[], Any]) -> Any:
    if not all(isinstance(factor, sympy.MatrixBase) for factor in (left, right)):
        return _tidy(by_sympy(), left, right)
    if left.cols != right.rows or not (has_no_floats(left) and has_no_floats(right)):
        found = TidyMatrix(by_sympy())
    elif (first := as_exact(left)) and (second := as_exact(right)):
        found = TidyMatrix.of({1: first @ second})
    else:
        atoms = Atoms([*left.values(), *right.values()])
        rows = elimination.product(_rows(left, atoms), _rows(right, atoms), atoms)
        found = _from_rows(rows, right.cols)
    return found.labelled(_sides(left)[0], _sides(right)[1])


def _tidy(found: Any, *operands: object) -> Any:
    """What SymPy has found entry by entry, with the labels on which the operands agree."""
    if not isinstance(found, sympy.MatrixBase):
        return found
    entries = {place: tidied(value) for place, value in found.todok().items()}
    known = ([side for side in both if side is not None] for both in zip(*map(_sides, operands)))
    sides = (own[0] if own and own[0] == own[-1] else None for own in known)
    return TidyMatrix.of_entries(found.rows, found.cols, entries).labelled(*sides)


def _conjugate(value: sympy.Expr) -> sympy.Expr:
    """SymPy cannot know that a root such as √(Nc − 2) is real."""
    if (scalar := as_scalar(value)) is not None:
        return _written(scalar.conjugate())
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
                terms.setdefault((i, j), []).append(_written(x) if s == 1 else s * _written(x))
        entries = {place: sympy.Add(*own) for place, own in terms.items()}
        return TidyMatrix.of_entries(*matrix.shape, entries)

    @staticmethod
    def of_entries(height: int, width: int, entries: dict[tuple[int, int], Any]) -> TidyMatrix:
        found: TidyMatrix = TidyMatrix.from_dok(height, width, entries)
        return found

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
        unlike = ((a, b) for a, b in zip(self.flat(), other.flat()) if a != b)
        return all(is_exact(a) and is_exact(b) and tidied(a - b) == 0 for a, b in unlike)

    def __add__(self, other: object) -> Any:
        return _tidy(super().__add__(other), self, other)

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
            return _tidy(self, self)
        half = self.pow(exp // 2)
        return half * half * self if exp % 2 else half * half

    def applyfunc(self, f: Callable[[Any], Any]) -> Any:
        return super().applyfunc(f).labelled(*self.sides)

    def transpose(self) -> Any:
        return super().transpose().labelled(*self.sides[::-1])

    def conjugate(self) -> Any:
        if not has_no_floats(self):
            return super().conjugate()
        return _tidy(self.applyfunc(_conjugate), self)

    def adjoint(self) -> Any:
        return self.transpose().conjugate() if has_no_floats(self) else super().adjoint()

    def trace(self) -> Any:
        return tidied(super().trace())

    def _is_exact_and_square(self) -> bool:
        return self.rows == self.cols > 0 and has_no_floats(self)

    def inv(self, *args: Any, **options: Any) -> Any:
        if not self._is_exact_and_square():
            return super().inv(*args, **options)
        if not (found := left_inverse(self)).is_square:
            raise NonInvertibleMatrixError("Matrix det == 0; not invertible.")
        return found.labelled(*self.sides[::-1])

    def det(self, *args: Any, **options: Any) -> Any:
        if not self._is_exact_and_square():
            return super().det(*args, **options)
        atoms = Atoms(self.values())
        pivots = Elimination(_rows(self, atoms), self.cols).pivots
        return prod(pivots, start=atoms.one).sympy() if len(pivots) == self.cols else sympy.S.Zero

    def _characteristic(self, x: sympy.Symbol) -> Iterator[SymbolicNumber]:
        """det(x − B) for each block B on the diagonal, in the order that makes them smallest."""
        atoms = Atoms([x, *self.values()])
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
        return sympy.PurePoly(prod(others, start=first).sympy(), x)

    def eigenvals(self, error_when_incomplete: bool = True, **flags: Any) -> Any:
        """FLINT finds the factors of the polynomial, and SymPy the roots of each.

        FLINT cannot factor over the complex numbers, so I stays a symbol until then.
        """
        if not self._is_exact_and_square():
            return super().eigenvals(error_when_incomplete, **flags)
        x, i = sympy.Dummy(), sympy.Dummy()
        factors: Counter[sympy.Expr] = Counter()
        for polynomial in self.xreplace({sympy.I: i})._characteristic(x):
            factors.update(dict(polynomial.factors()))
        found: Counter[sympy.Expr] = Counter()
        for factor, times in factors.items():
            first, *rest = sympy.Poly(factor.xreplace({i: sympy.I}), x).all_coeffs()
            if len(rest) == 1:
                found[tidied(-rest[0] / first)] += times
            else:
                companion = sympy.Matrix.companion(sympy.Poly([first, *rest], x).monic())
                roots = companion.eigenvals(error_when_incomplete, **flags | {"multiple": True})
                found.update(roots * times)
        return list(found.elements()) if flags.get("multiple") else dict(found)
