"""The public functions that take a `group`. Each passes SU(Nc) to the core, and others on.

The modules for other groups load NumPy, so they are imported only on need.
"""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import wraps
from typing import TYPE_CHECKING, ParamSpec, TypeVar, overload

from multiplets.base.errors import MultipletsError
from multiplets.base.exact_numbers import ColorGroup
from multiplets.base.text import tidy
from multiplets.young.direct_sum import DirectSum

if TYPE_CHECKING:
    from multiplets.groups.irrep_lists import GroupIrreps
    from multiplets.groups.irrep_sums import IrrepSum
    from multiplets.groups.product_groups import Subgroup
    from multiplets.histories.counts import Counts
    from multiplets.histories.processes import Process
    from multiplets.young.irreps import Irreps

P = ParamSpec("P")
T = TypeVar("T")


def nc_or_group(nc: int | None, group: str | None) -> tuple[int | None, Subgroup | None]:
    """The Nc of SU(Nc), whichever argument gives it, or else the other group."""
    if isinstance(nc, str) and "(" in nc:
        raise MultipletsError(f"Nc is a number. Give {nc} as `group=`.")
    if group is None or re.fullmatch(r"(?i)su ?\( ?n(?:_?c)? ?\)", tidy(str(group))):
        return nc, None
    from multiplets.groups.product_groups import Subgroup

    found = Subgroup.parse(str(group))
    if found.nc:
        return (ColorGroup.of(nc) | ColorGroup.of(found.nc)).nc, None
    if nc is not None:
        raise MultipletsError(f"{found} has no Nc. Give `nc=` for SU(Nc), or `group=`, not both.")
    return None, found


def su_nc_only(function: Callable[P, T]) -> Callable[P, T]:
    """For a function that has no `group`: say why, in place of Python's bare TypeError."""

    @wraps(function)
    def checked(*args: P.args, **kwargs: P.kwargs) -> T:
        if "group" in kwargs:
            raise MultipletsError(
                f"{function.__name__} takes no `group=`. Generators, states, bases and projectors "
                "are offered for SU(Nc) alone, with `nc=`. `count` and `decompose` take any group."
            )
        return function(*args, **kwargs)

    return checked


@overload
def decompose(factors: str, nc: int | None = None, group: None = None) -> DirectSum: ...
@overload
def decompose(
    factors: str, nc: int | None = None, *, group: str | None
) -> DirectSum | IrrepSum: ...
def decompose(
    factors: str, nc: int | None = None, group: str | None = None
) -> DirectSum | IrrepSum:
    """Decompose a tensor product into multiplets.

    Parameters
    ----------
    factors : str
        Multiplets in any notation of `Multiplet.parse`, with spaces or ``x`` between them. There
        may be powers (``g^4`` or ``4g``), sums (``(1 + 8)``), copies (``2·8``), and symmetrized
        powers (``S2(g)``, ``A3(q)``, ``S[2,1](g)``).
    nc : int, optional
        The number of colors. Without it, names are those of SU(3) and the result holds for every
        large enough Nc, unless a Dynkin label fixes Nc. At a low Nc, multiplicities can be lower.
        If names are used and SU(3) has another result, a note says so.
    group : str, optional
        In place of `nc`: any product of SU(n), SO(n), Sp(n) and U(1), such as ``SO(10)`` or
        ``SU(3) x SU(2) x U(1)``. Irreps are then written as `branch` prints them.

    Returns
    -------
    DirectSum or IrrepSum
        The multiplets with their multiplicities: a `DirectSum` for SU(Nc), however it is given.

    Raises
    ------
    ParseError
        If the text cannot be read.
    LimitError
        If the product is too large. See `no_limits`.

    Examples
    --------
    >>> from multiplets import decompose
    >>> print(decompose("q qbar"))
    c0c0 + c1c1
    >>> decompose("c11c2 g")["10"], decompose("10 8", nc=3)["10"]
    (2, 1)
    >>> print(decompose("S2(16)", group="SO(10)"))
    10 + 126bar
    >>> print(decompose("(3,2)(1/6) x (3bar,1)(-2/3)", group="SU(3) x SU(2) x U(1)"))
    (1,2)(-1/2) + (8,2)(-1/2)
    """
    from multiplets.young import decomposition

    nc, other = nc_or_group(nc, group)
    if other is None:
        return decomposition.decompose(factors, nc)
    from multiplets.groups.irrep_sums import IrrepSum

    return IrrepSum(factors, str(other))


