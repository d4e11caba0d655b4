"""How multiplets are named and drawn in tables and equations, and bare Young diagrams."""

from collections.abc import Mapping

from multiplets.base import text
from multiplets.output.cells import Diagram, Formula, Name, bracketed
from multiplets.output.equation import Equation
from multiplets.output.grid import Column
from multiplets.output.report import NOTEBOOK, Page, Report, equations, pictures
from multiplets.output.reports import drawings
from multiplets.young import pairs
from multiplets.young.diagram import YoungDiagram
from multiplets.young.multiplet import DirectSum, Multiplet


def name(multiplet: Multiplet) -> Name | None:
    return Name(known_as) if (known_as := multiplet.name()) else None


def dynkin(multiplet: Multiplet) -> str:
    return text.bracketed(multiplet.dynkin())


def drawn(multiplet: Multiplet) -> Formula:
    """The SU(Nc) diagram, or at general Nc the quark and the antiquark diagram."""
    if multiplet.nc:
        return Diagram(multiplet.diagram().rows)
    return bracketed([Diagram(rows) for rows in multiplet.pair])


def term(multiplet: Multiplet, diagrams: bool) -> Formula:
    """The multiplet in an equation. If it has no name, its Dynkin label or its label serves."""
    if diagrams:
        return drawn(multiplet)
    if known_as := multiplet.name():
        return Name(known_as, bold=True)
    return Name(dynkin(multiplet) if multiplet.nc else multiplet.label)


def summands(total: DirectSum, diagrams: bool) -> list[tuple[Formula, int]]:
    """The right side of an equation. At fixed Nc it goes by dimension, as in the literature."""
    nc, found = total.nc, list(total.items())
    if nc:
        found.sort(key=lambda item: _rank(item[0], nc))
    return [(term(multiplet, diagrams), times) for multiplet, times in found]


def _rank(multiplet: Multiplet, nc: int) -> tuple[int, int, bool]:
    known_as = multiplet.name() or ""
    return pairs.dimension(multiplet.pair, nc), known_as.count("'"), "bar" in known_as


def naming_columns(nc: int | None) -> list[Column]:
    """The label and the name, with which every table of multiplets starts."""
    return [
        Column("multiplet", "multiplet label"),
        Column(f"SU({nc or 3})", "name", leads=bool(nc)),
    ]


def diagram_column(nc: int | None) -> Column:
    meaning = (
        "" if nc else "Each pair of diagrams is that of the quarks and that of the antiquarks."
    )
    return Column("diagram", "diagram diagrams", meaning)


def diagram(shape: YoungDiagram, page: Page) -> Report:
    drawing = pictures(
        lambda kind: drawings.as_scene([drawings.Panel("", shape.rows)]).render(kind)
    )
    return diagram_sum({shape: 1}, page) | drawing | {f"{NOTEBOOK}svg": drawing["svg"]}


def diagram_sum(total: Mapping[YoungDiagram, int], page: Page) -> Report:
    def equation() -> Equation:
        terms: list[tuple[Formula, int]]
        terms = [(Diagram(shape.rows), times) for shape, times in page.first(total.items())]
        if page.rows and len(terms) > page.rows:
            terms[-1] = Name(f"... ({len(total)} diagrams in all)"), 1
        return Equation([], terms)

    return equations(lambda: [equation()], page)
