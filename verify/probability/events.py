"""The chance of an event in one variable, from its tails alone, at a cost that ignores the width of its law.

The support is divided until the event is true or false throughout each piece. Each run of equal pieces then
has the difference of two tail probabilities as its mass.
"""

from contextlib import suppress
from functools import lru_cache
from typing import Any

import sympy
from flint import ctx
from sympy.core.relational import Relational

from verify.arithmetic import elementary
from verify.arithmetic.evaluate import Point, evaluate, truth
from verify.arithmetic.values import (
    ONE,
    ZERO,
    Number,
    Undefined,
    Unsettled,
    Value,
    add,
    ball,
    number,
    subtract,
)
from verify.probability.distribution import Distribution
from verify.probability.inversion import size_bits
from verify.probability.spans import Doubt, ValueRange, around, finite, halves, holds
from verify.probability.tables import negligible
from verify.probability.trees import linear, minus, over, times

_BOUNDARIES = 8
"""Bisection is given the steps to find this many boundaries. An event with more is better served by a table."""


def by_tails(
    event: Any, name: str, law: Distribution, support: ValueRange, point: Point, depth: int
) -> tuple[Number, Number, Number] | None:
    """The mass for the event, that against it, and that left undecided. None if it has too many boundaries."""
    support = support._replace(whole=law.whole)
    digits = max((size_bits(end) for end in support[:2] if finite(end)), default=0)
    steps = 2 * _BOUNDARIES * (max(digits, 32) if law.whole else depth + 32)
    pending, runs = _first_pieces(event, name, support, point)[::-1], []  # type: ignore[var-annotated]
    while pending:
        if (steps := steps - 1) < 0:
            return None
        piece = pending.pop()
        answer = _answer(event, name, law, piece, point)
        if answer is None and not _negligible(law, piece, depth):
            try:
                pending += reversed(halves(piece))
            except Doubt:
                return None
        elif runs and runs[-1][1] is answer:
            runs[-1] = runs[-1][0] | piece, answer
        else:
            runs.append((piece, answer))

    tail = lru_cache(None)(
        lambda i: ONE if i == 0 else ZERO if i == len(runs) else law.at_least(runs[i][0].low)
    )
    totals: dict[bool | None, Value] = {True: ZERO, False: ZERO, None: ZERO}
    for i, (piece, answer) in enumerate(runs):
        single = law.whole and piece.low == piece.high and 0 < i < len(runs) - 1
        totals[answer] = add(
            totals[answer], law.mass(piece.low) if single else subtract(tail(i), tail(i + 1))
        )
    return number(totals[True]), number(totals[False]), number(totals[None])


def _answer(event: Any, name: str, law: Distribution, piece: ValueRange, point: Point) -> bool | None:
    if law.whole and piece.low == piece.high:
        try:
            answer = truth(event, {**point, name: piece.low})
        except Undefined:
            if law.mass(piece.low) == 0:
                return False
            raise
        if answer is None:
            raise Unsettled
        return answer
    try:
        return holds(event, point, {name: piece})
    except Doubt:
        if law.continuous and finite(piece.size):
            # One undefined point has no mass, but two of them suggest an interval.
            inside = [piece.low + (piece.high - piece.low) * j / 1009 for j in (337, 677)]
            with suppress(Undefined):
                truth(event, {**point, name: inside[0]})
                return None
            truth(event, {**point, name: inside[1]})
        return None


def _negligible(law: Distribution, piece: ValueRange, depth: int) -> bool:
    if not finite(piece.size):
        beyond = law.at_least(piece.low) if finite(piece.low) else None
        if beyond is None and finite(piece.high):
            beyond = subtract(ONE, law.at_least(piece.high + 1))
        return beyond is not None and ball(beyond) < negligible(depth)
    narrow = max(piece.size * negligible(ctx.prec - 8), negligible(depth)).mid() if law.continuous else 0
    return piece.high - piece.low < narrow


def _first_pieces(event: Any, name: str, support: ValueRange, point: Point) -> list[ValueRange]:
    """The support, cut where a linear relation in the event changes; that spares the bisection."""
    pieces = [support]
    for threshold in _thresholds(event, name) if support.whole else ():
        with suppress(Undefined):
            x = evaluate(threshold, point)
            for last in (around(elementary.ceiling(x)).low - 1, around(elementary.floor(x)).low):
                if around(last).whole and around(last + 1).whole:
                    pieces = [part for piece in pieces for part in _cut(piece, last)]
    return pieces


def _cut(piece: ValueRange, last: Number) -> list[ValueRange]:
    if not piece.low <= last < piece.high:
        return [piece]
    return [ValueRange(piece.low, last, True), ValueRange(last + 1, piece.high, True)]


@lru_cache(maxsize=1024)
def _thresholds(event: Any, name: str) -> list[sympy.Expr]:
    def roots(tree: sympy.Expr) -> list[sympy.Expr]:
        terms, constant = linear(tree, [name])
        if len(terms) != 1:
            return []
        ((part, factor),) = terms.items()
        level = over(times(sympy.S.NegativeOne, constant), factor)
        if isinstance(part, sympy.Abs):
            return [x for sign in (1, -1) for x in roots(minus(part.args[0], times(sympy.S(sign), level)))]
        if isinstance(part, sympy.Min | sympy.Max):
            return [x for option in part.args for x in roots(minus(option, level))]
        return [level] if part.is_Symbol else []

    return [x for relation in event.atoms(Relational) for x in roots(minus(relation.lhs, relation.rhs))]
