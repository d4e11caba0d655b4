"""Tables as text, Markdown, CSV, LaTeX and HTML."""

import csv
import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain, islice, pairwise, repeat, zip_longest
from operator import contains, itemgetter
from textwrap import wrap
from types import SimpleNamespace
from typing import Any, NamedTuple

from multiplets.base.errors import MultipletsError
from multiplets.output import cells, latex_tables, tex
from multiplets.output.cells import Cell, Formula, Value, plain, plain_prose

WIDTH = 100
"""The width of text, in characters, where there is no terminal to fit."""


class Column(NamedTuple):
    heading: str | Formula
    keys: str = ""
    """The words by which `columns` can choose it, besides its heading."""
    meaning: str = ""
    """A sentence for the caption."""
    leads: bool = False
    """Formats for people move it to the front. CSV leaves it in its place."""
    spare: bool = False
    """It repeats what other columns say, and is dropped if a page of LaTeX is too narrow."""

    @staticmethod
    def of(column: "Column | str") -> "Column":
        return Column(column) if isinstance(column, str) else column

    def names(self) -> list[str]:
        return [*self.keys.split(), plain(self.heading)]

    def key(self) -> str:
        """Its word in `records`: the first of its names."""
        return self.names()[0].lower().replace(" ", "_")


def in_batches(lines: Iterator[str]) -> Iterator[str]:
    """Many lines as one text, since each write may be a call to the system."""
    return iter(lambda: "".join(islice(lines, 256)), "")


def _lines(row: Sequence[str]) -> Iterator[Sequence[str]]:
    """A row whose cells may have several lines, line by line."""
    return zip_longest(*(text.split("\n") for text in row), fillvalue="")


