"""Results in a group other than SU(Nc): products, counts, irreps, and weights."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass, replace
from fractions import Fraction
from functools import lru_cache

from multiplets.base.exact_numbers import ColorGroup, Rational, Scalar
from multiplets.base.text import bracketed
from multiplets.groups import algebras
from multiplets.groups.algebras import Simple
from multiplets.groups.irrep_lists import GroupIrreps
from multiplets.groups.irrep_sums import GroupWeights, IrrepSum
from multiplets.groups.product_groups import Factor, Subgroup, Term
from multiplets.histories.counts import Counts, subject_of
from multiplets.output.cells import Cell, Math, Name, Value, plain
from multiplets.output.equation import Equation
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
from multiplets.output.reports import term_cells
from multiplets.output.reports.term_cells import with_times
from multiplets.output.tex import latex_notation
from multiplets.young import invariants
from multiplets.young.notation import ARROW, dynkin_pair

_HEADINGS = {"casimir": "Casimir", "dynkin_index": "Dynkin index", "anomaly": "anomaly"}
_NORM = "The Dynkin index of the vector is TR in SU(n) and Sp(n), and twice that in SO(5) and up."


def _header(kind: str, group: Subgroup, options: Options) -> Document:
    return header(kind, ColorGroup.of(None, options.tr)) | {"group": str(group)}


def _where(group: Subgroup, options: Options) -> str:
    tr = ColorGroup.of(None, options.tr).tr
    return f"`{with_times(group)}`" + (f", TR = {tr}" if tr else "")


@takes("tr", "style", "diagrams")
def product(total: IrrepSum, options: Options) -> Report:
    options.check_style("table", "equation")
    term_cells.check_listing(total.terms, options)
    term_cells.note_missing_diagrams(total.group, options)

    def grid() -> Grid:
        what = (
            "Direct sum" if total.factors is None else term_cells.title(total.factors, total.group)
        )
        found = term_cells.grid(f"{what} in {_where(total.group, options)}", total.terms, options)
        rows = [[*row, *_casimirs(term, options)] for row, term in zip(found.rows, total)]
        columns = [*found.columns, *_columns("casimir", total.group.simple)]
        return replace(found, columns=columns, rows=rows)

    def document() -> Document:
        multiplets = list(map(term_cells.record, total))
        return _header("product", total.group, options) | {
            "factors": total.factors,
            "multiplets": multiplets,
        }

    def equation() -> list[Equation]:
        left = (
            term_cells.left_side(total.factors, total.group, options.diagrams)
            if total.factors
            else []
        )
        name = with_times(total.group)
        where = Math(f"in {name}", rf"\text{{in }} {latex_notation(name)}")
        return [Equation(left, term_cells.summands(total.terms, options.diagrams), where=where)]

    formats = tabular(grid, document, options)
    return formats | (equations(equation, options) if options.style == "equation" else {})


def invariant_count(counts: Counts, options: Options) -> Report:
    """There are no bases in these groups. Only CSV keeps the word that it has for SU(Nc)."""
    _, text, name = subject_of(counts)
    group = Subgroup.parse(str(name))
    sides = [side.strip() for side in re.split(f"(?i){ARROW}", text, maxsplit=1)]
    what = " → ".join(side and term_cells.title(side, group) for side in sides).strip(" ")

    def grid(word: str = "basis vectors") -> Grid:
        rows: list[list[Cell]] = [[word, counts.vectors], ["projectors", counts.projectors]]
        title = f"{what.removeprefix('→ ')} in `{with_times(group)}`"
        return Grid(title, ["quantity", "number"], [row for row in rows if row[1] is not None])

    numbers = {key: value for key, value in asdict(counts).items() if key != "nc"}
    document = _header("count", group, options) | {"process": text} | numbers
    return tabular(grid, lambda: document, options, lambda: grid("invariants"))


def _columns(key: str, groups: Sequence[Simple]) -> list[Column]:
    """One for each simple factor. They are numbered if there are several."""
    heading, word = _HEADINGS[key], key.removeprefix("dynkin_")
    if len(groups) == 1:
        return [Column(heading, word)]
    return [Column(f"{heading} {k}, {g}", f"{word}{k}") for k, g in enumerate(groups, 1)]


@lru_cache(maxsize=65536)
def _times_tr(number: Fraction, tr: Rational | None) -> Cell:
    return Value.of(ColorGroup.of(None, tr).TR * Scalar.of(number))


def _casimirs(term: Term, options: Options) -> list[Cell]:
    return [_times_tr(c, options.tr) for c in map(algebras.casimir, term.groups, term.dynkin)]


def _invariants(term: Term, options: Options) -> dict[str, list[Cell]]:
    """Those of each simple factor. The index and the anomaly are traces over the whole irrep."""
    indices: list[Cell] = []
    anomalies: list[Cell] = []
    for group, dynkin, size in zip(term.groups, term.dynkin, term.dimensions):
        index = algebras.casimir(group, dynkin) * term.dimension / algebras.generators(group)
        indices.append(_times_tr(index, options.tr))
        if group.family == "SU" and group.n > 2:
            own = invariants.anomaly(dynkin_pair(dynkin), ColorGroup(group.n))
            anomalies.append(int(sum(part.number for part in own)) * (term.dimension // size))
        else:
            anomalies.append(None)
    return {"casimir": _casimirs(term, options), "dynkin_index": indices, "anomaly": anomalies}


def _properties(term: Term, options: Options) -> Iterator[tuple[Column, Cell]]:
    """The rows of `info`, which are the columns of `irreps`."""
    yield Column("name", "name label"), Name(term.label)
    if options.with_diagrams:
        yield Column("diagram", "diagram diagrams"), term_cells.drawn(term)
    yield Column("Dynkin label", "dynkin"), "".join(map(bracketed, term.dynkin)) or None
    yield Column("dimension"), term.dimension
    for key, values in _invariants(term, options).items():
        yield from zip(_columns(key, term.groups), values)
    yield Column("reality"), term.reality()
    yield Column("conjugate"), Name(term.conjugate().label)


def _record(term: Term, options: Options) -> Document:
    record = {"name": term.label} | term_cells.record(term)
    del record["multiplicity"]
    for key, values in _invariants(term, options).items():
        record[key] = [None if value is None else plain(value) for value in values]
    return record | {"reality": term.reality(), "conjugate": term.conjugate().label}


@dataclass(frozen=True)
class TermOptions(Options):
    read_from: IrrepSum | None = None
    """What the user typed for the irrep, and in which group."""


@takes("tr", "diagrams", "read_from", kind=TermOptions)
def info(term: Term, options: TermOptions) -> Report:
    factors = [Factor(g.family, g.n) for g in term.groups] + [Factor("U", 1)] * len(term.charges)
    group, what = Subgroup(tuple(factors)), f"`{term.label}`"
    if typed := options.read_from:
        group, what = typed.group, term_cells.title(str(typed.factors), typed.group)
    term_cells.note_missing_diagrams(group, options)

    def grid() -> Grid:
        rows = [[c.heading, cell] for c, cell in _properties(term, options) if cell is not None]
        return Grid(f"{what} in {_where(group, options)}", ["property", "value"], rows, [_NORM])

    return tabular(grid, lambda: _header("info", group, options) | _record(term, options), options)


@takes("tr", "diagrams")
def listing(found: GroupIrreps, options: Options) -> Report:
    term_cells.note_missing_diagrams(found.group, options)

    def grid() -> Grid:
        title = f"Irreps up to dimension {found.up_to} in {_where(found.group, options)}"
        columns = [column for column, _ in _properties(found[0], options)]
        rows = [[cell for _, cell in _properties(term, options)] for term in options.first(found)]
        return Grid(title, columns, rows, [f"{counted(len(found), 'irrep')} in all.", _NORM])

    def document() -> Document:
        head = _header("irreps", found.group, options) | {"up_to": found.up_to}
        return head | {"multiplets": [_record(term, options) for term in found]}

    return tabular(grid, document, options)


@takes()
def weights(found: GroupWeights, options: Options) -> Report:
    group, factors = found.total.group, found.total.factors or str(found.total)
    rank = group.rank - group.charges

    def grid() -> Grid:
        rows: list[list[Cell]] = [
            [Name(bracketed(weight[:rank])) if rank else None, *weight[rank:], times]
            for weight, times in options.first(found.items())
        ]
        charges = (
            ["charge"] if group.charges == 1 else [f"charge {k + 1}" for k in range(group.charges)]
        )
        columns: list[Column | str] = [Column("Dynkin", "dynkin weight"), *charges, "multiplicity"]
        total = f"{counted(len(found), 'weight')}, and {counted(sum(found.values()), 'state')}."
        title = f"Weights of {term_cells.title(factors, group)} in {_where(group, options)}"
        return Grid(title, columns, rows, [total])

    def document() -> Document:
        records = [
            {"dynkin": weight[:rank], "charges": [*map(str, weight[rank:])], "multiplicity": times}
            for weight, times in found.items()
        ]
        return _header("weights", group, options) | {"name": str(found.total), "weights": records}

    return tabular(grid, document, options)
