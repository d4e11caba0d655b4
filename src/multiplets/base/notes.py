"""What the user is told besides the result: notes, and the progress of long loops.

A note is a `MultipletsWarning` in Python, and a line on standard error in a command. Progress is
reported only if a `watcher` is set, as the commands do.
"""

import sys
import warnings
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path
from typing import TypeVar

from multiplets.base.errors import MultipletsWarning

T = TypeVar("T")

watcher: ContextVar[Callable[[int, int | None], None] | None] = ContextVar("watcher", default=None)
"""A function that is called with the number of items done, and the total if it is known."""


def tracked(items: Iterable[T], total: int | None) -> Iterator[T]:
    """Yield the items, and report each to the `watcher`, unless there is only one."""
    tell = watcher.get()
    if tell is None or total == 1:
        yield from items
        return
    tell(0, total)
    for done, item in enumerate(items, 1):
        tell(done, total)
        yield item


_PACKAGE = str(Path(__file__).parents[1])
_WITHHELD = ContextVar("withheld", default=False)


def note(text: str) -> None:
    """Warn at the user's own line, however deep in the package the cause lies."""
    if _WITHHELD.get():
        return
    caller, level = sys._getframe(), 1
    while caller.f_back and caller.f_code.co_filename.startswith(_PACKAGE):
        caller, level = caller.f_back, level + 1
    warnings.warn(text, MultipletsWarning, stacklevel=level)


@contextmanager
def withheld() -> Iterator[None]:
    """Give no notes in this block, such as when text that has had its notes is read again."""
    token = _WITHHELD.set(True)
    try:
        yield
    finally:
        _WITHHELD.reset(token)
