"""Bounded caches that keep a function's signature."""

from collections.abc import Callable
from functools import lru_cache
from typing import TypeVar, cast

Function = TypeVar("Function", bound=Callable[..., object])


def cached(size: int) -> Callable[[Function], Function]:
    """`lru_cache`, through which type checkers still see the arguments and type variables."""

    def decorate(function: Function) -> Function:
        return cast(Function, lru_cache(maxsize=size)(function))

    return decorate
