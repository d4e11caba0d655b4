"""The projectors that a color expression names: P[27](a,b,c,d) and Q[6](i,j,k,l)."""

from collections.abc import Sequence

from multiplets.base.errors import MultipletsError, NotFoundError
from multiplets.base.notes import note
from multiplets.base.scalar import ColorGroup
from multiplets.color.tensor import Tensor
from multiplets.color.traces.indices import COLUMN, GLUON, ROW, FreeIndex, Index, Kind
from multiplets.histories.history import History
from multiplets.projection.projectors import projectors

_PARTONS = {"P": ("g", "gluons"), "Q": ("q", "quarks")}


def named_kinds(head: str, label: str, count: int) -> tuple[Kind, ...]:
    """The kind of each of the `count` indices of P[label] or Q[label]."""
    size = len(_history(head, label, count).walk)
    return (GLUON,) * count if head == "P" else (ROW,) * size + (COLUMN,) * size


def named_projector(head: str, label: str, indices: Sequence[Index], group: ColorGroup) -> Tensor:
    """P[label] of gluons, or the hermitian Q[label] of quarks, on these indices, rows first.

    It is zero, with a note, at an Nc that is too small for its history.
    """
    history = _history(head, label, len(indices))
    if group.nc and group.nc < history.min_nc:
        note(
            f"{head}[{history.label}] is zero at Nc = {group.nc}: it needs Nc >= {history.min_nc}."
        )
        kinds = named_kinds(head, label, len(indices))
        return Tensor(tuple(FreeIndex(k, kind) for k, kind in enumerate(kinds)), [], group)(
            *indices
        )
    parton, _ = _PARTONS[head]
    family = projectors(f"{parton}^{len(history.walk)}", group.nc, tr=group.tr)
    return family[history.label](*indices)


def _history(head: str, label: str, count: int) -> History:
    if head not in _PARTONS:
        raise MultipletsError(f"Unknown projector {head}[...]. P is for gluons, and Q for quarks.")
    parton, plural = _PARTONS[head]
    name = f"{head}[{label[:80]}]"
    if count % 2 or not count:
        raise MultipletsError(
            f"{name} cannot have {count} indices. A projector of n {plural} takes n rows, "
            "then n columns."
        )
    try:
        return projectors(f"{parton}^{count // 2}").history(label)
    except NotFoundError as error:
        raise NotFoundError(
            f"{name} has {count} indices, and so acts on {parton}^{count // 2}. {error}"
        ) from None
