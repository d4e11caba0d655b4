"""Bounded caches that keep a function's signature, and the one call that empties all caches.

A cache is anything with a method `cache_clear` that a module or one of its classes holds, as
`functools` and `cachetools` make them. No result may depend on what a cache still holds.
"""

import gc
import sys
from collections.abc import Callable
from functools import lru_cache
from typing import TypeVar, cast

Function = TypeVar("Function", bound=Callable[..., object])


def cached(size: int) -> Callable[[Function], Function]:
    """`lru_cache`, through which type checkers still see the arguments and type variables."""

    def decorate(function: Function) -> Function:
        return cast(Function, lru_cache(maxsize=size)(function))

    return decorate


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
