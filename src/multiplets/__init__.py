"""Young diagrams, multiplets and orthogonal color bases for SU(Nc), exact in Nc.

Start with `decompose` for products, `count` for basis sizes, `projectors` for the projectors of
Keppeler and Sjödahl (JHEP 09 (2012) 124), and `basis` to calculate in their bases. `export` writes
results for a paper or for another program.

The public names are listed in `__init__.pyi`. Each is imported on first use, so that a count does
not wait for NumPy or SymPy.
"""

import sys
from importlib import import_module
from typing import Any

import lazy_loader

from multiplets.base.pickles import OldModules

__version__ = "0.3.0"
__getattr__, _, __all__ = lazy_loader.attach_stub(__name__, __file__)
__all__ += ["restore"]
sys.meta_path.append(OldModules())


def __dir__() -> list[str]:
    return sorted(__all__)


def restore(kind: str, *data: Any) -> Any:
    """Rebuild a result from its plain data. This is the one function that pickles name.

    A pickle thus depends on no internal module, and loads in later versions. You need not call it
    yourself, but an unpickler that restricts names must allow it.

    Parameters
    ----------
    kind : str
        The public name of the result's class, such as "Multiplet".
    *data
        Numbers, text, bytes and containers of those, as the result's `__reduce__` gives them.

    Returns
    -------
    object
        The result.

    Examples
    --------
    >>> from multiplets import Multiplet, restore
    >>> _, data = Multiplet.parse("10", nc=3).__reduce__()
    >>> data
    ('Multiplet', ((2,), (1, 1)), 3)
    >>> restore(*data)
    Multiplet.parse('c11c2', nc=3)
    """
    if kind == "Matrix":  # to users it is SymPy's, so our class has no public name
        return import_module("multiplets.recoupling.linear.sympy_values").TidyMatrix.from_dok(*data)
    return __getattr__(kind)._from_plain(*data)
