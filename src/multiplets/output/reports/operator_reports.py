"""The matrices of a basis, with their titles and labels."""

import re
from dataclasses import replace
from functools import partial

from multiplets.color.expressions.statements import one_line
from multiplets.color_bases.basis_vectors import calculator_of
from multiplets.color_bases.families import group_of
from multiplets.color_bases.multiplet_basis import AnyBasis, results_of
from multiplets.output.labelled_matrix import LabelledMatrix, Values
from multiplets.output.report import header, setting, tree_key
from multiplets.output.reports.label_reports import caption, vector_label
from multiplets.output.reports.readings import subject

_TITLE = 120
"""The most characters of an expression that a title shows."""
_DIVISOR = r"/ ?(?:\w+|\([^()]*\))(?:\^\d+)? ?"


def marked(expression: str) -> str:
    """A color expression for a caption. One in another tool's signs stays as it was typed."""
    if not re.fullmatch(r"[-+*/^(),.·⋅= \w]+", expression):
        return expression
    expression = re.sub(r"(?<=[\w)])(?<![\d.][eE]) ?([-+]) ?", r" \1 ", expression)
    times = rf"({_DIVISOR}\*)| ?(?<!\*)\*(?!\*| ?[-\d]) ?"  # a space would mislead in 1/2 t and 2 3
    return f"``{re.sub(times, lambda found: found[1] or ' ', expression)}``"


def in_basis(
    kind: str,
    what: str,
    values: Values,
    source: AnyBasis,
    target: AnyBasis | None = None,
    **facts: object,
) -> LabelledMatrix:
    """A matrix from one basis to another, or to itself. `kind` and `facts` are for JSON."""
    group, columns = group_of(source), partial(vector_label, source)
    head = header(kind, group) | {"process": str(source.process)} | tree_key(source.couple)
    return LabelledMatrix(
        f"{what} in {subject(source.process, [source.nc], source.couple)} at {setting(group)}",
        values,
        columns if target is None else partial(vector_label, target),
        columns,
        head | facts | {"exact": source.exact, "c_even": source.c_even},
        caption(source),
        group,
    )


def correlator(source: AnyBasis, i: int, j: int) -> LabelledMatrix:
    values = results_of(source).sparse(calculator_of(source).correlator(i, j))
    return in_basis("correlator", marked(f"T{i}.T{j}"), values, source, legs=[i, j])


def swap(source: AnyBasis, i: int, j: int) -> LabelledMatrix:
    values = results_of(source).sparse(calculator_of(source).swap(i, j))
    return in_basis("swap", f"Swap of legs {i} and {j}", values, source, legs=[i, j])


def emission(source: AnyBasis, i: int) -> LabelledMatrix:
    target = source.with_gluon()
    values = results_of(source).sparse(calculator_of(source).emission(i, calculator_of(target)))
    matrix = in_basis("emission", f"Emission from leg {i}", values, source, target, legs=[i])
    return replace(matrix, notes=caption(target))


def in_charges(
    source: AnyBasis, expression: str, syntax: str | None, symbols: str | None = None
) -> LabelledMatrix:
    """A color expression in the charges of the legs."""
    results = results_of(source)
    parts = results.operator(expression, syntax, symbols)
    values = results.sparse(parts[1]) if list(parts) == [1] else results.weighted(parts)
    typed = one_line(expression, syntax)
    shown = typed if len(typed) <= _TITLE else re.sub(r"[\w. ]*$", " ...", typed[:_TITLE], count=1)
    return in_basis("operator", marked(shown), values, source, legs=[], expression=typed)


def transform(source: AnyBasis, target: AnyBasis) -> LabelledMatrix:
    """From the basis of a process as it is written to that of another tree."""
    values = results_of(source).sparse(calculator_of(source).transform(calculator_of(target)))
    what = f"Transformation to `{target.couple}`"
    matrix = in_basis("transform", what, values, source, target, legs=[], couple=target.couple)
    sides = (
        f"Columns are the vectors of the process as written, and rows those of `{target.couple}`."
    )
    return replace(matrix, notes=[sides, *caption(target)])
