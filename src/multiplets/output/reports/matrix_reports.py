"""The formats of a labelled matrix. People get a grid while that fits, and else a list."""

import io
from collections.abc import Callable, Iterator, Mapping

import numpy as np

from multiplets.base.exact_numbers import Scalar
from multiplets.base.formula import Style
from multiplets.output.cells import plain, plain_prose, spelling
from multiplets.output.escaping import for_mathematica, mathematica_number
from multiplets.output.grid import Grid
from multiplets.output.labelled_matrix import (
    EntryValue,
    LabelledMatrix,
    Sparse,
    Table,
    dense,
    sparse,
    with_symbols,
)
from multiplets.output.report import Options, Report, pictures, tabular, takes

_MATHEMATICA = Style(power="{}^{}", root="Sqrt[{}]")
_TAKEN = ("matrix", "rowLabels", "columnLabels", "Nc", "TR")
"""The names that a file for Mathematica uses itself."""
_WIDTH = 160
"""The widest grid where there is no terminal to fit."""
SMALL = 32
"""A matrix with more columns is listed unless a grid is asked for, and drawn without labels."""


@takes("style", "casimirs")
def report(matrix: LabelledMatrix, options: Options) -> Report:
    options.check_style("matrix", "list")
    matrix = matrix.in_casimirs(options.casimirs)
    if options.style == "matrix":
        options.refuse_columns("A matrix as a grid")

    def shown(fits: Callable[[Grid], bool]) -> Table:
        people = collected(matrix)
        if options.style == "matrix":
            return people.grid()
        if options.style is None and not options.columns and 0 < matrix.shape[1] <= SMALL:
            grid = people.grid()
            if matrix.shape[1] == 1 or fits(grid):  # a list of one column would be wider still
                return grid
            if instead := people.when_too_wide(grid, fits):
                return instead
        return options.shown(people.listing())

    def readable() -> Table:
        return shown(lambda grid: grid.text_width() <= (options.width or _WIDTH))

    for_people: Report = {
        "text": lambda: readable().text(options.width),
        "markdown": lambda: readable().markdown(),
        "latex": lambda: shown(lambda grid: grid.tabular.fits()).latex(),
        "html": lambda: readable().html(),
        "mathematica": lambda: mathematica(matrix.title, {"matrix": matrix}, options.style),
    }
    drawn = pictures(lambda kind: _picture(matrix, kind))
    for_programs = tabular(lambda: whole(matrix, options), matrix.document, options)
    return for_programs | for_people | drawn | _numeric(matrix)


def collected(matrix: LabelledMatrix) -> LabelledMatrix:
    """The matrix as people see it."""
    if not matrix.symbolic:
        return matrix
    from multiplets.output.collected_matrix import CollectedMatrix

    return CollectedMatrix.of(matrix)


def whole(matrix: LabelledMatrix, options: Options) -> Grid:
    """The table for programs."""
    return matrix.grid(for_people=False) if options.style == "matrix" else matrix.listing()


def mathematica_value(value: Scalar | float | complex) -> str:
    if isinstance(value, Scalar):
        return value.text(_MATHEMATICA)
    if isinstance(value, complex):
        return f"Complex[{mathematica_value(value.real)}, {mathematica_value(value.imag)}]"
    return mathematica_number(repr(value))


def mathematica(
    title: str, matrices: Mapping[str, LabelledMatrix], style: str | None
) -> Iterator[str]:
    """Each matrix under its name. The first gives the labels and the symbols."""
    first = next(iter(matrices.values()))
    comments = [f"{plain_prose(title)}."]
    if first.symbolic:
        from multiplets.output.user_symbols import Mathematica

        printer = Mathematica(first.symbols, (*_TAKEN, *(("CA", "CF") if first.casimirs else ())))
        names = zip(printer.names.values(), first.symbols.values())
        if legend := ", ".join(f"{new} is {name}" for new, name in names if new != name):
            comments.append(f"Symbols: {legend}.")

    def spell(value: EntryValue) -> str:
        if isinstance(value, Scalar):
            return value.text(spelling(_MATHEMATICA, first.casimirs))
        if isinstance(value, int | float | complex):
            return mathematica_value(value)
        return with_symbols(value, _MATHEMATICA, first.casimirs, printer.spell)

    written = [f"{name} = {_nested(matrix, spell, style)};\n" for name, matrix in matrices.items()]
    yield from (for_mathematica(text, comment=True) + "\n" for text in comments)
    for name, label, size in zip(("row", "column"), (first.rows, first.columns), first.shape):
        labels = ", ".join(for_mathematica(plain(label(k))) for k in range(size))
        yield f"{name}Labels = {{{labels}}};\n"
    yield from written


def _nested(matrix: LabelledMatrix, spell: Callable[[EntryValue], str], style: str | None) -> str:
    """Nested lists, or if those would be large a SparseArray, which counts from 1."""
    height, width = matrix.shape
    if style == "matrix" or (style is None and width <= SMALL):
        factor = matrix.factor
        rows = [f"{{{', '.join(map(plain, row))}}}" for row in matrix.filled(spell, factor)]
        opening, closing = "{" if factor == 1 else f"({mathematica_value(factor)})*{{", "}"
    else:
        rows = [f"{{{i + 1}, {j + 1}}} -> {spell(value)}" for i, j, value in matrix.entries]
        opening, closing = "SparseArray[{", f"}}, {{{height}, {width}}}]"
    return f"{opening}\n  " + ",\n  ".join(rows) + f"\n{closing}"


def _picture(matrix: LabelledMatrix, kind: str) -> bytes:
    from multiplets.output.reports import matrix_plots

    height, width = matrix.shape
    if height * width and max(height, width) <= SMALL:
        labels = [*map(matrix.rows, range(height))], [*map(matrix.columns, range(width))]
        return matrix_plots.signs(matrix.title, *labels, matrix.entries, kind)
    if isinstance(matrix.values, Sparse):
        rows, columns = matrix.values.tocsr().nonzero()
    else:
        rows, columns = np.array([entry[:2] for entry in matrix.entries], int).reshape(-1, 2).T
    return matrix_plots.pattern(matrix.title, matrix.shape, rows, columns, kind)


def saved(write: Callable[[io.BytesIO], object]) -> bytes:
    buffer = io.BytesIO()
    write(buffer)
    return buffer.getvalue()


def _numeric(matrix: LabelledMatrix) -> Report:
    values = matrix.values

    def market() -> bytes:
        from scipy.io import mmwrite

        comment = f" {' '.join(plain_prose(matrix.title).split())}. Floating point, not exact."
        stored = values if isinstance(values, np.ndarray) else sparse(values)
        return saved(lambda file: mmwrite(file, stored, comment, symmetry="general"))

    def zipped() -> bytes:
        from scipy.sparse import save_npz

        return saved(lambda file: save_npz(file, sparse(values)))

    return {
        "mtx": market,
        "npy": lambda: saved(lambda file: np.save(file, dense(values))),
        "npz": zipped,
    }
