"""Standard error: notes, and on a terminal a line that says what a slow command is doing."""

import re
import shutil
import sys
import threading
import time
import warnings
from collections.abc import Iterator
from contextlib import contextmanager

from multiplets.base import notes
from multiplets.base.errors import MultipletsWarning

_PATIENCE, _TICK, _BAR = 0.7, 0.2, 20
"""Seconds of silence before the line shows, seconds between updates, and the bar's width."""


class _StatusLine:
    """The line of progress. A thread draws it, so the slow code need not call anything."""

    def __init__(self) -> None:
        self._lock = threading.RLock()
        self._task = ""
        self._count: tuple[int, int | None] | None = None
        self._started = self._counting = self._heard = time.monotonic()
        self._drawn = 0

    @contextmanager
    def showing(self, task: str) -> Iterator[None]:
        if not sys.stderr.isatty():
            yield
            return
        self._task, self._count = task, None
        self._started = self._heard = time.monotonic()
        done = threading.Event()

        def tick() -> None:
            while not done.wait(_TICK):
                with self._lock:
                    if not done.is_set() and time.monotonic() - self._heard > _PATIENCE:
                        self._draw()

        threading.Thread(target=tick, daemon=True).start()
        token = notes.watcher.set(self._advance)
        try:
            yield
        finally:
            with self.hidden():
                done.set()
            notes.watcher.reset(token)

    @contextmanager
    def hidden(self) -> Iterator[None]:
        """Leave the terminal to whoever writes or reads in this block."""
        with self._lock:
            if self._drawn:
                self._write("")
            yield
            self._heard = time.monotonic()

    def _advance(self, done: int, total: int | None) -> None:
        with self._lock:
            self._count = done, total
            if not done:
                self._counting = time.monotonic()
            if done in (0, total):
                self._draw()

    def _draw(self) -> None:
        now = time.monotonic()
        state = f"{now - self._started:.0f} s"
        if self._count:
            done, total = self._count
            bar = ("#" * (_BAR * done // total)).ljust(_BAR, ".") if total else ""
            state = f"[{bar}] {done}/{total}  {state}" if total else f"{done} done  {state}"
            if total and 1 < done < total:
                state += f", about {(now - self._counting) * (total - done) / done:.0f} s more"
        room = shutil.get_terminal_size().columns - 1
        self._write(f"{self._task[: max(room - len(state) - 2, 0)]}  {state}"[:room])

    def _write(self, text: str) -> None:
        sys.stderr.write(f"\r{text.ljust(self._drawn)}\r")
        sys.stderr.flush()
        self._drawn = len(text)


line = _StatusLine()


_FLAGS = {
    "exact=False": "--float",
    "multiplets.no_limits()": "--no-limits",
    "labels()": "--labels",
    "components()": "eval --components",
    "color_matrix()": "expand --color-matrix",
    "color_matrix(structures, matrix)": "--color-matrix",
    "nc=": "--nc",
    "tr=": "--tr",
    "up_to=": "--up-to",
    "boxes=": "--boxes",
    "only=": "--only",
    "group=": "--group",
    "fundamental=": "--fundamental",
    "syntax=": "--from",
    "symbols=": "--symbols",
    "phases=": "--phases",
}
"""The package's messages name Python's arguments, in backticks. These are the same as flags."""


def with_flags(message: object) -> str:
    """A message for the command line.

    >>> with_flags("Give `nc=3` and `exact=False`.")
    'Give --nc 3 and --float.'
    """

    def flag(found: re.Match[str]) -> str:
        needs_quotes = re.search(r"[ ()]", found[2])  # in a shell
        value = found[2] if needs_quotes else found[2].strip('"')
        return f"{_FLAGS[found[1]]} {value}".strip()

    argument = f"`({'|'.join(map(re.escape, _FLAGS))})([^`]*)`"
    return re.sub(argument, flag, str(message))


def say(text: str) -> None:
    with line.hidden():
        print(text, file=sys.stderr)


@contextmanager
def printing_notes() -> Iterator[None]:
    """Print each MultipletsWarning once, as a note."""
    seen: set[str] = set()
    with warnings.catch_warnings():
        usual = warnings.showwarning

        def show(message: Warning | str, category: type[Warning], *where: object) -> None:
            if not issubclass(category, MultipletsWarning):
                usual(message, category, *where)  # type: ignore[arg-type]
            elif str(message) not in seen:
                seen.add(str(message))
                say(f"Note: {with_flags(message)}")

        warnings.simplefilter("always", MultipletsWarning)
        warnings.showwarning = show  # type: ignore[assignment]
        yield
