"""One text under two spellings of its group has one meaning, but for the manual's exceptions."""

import re
import warnings
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from multiplets import MultipletsError, branch, count, decompose, export, irreps

MANUAL = (Path(__file__).parents[2] / "docs/groups.md").read_text(encoding="utf-8")
TABLE = MANUAL.split("## Where groups differ")[1].split("\n## ")[0]
EXCEPTIONS = re.findall("`(.*?)`", " ".join(re.findall(r"^\| (`.*?) \|", TABLE, re.MULTILINE)))

# In a form, each 2 that is no exponent or count stands for a name, and each {2} for a Dynkin label.
FORMS = [
    *("2", "2bar", "2b", "2*", "2~", "2†", "2⁺", "2bar*", r"\mathbf{2}", r"\overline{2}", "2'"),
    *("(2)", "((2))", "{2}", "{2}bar", "D(2)", "(1 1)", "(2bar,1)", "c1c1", "[2]", "g", "fund"),
    *("adj", "Adjoint", "j=1/2", "j = 1", "j=1.5", r"j=\frac12", "j=1/3", "1/2", "0", "2_+"),
    *("2^3", "2³", "3·2", r"3 \cdot {2}", "3·adj", "3·2^3", "3·j=1", "2(2 2)"),
    *("S3(2)", "A3(adj)", "Sym^3({2})", "S[3,1](2)", "S1(2 + 2)", "Λ³(2)"),
    *("2 + 2", "(2 + 2)", "(2 2)", "(2 x 2)^3", "(2 2)bar", "()"),
]


@st.composite
def texts(draw, group, command, exceptions=()):
    listed = list(irreps(group=group, up_to=16))
    names = st.sampled_from([m.name() if hasattr(m, "pair") else m.label for m in listed[:4]])
    rank = len(listed[0].dynkin() if hasattr(listed[0], "pair") else listed[0].dynkin[0])

    def filled(found):
        if found[1]:
            return ",".join(str(int(k == draw(st.integers(0, rank)))) for k in range(rank))
        return draw(names)

    forms = [f for f in FORMS if not {f, f"{command} {f}"} & {*exceptions}]
    words = draw(st.lists(st.sampled_from(forms), min_size=1, max_size=3))
    label = r"((?:(?<=\(\()|(?<=D\()|(?<![fe]\{)(?<=\{))2)|(?<![/\d])2"
    words = [re.sub(label, filled, word) for word in words]
    signs = [" ", " x ", " ⊗ ", ", ", r" \otimes ", *([" > "] if command == "count" else [" ⊕ "])]
    return draw(st.sampled_from(signs)).join(words)


def reading(command, text, group):
    """The result with its notes, or None for a refusal."""
    with warnings.catch_warnings(record=True, action="always") as notes:
        try:
            found = {"product": decompose, "count": count}[command](text, group=group)
        except MultipletsError:
            return None
    said = sorted(re.sub(r"S(U|p|O)\(\d\)", "", str(note.message)) for note in notes)
    return (found.names() if command == "product" else found.vectors), said


COMMANDS = st.sampled_from(["product", "count"])


@given(st.data(), st.sampled_from(["product", "count", "info", "weights"]), st.integers(2, 4))
def test_nc_and_su_n(cli, data, command, n):
    text = data.draw(texts(f"SU({n})", command))
    assert cli(f"{command} --nc {n}", text) == cli(f"{command} --group 'SU({n})'", text)


@settings(max_examples=8 * settings().max_examples)
@given(st.data(), COMMANDS)
def test_su2_sp2_and_so3(data, command):
    text = data.draw(texts("SU(2)", command, EXCEPTIONS))
    su2, sp2, so3 = (reading(command, text, group) for group in ("SU(2)", "Sp(2)", "SO(3)"))
    assert su2 == sp2 == so3


@pytest.mark.parametrize("exception", EXCEPTIONS)
def test_each_exception_is_a_true_difference(exception):
    command = "count" if exception.startswith("count ") else "product"
    form = exception.removeprefix("count ")
    su2, sp2, so3 = (reading(command, form, group) for group in ("SU(2)", "Sp(2)", "SO(3)"))
    assert form in FORMS and su2 != sp2 == so3


CARTAN = {"A2": "SU(3)", "B2": "SO(5)", "C2": "Sp(4)", "B3": "SO(7)", "D3": "SO(6)"}


@given(st.data(), COMMANDS, st.sampled_from(list(CARTAN)))
def test_a_cartan_name_and_its_group(cli, data, command, name):
    text = data.draw(texts(CARTAN[name], command))
    assert cli(f"{command} --group {name}", text) == cli(f"{command} --group", CARTAN[name], text)


@pytest.mark.parametrize("group", ["SU5", "SO3", "SO5", "SO6", "SO7", "SO8", "Sp2", "Sp6"])
def test_adj_is_the_square_of_the_vector_that_holds_the_generators(group):
    n = int(group[2:])
    square = {"SU": f"{n} {n}bar", "SO": f"A2({n}{'v' * (n == 8)})", "Sp": f"S2({n})"}[group[:2]]
    assert decompose("adj" + " + 1" * (group == "SU5"), group=group) == decompose(
        square, group=group
    )


def test_a_spin_fixes_nc():
    assert decompose("j=1/2 j=3/2") == decompose("3 + 5", 2) and decompose("j=1").nc == 2
    assert decompose("(j=1/2,j=0) (adj,j=0)", group="SO(4)").names() == {"(2,1)": 1, "(4,1)": 1}


PRINTED = [
    *((text, None) for text in ("q q", "q^4", "g^3", "q qbar g", "c(10,2)c0 q")),
    *(("q^3", "SU(3)"), ("g^2", "SU(4)"), ("(9,9,9,9) 5^2", "SU(5)"), ("A3(2)", "SU(2)")),
    *(("8v^3", "SO(8)"), ("(2,9,9) 7", "SO(7)"), ("32^2 12", "SO(12)"), ("2^4", "Sp(2)")),
    *(("(2,2)^3", "SO(4)"), ("((1) + (-1/2))^2", "U(1)"), ("A5(4)", "Sp(4)")),
    ("(3,2)(1/6)^3", "SU(3) x SU(2) x U(1)"),
]


@pytest.mark.filterwarnings("ignore::multiplets.MultipletsWarning")
@pytest.mark.parametrize(("factors", "group"), PRINTED)
def test_every_printed_sum_reads_back(factors, group):
    total = decompose(factors, group=group)
    text, latex = (export(total, format, style="equation") for format in ("text", "latex"))
    text = re.split(r"\s(?:in|at) ", text)[0]
    latex = re.sub(r"\\displaybreak\[0\]\\\\|&", "", latex.split("amsmath")[1].split(r"\text{")[0])
    for printed in str(total), *text.split("="), *latex.split("="):
        assert decompose(printed, group=group) == total, printed


def test_a_branching_reads_back_in_its_subgroup():
    found = branch("8 8", "SU(3) -> SU(2)", fundamental="2 + 1")
    assert decompose(str(found).split("= ")[-1], 2) == found
