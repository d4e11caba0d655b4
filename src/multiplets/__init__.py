"""Young diagrams, multiplets and orthogonal color bases for SU(Nc), exact in Nc.

Names are imported on first use, so that a count does not wait for NumPy or SymPy.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from multiplets.base.errors import LimitError as LimitError
    from multiplets.base.errors import MultipletsError as MultipletsError
    from multiplets.base.errors import MultipletsWarning as MultipletsWarning
    from multiplets.base.errors import ParseError as ParseError
    from multiplets.base.limits import no_limits as no_limits
    from multiplets.base.symbols import TR as TR
    from multiplets.base.symbols import Nc as Nc
    from multiplets.color.parser import tensor as tensor
    from multiplets.color.tensor import Tensor as Tensor
    from multiplets.formats.saved.documents import load as load
    from multiplets.formats.saved.verification import verify as verify
    from multiplets.formats.tools.exports import export as export
    from multiplets.histories.counts import Counts as Counts
    from multiplets.histories.counts import count as count
    from multiplets.histories.history import History as History
    from multiplets.histories.history import construction_histories as construction_histories
    from multiplets.histories.process import Process as Process
    from multiplets.histories.table import table as table
    from multiplets.operators.basis import Basis as Basis
    from multiplets.operators.basis import basis as basis
    from multiplets.operators.projectors import Projector as Projector
    from multiplets.operators.projectors import projectors as projectors
    from multiplets.operators.trace_basis import trace_basis as trace_basis
    from multiplets.recoupling.six_j import six_j as six_j
    from multiplets.young.diagram import YoungDiagram as YoungDiagram
    from multiplets.young.expressions import decompose as decompose
    from multiplets.young.multiplet import Multiplet as Multiplet
    from multiplets.young.sums import DirectSum as DirectSum

__version__ = "0.1.0"

_MODULES = {
    "base.errors": "LimitError MultipletsError MultipletsWarning ParseError",
    "base.limits": "no_limits",
    "base.symbols": "Nc TR",
    "color.parser": "tensor",
    "color.tensor": "Tensor",
    "formats.tools.exports": "export",
    "formats.saved.documents": "load",
    "formats.saved.verification": "verify",
    "histories.counts": "Counts count",
    "histories.history": "History construction_histories",
    "histories.process": "Process",
    "histories.table": "table",
    "operators.basis": "Basis basis",
    "operators.projectors": "Projector projectors",
    "operators.trace_basis": "trace_basis",
    "recoupling.six_j": "six_j",
    "young.diagram": "YoungDiagram",
    "young.expressions": "decompose",
    "young.multiplet": "Multiplet",
    "young.sums": "DirectSum",
}
_HOMES = {name: module for module, names in _MODULES.items() for name in names.split()}

if not TYPE_CHECKING:
    __all__ = sorted(_HOMES)

    def __getattr__(name: str) -> Any:
        if name not in _HOMES:
            raise AttributeError(f"module 'multiplets' has no attribute {name!r}")
        return getattr(import_module(f"multiplets.{_HOMES[name]}"), name)

    def __dir__() -> list[str]:
        return __all__
