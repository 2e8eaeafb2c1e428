"""What the algorithms do, in float64 and numba. A name is imported when it is first used."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from simulate.algorithm import Algorithm
    from simulate.errors import InputError
    from simulate.fitness import StringFitness

__all__ = ["Algorithm", "InputError", "StringFitness"]

_HOMES = {
    "Algorithm": "algorithm",
    "InputError": "errors",
    "StringFitness": "fitness",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
