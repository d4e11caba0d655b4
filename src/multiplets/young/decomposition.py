"""Reading and evaluating products of multiplets, such as `27 g^2` or `S2(8) x (1 + 8)`.

The text is read once into a tree, a `Plan`, which can then be evaluated at each Nc of a list.
"""

from __future__ import annotations

import re
from abc import ABC, abstractmethod
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache, reduce
from operator import add

from multiplets.base import limits
from multiplets.base.errors import LimitError
from multiplets.base.limits import Cost
from multiplets.base.text import Reader, with_copies
from multiplets.young import misreadings, notation, pairs
from multiplets.young.diagram import YoungDiagram
from multiplets.young.direct_sum import DirectSum, from_terms
from multiplets.young.pairs import Pair, Rows
from multiplets.young.products.arithmetic import ArraySum, product
from multiplets.young.products.product_cost import Estimate, check_powers, check_young_power

_ROW_BYTES = 2000
_NO_LISTING = "In Python, decompose() needs far less; `count` gives totals."


class Plan(ABC):
    """An expression in multiplets as it was read, which can be evaluated at any Nc."""

    has_su3_names = False
    """Whether this is a whole text, read at general Nc, that holds a name such as 8."""

    @abstractmethod
    def terms(self, nc: int | None) -> ArraySum:
        """The sum. Each product in it is checked against the limits once its factors are known."""

    def estimate(self, nc: int | None) -> Estimate:
        """The estimate for the outermost product, for which its factors are worked out."""
        return Estimate()

    def __call__(self, nc: int | None, text: str | None = None) -> DirectSum:
        """The sum, which remembers the `text` that it was made from."""
        return from_terms(self.terms(nc), text)

    def listed(self, ncs: Sequence[int | None]) -> list[DirectSum]:
        """The sum at each Nc, for a listing. The limits apply to all of them together."""
        if len(ncs) > 1:
            estimates = [self.estimate(nc) for nc in ncs]
            cost = Cost.total(one.cost for one in estimates)
            cost.check("This product, at all these Nc,", "Take fewer Nc at a time.")
            _check_listing(sum(one.least for one in estimates))
        totals = [self(nc) for nc in ncs]
        _check_listing(sum(map(len, totals)))
        if None in ncs and 3 not in ncs:
            self.compare_with_su3(totals[ncs.index(None)])
        return totals

    def compare_with_su3(self, general: DirectSum) -> None:
        """Give a note if names of SU(3) were typed, and its sum is not the one at general Nc.

        No multiplicity is higher in SU(3), so the two sums agree just if their totals do.
        """
        if self.has_su3_names:
            with suppress(LimitError):
                if (there := self(3)).total() != general.total():
                    misreadings.note_general_nc("product", 3, f"it {_in_brief(there)}")


def _in_brief(total: DirectSum) -> str:
    if len(total) > 8:
        return f"has {len(total):,} different multiplets"
    terms = (with_copies(total[m], m.name() or m.label) for m in sorted(total))
    return f"is {' + '.join(terms) or 'empty'}"


def _check_listing(rows: float) -> None:
    limits.check_memory(_ROW_BYTES * rows, "This listing", _NO_LISTING)


@dataclass(frozen=True)
class Single(Plan):
    """Copies of one multiplet. At an Nc where it does not exist, the sum is empty."""

    pair: Pair
    copies: int = 1

    def terms(self, nc: int | None) -> ArraySum:
        return _copies(self.pair, self.copies, nc)


@lru_cache(maxsize=256)
def _copies(pair: Pair, copies: int, nc: int | None) -> ArraySum:
    vanishes = nc is not None and pairs.height(pair) > nc
    return ArraySum.of({} if vanishes else {pair: copies}, nc)


@dataclass(frozen=True)
class SumPlan(Plan):
    """A direct sum."""

    parts: tuple[Plan, ...]

    def terms(self, nc: int | None) -> ArraySum:
        return reduce(add, (part.terms(nc) for part in self.parts))

    def estimate(self, nc: int | None) -> Estimate:
        return Estimate(Cost.total(part.estimate(nc).cost for part in self.parts))


