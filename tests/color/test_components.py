"""The exact components of tensors, against Gell-Mann's table and explicit matrices."""

import json
import pickle

import numpy as np
import pytest
from sympy import I, Rational, sqrt
from sympy.parsing.mathematica import parse_mathematica

from multiplets import MultipletsError, export, records, tensor

from oracles import matrices

HALF, ROOT = Rational(1, 2), 1 / sqrt(3)


def ascending(components):
    return {
        int("".join(map(str, key))): value
        for key, value in components.items()
        if list(key) == sorted(key)
    }


def dense(components):
    array = np.zeros(components.shape, complex)
    for key, value in components.items():
        assert value != 0
        array[tuple(k - 1 for k in key)] = complex(value)
    return array


def test_gell_manns_table():
    assert ascending(tensor("f(a,b,c)").components(nc=3)) == {
        123: 1,
        **dict.fromkeys([147, 246, 257, 345], HALF),
        **dict.fromkeys([156, 367], -HALF),
        **dict.fromkeys([458, 678], sqrt(3) / 2),
    }
    assert ascending(tensor("d(a,b,c)").components(nc=3)) == {
        888: -ROOT,
        **dict.fromkeys([118, 228, 338], ROOT),
        **dict.fromkeys([448, 558, 668, 778], -ROOT / 2),
        **dict.fromkeys([146, 157, 256, 344, 355], HALF),
        **dict.fromkeys([247, 366, 377], -HALF),
    }


@pytest.mark.parametrize("nc", [2, 3, 4])
def test_explicit_matrices(nc):
    def agrees(text, expected, **order):
        found = tensor(text, **order).components(nc, tr="1/2")
        assert np.allclose(dense(found), expected)

    agrees("Tr(a,b,c)", matrices.trace(nc, 3))
    agrees("T(a,b,i,j)", matrices.line(nc, 2))
    agrees("T(a,i,j)", matrices.generators(nc).transpose(2, 0, 1), indices=("j", "a", "i"))
    agrees("f(a,b,c) + sqrt(2)*d(a,b,c)", matrices.f(nc) + 2**0.5 * matrices.d(nc))


@pytest.mark.parametrize("text", ["K6(a,i,j)", "T6(a,s,t)", "Epsilon(i,j,k)*T(l,m,n)"])
def test_sextets_and_epsilons_are_those_of_the_array(text):
    assert np.allclose(dense(tensor(text, nc=3).components()), tensor(text, nc=3).to_numpy())


def test_nothing_is_rounded():
    found = tensor("10^30*Tr(a,b,c) + Tr(a,c,b)").components(nc=2)
    assert found[1, 2, 3] == I * (10**30 - 1) / 4
    assert tensor("10^30*Epsilon(i,j)", nc=2).components()[2, 1] == -(10**30)


def test_what_vanishes_at_this_nc_is_left_out():
    assert tensor("d(a,b,c)").components(nc=2) == {}
    assert tensor("Tr(a,a)").components(nc=3, tr=1) == {(): 8}
    with pytest.raises(MultipletsError, match="fixed Nc"):
        tensor("d(a,b,c)").components()


def test_the_generators_of_a_large_group():
    found = tensor("T(a,i,j)").components(nc=40)
    assert len(found) == 2 * 40 * 39 + 40 * 41 // 2 - 1
    assert found[1599, 40, 40] == -39 / sqrt(2 * 40 * 39)


def test_the_ending_m_is_mathematica(cli, tmp_path):
    cli(f"eval d(a,b,c) --nc 3 --components -o {tmp_path / 'd.m'}")
    assert "{1, 1, 8} -> 1/Sqrt[3]" in (tmp_path / "d.m").read_text("utf-8")


def test_columns_tell_capital_indices_from_small_ones():
    found = tensor("T(A,a,b)").components(nc=2)
    assert records(found, columns="A,a,b")[2] == {"A": 2, "a": 1, "b": 2}


def test_formats(cli):
    found = tensor("T(a,i,j)").components(nc=2)
    assert pickle.loads(pickle.dumps(found)) == found
    assert records(found)[2] == {"a": 2, "i": 1, "j": 2, "value": -I / 2}
    document = json.loads(cli("eval T(a,i,j) --nc 2 --components --format json").out)
    assert document["entries"][2] == [2, 1, 2, "-I/2"] and document["shape"] == [3, 2, 2]
    rules, shape = parse_mathematica(export(found, "mathematica").partition("s = ")[2][:-2]).args
    assert {tuple(rule.args[0]): rule.args[1] for rule in rules} == found
    assert tuple(shape) == (3, 2, 2)
    assert "one expression" in cli("eval 'Tr(a,b); Tr(a,a)' --nc 2 --components").err
