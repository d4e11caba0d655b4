"""A tensor as one polynomial for each structure of its whole trace basis, as JSON holds it."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from multiplets.base.arrays import Array
from multiplets.base.errors import MultipletsError
from multiplets.base.scalar import ONE, Scalar
from multiplets.color.traces import structures
from multiplets.color.traces.indices import FreeIndices
from multiplets.color.traces.trace_sum import TraceSum


def on_whole_basis(value: TraceSum) -> tuple[Scalar, Array]:
    """The common factor, and a polynomial for each structure of `structures.every`, in order."""
    if len(value.parts) > 1:
        raise MultipletsError(
            "The coefficients of this tensor have no root or power of TR in common."
        )
    _, ranks = structures.every(value.legs, value.group.nc)
    if not value.parts:
        return ONE, np.zeros((1, len(ranks)), np.int32)
    [(factor, links, values)] = value.parts
    places = ranks.searchsorted(structures.to_permutations(links, *structures.ends(value.legs)))
    spread = np.zeros((len(values), len(ranks)), values.dtype)
    spread[:, places] = values
    return factor, spread


def links_of(texts: Sequence[str], legs: FreeIndices, nc: int | None) -> Array:
    """The structures with these texts, which `structures.every_text` wrote.

    With them, a factor and polynomials are the `Terms` of a tensor again.
    """
    known = _places(legs, nc) if texts else {}
    places = [known.get("".join(text.split())) for text in texts]
    if None in places:
        raise MultipletsError(
            f"{texts[places.index(None)][:80]} is no trace structure of the process."
        )
    return structures.every(legs, nc)[0].take(np.array(places, int), 1)


@lru_cache(maxsize=1)
def _places(legs: FreeIndices, nc: int | None) -> dict[str, int]:
    return {text: k for k, text in enumerate(structures.every_text(legs, nc))}
