"""Users' titles, labels, indices and symbols stay text in every format."""

import csv
import io
import json
import random
import re
import shutil
import subprocess
from html.parser import HTMLParser

import numpy as np
import pytest
import sympy
from markdown_it import MarkdownIt
from sympy.parsing.mathematica import parse_mathematica

from multiplets import TR, MultipletsError, Nc, basis, count, export, tensor
from multiplets.output.drawing import for_matplotlib
from multiplets.output.escaping import GREEK, UserText
from multiplets.output.tex import latex_prose

PIECES = [
    *map(chr, range(32, 127)),
    *"αβγεφπΓΩΑο²₁⁺†→⊗≥µéßçÅ½色😀–“\n\t\r\x01\u00a0\u2028\u0304\u0327\u0316٣",
    *["Nc", "TR", "10bar", "q̄", "^2", "e+", "--", "``", "(*", "*)", "<b>", "&lt;", "1.", "8,8s"],
    *["\\\\", "\\beta", "\\bar{", "\\par", "\\end", "_{", "'", "^^"],
]
KNOWN = ["μ", "a~", "a^1", "Γ_S", "β", "a&b", "=1+1", "a\nb", "`a`", "L_13", "[x", " [x", "1' '"]
KNOWN += ["# a", "- a", "1. a", "> a", "---", "    a", "a\\|b", "a\n\nb", "t'_1", "a^b^c", "a_b_"]


def texts(seed, number):
    rng = random.Random(seed)
    made = ("".join(rng.choices(PIECES, k=rng.randint(1, 6))) for _ in range(number))
    return list(dict.fromkeys([*KNOWN, *made]))


def labelled(text, format, **options):
    """A matrix with the text as its title, its label and its symbol."""
    matrix = sympy.Matrix([[sympy.Symbol(text)]])
    return export(matrix, format, title=text, labels=[text], **options)


def indexed(text):
    return tensor("Tr(one,two,three)").permute({"one": text})


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="it needs pdflatex")
def test_any_text_compiles_with_no_package(tmp_path):
    body = [export(indexed(text), "latex") for text in texts(1, 300)]
    for text in texts(2, 300):
        symbol, function = sympy.Symbol(text), sympy.Function(text)
        matrix = sympy.Matrix([symbol**2 / Nc, sympy.re(function(symbol)) + function(2) ** 2])
        body.append(export(matrix, "latex", title=text, labels=["a", text]))
    body += [latex_prose(f"`{text}`") + "\n\n" for text in [*texts(3, 300), "e+^2", "g^2^3"]]
    body += [latex_prose(chr(code)) + " " for code in range(0x2300)]
    source = "\\documentclass{article}\\begin{document}\n" + "".join(body) + "\\end{document}\n"
    (tmp_path / "all.tex").write_text(source, encoding="ascii")
    command = ["pdflatex", "-halt-on-error", "-draftmode", "-interaction=batchmode", "all.tex"]
    done = subprocess.run(command, capture_output=True, cwd=tmp_path)
    log = (tmp_path / "all.log").read_text(errors="replace")
    assert done.returncode == 0, log[-1500:]
    assert re.findall("Missing character.*|.*invalid in math mode", log) == []


@pytest.mark.parametrize(
    ("name", "source"),
    [
        ("β", r"{\beta}"),
        ("beta_0", r"\beta_{0}"),
        ("L_13", "L_{13}"),
        (r"\bar{\alpha}_s", r"\bar{\alpha}_s"),
        ("a&b", r"\mathit{a\&b}"),
        (r"\input", r"\mathit{{\backslash}input}"),
    ],
)
def test_symbols_in_latex(name, source):
    assert f"& ${source}$" in labelled(name, "latex")


def test_greek_is_typeset():
    assert r"$\Gamma$\_S at $N_c = 3$." in labelled("Γ_S at Nc = 3", "latex")
    assert r"t^{\mu}" in export(indexed("μ"), "latex")
    assert r"t^{\mu_{1}}" in export(indexed("μ1"), "latex")
    assert {chr(code) for code in range(ord("α"), ord("ω") + 1)} <= set(GREEK)


def test_symbols_that_would_look_alike_stand_as_typed():
    source = export(sympy.Matrix(sympy.symbols("L13 L_13")), "latex")
    assert r"\mathit{L13}" in source and r"\mathit{L\_13}" in source


def test_a_process_in_any_spelling_gives_ascii_latex():
    assert r"$q\,\bar{q} \to g$" in export(count("q q̄ → g"), "latex")


class Page(HTMLParser):
    """The text that a browser shows in each paragraph, caption and cell, and all the tags."""

    def __init__(self, source):
        super().__init__()
        self.texts, self.tags = [""], set()
        self.feed(source)
        self.texts = [" ".join(text.split()) for text in self.texts[1:]]

    def handle_starttag(self, tag, attrs):
        self.tags.add(tag)
        if tag in ("p", "caption", "th", "td"):
            self.texts.append("")
        self.texts[-1] += "\n" * (tag == "br")

    def handle_data(self, data):
        self.texts[-1] += data


TABLE = {"p", "table", "thead", "tbody", "tr", "th", "td", "br"}


def test_markdown_reads_back():
    parser = MarkdownIt().enable(["table", "strikethrough"])
    for text in texts(4, 300):
        if shown := " ".join(text.split()):
            page = Page(parser.render(labelled(text, "markdown", style="matrix")))
            assert page.texts == [shown, "", shown, shown, shown]
            assert page.tags <= TABLE | {"code"}
            page = Page(parser.render(export(indexed(text), "markdown")))
            assert page.texts[-2] == " ".join(str(indexed(text)).split())


