"""The commands on multiplets and their products."""

from typing import Any

from click import argument, option

import multiplets
from multiplets.base.errors import MultipletsError
from multiplets.cli import options as o
from multiplets.cli.streams import emit
from multiplets.young.multiplet import Multiplet


@o.command(
    o.DRAWN,
    o.words("multiplet"),
    o.nc,
    o.group,
    o.tr,
    option(
        "--steps",
        is_flag=True,
        help="Work out the dimension too, as factors over hooks. LaTeX then needs the packages "
        "amsmath and ytableau.",
    ),
    o.diagrams,
    o.casimirs,
    o.columns,
    examples=["27", '"(0,1,0,0)" --tr 1/2 --steps', "35bar --diagrams -o 35bar.tex"],
)
def info(multiplet: str, nc: int | None, group: str | None, **how: Any) -> None:
    """Draw one multiplet, and give its invariants.

    The drawing shows the SU(Nc) Young diagram with its first-occurrence line, and the quark and
    antiquark diagrams that this line cuts out. The table gives the dimension, the Casimirs, the
    Dynkin index, the anomaly, and the first occurrence: the fewest gluons whose product holds
    the multiplet.

    {multiplet}
    """
    if group is None:
        emit(Multiplet.parse(multiplet, nc), **how)
        return
    _refuse_in_other_group(steps=how["steps"], casimirs=how["casimirs"])
    total = multiplets.IrrepSum(multiplet, group)
    if [term.multiplicity for term in total] != [1]:
        raise MultipletsError(f"{multiplet} is not one irrep of {group}. Use product.")
    emit(total.terms[0], read_from=total, **how)


def _refuse_in_other_group(**given: object) -> None:
    for name in (name for name, value in given.items() if value):
        way_out = " Give one symmetry, as in S[2,1](16)." if name == "by_symmetry" else ""
        raise MultipletsError(f"--{name.replace('_', '-')} is for SU(Nc) alone.{way_out}")


@o.command(
    o.TABLES,
    o.nc,
    o.group,
    option(
        "--up-to",
        type=int,
        metavar="DIMENSION",
        help="The largest dimension. It needs --nc or --group.",
    ),
    option(
        "--boxes",
        type=int,
        metavar="N",
        help="In place of --up-to: the most boxes in the quark and the antiquark diagram together.",
    ),
    o.tr,
    o.diagrams,
    o.casimirs,
    o.columns,
    examples=[
        "--nc 5 --up-to 200 --tr 1/2",
        "--boxes 4 --columns label,dimension,index",
        "--nc 3 --up-to 27 --diagrams -o irreps.tex",
    ],
)
def irreps(
    nc: int | None, group: str | None, up_to: int | None, boxes: int | None, **how: Any
) -> None:
    """List all irreps up to a dimension or a number of boxes.

    The list holds the singlet, and both of a conjugate pair. --columns chooses from all that info
    gives: label, name, diagram, dynkin, columns, first, dimension, casimir, cubic_casimir, index,
    anomaly, nality, reality, conjugate and min_nc.
    """
    emit(multiplets.irreps(nc, up_to=up_to, boxes=boxes, group=group), **how)