def count(process: Process | str, nc: int | None = None, group: str | None = None) -> Counts:
    """The numbers of basis vectors and projectors of a process, without building any.

    If the multiplet M occurs n_in(M) times in the incoming legs and n_out(M) times in the outgoing
    ones, there are Σ_M n_in(M)·n_out(M) basis vectors. If both sides hold the same legs, there are
    Σ_M n_out(M) projectors. For gluons these are the numbers in the paper's table 2.

    Parameters
    ----------
    process : Process or str
        Such as "q qbar > g g". With no arrow, all legs are outgoing. It may hold symmetrized
        powers and copies, such as S2(g) and 3·q.
    nc : int, optional
        The number of colors. By default Nc is general: so large that no multiplet is missing.
        A note then says if the count is 0 only for that reason, or if names such as 8 are used
        and SU(3) has another count. In any group, a note says if it is 0 only because of the bar
        on one name.
    group : str, optional
        In place of `nc`: any product of SU(n), SO(n), Sp(n) and U(1), such as ``SO(10)`` or
        ``SU(3) x SU(2) x U(1)``. Each leg is then a factor that `decompose` reads.

    Returns
    -------
    Counts

    Examples
    --------
    >>> from multiplets import count
    >>> count("5g > 5g", nc=3).vectors, count("5g > 5g").vectors
    (107160, 1334961)

    Three quarks form a singlet only at Nc = 3:

    >>> count("q q q", nc=3).vectors, count("q q q", nc=4).vectors
    (1, 0)

    A Higgs doublet has one quartic coupling:

    >>> count("S2((1,2)(1/2)) S2((1,2)(-1/2))", group="SU(3) x SU(2) x U(1)").vectors
    1
    """
    from multiplets.histories import counts

    nc, other = nc_or_group(nc, group)
    if other is None:
        return counts.count(process, nc)
    from multiplets.groups.singlets import group_count

    return group_count(str(process), other)


@overload
def irreps(
    nc: int | None = None, *, up_to: int | None = None, boxes: int | None = None, group: None = None
) -> Irreps: ...
@overload
def irreps(
    nc: int | None = None, *, up_to: int | None = None, boxes: int | None = None, group: str | None
) -> Irreps | GroupIrreps: ...
def irreps(
    nc: int | None = None,
    *,
    up_to: int | None = None,
    boxes: int | None = None,
    group: str | None = None,
) -> Irreps | GroupIrreps:
    """List all irreps up to a dimension, or up to a number of boxes.

    The list holds the singlet, and both of a conjugate pair. Its order is that of ``sorted``: by
    dimension and name at a fixed Nc, and by the number of boxes at general Nc.

    Parameters
    ----------
    nc : int, optional
        The number of colors. By default Nc is general.
    up_to : int, optional
        The largest dimension. It needs `nc`.
    boxes : int, optional
        In place of `up_to`: the most boxes in the quark and the antiquark diagram together. So
        these are the irreps that at most so many quarks and antiquarks can form.
    group : str, optional
        In place of `nc`: any product of SU(n), SO(n), Sp(n) and U(1), such as ``SO(10)`` or
        ``SU(3) x SU(2) x U(1)``. It needs `up_to`.

    Returns
    -------
    Irreps or GroupIrreps
        `Irreps` for SU(Nc), however it is given.

    Examples
    --------
    >>> from multiplets import irreps
    >>> [m.name() for m in irreps(nc=5, up_to=24)]
    ['1', '5', '5bar', '10', '10bar', '15', '15bar', '24']
    >>> print(irreps(boxes=2))
    c0c0, c1c0, c0c1, c0c2, c2c0, c1c1, c11c0, c0c11
    """
    from multiplets.young import irreps as core

    nc, other = nc_or_group(nc, group)
    if other is None:
        return core.irreps(nc, up_to=up_to, boxes=boxes)
    from multiplets.groups.irrep_lists import group_irreps

    return group_irreps(other, up_to, boxes)
