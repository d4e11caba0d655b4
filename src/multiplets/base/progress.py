"""How far a long loop has come, for whoever is watching."""

from collections.abc import Callable, Iterable, Iterator
from contextvars import ContextVar
from typing import TypeVar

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
