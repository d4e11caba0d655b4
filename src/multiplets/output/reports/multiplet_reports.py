"""One multiplet with its invariants and its diagrams, lists of irreps, and bare Young diagrams."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from multiplets.base import limits
from multiplets.base.exact_numbers import ColorGroup
from multiplets.output import young_diagrams
from multiplets.output.cells import (
    Casimirs,
    Cell,
    Formula,
    Name,
    Value,
    plain,
)
from multiplets.output.equation import Equation
from multiplets.output.grid import Column, Grid
from multiplets.output.report import (
    NOTEBOOK,
    Document,
    Options,
    Report,
    counted,
    equations,
    header,
    pictures,
    setting,
    tabular,
    takes,
)
from multiplets.output.reports.hook_reports import steps_record, with_working
from multiplets.output.reports.multiplet_cells import (
    casimir,
    diagram_column,
    dimension,
    drawn,
    dynkin,
    name,
    naming_columns,
    record,
)
from multiplets.output.reports.readings import called
from multiplets.output.young_diagrams import Diagram, Panel
from multiplets.young import invariants
from multiplets.young.diagram import YoungDiagram
from multiplets.young.irreps import Irreps
from multiplets.young.multiplet import Multiplet

_PROPERTIES = {
    "dynkin": Column("Dynkin label", "dynkin"),
    "columns": Column("columns"),
    "first_occurrence": Column("first occurrence", "first"),
    "dimension": Column("dimension"),
    "casimir": Column("Casimir"),
    "cubic_casimir": Column("cubic Casimir"),
    "dynkin_index": Column("Dynkin index", "index"),
    "anomaly": Column("anomaly"),
    "nality": Column("N-ality", "nality"),
    "reality": Column("reality"),
    "conjugate": Column("conjugate"),
    "min_nc": Column("lowest Nc", "min_nc"),
}
"""The rows of `info` and the columns of `irreps`, by their keys in JSON."""
_USUAL_AT_FIXED_NC = "name label diagram dynkin dimension casimir index anomaly nality"
_USUAL_AT_GENERAL_NC = "label name diagram dimension casimir"
"""The columns of `irreps` that people see if they choose none."""


def _more(multiplet: Multiplet, group: ColorGroup, casimirs: Casimirs) -> dict[str, Cell]:
    """What `info` says of a multiplet beyond the `record` that every table has."""
    pair, conjugate = multiplet.pair, multiplet.conjugate()
    return {
        "cubic_casimir": Value.of(invariants.cubic_casimir(pair, group), casimirs),
        "dynkin_index": Value(invariants.dynkin_index(pair, group), casimirs),
        "anomaly": Value(invariants.anomaly(pair, group), casimirs),
        "nality": multiplet.nality(),
        "reality": multiplet.reality(),
        "conjugate": Name(conjugate.label, conjugate.name() if group.nc else None),
        "min_nc": multiplet.min_nc,
        "columns": Name(multiplet.column_lengths()),
    }


def _cells(multiplet: Multiplet, group: ColorGroup, casimirs: Casimirs) -> dict[str, Cell]:
    return _more(multiplet, group, casimirs) | {
        "dynkin": dynkin(multiplet) if group.nc else None,
        "first_occurrence": multiplet.first_occurrence(),
        "dimension": dimension(multiplet, casimirs),
        "casimir": casimir(multiplet, group, casimirs),
    }


def _record(multiplet: Multiplet, group: ColorGroup, casimirs: Casimirs) -> Document:
    cells = _more(multiplet, group, casimirs).items()
    more = {key: cell if isinstance(cell, int) else plain(cell) for key, cell in cells}
    diagrams = {"quarks": multiplet.quarks.rows, "antiquarks": multiplet.antiquarks.rows}
    return {"label": multiplet.label} | record(multiplet, group, casimirs) | more | diagrams


def _grid(multiplet: Multiplet, group: ColorGroup, casimirs: Casimirs) -> Grid:
    cells = _cells(multiplet, group, casimirs)
    if cells["first_occurrence"] is None:
        cells["first_occurrence"] = "none: no power of the adjoint contains it"
    rows: list[tuple[Cell, Cell]] = [
        ("label", Name(multiplet.label)),
        (f"SU({group.nc or 3}) name", name(multiplet)),
        *((column.heading, cells[key]) for key, column in _PROPERTIES.items()),
    ]
    shown = [row for row in rows if row[1] is not None]
    return Grid(_title(multiplet, group), ["property", "value"], shown)


def _title(multiplet: Multiplet, group: ColorGroup) -> str:
    known_as, where = multiplet.name(), f"at {setting(group)}"
    if group.nc is None:
        return f"`{multiplet}` {where}" + (f", named `{known_as}` in SU(3)" if known_as else "")
    also = f" = `{multiplet}`" if known_as else ""
    return f"`{called(multiplet.pair, group.nc)}`{also} {where}"


@dataclass(frozen=True)
class InfoOptions(Options):
    steps: bool = False
    """Work out the dimension, below the table."""


@takes("tr", "diagrams", "casimirs", "steps", kind=InfoOptions)
def report(multiplet: Multiplet, options: InfoOptions) -> Report:
    """Text always has the drawing, and the other formats for people have it with `diagrams`."""
    group, panels = ColorGroup.of(multiplet.nc, options.tr), young_diagrams.panels(multiplet)
    about = multiplet, group, options.casimirs_in(group)
    title = _title(multiplet, ColorGroup(multiplet.nc))
    drawing = pictures(lambda kind: young_diagrams.as_scene(panels, title).render(kind))

    def grid() -> Grid:
        return options.shown(_grid(*about))

    def document() -> Document:
        steps = steps_record(multiplet) if options.steps else {}
        return header("info", group) | _record(*about) | steps

    def boxes() -> list[str]:
        if not limits.BOXES_DRAWN.allows(young_diagrams.squares(panels)):
            return ["(too large to draw)\n\n"]
        return list(young_diagrams.as_text(panels, options.width))

    def text() -> Iterator[str]:
        heading, *rest = grid().text(options.width)
        yield from (heading, *boxes(), *rest)

    def markdown() -> Iterator[str]:
        heading, *rest = grid().markdown()
        yield from (heading, "```text\n", *boxes()[:-1], "```\n\n", *rest)

    def latex() -> list[str]:
        opening = "\\par\\medskip\\noindent\\begin{minipage}{\\linewidth}\n"  # both on one page
        closing = "\\end{minipage}\\par\\medskip\n"
        return [opening, young_diagrams.as_latex(panels), *grid().latex(), closing]

    illustrated: Report = {
        "markdown": markdown,
        "latex": latex,
        "html": lambda: [young_diagrams.as_scene(panels).svg(), *grid().html()],
    }
    formats = tabular(lambda: _grid(*about), document, options) | {"text": text}
    formats |= illustrated if options.diagrams else {}
    if options.steps:
        return with_working(formats, multiplet, options)
    return formats | drawing | {f"{NOTEBOOK}svg": drawing["svg"]}


@takes("tr", "diagrams", "casimirs")
def listing(found: Irreps, options: Options) -> Report:
    """Programs get every property of `info`, and people the usual ones, unless they choose."""
    group = ColorGroup.of(found.nc, options.tr)
    casimirs, diagrams = options.casimirs_in(group), options.with_diagrams
    keys = [key for key in _PROPERTIES if group.nc or key != "dynkin"]
    bound = f"up to dimension {found.up_to}"
    if found.boxes is not None:
        bound = f"that up to {found.boxes} quarks and antiquarks form"

    def row(multiplet: Multiplet) -> list[Cell]:
        cells = _cells(multiplet, group, casimirs)
        shape = [drawn(multiplet)] if diagrams else []
        return [Name(multiplet.label), name(multiplet), *shape, *(cells[key] for key in keys)]

    def grid() -> Grid:
        shape = [diagram_column(group.nc)] if diagrams else []
        columns = [*naming_columns(group.nc), *shape, *(_PROPERTIES[key] for key in keys)]
        title, note = f"Irreps {bound} at {setting(group)}", counted(len(found), "irrep")
        return Grid(title, columns, list(map(row, options.first(found))), [f"{note} in all."])

    def for_people() -> Grid:
        usual = _USUAL_AT_FIXED_NC if group.nc else _USUAL_AT_GENERAL_NC
        shown = [word for word in usual.split() if diagrams or word != "diagram"]
        return grid() if options.columns else grid().chosen(shown)

    def document() -> Document:
        head = header("irreps", group) | {"up_to": found.up_to, "boxes": found.boxes}
        return head | {"multiplets": [_record(multiplet, group, casimirs) for multiplet in found]}

    return tabular(grid, document, options, for_people)


@takes()
def diagram(shape: YoungDiagram, options: Options) -> Report:
    drawing = pictures(lambda kind: young_diagrams.as_scene([Panel("", shape.rows)]).render(kind))
    return diagram_sum({shape: 1}, options) | drawing | {f"{NOTEBOOK}svg": drawing["svg"]}


@takes()
def diagram_sum(total: Mapping[YoungDiagram, int], options: Options) -> Report:
    def equation() -> Equation:
        terms: list[tuple[Formula, int]]
        terms = [(Diagram(shape.rows), times) for shape, times in options.first(total.items())]
        if options.rows and len(terms) > options.rows:
            terms[-1] = Name(f"... ({len(total)} diagrams in all)"), 1
        return Equation([], terms)

    return equations(lambda: [equation()], options)
