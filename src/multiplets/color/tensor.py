"""Exact color tensors in the trace basis: the public face of a `TraceSum`."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from numbers import Integral
from typing import TYPE_CHECKING, Any, Union

from multiplets.base.arrays import Array
from multiplets.base.display import Displayed
from multiplets.base.errors import LimitError, MultipletsError
from multiplets.base.scalar import ONE, ColorGroup, Rational, Scalar
from multiplets.color.expressions.evaluation import Resolver
from multiplets.color.expressions.expression import evaluated
from multiplets.color.traces import (
    color_objects,
    components,
    contraction,
    norms,
    structures,
    trace_sum,
)
from multiplets.color.traces.indices import (
    Axes,
    FreeIndices,
    Index,
    order_among,
    read_index,
    stated_order,
    surprising_order,
)
from multiplets.color.traces.structures import ColorObject
from multiplets.color.traces.terms import TraceTerms
from multiplets.color.traces.trace_sum import TraceSum

if TYPE_CHECKING:
    import sympy


Number = Union[int, Fraction, str, "sympy.Expr"]
"""An exact number, a SymPy expression in Nc and TR, or the text of a color expression."""

Operand = Union["Tensor", Scalar, Number]


class Tensor(Displayed):
    """An invariant tensor with exact coefficients. Make one with `tensor`.

    `*` sums over the indices that two tensors share. As a matrix, for `@`, `trace` and `dagger`,
    a tensor has the first half of its indices as rows.

    >>> from multiplets import tensor
    >>> print(tensor("T(a,i,j)") * tensor("T(a,k,l)"))
    -TR/Nc*T(i,j)*T(k,l) + TR*T(i,l)*T(k,j)
    """

    def __init__(
        self,
        legs: FreeIndices,
        parts: Iterable[TraceTerms],
        group: ColorGroup,
        split: int | None = None,
    ):
        """`legs` are in order of their names; `split` of them are the rows of a matrix."""
        self._value, self._axes = TraceSum.of(legs, parts, group), Axes(split)

    @staticmethod
    def sum(tensors: Iterable[Tensor]) -> Tensor:
        """The sum of many tensors, quicker than adding them one by one."""
        summands = list(tensors)
        shapes = [t._axes for t in summands if t._value.legs] or [Axes()]
        shape = next((shape for shape in shapes if shape.stated), shapes[0])
        return _made(trace_sum.total([t._value for t in summands]), shape)

    @property
    def indices(self) -> tuple[Index, ...]:
        """The free indices: in the stated order, or else numbers in order and then names."""
        return self._axes.stated or self._value.names

    @property
    def nc(self) -> int | None:
        return self._value.group.nc

    def at(self, nc: int | None = None, tr: Rational | None = None) -> Tensor:
        """The tensor with numbers put in for Nc, TR or both."""
        return in_group(self, self._value.group | ColorGroup.of(nc, tr))

    def __add__(self, other: Operand) -> Tensor:
        return Tensor.sum((self, _operand(other, self)))

    def __neg__(self) -> Tensor:
        return _made(self._value.scaled(-ONE), self._axes)

    def __sub__(self, other: Operand) -> Tensor:
        return self + -_operand(other, self)

    def __rsub__(self, other: Number) -> Tensor:
        return _operand(other, self) - self

    def __mul__(self, other: Operand) -> Tensor:
        other = _operand(other, self)
        value = contraction.product(self._value, other._value)
        if not self._value.legs or not other._value.legs:
            return _made(value, self._axes if self._value.legs else other._axes)
        return _following(value, self.indices + other.indices, self, other)

    __radd__ = __add__
    __rmul__ = __mul__
    _op_priority = 100.0  # so that SymPy leaves `Nc * tensor` to this class

    def __truediv__(self, other: Operand) -> Tensor:
        divisor = _operand(other, self)._value
        return self * tensor_of(TraceSum.number(divisor.scalar().inverse(), divisor.group))

    def __call__(self, *indices: Index) -> Tensor:
        """The tensor with new names for its indices, in order. A repeated name is summed."""
        if len(indices) != len(self.indices):
            raise MultipletsError(
                f"The tensor has {len(self.indices)} indices, not {len(indices)}."
            )
        names = [read_index(name) for name in indices]
        self._axes.note_order(self.indices)
        return _following(_renamed(self, names), names, self)

    def permute(self, renamed: Mapping[Index, Index]) -> Tensor:
        """The tensor with some indices renamed: {1: 2, 2: 1} exchanges two legs."""
        renamed = {read_index(old): read_index(new) for old, new in renamed.items()}
        if unknown := set(renamed) - set(self.indices):
            raise MultipletsError(
                f"The tensor has no index {unknown.pop()!r}; it has {self.indices}."
            )
        names = [renamed.get(name, name) for name in self.indices]
        if set(names) == set(self.indices):
            return _made(_renamed(self, names), self._axes)
        return _following(_renamed(self, names), names, self, rows=self._axes.rows)

    def __matmul__(self, other: Tensor) -> Tensor:
        if not isinstance(other, Tensor):
            return NotImplemented
        (rows, inner), (other_inner, columns) = shape_of(self), shape_of(other)
        if inner != other_inner:
            raise MultipletsError(
                f"Cannot compose a map from {inner} legs with one to {other_inner}."
            )
        names = self.indices if columns == inner else range(1, rows + columns + 1)
        summed = [f"summed {k + 1}" for k in range(inner)]
        left = _renamed(self, [*names[:rows], *summed])
        right = _renamed(other, [*summed, *names[rows:]])
        return _following(contraction.product(left, right), names, self, rows=rows)

    def kron(self, other: Tensor) -> Tensor:
        """The tensor product of two matrices, on legs numbered from 1."""
        (a, b), (c, d) = shape_of(self), shape_of(other)
        names = range(1, a + b + c + d + 1)
        first = _renamed(self, [*names[:a], *names[a + c : a + c + b]])
        second = _renamed(other, [*names[a : a + c], *names[a + c + b :]])
        return tensor_of(contraction.product(first, second), a + c)

    def trace(self) -> sympy.Expr:
        return trace_of(self).sympy()

    def conjugate(self) -> Tensor:
        """The complex conjugate, in which every line is reversed."""
        return _made(self._value.conjugate(), self._axes)

    def charge_conjugate(self) -> Tensor:
        """Each generator becomes minus its transpose: f stays, and d changes sign."""
        return _made(self._value.charge_conjugate(), self._axes)

    def dagger(self) -> Tensor:
        """The hermitian conjugate."""
        (_, columns), names = shape_of(self), self.indices
        value = _renamed(self.conjugate(), names[columns:] + names[:columns])
        return _made(value, self._axes._replace(rows=columns))

    def scalar_product(self, other: Tensor | str) -> sympy.Expr:
        """The sum over all indices of this tensor's complex conjugate times the other."""
        return norms.scalar_product(self._value, _operand(other, self)._value).sympy()

    def is_zero(self) -> bool:
        """At fixed Nc the trace basis may be overcomplete, so it is the norm that decides."""
        return norms.is_zero(self._value)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Tensor | int | Fraction) and not hasattr(other, "free_symbols"):
            return NotImplemented
        try:
            difference = self - other
        except LimitError:
            raise
        except MultipletsError:  # other indices, another Nc, or no color expression at all
            return False
        return difference.is_zero()

    def __hash__(self) -> int:
        return 0  # equal tensors may differ in every coefficient

    def coefficients(self) -> dict[str, sympy.Expr]:
        """The coefficient of each trace structure that occurs."""
        return {structures.text(s): value.sympy() for s, value in self._value.coefficients()}

    def to_sympy(self) -> sympy.Expr:
        """An expression in undefined functions with the names of the color objects."""
        import sympy

        def function(factor: ColorObject) -> sympy.Expr:
            indices = [sympy.Symbol(k) if isinstance(k, str) else k for k in factor.indices]
            return sympy.Function(factor.name)(*indices)

        products = ((value.sympy(), *map(function, s)) for s, value in self._value.coefficients())
        return sympy.Add(*(sympy.Mul(*product) for product in products))

    def to_numpy(self, nc: int | None = None, tr: Rational | None = None) -> Array:
        """The components, one axis an index. The generators are Gell-Mann's, and TR is 1/2.

        The states of a sextet are the pairs of colors 11, 12, 22, 13, 23, 33, ..., of norm one.
        """
        fixed = self.at(nc, tr or self._value.group.tr or Fraction(1, 2))._value
        array = components.components(fixed.legs, fixed.parts, fixed.group)
        self._axes.note_order(self.indices)
        return array.transpose([fixed.names.index(name) for name in self.indices])

    def __str__(self) -> str:
        return str(self._value)

    def __repr__(self) -> str:
        stated = self._axes.stated if self._value.parts else None  # the text "0" has no indices
        order = f", indices={stated}" if stated else ""
        return f"tensor({str(self)!r}{self._value.group.arguments()}{order})"

    def __setstate__(self, state: dict[str, Any]) -> None:
        if "_parts" in state:  # a pickle of version 0.1.0
            value = TraceSum(*map(state.pop, ("_legs", "_parts", "_group")))
            state |= {"_value": value, "_axes": Axes(state.pop("_split"))}
        vars(self).update(state)


