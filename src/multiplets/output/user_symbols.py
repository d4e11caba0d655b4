"""SymPy expressions that hold users' own symbols and functions, in LaTeX and for Mathematica.

SymPy's printers copy a name as it stands, so these are told how to spell each. Importing this
module imports SymPy.
"""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from contextlib import suppress
from typing import Any

import sympy
from sympy.core.function import Application, AppliedUndef
from sympy.printing.latex import LatexPrinter
from sympy.printing.mathematica import MCodePrinter

from multiplets.base.errors import MultipletsError
from multiplets.base.formula import LATEX
from multiplets.base.symbols import TR, Nc
from multiplets.output.escaping import GREEK, for_math, mathematica_number, mathematica_symbols

Names = Mapping[Any, str]
"""The spelling of each symbol, and of each function that SymPy does not define."""


def names_in(values: Iterable[sympy.Expr]) -> Names:
    """The names as they were typed, in order. Nc and TR are not the user's."""
    atoms = set().union(*(value.atoms(sympy.Symbol, AppliedUndef) for value in values)) - {Nc, TR}
    found = {atom if atom.is_Symbol else atom.func: atom.name for atom in atoms}
    return dict(sorted(found.items(), key=lambda item: (item[1], sympy.srepr(item[0]))))


_COMMANDS = "|".join(map(re.escape, [*GREEK.values(), r"\ell", r"\prime", r"\perp", r"\pm"]))
_LETTER = rf"(?:[A-Za-z0-9,+()-]|(?:{_COMMANDS})(?![A-Za-z]))"
_ACCENT = r"(?:\\(?:bar|overline|hat|tilde|vec|dot|mathrm|mathcal|mathbf))?"
_GROUP = rf"{_ACCENT}\{{(?:{_LETTER}| |{_ACCENT}\{{(?:{_LETTER}| )*+\}})*+\}}"
_SCRIPT = rf"(?:{_LETTER}|(?=\{{){_GROUP})"
_SOUND = re.compile(
    rf"(?:{_LETTER}|{_GROUP})++(?:'*|\^{_SCRIPT}(?:_{_SCRIPT})?|_{_SCRIPT}(?:\^{_SCRIPT})?)"
)
"""LaTeX that is sure to compile: letters, with accents, a superscript and a subscript."""


def _typeset(name: str) -> str:
    source = sympy.latex(sympy.Symbol(name))
    source = "".join(for_math(char) if char in GREEK else char for char in source)
    return source if _SOUND.fullmatch(source) else _as_typed(name)


def _as_typed(name: str) -> str:
    return rf"\mathit{{{for_math(name)}}}"


class Latex(LatexPrinter):  # type: ignore[misc]
    r"""Names are typeset as SymPy does, or stand as typed if that might fail or join two of them.

    >>> value = sympy.Symbol("β_0") * sympy.Symbol("a&b") / Nc
    >>> print(Latex(names_in([value])).spell(value))
    \frac{\mathit{a\&b} {\beta}_{0}}{N_c}
    """

    def __init__(self, typed: Names) -> None:
        looks = {key: _typeset(name) for key, name in typed.items()}
        alike = Counter(re.sub("[{} ]", "", look) for look in looks.values())
        self.names = {
            key: _as_typed(typed[key]) if alike[re.sub("[{} ]", "", look)] > 1 else look
            for key, look in looks.items()
        }
        super().__init__({"symbol_names": self.names | {Nc: LATEX.nc, TR: LATEX.tr}})

    def spell(self, value: sympy.Expr) -> str:
        return str(self.doprint(value)).replace(r"\operatorname", r"\mathrm")  # needs no amsmath

    def _print_AppliedUndef(self, call: sympy.Expr, exp: str | None = None) -> str:
        source = rf"{self.names[call.func]}\left({', '.join(map(self._print, call.args))}\right)"
        return source if exp is None else f"{source}^{{{exp}}}"


_RIGHT_IN_SYMPY = """
    exp log sin cos tan cot sec csc sinh cosh tanh coth sech csch sinc asin acos atan atan2 acot
    asec acsc asinh acosh atanh acoth asech acsch Abs conjugate Max Min Mod KroneckerDelta
    DiracDelta erf erfc erfi Ei expint li Si Ci Shi Chi fresnels fresnelc LambertW gamma uppergamma
    loggamma polygamma beta factorial RisingFactorial FallingFactorial harmonic polylog hyper
    besselj bessely besseli besselk hankel1 hankel2 jn yn airyai airybi elliptic_k elliptic_e
    elliptic_pi legendre assoc_legendre chebyshevt chebyshevu gegenbauer jacobi hermite laguerre
"""
_CAPITALIZED = "re", "im", "arg", "sign", "floor", "ceiling", "binomial"
_RENAMED = {name: name.capitalize() for name in _CAPITALIZED} | {"elliptic_f": "EllipticF"}
FUNCTIONS = {*_RIGHT_IN_SYMPY.split(), *_RENAMED, "Heaviside", "lowergamma", "zeta"}
"""The functions whose translation is tested. SymPy gives some others a wrong or unknown name."""


class Mathematica(MCodePrinter):  # type: ignore[misc]
    """Each name becomes a free symbol of its own, and none of those that are `taken`.

    >>> value = sympy.Symbol("L_13") * sympy.Symbol("E") + sympy.E
    >>> print(Mathematica(names_in([value]), taken=[]).spell(value))
    xE*L13 + E
    """

    def __init__(self, typed: Names, taken: Collection[str]) -> None:
        super().__init__({"user_functions": _RENAMED})
        self.names = dict(zip(typed, mathematica_symbols(list(typed.values()), taken)))

    def spell(self, value: sympy.Expr) -> str:
        calls = (call for call in value.atoms(Application) if call.func not in self.names)
        unknown = sorted(str(call) for call in calls if call.func.__name__ not in FUNCTIONS)
        if not unknown:
            with suppress(NotImplementedError):
                return str(self.doprint(value))
        raise MultipletsError(
            f"There is no tested way to write {unknown[0] if unknown else value} for Mathematica. "
            "Put a symbol in its place."
        )

    def _print_Heaviside(self, step: sympy.Expr) -> str:
        return f"HeavisideTheta[{self._print(step.args[0])}]"

    def _print_lowergamma(self, call: sympy.Expr) -> str:
        return "Gamma[{}, 0, {}]".format(*map(self._print, call.args))

    def _print_zeta(self, call: sympy.Expr) -> str:
        name = "HurwitzZeta" if len(call.args) > 1 else "Zeta"  # Zeta[s, a] differs for a < 0
        return f"{name}[{self.stringify(call.args, ', ')}]"

    def _print_Symbol(self, symbol: sympy.Symbol) -> str:
        return self.names.get(symbol, str(symbol))

    _print_Dummy = _print_Symbol

    def _print_AppliedUndef(self, call: sympy.Expr) -> str:
        return f"{self.names[call.func]}[{self.stringify(call.args, ', ')}]"

    def _print_Indexed(self, entry: sympy.Indexed) -> str:
        return f"{self._print(entry.base.label)}[{self.stringify(entry.indices, ', ')}]"

    def _print_Float(self, number: sympy.Float) -> str:
        return mathematica_number(super()._print_Float(number))
