"""Three ways to sample the same process.

Each module has `advance`, which plays a cohort's runs to their end and yields now and then, and `steps`,
which samples single generations. Only `leap` uses `simulate.law`.
"""

from importlib import import_module
from types import ModuleType

from simulate.algorithm import Algorithm
from simulate.fitness import depends_on_positions
from simulate.support.errors import InputError
from simulate.values import choice

ENGINES = ("leap", "counts", "bits")
MAX_BROOD = 10**8  # offspring that an engine makes one by one
MAX_BITS = 10**8
MAX_LEAP_RATE = 10**9  # the law's width grows with the rate's square root


def choose(algorithm: Algorithm, engine: str | None) -> str:
    """The engine asked for, or else the fastest. One that cannot serve the algorithm names one that can."""
    obstacles = {name: _obstacle(algorithm, name) for name in ENGINES}
    able = [name for name in ENGINES if not obstacles[name]]
    if not able:
        raise InputError("no engine applies: " + "; ".join(map(str, obstacles.values())))
    name = able[0] if engine is None else choice(engine, "engine", ENGINES)
    if obstacles[name]:
        raise InputError(f"{obstacles[name]}; use the engine {' or '.join(able)}")
    return name


def load(engine: str) -> ModuleType:
    return import_module(f"{__name__}.{engine}")


def _obstacle(algorithm: Algorithm, engine: str) -> str | None:
    if engine != "bits" and depends_on_positions(algorithm.fitness):
        return f"{engine} knows only the number of ones, and this fitness depends on where they are"
    if engine != "leap" and algorithm.lam > MAX_BROOD:
        return f"{engine} makes every offspring, so λ = {algorithm.lam} must be at most {MAX_BROOD}"
    if engine == "bits" and algorithm.n > MAX_BITS:
        return f"bits stores the string, so n = {algorithm.n} must be at most {MAX_BITS}"
    if engine == "leap" and (rate := algorithm.policy.arms.max()) > MAX_LEAP_RATE:
        return f"leap tabulates a generation's law, so the rate {rate:.3g} must be at most {MAX_LEAP_RATE}"
    return None
