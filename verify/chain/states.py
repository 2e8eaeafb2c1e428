"""The states of the chain, where a run starts, and where it stops.

State (distance k, level l) has the index k·levels + l.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from simulate.algorithm import Algorithm
from simulate.fitness import depends_on_positions
from simulate.model import model_of
from simulate.support.errors import InputError
from simulate.values import integer, rational
from verify.chain.bounded import UNIT, total

MAX_STATES = 8 * 10**6
BYTES_PER_STATE = 96

StateFunction = Callable[[np.ndarray, np.ndarray], Any]
StartState = tuple[int, Any] | None


@dataclass(frozen=True)
class Start:
    """The states that a run can start in. A probability may have underflowed to 0."""

    states: np.ndarray
    masses: np.ndarray
    rounding: float


class States:
    """All states, or those up to `max_distance` and one more distance that stands for the rest."""

    def __init__(self, algorithm: Algorithm, max_distance: int | None = None) -> None:
        if not isinstance(algorithm, Algorithm):
            raise InputError(f"algorithm = {algorithm!r}: must be a simulate.Algorithm")
        if depends_on_positions(algorithm.fitness):
            raise InputError(
                "this fitness depends on where the ones are, so there is no chain on distances; "
                "simulate it with the engine `bits`"
            )
        self.algorithm, n = algorithm, algorithm.n
        self.max_distance = (
            n if max_distance is None else min(integer(max_distance, "max_distance", 0, 10**15), n)
        )
        self.levels = algorithm.policy.levels
        self.shape = (min(self.max_distance + 1, n) + 1, self.levels)
        self.count = self.shape[0] * self.levels
        if self.count > MAX_STATES:
            raise InputError(
                f"the chain will not fit: its {self.count:,} states take {self.count * BYTES_PER_STATE / 1e9:,.1f} GB "
                f"before any transition, and the limit is {MAX_STATES:,} states; simulate it with the engine `leap`"
            )
        self.model = model_of(algorithm)

    def rate(self, distance: Any, level: Any) -> np.ndarray:
        return self.algorithm.policy.rate(distance, level)

    def where(self, predicate: StateFunction, name: str) -> np.ndarray:
        """The states in which predicate(k, r) holds."""
        distance, level = np.divmod(np.arange(self.count), self.levels)
        return evaluate(predicate, name, distance, self.rate(distance, level)) != 0

    def beyond(self) -> np.ndarray:
        """The states that stand for the distances above `max_distance`."""
        return np.repeat(np.arange(self.shape[0]) > self.max_distance, self.levels)

    def finished(self, target: int | None = None) -> np.ndarray:
        """The optimal states, and those within the target distance."""
        distance, scores = np.arange(self.shape[0]), self.model.scores
        done = scores[: len(distance)] == 0 if len(scores) else distance == 0
        if target is not None:
            done |= distance <= integer(target, "target distance", 0, self.algorithm.n)
        return np.repeat(done & (distance <= self.max_distance), self.levels)

    def start(self, state: StartState = None) -> Start:
        """The algorithm's own start, or the state (distance, rate)."""
        distance, level = self.algorithm.start_distance, self.algorithm.policy.start
        if state is not None:
            if not isinstance(state, tuple | list) or len(state) != 2:
                raise InputError(f"start = {state!r}: must be a pair (distance, rate)")
            distance = state[0]
        if distance is not None:
            distance = integer(distance, "start distance", 0, self.max_distance)
            level = level if state is None else self._level(distance, state[1])
            return Start(np.array([distance * self.levels + level]), np.ones(1), 0.0)
        n = self.algorithm.n
        if self.max_distance < n:
            raise InputError(
                f"max_distance = {self.max_distance}: a random start can lie above it; give a start"
            )
        # Ratios outward from the middle; they underflow within 20·√n steps.
        upper = np.arange((n + 1) // 2, n)
        half = np.cumprod(np.append(1.0, (n - upper) / (upper + 1)))
        weights = np.concatenate([half[::-1], half[1 - n % 2 :]])
        rounding = 4 * UNIT * (np.count_nonzero(half) + 1)
        return Start(np.arange(n + 1) * self.levels + level, weights / total(weights), rounding)

    def _level(self, distance: int, rate: Any) -> int:
        rates, wanted = self.rate(distance, np.arange(self.levels)), float(rational(rate, "start rate"))
        level = int(np.argmin(np.abs(rates - wanted)))
        if not math.isclose(rates[level], wanted, rel_tol=1e-9):
            raise InputError(
                f"start rate = {rate}: not a rate of this algorithm; the nearest is {rates[level]:.12g}"
            )
        return level


def evaluate(function: StateFunction, name: str, distances: np.ndarray, rates: np.ndarray) -> np.ndarray:
    """A user's function of (k, r), on arrays if it takes them and else state by state."""
    try:
        try:
            values = np.broadcast_to(np.asarray(function(distances, rates), float), distances.shape)
        except (TypeError, ValueError):
            values = np.array(list(map(function, distances.tolist(), rates.tolist())), float)
    except Exception as error:
        raise InputError(f"{name}(k, r) fails: {type(error).__name__}: {error}") from error
    if values.shape != distances.shape:
        raise InputError(f"{name}(k, r) must give one number for each state")
    if not np.isfinite(values).all():
        bad = int(np.argmin(np.isfinite(values)))
        raise InputError(
            f"{name}({distances[bad]}, {rates[bad]:.10g}) = {values[bad]}: must be a finite number"
        )
    return values
