"""Notes to the user: warnings in Python, and lines on standard error in a command."""

import sys
import warnings
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path
from typing import TypeVar

from multiplets.base.errors import MultipletsWarning

# How far a long loop has come, for whoever is watching.

T = TypeVar("T")

watcher: ContextVar[Callable[[int, int | None], None] | None] = ContextVar("watcher", default=None)
"""It is told how many items are done, and of how many."""


def tracked(items: Iterable[T], total: int | None) -> Iterator[T]:
    """The items, counted aloud. A single one is not worth counting."""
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
    """Warn at the user's own line, however deep in the package the cause was met."""
    if _WITHHELD.get():
        return
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_code.co_filename.startswith(_PACKAGE):
        frame, level = frame.f_back, level + 1
    warnings.warn(text, MultipletsWarning, stacklevel=level)


@contextmanager
def withheld() -> Iterator[None]:
    """Give no note in this block, which goes over something that has had its notes."""
    token = _WITHHELD.set(True)
    try:
        yield
    finally:
        _WITHHELD.reset(token)
