"""Any matrix with labels: as a grid while that fits, else as a list of its entries."""

import io
import json
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cache, cached_property, partial

import numpy as np

from multiplets.base import limits
from multiplets.base.formula import LATEX, PYTHON, Style
from multiplets.base.scalar import ONE, ColorGroup, Scalar
from multiplets.output import cells, labelled_matrix
from multiplets.output.cells import (
    Casimirs,
    Cell,
    Formula,
    Math,
    Value,
    casimirs_of,
    plain,
    plain_prose,
    spelling,
)
from multiplets.output.grid import Column, Grid
from multiplets.output.labelled_matrix import EntryValue, Values
from multiplets.output.report import Document, Page, Report, check_style, header, pictures, tabular
from multiplets.output.reports import matrix_plots

Labels = Callable[[int], str | Formula]

_MATHEMATICA = Style(power="{}^{}", root="Sqrt[{}]")
_WIDTH = 160
"""The widest grid where there is no terminal to fit."""
SMALL = 32
"""A matrix with more columns is listed unless a grid is asked for, and drawn without labels."""


@dataclass(frozen=True)
class LabelledMatrix:
    title: str
    values: Values
    rows: Labels = str
    """The label of a row, from its number. Only those that are shown are asked for."""
    columns: Labels = str
    facts: Document = field(default_factory=lambda: header("matrix", ColorGroup()))
    """The start of its JSON, which goes on with `size`, `shape` and `entries`."""
    notes: Sequence[str] = ()
    group: ColorGroup = field(default_factory=ColorGroup)
    casimirs: Casimirs = None

    def in_casimirs(self, wanted: bool) -> "LabelledMatrix":
        return replace(self, casimirs=casimirs_of(self.group, wanted)) if wanted else self

    def cell(self, value: EntryValue) -> Cell:
        if isinstance(value, Scalar):
            return Value.of(value, self.casimirs)
        if isinstance(value, int | float | complex):
            return value
        import sympy

        text = labelled_matrix.with_symbols(value, PYTHON, self.casimirs, str)
        return Math(text, labelled_matrix.with_symbols(value, LATEX, self.casimirs, sympy.latex))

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
        return labelled_matrix.entries(self.values)

    @cached_property
    def factor(self) -> Scalar:
        if self.casimirs:  # a common factor would cut CF in two
            return ONE
        exact = [value for *_, value in self.entries if isinstance(value, Scalar)]
        return labelled_matrix.common_factor(exact) if len(exact) == len(self.entries) else ONE

    def filled(self, spell: Callable[[EntryValue], Cell], factor: Scalar) -> list[list[Cell]]:
        """Every row in full, with a factor taken out."""
        height, width = self.shape
        limits.ROWS.check(height, "This table", "Use --format json or npy.")
        limits.ENTRIES.check(height * width, "This grid", "Use --style list, or --format npz.")
        rows: list[list[Cell]] = [[0] * width for _ in range(height)]
        for i, j, value in self.entries:
            rows[i][j] = spell(value / factor if isinstance(value, Scalar) else value)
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

    def listing(self) -> Grid:
        limits.ROWS.check(len(self.entries), "This table", "Use --format json, mtx or npz.")
        rows = cache(self.rows)
        columns = rows if self.columns is self.rows else cache(self.columns)
        return Grid(
            self.title,
            ["row", "column", "row vector", "column vector", "value"],
            [[i, j, rows(i), columns(j), self.cell(value)] for i, j, value in self.entries],
            ["A matrix of {} by {}; all other entries are zero.".format(*self.shape), *self.notes],
        )

    def document(self) -> Document:
        found = [[i, j, self.json_value(value)] for i, j, value in self.entries]
        return {**self.facts, "size": self.shape[1], "shape": self.shape, "entries": found}


