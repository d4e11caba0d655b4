"""Pickles that outlive any move of the source.

A result is pickled as `multiplets.restore(kind, *data)`: its public name, and plain data. Users
keep those files, so the data of a kind may gain optional entries at its end, and never changes.

Older pickles name internal modules and hold the objects' own attributes. The two hooks here pass
them to `files.old_pickles`.
"""

from collections.abc import Sequence
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any, Self


class Pickled:
    """A public class with `_plain()`, and the static method `_from_plain` that takes its data."""

    __slots__ = ()

    def _plain(self) -> tuple[object, ...]:
        raise NotImplementedError

    def __reduce__(self) -> tuple[object, ...]:
        import multiplets

        kind = next(c.__name__ for c in type(self).__mro__ if c.__name__ in dir(multiplets))
        return multiplets.restore, (kind, *self._plain())

    def __setstate__(self, state: dict[str, Any]) -> None:
        from multiplets.files.old_pickles import upgraded

        vars(self).update(upgraded(self, state))


class PickledFields(Pickled):
    """A public dataclass whose fields are its plain data."""

    __slots__ = ()

    def _plain(self: Any) -> tuple[object, ...]:
        return tuple(getattr(self, name) for name in self.__match_args__)

    @classmethod
    def _from_plain(cls, *data: Any) -> Self:
        return cls(*data)


class OldModules:
    """The last finder of `sys.meta_path`. It supplies the modules that only old pickles name."""

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if not name.startswith("multiplets."):
            return None
        from multiplets.files.old_pickles import module_spec

        return module_spec(name)
