"""A matrix of any kind with labels for its rows and columns, as a grid or a list of entries."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cache, cached_property, reduce
from math import gcd, lcm, prod
from operator import itemgetter
from typing import TYPE_CHECKING, Protocol, TypeAlias, TypeVar, runtime_checkable

import numpy as np
from flint import fmpz_poly

from multiplets.base import limits
from multiplets.base.arrays import Array
from multiplets.base.errors import MultipletsError
from multiplets.base.exact_numbers import ONE, ColorGroup, Scalar, common_multiple
from multiplets.base.formula import LATEX, PYTHON, Style, signed_sum
from multiplets.color.traces.trace_sum import term
from multiplets.output import cells
from multiplets.output.cells import (
    Casimirs,
    Cell,
    Formula,
    Math,
    Value,
    casimirs_of,
    plain,
    spelling,
)
from multiplets.output.escaping import UserText, for_csv
from multiplets.output.grid import Column, Grid
from multiplets.output.report import Document, header
from multiplets.recoupling.linear.exact_maps import ExactMatrix

if TYPE_CHECKING:
    import sympy
    from scipy.sparse import csr_array

    from multiplets.output.user_symbols import Latex, Names

T = TypeVar("T")


@runtime_checkable
class Sparse(Protocol):
    """A sparse matrix of SciPy, or one of our linear operators."""

    @property
    def shape(self) -> tuple[int, int]: ...
    def tocsr(self) -> csr_array: ...


class Table(Protocol):
    """The formats for people of a `Grid`, or of several."""

    def text(self, width: int | None) -> Iterator[str]: ...
    def markdown(self) -> Iterator[str]: ...
    def latex(self) -> Iterator[str]: ...
    def html(self) -> Iterator[str]: ...


Values: TypeAlias = "ExactMatrix | sympy.MatrixBase | Array | Sparse"
EntryValue: TypeAlias = "Scalar | float | complex | sympy.Expr"
"""A SymPy expression stays one if it holds the user's own symbols."""


def entries(values: Values) -> list[tuple[int, int, EntryValue]]:
    """The entries that are not zero, as (row, column, value), row by row."""
    if isinstance(values, ExactMatrix):
        return sorted(sorted(values.entries(), key=itemgetter(1)), key=itemgetter(0))
    if not isinstance(values, np.ndarray | Sparse):
        return [(i, j, _from_sympy(x)) for (i, j), x in sorted(values.todok().items())]
    if hasattr(values, "estimated_entries"):
        limits.ENTRIES.check(values.estimated_entries(), "This listing", "Use --format npz.")
    matrix = sparse(values).tocoo()
    return list(zip(matrix.row.tolist(), matrix.col.tolist(), matrix.data.tolist()))


def sparse(values: Values) -> csr_array:
    from scipy.sparse import csr_array

    return csr_array(values.tocsr() if isinstance(values, Sparse) else dense(values))


def dense(values: Values) -> Array:
    if isinstance(values, Sparse):
        limits.check_memory(8 * prod(values.shape), "This dense matrix", "Use --format npz.")
        return values.tocsr().toarray()
    if isinstance(values, np.ndarray):
        return values
    way_out = "Calculate with a fixed nc and exact=False."
    if names := LabelledMatrix("", values).symbols:
        way_out = (
            f"The matrix has the symbols {', '.join(names.values())}. "
            "Choose text, json, csv, markdown, latex, html or mathematica."
        )
    raise MultipletsError(f"This format holds floating point only. {way_out}")


def _from_sympy(value: sympy.Expr) -> EntryValue:
    from multiplets.base.from_sympy import as_scalar

    return value if (scalar := as_scalar(value)) is None else scalar


@dataclass(frozen=True)
class Symbolic(Math):
    """An entry that holds the user's own symbols."""

    names: Collection[str]
    """Those of the matrix, as they were typed."""
    value: sympy.Expr

    def datum(self) -> object:
        return self.value

    def html(self) -> str:
        return cells.html_prose(UserText(self.text))

    def csv(self) -> str:
        """A formula such as -t/2 is a value like ours, unless a name in it would be run."""
        runs = any(name in self.text and for_csv(name) != name for name in self.names)
        return for_csv(self.text) if runs else self.text


def with_symbols(
    value: sympy.Expr, language: Style, casimirs: Casimirs, spell: Callable[[sympy.Expr], str]
) -> str:
    """An entry that holds the user's own symbols, which SymPy's `spell` writes."""
    if not casimirs:
        return spell(value)
    from multiplets.base.from_sympy import by_weight

    style = spelling(language, casimirs)
    parts = by_weight(value).items()
    return signed_sum(term(x, "" if weight == 1 else spell(weight), style) for weight, x in parts)


