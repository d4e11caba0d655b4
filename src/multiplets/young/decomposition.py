"""Reading and evaluating products of multiplets, such as `27 g^2` or `S2(8) x (1 + 8)`."""

from dataclasses import dataclass

from multiplets.base import limits
from multiplets.base.text import Reader
from multiplets.young import notation, pairs
from multiplets.young.diagram import YoungDiagram
from multiplets.young.multiplet import DirectSum
from multiplets.young.plans import Conjugate, Plan, ProductPlan, Single, SumPlan, Symmetrized

_END = r"[+⊕)]|$"


def decompose(factors: str, nc: int | None = None) -> DirectSum:
    """The multiplets in a product, with their multiplicities.

    >>> print(decompose("q qbar"))
    c0c0 + c1c1
    >>> decompose("10 8")["10"], decompose("10 8", nc=3)["10"]
    (2, 1)
    """
    plan, nc = parse_product(factors, nc)
    return plan(nc, factors)


def parse_product(text: str, nc: int | None) -> tuple[Plan, int | None]:
    """The product, and its Nc, which a Dynkin label may fix."""
    reader = Reader(text)
    nc = notation.implied_nc(reader.text, nc)
    plan = _Parser(reader, nc).sum(bracketed=False)
    reader.finish("another factor")
    return plan, nc


def read_symmetrized(reader: Reader, nc: int | None) -> Plan | None:
    """The symmetrized power that stands next, if any: S4(g), A3(q), Sym^2(8) or S[2,1](g)."""
    return _Parser(reader, nc).factor() if reader.sees(notation.SYMMETRY) else None


@dataclass
class _Parser:
    reader: Reader
    nc: int | None

    def sum(self, bracketed: bool) -> Plan:
        terms = [self.product()]
        while sign := self.reader.take("[+⊕]"):
            parton_follows = self.reader.sees(rf"\d*{notation.PARTONS}(?!\d)")
            if sign[0] == "+" and parton_follows and not bracketed:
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
        is_name = reader.sees(rf"{notation.LABEL}|\d+b(?:ar)?(?![a-wyz~])|{notation.SYMMETRY}|s\(")
        if not is_name and (partons := notation.read_partons(reader, self.nc)):
            return [(Single(pair), repeats) for pair, repeats in partons]
        factor = self.factor()
        exponent = notation.read_exponent(reader)
        if reader.sees("[·⋅]"):
            reader.fail(
                "A dot is ambiguous. Write 2·c1c1 for copies of a label, 8 x 8 for a product."
            )
        return [(factor, 1 if exponent is None else exponent)]

    def factor(self) -> Plan:
        reader = self.reader
        start = reader.start
        if match := reader.take(notation.SYMMETRY):
            lengths = reader.integers(match[2] or match[3] or "")
            limits.BOXES.check(sum(lengths), "This symmetrized power")
            if min(lengths, default=0) < 0 or not pairs.falls(lengths):
                reader.fail("A symmetry is a diagram, whose rows may not grow.", start)
            shape = YoungDiagram(lengths)
            shape = shape.transpose() if match[0][0] not in "sS" else shape
            inside = self.bracket() if reader.sees(r"\( ?\d+ ?\)") else self.factor()
            return Symmetrized(inside, shape.rows)
        copies = reader.take(rf"(\d+) ?[·⋅](?= ?{notation.LABEL})")
        if multiplet := notation.read_multiplet(reader, self.nc, signs=" "):
            return Single(multiplet.pair, reader.integer(copies[1]) if copies else 1)
        return self.bracket()

    def bracket(self) -> Plan:
        self.reader.expect(r"\(", "a factor, such as g, 10bar, c21c111, (2,1), [4,2] or S2(8)")
        with self.reader.bracket():
            empty = self.reader.sees(r"\)")
            inside = Single(pairs.SINGLET, 0) if empty else self.sum(bracketed=True)
        return Conjugate(inside) if self.reader.take(notation.BAR) else inside
