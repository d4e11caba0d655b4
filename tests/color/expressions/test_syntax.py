"""Color expressions as physicists and their tools write them."""

# ruff: noqa: E501

import subprocess
import sys
import warnings

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from multiplets import LimitError, MultipletsError, ParseError, projectors
from multiplets.base.errors import MultipletsWarning
from multiplets.base.exact_numbers import ColorGroup
from multiplets.base.text import read_text
from multiplets.color.expressions.parsing import parse
from multiplets.color.expressions.statements import expressions
from multiplets.color.tensor import read_tensor
from multiplets.color.traces.indices import COLUMN, GLUON, ROW, FreeIndex
from multiplets.projection.named_projectors import PROJECTORS, tensor

pytestmark = pytest.mark.filterwarnings("error::multiplets.base.errors.MultipletsWarning")


@pytest.mark.parametrize(
    ("text", "plain"),
    [
        ("1 T(2,1) T(3,4)", "T(2,1)*T(3,4)"),
        ("-2 I Tr(1,2,3)", "-2*I*Tr(1,2,3)"),
        ("(-1/2 1/Nc^1 T(1,2) T(3,4))+(1/2 I Nc^2 T(1,4) T(3,2))", "(I*Nc^3*T(1,4)*T(3,2) - T(1,2)*T(3,4))/(2*Nc)"),
        ("1 ColorOne()", "1"),
        ("Tr(a,b)^(2*delta(a,a)/(Nc^2-1))", "TR^2*(Nc^2-1)"),
        ("2Nc(Nc - 1) -3", "2*Nc^2 - 2*Nc - 3"),
        ("TR (Nc^2 - 1) Tr (a,b)", "TR*(Nc^2-1)*Tr(a,b)"),
        ("N N_c N_{c} T_R T_F C_A C_F", "2*Nc^3*TR^4*(Nc^2-1)"),
        ("Tr(N,NR,cA,i_,SUNN)", "Tr(NR,cA,i_,SUNN,N)"),
        ("2\n*Tr(a,\nb)\n- Tr\n(a,b); # so far\n", "Tr(a,b)"),
        ("2 \\times\nNc\n² ×\nTR\n− 1", "2*Nc^2*TR - 1"),
        ("delta(i,j)*T(a,j,k)", "T(a,i,k)"),
        ("delta(j,i)*T(a,j,k)", "T(a,i,k)"),
        ("δ(k,l)*delta(j,k)*T(a,i,j)", "T(a,i,l)"),
        ("(delta(k,i)*delta(j,l) - delta(l,i)*delta(j,k))*T(a,k,m)*T(l,n)", "T(a,i,m)*T(j,n) - T(i,n)*T(a,j,m)"),
        ("delta(j,i) + T(a,a,i,j)", "(1 + CF)*T(i,j)"),
        ("delta(i,j)*T(i,j)", "Nc"),
        ("delta(a,a) + delta(a,b)^2", "2*(Nc^2 - 1)"),
        ("Identity(1,-1)*T(3,2,-1)", "T(3,2,1)"),
        ("delta(n,m)*K6(n,i,j)", "K6(m,i,j)"),
        ("delta(l,k)*Epsilon(i,j,k)", "Epsilon(i,j,l)"),
        ("K6(m,i,j) K6Bar(m,i,j) + t6(a,m,n) T6(a,n,m)", "Nc*(Nc+1)/2 + TR*(Nc+2)*(Nc^2-1)"),
    ],
)  # fmt: skip
def test_plain_meanings(text, plain):
    assert repr(tensor(text)) == repr(tensor(plain))


