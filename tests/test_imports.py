"""The modules of the package form no ring, not even through lazy imports."""

import ast
from graphlib import TopologicalSorter
from pathlib import Path

import multiplets

PACKAGE = Path(multiplets.__file__).parent


def imported(path):
    """Every name that a file imports anywhere, and the module that it is taken from."""
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield node.module
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def test_no_modules_import_each_other_but_for_jupyters_hook():
    imports = {
        ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts): set(imported(path))
        for path in PACKAGE.rglob("*.py")
    }
    imports["multiplets.base.display"].remove("multiplets.formats.notebook")
    order = list(TopologicalSorter(imports).static_order())  # a CycleError names a ring
    assert order.index("multiplets.color.expression") < order.index("multiplets.color.tensor")
