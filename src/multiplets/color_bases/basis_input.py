"""Checking what users ask of a basis, before any work is done."""

from __future__ import annotations

from collections.abc import Iterable

from multiplets.base import limits
from multiplets.base.errors import MultipletsError
from multiplets.base.notes import note
from multiplets.histories import counts
from multiplets.histories.counts import MultipletLike, check_brackets, held, not_held, singlets
from multiplets.histories.legs import GLUON
from multiplets.histories.processes import Process, check_no_powers, crossed, has_su3_names
from multiplets.recoupling import matrix_cost
from multiplets.recoupling.layout import excess
from multiplets.recoupling.linear.maps import Map
from multiplets.recoupling.operators.correlators import Calculator
from multiplets.young import pairs


def check_legs(process: Process, nc: int | None) -> None:
    """Refuse too many legs, and legs whose quarks and antiquarks cannot form a singlet."""
    check_no_powers(process)
    limits.PARTONS.check(crossed(process).total(), "This basis", "`count` gives its size.")
    more = abs(excess(process))
    if more and (nc is None or more % nc):
        advice = "So it has no singlet at any Nc."
        if hint := counts.with_other_bar(process, nc):
            advice = f"So its number of basis vectors is {hint}"
        elif fitting := [n for n in (3, *range(2, more + 1)) if more % n == 0]:
            advice = f"A singlet then needs epsilon tensors, and a fixed Nc that divides {more}."
            if not nc and (fitting[0] == 3 or not has_su3_names(process)):  # names depend on Nc
                advice += f" Give `nc={fitting[0]}`."
        raise MultipletsError(
            f"With all legs outgoing, the quarks and antiquarks of {process} differ in number by "
            f"{more}. {advice}"
        )
    limits.PARTONS.check(more // (nc or 1), "This basis, with its epsilon tensors,")


def check_basis(process: Process, calculator: Calculator) -> None:
    """Refuse a basis that is too large, or that has no charge-even part to keep."""
    layout, legs = calculator.layout, crossed(process)
    limits.PARTONS.check(legs.total(), "This basis", "`count` gives its size.")
    if calculator.c_even and legs.keys() != {pairs.GLUON}:
        raise MultipletsError(f"Charge-even vectors are for gluons alone, not for {process}.")
    if calculator.c_even and set(layout.parts) != {GLUON}:
        raise MultipletsError(
            "Charge-even vectors need each side coupled one gluon after another, with no bracket "
            "within a side. Use the whole basis for this tree."
        )
    size = singlets(legs, layout.nc)
    limits.VECTORS.check(size, "This basis", "`count` gives its size; a lower Nc needs fewer.")
    check_brackets(layout.incoming + layout.outgoing, layout.nc)
    matrix_cost.check_space(layout.parts, layout.nc)
    if not calculator.field.exact or calculator.c_even:
        matrix_cost.check_memory(size)


def channel(
    process: Process, calculator: Calculator, legs: Iterable[int], multiplet: MultipletLike
) -> Map:
    """The projector on a multiplet of some legs, as a map on the chain of all legs."""
    chosen = list(legs) if isinstance(legs, Iterable) else []
    for leg in chosen:
        calculator.check_leg(leg)
    if not chosen or len(set(chosen)) < len(chosen):
        raise MultipletsError(f"Expected different legs, as in [1, 3], not {legs!r}.")
    outgoing, nc = [calculator.layout.chain[leg].pair for leg in chosen], calculator.layout.nc
    readings = {"outgoing": outgoing, "incoming": list(map(pairs.conjugate, outgoing))}
    usual, other = "outgoing", "incoming"
    if min(chosen) <= len(process.incoming.legs):
        usual, other = other, usual
    for direction in (usual, other):
        pair, copies = held(multiplet, readings[direction], nc)
        if copies:
            if direction == other:
                note(f"Legs {chosen} hold {multiplet} only as {other} legs, and count as such.")
            pair = pair if direction == "outgoing" else pairs.conjugate(pair)
            return calculator.projector(chosen, pair)
    raise not_held(multiplet, readings[usual], nc, f"As {usual} legs, {chosen}")
