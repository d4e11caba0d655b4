"""Pickles that lack `multiplets.restore`: they name modules that have moved, and hold attributes.

This table is closed, since new pickles do not need it. When a class in its right column moves,
mend that column. The oldest pickles also differ in their attributes, which `upgraded` converts.
"""

from importlib.abc import Loader
from importlib.machinery import ModuleSpec
from pkgutil import resolve_name
from types import ModuleType, SimpleNamespace
from typing import Any

from multiplets.color.tensor import Tensor
from multiplets.color.traces.indices import Axes
from multiplets.color.traces.trace_sum import TraceSum
from multiplets.color_bases.multiplet_basis import Basis
from multiplets.histories.construction import History, HistoryStep
from multiplets.histories.legs import ANTIQUARK, GLUON, PAIR, QUARK, Leg, Part, bracket
from multiplets.histories.processes import Process, Side
from multiplets.histories.steps import Step, branches, path
from multiplets.projection.projectors import Projectors
from multiplets.young.direct_sum import DirectSum
from multiplets.young.products.arithmetic import ArraySum

MOVED = {
    "base.scalar:Group": "base.exact_numbers:ColorGroup",
    "base.scalar:_unpickle": "base.exact_numbers:Scalar.from_plain",
    "color.axes:Axes": "color.traces.indices:Axes",
    "color.legs:Kind": "color.traces.indices:Kind",
    "color.legs:Leg": "color.traces.indices:FreeIndex",
    "color.structures:Kind": "color.traces.indices:Kind",
    "color.structures:Leg": "color.traces.indices:FreeIndex",
    "color.sums:TraceSum": "color.traces.trace_sum:TraceSum",
    "color.terms:Terms": "color.traces.terms:TraceTerms",
    "formats.saved.verification:Checks": "color_bases.checks:Checks",
    "histories.history:History": "histories.construction:History",
    "histories.history:Step": "histories.construction:HistoryStep",
    "histories.process:Parton": "files.old_pickles:_parton",
    "histories.process:Process": "histories.processes:Process",
    "histories.process:Side": "histories.processes:Side",
    "histories.reading:Power": "histories.processes:SymmetrizedPower",
    "operators.basis:Basis": "files.old_pickles:_basis",
    "operators.basis:BasisVector": "color_bases.basis_vectors:BasisVector",
    "operators.checks:Check": "color_bases.checks:Check",
    "operators.projectors:Projector": "projection.projectors:Projector",
    "operators.projectors:Projectors": "projection.projectors:Projectors",
    "operators.trace_basis:TraceBasis": "color_bases.trace_basis:TraceBasis",
    "recoupling.linear.tidy:TidyMatrix": "recoupling.linear.sympy_values:TidyMatrix",
    "recoupling.rules:Field": "files.old_pickles:_Attributes",
    "recoupling.six_j:Coupling": "recoupling.recouple:Coupling",
    "recoupling.six_j:Recoupling": "recoupling.recouple:Recoupling",
    "recoupling.six_j:SixJ": "recoupling.recouple:SixJ",
    "young.branching.algebras:Simple": "groups.algebras:Simple",
    "young.branching.branch:Branching": "groups.branching:Branching",
    "young.branching.subgroups:Factor": "groups.product_groups:Factor",
    "young.branching.subgroups:Subgroup": "groups.product_groups:Subgroup",
    "young.branching.subgroups:Term": "groups.product_groups:Term",
    "young.estimate:Size": "files.old_pickles:_Attributes",
    "young.sums:DirectSum": "young.direct_sum:DirectSum",
    "young.symmetry:SymmetryTypes": "young.symmetry_types:SymmetryTypes",
    "young.terms:Terms": "young.products.arithmetic:ArraySum",
    "young.weights:Weights": "young.products.weight_table:WeightTable",
}


class _MovedNames(Loader):
    """Fills an old module with the names that it had."""

    def exec_module(self, module: ModuleType) -> None:
        for old, new in MOVED.items():
            home, name = f"multiplets.{old}".split(":")
            if home == module.__name__:
                setattr(module, name, resolve_name(f"multiplets.{new}"))


def module_spec(name: str) -> ModuleSpec | None:
    """How to make a module or package of the table's left column."""
    if any(f"multiplets.{old}".startswith((f"{name}:", f"{name}.")) for old in MOVED):
        return ModuleSpec(name, _MovedNames(), is_package=True)
    return None


class _Attributes(SimpleNamespace):
    """Stands in for a class that is gone."""


def upgraded(result: object, state: dict[str, Any]) -> dict[str, Any]:
    """The attributes of a result today, from those in its pickle."""
    if "_side" in state:
        state["_side"] = _side(state["_side"])
    match result:
        case DirectSum() if "_nc" in state:
            return {"_terms": ArraySum(state["_terms"], state["_nc"])}
        case DirectSum():
            return {"_terms": state["_terms"], "_factors": state.get("_factors")}
        case Tensor() if "_parts" in state:
            value = TraceSum(*map(state.pop, ("_legs", "_parts", "_group")))
            return {"_value": value, "_axes": Axes(state.pop("_split"))} | state
        case History() if "steps" in state:
            return {"partons": state["partons"], "walk": _steps(**state), "nc": None}
        case Process():
            return state | {side: _side(state[side]) for side in ("incoming", "outgoing")}
        case Projectors() if "_side" in state:
            process = Process(Side(), state["_side"], state["_group"].nc)
            return {"process": process, "_group": state["_group"], "method": state["method"]}
    return state


def _parton(text: str) -> Part:
    return next(part for part in (QUARK, ANTIQUARK, GLUON, PAIR) if part == text)


def _side(side: Side) -> Side:
    """The oldest sides hold a tuple of multiplets for each leg or quark pair."""
    groups: Any = side.groups
    return Side(tuple(bracket(tuple(map(Leg, g))) if type(g) is tuple else g for g in groups))


def _steps(partons: tuple[Part, ...], steps: tuple[HistoryStep, ...]) -> tuple[Step, ...]:
    """The oldest steps lack those within a quark pair, which their multiplet and vertex imply."""
    found: tuple[Step, ...] = ()
    for part, old in zip(partons, steps):
        options = branches(path(found)[-1], part, None)
        found += (next(step for step in options if step[:2] == tuple(old)),)
    return found


def _basis(process: Process, *arguments: Any) -> Basis[Any, Any]:
    if isinstance(field := arguments[0], _Attributes):  # the oldest hold no coupling tree
        arguments = arguments[1], field.exact, field.group, None
    return Basis(process, *arguments)
