"""Birdtracks are read back from their SVG, as a reader sees them, and checked against physics."""

import pickle
import re
from functools import cache
from itertools import combinations, pairwise, product
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from matplotlib.textpath import TextPath

from multiplets import (
    Multiplet,
    MultipletsError,
    basis,
    construction_histories,
    count,
    export,
    projectors,
)

pytestmark = pytest.mark.filterwarnings("ignore:.* is the multiplet")


class Text(NamedTuple):
    at: complex
    words: str
    width: float

    def covers(self, points, room=0):
        away = np.asarray(points) - self.at
        return (abs(away.real) < self.width / 2 + room) & (abs(away.imag) < 7 + room)


class Picture(NamedTuple):
    size: complex
    paths: list
    """Each as its points, and whether it is dashed."""
    arrows: list
    """Each as its corners, the tip first."""
    dots: list
    texts: list


def points(text):
    return np.array([complex(*map(float, xy)) for xy in re.findall(r"(-?[\d.]+),(-?[\d.]+)", text)])


def traced(d):
    """Points along a path of smooth parabolas, by the rules of SVG."""
    ends, t = points(d), np.linspace(0, 1, 12)
    control, pieces = ends[0], []
    for a, b in pairwise(ends):
        control = 2 * a - control
        pieces.append((1 - t) ** 2 * a + 2 * t * (1 - t) * control + t**2 * b)
    return np.concatenate(pieces)


@cache
def width(shown):
    return TextPath((0, 0), shown, size=12).get_extents().width if shown else 0


def read(svg):
    root = ElementTree.fromstring(svg)

    def text(node):
        words = (node.text or "") + "".join(f"{x.text}bar{x.tail or ''}" for x in node)
        at = complex(float(node.get("x")), float(node.get("y")) - 4)
        return Text(at, re.sub("bar('+)", r"\1bar", words), width("".join(node.itertext())))

    return Picture(
        complex(float(root.get("width")), float(root.get("height"))),
        [(traced(x.get("d")), "stroke-dasharray" in x.attrib) for x in root.findall("{*}path")],
        [points(x.get("points")) for x in root.findall("{*}polygon")],
        [
            (complex(float(x.get("cx")), float(x.get("cy"))), float(x.get("r")))
            for x in root.findall("{*}circle")
        ],
        [text(x) for x in root.findall("{*}text") if "".join(x.itertext())],
    )


def assert_legible(picture):
    ink = np.concatenate([[], *(path for path, _ in picture.paths), *picture.arrows])
    for centre, radius in picture.dots:
        ink = ink[abs(ink - centre) > radius]
    for text in picture.texts:
        if circles := [r for centre, r in picture.dots if abs(centre - text.at) < 1]:
            assert abs(complex(text.width / 2, 4.5)) < circles[0], text
        else:
            assert not text.covers(ink, 0.5).any(), text
            assert not any(text.covers(centre, radius) for centre, radius in picture.dots), text
        assert text.width / 2 < text.at.real < picture.size.real - text.width / 2
        assert 7 < text.at.imag < picture.size.imag - 7
    for a, b in combinations(picture.texts, 2):
        away = a.at - b.at
        assert abs(away.real) > (a.width + b.width) / 2 or abs(away.imag) > 14, (a, b)


def lines_of(picture):
    """Each line of one birdtrack, as (from, multiplet, to). A leg is its number."""
    paths = list(picture.paths)

    def node(end):
        for k, (centre, radius) in enumerate(picture.dots):
            if abs(end - centre) < radius + 2:
                return f"vertex {k}"
        return int(min(picture.texts, key=lambda text: abs(text.at - end)).words)

    while paths:
        path, dashed = paths.pop(0)
        start, end = node(path[0]), node(path[-1])
        name = "1" if dashed else "3"
        if paths and np.allclose(paths[0][0][[0, -1]], path[[0, -1]], atol=3.5):
            paths.pop(0)
            ends = [centre for centre, _ in picture.dots] + [path[0], path[-1]]
            beside = [x for x in picture.texts if min(abs(x.at - z) for z in ends) > 14]
            name = min(beside, key=lambda text: abs(path - text.at).min()).words
        elif abs(np.diff(path)).sum() > 1.6 * abs(path[-1] - path[0]):
            name = "8"
        on_it = [corners for corners in picture.arrows if abs(path - corners.mean()).min() < 4]
        assert len(on_it) == (Multiplet.parse(name, 3).reality() != "real"), name
        for tip, *base in on_it:
            if abs(path - tip).argmin() < abs(path - np.mean(base)).argmin():
                start, end = end, start
        yield start, Multiplet.parse(name, 3), end


def leaving(lines, node):
    return [m for a, m, _ in lines if a == node] + [m.conjugate() for _, m, b in lines if b == node]