@dataclass(frozen=True)
class ProductPlan(Plan):
    """A tensor product of factors, each with its exponent."""

    powers: tuple[tuple[Plan, int], ...]

    def terms(self, nc: int | None) -> ArraySum:
        return product([(factor.terms(nc), n) for factor, n in self.powers if n], nc)

    def estimate(self, nc: int | None) -> Estimate:
        return check_powers([(factor.terms(nc).weights, n) for factor, n in self.powers if n], nc)


@dataclass(frozen=True)
class Symmetrized(Plan):
    """The part of a power with the symmetry of the diagram `shape`."""

    inside: Plan
    shape: Rows

    def terms(self, nc: int | None) -> ArraySum:
        return self.inside.terms(nc).young_power(self.shape)

    def estimate(self, nc: int | None) -> Estimate:
        return check_young_power(self.inside.terms(nc).weights, self.shape, nc)


@dataclass(frozen=True)
class Conjugate(Plan):
    """The conjugate of a bracket."""

    inside: Plan

    def terms(self, nc: int | None) -> ArraySum:
        return self.inside.terms(nc).conjugate()

    def estimate(self, nc: int | None) -> Estimate:
        return self.inside.estimate(nc)


_END = rf"[+⊕)]|$|{notation.ARROW}"
_BARRED = r"\d+b(?:ar)?(?![a-wyz~])"
_NO_PARTON = rf"{notation.LABEL}|{_BARRED}|{notation.SYMMETRY}|s\("
"""What starts like a parton, and in a product is none."""


def decompose(factors: str, nc: int | None = None) -> DirectSum:
    """The public `decompose` for SU(Nc)."""
    plan, nc = parse_product(factors, nc)
    total = plan(nc, factors)
    plan.compare_with_su3(total)
    return total


def parse_product(text: str, nc: int | None) -> tuple[Plan, int | None]:
    """The product, and its Nc, which a Dynkin label may fix."""
    reader = Reader(text)
    nc = notation.implied_nc(reader.text, nc)
    plan = ProductParser(reader, nc).sum(bracketed=False)
    reader.finish("another factor")
    object.__setattr__(plan, "has_su3_names", notation.SU3_NAME in reader.met)
    return plan, nc


def read_symmetrized(reader: Reader, nc: int | None) -> Plan | None:
    """The symmetrized power that stands next, if any: S4(g), A3(q) or S[2,1](g). Or copies."""
    return ProductParser(reader, nc).factor() if reader.sees(notation.SUM_OF_LEGS) else None


