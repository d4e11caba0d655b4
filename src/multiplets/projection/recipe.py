"""The paper's own construction of the projectors for up to three gluons (its section 4).

Let M be the multiplet of the first n − 1 gluons, M' that of all n, and nf the first occurrence.
M' is *new* if nf(M') = n, and otherwise *old*. An old multiplet has the projector P = C C†
(eq. 4.7), where C leads from nf(M') gluons to all n.

===========  ======================  ========  ======================
Section      Case                    Equation  Function
===========  ======================  ========  ======================
4.1          M is old                4.14      `_clebsch_gordan`
4.2          nf(M') = nf(M) − 1      4.18      `_clebsch_gordan`
4.3          nf(M') = nf(M)          4.20      `_clebsch_gordan`
4.3          a second such M' = M    4.23      `_f_or_d`
4.4          M' is new               4.25–30   `_new_multiplet`
===========  ======================  ========  ======================

Each projector is first a short formula in f, d and simpler projectors, which the style "nested"
prints. Its tensor is the value of that formula. Every normalization comes from tr P = dim M', at
the group's own Nc. The simpler gluon projectors come from this recipe too, never from the general
construction, so each of the two checks the other.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import count, product

from more_itertools import take

from multiplets.base.errors import MultipletsError
from multiplets.base.exact_numbers import ONE, ColorGroup, Scalar
from multiplets.color.expressions.evaluation import Evaluator, Resolver, is_projector
from multiplets.color.expressions.tree import (
    Factors,
    Node,
    ProductNode,
    SumNode,
    indices_of,
    renamed,
)
from multiplets.color.tensor import Tensor, tensor_of, trace_of, value_of, vertex
from multiplets.color.traces.indices import Index
from multiplets.color.traces.norms import scalar_product
from multiplets.color.traces.structures import ColorObject
from multiplets.color.traces.trace_sum import TraceSum
from multiplets.histories.construction import History, find_history, first_history
from multiplets.histories.legs import GLUON, QUARK
from multiplets.histories.steps import Step, branches
from multiplets.projection.young_projectors import hermitian_projector
from multiplets.young.invariants import dimension
from multiplets.young.pairs import Pair

_GENERAL = ColorGroup()

_Gluons = Sequence[Index]


@lru_cache(maxsize=256)
def recipe(history: History, group: ColorGroup = _GENERAL) -> Tensor:
    """The projector, as the value of its formula."""
    return _value(nested_formula(history, group), group)


def check_nested(history: History) -> None:
    """Refuse a projector that the paper gives no formula for."""
    if history.partons not in ((GLUON,), (GLUON,) * 2, (GLUON,) * 3):
        raise MultipletsError(
            "The nested style covers the projectors of one to three gluons, not of "
            f"{' '.join(map(str, history.partons))}. Leave the style out, or take the style fd."
        )


@lru_cache(maxsize=256)
def nested_formula(history: History, group: ColorGroup) -> SumNode:
    """The projector on the indices 1 to 2n.

    The construction for its case gives a multiple T of it, and P = T dim M'/tr T (eqs. 4.24, 4.30).
    """
    check_nested(history)
    if len(history.walk) > 1 and _is_new(history):
        terms = _new_multiplet(history, group)
    else:
        terms = [ProductNode(ONE, _transition(history, history, group))]
    norm = dimension(history.pair, group) / trace_of(_value(SumNode(tuple(terms)), group))
    return SumNode(tuple(ProductNode(norm * term.number, term.factors) for term in terms))


def _first_occurrence(pair: Pair) -> int:
    """Among gluons, it is the number of boxes in the quark diagram (appendix B)."""
    return sum(pair[0])


def _is_new(history: History) -> bool:
    return _first_occurrence(history.pair) == len(history.walk)


def _gluons(*steps: Step) -> History:
    """The history of gluons with these steps."""
    return History((GLUON,) * len(steps), steps)


def _projector(history: History, *indices: Index) -> Factors:
    """P[label], which for one gluon is a delta, and for none is 1."""
    if len(history.walk) > 1:
        return (ColorObject(f"P[{history.label}]", indices),)
    return (ColorObject("delta", indices),) if indices else ()


def _transition(rows: History, columns: History, group: ColorGroup) -> Factors:
    """C_rows P C_columns†, from one instance of an old multiplet to another, up to a constant.

    P projects on the multiplet at its first occurrence (eq. 4.13). With one history on both sides,
    this is a multiple of its projector.
    """
    n, fresh = len(rows.walk), _fresh()
    left, left_inner = _clebsch_gordan(rows, range(1, n + 1), fresh, group)
    right, right_inner = _clebsch_gordan(columns, range(n + 1, 2 * n + 1), fresh, group)
    middle = _projector(first_history(rows.pair), *left_inner, *right_inner)
    return _tidied((*left, *middle, *_conjugate(right)))


def _clebsch_gordan(
    history: History, gluons: _Gluons, fresh: Iterator[str], group: ColorGroup
) -> tuple[Factors, _Gluons]:
    """The factors of C, less the projector at its inner end, and the nf(M') gluon indices there.

    `gluons` are the n indices at its outer end.
    """
    if _is_new(history):
        return (), gluons
    (*earlier, step), (*others, last) = history.walk, gluons
    before, n = _gluons(*earlier), len(gluons)
    if not _is_new(before):
        # Section 4.1, eq. 4.14: go to the first occurrence of M, and add the last gluon there.
        start, inner = _clebsch_gordan(before, others, fresh, group)
        shorter = _gluons(*first_history(before.pair).walk, step)
        rest, inner = _clebsch_gordan(shorter, (*inner, last), fresh, group)
        return start + rest, inner
    kept = take(n - 2, fresh)
    if _first_occurrence(step.pair) < n - 1:
        # Section 4.2, eq. 4.18: the last gluon is one of the inner lines of P^M, bent back.
        return _projector(before, *others, *kept, last), kept
    # Section 4.3, eq. 4.20: the last gluon is attached to an inner line of P^M, by f or d.
    x, y = take(2, fresh)
    attached = _f_or_d(history, (x, last, y), group)
    return (*_projector(before, *others, *kept, x), attached), (*kept, y)


def _f_or_d(
    history: History, indices: tuple[Index, ...], group: ColorGroup
) -> ColorObject | SumNode:
    """The gray circle of eq. 4.20: d, unless M' = M occurs twice in M ⊗ A.

    Then the first instance takes f. The second takes d less its component along f, which makes the
    two transversal (eq. 4.23, in the form of appendix E).
    """
    *earlier, step = history.walk
    f, d = ColorObject("f", indices), ColorObject("d", indices)
    if step.vertex != 2:
        return f if step.vertex == 1 else d
    P, n = recipe(_gluons(*earlier), group), len(history.walk)
    kept = take(n - 2, _fresh())
    left, right = P(*range(1, n), *kept, "x"), P(*kept, "y", *range(n + 1, 2 * n))
    F, D = (left * vertex(name, ("x", n, "y"), group) * right for name in "fd")
    overlap = _component(D, F)
    return SumNode((ProductNode(ONE, (d,)), ProductNode(-overlap, (f,)))) if overlap else d


def _new_multiplet(history: History, group: ColorGroup) -> list[ProductNode]:
    """The tensor T of eq. 4.25, less its parts in the old multiplets of M ⊗ A (eq. 4.29).

    Those parts are the terms t C^m C^m'† of eq. 4.28, where m and m' are instances of one
    multiplet. They are orthogonal, so each t is a ratio of scalar products.
    """
    n, before = len(history.walk), _gluons(*history.walk[:-1])
    terms = [ProductNode(ONE, _symmetrized(history))]
    T = _product(terms[0].factors, group)
    grown = (_gluons(*before.walk, step) for step in branches(before.pair, GLUON, group.nc))
    old = [other for other in grown if not _is_new(other)]
    for rows, columns in product(old, repeat=2):
        if rows.pair != columns.pair:
            continue
        whole = _projector(rows, *range(1, 2 * n + 1))
        factors = whole if rows == columns else _transition(rows, columns, group)
        if component := _component(T, _product(factors, group)):
            terms.append(ProductNode(-component, factors))
    return terms


def _symmetrized(history: History) -> Factors:
    """The tensor T of eq. 4.25.

    Between two P^M, each gluon is split into a quark and an antiquark. Hermitian Young projectors Q
    take the quarks to the quark diagram of M', and the antiquarks to its antiquark diagram.
    """
    n, before, fresh = len(history.walk), _gluons(*history.walk[:-1]), _fresh()
    i, j, k, m = ([f"{letter}{g}" for g in range(1, n + 1)] for letter in "ijkm")
    rows: _Gluons = [*take(n - 1, fresh), n]
    columns: _Gluons = [*take(n - 1, fresh), 2 * n]
    return _tidied(
        (
            *_projector(before, *range(1, n), *rows[:-1]),
            *(ColorObject("T", indices) for indices in zip(rows, j, i)),
            ColorObject(f"Q[{_quarks(history, 0).label}]", (*i, *k)),
            ColorObject(f"Q[{_quarks(history, 1).label}]", (*m, *j)),
            *(ColorObject("T", indices) for indices in zip(columns, k, m)),
            *_projector(before, *columns[:-1], *range(n + 1, 2 * n)),
        )
    )


def _quarks(history: History, diagram: int) -> History:
    """The history by which the quark (0) or antiquark (1) diagram grew."""
    steps = tuple(Step((step.pair[diagram], ())) for step in history.walk)
    return History((QUARK,) * len(steps), steps)


def _conjugate(factors: Factors) -> Factors:
    """The complex conjugate, written from right to left. A projector is hermitian."""

    def conjugate(factor: Node) -> Node:
        if isinstance(factor, SumNode):
            terms = (ProductNode(t.number.conjugate(), _conjugate(t.factors)) for t in factor.terms)
            return SumNode(tuple(terms))
        if isinstance(factor, ColorObject) and is_projector(factor):
            half = len(factor.indices) // 2
            return ColorObject(factor.name, factor.indices[half:] + factor.indices[:half])
        return factor

    return tuple(map(conjugate, reversed(factors)))


def _fresh() -> Iterator[str]:
    """Names for summed gluons."""
    return (f"a{k}" for k in count(1))


def _is_summed_gluon(index: Index) -> bool:
    return str(index).startswith("a")


def _tidied(factors: Factors) -> Factors:
    """Sum away the deltas that can be, and number the summed gluons from left to right."""
    for place, factor in enumerate(factors):
        if isinstance(factor, ColorObject) and factor.name == "delta":
            kept, gone = sorted(factor.indices, key=_is_summed_gluon)
            if _is_summed_gluon(gone):
                return _tidied(renamed(factors[:place] + factors[place + 1 :], {gone: kept}))
    summed = filter(_is_summed_gluon, indices_of(factors))
    return renamed(factors, dict(zip(summed, _fresh())))


def _component(whole: Tensor, part: Tensor) -> Scalar:
    """The coefficient of `part` in `whole`: ⟨part|whole⟩/⟨part|part⟩."""
    along = value_of(part)
    return scalar_product(along, value_of(whole)) / scalar_product(along, along)


def _value(formula: SumNode, group: ColorGroup) -> Tensor:
    return Tensor.sum(_product(term.factors, group) * term.number for term in formula.terms)


@lru_cache(maxsize=256)
def _product(factors: Factors, group: ColorGroup) -> Tensor:
    """Cached, since a product is needed for its coefficient, for the trace and for the sum."""
    return tensor_of(Evaluator(group, Resolver(_named)).value(ProductNode(ONE, factors)))


def _named(letter: str, label: str, indices: Sequence[Index], group: ColorGroup) -> TraceSum:
    """P[label] by this same recipe, and Q[label] as in the paper's section 2."""
    parton, build = (GLUON, recipe) if letter == "P" else (QUARK, hermitian_projector)
    history = find_history(label, (parton,) * (len(indices) // 2), None)
    return value_of(build(history, group)(*indices))