def report(
    matrix: LabelledMatrix, page: Page, *, style: str | None = None, casimirs: bool = False
) -> Report:
    check_style(style, ("matrix", "list"))
    matrix = matrix.in_casimirs(casimirs)
    if style == "matrix":
        page.refuse_columns("A matrix as a grid")

    def shown(fits: Callable[[Grid], bool]) -> Grid:
        if style == "matrix":
            return matrix.grid()
        if style is None and not page.columns and 0 < matrix.shape[1] <= SMALL:
            grid = matrix.grid()
            if matrix.shape[1] == 1 or fits(grid):  # a list of one column would be wider still
                return grid
        return page.shown(matrix.listing())

    def readable() -> Grid:
        return shown(lambda grid: grid.text_width() <= (page.width or _WIDTH))

    def whole() -> Grid:
        return matrix.grid(for_people=False) if style == "matrix" else matrix.listing()

    for_people: Report = {
        "text": lambda: readable().text(page.width),
        "markdown": lambda: readable().markdown(),
        "latex": lambda: shown(lambda grid: grid.tabular.fits()).latex(),
        "html": lambda: readable().html(),
        "mathematica": lambda: _mathematica(matrix, style),
    }
    drawn = pictures(lambda kind: _picture(matrix, kind))
    return tabular(whole, matrix.document, page) | for_people | drawn | _numeric(matrix)


def _wolfram(value: EntryValue, casimirs: Casimirs = None) -> str:
    if isinstance(value, Scalar):
        return value.text(spelling(_MATHEMATICA, casimirs))
    if isinstance(value, complex):
        return f"Complex[{_wolfram(value.real)}, {_wolfram(value.imag)}]"
    if isinstance(value, int | float):
        return re.sub(r"(\.\d+)?e\+?", lambda found: f"{found[1] or '.'}*^", repr(value))
    import sympy

    return labelled_matrix.with_symbols(value, _MATHEMATICA, casimirs, sympy.mathematica_code)


def _mathematica(matrix: LabelledMatrix, style: str | None) -> Iterator[str]:
    """Nested lists, or if those would be large a SparseArray, which counts from 1."""
    height, width = matrix.shape
    spell = partial(_wolfram, casimirs=matrix.casimirs)
    if style == "matrix" or (style is None and width <= SMALL):
        factor = matrix.factor
        rows = [f"{{{', '.join(map(plain, row))}}}" for row in matrix.filled(spell, factor)]
        opening, closing = "{" if factor == 1 else f"({_wolfram(factor)})*{{", "}"
    else:
        rows = [f"{{{i + 1}, {j + 1}}} -> {spell(value)}" for i, j, value in matrix.entries]
        opening, closing = "SparseArray[{", f"}}, {{{height}, {width}}}]"
    title = plain_prose(matrix.title).replace("*)", "* )").replace("(*", "( *")
    yield f"(* {title}. *)\n"
    for name, label, size in ("row", matrix.rows, height), ("column", matrix.columns, width):
        labels = ", ".join(json.dumps(plain(label(k)), ensure_ascii=False) for k in range(size))
        yield f"{name}Labels = {{{labels}}};\n"
    yield f"matrix = {opening}\n  " + ",\n  ".join(rows) + f"\n{closing};\n"


def _picture(matrix: LabelledMatrix, kind: str) -> bytes:
    height, width = matrix.shape
    if height * width and max(height, width) <= SMALL:
        labels = [*map(matrix.rows, range(height))], [*map(matrix.columns, range(width))]
        return matrix_plots.signs(matrix.title, *labels, matrix.entries, kind)
    if isinstance(matrix.values, labelled_matrix.Sparse):
        rows, columns = matrix.values.tocsr().nonzero()
    else:
        rows, columns = np.array([entry[:2] for entry in matrix.entries], int).reshape(-1, 2).T
    return matrix_plots.pattern(plain_prose(matrix.title), matrix.shape, rows, columns, kind)


def saved(write: Callable[[io.BytesIO], object]) -> bytes:
    buffer = io.BytesIO()
    write(buffer)
    return buffer.getvalue()


def _numeric(matrix: LabelledMatrix) -> Report:
    values = matrix.values

    def market() -> bytes:
        from scipy.io import mmwrite

        comment = f" {plain_prose(matrix.title)}. Floating point, not exact."
        stored = values if isinstance(values, np.ndarray) else labelled_matrix.sparse(values)
        return saved(lambda file: mmwrite(file, stored, comment, symmetry="general"))

    def zipped() -> bytes:
        from scipy.sparse import save_npz

        return saved(lambda file: save_npz(file, labelled_matrix.sparse(values)))

    return {
        "mtx": market,
        "npy": lambda: saved(lambda file: np.save(file, labelled_matrix.dense(values))),
        "npz": zipped,
    }
