"""Matrices that come with no labels: those of SymPy, NumPy and SciPy, and linear operators."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import cast

import numpy as np

from multiplets.base import limits
from multiplets.base.errors import MultipletsError
from multiplets.color_bases.multiplet_basis import (
    AnyBasis,
    Basis,
)
from multiplets.output.cells import Name
from multiplets.output.escaping import UserText
from multiplets.output.labelled_matrix import LabelledMatrix, Labels, Sparse, Values
from multiplets.output.report import (
    NOTEBOOK,
    Options,
    Report,
    takes,
)
from multiplets.output.reports import matrix_reports
from multiplets.output.reports.label_reports import vector_label
from multiplets.output.reports.operator_reports import in_basis

AxisLabels = AnyBasis | Sequence[str] | None


@dataclass(frozen=True)
class ArrayOptions(Options):
    labels: AxisLabels | tuple[AxisLabels, AxisLabels] = None
    """A basis or a list of words, or a pair of them for the rows and the columns."""
    title: str | None = None


@takes("labels", "title", "style", "casimirs", kind=ArrayOptions)
def report(values: Values, options: ArrayOptions) -> Report:
    return titled(options.title and UserText(options.title), values, options)


def labelled(
    title: str | None, values: Values, labels: AxisLabels | tuple[AxisLabels, AxisLabels]
) -> LabelledMatrix:
    array = _as_matrix(values)
    height, width = array.shape
    rows, columns = _sides(labels, square=height == width)
    matrix = LabelledMatrix("Matrix", array)
    if bases := [side for side in (columns, rows) if isinstance(side, Basis)]:
        matrix = in_basis("matrix", "Matrix", array, bases[0])
    return replace(
        matrix,
        title=title or matrix.title,
        rows=_labels(rows, height, "rows"),
        columns=_labels(columns, width, "columns"),
    )


def titled(title: str | None, values: Values, options: ArrayOptions) -> Report:
    matrix = labelled(title, values, options.labels)
    formats = matrix_reports.report(matrix, options)
    if isinstance(values, np.ndarray):  # a vector keeps its single axis
        formats["npy"] = lambda: matrix_reports.saved(lambda file: np.save(file, values))
    return formats if title else formats | {f"{NOTEBOOK}html": lambda: _glance(matrix)}


def _glance(matrix: LabelledMatrix) -> Iterable[str]:
    """What Jupyter shows of an operator. A large one is not worked out."""
    size = "Operator of {:,} by {:,}".format(*matrix.shape)
    if 0 < min(matrix.shape) <= max(matrix.shape) <= matrix_reports.SMALL:
        return replace(matrix, title=size).grid().html()
    return [f"<p>{size}. Apply it with <code>@</code>; <code>tocsr()</code> gives its matrix.</p>"]


def _sides(
    labels: AxisLabels | tuple[AxisLabels, AxisLabels], square: bool
) -> tuple[AxisLabels, AxisLabels]:
    """The labels of the rows and columns. A single list serves both, if the matrix is square."""
    if isinstance(labels, tuple) and len(labels) == 2 and not isinstance(labels[0], str | int):
        return labels
    side = cast(AxisLabels, labels)
    return side, side if square else None


def _as_matrix(values: Values) -> Values:
    if hasattr(values, "matmat") and not isinstance(values, Sparse):  # a LinearOperator of SciPy
        height, width = values.shape
        way_out = "Apply it to vectors, and export those."
        limits.check_memory(16 * width * (height + width), "This operator as a matrix", way_out)
        return np.asarray(values.matmat(np.eye(width)))
    if not isinstance(values, np.ndarray):
        return values
    if values.ndim not in (1, 2) or values.dtype.kind not in "iufc":
        raise MultipletsError(
            f"Cannot export an array of {values.dtype} with the shape {values.shape}. "
            "Give a vector or a matrix of numbers."
        )
    return np.asarray(values[:, None] if values.ndim == 1 else values)


def _labels(side: AxisLabels, size: int, what: str) -> Labels:
    if side is None:
        return str
    if isinstance(side, str) or not hasattr(side, "__len__"):
        raise MultipletsError(f"Labels are a basis or a list of words, not {side!r}.")
    if len(side) != size:
        raise MultipletsError(
            f"The matrix has {size} {what}, but there are {len(side)} labels. "
            "Give labels=(rows, columns), with None for a side that has none."
        )
    if isinstance(side, Basis):
        return lambda k: vector_label(side, k)
    return [_word(str(label)) for label in side].__getitem__


def _word(label: str) -> UserText | Name:
    """Labels like ours are typeset, and any other text is left as it is."""
    name = r"c?[0-9]+'*[a-z0-9]*(?:\(\d+,\d+\))?"
    is_ours = re.fullmatch(rf"{name}(?:(?:[,;]| ?[+-] ?){name})*", label)
    return Name(label) if is_ours else UserText(label)
