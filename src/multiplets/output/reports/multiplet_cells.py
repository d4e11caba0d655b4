"""What a table says of a multiplet: its name, diagram, dimension and Casimir."""

from dataclasses import dataclass
from functools import lru_cache

from multiplets.base import text
from multiplets.base.exact_numbers import ColorGroup
from multiplets.output.cells import (
    Casimirs,
    Formula,
    Name,
    Quotient,
    Value,
    bracketed,
    plain,
)
from multiplets.output.grid import Column
from multiplets.output.report import (
    Document,
)
from multiplets.output.young_diagrams import Diagram
from multiplets.young import invariants, names, pairs
from multiplets.young.multiplet import Multiplet
from multiplets.young.pairs import Pair


@dataclass(frozen=True)
class Heading(Formula):
    """The heading of a column, for which CSV keeps another word than people see."""

    in_csv: str
    text: str
    latex: str

    def plain(self) -> str:
        return self.in_csv

    def lines(self) -> list[str]:
        return [self.text]

    def math(self) -> str:
        return self.latex


def by_dimension(multiplet: Multiplet) -> tuple[object, ...]:
    """The key that sorts 15, 15bar, 15', 24. At general Nc it leaves the order as it is."""
    return names.rank(multiplet.pair, multiplet.nc) if multiplet.nc else ()


def name(multiplet: Multiplet) -> Name | None:
    return Name(known_as) if (known_as := multiplet.name()) else None


def dynkin(multiplet: Multiplet) -> str:
    return text.bracketed(multiplet.dynkin())


def drawn(multiplet: Multiplet) -> Formula:
    """The SU(Nc) diagram, or at general Nc the quark and the antiquark diagram."""
    if multiplet.nc:
        return Diagram(multiplet.diagram().rows)
    return bracketed([Diagram(rows, among=2) for rows in multiplet.pair])


def naming_columns(nc: int | None) -> list[Column]:
    """The label and the name, with which every table of multiplets starts."""
    return [
        Column(Heading("multiplet", "label", r"\mathrm{label}"), "label"),
        Column(f"SU({nc or 3})", "name", leads=bool(nc)),
    ]


def diagram_column(nc: int | None) -> Column:
    meaning = (
        "" if nc else "Each pair of diagrams is that of the quarks and that of the antiquarks."
    )
    return Column("diagram", "diagram diagrams", meaning)


def dimension(multiplet: Multiplet, casimirs: Casimirs = None) -> Value:
    pair = multiplet.pair
    if multiplet.nc:
        return Quotient(pairs.dimension(pair, multiplet.nc))
    return _general_dimension(max(pair, pairs.conjugate(pair)), casimirs)  # one serves both


@lru_cache(maxsize=16384)
def _general_dimension(pair: Pair, casimirs: Casimirs) -> Value:
    return Value([pairs.general_dimension(pair)], casimirs)


def casimir(multiplet: Multiplet, group: ColorGroup, casimirs: Casimirs = None) -> Value:
    if group.nc is None:
        return Value.of(invariants.casimir(multiplet.pair, group), casimirs)
    whole, tr = pairs.whole_casimir(multiplet.pair, group.nc), group.tr or 1
    return Quotient(whole * tr.numerator, group.nc * tr.denominator, times_tr=not group.tr)


def record(multiplet: Multiplet, group: ColorGroup, casimirs: Casimirs) -> Document:
    """What JSON says of every multiplet."""
    return {
        "dimension": plain(dimension(multiplet, casimirs)),
        "casimir": plain(casimir(multiplet, group, casimirs)),
        "first_occurrence": multiplet.first_occurrence(),
        "dynkin": list(multiplet.dynkin()) if group.nc else None,
        "name": multiplet.name(),
    }
