"""Histories, projectors and basis vectors as birdtracks, with no tensor written out.

Each step of a history is a vertex, and a bracket is a branch. A vector or a projector is two such
trees, joined by the multiplet in which both end.
"""

from collections.abc import Callable, Iterator, Sequence
from html import escape
from itertools import count
from typing import cast

from multiplets.base import limits
from multiplets.base.errors import MultipletsError
from multiplets.color_bases.basis_vectors import BasisVector, calculator_of, chosen_numbers
from multiplets.color_bases.catalog import Catalog
from multiplets.color_bases.families import TensorFamily, layout_of
from multiplets.color_bases.multiplet_basis import AnyBasis, Basis
from multiplets.histories.construction import History
from multiplets.histories.labels import Naming, vertex_name
from multiplets.histories.legs import QUARK, Bracket, Parts, legs_of
from multiplets.histories.processes import Side
from multiplets.histories.steps import Steps, carried, path
from multiplets.output.birdtracks import Birdtrack, Branch, Line, sheet
from multiplets.output.report import NOTEBOOK, Options, Report, nc_heading, pictures, takes
from multiplets.output.reports import tensor_reports
from multiplets.output.reports.history_reports import both_names
from multiplets.output.reports.label_reports import title
from multiplets.output.reports.tensor_reports import TensorOptions
from multiplets.projection.projectors import Projector
from multiplets.young import pairs
from multiplets.young.multiplet import Multiplet
from multiplets.young.pairs import Pair

Item = tuple[str, list[tuple[int, Birdtrack]]]
"""A label, and the birdtracks that it stands for, with their signs."""


def _line(pair: Pair, nc: int | None, flow: int) -> Line:
    """A multiplet that runs forward (1) or back (−1).

    Arrows follow the quarks. So one with more antiquarks is drawn as its conjugate, the other way.
    """
    if pairs.quark_number(pair) < 0:
        return _line(pairs.conjugate(pair), nc, -flow)
    if pair in (pairs.GLUON, pairs.QUARK):
        return Line("curly") if pair == pairs.GLUON else Line("single", "", flow)
    if pairs.irrep(pair, nc) == pairs.SINGLET:
        return Line("dashed", "1")
    is_real = Multiplet(*pair, nc).reality() == "real"
    return Line("double", both_names(pair, nc), 0 if is_real else flow)


def _quarks(pair: Pair, nc: int | None) -> int:
    """The quark number without full columns. Only an epsilon tensor changes it."""
    quarks, antiquarks = (sum(rows) - (nc * rows[-1] if len(rows) == nc else 0) for rows in pair)
    return quarks - antiquarks


def _tree(
    history: History, numbers: Iterator[int], flow: int = 1, crossed: Sequence[int] = ()
) -> Branch | None:
    """The tree of a history. The legs that are `crossed` stand in it as their conjugates."""
    nc, naming = history.nc, Naming.of(history.partons, history.nc)

    def leg(pair: Pair, number: int) -> Branch:
        if number in crossed:
            return Branch(_line(pairs.conjugate(pair), nc, -flow), str(number))
        return Branch(_line(pair, nc, flow), str(number))

    def joined(parts: Parts, steps: Steps) -> Branch:
        root, *others = (
            joined(part.parts, step.inner)
            if isinstance(part, Bracket)
            else leg(part.legs[0].pair, next(numbers))
            for part, step in zip(parts, steps)
        )
        for a, part, step, added in zip(path(steps)[1:], parts[1:], steps[1:], others):
            mark = vertex_name(a, carried(part, step), step, naming)
            if _quarks(a, nc) + _quarks(carried(part, step), nc) != _quarks(step.pair, nc):
                mark = f"ε {mark}".strip()
            root = Branch(_line(step.pair, nc, flow), mark, (root, added))
        return root

    return joined(history.partons, history.walk) if history.partons else None


def _projector(history: History, side: Side) -> Item:
    """As in the paper, the rows are on the left, and color flows from right to left."""
    rows = [number for _, own in side.numbered(count(1)) for number in own]
    columns = (number + len(side.legs) for number in rows)
    track = Birdtrack(_tree(history, iter(rows), -1), _tree(history, columns, -1))
    return history.label, [(1, track)]


