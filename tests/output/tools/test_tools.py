"""Exports to other tools: what the tools make of them, and that they read back."""

import random
import re
import subprocess
from fractions import Fraction

import pytest

from multiplets import MultipletsError, basis, export, projectors
from multiplets.color.expressions.statements import expressions
from multiplets.projection.named_projectors import tensor

from helpers import needs

pytestmark = pytest.mark.filterwarnings("error::multiplets.base.errors.MultipletsWarning")
TOOLS = ["form", "colormath", "feyncalc", "madgraph"]


FIERZ = """
repeat; id,once cOlTr(?a) = T(k,k,?a); sum k; endrepeat;
repeat; id,once T(i?,j?,a?,b?,?c) = T(i,k,a)*T(k,j,b,?c); sum k; endrepeat;
repeat id T(i?,j?,a?)*T(k?,l?,a?) = I2R*(d_(i,l)*d_(k,j) - d_(i,j)*d_(k,l)/NR);
repeat id T(i?,j?,?a)*T(j?,k?,?b) = T(i,k,?a,?b);
id T(i?,i?,?a) = cOlTr(?a);
id cOlTr(a?) = 0;
id NR^n? = rat(NR^n,1);
"""


@needs("form")
@pytest.mark.parametrize(
    ("partons", "label"), [("g g", "27"), ("g g", "10bar"), ("q g", "15"), ("g g g", "8s,8a")]
)
def test_form_confirms_that_a_projector_squares_to_itself(cli, tmp_path, partons, label):
    exported = cli(f"projectors {partons} --only {label} --format form").out
    legs = re.findall(r"Index (\w+)=(\w+);", exported)
    rows, columns = legs[: len(legs) // 2], legs[len(legs) // 2 :]

    def renamed(side):
        return ",".join(f"{name},x{k}" for k, (name, _) in enumerate(side))

    declared = "".join(f"Index x{k}={size};" for k, (_, size) in enumerate(rows))
    (tmp_path / "square.frm").write_text(
        f"{exported}Dimension NR;\nIndices i,j,k,l,a=NA,b=NA;\nSymbol n;\n{declared}\n.sort\n"
        f"Local A = [P({label})]*replace_({renamed(columns)});\n"
        f"Local B = [P({label})]*replace_({renamed(rows)});\n.sort\n"
        f"Local Square = A*B - [P({label})];\nLocal Twice = A*B - 2*[P({label})];\n"
        f"{FIERZ}Print Square, Twice;\n.end\n"
    )
    printed = subprocess.run(
        ["form", "-q", "square.frm"], capture_output=True, text=True, check=True
    ).stdout
    assert "Square = 0;" in printed
    assert "Twice = 0;" not in printed


@needs("form")
def test_form_reads_roots_primes_and_plain_expressions(cli, tmp_path):
    for line in (
        "basis 'q g > q g g'",
        "basis 'g g > g g' --c-even",
        "projectors q g g",
        "eval 'f(a,b,c)*sqrt(2*TR)+d(a,b,c)'",
        "eval 0",
    ):
        (tmp_path / "in.frm").write_text(cli(f"{line} --format form").out + "Print;\n.end\n")
        assert subprocess.run(["form", "-q", "in.frm"], capture_output=True).returncode == 0, line


@needs("form")
def test_form_takes_indices_with_the_names_of_color_h(tmp_path):
    taken = "Symbols NA,NR,I2R,cA,cR;\nTensors T,cOlTr(cyclic),f(antisymmetric);\nCFunction d33;\n"
    written = export(tensor("Tr(f,xf,cA,cR,d33,rat,T,NR,a_1,1,g1,-1)"), "form")
    (tmp_path / "in.frm").write_text(f"{taken}{written}Print;\n.end\n")
    done = subprocess.run(["form", "-q", "in.frm"], capture_output=True, text=True, cwd=tmp_path)
    assert done.returncode == 0, done.stdout


@needs("form")
def test_what_form_prints_reads_back(tmp_path):
    value = tensor("I*T(a,i,j)*T(k,l)/(Nc+1) - TR*T(i,l)*T(a,k,j)/Nc^2")
    (tmp_path / "in.frm").write_text(f"#-\n{export(value, 'form')}Print;\n.end\n")
    printed = subprocess.run(["form", "in.frm"], capture_output=True, text=True, cwd=tmp_path)
    assert tensor(printed.stdout) == value


WORDS = "a b f d t o xf g1 g2 q1 q3 delta cA NR i_ A a_1 a1 SUNN"
NAMES = [*range(-1, 9), *WORDS.split()]
FACTORS = ["1", "-3/4", "Nc", "1/Nc^2", "TR/(Nc+1)", "I", "CF", "sqrt(2*TR)", "I/sqrt(Nc^2+1)"]


def random_tensor(seed, tool):
    """A sum of random products of lines. MadGraph takes numbered legs, and one irrational unit."""
    rng = random.Random(seed)
    gluons, pairs = rng.randint(0, 4), rng.randint(0, 2)
    plain = tool == "madgraph" or seed % 2
    names = rng.sample(range(1, 12) if plain else NAMES, gluons + 2 * pairs)
    terms = []
    for _ in range(rng.randint(1, 4)):
        lines = [[] for _ in range(pairs + 2)]
        for gluon in rng.sample(names[:gluons], gluons):
            rng.choice(lines[: max(1, pairs + rng.randint(0, 2))]).append(gluon)
        ends = zip(names[gluons::2], rng.sample(names[gluons + 1 :: 2], pairs))
        words = [f"T({','.join(map(str, [*line, *two]))})" for line, two in zip(lines, ends)]
        words += [f"Tr({','.join(map(str, line))})" for line in lines[pairs:] if line]
        factor = rng.choice(FACTORS[:5] if tool == "madgraph" else FACTORS)
        terms.append("*".join([f"({factor})", *words]))
    tr = rng.choice([None, "1/2", *([] if tool in ("feyncalc", "madgraph") else [1])])
    return tensor(f"{rng.choice(FACTORS)}*({'+'.join(terms)})", rng.choice([None, 2, 3, 5]), tr)


@pytest.mark.parametrize("tool", TOOLS)
def test_random_tensors_read_back(tool):
    for seed in range(60):
        value = random_tensor(seed, tool)
        expected = value.at(tr="1/2") if tool in ("feyncalc", "madgraph") else value
        written = export(value, tool)
        assert repr(tensor(written)) == repr(expected), written
        assert repr(tensor(written, syntax=tool)) == repr(expected)


@pytest.mark.parametrize("tool", TOOLS)
@pytest.mark.parametrize("nc", [None, 3])
def test_files_of_several_items_read_back(cli, tool, nc):
    tr = "1/2" if tool in ("feyncalc", "madgraph") else None
    families = {
        "basis 'q g > q g g'": basis("q g > q g g", nc, tr=tr),
        "basis 'q q~ > q q~'": basis("q q~ > q q~", nc, tr=tr),
        "projectors g g": projectors("g g", nc, tr=tr).values(),
    }
    for line, items in families.items():
        written = cli(f"{line} --format {tool} {f'--nc {nc}' if nc else ''}").out
        found = [tensor(text) for text in expressions(written)]
        assert [(str(t), t.nc) for t in found] == [(str(t), nc) for t in items]
        with pytest.raises(MultipletsError, match=f"holds {len(found)} expressions"):
            tensor(written)


@pytest.mark.parametrize(
    "text",
    [
        "Epsilon(1,2,-1)*T(4,3,-1)/sqrt(6)",
        "EpsilonBar(1,2,3)*EpsilonBar(4,5,6)",
        "T6(3,1,2)",
        "T6(1,2)*T(3,4) + I*T6(-1,1,2)*T(-1,3,4)",
        "K6(1,2,-1)*T(4,-1,3)",
        "K6Bar(1,2,-1)*EpsilonBar(-1,3,4)",
    ],
)
def test_epsilons_and_sextets_read_back_from_madgraph(text):
    value = tensor(text, tr="1/2")
    assert str(value) != "0"
    assert repr(tensor(export(value, "madgraph"))) == repr(value)


@pytest.mark.parametrize("tool", TOOLS)
def test_pasted_exports_read_back(tool):
    value = tensor("T(1,2,3)/sqrt(2)", nc=3, tr="1/2")
    pasted = export(value, tool).replace(" ", "\xa0").replace("\n", " \r\n\r\n")
    assert repr(tensor(f"\ufeff\x1b[0m{pasted}")) == repr(value)


def test_a_stated_factor_is_never_lost():
    _, stated, line = export(tensor("Tr(1,2)/sqrt(2)"), "madgraph").splitlines()
    assert tensor(f"{stated}\n{line}") == tensor("Tr(1,2)/sqrt(2)")
    with pytest.raises(MultipletsError, match="cut off"):
        expressions(f"{line}\n{stated}")
    with pytest.raises(MultipletsError, match="no color expression"):
        expressions("# nothing\n")


def test_an_export_keeps_its_nc():
    written = export(tensor("Tr(1,2)", nc=3), "form")
    with pytest.raises(MultipletsError, match="Nc = 4 with Nc = 3"):
        tensor(written, nc=4)
    with pytest.raises(MultipletsError, match="joins exports"):
        expressions(written + export(tensor("Tr(1,2)"), "form"))


SAMPLES = [
    basis("q g > q g g")["15;15,15fd"],
    projectors("g g")["27"],
    tensor("T(x,1,2)*T(x,3,4)"),
    tensor("I*T(1,2)*T(3,4)/Nc - 3*T(1,4)*T(3,2)"),
]


@pytest.mark.parametrize("sample", SAMPLES)
def test_mathematica_reads_back(sample):
    def read(text):
        text = re.sub(
            r"SUNTrace\[SUNT\[(.*?)\]\]|o\[\{(.*?)\}\]", r"Tr(\1\2)", text.split("=", 2)[-1]
        )
        text = re.sub(r"(?:SUNTF|\bt)\[\{(.*?)\},(.*?)\]", r"T(\1,\2)", text)
        text = re.sub("SUNFDelta|delta", "T", text).replace("SUNN", "Nc")
        return tensor(re.sub(r"\b[gq](\d)", r"\1", text).translate(str.maketrans("[]", "()", ";")))

    assert read(export(sample, "colormath")) == sample
    assert str(read(export(sample, "feyncalc"))) == str(sample.at(tr=Fraction(1, 2)))


@pytest.mark.parametrize("sample", SAMPLES)
def test_madgraph_reads_back(sample):
    _, comment, total = export(sample, "madgraph").splitlines()
    assert all(
        re.fullmatch(r"-?\d+(/\d+)?( I)?( (1/)?Nc\^\d+)?( Tr?\([\d,]+\))+", s)
        for s in total[1:-1].split(")+(")
    )
    read = tensor(total.replace(" ", "*")) * re.search("is (.*) times", comment)[1]
    assert str(read) == str(sample.at(tr="1/2"))


@pytest.mark.parametrize("sample", SAMPLES[:3])
def test_colorfull_reads_back(sample):
    _, comment, vector = export(sample, "colorfull").splitlines()
    term = r"\d+(\*Nc\^\(-?\d+\))?(\*TR\^\(-?\d+\))?\*\[[\d,(){}]+\]"
    assert re.fullmatch(rf"0 -?{term}( [+-] {term})*", vector)
    text = re.sub(r"\(([\d,]+,\d+)\)", r"*Tr(\1)", vector[2:])
    text = (
        re.sub(r"\{(\d+),((?:\d+,)*)(\d+)\}", r"*T(\2\1,\3)", text)
        .replace("*[", "")
        .replace("]", "")
    )
    assert tensor(text) * re.search("is (.*) times", comment)[1] == sample


@pytest.mark.parametrize(
    ("expression", "tr", "format", "message"),
    [
        ("2^41*Tr(1,2)", None, "colorfull", "overflows"),
        ("(1+I)*Tr(1,2)", None, "colorfull", "cannot hold"),
        ("0", None, "colorfull", "zero"),
        ("(1+sqrt(2))*Tr(1,2)", None, "madgraph", "cannot hold"),
        ("Tr(a,b)", None, "madgraph", "positive numbers"),
        ("Tr(1,2)", 1, "feyncalc", "TR = 1/2"),
        ("Epsilon(1,2,3)", None, "form", "no epsilon"),
        ("Epsilon(1,2,3)", None, "colorfull", "no epsilon"),
        ("Epsilon(1,2)", None, "madgraph", "three indices"),
        ("T6(1,2,3)", None, "feyncalc", "no sextet"),
        ("K6(1,2,3)", None, "colormath", "no sextet"),
        ("1", None, "maple", "Unknown"),
    ],
)
def test_what_a_format_cannot_hold_is_refused(expression, tr, format, message):
    with pytest.raises(MultipletsError, match=message):
        export(tensor(expression, tr=tr), format)


def colorfull_coefficients(value):
    """Each coefficient as ColorFull takes it: its whole part, and its floating part."""
    vector = export(value, "colorfull").splitlines()[-1][2:].replace(" ", "")
    for text in re.findall(r"([^][]+)\*\[.*?\]", vector):
        above, _, below = re.sub(r"\*(Nc|TR)\^\(-?\d+\)", "", text).partition("/")
        whole, floating = 1, 1 / float(below or 1)
        for number in map(float, above.split("*")):
            if abs(number - round(number)) < 1e-13:
                whole *= round(number)
            else:
                floating *= number
        yield whole, floating


def test_colorfull_gets_floating_coefficients_where_sums_could_overflow():
    small = tensor("5*Tr(1,2,3) - Tr(1,3,2)")
    assert list(colorfull_coefficients(small)) == [(5, 1), (-1, 1)]
    # Each square fits in 32 bits, but their sum does not.
    large = tensor("40000*Tr(1,2,3,4) - 40001*Tr(1,4,3,2) + Tr(1,2)*Tr(3,4) + 2^40*Tr(1,3,2,4)")
    found = list(colorfull_coefficients(large))
    assert sorted(whole * floating for whole, floating in found) == [-40001, 1, 40000, 2**40]
    assert all(abs(whole) <= 2 and abs(floating) != 1 for whole, floating in found)
