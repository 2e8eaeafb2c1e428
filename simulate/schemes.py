"""The built-in rate schemes, written as policies."""

import operator
from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction
from itertools import accumulate
from typing import Any

import numpy as np

from simulate.fitness import MAX_TABLE
from simulate.parameters import RATES, Parameters, checked_rate
from simulate.policy import COIN, HALVES, HIGH, LOW, WORSE, Policy
from simulate.rules import memoryless, tabulate
from simulate.support.errors import InputError
from simulate.values import show


def policy_of(algorithm: Parameters) -> Policy:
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


def policy_from(algorithm: Parameters, r: Fraction) -> Policy:
    """A policy that is right for one generation, and starts at rate r even if no run ever has that rate."""
    if "F" in algorithm.fields_in_effect:
        F = algorithm.F
        down, up = checked_rate(r / F, "r/F", algorithm.n), checked_rate(F * r, "F·r", algorithm.n)
        rates = [min(max(down, F), algorithm.r_max), r, min(max(up, F), algorithm.r_max)]
        return _inheriting(algorithm, rates, [0] * 3, [2] * 3, 1)
    if algorithm.rate == "two-rate":
        return policy_of(replace(algorithm, init=r))
    policy = policy_of(replace(algorithm, r=r))
    if algorithm.mutation != "one-bit" and np.any(policy.arms[:, policy.start] != float(r)):
        raise InputError(f"r = {show(r)}: this algorithm sets its rate itself, so leave r out")
    return policy


def _static(algorithm: Parameters) -> Policy:
    return memoryless(np.full((1, 2), float(algorithm.r)))


def _fitness_dependent(algorithm: Parameters) -> Policy:
    n = algorithm.n
    if n > MAX_TABLE:
        raise InputError(f"n = {n}: the fitness-dependent rate is tabulated, up to n = {MAX_TABLE}")
    rates = np.ones(n + 1)
    rates[1:] = np.clip(np.log(float(algorithm.lam)) / (1 + np.log(n / np.arange(1, n + 1))), 1, n)
    return memoryless(np.column_stack([rates, rates]))


def _self_adaptive(algorithm: Parameters) -> Policy:
    powers = list(accumulate([algorithm.F] * algorithm.max_exponent, operator.mul))
    level = np.arange(len(powers))
    down, up = np.maximum(level - 1, 0), np.minimum(level + 1, level[-1])
    return _inheriting(algorithm, powers, down, up, powers.index(algorithm.start_rate))


def _inheriting(algorithm: Parameters, rates: list[Fraction], down: Any, up: Any, start: int) -> Policy:
    """Algorithm 1 on these levels: a winner with rate r/F leads `down`, and one with rate Fr `up`."""
    successors = np.empty((1, len(rates), 2, 3, 1), np.int64)
    successors[0] = np.column_stack([down, up])[:, :, None, None]
    if algorithm.selection == "plus":
        successors[0, :, :, WORSE] = np.arange(len(rates))[:, None, None]
    return Policy(
        rates=np.array([[float(rate) for rate in rates]]),
        arms=np.array([[(float(rate / algorithm.F), float(rate * algorithm.F)) for rate in rates]]),
        successors=successors,
        chances=np.ones(successors.shape),
        start=start,
        split=COIN,
        low_wins_ties=algorithm.ties == "low",
    )


def _two_rate(algorithm: Parameters) -> Policy:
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
