"""An algorithm as plain numbers and arrays, which is what a kernel can take."""

from typing import NamedTuple

import numpy as np

from simulate.algorithm import MUTATIONS, Algorithm
from simulate.fitness import depends_on_positions, fitness_table

STANDARD, RESAMPLING, SHIFT, ONE_BIT = range(len(MUTATIONS))


class Model(NamedTuple):
    """The last five fields are those of `Policy`."""

    n: int
    lam: int
    plus: bool
    mutation: int
    scores: np.ndarray  # fitness by distance as a rank, 0 at an optimum; empty for minus the distance
    split: int
    low_wins_ties: bool
    arms: np.ndarray
    successors: np.ndarray
    chances: np.ndarray


def model_of(algorithm: Algorithm) -> Model:
    scores = np.empty(0)
    if algorithm.fitness != "onemax" and not depends_on_positions(algorithm.fitness):
        # Selection sees only the order, and ranks keep it where a subtraction could round.
        ranks = np.unique(fitness_table(algorithm.fitness, algorithm.n)[::-1], return_inverse=True)[1]
        scores = (ranks - ranks.max()).astype(float)
    policy = algorithm.policy
    return Model(
        algorithm.n,
        algorithm.lam,
        algorithm.selection == "plus",
        MUTATIONS.index(algorithm.mutation),
        scores,
        policy.split,
        policy.low_wins_ties,
        *(np.ascontiguousarray(table) for table in (policy.arms, policy.successors, policy.chances)),
    )
