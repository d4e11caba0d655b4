"""Clebsch–Gordan coefficients, isoscalar factors, and basis vectors in states."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache
from itertools import groupby

import numpy as np

from multiplets.base import limits
from multiplets.base.arrays import Array
from multiplets.base.errors import MultipletsError
from multiplets.base.exact_numbers import ColorGroup, Scalar
from multiplets.color_bases.basis_vectors import chosen_numbers
from multiplets.color_bases.multiplet_basis import AnyBasis
from multiplets.gelfand_tsetlin.coefficients import (
    ClebschGordan,
    Coefficients,
    IsoscalarFactor,
    IsoscalarFactors,
    check_coupling,
    estimated_entries,
    exact_factors,
)
from multiplets.gelfand_tsetlin.invariant_tensors import (
    VectorInStates,
    check_couplings,
    check_vectors,
    colored_legs,
)
from multiplets.gelfand_tsetlin.multiplet_states import States, nc_of
from multiplets.gelfand_tsetlin.state_arrays import array_of, check_dense, missing_nc
from multiplets.output.cells import Cell, Math, Name, Value
from multiplets.output.equation import Equation
from multiplets.output.grid import Column, Grid
from multiplets.output.kets import expansion, ket, signed_square
from multiplets.output.report import Document, Options, Report, header, tabular, takes, tree_key
from multiplets.output.reports import sparse_reports
from multiplets.output.reports.readings import subject
from multiplets.output.reports.sparse_reports import (
    NamedArray,
    NamedArrays,
    several_grids,
    with_phases,
)
from multiplets.output.reports.state_reports import named, quantum_numbers, record, tableau
from multiplets.output.tex import latex_name
from multiplets.young.multiplet import Multiplet

_OURS = "in the phases of the 6j symbols"
_STANDARD = {2: "in Condon and Shortley's phases", 3: "in de Swart's phases"}
_OTHER_SIGNS = " For the signs of the PDG's tables, use --phases standard."
_BESIDE = {2: "I3", 3: "Y, I, I3"}
_IN_KET = {2: "`j` and `m`", 3: "its multiplet, `Y`, `I` and `I₃`"}
_COLORS: dict[tuple[int, ...], list[str]] = {(1, 0): ["r", "g", "b"], (0, 1): ["r̄", "ḡ", "b̄"]}
"""The colors of SU(3), by Dynkin label."""


@dataclass(frozen=True)
class _NumberedState(Name):
    """The number of a state. Text shows its quantum numbers or its tableau beside it."""

    def datum(self) -> int:
        return int(self.text)


def _legend(entries: int, nc: int, subject: str = "A state") -> str:
    """What the kets mean, if so many can be written."""
    limits.ROWS.check(entries, "This list of kets, by an estimate,", "Use --format json or npz.")
    return f"{subject} is given by {_IN_KET.get(nc, 'its multiplet and tableau')}."


def _state_words(multiplet: Multiplet, vertex: str = "") -> list[str]:
    """What stands in the ket of each state."""
    name = "" if multiplet.nc == 2 else f"{named(multiplet)}{vertex}; "
    shown = (", ".join(quantum_numbers(s).values()) or tableau(s) for s in States(multiplet))
    return [f"{name}{words}".removesuffix("; ") for words in shown]


def _state_cells(multiplet: Multiplet) -> list[_NumberedState]:
    shown = (
        str(s.isospin3)
        if multiplet.nc == 2
        else ",".join(quantum_numbers(s).values()) or tableau(s)
        for s in States(multiplet)
    )
    return [_NumberedState(str(k), beside) for k, beside in enumerate(shown)]


def _product(factors: Sequence[Multiplet], total: Multiplet | None) -> str:
    arrow = "" if total is None else f" > {named(total)}"
    return f"`{' ⊗ '.join(map(named, factors))}{arrow}` in SU({factors[0].nc})"


def _coefficients(
    source: ClebschGordan | Coefficients,
    totals: Sequence[Multiplet],
    each: Callable[[Multiplet], Coefficients],
    dense: Callable[[], Array],
    options: Options,
) -> Report:
    (a, b), nc, chosen = source.factors, nc_of(source.factors[0]), [c.pair for c in totals]
    check_coupling(a.pair, b.pair, chosen, nc, source.exact)
    signs = _OTHER_SIGNS * (nc in _STANDARD and not source.phases)

    def arrays() -> Iterator[NamedArray]:
        first, second = _state_cells(a), _state_cells(b)
        for total in totals:
            found = array_of(each(total))
            labels = range(1, found.shape[0] + 1), first, second, _state_cells(total)
            yield NamedArray(named(total), Name(named(total)), record(total), found, labels)

    def kets() -> list[str | Equation]:
        made: list[str | Equation] = [_legend(entries, nc) + signs]
        first, second = ([ket(words) for words in _state_words(x)] for x in (a, b))
        for total in totals:
            found, terms = array_of(each(total)), defaultdict(list)
            for (v, i, j, t), x in found.entries(signed_square).items():
                terms[v, t].append((x, [first[i], second[j]]))
            for v in range(found.shape[0]):
                left = _state_words(total, f"_{v + 1}" * (found.shape[0] > 1))
                made += [expansion(ket(words), terms[v, t]) for t, words in enumerate(left)]
        return made

    what = _product(source.factors, source.total if isinstance(source, Coefficients) else None)
    title = f"Clebsch–Gordan coefficients of {what}, {_STANDARD[nc] if source.phases else _OURS}"
    note = f"States count from 0; in brackets: {_BESIDE.get(nc, 'the tableau')}.{signs}"
    facts = {"factors": [record(a), record(b)], "phases": source.phases, "exact": source.exact}
    head = header("clebsch_gordan", ColorGroup(nc)) | facts
    columns = ["total", "vertex", "first", "second", "state"]
    entries = estimated_entries(a.pair, b.pair, chosen, nc)
    phases = source.phases or "6j"
    made = NamedArrays(title, [note], columns, head, arrays, entries, dense, phases, kets)
    return sparse_reports.report(made, options)


@takes("style")
def one_total(found: Coefficients, options: Options) -> Report:
    return _coefficients(found, [found.total], lambda _: found, found.to_numpy, options)


@takes("style")
def all_totals(found: ClebschGordan, options: Options) -> Report:
    def orthogonal_matrix() -> Array:
        size = len(States(found.factors[0])) * len(States(found.factors[1]))
        check_dense((size, size))
        return np.hstack([x.reshape(size, -1) for one in found.values() for x in one.to_numpy()])

    return _coefficients(found, list(found), found.__getitem__, orthogonal_matrix, options)


def _signed_square(value: Scalar) -> Math:
    text = str(signed_square(value))
    return Math(text, text)


@takes("style")
def isoscalar(found: IsoscalarFactors, options: Options) -> Report:
    options.check_style("table", "list")
    factors = cache(lambda: list(exact_factors(found)))
    title = f"Isoscalar factors of {_product(found.factors, found.total)}, {_STANDARD[3]}"

    def value(factor: IsoscalarFactor) -> Value | float:
        return Value.of(factor.value) if found.exact else complex(factor.value).real

    def listing() -> Grid:
        rows: list[list[Cell]] = [
            [Name(named(x.total)), x.vertex, *x.state, *x.first, *x.second, value(x)]
            for x in factors()
        ]
        return Grid(title, ["total", "vertex", "Y", "I", "Y1", "I1", "Y2", "I2", "value"], rows)

    def document() -> Document:
        records = [
            {"total": x.total.dynkin(), "vertex": x.vertex}
            | {key: list(map(str, getattr(x, key))) for key in ("state", "first", "second")}
            | {"value": str(x.value) if found.exact else value(x)}
            for x in factors()
        ]
        facts = {"product": list(map(record, found.factors)), "phases": "standard"}
        return header("isoscalar", ColorGroup(3)) | facts | {"factors": records}

    formats = tabular(lambda: with_phases(listing(), "standard"), document, options, listing)
    if options.style == "table" or not (options.style or options.columns or not found.exact):
        options.refuse_columns("De Swart's table")
        root = "Each entry stands under a square root, and its sign in front of that root."
        formats |= several_grids(f"{title}. {root}", lambda: _blocks(factors()), options)
    return formats


def _blocks(factors: Sequence[IsoscalarFactor]) -> Iterator[Grid]:
    """De Swart's tables: for each Y and I, the orthogonal matrix from the factors to the totals."""
    copies = Counter(total for total, _ in {(x.total, x.vertex) for x in factors})
    blocks: dict[tuple[Fraction, Fraction], list[IsoscalarFactor]] = defaultdict(list)
    for factor in sorted(factors, key=lambda x: -len(States(x.total))):
        blocks[factor.state].append(factor)

    def heading(total: Multiplet, vertex: int) -> Column:
        name = Name(named(total))
        if copies[total] == 1:
            return Column(name)
        return Column(Math(f"{name.text}_{vertex}", f"{{{name.math()}}}_{{{vertex}}}"))

    corner = Column(Math("(Y1,I1)(Y2,I2)", "(Y_1,I_1)(Y_2,I_2)"))
    for (hypercharge, isospin), own in sorted(blocks.items(), reverse=True):
        values = {(*x.first, *x.second, x.total, x.vertex): _signed_square(x.value) for x in own}
        totals = list(dict.fromkeys((x.total, x.vertex) for x in own))
        rows: list[list[Cell]] = [
            [
                Name("({},{})({},{})".format(*row)),
                *(values.get((*row, *total), Math("0", "0")) for total in totals),
            ]
            for row in sorted({(*x.first, *x.second) for x in own}, reverse=True)
        ]
        columns = [corner, *(heading(*total) for total in totals)]
        yield Grid(f"`Y = {hypercharge}`, `I = {isospin}`", columns, rows, is_matrix=True)


