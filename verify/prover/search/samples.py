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
from verify.prover.attempt import Problem, bounds_of
from verify.prover.boxes.domain import Point
from verify.prover.search.rough import evident_sign, evident_truth

WANTED, DRAWS = 32, 200
"""Enough points to meet most corners of three ranges, and enough draws for hypotheses that one in ten meets."""
CORNERS = 10
"""So many draws put most variables at an end, where the hypotheses of lemmas tend to fail."""
BITS, TERMS = 64, 200
"""Points are only advice, so a value that needs more precision or more terms is left unknown."""
LARGEST_SIZE = 4000
"""Up to which a quantity is evaluated. Papers start their sizes as late as 2,048."""
_OFFSETS = [fmpq(0)] * 2 + [fmpq(x) for x in (1, 1, 2, 3, 7, 20, 55, 150, 1000, 10**5, 10**9, 2**2000)]
_LARGEST = arb(2) ** 4000
_SHARES = [fmpq(x, 1000) for x in (0, 0, 1, 20, 110, 270, 430, 500, 610, 830, 970, 1000, 1000)]


def samples(problem: Problem) -> tuple[Point, ...]:
    return tuple(_samples(problem.variables, problem.where, CORNERS, WANTED))


def failures(problem: Problem) -> Iterator[int]:
    """The numbers of the samples at which the relation is false. Each is tried only when asked for, and once."""
    known = _answers(problem)
    for number, point in enumerate(_samples(problem.variables, problem.where, CORNERS, WANTED)):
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
    if (answer := evident_truth(condition, point)) is not None:
        return answer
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
    return _is_numerical(expression) and any(abs(x) > LARGEST_SIZE for x in point.values())


@lru_cache(maxsize=1024)
def _is_numerical(expression: Any) -> bool:
    return expression.has(Applied, sympy.Integral, sympy.oo)


@lru_cache(maxsize=1024)
def signs_seen(problem: Problem, expression: sympy.Expr) -> set[int]:
    sides = set()
    for point in samples(problem) if names_in(expression) else [{}]:
        if (side := evident_sign(expression, point)) is None and (
            x := value_at(expression, point)
        ) is not None:
            side = sign(x)
        sides.add(side)
    return {side for side in sides if side}


class _Samples:
    """Drawn only as they are asked for, since the first few refute most goals."""

    def __init__(
        self, variables: tuple[Variable, ...], where: tuple[Any, ...], corners: int, wanted: int
    ) -> None:
        self.variables, self.corners, self.wanted = variables, corners, wanted
        self.rng, self.found, self.draws = random.Random(wanted), list[Point](), 0
        self.most_draws = DRAWS if len(variables) > 1 else wanted + wanted // 2
        self.where = where

    def __iter__(self) -> Iterator[Point]:
        for number in range(self.wanted):
            while number == len(self.found):
                if self.draws == self.most_draws:
                    return
                self._draw()
            yield self.found[number]

    def _draw(self) -> None:
        self.draws += 1
        point: Point = {}
        conditions = []
        for variable in self.variables:
            (low, exact_low), (high, exact_high) = _end(variable.low, point), _end(variable.high, point)
            x = _drawn(variable, low, high, point, self.rng, at_an_end=self.draws <= self.corners)
            if x is None:
                return
            point[variable.name] = x
            above = low is None or low < x or (low == x and not variable.open_low)
            inside = above and (high is None or x < high or (x == high and not variable.open_high))
            conditions += [] if inside and exact_low and exact_high else bounds_of(variable)
        if point not in self.found and all(truth_at(c, point) for c in (*conditions, *self.where)):
            self.found.append(point)


_samples = lru_cache(maxsize=256)(_Samples)


def _drawn(
    variable: Variable, low: fmpq | None, high: fmpq | None, point: Point, rng: random.Random, at_an_end: bool
) -> fmpq | None:
    """At an end, near one, or well inside."""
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


def _end(end: sympy.Expr, point: Point) -> tuple[fmpq | None, bool]:
    """Its value, and whether that is exact."""
    if end.is_Symbol:
        return point[end.name], True
    return _rounded(end, point) if not end.is_Atom and names_in(end) else _constant_end(end)


@lru_cache(maxsize=256)
def _constant_end(end: sympy.Expr) -> tuple[fmpq | None, bool]:
    return (None, True) if end in (sympy.oo, -sympy.oo) else _rounded(end, {})


def _rounded(end: sympy.Expr, point: Point) -> tuple[fmpq | None, bool]:
    if (value := value_at(end, point)) is None or isinstance(value, fmpq):
        return value, value is not None
    x = ball(value)
    return x.mid().fmpq() if 1 / _LARGEST < abs(x) < _LARGEST else None, False
