"""What `bits` and `counts` share: an offspring's arm, who wins, and the next level."""

import numpy as np

from simulate.engines.streams import uniform
from simulate.jit import inline_kernel
from simulate.model import Model
from simulate.policy import COIN, HALVES, HIGH, LOW

# The best so far: its fitness and arm, and how many low and high offspring are as good.
Leader = tuple[float, int, int, int]
NOBODY = (-np.inf, LOW, 0, 0)

# What `steps` writes for each sample.
NEXT_DISTANCE, NEXT_LEVEL, BEST_DISTANCE, ALL_HIGH, ALL_LOW = STEP_COLUMNS = range(5)


@inline_kernel
def arm_of(model: Model, index: int, stream: np.ndarray) -> int:
    if model.split == COIN:
        return HIGH if uniform(stream) < 0.5 else LOW
    return HIGH if model.split == HALVES and index >= model.lam // 2 else LOW


@inline_kernel
def challenge(
    model: Model, leader: Leader, value: float, arm: int, stream: np.ndarray
) -> tuple[Leader, bool]:
    """Take in an offspring that is no worse than the leader, and say whether it now leads.

    The i-th of equal rivals takes over with probability 1/i, which makes the winner uniform among them.
    """
    best, best_arm, lows, highs = leader
    if value > best:
        lows = highs = 0
    lows, highs = lows + (arm == LOW), highs + (arm == HIGH)
    rivals = lows if model.favourite == LOW and lows else lows + highs
    outranked = model.favourite == LOW and lows > 0 and arm == HIGH
    leads = not outranked and (rivals == 1 or uniform(stream) * rivals < 1)
    return (value, arm if leads else best_arm, lows, highs), leads


@inline_kernel
def next_level(model: Model, distance: int, level: int, arm: int, outcome: int, stream: np.ndarray) -> int:
    at = min(distance, len(model.successors) - 1)
    branch, last = 0, model.chances.shape[4] - 1
    rest = uniform(stream) if last else 0.0
    while branch < last and rest >= model.chances[at, level, arm, outcome, branch]:
        rest -= model.chances[at, level, arm, outcome, branch]
        branch += 1
    return model.successors[at, level, arm, outcome, branch]


@inline_kernel
def note_step(out: np.ndarray, distance: int, level: int, best: int, leader: Leader) -> None:
    out[NEXT_DISTANCE], out[NEXT_LEVEL], out[BEST_DISTANCE] = distance, level, best
    out[ALL_HIGH], out[ALL_LOW] = leader[2] == 0, leader[3] == 0
