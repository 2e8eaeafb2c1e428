"""Equal values as one object. A search meets the same few sums again and again, and identity hashes for free."""

from functools import lru_cache
from typing import Any
from weakref import ref

remembered: Any = lru_cache(maxsize=1 << 13)
"""For a pure function of interned values and integers. The size covers the longest search for one claim."""


class Interned(type):
    """Of the instances that have the same `key`, only one is alive at a time."""

    def __init__(cls, *arguments: Any) -> None:
        super().__init__(*arguments)
        # A WeakValueDictionary would run Python code whenever a value dies, where a time limit cannot interrupt.
        cls._alive: dict[Any, ref[Any]] = {}
        cls._room = 0

    def __call__(cls, *arguments: Any, **named: Any) -> Any:
        new = super().__call__(*arguments, **named)
        if (known := cls._alive.get(new.key)) and (old := known()) is not None:
            return old
        if len(cls._alive) > cls._room:
            cls._alive = {key: each for key, each in cls._alive.items() if each() is not None}
            cls._room = 2 * len(cls._alive) + 1000
        cls._alive[new.key] = ref(new)
        return new