@dataclass
class ProductParser:
    """Recursive descent: a sum of products of powers of factors, which may be bracketed sums.

    A subclass reads other irreps, by its own `single`, `multiplet`, `is_name` and `argument`.
    """

    reader: Reader
    nc: int | None
    has_partons = True

    def sum(self, bracketed: bool) -> Plan:
        terms = [self.product()]
        while sign := self.reader.take("[+⊕]"):
            parton = rf"(?!{notation.ADJOINT}|{_NO_PARTON})\d*{notation.PARTONS}(?!\d)"
            if sign[0] == "+" and self.has_partons and not bracketed and self.reader.sees(parton):
                self.reader.fail(
                    "A plus between partons is ambiguous: q g is a product, (q + g) a sum.",
                    sign.start(),
                )
            terms.append(self.product())
        return SumPlan(tuple(terms)) if len(terms) > 1 else terms[0]

    def product(self) -> Plan:
        powers = self.powers()
        while not self.reader.sees(_END):
            self.reader.take("[*x,]")
            powers += self.powers()
        limits.LEGS.check(sum(exponent for _, exponent in powers), "This product")
        return powers[0][0] if [n for _, n in powers] == [1] else ProductPlan(tuple(powers))

    def powers(self) -> list[tuple[Plan, int]]:
        reader = self.reader
        is_name = reader.sees(_NO_PARTON)
        if self.has_partons and not is_name and (partons := notation.read_partons(reader, self.nc)):
            return [(self.multiplet(pair), repeats) for pair, repeats in partons]
        factor = self.factor()
        exponent = notation.read_exponent(reader)
        if reader.sees("[·⋅]"):
            reader.fail("A dot is ambiguous here. Write 2·8 for copies, 8 x 8 for a product.")
        return [(factor, 1 if exponent is None else exponent)]

    def factor(self) -> Plan:
        reader = self.reader
        start = reader.start
        if match := reader.take(notation.SYMMETRY):
            lengths = notation.row_lengths(reader, match[2] or match[3] or "")
            limits.BOXES.check(sum(lengths), "This symmetrized power")
            if min(lengths, default=0) < 0 or not pairs.falls(lengths):
                reader.fail("A symmetry is a diagram, whose rows may not grow.", start)
            shape = YoungDiagram(lengths)
            shape = shape.transpose() if match[0][0] not in "sS" else shape
            return Symmetrized(self.argument(), shape.rows)
        if match := reader.take(notation.COPIES):
            return self.copies(match)
        return self.single(None) or self.bracket()

    def copies(self, dot: re.Match[str]) -> Plan:
        """The irrep after a number and a dot. Outside a sum, 8·8 may have meant a product."""
        reader, number, start = self.reader, self.reader.integer(dot[1]), self.reader.start
        is_label = reader.sees(notation.LABEL)
        is_parton = not is_label and reader.sees(f"(?!{notation.ADJOINT}){notation.PARTONS}")
        if reader.sees(notation.SYMMETRY) or not (plan := self.single(number)):
            advice = f"For a sum or a power, multiply by singlets, as in {number}·1 x (1 + 8)."
            reader.fail(f"Expected one irrep after the dot. {advice}")
        in_sum = reader.sees("[+⊕]") or reader.text[: dot.start()].rstrip().endswith(("+", "⊕"))
        irrep = reader.text[start : reader.place]
        if not is_label and (power := reader.sees(r"(?:\^|\*\*) ?\d+")):
            base = f"{number}·{irrep}"
            reader.note_once("power", f"{base}{power[0]} is read as ({base}){power[0]}.")
        if not in_sum and not is_label and (is_parton or self.is_name(number)):
            meant = f"{irrep}^{number}" if is_parton else f"{number} x {irrep}"
            reading = f"{number}·{irrep} is read as {number} copies of {irrep} in a sum."
            reader.note_once("dot", f"{reading} A product is written {meant}.")
        return plan

    def is_name(self, number: int) -> bool:
        """Whether an irrep other than the singlet has this name."""
        return notation.is_name(number, self.nc)

    def argument(self) -> Plan:
        """What a symmetrized power acts on. S2(8) holds a name, and S2(1,1) a Dynkin label."""
        return self.bracket() if self.reader.sees(r"\( ?\d+ ?\)") else self.factor()

    def single(self, copies: int | None) -> Plan | None:
        """The irrep that stands next, if any. `copies` is the number before its dot."""
        if copies is not None and not self.reader.sees(r"\("):
            return self.multiplet(notation.expect_pair(self.reader, self.nc), copies)
        misreadings.doubt_copies(self.reader, self.is_name)
        pair = notation.read_multiplet(self.reader, self.nc, signs=" ")
        return pair and self.multiplet(pair, 1 if copies is None else copies)

    def multiplet(self, pair: Pair, copies: int = 1) -> Plan:
        return Single(pair, copies)

    def bracket(self) -> Plan:
        inside: Plan = Single(pairs.SINGLET, 0)
        if not self.reader.take(notation.EMPTY):
            self.reader.expect(r"\(", "a factor, such as g, 10bar, c21c111, (2,1), [4,2] or S2(8)")
            with self.reader.bracket():
                inside = self.sum(bracketed=True)
        return Conjugate(inside) if self.reader.take(notation.BAR) else inside
