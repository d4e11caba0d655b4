"""The Littlewood-Richardson rule, drawn step by step."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import groupby

from multiplets.base.exact_numbers import ColorGroup
from multiplets.output.cells import Cell, Formula, Math, Name
from multiplets.output.equation import BECOMES, TIMES, Captioned, Equation
from multiplets.output.grid import Grid
from multiplets.output.report import (
    Document,
    Options,
    Report,
    comparison,
    equations,
    nc_heading,
    tabular,
    takes,
)
from multiplets.output.reports.equation_sides import TypedProduct, left_side, right_side, validity
from multiplets.output.reports.product_reports import sum_document
from multiplets.output.working import Tableau, Working
from multiplets.young.direct_sum import DirectSum
from multiplets.young.fillings import (
    COLUMN,
    HEIGHT,
    ORDER,
    Filling,
    Fillings,
    attempts,
    lettered,
    reading,
)
from multiplets.young.multiplet import Multiplet

_METHOD = (
    "This is the Littlewood-Richardson rule. Attach the lettered boxes to the first diagram, one "
    "letter at a time, in every way that gives a Young diagram. Strike out what breaks a rule:"
)
_RULES = (
    f"{COLUMN.capitalize()}: no column may hold the same letter twice.",
    f"{ORDER.capitalize()}: read each row from right to left, starting at the top. At no point may "
    "there be more `b` than `a`, more `c` than `b`, and so on. The reading stands underneath.",
)


@takes("tr", "diagrams", "casimirs")
def report(found: Fillings, options: Options) -> Report:
    return at_each_nc([found], options)


@takes("tr", "diagrams", "casimirs")
def at_each_nc(each: Sequence[Fillings], options: Options) -> Report:
    """The drawing of the steps. CSV, or any choice of columns, gives a table of the fillings."""

    def workings() -> list[Working]:
        return [_working(found, options.diagrams) for found in each]

    def grid() -> Grid:
        rows = [_row(one, found.nc) for found in each for one in found]
        title = f"Fillings of {', and '.join(map(_title, each))}"
        return Grid(title, ["Nc", "rows", "label", "name", "rejected"], rows)

    def document() -> Document:
        return comparison([_document(found, options) for found in each])

    return tabular(grid, document, options) | (
        {} if options.columns else equations(workings, options)
    )


def _title(found: Fillings) -> str:
    return f"{TypedProduct(*found._typed).title([found.nc])} at {nc_heading(found.nc)}"


def _total(found: Fillings) -> DirectSum:
    return DirectSum(Counter(one.multiplet for one in found if one.multiplet), found.nc)


def _row(one: Filling, nc: int | None) -> list[Cell]:
    names = (one.multiplet.label, one.multiplet.name()) if one.multiplet else (None, None)
    return [nc, Tableau(one.rows), *names, one.rejected]


def _document(found: Fillings, options: Options) -> Document:
    group = ColorGroup.of(found.nc, options.tr)
    records = [
        {"rows": one.rows, "multiplet": one.multiplet and one.multiplet.label}
        | {"rejected": one.rejected}
        for one in found
    ]
    return sum_document(_total(found), group, None, options) | {"fillings": records}


def _working(found: Fillings, diagrams: bool) -> Working:
    nc, product = found.nc, TypedProduct(*found._typed)
    start, added = lettered(found.first, found.second)
    first = Captioned(Tableau(start), _name(found.first))
    second = Captioned(Tableau(added), _name(found.second))
    parts: list[str | Equation] = [Equation([first], [(second, 1)], TIMES)]
    if added:
        height = [f"{HEIGHT.capitalize()}: a diagram of SU({nc}) has at most {nc} rows."]
        parts += [_METHOD, *_RULES, *(height if nc else []), *_steps(found, added)]
    full = f" A full column, of {nc} boxes, is a singlet and can be dropped." if nc else ""
    sides = left_side(product.plan, nc, diagrams), right_side(_total(found), diagrams)
    parts += [f"Each filling that remains is one multiplet.{full}"]
    parts += [Equation(*sides, where=validity(nc))]
    return Working(f"{_title(found)}, step by step", parts)


def _steps(found: Fillings, added: Sequence[str]) -> Iterator[str | Equation]:
    """For each letter, an equation from each filling so far to all that it becomes."""
    final, letter = {one.rows: one for one in found}, ""
    for before, tried in groupby(attempts(found.first, found.second), lambda attempt: attempt[0]):
        after = [rows for _, rows, _ in tried]
        if (new := max("".join(after[0]))) != letter:
            letter, step = new, ord(new) - ord("a")
            where = " to each filling that remains" if step else ""
            yield f"Step {step + 1}. Attach `{' '.join(added[step])}`{where}."
        drawn = (_drawn(final[rows]) if rows in final else Tableau(rows) for rows in after)
        yield Equation([Tableau(before)], [(tableau, 1) for tableau in drawn], BECOMES)


def _drawn(one: Filling) -> Formula:
    """A filling above its name, or struck out above its rule."""
    if one.multiplet:
        return Captioned(Tableau(one.rows), _name(one.multiplet))
    read = reading(one.rows) if one.rejected == ORDER else ""
    words = f"{one.rejected}: " if read else str(one.rejected)
    reason = Math(f"✗ {words}{read}", rf"\text{{{words}}}{read}")
    return Captioned(Tableau(one.rows, struck=True), reason)


def _name(multiplet: Multiplet) -> Name:
    """The name with the label beside it. At general Nc the label leads."""
    if multiplet.nc and (known_as := multiplet.name()):
        return Name(known_as, multiplet.label, bold=True)
    return Name(multiplet.label, multiplet.name())
