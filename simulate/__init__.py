"""What the algorithms do, in float64 and numba. A name is imported when it is first used."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from simulate.algorithm import Algorithm
    from simulate.batch.store import Store
    from simulate.batch.sweeps import sweep
    from simulate.errors import InputError
    from simulate.fitness import StringFitness
    from simulate.runner import run
    from simulate.runs import Runs
    from simulate.samples import offspring, step

__all__ = ["Algorithm", "InputError", "Runs", "Store", "StringFitness", "offspring", "run", "step", "sweep"]

_HOMES = {
    "Algorithm": "algorithm",
    "InputError": "errors",
    "Runs": "runs",
    "Store": "batch.store",
    "StringFitness": "fitness",
    "offspring": "samples",
    "run": "runner",
    "step": "samples",
    "sweep": "batch.sweeps",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
