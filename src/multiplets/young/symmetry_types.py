"""A power, split by the permutation symmetry of its factors."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, TypeVar

from multiplets.base.display import Displayed
from multiplets.base.errors import NotFoundError
from multiplets.young.diagram import YoungDiagram

_Total = TypeVar("_Total", bound=Mapping[Any, int])


@dataclass(frozen=True, eq=False, repr=False)
class SymmetryTypes(Displayed, Mapping[YoungDiagram, _Total]):
    """A read-only mapping from each diagram, or its rows, to the part with that symmetry.

    The power holds each part `diagram.tableau_count()` times. Parts that vanish are left out.
    """

    factor: _Total
    exponent: int
    total: _Total
    """The whole power."""
    parts: Mapping[YoungDiagram, _Total]

    def __getitem__(self, shape: YoungDiagram | list[int] | tuple[int, ...]) -> _Total:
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
        """How often a multiplet, or its name, occurs in each part that holds it."""
        return {shape: n for shape, part in self.parts.items() if (n := part.get(multiplet))}

    def __str__(self) -> str:
        return "\n".join(f"{shape}: {part}" for shape, part in self.parts.items())

    def __repr__(self) -> str:
        return f"({self.factor!r} ** {self.exponent}).by_symmetry()"
