"""A few admissible points, which tell cheaply that a goal is false before any work goes into proving it."""

import random
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

import sympy
from flint import arb, ctx, fmpq

from simulate.support.errors import InputError
from verify.arithmetic.budget import work_limit
from verify.arithmetic.evaluate import evaluate, truth
from verify.arithmetic.nodes import Applied
from verify.arithmetic.ranges import Variable
from verify.arithmetic.substitute import names_in
from verify.arithmetic.values import Undefined, ball, sign
from verify.prover.attempt import Problem
from verify.prover.boxes.domain import Point

WANTED, DRAWS = 32, 200
"""Enough points to meet most corners of three ranges, and enough draws for hypotheses that one in ten meets."""
CORNERS = 10
"""So many draws put most variables at an end, where the hypotheses of lemmas tend to fail."""
BITS, TERMS = 64, 200
"""Points are only advice, so a value that needs more precision or more terms is left unknown."""
_OFFSETS = [fmpq(0)] * 2 + [fmpq(x) for x in (1, 1, 2, 3, 7, 20, 55, 150, 1000, 10**5, 10**9, 2**2000)]
_LARGEST = arb(2) ** 4000
_SHARES = [fmpq(x, 1000) for x in (0, 0, 1, 20, 110, 270, 430, 500, 610, 830, 970, 1000, 1000)]


def samples(problem: Problem) -> tuple[Point, ...]:
    return _samples(problem.variables, problem.where, CORNERS, WANTED)


def failures(problem: Problem) -> Iterator[int]:
    """The numbers of the samples at which the relation is false. Each is tried only when asked for, and once."""
    known = _answers(problem)
    for number, point in enumerate(samples(problem)):
        if number == len(known):
            known.append(truth_at(problem.relation, point))
        if known[number] is False:
            yield number


@lru_cache(maxsize=1024)
def _answers(problem: Problem) -> list[bool | None]:
    return []


def seems_true(problem: Problem) -> bool:
    return next(failures(problem), None) is None


def survives_more_samples(problem: Problem) -> bool:
    """For a goal that is about to get real work. These are not drawn to the corners, where goals are trivial."""
    more = _samples(problem.variables, problem.where, 0, 2 * WANTED)
    return all(truth_at(problem.relation, point) is not False for point in more)


def truth_at(condition: Any, point: Point) -> bool | None:
    if _is_costly(condition, point):
        return None
    try:
        with ctx.workprec(BITS), work_limit(TERMS):
            return truth(condition, point)
    except Undefined:
        return False
    except InputError:
        return None


def value_at(expression: sympy.Expr, point: Point) -> Any:
    if _is_costly(expression, point):
        return None
    try:
        with ctx.workprec(BITS), work_limit(TERMS):
            return evaluate(expression, point)
    except InputError:
        return None


def _is_costly(expression: Any, point: Point) -> bool:
    """A quantity or an integral takes milliseconds at a large point, where all else takes microseconds."""
    return _is_numerical(expression) and any(abs(x) > TERMS for x in point.values())


@lru_cache(maxsize=1024)
def _is_numerical(expression: Any) -> bool:
    return expression.has(Applied, sympy.Integral, sympy.oo)


@lru_cache(maxsize=1024)
def signs_seen(problem: Problem, expression: sympy.Expr) -> set[int]:
    values = (value_at(expression, point) for point in (samples(problem) if names_in(expression) else [{}]))
    return {side for value in values if value is not None and (side := sign(value))}


@lru_cache(maxsize=256)
def _samples(
    variables: tuple[Variable, ...], where: tuple[Any, ...], corners: int, wanted: int
) -> tuple[Point, ...]:
    rng, found = random.Random(wanted), []
    hypotheses = Problem(sympy.true, variables, where).hypotheses
    for draw in range(DRAWS if len(variables) > 1 else wanted + wanted // 2):
        point: Point = {}
        for variable in variables:
            if (value := _drawn(variable, point, rng, at_an_end=draw < corners)) is None:
                break
            point[variable.name] = value
        else:
            if point not in found and all(truth_at(condition, point) for condition in hypotheses):
                found.append(point)
        if len(found) == wanted:
            break
    return tuple(found)


def _drawn(variable: Variable, point: Point, rng: random.Random, at_an_end: bool) -> fmpq | None:
    """At an end, near one, or well inside."""
    low, high = (_end(end, point) for end in (variable.low, variable.high))
    offset = rng.choice(_OFFSETS)
    if point and rng.random() < 0.25:  # claims often change where two variables are of one size
        offset = abs(rng.choice(list(point.values()))) * rng.choice(_SHARES)
    elif not variable.integer and rng.random() < 0.4:
        offset /= 61  # a prime, so that values are seldom round
    closed = [
        end
        for end, is_open in ((low, variable.open_low), (high, variable.open_high))
        if end is not None and not is_open
    ]
    if at_an_end and closed and rng.random() < 0.75:
        x = rng.choice(closed)
    elif low is not None and high is not None:
        near = variable.integer and offset <= high - low and rng.random() < 0.4
        x = rng.choice([low + offset, high - offset]) if near else low + (high - low) * rng.choice(_SHARES)
    elif low is not None:
        x = low + offset
    else:
        x = high - offset if high is not None else offset * rng.choice([-1, 1])
    if variable.base is not None:
        return None
    if not variable.integer:
        return x
    return fmpq(x.floor() if high is not None and x.ceil() > high else x.ceil())


def _end(end: sympy.Expr, point: Point) -> fmpq | None:
    value = None if end in (sympy.oo, -sympy.oo) else value_at(end, point)
    if value is None or isinstance(value, fmpq):
        return value
    x = ball(value)
    return x.mid().fmpq() if 1 / _LARGEST < abs(x) < _LARGEST else None
