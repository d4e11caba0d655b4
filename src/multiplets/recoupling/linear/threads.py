"""Sharing array work between cores. NumPy and SciPy let go of the interpreter while they work."""

import os
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from functools import cache
from typing import TypeVar

from threadpoolctl import ThreadpoolController

Task = TypeVar("Task")

_MOST = 4
"""The work is bound by memory, so more threads gain little."""

_state = threading.local()


def free_cores() -> int:
    """How many threads the caller may start. One that is itself a worker starts none."""
    if getattr(_state, "is_worker", False):
        return 1
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, _MOST)


_libraries = cache(ThreadpoolController)
_blas_is_ours = threading.Lock()


@contextmanager
def _serial_blas() -> Iterator[None]:
    """BLAS's own threads would fight ours for the cores. Its setting is one for the whole process,
    so callers take turns."""
    with _blas_is_ours, _libraries().limit(limits=1, user_api="blas"):
        yield


def _become_worker() -> None:
    _state.is_worker = True


def share(work: Callable[[Task], None], tasks: Sequence[Task]) -> None:
    """Do every task. They must write to different places."""
    threads = min(free_cores(), len(tasks))

    def serve(first: int) -> None:
        for task in tasks[first::threads]:
            work(task)

    if threads == 1:
        serve(0)
    elif threads:
        with _serial_blas(), ThreadPoolExecutor(threads, initializer=_become_worker) as pool:
            list(pool.map(serve, range(threads)))
