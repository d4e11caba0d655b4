"""ColorFull's check that scalar products are symmetric, imitated with the rounding of doubles."""

import random
import re
from fractions import Fraction
from functools import cache

import numpy as np
import pytest
import sympy

from multiplets import Nc, basis, export, tensor

TERM = r"([+-]?) ?([\d.]+(?:\*2(?=\*))?)(?:\*Nc\^\((-?\d+)\))?(?:/([\d.]+))?\*\[(.*?)\]"


def vectors(written):
    """Each vector as its terms: a number, a power of Nc, and a structure."""
    for line in re.findall(r"^\d+ (.*)", written, re.M):
        assert not re.sub(TERM, "", line).strip()
        terms = []
        for sign, top, power, bottom, lines in re.findall(TERM, line):
            number = Fraction(sign + top.replace("0.5*2", "1")) / Fraction(bottom or 1)
            assert float(number) == number
            traces = re.sub(r"\(([\d,]+)\)", r" Tr(\1)", lines)
            structure = re.sub(r"\{(\d+),((?:\d+,)*)(\d+)\}", r" T(\2\1,\3)", traces)
            terms.append((number, int(power or 0), structure))
        yield terms


@cache
def monomials(first, second):
    """The terms in the scalar product of two structures, from Nc^-5 to Nc^5."""
    value = tensor(first, tr="1/2").scalar_product(second)
    found = sympy.Poly(sympy.cancel(value * Nc**5), Nc).all_coeffs()[::-1]
    return np.array(found + [0] * (11 - len(found)), float)


def mirrored(first, second):
    """A scalar product at Nc = 3, with its powers of Nc added up in several orders."""
    powers = sum(float(a * b) * monomials(x, y) for a, _, x in first for b, _, y in second)
    terms = list(powers * 3.0 ** np.arange(-5, 6))
    return [sum(random.Random(seed).sample(terms, 11)) for seed in range(8)]


@pytest.mark.parametrize("process", ["g g > g g", "q qbar > g g g"])
def test_rounding_stays_below_what_colorfull_allows(process):
    written = export(basis(process, 3), "colorfull")
    found = list(vectors(written))
    factors = [tensor(x, tr="1/2").to_sympy() for x in re.findall(" is (.*) times", written)]
    for k, (first, factor) in enumerate(zip(found, factors, strict=True)):
        assert mirrored(first, first)[0] * abs(complex(factor)) ** 2 == pytest.approx(1, abs=1e-12)
        assert all(abs(x) < 1e-14 for second in found[:k] for x in mirrored(first, second))


@pytest.mark.parametrize("nc", [3, None])
def test_five_gluons_are_small_floating_and_exact(nc):
    source = basis("g g > g g g", nc)
    vector = source[len(source) - 1]
    written = export(source, "colorfull", only=[vector.label])
    [terms] = vectors(written)
    total = "+".join(f"({number})*Nc^({power})*{lines}" for number, power, lines in terms)
    assert tensor(total, nc) * re.search(" is (.*) times", written)[1] == vector
    for at in [nc] if nc else [2, 3, 100]:
        assert tensor(total, at, "1/2").scalar_product(total) <= 64
    # What stands before a slash is never whole, so ColorFull keeps none of it in 32 bits.
    assert all("." in top for _, top, *_ in re.findall(TERM, written.splitlines()[-1]))
