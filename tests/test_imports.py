"""The modules form no ring, not even through lazy imports, and short commands load few."""

import ast
import subprocess
import sys
from graphlib import TopologicalSorter
from pathlib import Path

import pytest
from more_itertools import duplicates_everseen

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


def test_no_modules_import_each_other_but_for_the_hooks_of_jupyter_and_pickle():
    imports = {
        ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts): set(imported(path))
        for path in PACKAGE.rglob("*.py")
    }
    imports["multiplets.base.display"].remove("multiplets.output.export")
    imports["multiplets.base.pickles"].remove("multiplets.files.old_pickles")
    order = list(TopologicalSorter(imports).static_order())  # a CycleError names a ring
    assert order.index("multiplets.color.expressions.parsing") < order.index(
        "multiplets.color.tensor"
    )


def test_each_module_and_each_class_has_a_name_of_its_own():
    paths = list(PACKAGE.rglob("*.py"))
    modules = [path.parent.name if path.stem == "__init__" else path.stem for path in paths]
    tops = (node for path in paths for node in ast.parse(path.read_text(encoding="utf-8")).body)
    classes = [node.name.lstrip("_") for node in tops if isinstance(node, ast.ClassDef)]
    assert [*duplicates_everseen(modules), *duplicates_everseen(classes)] == []


@pytest.mark.parametrize(
    ("line", "slow"),
    [
        ("count 5g to 5g --nc 3", ["numpy", "sympy", "more_itertools"]),
        ("projectors g g", ["sympy", "scipy", "multiprocessing"]),
    ],
)
def test_short_commands_load_no_slow_package_that_they_can_do_without(line, slow):
    code = f"import sys, multiplets.cli.main as m; m.run({line.split()}); print(*sys.modules)"
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True)
    loaded = done.stdout.splitlines()[-1].split()
    assert "flint" in loaded and not set(slow) & set(loaded)
