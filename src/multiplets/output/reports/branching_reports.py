"""What a sum of multiplets becomes in a subgroup, as a table or an equation."""

from collections.abc import Iterable
from dataclasses import replace

from multiplets.base.exact_numbers import ColorGroup
from multiplets.groups.branching import Branching, images, parent_of, written_images
from multiplets.output.cells import Math
from multiplets.output.equation import BECOMES, Equation
from multiplets.output.grid import Grid
from multiplets.output.report import (
    Document,
    Options,
    Report,
    equations,
    header,
    tabular,
    takes,
)
from multiplets.output.reports import term_cells
from multiplets.output.reports.equation_sides import TypedProduct, left_side
from multiplets.output.reports.term_cells import summands, with_times
from multiplets.output.tex import latex_notation
from multiplets.young import pairs
from multiplets.young.decomposition import Single


@takes("style", "diagrams")
def report(found: Branching, options: Options) -> Report:
    options.check_style("table", "equation")
    term_cells.check_listing(found.terms, options)
    term_cells.note_missing_diagrams(found.subgroup, options)

    def csv() -> Iterable[str]:
        """CSV has no caption, so the fundamental, which fixes the charges, gets a column."""
        grid, line = _grid(found, options), written_images(found)
        rows = [[*row, line] for row in grid.rows]
        return options.whole(replace(grid, columns=[*grid.columns, "fundamental"], rows=rows)).csv()

    formats = tabular(lambda: _grid(found, options), lambda: _document(found), options)
    formats["csv"] = csv
    if options.style == "equation":
        formats |= equations(lambda: _equations(found, options.diagrams), options)
    return formats


def _groups(found: Branching) -> str:
    return f"{with_times(parent_of(found))} → {with_times(found.subgroup)}"


def _equations(found: Branching, diagrams: bool) -> list[Equation]:
    """One for each vector, which together define the embedding, and one for what was branched."""
    groups = Math(f"{_groups(found)}:", latex_notation(_groups(found)) + r"{:}\quad")
    if found.nc:
        vectors = left_side(Single(pairs.QUARK), found.nc, diagrams)
        left = left_side(TypedProduct(found.factors, found.nc).plan, found.nc, diagrams)
    else:
        vectors = [shown for shown, _ in summands([v for v, _ in images(found)], diagrams)]
        left = term_cells.left_side(found.factors, parent_of(found), diagrams)
    lefts = [[groups, vectors[0]], *([vector] for vector in vectors[1:]), left]
    rights = [*(image for _, image in images(found)), found.terms]
    return [Equation(a, summands(b, diagrams), BECOMES) for a, b in zip(lefts, rights)]


def _grid(found: Branching, options: Options) -> Grid:
    each = (f"`{vector} → {' ⊕ '.join(map(str, image))}`" for vector, image in images(found))
    if found.nc:
        what = TypedProduct(found.factors, found.nc).title([found.nc])
    else:
        what = term_cells.title(found.factors, parent_of(found))
    note = f"The {'fundamental' if found.nc else 'embedding'}: {'; '.join(each)}."
    return term_cells.grid(f"{what} in `{_groups(found)}`", found.terms, options, note)


def _document(found: Branching) -> Document:
    return header("branch", ColorGroup(found.nc)) | {
        "factors": found.factors,
        "group": str(parent_of(found)),
        "subgroup": str(found.subgroup),
        "fundamental": written_images(found),
        "multiplets": list(map(term_cells.record, found)),
    }
