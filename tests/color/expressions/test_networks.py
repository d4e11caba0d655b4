"""Expressions multiplied out into products of vertices."""

from collections import Counter

import pytest

from multiplets import LimitError, ParseError, tensor
from multiplets.base.exact_numbers import ColorGroup
from multiplets.color.expressions.parsing import parse
from multiplets.color.tensor import read_tensor
from multiplets.color.traces.indices import COLUMN, ROW, FreeIndex
from multiplets.color.traces.structures import ColorObject


def written(network):
    vertices = (f"{name}({','.join(map(str, indices))})" for name, indices in network.vertices)
    return "*".join([f"({network.factor})", *vertices]).replace("#", "_")


@pytest.mark.parametrize(
    "text",
    [
        "f(a,b,x)*f(x,c,e)",
        "(f(a,b,x)*f(x,c,e) + Nc*d(a,b,x)*d(x,c,e))^2",
        "(T(x,i,j)*T(x,k,l) - T(i,l)*T(k,j)/2)*(T(x,j,m)*T(x,l,n) + delta(m,j)*delta(l,n))",
        "(Tr(a,b)*Tr(a,b))*(Tr(a,b)*Tr(a,b) - 1)*Tr(a,b)",
        "Tr(a,a,b,c)^2*Tr(x,y)/Tr(e,e) + 0 + (Tr(a,a) - Tr(b,b))",
        "sqrt(f(a,b,c)^2)*(Tr(a,a) + 1)^3*(-Tr(a,b))",
        "((f(a,b,c)*f(a,b,e))^2)^2",
        "2 - Nc",
    ],
)
def test_networks_add_up_to_the_tensor(text):
    found = parse(text, ColorGroup()).networks()
    for network in found:
        counts = Counter(index for vertex in network.vertices for index in vertex.indices)
        assert set(counts.values()) <= {1, 2}
        assert set(network.free()) == set(tensor(text).indices)
    assert tensor("+".join(map(written, found))) == tensor(text)


def test_charges_keep_their_order():
    [network] = parse("f(a,b,c)*T6(a)*T1(b)*T1(c)", ColorGroup()).networks(charges=True)
    assert [vertex.name for vertex in network.vertices] == ["f", "T6", "T1", "T1"]
    assert len(parse("(T1(a)*T2(a) + CF)^3", ColorGroup()).networks(charges=True)) == 8
    for reading in lambda *given: parse(*given).networks(), read_tensor:
        with pytest.raises(ParseError, match="operator"):
            reading("T1(a)*T2(a)", ColorGroup())


def test_a_process_settles_free_deltas():
    legs = FreeIndex(1, COLUMN), FreeIndex(2, ROW)
    assert parse("Identity(1,2)", ColorGroup(), legs).networks()[0].vertices == (
        ColorObject("T", (2, 1)),
    )
    assert read_tensor("delta(1,2)", ColorGroup(), legs) == tensor("T(2,1)")
    assert parse("delta(1,2)", ColorGroup()).networks()[0].vertices == (
        ColorObject("delta", (1, 2)),
    )


@pytest.mark.parametrize("text", ["T(a,i,j)*T(b,i,k)", "Tr(a,b) + 1", "Tr(a,b) + Tr(a,c)"])
def test_indices_are_checked(text):
    with pytest.raises(ParseError):
        parse(text, ColorGroup()).networks()


@pytest.mark.parametrize(
    "text",
    [
        "*".join(f"(Tr(a{k},b{k},c{k}) + f(a{k},b{k},c{k}))" for k in range(40)),
        "((T1(a)*T2(a) + 1)^20000)^20000",
        "((T1(a)*T2(a))^20000)^20000",
    ],
)
def test_too_many_networks_are_refused_beforehand(text):
    with pytest.raises(LimitError):
        parse(text, ColorGroup()).networks(charges=True)
