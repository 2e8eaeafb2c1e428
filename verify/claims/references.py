"""Where a claim is defined, so that another process can find it again."""

import sys
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any

from verify.claims.constants import Tuning
from verify.claims.loading import claims_in, load, loaded
from verify.claims.paper import Paper, claims_of


class NotFound(Exception):
    """No module has the claim among its global names."""


@dataclass(frozen=True)
class Reference:
    home: str | Path
    """A module's name, or a claim file."""
    position: int
    name: str

    def resolve(self) -> Any:
        for part in _imported(self.home)[self.position :][:1]:
            if _name(part) == self.name:
                return part
        raise NotFound(self.name)


def references(parts: Sequence[Any], files: Sequence[Path]) -> list[Reference]:
    """For claims, and for a paper's `constants`."""
    homes: dict[str | Path, list[Any]] = {file: _parts([loaded[file.resolve()]]) for file in files}
    homes |= {name: _in_module(name) for name in _candidates()}
    places: dict[int, Reference] = {}
    for home, contents in homes.items():
        for position, part in enumerate(contents):
            places.setdefault(id(part), Reference(home, position, _name(part)))
    for part in parts:
        if id(part) not in places:
            raise NotFound(_name(part))
    return [places[id(part)] for part in parts]


def built_in() -> list[Any]:
    """The claims and constants that ship with lemmacheck, as far as they have been imported."""
    return [
        part for name in list(sys.modules) if name.startswith("verify.paper.") for part in _in_module(name)
    ]


def _candidates() -> Iterator[str]:
    """Modules that a new process can import. The script comes last: it may define claims under its guard."""
    yield from (name for name, module in list(sys.modules.items()) if getattr(module, "__spec__", None))
    if hasattr(sys.modules["__main__"], "__file__"):
        yield "__main__"


@cache
def _imported(home: str | Path) -> list[Any]:
    if isinstance(home, Path):
        return _parts([load(home)])
    try:
        import_module(home)
    except ImportError:
        return []
    return _in_module(home)


def _in_module(name: str) -> list[Any]:
    values = list(getattr(sys.modules.get(name), "__dict__", {}).values())
    return _parts(claims_in(values)) + [value for value in values if isinstance(value, Tuning)]


def _parts(found: Sequence[Any]) -> list[Any]:
    return [
        *claims_of(found),
        *(part.constants for part in found if isinstance(part, Paper) and part.constants),
    ]


def _name(part: Any) -> str:
    return getattr(part, "id", "the constants")