def assert_color_flows(lines, incoming):
    """Each leg brings in its multiplet, and each vertex is a singlet."""
    nodes = {node for a, _, b in lines for node in (a, b)}
    assert {k: leaving(lines, k) for k in nodes if isinstance(k, int)} == {
        k: [m] for k, m in incoming.items() if m.dimension() > 1
    }
    for vertex in nodes - incoming.keys():
        assert count(" ".join(m.label for m in leaving(lines, vertex)), 3).vectors > 0


def legs_behind(lines, node, cut):
    others = [line for line in lines if line is not cut]
    found = {node}
    for _ in lines:
        found |= {x for a, _, b in others if {a, b} & found for x in (a, b)}
    return [k for k in found if isinstance(k, int)]


def assert_is_the_vector(b, number):
    """The legs on one side of a line must have its Casimir, in this very vector."""
    picture = read(export(b, "svg", only=b.label(number)))
    assert_legible(picture)
    sides = [[Multiplet.parse(x, 3) for x in side.split()] for side in words_of(b)]
    incoming = dict(enumerate(sides[0] + [m.conjugate() for m in sides[1]], 1))
    lines = list(lines_of(picture))
    assert_color_flows(lines, incoming)
    vector = np.eye(len(b))[number]
    for line in lines:
        legs = legs_behind(lines, line[0], line)
        total = sum(b.correlator(i, j) @ vector for i, j in product(legs, legs))
        assert np.allclose(total, float(line[1].casimir(tr="1/2")) * vector)


def words_of(b):
    return re.sub("[()]", " ", b.process.text).rpartition(">")[::2]


