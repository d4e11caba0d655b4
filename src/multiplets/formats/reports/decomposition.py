"""One multiplet in full, and the multiplets of a product."""

from collections.abc import Sequence
from typing import Any

from multiplets.base import limits
from multiplets.base.scalar import Group
from multiplets.formats.renderers.grid import Cell, Grid, Name, Value, plain
from multiplets.formats.report import header, nc_heading, setting
from multiplets.young import invariants, pairs
from multiplets.young.multiplet import Multiplet
from multiplets.young.pairs import Pair
from multiplets.young.sums import DirectSum


def _name(multiplet: Multiplet) -> Name | None:
    return Name(name) if (name := multiplet.name()) else None


def _dynkin(multiplet: Multiplet) -> str:
    return f"({','.join(map(str, multiplet.dynkin()))})"


def _dimension(multiplet: Multiplet) -> Value:
    return Value([invariants.factored_dimension(multiplet.pair, multiplet.nc)])


def _casimir(multiplet: Multiplet, group: Group) -> Value:
    return Value.of(invariants.casimir(multiplet.pair, group))


def _record(multiplet: Multiplet, group: Group) -> dict[str, Any]:
    return {
        "dimension": plain(_dimension(multiplet)),
        "casimir": plain(_casimir(multiplet, group)),
        "first_occurrence": multiplet.first_occurrence(),
        "dynkin": list(multiplet.dynkin()) if group.nc else None,
        "name": multiplet.name(),
    }


def _more(multiplet: Multiplet, group: Group) -> dict[str, Cell]:
    pair = multiplet.pair
    return {
        "cubic_casimir": Value.of(invariants.cubic_casimir(pair, group)),
        "dynkin_index": Value(invariants.dynkin_index(pair, group)),
        "anomaly": Value(invariants.anomaly(pair, group)),
        "nality": multiplet.nality(),
        "reality": multiplet.reality(),
        "conjugate": Name(multiplet.conjugate().label),
        "min_nc": multiplet.min_nc,
        "columns": Name(multiplet.column_lengths()),
    }


def info_document(multiplet: Multiplet, group: Group) -> dict[str, Any]:
    more = {k: v if isinstance(v, int) else plain(v) for k, v in _more(multiplet, group).items()}
    diagrams = {"quarks": multiplet.quarks.rows, "antiquarks": multiplet.antiquarks.rows}
    return (
        header("info", group)
        | {"label": multiplet.label}
        | _record(multiplet, group)
        | more
        | diagrams
    )


def info_grid(multiplet: Multiplet, group: Group) -> Grid:
    more, first = _more(multiplet, group), multiplet.first_occurrence()
    rows: list[tuple[str, Cell]] = [
        ("label", Name(multiplet.label)),
        (f"SU({group.nc or 3}) name", _name(multiplet)),
        ("Dynkin label", _dynkin(multiplet) if group.nc else None),
        ("columns", more["columns"]),
        (
            "first occurrence",
            "none: no power of the adjoint contains it" if first is None else first,
        ),
        ("dimension", _dimension(multiplet)),
        ("Casimir", _casimir(multiplet, group)),
        ("cubic Casimir", more["cubic_casimir"]),
        ("Dynkin index", more["dynkin_index"]),
        ("anomaly", more["anomaly"]),
        ("N-ality", more["nality"]),
        ("reality", more["reality"]),
        ("conjugate", more["conjugate"]),
        ("lowest Nc", more["min_nc"]),
    ]
    title = f"{multiplet} at {setting(group)}"
    return Grid(title, ["property", "value"], [row for row in rows if row[1] is not None])


def _check_memory(total: DirectSum) -> None:
    limits.check_memory(4000 * len(total), "This listing", "In Python, decompose() needs far less.")


def product_document(total: DirectSum, group: Group) -> dict[str, Any]:
    _check_memory(total)
    records = [{"label": m.label, "multiplicity": n} | _record(m, group) for m, n in total.items()]
    return header("product", group) | {"multiplets": records}


def product_grid(
    title: str, total: DirectSum, group: Group, at_three: DirectSum | None = None
) -> Grid:
    """`at_three` is the same product at Nc = 3, against which a general one is marked."""
    _check_memory(total)
    left = {m.pair: n for m, n in at_three.items()} if at_three is not None else {}
    rows = [
        [
            Name(multiplet.label),
            _name(multiplet),
            _dynkin(multiplet) if group.nc else Name(multiplet.column_lengths()),
            count,
            *([] if at_three is None else [left.get(multiplet.pair, 0)]),
            multiplet.first_occurrence(),
            _dimension(multiplet),
            _casimir(multiplet, group),
        ]
        for multiplet, count in total.items()
    ]
    columns = ["multiplet", f"SU({group.nc or 3})", "Dynkin" if group.nc else "columns", "times"]
    columns += ["at Nc = 3"] * (at_three is not None) + ["first", "dimension", "Casimir"]
    note = f"{plain(total.total())} in all"
    note += f", {plain(at_three.total())} at Nc = 3" if at_three is not None else ""
    notes = [f"{note}. First is the first occurrence."]
    return Grid(f"{title} at {setting(group)}", columns, rows, notes)


def comparison_grid(title: str, totals: Sequence[DirectSum]) -> Grid:
    """The multiplicities at several Nc, side by side."""
    for total in totals:
        _check_memory(total)
    labels = [{pairs.irrep(m.pair, total.nc): m for m in total} for total in totals]

    def cell(multiplet: Multiplet, total: DirectSum, listed: dict[Pair, Multiplet]) -> Cell:
        """In a sum of different N-alities, one irrep at fixed Nc can stand for several rows."""
        if multiplet not in total:
            return 0
        own = listed[pairs.irrep(multiplet.pair, total.nc)]
        return total[own] if own == multiplet else f"see {own}"

    found = map(
        Multiplet._from_pair, sorted({m.pair for total in totals for m in total}, key=pairs.order)
    )
    rows: list[list[Cell]] = [
        [Name(m.label), _name(m), *(cell(m, *column) for column in zip(totals, labels))]
        for m in found
    ]
    rows.append(["in all", None, *(total.total() for total in totals)])
    return Grid(title, ["multiplet", "SU(3)", *(nc_heading(total.nc) for total in totals)], rows)
