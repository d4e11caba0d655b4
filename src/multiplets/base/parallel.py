"""Building many items in order, here or on an executor."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Executor, Future
from typing import TypeVar

from multiplets.base.limits import no_limits

Result = TypeVar("Result")

_AHEAD = 64
"""The most items that are submitted and not yet yielded, which bounds the memory."""


def _without_limits(build: Callable[[str], Result], label: str) -> Result:
    """Build one item. The caller has already checked the whole request against the limits."""
    with no_limits():
        return build(label)


def in_order(
    build: Callable[[str], Result], labels: Iterable[str], executor: Executor | None
) -> Iterator[Result]:
    """Yield build(label) for each label in order, computed here or on the executor."""
    if executor is None:
        yield from (_without_limits(build, label) for label in labels)
        return
    pending: deque[Future[Result]] = deque()
    try:
        for label in labels:
            pending.append(executor.submit(_without_limits, build, label))
            if len(pending) >= _AHEAD:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()
    finally:
        for future in pending:
            future.cancel()
