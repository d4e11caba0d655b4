"""Checking saved projectors and bases."""

from collections.abc import Iterator
from os import PathLike

from multiplets.base.errors import MultipletsError
from multiplets.base.exact_numbers import ColorGroup
from multiplets.base.notes import tracked
from multiplets.base.text import FilePath, source_name
from multiplets.color.tensor import Tensor, in_group
from multiplets.color_bases import checks
from multiplets.color_bases.checks import Check, Checks
from multiplets.color_bases.families import group_of, layout_of
from multiplets.color_bases.multiplet_basis import Basis
from multiplets.files.saved_json import Saved, read_documents, read_items
from multiplets.histories.labels import Label
from multiplets.output.report import setting
from multiplets.output.reports import label_reports
from multiplets.projection.named_projectors import tensor


def verify(source: str | PathLike[str]) -> list[Check]:
    """Check saved projectors or basis vectors.

    Projectors must be hermitian, have tr P = dim M, obey their construction histories, and add up
    to the identity. Together these prove P_i P_j = δ_ij P_i. Vectors must have ⟨V_i, V_j⟩ = δ_ij,
    and equal those built anew from their labels. Completeness is skipped if items are missing.

    Parameters
    ----------
    source : str or os.PathLike
        A file that `export` or a command wrote in the format json, a directory of such files, or
        "-" for standard input.

    Returns
    -------
    list of Check
        Each has a `name`, a `method`, and a `result`: "passed", "failed" or "skipped". Its `failed`
        holds the labels that fail. A failed check raises no error.

    Examples
    --------
    >>> from pathlib import Path
    >>> from tempfile import TemporaryDirectory
    >>> from multiplets import export, projectors, verify
    >>> with TemporaryDirectory() as folder:
    ...     file = Path(folder, "saved.json")
    ...     _ = file.write_text(export(projectors("q q"), "json"))
    ...     checks = verify(file)
    >>> [check.name for check in checks if check.result == "passed"]
    ['labels', 'hermiticity', 'traces', 'transversality', 'completeness']
    """
    return run_checks(source, None)


def _states(formula: object, item: Tensor, group: ColorGroup) -> bool:
    return isinstance(formula, str) and tensor(formula, group.nc, group.tr) == item


def run_checks(path: FilePath, nc: int | None) -> Checks:
    """Check a file as it is, or the items that exist at one Nc with that put in."""
    documents = read_documents(path)
    first = next(documents)
    group = group_of(first.source) | ColorGroup.of(nc)
    source = Saved(first.document | {"nc": group.nc}).source
    wrong: list[str] = []
    checked: list[str] = []
    seen: set[str] = set()
    formulas: dict[str, bool] = {}

    def agrees(key: str, saved: object, true: object) -> bool:
        if key == "dimension" and isinstance(saved, str):
            return tensor(saved, first.source.nc) == tensor(str(true))
        return bool(saved == true)

    def admitted() -> Iterator[tuple[str, Tensor]]:
        for record, made in read_items(first, documents):
            facts = label_reports.description(first.source, Label(record["label"]))
            name = facts["label"]
            if name in seen or not all(agrees(key, record.get(key), facts[key]) for key in facts):
                wrong.append(name)
            seen.add(name)
            if "formula" in record:
                formulas[name] = _states(record["formula"], made, group_of(first.source))
            if facts["min_nc"] <= (group.nc or facts["min_nc"]):
                checked.append(name)
                yield name, in_group(made, group)

    found = tracked(admitted(), len(first.records) if len(first.records) > 1 else None)
    if isinstance(source, Basis):
        results = checks.check_vectors(found, source)
    else:
        histories = ((source.history(name), made) for name, made in found)
        results = checks.check_projectors(histories, layout_of(source), group, len(source))
    if formulas:
        untrue = tuple(name for name, is_true in formulas.items() if not is_true)
        results.append(Check("formulas", "each equals its item's coefficients", untrue))
    if not checked and len(source):
        raise MultipletsError(f"{source_name(path)} holds no items to check at {setting(group)}.")
    made = Checks([Check("labels", "distinct, and true to the histories", tuple(wrong)), *results])
    made.source = source
    return made
