"""The verdict on saved projectors or basis vectors."""

from dataclasses import asdict

from multiplets.color_bases.checks import Checks
from multiplets.color_bases.sources import group_of
from multiplets.output.grid import Grid
from multiplets.output.report import Page, Report, header, tabular
from multiplets.output.reports import label_reports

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
            label_reports.title(checks.source),
            ["check", "result", "arithmetic", "method"],
            rows,
            notes,
        ),
        lambda: (
            header("verify", group_of(checks.source)) | {"passed": not failures, "checks": records}
        ),
        page,
    )
