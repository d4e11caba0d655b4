"""Laws and Hypothesis strategies, for testing your own rules for products against this package.

`check_product` runs a rule through the laws that every tensor product obeys. `young_diagrams`,
`multiplets` and `processes` draw input for property tests. The module needs Hypothesis.

Examples
--------
>>> from hypothesis import given
>>> from multiplets.testing import multiplets
>>> @given(multiplets(nc=3), multiplets(nc=3))
... def dimensions_add_up(a, b):
...     total = sum(n * m.dimension() for m, n in (a * b).items())
...     assert total == a.dimension() * b.dimension()
>>> dimensions_add_up()
"""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from itertools import product
from numbers import Integral
from typing import NamedTuple

from hypothesis import strategies as st

from multiplets.base.exact_numbers import ZERO, ColorGroup, Scalar
from multiplets.base.limits import check_integer, optional_nc
from multiplets.histories.legs import ANTIQUARK, GLUON, QUARK
from multiplets.histories.processes import Process, Side
from multiplets.young import invariants, pairs
from multiplets.young.diagram import YoungDiagram
from multiplets.young.direct_sum import DirectSum
from multiplets.young.multiplet import Multiplet, from_pair
from multiplets.young.names import label
from multiplets.young.pairs import SINGLET, Pair
from multiplets.young.permutations import partitions

__all__ = ["check_product", "multiplets", "processes", "young_diagrams"]

ProductRule = Callable[[Multiplet, Multiplet], Mapping[Multiplet, int]]
Sides = tuple[object, object]
"""What a rule gives, and what a law asks for."""


@dataclass
class Ring:
    """A rule for products, on standard pairs. Each law is a method that gives its two sides."""

    rule: ProductRule
    nc: int | None
    known: dict[tuple[Pair, Pair], Counter[Pair]] = field(default_factory=dict)

    def times(self, a: Pair, b: Pair) -> Counter[Pair]:
        if (a, b) not in self.known:
            self.known[a, b] = self._ask(from_pair(a, self.nc), from_pair(b, self.nc))
        return self.known[a, b]

    def _ask(self, a: Multiplet, b: Multiplet) -> Counter[Pair]:
        try:
            answer = self.rule(a, b)
        except Exception as error:
            error.add_note(f"The rule was given {a!r} and {b!r}.")
            raise
        if fault := self._fault(answer):
            raise self.broken("form", [a.pair, b.pair], fault)
        return self._gathered((multiplet.pair, int(n)) for multiplet, n in answer.items())

    def _fault(self, answer: object) -> str | None:
        if not isinstance(answer, Mapping):
            return f"It gives {answer!r}, which is no mapping."
        for key, n in answer.items():
            if not isinstance(key, Multiplet):
                return f"Its key {key!r} is no Multiplet."
            if not isinstance(n, Integral) or int(n) < 0:
                return f"The multiplicity {n!r} of {key} is no whole number of at least 0."
            if n and self.nc and key.min_nc > self.nc:
                return f"Its term {key} does not exist at Nc = {self.nc}."
        return None

    def _gathered(self, terms: Iterable[tuple[Pair, int]]) -> Counter[Pair]:
        total: Counter[Pair] = Counter()
        for pair, n in terms:
            if n:
                total[pairs.irrep(pair, self.nc)] += n
        return total

    def _bar(self, a: Pair) -> Pair:
        return pairs.irrep(pairs.conjugate(a), self.nc)

    def _dimension(self, a: Pair) -> Scalar:
        return invariants.dimension(a, ColorGroup(self.nc))

    def _casimir(self, a: Pair) -> Scalar:
        return invariants.casimir(a, ColorGroup(self.nc))

    def unit(self, a: Pair) -> Sides:
        return self.times(SINGLET, a), Counter([a])

    def dimension(self, a: Pair, b: Pair) -> Sides:
        total = sum((n * self._dimension(c) for c, n in self.times(a, b).items()), ZERO)
        return total, self._dimension(a) * self._dimension(b)

    def commutativity(self, a: Pair, b: Pair) -> Sides:
        return self.times(a, b), self.times(b, a)

    def conjugation(self, a: Pair, b: Pair) -> Sides:
        conjugate = Counter({self._bar(c): n for c, n in self.times(a, b).items()})
        return conjugate, self.times(self._bar(a), self._bar(b))

    def nality(self, a: Pair, b: Pair) -> Sides:
        total = pairs.quark_number(a) + pairs.quark_number(b)
        found = {from_pair(c, self.nc).nality() for c in self.times(a, b)}
        return found, {total % self.nc if self.nc else total}

    def singlet(self, a: Pair, b: Pair) -> Sides:
        return self.times(a, b)[SINGLET], int(b == self._bar(a))

    def casimir(self, a: Pair, b: Pair) -> Sides:
        traces = (n * self._dimension(c) * self._casimir(c) for c, n in self.times(a, b).items())
        dimension = self._dimension(a) * self._dimension(b)
        return sum(traces, ZERO), dimension * (self._casimir(a) + self._casimir(b))

    def associativity(self, a: Pair, b: Pair, c: Pair) -> Sides:
        left = [(self.times(ab, c), n) for ab, n in self.times(a, b).items()]
        right = [(self.times(a, bc), n) for bc, n in self.times(b, c).items()]
        return self._total(left), self._total(right)

    def _total(self, sums: Iterable[tuple[Counter[Pair], int]]) -> Counter[Pair]:
        return self._gathered((pair, m * n) for terms, m in sums for pair, n in terms.items())

    def reciprocity(self, a: Pair, b: Pair, c: Pair) -> Sides:
        return self.times(a, b)[self._bar(c)], self.times(b, c)[self._bar(a)]

    def agreement(self, a: Pair, b: Pair) -> Sides:
        ours = from_pair(a, self.nc) * from_pair(b, self.nc)
        return self.times(a, b), self._gathered((m.pair, n) for m, n in ours.items())

    def broken(self, law: str, factors: Iterable[Pair], detail: str) -> AssertionError:
        case = ", ".join(f"{x} = {self._named(pair)}" for x, pair in zip("abc", factors))
        where = f"Nc = {self.nc}" if self.nc else "general Nc"
        return AssertionError(
            f"The rule breaks the law of {law}.\n"
            f"Smallest counterexample, at {where}: {case}.\n{detail}"
        )

    def _named(self, pair: Pair) -> str:
        name = self.nc and from_pair(pair, self.nc).name()
        return f"{label(pair)} ({name})" if name else label(pair)