@pytest.mark.parametrize(
    ("process", "couple"),
    [
        ("g g > g g", None),
        ("q g > q g g", None),
        ("q g > q g", "(1 3)(2 4)"),
        ("q qbar > q qbar", "(1 4)(2 3)"),
        ("10 6bar > 10 6bar", "(1 3)(2 4)"),
        ("10 g > 10", "(1 3) 2"),
        ("q q q", None),
        ("(q q)(qbar qbar)", None),
        ("q q qbar qbar", "(1 3)(2 4)"),
        ("q q g > qbar g", None),
        ("1 g > (qbar q) 1 g", None),
        ("q qbar g > 1", None),
        ("q > q", None),
        ("g g g g > g g g g", None),
    ],
)
def test_a_picture_shows_its_vector(process, couple):
    b = basis(process, 3, couple=couple, exact=False)
    for number in range(0, len(b), 1 + len(b) // 4):
        assert_is_the_vector(b, number)


@st.composite
def trees(draw, numbers):
    if len(numbers) == 1:
        return str(numbers[0])
    cut = draw(st.integers(1, len(numbers) - 1))
    return f"({draw(trees(numbers[:cut]))} {draw(trees(numbers[cut:]))})"


@settings(max_examples=10)
@given(
    st.lists(st.sampled_from(["q", "qbar", "g", "6", "10bar"]), min_size=2, max_size=3), st.data()
)
def test_any_legs_in_any_tree(legs, data):
    process = f"{' '.join(legs)} > {' '.join(reversed(legs))}"
    tree = data.draw(st.permutations(range(1, 2 * len(legs) + 1)).flatmap(trees))
    b = basis(process, 3, couple=tree, exact=False)
    assert_is_the_vector(b, data.draw(st.integers(0, len(b) - 1)))
    for nc in None, 5:  # long names
        labels = " ".join({"6": "c11c0", "10bar": "c2c11"}.get(x, x) for x in process.split())
        b = basis(labels, nc, couple=tree)
        assert_legible(read(export(b, "svg", only=[b.label(0), b.label(len(b) // 2), b.label(-1)])))


@pytest.mark.parametrize(("partons", "label"), [("q g", "15"), ("1 6bar (qbar q)", "8,3")])
def test_color_flows_from_a_projectors_columns_on_the_right_to_its_rows(partons, label):
    picture = read(export(projectors(partons, 3), "svg", only=label))
    legs = [Multiplet.parse(x, 3) for x in re.findall(r"\w+", partons)]
    incoming = dict(enumerate([m.conjugate() for m in legs] + legs, 1))
    assert_color_flows(list(lines_of(picture)), incoming)
    leftmost = min(picture.texts[1:-1], key=lambda text: text.at.real)
    assert int(leftmost.words) <= len(legs)


@pytest.mark.parametrize(
    ("result", "marks"),
    [
        (lambda: basis("g g > g g")["8s;8a"], ["s", "a"]),
        (lambda: basis("q g > q g g")["15;15,15fd"], ["fd"]),
        (lambda: projectors("g g g")["8s,8a"], ["s", "a", "a", "s"]),
        (lambda: projectors("27 27", 3).history("27v3"), ["v3"]),
        (lambda: basis("q q q", 3)[0], ["ε"]),
    ],
)
def test_vertices_are_marked_from_left_to_right(result, marks):
    picture = read(export(result(), "svg"))
    inside = [x for x in picture.texts if any(abs(x.at - z) < 1 for z, _ in picture.dots)]
    assert [x.words for x in sorted(inside, key=lambda x: x.at.real)] == marks


@pytest.mark.parametrize(
    "line",
    [
        "basis 'g g > g g'",
        "basis 'g g > g g g' --nc 3 --c-even",
        "basis 'g g > g g' --couple '(1 3)(2 4)' --nc 5",
        "basis 'e+ e- > mu+ mu-'",
        "projectors 'q q qbar' --nc 2",
    ],
)
def test_a_sheet_has_every_label_and_says_what_it_leaves_out(cli, line):
    picture = read(cli(f"{line} --format svg").out)
    assert_legible(picture)
    shown = [text.words.replace("−", "-") for text in picture.texts]
    labels = re.findall(r'^\d+,"?([^"\n]*)', cli(f"{line} --labels --format csv").out, re.M)
    assert set(labels) <= set(shown) and "not the normalization" in " ".join(shown)
    assert shown.count("+") + shown.count("-") == sum(" " in label for label in labels)


def test_too_many_are_refused_and_any_one_is_drawn(cli):
    status, _, err = cli("basis 'g^6 > g^6' --nc 3 -o all.svg")
    assert status and "--only" in err and not Path("all.svg").exists()
    label = "27,64,125,216,343;27,64,125,216,343"
    assert cli(f"basis 'g^6 > g^6' --nc 3 --only '{label}' -o one.pdf").status == 0
    assert Path("one.pdf").read_bytes().startswith(b"%PDF")


def test_a_directory_of_pictures_resumes(cli):
    assert cli("projectors q q -o two/ --format png").status == 0
    Path("two/6.png").write_bytes(b"\x89PNG")
    assert "1 of 2" in cli("projectors q q -o two/ --format png").err
    assert Path("two/6.png").read_bytes() == export(projectors("q q"), "png", only="6")


def test_a_single_one_shows_in_a_notebook_as_in_its_family():
    b = basis("g g > g g", c_even=True, couple="(1 3)(2 4)")
    P = projectors("g (qbar q)")
    for family, label in (b, "10;10"), (P, "8,27"):
        one = pickle.loads(pickle.dumps(family[label]))
        alone, within = read(one._repr_svg_()), read(export(family, "svg", only=label))
        assert [x.words for x in alone.texts[1:]] == [x.words for x in within.texts[1:]]
        assert one._repr_svg_() in one._repr_html_() and r"\mathrm{tr}" in one._repr_html_()
    assert (2 * P["8,27"])._repr_svg_() is None
    for history in construction_histories("g q"):
        assert_legible(read(history._repr_svg_()))


def test_a_young_projector_is_not_drawn_as_the_hermitian_one():
    young = projectors("q q q", method="young")
    with pytest.raises(MultipletsError, match="not hermitian"):
        export(young, "svg")
    assert young["6,8"]._repr_svg_() is None and young["6,8"]._repr_latex_()


@pytest.mark.parametrize(
    ("process", "label", "meeting"),
    [
        ("q q q", "3bar,1", [[3]]),
        ("q q q q qbar", "3bar,1,3,1", [[3]]),
        ("q q q q qbar", "6,8,3,1", [[4]]),
        ("q q q q > q", "3bar,1,3;3", [[3]]),
        ("q q > qbar", "3bar;3bar", [[3]]),
        ("(q q q)(qbar qbar qbar)", 0, [[3], [6]]),
        ("(q q)(qbar qbar)", 0, []),
    ],
)
def test_an_epsilon_stands_where_three_quarks_form_a_singlet(process, label, meeting):
    picture = read(basis(process, 3)[label]._repr_svg_())
    marks = [text.at for text in picture.texts if text.words == "ε"]
    marked = [k for k, (at, _) in enumerate(picture.dots) if any(abs(at - z) < 1 for z in marks)]
    lines = [(a, b) for a, _, b in lines_of(picture)]
    ends = [[x for line in lines if f"vertex {k}" in line for x in line] for k in marked]
    assert sorted([x for x in own if isinstance(x, int)] for own in ends) == meeting


@pytest.mark.parametrize("format", ["svg", "text", "json"])
def test_only_takes_no_number(format):
    with pytest.raises(MultipletsError, match="or its label, not 0"):
        export(basis("g g > g g"), format, only=0)
