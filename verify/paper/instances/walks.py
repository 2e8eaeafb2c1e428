"""Lemma 7's walks. The worst way to depend on the past is found exactly, by backward induction."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import numpy as np
from flint import fmpq

from verify import Instances, Undefined


def _best_play(chances: Sequence[fmpq], i: int, t: int) -> tuple[fmpq, list[list[fmpq]]]:
    """The largest probability of state i at time t, and for each step the chances of going up that attain it."""
    limits = [*chances, fmpq(0)]
    reach = [fmpq(state == i) for state in range(1, len(limits) + 2)]
    plan: list[list[fmpq]] = []
    for _ in range(t):
        options = [(reach[max(j - 1, 0)], reach[j + 1]) for j in range(len(limits))]
        plan.insert(0, [p if up > down else fmpq(0) for p, (down, up) in zip(limits, options, strict=True)])
        reach = [down + p * (up - down) for p, (down, up) in zip(plan[0], options, strict=True)] + [fmpq(0)]
    return reach[0], plan


def _walk(chances: Sequence[fmpq], i: int, t: int) -> dict[str, Any]:
    if i > len(chances) + 1:
        raise Undefined("the state i must be at most m + 1")
    p = [fmpq(0), *chances, fmpq(0)]
    q = [fmpq(0), *(math.prod(p[j] / (1 - p[j]) for j in range(1, state)) for state in range(1, i + 2))]
    return {
        "occupied": _best_play(chances, i, t)[0],
        "margin": min(before - after / (1 - after) for before, after in pairwise(p[1:])),
        **{"p_below": p[i - 1], "p_i": p[i], "q_below": q[i - 1], "q_i": q[i], "q_above": q[i + 1]},
    }


def _is_at_i(rng: np.random.Generator, trials: int, chances: Sequence[fmpq], i: int, t: int) -> np.ndarray:
    states = np.ones(trials, int)
    for ups in _best_play(chances, i, t)[1]:
        rises = rng.random(trials) < np.take([float(p) for p in ups], states - 1)
        states = np.where(rises, states + 1, np.maximum(states - 1, 1))
    return states == i


WALKS = Instances(
    about="a walk from state 1 that goes up from state j with at most the j-th chance p_j, which is 0 past m",
    parts=["m in 1..5", "chances[m] in [0, 1)", "i in 1..6", "t in 0..24"],
    measures={
        "occupied": "the probability of state i at time t, at its largest over all ways to depend on the past",
        "margin": "the least p_(j−1) − p_j/(1 − p_j) over j ≥ 2",
        "p_below": "p_(i−1)",
        "p_i": "the i-th chance",
        "q_below": "q_(i−1)",
        "q_i": "the product of p_j/(1 − p_j) over j < i",
        "q_above": "q_(i+1)",
    },
    measure=_walk,
    probabilities=["occupied"],
    samplers={"occupied": _is_at_i},
    # The hypothesis holds with equality where 1/p_j grows by 1 with each state.
    extremal=[{"chances": ["1/10", "1/11", "1/12", "1/13"], "i": i, "t": 24} for i in (2, 3)],
)