class Law(NamedTuple):
    name: str
    factors: int
    sides: Callable[..., Sides]
    statement: str


LAWS = [
    Law("the unit", 1, Ring.unit, "1 x a = a"),
    Law("dimensions", 2, Ring.dimension, "those of a x b add up to dim(a) dim(b)"),
    Law("commutativity", 2, Ring.commutativity, "a x b = b x a"),
    Law("conjugation", 2, Ring.conjugation, "the conjugate of a x b is abar x bbar"),
    Law("N-ality", 2, Ring.nality, "every term has the N-ality of a plus that of b"),
    Law("the singlet", 2, Ring.singlet, "a x b holds one singlet if b is abar, and else none"),
    Law("Casimirs", 2, Ring.casimir, "the trace over a x b is dim(a) dim(b) (C(a) + C(b))"),
    Law("associativity", 3, Ring.associativity, "(a x b) x c = a x (b x c)"),
    Law("reciprocity", 3, Ring.reciprocity, "a x b holds cbar as often as b x c holds abar"),
    Law("agreement", 2, Ring.agreement, "a x b is what this package finds"),
]


def _check_laws(rule: ProductRule, nc: int | None, max_boxes: int) -> None:
    """Try each law in turn on all factors of 0, 1, ... `max_boxes` boxes in all."""
    ring = Ring(rule, nc)
    irreps = [_irreps(boxes, nc) for boxes in range(max_boxes + 1)]
    for law, boxes in product(LAWS, range(max_boxes + 1)):
        for factors in _cases(irreps, law.factors, boxes):
            found, wanted = law.sides(ring, *factors)
            if found != wanted:
                detail = f"The two sides are {_shown(found)} and {_shown(wanted)}."
                raise ring.broken(f"{law.name}: {law.statement}", factors, detail)


def _irreps(boxes: int, nc: int | None) -> list[Pair]:
    """The irreps whose own label has so many boxes."""
    labels = (
        pair
        for anti in range(boxes + 1)
        for pair in product(partitions(boxes - anti, boxes), partitions(anti, boxes))
        if nc is None or pairs.height(pair) <= nc
    )
    return [pair for pair in labels if pair == pairs.irrep(pair, nc)]


def _cases(irreps: list[list[Pair]], factors: int, boxes: int) -> Iterator[tuple[Pair, ...]]:
    for sizes in product(range(boxes, -1, -1), repeat=factors):
        if sum(sizes) == boxes:
            yield from product(*(irreps[size] for size in sizes))


def _shown(side: object) -> str:
    if isinstance(side, Counter):
        return str(DirectSum({from_pair(pair): n for pair, n in side.items()}))
    return str(side.sympy() if isinstance(side, Scalar) else side)


