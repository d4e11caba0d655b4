"""Bounded caches that keep a function's signature, and the one call that empties all caches.

A cache is anything with a method `cache_clear` that a module or one of its classes holds, as
`functools` and `cachetools` make them. No result may depend on what a cache still holds.
"""

import gc
import sys
from collections.abc import Callable, Sized
from functools import lru_cache
from typing import TypeVar, cast

Function = TypeVar("Function", bound=Callable[..., object])
Key = TypeVar("Key")
Value = TypeVar("Value", bound=Sized)


def cached(size: int) -> Callable[[Function], Function]:
    """`lru_cache`, through which type checkers still see the arguments and type variables."""

    def decorate(function: Function) -> Function:
        return cast(Function, lru_cache(maxsize=size)(function))

    return decorate


class SizedCache(dict[Key, Value]):
    """A cache that is emptied when its values have `most` items together. It takes no large one.

    A look-up is that of a dictionary, several times quicker than one in `cachetools`.
    """

    def __init__(self, most: int) -> None:
        self.most, self.size = most, 0

    def keep(self, value: Value, *keys: Key) -> None:
        if (size := len(value) + 4) < self.most // 100:  # an entry itself weighs about 4 items
            if self.size > self.most:
                self.cache_clear()
            for key in keys:
                self[key] = value
            self.size += size

    def cache_clear(self) -> None:
        self.clear()
        self.size = 0


def clear_caches() -> None:
    """Free all that the package has cached, such as weights, 6j symbols and projectors.

    Results that you hold stay valid, and what is needed again is worked out again.

    Examples
    --------
    >>> from multiplets import clear_caches, decompose
    >>> before = decompose("8 8", nc=3)
    >>> clear_caches()
    >>> before == decompose("8 8", nc=3)
    True
    """
    modules = [m for name, m in sys.modules.copy().items() if name.startswith("multiplets.")]
    held = [value for module in modules for value in vars(module).values()]
    held += [value for kind in held if isinstance(kind, type) for value in vars(kind).values()]
    for value in held:
        value = value.__func__ if isinstance(value, staticmethod | classmethod) else value
        if hasattr(value, "cache_clear") and not isinstance(value, type):
            value.cache_clear()
    gc.collect()
