"""How tables and equations show the irreps of any group, for branchings and for products."""

import re
from collections.abc import Sequence

from multiplets.base import limits
from multiplets.base.notes import note, withheld
from multiplets.base.text import bracketed as listed
from multiplets.base.text import digits
from multiplets.groups.irrep_notation import GroupParser
from multiplets.groups.product_groups import Subgroup, Term, dimension
from multiplets.output.cells import Cell, Formula, Joined, Math, Name, bracketed
from multiplets.output.equation import Captioned
from multiplets.output.grid import Column, Grid
from multiplets.output.report import Document, Options, counted
from multiplets.output.reports.written_products import written
from multiplets.output.young_diagrams import Diagram


def with_times(group: Subgroup) -> str:
    return " × ".join(map(str, group.factors))


def _charges(term: Term) -> str:
    return "".join(f"({charge})" for charge in term.charges)


def note_missing_diagrams(group: Subgroup, options: Options) -> None:
    others = [simple for simple in group.simple if simple.family != "SU"]
    if others and options.with_diagrams:
        note(
            f"Young diagrams are not offered for SO and Sp, so the irreps of {others[0]} have none."
        )


def drawn(term: Term) -> Formula | None:
    """A diagram for each SU(n). The irreps of other factors keep their names."""
    parts: list[Formula] = []
    for group, dynkin, name in zip(term.groups, term.dynkin, term.names):
        rows = [sum(dynkin[k:]) for k in range(len(dynkin)) if any(dynkin[k:])]
        parts.append(Diagram(rows) if group.family == "SU" else Name(name or listed(dynkin)))
    if not any(group.family == "SU" for group in term.groups):
        return None
    return bracketed(parts) if len(parts) > 1 or term.charges else parts[0]


def summands(terms: Sequence[Term], diagrams: bool) -> list[tuple[Formula, int]]:
    def shown(term: Term) -> Formula:
        charges = _charges(term)
        if not term.groups:
            return Name(charges)
        name = Joined([Name(term.label.removesuffix(charges), bold=True), Math(charges, charges)])
        shape = drawn(term) if diagrams else None
        return Captioned(Joined([shape, Math(charges, charges)]), name) if shape else name

    return [(shown(term), term.multiplicity) for term in terms]


def left_side(factors: str, group: Subgroup, diagrams: bool) -> list[Formula]:
    """A product as it was read."""
    with withheld():  # the user had the notes when the sum was made
        plan = GroupParser(factors, group).whole()
    return written(plan, lambda term: summands([term], diagrams)[0][0])


def title(factors: str, group: Subgroup) -> str:
    """The product as it was read, after the user's words if any of those was spelled otherwise."""
    read = " ".join(part.plain() for part in left_side(factors, group, diagrams=False))
    typed, plain = (
        set(re.findall(r"[-\w'/.~]+", re.sub(r"\^ ?\d+| x ", " ", text)))
        for text in (factors, read)
    )
    return f"`{read}`" if typed == plain else f"`{factors}`, read as `{read}`,"


def check_listing(terms: Sequence[Term], options: Options) -> None:
    if options.rows is None:
        limits.check_memory(2000 * len(terms), "This listing", limits.SMALLER_MULTIPLETS)


def grid(title: str, terms: Sequence[Term], options: Options, *notes: str) -> Grid:
    diagrams = options.with_diagrams

    def row(term: Term) -> list[Cell]:
        return [
            Name(term.label),
            *([drawn(term)] if diagrams else []),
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
    total = counted(sum(term.multiplicity for term in terms), "multiplet")
    last = f"{total} in all, of dimension {digits(dimension(terms))}."
    return Grid(title, columns, list(map(row, options.first(terms))), [*notes, last])


def record(term: Term) -> Document:
    return {
        "multiplicity": term.multiplicity,
        "dimension": digits(term.dimension),
        "dynkin": term.dynkin,
        "names": term.names,
        "charges": list(map(str, term.charges)),
    }
