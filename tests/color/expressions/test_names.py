"""Greek indices, color.h's prefixed names, and any index name in the exports."""

import re
import subprocess

import pytest
from hypothesis import given
from hypothesis import strategies as st

from multiplets import MultipletsWarning, export, tensor

from helpers import needs


@pytest.mark.parametrize("text", ["Tr(3,3)", "Tr(3,3,8)", "T6(3,1,1)", "delta(3,3)", "Tr(8,8)^2"])
def test_what_looks_like_a_component_gets_a_note(text):
    with pytest.warns(MultipletsWarning, match="is no component"):
        tensor(text)


def test_greek_indices():
    found = tensor("δ(α,δ) f(δ,β,γ) T(γ,µ,Λ_1)")
    assert found.indices == ("Λ_1", "α", "β", "μ")
    assert found.permute({"Λ_1": "j", "α": "a", "β": "b", "μ": "i"}) == tensor("f(a,b,c)*T(c,i,j)")
    assert tensor(str(found)) == found
    assert set(tensor("Tr(φ,ϕ,ε,ϵ)").indices) == set("φϕεϵ")
    assert tensor("SUNF[α,β,γ]^2") == tensor("f(a,b,c)^2", tr="1/2")


@pytest.mark.parametrize(
    ("text", "plain"),
    [
        ("cOlT(cOli1,cOli2,cOlj1)*cOlT(cOli2,cOli1,cOlj1)/cOlNA", "TR"),
        ("cOlT(i,j,a,b)*cOlf(a,b,c)", "I*Nc*TR*T(c,i,j)"),
        ("cOlNR*cOlcR - cOlI2R*cOlNA + cOlcA", "CA"),
        ("cOlNR*[cOlcR-cOlcA/2]", "-TR"),
        ("Index i=cOlNR, a=cOlNA; Local F = d_(i,i) + d_(a,a);", "Nc + Nc^2 - 1"),
        ("Tr(cOlNA,cOlNA)*Nc", "TR*Nc*(Nc^2 - 1)"),
    ],
)
def test_prefixed_names_of_color_h(text, plain):
    assert tensor(text) == tensor(plain)


NAMES = [
    "μ",
    "mu",
    "Μ",
    "δ",
    "Δ",
    "a~",
    "a^1",
    "a1",
    "a",
    "L_1",
    "N",
    "I",
    "Pi",
    "i_",
    "f",
    "g1",
    1,
]
NAMES += ["φ", "ϕ", "", "*) (*", "`x'; .end\n", 'é"', "a is b, c is d"]


def with_names(names):
    """An open line has no symmetry, so any mix-up of two names shows."""
    return tensor(f"T({','.join(map(str, range(1, len(names) + 1)))})")(*names)


@pytest.mark.parametrize("tool", ["form", "colormath", "feyncalc"])
@given(
    st.lists(st.sampled_from(NAMES) | st.text(max_size=3), min_size=3, max_size=5, unique_by=str)
)
def test_any_index_is_a_symbol_of_its_own(tool, names):
    names = [
        name if name == 1 or not re.fullmatch(r"-?\d+", name) else f"k{name}" for name in names
    ]
    written = export(with_names(names), tool)
    [inside] = re.findall(r"^  \+ (?:T|t|SUNTF)[(\[](.*)[)\]]$", written, re.M)
    symbols = re.sub("[{}]", "", inside).split(",")
    assert len(set(symbols)) == len(names)
    assert all(re.fullmatch("[a-z][A-Za-z0-9]*", symbol) for symbol in symbols)
    assert tensor(written) == with_names(names)


@needs("form")
def test_form_takes_any_index(tmp_path):
    (tmp_path / "in.frm").write_text(export(with_names(NAMES), "form") + "Print;\n.end\n", "utf-8")
    done = subprocess.run(["form", "-q", "in.frm"], capture_output=True, text=True, cwd=tmp_path)
    assert done.returncode == 0, done.stdout
    assert len(set(re.search(r"T\((.*?)\)", "".join(done.stdout.split()))[1].split(","))) == len(
        NAMES
    )
