"""Laws and Hypothesis strategies, for testing decomposition rules against this package.

>>> from hypothesis import given
>>> @given(multiplets(nc=3), multiplets(nc=3))
... def dimensions_add_up(a, b):
...     total = sum(n * m.dimension() for m, n in (a * b).items())
...     assert total == a.dimension() * b.dimension()
>>> dimensions_add_up()
"""

from hypothesis import strategies as st

from multiplets.base.limits import check_integer, optional_nc
from multiplets.histories.legs import ANTIQUARK, GLUON, QUARK
from multiplets.histories.process import Process, Side
from multiplets.young import laws
from multiplets.young.diagram import YoungDiagram
from multiplets.young.multiplet import Multiplet

__all__ = ["check_product", "multiplets", "processes", "young_diagrams"]


def check_product(rule: laws.ProductRule, nc: int | None = None, max_boxes: int = 6) -> None:
    """Run `rule(a, b) -> {Multiplet: multiplicity}` through the laws of products.

    All factors of up to `max_boxes` boxes in all are tried, the smallest first. An AssertionError
    names the first law that fails, and the factors.

    >>> check_product(lambda a, b: a * b, nc=2)
    """
    laws.check(rule, optional_nc(nc), check_integer(max_boxes, "max_boxes", 1))


@st.composite
def young_diagrams(
    draw: st.DrawFn, max_boxes: int = 6, max_rows: int | None = None
) -> YoungDiagram:
    """Diagrams of up to so many boxes and rows, the empty one included."""
    left = 0 if max_rows == 0 else draw(st.integers(0, max_boxes))
    rows: list[int] = []
    while left:
        shortest = -(-left // (max_rows - len(rows))) if max_rows else 1
        rows.append(draw(st.integers(shortest, min([left, *rows]))))
        left -= rows[-1]
    return YoungDiagram(rows)


@st.composite
def multiplets(draw: st.DrawFn, max_boxes: int = 3, nc: int | None = None) -> Multiplet:
    """Multiplets with up to so many boxes in each diagram, at general Nc or at the given one."""
    first = draw(young_diagrams(max_boxes, optional_nc(nc)))
    second = draw(young_diagrams(max_boxes, nc and nc - len(first.rows)))
    return Multiplet(first, second, nc) if draw(st.booleans()) else Multiplet(second, first, nc)


@st.composite
def processes(draw: st.DrawFn, max_legs: int = 6, balanced: bool = True) -> Process:
    """Processes of two or more partons. A `balanced` one has a basis without epsilon tensors."""
    legs = draw(st.integers(2, max_legs))
    quarks = draw(st.integers(0, legs // 2 if balanced else legs))
    antiquarks = quarks if balanced else draw(st.integers(0, legs - quarks))
    partons = [QUARK] * quarks + [ANTIQUARK] * antiquarks + [GLUON] * (legs - quarks - antiquarks)
    partons, cut = draw(st.permutations(partons)), draw(st.integers(0, legs - 1))
    return Process(Side.of(parton.conjugate() for parton in partons[:cut]), Side.of(partons[cut:]))