def _vector(source: AnyBasis, number: int) -> Item:
    """A tree that crosses legs, as in the t-channel, stands upright, as a Feynman diagram does."""
    layout, arrow = layout_of(source), len(source.process.incoming.legs)
    names = [name for name in layout.names if isinstance(name, int)]
    turn = len(legs_of(layout.outgoing))
    left, right = names[turn:][::-1], names[:turn]
    crossed = [k for k in left if k > arrow] + [k for k in right if k <= arrow]

    def track(*sides: History) -> Birdtrack:
        first, second = (_tree(h, iter(own), 1, crossed) for h, own in zip(sides, (left, right)))
        epsilon = len({_quarks(side.pair, layout.nc) for side in sides}) > 1
        return Birdtrack(first, second, epsilon, bool(crossed))

    terms = Catalog(calculator_of(source)).terms(number)
    return source.label(number), [(sign, track(*sides)) for *sides, sign in terms]


def _drawn(heading: str, items: Callable[[], list[Item]], nc: int | None) -> Report:
    note = "Only the coupling is shown, not the normalization."
    if nc not in (None, 3):
        note += f" Names are those of SU(3), and in square brackets of SU({nc})."
    return pictures(lambda kind: sheet(heading, items(), note).render(kind))


def chosen_to_draw(source: TensorFamily, only: Sequence[str] | None) -> list[str]:
    """The labels of all items or the chosen ones, if so many can be read on one sheet."""
    number = len(source if only is None else only)
    limits.BIRDTRACKS.check(number, "This sheet", "Choose some by label, with `only=`.")
    if isinstance(source, Basis):
        return list(map(source.label, chosen_numbers(source, only)))
    if source.method == "young":
        raise MultipletsError(
            "A standard Young projector is not hermitian, so it is not the tree of its history. "
            "Take the general method to draw the hermitian one."
        )
    return list(dict.fromkeys(source.history(x).label for x in (source if only is None else only)))


def family(source: TensorFamily, only: Sequence[str] | None) -> Report:
    def items() -> list[Item]:
        labels = chosen_to_draw(source, only)
        if isinstance(source, Basis):
            return [_vector(source, source.index(label)) for label in labels]
        return [_projector(source.history(label), source.process.outgoing) for label in labels]

    return _drawn(title(source), items, source.nc)


@takes()
def history(found: History, options: Options) -> Report:
    """A history alone ends in the open line of its multiplet. Its legs count from 1."""
    track = Birdtrack(_tree(found, count(1)), Branch(_line(found.pair, found.nc, 1), ""))
    heading = f"History of `{' '.join(found.partons)}` at {nc_heading(found.nc)}"
    formats = _drawn(heading, lambda: [(found.label, [(1, track)])], found.nc)
    return formats | {f"{NOTEBOOK}svg": formats["svg"]}


@takes("style", "casimirs", "comment", kind=TensorOptions)
def item(found: Projector | BasisVector, options: TensorOptions) -> Report:
    """A projector or a vector is a tensor that also has a picture. Jupyter shows both."""
    formats = tensor_reports.report(found, options)
    if isinstance(found, BasisVector):
        if found._basis is None:  # an old pickle does not know its legs' numbers
            return formats
        drawing = family(cast(AnyBasis, found._basis), [found.label])
    else:
        if set(found.history.partons) == {QUARK} and found != found.dagger():
            return formats  # a standard Young projector
        heading = f"Projector of `{found._side}` at {nc_heading(found.nc)}"
        drawing = _drawn(heading, lambda: [_projector(found.history, found._side)], found.nc)

    def both() -> Iterator[str]:
        yield cast(bytes, drawing["svg"]()).decode()
        yield f"<div>{escape(tensor_reports.mathjax(found))}</div>\n"

    return formats | drawing | {f"{NOTEBOOK}svg": drawing["svg"], f"{NOTEBOOK}html": both}
