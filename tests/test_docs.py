"""Every public name is documented, the examples run, and the released names stay."""

import doctest
import inspect
import pkgutil
import re
import runpy
import warnings
from functools import cached_property
from importlib import import_module
from pathlib import Path

import pytest

import multiplets
from multiplets import testing
from multiplets.base import limits

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
MODULES = [import_module(m.name) for m in pkgutil.walk_packages(multiplets.__path__, "multiplets.")]


def test_docstrings():
    results = [doctest.testmod(module, optionflags=FLAGS) for module in MODULES]
    assert sum(result.attempted for result in results) > 30
    assert sum(result.failed for result in results) == 0


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.S | re.M)


@pytest.mark.parametrize(
    "page", [p for p in PAGES if blocks(p, "pycon") or blocks(p, "console")], ids=lambda p: p.name
)
def test_examples(cli, page):
    for block in blocks(page, "console"):
        for line, expected in re.findall(r"^\$ multiplets (.*)\n((?:(?!\$ ).*\n)*)", block, re.M):
            status, out, err = cli(line)
            notes = "".join(re.findall(r"^Note: .*\n", err, re.M))
            assert status == 0 and bool(notes) == expected.startswith("Note:"), f"{line}\n{err}"
            out = notes + out
            assert doctest.OutputChecker().check_output(expected, out, FLAGS), f"{line}\n{out}"
    examples = doctest.DocTestParser().get_doctest(
        "\n".join(blocks(page, "pycon")), {}, page.name, None, 0
    )
    with warnings.catch_warnings(record=True, action="always") as caught:
        assert doctest.DocTestRunner(optionflags=FLAGS).run(examples).failed == 0
    notes = [str(one.message) for one in caught if one.category is multiplets.MultipletsWarning]
    shown = " ".join(page.read_text(encoding="utf-8").split())
    assert [note for note in notes if note not in shown] == []


def test_each_picture_is_what_the_command_beside_it_writes():
    script = runpy.run_path(str(ROOT / "docs/pictures.py"))
    assert [file.name for file, _ in script["stale"]()] == [], "run: python docs/pictures.py"
    assert {file for file, _ in script["pictures"]()} == set(ROOT.glob("docs/**/*.svg"))


def test_every_limit_is_stated():
    page = (ROOT / "docs/limits.md").read_text(encoding="utf-8")
    for limit in vars(limits).values():
        if isinstance(limit, limits.Limit):
            assert f"| {limit.most:,} {limit.unit} |" in page


# The Python reference: whatever its pages list, and the members of its classes.

REFERENCE = "".join(page.read_text("utf-8") for page in ROOT.glob("docs/python/*.md"))
REFERENCE += (ROOT / "docs/python.md").read_text("utf-8")
LISTED = re.findall(r"^\.\. (?:auto\w+|data):: (\w+)$", REFERENCE, re.M)
CLASSES = {
    name: kind
    for module in MODULES
    for name, kind in inspect.getmembers(module, inspect.isclass)
    if kind.__module__ == module.__name__
}
PUBLIC = {name: getattr(m, name) for m in (multiplets, testing) for name in m.__all__}
MADE_BY_USERS = {"YoungDiagram", "Multiplet", "DirectSum"}  # the others are results
SOURCE = "".join(path.read_text("utf-8") for path in ROOT.glob("src/**/*.py"))
INTERNAL = {*CLASSES, *re.findall(r"^(\w+)(?:: TypeAlias)? = ", SOURCE, re.M)} - set(LISTED)


def documented():
    """Each public function and class, and each method and property that we define for one."""
    for name, value in PUBLIC.items():
        if inspect.isclass(value) or inspect.isfunction(value):
            yield name, value
        for base in getattr(value, "__mro__", ()):
            for member, found in vars(base).items() if base in CLASSES.values() else ():
                if member[0] != "_" and found is inspect.getattr_static(value, member):
                    if isinstance(found, property | cached_property):
                        yield f"{name}.{member}", found
                    elif inspect.isfunction(getattr(found, "__func__", found)):
                        yield f"{name}.{member}", getattr(value, member)