class LabeledTensor(Tensor):
    """The base of projectors and basis vectors: a finished tensor, and its label."""

    def __init__(self, tensor: Tensor, label: str) -> None:
        self._value, self._axes, self.label = tensor._value, tensor._axes, label


def value_of(tensor: Tensor) -> TraceSum:
    """The plain value beneath a tensor. Its legs are sorted, whatever order was stated."""
    return tensor._value


def tensor_of(value: TraceSum, rows: int | None = None) -> Tensor:
    """The tensor of a plain value. As a matrix it has so many rows; by default, half its legs."""
    return _made(value, Axes(rows))


def vertex(name: str, indices: Sequence[Index], group: ColorGroup) -> Tensor:
    """One color object as a tensor."""
    return tensor_of(color_objects.color_object(name, indices, group))


def in_group(tensor: Tensor, group: ColorGroup) -> Tensor:
    """The tensor in a group that fixes at least as much as its own."""
    value = tensor._value.at(group)
    return tensor if value is tensor._value else _made(value, tensor._axes)


def with_order(tensor: Tensor, indices: Iterable[Index]) -> Tensor:
    """The tensor with a stated order of its free indices."""
    return _made(tensor._value, Axes(tensor._axes.rows, stated_order(tensor.indices, indices)))


def written_as(tensor: Tensor, indices: Iterable[Index]) -> Tensor:
    """The tensor, told the order in which its indices were written; summed ones may be among them.

    A call or `to_numpy` then gives a note if it takes another order that nobody stated.
    """
    written = None if tensor._axes.stated else surprising_order(tensor.indices, indices)
    return _made(tensor._value, tensor._axes._replace(written=written))