def common_factor(values: Sequence[Scalar]) -> Scalar:
    """A factor to take out of all values. It clears their denominators if that reads shorter.

    >>> from multiplets.base.exact_numbers import NC, TR
    >>> common_factor([TR * NC, -TR * NC / 2, TR * NC / 2 * 3])
    TR*Nc/2
    """
    if len(values) < 2:
        return ONE
    terms = [term for value in set(values) for term in value.terms.items()]
    roots = frozenset.intersection(*(roots for (roots, _), _ in terms))
    half_tr = min((half_tr for (_, half_tr), _ in terms), key=abs)
    top = reduce(fmpz_poly.gcd, (top for _, (top, _) in terms))
    top = top if top.leading_coefficient() > 0 else -top
    bottoms = [bottom for _, (_, bottom) in terms]
    shared, numbers = reduce(fmpz_poly.gcd, bottoms), [int(b.content()) for b in bottoms]
    options = [shared, shared * (lcm(*numbers) // gcd(*numbers)), common_multiple(bottoms)]
    factors = [Scalar.ratio(top, bottom, (roots, half_tr)) for bottom in options]
    sample = values[:: len(values) // 32 or 1]  # a poor choice is slow to spell for all of them
    return min(factors, key=lambda factor: sum(len(str(value / factor)) for value in sample))


Labels = Callable[[int], str | Formula]
"""The label of a row or column, from its number. Only those that are shown are asked for."""


@dataclass(frozen=True)
class LabelledMatrix:
    title: str
    values: Values
    rows: Labels = str
    columns: Labels = str
    facts: Document = field(default_factory=lambda: header("matrix", ColorGroup()))
    """The start of its JSON, which goes on with `size`, `shape` and `entries`."""
    notes: Sequence[str] = ()
    group: ColorGroup = field(default_factory=ColorGroup)
    casimirs: Casimirs = None

    _report = "matrix_reports.report"

    def in_casimirs(self, wanted: bool) -> LabelledMatrix:
        return replace(self, casimirs=casimirs_of(self.group, wanted)) if wanted else self

    def cell(self, value: EntryValue) -> Cell:
        if isinstance(value, Scalar):
            return Value(value.factored(), self.casimirs)
        if isinstance(value, int | float | complex):
            return value
        text = with_symbols(value, PYTHON, self.casimirs, str)
        latex = with_symbols(value, LATEX, self.casimirs, self._latex.spell)
        return Symbolic(text, latex, self.symbols.values(), value)

    @cached_property
    def symbolic(self) -> list[sympy.Expr]:
        """The entries that only SymPy can write."""
        return [x for *_, x in self.entries if not isinstance(x, Scalar | int | float | complex)]

    @cached_property
    def symbols(self) -> Names:
        """The user's own symbols, each with its name."""
        if not self.symbolic:
            return {}
        from multiplets.output.user_symbols import names_in

        return names_in(self.symbolic)

    @cached_property
    def _latex(self) -> Latex:
        from multiplets.output.user_symbols import Latex

        return Latex(self.symbols)

    def rounded(self, value: EntryValue) -> Cell:
        if not isinstance(value, float | complex):
            return self.cell(value)
        text = f"{value if value.imag else value.real:.6g}"
        if value.imag and not value.real:
            text = f"{value.imag:.6g}j"
        return Math(text, cells.latex_number(text))

    def json_value(self, value: EntryValue) -> str | float | list[float]:
        if isinstance(value, complex):
            return [value.real, value.imag]
        return value if isinstance(value, int | float) else plain(self.cell(value))

    @property
    def shape(self) -> tuple[int, int]:
        height, width = self.values.shape
        return int(height), int(width)

    @cached_property
    def entries(self) -> list[tuple[int, int, EntryValue]]:
        return entries(self.values)

    def spelled(self, spell: Callable[[EntryValue], T]) -> Iterator[tuple[int, int, T]]:
        """The entries, with each value as `spell` gives it."""
        rows, columns, values = (map(itemgetter(k), self.entries) for k in range(3))
        if isinstance(self.values, np.ndarray | Sparse):  # floats are never the same object
            return zip(rows, columns, map(spell, values))
        return zip(rows, columns, cells.each_once(spell, list(values)))

    @cached_property
    def factor(self) -> Scalar:
        if self.casimirs:  # taking out TR/Nc, say, would leave values with no CF in them
            return ONE
        exact = [value for *_, value in self.entries if isinstance(value, Scalar)]
        return common_factor(exact) if len(exact) == len(self.entries) else ONE

    def filled(self, spell: Callable[[EntryValue], Cell], factor: Scalar) -> list[list[Cell]]:
        """Every row in full, with a factor taken out."""
        height, width = self.shape
        limits.ROWS.check(height, "This table", "Use --format json or npy.")
        limits.ENTRIES.check(height * width, "This grid", "Use --style list, or --format npz.")
        rows: list[list[Cell]] = [[0] * width for _ in range(height)]
        for i, j, cell in self.spelled(lambda x: spell(x / factor if isinstance(x, Scalar) else x)):
            rows[i][j] = cell
        return rows

    def grid(self, for_people: bool = True) -> Grid:
        """People get a common factor taken out, and floating point rounded."""
        factor = self.factor if for_people else ONE
        body = self.filled(self.rounded if for_people else self.cell, factor)
        return Grid(
            self.title,
            ["", *(Column(self.columns(j)) for j in range(self.shape[1]))],
            [[self.rows(i), *row] for i, row in enumerate(body)],
            self.notes,
            None if factor == 1 else Value.of(factor),
            is_matrix=True,
        )

    def when_too_wide(self, grid: Grid, fits: Callable[[Grid], bool]) -> Table | None:
        """What people get in place of a grid that does not fit, unless that is the `listing`."""
        return None

    def listing(self) -> Grid:
        limits.ROWS.check(len(self.entries), "This table", "Use --format json, mtx or npz.")
        rows = cache(self.rows)
        columns = rows if self.columns is self.rows else cache(self.columns)
        return Grid(
            self.title,
            ["row", "column", "row vector", "column vector", "value"],
            [(i, j, rows(i), columns(j), cell) for i, j, cell in self.spelled(self.cell)],
            ["A matrix of {} by {}; all other entries are zero.".format(*self.shape), *self.notes],
        )

    def document(self) -> Document:
        found = list(map(list, self.spelled(self.json_value)))
        return {**self.facts, "size": self.shape[1], "shape": self.shape, "entries": found}
