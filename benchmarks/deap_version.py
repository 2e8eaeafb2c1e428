"""The self-adaptive (1,λ) EA on OneMax in DEAP, with its array individuals, which clone faster than lists."""

import array
import math
import random
import time

from deap import base, creator, tools


def seconds_per_generation(n: int, lam: int, F: float, generations: int) -> float:
    """DEAP visits every bit whatever the state, so a few generations stand for a whole run."""
    random.seed(1)
    creator.create("FitnessMax", base.Fitness, weights=(1.0,))
    creator.create("Individual", array.array, typecode="b", fitness=creator.FitnessMax)
    toolbox = base.Toolbox()
    r, r_max = F, F ** math.floor(math.log(n / (2 * F), F))
    parent = creator.Individual(random.randint(0, 1) for _ in range(n))
    start = time.process_time()
    for _ in range(generations):
        brood = []
        for _ in range(lam):
            rate = random.choice((r / F, r * F))
            (child,) = tools.mutFlipBit(toolbox.clone(parent), indpb=rate / n)
            child.fitness.values = (sum(child),)
            brood.append((child, rate))
        parent, r = max(brood, key=lambda pair: (pair[0].fitness.values, -pair[1]))
        r = min(max(F, r), r_max)
    return (time.process_time() - start) / generations
