"""The states from which a run may never stop, so that their expected time is infinite."""

import dataclasses

import numpy as np

from verify.chain.bounded import MIN_CUT
from verify.chain.rows import all_rows, matrix_of, reachable
from verify.chain.states import States


def can_jump_anywhere(states: States) -> bool:
    """Whether every string is a possible offspring in every state. The optimum is then never out of reach."""
    return states.algorithm.mutation != "one-bit" and states.model.arms.max() < states.algorithm.n


def find_traps(states: States, stop: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The states whose time is infinite, and those where only a cut-off tail could make it so."""
    nowhere = np.zeros_like(stop)
    if can_jump_anywhere(states):
        return nowhere, nowhere
    if states.algorithm.mutation == "one-bit":
        # Every λ allows the same moves, and with one offspring none of them underflows.
        states = States(dataclasses.replace(states.algorithm, lam=1), states.max_distance)
    rows = all_rows(states, ~stop, MIN_CUT)
    backward, has_tail = matrix_of(rows).T, rows.headers["cut"] > 0
    endless = reachable(backward, ~reachable(backward, stop | has_tail))
    return endless, reachable(backward, has_tail) & ~endless if endless.any() else nowhere
