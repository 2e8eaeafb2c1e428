"""When a run is given up, and how that is explained."""

import math

import numpy as np

from simulate.algorithm import Algorithm
from simulate.fitness import StringFitness

MAX_BUDGET = 10**18
# Under the default budget, a run also ends when it has lost this many bits since its last best.
PATIENCE = 10**5
# Under the default budget, if so many runs at the front fail and took so many generations, the rest are not
# played. A setting in which half of all runs finish is given up once in a thousand times, and has no mean anyway.
TRIAL_RUNS, TRIAL_GENERATIONS = 10, 10**7


def default_budget(algorithm: Algorithm, engine: str) -> int:
    """Generations: ample for a sound setting, and few enough for a hopeless one to end soon."""
    n, fitness = algorithm.n, algorithm.fitness
    if (
        engine == "leap"
        and algorithm.selection == "plus"
        and isinstance(fitness, str)
        and algorithm.policy.levels == 1
    ):
        return 10**12 + 1000 * n  # such a run only improves or waits, and waiting costs nothing
    if isinstance(fitness, StringFitness):
        evaluations = 10**5 + 10.0 * n * n  # each is a call of a Python function
    else:
        evaluations = 10**7 + (10.0 * n * n if fitness == "leadingones" else 100 * n * math.log(n))
    return min(math.ceil(evaluations / algorithm.lam) + 10 * n + 1000, MAX_BUDGET)


def explain(
    algorithm: Algorithm, budget: int, stalled: int, distances: np.ndarray, drifting: bool, skipped: int
) -> str:
    """Why the runs that ended at these distances are unfinished."""
    reasons = []
    if stalled:
        reasons.append(f"{stalled} kept losing fitness without reaching a new best")
    if len(distances) > stalled:
        reasons.append(f"{len(distances) - stalled} used up the budget of {budget:,} generations")
    text = f"{' and '.join(reasons)}, ending at a median distance of {np.median(distances):.0f}."
    if skipped:
        text += f" The other {skipped} were then not played."
    if drifting and algorithm.fitness == "onemax":
        text += (
            f" With comma selection and λ = {algorithm.lam}, all offspring are often worse than the parent, "
            "so the distance drifts away from the optimum: raise λ, lower the rate or use plus selection."
        )
    return f"{text} Give a larger budget to go on for longer."
