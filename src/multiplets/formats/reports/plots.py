"""Plots of the growth of basis sizes and of an operator's pattern."""

from collections import Counter
from collections.abc import Sequence
from math import log10

import numpy as np

from multiplets.base.arrays import Array
from multiplets.base.errors import MultipletsError
from multiplets.formats.renderers.scene import new_figure, saved
from multiplets.formats.report import nc_heading
from multiplets.histories.counts import singlets
from multiplets.histories.process import Process
from multiplets.young import pairs

_PIXELS = 600


def growth(process: Process, ncs: Sequence[int | None], kind: str) -> bytes:
    """The sizes for the process's other legs with more and more of its gluons."""
    legs = process._crossed()
    if not (most := legs.pop(pairs.GLUON, 0)):
        raise MultipletsError(
            f"The picture shows growth with the number of gluons; {process} has none."
        )
    figure = new_figure(6.4, 4.4)
    axes = figure.subplots()
    gluons = sorted({round(most * k / 15) for k in range(16)})
    partons = process.incoming.only_partons and process.outgoing.only_partons
    for nc in dict.fromkeys(
        [None] * partons + ([3] if list(ncs) == [None] and partons else list(ncs))
    ):
        sizes = {
            n: size for n in gluons if (size := singlets(legs + Counter({pairs.GLUON: n}), nc))
        }
        name = (
            "trace basis, and general Nc"
            if partons and not nc
            else f"multiplet basis, {nc_heading(nc)}"
        )
        axes.plot(
            list(sizes),
            [log10(size) for size in sizes.values()],
            "o-" if nc else "ks--",
            label=name,
        )
    axes.locator_params(integer=True, min_n_ticks=1)
    axes.yaxis.set_major_formatter("$10^{{{x:g}}}$")
    axes.set(xlabel="gluons", ylabel="basis vectors", title=f"Basis sizes up to {process}")
    axes.grid(alpha=0.3)
    axes.legend()
    figure.tight_layout()
    return saved(figure, kind)


def pattern(title: str, shape: tuple[int, int], rows: Array, columns: Array, kind: str) -> bytes:
    """Where a matrix has entries."""
    figure = new_figure(5.6, 5.6)
    axes = figure.subplots()
    image = np.zeros([min(max(size, 1), _PIXELS) for size in shape], bool)
    image[
        tuple(
            k.astype(np.int64) * n // max(size, 1)
            for k, n, size in zip((rows, columns), image.shape, shape)
        )
    ] = 1
    extent = (-0.5, max(shape[1], 1) - 0.5, max(shape[0], 1) - 0.5, -0.5)
    axes.imshow(image, cmap="Blues", vmin=0, vmax=1, extent=extent, interpolation="nearest")
    axes.locator_params(integer=True, min_n_ticks=1)
    axes.set(xlabel="column", ylabel="row", title=f"{title}\n{len(rows):,} entries")
    figure.tight_layout()
    return saved(figure, kind)
