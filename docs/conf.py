"""The manual as a site: `sphinx-build -W docs DIR`. Building and reading it need no network."""

import inspect
import pkgutil
import re
from importlib import import_module

from docutils import nodes
from docutils.utils.math.latex2mathml import tex2mathml

import multiplets

project = "multiplets"
release = multiplets.__version__
extensions = ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.napoleon", "sphinx_click"]

html_theme = "furo"
html_title = f"multiplets {release}"
html_show_copyright = False
html_math_renderer = "mathml"
myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 3
smartquotes = False  # they would turn --nc into a dash

default_role = "literal"
add_module_names = False
autodoc_default_options = {"members": True}
autodoc_member_order = "bysource"
napoleon_google_docstring = False
napoleon_use_ivar = True
napoleon_use_rtype = False
python_use_unqualified_type_names = True
maximum_signature_line_length = 140
toc_object_entries_show_parents = "hide"

# Users get most types of results without importing them. The reference names these without their
# modules, which are internal, and finds them here.
for module in pkgutil.walk_packages(multiplets.__path__, "multiplets."):
    for name, kind in inspect.getmembers(import_module(module.name), inspect.isclass):
        if kind.__module__ == module.name:
            vars(multiplets).setdefault(name, kind)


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


def skip_field(app, what, name, value, skip, options):
    """The fields of a named tuple stand under Attributes, in its docstring."""
    return str(value.__doc__).startswith("Alias for field number") or None


def set_examples_as_code(app, context, lines):
    text = "\n".join(lines).replace("| Examples:", ".. rubric:: Examples\n.. code-block:: sh\n")
    lines[:] = re.sub(r"(?m)^\| ", "   ", text).split("\n")


def setup(app):
    app.add_html_math_renderer("mathml", (typeset, None), (typeset, None))
    app.connect("autodoc-process-signature", hide_constructor)
    app.connect("autodoc-skip-member", skip_field)
    app.connect("sphinx-click-process-epilog", set_examples_as_code)
