"""Projectors and basis vectors, written one item at a time so that they can stream."""

import json
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from multiplets.base.arrays import distinct
from multiplets.base.formula import formula, polynomial
from multiplets.color import structures
from multiplets.formats.renderers import formulas
from multiplets.formats.renderers.grid import Grid
from multiplets.formats.report import header, json_document, setting
from multiplets.formats.tools.exports import EXPORTS, Named
from multiplets.histories.history import History
from multiplets.operators.basis import Basis, BasisVector
from multiplets.operators.projectors import Projector, Projectors
from multiplets.young.invariants import factored_dimension
from multiplets.young.multiplet import label

SUFFIXES = {"text": "txt", "json": "json", "csv": "csv", "markdown": "md"}
SUFFIXES |= {name: export.suffix for name, export in EXPORTS.items()}

_CSV_COLUMNS = ["label", "structure", "coefficient"]


def history_record(history: History) -> list[dict[str, Any]]:
    return [{"multiplet": label(step.pair), "vertex": step.vertex} for step in history.steps]


def description(source: Projectors | Basis, name: str) -> dict[str, Any]:
    """What an item's label says about it."""
    if isinstance(source, Projectors):
        history = source.history(name)
        return {
            "label": history.label,
            "dimension": formula([factored_dimension(history.pair, source.nc)]),
            "min_nc": history.min_nc,
            "history": history_record(history),
        }
    incoming, outgoing = source.histories(number := source.index(name))
    return {
        "label": source.label(number),
        "min_nc": max(incoming.min_nc, outgoing.min_nc),
        "incoming": history_record(incoming),
        "outgoing": history_record(outgoing),
    }


def _coefficients(item: Projector | BasisVector) -> dict[str, Any]:
    [(factor, links, values)], (_, ranks) = item._parts, structures.every(item._legs)
    spread = np.zeros((len(values), len(ranks)), values.dtype)
    spread[
        :, ranks.searchsorted(structures.to_permutations(links, *structures.ends(item._legs)))
    ] = values
    values, index = distinct(spread)
    return {
        "factor": str(factor),
        "values": list(map(polynomial, values.T.tolist())),
        "index": index.tolist(),
    }


@dataclass(frozen=True)
class Writer:
    """One format of one set of items. It can be sent to other processes."""

    source: Projectors | Basis
    format: str

    @property
    def title(self) -> str:
        source = self.source
        if isinstance(source, Projectors):
            what = "Young projectors" if source.method == "young" else "Projectors"
            return f"{what} of {source._side} at {setting(source._group)}"
        what = "Charge-even basis" if source.c_even else "Basis"
        return f"{what} of {source.process} at {setting(source._group)}"

    @property
    def header(self) -> dict[str, Any]:
        source = self.source
        if isinstance(source, Projectors):
            return header("projectors", source._group) | {
                "process": str(source._side),
                "method": source.method,
            }
        return header("basis", source._group) | {
            "process": str(source.process),
            "c_even": source.c_even,
        }

    def item(self, name: str) -> str:
        item, facts = self.source[name], description(self.source, name)
        if self.format == "json":
            return json.dumps(facts | _coefficients(item), separators=(",", ":"))
        if self.format in EXPORTS:
            return EXPORTS[self.format].item(
                Named(item, "P" if isinstance(item, Projector) else "V", item.label)
            )
        if self.format == "csv":
            rows = [
                (item.label, structures.text(lines), str(value))
                for lines, value in item._coefficients()
            ]
            return "".join(Grid("", _CSV_COLUMNS, rows).csv()).partition("\n")[2]
        dimension = f"dimension {facts['dimension']}, " if "dimension" in facts else ""
        note, body = f"{dimension}Nc >= {item.min_nc}", formulas.text(item)
        if self.format == "markdown":
            return f"\n## {item.label}\n\n`{note}`\n\n```text\n{body}```\n"
        return f"\n{item.label}   ({note})\n{body}"

    def document(self, items: Iterable[str]) -> Iterator[str]:
        legs = self.source._layout.legs
        if self.format in EXPORTS:
            yield from EXPORTS[self.format].document(items, legs, self.source._group)
        elif self.format == "json":
            *head, _ = json_document(self.header | {"structures": structures.every_text(legs)})
            yield from (*head, ',\n "items": [')
            yield from (f"{',' * bool(k)}\n  {item}" for k, item in enumerate(items))
            yield "\n ]\n}\n"
        else:
            heading = {"csv": ",".join(_CSV_COLUMNS), "markdown": f"# {self.title}"}
            yield heading.get(self.format, self.title) + "\n"
            yield from items
