"""`parse` reads and checks a color expression, which then gives its value or its networks."""

from __future__ import annotations

import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from typing import TYPE_CHECKING

from multiplets.base.errors import MultipletsError, ParseError
from multiplets.base.exact_numbers import ColorGroup
from multiplets.base.text import Reader
from multiplets.color.expressions import declared_symbols, dialects, hints, index_kinds
from multiplets.color.expressions.evaluation import Evaluator, Resolver, is_charge
from multiplets.color.expressions.grammar import Grammar
from multiplets.color.expressions.multiplying_out import Network, multiplied_out
from multiplets.color.expressions.statements import Dimensions, ExpressionFile, document
from multiplets.color.expressions.tree import Node, ObjectNode, objects_in_text
from multiplets.color.traces.indices import FreeIndices
from multiplets.color.traces.trace_sum import TraceSum

if TYPE_CHECKING:
    import sympy


@dataclass(frozen=True)
class Expression:
    """A text that has been read and checked, but not evaluated."""

    tree: Node
    evaluator: Evaluator
    legs: FreeIndices
    """The free legs, in written order."""

    @property
    def group(self) -> ColorGroup:
        """The group that was given, with the Nc or TR that the text fixes.

        An epsilon fixes Nc, some tools fix TR = 1/2, and the header of an export may fix both.
        """
        return self.evaluator.group

    def value(self) -> TraceSum:
        return self.evaluator.value(self.tree)

    def networks(self, charges: bool = False) -> list[Network]:
        """The text multiplied out into networks, less those with the factor 0.

        Color charges such as T1(a) are refused, unless `charges` allows them.

        >>> first, second = parse("(delta(j,i) + T(b,b,i,j))*T(a,j,k)", ColorGroup()).networks()
        >>> first.vertices[0], second.vertices[0].indices
        (ColorObject(name='T', indices=('i', 'j')), ('b#1', 'b#1', 'i', 'j'))
        """
        if not charges:
            for charge in filter(is_charge, objects_in_text(self.tree)):
                self.evaluator.value(charge)  # which refuses it
        return multiplied_out(self.tree, self.evaluator)


def parse(
    text: str,
    group: ColorGroup,
    legs: FreeIndices | None = None,
    syntax: str | None = None,
    resolver: Resolver | None = None,
    symbols: str | Iterable[str | sympy.Symbol] | None = None,
) -> Expression:
    """Read one expression. The legs of a process tell the kinds of its free deltas.

    Only an operator has `symbols`, and only its networks can hold them.
    """
    found = document(text, syntax)
    if len(found.statements) > 1:
        raise MultipletsError(
            f"This text holds {len(found.statements)} expressions, where one is expected. A "
            "semicolon ends one, and so does the end of a line that no operator joins to the next."
        )
    reader = Reader("".join(found.statements))
    group = _with_epsilons(reader, _stated_group(found, group))
    declared = None if symbols is None else declared_symbols.declared(symbols, found.syntax)
    grammar = Grammar(reader, found.syntax, group, declared)
    tree = grammar.whole()
    of_other_dimensions = _apply_dimensions(tree, found)
    if found.syntax.has_symbols and (found.header or legs):
        _name_legs(tree, found.legend)
    evaluator = Evaluator(group, resolver, reader)
    told = (*(legs or ()), *found.origin(0).legs)
    free = index_kinds.resolve(tree, reader, found.syntax, evaluator, told)
    hints.note_dimensions(of_other_dimensions)
    if grammar.divisors:
        hints.note_divisor(grammar.divisors[0])
    hints.check_components(tree, {leg.name for leg in free}, reader, found.syntax)
    return Expression(tree, evaluator, free)


def _stated_group(found: ExpressionFile, group: ColorGroup) -> ColorGroup:
    group, stated = found.syntax.within(group), found.group
    try:
        return group | stated
    except MultipletsError as error:
        raise MultipletsError(f"{error} The text starts with: {found.header}") from None


def _with_epsilons(reader: Reader, group: ColorGroup) -> ColorGroup:
    """An epsilon tensor has Nc indices, and so fixes Nc before any number is worked out."""
    cause = f"Nc = {group.nc}"
    for epsilon in re.finditer(r"(?i)(?<![a-z_])Epsilon(?:Bar)? ?\(([^()]*,[^()]*)\)", reader.text):
        count = epsilon[1].count(",") + 1
        if group.nc is None:
            group, cause = ColorGroup.of(count, group.tr), f"an earlier one has {count}"
        elif group.nc != count:
            reader.fail(
                f"An epsilon tensor has Nc indices. This one has {count}, but {cause}.",
                epsilon.start(),
            )
    return group


def _apply_dimensions(tree: Node, found: ExpressionFile) -> list[tuple[ObjectNode, str]]:
    """Make each d_ of FORM a quark delta, if an index of it has the dimension NR.

    Returns the deltas on indices whose dimension is neither NR nor NA, each with that dimension.
    """
    dimensions, unknown = Dimensions.of(found.declarations), []
    for factor in objects_in_text(tree) if found.declarations else ():
        if factor.name == "any delta":
            sizes = {dimensions.get(str(index)) for index in factor.indices}
            if "NR" in sizes:
                factor.name = "quark delta"
            else:
                unknown += [(factor, size) for size in sorted(sizes - {"NA", ""})]
    return unknown


def _name_legs(tree: Node, legend: str) -> None:
    """Turn symbols such as g1 back into the indices that they stand for."""
    used = {index for factor in objects_in_text(tree) for index in factor.indices}
    renamed = dialects.indices(used, legend)
    for factor in objects_in_text(tree):
        factor.indices = tuple(renamed.get(index, index) for index in factor.indices)


def evaluated(
    text: str,
    group: ColorGroup,
    legs: FreeIndices | None = None,
    syntax: str | None = None,
    resolver: Resolver | None = None,
) -> tuple[TraceSum, FreeIndices]:
    """The value of a text, and its free legs in written order."""
    try:
        expression = parse(text, group, legs, syntax, resolver)
        return expression.value(), expression.legs
    except ParseError:
        # A pole may cancel, as in (Nc^2 - 9)/(Nc - 3): only general Nc shows that.
        if group.nc and "/" in text:
            with suppress(MultipletsError):
                general = parse(text, ColorGroup(None, group.tr), legs, syntax, resolver)
                return general.value().at(general.group | group), general.legs
        raise
