"""A power, split by the permutation symmetry of its factors."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, TypeVar

from multiplets.base.display import Displayed
from multiplets.base.errors import NotFoundError
from multiplets.young.diagram import YoungDiagram

SumType = TypeVar("SumType", bound=Mapping[Any, int])


@dataclass(frozen=True, eq=False, repr=False)
class SymmetryTypes(Displayed, Mapping[YoungDiagram, SumType]):
    """A tensor power, split by the permutation symmetry of its factors.

    `DirectSum.by_symmetry` gives it. It is a read-only mapping from each diagram λ of n boxes, or
    its rows, to the part S_λ(V) in::

        V^⊗n = ⊕ (number of standard tableaux of λ) × S_λ(V)

    Parts that vanish are left out. `SumType` is the class of the parts, `DirectSum`.

    Attributes
    ----------
    factor : DirectSum
        The factor V.
    exponent : int
        The exponent n.
    total : DirectSum
        The whole power.
    parts : mapping from YoungDiagram to DirectSum
        The parts, the symmetric one first.

    Examples
    --------
    >>> from multiplets import decompose
    >>> print(decompose("8 8", nc=3).by_symmetry()[[2]])
    c0c0 + c1c1 + c11c11
    """

    factor: SumType
    exponent: int
    total: SumType
    parts: Mapping[YoungDiagram, SumType]

    _report = "product_reports.symmetry_types"

    def __getitem__(self, shape: YoungDiagram | list[int] | tuple[int, ...]) -> SumType:
        diagram = YoungDiagram(shape) if isinstance(shape, list | tuple) else shape
        if diagram not in self.parts:
            raise NotFoundError(f"The power has no part with the symmetry {shape}.")
        return self.parts[diagram]

    def __iter__(self) -> Iterator[YoungDiagram]:
        return iter(self.parts)

    def __len__(self) -> int:
        return len(self.parts)

    def __hash__(self) -> int:
        return hash(tuple(self.parts))

    def of(self, multiplet: object) -> dict[YoungDiagram, int]:
        """How often one multiplet occurs with each symmetry.

        Parameters
        ----------
        multiplet : Multiplet, str or int
            The multiplet, as a key of a `DirectSum`.

        Returns
        -------
        dict from YoungDiagram to int
            Its multiplicity in each part that holds it.

        Examples
        --------
        Three gluons make a singlet in two ways: the symmetric d and the antisymmetric f.

        >>> from multiplets import decompose
        >>> decompose("g^3").by_symmetry().of("1")
        {YoungDiagram([3]): 1, YoungDiagram([1, 1, 1]): 1}
        """
        return {shape: n for shape, part in self.parts.items() if (n := part.get(multiplet))}

    def __str__(self) -> str:
        return "\n".join(f"{shape}: {part}" for shape, part in self.parts.items())

    def __repr__(self) -> str:
        return f"({self.factor!r} ** {self.exponent}).by_symmetry()"
