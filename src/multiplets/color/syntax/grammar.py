"""From text to a tree: sums, products, powers and brackets, which all the tools share."""

from fractions import Fraction
from typing import NoReturn

from multiplets.base import limits
from multiplets.base.scalar import ONE, Group, I, Scalar
from multiplets.base.text import Reader
from multiplets.color.structures import Index
from multiplets.color.syntax import numbers
from multiplets.color.syntax.spelling import INDEX, Syntax
from multiplets.color.syntax.tree import Factor, Node, Power, Product, Sum

_NAME = r"[a-z_][a-z0-9_]*"
_HALF = Scalar.of(Fraction(1, 2))


class Grammar:
    def __init__(self, reader: Reader, syntax: Syntax, group: Group) -> None:
        self.reader, self.syntax = reader, syntax
        nc, tr = group.Nc, group.TR
        self.constants = {"i": I, "nc": nc, "tr": tr, "ca": 2 * tr * nc, "cf": tr * (nc - 1 / nc)}

    def whole(self) -> Node:
        tree = self.sum()
        self.reader.finish("an operator, such as * or +")
        return tree

    def sum(self) -> Node:
        places, terms = [self.reader.start], [self.product()]
        while self.reader.sees("[+-]"):
            place, term = self.reader.start, self.product()
            if isinstance(term, Scalar) and isinstance(terms[-1], Scalar):
                terms[-1] = numbers.checked(terms[-1] + term)
            else:
                terms.append(term)
                places.append(place)
        return terms[0] if len(terms) == 1 else Sum(terms, places)

    def product(self) -> Node:
        product, operator = Product(ONE, [], []), "*"
        while operator:
            place = self.reader.start
            factor = self.signed(product)
            if operator == "/":
                factor = self.power(factor, -ONE, place)
            if isinstance(factor, Scalar):
                product.number = numbers.checked(product.number * factor)
            else:
                product.factors.append(factor)
                product.places.append(place)
            operator = sign[0] if (sign := self.reader.take("[*/·⋅]")) else ""
        return product if product.factors else product.number

    def signs(self) -> int:
        signs = self.reader.take("[-+ ]+")
        return (-1) ** signs[0].count("-") if signs else 1

    def signed(self, product: Product) -> Node:
        """Signs, which go to the product, then a tower of powers, which binds from the right."""
        if self.signs() < 0:
            product.number = -product.number
        tower = [(1, self.reader.start, self.atom())]
        while self.reader.take(r"\*\*|\^"):
            limits.NESTING.check(len(tower), "This tower of powers")
            tower.append((self.signs(), self.reader.start, self.atom()))
        value: Node | None = None
        for sign, place, base in reversed(tower):
            value = base if value is None else self.power(base, value, place)
            if sign < 0:
                value = -value if isinstance(value, Scalar) else Product(-ONE, [value], [place])
        assert value is not None
        return value

    def power(self, base: Node, exponent: Node, place: int) -> Node:
        if isinstance(base, Scalar) and isinstance(exponent, Scalar):
            with self.reader.pointing(place):
                return numbers.power(base, exponent)
        return Power(base, exponent, place)

    def atom(self) -> Node:
        reader = self.reader
        place = reader.start
        if reader.take(r"\("):
            with reader.bracket():
                return self.sum()
        if number := reader.take(r"(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([-+]?\d{1,3})\b)?"):
            whole, decimals, exponent = number.groups("")
            scale = Fraction(10) ** (int(exponent or 0) - len(decimals))
            return Scalar.of(reader.integer(whole + decimals) * scale)
        if charge := reader.take(rf"t(\d{{1,5}}) ?\( ?({INDEX}) ?\)"):
            return Factor(f"T{int(charge[1])}", (self.index(charge[2]),), place)
        word = reader.sees(_NAME) or reader.fail(
            "Expected a number, Nc, TR, or a tensor such as Tr(a,b)."
        )
        key = word[0].lower()
        spellings = [s for s in self.syntax.spellings if s.head.lower() == key]
        if spellings and reader.sees(rf"{_NAME} ?\("):
            for spelling in spellings:
                if not reader.sees(r"\w+ ?\((?:[^()]*,)? ?(?-i:N[Cc]|nc|TR|C[AF])\b") and (
                    match := reader.take(spelling.pattern)
                ):
                    indices = tuple(map(self.index, spelling.indices(match)))
                    return Factor(spelling.name, indices, place)
            self.misspelled(word[0], spellings[0].template)
        reader.take(_NAME)
        if key == "sqrt" and reader.sees(r"\("):
            return self.power(self.atom(), _HALF, place)
        if key not in self.constants:
            reader.fail(
                f"Unknown name {word[0][:20]!r}. Known are Tr(), T(), f(), d(), delta(), sqrt(), "
                "I, Nc, TR, CF and CA.",
                place,
            )
        return self.constants[key]

    def index(self, word: str) -> Index:
        return self.reader.integer(word) if word[0] in "-0123456789" else word

    def misspelled(self, name: str, template: str) -> NoReturn:
        reader, place = self.reader, self.reader.start
        reader.take(rf"{_NAME} ?\(")
        while not reader.take(r"\)"):
            if reader.sees(r"(?-i:N[Cc]|nc|TR|C[AF])\b"):
                reader.fail("A constant cannot be an index. A product needs its *.")
            reader.expect(INDEX, "an index: a name or an integer")
            reader.expect(r",(?! ?\))|(?=\))", "a comma or a closing bracket")
        least = "at least " if "@" in template else ""
        reader.fail(f"{name} takes {least}{template.count('#')} indices.", place)
