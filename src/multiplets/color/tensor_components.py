"""`Components`: the exact entries of a color tensor, as users meet them."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from multiplets.base.display import Displayed
from multiplets.base.exact_numbers import ColorGroup, Scalar
from multiplets.base.pickles import Pickled

if TYPE_CHECKING:
    import sympy


@dataclass(frozen=True, eq=False, repr=False)
class Components(Pickled, Displayed, Mapping[tuple[int, ...], "sympy.Expr"]):
    """The components of a tensor that are not zero, as `Tensor.components` gives them.

    It is a read-only mapping. A key has one number for each index, counted from 1, and a value is
    an exact SymPy number.

    Attributes
    ----------
    indices : tuple of str or int
        The names of the indices, in the order of the keys.
    shape : tuple of int
        The number of values that each index takes.

    Examples
    --------
    >>> from multiplets import tensor
    >>> f = tensor("f(a,b,c)").components(nc=3)
    >>> f.shape, f[4, 5, 8], f.get((1, 1, 1), 0)
    ((8, 8, 8), sqrt(3)/2, 0)
    """

    indices: tuple[str | int, ...]
    shape: tuple[int, ...]
    _group: ColorGroup
    _values: dict[tuple[int, ...], Scalar]

    _report = "component_reports.report"

    def __getitem__(self, key: tuple[int, ...]) -> sympy.Expr:
        return self._values[key].sympy()

    def __iter__(self) -> Iterator[tuple[int, ...]]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    def __repr__(self) -> str:
        return repr(dict(self))

    def _plain(self) -> tuple[object, ...]:
        values = {key: value.plain() for key, value in self._values.items()}
        return self.indices, self.shape, self._group.plain(), values

    @staticmethod
    def _from_plain(*data: Any) -> Components:
        indices, shape, group, values = data
        exact = {key: Scalar.from_plain(value) for key, value in values.items()}
        return Components(indices, shape, ColorGroup.from_plain(*group), exact)
