"""Projectors and basis vectors, written one item at a time so that they can stream."""

import json
from collections.abc import Iterable, Iterator
from concurrent.futures import Executor
from dataclasses import dataclass
from functools import partial
from typing import Any, Literal

from multiplets.base.arrays import distinct
from multiplets.base.formula import formula, polynomial
from multiplets.base.progress import tracked
from multiplets.color import listing, structures
from multiplets.color.tensor import value_of
from multiplets.formats.renderers import formulas
from multiplets.formats.renderers.cells import Name, plain_prose
from multiplets.formats.renderers.grid import Grid
from multiplets.formats.renderers.tex import latex_name
from multiplets.formats.report import (
    NOTEBOOK,
    Page,
    Report,
    counted,
    header,
    json_document,
    setting,
    words,
)
from multiplets.formats.reports.instances import history_note
from multiplets.formats.tools.exports import EXPORTS, Named
from multiplets.histories.history import History
from multiplets.operators.basis import AnyBasis, Basis, BasisVector
from multiplets.operators.parallel import in_order
from multiplets.operators.projectors import Projector, Projectors
from multiplets.operators.sources import Source, group_of, layout_of, to_build
from multiplets.young.invariants import factored_dimension
from multiplets.young.multiplet import label

SUFFIXES = {"text": "txt", "json": "json", "csv": "csv", "markdown": "md"}
SUFFIXES |= {name: export.suffix for name, export in EXPORTS.items()}

_CSV_COLUMNS = ["label", "structure", "coefficient"]


def history_record(history: History) -> list[dict[str, Any]]:
    return [{"multiplet": label(step.pair), "vertex": step.vertex} for step in history.walk]


def description(source: Source, name: str) -> dict[str, Any]:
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
    factor, spread = listing.polynomials(value_of(item))
    values, index = distinct(spread)
    return {
        "factor": str(factor),
        "values": list(map(polynomial, values.T.tolist())),
        "index": index.tolist(),
    }


def title(source: Source) -> str:
    if isinstance(source, Projectors):
        what = "Young projectors" if source.method == "young" else "Projectors"
        return f"{what} of `{words(source.process)}` at {setting(group_of(source))}"
    what = "Charge-even basis" if source.c_even else "Basis"
    return f"{what} of `{words(source.process)}` at {setting(group_of(source))}"


def json_header(source: Source) -> dict[str, Any]:
    if isinstance(source, Projectors):
        facts: dict[str, Any] = {"process": str(source.process.outgoing), "method": source.method}
        return header("projectors", group_of(source)) | facts
    facts = {"process": str(source.process), "c_even": source.c_even}
    if source.couple:
        facts["couple"] = source.couple
    return header("basis", group_of(source)) | facts


def vector_label(source: AnyBasis, number: int) -> Name:
    """At a fixed Nc other than 3, with the multiplet's name there."""
    if source.nc in (None, 3):
        return Name(source.label(number))
    return Name(source.label(number), source.histories(number)[1].multiplet.name(source.nc))


def _item_label(source: Source, label: str) -> Name:
    if isinstance(source, Basis):
        return vector_label(source, source.index(label))
    if source.nc in (None, 3):
        return Name(label)
    return Name(label, source.history(label).multiplet.name(source.nc))


def label_grid(source: Source, page: Page) -> Grid:
    """The labels alone, with no item written out."""
    labels = page.first(source.labels() if isinstance(source, Basis) else source)
    rows = [(k, _item_label(source, label)) for k, label in enumerate(labels)]
    total = counted(len(source), "vector" if isinstance(source, Basis) else "projector")
    notes = [f"{total} in all.", *history_note(source.nc)]
    return Grid(title(source), ["number", "label"], rows, notes)


def report(
    source: Source,
    page: Page,
    *,
    only: str | Iterable[str] | None = None,
    executor: Executor | None = None,
) -> Report:
    page.refuse_columns("A list of tensors")

    def written(format: str) -> Iterator[str]:
        writer, labels = Writer(source, format), chosen(source, only, format)
        return writer.document(tracked(in_order(writer.item, labels, executor), len(labels)))

    listed: Report = {f"{NOTEBOOK}html": lambda: page.shown(label_grid(source, page)).html()}
    return {format: partial(written, format) for format in SUFFIXES} | listed


def chosen(source: Source, only: str | Iterable[str] | None, format: str) -> list[str]:
    """The labels to build, if that many can be built."""
    return to_build(source, [only] if isinstance(only, str) else only, format != "json")


@dataclass(frozen=True)
class Writer:
    """One format of one set of items. It can be sent to other processes."""

    source: Source
    format: str

    def item(self, name: str) -> str:
        item, facts = self.source[name], description(self.source, name)
        if self.format == "json":
            return json.dumps(facts | _coefficients(item), separators=(",", ":"))
        if self.format == "csv":
            rows = [
                (item.label, structures.text(lines), str(value))
                for lines, value in value_of(item).coefficients()
            ]
            return "".join(Grid("", _CSV_COLUMNS, rows).csv()).partition("\n")[2]
        known_as, group = _item_label(self.source, item.label).beside, f"SU({self.source.nc})"
        if self.format in EXPORTS:
            symbol: Literal["P", "V"] = "P" if isinstance(item, Projector) else "V"
            text = EXPORTS[self.format].item(Named(item, symbol, item.label))
            if known_as and self.format == "latex":
                return f"\\noindent In the ${latex_name(known_as)}$ of {group}:\n{text}"
            return text
        notes = [
            *([f"{known_as} of {group}"] if known_as else []),
            *([f"dimension {facts['dimension']}"] if "dimension" in facts else []),
            f"Nc >= {item.min_nc}",
        ]
        note, body = ", ".join(notes), formulas.text(item)
        if self.format == "markdown":
            return f"\n## {item.label}\n\n`{note}`\n\n```text\n{body}```\n"
        return f"\n{item.label}   ({note})\n{body}"

    def document(self, items: Iterable[str]) -> Iterator[str]:
        source, legs = self.source, layout_of(self.source).legs
        if self.format in EXPORTS:
            yield from EXPORTS[self.format].document(items, legs, group_of(source))
        elif self.format == "json":
            listed = {"structures": structures.every_text(legs, source.nc)}
            *head, _ = json_document(json_header(source) | listed)
            yield from (*head, ',\n "items": [')
            yield from (f"{',' if k else ''}\n  {item}" for k, item in enumerate(items))
            yield "\n ]\n}\n"
        else:
            text = plain_prose(title(source))
            heading = {"csv": ",".join(_CSV_COLUMNS), "markdown": f"# {text}"}
            yield heading.get(self.format, text) + "\n"
            yield from items
