"""Small Markov chains, exactly and by simulation. A process with memory is such a chain seen through its values."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from typing import TypeAlias

import numpy as np
from flint import fmpq

Law: TypeAlias = Sequence[fmpq]
Condition: TypeAlias = Callable[[int, fmpq], Hashable]
"""What one conditions on, from the hidden state and its value."""


def history(state: int, value: fmpq) -> Hashable:
    """The hidden state tells all that the history can."""
    return state


def present_value(state: int, value: fmpq) -> Hashable:
    return value


def law_of(weights: Sequence[int | fmpq], otherwise: int = 0) -> Law:
    """Probabilities in proportion to the weights; without any weight, the state `otherwise` is certain."""
    total = sum(weights)
    return [fmpq(weight) / total if total else fmpq(i == otherwise) for i, weight in enumerate(weights)]


def certain(state: int, states: int) -> Law:
    return law_of([0] * states, otherwise=state)


def mixed(law: Law, rows: Sequence[Law], states: Sequence[int]) -> Law:
    """The mass that these states send to each state."""
    return [sum((law[i] * rows[i][j] for i in states if rows[i][j]), fmpq(0)) for j in range(len(law))]


def laws(start: Law, rows: Sequence[Law], steps: int) -> list[Law]:
    """The distribution at the times 0 to `steps`."""
    found = [start]
    for _ in range(steps):
        found.append(mixed(found[-1], rows, [i for i, mass in enumerate(found[-1]) if mass]))
    return found


def groups(law: Law, values: Sequence[fmpq], given: Condition) -> Iterator[dict[int, fmpq]]:
    """For each outcome of the condition that can occur, the conditional probability of each state."""
    members: dict[Hashable, list[int]] = {}
    for state, mass in enumerate(law):
        if mass:
            members.setdefault(given(state, values[state]), []).append(state)
    for states in members.values():
        total = sum(law[state] for state in states)
        yield {state: law[state] / total for state in states}


def paths(rng: np.random.Generator, trials: int, start: Law, rows: Sequence[Law], steps: int) -> np.ndarray:
    """Simulated states, with a row for each of the times 0 to `steps`."""
    thresholds = np.cumsum([[float(p) for p in row] for row in [*rows, start]], axis=1)[:, :-1]
    states = [np.full(trials, len(rows))]
    for _ in range(steps + 1):
        states.append((rng.random((trials, 1)) >= thresholds[states[-1]]).sum(axis=1))
    return np.array(states[1:])
