"""Tensors in the syntax of other tools. What a tool cannot hold is stated or refused."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from typing import Literal

from multiplets.base.errors import MultipletsError
from multiplets.base.formula import MINUS_ONE, Style, polynomial, signed_sum
from multiplets.base.scalar import ONE, Group, Scalar, coefficients
from multiplets.color import polys, structures
from multiplets.color.structures import GLUON, Index, Legs, Line, Structure
from multiplets.color.tensor import Tensor, term
from multiplets.formats.renderers import formulas
from multiplets.formats.renderers.grid import Grid, Value, latex_name
from multiplets.formats.report import Report, header, setting, tabular

_HALF = Fraction(1, 2)


@dataclass(frozen=True)
class Named:
    """A tensor to export. `symbol` is P or V with a label, and empty for a plain expression."""

    tensor: Tensor
    symbol: Literal["P", "V", ""] = ""
    label: str = ""


@dataclass(frozen=True)
class Export:
    """How to write one tensor, and how to make a file of such pieces."""

    suffix: str
    item: Callable[[Named], str]
    document: Callable[[Iterable[str], Legs, Group], Iterable[str]]


def _symbols(legs: Legs, tool: str) -> dict[Index, str]:
    """Legs 1, 2, ... become g1, q2, ..., since these tools read a number as one component."""
    names = {
        name: f"{'g' if kind is GLUON else 'q'}{name}" if isinstance(name, int) else name
        for name, kind in legs
    }
    taken = {"t", "o", "delta", "rat", "expression"}
    for name, symbol in names.items():
        if symbol in taken or not re.fullmatch("[a-z][a-zA-Z0-9]*", symbol):
            raise MultipletsError(
                f"The index {name} cannot be written for {tool}. Use a positive number, or letters "
                "and digits that start in lower case and are not t, o, delta or rat."
            )
        taken.add(symbol)
    return names


def _numbered(legs: Legs, tool: str) -> None:
    for name, _ in legs:
        if not isinstance(name, int) or name < 1:
            raise MultipletsError(f"{tool} needs positive numbers as free indices, not {name}.")


def _at_half(tensor: Tensor, tool: str) -> Tensor:
    if tensor._group.tr not in (None, _HALF):
        raise MultipletsError(f"{tool} has TR = 1/2, not {tensor._group.tr}. Leave TR unset.")
    return tensor.at(tr=_HALF)


def _body(
    tensor: Tensor, line: Callable[[Line], str], factor: Callable[[Scalar, str], str], style: Style
) -> str:
    """Each common factor times its polynomials times their structures, one structure a row."""
    blocks = []
    for part in tensor._parts:
        rows = []
        for value, members in formulas.grouped(tensor, part).items():
            heads = [formulas.signed(term(v, "@", style))[:-1] for v in (value, -value)]
            rows += [f"  {heads[minus]}{'*'.join(map(line, s)) or 1}\n" for minus, s in members]
        blocks.append(factor(part.factor, f"(\n{''.join(rows)})"))
    return signed_sum(blocks)


_FORM = Style("NR", "I2R", "i_", power="{}^{}", root="sqrt_({})")


def _form(named: Named) -> str:
    names = _symbols(named.tensor._legs, "FORM")

    def line(line: Line) -> str:
        head = "cOlTr" if not line.ends else "T" if line.gluons else "d_"
        return f"{head}({','.join(names[index] for index in line.ends + line.gluons)})"

    def factor(value: Scalar, rest: str) -> str:
        [(unit, (top, bottom))] = value.terms.items()
        ratio = ",".join(polynomial(coefficients(poly), _FORM) for poly in (top, bottom))
        return term(Scalar({unit: (bottom**0, bottom**0)}), f"rat({ratio})*{rest}", _FORM)

    label = named.label.replace(" ", "").replace("'", "p")
    name = f"[{named.symbol}({label.replace(';', '|')})]" if named.symbol else "expression"
    return f"Local {name} = {_body(named.tensor, line, factor, _FORM)};\n"


def _form_document(items: Iterable[str], legs: Legs, group: Group) -> Iterator[str]:
    yield f"* At {setting(group)}. As in color.h, NR is Nc and I2R is TR.\n"
    yield "* rat(a,b) is a/b. FORM leaves sqrt_ unevaluated.\n"
    yield "Symbols NR, NA, I2R;\nTensors T, cOlTr(cyclic);\nCFunction rat;\nPolyRatFun rat;\n"
    names = _symbols(legs, "FORM")
    yield "".join(
        f"Index {names[name]}={'NA' if kind is GLUON else 'NR'};\n" for name, kind in legs
    )
    yield from items
    yield ".sort\n"


def _mathematica(tool: str, nc: str, trace: str, line: str, delta: str, half: bool) -> Export:
    style = Style(nc, power="{}^{}", root="Sqrt[{}]")

    def item(named: Named) -> str:
        tensor = _at_half(named.tensor, tool) if half else named.tensor
        names = _symbols(tensor._legs, tool)

        def spell(one: Line) -> str:
            gluons, ends = (",".join(names[index] for index in indices) for indices in one)
            return (
                trace.format(gluons)
                if not ends
                else line.format(gluons, ends)
                if gluons
                else delta.format(ends)
            )

        head = {"P": "projector", "V": "vector"}.get(named.symbol)
        name = f'{head}["{named.label}"]' if head else "expression"
        return f"{name} = ({_body(tensor, spell, partial(term, style=style), style)});\n"

    def document(items: Iterable[str], legs: Legs, group: Group) -> Iterator[str]:
        yield f"(* For {tool}, at {setting(Group(group.nc, _HALF) if half else group)}. *)\n"
        yield from items

    return Export("m", item, document)


Monomial = tuple[Fraction, bool, int, int, Structure]
"""A number, whether I goes with it, the powers of Nc and TR, and a structure."""


def _monomials(tensor: Tensor, tool: str, whole: bool) -> tuple[Scalar, list[Monomial]]:
    """The tensor as a factor, which is one if the tool can hold it, times a sum of monomials.

    A tool that holds only `whole` real numbers gets every other constant in the factor.
    """
    heads = []
    for part in tensor._parts:
        [((roots, half_tr), (top, bottom))] = part.factor.terms.items()
        *lower, leading = coefficients(bottom)
        fits = not (any(lower) or half_tr % 2 or roots - {MINUS_ONE})
        if fits and not (whole and (roots or leading != 1)):
            heads.append((top, leading, bool(roots), -len(lower), half_tr // 2))
    factor = ONE
    if len(heads) < len(tensor._parts):
        if len(tensor._parts) > 1:
            raise MultipletsError(
                f"{tool} cannot hold these coefficients, and they share no factor."
            )
        factor, heads = tensor._parts[0].factor, [(top**0, 1, False, 0, 0)]
    return factor, [
        (Fraction(c, leading), imaginary, shift + power, tr, lines)
        for part, (top, leading, imaginary, shift, tr) in zip(tensor._parts, heads)
        for lines, column in zip(
            structures.spelled(tensor._legs, part.links), polys.times(part.values, top).T.tolist()
        )
        for power, c in reversed(list(enumerate(column)))
        if c
    ]


def _madgraph(named: Named) -> str:
    _numbered(named.tensor._legs, "MadGraph")
    factor, monomials = _monomials(_at_half(named.tensor, "MadGraph"), "MadGraph", whole=False)
    strings = (
        [str(c), "I" * imaginary, f"Nc^{nc}" * (nc > 0), f"1/Nc^{-nc}" * (nc < 0), *map(str, lines)]
        for c, imaginary, nc, _, lines in monomials
    )
    total = "+".join(f"({' '.join(filter(None, words))})" for words in strings) or "(0)"
    return f"# {named.label or 'The expression'} is {factor} times the next line.\n{total}\n"


def _madgraph_document(items: Iterable[str], legs: Legs, group: Group) -> Iterator[str]:
    yield f"# Color strings as MadGraph prints them, at {setting(Group(group.nc, _HALF))}.\n"
    yield from items


_COLORFULL_LARGEST = 46340
"""ColorFull squares its coefficients in 32-bit integers."""


def _colorfull(named: Named) -> str:
    _numbered(named.tensor._legs, "ColorFull")
    if not named.tensor._legs or not named.tensor._parts:
        raise MultipletsError("A ColorFull basis file cannot hold zero or a plain number.")
    factor, monomials = _monomials(named.tensor, "ColorFull", whole=True)
    if (largest := max(abs(c) for c, *_ in monomials)) > _COLORFULL_LARGEST:
        raise MultipletsError(
            f"{named.label or 'The expression'} has the coefficient {largest}, and ColorFull "
            f"overflows above {_COLORFULL_LARGEST}. Try general Nc, or --format json."
        )

    def spell(line: Line) -> str:
        indices = ",".join(map(str, (*line.ends[:1], *line.gluons, *line.ends[1:])))
        return f"{{{indices}}}" if line.ends else f"({indices})"

    total = signed_sum(
        f"{c}{f'*Nc^({nc})' * bool(nc)}{f'*TR^({tr})' * bool(tr)}*[{''.join(map(spell, lines))}]"
        for c, _, nc, tr, lines in monomials
    )
    return f"{named.label or 'The expression'} is {factor} times this vector.\n{total}\n"


def _colorfull_document(items: Iterable[str], legs: Legs, group: Group) -> Iterator[str]:
    """Comments may stand only at the top, so all the vectors wait for the last one."""
    pieces: Sequence[list[str]] = [item.splitlines(keepends=True) for item in items]
    yield f"# At {setting(group)}. The vectors are not normalized; their factors are these.\n"
    yield from (f"# {k}: {comment}" for k, (comment, _) in enumerate(pieces))
    yield from (f"{k} {vector}" for k, (_, vector) in enumerate(pieces))


def _latex(named: Named) -> str:
    name = rf"\mathbf{{{named.symbol}}}^{{{latex_name(named.label)}}}" if named.symbol else ""
    return formulas.latex(named.tensor, name)


def _latex_document(items: Iterable[str], legs: Legs, group: Group) -> Iterator[str]:
    yield f"% At {setting(group)}. Needs amsmath; \\allowdisplaybreaks lets formulas cross pages.\n"
    yield from items


_COLORMATH = _mathematica("ColorMath", "Nc", "o[{{{}}}]", "t[{{{}}},{}]", "delta[{}]", half=False)
EXPORTS = {
    "latex": Export("tex", _latex, _latex_document),
    "form": Export("frm", _form, _form_document),
    "colormath": _COLORMATH,
    "mathematica": _COLORMATH,
    "feyncalc": _mathematica(
        "FeynCalc", "SUNN", "SUNTrace[SUNT[{}]]", "SUNTF[{{{}}},{}]", "SUNFDelta[{}]", half=True
    ),
    "madgraph": Export("txt", _madgraph, _madgraph_document),
    "colorfull": Export("dat", _colorfull, _colorfull_document),
}


def export(tensor: Tensor, format: str) -> str:
    """A tensor for latex, form, colormath, feyncalc, madgraph or colorfull.

    >>> from multiplets import tensor
    >>> print(export(tensor("T(x,1,2)*T(x,3,4)"), "madgraph"), end="")
    # Color strings as MadGraph prints them, at general Nc, TR = 1/2.
    # The expression is 1 times the next line.
    (-1/2 1/Nc^1 T(1,2) T(3,4))+(1/2 T(1,4) T(3,2))
    """
    if format not in EXPORTS:
        raise MultipletsError(f"Unknown format {format!r}. Choose from {', '.join(EXPORTS)}.")
    chosen = EXPORTS[format]
    return "".join(chosen.document([chosen.item(Named(tensor))], tensor._legs, tensor._group))


def tensor_report(tensor: Tensor) -> Report:
    tensor = tensor * 0 if tensor.is_zero() else tensor

    def grid() -> Grid:
        rows = [(structures.text(s), Value.of(value)) for s, value in tensor._coefficients()]
        return Grid(f"At {setting(tensor._group)}", ["structure", "coefficient"], rows)

    def exported(format: str) -> list[str]:
        return [export(tensor, format)]

    result = tabular(grid, lambda: header("eval", tensor._group) | {"value": str(tensor)}, None)
    result["text"] = lambda: [formulas.text(tensor)]
    return result | {format: partial(exported, format) for format in EXPORTS}
