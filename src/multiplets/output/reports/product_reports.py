"""The multiplets of a product, as a table or an equation, at one Nc or at several."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest

from multiplets.base import limits
from multiplets.base.errors import MultipletsError
from multiplets.base.exact_numbers import ColorGroup
from multiplets.output.cells import Cell, Name, plain
from multiplets.output.equation import Equation
from multiplets.output.grid import Column, Grid
from multiplets.output.report import (
    Document,
    Options,
    Report,
    comparison,
    counted,
    equations,
    header,
    nc_heading,
    setting,
    tabular,
    takes,
)
from multiplets.output.reports import multiplet_cells
from multiplets.output.reports.equation_sides import TypedProduct, left_side, right_side, validity
from multiplets.output.reports.multiplet_cells import (
    by_dimension,
    diagram_column,
    drawn,
    dynkin,
    name,
    naming_columns,
)
from multiplets.young import pairs
from multiplets.young.decomposition import Symmetrized
from multiplets.young.direct_sum import DirectSum, factors_of
from multiplets.young.multiplet import Multiplet
from multiplets.young.pairs import Pair
from multiplets.young.symmetry_types import SymmetryTypes

Types = SymmetryTypes[DirectSum]

_MEANING = (
    "Under each diagram's rows: how often the multiplet occurs in the part with that symmetry. "
    "The power holds each part once for each standard tableau."
)


@dataclass(frozen=True)
class ProductAtEachNc:
    """A product, worked out at each Nc that was asked for."""

    totals: Sequence[DirectSum]
    factors: TypedProduct | None = None
    types: Sequence[Types] = ()
    """Each total by the symmetry of its factors, if that was asked for."""

    _report = "product_reports.report"

    @property
    def title(self) -> str:
        ncs = [total.nc for total in self.totals]
        return self.factors.title(ncs) if self.factors else "Direct sum"

    def at_three(self) -> DirectSum | None:
        """What is left of a general product at Nc = 3, which its terms alone do not tell."""
        if self.factors is None or self.factors.named or self.totals[0].nc:
            return None
        return self.factors.plan(3)


@dataclass(frozen=True)
class SumOptions(Options):
    factors: str | None = None
    """The product that gives the sum, for one that `decompose` did not make."""
    by_symmetry: bool = False


@takes("factors", "tr", "style", "diagrams", "casimirs", "by_symmetry", kind=SumOptions)
def direct_sum(total: DirectSum, options: SumOptions) -> Report:
    text = factors_of(total) if options.factors is None else options.factors
    factors = None if text is None else TypedProduct(text, total.nc)
    if factors and options.factors is not None and factors.plan(total.nc) != total:
        raise MultipletsError(f"This sum is not {text}. Give its own factors, or none.")
    if options.rows is None:
        limits.check_memory(4000 * len(total), "This listing", "Take a part of the sum.")
    types = [total.by_symmetry()] if options.by_symmetry else []
    return report(ProductAtEachNc([total], factors, types), options)


@takes("tr", "style", "diagrams", "casimirs")
def symmetry_types(types: Types, options: Options) -> Report:
    power = f"({types.factor})^{types.exponent}"
    if types.factor.total() == 1:
        power = f"{types.factor}^{types.exponent}"
    factors = TypedProduct(factors_of(types.total) or power, types.total.nc)
    return report(ProductAtEachNc([types.total], factors, [types]), options)


@takes("tr", "style", "diagrams", "casimirs")
def report(product: ProductAtEachNc, options: Options) -> Report:
    options.check_style("table", "equation")
    groups = [ColorGroup.of(total.nc, options.tr) for total in product.totals]

    def table(for_people: bool = False) -> Grid:
        if len(groups) > 1:
            return _side_by_side(product, options.with_diagrams)
        [total], [group] = product.totals, groups
        title = f"{product.title} at {setting(group)}"
        terms: Iterable[tuple[Multiplet, int]] = total.items()
        if for_people and total.nc:
            terms = sorted(terms, key=lambda term: by_dimension(term[0]))
        shown = dict(options.first(terms))
        found = grid(title, total, group, product.at_three(), options, shown)
        return _with_symmetries(found, product.types[0], shown) if product.types else found

    def document() -> Document:
        each = zip_longest(product.totals, groups, product.types)
        return comparison([sum_document(*one, options) for one in each])

    formats = tabular(table, document, options, lambda: table(for_people=True))
    if options.style == "equation":
        formats |= equations(lambda: _equations(product, options.diagrams), options)
    return formats


def sum_document(
    total: DirectSum, group: ColorGroup, types: Types | None, options: Options
) -> Document:
    values = options.casimirs_in(group)
    records = []
    for multiplet, times in total.items():
        record = {"label": multiplet.label, "multiplicity": times}
        record |= multiplet_cells.record(multiplet, group, values)
        if types is not None:
            record["symmetries"] = _symmetry_records(types, multiplet)
        records.append(record)
    return header("product", group) | {"multiplets": records}


def _equations(product: ProductAtEachNc, diagrams: bool) -> list[Equation]:
    found = []
    for total, types in zip_longest(product.totals, product.types):
        nc, left = total.nc, []
        if product.factors:
            left = left_side(product.factors.plan, nc, diagrams)
        found.append(Equation(left, right_side(total, diagrams), where=validity(nc)))
        if types is not None:
            found += _symmetry_equations(types, diagrams)
    return found


def grid(
    title: str,
    total: DirectSum,
    group: ColorGroup,
    at_three: DirectSum | None,
    options: Options,
    shown: Mapping[Multiplet, int] | None = None,
) -> Grid:
    """The table at one Nc, of all terms or of those `shown`.

    `at_three` is the same product at Nc = 3, which gets a column.
    """
    diagrams, casimirs = options.with_diagrams, options.casimirs_in(group)
    left = {m.pair: n for m, n in at_three.items()} if at_three is not None else {}
    columns = [
        *naming_columns(group.nc),
        *([diagram_column(group.nc)] if diagrams else []),
        Column("Dynkin", "dynkin") if group.nc else Column("columns", spare=True),
        Column("times", "multiplicity"),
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
            multiplet_cells.dimension(multiplet, casimirs),
            multiplet_cells.casimir(multiplet, group, casimirs),
        ]
        for multiplet, count in (shown or total).items()
    ]
    note = f"{counted(total.total(), 'multiplet')} in all"
    note += "." if at_three is None else f", and {plain(at_three.total())} at Nc = 3."
    return Grid(title, columns, rows, [note])


def _side_by_side(product: ProductAtEachNc, diagrams: bool) -> Grid:
    """The multiplicities at several Nc, side by side."""
    if product.types:
        raise MultipletsError(
            "A table holds the symmetries of one Nc. Give one, or take --style equation or JSON."
        )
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
    if diagrams:
        columns.insert(2, diagram_column(None))
        for row, shape in zip_longest(rows, (drawn(Multiplet(*pair)) for pair in found)):
            row.insert(2, shape)
    return Grid(product.title.rstrip(","), columns, rows, ["The numbers are multiplicities."])


def _symmetry_records(types: Types, multiplet: Multiplet) -> list[Document]:
    return [{"rows": shape.rows, "multiplicity": n} for shape, n in types.of(multiplet).items()]


def _with_symmetries(grid: Grid, types: Types, multiplets: Iterable[Multiplet]) -> Grid:
    """The table of a product, with a column for each symmetry after that of the multiplicities."""
    place = 1 + [Column.of(column).heading for column in grid.columns].index("times")
    added = [Column(str(shape), "s" + "".join(map(str, shape.rows))) for shape in types]
    rows = [
        [*row[:place], *(part.get(multiplet, 0) for part in types.values()), *row[place:]]
        for row, multiplet in zip(grid.rows, multiplets)
    ]
    columns = [*grid.columns[:place], *added, *grid.columns[place:]]
    return replace(grid, columns=columns, rows=rows, notes=[*grid.notes, _MEANING])


def _symmetry_equations(types: Types, diagrams: bool) -> list[Equation]:
    """An equation for each symmetry type of a power."""
    nc = types.total.nc
    factor = TypedProduct(str(types.factor), nc).plan
    return [
        Equation(
            left_side(Symmetrized(factor, shape.rows), nc, diagrams),
            right_side(part, diagrams),
            where=validity(nc),
        )
        for shape, part in types.items()
    ]