@pytest.mark.parametrize(
    ("text", "plain", "tr"),
    [
        ("SUNF[a,b,c] SUNTF[{b,c},i,j]", "I*Nc/2*T(a,i,j)", "1/2"),
        ("SDF[i,j] SUNTF[a,i,k] SD[a,b]", "T(b,j,k)", "1/2"),
        ("SUNFDelta[SUNFIndex[j], SUNFIndex[i]] SDF[k,i]", "T(j,k)", "1/2"),
        ("SUNTrace[SUNT[a].SUNT[b].SUNT[c] - SUNT[c] . SUNT[b,a]]", "I/2*f(a,b,c)", "1/2"),
        ("SUNTrace[(SUNT[a,a] + 1).SUNT[b] . SUNT[c]/2]", "(CF + 1)*Tr(b,c)/2", "1/2"),
        ("SUNTrace[SUNT[a].SUNT[b]]^2", "(Nc^2-1)/4", "1/2"),
        ("SUNF[a,b,c,e] Tf", "f(a,b,x)*f(x,c,e)/2", "1/2"),
        ("SUNSimplify[SUND[a,b,$AL[$1]]^2, SUNNToCACF -> False] // Simplify", "d(a,b,c)^2", "1/2"),
        ("(SDF[i,j] SDF[k,l] + SDF[i,l] SDF[k,j])^2", "2*Nc*(Nc+1)", "1/2"),
        ("SDF[a,b] SDF[a,c]", "T(b,c)", "1/2"),
        ("d_(i,j)\n*T(j,k,a)", "T(a,i,k)", None),
        ("1/2 SUNN CA CF", "Nc*(Nc^2-1)/4", "1/2"),
        ("t[{g1},q1,q2] t[{g1},q2,q3] o[{}]", "Nc*CF*T(q1,q3)", None),
        ("f[a,b,c] d[c,e,x] Delta[x,y] Sqrt[TR]", "f(a,b,c)*d(c,e,y)*sqrt(TR)", None),
        (r"\[Delta][j,i] δ[j,k] Δ[a,b]", "T(i,k)*delta(a,b)", None),
        ("Subscript[Superscript[Superscript[t, {a, b}], i], j] Superscript[o, {a, c}]", "TR*T(c,b,i,j)", None),
        ("Local A = T(i,j,a,b)*f(a,b,c)*i_;", "-TR*Nc*T(c,i,j)", None),
        ("d_(j,i)*T(j,k,a)*d_(a,b)*rat(NR+1,2)*NR^-1", "(Nc+1)/(2*Nc)*T(b,i,k)", None),
        ("NA*cR*[cR-cA/2]", "-TR/Nc*CF*(Nc^2-1)", None),
        ("cOlTr(a,N1_?,N1_?,b)*I2R", "TR*CF*Tr(a,b)", None),
        ("Indices i=NR,a=NA; L F = d_(i,i) + d_(a,a);", "Nc + Nc^2 - 1", None),
        ("Dimension NR; I i,a=NA; L F = d_(i,i) + d_(a,a);", "Nc + Nc^2 - 1", None),
        ("AutoDeclare Index c=NA,col=NR; L F = d_(col1,col1) + 2*d_(c1,c1);", "Nc + 2*(Nc^2-1)", None),
        ("color = [ 'f(-1,1,2)*f(3,4,-1)' ],", "f(x,1,2)*f(3,4,x)", "1/2"),
    ],
)  # fmt: skip
def test_the_names_tell_the_tool(text, plain, tr):
    assert repr(tensor(text)) == repr(tensor(plain, tr=tr))


def test_a_stated_syntax():
    assert tensor("T(i,j,a)*T(j,i,a)", syntax="form") == tensor("TR*(Nc^2-1)")
    assert repr(tensor("T(a,a,i,i)", syntax="MadGraph")) == repr(tensor("(Nc^2-1)/2", tr="1/2"))
    assert tensor("1/2 Nc", syntax="madgraph") == tensor("Nc/2")
    with pytest.raises(MultipletsError, match="FeynCalc has TR = 1/2, not 1"):
        tensor("SUNN", tr=1)
    with pytest.raises(MultipletsError, match="Choose from form, feyncalc, colormath, madgraph"):
        tensor("1", syntax="maple")


def test_a_process_names_the_legs_of_a_tool():
    legs = FreeIndex(1, COLUMN), FreeIndex(2, ROW), FreeIndex(3, GLUON)
    assert read_tensor("t[{g3},q2,q1]", ColorGroup(), legs) == tensor("T(3,2,1)")
    assert read_tensor("SDF[1,2]", ColorGroup(), legs) == tensor("T(2,1)")


def test_an_epsilon_fixes_nc_for_the_whole_expression():
    assert repr(tensor("2^Nc + Epsilon(i,j,k)*EpsilonBar(i,j,k)")) == "tensor('14', nc=3)"
    assert parse("CF*Epsilon(1,2)", ColorGroup()).group == ColorGroup(2)
    with pytest.raises(ParseError, match="has 3, but Nc = 4"):
        tensor("Epsilon(i,j,k)", nc=4)
    with pytest.raises(ParseError, match="has 2, but an earlier one has 3"):
        tensor("Epsilon(i,j,k)*EpsilonBar(i,j)")


def test_named_projectors():
    assert tensor("P[10bar](1,2,3,4)") == projectors("g g")["10bar"]
    assert tensor("Q[6,8](i,j,k,l,m,n) delta(i,l) delta(m,j) delta(k,n)", nc=3) == 8
    [network] = parse("2 P[27](a,b,a,b)", ColorGroup(), resolver=PROJECTORS).networks()
    assert network[:2] == (2, (("P[27]", ("a", "b", "a", "b")),))
    check = (
        "import sys; from multiplets import tensor; tensor('Tr(a,b)'); "
        "sys.exit('multiplets.projection.projectors' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", check]).returncode == 0


