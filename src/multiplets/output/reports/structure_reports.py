"""Operators in the user's structures, and the correlators of every pair of legs in one file."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import combinations
from typing import Any

import numpy as np

from multiplets.base import limits, notes
from multiplets.base.errors import MultipletsError
from multiplets.color.expressions.statements import one_line
from multiplets.color_bases.basis_vectors import calculator_of
from multiplets.color_bases.multiplet_basis import AnyBasis, results_of
from multiplets.color_bases.user_structures import Structures
from multiplets.output.cells import Formula
from multiplets.output.escaping import for_csv
from multiplets.output.grid import Grid
from multiplets.output.labelled_matrix import LabelledMatrix, dense
from multiplets.output.report import Document, Options, Report, tabular, takes
from multiplets.output.reports import matrix_reports, operator_reports
from multiplets.output.reports.operator_reports import in_basis, marked


@dataclass(frozen=True)
class _StructureLabel(Formula):
    """People see c1, c2, ..., which the caption explains. Programs get the structure itself."""

    number: int
    text: str

    def plain(self) -> str:
        return self.text

    def csv(self) -> str:
        return for_csv(self.text)

    def lines(self) -> list[str]:
        return [f"c{self.number}"]

    def math(self) -> str:
        return f"c_{{{self.number}}}"


@dataclass(frozen=True)
class Frame:
    """How operators are wanted: in a basis, or in some `expressions`, as Γ or as `products`."""

    source: AnyBasis
    expressions: Sequence[str] | None
    products: bool

    @cached_property
    def _structures(self) -> Structures:
        return results_of(self.source).structures(self.expressions or (), None)

    def correlator(self, i: int, j: int) -> LabelledMatrix:
        return self.holding(operator_reports.correlator(self.source, i, j))

    def holding(self, operator: LabelledMatrix) -> LabelledMatrix:
        if self.expressions is None:
            return operator
        if self.products:
            values = self._structures.scalar_products(operator.values)
            note = "Each entry is the row's structure, conjugated, times the image of the column's."
        else:
            values = self._structures.action(operator.values)
            note = "Each column holds the image of its structure."
        title = "Scalar products with " * self.products + operator.title
        return self._labelled(replace(operator, title=title, values=values), note)

    def color_matrix(self) -> LabelledMatrix:
        values = self._structures.scalar_products()
        return self._labelled(in_basis("correlators", "Color matrix", values, self.source))

    @cached_property
    def _labels(self) -> list[_StructureLabel]:
        return [_StructureLabel(n, one_line(x)) for n, x in enumerate(self.expressions or (), 1)]

    @cached_property
    def _legend(self) -> str:
        return ", ".join(marked(f"c{label.number} = {label.text}") for label in self._labels) + "."

    def _labelled(self, matrix: LabelledMatrix, *notes: str) -> LabelledMatrix:
        label, texts = self._labels.__getitem__, [label.text for label in self._labels]
        facts = matrix.facts | {"structures": texts, "scalar_products": self.products}
        return replace(matrix, rows=label, columns=label, facts=facts, notes=[*notes, self._legend])


@dataclass(frozen=True)
class Correlators:
    frame: Frame

    _report = "structure_reports.correlators"


_COLOR = 0, 0
"""The legs under which the color matrix stands."""


@takes("style", "casimirs")
def correlators(result: Correlators, options: Options) -> Report:
    frame = result.frame
    pairs = list(combinations(sorted(calculator_of(frame.source).layout.numbered), 2))
    if not pairs:
        raise MultipletsError(f"{frame.source.process} has no two colored legs.")
    found = {pair: frame.correlator(*pair) for pair in notes.tracked(iter(pairs), len(pairs))}
    if frame.expressions is not None:
        found[_COLOR] = frame.color_matrix()
    found = {legs: matrix.in_casimirs(options.casimirs) for legs, matrix in found.items()}
    first, last = found[pairs[0]], found[pairs[-1]]
    what = "Scalar products with Ti.Tj" if frame.products else "Ti.Tj"
    title = in_basis("correlators", what, first.values, frame.source).title

    def document() -> Document:
        parts = {legs: matrix.document() for legs, matrix in found.items()}
        parts = {
            legs: {key: own[key] for key in ("shape", "entries")} for legs, own in parts.items()
        }
        head = {key: value for key, value in first.facts.items() if key != "legs"}
        color = {"color_matrix": parts.pop(_COLOR)} if _COLOR in parts else {}
        items = [{"legs": legs, **own} for legs, own in parts.items()]
        return head | {"kind": "correlators", "items": items} | color

    def table() -> Grid:
        grids = {legs: matrix_reports.whole(matrix, options) for legs, matrix in found.items()}
        rows = [(*legs, *row) for legs, grid in grids.items() for row in grid.rows]
        return replace(grid := grids[pairs[0]], columns=["i", "j", *grid.columns], rows=rows)

    def one_after_another(format: str) -> Iterator[Any]:
        for _, matrix in sorted(found.items()):
            shared = last.notes if matrix is last else ()
            yield from matrix_reports.report(replace(matrix, notes=shared), options)[format]()
            yield "" if matrix is last else "\n"

    def named(pair: str, color: str) -> dict[str, LabelledMatrix]:
        return {color if legs == _COLOR else pair.format(*legs): m for legs, m in found.items()}

    def zipped() -> bytes:
        size = 16 * len(found) * first.shape[0] ** 2
        limits.check_memory(size, "These dense matrices", "Give two legs, for a sparse one.")
        arrays: Any = {name: dense(m.values) for name, m in named("{}_{}", "color_matrix").items()}
        return matrix_reports.saved(lambda file: np.savez(file, **arrays))

    def mathematica() -> Iterator[str]:
        matrices = named("correlator[{}, {}]", "colorMatrix")
        return matrix_reports.mathematica(title, matrices, options.style)

    for_people: Report = {
        format: partial(one_after_another, format)
        for format in ("text", "markdown", "latex", "html")
    }
    return (
        tabular(table, document, options) | for_people | {"mathematica": mathematica, "npz": zipped}
    )
