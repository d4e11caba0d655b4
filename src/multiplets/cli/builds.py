"""Long builds: streamed, spread over workers, and resumed."""

from collections.abc import Sequence
from concurrent.futures import Executor
from contextlib import AbstractContextManager, nullcontext
from pathlib import Path
from typing import Any

from multiplets.base.errors import MultipletsError
from multiplets.cli import status
from multiplets.cli.options import is_directory
from multiplets.cli.streams import emit, given
from multiplets.color_bases.sources import TensorFamily
from multiplets.files.build_directory import Directory
from multiplets.output.export import content
from multiplets.output.reports import family_reports


def workers(jobs: int, scheduler: str | None) -> AbstractContextManager[Executor | None]:
    if jobs == 1 and scheduler is None:
        return nullcontext()
    if jobs > 1 and scheduler is not None:
        raise MultipletsError("Give --jobs or --scheduler, not both.")
    from multiplets.cli.workers import cluster, local  # multiprocessing is slow to load

    return local(jobs) if scheduler is None else cluster(scheduler)


def build(
    source: TensorFamily,
    only: Sequence[str],
    format: str,
    output: str | None,
    jobs: int,
    scheduler: str | None,
    **options: Any,
) -> None:
    if options["labels"]:
        if is_directory(output):
            raise MultipletsError(f"The labels make one file, not the directory {output}.")
        emit(source, format, output, only=only, **options)
        return
    # This builds nothing, but refuses a bad request before there is a worker or a directory.
    content(source, format, **given({"only": only, **options}))
    if output is None or not is_directory(output):
        with workers(jobs, scheduler) as executor:
            emit(source, format, output, only=only, executor=executor, **options)
        return
    labels = family_reports.chosen(source, only or None, format, options["style"])
    directory = Directory(Path(output), source, format, **given(options))
    missing = directory.missing(labels)
    if done := len(labels) - len(missing):
        status.say(f"Resuming: {done} of {len(labels)} items are already in {Path(output)}.")
    with workers(jobs, scheduler) as executor:
        directory.build(missing, executor)
