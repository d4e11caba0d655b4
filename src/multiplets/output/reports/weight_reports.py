"""The weights of a multiplet, and for SU(2) and SU(3) their diagram."""

from fractions import Fraction
from math import ceil, sqrt

from multiplets.base import limits
from multiplets.base.errors import MultipletsError
from multiplets.base.exact_numbers import ColorGroup
from multiplets.base.text import bracketed
from multiplets.output.cells import Cell, Name
from multiplets.output.drawing import (
    BLUE,
    GREY,
    INK,
    ORANGE,
    Caption,
    Dot,
    Scene,
    Stroke,
    text_width,
)
from multiplets.output.grid import Column, Grid
from multiplets.output.report import (
    NOTEBOOK,
    Document,
    Options,
    Report,
    counted,
    header,
    pictures,
    tabular,
    takes,
)
from multiplets.output.reports.multiplet_cells import Heading
from multiplets.output.reports.readings import called
from multiplets.young.pairs import Rows
from multiplets.young.weight_system import WeightSystem

_UNIT, _LEFT, _RIGHT, _TOP, _BOTTOM, _AIR = 72, 60, 36, 56, 56, 26
"""In pixels: one unit of isospin, the margins, and the space round the weights."""
_TICKS = 13
_ISOSPIN = Column(Heading("isospin", "I₃", "I_3"), "isospin I3 I₃")


@takes()
def report(weights: WeightSystem, options: Options) -> Report:
    formats = tabular(lambda: _grid(weights, options), lambda: _document(weights), options)
    formats |= pictures(lambda kind: _diagram(weights).render(kind))
    if weights.nc <= 3:
        formats[f"{NOTEBOOK}svg"] = formats["svg"]
    return formats


def _grid(weights: WeightSystem, options: Options) -> Grid:
    charges = {"isospin": weights.isospin, "hypercharge": weights.hypercharge}
    shown = {2: ["isospin"], 3: ["isospin", "hypercharge"]}.get(weights.nc, [])
    rows: list[list[Cell]] = [
        [Name(bracketed(weight)), times, *(charges[key](weight) for key in shown)]
        for weight, times in options.first(weights.items())
    ]
    columns: list[Column | str] = [Column("Dynkin", "dynkin weight"), "multiplicity"]
    columns += (_ISOSPIN if key == "isospin" else key for key in shown)
    total = f"{counted(len(weights), 'weight')}, and {counted(sum(weights.values()), 'state')}."
    title = f"Weights of `{called(weights.pair, weights.nc)}` in SU({weights.nc})"
    return Grid(title, columns, rows, [total])


def _document(weights: WeightSystem) -> Document:
    records = [{"dynkin": weight, "multiplicity": times} for weight, times in weights.items()]
    head = header("weights", ColorGroup(weights.nc))
    return head | {"label": weights.label, "name": weights.name, "weights": records}


def _ticks(values: set[Fraction]) -> list[Fraction]:
    """Evenly spaced values to mark on an axis, among them that nearest to 0."""
    ordered, step = sorted(values), ceil(len(values) / _TICKS)
    return ordered[ordered.index(min(ordered, key=abs)) % step :: step]


def _diagram(weights: WeightSystem) -> Scene:
    """The weight diagram. Hypercharge is scaled so that all roots are equally long."""
    if weights.nc > 3:
        raise MultipletsError(
            f"Weight diagrams are drawn for SU(2) and SU(3), not SU({weights.nc}). "
            "The table lists the weights."
        )
    limits.BOXES_DRAWN.check(len(weights), "This picture", "The table lists the weights.")

    def charges(weight: Rows) -> tuple[Fraction, Fraction]:
        hypercharge = weights.hypercharge(weight) if weights.nc == 3 else Fraction(0)
        return weights.isospin(weight), hypercharge

    points = {charges(weight): times for weight, times in weights.items()}
    isospins, hypercharges = ({point[k] for point in points} for k in (0, 1))
    title = f"Weights of {called(weights.pair, weights.nc)} in SU({weights.nc})"
    across = max(float(max(isospins)) * 2 * _UNIT + 2 * _AIR, text_width(title))
    highest = max(hypercharges)

    def x(isospin: Fraction) -> float:
        return _LEFT + across / 2 + _UNIT * float(isospin)

    def y(hypercharge: Fraction) -> float:
        return _TOP + _AIR + _UNIT * sqrt(3) / 2 * float(highest - hypercharge)

    right, bottom = _LEFT + across, y(min(hypercharges)) + _AIR
    scene = Scene(right + _RIGHT, bottom + _BOTTOM)
    scene.labels += [
        Caption(x(Fraction(0)), 18, title),
        Caption(x(Fraction(0)), bottom + 38, "I₃"),
    ]
    scene.strokes.append(Stroke((_LEFT, bottom), (right, bottom), INK, 1))
    for isospin in _ticks(isospins):
        scene.strokes.append(Stroke((x(isospin), _TOP), (x(isospin), bottom), GREY, 0.5, True))
        scene.labels.append(Caption(x(isospin), bottom + 14, str(isospin).replace("-", "−")))
    if weights.nc == 3:
        scene.strokes.append(Stroke((_LEFT, _TOP), (_LEFT, bottom), INK, 1))
        scene.labels.append(Caption(_LEFT, _TOP - 14, "hypercharge"))
        for level in _ticks(hypercharges):
            scene.strokes.append(Stroke((_LEFT, y(level)), (right, y(level)), GREY, 0.5, True))
            scene.labels.append(Caption(_LEFT - 24, y(level), str(level).replace("-", "−")))
    for (isospin, hypercharge), times in points.items():
        scene.dots.append(Dot(x(isospin), y(hypercharge), 11, ORANGE if times > 1 else BLUE))
        scene.labels.append(Caption(x(isospin), y(hypercharge), str(times)))
    return scene
