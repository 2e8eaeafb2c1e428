"""What the algorithms do, in float64 and numba. A name is imported when it is first used."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from simulate.algorithm import Algorithm
    from simulate.errors import InputError
    from simulate.fitness import StringFitness
    from simulate.runner import run
    from simulate.runs import Runs
    from simulate.samples import offspring, step

__all__ = ["Algorithm", "InputError", "Runs", "StringFitness", "offspring", "run", "step"]

_HOMES = {
    "Algorithm": "algorithm",
    "InputError": "errors",
    "Runs": "runs",
    "StringFitness": "fitness",
    "offspring": "samples",
    "run": "runner",
    "step": "samples",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
