"""The one comparison that decides: true, false, or unknown at the highest precision allowed."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import sympy
from flint import arb, ctx, fmpq
from sympy.core.relational import Relational

from verify.arithmetic.evaluate import SYMBOLIC_BITS, Point, evaluate, relate, truth
from verify.arithmetic.nodes import Applied
from verify.arithmetic.unevaluated import BINDING
from verify.arithmetic.values import Number, Offset, Value, ball, number, one_minus

FIRST_BITS, MOST_BITS = 64, 8192


@dataclass(frozen=True)
class Comparison:
    holds: bool | None
    left: Value
    right: Value
    slack: Number
    bits: int


def precisions(first: int = FIRST_BITS, most: int = MOST_BITS) -> Iterator[int]:
    while first < most:
        yield first
        first *= 2
    yield most


def compare(
    relation: Relational, point: Point, most_bits: int = MOST_BITS, first_bits: int = FIRST_BITS
) -> Comparison:
    """Double the precision until the relation is decided. Raises Undefined or TooCostly."""
    width = None
    for bits in precisions(first_bits, most_bits):
        # Algebra costs as much as many evaluations, and more precision seldom changes its answer.
        algebra = bits < 2 * SYMBOLIC_BITS or bits in (first_bits, most_bits)
        with ctx.workprec(bits):
            comparison = Comparison(*relate(relation, point, algebra), bits)
        if comparison.holds is not None or _stalled(
            relation, width, width := ball(comparison.slack).rad(), bits
        ):
            break
    return comparison


def shared_part_removed(left: Value, right: Value) -> tuple[Number, Number]:
    """The sides without what they share: 1 − a ≥ 1 − b is about a and b."""
    if isinstance(left, Offset) and isinstance(right, Offset) and left.base == right.base:
        return left.rest, right.rest
    return number(left), number(right)


def distances(left: Value, right: Value) -> tuple[Number, Number]:
    """What to take the ratio of: as `shared_part_removed`, and between 1/2 and 1 the distances from 1."""
    a, b = (number(one_minus(side)) for side in (left, right))
    return (-a, -b) if 0 < 2 * a < 1 and 0 < 2 * b < 1 else shared_part_removed(left, right)


def _stalled(part: sympy.Basic, before: arb | None, after: arb, bits: int) -> bool:
    """An enclosure that more precision does not narrow comes from a bound, not from rounding."""
    return (
        bits >= 512
        and before is not None
        and arb("1e-100") < after < 1e300
        and 2 * after > before > after / 2
        and part.has(Applied, *BINDING)  # a floor stays one wide until it is settled
    )


def decide(condition: Any, point: Point, most_bits: int = MOST_BITS) -> bool | None:
    """`compare` for a combination of relations, giving the truth alone."""
    for bits in precisions(most=most_bits):
        with ctx.workprec(bits):
            answer = truth(condition, point)
        if answer is not None:
            break
    return answer


def enclose(expression: sympy.Expr, point: Point, accuracy: int = 53, most_bits: int = MOST_BITS) -> Number:
    """The value to `accuracy` relative bits, or the best that `most_bits` of precision give."""
    width = None
    for bits in precisions(max(FIRST_BITS, accuracy + 11), max(most_bits, 4 * accuracy)):
        with ctx.workprec(bits):
            value = evaluate(expression, point)
            if isinstance(value, fmpq):
                return value
            best: arb = ball(value)
        if best.rel_accuracy_bits() >= accuracy or _stalled(expression, width, width := best.rad(), bits):
            break
    return best
