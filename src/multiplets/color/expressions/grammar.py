"""From text to a tree: sums, products, powers and brackets, which all the tools share.

FeynCalc's SUNT[a] is a matrix with no quark indices. It gets them from its place in a product.
Likewise a charge T1 with no index gets one from the dot or the square that it stands in.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from copy import deepcopy
from fractions import Fraction
from itertools import count, islice
from typing import TYPE_CHECKING

from multiplets.base import limits
from multiplets.base.errors import MultipletsError
from multiplets.base.exact_numbers import ONE, ColorGroup, I, Scalar
from multiplets.base.notes import note
from multiplets.base.text import Reader
from multiplets.color.expressions import declared_symbols, evaluation, hints
from multiplets.color.expressions.dialects import (
    FEYNCALC,
    FORM,
    INDEX,
    LETTERS,
    NAME,
    OURS,
    Spelling,
    Syntax,
)
from multiplets.color.expressions.index_kinds import OPEN_DELTAS
from multiplets.color.expressions.tree import (
    Node,
    ObjectNode,
    PowerNode,
    ProductNode,
    SumNode,
    SymbolNode,
    objects_in_text,
)
from multiplets.color.traces.indices import Index

if TYPE_CHECKING:
    import sympy

_LEG, _DOT = r"T_?(\d{1,5})\b", "[.·⋅]"
_CORRELATOR = rf"{_LEG} ?{_DOT} ?{_LEG}"
_NO_INDEX: tuple[Index, ...] = ("",)
_NUMBER = r"(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([-+]?\d{1,3})\b)?"
_CONSTANT = re.compile(hints.CONSTANT + "$")
_HALF = Scalar.of(Fraction(1, 2))
_MOST_DELTAS = 100
_CHARGE = Spelling("charge", "T(#)")
_PROJECTOR = Spelling("projector", "P(@)")
_SIMPLIFIERS = r"(?-i:(?:SUNF?|C|Full)?Simplify|SUNFDeltaContract|FC[IE]|Expand|Factor|Together)"
"""Mathematica's functions that change no value."""


