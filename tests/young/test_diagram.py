from itertools import pairwise
from math import factorial

import pytest
from hypothesis import given
from hypothesis import strategies as st

from multiplets import MultipletsError, Nc, YoungDiagram, decompose
from multiplets.testing import young_diagrams

from oracles import characters


def test_rows_columns_and_hooks():
    diagram = YoungDiagram([4, 2, 0])
    assert diagram == YoungDiagram.from_columns([2, 2, 1, 1])
    assert diagram.transpose().rows == (2, 2, 1, 1)
    assert diagram.hooks() == ((5, 4, 2, 1), (2, 1))
    assert diagram.conjugate(5).rows == (4, 4, 4, 2)  # the paper's example
    assert eval(repr(diagram)) == diagram


@pytest.mark.parametrize("rows", [[1, 2], [2, 0, 1], [-1], [1.5], "21", 3, [True]])
def test_bad_rows(rows):
    with pytest.raises(MultipletsError):
        YoungDiagram(rows)


@given(young_diagrams(8))
def test_standard_tableaux(diagram):
    found = list(diagram.standard_tableaux())
    assert len(set(found)) == len(found) == diagram.tableau_count()
    for tableau in found:
        assert tuple(map(len, tableau)) == diagram.rows
        assert sorted(sum(tableau, ())) == list(range(1, diagram.boxes + 1))
        assert all(list(row) == sorted(row) for row in tableau)
        assert all(a < b for up, down in pairwise(tableau) for a, b in zip(up, down))


@given(young_diagrams(), st.integers(2, 5))
def test_dimension_counts_tableaux(diagram, nc):
    expected = len(characters.tableaux(diagram.rows, nc))
    assert diagram.dimension(nc) == diagram.dimension().subs(Nc, nc) == expected


@given(young_diagrams(), young_diagrams())
def test_product_is_induction_of_permutations(a, b):
    total = sum(n * diagram.tableau_count() for diagram, n in (a * b).items())
    ways = factorial(a.boxes + b.boxes) // factorial(a.boxes) // factorial(b.boxes)
    assert total == ways * a.tableau_count() * b.tableau_count()
    assert a.transpose() * b.transpose() == {c.transpose(): n for c, n in (a * b).items()}


def test_a_product_is_a_dictionary():
    product = YoungDiagram([1]) * YoungDiagram([1])
    assert product == eval(repr(product)) == {YoungDiagram([2]): 1, YoungDiagram([1, 1]): 1}
    assert type(eval(repr(product))) is dict and hasattr(product, "_repr_svg_")


@pytest.mark.parametrize(
    ("rows", "nc", "position", "first"),
    [
        ([2, 1], 3, 1, 1),
        ([3], 3, 1, 2),
        ([5, 1], 3, 2, 3),
        ([1, 1, 1], 3, 1, 0),
        ([3, 3], 3, 2, 2),
        ([4, 2], 3, 2, 2),
        ([5, 4], 3, 3, 3),
        ([6, 3], 3, 3, 3),
        ([6, 5, 3, 2, 2], 6, 3, 5),
    ],
)
def test_the_papers_lines(rows, nc, position, first):
    assert YoungDiagram(rows).line(nc)[:2] == (position, first)


@pytest.mark.parametrize(
    ("rows", "nc", "quarks", "antiquarks"),
    [
        ([3], 3, (2,), (1, 1)),
        ([5, 1], 3, (3,), (2, 1)),
        ([6, 5, 3, 2, 2], 6, (3, 2), (3, 1, 1)),
    ],
)
def test_quarks_are_right_of_the_line_and_antiquarks_left(rows, nc, quarks, antiquarks):
    line = YoungDiagram(rows).line(nc)
    assert (line.quarks.rows, line.antiquarks.rows) == (quarks, antiquarks)


@pytest.mark.filterwarnings("ignore::multiplets.MultipletsWarning")
@given(st.data(), st.integers(2, 5))
def test_line_gives_the_first_power_that_holds_the_diagram(data, nc):
    diagram = data.draw(young_diagrams(12, nc))
    first = next((n for n in range(11) if str(diagram) in decompose(f"g^{n}", nc)), None)
    if first is None:
        with pytest.raises(MultipletsError, match="No power of the adjoint"):
            diagram.line(nc)
    else:
        line = diagram.line(nc)
        assert line.first_occurrence == line.quarks.boxes == line.antiquarks.boxes == first
