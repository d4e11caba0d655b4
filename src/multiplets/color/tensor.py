"""`Tensor`: an exact color tensor, as users meet it.

It is a `TraceSum`, whose legs are always sorted, together with the order in which the user takes
its indices. The functions after the class are for the rest of the package: they lead from one to
the other, and make a tensor of whatever a user may give for one.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from numbers import Integral
from typing import TYPE_CHECKING, Any, Union

from multiplets.base.arrays import packed, unpacked
from multiplets.base.display import Displayed
from multiplets.base.errors import LimitError, MultipletsError
from multiplets.base.exact_numbers import ONE, ColorGroup, Rational, Scalar
from multiplets.base.pickles import Pickled
from multiplets.color.expressions.evaluation import Resolver
from multiplets.color.expressions.parsing import evaluated
from multiplets.color.tensor_components import Components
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
    FreeIndex,
    FreeIndices,
    Index,
    Kind,
    order_among,
    read_index,
    stated_order,
    surprising_order,
)
from multiplets.color.traces.structures import ColorObject
from multiplets.color.traces.terms import TraceTerms
from multiplets.color.traces.trace_sum import TraceSum

if TYPE_CHECKING:
    import numpy
    import sympy


Number = Union[int, Fraction, str, "sympy.Expr"]
"""An exact number, a SymPy expression in Nc and TR, or the text of a color expression."""


class Tensor(Pickled, Displayed):
    """An SU(Nc)-invariant color tensor with exact coefficients. Make one with `tensor`.

    It is held in the trace basis (the paper's section 1.2): as a sum of products of traces
    `Tr(a,b,c)` and open quark lines `T(a,b,i,j)`, with coefficients in Nc and TR. Every operation
    gives a new tensor.

    ==================  ===================================================================
    `A + B`, `A - B`    The sum and the difference of tensors with the same free indices.
    `A * B`             The product, summed over the indices that the two share.
    `A / x`             The quotient by a number.
    `A @ B`             The matrix product, whatever the names of the indices.
    `A(i, j, ...)`      The tensor with new names for its indices. A repeated one is summed.
    `A == B`            Whether the difference vanishes. The order of indices is ignored.
    ==================  ===================================================================

    With `+`, `-`, `*` and `/`, an operand may also be an exact number, a SymPy expression in Nc
    and TR, or the text of a color expression. `==` takes the first two. If one operand has a fixed
    Nc or TR, the other is taken at that value.

    As a matrix, for `@`, `kron`, `trace` and `dagger`, a tensor has the first half of its
    `indices` as rows, and the others as columns.

    Attributes
    ----------
    indices : tuple of int or str
        The free indices.
    nc : int or None
        The number of colors, or None at general Nc.

    Examples
    --------
    >>> from multiplets import tensor
    >>> print(tensor("T(a,i,j)") * tensor("T(a,k,l)"))
    -TR/Nc*T(i,j)*T(k,l) + TR*T(i,l)*T(k,j)
    >>> swap = tensor("T(1,4)*T(2,3)")
    >>> swap @ swap == tensor("T(1,3)*T(2,4)")
    True
    """

    _report = "tensor_reports.report"
    _list_report = "tensor_reports.several"

    def __init__(
        self,
        legs: FreeIndices,
        parts: Iterable[TraceTerms],
        group: ColorGroup,
        split: int | None = None,
    ):
        """For the package's own use: make a tensor with `tensor`.

        `legs` are in order of their names, and `split` of them are the rows of a matrix.
        """
        self._value, self._axes = TraceSum.of(legs, parts, group), Axes(split)

    @staticmethod
    def sum(tensors: Iterable[Tensor]) -> Tensor:
        """The sum of many tensors, quicker than adding them one by one.

        Parameters
        ----------
        tensors : iterable of Tensor
            They have the same free indices.

        Returns
        -------
        Tensor
            Their sum, which is 0 if there are none.

        Examples
        --------
        >>> from multiplets import Tensor, tensor
        >>> print(Tensor.sum([tensor("Tr(a,b,c)"), tensor("Tr(a,c,b)")]))
        Tr(a,b,c) + Tr(a,c,b)
        """
        summands = list(tensors)
        shapes = [t._axes for t in summands if t._value.legs] or [Axes()]
        shape = next((shape for shape in shapes if shape.stated), shapes[0])
        return _made(trace_sum.total([t._value for t in summands]), shape)

    @property
    def indices(self) -> tuple[int | str, ...]:
        """The free indices, in the order that calls, matrices and `to_numpy` use.

        That is the order stated with `tensor(..., indices=...)`. Without one they are sorted:
        numbers first, and then names.

        Examples
        --------
        >>> from multiplets import tensor
        >>> tensor("T(x,2,1)").indices
        (1, 2, 'x')
        """
        return self._axes.stated or self._value.names

    @property
    def nc(self) -> int | None:
        """The number of colors, or None at general Nc."""
        return self._value.group.nc

    def at(self, nc: int | None = None, tr: Fraction | int | float | str | None = None) -> Tensor:
        """The tensor with numbers put in for Nc, TR or both.

        A value that is already fixed cannot be changed.

        Parameters
        ----------
        nc : int, optional
            The number of colors.
        tr : Fraction, int, float or str, optional
            TR in tr(t^a t^b) = TR δ_ab, such as "1/2".

        Returns
        -------
        Tensor
            The tensor at these values.

        Examples
        --------
        >>> from multiplets import tensor
        >>> print(tensor("T(a,a,i,j)").at(nc=3, tr="1/2"))
        4/3*T(i,j)
        """
        return in_group(self, self._value.group | ColorGroup.of(nc, tr))

    def __add__(self, other: Tensor | str | int | Fraction | sympy.Expr) -> Tensor:
        return Tensor.sum((self, _operand(other, self)))

    def __neg__(self) -> Tensor:
        return _made(self._value.scaled(-ONE), self._axes)

    def __sub__(self, other: Tensor | str | int | Fraction | sympy.Expr) -> Tensor:
        return self + -_operand(other, self)

    def __rsub__(self, other: str | int | Fraction | sympy.Expr) -> Tensor:
        return _operand(other, self) - self

    def __mul__(self, other: Tensor | Scalar | str | int | Fraction | sympy.Expr) -> Tensor:
        other = _operand(other, self)
        value = contraction.product(self._value, other._value)
        if not self._value.legs or not other._value.legs:
            return _made(value, self._axes if self._value.legs else other._axes)
        return _following(value, self.indices + other.indices, self, other)

    __radd__ = __add__
    __rmul__ = __mul__
    _op_priority = 100.0  # so that SymPy leaves `Nc * tensor` to this class

    def __truediv__(self, other: Tensor | str | int | Fraction | sympy.Expr) -> Tensor:
        divisor = _operand(other, self)._value
        return self * tensor_of(TraceSum.number(divisor.scalar().inverse(), divisor.group))

    def __call__(self, *indices: int | str) -> Tensor:
        """The tensor with new names for all its indices. A repeated name is summed.

        Parameters
        ----------
        *indices : int or str
            One name for each of `indices`, in that order.

        Returns
        -------
        Tensor
            The renamed tensor.

        Examples
        --------
        >>> from multiplets import tensor
        >>> f = tensor("f(a,b,c)")
        >>> f("b", "a", "c") == -f
        True
        >>> print(tensor("T(i,j)")("k", "k"))
        Nc
        """
        if len(indices) != len(self.indices):
            raise MultipletsError(
                f"The tensor has {len(self.indices)} indices, not {len(indices)}."
            )
        names = [read_index(name) for name in indices]
        self._axes.note_order(self.indices)
        return _following(_renamed(self, names), names, self)

    def permute(self, renamed: Mapping[int | str, int | str]) -> Tensor:
        """The tensor with some indices renamed.

        Parameters
        ----------
        renamed : dict
            The new name of each index that changes: `{1: 2, 2: 1}` exchanges two legs.
            A name that then occurs twice is summed.

        Returns
        -------
        Tensor
            The renamed tensor.

        Examples
        --------
        >>> from multiplets import tensor
        >>> print(tensor("Tr(1,2,3)").permute({1: 2, 2: 1}))
        Tr(1,3,2)
        """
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
        """The tensor product A ⊗ B of two matrices.

        Parameters
        ----------
        other : Tensor
            The matrix B.

        Returns
        -------
        Tensor
            Its indices are numbered from 1: the rows of A, the rows of B, the columns of A,
            and the columns of B.

        Examples
        --------
        >>> from multiplets import tensor
        >>> print(tensor("T(i,j)").kron(tensor("T(i,j)")))
        T(1,3)*T(2,4)
        """
        (a, b), (c, d) = shape_of(self), shape_of(other)
        names = range(1, a + b + c + d + 1)
        first = _renamed(self, [*names[:a], *names[a + c : a + c + b]])
        second = _renamed(other, [*names[a : a + c], *names[a + c + b :]])
        return tensor_of(contraction.product(first, second), a + c)

    def trace(self) -> sympy.Expr:
        """The trace as a matrix: each row index is summed with its column index.

        Returns
        -------
        sympy.Expr
            An expression in Nc and TR. For a projector it is the dimension of the multiplet.

        Examples
        --------
        >>> from multiplets import tensor
        >>> tensor("P[27](a,b,c,d)", nc=3).trace()
        27
        """
        return trace_of(self).sympy()

    def conjugate(self) -> Tensor:
        """The complex conjugate.

        The generators are hermitian, so every quark line is reversed, and its row and its column
        change roles.

        Returns
        -------
        Tensor
            The conjugate, with the same names for its indices.

        Examples
        --------
        >>> from multiplets import tensor
        >>> print(tensor("I*T(a,b,i,j)").conjugate())
        -I*T(b,a,j,i)
        """
        return _made(self._value.conjugate(), self._axes)

    def charge_conjugate(self) -> Tensor:
        """The charge conjugate, in which each generator t^a becomes minus its transpose.

        So f stays, d changes sign, and quarks become antiquarks. Coefficients are not conjugated.

        Returns
        -------
        Tensor
            The charge conjugate, with the same names for its indices.

        Examples
        --------
        >>> from multiplets import tensor
        >>> tensor("d(a,b,c)").charge_conjugate() == tensor("-d(a,b,c)")
        True
        """
        return _made(self._value.charge_conjugate(), self._axes)

    def dagger(self) -> Tensor:
        """The hermitian conjugate: the complex conjugate, with rows and columns exchanged.

        Returns
        -------
        Tensor
            The matrix A†.

        Examples
        --------
        >>> from multiplets import tensor
        >>> P = tensor("P[10](a,b,c,d)")
        >>> P.dagger() == P, P.conjugate() == P
        (True, False)
        """
        (_, columns), names = shape_of(self), self.indices
        value = _renamed(self.conjugate(), names[columns:] + names[:columns])
        return _made(value, self._axes._replace(rows=columns))

    def scalar_product(self, other: Tensor | str) -> sympy.Expr:
        """The scalar product `⟨A|B⟩` = Σ conj(A) B, summed over all indices (the paper's eq. 1.4).

        Parameters
        ----------
        other : Tensor or str
            B, or its color expression. It has the same free indices as this tensor, A.

        Returns
        -------
        sympy.Expr
            An expression in Nc and TR.

        Examples
        --------
        >>> from multiplets import tensor
        >>> tensor("f(a,b,c)", nc=3, tr="1/2").scalar_product("f(a,b,c)")
        24
        """
        return norms.scalar_product(self._value, _operand(other, self)._value).sympy()

    def is_zero(self) -> bool:
        """Whether every component vanishes.

        At fixed Nc the trace basis may be overcomplete, so a tensor can vanish although it prints
        terms. The exact norm then decides. With more than ten gluons and quark lines, an exact
        contraction with random vectors does, which errs with a chance below 1e-35.

        Returns
        -------
        bool
            At general Nc, whether it vanishes for every Nc.

        Examples
        --------
        >>> from multiplets import tensor
        >>> tensor("d(a,b,c)").is_zero(), tensor("d(a,b,c)", nc=2).is_zero()
        (False, True)
        """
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
        # No other hash agrees with ==: (4 - Nc)*X equals X at Nc = 3, and equals 0 at Nc = 4.
        return 0

    def coefficients(self) -> dict[str, sympy.Expr]:
        """The coefficient of each trace structure that occurs.

        Returns
        -------
        dict of str to sympy.Expr
            The structures as color expressions, in the order of the trace basis.

        Examples
        --------
        >>> from multiplets import tensor
        >>> tensor("T(a,i,j)*T(a,k,l)").coefficients()
        {'T(i,j)*T(k,l)': -TR/Nc, 'T(i,l)*T(k,j)': TR}
        """
        return {structures.text(s): value.sympy() for s, value in self._value.coefficients()}

    def to_sympy(self) -> sympy.Expr:
        """The tensor as a SymPy expression.

        Returns
        -------
        sympy.Expr
            The color objects in it, such as Tr and T, are undefined functions of their indices.

        Examples
        --------
        >>> from multiplets import tensor
        >>> tensor("delta(a,b)").to_sympy()
        Tr(a, b)/TR
        """
        import sympy

        def function(factor: ColorObject) -> sympy.Expr:
            indices = [sympy.Symbol(k) if isinstance(k, str) else k for k in factor.indices]
            return sympy.Function(factor.name)(*indices)

        products = ((value.sympy(), *map(function, s)) for s, value in self._value.coefficients())
        return sympy.Add(*(sympy.Mul(*product) for product in products))

    def to_numpy(
        self, nc: int | None = None, tr: Fraction | int | float | str | None = None
    ) -> numpy.ndarray[Any, Any]:
        """The components, as an array.

        The generators are the generalized Gell-Mann matrices, in Gell-Mann's order. The states of
        a sextet are the pairs of colors 11, 12, 22, 13, 23, 33, ..., of norm one.

        Parameters
        ----------
        nc : int, optional
            The number of colors. It is needed unless the tensor has a fixed Nc.
        tr : Fraction, int, float or str, optional
            TR in tr(t^a t^b) = TR δ_ab, such as "1/2".
            The default is the tensor's own, or else 1/2.

        Returns
        -------
        numpy.ndarray
            Complex numbers, with one axis for each of `indices`. Components count from 0.

        Examples
        --------
        >>> from multiplets import tensor
        >>> f = tensor("f(a,b,c)").to_numpy(nc=3)
        >>> f.shape, round(float(f[0, 1, 2].real), 12)
        ((8, 8, 8), 1.0)
        """
        fixed, axes = self._in_numbers(nc, tr)
        return components.floating(fixed.legs, fixed.parts, fixed.group).transpose(axes)

    def components(
        self, nc: int | None = None, tr: Fraction | int | float | str | None = None
    ) -> Components:
        """The components that are not zero, exactly. They are those of `to_numpy`.

        Parameters
        ----------
        nc : int, optional
            The number of colors. It is needed unless the tensor has a fixed Nc.
        tr : Fraction, int, float or str, optional
            TR in tr(t^a t^b) = TR δ_ab. The default is the tensor's own, or else 1/2.

        Returns
        -------
        Components
            A mapping to SymPy numbers. A key has one number for each of `indices`, counted from 1
            as in print.

        Examples
        --------
        >>> from multiplets import tensor
        >>> tensor("d(a,b,c)").components(nc=3)[1, 1, 8]
        sqrt(3)/3
        >>> tensor("Epsilon(i,j)", nc=2).components()
        {(1, 2): 1, (2, 1): -1}
        """
        fixed, axes = self._in_numbers(nc, tr)
        sizes, found = components.exact(fixed.legs, fixed.parts, fixed.group)
        values = {tuple(place[k] + 1 for k in axes): value for place, value in found.items()}
        shape = tuple(sizes[k] for k in axes)
        return Components(self.indices, shape, fixed.group, dict(sorted(values.items())))

    def _in_numbers(self, nc: int | None, tr: Rational | None) -> tuple[TraceSum, list[int]]:
        """The value with numbers for Nc and TR, and which of its legs each of `indices` is."""
        fixed = self.at(nc, tr or self._value.group.tr or Fraction(1, 2))._value
        self._axes.note_order(self.indices)
        return fixed, [fixed.names.index(name) for name in self.indices]

    def __str__(self) -> str:
        return str(self._value)

    def __repr__(self) -> str:
        stated = self._axes.stated if self._value.parts else None  # the text "0" has no indices
        order = f", indices={stated}" if stated else ""
        return f"tensor({str(self)!r}{self._value.group.arguments()}{order})"

    def _plain(self) -> tuple[object, ...]:
        legs = [(name, str(kind)) for name, kind in self._value.legs]
        parts = [(x.plain(), packed(links), packed(p)) for x, links, p in self._value.parts]
        return legs, parts, self._value.group.plain(), tuple(self._axes)

    @staticmethod
    def _from_plain(*data: Any) -> Tensor:
        legs, parts, group, axes = data
        value = TraceSum(
            tuple(FreeIndex(name, Kind(kind)) for name, kind in legs),
            tuple(
                TraceTerms(Scalar.from_plain(x), unpacked(*a), unpacked(*b)) for x, a, b in parts
            ),
            ColorGroup.from_plain(*group),
        )
        return _made(value, Axes(*axes))


class LabeledTensor(Tensor):
    """A finished tensor and its label: a projector, a basis vector, or a vertex of a model."""

    _list_report = Tensor._list_report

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
    """A result with its free indices in this order, if one of its sources had a stated order."""
    if any(source._axes.stated for source in sources):
        return _made(value, Axes(rows, order_among(value.names, order)))
    return tensor_of(value, rows)


def _renamed(tensor: Tensor, names: Sequence[Index]) -> TraceSum:
    """The value of the tensor, with these names for its `indices`."""
    new = dict(zip(tensor.indices, names))
    return contraction.renamed(tensor._value, [new[name] for name in tensor._value.names])


def _operand(other: Tensor | Scalar | Number, beside: Tensor) -> Tensor:
    """The other operand of an operator as a tensor, in the group of the one `beside` it."""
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
