"""Checking saved projectors and bases."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import asdict
from typing import Any, TypeVar

from multiplets.base.errors import MultipletsError
from multiplets.base.files import Source, source_name
from multiplets.base.scalar import Group
from multiplets.color.parser import tensor
from multiplets.formats.renderers.grid import Grid
from multiplets.formats.report import Report, header, setting, tabular
from multiplets.formats.reports import items
from multiplets.formats.saved.documents import Saved, read_documents, read_items
from multiplets.operators import checks
from multiplets.operators.basis import Basis
from multiplets.operators.checks import Check
from multiplets.operators.projectors import Projectors

T = TypeVar("T")


def verify(source: Source) -> list[Check]:
    """Recheck a JSON file of projectors or basis vectors, or a directory of them."""
    return run_checks(source, None, lambda found, total: found)[1]


def run_checks(
    path: Source, nc: int | None, progress: Callable[[Iterator[T], int | None], Iterable[T]]
) -> tuple[Projectors | Basis, list[Check]]:
    """Check a file as it is, or the items that exist at one Nc with that put in."""
    documents = read_documents(path)
    first = next(documents)
    group = first.source._group | Group.of(nc)
    source = Saved(first.document | {"nc": group.nc}).source
    wrong: list[str] = []
    checked: list[str] = []
    seen: set[str] = set()

    def agrees(key: str, saved: Any, true: Any) -> bool:
        if key == "dimension" and isinstance(saved, str):
            return tensor(saved, first.source.nc) == tensor(true)
        return bool(saved == true)

    def admitted() -> Iterator[Any]:
        for record, made in read_items(first, documents):
            facts = items.description(first.source, record["label"])
            name = facts["label"]
            if name in seen or not all(agrees(key, record.get(key), facts[key]) for key in facts):
                wrong.append(name)
            seen.add(name)
            if facts["min_nc"] <= (group.nc or facts["min_nc"]):
                checked.append(name)
                yield name, made._in(group)

    found: Iterable[Any] = progress(
        admitted(), len(first.records) if len(first.records) > 1 else None
    )
    if isinstance(source, Basis):
        results = checks.check_vectors(found, source)
    else:
        histories = ((source.history(name), made) for name, made in found)
        results = checks.check_projectors(histories, source._layout, group, len(source))
    if not checked and len(source):
        raise MultipletsError(f"{source_name(path)} holds no items to check at {setting(group)}.")
    return source, [Check("labels", "distinct, and true to the histories", tuple(wrong)), *results]


def checks_report(
    source: Projectors | Basis, results: Sequence[Check], width: int | None
) -> Report:
    rows = [
        [c.name, c.result, None if c.skipped else "exact" if c.exact else "not exact", c.method]
        for c in results
    ]
    failures = [check for check in results if check.failed]
    notes = [
        f"{c.name} fails for: {'  '.join(c.failed[:20])}{' ...' * (len(c.failed) > 20)}"
        for c in failures
    ]
    records = [asdict(check) | {"result": check.result} for check in results]
    title = items.Writer(source, "text").title
    return tabular(
        lambda: Grid(title, ["check", "result", "arithmetic", "method"], rows, notes),
        lambda: header("verify", source._group) | {"passed": not failures, "checks": records},
        width,
    )