@dataclass(frozen=True)
class Grid:
    """A table with a title and notes."""

    title: str
    """In the title and the notes, LaTeX typesets `notation` and ``color expressions``."""
    columns: Sequence[Column | str]
    rows: Sequence[Sequence[Cell]]
    notes: Sequence[str] = ()
    factor: Formula | None = None
    """It multiplies every entry of a matrix."""
    is_matrix: bool = False
    """The first column holds the labels of the rows."""

    @cached_property
    def _columns(self) -> list[Column]:
        return list(map(Column.of, self.columns))

    def _keeping(self, places: Sequence[int]) -> "Grid":
        columns = [self._columns[k]._replace(leads=False) for k in places]
        rows = list(zip(*(map(itemgetter(k), self.rows) for k in places)))
        return replace(self, columns=columns, rows=rows)

    def chosen(self, names: Sequence[str]) -> "Grid":
        """These columns alone, in this order."""

        def key(name: str) -> str:
            return re.sub("[ _-]", "", name.lower())

        known = {key(name): k for k, c in enumerate(self._columns) for name in c.names()}
        for name in names:
            if not name or key(name) not in known:
                offered = ", ".join(filter(None, (c.names()[0] for c in self._columns)))
                raise MultipletsError(f"This table has no column {name!r}. Choose from {offered}.")
        as_written = {name: k for k, c in enumerate(self._columns) for name in c.names()}  # A, a
        grid = self._keeping([as_written.get(name, known[key(name)]) for name in names])
        return replace(grid, columns=[column._replace(spare=False) for column in grid._columns])

    def for_people(self) -> "Grid":
        """Without the empty columns, and with the leading ones first."""
        places = sorted(range(len(self.columns)), key=lambda k: not self._columns[k].leads)
        filled = [k for k in places if any(row[k] is not None for row in self.rows)]
        return self._keeping(filled or places)

    def _caption(self) -> list[str]:
        sentences = [*self.notes, *filter(None, (column.meaning for column in self._columns))]
        return [" ".join(sentences)] if sentences else []

    def _numeric(self) -> list[bool]:
        def is_number(cell: Cell) -> bool:
            whole = isinstance(cell, Value) and cell.plain().isdigit()
            return whole or isinstance(cell, int | float | None)

        if self.is_matrix:
            return [k > 0 for k in range(len(self.columns))]
        columns = zip(*self.rows[:100]) if self.rows else [[""]] * len(self.columns)
        return [all(map(is_number, column)) for column in columns]

    def _headings(self) -> list[Cell]:
        return [column.heading for column in self._columns]

    def _spelled(self, spell: Callable[[Cell], str]) -> Iterator[Sequence[str]]:
        """The headings and then each row, in one format. Only some thousands are held at a time."""
        rows = chain([self._headings()], self.rows)
        while batch := list(islice(rows, 4096)):
            yield from zip(*(cells.each_once(spell, column) for column in zip(*batch)))

    @cached_property
    def _texts(self) -> list[list[str]]:
        """The text of each cell, column by column, with the heading first."""
        return [cells.each_once(cells.as_text, c) for c in zip(self._headings(), *self.rows)]

    @cached_property
    def _widths(self) -> list[int]:
        columns: Sequence[Sequence[str]] = self._texts
        if self._has_lines:
            columns = ["\n".join(column).split("\n") for column in columns]
        return [max(map(len, column)) for column in columns]

    @cached_property
    def _has_lines(self) -> bool:
        """Whether some cell has several lines."""
        return any(map(contains, chain(*self._texts), repeat("\n")))

    def text_width(self) -> int:
        return sum(self._widths) + 2 * (len(self._widths) - 1)

    def text(self, width: int | None = None) -> Iterator[str]:
        """Aligned columns. What does not fit goes record by record, or a matrix block by block."""
        yield f"{plain_prose(self.title)}\n\n"
        if self.factor:
            yield f"{self.factor.plain()} ×\n"
        if not width or self.text_width() <= width:
            yield from self._aligned()
        elif self.is_matrix:
            for k, places in enumerate(latex_tables.column_blocks(self._widths, width, gap=2)):
                yield "\n" if k else ""
                yield from self._keeping(places)._aligned()
        else:
            yield from self._records()
        for note in self._caption():
            folded = wrap(plain_prose(note).replace(" = ", "\0=\0"), width or WIDTH)
            yield "\n" + "\n".join(folded).replace("\0", " ") + "\n"

    def _aligned(self) -> Iterator[str]:
        aligns = (">" if numeric else "<" for numeric in self._numeric())
        line = "  ".join(f"{{:{align}{size}}}" for align, size in zip(aligns, self._widths))
        head, *body = zip(*self._texts)
        rows: list[Sequence[str]] = [*_lines(head), ["-" * size for size in self._widths]]
        if self._has_lines:
            for k, row in enumerate(body):
                rows += [[""] * len(row)] if k else []  # diagrams would run together
                rows += _lines(row)
        else:
            rows += body
        return in_batches(line.format(*row).rstrip() + "\n" for row in rows)

    def _records(self) -> Iterator[str]:
        head, *body = zip(*self._texts)
        for k, row in enumerate(body):
            yield "\n" if k else ""
            for key, text in zip(head, row):
                shown = cells.side_by_side([[f"{key}: "], text.split("\n")]) if text else []
                yield from (line.rstrip() + "\n" for line in shown)

    def markdown(self) -> Iterator[str]:
        yield f"{cells.markdown(self.title)}\n\n"
        if self.factor:
            yield f"{cells.markdown(self.factor)} ×\n\n"
        lines = (f"| {' | '.join(row)} |\n" for row in self._spelled(cells.markdown))
        yield next(lines)
        yield f"|{'|'.join('--:' if numeric else '---' for numeric in self._numeric())}|\n"
        yield from in_batches(lines)
        yield from (f"\n{cells.markdown(note)}\n" for note in self._caption())

    def csv(self) -> "Csv":
        return Csv(self)

    def records(self, keys: Sequence[str] = ()) -> list[dict[str, Any]]:
        """A dict for each row. The columns of a matrix go by their labels."""
        if not keys:
            words = [plain(c.heading) if self.is_matrix else c.key() for c in self._columns]
            keys = [word or "label" for word in words]
        if twice := [key for key, times in Counter(keys).items() if times > 1]:
            raise MultipletsError(
                f"Two columns are called {twice[0]!r}, and a record holds a key only once. "
                'Give each column its own name, or for a matrix take style="list".'
            )
        return [dict(zip(keys, map(cells.datum, row))) for row in self.rows]

    @cached_property
    def tabular(self) -> latex_tables.Tabular:
        rows = list(self._spelled(cells.latex))
        layout = ["r" if numeric else "l" for numeric in self._numeric()]
        if self.is_matrix:
            layout = ["l|", *"c" * len(layout[1:])]
        return latex_tables.Tabular(layout, rows, self.factor.math() if self.factor else "")

    def latex(self) -> Iterator[str]:
        needed = [k for k, column in enumerate(self._columns) if not column.spare]
        grid = self._keeping(needed) if len(needed) < len(self.columns) else self
        if grid.tabular.fits(in_smallest_type=False) and self.tabular.fits(in_smallest_type=False):
            grid = self
        notes = "".join(grid._caption())
        stop = ":" if notes[:1].isdigit() else "."
        title = tex.latex_prose(self.title).removesuffix(".")
        return grid.tabular.source(f"{title}{stop} {tex.latex_prose(notes)}".strip())

    def html(self) -> Iterator[str]:
        sides = {(False, False): "left", (True, False): "left;padding-left:1.5em"}
        pairs = pairwise([False, *self._numeric()])  # text after numbers is set apart from them
        aligns = [f' style="text-align:{sides.get(pair, "right")}"' for pair in pairs]

        def line(tag: str, row: Sequence[Cell]) -> str:
            shown = (f"<{tag}{a}>{cells.as_html(cell)}</{tag}>" for a, cell in zip(aligns, row))
            return f"<tr>{''.join(shown)}</tr>\n"

        factor = f"<br>{self.factor.html()} ×" if self.factor else ""
        title = f"{cells.html_prose(self.title)}{factor}"
        yield f'<table>\n<caption><span style="white-space:nowrap">{title}</span></caption>\n'
        yield line("th", self._headings())
        yield from (line("td", row) for row in self.rows)
        yield "</table>\n"
        yield from (f"<p>{cells.html_prose(note)}</p>\n" for note in self._caption())


@dataclass(frozen=True)
class Csv:
    """The text of a table as CSV. It keeps the table, so every report with CSV has `records`."""

    grid: Grid

    def __iter__(self) -> Iterator[str]:
        writer = csv.writer(SimpleNamespace(write=str))  # it quotes both \r and \n
        lines = map(writer.writerow, self.grid._spelled(cells.as_csv))
        return in_batches(line.removesuffix("\r\n") + "\n" for line in lines)
