"""The color strings of UFO models."""

import warnings

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from multiplets import MultipletsError, basis, tensor
from multiplets.color.expressions.statements import expressions
from multiplets.color.expressions.ufo import stated_origins

from helpers import document

PARTICLES = """
raise SystemExit("This file is never run.")
A = Particle(pdg_code = 22, name = 'A', color = 1)
G = Particle(pdg_code = 21,
             color = 8)
u = Particle(pdg_code = 2,
             # color = 8,
             color = 3)
u__tilde__ = u.anti()
s = Particle(color=-6)
s__tilde__ = s.anti()
"""


def vertex(name, particles, *strings):
    listed = ", ".join(f"P.{particle}" for particle in particles.split())
    return (
        f"{name} = Vertex(name = '{name}',\n    particles = [ {listed} ],\n"
        f"    color = {list(strings)},\n    couplings = {{(0,0):C.GC_1}})\n\n"
    )


PHOTON = vertex("V_1", "u__tilde__ u A", "Identity(1,2)")
VERTICES = (
    PHOTON
    + vertex("V_2", "A u u__tilde__", "Identity(2,3)")
    + vertex("V_3", "G G A", "Identity(1,2)")
    + vertex("V_4", "s s__tilde__ A", "Identity(1,2)")
    + vertex(
        "V_5",
        "u__tilde__ u u__tilde__ u",
        "Identity(1,2)*Identity(3,4)",
        "Identity(1,4)*Identity(2,3)",
    )
    + "# V_6 = Vertex(name = 'V_6', color = [ 'f(1,2,3)' ])\n"
)
VALUES = ["T(2,1)", "T(2,3)", "2*Tr(1,2)", "T6(2,1)", "T(2,1)*T(4,3)", "T(2,3)*T(4,1)"]


@pytest.mark.parametrize(("encoding", "newline"), [("utf-8", "\n"), ("utf-16", "\r\n")])
@pytest.mark.parametrize("word", ["", "@", "--file "])
def test_the_particles_beside_the_file_decide(cli, tmp_path, encoding, newline, word):
    (tmp_path / "model").mkdir()
    (tmp_path / "model/vertices.py").write_text(VERTICES, encoding, newline=newline)
    (tmp_path / "model/particles.py").write_text(PARTICLES, encoding, newline=newline)
    assert document(cli, f"eval {word}model/vertices.py")["values"] == VALUES
    _, out, err = cli(f"eval {word}model/vertices.py")
    assert "T6(2,1);  # V_4" in out and not err


def test_a_comment_in_a_code_page_hides_no_particle(cli, tmp_path):
    (tmp_path / "vertices.py").write_text(VERTICES)
    (tmp_path / "particles.py").write_text(f"# Sjödahl\n{PARTICLES}", "cp1252")
    assert document(cli, "eval vertices.py")["values"] == VALUES


def test_with_no_particles_the_note_gives_the_right_direction(cli, tmp_path):
    (tmp_path / "vertices.py").write_text(PHOTON)
    _, out, err = cli("eval vertices.py")
    assert "Tr(1,2)" in out
    assert f"an antiquark at 1 and a quark at 2, write {VALUES[0]}" in err


@pytest.mark.parametrize("particles", ["", PARTICLES])
@pytest.mark.parametrize("ends", ["2,1", "1,2"])
def test_a_delta_runs_as_the_models_generator_does(ends, particles):
    model = PHOTON + vertex("V_2", "u__tilde__ u G", f"T(3,{ends})") + particles
    delta, generator = map(tensor, expressions(model))
    assert delta == tensor(f"T({ends})")
    assert generator == tensor(f"T(3,{ends})")


def test_a_process_comes_before_the_model():
    pair = basis("q qbar", tr="1/2")
    assert pair.expand(PHOTON + PARTICLES) == pair.expand("T(1,2)")


def test_each_string_keeps_its_vertex():
    names = [stated_origins(text)[0].name for text in expressions(VERTICES)]
    assert names == ["V_1", "V_2", "V_3", "V_4", "V_5[0]", "V_5[1]"]


def test_quoted_indices_of_old_models():
    old = r"V = Vertex(name='V', color=[ 'f(2,3,\'a1\')*f(\'a1\',1,4)' ])"
    assert tensor(old) == tensor("f(2,3,x)*f(x,1,4)", tr="1/2")


@settings(max_examples=2 * settings().max_examples)
@given(st.data())
def test_a_damaged_model_gives_tensors_or_our_error(data):
    text = VERTICES + PARTICLES
    start = data.draw(st.integers(0, len(text)))
    put = data.draw(st.text("'\"[](),;#\n019-=\\ ", max_size=2))
    damaged = text[:start] + put + text[start + data.draw(st.integers(0, 40)) :]
    with warnings.catch_warnings(action="ignore"):
        try:
            assert all(tensor(one) is not None for one in expressions(damaged))
        except MultipletsError as error:
            assert str(error)
