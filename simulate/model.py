"""An algorithm as plain numbers and arrays, which is what a kernel can take."""

from typing import NamedTuple

import numpy as np

from simulate.algorithm import Algorithm
from simulate.fitness import depends_on_positions, fitness_table
from simulate.jit import inline_kernel, kernel
from simulate.parameters import MUTATIONS
from simulate.policy import BETTER, EQUAL, LOW, WORSE, Policy

STANDARD, RESAMPLING, SHIFT, ONE_BIT = range(len(MUTATIONS))
NEITHER = -1


class Model(NamedTuple):
    """The last four fields are those of `Policy`."""

    n: int
    lam: int
    plus: bool
    mutation: int
    scores: np.ndarray  # fitness by distance as a rank, 0 at an optimum; empty for minus the distance
    favourite: int  # the arm that wins a tie, or NEITHER
    split: int
    arms: np.ndarray
    successors: np.ndarray
    chances: np.ndarray


def model_of(algorithm: Algorithm, policy: Policy | None = None) -> Model:
    scores = np.empty(0, np.int64)
    if algorithm.fitness != "onemax" and not depends_on_positions(algorithm.fitness):
        # Selection sees only the order of the values.
        ranks = np.unique(fitness_table(algorithm.fitness, algorithm.n)[::-1], return_inverse=True)[1]
        scores = (ranks - ranks.max()).astype(np.int64)
    policy = policy or algorithm.policy
    return Model(
        algorithm.n,
        algorithm.lam,
        algorithm.selection == "plus",
        MUTATIONS.index(algorithm.mutation),
        scores,
        LOW if policy.low_wins_ties else NEITHER,
        policy.split,
        np.ascontiguousarray(policy.arms),
        np.ascontiguousarray(policy.successors),
        np.ascontiguousarray(policy.chances),
    )


@inline_kernel
def score(model: Model, k: int) -> int:
    return model.scores[k] if len(model.scores) else -k


@kernel
def is_optimal(model: Model, k: int) -> bool:
    return score(model, k) == 0


@inline_kernel
def outcome_of(offspring: float, parent: float) -> int:
    return BETTER if offspring > parent else EQUAL if offspring == parent else WORSE


@inline_kernel
def rates_at(model: Model, k: int, level: int) -> tuple[float, float]:
    row = min(k, len(model.arms) - 1)
    return model.arms[row, level, 0], model.arms[row, level, 1]
