"""Tensors as readable text and as LaTeX.

A tensor is written in one of three styles: in the trace basis (the default), in δ, f and d
("fd"), or as the paper's formula in simpler projectors ("nested"). In the trace basis, the common
factor stands in front, and structures with the same coefficient share a bracket.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from textwrap import TextWrapper

from more_itertools import flatten

from multiplets.base.arrays import distinct
from multiplets.base.errors import MultipletsError
from multiplets.base.exact_numbers import ONE, Scalar
from multiplets.base.formula import LATEX, PYTHON, Style, signed, signed_sum
from multiplets.color.expressions.fd_basis import in_fd
from multiplets.color.expressions.tree import (
    MINUS,
    Factors,
    ProductNode,
    SumNode,
    by_coefficient,
    times,
)
from multiplets.color.tensor import Tensor, value_of
from multiplets.color.traces import polynomials, structures
from multiplets.color.traces.structures import Structure
from multiplets.color.traces.terms import TraceTerms
from multiplets.color.traces.trace_sum import term
from multiplets.output import typeset
from multiplets.output.cells import casimirs_of, spelling
from multiplets.output.escaping import UserText
from multiplets.projection.projectors import Projector
from multiplets.projection.recipe import nested_formula, recipe

STYLES = ("fd", "nested")

Members = list[tuple[bool, Structure]]

_COLUMNS, _TERM, _GOING_ON = 96, "  ", "      "
_WRAPPER = TextWrapper(_COLUMNS, _TERM, _GOING_ON, break_long_words=False, break_on_hyphens=False)
_BREAKS = re.compile(r"(?P<sign> [+-] )|(?P<factor>(?<!\*)\*(?!\*)|/(?=\())|[()]")
"""The places where a row of text may break, and the brackets."""


def text(tensor: Tensor, *, style: str | None = None, casimirs: bool = False) -> str:
    """A formula with one coefficient to a row. It reads back as a color expression."""
    if not style and not casimirs:
        return _text_in_traces(tensor)
    spelled = _spelled(_formula(tensor, style, casimirs), _values(PYTHON, tensor, casimirs))
    if len(whole := signed_sum(spelled)) <= _COLUMNS:
        return whole + "\n"
    starts = [spelled[0], *(_TERM + signed(later) for later in spelled[1:])]
    return "".join(map(_wrapped, starts))


def expression(tensor: Tensor, *, style: str | None = None, casimirs: bool = False) -> str:
    """The formula on one line, as JSON holds it."""
    return signed_sum(
        _spelled(_formula(tensor, style, casimirs), _values(PYTHON, tensor, casimirs))
    )


def terms(tensor: Tensor, style: str | None = None) -> list[tuple[str, Scalar]]:
    """Each structure with its coefficient, as a table holds them. Users name its indices."""
    if not style:
        return [(UserText(structures.text(s)), x) for s, x in value_of(tensor).coefficients()]
    found: list[tuple[str, Scalar]] = []
    for value, product, _ in _formula(tensor, style, casimirs=False).terms:
        lone = product[0] if len(product) == 1 else None
        inside = lone.terms if isinstance(lone, SumNode) else [ProductNode(ONE, product)]
        found += [(UserText(_product(own, PYTHON) or "1"), value * sign) for sign, own, _ in inside]
    return found


def latex_rows(tensor: Tensor, *, style: str | None = None, casimirs: bool = False) -> list[str]:
    """The formula in rows, for MathJax and for the cells of a table."""
    formula = _formula(tensor, style, casimirs)
    return typeset.rows(formula, value_of(tensor).legs, _values(LATEX, tensor, casimirs))


def latex(
    tensor: Tensor, name: str = "", *, style: str | None = None, casimirs: bool = False
) -> str:
    """The paragraph `name = formula`, which TeX breaks into lines."""
    legs, formula = value_of(tensor).legs, _formula(tensor, style, casimirs)
    if name and style == "nested":  # like the projectors on the right, it shows its indices
        name += "_{" + r"\,".join(typeset.index_names(SumNode(()), legs).values()) + "}"
    return typeset.paragraph(formula, legs, _values(LATEX, tensor, casimirs), name)


def grouped(tensor: Tensor, part: TraceTerms) -> dict[Scalar, Members]:
    """The structures of a part, grouped by their coefficient up to its sign.

    Each comes with whether it has minus the group's coefficient, which the first never has.
    """
    values, which = distinct(part.values)
    scalars = [Scalar.of(polynomials.poly(column)) for column in values.T]
    groups: dict[Scalar, Members] = {}
    homes: dict[int, tuple[Members, bool]] = {}
    for k, lines in zip(which.tolist(), value_of(tensor).spelled(part.links)):
        if k not in homes:
            minus = -scalars[k] in groups
            homes[k] = groups.setdefault(-scalars[k] if minus else scalars[k], []), minus
        homes[k][0].append((homes[k][1], lines))
    return groups


def _values(language: Style, tensor: Tensor, casimirs: bool) -> Style:
    """How coefficients are written: in Nc and TR, or with `casimirs` in CA and CF."""
    return spelling(language, casimirs_of(value_of(tensor).group, casimirs))


def _formula(tensor: Tensor, style: str | None, casimirs: bool) -> SumNode:
    """The tree of the tensor in a style."""
    value = value_of(tensor)
    if style == "nested":
        return _nested(tensor)
    if style == "fd":
        return by_coefficient(in_fd(value))
    if style:
        raise MultipletsError(f"A tensor has no style {style!r}. Choose from {', '.join(STYLES)}.")
    if casimirs or not tensor.indices:  # no common factor, since it would cut CF in two
        return by_coefficient(ProductNode(v, lines) for lines, v in value.coefficients())
    return SumNode(tuple(flatten(_with_common_factor(tensor, part) for part in value.parts)))


def _nested(tensor: Tensor) -> SumNode:
    if isinstance(tensor, Projector):
        group = value_of(tensor).group
        formula = nested_formula(tensor.history, group)
        if tensor == recipe(tensor.history, group):
            # The projectors of two gluons, on which the others build, are given in delta, f and d.
            is_short = len(tensor.history.walk) <= 2
            return by_coefficient(in_fd(value_of(tensor))) if is_short else formula
    raise MultipletsError(
        "The nested style is for the projectors of one to three gluons, coupled in order. "
        "Leave the style out, or take the style fd."
    )


def _with_common_factor(tensor: Tensor, part: TraceTerms) -> Sequence[ProductNode]:
    inside: list[ProductNode] = []
    for value, members in grouped(tensor, part).items():
        own = [ProductNode(MINUS if minus else ONE, lines) for minus, lines in members]
        inside += times(value, own)
    return times(part.factor, inside)


def _spelled(formula: SumNode, values: Style) -> list[str]:
    """Each term as text."""
    return [term(value, _product(product, values), values) for value, product, _ in formula.terms]


def _product(product: Factors, values: Style) -> str:
    return "*".join(
        f"({signed_sum(_spelled(factor, values))})" if isinstance(factor, SumNode) else str(factor)
        for factor in product
    )


def _wrapped(text: str) -> str:
    """A term in rows that fit a terminal."""
    if len(text) <= _COLUMNS:
        return text + "\n"
    rows, used = [""], 0
    for part in _short_parts(text):
        if rows[-1] and used + len(part) > _COLUMNS:
            rows.append("")
            used = len(_GOING_ON)
        rows[-1] += part
        used += len(part)
    return "\n".join([rows[0], *(_GOING_ON + row.strip() for row in rows[1:])]) + "\n"


def _short_parts(text: str) -> Iterator[str]:
    """Cut inside the fewest brackets, and there at signs if there are any, until each part fits."""
    cuts: dict[tuple[int, bool], list[int]] = {}
    depth = 0
    for mark in _BREAKS.finditer(text) if len(text) > _COLUMNS - len(_GOING_ON) else ():
        depth += (mark[0] == "(") - (mark[0] == ")")
        if mark.lastgroup and mark.start():
            cuts.setdefault((depth, mark.lastgroup == "factor"), []).append(mark.start())
    if not cuts:
        yield text
        return
    for start, end in pairwise([0, *cuts[min(cuts)], len(text)]):
        yield from _short_parts(text[start:end])


def _signed_text(minus: bool, structure: Structure) -> str:
    return f"-{structures.text(structure)}" if minus else structures.text(structure)


def _text_in_traces(tensor: Tensor) -> str:
    """A common factor times brackets of structures."""
    if value_of(tensor).size < 4:
        return f"{tensor}\n"
    if not tensor.indices:
        return _wrapped(str(tensor))
    blocks = []
    for part in value_of(tensor).parts:
        rows = ""
        for value, members in grouped(tensor, part).items():
            inside = signed_sum(_signed_text(*member) for member in members)
            row = signed(term(value, inside if len(members) == 1 or value == 1 else f"({inside})"))
            # A row breaks before a sign, never after one.
            rows += _WRAPPER.fill(re.sub("([+-]) ", "\\1\0", row)).replace("\0", " ") + "\n"
        blocks.append(term(part.factor, f"(\n{rows})"))
    return signed_sum(blocks) + "\n"
