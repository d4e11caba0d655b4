"""Tensors as readable text and as LaTeX: in traces, or in one of the styles fd and nested."""

import re
from collections.abc import Sequence
from textwrap import TextWrapper

from more_itertools import chunked, flatten

from multiplets.base.arrays import distinct
from multiplets.base.errors import MultipletsError
from multiplets.base.formula import LATEX, PYTHON, Style, signed, signed_sum
from multiplets.base.scalar import ONE, Scalar
from multiplets.color.expressions.fd import in_fd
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
from multiplets.output.cells import casimirs_of, spelling
from multiplets.output.tex import LINE, math_width
from multiplets.output.typeset import TEXT, index_names, typeset
from multiplets.projection.projectors import Projector
from multiplets.projection.recipe import nested_formula, recipe

STYLES = ("fd", "nested")

Members = list[tuple[bool, Structure]]

_COLUMNS, _TERM, _GOING_ON = 96, "  ", "      "
_WRAPPER = TextWrapper(_COLUMNS, _TERM, _GOING_ON, break_long_words=False, break_on_hyphens=False)
_EQUALS_WIDTH = 15.0
_ROWS_AN_ENVIRONMENT = 300


def text(tensor: Tensor, *, style: str | None = None, casimirs: bool = False) -> str:
    """A formula with one coefficient to a row. It reads back as a color expression."""
    if not style and not casimirs:
        return _text_in_traces(tensor)
    spelled = _spelled(_written(tensor, style, casimirs), _values(PYTHON, tensor, casimirs))
    if len(whole := signed_sum(spelled)) <= _COLUMNS:
        return whole + "\n"
    starts = [spelled[0], *(_TERM + signed(later) for later in spelled[1:])]
    return "".join(map(_wrapped, starts))


def expression(tensor: Tensor, *, style: str | None = None, casimirs: bool = False) -> str:
    """The formula on one line, as JSON holds it."""
    return signed_sum(
        _spelled(_written(tensor, style, casimirs), _values(PYTHON, tensor, casimirs))
    )


def terms(tensor: Tensor, style: str | None = None) -> list[tuple[str, Scalar]]:
    """Each structure with its coefficient, as a table holds them."""
    if not style:
        return [(structures.text(s), value) for s, value in value_of(tensor).coefficients()]
    found = []
    for value, product, _ in _written(tensor, style, casimirs=False).terms:
        lone = product[0] if len(product) == 1 else None
        inside = lone.terms if isinstance(lone, SumNode) else [ProductNode(ONE, product)]
        found += [(_product(own, PYTHON) or "1", value * sign) for sign, own, _ in inside]
    return found


def latex_rows(
    tensor: Tensor, *, style: str | None = None, casimirs: bool = False, room: float = LINE
) -> list[str]:
    """The rows of a formula, none wider than `room` points at a size of 11."""
    formula = _written(tensor, style, casimirs)
    return typeset(formula, value_of(tensor).legs, _values(LATEX, tensor, casimirs), room)


def latex(
    tensor: Tensor, name: str = "", *, style: str | None = None, casimirs: bool = False
) -> str:
    """An `align*` of amsmath. Long formulas are cut into several, to spare TeX's memory."""
    if name and style == "nested":  # like the projectors on the right, it shows its indices
        name += "_{" + r"\,".join(index_names(SumNode(()), value_of(tensor).legs).values()) + "}"
    room = LINE - _EQUALS_WIDTH - math_width(name) if name else LINE
    if room < LINE / 2:  # a long name takes a row of its own
        first, *others = latex_rows(
            tensor, style=style, casimirs=casimirs, room=LINE - _EQUALS_WIDTH
        )
        rows = [f"& {row}" for row in (name, f"= {first}", *others)]
    else:
        rows = [f"& {row}" for row in latex_rows(tensor, style=style, casimirs=casimirs, room=room)]
        rows[0] = f"{name} ={{}}{rows[0]}" if name else rows[0]
    pages = (" \\\\\n".join(page) for page in chunked(rows, _ROWS_AN_ENVIRONMENT))
    return "".join(f"\\begin{{align*}}\n{page}\n\\end{{align*}}\n" for page in pages)


def grouped(tensor: Tensor, part: TraceTerms) -> dict[Scalar, Members]:
    """The structures by coefficient, each with whether it has minus that. The first has not."""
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
    return spelling(language, casimirs_of(value_of(tensor).group, casimirs))


def _written(tensor: Tensor, style: str | None, casimirs: bool) -> SumNode:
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
            # What longer formulas build on is itself written in delta, f and d.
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


def _wrapped(row: str) -> str:
    first, *rest = TEXT.rows([row], _COLUMNS)
    return "\n".join([first, *(_GOING_ON + part.strip() for part in rest)]) + "\n"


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
