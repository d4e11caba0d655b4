"""Every public name is documented, the examples run, and the released names stay."""

import doctest
import inspect
import pkgutil
import re
import warnings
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


def test_the_readmes_picture_is_fresh(cli):
    assert cli("info 35bar --format svg").out == (ROOT / "docs/line-rule.svg").read_text()


def test_every_limit_is_stated():
    page = (ROOT / "docs/limits.md").read_text(encoding="utf-8")
    for limit in vars(limits).values():
        if isinstance(limit, limits.Limit):
            assert f"| {limit.most:,} {limit.unit} |" in page


# The Python reference: whatever docs/python.md lists, and the members of its classes.

LISTED = re.findall(r"^\.\. \w+:: (\w+)$", (ROOT / "docs/python.md").read_text("utf-8"), re.M)
CLASSES = {
    name: kind
    for module in MODULES
    for name, kind in inspect.getmembers(module, inspect.isclass)
    if kind.__module__ == module.__name__
}
EXPORTED = {name: getattr(m, name) for m in (multiplets, testing) for name in m.__all__}
PUBLIC = EXPORTED | {name: CLASSES[name] for name in LISTED if name in CLASSES}


def test_the_reference_lists_every_public_name():
    assert set(EXPORTED) <= set(LISTED)


def public_surface():
    def described(name, value):
        if not (inspect.isroutine(value) and callable(value)):
            return name
        parameters = inspect.signature(value).parameters.values()
        words = [
            p.name + "=" * (p.default is not p.empty or p.kind is p.VAR_KEYWORD)
            for p in parameters
            if p.name != "self"
        ]
        return f"{name}({', '.join(words)})"

    for name, value in PUBLIC.items():
        yield described(name, value)
        if inspect.isclass(value):
            members = {*vars(value), *getattr(value, "__annotations__", ())}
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


@pytest.mark.parametrize("file", ["public-names.txt", "more-public-names.txt"])
def test_released_names_stay(file):
    """A function may gain optional arguments after its own, and a command may gain options."""
    now = dict(map(name_and_parameters, public_surface()))
    released = (ROOT / "tests/saved" / file).read_text().splitlines()
    for name, parameters in map(name_and_parameters, released):
        if name.startswith("multiplets "):
            assert set(parameters) <= set(now[name]), name
        else:
            assert now[name][: len(parameters)] == parameters, name
            assert all(new[-1] == "=" for new in now[name][len(parameters) :]), name
