"""Kets are read back as a reader would, and must give the arrays."""

import html
import re
from collections import defaultdict
from fractions import Fraction
from functools import cache
from math import gcd, prod, sqrt

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from multiplets import MultipletsError, basis, clebsch_gordan, export, irreps, states

from helpers import close

pytestmark = pytest.mark.filterwarnings("ignore:.* is the multiplet")

KET = r"\|([^|⟨⟩]*)⟩|⟨([^|⟨⟩]*)\|"
COLORS = {"r": (0, 1), "g": (1, 1), "b": (2, 1), "b̄": (0, 1), "ḡ": (1, -1), "r̄": (2, 1)}
"""The number of each color's state, and its sign, as the manual gives them."""


def from_latex(source):
    source = re.sub(r"\\overline\{(\d+)\}('*)", r"\1\2bar", source)
    for pattern, plain in [
        (r"\\(?:mathrm|mathbf)\{(\w+)\}", r"\1"),
        (r"\\bar\{(.)\}", "\\1\u0304"),
        ("g\u0304", "ḡ"),
        (r"\\sqrt\{(\d+)\}", r"√\1"),
        (r"\\frac\{(\d+)\}\{(\d+ √\d+)\}", r"\1/(\2)"),
        (r"\\frac\{(\d+)\}\{(√?\d+)\}", r"\1/\2"),
        (r"_\{(\d+)\}", r"_\1"),
        (r"V\^\{(.*?)\}", r"V[\1]"),
        (r"\\,", " "),
        (r"\\rangle", "⟩"),
        (r"\\langle ", "⟨"),
        (r"\\\w+style(?:\{\})?|\\big[lr]", ""),
    ]:
        source = re.sub(pattern, plain, source)
    return ["".join(re.findall(r"mbox\{\$(.*?)\$\}", x)) for x in source.split("hangindent")[1:]]


def from_html(source):
    source = re.sub(r"<span[^>]*overline\">(\d+)</span>((?:'|&#x27;)*)", r"\1\2bar", source)
    source = html.unescape(re.sub("</?(span|sub)[^>]*>", "", source.replace("<sub>", "_")))
    return re.findall("<p style[^>]*>(.*?)</p>", source.replace("−", "-"), re.S)


READERS = {
    "text": lambda source: source.split("\n\n")[2:],
    "markdown": lambda source: re.findall("```text\n(.*?)```", source, re.S),
    "html": from_html,
    "latex": from_latex,
}


def number(text):
    """Such as -1/(2√3), 0.5, or nothing at all."""
    top, bottom = (
        prod(sqrt(int(x)) if root else float(x) for root, x in re.findall(r"(√?)([\d.]+)", part))
        for part in text.partition("/")[::2]
    )
    return top / bottom * (-1 if "-" in text else 1)


def read(result, format):
    """Each equation as its left side, its common factor, and its numbers with their kets."""
    for equation in READERS[format](export(result, format, style="kets")):
        left, right = " ".join(equation.split()).split("=")
        factor = ""
        if bracketed := re.fullmatch(r"([^|⟨]*) \((.*)\)", right):
            factor, right = bracketed.groups()
        terms = [
            (number(found[1]), re.findall(KET, found[2]))
            for found in re.finditer(rf"([^|⟨⟩]*)((?:{KET})+)", right)
        ]
        yield left.strip(), number(factor), terms


@cache
def state(words, multiplet):
    """The number of the one state that these words describe."""
    name, _, words = words.replace(" ", "").rpartition(";")
    listed = states(multiplet)
    if len(listed) == 1:
        return 0
    assert multiplet.nc == 2 or name.partition("_")[0] == multiplet.name()
    if multiplet.nc > 3:
        said = tuple(tuple(map(int, row)) for row in re.findall(r"\d+", words))
        return [x.tableau for x in listed].index(said)
    keys = ["hypercharge", "isospin", "isospin3"][-multiplet.nc :]
    return [[getattr(x, key) for key in keys] for x in listed].index(
        list(map(Fraction, words.split(",")))
    )


def assert_gives_the_coefficients(C, format, tolerance=1e-10):
    found, (a, b) = np.zeros(C.shape), C.factors
    equations = list(read(C, format))
    assert len(equations) == C.shape[0] * C.shape[3]
    for left, factor, terms in equations:
        vertex = int(re.search(r"_(\d+)|$", left)[1] or 1) - 1
        for x, ((first, _), (second, _)) in terms:
            at = vertex, state(first, a), state(second, b), state(left[1:-1], C.total)
            found[at] += factor * x
        if C.exact:  # all that the terms have in common stands in front
            assert gcd(*(round(x * x) for x, _ in terms)) == 1
            close([x * x for x, _ in terms], [round(x * x) for x, _ in terms])
    np.testing.assert_allclose(found, C.to_numpy(), atol=tolerance)


