"""A user's rate rule, a plain function, tabulated into a policy.

The function returns the rate of the next generation. It names the arguments that it needs:

    n, lam      the sizes
    k           the parent's distance, at least 1
    r           the rate that made the last generation's best offspring
    improved    whether that offspring was better than its parent
    worsened    whether it was worse

A rule that takes one of the last three has a memory. Its first generation uses `Algorithm.r`, and it must
keep to finitely many rates. It may return {rate: probability, …} to choose at random. In place of a rate,
any rule may give a pair, of which each offspring takes one by a fair coin.

    def success_based(n, r, improved):
        return min(2 * r, n / 2) if improved else max(r / 2, 1)
"""

import inspect
import itertools
import math
import numbers
from collections.abc import Callable
from typing import Any

import numpy as np

from simulate.parameters import MAX_LEVELS, MIN_RATE, Parameters
from simulate.policy import BETTER, COIN, EQUAL, SINGLE, WORSE, Policy
from simulate.support.errors import InputError

MEMORY = ("r", "improved", "worsened")
ARGUMENTS = ("n", "lam", "k", *MEMORY)
MAX_CALLS = 5 * 10**6

Pair = tuple[float, float]
Lottery = list[tuple[Pair, float]]


def tabulate(algorithm: Parameters) -> Policy:
    rule = _Rule(algorithm.rate, algorithm.n, algorithm.lam)
    low_wins_ties = algorithm.ties == "low"
    if any(name in rule.names for name in MEMORY):
        return _with_memory(rule, float(algorithm.r), low_wins_ties)
    lotteries = [rule.ask(k) for k in rule.distances]
    if any(len(lottery) > 1 for lottery in lotteries):
        raise InputError("a rate rule that chooses at random must take the argument r")
    return memoryless(np.array([lottery[0][0] for lottery in lotteries]), low_wins_ties)


def memoryless(pairs: np.ndarray, low_wins_ties: bool = True) -> Policy:
    """The policy with one level, and these [distance, arm] rates."""
    successors = np.zeros((1, 1, 2, 3, 1), np.int64)
    return _policy(pairs[:, None, :], successors, np.ones(successors.shape), 0, low_wins_ties)


def _with_memory(rule: "_Rule", start: float, low_wins_ties: bool) -> Policy:
    def name(pair: Pair) -> str:
        # Rounded, since r·F/F need not be r in floats.
        return f"{pair[0]:.10e} {pair[1]:.10e}"

    pairs = [(start, start)]
    level_of = {name(pairs[0]): 0}
    moves = []
    for level, pair in enumerate(pairs):  # grows as levels are found
        if len(pairs) > MAX_LEVELS or len(pairs) * len(rule.distances) * 6 > MAX_CALLS:
            raise InputError(
                f"the rate rule reaches {len(pairs)} rates or more, too many to tabulate: "
                "keep it between two bounds, and round it or let all its steps be powers of one factor"
            )
        for (row, k), arm, outcome in itertools.product(
            enumerate(rule.distances), range(2), (BETTER, EQUAL, WORSE)
        ):
            for branch, (target, chance) in enumerate(rule.ask(k, pair[arm], outcome)):
                successor = level_of.setdefault(name(target), len(pairs))
                if successor == len(pairs):
                    pairs.append(target)
                moves.append((row, level, arm, outcome, branch, successor, chance))

    arms = np.array(pairs)
    order = np.argsort(arms.prod(axis=1), kind="stable")
    rank = np.argsort(order)
    table = np.array(moves)
    rows, levels, arm_of, outcomes, branches, targets = table[:, :6].T.astype(np.int64)
    shape = (len(rule.distances), len(pairs), 2, 3, branches.max() + 1)
    successors, chances = np.zeros(shape, np.int64), np.zeros(shape)
    cells = (rows, rank[levels], arm_of, outcomes, branches)
    successors[cells], chances[cells] = rank[targets], table[:, 6]
    return _policy(arms[None, order], successors, chances, int(rank[0]), low_wins_ties)


def _policy(
    arms: np.ndarray, successors: np.ndarray, chances: np.ndarray, start: int, low_wins_ties: bool
) -> Policy:
    split = SINGLE if np.array_equal(arms[..., 0], arms[..., 1]) else COIN
    return Policy(np.sqrt(arms.prod(axis=-1)), arms, successors, chances, start, split, low_wins_ties)


class _Rule:
    """Calls the user's function, and checks its answers."""

    def __init__(self, function: Callable[..., Any], n: int, lam: int) -> None:
        self.function, self.n, self.lam = function, n, lam
        try:
            parameters = inspect.signature(function).parameters
        except ValueError:
            raise InputError(f"rate = {function!r}: a rate rule must have named arguments") from None
        for name, parameter in parameters.items():
            if name not in ARGUMENTS and parameter.default is parameter.empty:
                raise InputError(f"the rate rule takes {name!r}: it can be given {', '.join(ARGUMENTS)}")
        self.names = [name for name in parameters if name in ARGUMENTS]
        if "k" in self.names and n > MAX_CALLS:
            raise InputError(f"n = {n}: a rate rule that takes k is tabulated, up to n = {MAX_CALLS}")
        self.distances = range(n + 1 if "k" in self.names else 1)
        self.repeats = 64

    def ask(self, k: int, r: float = 0, outcome: int = EQUAL) -> Lottery:
        known = (self.n, self.lam, max(k, 1), r, outcome == BETTER, outcome == WORSE)
        arguments = {name: known[ARGUMENTS.index(name)] for name in self.names}
        try:
            lottery = self._read(self.function(**arguments))
            # A table would freeze one draw of a random function, so ask again: often at first, then once.
            if any(self._read(self.function(**arguments)) != lottery for _ in range(self.repeats)):
                raise InputError("its answer varies; to choose at random, return {rate: probability, …}")
        except Exception as error:
            where = ", ".join(f"{name} = {value}" for name, value in arguments.items())
            cause = error if isinstance(error, InputError) else f"{type(error).__name__}: {error}"
            raise InputError(f"the rate rule fails{' at ' if where else ''}{where}: {cause}") from error
        self.repeats = max(self.repeats - 1, 1)
        return lottery

    def _read(self, answer: Any) -> Lottery:
        if not isinstance(answer, dict):
            return [(self._pair(answer), 1.0)]
        total = math.fsum(answer.values())
        if not abs(total - 1) < 1e-9 or min(answer.values()) < 0:
            raise InputError(f"the probabilities in {answer} must be at least 0 and add up to 1")
        return [(self._pair(rates), chance / total) for rates, chance in answer.items() if chance > 0]

    def _pair(self, answer: Any) -> Pair:
        pair = answer if isinstance(answer, tuple | list) and len(answer) == 2 else (answer, answer)
        least = float(MIN_RATE)
        if not all(isinstance(rate, numbers.Real) and least <= float(rate) <= self.n for rate in pair):
            raise InputError(f"it gives {answer!r}, and a rate must lie between {least} and n = {self.n}")
        return float(min(pair)), float(max(pair))