def faults(name, value):
    text = inspect.cleandoc(value.__doc__ or "")
    if not text or text.startswith(f"{name}("):  # what a dataclass or a named tuple makes up
        yield "no docstring"
    if inspect.isclass(value) and name not in MADE_BY_USERS and "Parameters\n" not in text:
        return
    function = getattr(value, "fget", None) or getattr(value, "func", value)
    signature = inspect.signature(function)
    parameters = [p for p in signature.parameters if p != "self"]
    section = re.search(r"^Parameters\n-+\n(.*?)(?=^\w+\n-+$|\Z)", text, re.S | re.M)
    heads = re.findall(r"^\S[^:\n]*", section[1] if section else "", re.M)
    described = re.findall(r"\w+", " ".join(heads))
    yield from (f"parameter {p}" for p in parameters if p not in described)
    if ">>>" not in text and (parameters or "." not in name):  # an accessor takes nothing
        yield "no example"
    shown = set(re.findall(r"(?<!sympy\.)\b_?[A-Z]\w*", str(signature)))
    explained = re.findall(r"`(\w+)`", PUBLIC[name.split(".")[0]].__doc__)
    yield from (f"unexplained {word}" for word in shown & INTERNAL - set(explained))


def test_the_reference_lists_exactly_the_names_that_can_be_imported():
    assert sorted(LISTED) == sorted(PUBLIC)


def test_every_public_name_is_documented():
    found = [f"{name}: {fault}" for name, value in documented() for fault in faults(name, value)]
    assert not found, "\n".join(found)


def public_surface(keyword_only=True):
    def described(name, value):
        if not (inspect.isroutine(value) and callable(value)):
            return name
        parameters = inspect.signature(value).parameters.values()
        words = [
            p.name + "=" * (p.default is not p.empty or p.kind is p.VAR_KEYWORD)
            for p in parameters
            if p.name != "self" and (keyword_only or p.kind < p.KEYWORD_ONLY)
        ]
        return f"{name}({', '.join(words)})"

    for name, value in PUBLIC.items():
        yield described(name, value)
        if inspect.isclass(value):
            own = (base for base in value.__mro__ if base in CLASSES.values())
            members = {m for c in own for m in (*vars(c), *getattr(c, "__annotations__", ()))}
            yield from (
                described(f"{name}.{m}", getattr(value, m, None))
                for m in sorted(members)
                if m[0] != "_"
            )
    yield from (f"testing.{name}" for name in testing.__all__)
    for name, command in sorted(import_module("multiplets.cli.main").commands.commands.items()):
        flags = (max(parameter.opts, key=len) for parameter in command.params)
        yield f"multiplets {name} {' '.join(flags)}"


def name_and_parameters(line):
    words = re.split(r"[(), ]+", line.rstrip(")"))
    cut = 2 if words[0] == "multiplets" else 1
    return " ".join(words[:cut]), words[cut:]


@pytest.mark.parametrize("file", sorted(p.name for p in ROOT.glob("tests/saved/*names.txt")))
def test_released_names_stay(file):
    """A function may gain optional arguments, and a command may gain options."""
    now = dict(map(name_and_parameters, public_surface()))
    released = (ROOT / "tests/saved" / file).read_text().splitlines()
    for name, parameters in map(name_and_parameters, released):
        if name.startswith("multiplets "):
            assert set(parameters) <= set(now[name]), name
        else:
            assert [one for one in now[name] if one in parameters] == parameters, name
            assert all(one in parameters or one[-1] == "=" for one in now[name]), name


@pytest.mark.parametrize("file", sorted(p.name for p in ROOT.glob("tests/saved/*positions.txt")))
def test_released_arguments_keep_their_positions(file):
    now = dict(map(name_and_parameters, public_surface(keyword_only=False)))
    released = (ROOT / "tests/saved" / file).read_text().splitlines()
    for name, parameters in map(name_and_parameters, released):
        assert now[name][: len(parameters)] == parameters, name
