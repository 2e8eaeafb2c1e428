"""What is maximised: a function of the number of ones, or of the whole string."""

import math
import numbers
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from simulate.support.errors import InputError
from simulate.values import integer, rational

MAX_TABLE = 10**7


@dataclass(frozen=True)
class StringFitness:
    """A function of the bit string (a read-only numpy array of 0 and 1), and the value that ends a run.

    A string's distance is then ⌈optimum − fitness⌉, kept within 0..n.

    Only the engine `bits` can run it, and there is no exact chain.

    >>> weighted = StringFitness(lambda x: x @ range(1, 6), optimum=15)
    >>> runs = run(Algorithm(5, 1, "plus", rate="static", fitness=weighted), runs=3)
    >>> runs.engine, runs.unfinished
    ('bits', 0)
    """

    function: Callable[[Any], float]
    optimum: float

    def __post_init__(self) -> None:
        if not callable(self.function):
            raise InputError(f"fitness = {self.function!r}: must be a function of the bit string")
        rational(self.optimum, "optimum")

    def describe(self) -> dict[str, Any]:
        return {"function": getattr(self.function, "__qualname__", "?"), "optimum": float(self.optimum)}


def checked_fitness(fitness: Any, n: int) -> Any:
    """A built-in's name in one spelling; anything else as it is, once it has been tried."""
    if isinstance(fitness, StringFitness):
        return fitness
    if not isinstance(fitness, str):
        table = fitness_table(fitness, n)
        return fitness if callable(fitness) else table
    name = re.sub(r"[\s_]|(?<=[a-z])-(?=[a-z])", "", fitness.lower())
    if name in ("onemax", "leadingones"):
        return name
    if found := re.fullmatch(r"(jump|cliff)[:(=]?(\d+)\)?", name):
        return f"{found[1]}:{integer(found[2], f'the width of {found[1]}', 1, n)}"
    raise InputError(f"fitness = {fitness!r}: must be onemax, jump:M, cliff:D or leadingones")


def depends_on_positions(fitness: Any) -> bool:
    return isinstance(fitness, StringFitness) or fitness == "leadingones"


def fitness_table(fitness: Any, n: int) -> tuple[float, ...]:
    """The values at 0, 1, … n ones."""
    if n > MAX_TABLE:
        raise InputError(f"n = {n}: a fitness other than OneMax is tabulated, up to n = {MAX_TABLE}")
    if isinstance(fitness, str):
        fitness = _built_in(fitness, n)
    if callable(fitness):
        return tuple(_value(fitness, ones) for ones in range(n + 1))
    if hasattr(fitness, "tolist"):
        fitness = fitness.tolist()
    if isinstance(fitness, Sequence) and len(fitness) == n + 1:
        return fitness_table(fitness.__getitem__, n)
    raise InputError(f"fitness: must be a name, a function, or a list of n + 1 = {n + 1} values")


def _built_in(fitness: str, n: int) -> Callable[[int], float]:
    name, _, digits = fitness.partition(":")
    width = int(digits or 0)
    if name == "jump":
        return lambda ones: width + ones if ones <= n - width or ones == n else n - ones
    if name == "cliff":
        return lambda ones: ones if ones <= n - width else ones - width + 0.5
    return float


def _value(function: Callable[[int], Any], ones: int) -> float:
    try:
        value = function(ones)
        if isinstance(value, numbers.Real) and not math.isnan(value):
            if isinstance(value, int) and float(value) != value:
                raise OverflowError("float64 cannot hold the value exactly")
            return float(value)
    except Exception as error:
        raise InputError(
            f"the fitness fails at {ones} ones ({type(error).__name__}: {error}); it is given the number "
            "of ones, and a function of the string goes into StringFitness(function, optimum)"
        ) from error
    raise InputError(f"the fitness at {ones} ones is {value!r}: must be a number")
