"""The files in tables/."""

from collections.abc import Iterator, Sequence
from itertools import product

from multiplets.base.exact_numbers import ColorGroup
from multiplets.color_bases.multiplet_basis import basis
from multiplets.gelfand_tsetlin.coefficients import isoscalar
from multiplets.histories.counts import count
from multiplets.histories.table import table
from multiplets.output.cells import Cell, plain_prose
from multiplets.output.export import content, export
from multiplets.output.grid import Grid
from multiplets.output.labelled_matrix import LabelledMatrix
from multiplets.output.report import Content, Options, nc_heading
from multiplets.output.reports import (
    history_reports,
    operator_reports,
    product_reports,
    recoupling_reports,
)
from multiplets.projection.projectors import projectors
from multiplets.recoupling.recouple import recouple
from multiplets.young.decomposition import decompose
from multiplets.young.irreps import irreps

NCS = (2, 3, 4, 5, None)

_PROCESSES = {
    "three-pairs": "q qbar > (q qbar) (q qbar)",
    "two-pairs-two-gluons": "q qbar g > q qbar g",
    "one-pair-four-gluons": "q qbar g > g g g",
    "six-gluons": "g g g > g g g",
}
_TWO_TO_TWO = (
    "q q > q q",
    "q qbar > q qbar",
    "q qbar > g g",
    "q g > q g",
    "g g > q qbar",
    "g g > g g",
)


def _basis_sizes(ncs: Sequence[int | None]) -> Grid:
    rows = [
        [quarks, gluons, *(count(f"{quarks}q {quarks}qbar {gluons}g", nc).vectors for nc in ncs)]
        for quarks in range(6)
        for gluons in range(11)
        if quarks or gluons > 1
    ]
    note = "The trace basis has the size given for general Nc."
    return Grid("Basis vectors", ["quark pairs", "gluons", *map(nc_heading, ncs)], rows, [note])


def _gluon_sizes(ncs: Sequence[int | None]) -> Grid:
    rows: list[list[Cell]] = []
    for n in range(1, 8):
        for nc in ncs:
            c = count(f"{n}g > {n}g", nc)
            rows.append(
                [
                    f"{n}g > {n}g",
                    str(nc or "general"),
                    c.projectors,
                    c.vectors,
                    c.c_even_projectors,
                    c.c_even_vectors,
                ]
            )
    columns = ["process", "Nc", "projectors", "vectors", "C-even projectors", "C-even vectors"]
    return Grid("Projectors and basis vectors of gluons", columns, rows)


def _product(factors: str) -> Grid:
    return product_reports.grid(
        factors, decompose(factors), ColorGroup(), decompose(factors, 3), Options()
    )


def _times_adjoint() -> Grid:
    """Every multiplet of up to three gluons, times one more."""
    grids = {}
    for multiplet in decompose("g^3"):
        at_three = decompose(f"{multiplet} g", 3) if multiplet.min_nc <= 3 else decompose("()", 3)
        total = decompose(f"{multiplet} g")
        grids[multiplet.label] = product_reports.grid("", total, ColorGroup(), at_three, Options())
    rows = [[label, *row[:6]] for label, grid in grids.items() for row in grid.rows]
    return Grid("M x adjoint at general Nc", ["M", *grids["c0c0"].columns[:6]], rows)


def _six_j() -> Iterator[LabelledMatrix]:
    """Each multiplet of two gluons, with two gluon lines, to each such multiplet."""
    multiplets = list(decompose("g g"))
    for before, after in product(multiplets, repeat=2):
        if after in decompose(f"{before} g g"):
            yield recoupling_reports.labelled(recouple(before, "g", "g", after))


def _crossings() -> Iterator[LabelledMatrix]:
    for process, tree in product(_TWO_TO_TWO, ("(1 3)(2 4)", "(1 4)(2 3)")):
        yield operator_reports.transform(basis(process), basis(process, couple=tree))


def _matrices(
    name: str, title: str, matrices: Sequence[LabelledMatrix]
) -> Iterator[tuple[str, Content]]:
    """Grids for people, and for programs one list of all the entries that are not zero."""
    grids = ("\n## " + "".join(matrix.grid().markdown()) for matrix in matrices)
    yield f"{name}.md", [f"# {title}\n", *grids]
    rows = [
        [plain_prose(matrix.title), *row] for matrix in matrices for row in matrix.listing().rows
    ]
    yield f"{name}.csv", Grid(title, ["matrix", *matrices[0].listing().columns], rows).csv()


def files(ncs: Sequence[int | None] = NCS) -> Iterator[tuple[str, Content]]:
    """The name and content of each file. `ncs` are the columns of the size tables."""
    grids = {
        "basis-sizes": _basis_sizes(ncs),
        "gluon-sizes": _gluon_sizes(ncs),
        "times-adjoint": _times_adjoint(),
    }
    grids |= {f"multiplets-{n}g": _product(f"g^{n}") for n in range(1, 6)}
    grids |= {
        f"process-{name}": history_reports.grid(table(text)) for name, text in _PROCESSES.items()
    }
    for name, grid in grids.items():
        yield f"{name}.md", ["# ", *grid.for_people().markdown()]
        yield f"{name}.csv", grid.csv()
    for nc in range(3, 7):
        found = irreps(nc, up_to=1000)
        yield f"irreps-su{nc}.md", [f"# {export(found, 'markdown', tr='1/2')!s}"]
        yield f"irreps-su{nc}.csv", content(found, "csv", tr="1/2")
    for a in "8", "10":
        yield f"isoscalar-{a}x8.md", content(isoscalar(a, "8"), "markdown")
        yield f"isoscalar-{a}x8.csv", content(isoscalar(a, "8"), "csv")
    for n in 2, 3:
        yield f"projectors-{n}g.md", content(projectors(f"g^{n}"), "markdown", style="nested")
    yield from _matrices("six-j-two-gluons", "6j symbols of two gluon lines", list(_six_j()))
    yield from _matrices("crossing-matrices", "Crossing matrices", list(_crossings()))
