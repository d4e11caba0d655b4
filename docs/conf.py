"""The manual as a site: `sphinx-build -W docs DIR`. Building and reading it need no network."""

import inspect
import re
from pathlib import Path
from pkgutil import resolve_name

from docutils import nodes
from docutils.utils.math.latex2mathml import tex2mathml
from sphinx.pycode import ModuleAnalyzer
from sphinx.util.nodes import make_refnode

import multiplets
from multiplets.cli.main import commands

project = "multiplets"
release = multiplets.__version__
extensions = [
    "myst_parser",
    "sphinx.ext.autodoc",
    "sphinx.ext.napoleon",
    "sphinx_click",
    "sphinx_copybutton",
]

html_theme = "furo"
html_title = f"multiplets {release}"
html_show_copyright = False
html_math_renderer = "mathml"
myst_enable_extensions = ["dollarmath", "substitution"]
myst_heading_anchors = 3
smartquotes = False  # they would turn --nc into a dash

default_role = "literal"
add_module_names = False
autodoc_default_options = {"members": True}
autodoc_member_order = "bysource"
napoleon_google_docstring = False
napoleon_use_ivar = True
napoleon_use_param = False  # "a, b, c" is one entry
napoleon_use_rtype = False
python_use_unqualified_type_names = True
maximum_signature_line_length = 140
toc_object_entries_show_parents = "hide"

# Of an example with prompts, the button copies only what is typed.
copybutton_prompt_text = r">>> |\.\.\. |\$ "
copybutton_prompt_is_regexp = True
copybutton_copy_empty_lines = False

DOCS = Path(__file__).parent


def summary(heading, rows):
    """A Markdown table of links, each with the first sentence of its docstring."""
    lines = [f"| {heading} | |", "|---|---|"]
    for link, docstring in rows:
        sentence = re.split(r"(?<=\.)\s+(?=[A-Z`])|\n\n", docstring.strip())[0]
        cell = " ".join(sentence.split()).replace("|", r"\|").replace("::", ".")
        lines.append(f"| {link} | {cell} |")
    return "\n".join(lines) + "\n\n"


def python_summary():
    for page in re.findall(r"(?m)^python/\w+$", (DOCS / "python.md").read_text("utf-8")):
        text = (DOCS / f"{page}.md").read_text("utf-8")
        module = re.search(r"currentmodule:: (.+)", text)[1]
        names = [f"{module}.{name}" for name in re.findall(r"\.\. auto\w+:: (\w+)", text)]
        rows = [(f"{{py:obj}}`~{name}`", resolve_name(name).__doc__) for name in names]
        yield summary(f"[]({page}.md)", rows)


myst_substitutions = {
    "python_summary": "".join(python_summary()),
    "command_summary": summary(
        "Command", [(f"`{name}`", one.help) for name, one in sorted(commands.commands.items())]
    ),
}


def column_heading(node):
    cell = node.parent.parent
    if not isinstance(cell, nodes.entry):
        return None
    return cell.parent.parent.parent.next_node(nodes.row)[cell.parent.index(cell)].astext()


def command_place(code, in_python):
    """In the Python reference, or a table's column "Python", a bare `count` is the function."""
    found = re.fullmatch(r"(multiplets )?([a-z-]+)( [^=].*)?", code, re.S)
    if not found or found[2] not in commands.commands:
        return None
    return None if in_python and code == found[2] else ("commands", f"multiplets-{found[2]}")


def python_place(code, objects):
    """The one object that the code names or calls. A bare word is never taken for a member."""
    found = re.fullmatch(r"([\w.]+)(\(.*\))?", code)
    if not found or code == "multiplets":
        return None
    named = [one for name, one in objects.items() if f".{name}".endswith(f".{found[1]}")]
    exported = [one for one in named if one.objtype in ("class", "exception", "function")]
    meant = exported or (named if re.search("[._(]", code) else [])
    return (meant[0].docname, meant[0].node_id) if len(meant) == 1 else None


def link_names(app, doctree, page):
    """Link code such as `Basis`, `decompose("8 8")` or `count --nc 3` to its reference."""
    objects = {
        name: one for name, one in app.env.get_domain("py").objects.items() if not one.aliased
    }
    for node in list(doctree.findall(nodes.literal)):
        in_python = page.startswith("python") or column_heading(node) == "Python"
        place = command_place(node.astext(), in_python) or python_place(node.astext(), objects)
        if place and isinstance(node.parent, nodes.paragraph):
            node.replace_self(make_refnode(app.builder, page, *place, node.deepcopy()))


def typeset(writer, node):
    """Write a formula as MathML, which browsers set with no script."""
    block = isinstance(node, nodes.math_block)
    math = tex2mathml(node.astext(), as_block=block)
    # A ket would otherwise grow as tall as the tallest thing beside it.
    math = re.sub("<mo[^>]*>(?=[|⟨⟩])", '<mo stretchy="false" lspace="0" rspace="0">', math)
    writer.body.append(f'<div class="math" style="padding: .5em">{math}</div>' if block else math)
    raise nodes.SkipNode


def hide_constructor(app, what, name, value, options, signature, returns):
    """Only the package calls a class that documents no parameters."""
    if what == "class" and signature and "Parameters\n" not in (value.__doc__ or ""):
        return "", None
    return None


def hide_overloads():
    """A function is shown once. Its overloads differ only in types, which its docstring gives."""
    for name in multiplets.__all__:
        if inspect.isfunction(function := getattr(multiplets, name)):
            analyzer = ModuleAnalyzer.for_module(function.__module__)
            analyzer.analyze()
            analyzer.overloads.pop(name, None)


def skip_field(app, what, name, value, skip, options):
    """The fields of a named tuple stand under Attributes, in its docstring."""
    return str(value.__doc__).startswith("Alias for field number") or None


def set_dashes(app, doctree, page):
    """Between a parameter and its description, Sphinx counts on smart quotes for the dash."""
    for text in list(doctree.findall(nodes.Text)):
        if isinstance(text.parent, nodes.paragraph) and " -- " in text:
            text.parent.replace(text, nodes.Text(text.replace(" -- ", " – ")))


def set_examples_as_code(app, context, lines):
    text = "\n".join(lines).replace("| Examples:", ".. rubric:: Examples\n.. code-block:: sh\n")
    lines[:] = re.sub(r"(?m)^\| ", "   ", text).split("\n")


def setup(app):
    hide_overloads()
    app.add_html_math_renderer("mathml", (typeset, None), (typeset, None))
    app.connect("autodoc-process-signature", hide_constructor)
    app.connect("autodoc-skip-member", skip_field)
    app.connect("sphinx-click-process-epilog", set_examples_as_code)
    app.connect("doctree-resolved", link_names)
    app.connect("doctree-resolved", set_dashes)
