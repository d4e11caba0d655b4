"""A matrix with the user's symbols as papers print it. Importing this module imports SymPy.

Its value is Σ s·M_s, over products s of the symbols. People get one matrix whose entries have their
common factors in front, or if that is too wide the sum t·M1 + u·M2, with each M by itself.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, fields
from functools import cached_property

import sympy

from multiplets.base.exact_numbers import ONE, I, Scalar
from multiplets.base.formula import LATEX, PYTHON, Style, signed_sum
from multiplets.base.from_sympy import by_symbols
from multiplets.base.symbolic_numbers import is_exact
from multiplets.color.traces.trace_sum import term
from multiplets.output import cells, tex
from multiplets.output.cells import Cell, spelling
from multiplets.output.grid import Grid
from multiplets.output.labelled_matrix import (
    EntryValue,
    LabelledMatrix,
    Symbolic,
    Table,
    common_factor,
)
from multiplets.recoupling.linear.exact_maps import ExactMatrix
from multiplets.recoupling.linear.logarithms import Entry

Weights = Mapping[sympy.Expr, Scalar]
"""Σ s·c_s, as {s: c_s}."""
_MOST_TERMS, _IN_BLOCKS = 10, 12


class CollectedMatrix(LabelledMatrix):
    @staticmethod
    def of(matrix: LabelledMatrix) -> LabelledMatrix:
        """Entries that hold floats are left as SymPy writes them."""
        if not all(map(is_exact, matrix.symbolic)):
            return matrix
        return CollectedMatrix(*(getattr(matrix, field.name) for field in fields(matrix)))

    @cached_property
    def _weights(self) -> dict[EntryValue, Weights]:
        found: dict[EntryValue, Weights] = {}
        for value in dict.fromkeys(value for *_, value in self.entries):
            parts = {sympy.S.One: value} if isinstance(value, Scalar) else by_symbols(value)
            found[value] = {s: parts[s] for s in sympy.ordered(parts) if parts[s]}
        return found

    @cached_property
    def factor(self) -> Scalar:
        every = [c for *_, value in self.entries for c in self._weights[value].values()]
        return ONE if self.casimirs or len(self.entries) < 2 else common_factor(every)

    def filled(self, spell: Callable[[EntryValue], Cell], factor: Scalar) -> list[list[Cell]]:
        return super().filled(lambda value: self.cell(value, factor), ONE)

    def cell(self, value: EntryValue, factor: Scalar = ONE) -> Cell:
        if isinstance(value, Scalar):
            return super().cell(value / factor)
        weights = {s: c / factor for s, c in self._weights[value].items()}
        text, latex = (self._sum(weights, language) for language in (PYTHON, LATEX))
        return Symbolic(text, latex, self.symbols.values(), value)

    def _sum(self, weights: Weights, language: Style, times: str = "") -> str:
        """Σ s·c_s `times` a matrix, with the common factor in front if that is shorter."""
        style = spelling(language, self.casimirs)
        spell = self._latex.spell if language is LATEX else str

        def product(*factors: str) -> str:
            return style.times.join(filter(None, factors))

        def word(s: sympy.Expr) -> str:
            text = "" if s == 1 else spell(s)
            is_misread = s.is_Add or (text[:1].isdigit() and not s.is_Symbol)  # 2 2^t as 22^t
            return f"({text})" if is_misread else text

        def terms(factor: Scalar, times: str) -> str:
            pairs = weights.items()
            return signed_sum(term(c / factor, product(word(s), times), style) for s, c in pairs)

        if len(weights) < 2:
            return terms(ONE, times)
        common = common_factor([*weights.values()])
        common = -common if terms(common, "").startswith("-") else common
        return min(
            term(ONE, product(f"({terms(ONE, '')})", times), style) if times else terms(ONE, ""),
            term(common, product(f"({terms(common, '')})", times), style),
            key=len,
        )

    def when_too_wide(self, grid: Grid, fits: Callable[[Grid], bool]) -> Table | None:
        """The sum, if its matrices fit. A small matrix is rather cut into blocks than listed."""
        total = self._as_sum()
        if total and all(map(fits, total.grids)):
            return total
        if max(self.shape) > _IN_BLOCKS:
            return None
        is_narrower = total and all(3 * m.text_width() < 2 * grid.text_width() for m in total.grids)
        return total if is_narrower else grid

    def _as_sum(self) -> "SumOfMatrices | None":
        """The terms whose matrices are multiples of each other are joined."""
        parts: dict[sympy.Expr, list[Entry]] = defaultdict(list)
        for i, j, value in self.entries:
            for s, c in self._weights[value].items():
                real = (c + c.conjugate()) / 2
                for weight, part in (s, real), (sympy.I * s, (c - real) / I):  # as in iπ·M1
                    parts[weight] += [(i, j, part)] if part else []
        joined: list[tuple[list[Entry], dict[sympy.Expr, Scalar]]] = []
        for s in sympy.ordered(s for s in parts if parts[s]):
            for entries, weights in joined:
                if ratio := _ratio(parts[s], entries):
                    weights[s] = ratio
                    break
            else:
                joined.append((parts[s], {s: ONE}))
            if len(joined) > _MOST_TERMS:
                return None
        text, latex = (
            signed_sum(
                self._sum(own, language, name.format(k)) for k, (_, own) in enumerate(joined, 1)
            )
            for language, name in ((PYTHON, "M{}"), (LATEX, "M_{{{}}}"))
        )
        grids = [
            LabelledMatrix(
                f"The matrix ``M{k}``",
                ExactMatrix.of(self.shape, entries),
                self.rows,
                self.columns,
                notes=self.notes if k == len(joined) else (),
                casimirs=self.casimirs,
            ).grid()
            for k, (entries, _) in enumerate(joined, 1)
        ]
        return SumOfMatrices(self.title, Symbolic(text, latex, (), sympy.S.Zero), grids)


def _ratio(first: Sequence[Entry], second: Sequence[Entry]) -> Scalar | None:
    """The r with first = r·second. Only a single product is sure to have an inverse."""
    if len(first) != len(second) or len(second[0][2].terms) > 1:
        return None
    ratio = first[0][2] / second[0][2]
    return ratio if all(a == (i, j, ratio * b) for a, (i, j, b) in zip(first, second)) else None


@dataclass(frozen=True)
class SumOfMatrices:
    """A title, the sum, and then each of its matrices."""

    title: str
    total: Symbolic
    grids: Sequence[Grid]

    def text(self, width: int | None) -> Iterator[str]:
        yield f"{cells.plain_prose(self.title)} is\n\n{self.total.text}\n"
        yield from (f"\n{''.join(grid.text(width))}" for grid in self.grids)

    def markdown(self) -> Iterator[str]:
        yield f"{cells.markdown(self.title)} is {cells.markdown(self.total)}.\n"
        yield from (f"\n{''.join(grid.markdown())}" for grid in self.grids)

    def html(self) -> Iterator[str]:
        yield f"<p>{cells.html_prose(self.title)} is {self.total.html()}.</p>\n"
        yield from ("".join(grid.html()) for grid in self.grids)

    def latex(self) -> Iterator[str]:
        yield f"\\begin{{center}}\n{tex.latex_prose(self.title)} is\\\\*[1ex]\n"
        yield f"$\\displaystyle {self.total.latex}$.\n\\end{{center}}\\nopagebreak\n"
        yield from ("".join(grid.latex()) for grid in self.grids)