def test_html_reads_back():
    for text in texts(5, 300):
        page, shown = Page(labelled(text, "html", style="matrix")), " ".join(text.split())
        assert page.tags <= TABLE | {"caption", "span", "sub"}
        if not re.fullmatch(r"[\d,s]*10bar.*", text):  # a label like ours gets its bar
            assert page.texts == [shown, "", shown, shown, shown]


def read_csv(text):
    return list(csv.reader(io.StringIO(text, newline="")))


def test_csv_reads_back():
    for text in texts(6, 300):
        [_, heading], [label, value] = read_csv(labelled(text, "csv", style="matrix"))
        assert heading == label == value and label in (text, f"'{text}")
        assert label == text or text.lstrip()[0] in "=+-@"
        assert not re.match(r"\s*(?:[=@]|[-+].*[A-Za-z(])", label)


def test_csv_defuses_only_what_a_spreadsheet_would_run():
    labels = ["=1+1", "@A1", "-2+3", "\t=1", "-1/2", "+-", "a=b", "8;8"]
    matrix = sympy.diag(
        -TR / Nc, -sympy.S.Half, -sympy.Symbol("t"), -sympy.Symbol("=t"), 1, 1, 1, 1
    )
    rows = read_csv(export(matrix, "csv", labels=labels))[1:]
    assert [row[2] for row in rows] == [f"'{label}" for label in labels[:4]] + labels[4:]
    assert [row[4] for row in rows[:4]] == ["-TR/Nc", "-1/2", "-t", "'-=t"]


def test_a_label_of_two_lines_keeps_the_columns_of_text():
    text = export(np.eye(1), "text", title="`a`", labels=["bb\nc"])
    assert text == "`a`\n\n    bb\n     c\n--  --\nbb   1\nc\n"


def test_titles_and_labels_for_mathematica():
    for text in texts(7, 200):
        *comments, rows, _, _, entry, _ = labelled(text, "mathematica").splitlines()
        for comment in comments:
            assert re.findall(r"\(\*|\*\)", comment) == ["(*", "*)"]
            assert re.fullmatch(r"\(\* (?:[^\\]|\\\\|\\:[0-9a-f]{4})* \*\)", comment)
        string = re.fullmatch(r"rowLabels = \{(.*)\};", rows)[1]
        assert json.loads(re.sub(r"\\(.)", lambda m: m[0].replace(":", "u"), string)) == text
        assert re.fullmatch(r"  \{(?!\d)[^\W_]+\}", entry)


def entries_for_mathematica(values, **options):
    return re.findall(
        r"^  \{(.*)\},?$", export(sympy.Matrix(values), "mathematica", **options), re.M
    )


def test_symbols_keep_their_meaning_in_mathematica():
    kept = ["t", "L", "L13", "CF", "β", "xE"]
    built_in = [
        "E",
        "N",
        "D",
        "C",
        "I",
        "K",
        "O",
        "Pi",
        "Gamma",
        "Log10",
        "Re",
        "π",
        "matrix",
        "Nc",
    ]
    values = [*sympy.symbols([*kept, *built_in, "L_13", "L_{13}"]), sympy.Symbol("t", real=True)]
    values += [sympy.Dummy("u"), sympy.Dummy("u"), *map(sympy.Symbol, texts(8, 100))]
    values = list(dict.fromkeys(values))
    found = entries_for_mathematica(values)
    assert len(set(found)) == len(values) and not set(found) & set(built_in)
    assert entries_for_mathematica(sympy.symbols(kept)) == kept
    assert entries_for_mathematica([sympy.Symbol("CF") * TR * Nc], casimirs=True) == ["CA/2*xCF"]


def test_mathematica_reads_a_soft_anomalous_dimension():
    weights = dict(zip([(1, 2), (1, 3), (1, 4)], sympy.symbols("L_13 E N")))
    gamma = basis("q qbar > q qbar").exchange(weights) * sympy.I
    text = export(gamma, "mathematica")
    assert "(* Symbols: xE is E, L13 is L_13, xN is N. *)" in text
    read = parse_mathematica(re.search(r"matrix = (.*);", text.replace("\n", ""))[1])
    ours = {Nc: 5, TR: 3} | dict(zip(weights.values(), [2, 7, 11]))
    theirs = dict(zip(sympy.symbols("Nc TR L13 xE xN"), ours.values()))
    assert (sympy.Matrix(read).subs(theirs) - gamma.subs(ours)).expand().is_zero_matrix


def test_functions_and_floats_for_mathematica():
    t = sympy.Symbol("t")
    values = [sympy.Function("N")(t), sympy.IndexedBase("L_a")[1, 3], 1e-7 * t, sympy.re(t)]
    assert entries_for_mathematica(values) == ["xN[t]", "La[1, 3]", "1.0*^-7*t", "Re[t]"]
    with pytest.raises(MultipletsError, match="Put a symbol in its place"):
        entries_for_mathematica([sympy.Piecewise((1, t > 0), (2, True))])


@pytest.mark.parametrize("format", ["mtx", "npy", "npz"])
def test_formats_of_numbers_refuse_symbols(format):
    with pytest.raises(MultipletsError, match=r"the symbols t, u\. Choose text, json"):
        export(sympy.Matrix(sympy.symbols("u t")) * Nc, format)


def test_a_picture_keeps_a_users_title():
    title = "10bar > 5 $ `a`^2"
    assert for_matplotlib(UserText(title)) == r"10bar > 5 \$ `a`^2"
