"""The SymPy symbols in exact results. Importing this module imports SymPy, which is slow.

They are plain symbols, so that they equal a user's own `Symbol("Nc", positive=True)`. `export` and
our matrices typeset them as N_c and T_R. SymPy's own LaTeX, which Jupyter shows for a single
value, does so only if the user asks::

    sympy.printing.printer.Printer.set_global_settings(symbol_names={Nc: "N_c", TR: "T_R"})
"""

import sympy

Nc = sympy.Symbol("Nc", positive=True)
"""The number of colors in exact results at general Nc: `sympy.Symbol("Nc", positive=True)`."""

TR = sympy.Symbol("TR", positive=True)
"""The norm of the generators, tr(t^a t^b) = TR δ^ab: `sympy.Symbol("TR", positive=True)`."""