def check_product(
    rule: Callable[[Multiplet, Multiplet], Mapping[Multiplet, int]],
    nc: int | None = None,
    max_boxes: int = 6,
) -> None:
    """Test a rule for the product of two multiplets against the laws of tensor products.

    The laws, in order: the singlet is the unit; dimensions add up; a ⊗ b = b ⊗ a; conjugation;
    N-alities add; a ⊗ b holds a singlet just if b is the conjugate of a; the trace of the Casimir;
    associativity; reciprocity; and last, agreement with this package.

    Parameters
    ----------
    rule : callable
        Takes two multiplets, and returns a mapping from each `Multiplet` to its multiplicity.
    nc : int, optional
        The number of colors. By default Nc is general.
    max_boxes : int, default 6
        All factors with up to so many boxes between them are tried, the smallest first.

    Raises
    ------
    AssertionError
        It names the first law that fails, and the smallest factors for which it does.

    Examples
    --------
    >>> from multiplets.testing import check_product
    >>> check_product(lambda a, b: a * b, nc=2)

    A rule that forgets multiplicities is caught:

    >>> check_product(lambda a, b: dict.fromkeys(a * b, 1), nc=3)
    Traceback (most recent call last):
    AssertionError: The rule breaks the law of dimensions: those of a x b add up to dim(a) dim(b).
    Smallest counterexample, at Nc = 3: a = c1c1 (8), b = c1c1 (8).
    The two sides are 56 and 64.
    """
    _check_laws(rule, optional_nc(nc), check_integer(max_boxes, "max_boxes", 1))


@st.composite
def young_diagrams(
    draw: st.DrawFn, max_boxes: int = 6, max_rows: int | None = None
) -> YoungDiagram:
    """A Hypothesis strategy for Young diagrams, the empty one included.

    Parameters
    ----------
    max_boxes : int, default 6
        The most boxes.
    max_rows : int, optional
        The most rows. By default there is no bound.

    Returns
    -------
    SearchStrategy of YoungDiagram

    Examples
    --------
    >>> from hypothesis import find
    >>> from multiplets.testing import young_diagrams
    >>> find(young_diagrams(max_boxes=2), lambda diagram: len(diagram.rows) == 2)
    YoungDiagram([1, 1])
    """
    return _drawn_diagram(draw, max_boxes, max_rows)


def _drawn_diagram(draw: st.DrawFn, max_boxes: int, max_rows: int | None) -> YoungDiagram:
    """A plain function, since a strategy inside another takes longer than a product."""
    left = 0 if max_rows == 0 else draw(st.integers(0, max_boxes))
    rows: list[int] = []
    while left:
        shortest = -(-left // (max_rows - len(rows))) if max_rows else 1
        rows.append(draw(st.integers(shortest, min([left, *rows]))))
        left -= rows[-1]
    return YoungDiagram(rows)


@st.composite
def multiplets(draw: st.DrawFn, max_boxes: int = 3, nc: int | None = None) -> Multiplet:
    """A Hypothesis strategy for multiplets.

    Parameters
    ----------
    max_boxes : int, default 3
        The most boxes in each of the two diagrams.
    nc : int, optional
        The number of colors, at which every multiplet drawn exists. By default Nc is general.

    Returns
    -------
    SearchStrategy of Multiplet

    Examples
    --------
    >>> from hypothesis import find
    >>> from multiplets.testing import multiplets
    >>> find(multiplets(max_boxes=1, nc=3), lambda m: m.dimension() > 3)
    Multiplet.parse('c1c1', nc=3)
    """
    first = _drawn_diagram(draw, max_boxes, optional_nc(nc))
    second = _drawn_diagram(draw, max_boxes, nc and nc - len(first.rows))
    return Multiplet(first, second, nc) if draw(st.booleans()) else Multiplet(second, first, nc)


@st.composite
def processes(draw: st.DrawFn, max_legs: int = 6, balanced: bool = True) -> Process:
    """A Hypothesis strategy for processes of quarks, antiquarks and gluons.

    Parameters
    ----------
    max_legs : int, default 6
        The most legs. There are at least two.
    balanced : bool, default True
        Whether quark number is conserved, so that the basis needs no epsilon tensors.

    Returns
    -------
    SearchStrategy of Process

    Examples
    --------
    >>> from hypothesis import find
    >>> from multiplets import count
    >>> from multiplets.testing import processes
    >>> count(find(processes(max_legs=2), lambda process: True)).vectors
    1
    """
    legs = draw(st.integers(2, max_legs))
    quarks = draw(st.integers(0, legs // 2 if balanced else legs))
    antiquarks = quarks if balanced else draw(st.integers(0, legs - quarks))
    partons = [QUARK] * quarks + [ANTIQUARK] * antiquarks + [GLUON] * (legs - quarks - antiquarks)
    partons, cut = draw(st.permutations(partons)), draw(st.integers(0, legs - 1))
    return Process(Side.of(parton.conjugate() for parton in partons[:cut]), Side.of(partons[cut:]))
