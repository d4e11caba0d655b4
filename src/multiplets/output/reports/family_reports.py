"""Projectors and basis vectors, written one item at a time so that they can stream."""

import html
import json
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass
from functools import partial
from itertools import chain
from typing import Literal, cast

from more_itertools import always_iterable

from multiplets.base.arrays import distinct
from multiplets.base.errors import MultipletsError
from multiplets.base.formula import polynomial
from multiplets.base.notes import tracked
from multiplets.base.parallel import in_order
from multiplets.color.tensor import value_of
from multiplets.color.traces import structures, trace_sum
from multiplets.color_bases.basis_vectors import BasisVector
from multiplets.color_bases.families import TensorFamily, group_of, layout_of, to_build
from multiplets.histories.construction import History
from multiplets.output import tensor_formulas
from multiplets.output.cells import Casimirs, Value, html_prose, markdown, plain_prose
from multiplets.output.grid import Grid
from multiplets.output.report import (
    NOTEBOOK,
    PICTURES,
    Document,
    Options,
    Report,
    json_document,
    pictures,
    takes,
)
from multiplets.output.reports.label_reports import (
    description,
    item_label,
    json_header,
    listing,
    title,
)
from multiplets.output.tex import latex_name, latex_prose
from multiplets.output.tools import tensor_formats
from multiplets.output.tools.tensor_formats import EXPORTS
from multiplets.output.tools.tool_file import TensorItem
from multiplets.projection.projectors import Projector, Projectors
from multiplets.projection.recipe import check_nested
from multiplets.young.invariants import factored_dimension

SUFFIXES = {"text": "txt", "json": "json", "csv": "csv", "markdown": "md", "html": "html"}
SUFFIXES |= {name: export.suffix for name, export in EXPORTS.items()}

Item = Projector | BasisVector

_CSV_COLUMNS = ["label", "structure", "coefficient"]


@dataclass(frozen=True)
class FamilyOptions(Options):
    only: str | Iterable[str] | None = None
    """The labels of the items to write, if not all."""
    labels: bool = False
    """List the labels, and write nothing out."""
    executor: Executor | None = None


@takes("only", "labels", "style", "casimirs", "executor", kind=FamilyOptions)
def report(source: TensorFamily, options: FamilyOptions) -> Report:
    wanted = None if options.only is None else list(always_iterable(options.only))
    if options.style == "kets" and not isinstance(source, Projectors):
        raise MultipletsError("Kets are for vectors in states. Export those of `in_states`.")
    options.check_style(*(tensor_formulas.STYLES if isinstance(source, Projectors) else ["fd"]))
    listed = listing(source, options, wanted)
    if options.labels:
        return listed

    def written(format: str) -> Iterator[str]:
        options.refuse_columns("A list of tensors")
        writer = Writer(source, format, options.style, options.casimirs_in(group_of(source)))
        writer.check()
        names = chosen(source, wanted, format, options.style)
        return writer.document(tracked(in_order(writer.item, names, options.executor), len(names)))

    def drawn(kind: str) -> bytes:
        from multiplets.output.reports import birdtrack_reports  # text starts sooner without it

        return cast(bytes, birdtrack_reports.family(source, wanted)[kind]())

    formats: Report = {format: partial(written, format) for format in SUFFIXES}
    formats |= pictures(drawn)
    # Jupyter and `records` get the labels, for which nothing has to be built.
    return formats | {NOTEBOOK + format: listed[format] for format in ("html", "csv")}


def chosen(
    source: TensorFamily, only: Sequence[str] | None, format: str, style: str | None
) -> list[str]:
    """The labels to build, if that many can be built."""
    if format in PICTURES:
        from multiplets.output.reports.birdtrack_reports import chosen_to_draw

        return chosen_to_draw(source, only)
    return to_build(source, only, as_formulas=format != "json" or bool(style))