@o.command(
    o.TABLES,
    o.words("factors"),
    o.ncs,
    o.group,
    o.tr,
    option(
        "--by-symmetry",
        is_flag=True,
        help="For a power such as g^3, say how often each multiplet occurs with each "
        "symmetry under "
        "permutations of the factors.",
    ),
    option(
        "--steps",
        is_flag=True,
        help="Draw the Littlewood-Richardson rule for two multiplets: each way to attach the "
        "boxes, and the rule that strikes it out. It needs --nc unless both are quark diagrams. "
        "LaTeX then needs the packages amsmath and ytableau.",
    ),
    o.table_style,
    o.diagrams,
    o.casimirs,
    o.columns,
    examples=[
        "8 8 --nc 3 --steps",
        "g^3 --by-symmetry --style equation --diagrams -o three-gluons.tex",
        '"A3((3,3,2))" --group "SU(3) x SU(3) x SU(2)"',
    ],
)
def product(
    factors: str,
    ncs: list[int | None],
    group: str | None,
    by_symmetry: bool,
    steps: bool,
    **how: Any,
) -> None:
    """Decompose a product into multiplets.

    Each multiplet comes with its multiplicity, dimension and Casimir. At general Nc, a column
    says how many copies are left at Nc = 3.

    {factors}
    """
    from multiplets.output.reports.equation_sides import TypedProduct
    from multiplets.output.reports.product_reports import ProductAtEachNc
    from multiplets.young.decomposition import parse_product
    from multiplets.young.fillings import read_fillings

    if group:
        _refuse_in_other_group(by_symmetry=by_symmetry, steps=steps, casimirs=how["casimirs"])
        emit(multiplets.IrrepSum(factors, group), **how)
        return
    named, ncs = o.naming_nc(factors, ncs)
    if steps:
        if by_symmetry or how["style"]:
            raise MultipletsError("--steps goes with neither --by-symmetry nor --style. Give one.")
        emit([read_fillings(factors, named, nc) for nc in ncs], **how)
        return
    plan, _ = parse_product(factors, named)
    totals = plan.listed(ncs)
    types = [total.by_symmetry() for total in totals] if by_symmetry else []
    emit(ProductAtEachNc(totals, TypedProduct(factors, named, plan), types), **how)


@o.command(
    o.TABLES,
    argument("factors"),
    o.words("subgroup"),
    option(
        "--nc",
        metavar="N",
        callback=o.read_nc,
        help="The Nc of the SU(Nc) that is broken. It is needed only if the other "
        "arguments leave it "
        "open.",
    ),
    option(
        "--fundamental",
        metavar="SUM",
        help='What the fundamental or vector becomes, as in "(3,1)(-1/3) + (1,2)(1/2)". This fixes '
        "the embedding and the normalization of the charges. If a product of groups is broken, "
        "give a sum for each factor, with semicolons between them.",
    ),
    o.table_style,
    o.diagrams,
    o.columns,
    examples=[
        '45 "SU(3) x SU(2) x U(1)"',
        '24 "SU(3) x SU(2) x U(1)" --fundamental "(3,1)(-1/3) + (1,2)(1/2)" --style equation',
        '"16 x 16" "SO(10) -> SU(5) x U(1)"',
    ],
)
def branch(
    factors: str, subgroup: str, nc: int | None, fundamental: str | None, **how: Any
) -> None:
    """Restrict a multiplet or a product to a subgroup.

    The result lists the irreps of the subgroup, with their U(1) charges and multiplicities.

    {factors}

    SUBGROUP is a product of groups SU(n), SO(n), Sp(n) and U(1), such as "SU(3) x SU(2) x
    U(1)". Where it fits into SU(Nc) in several ways, the command lists them, and --nc or
    --fundamental picks one. Any other such product may take the place of SU(Nc), before an arrow:
    "SO(10) -> SU(5) x U(1)".
    """
    emit(multiplets.branch(factors, subgroup, nc, fundamental), **how)


@o.command(
    o.DRAWN,
    o.words("multiplet"),
    option(
        "--nc",
        metavar="N",
        callback=o.read_nc,
        help="The number of colors. It is needed unless MULTIPLET is a Dynkin label.",
    ),
    o.group,
    o.columns,
    examples=["8 --nc 3", '"(1,0,1)"', "27 --nc 3 -o 27.svg"],
)
def weights(multiplet: str, nc: int | None, group: str | None, **how: Any) -> None:
    """List the weights of a multiplet, or draw them.

    Each weight is a Dynkin label, with the number of states that have it. SU(2) and SU(3) also
    get I3, the third component of isospin, and SU(3) hypercharge. For these two, the formats svg,
    png and pdf draw the weight diagram.

    {multiplet}
    """
    if group:
        emit(multiplets.IrrepSum(multiplet, group).weights(), **how)
        return
    parsed = Multiplet.parse(multiplet, nc)
    if parsed.nc is None:
        raise MultipletsError(f"The weights of {multiplet} depend on Nc. Give --nc, as in --nc 3.")
    emit(parsed.weights(), **how)
