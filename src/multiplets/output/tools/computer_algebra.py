"""Exports to computer algebra: FORM, and ColorMath and FeynCalc in Mathematica."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial

from multiplets.base.exact_numbers import ColorGroup, Scalar, coefficients
from multiplets.base.formula import polynomial, signed, signed_sum
from multiplets.color.expressions import dialects
from multiplets.color.expressions.dialects import Syntax
from multiplets.color.tensor import tensor_of
from multiplets.color.traces.indices import GLUON, FreeIndices
from multiplets.color.traces.structures import ColorObject
from multiplets.color.traces.trace_sum import TraceSum, term
from multiplets.output import tensor_formulas
from multiplets.output.tools.tool_file import (
    Export,
    TensorItem,
    check_lines_alone,
    header_line,
    value_for,
)


def _body(value: TraceSum, syntax: Syntax, times: Callable[[Scalar, str], str]) -> str:
    """Each common factor times its polynomials times their structures, one structure a row."""
    names = dialects.symbols(value.legs, syntax)

    def written(factor: ColorObject) -> str:
        return syntax.write(factor.name, [names[index] for index in factor.indices])

    blocks = []
    for part in value.parts:
        rows = []
        for coefficient, members in tensor_formulas.grouped(tensor_of(value), part).items():
            plus, minus = (
                signed(term(v, "@", syntax.style))[:-1] for v in (coefficient, -coefficient)
            )
            for negative, structure in members:
                product = "*".join(map(written, structure)) or "1"
                rows.append(f"  {minus if negative else plus}{product}\n")
        blocks.append(times(part.factor, f"(\n{''.join(rows)})"))
    return signed_sum(blocks)


def _legend(legs: FreeIndices, syntax: Syntax) -> Iterator[str]:
    if listed := dialects.legend(dialects.symbols(legs, syntax)):
        yield syntax.comment.format(dialects.LEGEND.format(listed)) + "\n"


def _form_times(value: Scalar, rest: str) -> str:
    """FORM divides by a polynomial only inside its PolyRatFun."""
    style = dialects.FORM.style
    [(unit, (top, bottom))] = value.terms.items()
    ratio = ",".join(polynomial(coefficients(poly), style) for poly in (top, bottom))
    return term(Scalar({unit: (bottom**0, bottom**0)}), f"rat({ratio})*{rest}", style)


def _form_item(named: TensorItem) -> str:
    label = named.label.replace(" ", "").replace("'", "p").replace(";", "|")
    name = f"[{named.symbol}({label})]" if named.symbol else "expression"
    value = value_for(named.tensor, dialects.FORM)
    return f"Local {name} = {_body(value, dialects.FORM, _form_times)};\n"


def _form_document(items: Iterable[str], legs: FreeIndices, group: ColorGroup) -> Iterator[str]:
    yield header_line(dialects.FORM, group)
    yield "* rat(a,b) is a/b. FORM leaves sqrt_ unevaluated.\n"
    yield from _legend(legs, dialects.FORM)
    yield "Symbols NR, NA, I2R;\nTensors T, cOlTr(cyclic);\nCFunction rat;\nPolyRatFun rat;\n"
    names = dialects.symbols(legs, dialects.FORM)
    for name, kind in legs:
        yield f"Index {names[name]}={'NA' if kind is GLUON else 'NR'};\n"
    yield from items
    yield ".sort\n"


def _mathematica_item(syntax: Syntax, named: TensorItem) -> str:
    head = {"P": "projector", "V": "vector"}.get(named.symbol)
    name = f'{head}["{named.label}"]' if head else "expression"
    body = _body(value_for(named.tensor, syntax), syntax, partial(term, style=syntax.style))
    return f"{name} = ({body});\n"


def _mathematica_document(
    syntax: Syntax, items: Iterable[str], legs: FreeIndices, group: ColorGroup
) -> Iterator[str]:
    yield header_line(syntax, group)
    yield from _legend(legs, syntax)
    yield from items


def _check(syntax: Syntax, legs: FreeIndices, group: ColorGroup) -> None:
    check_lines_alone(syntax.tool, legs, group)
    syntax.within(group)


def _mathematica(syntax: Syntax) -> Export:
    item, document = partial(_mathematica_item, syntax), partial(_mathematica_document, syntax)
    return Export("m", item, document, partial(_check, syntax))


FORM = Export("frm", _form_item, _form_document, partial(_check, dialects.FORM))
COLORMATH, FEYNCALC = _mathematica(dialects.COLORMATH), _mathematica(dialects.FEYNCALC)
