"""Processes with geometric tails, for Lemma 6, and single steps of them, for its proof."""

from collections.abc import Hashable, Iterable, Sequence
from functools import partial
from typing import Any

import numpy as np
from flint import arb, fmpq

from verify import Instances
from verify.paper.instances.markov import Condition, Law, certain, groups, law_of, laws, paths

Table = Sequence[Sequence[fmpq]]


def side_of_one(state: int, value: fmpq) -> Hashable:
    return value > 1


def least_p(steps: Iterable[dict[fmpq, fmpq]]) -> fmpq:
    """The least p of four digits with Pr[Y ≥ a] ≤ p^(a+1) at each atom a of these laws, and so between them."""
    tails = {(sum(p for y, p in step.items() if y >= a), a + 1) for step in steps for a in step if step[a]}
    if not tails:
        return fmpq(0)
    estimate = max((arb(tail).log() / power).mid() for tail, power in tails)
    unit = fmpq(10) ** (int(float(estimate / arb(10).log()) // 1) - 3)
    p = unit * int(float(estimate.exp() / unit))
    while any(tail**power.q > p**power.p for tail, power in tails):
        p += unit
    return p


def _with_rest(chances: Sequence[fmpq]) -> Law:
    """State 0 takes what the chances leave; if they exceed 1, they are scaled down."""
    return law_of([max(1 - sum(chances), 0), *chances])


def _process(halves: Sequence[int], start: Sequence[fmpq], moves: Table) -> tuple[list[fmpq], list[Law]]:
    return [fmpq(half, 2) for half in (0, *halves)], [_with_rest(row) for row in (start, *moves)]


def _occupation(given: Condition, t: int, **parts: Any) -> dict[str, Any]:
    values, rows = _process(**parts)
    *before, last = laws(certain(0, len(values)), rows, t)
    steps = []
    for group in {tuple(group.items()) for law in before for group in groups(law, values, given)}:
        step: dict[fmpq, fmpq] = {}
        for state, share in group:
            origin, lowest = (values[state], fmpq(-1, 2)) if values[state] > 1 else (1, 0)
            for y, chance in zip(values, rows[state], strict=True):
                if chance and y - origin >= lowest:
                    step[y - origin] = step.get(y - origin, 0) + share * chance
        steps.append(step)
    tail = sum(mass for mass, x in zip(last, values, strict=True) if x >= values[-1])
    return {"tail": tail, "k": values[-1] - 1, "p": least_p(steps)}


def _is_high(rng: np.random.Generator, trials: int, t: int, **parts: Any) -> np.ndarray:
    values, rows = _process(**parts)
    high = [x >= values[-1] for x in values]
    return np.take(high, paths(rng, trials, certain(0, len(values)), rows, t)[-1])


def _heaviest(halves: Sequence[int]) -> dict[str, Any]:
    """On these increasing values, the chain whose every tail is as heavy as p = 1/25 allows."""

    def row(origin: int) -> list[fmpq]:
        tails = [fmpq(1, 5) ** max(half - max(origin, 2) + 2, 0) for half in halves]
        return [tail - following for tail, following in zip(tails, [*tails[1:], 0], strict=True)]

    return {"halves": halves, "start": row(0), "moves": [row(half) for half in halves], "t": 6}


def light_tailed(given: Condition, described: str) -> Instances:
    """Lemma 6's processes, with the two hypotheses conditioned on `given`."""
    return Instances(
        about="a process that is 0 or shows the value, counted in halves, of one of m hidden states; it leaves 0 "
        "with the chances in start, moves with those in moves, and falls to 0 otherwise and after time t",
        parts=["m in 1..5", "halves[m] in 1..30", "start[m] in [0, 1]", "moves[m][m] in [0, 1]", "t in 1..6"],
        measures={
            "tail": "Pr[X_t ≥ 1 + k]",
            "k": "the value of the last state, less 1",
            "p": f"the least p, rounded up, that meets both hypotheses given {described}",
        },
        measure=partial(_occupation, given),
        probabilities=["tail"],
        samplers={"tail": _is_high},
        extremal=[_heaviest([2, 3, 4, 5]), _heaviest([3, 4, 5, 6, 7])],
    )


def _one_step(
    lowest: fmpq, mesh: fmpq, quarters: Sequence[int], chances: Sequence[fmpq], w: fmpq
) -> dict[str, Any]:
    step: dict[fmpq, fmpq] = {}
    for y, chance in zip(
        [lowest - fmpq(1, 4), *(fmpq(q, 4) for q in quarters)], _with_rest(chances), strict=True
    ):
        step[y] = step.get(y, 0) + chance

    def weight(y: fmpq) -> fmpq:
        return w ** int(4 * y)

    cells = [lowest + i * mesh for i in range(1, int(((max(step) - lowest) / mesh).ceil()) + 1)]

    def mass(low: fmpq, high: fmpq) -> fmpq:
        return sum((chance for y, chance in step.items() if low < y <= high), fmpq(0))

    return {
        "moment": sum(chance * weight(y) for y, chance in step.items()),
        "rounded": sum(chance * weight(max((y / mesh).ceil() * mesh, lowest)) for y, chance in step.items()),
        "cells": weight(lowest) * mass(min(step) - 1, lowest)
        + sum(weight(c) * mass(c - mesh, c) for c in cells),
        "tails": weight(lowest) + sum(weight(c) * mass(c - mesh, max(step)) for c in cells),
        "p": least_p([{y: chance for y, chance in step.items() if y >= lowest}]),
    }


def single_steps(jump: str, lowest: str, mesh: str) -> Instances:
    """The laws of `jump`, which the proof rounds up to a multiple of `mesh` that is at least `lowest`."""
    return Instances(
        about=f"one step Y = {jump}, which takes m values, counted in quarters, with the given chances and is "
        f"a quarter below {lowest} otherwise; w is e^(λ/4)",
        parts=["m in 1..4", "quarters[m] in -6..16", "chances[m] in [0, 1]", "w in (1, inf)"],
        measures={
            "moment": "E[e^(λY)]",
            "rounded": f"the same with Y rounded up to a multiple of {mesh} that is at least {lowest}",
            "cells": "the sum of e^(λc) Pr[Y is rounded to c]",
            "tails": f"the same with 1 for c = {lowest}, and Pr[Y > c − {mesh}] for the other c",
            "p": f"the least p, rounded up, with Pr[Y ≥ a] ≤ p^(a+1) for all a ≥ {lowest}",
        },
        measure=partial(_one_step, fmpq(lowest), fmpq(mesh)),
    )
