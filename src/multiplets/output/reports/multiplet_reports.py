"""One multiplet with its invariants and its diagrams, and bare Young diagrams."""

from collections.abc import Iterator, Mapping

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
from multiplets.output.grid import Grid
from multiplets.output.report import (
    NOTEBOOK,
    Document,
    Options,
    Report,
    equations,
    header,
    pictures,
    setting,
    tabular,
    takes,
)
from multiplets.output.reports.multiplet_cells import casimir, dimension, dynkin, name, record
from multiplets.output.reports.readings import called
from multiplets.output.young_diagrams import Diagram, Panel
from multiplets.young import invariants
from multiplets.young.diagram import YoungDiagram
from multiplets.young.multiplet import Multiplet


def _more(multiplet: Multiplet, group: ColorGroup, casimirs: Casimirs) -> dict[str, Cell]:
    pair = multiplet.pair
    return {
        "cubic_casimir": Value.of(invariants.cubic_casimir(pair, group), casimirs),
        "dynkin_index": Value(invariants.dynkin_index(pair, group), casimirs),
        "anomaly": Value(invariants.anomaly(pair, group), casimirs),
        "nality": multiplet.nality(),
        "reality": multiplet.reality(),
        "conjugate": Name(multiplet.conjugate().label),
        "min_nc": multiplet.min_nc,
        "columns": Name(multiplet.column_lengths()),
    }


def _document(multiplet: Multiplet, group: ColorGroup, casimirs: Casimirs) -> Document:
    cells = _more(multiplet, group, casimirs).items()
    more = {key: cell if isinstance(cell, int) else plain(cell) for key, cell in cells}
    diagrams = {"quarks": multiplet.quarks.rows, "antiquarks": multiplet.antiquarks.rows}
    head = header("info", group) | {"label": multiplet.label}
    return head | record(multiplet, group, casimirs) | more | diagrams


def _grid(multiplet: Multiplet, group: ColorGroup, casimirs: Casimirs) -> Grid:
    more, first = _more(multiplet, group, casimirs), multiplet.first_occurrence()
    rows: list[tuple[str, Cell]] = [
        ("label", Name(multiplet.label)),
        (f"SU({group.nc or 3}) name", name(multiplet)),
        ("Dynkin label", dynkin(multiplet) if group.nc else None),
        ("columns", more["columns"]),
        (
            "first occurrence",
            "none: no power of the adjoint contains it" if first is None else first,
        ),
        ("dimension", dimension(multiplet, casimirs)),
        ("Casimir", casimir(multiplet, group, casimirs)),
        ("cubic Casimir", more["cubic_casimir"]),
        ("Dynkin index", more["dynkin_index"]),
        ("anomaly", more["anomaly"]),
        ("N-ality", more["nality"]),
        ("reality", more["reality"]),
        ("conjugate", more["conjugate"]),
        ("lowest Nc", more["min_nc"]),
    ]
    shown = [row for row in rows if row[1] is not None]
    return Grid(_title(multiplet, group), ["property", "value"], shown)


def _title(multiplet: Multiplet, group: ColorGroup) -> str:
    known_as, where = multiplet.name(), f"at {setting(group)}"
    if group.nc is None:
        return f"`{multiplet}` {where}" + (f", named `{known_as}` in SU(3)" if known_as else "")
    also = f" = `{multiplet}`" if known_as else ""
    return f"`{called(multiplet.pair, group.nc)}`{also} {where}"


@takes("tr", "diagrams", "casimirs")
def report(multiplet: Multiplet, options: Options) -> Report:
    """Text always has the drawing, and the other formats for people have it with `diagrams`."""
    group, panels = ColorGroup.of(multiplet.nc, options.tr), young_diagrams.panels(multiplet)
    about = multiplet, group, options.casimirs_in(group)
    table = tabular(lambda: _grid(*about), lambda: _document(*about), options)
    title = _title(multiplet, ColorGroup(multiplet.nc))
    drawing = pictures(lambda kind: young_diagrams.as_scene(panels, title).render(kind))

    def grid() -> Grid:
        return options.shown(_grid(*about))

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
    shown: Report = {"text": text, f"{NOTEBOOK}svg": drawing["svg"]}
    return table | drawing | shown | (illustrated if options.diagrams else {})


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
