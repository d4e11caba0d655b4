"""Pictures of a matrix: the signs of a small one, and where a large one has entries."""

from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from multiplets.base.arrays import Array
from multiplets.base.exact_numbers import ColorGroup, Scalar
from multiplets.output.cells import Formula, lines
from multiplets.output.drawing import BLUE, GREY, ORANGE, for_matplotlib, new_figure, saved
from multiplets.output.labelled_matrix import EntryValue

_PIXELS = 600
_CELL, _LETTER = 0.34, 0.085
"""In inches."""
_LARGE = ColorGroup(1000, Fraction(1, 2))


def pattern(title: str, shape: tuple[int, int], rows: Array, columns: Array, kind: str) -> bytes:
    """Where a matrix has entries."""
    figure = new_figure(5.6, 5.6)
    axes = figure.subplots()
    image = np.zeros([min(max(size, 1), _PIXELS) for size in shape], bool)
    down, across = image.shape
    height, width = (max(size, 1) for size in shape)
    image[rows.astype(np.int64) * down // height, columns.astype(np.int64) * across // width] = True
    extent = (-0.5, width - 0.5, height - 0.5, -0.5)
    axes.imshow(image, cmap="Blues", vmin=0, vmax=1, extent=extent, interpolation="nearest")
    axes.locator_params(integer=True, min_n_ticks=1)
    title = f"{for_matplotlib(title, 56)}\n{len(rows):,} entries"
    axes.set(xlabel="column", ylabel="row", title=title)
    figure.tight_layout()
    return saved(figure, kind)


def _sign(value: EntryValue) -> str:
    """The sign at large Nc, with i if it is imaginary. Any other entry is a dot."""
    if isinstance(value, Scalar):
        value = complex(value.at(_LARGE))
    if not isinstance(value, int | float | complex) or (value.real and value.imag):
        return "•"
    return ("+" if value.real + value.imag > 0 else "−") + ("i" if value.imag else "")


def signs(
    title: str,
    rows: Sequence[str | Formula],
    columns: Sequence[str | Formula],
    entries: Sequence[tuple[int, int, EntryValue]],
    kind: str,
) -> bytes:
    """A small matrix with its labels, and the sign of each entry."""
    texts = ([lines(label)[0].replace("bar", "") for label in side] for side in (rows, columns))
    left, top = (_LETTER * max(map(len, side)) + 0.35 for side in texts)
    across, down = _CELL * len(columns), _CELL * len(rows)
    width = max(left + across + 0.3, 4.2)
    title = for_matplotlib(title, int(width / _LETTER) - 2)
    if any(isinstance(value, Scalar) and "Nc" in str(value) for *_, value in entries):
        title += "\nSigns at large Nc"
    height = 0.2 * title.count("\n") + 0.4 + top + down + 0.2
    figure = new_figure(width, height)
    figure.suptitle(title, y=1 - 0.1 / height, size=10)
    corner = (width - across + left - 0.3) / 2 / width, 0.2 / height
    axes = figure.add_axes((*corner, across / width, down / height))
    for i, j, value in entries:
        sign = _sign(value)
        color = {"+": ORANGE, "−": BLUE}.get(sign[0], GREY)
        axes.fill_between([j - 0.5, j + 0.5], i - 0.5, i + 0.5, fc=color, ec="white")
        axes.text(j, i, sign, ha="center", va="center")

    def typeset(label: str | Formula) -> str:
        return f"${label.math()}$" if isinstance(label, Formula) else label.replace("$", r"\$")

    axes.xaxis.tick_top()
    axes.set_xticks(range(len(columns)), map(typeset, columns), rotation=90)
    axes.set_yticks(range(len(rows)), map(typeset, rows))
    axes.set(xlim=(-0.5, len(columns) - 0.5), ylim=(len(rows) - 0.5, -0.5))
    axes.tick_params(length=0)
    return saved(figure, kind)