def test_a_stated_order_of_indices():
    line = tensor("T(x,i,j)", indices=("x", "i", "j"))
    assert line("b", "k", "l") == tensor("T(b,k,l)")
    np.testing.assert_allclose(line.to_numpy(2)[2], np.diag([0.5, -0.5]))
    with pytest.warns(MultipletsWarning, match=r"indices=\('x', 'i', 'j'\)"):
        assert tensor("T(x,i,j)")("b", "k", "l") == tensor("T(l,b,k)")


@pytest.mark.parametrize(
    ("text", "plain", "words"),
    [
        ("1/2 Nc", "Nc/2", r"write \.\.\./\(2 Nc\)"),
        ("T(i,j)/2N", "Nc*T(i,j)/2", r"/\(2N\)"),
        ("d(2,2,8)", "0*Tr(8)", "`components"),
        ("T(3,1,1)", "0*Tr(3)", "`components"),
        ("Identity(1,2) Identity(3,4)", "delta(1,2)*delta(3,4)", r"write T\(2,1\)"),
        ("SUNT[i,b,i]", "-T(b,i1,j1)/(2*Nc)", "row i1"),
        ("Index i=3; L F = d_(i,i);", "Nc^2 - 1", "dimension 3"),
        ("Nc\n-1", "Nc - 1", "semicolon"),
        ("L F = NR; id NR = 3;", "Nc", "not run"),
    ],
)
def test_second_meanings_get_one_note(text, plain, words):
    with pytest.warns(MultipletsWarning, match=words) as notes:
        assert tensor(text) == tensor(plain)
    assert len(notes) == 1


@pytest.mark.parametrize("text", ["f(1,2,3)^2", "Tr(1,2,1,2)", "T(1,1,2,3)", "1/2 I Tr(1,2)"])
def test_notes_are_rare(text):
    assert not tensor(text).is_zero()


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("T(j,i)*T(a,j,k)", r"wrong way round: write T\(i,j\), or delta\(j,i\)"),
        ("T(a,b)*f(a,b,c)", r"write delta\(a,b\)"),
        ("T(i,j,a)*T(j,i,a)", 'gluons come first.*syntax="form"'),
        ("T(i,j,a)*T(k,l,a)", "gluons come first"),
        ("L F = T(a,i,j)*T(a,j,k);", "gluons come last"),
        ("d^{abc}", r"d\(a,b,c\)"),
        ("Tr(T^a T^b)", r"Tr\(a,b\) is their trace"),
        ("tr(t(a)*t(b))", r"Tr\(a,b\) is their trace"),
        ("T(a)*T(a)", r"T\(a,b,i,j\) their product"),
        ("T1*T3", r"T1\(a\)\*T2\(a\)"),
        ("conj(Tr(a,b,c))", "color_matrix"),
        ("f_{abc}", r"f\(a,b,c\)"),
        (r"\frac{1}{2}", "LaTeX"),
        ("x*Tr(a,b)", "`expand` a list"),
        ("NA*T(a,i,j)", 'syntax="form"'),
        ("SUNN Tr(a,b)", "no name of FeynCalc"),
        ("d(8,8,8)", "`components"),
        ("SUNF[1,2,3]^2", "one component"),
        ("$Nc^{2}$ \n$Tr(a,b)$", "2 expressions"),
        ("delta(a,i)*T(a,i,j)", "both a gluon and a row"),
        ("SDF[a,b] SUNF[a,c,e]", "delta of quarks"),
        ("K6(m,i,j)*K6(m,k,l)", "sextet"),
        ("SUNT[a]^2", "matrix"),
        ("1 000", "two numbers"),
        ("Tr(a,b)\nTr(a,b)", "2 expressions"),
        ("SUNN = 3; CA", "`nc=`"),
        ("SUNN (* cut", "never closes"),
        ("P[99](a,b,c,e)", "27"),
        ("(Nc+TR)^100", "101 terms"),
        ("(1/(Nc+1) + sqrt(2)/(Nc+2))^201", "402 powers"),
    ],
)
def test_messages_name_the_cause(text, words):
    with pytest.raises(MultipletsError, match=words):
        tensor(text)


def test_a_list_of_mathematica_holds_several_expressions():
    found = expressions("amps = {\n SUNTF[{a,b},i,j],\n-SUNTF[{b,a},i,j]\n};\n{CA}")
    plain = ["T(a,b,i,j)", "-T(b,a,i,j)", "Nc"]
    assert [*map(tensor, found)] == [tensor(text, tr="1/2") for text in plain]


def test_a_sign_that_plainly_goes_on_gets_no_note():
    for text in "Nc\n -1", "Nc\n- 1", "Nc +\n-1", "(Nc\n-1)":
        assert tensor(text) == tensor("Nc - 1")


