"""Long builds: streamed, spread over workers, and resumed."""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, Executor, Future, ProcessPoolExecutor
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeVar

from multiplets.base.errors import MultipletsError
from multiplets.base.notes import note
from multiplets.cli import status
from multiplets.cli.options import is_directory
from multiplets.cli.output import emit, given
from multiplets.formats.export import content
from multiplets.formats.reports import items
from multiplets.formats.saved.directory import Directory
from multiplets.operators.sources import Source

T = TypeVar("T")

_WINDOWS_JOBS = 61
"""The most processes that Python's pool can wait for on Windows."""


class _Pool(ProcessPoolExecutor):
    """Its workers start with Ctrl-C blocked, which they would else take while they import."""

    def submit(self, function: Callable[..., T], /, *args: Any, **kwargs: Any) -> Future[T]:
        if sys.platform == "win32":
            return super().submit(function, *args, **kwargs)
        mask = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
        try:
            return super().submit(function, *args, **kwargs)
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, mask)


def usable_jobs(jobs: int, platform: str) -> int:
    if platform == "win32" and jobs > _WINDOWS_JOBS:
        note(f"Windows allows {_WINDOWS_JOBS} jobs, so the build uses those and not {jobs}.")
        return _WINDOWS_JOBS
    return jobs


def _serve_parent() -> None:
    """A worker leaves Ctrl-C to its parent, and ends when that does."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


@contextmanager
def workers(jobs: int, scheduler: str | None) -> Iterator[Executor | None]:
    if scheduler is not None:
        if jobs > 1:
            raise MultipletsError("Give --jobs or --scheduler, not both.")
        try:
            from distributed import Client
        except ImportError:
            raise MultipletsError(
                "--scheduler needs Dask: pip install distributed (the extra `dask`)."
            ) from None
        try:
            client = Client(scheduler, timeout=5)
        except (OSError, ValueError) as error:
            raise MultipletsError(f"No Dask scheduler answers at {scheduler}: {error}") from None
        with client:
            if not client.nthreads():
                note(f"The scheduler has no worker. Waiting for one: dask worker {scheduler}")
            yield client.get_executor(pure=False)
    elif jobs > 1:
        pool = _Pool(
            usable_jobs(jobs, sys.platform), multiprocessing.get_context("spawn"), _serve_parent
        )
        try:
            yield pool
        except BrokenExecutor:
            raise MultipletsError(
                "A worker was killed, perhaps for memory. Try fewer --jobs."
            ) from None
        except BaseException:
            for worker in multiprocessing.active_children():
                worker.terminate()
            raise
        finally:
            pool.shutdown(cancel_futures=True)
    else:
        yield None


def build(
    source: Source,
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
    labels = items.chosen(source, only or None, format, options["style"])
    directory = Directory(Path(output), source, format, **given(options))
    missing = directory.missing(labels)
    if done := len(labels) - len(missing):
        status.say(f"Resuming: {done} of {len(labels)} items are already in {Path(output)}.")
    with workers(jobs, scheduler) as executor:
        directory.build(missing, executor)
