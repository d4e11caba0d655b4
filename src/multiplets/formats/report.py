"""A result, ready to be written in any of the formats that suit it."""

import json
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import partial
from typing import Any

from multiplets.base.scalar import Group
from multiplets.formats.renderers.grid import Grid

SCHEMA = 1
PICTURES = ("svg", "png", "pdf")

Content = Iterable[str] | bytes
Report = dict[str, Callable[[], Content]]
"""For each format, what makes the content. Nothing is computed before one is chosen."""


def header(kind: str, group: Group) -> dict[str, Any]:
    return {"schema": SCHEMA, "kind": kind, "nc": group.nc, "tr": group.tr and str(group.tr)}


def setting(group: Group) -> str:
    nc = f"Nc = {group.nc}" if group.nc else "general Nc"
    return f"{nc}, TR = {group.tr}" if group.tr else nc


def nc_heading(nc: int | None) -> str:
    return setting(Group(nc))


def json_document(document: Mapping[str, Any]) -> Iterator[str]:
    """One key a line, and one line for each element of a list of objects or lists."""
    for place, (key, value) in enumerate(document.items()):
        yield f"{',' if place else '{'}\n {json.dumps(key)}: "
        if isinstance(value, list) and value and isinstance(value[0], dict | list):
            yield from (
                f"{',' if k else '['}\n  {json.dumps(item)}" for k, item in enumerate(value)
            )
            yield "\n ]"
        else:
            yield json.dumps(value)
    yield "\n}\n"


def tabular(
    grid: Callable[[], Grid], document: Callable[[], Mapping[str, Any]], width: int | None
) -> Report:
    return {
        "text": lambda: grid().text(width),
        "json": lambda: json_document(document()),
        "csv": lambda: grid().csv(),
        "markdown": lambda: grid().markdown(),
        "latex": lambda: grid().latex(),
        "html": lambda: grid().html(),
    }


def pictures(draw: Callable[[str], bytes]) -> Report:
    return {kind: partial(draw, kind) for kind in PICTURES}


def standalone(fragment: Iterable[str]) -> Iterator[str]:
    """A whole LaTeX document round a fragment."""
    yield "\\documentclass{article}\n\\usepackage{amsmath}\n"
    yield "\\usepackage[a4paper,landscape,margin=15mm]{geometry}\n"
    yield "\\allowdisplaybreaks\n\\setlength{\\parindent}{0pt}\n\\begin{document}\n"
    yield from fragment
    yield "\\end{document}\n"