def shape_of(tensor: Tensor) -> tuple[int, int]:
    """How many of the indices are the rows of a matrix, and how many its columns."""
    return tensor._axes.shape(len(tensor.indices))


def trace_of(tensor: Tensor) -> Scalar:
    rows, columns = shape_of(tensor)
    if rows != columns:
        raise MultipletsError(f"A map from {columns} legs to {rows} has no trace.")
    return _renamed(tensor, [*range(rows)] * 2).scalar()


def _made(value: TraceSum, shape: Axes) -> Tensor:
    made = object.__new__(Tensor)
    made._value, made._axes = value, shape
    return made


def _following(
    value: TraceSum, order: Iterable[Index], *sources: Tensor, rows: int | None = None
) -> Tensor:
    """A result that keeps this order of its indices, if one of its sources had a stated order."""
    if any(source._axes.stated for source in sources):
        return _made(value, Axes(rows, order_among(value.names, order)))
    return tensor_of(value, rows)


def _renamed(tensor: Tensor, names: Sequence[Index]) -> TraceSum:
    new = dict(zip(tensor.indices, names))
    return contraction.renamed(tensor._value, [new[name] for name in tensor._value.names])


def _operand(other: Operand, beside: Tensor) -> Tensor:
    group = beside._value.group
    if isinstance(other, Tensor):
        return other
    if isinstance(other, int | Fraction):
        return tensor_of(TraceSum.number(Scalar.of(other), group))
    if isinstance(other, Scalar):
        return tensor_of(
            TraceSum.number(other if group == ColorGroup() else other.at(group), group)
        )
    value, _ = evaluated(exact_text(other), group)
    return tensor_of(value)


def exact_text(number: Number) -> str:
    """A number or an expression as the text of a color expression."""
    if isinstance(number, float) or (
        hasattr(number, "atoms") and any(atom.is_Float for atom in number.atoms())
    ):
        raise MultipletsError(f"{number} is not exact. Give a Fraction, or text such as '1/2'.")
    if isinstance(number, str | Integral | Fraction) or hasattr(number, "free_symbols"):
        return str(number)
    raise MultipletsError(f"Expected text, not {number!r}.")


# The tensor of anything that a user may give for one.


def read_tensor(
    text: str,
    group: ColorGroup,
    legs: FreeIndices | None = None,
    syntax: str | None = None,
    resolver: Resolver | None = None,
) -> Tensor:
    """The tensor of a text. The legs of a process tell the kinds of its free deltas."""
    value, written = evaluated(text, group, legs, syntax, resolver)
    return written_as(tensor_of(value), [leg.name for leg in written])


def as_tensor(
    expression: Tensor | Number,
    nc: int | None = None,
    tr: Rational | None = None,
    *,
    syntax: str | None = None,
    indices: Sequence[Index] | None = None,
    resolver: Resolver | None = None,
) -> Tensor:
    """A tensor, a number or a text as a tensor.

    >>> print(as_tensor("T(a,a,i,j)"))
    TR*(Nc**2 - 1)/Nc*T(i,j)
    """
    group = ColorGroup.of(nc, tr)
    if isinstance(expression, Tensor):
        value = expression.at(nc, tr)
    else:
        value = read_tensor(exact_text(expression), group, None, syntax, resolver)
    return value if indices is None else with_order(value, indices)
