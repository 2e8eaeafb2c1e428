"""Processes that drift to 0, for Theorem 3, and processes with exponential drift, for Theorem 5."""

from collections.abc import Sequence
from functools import partial
from itertools import pairwise
from typing import Any

import numpy as np
from flint import fmpq

from verify import Instances, Undefined
from verify.paper.instances.markov import Condition, Law, certain, groups, law_of, laws, paths

Table = Sequence[Sequence[int]]


def _descent(
    values: Sequence[fmpq], weights: Table, exits: Sequence[int], start: Sequence[int] | None = None
) -> tuple[list[fmpq], list[Law], Law, Law]:
    """With 0 as state 0: the values, the transitions, the law of the start, and that law given X_0 = x."""
    rows = [
        certain(0, len(values) + 1),
        *(law_of([out, *row]) for out, row in zip(exits, weights, strict=True)),
    ]
    start = start or [0] * (len(values) - 1) + [1]
    at_x = [weight * (value == values[-1]) for weight, value in zip(start, values, strict=True)]
    if not any(at_x):
        raise Undefined("the process must be able to start at the value of the last state")
    return [fmpq(0), *values], rows, law_of([0, *start]), law_of([0, *at_x])


def _drift(given: Condition, deadline: int, **parts: Any) -> dict[str, Any]:
    values, rows, start, start_at_x = _descent(**parts)
    drifts = [
        x - sum(p * y for p, y in zip(row, values, strict=True)) for x, row in zip(values, rows, strict=True)
    ]
    least: dict[fmpq, fmpq] = {}
    for time, law in enumerate(laws(start, rows, deadline - 1)):
        for group in groups(law, values, given):
            if x := values[min(group)]:
                drift = x if time == deadline - 1 else sum(p * drifts[state] for state, p in group.items())
                least[x] = min(least.get(x, drift), drift)
    # The largest increasing h below the drifts is constant from just above one value up to the next.
    h = {x: min(drift for y, drift in least.items() if y >= x) for x in sorted(least)}
    x_min = min(h)
    pieces = [(y - x) / h[y] for x, y in pairwise(h) if y <= values[-1] and h[y] > 0]
    return {
        "time": sum(1 - law[0] for law in laws(start_at_x, rows, deadline - 1)),
        "x_min": x_min,
        "h_min": h[x_min],
        "integral": sum(pieces),
    }


def _time(rng: np.random.Generator, trials: int, deadline: int, **parts: Any) -> tuple[np.ndarray, int, int]:
    _, rows, _, start_at_x = _descent(**parts)
    return (paths(rng, trials, start_at_x, rows, deadline - 1) > 0).sum(axis=0), 0, deadline


def descents(given: Condition, described: str, random_start: bool) -> Instances:
    """Theorem 3's processes, with the drift conditioned on `given`."""
    starts = "by the start weights" if random_start else "in the last state"
    countdown = {
        "values": [1, 2, 3],
        "weights": [[0, 0, 0], [1, 0, 0], [0, 1, 0]],
        "exits": [1, 0, 0],
        "deadline": 3,
    }
    return Instances(
        about=f"a process that shows the value of one of m hidden states; it starts {starts}, moves by the "
        "weights, or to 0 by the exit weights, and is at 0 from the deadline on",
        parts=[
            "m in 1..5",
            "values[m] in (0, 10]",
            "weights[m][m] in 0..20",
            "exits[m] in 0..20",
            "deadline in 1..8",
        ]
        + ["start[m] in 0..20"] * random_start,
        measures={
            "time": "E[T | X_0 = x], where x is the value of the last state",
            "x_min": "the least positive value",
            "h_min": f"h(x_min), for the largest increasing h that stays below the drift given {described}",
            "integral": "the integral of 1/h from x_min to x",
        },
        measure=partial(_drift, given),
        samplers={"time": _time},
        extremal=[countdown | ({"start": [0, 0, 1]} if random_start else {})],
    )


def _rows(weights: Table) -> list[Law]:
    return [law_of(row, otherwise=state) for state, row in enumerate(weights)]


def _moments(values: Sequence[int], weights: Table, z: fmpq, a: int, t: int) -> dict[str, Any]:
    rows = _rows(weights)
    moments = [sum(p * z**y for p, y in zip(row, values, strict=True)) for row in rows]
    low = max((moment for x, moment in zip(values, moments, strict=True) if x <= a), default=0)
    law = laws(certain(0, len(values)), rows, t)[-1]
    return {
        "tail": sum(p for p, y in zip(law, values, strict=True) if y >= values[-1]),
        "y_0": values[0],
        "b": values[-1],
        "rho": max((moment / z**x for x, moment in zip(values, moments, strict=True) if x > a), default=0),
        "D_1": low / z,
        "D_a": low / z**a,
    }


def _reaches_b(
    rng: np.random.Generator, trials: int, values: Sequence[int], weights: Table, t: int, **_: Any
) -> np.ndarray:
    return np.take(values, paths(rng, trials, certain(0, len(values)), _rows(weights), t)[-1]) >= values[-1]


CHAINS = Instances(
    about="a process Y that shows the value of one of m hidden states; it starts in the first and moves by "
    "the weights, and z is e^η",
    parts=[
        "m in 1..4",
        "values[m] in -6..6",
        "weights[m][m] in 0..100",
        "z in (1, inf)",
        "a in -4..4",
        "t in 0..10",
    ],
    measures={
        "tail": "Pr[Y_t ≥ b]",
        "y_0": "the value at the start",
        "b": "the value of the last state",
        "rho": "the largest E[z^(Y' − Y)] from a state with Y > a, where Y' is the next value",
        "D_1": "the largest E[z^(Y' − 1)] from a state with Y ≤ a",
        "D_a": "the largest E[z^(Y' − a)] from a state with Y ≤ a",
    },
    measure=_moments,
    probabilities=["tail"],
    samplers={"tail": _reaches_b},
    # Staying at b or falling far below it leaves almost no slack in Markov's inequality.
    extremal=[{"values": [6, -6, 6], "weights": [[0, 1, 1], [0, 1, 0], [0, 1, 1]], "z": 10, "a": 0, "t": 3}],
)
