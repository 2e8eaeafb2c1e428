"""The built-in rate schemes, written as policies."""

from collections.abc import Mapping
from fractions import Fraction

import numpy as np

from simulate.algorithm import RATES, Algorithm
from simulate.errors import InputError
from simulate.fitness import MAX_TABLE
from simulate.policy import COIN, HALVES, HIGH, LOW, WORSE, Policy
from simulate.rules import memoryless, tabulate


def policy_of(algorithm: Algorithm) -> Policy:
    rate = algorithm.rate
    if algorithm.mutation == "one-bit":
        return memoryless(np.ones((1, 2)))
    if callable(rate):
        return tabulate(algorithm)
    if isinstance(rate, Mapping):
        return Policy.from_description(rate, algorithm.n)
    if not isinstance(rate, str):
        raise InputError(f"rate = {rate!r}: must be a function or one of {', '.join(RATES)}")
    return {
        "self-adaptive": _self_adaptive,
        "static": _static,
        "fitness-dependent": _fitness_dependent,
        "two-rate": _two_rate,
    }[rate](algorithm)


def _static(algorithm: Algorithm) -> Policy:
    return memoryless(np.full((1, 2), float(algorithm.r)))


def _fitness_dependent(algorithm: Algorithm) -> Policy:
    n = algorithm.n
    if n > MAX_TABLE:
        raise InputError(f"n = {n}: the fitness-dependent rate is tabulated, up to n = {MAX_TABLE}")
    rates = np.ones(n + 1)
    rates[1:] = np.clip(np.log(float(algorithm.lam)) / (1 + np.log(n / np.arange(1, n + 1))), 1, n)
    return memoryless(np.column_stack([rates, rates]))


def _self_adaptive(algorithm: Algorithm) -> Policy:
    exact = [algorithm.F**i for i in range(algorithm.max_exponent + 2)]
    powers = np.array([float(power) for power in exact])
    level = np.arange(algorithm.max_exponent)
    successors = np.empty((1, len(level), 2, 3, 1), np.int64)
    successors[0, :, LOW] = np.maximum(level - 1, 0)[:, None, None]
    successors[0, :, HIGH] = np.minimum(level + 1, level[-1])[:, None, None]
    if algorithm.selection == "plus":
        successors[0, :, :, WORSE] = level[:, None, None]
    return Policy(
        rates=powers[None, 1:-1],
        arms=np.column_stack([powers[:-2], powers[2:]])[None],
        successors=successors,
        chances=np.ones(successors.shape),
        start=exact.index(algorithm.start_rate) - 1,
        split=COIN,
        low_wins_ties=algorithm.ties == "low",
    )


def _two_rate(algorithm: Algorithm) -> Policy:
    def neighbours(rate: Fraction) -> list[Fraction]:
        return [max(rate / 2, Fraction(2)), min(2 * rate, Fraction(algorithm.n, 4))]

    # The clamp at n/4 starts a second ladder of rates beside the powers of two.
    found = {algorithm.start_rate}
    while new := {other for rate in found for other in neighbours(rate)} - found:
        found |= new
    exact = sorted(found)
    down_up = np.array([[exact.index(other) for other in neighbours(rate)] for rate in exact], np.int64)
    successors = np.empty((1, len(exact), 2, 3, 2), np.int64)
    successors[0] = down_up[:, None, None, :]
    chances = np.empty(successors.shape)
    chances[:, :, LOW], chances[:, :, HIGH] = (3 / 4, 1 / 4), (1 / 4, 3 / 4)
    rates = np.array([[float(rate) for rate in exact]])
    arms = np.stack([rates / 2, 2 * rates], axis=-1)
    return Policy(rates, arms, successors, chances, exact.index(algorithm.start_rate), HALVES, False)