def _coefficients(item: Item) -> Document:
    factor, spread = trace_sum.on_whole_basis(value_of(item))
    values, index = distinct(spread)
    return {
        "factor": str(factor),
        "values": list(map(polynomial, values.T.tolist())),
        "index": index.tolist(),
    }


@dataclass(frozen=True)
class Writer:
    """Writes the items of a family in one format. It can be pickled, for parallel builds."""

    source: TensorFamily
    format: str
    style: str | None = None
    values_in: Casimirs = None

    @property
    def casimirs(self) -> bool:
        return self.values_in is not None

    def check(self) -> None:
        """Refuse what cannot be written, before anything is."""
        layout = layout_of(self.source)
        legs = layout.legs
        if self.format in EXPORTS:
            tensor_formats.check(
                self.format, legs, group_of(self.source), self.style, self.casimirs
            )
        if self.style == "nested" and isinstance(self.source, Projectors):
            check_nested(History(layout.outgoing, ()))

    def item(self, name: str) -> str:
        item = self.source[name]
        if self.format == "json":
            return self._json(item)
        if self.format == "csv":
            return self._csv(item)
        return self._exported(item) if self.format in EXPORTS else self._readable(item)

    def _json(self, item: Item) -> str:
        record = description(self.source, item.label) | _coefficients(item)
        if self.style or self.casimirs:
            record["formula"] = tensor_formulas.expression(
                item, style=self.style, casimirs=self.casimirs
            )
        return json.dumps(record, separators=(",", ":"))

    def _csv(self, item: Item) -> str:
        terms = tensor_formulas.terms(item, self.style)
        rows = [(item.label, text, Value.of(value, self.values_in)) for text, value in terms]
        return "".join(Grid("", _CSV_COLUMNS, rows).csv()).partition("\n")[2]

    def _exported(self, item: Item) -> str:
        symbol: Literal["P", "V"] = "P" if isinstance(item, Projector) else "V"
        text = EXPORTS[self.format].item(
            TensorItem(item, symbol, item.label, self.style, self.casimirs)
        )
        if self.format == "latex" and (known_as := item_label(self.source, item.label).beside):
            return f"\\noindent In the ${latex_name(known_as)}$ of SU({self.source.nc}):\n{text}"
        return text

    def _readable(self, item: Item) -> str:
        facts = []
        if known_as := item_label(self.source, item.label).beside:
            facts.append(f"{known_as} of SU({self.source.nc})")
        if isinstance(item, Projector):
            size = factored_dimension(item.history.pair, self.source.nc)
            facts.append(f"dimension {Value([size], self.values_in).plain()}")
        has_epsilons = bool(layout_of(self.source).hidden)  # an epsilon tensor exists at one Nc
        facts.append(f"Nc = {self.source.nc}" if has_epsilons else f"Nc >= {item.min_nc}")
        about = ", ".join(facts)
        body = tensor_formulas.text(item, style=self.style, casimirs=self.casimirs)
        if self.format == "markdown" and self.style == "nested":  # most take one line
            return f"\n**{item.label}** `{about}`\n```text\n{body}```\n"
        if self.format == "markdown":
            return f"\n## {item.label}\n\n`{about}`\n\n```text\n{body}```\n"
        if self.format == "html":
            heading = f"<h2>{html_prose(item.label)}</h2>\n<p>{html_prose(about)}</p>"
            return f"{heading}\n<pre>{html.escape(body)}</pre>\n"
        return f"\n{item.label}   ({about})\n{body}"

    def document(self, items: Iterable[str]) -> Iterator[str]:
        source, legs = self.source, layout_of(self.source).legs
        if self.format == "latex":
            items = chain([f"\\noindent {latex_prose(title(source))}:\\nopagebreak\n"], items)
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
            headings = {
                "csv": ",".join(_CSV_COLUMNS),
                "markdown": f"# {markdown(text)}",
                "html": f"<h1>{html_prose(text)}</h1>",
            }
            yield headings.get(self.format, text) + "\n"
            yield from items
