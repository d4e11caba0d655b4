"""A family of tensors is a set of projectors or a basis. Both are written and checked alike."""

from collections.abc import Iterable

from multiplets.base.exact_numbers import ColorGroup
from multiplets.color_bases.basis_vectors import calculator_of, labels_to_build
from multiplets.color_bases.multiplet_basis import AnyBasis, Basis
from multiplets.color_bases.trace_basis import TraceBasis
from multiplets.projection.projectors import Projectors, projectors_to_build
from multiplets.recoupling.layout import Layout

TensorFamily = Projectors | AnyBasis


def group_of(source: TensorFamily | TraceBasis) -> ColorGroup:
    return source._group


def layout_of(source: TensorFamily) -> Layout:
    return calculator_of(source).layout if isinstance(source, Basis) else source._layout


def to_build(
    source: TensorFamily, only: Iterable[str] | None, as_formulas: bool = False
) -> list[str]:
    """The labels of all items or the chosen ones, if that many can be written out."""
    if isinstance(source, Basis):
        return labels_to_build(source, only)
    return projectors_to_build(source, only, as_formulas)