class Grammar:
    """A recursive descent: each of `sum`, `product`, `tower`, `dot` and `atom` reads by the next.

    `symbols` are those of an operator. They are None for any other expression, which can have none.
    """

    def __init__(
        self,
        reader: Reader,
        syntax: Syntax,
        group: ColorGroup,
        symbols: Mapping[str, sympy.Expr] | None = None,
    ) -> None:
        self.symbols = symbols
        self.reader, self.syntax, self.constants = reader, syntax, evaluation.constants(group)
        self.operators = "[*/·⋅.]" if syntax is FEYNCALC else "[*/·⋅]"
        self.fresh = (f"x'{k}" for k in count(1))  # names that no text can hold
        self.depth = 0
        self.divisors: list[str] = []
        """Each product such as 1/2 Nc, from its slash on."""
        self.before_brackets: dict[int, str] = {}
        """Each symbol that looks like a function, as L in L(s/t), by the place of its bracket."""

    def whole(self) -> Node:
        tree = self.sum()
        while self.reader.take(rf"// ?{_SIMPLIFIERS}\b"):
            pass
        self.reader.finish("an operator, such as * or +")
        if charges := self.bare_charges(tree):
            self.reader.fail(hints.CHARGES, charges[0].place)
        if self.syntax is FEYNCALC and _is_matrix(tree):
            used = {index for factor in objects_in_text(tree) for index in factor.indices}
            pairs = ((f"i{k or ''}", f"j{k or ''}") for k in count())
            row, column = next(pair for pair in pairs if used.isdisjoint(pair))
            tree = self.element(tree, row, column, 0)
            note(f"SUNT gets the row {row} and the column {column}. SUNTF[{{a}},i,j] names them.")
        return tree

    def sum(self) -> Node:
        places, terms = [self.reader.start], [self.product()]
        while self.reader.sees("[+-]"):
            place, term = self.reader.start, self.product()
            if not term.factors and not terms[-1].factors:
                terms[-1] = ProductNode(evaluation.checked(terms[-1].number + term.number), ())
            else:
                terms.append(term)
                places.append(place)
        if len(terms) > 1:
            return SumNode(tuple(terms), tuple(places))
        return terms[0] if terms[0].factors else terms[0].number

    def product(self) -> ProductNode:
        factors: list[Node] = []
        number, places = ONE, []
        operator, divisor = "*", None
        while operator:
            place = self.reader.start
            if self.signs() < 0:
                number = -number
            factor = self.tower()
            if operator == " " and divisor is not None and _is_number(factor):
                self.after_divisor(divisor, place, factor)
            if place in self.before_brackets and _is_number(factor):
                hints.note_product(self.before_brackets[place])
            if self.bare_charges(factor) and any(map(self.bare_charges, factors)):
                self.reader.fail(hints.CHARGES, place)
            divisor = place if operator == "/" else None
            if operator == "/":
                factor = self.power(factor, -ONE, place)
            if isinstance(factor, Scalar):
                number = evaluation.checked(number * factor)
            else:
                factors.append(factor)
                places.append(place)
            operator = self.operator()
        return ProductNode(number, tuple(factors), tuple(places))

    def operator(self) -> str:
        """What joins the next factor: a space, if it just follows. Empty if there is none."""
        reader = self.reader
        if sign := reader.take(f"(?!//){self.operators}"):
            return sign[0]
        if not reader.sees(rf"[\w{LETTERS}(]"):
            return ""
        # 1 000 is no product, but MadGraph's 1/2 1/Nc is.
        if reader.text[reader.place - 1] in "0123456789." and reader.sees(r"(?!1/)\d"):
            reader.fail("Expected an operator between two numbers.")
        return " "

    def after_divisor(self, divisor: int, place: int, factor: Node) -> None:
        """Remember a product like 1/2 Nc, which a person may mean as 1/(2 Nc). Tools never do."""
        printed = self.syntax is not OURS
        if not printed and factor != I and not self.reader.text.startswith(("1/", "Nc^"), place):
            self.divisors.append(self.reader.text[divisor : self.reader.place])

    def signs(self) -> int:
        """Read any signs, and give their product."""
        signs = self.reader.take("[-+ ]+")
        return (-1) ** signs[0].count("-") if signs else 1

    def tower(self) -> Node:
        """An atom with any powers, which bind from the right: a^b^c is a^(b^c)."""
        tower = [(1, self.reader.start, self.dot())]
        while self.reader.take(r"\*\*|\^"):
            limits.NESTING.check(len(tower), "This tower of powers")
            tower.append((self.signs(), self.reader.start, self.atom()))
        value: Node | None = None
        for sign, place, base in reversed(tower):
            value = base if value is None else self.power(base, value, place)
            if sign < 0:
                value = (
                    -value if isinstance(value, Scalar) else ProductNode(-ONE, (value,), (place,))
                )
        assert value is not None
        return value

    def power(self, base: Node, exponent: Node, place: int) -> Node:
        if isinstance(base, Scalar) and isinstance(exponent, Scalar):
            with self.reader.pointing(place):
                return evaluation.power(base, exponent)
        if self.bare_charges(base):
            times = exponent.integer() if isinstance(exponent, Scalar) else None
            if not times or times % 2:
                self.reader.fail(hints.CHARGES, place)
            self.join(base)
            return PowerNode(PowerNode(base, 2 * ONE, place), ONE * (times // 2), place)
        if exponent == 2 and _is_made_of_deltas(base):
            # The second copy may have to run the other way, as in SDF[i,j]^2.
            return _product(place, _product(place, base), _product(place, deepcopy(base)))
        return PowerNode(base, exponent, place)

    def dot(self) -> Node:
        """An atom, or the scalar product of two sums of charges, such as (T1 + T2).T3."""
        place, left = self.reader.start, self.atom()
        if not self.bare_charges(left) or not self.reader.take(_DOT):
            return left
        if not self.bare_charges(right := self.atom()):
            self.reader.fail(hints.CHARGES, place)
        self.join(both := _product(place, left, right))
        return both

    def bare_charges(self, node: Node) -> list[ObjectNode]:
        """The charges that have no index yet. Only an operator has any."""
        leaves = () if self.symbols is None else objects_in_text(node)
        return [leaf for leaf in leaves if leaf.indices == _NO_INDEX]

    def join(self, node: Node) -> None:
        """Give the bare charges one gluon."""
        gluon = next(self.fresh)
        for charge in self.bare_charges(node):
            charge.indices = (gluon,)

    def bracket(self, opening: str, arguments: int = 1) -> list[Node]:
        """The arguments in a bracket that has just opened. Mathematica's options are skipped."""
        self.depth += 1
        limits.NESTING.check(self.depth, "This text", "Use fewer brackets.")
        inside = [self.sum()]
        while len(inside) < arguments:
            self.reader.expect(",", "a comma")
            inside.append(self.sum())
        closing = r"\)" if opening == "(" else r"(?: ?, ?\w+ ?-> ?(?:\w+|\{[\w, ]*\}))* ?\]"
        self.reader.expect(closing, "a closing bracket")
        self.depth -= 1
        return inside

    def atom(self) -> Node:
        reader, place = self.reader, self.reader.start
        if legs := reader.take(_CORRELATOR):
            gluon = (next(self.fresh),)
            return _product(place, *(ObjectNode(f"T{int(k)}", gluon, place) for k in legs.groups()))
        if word := reader.take(NAME):
            return self.named(word[0], place)
        if reader.take(r"\("):
            return self.bracket("(")[0]
        number = reader.take(_NUMBER) or reader.fail(hints.no_factor(reader, self.syntax))
        whole, decimals, exponent = number.groups("")
        scale = Fraction(10) ** (int(exponent or 0) - len(decimals))
        return Scalar.of(reader.integer(whole + decimals) * scale)

    def named(self, word: str, place: int) -> Node:
        """What a word starts: a symbol, color object, charge, projector, function or constant."""
        reader, key = self.reader, self.syntax.key(word)
        if self.symbols is not None and (value := self.in_operator(word, place)) is not None:
            return value
        spellings = self.syntax.heads.get(key, [])
        for spelling in spellings:
            if (indices := self.indices(spelling)) is not None:
                return self.color_object(spelling.name, indices, place)
        if re.fullmatch(r"[Tt]\d{1,5}", word) and (indices := self.indices(_CHARGE)):
            return ObjectNode(f"T{int(word[1:])}", indices, place)
        if word in ("P", "Q") and (label := reader.take(r"\[([^][]*)\]")):
            if (indices := self.indices(_PROJECTOR)) is None:
                reader.fail(f"Expected the projector's indices, as in {word}[...](a,b,c,d).")
            return ObjectNode(f"{word}[{label[1].strip()}]", indices, place)
        if (value := self.function(word, place)) is not None:
            return value
        # TR (Nc - 1) is a product, and Tr(a b) a mistake.
        is_trace = spellings and reader.sees(r"\(" if word != "TR" else rf"\((?: ?{INDEX},)")
        has_bracket = bool(reader.sees(r"[(\[]"))
        may_be_symbol = self.symbols is not None and not has_bracket
        if spellings and (is_trace or (key not in self.syntax.names and not may_be_symbol)):
            hints.misspelled(reader, place, word, spellings)
        if key not in self.syntax.names:
            reader.fail(hints.unknown_name(word, self.syntax, self.symbols, has_bracket), place)
        return self.constants[self.syntax.names[key]]

    def in_operator(self, word: str, place: int) -> Node | None:
        """What only an operator has: a function such as log, a symbol, π, or a bare charge."""
        reader, symbols = self.reader, self.symbols or {}
        if word.lower() in declared_symbols.FUNCTIONS and (opening := reader.take(r"[(\[]")):
            [argument] = self.bracket(opening[0])
            with reader.pointing(place):
                return SymbolNode.of(declared_symbols.applied(word.lower(), argument), place)
        if reader.sees(r"\[") or (word == "T" and reader.sees(rf"\( ?{INDEX} ?[,)]")):
            return None
        if word in symbols:
            if reader.text.startswith("(", reader.place):
                self.before_brackets[reader.place] = word
            return SymbolNode.of(symbols[word], place)
        if word in ("pi", "Pi", "π", "iπ"):
            return ProductNode(I if word == "iπ" else ONE, (declared_symbols.pi(place),), (place,))
        if (leg := re.fullmatch(_LEG, word)) and not reader.sees(r"\("):
            return ObjectNode(f"T{int(leg[1])}", _NO_INDEX, place)
        return None

    def indices(self, spelling: Spelling) -> tuple[Index, ...] | None:
        """The indices that follow a name, if they are spelled so."""
        match = spelling.pattern.match(self.reader.text, self.reader.place)
        if not match:
            return None
        words = spelling.indices(match)
        if self.syntax.any_case and any(map(_CONSTANT.match, words)):
            return None
        self.reader.place = match.end()
        return tuple(self.reader.integer(w) if w[0] in "-0123456789" else w for w in words)

    def color_object(self, name: str, indices: tuple[Index, ...], place: int) -> Node:
        if name == "ff":
            inner = next(self.fresh)
            halves = (*indices[:2], inner), (inner, *indices[2:])
            return _product(place, *(ObjectNode("f", half, place) for half in halves))
        return ONE if name == "1" else ObjectNode(name, indices, place)

    def function(self, word: str, place: int) -> Node | None:
        """A function of whole expressions, if the word names one."""
        reader = self.reader
        if word.lower() in ("sqrt", "sqrt_") and (opening := reader.take(r"[(\[]")):
            return self.power(self.bracket(opening[0])[0], _HALF, place)
        if self.syntax is FORM and word == "rat" and reader.take(r"\("):
            top, bottom = self.bracket("(", 2)
            parts = [top, self.power(bottom, -ONE, place)]
            if isinstance(top, Scalar) and isinstance(parts[1], Scalar):
                return evaluation.checked(top * parts[1])
            return _product(place, *parts)
        if self.syntax is FEYNCALC and word == "SUNTrace" and reader.take(r"\["):
            end = next(self.fresh)
            return self.element(self.bracket("[")[0], end, end, place)
        if re.fullmatch(_SIMPLIFIERS, word) and reader.take(r"\["):
            return self.bracket("[")[0]
        return None

    def element(self, matrix: Node, row: Index, column: Index, place: int) -> Node:
        with self.reader.pointing(place):
            return _element(matrix, row, column, place, self.fresh)


def _is_number(node: Node) -> bool:
    """Whether it is a plain number, or made of symbols alone."""
    return all(isinstance(leaf, SymbolNode) for leaf in objects_in_text(node))


def _is_made_of_deltas(node: Node) -> bool:
    """The bound on their number keeps squares of squares from doubling without end."""
    found = list(islice(objects_in_text(node), _MOST_DELTAS + 1))
    return len(found) <= _MOST_DELTAS and all(factor.name in OPEN_DELTAS for factor in found)


def _product(place: int, *factors: Node) -> ProductNode:
    return ProductNode(ONE, factors, (place,) * len(factors))


def _is_matrix(node: Node) -> bool:
    return any(factor.name == "matrix" for factor in objects_in_text(node))


def _element(node: Node, row: Index, column: Index, place: int, fresh: Iterator[Index]) -> Node:
    """The element of a matrix. What is no matrix stands for its multiple of the unit matrix."""

    def of_product(term: ProductNode) -> ProductNode:
        factors = list(term.factors)
        matrices = [k for k, factor in enumerate(factors) if _is_matrix(factor)]
        if not matrices:
            return _product(place, term, ObjectNode("T", (row, column), place))
        ends = [row, *(next(fresh) for _ in matrices[1:]), column]
        for k, left, right in zip(matrices, ends, ends[1:]):
            factors[k] = _element(factors[k], left, right, term.places[k], fresh)
        return term._replace(factors=tuple(factors))

    if not _is_matrix(node):
        return of_product(_product(place, node))
    match node:
        case ObjectNode(_, gluons, start):
            return ObjectNode("T", (*gluons, row, column), start)
        case SumNode(terms, places):
            return SumNode(tuple(map(of_product, terms)), places)
        case ProductNode():
            return of_product(node)
    raise MultipletsError("SUNT is a matrix, and has no power here. Write SUNT[a].SUNT[a].")