def in_states(source: AnyBasis, only: Sequence[str] = ()) -> NamedArrays:
    """All vectors of a basis or the chosen ones, as the command asks for them."""
    if source.nc is None:
        raise missing_nc(f"The states of {source.process}")
    numbers = chosen_numbers(source, only or None)
    return _vectors(source, len(numbers), lambda: map(source.in_states, numbers))


def _vectors(
    source: AnyBasis | VectorInStates, number: int, each: Callable[[], Iterator[VectorInStates]]
) -> NamedArrays:
    process, nc = source.process, source.nc or 0
    entries, legs = check_vectors(process, nc, number, source.exact), colored_legs(process, nc)
    check_couplings(each(), nc, source.exact)

    def arrays() -> Iterator[NamedArray]:
        return (NamedArray(v.label, Name(v.label), {"label": v.label}, array_of(v)) for v in each())

    def dense() -> Array:
        check_dense((number, *legs.values()))
        return np.array([v.to_numpy() for v in each()]).reshape(number, *legs.values())

    def kets() -> list[str | Equation]:
        colors = "Quarks have the colors r, g and b. Any other state"
        legend = _legend(entries, nc, colors if nc == 3 else "A state")
        legend += " Incoming legs are bras." * bool(process.incoming.legs)
        return [legend + " Labels use SU(3) names." * (nc != 3), *map(_as_kets, each())]

    title = f"Basis vectors of {subject(process, [nc], source.couple)} in the states of SU({nc})"
    notes = ["Each leg's Gelfand–Tsetlin states count from 0."]
    notes += ["Those of incoming legs are conjugated."] * bool(process.incoming.legs)
    notes += ["Labels use SU(3) names."] * (nc != 3)
    facts = {"process": str(process), "legs": list(legs), "exact": source.exact}
    head = header("basis_in_states", ColorGroup(nc)) | facts | tree_key(source.couple)
    columns = ["vector", *(f"leg {leg}" for leg in legs)]
    return NamedArrays(title, notes, columns, head, arrays, entries, dense, kets=kets)


