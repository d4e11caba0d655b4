from collections import Counter

import pytest
from hypothesis import given
from hypothesis import strategies as st

from multiplets import DirectSum, Multiplet, MultipletsError, YoungDiagram, decompose
from multiplets.testing import multiplets
from multiplets.young.products import plethysm

from oracles import characters


@given(st.integers(2, 3).flatmap(lambda nc: multiplets(2, nc)), st.integers(1, 3))
def test_types_match_characters(m, n):
    types = (m**n).by_symmetry()
    for shape in (term.quarks for term in decompose(f"q^{n}")):
        part = {characters.weight(*c.pair, m.nc): k for c, k in types.get(shape, {}).items()}
        assert part == characters.young_power(characters.weight(*m.pair, m.nc), shape.rows)


@given(st.data(), st.sampled_from([None, 2, 3, 4]), st.integers(2, 4))
def test_types_add_up_to_the_power(data, nc, n):
    factor = data.draw(multiplets(1, nc)) + data.draw(multiplets(1, nc))
    types = (factor**n).by_symmetry()
    parts = [part * shape.tableau_count() for shape, part in types.items()]
    assert sum(parts[1:], parts[0]) == types.total == factor**n
    assert all(part == factor.young_power(shape) for shape, part in types.items())


@pytest.mark.parametrize(("text", "nc"), [("g^8", None), ("g^8", 3), ("27^14", 3)])
def test_high_powers_add_up(text, nc):
    total, found = decompose(text, nc), Counter()
    for shape, part in total.by_symmetry().items():
        found.update({m: n * shape.tableau_count() for m, n in part.items()})
    assert found == dict(total)


def test_f_is_antisymmetric_and_d_symmetric():
    types = decompose("g^3", 3).by_symmetry()
    assert types.of("1") == {YoungDiagram([3]): 1, YoungDiagram([1, 1, 1]): 1}
    assert types[2, 1] == types[[2, 1]] == decompose("S[2,1](g)", 3)
    assert eval(repr(types), {"DirectSum": DirectSum}) == types
    assert [1, 1, 1] not in decompose("q^3", 2).by_symmetry()


def test_any_way_to_make_a_power():
    g = Multiplet.parse("g")
    made = [decompose(text) for text in ("g g g", "3g", "8 x g^2", "(g g) g", "(g^3)bar")]
    for total in *made, g**3, g * g * g:
        assert total.by_symmetry() == decompose("g^3").by_symmetry()
    assert decompose("(q^2)bar").by_symmetry() == decompose("qbar^2").by_symmetry()
    assert decompose("(g g)^2").by_symmetry().exponent == 2
    assert decompose("g").by_symmetry() == {YoungDiagram([1]): decompose("g")}


@pytest.mark.parametrize("text", ["q g", "(g^2 + g^2)", "S2(g)", "1 + 8", "g^2 q^2"])
def test_what_is_no_power(text):
    with pytest.raises(MultipletsError, match="Only a power"):
        decompose(text).by_symmetry()


def test_a_power_in_pieces_is_the_same(monkeypatch):
    whole = decompose("S[3,1](g)")
    monkeypatch.setattr(plethysm, "_PIECE", 1000)
    assert decompose("S[3,1](g)") == whole
