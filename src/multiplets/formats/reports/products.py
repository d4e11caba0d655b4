"""The multiplets of a product, as a table or an equation, at one Nc or at several."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from multiplets.base import limits
from multiplets.base.errors import MultipletsError
from multiplets.base.scalar import Group, Rational
from multiplets.formats.renderers.cells import Cell, Math, Name, plain
from multiplets.formats.renderers.equation import Equation
from multiplets.formats.renderers.grid import Column, Grid
from multiplets.formats.report import (
    Page,
    Report,
    check_style,
    counted,
    equations,
    header,
    nc_heading,
    setting,
    side_by_side,
    tabular,
)
from multiplets.formats.reports import factors as left_side
from multiplets.formats.reports import info
from multiplets.formats.reports.diagrams import (
    diagram_column,
    drawn,
    dynkin,
    name,
    naming_columns,
    term,
)
from multiplets.young import pairs
from multiplets.young.expressions import parse_product
from multiplets.young.multiplet import Multiplet
from multiplets.young.pairs import Pair
from multiplets.young.sums import DirectSum


@dataclass(frozen=True)
class Product:
    """A product, worked out at each Nc that was asked for."""

    totals: Sequence[DirectSum]
    factors: str | None = None
    named: int | None = None
    """The Nc whose names the factors use."""

    @property
    def title(self) -> str:
        return f"`{left_side.spelled(self.factors, self.named)}`" if self.factors else "Direct sum"

    def at_three(self) -> DirectSum | None:
        """What is left of a general product at Nc = 3, which its terms alone do not tell."""
        if self.factors is None or self.named or self.totals[0].nc:
            return None
        return parse_product(self.factors, None)[0](3)


def direct_sum(
    total: DirectSum,
    page: Page,
    *,
    factors: str | None = None,
    tr: Rational | None = None,
    style: str | None = None,
    diagrams: bool = False,
) -> Report:
    """A sum does not know which `factors` made it."""
    if factors is not None and parse_product(factors, total.nc)[0](total.nc) != total:
        raise MultipletsError(f"This sum is not {factors}. Give its own factors, or none.")
    if page.rows is None:
        limits.check_memory(4000 * len(total), "This listing", "Take a part of the sum.")
    return report(Product([total], factors, total.nc), page, tr=tr, style=style, diagrams=diagrams)


def report(
    product: Product,
    page: Page,
    *,
    tr: Rational | None = None,
    style: str | None = None,
    diagrams: bool = False,
) -> Report:
    check_style(style, ("table", "equation"))
    groups = [Group.of(total.nc, tr) for total in product.totals]
    diagrams = diagrams or "diagram" in page.columns

    def table() -> Grid:
        if len(groups) > 1:
            return _comparison(product, diagrams)
        title = f"{product.title} at {setting(groups[0])}"
        return grid(title, product.totals[0], groups[0], product.at_three(), diagrams, page)

    formats = tabular(table, lambda: side_by_side([*map(_document, product.totals, groups)]), page)
    if style == "equation":
        formats |= equations(
            lambda: [_equation(product, t, diagrams) for t in product.totals], page
        )
    return formats


def _document(total: DirectSum, group: Group) -> dict[str, Any]:
    records = [
        {"label": m.label, "multiplicity": n} | info.record(m, group) for m, n in total.items()
    ]
    return header("product", group) | {"multiplets": records}


def _rank(multiplet: Multiplet, nc: int) -> tuple[int, int, bool]:
    known_as = multiplet.name() or ""
    return pairs.dimension(multiplet.pair, nc), known_as.count("'"), "bar" in known_as


def _equation(product: Product, total: DirectSum, diagrams: bool) -> Equation:
    """At fixed Nc the terms go by dimension, as in the literature."""
    nc, found = total.nc, list(total.items())
    if nc:
        found.sort(key=lambda item: _rank(item[0], nc))
    left = []
    if product.factors:
        left = left_side.pieces(parse_product(product.factors, product.named)[0], nc, diagrams)
    if len(product.totals) > 1:
        group = Math(f"SU({nc or 'Nc'}):", rf"\mathrm{{SU}}({nc or 'N_c'}){{:}}\quad")
        left = [group, *left]
    return Equation(left, [(term(multiplet, diagrams), times) for multiplet, times in found])


def grid(
    title: str,
    total: DirectSum,
    group: Group,
    at_three: DirectSum | None,
    diagrams: bool = False,
    page: Page | None = None,
) -> Grid:
    """`at_three` is the same product at Nc = 3, against which a general one is marked."""
    left = {m.pair: n for m, n in at_three.items()} if at_three is not None else {}
    columns = [
        *naming_columns(group.nc),
        *([diagram_column(group.nc)] if diagrams else []),
        Column("Dynkin", "dynkin") if group.nc else Column("columns", spare=True),
        Column("times", "times multiplicity"),
        *([] if at_three is None else [Column("at Nc = 3", "nc3")]),
        Column(
            "first",
            "first first_occurrence",
            "First: the fewest gluons that hold the multiplet.",
        ),
        Column("dimension"),
        Column("Casimir", "casimir"),
    ]
    rows = [
        [
            Name(multiplet.label),
            name(multiplet),
            *([drawn(multiplet)] if diagrams else []),
            dynkin(multiplet) if group.nc else Name(multiplet.column_lengths()),
            count,
            *([] if at_three is None else [left.get(multiplet.pair, 0)]),
            multiplet.first_occurrence(),
            info.dimension(multiplet),
            info.casimir(multiplet, group),
        ]
        for multiplet, count in (page or Page()).first(total.items())
    ]
    note = f"{counted(total.total(), 'multiplet')} in all"
    note += "." if at_three is None else f", and {plain(at_three.total())} at Nc = 3."
    return Grid(title, columns, rows, [note])


def _comparison(product: Product, diagrams: bool) -> Grid:
    """The multiplicities at several Nc, side by side."""
    totals = product.totals
    labels = [{pairs.irrep(m.pair, total.nc): m for m in total} for total in totals]

    def cell(multiplet: Multiplet, total: DirectSum, listed: dict[Pair, Multiplet]) -> Cell:
        """In a sum of different N-alities, one irrep at fixed Nc can stand for several rows."""
        if multiplet not in total:
            return 0
        own = listed[pairs.irrep(multiplet.pair, total.nc)]
        return total[own] if own == multiplet else f"see {own}"

    found = sorted({m.pair for total in totals for m in total}, key=pairs.order)
    rows: list[list[Cell]] = [
        [Name(m.label), name(m), *(cell(m, *column) for column in zip(totals, labels))]
        for m in (Multiplet(*pair) for pair in found)
    ]
    rows.append(["in all", None, *(total.total() for total in totals)])
    columns = [
        *naming_columns(None),
        *(Column(nc_heading(t.nc), f"nc{t.nc or ''}") for t in totals),
    ]
    table = Grid(product.title, columns, rows, ["The numbers are multiplicities."])
    if not diagrams:
        return table
    shapes = [*(drawn(Multiplet(*pair)) for pair in found), None]
    return replace(
        table,
        columns=[*columns[:2], diagram_column(None), *columns[2:]],
        rows=[[*row[:2], shape, *row[2:]] for row, shape in zip(rows, shapes)],
    )
