"""The verdict on saved projectors or basis vectors."""

from dataclasses import asdict

from multiplets.color_bases.sources import group_of
from multiplets.formats.renderers.grid import Grid
from multiplets.formats.report import Page, Report, header, tabular
from multiplets.formats.reports import labels
from multiplets.formats.saved.verification import Checks

_NAMED = 20


def report(checks: Checks, page: Page) -> Report:
    rows = [
        [c.name, c.result, None if c.skipped else "exact" if c.exact else "not exact", c.method]
        for c in checks
    ]
    failures = [check for check in checks if check.failed]
    notes = [
        f"The check of {c.name} fails for: {'  '.join(c.failed[:_NAMED])}"
        + (" ..." if len(c.failed) > _NAMED else ".")
        for c in failures
    ]
    records = [asdict(check) | {"result": check.result} for check in checks]
    return tabular(
        lambda: Grid(
            labels.title(checks.source), ["check", "result", "arithmetic", "method"], rows, notes
        ),
        lambda: (
            header("verify", group_of(checks.source)) | {"passed": not failures, "checks": records}
        ),
        page,
    )
