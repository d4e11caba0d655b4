"""The processes that a long build is spread over: local ones, or a Dask cluster."""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future, ProcessPoolExecutor
from contextlib import contextmanager
from typing import Any, TypeVar

from multiplets.base.errors import MultipletsError
from multiplets.base.notes import note

T = TypeVar("T")

_WINDOWS_JOBS = 61
"""The most processes that Python's pool can wait for on Windows."""


class _Pool(ProcessPoolExecutor):
    """Its workers start with Ctrl-C blocked, or it would interrupt them during their imports."""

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
def cluster(scheduler: str) -> Iterator[Executor]:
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


@contextmanager
def local(jobs: int) -> Iterator[Executor]:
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
