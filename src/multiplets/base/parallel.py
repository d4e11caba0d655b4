"""Building many items in order, here or on an executor."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Executor, Future
from typing import TypeVar

from multiplets.base.limits import no_limits

Result = TypeVar("Result")

_AHEAD = 64


def _admitted(build: Callable[[str], Result], label: str) -> Result:
    """The whole request has passed the limits, or had them lifted, where it was made."""
    with no_limits():
        return build(label)


def in_order(
    build: Callable[[str], Result], labels: Iterable[str], executor: Executor | None
) -> Iterator[Result]:
    """The results in the order of the labels. Only a few are held before their turn."""
    if executor is None:
        yield from (_admitted(build, label) for label in labels)
        return
    pending: deque[Future[Result]] = deque()
    try:
        for label in labels:
            pending.append(executor.submit(_admitted, build, label))
            if len(pending) >= _AHEAD:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()
    finally:
        for future in pending:
            future.cancel()
