"""The SymPy symbols in exact results. Importing this module imports SymPy, which is slow."""

import sympy
from sympy.printing.latex import LatexPrinter

Nc = sympy.Symbol("Nc", positive=True)
TR = sympy.Symbol("TR", positive=True)

# SymPy typesets these two as tensors are typeset. They stay plain symbols, since a subclass would
# not equal Symbol("Nc", positive=True); and as a default, this yields to a user's own settings.
LatexPrinter._default_settings["symbol_names"].update({Nc: "N_c", TR: "T_R"})
