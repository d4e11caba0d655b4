"""The graph of construction histories: a column of multiplets after each leg or bracket."""

from collections import Counter
from typing import NamedTuple

from multiplets.base import limits
from multiplets.histories.counts import check_brackets
from multiplets.histories.legs import PARTONS, Bracket, Part, Parts
from multiplets.histories.steps import branches, lowest_nc
from multiplets.output.scene import BLUE, GREY, INK, Box, Caption, Scene, Stroke, text_width
from multiplets.young import pairs
from multiplets.young.multiplet import Multiplet, short_name
from multiplets.young.pairs import Pair

_MARGIN, _GAP, _PITCH, _NODE = 16, 110, 30, 22
_THICKEST = 4
"""More vertices than this draw no thicker line."""

Layer = Counter[Pair]
"""The number of histories that end in each multiplet."""


class Edge(NamedTuple):
    start: Pair
    end: Pair
    vanishes: bool
    """At Nc = 3."""


def _walked(parts: Parts, nc: int | None) -> tuple[list[Layer], list[Counter[Edge]]]:
    check_brackets(parts, nc)
    layers: list[Layer] = [Counter({pairs.SINGLET: 1})]
    edges: list[Counter[Edge]] = []
    for part in parts:
        edges.append(Counter())
        layers.append(Counter())
        for pair, count in layers[-2].items():
            for step in branches(pair, part, nc):
                layers[-1][step.pair] += count
                edges[-1][
                    Edge(pair, step.pair, nc is None and lowest_nc(pair, part, step) > 3)
                ] += 1
            limits.BOXES_DRAWN.check(sum(map(len, edges)), "This picture", "Take fewer partons.")
    return layers, edges


def _named(pair: Pair, nc: int | None) -> str:
    known_as = None if nc in (None, 3) else Multiplet(*pair).name(nc)
    return f"{short_name(pair)} [{known_as}]" if known_as else short_name(pair)


def _node(pair: Pair, count: int, nc: int | None) -> str:
    return f"{_named(pair, nc)} ×{count}" if count > 1 else _named(pair, nc)


def _heading(part: Part, nc: int | None) -> str:
    if isinstance(part, Bracket):
        return f"({' '.join(_heading(inner, nc) for inner in part.parts)})"
    pair = part.legs[0].pair
    return PARTONS.get(pair) or _named(pair, nc)


def _legend(nc: int | None) -> str:
    if nc is None:
        return "Thick: several vertices. Dashed: vanishes at Nc = 3."
    names = "" if nc == 3 else f" In square brackets: the SU({nc}) name."
    return f"Thick: several vertices.{names}"


def histories(parts: Parts, nc: int | None) -> Scene:
    """Each multiplet has its number of histories."""
    layers, edges = _walked(parts, nc)
    texts = [{pair: _node(pair, n, nc) for pair, n in layer.items()} for layer in layers]
    headings = [f"+ {_heading(part, nc)}" for part in parts]
    node = max(text_width(text) for layer in texts for text in layer.values()) + 10
    gap = max([_GAP, *map(text_width, headings)])
    down = _PITCH * max(map(len, layers))
    across = max((node + gap) * len(parts) + node, text_width(_legend(nc)))
    scene = Scene(across + 2 * _MARGIN, down + 76)
    scene.labels.append(Caption(scene.width / 2, scene.height - _MARGIN, _legend(nc), GREY))

    def heights(layer: Layer) -> dict[Pair, float]:
        ordered = sorted(layer, key=pairs.order)
        return {pair: 40 + down * (i + 0.5) / len(layer) for i, pair in enumerate(ordered)}

    ys = list(map(heights, layers))
    for k, layer in enumerate(texts):
        x = _MARGIN + k * (node + gap)
        for pair, text in layer.items():
            y, gone = ys[k][pair], nc is None and pairs.height(pair) > 3
            scene.boxes.append(Box(x, y - _NODE / 2, node, _NODE, "white" if gone else BLUE, gone))
            scene.labels.append(Caption(x + node / 2, y, text))
    for k, (heading, found) in enumerate(zip(headings, edges)):
        x = _MARGIN + k * (node + gap) + node
        scene.labels.append(Caption(x + gap / 2, _MARGIN, heading))
        for edge in sorted(found, key=lambda edge: not edge.vanishes):
            ends = (x, ys[k][edge.start]), (x + gap, ys[k + 1][edge.end])
            thickness = 1.6 * min(found[edge], _THICKEST) - 0.8
            color = GREY if edge.vanishes else INK
            scene.strokes.append(Stroke(*ends, color, thickness, edge.vanishes))
    return scene