@settings(max_examples=20)
@given(st.sampled_from([2, 3, 4]), st.sampled_from(list(READERS)), st.data())
def test_kets_give_the_coefficients(nc, format, data):
    a, b = (data.draw(st.sampled_from(list(irreps(nc, up_to=10)))) for _ in "ab")
    phases = data.draw(st.sampled_from([None, "standard"][: 1 + (nc < 4)]))
    product = clebsch_gordan(a, b, phases=phases)
    assert_gives_the_coefficients(product[data.draw(st.sampled_from(list(product)))], format)


@pytest.mark.parametrize("format", READERS)
def test_repeated_vertices_and_floats(format):
    assert_gives_the_coefficients(clebsch_gordan(8, 8, 3)[8], format)
    assert_gives_the_coefficients(clebsch_gordan(8, 8, 3, exact=False)[8], format, 1e-6)


def test_a_whole_product_has_an_equation_for_each_state():
    lefts = [left for left, _, _ in read(clebsch_gordan(8, 8, 3), "text")]
    assert len(set(lefts)) == len(lefts) == 64


def placed(kets, legs, nc):
    """The state of each leg, with the incoming ones first, and the sign of the anticolors."""
    words = [bra for _, bra in kets if bra] + [ket for ket, _ in kets if ket]
    words = [x for one in words for x in ([one] if re.search(r"\d", one) else one.split())]
    found = [
        COLORS.get(one) or (state(one, states(leg, nc).multiplet), 1)
        for one, leg in zip(words, legs, strict=True)
    ]
    return tuple(k for k, _ in found), prod(sign for _, sign in found)


@pytest.mark.parametrize("format", READERS)
@pytest.mark.parametrize(
    ("process", "nc", "couple"),
    [
        ("q qbar g qbar q", 3, None),
        ("qbar g > 1 qbar g", 3, "(1 4)(2 3 5)"),
        ("q q > qbar g", 3, None),
        ("6bar > 3bar 3bar", 3, None),
        ("q g > q", 2, None),
        ("q qbar > g", 4, None),
    ],
)
def test_kets_give_the_vectors(process, nc, couple, format):
    b, legs = basis(process, nc, couple=couple), [x for x in process.split() if x not in "1>"]
    vectors = [b.in_states(k) for k in range(len(b))]
    for v, (left, factor, terms) in zip(vectors, read(vectors, format), strict=True):
        assert left.replace(" ", "") == (f"V[{v.label}]" if ">" in process else f"|{v.label}⟩")
        found = np.zeros(v.shape)
        for x, kets in terms:
            at, sign = placed(kets, legs, nc)
            found[at] += factor * x * sign
        close(found, v.to_numpy())


@pytest.mark.parametrize("process", ["q q qbar qbar", "qbar qbar qbar", "qbar q > q qbar"])
def test_colors_are_the_indices_of_the_color_tensor(process):
    b = basis(process, 3, tr="1/2")
    for k, vector in enumerate(b):
        [(_, factor, terms)] = read(b.in_states(k), "text")
        found = np.zeros([3] * len(vector.indices))
        for x, kets in terms:
            said = defaultdict(str, {bool(bra): ket or bra for ket, bra in kets})
            colors = f"{said[True]} {said[False]}".replace("ḡ", "g").split()
            found[tuple("rgb".index(color[0]) for color in colors)] = factor * x
        close(found, vector.to_numpy())


def test_a_meson_and_two_spins_as_textbooks_have_them(cli):
    meson = cli("basis 'q qbar' --nc 3 --states --style kets").out
    assert meson.endswith("\n|1⟩ = 1/√3 (|r r̄⟩ + |g ḡ⟩ + |b b̄⟩)\n")
    spins = cli("clebsch-gordan 2 2 --nc 2 --phases standard --style kets").out
    assert "\n|0, 0⟩ = 1/√2 (|1/2, 1/2⟩|1/2, -1/2⟩ - |1/2, -1/2⟩|1/2, 1/2⟩)\n" in spins
    assert cli("basis 'e+ e- > a' --nc 3 --states --style kets").out.endswith("⟩ = 1\n")


def test_programs_get_the_same_files_in_either_style(cli):
    for line in "clebsch-gordan 3 3 --nc 3 --format csv", "basis g g --nc 3 --states --format json":
        assert cli(f"{line} --style kets") == cli(line)


@pytest.mark.parametrize("style", ["", "--style kets"])
def test_other_signs_than_the_printed_ones_name_the_flag(cli, style):
    line = f"clebsch-gordan j=1 j=1 j=0 {style}"
    assert "--phases standard" in " ".join(cli(line).out.split())
    assert "--phases" not in cli(f"{line} --phases standard").out
    assert "--phases" not in cli(f"clebsch-gordan 4 4 --nc 4 {style}").out


def test_kets_of_a_basis_point_to_its_states():
    b = basis("q qbar", 3)
    with pytest.raises(MultipletsError, match="in_states"):
        export(b, "text", style="kets")
    assert "|r r̄⟩" in export(b.in_states(0), "text", style="kets")
