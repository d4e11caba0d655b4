"""What a sum of multiplets becomes in a subgroup, as a table or an equation."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from multiplets.base import limits
from multiplets.base.exact_numbers import ColorGroup
from multiplets.base.text import bracketed as listed
from multiplets.base.text import digits
from multiplets.groups.branching import Branching
from multiplets.groups.product_groups import Term, written
from multiplets.output.cells import Cell, Formula, Joined, Math, Name, bracketed
from multiplets.output.equation import BECOMES, Captioned, Equation
from multiplets.output.grid import Column, Grid
from multiplets.output.report import (
    Document,
    Options,
    Report,
    counted,
    equations,
    header,
    tabular,
    takes,
)
from multiplets.output.reports.equation_sides import TypedProduct, left_side
from multiplets.output.tex import latex_notation
from multiplets.output.young_diagrams import Diagram
from multiplets.young import pairs
from multiplets.young.decomposition import Single


@takes("style", "diagrams")
def report(found: Branching, options: Options) -> Report:
    options.check_style("table", "equation")
    if options.rows is None:
        limits.check_memory(2000 * len(found), "This listing", "Take smaller multiplets.")

    def csv() -> Iterable[str]:
        """CSV has no caption, so the fundamental, which fixes the charges, gets a column."""
        grid, line = _grid(found, options), written(found.fundamental)
        rows = [[*row, line] for row in grid.rows]
        return options.whole(replace(grid, columns=[*grid.columns, "fundamental"], rows=rows)).csv()

    formats = tabular(lambda: _grid(found, options), lambda: _document(found), options)
    formats["csv"] = csv
    if options.style == "equation":
        formats |= equations(lambda: _equations(found, options.diagrams), options)
    return formats


def _groups(found: Branching) -> str:
    return f"SU({found.nc}) → {' × '.join(map(str, found.subgroup.factors))}"


def _charges(term: Term) -> str:
    return "".join(f"({charge})" for charge in term.charges)


def _drawn(term: Term) -> Formula | None:
    """A diagram for each SU(n). The irreps of other factors keep their names."""
    parts: list[Formula] = []
    for group, dynkin, name in zip(term.groups, term.dynkin, term.names):
        rows = [sum(dynkin[k:]) for k in range(len(dynkin)) if any(dynkin[k:])]
        parts.append(Diagram(rows) if group.family == "SU" else Name(name or listed(dynkin)))
    if not parts:
        return None
    return bracketed(parts) if len(parts) > 1 or term.charges else parts[0]


def _summands(terms: Sequence[Term], diagrams: bool) -> list[tuple[Formula, int]]:
    def shown(term: Term) -> Formula:
        charges = _charges(term)
        if not term.groups:
            return Name(charges)
        name = Joined([Name(term.label.removesuffix(charges), bold=True), Math(charges, charges)])
        has_boxes = diagrams and any(group.family == "SU" for group in term.groups)
        drawn = _drawn(term) if has_boxes else None
        return Captioned(Joined([drawn, Math(charges, charges)]), name) if drawn else name

    return [(shown(term), term.multiplicity) for term in terms]


def _equations(found: Branching, diagrams: bool) -> list[Equation]:
    groups = Math(f"{_groups(found)}:", latex_notation(_groups(found)) + r"{:}\quad")
    [fundamental] = left_side(Single(pairs.QUARK), found.nc, diagrams)
    left = left_side(TypedProduct(found.factors, found.nc).plan, found.nc, diagrams)
    return [
        Equation([groups, fundamental], _summands(found.fundamental, diagrams), BECOMES),
        Equation(left, _summands(found.terms, diagrams), BECOMES),
    ]


def _grid(found: Branching, options: Options) -> Grid:
    diagrams = options.with_diagrams

    def row(term: Term) -> list[Cell]:
        return [
            Name(term.label),
            *([_drawn(term)] if diagrams else []),
            "".join(map(listed, term.dynkin)) or None,
            Name(", ".join(map(str, term.charges))) if term.charges else None,
            term.multiplicity,
            term.dimension,
        ]

    columns = [
        Column("multiplet", "name label"),
        *([Column("diagram", "diagram diagrams")] if diagrams else []),
        Column("Dynkin", "dynkin"),
        Column("charges", "charges charge"),
        Column("times", "multiplicity"),
        Column("dimension"),
    ]
    total = counted(sum(term.multiplicity for term in found), "multiplet")
    notes = [
        f"The fundamental: `{found.nc} → {' ⊕ '.join(map(str, found.fundamental))}`.",
        f"{total} in all, of dimension {digits(found.dimension)}.",
    ]
    title = f"{TypedProduct(found.factors, found.nc).title([found.nc])} in `{_groups(found)}`"
    return Grid(title, columns, list(map(row, options.first(found))), notes)


def _document(found: Branching) -> Document:
    records = [
        {
            "multiplicity": term.multiplicity,
            "dimension": digits(term.dimension),
            "dynkin": term.dynkin,
            "names": term.names,
            "charges": list(map(str, term.charges)),
        }
        for term in found
    ]
    return header("branch", ColorGroup(found.nc)) | {
        "factors": found.factors,
        "subgroup": str(found.subgroup),
        "fundamental": written(found.fundamental),
        "multiplets": records,
    }
