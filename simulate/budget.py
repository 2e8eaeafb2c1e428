"""When a run is given up."""

import math

from simulate.algorithm import Algorithm
from simulate.fitness import StringFitness

MAX_BUDGET = 10**18
# Under the default budget, a run also ends when it has lost this many bits since its last best.
PATIENCE = 10**5
# Under the default budget, a costly setting is given up once so many runs have all failed. One in which half of
# all runs finish is given up once in a thousand times, and has no mean anyway.
TRIAL_RUNS = 10


def default_budget(algorithm: Algorithm, engine: str) -> int:
    """Generations: ample for a sound setting, and few enough for a hopeless one to end soon."""
    n, fitness = algorithm.n, algorithm.fitness
    if waits_are_free(algorithm, engine):
        return 10**12 + 1000 * n
    if isinstance(fitness, StringFitness):
        evaluations = 10**5 + 10.0 * n * n  # each is a call of a Python function
    else:
        evaluations = 10**7 + (10.0 * n * n if fitness == "leadingones" else 100 * n * math.log(n))
    return min(math.ceil(evaluations / algorithm.lam) + 10 * n + 1000, MAX_BUDGET)


def waits_are_free(algorithm: Algorithm, engine: str) -> bool:
    """Whether a run only improves or waits in one state, and the engine skips the wait."""
    built_in = isinstance(algorithm.fitness, str)
    return engine == "leap" and algorithm.selection == "plus" and built_in and algorithm.policy.levels == 1