def _as_kets(vector: VectorInStates) -> Equation:
    """Σ |outgoing⟩⟨incoming|. The colors of neighbouring quarks share one ket."""
    process, nc = vector.process, vector.nc
    numbers, pairs = colored_legs(process, nc), process.incoming.legs + process.outgoing.legs
    legs = [Multiplet(*pairs[number - 1], nc) for number in numbers]
    bras = sum(number <= len(process.incoming.legs) for number in numbers)
    colors = [_COLORS.get(leg.dynkin()) for leg in legs]
    words = [own or _state_words(leg) for own, leg in zip(colors, legs)]
    runs = [
        (list(run), is_bra)
        for side, is_bra in ((range(bras, len(legs)), False), (range(bras), True))
        for _, run in groupby(side, lambda k: bool(colors[k]) or str(k))
    ]
    terms = {}
    for place, x in array_of(vector).entries(signed_square).items():
        at = list(place)
        for k in (k for k, leg in enumerate(legs) if leg.dynkin() == (0, 1)):
            at[k], x = 2 - at[k], x * (-1) ** at[k]  # an antiquark's states are b̄, −ḡ and r̄
        kets = [ket(" ".join(words[k][at[k]] for k in run), is_bra) for run, is_bra in runs]
        terms[*at[bras:], *at[:bras]] = x, kets
    label = vector.label
    left = Math(f"V[{label}]", rf"\mathbf{{V}}^{{{latex_name(label)}}}") if bras else ket(label)
    return expansion(left, [terms[at] for at in sorted(terms)])


@takes("style")
def vectors(found: Sequence[VectorInStates], options: Options) -> Report:
    if len({(v.process, v.nc, v.couple, v.exact) for v in found}) > 1:
        raise MultipletsError("These vectors are not of one basis. Export them one by one.")
    return sparse_reports.report(_vectors(found[0], len(found), lambda: iter(found)), options)


@takes("style")
def vector(found: VectorInStates, options: Options) -> Report:
    made = replace(_vectors(found, 1, lambda: iter([found])), dense=found.to_numpy)
    return sparse_reports.report(made, options)