def test_powers_of_sums():
    assert tensor("(Nc+TR)^51").at(3, 1) == 4**51


def test_what_works_at_general_nc_works_at_a_fixed_one():
    assert repr(tensor("(Nc^2-9)/(Nc-3)*Tr(a,b)", nc=3)) == "tensor('6*Tr(a,b)', nc=3)"
    assert tensor(ring(11), nc=3).nc == 3


def ring(size, legs="a", inner="x"):
    return "*".join(f"f({legs}{k},{inner}{k},{inner}{(k + 1) % size})" for k in range(size))


def test_a_long_ring_is_refused_by_its_count():
    with pytest.raises(LimitError, match="1,073,741,824 terms"):
        tensor(ring(30))
    with pytest.raises(LimitError, match="Use expand"):
        tensor(ring(17).replace("f", "d"))


def test_a_product_is_contracted_in_a_cheap_order():
    """Two rings make a prism, and at Nc = 2 one rung has the eigenvalues 2, 1 and -1."""
    for size in 11, 30:
        prism = tensor(f"{ring(size)}*{ring(size, inner='y')}", nc=2, tr="1/2")
        assert prism == 2**size + 3 + 5 * (-1) ** size


FILES = {
    None: "# two\nA = T(a,i,j)\n  * T(b,j,i);\nTr(a,b) Tr(b,c)\n",
    "madgraph": "1 Tr(1,2)\n-2 I Tr(1,2,3)\n",
    "form": "#include color.h\n* two; or so\nI i=NR;\nL A = T(i,j,a)\n  *T(j,i,b);\n.sort\nG B = d_(i,i); * last\nPrint +s;\n.end\n",
    "feyncalc": "<< FeynCalc`\n(* a (* nested; *) one *)\namp[1] = SUNF[a,b,c]\nSUNTF[{a},i,j] *\n  CF;\n",
}  # fmt: skip
CONTENTS = {
    None: ["Tr(a,b)", "TR*Tr(a,c)"],
    "madgraph": ["Tr(1,2)", "-2*I*Tr(1,2,3)"],
    "form": ["Tr(a,b)", "Nc"],
    "feyncalc": ["f(a,b,c)", "CF*T(a,i,j)"],
}


@pytest.mark.parametrize("syntax", FILES)
@pytest.mark.parametrize(("encoding", "newline"), [("utf-8", "\n"), ("utf-16", "\r\n")])
def test_files(tmp_path, syntax, encoding, newline):
    (tmp_path / "in").write_text(FILES[syntax], encoding, newline=newline)
    found = expressions(read_text(tmp_path / "in"), syntax)
    assert list(map(tensor, found)) == list(map(tensor, CONTENTS[syntax]))


SHARED = "( ) ) , a b a, 1 2 -1 0 . + - * / ^ ; = \n "
WORDS = {
    None: "T( Tr( f( delta( Identity( Epsilon( EpsilonBar( K6( K6Bar( T6( T1( P[27]( Q[ ] N # a,b) "
    "T(a,b) delta(a,b) delta(b,1) K6(a,b,1) Epsilon(a,b) T6(a,1) SUNN d_( o[{ sqrt(",
    "madgraph": "T( Tr( ColorOne() I Nc # color [ ] ' T(1,2) Identity(1,2) is times",
    "form": "T( cOlTr( d_( rat( sqrt_( NR NA i_ L Index id .sort #procedure [ ] d_(a,b) T(a,b,1) a=NR",
    "feyncalc": "SUNT[ SUNTrace[ SUNTF[{ } ] SDF[ SUNF[ SUNIndex[ (* *) SUNN // Simplify -> "
    "SUNT[a] SUNT[a,b] SDF[a,b] SUNF[a,b,1,2] SD[a,b] \" Sqrt[",
    "colormath": r"t[{ o[{ } ] delta[ \[Delta] Superscript[ Subscript[ o t (* *) delta[a,b] o[{a,b}]",
}  # fmt: skip


@pytest.mark.parametrize("syntax", WORDS)
@settings(max_examples=4 * settings().max_examples)
@given(st.data())
def test_any_text_gives_a_result_or_our_error(syntax, data):
    pieces = st.sampled_from([*SHARED.split(" "), *WORDS[syntax].split(), " ", " "])
    text = data.draw(st.lists(pieces, max_size=10).map("".join) | st.text(max_size=10))
    readings = [
        lambda: str(tensor(text, syntax=syntax)),
        lambda: str(tensor(text, nc=2)),
        lambda: parse(text, ColorGroup(), syntax=syntax).networks(charges=True),
        lambda: expressions(text, syntax),
    ]
    for reading in readings:
        with warnings.catch_warnings(action="ignore"):
            try:
                assert reading() is not None
            except MultipletsError as error:
                assert str(error)
